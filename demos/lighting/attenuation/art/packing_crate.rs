//! The wood of a crate.

use crate::kit::{
    modelling::noise::smoothstep,
    models::materials::{Material, Surface, patterns::planks},
};
use vkfx_framework::prelude::*;

/// One side of a crate: boards behind a frame and a brace.
pub static CRATE: Cached<Material> = Cached::new(|| Material::from_fn(0.04, crate_side));

fn crate_side(uv: Vec2) -> Surface {
    const BOARD: f32 = 1.0 / 6.0;
    let to_edge = 0.5 - (uv - 0.5).abs();
    let to_diagonal = (uv.x - uv.y) * 0.5f32.sqrt();
    let on_frame = BOARD - to_edge.min_element();
    let on_brace = BOARD / 2.0 - to_diagonal.abs();
    let (grain, level, shade) = if to_edge.y < BOARD {
        (uv, 1.0, 1.5)
    } else if to_edge.x < BOARD {
        (vec2(uv.y, uv.x), 1.0, 1.5)
    } else if on_brace > 0.0 {
        (
            vec2(0.5 * (uv.x + uv.y), to_diagonal + 2.5 * BOARD),
            0.9,
            1.4,
        )
    } else {
        (
            vec2(uv.y, uv.x),
            0.3,
            0.25 + 0.8 * smoothstep(0.0, 0.05, -on_frame.max(on_brace)),
        )
    };
    let wood = planks(grain);
    Surface {
        color: wood.color * shade,
        height: wood.height * 0.25 + 0.75 * level,
        ..wood
    }
}
