//! Tiling patterns in relief, for polished things. Each is made on first use, and kept.

use super::materials::normal_at;
use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

pub const SIDE: u32 = 256;

/// Overlapping scales that point down the image.
pub static SCALES: Cached<Texture> = Cached::new(|| normals(0.075, scales));
/// Cushions between diagonal seams.
pub static QUILT: Cached<Texture> = Cached::new(|| normals(0.03, quilt));

/// A 16-bit tangent-space normal map with mips: `rgb * 2 - 1` is the normal, and alpha the height
/// in 0..1.
pub fn normals(relief: f32, height: fn(Vec2) -> f32) -> Texture {
    let heights = Texture::from_fn(vk::Format::R32_SFLOAT, SIDE, SIDE, |uv| {
        Vec4::splat(height(uv))
    });
    let texel = |uv| (normal_at(&heights, relief, uv) * 0.5 + 0.5).extend(heights.sample(uv).x);
    Texture::from_fn(vk::Format::R16G16B16A16_UNORM, SIDE, SIDE, texel).with_mips()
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

/// The offset from the middle of a diamond, along its own two axes, in 0..0.5.
pub fn in_diamond(uv: Vec2) -> Vec2 {
    (vec2(uv.x + uv.y, uv.x - uv.y).fract_gl() - 0.5).abs()
}

fn quilt(uv: Vec2) -> f32 {
    (1.0 - (2.0 * in_diamond(uv)).powf(3.0)).element_product()
}
