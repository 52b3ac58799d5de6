//! A goblet and its engraving.

use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

/// How often the engraving repeats around the goblet.
const REPEATS: f32 = 6.0;
/// The size of the engraving on the bowl, in the goblet's own units.
const TILE: Vec2 = vec2(0.55, 3.0);

/// Radius and height, from the lip down the outside to the edge of the foot, at even steps of v.
const OUTLINE: [(f32, f32); 17] = [
    (0.6, 0.85),
    (0.56, 0.68),
    (0.545, 0.5),
    (0.52, 0.32),
    (0.45, 0.15),
    (0.32, 0.02),
    (0.15, -0.06),
    (0.085, -0.15),
    (0.09, -0.24),
    (0.17, -0.33),
    (0.09, -0.42),
    (0.085, -0.53),
    (0.14, -0.65),
    (0.27, -0.74),
    (0.41, -0.79),
    (0.5, -0.83),
    (0.51, -0.88),
];

/// It is about as large as the unit sphere. The inside takes the plain top row of the engraving.
pub fn mesh() -> Mesh {
    let outline = OUTLINE.map(Vec2::from);
    let outside = shapes::lathe(64, 80, |v| shapes::spline(&outline, v)).tiled(vec2(REPEATS, 1.0));
    let inside = shapes::lathe(64, 12, |v| {
        shapes::spline(&outline, v * 0.37) * vec2(0.96, 1.0)
    })
    .flipped();
    let lip = shapes::torus(0.59, 0.018, 64).transformed(Mat4::from_translation(Vec3::Y * 0.85));
    let mut plain: Mesh = [inside, lip].into_iter().collect();
    for vertex in &mut plain.vertices {
        vertex.uv = vec2(0.0, 0.012);
    }
    [outside, plain].into_iter().collect()
}

/// 1 in the middle of a dome and 0 from its edge outwards; `distance` is in radii.
fn dome(distance: f32) -> f32 {
    (1.0 - distance * distance).max(0.0).powf(1.3)
}

/// The offset from the nearest multiple of `period`.
fn repeat(x: f32, period: f32) -> f32 {
    x - period * (x / period).round()
}

/// The height of the engraving at a point of its tile, and how much that point is a gem.
pub fn engraving(uv: Vec2) -> (f32, f32) {
    let Vec2 { x, y } = vec2(repeat(uv.x - 0.5, 1.0), uv.y) * TILE;
    let fillet = |at: f32| 0.008 * dome((y - at) / 0.016);
    let beads = |at: f32| 0.012 * dome(vec2(repeat(x, TILE.x / 12.0), y - at).length() / 0.022);
    let rope =
        0.009 * dome((y - 0.13) / 0.03) * (0.6 + 0.4 * (TAU * (x + y) / (TILE.x / 10.0)).cos());
    let flutes = |from: f32, to: f32, count: f32| {
        let width = TILE.x / count;
        0.1 * width
            * dome(vec2(repeat(x, width), (from - y).max(y - to).max(0.0)).length() / (0.5 * width))
    };

    // A gem in a ring of petals, and between two gems, four scrolls.
    let middle = vec2(x, y - 0.36);
    let gem = dome(middle.length() / 0.068);
    let petal_edge = 0.115 + 0.035 * (4.0 * middle.to_angle()).cos().abs();
    let petals = 0.008 * dome((middle.length() - 0.078) / 0.012)
        + 0.009
            * dome((middle.length() - 0.085) / (petal_edge - 0.085))
            * smoothstep(0.07, 0.09, middle.length());
    let scroll = middle.abs() - vec2(0.205, 0.085);
    let coil = repeat(scroll.length() - 0.032 * scroll.to_angle() / TAU, 0.032);
    let scrolls = 0.004 * dome(coil / 0.011) * smoothstep(0.076, 0.06, scroll.length());

    let bowl = fillet(0.085)
        + rope
        + fillet(0.175)
        + 0.03 * gem
        + petals
        + scrolls
        + fillet(0.545)
        + beads(0.59);
    let stem = beads(1.3) + flutes(1.62, 1.76, 2.0) + beads(2.08);
    (
        bowl + flutes(0.7, 1.1, 4.0) + stem + flutes(2.3, 2.62, 4.0) + beads(2.75) + fillet(2.81),
        smoothstep(0.0, 0.08, gem),
    )
}

/// The engraving's unit tangent-space normal.
pub fn normal(uv: Vec2) -> Vec3 {
    const STEP: f32 = 0.002;
    let height = |at: Vec2| {
        let (height, _) = engraving(at);
        height
    };
    let rise = |axis: Vec2| height(uv + axis * STEP / TILE) - height(uv - axis * STEP / TILE);
    vec3(-rise(Vec2::X), rise(Vec2::Y), 2.0 * STEP).normalize()
}
