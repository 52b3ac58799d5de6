use crate::{
    rig::Rig,
    taps::{blank, pixel_of},
};
use vkfx_framework::prelude::*;

/// The single streak at rest, seen from `yaw`: its pixels above a share of the peak, and where its
/// points fall.
fn bright_pixels(yaw: f32, share: f32, settings: &str) -> (Vec<Vec2>, [Vec2; 2]) {
    let mut rig = Rig::with(
        "streak-particles",
        [320, 180],
        &format!("scene=single {settings}"),
        |config| {
            config.camera = Camera::orbit(yaw, 0.0, 12.0);
            blank(config, &["kit/sky.frag"]);
        },
    );
    rig.draw(0.0);
    let light = rig.image("light");
    let peak = light.data.iter().map(|texel| texel.z).fold(0.0, f32::max);
    let bright = light
        .iter()
        .filter(|texel| texel.2.z > share * peak)
        .map(|(x, y, _)| vec2(x as f32, y as f32) + 0.5);
    (
        bright.collect(),
        [-3.0, 3.0].map(|x| pixel_of(&rig, Vec3::X * x)),
    )
}

#[test]
fn the_bright_core_ends_on_the_projected_points() {
    for yaw in [0.0, 40.0, 70.0] {
        let (core, [tail, head]) = bright_pixels(yaw, 0.93, "");
        let (left, right) = core.iter().fold((f32::MAX, 0.0_f32), |(left, right), at| {
            (left.min(at.x), right.max(at.x))
        });
        // The glow stays this bright for 3 pixels past an end, and the 16 cells move an end by up
        // to 1/64 of 205.
        assert!(
            (left + 3.0 - tail.x).abs() < 3.5 && (right - 3.0 - head.x).abs() < 3.5,
            "{yaw}: {left}..{right} for {tail} {head}"
        );
    }
}

#[test]
fn seen_end_on_it_is_round() {
    let longest_over_mean_radius = |settings| {
        let (pixels, [_, middle]) = bright_pixels(90.0, 0.1, settings);
        assert!(pixels.len() > 500);
        pixels
            .iter()
            .map(|at| at.distance(middle))
            .fold(0.0, f32::max)
            / (pixels.len() as f32 / PI).sqrt()
    };
    let with_atlas = longest_over_mean_radius("atlas=true");
    let without = longest_over_mean_radius("atlas=false");
    assert!(
        with_atlas < 1.04 && without > 1.2,
        "{with_atlas} and {without}"
    );
}
