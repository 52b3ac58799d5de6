//! Splits a mesh into draws that each need only a few bones, for a vertex shader that cannot index.

use crate::kit::inputs::character::Character;
use std::{
    collections::{BTreeSet, HashMap},
    ops::Range,
};
use vkfx_framework::prelude::*;

/// Three corners of four bones each, so any triangle fits in a batch.
pub const SLOTS: usize = 12;

/// A vertex's weight for each of its batch's bones.
pub type SlotWeights = [f32; SLOTS];

pub struct Batch {
    pub indices: Range<u32>,
    pub material: usize,
    /// The character's bone in each slot.
    pub bones: Vec<u32>,
}

/// The character's mesh with each batch's triangles together. Vertices on a border are copied.
pub struct Split {
    pub mesh: Mesh,
    pub weights: Vec<SlotWeights>,
    /// Which of the character's vertices each one is.
    pub originals: Vec<usize>,
    pub batches: Vec<Batch>,
}

struct Group {
    material: usize,
    bones: BTreeSet<u32>,
    corners: Vec<u32>,
}

/// The bones that pull on a vertex, and how hard.
fn influences(character: &Character, vertex: u32) -> impl Iterator<Item = (u32, f32)> {
    let skin = character.weights[vertex as usize];
    (0..4)
        .map(move |i| (skin.joints[i], skin.weights[i]))
        .filter(|&(_, weight)| weight > 0.0)
}

/// Puts each triangle in the group that has to grow least for it.
fn group(character: &Character, most_bones: usize) -> Vec<Group> {
    let mut groups = Vec::<Group>::new();
    for part in &character.parts {
        let indices =
            &character.mesh.indices[part.indices.start as usize..part.indices.end as usize];
        for corners in indices.chunks(3) {
            let pulls = corners
                .iter()
                .flat_map(|&corner| influences(character, corner));
            let bones: BTreeSet<u32> = pulls.map(|(bone, _)| bone).collect();
            let growth = |group: &Group| {
                let added = bones.difference(&group.bones).count();
                let fits = added == 0 || group.bones.len() + added <= most_bones;
                (fits && group.material == part.material).then_some(added)
            };
            let best = groups
                .iter()
                .enumerate()
                .filter_map(|(at, group)| Some((growth(group)?, at)))
                .min();
            if let Some((_, at)) = best {
                groups[at].bones.extend(bones);
                groups[at].corners.extend(corners);
            } else {
                groups.push(Group {
                    material: part.material,
                    bones,
                    corners: corners.to_vec(),
                });
            }
        }
    }
    groups
}

pub fn split(character: &Character, most_bones: usize) -> Split {
    let mut split = Split {
        mesh: Mesh::default(),
        weights: vec![],
        originals: vec![],
        batches: vec![],
    };
    for group in group(character, most_bones) {
        let start = split.mesh.indices.len() as u32;
        let mut copies = HashMap::new();
        for corner in group.corners {
            let copy = *copies.entry(corner).or_insert_with(|| {
                let mut weights = [0.0; SLOTS];
                for (bone, weight) in influences(character, corner) {
                    weights[group.bones.range(..bone).count()] += weight;
                }
                split.weights.push(weights);
                split.originals.push(corner as usize);
                split
                    .mesh
                    .vertices
                    .push(character.mesh.vertices[corner as usize]);
                split.weights.len() as u32 - 1
            });
            split.mesh.indices.push(copy);
        }
        let indices = start..split.mesh.indices.len() as u32;
        let bones = Vec::from_iter(group.bones);
        split.batches.push(Batch {
            indices,
            material: group.material,
            bones,
        });
    }
    split
}
