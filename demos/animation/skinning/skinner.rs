//! What differs between the methods: the second vertex stream, and what is uploaded each frame.

use super::{
    Coloring, Method, Params,
    batches::{self, Batch, SLOTS, SlotWeights},
};
use crate::kit::{
    inputs::character::{Character, PosedVertex, WEIGHTS_BINDING},
    stages::circus::{Circus, Pipelines},
};
use vkfx_framework::{content::SkinWeights, prelude::*};

block! {
    struct Palette {
        bones: [Mat4; Character::MOST_BONES],
    }
}

block! {
    struct BatchBones {
        bones: [Mat4; SLOTS],
    }
}

const SLOT_WEIGHTS_BINDING: VertexBinding<'static> = VertexBinding {
    stride: size_of::<SlotWeights>() as u32,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[
        (5, vk::Format::R32G32B32A32_SFLOAT, 0),
        (6, vk::Format::R32G32B32A32_SFLOAT, 16),
        (7, vk::Format::R32G32B32A32_SFLOAT, 32),
    ],
};

/// The rest of a [`Vertex`], when position and normal come from the CPU.
const UNSKINNED_BINDING: VertexBinding<'static> = VertexBinding {
    attributes: {
        let [_position, _normal, rest @ ..] = Vertex::BINDING.attributes else {
            unreachable!()
        };
        rest
    },
    ..Vertex::BINDING
};

enum Source {
    Cpu { posed: Vec<PosedVertex> },
    Batches { weights: Buffer, set: DescriptorSet },
    Palette { weights: Buffer, set: DescriptorSet },
}

pub struct Skinner {
    pub pipelines: Pipelines,
    source: Source,
    mesh: MeshBuffers,
    draws: Vec<Batch>,
    materials: Vec<DescriptorSet>,
    /// Vertices or bones: mapped, with a region for each frame in flight. Both block sizes are
    /// multiples of 256 bytes, which is the strictest alignment that a device may ask of a dynamic
    /// offset.
    uploads: Buffer,
    region: usize,
}

impl Skinner {
    pub fn new(
        setup: &Setup,
        circus: &Circus,
        character: &Character,
        params: &Params,
        cull_mode: vk::CullModeFlags,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let split = match params.method {
            Method::Batches => batches::split(character, params.batch_bones as usize),
            Method::Cpu | Method::Palette => whole(character),
        };
        let region = match params.method {
            Method::Cpu => split.mesh.vertices.len() * size_of::<PosedVertex>(),
            Method::Batches => split.batches.len() * size_of::<BatchBones>(),
            Method::Palette => size_of::<Palette>(),
        };
        let bytes = (region * FRAMES_IN_FLIGHT) as u64;
        let usage = BufferUsage::VERTEX_BUFFER | BufferUsage::UNIFORM_BUFFER;
        let uploads = gpu.create_buffer("skin uploads", bytes, usage, MemoryLocation::CpuToGpu)?;
        // A batch leaves its spare slots unwritten. Their weight is 0, but 0 × NaN is not.
        uploads.write(0, &vec![0u8; bytes as usize]);

        let posed_attributes = PosedVertex::attributes(0);
        let (shader, vertex_input, source) = match params.method {
            Method::Cpu => {
                let posed = vec![PosedVertex::default(); split.mesh.vertices.len()];
                (
                    "cpu.vert",
                    [UNSKINNED_BINDING, PosedVertex::binding(&posed_attributes)],
                    Source::Cpu { posed },
                )
            }
            Method::Batches => {
                let weights =
                    gpu.upload_buffer("weights", BufferUsage::VERTEX_BUFFER, &split.weights)?;
                let bones =
                    Binding::uniform_buffer_dynamic::<BatchBones>(0, Stages::VERTEX, &uploads);
                let set = gpu.create_descriptor_set("batch bones", &[bones])?;
                (
                    "batch.vert",
                    [Vertex::BINDING, SLOT_WEIGHTS_BINDING],
                    Source::Batches { weights, set },
                )
            }
            Method::Palette => {
                let weights =
                    gpu.upload_buffer("weights", BufferUsage::VERTEX_BUFFER, &character.weights)?;
                let bones = Binding::uniform_buffer_dynamic::<Palette>(0, Stages::VERTEX, &uploads);
                let set = gpu.create_descriptor_set("palette", &[bones])?;
                (
                    "palette.vert",
                    [Vertex::BINDING, WEIGHTS_BINDING],
                    Source::Palette { weights, set },
                )
            }
        };
        let mut sets = vec![&circus.set, &circus.plain];
        if let Source::Batches { set, .. } | Source::Palette { set, .. } = &source {
            sets.push(set);
        }
        let desc = GraphicsPipelineDesc {
            set_layouts: &sets,
            vertex_input: &vertex_input,
            cull_mode,
            ..GraphicsPipelineDesc::new(&circus.pass.render_pass, 0)
        };
        let materials = match params.view {
            Coloring::Lit => character.materials(gpu)?,
            _ => vec![circus.plain.clone(); character.playback.model.materials.len()],
        };
        Ok(Self {
            pipelines: circus.pipelines(setup, shader, desc)?,
            mesh: gpu.upload_mesh(
                "character",
                &colored(&split, &character.weights, params.view),
            )?,
            draws: split.batches,
            source,
            materials,
            uploads,
            region,
        })
    }

