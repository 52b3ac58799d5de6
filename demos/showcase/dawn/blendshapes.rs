//! Every morph target's differences in one buffer, and the short list of those that a draw needs.

use super::art::fairy::FAIRY;
use crate::kit::inputs::character::Character;
use vkfx_framework::{content::Pose, glam::UVec4, prelude::*};

/// A draw with more keeps the heaviest.
const MOST_ACTIVE: usize = 64;

block! {
    /// Four targets to a vector. An offset plus `gl_VertexIndex` is that vertex's place in the
    /// buffer.
    pub struct Active {
        offsets: [UVec4; MOST_ACTIVE / 4],
        amounts: [Vec4; MOST_ACTIVE / 4],
    }
}

/// Where one part's targets lie.
struct Targets {
    node: usize,
    count: usize,
    /// The first target's offset, which wraps below 0 to cancel the part's first vertex.
    offset: u32,
    vertices: u32,
}

/// A target that a draw adds: where its differences start, and how much of them.
#[derive(Clone, Copy)]
struct Chosen {
    offset: u32,
    weight: f32,
}

pub struct Blendshapes {
    /// For each vertex of each target: the position, then the normal with the occlusion in w.
    pub differences: Buffer,
    /// The numbers of targets that the vertex shader is specialised for, ascending. A draw takes
    /// the first that is enough.
    pub counts: Vec<u32>,
    parts: Vec<Targets>,
}

impl Blendshapes {
    pub fn new(gpu: &Gpu, character: &Character, is_fairy: bool) -> Result<Self> {
        let fairy = is_fairy.then(|| FAIRY.get());
        // The first entry keeps the buffer from being empty.
        let mut differences = vec![[Vec4::ZERO; 2]];
        let mut parts = Vec::new();
        let mut first_vertex = 0;
        for (node, primitive) in character.playback.model.instances() {
            let count = primitive.morph_targets.len();
            let vertices = primitive.mesh.vertices.len() as u32;
            parts.push(Targets {
                node,
                count,
                offset: (differences.len() as u32).wrapping_sub(first_vertex),
                vertices,
            });
            for (index, target) in primitive.morph_targets.iter().enumerate() {
                let occlusion = |vertex: usize| {
                    fairy
                        .as_ref()
                        .map_or(0.0, |fairy| fairy.occlusion_changes[index][vertex])
                };
                let pairs = target.positions.iter().zip(&target.normals).enumerate();
                differences.extend(pairs.map(|(at, (position, normal))| {
                    [position.extend(0.0), normal.extend(occlusion(at))]
                }));
            }
            first_vertex += vertices;
        }
        let bytes = size_of_val(&differences[..]);
        let limit = gpu.limits().max_storage_buffer_range as usize;
        ensure!(
            bytes <= limit,
            "the morph targets take {} MiB, and this device binds at most {}",
            bytes >> 20,
            limit >> 20
        );

        let most = parts
            .iter()
            .map(|part| part.count)
            .max()
            .unwrap_or(0)
            .min(MOST_ACTIVE) as u32;
        let mut counts: Vec<u32> = [0, 1, 2, 4, 8, 16]
            .into_iter()
            .filter(|&count| count < most)
            .collect();
        counts.push(most);
        Ok(Self {
            differences: gpu.upload_buffer(
                "morph differences",
                BufferUsage::STORAGE_BUFFER,
                &differences,
            )?,
            counts,
            parts,
        })
    }

    /// The targets of one part whose weight is not 0, and how many they are. The target `held`
    /// replaces the pose's, and `added` joins them.
    pub fn active(
        &self,
        part: usize,
        pose: &Pose,
        held: Option<usize>,
        added: Option<usize>,
    ) -> (Active, u32) {
        let part = &self.parts[part];
        let mut count = 0;
        // Spare places read the first target, with a weight of 0.
        let mut chosen = [Chosen {
            offset: part.offset,
            weight: 0.0,
        }; MOST_ACTIVE];
        for (target, &posed) in pose.morph_weights[part.node]
            .iter()
            .take(part.count)
            .enumerate()
        {
            let weight = held.map_or(posed, |held| f32::from(held == target))
                + f32::from(added == Some(target));
            if weight == 0.0 {
                continue;
            }
            let lightest = || {
                (0..MOST_ACTIVE)
                    .min_by(|&a, &b| chosen[a].weight.abs().total_cmp(&chosen[b].weight.abs()))
            };
            let place = if count < MOST_ACTIVE {
                count
            } else {
                lightest().unwrap_or(0)
            };
            if weight.abs() > chosen[place].weight.abs() {
                chosen[place] = Chosen {
                    offset: part.offset.wrapping_add(target as u32 * part.vertices),
                    weight,
                };
            }
            count = (count + 1).min(MOST_ACTIVE);
        }
        let four = |group: usize| [0, 1, 2, 3].map(|lane| chosen[4 * group + lane]);
        let active = Active {
            offsets: std::array::from_fn(|group| four(group).map(|target| target.offset).into()),
            amounts: std::array::from_fn(|group| four(group).map(|target| target.weight).into()),
        };
        (active, count as u32)
    }
}
