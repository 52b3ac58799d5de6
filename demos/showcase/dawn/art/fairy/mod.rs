//! A rigged fairy, about 1.55 tall and facing +Z, with 50 face targets and one clip that uses both.
//!
//! Each vertex's alpha is its occlusion: the share of the surroundings that it sees.

mod body;
mod dress;
mod expressions;
mod face;
mod hair;
mod head;
pub mod maps;
mod performance;
mod skeleton;
mod wings;

pub use expressions::{EXPRESSIONS, MODIFIERS};

use crate::kit::modelling::noise::smoothstep;
use expressions::Muscles;
use rayon::prelude::*;
use skeleton::{CHEST, HEAD, HIPS, PONYTAIL, Skeleton};
use std::sync::Arc;
use vkfx_framework::{
    content::{Material, MorphTarget, Node, Primitive},
    prelude::*,
};

/// The indices of the model's materials.
pub const SKIN: usize = 0;
pub const LEAF: usize = 1;
pub const HAIR: usize = 2;
pub const WING: usize = 3;

pub struct Fairy {
    /// The face is its first primitive, and the only one with morph targets.
    pub model: Arc<Model>,
    /// For each target, the change in each vertex's occlusion.
    pub occlusion_changes: Vec<Vec<f32>>,
}

pub static FAIRY: Cached<Fairy> = Cached::new(|| {
    head::prepare();
    let skeleton = Skeleton::new();
    let ((mut face, occlusion_changes), mut primitives) =
        rayon::join(|| morphing_face(&skeleton), || figure(&skeleton));
    face.material = SKIN;
    primitives.insert(0, face);
    occlude(&mut primitives);

    let mut nodes = skeleton.nodes();
    nodes.push(Node {
        name: "fairy".into(),
        primitives: (0..primitives.len()).collect(),
        skin: Some(0),
        morph_weights: vec![0.0; occlusion_changes.len()],
        ..Node::default()
    });
    let model = Model {
        animations: vec![performance::clip(&skeleton, nodes.len() - 1)],
        materials: ["skin", "leaf", "hair", "wing"]
            .map(|name| Material {
                name: name.into(),
                ..Material::default()
            })
            .into(),
        skins: vec![skeleton.skin()],
        nodes,
        primitives,
        ..Model::default()
    };
    Fairy {
        model: Arc::new(model),
        occlusion_changes,
    }
});

/// The face at rest, and its difference from the face of each expression and modifier.
fn morphing_face(skeleton: &Skeleton) -> (Primitive, Vec<Vec<f32>>) {
    let posed = |muscles: &Muscles| face::mesh(muscles).transformed(head::TO_BODY);
    let rest = posed(&Muscles::default());
    let poses: Vec<_> = EXPRESSIONS
        .iter()
        .chain(&MODIFIERS)
        .map(|(_, pulls)| Muscles::of(pulls))
        .collect();
    let difference = |muscles: &Muscles| {
        let mesh = posed(muscles);
        let pairs = || mesh.vertices.iter().zip(&rest.vertices);
        let target = MorphTarget {
            positions: pairs()
                .map(|(moved, rest)| moved.position - rest.position)
                .collect(),
            normals: pairs()
                .map(|(moved, rest)| moved.normal - rest.normal)
                .collect(),
        };
        (
            target,
            pairs()
                .map(|(moved, rest)| moved.color.w - rest.color.w)
                .collect::<Vec<_>>(),
        )
    };
    let (morph_targets, occlusion_changes) = poses.par_iter().map(difference).unzip();
    (
        Primitive {
            morph_targets,
            ..skeleton.bind(rest, &[HEAD])
        },
        occlusion_changes,
    )
}

fn figure(skeleton: &Skeleton) -> Vec<Primitive> {
    let flesh = skeleton::flesh();
    let pieces = [
        (SKIN, body::mesh(), &flesh[..]),
        (LEAF, dress::bodice(), &[HIPS, skeleton::SPINE, CHEST]),
        (LEAF, dress::skirt(), &skeleton::SKIRT_BONES),
        (LEAF, dress::cuffs_and_slippers(), &flesh),
        (LEAF, dress::garland().transformed(head::TO_BODY), &[HEAD]),
        (HAIR, hair::combed().transformed(head::TO_BODY), &[HEAD]),
        (
            HAIR,
            hair::ponytail().transformed(head::TO_BODY),
            &[HEAD, PONYTAIL, PONYTAIL + 1, PONYTAIL + 2],
        ),
    ];
    let wings = wings::meshes().map(|(bone, mesh)| Primitive {
        material: WING,
        ..skeleton.bind(mesh, &[bone])
    });
    pieces
        .into_iter()
        .map(|(material, mesh, bones)| Primitive {
            material,
            ..skeleton.bind(mesh, bones)
        })
        .chain(wings)
        .collect()
}

/// Darkens each vertex by how close the body, the head, the hair and the skirt stay along a few
/// rays.
fn occlude(primitives: &mut [Primitive]) {
    let to_head = head::TO_BODY.inverse();
    let scale = head::TO_BODY.x_axis.x;
    let body = body::clay();
    let head = head::clay();
    let distance = |point: Vec3| {
        let near_head = to_head.transform_point3(point);
        body.distance(point).min(head.distance(near_head) * scale)
    };
    for primitive in primitives
        .iter_mut()
        .filter(|primitive| primitive.material <= LEAF)
    {
        primitive.mesh.vertices.par_iter_mut().for_each(|vertex| {
            let point = vertex.position;
            let start = distance(vertex.position).min(0.0);
            let rays = [(0.012, 0.0), (0.03, 0.4), (0.06, 0.7)].map(|(reach, rise)| {
                let end = point + (vertex.normal + Vec3::Y * rise).normalize() * reach;
                ((distance(end) - start) / reach / (1.0 - 0.4 * rise)).clamp(0.0, 1.0)
            });
            // The head shades the neck from further off than the rays reach.
            let under_chin = smoothstep(0.09, 0.03, point.distance(vec3(0.0, 1.295, 0.01)))
                * f32::from(primitive.morph_targets.is_empty());
            let open = (0.42 + 0.58 * rays.iter().sum::<f32>() / 3.0) * (1.0 - 0.45 * under_chin);
            let covered = if primitive.material == SKIN {
                dress::shade(point) * hair::shade(to_head.transform_point3(point))
            } else {
                1.0
            };
            vertex.color.w *= open * covered;
        });
    }
}
