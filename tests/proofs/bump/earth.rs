use crate::{
    directions::sphere_pixels,
    rig::{Errors, Rig, plain_texture, tonemap},
    subjects::Ball,
};
use vkfx::kit::modelling::noise::smoothstep;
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

#[test]
fn an_ocean_world_has_its_day_its_glint_and_its_air() {
    let sea = vec3(0.02, 0.06, 0.3);
    let sun = SUN.normalize();
    for (method, exponent, strength) in [("vertex-shader", 16, 0.5), ("table", 120, 1.0)] {
        let settings = format!("method={method} bump_scale=0");
        let mut rig = Rig::with("earth", [200, 160], &settings, |config| {
            config.inputs.texture = plain_texture(sea)
        });
        let picture = rig.draw(2.0);
        Ball::UNIT.assert_shaded(&rig, &picture, |at| {
            let facing = at.normal.dot(sun);
            let daylight = facing.max(0.0) * smoothstep(-0.08, 0.1, facing);
            let ground = sea * (vec3(0.008, 0.012, 0.025) + vec3(1.55, 1.48, 1.35) * daylight);
            let slant = 1.0 + at.normal.dot(at.incident);
            let air =
                vec3(0.12, 0.36, 1.0) * (0.07 + slant.powi(3)) * smoothstep(-0.25, 0.6, facing);
            let alignment = at.normal.dot((sun - at.incident).normalize()).max(0.0);
            let glint = strength * alignment.powi(exponent) * (8.0 * facing).clamp(0.0, 1.0);
            tonemap(ground + air + vec3(0.95, 0.8, 0.55) * glint)
        });
    }
}
