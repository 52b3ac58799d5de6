//! The Utah teapot, from Martin Newell's control points (1975, public domain) with Frank Crow's bottom.

use super::{Mesh, shapes::surface};
use glam::{Mat4, Vec2, Vec3, vec2, vec3};

/// The turned parts as cubic Bézier curves of (radius, height), and the band of v that each takes.
const PROFILES: [([[f32; 2]; 4], [f32; 2]); 6] = [
    (
        [[0.0, 3.15], [0.8, 3.15], [0.0, 2.85], [0.2, 2.7]],
        [0.0, 0.12],
    ),
    (
        [[0.2, 2.7], [0.4, 2.55], [1.3, 2.55], [1.3, 2.4]],
        [0.12, 0.32],
    ),
    (
        [[1.4, 2.4], [1.3375, 2.53125], [1.4375, 2.53125], [1.5, 2.4]],
        [0.32, 0.36],
    ),
    (
        [[1.5, 2.4], [1.75, 1.875], [2.0, 1.35], [2.0, 0.9]],
        [0.36, 0.68],
    ),
    (
        [[2.0, 0.9], [2.0, 0.45], [1.5, 0.225], [1.5, 0.15]],
        [0.68, 0.86],
    ),
    (
        [[1.5, 0.15], [1.5, 0.075], [1.425, 0.0], [0.0, 0.0]],
        [0.86, 1.0],
    ),
];

/// The handle's and the spout's patches. Each row is (x, y) on one side of the tube, the half width, and
/// (x, y) on the other side.
const TUBES: [[[f32; 5]; 4]; 4] = [
    [
        [-1.6, 2.025, 0.3, -1.5, 2.25],
        [-2.3, 2.025, 0.3, -2.5, 2.25],
        [-2.7, 2.025, 0.3, -3.0, 2.25],
        [-2.7, 1.8, 0.3, -3.0, 1.8],
    ],
    [
        [-2.7, 1.8, 0.3, -3.0, 1.8],
        [-2.7, 1.575, 0.3, -3.0, 1.35],
        [-2.5, 1.125, 0.3, -2.65, 0.9375],
        [-2.0, 0.9, 0.3, -1.9, 0.6],
    ],
    [
        [1.7, 1.425, 0.66, 1.7, 0.6],
        [2.6, 1.425, 0.66, 3.1, 0.825],
        [2.3, 2.1, 0.25, 2.4, 2.025],
        [2.7, 2.4, 0.25, 3.3, 2.4],
    ],
    [
        [2.7, 2.4, 0.25, 3.3, 2.4],
        [2.8, 2.475, 0.25, 3.525, 2.49375],
        [2.9, 2.475, 0.15, 3.45, 2.5125],
        [2.8, 2.4, 0.15, 3.2, 2.4],
    ],
];

fn bezier([a, b, c, d]: [Vec3; 4], t: f32) -> Vec3 {
    let s = 1.0 - t;
    a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
}

/// Newell's circle: four cubic arcs, starting at the back.
fn circle(u: f32) -> Vec2 {
    let quarters = u.rem_euclid(1.0) * 4.0;
    let arc = [
        vec3(0.0, -1.0, 0.0),
        vec3(-0.56, -1.0, 0.0),
        vec3(-1.0, -0.56, 0.0),
        vec3(-1.0, 0.0, 0.0),
    ];
    (0..quarters as u32).fold(bezier(arc, quarters.fract()).truncate(), |point, _| {
        -point.perp()
    })
}

/// The teapot with `detail` cells along each side of each of its 32 patches, spout towards +X, fitted to
/// the unit sphere. The lid is widened to close the gap that the original has inside the rim.
pub fn teapot(detail: u32) -> Mesh {
    let turned = PROFILES
        .iter()
        .enumerate()
        .map(|(part, (profile, [top, bottom]))| {
            let widen = if part < 2 { 1.4 / 1.3 } else { 1.0 };
            let mut mesh = surface(4 * detail, detail, |uv| {
                let point = bezier(
                    profile.map(|[radius, height]| vec3(radius * widen, height, 0.0)),
                    uv.y,
                );
                let around = circle(uv.x) * point.x;
                vec3(around.x, point.y, around.y)
            });
            mesh.vertices
                .iter_mut()
                .for_each(|v| v.uv = vec2(v.uv.x * 2.0, top + (bottom - top) * v.uv.y));
            mesh
        });
    let tubes = TUBES
        .iter()
        .zip([(0.36, 0.3), (0.66, 0.3), (0.36, 0.4), (0.76, 0.04)])
        .map(|(rows, (top, span))| {
            let mut mesh = surface(2 * detail, detail, |uv| {
                let halves = uv.x.rem_euclid(1.0) * 2.0;
                let (t, side) = if halves < 1.0 {
                    (halves, 1.0)
                } else {
                    (2.0 - halves, -1.0)
                };
                let across = |[x0, y0, width, x1, y1]: [f32; 5]| {
                    let z = width * side;
                    bezier(
                        [
                            vec3(x0, y0, 0.0),
                            vec3(x0, y0, z),
                            vec3(x1, y1, z),
                            vec3(x1, y1, 0.0),
                        ],
                        t,
                    )
                };
                bezier(rows.map(across), uv.y)
            });
            mesh.vertices
                .iter_mut()
                .for_each(|v| v.uv = vec2(v.uv.x * 0.5, top + span * v.uv.y));
            mesh
        });
    // Fixed figures rather than `fitted`, so that the size does not depend on the detail.
    let fit =
        Mat4::from_scale(Vec3::splat(0.3)) * Mat4::from_translation(vec3(-0.217, -1.575, 0.0));
    turned.chain(tubes).collect::<Mesh>().transformed(fit)
}
