#[path = "../../../demos/particles/streak-particles/shells.rs"]
#[allow(dead_code)]
mod shells;

use crate::{
    measures::{Edge, bilinear},
    rig::Rig,
    sprites::Glow,
    taps::{blank, pixel_of},
};
use shells::Shell;
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::{gpu::Pixels, prelude::*};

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

/// Adds one shell's streaks: each a glowing capsule around its two projected points.
fn add_streaks(glow: &mut Glow, rig: &Rig, atlas: &Pixels, shell: &Shell, streaks: &[[Vec4; 2]]) {
    let size = vec2(
        rig.config().size.width as f32,
        rig.config().size.height as f32,
    );
    let focal_length = 0.5 * size.y * rig.view().projection.y_axis.y.abs();
    // Thinner streaks are drawn this many pixels in radius, and dimmed to match.
    const THINNEST: f32 = 1.5;
    for ends in streaks {
        let [(from, tail_radius), (to, head_radius)] = ends.map(|end| {
            let world = shell.model.transform_point3(end.xyz())
                - Vec3::Y * shell.sag * end.xyz().length_squared();
            let depth = -rig.view().view.transform_point3(world).z;
            (pixel_of(rig, world), end.w * focal_length / depth)
        });
        let (along, span) = (to - from).normalize_and_length();
        let cap = tail_radius.max(head_radius).max(THINNEST);
        let side_on = span / (span + 2.0 * cap);
        let cell = (16.0 * side_on).round().min(15.0);
        let radii = [tail_radius, head_radius]
            .map(|radius| cap + (radius - cap) * (1.5 * side_on).min(1.0));
        let [tail, head] = [0, 1].map(|end| {
            let color = shell.colors[0].lerp(
                shell.colors[1],
                smoothstep(0.35, 0.8, ends[end].xyz().length()),
            );
            let drawn = radii[end].max(THINNEST);
            (color * radii[end] / drawn).extend(drawn)
        });
        let low = (from.min(to) - 2.0 * cap).as_uvec2();
        let high = (from.max(to) + 2.0 * cap).min(size).as_uvec2();
        for (x, y) in (low.y..high.y).flat_map(|y| (low.x..high.x).map(move |x| (x, y))) {
            let offset = vec2(x as f32, y as f32) + 0.5 - from.midpoint(to);
            let length_share = offset.dot(along) / (0.5 * span + cap);
            let light_and_radius = tail.lerp(head, 0.5 + 0.5 * length_share);
            let at = vec2(length_share, offset.perp_dot(along) / light_and_radius.w);
            if at.abs().max_element() < 1.0 {
                let uv = (vec2(cell % 4.0, (cell / 4.0).floor()) + 0.5 + 0.5 * at) / 4.0;
                glow.add(
                    x,
                    y,
                    light_and_radius.xyz() * bilinear(atlas, uv, Edge::Clamp).x,
                );
            }
        }
    }
}

#[test]
fn the_single_streak_and_the_fireworks_are_sums_of_capsules() {
    let display = shells::display(1.3).flat_map(|shell| [shell.reflected(), shell]);
    for (scene, shells, most) in [
        ("single", vec![Shell::turning(1.3)], 0.03),
        ("fireworks", display.collect(), 0.08),
    ] {
        let mut rig = Rig::with(
            "streak-particles",
            [640, 360],
            &format!("scene={scene}"),
            |config| {
                blank(config, &["kit/sky.frag"]);
            },
        );
        rig.draw(1.3);
        let [picture, atlas] = ["light", "atlas"].map(|name| rig.image(name));
        let streaks = rig.read_buffer("streaks").unwrap();
        let mut expected = Glow::dark(&picture);
        for shell in &shells {
            add_streaks(&mut expected, &rig, &atlas, shell, &streaks);
        }
        let error = expected.error(&picture, 8);
        assert!(error < most, "{scene}: {error}");
    }
}
