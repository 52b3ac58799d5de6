//! The cuts in a decanter, as a normal map.

use crate::kit::models::reliefs::{in_diamond, normals};
use vkfx_framework::prelude::*;

/// Flat-topped diamonds between V-shaped cuts.
pub static CUT_GLASS: Cached<Texture> = Cached::new(|| normals(0.028, cut_glass));

fn cut_glass(uv: Vec2) -> f32 {
    ((0.5 - in_diamond(uv).max_element()) / 0.2).min(1.0)
}
