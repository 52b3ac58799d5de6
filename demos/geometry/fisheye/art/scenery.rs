//! The valley, and where its trees stand.

use crate::kit::{modelling::noise::smoothstep, models::terrain, stages::landscape};
use vkfx_framework::prelude::*;

pub const TO_SUN: Vec3 = vec3(-0.72, 0.62, 0.312);
/// Where the camera stands, on the valley's floor.
pub const CLEARING: Vec2 = vec2(1.5, 0.0);

/// The land, with a soft streak of shadow from each tree near the clearing.
pub static LAND: Cached<Mesh> = Cached::new(|| {
    let mut land = landscape::mesh(terrain::height, 0, TO_SUN);
    let trees = TREES.get();
    for vertex in land
        .vertices
        .iter_mut()
        .filter(|vertex| vertex.position.xz().distance(CLEARING) < 10.0)
    {
        for [tree, _] in trees[..2].iter().flatten() {
            let offset = vertex.position.xz() - tree.xz();
            let shadow = -TO_SUN.xz() / TO_SUN.y * tree.w;
            let along = (offset.dot(shadow) / shadow.length_squared()).clamp(0.1, 1.0);
            vertex.color.w *= smoothstep(
                0.5,
                1.2,
                offset.distance(shadow * along) / (0.1 + 0.27 * tree.w * (1.0 - along)),
            );
        }
    }
    land
});

/// Tall spruces and small broadleaves around the clearing, whose trunks show the bend, and a plain
/// forest beyond.
pub static TREES: Cached<[Vec<[Vec4; 2]>; 3]> = Cached::new(|| {
    let mut random = Random::new(6);
    let mut plant = |at: Vec2, height: f32| {
        let foot = vec3(at.x, terrain::height(at), at.y);
        let tint = vec3(random.range(0.8..1.4), random.range(0.8..1.25), 1.0);
        let sun = terrain::sunlight(terrain::height, foot + Vec3::Y * height, TO_SUN);
        [
            foot.extend(height * random.range(0.8..1.15)),
            tint.extend(sun),
        ]
    };
    let around =
        |index: u32, radius: f32| CLEARING + Vec2::from_angle(index as f32 * 2.4 + 0.35) * radius;
    [
        (0..11)
            .map(|index| plant(around(index, 1.9 + 0.2 * index as f32), 3.1))
            .collect(),
        (13..27)
            .map(|index| plant(around(index, 0.3 * index as f32 - 2.0), 1.2))
            .collect(),
        terrain::tree_places(terrain::height, 700, 1)
            .iter()
            .filter(|place| place.xz().distance(CLEARING) > 4.0)
            .map(|place| plant(place.xz(), 0.9))
            .collect(),
    ]
});
