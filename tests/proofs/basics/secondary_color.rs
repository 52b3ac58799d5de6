use crate::{
    directions::SpherePixel,
    rig::{Errors, Rig, plain_texture, tonemap},
    studio,
    subjects::{Ball, PAINT, painted_ball},
};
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

#[test]
fn the_highlight_is_added_before_the_texture_on_the_left_and_after_it_on_the_right() {
    let texel = vec3(0.3, 0.5, 0.2);
    let mut rig = Rig::with("secondary-color", [240, 136], "shininess=20", |config| {
        painted_ball(config);
        config.inputs.texture = plain_texture(texel);
    });
    let picture = rig.draw(1.0);
    let secondary = |at: &SpherePixel| {
        let highlight = |to_light: Vec3| {
            let alignment = at.normal.dot((to_light - at.incident).normalize()).max(0.0);
            alignment.powi(20) * f32::from(at.normal.dot(to_light) > 0.0)
        };
        studio::KEY_COLOR * highlight(studio::TO_KEY)
            + studio::RIM_COLOR * highlight(vec3(0.96, 0.0, 0.28))
    };
    let primary = |at: &SpherePixel| PAINT * studio::diffuse(at.normal);
    Ball::drawn(&rig, 0..120).assert_shaded(&rig, &picture, |at| {
        tonemap(texel * (primary(at) + secondary(at)))
    });
    Ball::drawn(&rig, 120..240).assert_shaded(&rig, &picture, |at| {
        tonemap(texel * primary(at) + secondary(at))
    });
}
