use crate::{
    probe::coordinate_texture,
    rig::{Errors, Rig, plain_texture},
    subjects::PAINT,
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

#[test]
fn the_edges_follow_the_crowded_rings_and_the_spokes() {
    let mut rig = Rig::with(
        "vortex",
        [400, 400],
        "twist=0 rings=8 crowding=2 edges=true",
        |config| {
            config.inputs.texture = plain_texture(PAINT);
        },
    );
    let picture = rig.draw(0.0);
    let outermost = 200.0 * 2f32.sqrt() / (PI / 96.0).cos();
    // Rings and spokes, counted along the ray and around the middle.
    let cell = |x: u32, y: u32| {
        let point = vec2(x as f32, y as f32) - 199.5;
        let away = point.length() / outermost;
        let inner = (8.0 * away.sqrt()).floor();
        let ring = inner + (64.0 * away - inner * inner) / (2.0 * inner + 1.0);
        vec2(ring, point.to_angle() / TAU * 96.0)
    };
    let errors = Errors::of(
        picture
            .iter()
            .filter(|&(x, y, _)| x > 300 && x < 399 && y < 399)
            .map(|(x, y, found)| {
                let width =
                    (cell(x + 1, y) - cell(x, y)).abs() + (cell(x, y + 1) - cell(x, y)).abs();
                let pixels = (cell(x, y) - cell(x, y).round()).abs() / width;
                (
                    found.xyz(),
                    vec3(0.2, 0.9, 1.0).lerp(PAINT, (0.6 + 0.5 * pixels.min_element()).min(1.0)),
                )
            }),
    );
    assert!(errors.mean < 0.004, "{errors:?}");
}
