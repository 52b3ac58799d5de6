//! Basketwork, as a normal map.

use crate::kit::{modelling::noise::smoothstep, models::reliefs::normals};
use vkfx_framework::prelude::*;

/// Ribbed straps, over and under.
pub static WEAVE: Cached<Texture> = Cached::new(|| normals(0.06, weave));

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
