use crate::rig::{Errors, Rig, plain_texture};
use vkfx_framework::prelude::*;

/// The brightest channel of the vase on the left, and of the one on the right.
fn peaks(settings: &str) -> [f32; 2] {
    let mut rig = Rig::with("secondary-color", [240, 136], settings, |config| {
        config.inputs.texture = plain_texture(Vec3::ZERO)
    });
    let picture = rig.draw(0.0);
    let depth = rig.image("depth");
    let is_inside = |x: u32, y: u32| (0..9).all(|i| depth.at(x + i % 3 - 1, y + i / 3 - 1).x < 1.0);
    [1..120, 120..239].map(|columns| {
        let inside = picture
            .iter()
            .filter(|&(x, y, _)| columns.contains(&x) && (1..135).contains(&y) && is_inside(x, y));
        Errors::of(inside.map(|(.., found)| (found.xyz(), Vec3::ZERO))).worst
    })
}

#[test]
fn over_a_black_texel_only_the_separate_form_keeps_the_secondary_colour() {
    let [single, separate] = peaks("");
    let [stored_single, stored_separate] = peaks("source=vertex");
    assert!(single == 0.0 && separate > 0.7, "{single} and {separate}");
    assert!(
        stored_single == 0.0 && (stored_separate - 0.36).abs() < 0.01,
        "{stored_single} and {stored_separate}"
    );
}
