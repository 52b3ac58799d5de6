//! A box around each node and around each subtree, and frustum culling from the roots down.
//!
//! A parent always comes before its children, so both walks are plain loops.

use crate::kit::inputs::character::{Playback, skin_of};
use vkfx_framework::{content::Bounds, prelude::*};

const EMPTY: Bounds = Bounds {
    min: Vec3::MAX,
    max: Vec3::MIN,
};

fn union(a: Bounds, b: Bounds) -> Bounds {
    Bounds {
        min: a.min.min(b.min),
        max: a.max.max(b.max),
    }
}

fn is_empty(bounds: Bounds) -> bool {
    bounds.min.x > bounds.max.x
}

/// The box around a transformed box (Arvo, 1990).
fn transformed(bounds: Bounds, matrix: Mat4) -> Bounds {
    let center = matrix.transform_point3(bounds.center());
    let reach = Mat3::from_mat4(matrix).abs() * (bounds.max - bounds.center());
    Bounds {
        min: center - reach,
        max: center + reach,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Outside,
    Across,
    Inside,
}

/// Six planes that face inwards.
pub struct Frustum {
    planes: [Vec4; 6],
}

impl Frustum {
    /// Each plane is one of Vulkan's clip tests: −w ≤ x ≤ w, −w ≤ y ≤ w and 0 ≤ z ≤ w.
    pub fn of(world_to_clip: Mat4) -> Self {
        let [x, y, z, w] = [0, 1, 2, 3].map(|row| world_to_clip.row(row));
        Self {
            planes: [w + x, w - x, w + y, w - y, z, w - z],
        }
    }

    fn side(&self, bounds: Bounds) -> Side {
        let center = bounds.center();
        let half = bounds.max - bounds.center();
        let mut side = Side::Inside;
        for plane in self.planes {
            let distance = plane.dot(center.extend(1.0));
            let reach = plane.xyz().abs().dot(half);
            if distance < -reach {
                return Side::Outside;
            }
            if distance < reach {
                side = Side::Across;
            }
        }
        side
    }
}

pub struct NodeState {
    parent: Option<usize>,
    /// Around what the node itself draws, in the world.
    pub own: Bounds,
    subtree: Bounds,
    side: Side,
    /// Whether the clip moves it, or one of its ancestors, or deforms it.
    pub moves: bool,
    pub is_visible: bool,
}

impl NodeState {
    pub fn draws(&self) -> bool {
        !is_empty(self.own)
    }
}

/// A primitive at rest, and how far each of its morph targets moves any vertex.
struct Extent {
    rest: Bounds,
    targets: Vec<Vec3>,
}

pub struct Hierarchy {
    pub nodes: Vec<NodeState>,
    extents: Vec<Extent>,
    is_first_update: bool,
}

#[derive(Default)]
pub struct Culling {
    /// Nodes with something to draw that were left out.
    pub culled: u32,
    pub tested: u32,
}

impl Hierarchy {
    pub fn new(playback: &Playback) -> Self {
        let model = &playback.model;
        let mut is_animated = vec![false; model.nodes.len()];
        for channel in playback.clip().iter().flat_map(|clip| &clip.channels) {
            is_animated[channel.node] = true;
        }
        let mut nodes = Vec::<NodeState>::new();
        for (node, is_animated) in model.nodes.iter().zip(is_animated) {
            let moves = is_animated
                || node.skin.is_some()
                || node.parent.is_some_and(|parent| nodes[parent].moves);
            nodes.push(NodeState {
                parent: node.parent,
                own: EMPTY,
                subtree: EMPTY,
                side: Side::Across,
                moves,
                is_visible: true,
            });
        }
        let extents = model.primitives.iter().map(|primitive| Extent {
            rest: primitive.mesh.bounds(),
            targets: (primitive.morph_targets.iter())
                .map(|target| {
                    target
                        .positions
                        .iter()
                        .fold(Vec3::ZERO, |most, step| most.max(step.abs()))
                })
                .collect(),
        });
        Self {
            nodes,
            extents: extents.collect(),
            is_first_update: true,
        }
    }

    /// Fits the boxes to the pose.
    pub fn update(&mut self, playback: &Playback) {
        for index in 0..self.nodes.len() {
            if self.is_first_update || self.nodes[index].moves {
                self.nodes[index].own = self.bounds_of(playback, index);
            }
            self.nodes[index].subtree = self.nodes[index].own;
        }
        for index in (0..self.nodes.len()).rev() {
            if let NodeState {
                parent: Some(parent),
                subtree,
                ..
            } = self.nodes[index]
            {
                self.nodes[parent].subtree = union(self.nodes[parent].subtree, subtree);
            }
        }
        self.is_first_update = false;
    }

    fn bounds_of(&self, Playback { model, pose, .. }: &Playback, node: usize) -> Bounds {
        let posed = |&primitive: &usize| {
            let Extent { rest, targets } = &self.extents[primitive];
            let swell: Vec3 = targets
                .iter()
                .zip(&pose.morph_weights[node])
                .map(|(step, weight)| *step * weight.abs())
                .sum();
            let morphed = Bounds {
                min: rest.min - swell,
                max: rest.max + swell,
            };
            match skin_of(model, node, &model.primitives[primitive]) {
                // A skinned vertex is a blend of where each joint would put it, so it stays among
                // those boxes.
                Some(skin) => pose
                    .joint_matrices(&model.skins[skin])
                    .map(|joint| transformed(morphed, joint))
                    .fold(EMPTY, union),
                None => transformed(morphed, pose.world[node]),
            }
        };
        model.nodes[node]
            .primitives
            .iter()
            .map(posed)
            .fold(EMPTY, union)
    }

    /// Sets `is_visible`. A subtree that is wholly inside or wholly outside needs no more tests.
    pub fn cull(&mut self, frustum: Option<&Frustum>) -> Culling {
        let mut counts = Culling::default();
        for index in 0..self.nodes.len() {
            let mut refine = |side: Side, bounds: Bounds| match frustum {
                None => Side::Inside,
                Some(frustum) if side == Side::Across && !is_empty(bounds) => {
                    counts.tested += 1;
                    frustum.side(bounds)
                }
                Some(_) => side,
            };
            let inherited = self.nodes[index]
                .parent
                .map_or(Side::Across, |parent| self.nodes[parent].side);
            let node = &mut self.nodes[index];
            node.side = refine(inherited, node.subtree);
            let own = if node.own == node.subtree {
                node.side
            } else {
                refine(node.side, node.own)
            };
            node.is_visible = own != Side::Outside;
            counts.culled += u32::from(node.draws() && !node.is_visible);
        }
        counts
    }
}
