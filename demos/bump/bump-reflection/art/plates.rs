//! Riveted plates of copper and steel, as a normal map and a gloss map.

use crate::kit::{
    modelling::noise::{fractal, gradient, smoothstep},
    models::reliefs::{SIDE, normals},
};
use vkfx_framework::prelude::*;

/// Four beaten plates, riveted along their edges.
pub static PLATES: Cached<Texture> = Cached::new(|| normals(0.016, plates));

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
