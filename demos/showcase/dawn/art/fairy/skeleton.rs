//! The fairy's bones, and the weights that follow from them. At rest every bone's axes are the
//! world's.

use super::{body, wings};
use vkfx_framework::{
    content::{Node, Primitive, Skin, SkinWeights, Transform},
    prelude::*,
};

pub const HIPS: usize = 0;
pub const SPINE: usize = 1;
pub const CHEST: usize = 2;
pub const NECK: usize = 3;
pub const HEAD: usize = 4;
/// The first of three.
pub const PONYTAIL: usize = 5;
/// Each of these is on the left, at +X. Its twin is [`SIDE`] further on.
pub const SHOULDER: usize = 8;
pub const ELBOW: usize = 9;
pub const WRIST: usize = 10;
pub const THIGH: usize = 11;
pub const KNEE: usize = 12;
pub const ANKLE: usize = 13;
/// The first of five, ending with the thumb.
pub const FINGER: usize = 14;
pub const FOREWING: usize = 19;
pub const HINDWING: usize = 20;
/// In front, and then behind.
pub const SKIRT: usize = 21;
pub const SIDE: usize = 15;
pub const COUNT: usize = SHOULDER + 2 * SIDE;

pub const SKIRT_BONES: [usize; 6] = [
    HIPS,
    SPINE,
    SKIRT,
    SKIRT + 1,
    SKIRT + SIDE,
    SKIRT + SIDE + 1,
];

/// The bones that move the skin.
pub fn flesh() -> Vec<usize> {
    (HIPS..=HEAD)
        .chain(SHOULDER..FOREWING)
        .chain(SHOULDER + SIDE..FOREWING + SIDE)
        .collect()
}

#[derive(Clone, Copy)]
pub struct Bone {
    parent: Option<usize>,
    pub from: Vec3,
    pub to: Vec3,
    /// Of the flesh around it.
    thickness: f32,
}

pub struct Skeleton {
    pub bones: Vec<Bone>,
}

impl Skeleton {
    pub fn new() -> Self {
        let bone = |parent: usize, from: Vec3, to: Vec3, thickness| Bone {
            parent: Some(parent),
            from,
            to,
            thickness,
        };
        let [shoulder, elbow, wrist] = body::ARM;
        let [hip, knee, ankle] = body::LEG;
        let mut bones = vec![
            Bone {
                parent: None,
                ..bone(0, vec3(0.0, 0.86, 0.0), vec3(0.0, 0.9, 0.0), 0.1)
            },
            bone(HIPS, vec3(0.0, 0.96, 0.0), vec3(0.0, 1.02, 0.0), 0.08),
            bone(SPINE, vec3(0.0, 1.07, 0.0), vec3(0.0, 1.145, 0.0), 0.1),
            bone(
                CHEST,
                vec3(0.0, 1.255, -0.015),
                vec3(0.0, 1.29, -0.015),
                0.032,
            ),
            bone(NECK, vec3(0.0, 1.33, -0.01), vec3(0.0, 1.45, 0.0), 0.042),
            bone(HEAD, vec3(0.0, 1.56, -0.14), vec3(0.0, 1.46, -0.23), 0.05),
            bone(
                PONYTAIL,
                vec3(0.0, 1.46, -0.23),
                vec3(0.0, 1.32, -0.21),
                0.05,
            ),
            bone(
                PONYTAIL + 1,
                vec3(0.0, 1.32, -0.21),
                vec3(0.0, 1.15, -0.22),
                0.05,
            ),
            bone(CHEST, shoulder, elbow, 0.03),
            bone(SHOULDER, elbow, wrist, 0.028),
            bone(ELBOW, wrist, wrist + body::ALONG_ARM * 0.045, 0.026),
            bone(HIPS, hip, knee, 0.06),
            bone(THIGH, knee, ankle, 0.05),
            bone(KNEE, ankle, vec3(0.075, 0.0, 0.07), 0.045),
        ];
        bones.extend(body::fingers().map(|[knuckle, _, tip]| bone(WRIST, knuckle, tip, 0.014)));
        bones.extend([bone(CHEST, wings::ROOT, wings::ROOT + Vec3::X, 0.1); 2]);
        bones.extend(
            [0.05, -0.05].map(|z| bone(HIPS, vec3(0.05, 0.88, z), vec3(0.15, 0.55, 3.0 * z), 0.08)),
        );
        for left in SHOULDER..SHOULDER + SIDE {
            let Bone {
                parent,
                from,
                to,
                thickness,
            } = bones[left];
            let mirror = vec3(-1.0, 1.0, 1.0);
            let parent = parent.map(|parent| {
                if parent >= SHOULDER {
                    parent + SIDE
                } else {
                    parent
                }
            });
            bones.push(Bone {
                parent,
                from: from * mirror,
                to: to * mirror,
                thickness,
            });
        }
        Self { bones }
    }

    pub fn nodes(&self) -> Vec<Node> {
        let node = |bone: &Bone| {
            let translation = bone.from
                - bone
                    .parent
                    .map_or(Vec3::ZERO, |parent| self.bones[parent].from);
            Node {
                parent: bone.parent,
                transform: Transform {
                    translation,
                    ..Transform::default()
                },
                ..Node::default()
            }
        };
        self.bones.iter().map(node).collect()
    }

    pub fn skin(&self) -> Skin {
        Skin {
            joints: self
                .bones
                .iter()
                .map(|bone| Mat4::from_translation(-bone.from))
                .enumerate()
                .collect(),
        }
    }

    /// Each of `bones` pulls on a vertex less the further the vertex is from that bone's flesh.
    pub fn bind(&self, mesh: Mesh, bones: &[usize]) -> Primitive {
        let is_loose = bones.iter().any(|&bone| bone == SKIRT || bone == PONYTAIL);
        let weights = |vertex: &Vertex| {
            let on_hand = vertex.position.x.abs() > body::ARM[2].x + 0.015;
            let falloff = if is_loose {
                0.035
            } else if on_hand {
                0.004
            } else {
                0.011
            };
            SkinWeights::strongest(bones.iter().map(|&index| {
                let Bone {
                    from,
                    to,
                    thickness,
                    ..
                } = self.bones[index];
                let along = ((vertex.position - from).dot(to - from) / from.distance_squared(to))
                    .clamp(0.0, 1.0);
                let beyond = vertex.position.distance(from.lerp(to, along)) - thickness;
                (index as u32, (-beyond / falloff).max(-80.0).exp())
            }))
        };
        Primitive {
            skin_weights: mesh.vertices.iter().map(weights).collect(),
            mesh,
            ..Primitive::default()
        }
    }
}
