//! Rain on water, as a normal map.

use crate::kit::{
    modelling::noise::{hash, smoothstep},
    models::reliefs::normals,
};
use vkfx_framework::prelude::*;

/// Rings that spread from a few drops.
pub static RIPPLES: Cached<Texture> = Cached::new(|| normals(0.0028, ripples));

fn ripples(uv: Vec2) -> f32 {
    let rings = |drop: i32| {
        let center = hash(drop, 2, 9).xy();
        let radius = ((uv - center + 0.5).fract_gl() - 0.5).length();
        (radius * 70.0).cos() * smoothstep(0.45, 0.05, radius)
    };
    0.5 + 0.5 * (0..3).map(rings).sum::<f32>()
}
