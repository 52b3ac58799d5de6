use crate::rig::{Errors, Rig};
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
