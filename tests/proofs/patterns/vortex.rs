use crate::{
    probe::coordinate_texture,
    rig::{Errors, Rig},
};
use vkfx_framework::prelude::*;

/// Against the exact warp, within `reach` half diagonals of the middle.
fn errors(settings: &str, reach: f32) -> Errors {
    let mut rig = Rig::with(
        "vortex",
        [160, 160],
        &format!("twist=0.9 radius=0.6 {settings}"),
        |config| config.inputs.texture = coordinate_texture(),
    );
    Errors::of(rig.draw(2.0).iter().filter_map(|(x, y, found)| {
        let point = (vec2(x as f32, y as f32) + 0.5) / 160.0 - 0.5;
        let away = point.length() / 0.5f32.sqrt();
        let angle = 0.9 * TAU * 1.2f32.sin() * (1.0 - away / 0.6).max(0.0).powi(3);
        let expected = (0.5 + Vec2::from_angle(angle).rotate(point)) * 0.75;
        (away < reach).then_some((found.xyz(), expected.extend(0.0)))
    }))
}

#[test]
fn it_matches_the_warp_and_crowding_helps_the_middle() {
    let fine = errors("", 2.0);
    assert!(fine.worst < 0.003, "{fine:?}");
    let even = errors("rings=16 crowding=1", 0.12);
    let crowded = errors("rings=16 crowding=2", 0.12);
    assert!(crowded.mean < 0.6 * even.mean, "{crowded:?} {even:?}");
}
