//! The jester's joints, and the weights and texture coordinates that follow from them.

use std::collections::HashMap;
use vkfx_framework::{
    content::{Node, Primitive, Skin, SkinWeights, Transform},
    prelude::*,
};

pub const HIPS: usize = 0;
pub const SPINE: usize = 1;
pub const CHEST: usize = 2;
pub const HEAD: usize = 3;
pub const MIDDLE_HORN: usize = 4;
/// Each of these is the left joint; the right one is [`SIDE`] further on.
pub const HORN: usize = 5;
pub const SHOULDER: usize = 6;
pub const ELBOW: usize = 7;

pub const THIGH: usize = 9;
pub const KNEE: usize = 10;
pub const ANKLE: usize = 11;
pub const SIDE: usize = 7;
pub const COUNT: usize = HORN + 2 * SIDE;

/// Name, parent, the two ends, and the thickness of the flesh around them.
type Row = (&'static str, Option<usize>, [f32; 3], [f32; 3], f32);

const ROWS: [Row; HORN + SIDE] = [
    ("hips", None, [0.0, 0.86, 0.0], [0.0, 0.9, 0.0], 0.14),
    (
        "spine",
        Some(HIPS),
        [0.0, 0.98, 0.0],
        [0.0, 1.05, 0.0],
        0.13,
    ),
    (
        "chest",
        Some(SPINE),
        [0.0, 1.12, 0.0],
        [0.0, 1.2, 0.0],
        0.16,
    ),
    (
        "head",
        Some(CHEST),
        [0.0, 1.35, 0.0],
        [0.0, 1.56, 0.02],
        0.13,
    ),
    (
        "middle horn",
        Some(HEAD),
        [0.0, 1.76, -0.04],
        [0.0, 1.88, 0.1],
        0.05,
    ),
    (
        "horn",
        Some(HEAD),
        [0.16, 1.735, -0.01],
        [0.34, 1.68, 0.02],
        0.05,
    ),
    (
        "shoulder",
        Some(CHEST),
        [0.2, 1.235, 0.0],
        [0.38, 1.08, 0.0],
        0.06,
    ),
    (
        "elbow",
        Some(SHOULDER),
        [0.38, 1.08, 0.0],
        [0.55, 0.93, 0.0],
        0.05,
    ),
    (
        "wrist",
        Some(ELBOW),
        [0.55, 0.93, 0.0],
        [0.66, 0.83, 0.0],
        0.05,
    ),
    (
        "thigh",
        Some(HIPS),
        [0.095, 0.8, 0.0],
        [0.125, 0.47, 0.015],
        0.075,
    ),
    (
        "knee",
        Some(THIGH),
        [0.125, 0.47, 0.015],
        [0.14, 0.11, 0.0],
        0.06,
    ),
    (
        "ankle",
        Some(KNEE),
        [0.14, 0.09, 0.0],
        [0.155, 0.08, 0.24],
        0.07,
    ),
];

struct Bone {
    name: String,
    parent: Option<usize>,
    from: Vec3,
    to: Vec3,
    thickness: f32,
}

fn bones() -> [Bone; COUNT] {
    std::array::from_fn(|joint| {
        let is_right = joint >= HORN + SIDE;
        let (name, parent, from, to, thickness) = ROWS[if is_right { joint - SIDE } else { joint }];
        let mirror = vec3(if is_right { -1.0 } else { 1.0 }, 1.0, 1.0);
        let side = if is_right {
            "right "
        } else if joint >= HORN {
            "left "
        } else {
            ""
        };
        Bone {
            name: format!("{side}{name}"),
            parent: parent.map(|parent| {
                if is_right && parent >= HORN {
                    parent + SIDE
                } else {
                    parent
                }
            }),
            from: Vec3::from(from) * mirror,
            to: Vec3::from(to) * mirror,
            thickness,
        }
    })
}

/// A node for each joint. At rest none is turned, so every joint's axes are the world's.
pub fn nodes() -> Vec<Node> {
    let bones = bones();
    let node = |bone: &Bone| {
        let translation = bone.from - bone.parent.map_or(Vec3::ZERO, |parent| bones[parent].from);
        Node {
            name: bone.name.clone(),
            parent: bone.parent,
            transform: Transform {
                translation,
                ..Transform::default()
            },
            ..Node::default()
        }
    };
    bones.iter().map(node).collect()
}

pub fn skin() -> Skin {
    Skin {
        joints: bones()
            .iter()
            .map(|bone| Mat4::from_translation(-bone.from))
            .enumerate()
            .collect(),
    }
}

/// Each bone pulls on a point less the further the point is from that bone's flesh.
fn weights(bones: &[Bone], point: Vec3) -> SkinWeights {
    let is_collar = (1.27..1.345).contains(&point.y) && point.xz().length() > 0.055;
    SkinWeights::strongest((0..).zip(bones).map(|(joint, bone)| {
        // The head turns at the neck, but its flesh begins higher up, and leaves the collar alone.
        let is_head = joint as usize == HEAD;
        let from = if is_head {
            bone.from + Vec3::Y * 0.1
        } else {
            bone.from
        };
        let axis = bone.to - from;
        let nearest =
            from + axis * ((point - from).dot(axis) / axis.length_squared()).clamp(0.0, 1.0);
        let pull = ((bone.thickness - point.distance(nearest)) / 0.016).exp();
        (joint, if is_head && is_collar { 0.0 } else { pull })
    }))
}

/// Skins `mesh`, and unwraps each limb and the trunk as a cylinder. Vertices on seams are doubled.
pub fn bind(mesh: &Mesh) -> Primitive {
    let bones = bones();
    let skin_weights: Vec<_> = mesh
        .vertices
        .iter()
        .map(|vertex| weights(&bones, vertex.position))
        .collect();
    let mut bound = Primitive::default();
    let mut copies = HashMap::new();
    for corners in mesh.indices.as_chunks::<3>().0 {
        let joint = skin_weights[corners[0] as usize].joints.x as usize;
        let limbs = [SHOULDER, THIGH, SHOULDER + SIDE, THIGH + SIDE];
        let limb = limbs
            .into_iter()
            .find(|&root| (root..root + 3).contains(&joint));
        let (origin, down, repeats) = match limb {
            Some(root) => (
                bones[root].from,
                (bones[root].to - bones[root].from).normalize(),
                1.0,
            ),
            None => (Vec3::Y * 2.0, Vec3::NEG_Y, 2.0),
        };
        let around = |index: u32| {
            let offset = mesh.vertices[index as usize].position - origin;
            offset.dot(Vec3::Z.cross(down)).atan2(offset.z) / TAU + 0.5
        };
        for &index in corners {
            let wraps = (around(corners[0]) - around(index)).round();
            let copy = *copies
                .entry((index, limb, wraps as i32))
                .or_insert_with(|| {
                    let mut vertex = mesh.vertices[index as usize];
                    let offset = vertex.position - origin;
                    vertex.uv = vec2((around(index) + wraps) * repeats, offset.dot(down) * 2.5);
                    let tangent = offset.cross(down).reject_from_normalized(vertex.normal);
                    vertex.tangent = tangent
                        .normalize_or(vertex.normal.any_orthonormal_vector())
                        .extend(1.0);
                    bound.mesh.vertices.push(vertex);
                    bound.skin_weights.push(skin_weights[index as usize]);
                    bound.skin_weights.len() as u32 - 1
                });
            bound.mesh.indices.push(copy);
        }
    }
    bound
}
