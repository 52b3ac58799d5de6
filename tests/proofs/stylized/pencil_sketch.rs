use crate::{probe::as_model, rig::Rig};
use vkfx_framework::prelude::*;

const SIDE: usize = 96;

/// The middle of a large card that faces `normal`.
fn card(normal: Vec3, settings: &str, time: f64, distance: f32) -> Vec<f32> {
    let turn = Mat4::from_quat(Quat::from_rotation_arc(Vec3::Z, normal.normalize()));
    let mut rig = Rig::with(
        "pencil-sketch",
        [480, 320],
        &format!("slant=0 scale=2 {settings}"),
        |config| {
            config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 1).transformed(turn));
            config.camera = Camera::orbit(0.0, 0.0, distance);
        },
    );
    let picture = rig.draw(time);
    (0..SIDE * SIDE)
        .map(|i| {
            picture
                .at((192 + i % SIDE) as u32, (112 + i / SIDE) as u32)
                .x
        })
        .collect()
}

/// The mean change from pixel to pixel, across and down.
fn changes(patch: &[f32]) -> [f32; 2] {
    [1, SIDE].map(|step| {
        patch
            .iter()
            .zip(&patch[step..])
            .map(|(a, b)| (a - b).abs())
            .sum::<f32>()
            / patch.len() as f32
    })
}

#[test]
fn strokes_keep_their_place_and_spacing_as_the_model_turns_and_nears() {
    let shaded = vec3(-0.3, -0.9, 0.6);
    let before = card(shaded, "", 0.0, 2.2);
    let after = card(shaded, "", 0.8, 1.5);
    assert!(
        changes(&before).iter().all(|&change| change > 0.02),
        "{:?}",
        changes(&before)
    );
    assert!(
        before
            .iter()
            .zip(&after)
            .all(|(a, b)| (a - b).abs() < 0.002)
    );
}

#[test]
fn each_light_clears_its_own_strokes() {
    let [across, down] = changes(&card(vec3(0.75, 0.4, 0.5), "lights=opposed", 0.0, 1.6));
    assert!(
        across > 2.0 * down,
        "the first light should leave vertical strokes: {across} {down}"
    );
    let [across, down] = changes(&card(vec3(-0.75, 0.4, 0.5), "lights=opposed", 0.0, 1.6));
    assert!(
        down > 2.0 * across,
        "the second light should leave horizontal strokes: {across} {down}"
    );
}
