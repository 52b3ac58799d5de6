use crate::rig::{Errors, Rig, plain_texture, tonemap};
use vkfx_framework::prelude::*;

#[test]
fn the_light_behind_the_leaf_swaps_the_texture_and_it_stays_lit() {
    let reflected = vec3(0.1, 0.0, 0.5);
    // From either side of the leaf, with the light on either side.
    for (yaw, light_angle, shines_through) in [
        (0.0, 0, false),
        (0.0, 180, true),
        (180.0, 0, true),
        (180.0, 180, false),
    ] {
        let mut rig = Rig::with(
            "two-sided-texturing",
            [160, 90],
            &format!("count=1 twist=0 light_angle={light_angle}"),
            |config| {
                config.inputs.texture = plain_texture(reflected);
                config.camera.yaw = yaw;
            },
        );
        let picture = rig.draw(0.0);
        let patch: Vec<Vec3> = (0..100)
            .map(|i| picture.at(75 + i % 10, 32 + i / 10).xyz())
            .collect();
        if shines_through {
            assert!(
                patch.iter().map(|pixel| pixel.y).sum::<f32>() > 40.0
                    && patch.iter().all(|pixel| pixel.z < 0.2),
                "from {yaw}"
            );
        } else {
            assert!(
                Errors::of(
                    patch
                        .iter()
                        .map(|&pixel| (pixel, tonemap(reflected * (0.3 + 1.2 * 0.8))))
                )
                .worst
                    < 0.003,
                "from {yaw}"
            );
        }
    }
}
