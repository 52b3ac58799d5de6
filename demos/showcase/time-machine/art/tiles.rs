//! Detail that is too fine for the atlas, in textures that repeat.

use crate::kit::modelling::noise::{cellular, fractal, gradient, smoothstep};
use vkfx_framework::{content::color::hex, prelude::*};

/// As in `corrosion.glsl`.
const SIDE: u32 = 256;

pub struct Tiles {
    /// Alpha frays the edge of a patch.
    pub light_rust: Texture,
    /// Alpha is how pitted it is.
    pub deep_rust: Texture,
    pub bubbles: Texture,
    /// The heights of each texel's left, right, upper and lower neighbours, in its own mip level.
    pub surround: Texture,
    /// Wood's grain; the age at which wood splits; the distance to a crack in glass or stone;
    /// grime.
    pub wear: Texture,
}

pub static TILES: Cached<Tiles> = Cached::new(|| {
    let tile = |format, texel: &(dyn Fn(Vec2) -> Vec4 + Sync)| {
        Texture::from_fn(format, SIDE, SIDE, texel).with_mips()
    };
    let bubbles = tile(vk::Format::R8_UNORM, &|uv| Vec4::splat(bubble_height(uv)));
    let neighbours = [Vec2::NEG_X, Vec2::X, Vec2::NEG_Y, Vec2::Y];
    let surround = |level: u32, uv: Vec2| {
        Vec4::from(neighbours.map(|step| {
            bubbles
                .sample_level(level, uv + step / (SIDE >> level) as f32)
                .x
        }))
    };
    Tiles {
        light_rust: tile(vk::Format::R8G8B8A8_SRGB, &|uv| {
            rust(uv, [0x5e2c16, 0xa85e2c], 1)
        }),
        deep_rust: tile(vk::Format::R8G8B8A8_SRGB, &|uv| {
            rust(uv, [0x201614, 0x62362a], 5)
        }),
        surround: Texture::levels_from_fn(vk::Format::R8G8B8A8_UNORM, SIDE, SIDE, surround),
        wear: Texture::from_fn(vk::Format::R8G8B8A8_UNORM, 2 * SIDE, 2 * SIDE, wear).with_mips(),
        bubbles,
    }
});

/// Domes of two sizes and of many heights, so that they come up one after another.
fn bubble_height(uv: Vec2) -> f32 {
    let domes = |cells, seed| {
        let cell = cellular(uv, cells, 0.9, seed);
        (1.0 - 2.2 * cell.nearest * cell.nearest).max(0.0) * (0.35 + 0.65 * cell.id.z)
    };
    domes(13, 1).max(0.7 * domes(29, 2))
}

fn rust(uv: Vec2, [dark, bright]: [u32; 2], seed: i32) -> Vec4 {
    let shade = 0.5 + 0.6 * fractal(uv, [5, 5], 4, seed) + 0.4 * gradient(uv, [90, 90], seed);
    let rough =
        0.5 + 0.5 * fractal(uv, [10, 10], 3, seed + 1) + 0.2 * gradient(uv, [70, 70], seed + 2);
    hex(dark)
        .lerp(hex(bright), shade.clamp(0.0, 1.0))
        .extend(rough)
}

fn wear(uv: Vec2) -> Vec4 {
    let rings = (TAU * (uv.y * 22.0 + 1.8 * fractal(uv, [2, 7], 2, 11))).sin();
    let grain = 0.5 + 0.22 * rings + 0.4 * gradient(uv, [6, 200], 12);
    let split =
        0.3 + 3.2 * gradient(uv, [2, 26], 13).abs() + 0.5 * gradient(uv, [5, 14], 14).max(-0.1);
    let grime = fractal(uv, [6, 6], 4, 15);
    let cell = cellular(uv + 0.012 * grime, 5, 1.0, 16);
    vec4(
        grain,
        split,
        smoothstep(-0.25, 0.25, cell.second - cell.nearest) * 2.0 - 1.0,
        0.5 + 0.6 * grime,
    )
}
