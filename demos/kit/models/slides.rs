//! Pictures to project, transform and combine.

use crate::kit::modelling::noise::{cellular, fractal, hash, smoothstep};
use vkfx_framework::{content::color::hex, prelude::*};

/// The point in one mirrored wedge of `count` around the origin, and which wedge that is.
fn wedge(point: Vec2, count: f32, turn: f32) -> (Vec2, i32) {
    let place = point.to_angle() / TAU * count + turn;
    let folded = Vec2::from_angle((place - place.round()).abs() * TAU / count) * point.length();
    (folded, place.round().rem_euclid(count) as i32)
}

/// A round stained-glass window, black in the corners.
pub fn rose_window(side: u32) -> Texture {
    let glass = [0xff3b30, 0x2f7bff, 0xffc928, 0x22d37a, 0xb04dff, 0x35d6ff].map(hex);
    let texel = |uv: Vec2| {
        let point = uv * 2.0 - 1.0;
        let (petal, index) = wedge(point, 12.0, 0.0);
        let (between, _) = wedge(point, 12.0, 0.5);
        let along = petal.x.clamp(0.3, 0.62);
        let lancet = petal.distance(Vec2::X * along) - (0.23 * along - 0.005);
        let (border, bead) = wedge(point, 36.0, 0.0);
        let (in_sixth, _) = wedge(point, 6.0, 0.0);
        // Each pane is a signed distance and a glass; the stone is whatever no pane covers.
        let panes = [
            (point.length() - 0.085, 2),
            (in_sixth.distance(Vec2::X * 0.16) - 0.058, 0),
            (petal.distance(Vec2::X * 0.62) - 0.075, 2),
            (
                lancet.max(0.095 - petal.distance(Vec2::X * 0.62)),
                [1, 0, 5, 4][index as usize % 4],
            ),
            (between.distance(Vec2::X * 0.775) - 0.068, 3),
            (
                ((point.length() - 0.915).abs() - 0.05).max(border.y - 0.066),
                [1, 2, 0][bead as usize % 3],
            ),
        ];
        let shard = cellular(uv, 30, 0.9, 3);
        let lead = 0.45 + 0.55 * smoothstep(0.03, 0.12, shard.second - shard.nearest);
        let pane = |(distance, kind): (f32, usize)| {
            glass[kind].lerp(Vec3::ONE, 0.14 * shard.id.x) * smoothstep(0.005, -0.005, distance)
        };
        (panes.map(pane).iter().sum::<Vec3>() * lead * (0.7 + 0.3 * shard.id.z)).extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, side, side, texel).with_mips()
}

/// A compass rose on a blue tile, with north in red. It repeats.
pub fn compass(side: u32) -> Texture {
    let [sea, gold, ivory, navy, red] = [0x17598f, 0xf0b23c, 0xf4ecd8, 0x0c1c3c, 0xe0402c].map(hex);
    let texel = |uv: Vec2| {
        let point = uv * 2.0 - 1.0;
        let edge = 2.0 / side as f32;
        let mut color = sea * (0.9 + 0.35 * fractal(uv, [5, 5], 3, 7));
        let mut fill = |distance: f32, paint: Vec3| {
            color = color.lerp(paint, smoothstep(edge, -edge, distance))
        };
        fill(0.975 - point.abs().max_element(), gold);
        fill((1.0 - point.abs()).element_sum() - 0.2, gold);
        fill((point.length() - 0.72).abs() - 0.07, gold);
        let (_, segment) = wedge(point, 32.0, 0.5);
        fill(
            (point.length() - 0.72).abs() - 0.05,
            if segment % 2 == 0 { navy } else { ivory },
        );
        for (count, turn, length, light) in [
            (8.0, 0.5, 0.5, ivory),
            (4.0, 0.5, 0.64, gold),
            (4.0, 0.0, 0.94, ivory),
        ] {
            let (folded, index) = wedge(point, count, turn);
            let is_north = turn == 0.0 && index == 3;
            let is_lit = (point.to_angle() / TAU * count + turn).rem_euclid(1.0) < 0.5;
            let paint = if is_north { red } else { light };
            let distance = folded.y - 0.2 * (length - folded.x);
            fill(distance - 0.008, navy);
            fill(distance, if is_lit { paint } else { paint * 0.25 });
        }
        fill(point.length() - 0.05, gold);
        color.extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, side, side, texel).with_mips()
}

/// A chessboard with a border and a ring: straight lines and a circle show any distortion.
pub fn test_card(side: u32) -> Texture {
    let texel = |uv: Vec2| {
        let cell = (uv * 8.0).as_ivec2();
        let point = uv * 2.0 - 1.0;
        let dye = hex(0x0fa3b1).lerp(hex(0x3a2fb0), uv.y) * (0.8 + 0.2 * hash(cell.x, cell.y, 0).x);
        let square = if (cell.x + cell.y) % 2 == 0 {
            hex(0xf4ecd8)
        } else {
            dye
        };
        let edge = 2.0 / side as f32;
        let ring = square.lerp(
            hex(0xe8452c),
            smoothstep(edge, -edge, (point.length() - 0.68).abs() - 0.06),
        );
        ring.lerp(
            hex(0xf0b23c),
            smoothstep(-edge, edge, point.abs().max_element() - 0.965),
        )
        .extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, side, side, texel).with_mips()
}
