//! Props that are parametric surfaces.

use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::{content::color::hex, prelude::*};

/// A white baluster vase. Its texture goes once around, and v runs from inside the lip to the foot.
pub fn vase(segments: u32) -> Mesh {
    let outline = [
        [0.0, 0.45],
        [0.14, 0.6],
        [0.2, 0.88],
        [0.31, 0.98],
        [0.32, 0.93],
        [0.21, 0.78],
        [0.22, 0.6],
        [0.42, 0.45],
        [0.56, 0.25],
        [0.585, 0.02],
        [0.53, -0.22],
        [0.42, -0.45],
        [0.3, -0.67],
        [0.26, -0.84],
        [0.34, -0.93],
        [0.3, -0.98],
        [0.0, -0.98],
    ]
    .map(Vec2::from);
    shapes::lathe(segments, segments, |v| shapes::spline(&outline, v)).fitted()
}

/// A ribbed and banded sea shell, open at the mouth: a circle that grows along a logarithmic helix.
pub fn shell() -> Mesh {
    const TURNS: f32 = 7.0;
    // The wide last whorl gets most of the rows.
    let turn_at = |u: f32| TURNS * (0.06 + 0.94 * u).ln() / -0.06f32.ln();
    let mut mesh = shapes::surface(300, 40, |uv| {
        let turn = turn_at(uv.x);
        let around = uv.y.rem_euclid(1.0) * TAU;
        let ribs = (turn * TAU * 11.0).cos() * 0.5 + 0.5;
        let cords = (around * 10.0).cos();
        let shoulder = (4.0 * ((around + 0.55).cos() - 1.0)).exp();
        let section = Vec2::from_angle(-around)
            * vec2(0.52, 0.74)
            * (1.0 + 0.012 * cords + (0.03 + 0.2 * shoulder) * ribs * ribs);
        let across = Vec2::from_angle(turn * TAU) * (0.5 + section.x);
        vec3(across.x, section.y - 2.5, -across.y) * (0.4 * turn).exp()
    });
    for vertex in &mut mesh.vertices {
        let band =
            (vertex.uv.y * TAU * 5.0 + 0.7 * (turn_at(vertex.uv.x) * TAU * 11.0).sin()).sin();
        vertex.color = hex(0xf6e9d6)
            .lerp(hex(0xc4713a), smoothstep(0.0, 0.9, band))
            .extend(1.0);
    }
    mesh.transformed(Mat4::from_rotation_z(1.25) * Mat4::from_rotation_y(-0.2))
        .fitted()
}

/// A white cloth thrown over a ball, falling in folds and spreading on the floor. It is darker deep
/// in a fold.
pub fn drape() -> Mesh {
    let outline = [
        [0.0, 1.25],
        [0.26, 1.18],
        [0.45, 0.98],
        [0.51, 0.72],
        [0.55, 0.42],
        [0.64, 0.17],
        [0.84, 0.07],
        [1.1, 0.03],
    ]
    .map(Vec2::from);
    let fold = |uv: Vec2| {
        let angle = uv.x.rem_euclid(1.0) * TAU;
        let swirl = angle + 0.5 * uv.y * uv.y + 0.13 * (3.0 * angle + 2.0 * uv.y).sin();
        ((13.0 * swirl).sin() + 0.35 * (21.0 * swirl + 4.0 * uv.y).sin())
            * smoothstep(0.05, 0.6, uv.y)
    };
    let mut cloth = shapes::surface(280, 44, |uv| {
        let angle = uv.x.rem_euclid(1.0) * TAU;
        let point = shapes::spline(&outline, uv.y);
        let lying = smoothstep(0.55, 0.9, uv.y);
        let radius = point.x * (1.0 + 0.06 * lying * (4.0 * angle).sin())
            + 0.11 * fold(uv) * (1.0 - 0.7 * lying);
        vec3(
            -radius * angle.sin(),
            point.y + 0.07 * lying * (fold(uv) + 1.0),
            -radius * angle.cos(),
        )
    });
    for vertex in &mut cloth.vertices {
        vertex.color =
            Vec3::splat(0.12 + 0.88 * smoothstep(-1.3, 0.5, fold(vertex.uv))).extend(1.0);
    }
    cloth.fitted()
}

/// A white arrow from the origin to +Y, of length 1. Unlike the others it is not fitted.
pub fn arrow(radius: f32) -> Mesh {
    let head = 7.0 * radius;
    let at = |height: f32| Mat4::from_translation(Vec3::Y * height);
    let shaft = shapes::cylinder(radius, radius, 1.0 - head, 16).transformed(at(0.5 - head / 2.0));
    [
        shaft,
        shapes::cylinder(0.0, 2.8 * radius, head, 20).transformed(at(1.0 - head / 2.0)),
    ]
    .into_iter()
    .collect()
}
