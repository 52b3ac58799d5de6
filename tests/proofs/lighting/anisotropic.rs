use crate::{
    probe::as_model,
    rig::{Rig, hit_sphere},
    subjects::{Ball, PAINT, painted_ball, tile, tile_texture},
};
use vkfx_framework::prelude::*;

#[test]
fn the_brightest_band_is_where_h_dot_n_equals_l_dot_n() {
    let mut rig = Rig::with("anisotropic", [240, 160], "", |config| {
        config.inputs.model = as_model(&shapes::sphere(1.0, 96))
    });
    let picture = rig.draw(0.0);
    let to_light = vec3(-0.48, 0.64, 0.6);
    // Among pixels that get about the same light: the brightest one's value, and its H·N − L·N.
    let mut brightest = [(0.0, f32::MAX); 10];
    for (x, y, found) in picture.iter() {
        let Some(normal) = hit_sphere(rig.ray(x, y), 1.0) else {
            continue;
        };
        let lambert = normal.dot(to_light);
        let halfway = (to_light - rig.ray(x, y).1).normalize();
        if let Some(best) = brightest
            .get_mut(((lambert - 0.4) / 0.05).floor() as i32 as usize)
            .filter(|best| found.x > best.0)
        {
            *best = (found.x, normal.dot(halfway) - lambert);
        }
    }
    assert!(
        brightest
            .iter()
            .all(|&(value, difference)| value > 0.2 && difference.abs() < 0.025),
        "{brightest:?}"
    );
}

#[test]
fn the_table_is_read_at_the_two_cosines() {
    let mut rig = Rig::with("anisotropic", [150, 100], "", |config| {
        painted_ball(config);
        config.inputs.texture = tile_texture();
    });
    let picture = rig.draw(1.0);
    let to_light = vec3(-0.48, 0.64, 0.6);
    Ball::UNIT.assert_shaded(&rig, &picture, |at| {
        let halfway = (to_light - at.incident).normalize();
        PAINT * tile(0.5 + 0.5 * vec2(at.normal.dot(halfway), at.normal.dot(to_light)))
    });
}
