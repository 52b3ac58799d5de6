use crate::{
    directions::sphere_pixels,
    rig::{Errors, Rig, plain_texture},
};
use vkfx_framework::prelude::*;

const SUN: Vec3 = vec3(0.85, -0.08, 0.52);

#[test]
fn stages_two_and_three_agree() {
    let [cpu, gpu] = ["cpu", "vertex-shader"]
        .map(|method| Rig::new("earth", [200, 160], &format!("method={method}")).draw(3.0));
    let errors = Errors::between(&cpu, &gpu);
    assert!(errors.worst < 0.003, "{errors:?}");
}

#[test]
fn oceans_shine_by_blinn_phong_and_land_does_not() {
    for (method, exponent, strength) in [("vertex-shader", 16, 0.5), ("table", 120, 1.0)] {
        for (color, gloss) in [(vec3(0.01, 0.02, 0.2), 1.0), (vec3(0.2, 0.3, 0.05), 0.0)] {
            let mut rig = Rig::with(
                "earth",
                [200, 160],
                &format!("method={method} view=specular bump_scale=0"),
                |config| config.inputs.texture = plain_texture(color),
            );
            let picture = rig.draw(2.0);
            let sun = SUN.normalize();
            let pixels = sphere_pixels(&rig, &picture, 1.0, 0.3);
            let errors = Errors::of(
                pixels
                    .iter()
                    .filter(|pixel| pixel.normal.dot(sun) > 0.2)
                    .map(|pixel| {
                        (
                            pixel.found,
                            Vec3::splat(
                                gloss
                                    * strength
                                    * pixel
                                        .normal
                                        .dot((sun - pixel.incident).normalize())
                                        .powi(exponent),
                            ),
                        )
                    }),
            );
            assert!(errors.worst < 0.02, "{method}, {color}: {errors:?}");
        }
    }
}

#[test]
fn the_mask_knows_the_sea_from_the_land() {
    let mut rig = Rig::new("earth", [8, 8], "");
    rig.draw(0.0);
    let relief = rig.image("relief");
    let gloss = |(longitude, latitude): (f32, f32)| {
        relief
            .at(
                ((0.5 + longitude / 360.0) * relief.width as f32) as u32,
                ((0.5 - latitude / 180.0) * relief.height as f32) as u32,
            )
            .w
    };
    // The Pacific, Atlantic and Indian oceans; then the Sahara, the Amazon, Siberia and Antarctica.
    assert_eq!(
        [(-140.0, 0.0), (-35.0, 30.0), (80.0, -20.0)].map(gloss),
        [1.0; 3]
    );
    assert_eq!(
        [(10.0, 23.0), (-65.0, -7.0), (100.0, 62.0), (60.0, -80.0)].map(gloss),
        [0.0; 4]
    );
}