    pub fn draw_count(&self) -> usize {
        self.draws.len()
    }

    /// Writes what this frame's draws read, and returns how many bytes that was.
    pub fn upload(&mut self, character: &Character, slot: usize) -> usize {
        let start = self.region * slot;
        let palette = &character.palette[..];
        match &mut self.source {
            Source::Cpu { posed } => {
                let sources = character.mesh.vertices.iter().zip(&character.weights);
                for (out, (vertex, skin)) in posed.iter_mut().zip(sources) {
                    let matrix: Mat4 = (0..4)
                        .map(|i| palette[skin.joints[i] as usize] * skin.weights[i])
                        .sum();
                    out.position = matrix.transform_point3(vertex.position);
                    out.normal = matrix.transform_vector3(vertex.normal);
                }
                self.uploads.write(start as u64, posed);
                self.region
            }
            Source::Batches { .. } => {
                for (index, batch) in self.draws.iter().enumerate() {
                    let mut bones = [Mat4::ZERO; SLOTS];
                    for (out, &bone) in bones.iter_mut().zip(&batch.bones) {
                        *out = palette[bone as usize];
                    }
                    let offset = start + index * size_of::<BatchBones>();
                    self.uploads
                        .write(offset as u64, &bones[..batch.bones.len()]);
                }
                self.draws
                    .iter()
                    .map(|batch| batch.bones.len() * size_of::<Mat4>())
                    .sum()
            }
            Source::Palette { .. } => {
                self.uploads.write(start as u64, palette);
                size_of_val(palette)
            }
        }
    }

    /// `ring` is set 0, with its offset.
    pub fn draw(
        &self,
        cmd: &Commands,
        pipeline: &Pipeline,
        slot: usize,
        (ring, offset): (&DescriptorSet, u32),
    ) {
        let start = self.region * slot;
        cmd.bind_pipeline(pipeline);
        cmd.bind_descriptor_set(pipeline, 0, ring, &[offset]);
        self.mesh.bind(cmd);
        match &self.source {
            Source::Cpu { .. } => cmd.bind_vertex_buffer(1, &self.uploads, start as u64),
            Source::Batches { weights, .. } => cmd.bind_vertex_buffer(1, weights, 0),
            Source::Palette { weights, set } => {
                cmd.bind_vertex_buffer(1, weights, 0);
                cmd.bind_descriptor_set(pipeline, 2, set, &[start as u32]);
            }
        }
        for (index, draw) in self.draws.iter().enumerate() {
            cmd.bind_descriptor_set(pipeline, 1, &self.materials[draw.material], &[]);
            if let Source::Batches { set, .. } = &self.source {
                cmd.bind_descriptor_set(
                    pipeline,
                    2,
                    set,
                    &[(start + index * size_of::<BatchBones>()) as u32],
                );
            }
            cmd.draw_indexed(draw.indices.clone(), 0, 0..1);
        }
    }
}

/// The mesh as it is, with a draw for each part.
fn whole(character: &Character) -> batches::Split {
    let parts = character.parts.iter();
    batches::Split {
        mesh: character.mesh.clone(),
        weights: Vec::new(),
        originals: (0..character.weights.len()).collect(),
        batches: parts
            .map(|part| Batch {
                indices: part.indices.clone(),
                material: part.material,
                bones: Vec::new(),
            })
            .collect(),
    }
}

fn colored(split: &batches::Split, weights: &[SkinWeights], view: Coloring) -> Mesh {
    // Steps of the golden angle keep neighbouring hues apart.
    let hue = |index: u32| {
        (vec3(0.0, 2.1, 4.2) + index as f32 * 2.4)
            .map(|angle| 0.04 + 0.2 * (1.0 + angle.cos()).powi(2))
            .extend(1.0)
    };
    let mut mesh = split.mesh.clone();
    for (draw, batch) in (0..).zip(&split.batches) {
        for &index in &split.mesh.indices[batch.indices.start as usize..batch.indices.end as usize]
        {
            let color = &mut mesh.vertices[index as usize].color;
            let skin = weights[split.originals[index as usize]];
            match view {
                Coloring::Lit => {}
                Coloring::Bones => {
                    *color = (0..4).map(|i| hue(skin.joints[i]) * skin.weights[i]).sum()
                }
                Coloring::Draws => *color = hue(draw),
            }
        }
    }
    mesh
}
