use crate::{
    measures::assert_alike,
    rig::{Errors, Rig, tonemap},
};
use vkfx_framework::prelude::*;

#[test]
fn a_spheres_thickness_is_its_chord_up_to_the_scene_from_outside_and_inside() {
    // The sphere's centre is 1.7 up, so both sink into the floor; the second holds the camera too.
    for radius in [2.2_f32, 9.0] {
        let mut rig = Rig::new(
            "fog-volume",
            [160, 90],
            &format!("shape=sphere radius={radius}"),
        );
        rig.draw(0.7);
        let thickness = rig.image("thickness");
        let depth = rig.image("depth");
        let mut cut_short = 0;
        let errors = Errors::of(thickness.iter().filter_map(|(x, y, found)| {
            let (eye, direction) = rig.ray(x, y);
            let to_center = vec3(0.0, 1.7, 0.0) - eye;
            let middle = to_center.dot(direction);
            let miss = to_center.reject_from_normalized(direction).length();
            let half = (radius * radius - miss * miss).max(0.0).sqrt();
            let scene = rig.unproject(x, y, depth.at(x, y).x).distance(eye);
            cut_short += usize::from(half > 0.0 && scene < middle + half);
            let chord = ((middle + half).min(scene) - (middle - half).max(0.0)).max(0.0);
            // At the outline the mesh's facets matter.
            (!(0.93..1.01).contains(&(miss / radius))).then(|| (found.xxx(), Vec3::splat(chord)))
        }));
        assert!(
            cut_short > 500 && errors.worst < 0.008 * radius,
            "radius {radius}: {cut_short}, {errors:?}"
        );
    }
}

#[test]
fn the_fog_hides_the_scene_by_beer_lambert_and_glows_by_its_opacity() {
    let mut rig = Rig::new("fog-volume", [160, 90], "antialias=false density=0");
    rig.draw(0.7);
    let clear = rig.image("light");
    rig.set("density=1.5").unwrap();
    let picture = rig.draw(0.7);
    let thickness = rig.image("thickness");
    assert_alike(
        thickness
            .iter()
            .filter(|(.., thickness)| thickness.x > 0.05)
            .map(|(x, y, thickness)| {
                let opacity = 1.0 - (-1.5 * thickness.x).exp();
                let glow = vec3(2.2 * opacity.powi(5), 1.5 * opacity.powi(2), 0.95 * opacity);
                (
                    picture.at(x, y).xyz(),
                    tonemap(glow + (1.0 - opacity) * clear.at(x, y).xyz()),
                )
            }),
    );
}
