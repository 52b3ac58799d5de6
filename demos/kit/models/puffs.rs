//! Four billows of smoke or flame, in a 2×2 atlas.

use crate::kit::modelling::noise::{cellular, fractal, smoothstep};
use vkfx_framework::prelude::*;

/// Red is how far a point bulges, green is fine noise, and alpha is the cover. Each cell's edge is
/// clear.
pub static PUFFS: Cached<Texture> = Cached::new(|| {
    let texel = |uv: Vec2| {
        let radius = ((uv * 2.0).fract() * 2.0 - 1.0).length();
        let wisps = fractal(uv, [12, 12], 3, 3);
        let bulge = |cells, seed| {
            1.0 - cellular(uv + 0.012 * wisps, cells, 1.0, seed)
                .nearest
                .powi(2)
                * 1.5
        };
        let billow = (0.62 * bulge(8, 1) + 0.38 * bulge(19, 2)).clamp(0.0, 1.0);
        let cover = smoothstep(0.72, 0.3, radius - 0.55 * (billow - 0.6) + 0.15 * wisps)
            * smoothstep(0.97, 0.8, radius);
        vec4(billow, 0.5 + 0.6 * wisps, 0.0, cover)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_UNORM, 256, 256, texel).with_mips()
});
