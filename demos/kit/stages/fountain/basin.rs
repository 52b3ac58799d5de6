//! What the sparks pour from.

use vkfx_framework::prelude::*;

/// The height of the rim, which a user's model stands level with.
pub const RIM: f32 = 0.46;

/// A basin with a tiered stem in it, or with the user's model in the stem's place.
pub fn mesh(setup: &Setup) -> Mesh {
    let turned = |outline: &[(f32, f32)]| {
        let points: Vec<_> = outline.iter().map(|&point| Vec2::from(point)).collect();
        shapes::lathe(28, 2 * (points.len() as u32 - 1), |v| {
            shapes::spline(&points, v)
        })
        .tiled(vec2(3.0, 1.0))
    };
    let mut mesh = turned(&[
        (0.0, 0.22),
        (0.9, 0.24),
        (1.05, 0.46),
        (1.2, 0.46),
        (1.14, 0.25),
        (1.24, 0.0),
    ]);
    if setup.inputs.model.is_none() {
        mesh.append(&turned(&[
            (0.0, 1.66),
            (0.33, 1.7),
            (0.27, 1.55),
            (0.08, 1.42),
            (0.13, 1.14),
            (0.66, 1.14),
            (0.56, 0.95),
            (0.16, 0.78),
            (0.2, 0.5),
            (0.36, 0.2),
        ]));
    }
    mesh
}
