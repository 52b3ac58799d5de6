//! Two pairs of wings. Each is a fan from the root: u runs across it, and v out to the rim.

use super::skeleton::{FOREWING, HINDWING, SIDE};
use vkfx_framework::prelude::*;

pub const ROOT: Vec3 = vec3(0.018, 1.13, -0.078);

/// The rim of each, from the root and back to it.
const FORE: [[f32; 2]; 8] = [
    [0.02, 0.07],
    [0.15, 0.27],
    [0.37, 0.43],
    [0.6, 0.49],
    [0.57, 0.32],
    [0.45, 0.14],
    [0.26, 0.03],
    [0.08, 0.0],
];
const HIND: [[f32; 2]; 8] = [
    [0.08, 0.01],
    [0.27, 0.0],
    [0.42, -0.09],
    [0.47, -0.24],
    [0.44, -0.38],
    [0.28, -0.29],
    [0.12, -0.17],
    [0.02, -0.06],
];

/// Each wing, with its bone.
pub fn meshes() -> [(usize, Mesh); 4] {
    let wing = |rim: [[f32; 2]; 8], side: f32| {
        let mesh = shapes::surface(42, 8, |uv| {
            let at = shapes::spline(&rim.map(Vec2::from), uv.x) * uv.y;
            ROOT + at.extend(-0.16 * at.length_squared() + 0.008 * (uv.x * 14.0).sin() * uv.y)
        });
        mesh.transformed(Mat4::from_scale(vec3(side, 1.0, 1.0)))
    };
    [
        (HINDWING, wing(HIND, 1.0)),
        (HINDWING + SIDE, wing(HIND, -1.0)),
        (FOREWING, wing(FORE, 1.0)),
        (FOREWING + SIDE, wing(FORE, -1.0)),
    ]
}
