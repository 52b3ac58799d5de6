//! The plan of the block, and the painting that hangs in its rooms.

use crate::kit::models::ornament;
use vkfx_framework::{
    glam::{IVec4, ivec4},
    prelude::*,
};

/// Each one's least corner, its rooms along x, y and z, and its number. The nearest come first.
pub const BUILDINGS: [(Vec3, IVec4); 8] = [
    (vec3(-12.0, 0.0, -16.0), ivec4(5, 9, 4, 0)),
    (vec3(8.0, 0.0, -52.0), ivec4(4, 5, 5, 1)),
    (vec3(-36.0, 0.0, -22.0), ivec4(5, 6, 4, 2)),
    (vec3(-20.0, 0.0, -64.0), ivec4(5, 12, 5, 3)),
    (vec3(6.0, 0.0, -110.0), ivec4(5, 9, 5, 4)),
    (vec3(40.0, 0.0, -80.0), ivec4(5, 7, 5, 5)),
    (vec3(-70.0, 0.0, -50.0), ivec4(6, 10, 5, 6)),
    (vec3(-26.0, 0.0, -170.0), ivec4(6, 16, 5, 7)),
];

pub fn sway(time: f32) -> Mat4 {
    Mat4::from_rotation_y(0.42 * (1.0 - (0.45 * time).cos()))
}

pub fn painting() -> Texture {
    ornament::rosette_tile(128).with_mips()
}
