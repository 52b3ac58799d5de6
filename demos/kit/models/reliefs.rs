//! Tiling patterns in relief, for polished things. Each is made on first use, and kept.

use super::materials::normal_at;
use crate::kit::modelling::noise::{fractal, gradient, hash, smoothstep};
use vkfx_framework::prelude::*;

const SIDE: u32 = 256;

/// Four beaten plates, riveted along their edges.
pub static PLATES: Cached<Texture> = Cached::new(|| normals(0.016, plates));
/// Overlapping scales that point down the image.
pub static SCALES: Cached<Texture> = Cached::new(|| normals(0.075, scales));
/// Ribbed straps, over and under.
pub static WEAVE: Cached<Texture> = Cached::new(|| normals(0.06, weave));
/// Flat-topped diamonds between V-shaped cuts.
pub static CUT_GLASS: Cached<Texture> = Cached::new(|| normals(0.028, cut_glass));
/// Rings that spread from a few drops.
pub static RIPPLES: Cached<Texture> = Cached::new(|| normals(0.0028, ripples));
/// Cushions between diagonal seams.
pub static QUILT: Cached<Texture> = Cached::new(|| normals(0.03, quilt));

/// A 16-bit tangent-space normal map with mips: `rgb * 2 - 1` is the normal, and alpha the height
/// in 0..1.
fn normals(relief: f32, height: fn(Vec2) -> f32) -> Texture {
    let heights = Texture::from_fn(vk::Format::R32_SFLOAT, SIDE, SIDE, |uv| {
        Vec4::splat(height(uv))
    });
    let texel = |uv| (normal_at(&heights, relief, uv) * 0.5 + 0.5).extend(heights.sample(uv).x);
    Texture::from_fn(vk::Format::R16G16B16A16_UNORM, SIDE, SIDE, texel).with_mips()
}

/// How far inside its plate a point is, and how much it is on a rivet.
fn plate_layout(uv: Vec2) -> (f32, f32) {
    let within = ((uv * 2.0).fract() - 0.5).abs();
    let across = within.max_element();
    let along = within.min_element();
    let to_rivet = vec2(across - 0.39, along - (along / 0.26).floor() * 0.26 - 0.13).length();
    (0.5 - across, (1.0 - (to_rivet / 0.055).powi(2)).max(0.0))
}

fn plates(uv: Vec2) -> f32 {
    let (inside, rivet) = plate_layout(uv);
    0.35 * smoothstep(0.0, 0.04, inside) + 0.55 * rivet + 0.06 * gradient(uv, [6, 6], 1)
}

/// What [`PLATES`] reflects of each colour: copper and steel, with brass rivets and dark seams.
pub fn plate_colors() -> Texture {
    let texel = |uv: Vec2| {
        let (inside, rivet) = plate_layout(uv);
        let metal = if (uv.x < 0.5) == (uv.y < 0.5) {
            vec3(0.98, 0.5, 0.28)
        } else {
            vec3(0.8, 0.84, 0.88)
        };
        let worn = metal
            * (0.1 + 0.9 * smoothstep(0.0, 0.025, inside))
            * (0.93 + 0.1 * fractal(uv, [8, 8], 3, 2));
        worn.lerp(vec3(1.0, 0.76, 0.3), smoothstep(0.0, 0.2, rivet))
            .extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, SIDE, SIDE, texel).with_mips()
}

fn scales(uv: Vec2) -> f32 {
    let point = uv * vec2(2.0, 4.0);
    let scale_in = |row: f32| {
        let x = (point.x + 0.5 * row).rem_euclid(1.0) - 0.5;
        let y = (point.y - row) * 0.5;
        let inside = 0.62 - vec2(x.abs() + 0.1, y * 0.8).length();
        // Each scale rises towards its tip, and so lies on those below it.
        smoothstep(-0.02, 0.07, inside) * (0.25 + 0.7 * y + 0.65 * (0.25 - x * x) - 0.1 * x.abs())
    };
    [-1.0, 0.0, 1.0]
        .map(|offset| scale_in(point.y.floor() + offset))
        .into_iter()
        .fold(0.0, f32::max)
}

fn weave(uv: Vec2) -> f32 {
    let strap = |along: f32, across: f32| {
        let over = (PI * (along - 0.5 + across.floor())).cos();
        let from_middle = (across.fract() - 0.5).abs();
        let ribs = 0.035 * (from_middle * TAU / 0.29).cos();
        smoothstep(0.49, 0.38, from_middle)
            * (0.62 + 0.3 * over - 0.6 * from_middle * from_middle + ribs)
    };
    strap(uv.x * 2.0, uv.y * 2.0).max(strap(uv.y * 2.0 + 1.0, uv.x * 2.0))
}

/// The offset from the middle of a diamond, along its own two axes, in 0..0.5.
fn in_diamond(uv: Vec2) -> Vec2 {
    (vec2(uv.x + uv.y, uv.x - uv.y).fract_gl() - 0.5).abs()
}

fn cut_glass(uv: Vec2) -> f32 {
    ((0.5 - in_diamond(uv).max_element()) / 0.2).min(1.0)
}

fn ripples(uv: Vec2) -> f32 {
    let rings = |drop: i32| {
        let center = hash(drop, 2, 9).xy();
        let radius = ((uv - center + 0.5).fract_gl() - 0.5).length();
        (radius * 70.0).cos() * smoothstep(0.45, 0.05, radius)
    };
    0.5 + 0.5 * (0..3).map(rings).sum::<f32>()
}

fn quilt(uv: Vec2) -> f32 {
    (1.0 - (2.0 * in_diamond(uv)).powf(3.0)).element_product()
}
