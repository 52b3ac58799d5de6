use crate::{
    measures::assert_alike,
    rig::{Errors, Rig, plain_texture, tonemap},
    subjects::PAINT,
    taps::pixel_of,
};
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

#[test]
fn a_twisted_leaf_is_a_helicoid_lit_by_its_own_normal() {
    const TIME: f32 = 0.8;
    let mut rig = Rig::with(
        "two-sided-texturing",
        [480, 270],
        "count=1 twist=0.7 light_angle=20",
        |config| {
            config.inputs.texture = plain_texture(0.5 * PAINT);
        },
    );
    let picture = rig.draw(TIME.into());
    let depth = rig.image("depth");
    let to_light = Quat::from_rotation_y(20f32.to_radians()) * vec3(0.0, 0.6, 0.8);
    let surface = |x: f32, y: f32| {
        let across = Vec2::from_angle(0.5 * TIME + 0.7 * FRAC_PI_2 * x) * y;
        Quat::from_rotation_z(0.3) * vec3(x, across.x, across.y)
    };
    let mut pairs = Vec::new();
    for (x, y) in (-25..25).flat_map(|x| (-8..8).map(move |y| (x as f32 / 50.0, y as f32 / 50.0))) {
        let point = surface(x, y);
        let normal = (surface(x + 0.001, y) - point)
            .cross(surface(x, y + 0.001) - point)
            .normalize();
        let [column, row] = pixel_of(&rig, point).as_uvec2().to_array();
        let drawn = rig.unproject(column, row, depth.at(column, row).x);
        assert!(drawn.distance(point) < 0.02, "{drawn}, not {point}");
        if normal.dot(to_light) > 0.12 {
            pairs.push((
                picture.at(column, row).xyz(),
                0.5 * PAINT * (0.3 + 1.2 * normal.dot(to_light)),
            ));
        }
    }
    assert_alike(pairs);
}
