use crate::{
    measures::{Edge, assert_share_alike, bilinear},
    rig::{Errors, Rig, plain_texture},
    subjects::tile_texture,
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

const BARE: &str = "tube=false fringes=0 fading=false";

#[test]
fn zero_strength_is_the_source_and_the_noise_changes_from_frame_to_frame() {
    let mut rig = Rig::new("distortion", [200, 120], &format!("{BARE} strength=0"));
    let still = Errors::between(&rig.draw(0.5), &rig.image("broadcast"));
    rig.set("strength=0.1").unwrap();
    let noisy = Errors::between(&rig.draw(0.066), &rig.image("broadcast"));
    let moved = rig.draw(0.066);
    let stepped = Errors::between(&moved, &rig.draw(0.067));
    assert!(
        still.worst < 0.005 && noisy.mean > 0.01 && stepped.mean > 0.01,
        "{still:?} {noisy:?} {stepped:?}"
    );
}

#[test]
fn a_constant_offset_is_a_shift() {
    let mut rig = Rig::with(
        "distortion",
        [200, 120],
        &format!("{BARE} strength=0.1"),
        |config| config.inputs.texture = plain_texture(vec3(0.75, 0.0, 0.0)),
    );
    let picture = rig.draw(0.5);
    let source = rig.image("broadcast");
    let shifted = |(x, y, found): (u32, u32, Vec4)| {
        (
            found.xyz(),
            source.at((x + 10).min(199), y.saturating_sub(6)).xyz(),
        )
    };
    let errors = Errors::of(picture.iter().map(shifted));
    assert!(errors.worst < 0.005, "{errors:?}");
}

#[test]
fn the_tube_bulges_fringes_and_scans_the_picture() {
    const TIME: f32 = 2.0;
    let mut rig = Rig::with(
        "distortion",
        [320, 720],
        "fading=false strength=0.05 fringes=0.5",
        |config| {
            config.inputs.texture = tile_texture();
        },
    );
    let picture = rig.draw(TIME.into());
    let broadcast = rig.image("broadcast");
    let noise = rig.image("noise");
    assert_share_alike(
        97,
        picture.iter().step_by(7).map(|(x, y, found)| {
            let centered = (vec2(x as f32, y as f32) + 0.5) / vec2(160.0, 360.0) - 1.0;
            let from_middle =
                0.5 * centered * (1.02 + 0.07 * vec2(centered.y, centered.x).powf(2.0));
            let at = 0.5 + from_middle;
            let interference = bilinear(&noise, at - Vec2::Y * 0.13 * TIME, Edge::Repeat);
            let offset = (interference.xy() * 2.0 - 1.0) * vec2(0.05, 0.025);
            let seen = Vec3::from([0, 1, 2].map(|channel| {
                bilinear(
                    &broadcast,
                    at + offset * [0.5, 1.0, 1.5][channel],
                    Edge::Clamp,
                )[channel]
            }));
            let lines = 1.0 - 0.4 * (TAU * 120.0 * at.y).cos();
            let corner = (from_middle.abs() - vec2(0.45, 0.42)).max(Vec2::ZERO) / vec2(0.05, 0.08);
            let glass =
                smoothstep(1.0, 0.8, corner.length()) * (1.15 - 1.6 * from_middle.length_squared());
            (
                found.xyz(),
                (seen + 0.25 * interference.z) * lines * glass + 0.002,
            )
        }),
    );
}
