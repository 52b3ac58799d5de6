//! Trees of height 1 that stand on the origin, coloured in their vertices, and darker towards the
//! inside.
//!
//! `detail` 1 is a few dozen triangles, for a forest; 3 or 4 is a tree to stand next to.

use crate::kit::modelling::noise::gradient_3d;
use vkfx_framework::{content::color::hex, prelude::*};

/// A spruce: tiers of drooping boughs around a trunk.
pub fn conifer(seed: u64, detail: u32) -> Mesh {
    let mut random = Random::new(seed);
    let needles = hex(0x2c5a34).lerp(hex(0x47703a), random.unit());
    let tiers = 1 + 2 * detail;
    let boughs = 1 + 2 * detail;
    let mut tree = limb(vec3(0.0, -0.1, 0.0), Vec3::Y * 0.4, 0.03, detail);
    for tier in 0..tiers {
        let down = (tier + 1) as f32 / tiers as f32;
        let radius = 0.03 + 0.24 * down;
        let hem = 1.0 - 0.86 * down;
        let top = (hem + 1.7 / tiers as f32).min(1.0);
        let mut skirt = shapes::lathe(2 * boughs, 1, |v| vec2(radius * v, top + (hem - top) * v));
        for vertex in &mut skirt.vertices {
            // The hem zigzags: every other vertex is the tip of a bough.
            let column = (vertex.uv.x * 2.0 * boughs as f32).round() as u32;
            let is_notch = detail > 1 && column % 2 == 1;
            if is_notch && vertex.uv.y > 0.5 {
                vertex.position = vertex.position.lerp(Vec3::Y * top, random.range(0.2..0.4));
            }
            let light = if is_notch { 0.6 } else { 1.2 };
            vertex.color = (needles * (0.45 + (light - 0.45) * vertex.uv.y)).extend(1.0);
        }
        tree.append(&skirt.transformed(Mat4::from_rotation_y(random.unit() * TAU)));
    }
    tree
}

/// A round-headed tree: a forked trunk, with a lumpy clump of leaves on each limb. Seeds 0, 1 and 2
/// are summer green, lime and autumn gold.
pub fn broadleaf(seed: u64, detail: u32) -> Mesh {
    let mut random = Random::new(seed + 100);
    let leaves = hex([0x4f8a32, 0x86a336, 0xd1902c][seed as usize % 3]);
    let fork = Vec3::Y * 0.3;
    let crown = Vec3::Y * 0.64;
    let clumps = if detail == 1 { 2 } else { 5 * detail };
    let mut tree = limb(vec3(0.0, -0.1, 0.0), fork * 1.1, 0.05, detail);
    for clump in 0..clumps {
        // A golden-angle spiral spreads the clumps evenly from the top of the crown downwards.
        let y = 1.0 - 1.6 * (clump as f32 + 0.5) / clumps as f32;
        let around = Vec2::from_angle(clump as f32 * 2.4) * (1.0 - y * y).sqrt();
        let radius = random.range(0.85..1.15) * 0.32 / (clumps as f32).powf(0.28);
        let center = crown + vec3(around.x * 1.15, y, around.y * 1.15) * (0.37 - radius);
        let mut ball = shapes::sphere(radius, 2 + 4 * detail);
        for vertex in &mut ball.vertices {
            let lump = gradient_3d((center + vertex.position) * 16.0);
            vertex.position = center + vertex.position * (1.0 + 0.25 * lump);
            let exposure =
                (vertex.position - crown).length() / 0.37 + 0.35 * vertex.normal.y + 0.4 * lump;
            vertex.color = (leaves * (0.25 + 0.6 * exposure).max(0.2)).extend(1.0);
        }
        tree.append(&ball.with_smooth_normals());
        if detail > 1 {
            tree.append(&limb(fork, center, 0.022, 1));
        }
    }
    tree
}

/// A tapering piece of wood.
fn limb(from: Vec3, to: Vec3, radius: f32, detail: u32) -> Mesh {
    let length = from.distance(to);
    let turn = Quat::from_rotation_arc(Vec3::Y, (to - from) / length);
    shapes::lathe(1 + 2 * detail, 1, |v| {
        vec2(radius * (0.6 + 0.4 * v), length * (1.0 - v))
    })
    .transformed(Mat4::from_rotation_translation(turn, from))
    .colored(hex(0x5a4230).extend(1.0))
}
