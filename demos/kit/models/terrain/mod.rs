//! An alpine valley: its height, its mesh in the colours of meadow, rock and snow, and its forest.
//!
//! The land is a square of [`SIDE`] around the origin. The valley winds along Z with its floor near
//! y = 0, and the ridges on either side reach about [`PEAK`].

pub mod maps;
pub mod trees;

use crate::kit::modelling::noise::{fractal, gradient, smoothstep};
use rayon::prelude::*;
use vkfx_framework::{content::color::hex, prelude::*};

pub const SIDE: f32 = 48.0;
pub const PEAK: f32 = 7.0;

/// The height of the land at (x, z). It repeats every [`SIDE`].
pub fn height(at: Vec2) -> f32 {
    let uv = at / SIDE;
    let warped = uv + 0.02 * vec2(gradient(uv, [6, 6], 11), gradient(uv, [6, 6], 12));
    // Each octave is folded into sharp crests, and counts for more where the last was high, so that
    // the peaks are rough and the hollows smooth (Musgrave's ridged multifractal).
    let mut ridges = 0.0;
    let mut weight = 1.0;
    for octave in 0..6 {
        let crest = (1.0 - gradient(warped, [4 << octave; 2], 20 + octave).abs()).powi(2) * weight;
        ridges += crest * 0.47_f32.powi(octave);
        weight = (crest * 1.3).min(1.0);
    }
    let from_middle =
        ((uv.x - valley_middle(at.y) / SIDE + 0.5).rem_euclid(1.0) - 0.5).abs() * SIDE;
    let upland = 0.1 + 0.9 * smoothstep(0.0, 13.0, from_middle);
    0.55 * PEAK * ridges * upland + 0.25 * fractal(uv, [10, 10], 3, 5) - 0.2
}

/// The x of the valley's floor at `z`.
pub fn valley_middle(z: f32) -> f32 {
    3.5 * (z / SIDE * 2.0 * TAU).sin() + 1.5 * (z / SIDE * TAU).cos()
}

/// The upward unit normal of any height function, from differences over `step`.
pub fn normal(height: impl Fn(Vec2) -> f32, at: Vec2, step: f32) -> Vec3 {
    let rise = |axis: Vec2| height(at - axis * step) - height(at + axis * step);
    vec3(rise(Vec2::X), 2.0 * step, rise(Vec2::Y)).normalize()
}

/// Meadow where the land is low and level, rock where it is steep, and snow where it is high.
/// Linear.
pub fn color(position: Vec3, normal: Vec3) -> Vec3 {
    let uv = position.xz() / SIDE;
    let patches = fractal(uv, [14, 14], 2, 2);
    let grain = gradient(uv, [90, 90], 3);
    let level = position.y / PEAK + 0.08 * patches;
    let meadow = hex(0x4d7a2c).lerp(hex(0x93a23f), smoothstep(-0.4, 0.5, patches));
    let heath = meadow.lerp(hex(0x77713f), smoothstep(0.2, 0.45, level));
    let strata = (position.y * 7.0 + 5.0 * patches).sin();
    let rock = hex(0x625c58).lerp(hex(0x94887a), 0.5 + 0.25 * strata + 0.3 * grain);
    let bare = smoothstep(0.8, 0.66, normal.y + 0.06 * grain).max(smoothstep(0.42, 0.55, level));
    let snow = smoothstep(0.56, 0.62, level + 0.3 * (normal.y - 0.7) + 0.03 * grain);
    (heath.lerp(rock, bare) * (1.0 + 0.18 * grain)).lerp(hex(0xf2f5fa), snow)
}

/// The valley, in `cells` × `cells` quads.
pub fn mesh(cells: u32) -> Mesh {
    mesh_of(height, cells)
}

/// Any height function over the same square, in the same colours. Texture coordinates run from 0 to
/// 1.
pub fn mesh_of(height: impl Fn(Vec2) -> f32 + Sync, cells: u32) -> Mesh {
    let mut mesh = shapes::plane(Vec2::splat(SIDE), cells);
    mesh.vertices.par_iter_mut().for_each(|vertex| {
        let at = vertex.position.xz();
        vertex.position.y = height(at);
        vertex.normal = normal(&height, at, 0.5 * SIDE / cells as f32);
        vertex.tangent = Vec3::X
            .reject_from_normalized(vertex.normal)
            .normalize()
            .extend(1.0);
        vertex.color = color(vertex.position, vertex.normal).extend(1.0);
    });
    mesh
}

/// The share of a low sun's disc that reaches a point over the land: for baking soft shadows.
pub fn sunlight(height: impl Fn(Vec2) -> f32, point: Vec3, to_sun: Vec3) -> f32 {
    let clearance = |distance: f32| {
        let at = point + to_sun * distance;
        (at.y + 0.05 - height(at.xz())) / distance
    };
    smoothstep(
        -0.04,
        0.06,
        (0..18)
            .map(|step| clearance(0.3 * 1.27_f32.powi(step)))
            .fold(1.0, f32::min),
    )
}

/// Up to `count` places for trees, in groves on gentle ground below the tree line.
pub fn tree_places(height: impl Fn(Vec2) -> f32, count: usize, seed: u64) -> Vec<Vec3> {
    let mut random = Random::new(seed);
    let attempt = |_| {
        let uv = vec2(random.range(-0.49..0.49), random.range(-0.49..0.49));
        if gradient(uv, [12, 12], 8) < random.range(-0.1..0.4) {
            return None;
        }
        let (at, y) = (uv * SIDE, height(uv * SIDE));
        let is_fertile = y < PEAK * random.range(0.2..0.45) && normal(&height, at, 0.15).y > 0.72;
        is_fertile.then_some(vec3(at.x, y, at.y))
    };
    (0..count * 40).filter_map(attempt).take(count).collect()
}

/// One mesh of plain trees about `tree_height` tall: conifers, and some broadleaves low down.
pub fn forest(places: &[Vec3], tree_height: f32) -> Mesh {
    let conifers = [0, 1, 2].map(|seed| trees::conifer(seed, 1));
    let broadleaves = [0, 1, 2].map(|seed| trees::broadleaf(seed, 1));
    let mut random = Random::new(places.len() as u64);
    let plant = |&place: &Vec3| {
        let is_broadleaf = place.y < 0.12 * PEAK && random.unit() < 0.3;
        let kinds = if is_broadleaf {
            &broadleaves
        } else {
            &conifers
        };
        let size = Vec3::splat(tree_height * random.range(0.7..1.25));
        let turn = Quat::from_rotation_y(random.unit() * TAU);
        kinds[random.index(3)]
            .clone()
            .transformed(Mat4::from_scale_rotation_translation(size, turn, place))
    };
    places.iter().map(plant).collect()
}
