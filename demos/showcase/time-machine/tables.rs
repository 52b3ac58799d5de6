//! Functions of two variables, kept as textures.

use super::Lacquer;
use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::{content::color::hex, prelude::*};

/// `stagesByArithmetic` of `corrosion.glsl`. Across is the age less the reveal time, from −1 to 1,
/// and down is the velocity.
pub static RUST: Cached<Texture> = Cached::new(|| {
    let stages = |uv: Vec2| {
        let since = uv.x * 2.0 - 1.0;
        let velocity = uv.y;
        let deep = smoothstep(0.02, 0.3, since * (0.5 + 1.5 * velocity));
        let blister = smoothstep(-0.26, 0.0, since) * (1.0 - 0.45 * deep);
        vec4(
            blister,
            smoothstep(-0.012, 0.012, since),
            deep,
            smoothstep(-0.13, 0.02, since),
        )
    };
    Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 512, 32, stages)
});

/// The colour of a flip paint, with N·L across and N·H down. Its strength is left to the shader.
pub fn lacquer(lacquer: Lacquer) -> Texture {
    // From far off the highlight to the middle of it, and then under a grazing light.
    let (stops, grazing) = match lacquer {
        Lacquer::Cayman => ([0x14307c, 0x0c548c, 0x08808c, 0x149c90, 0x50c498], 0x242c80),
        Lacquer::Mystique => ([0x301870, 0x641470, 0x98143c, 0xc83c20, 0xf0a840], 0x1c3c6c),
    };
    let color = |uv: Vec2| {
        let flip = shapes::spline(&stops.map(hex), uv.y.powi(3)).max(Vec3::ZERO);
        flip.lerp(hex(grazing), 0.45 * (1.0 - uv.x).powi(3))
            .extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 64, 64, color)
}
