//! A tessellator in a compute shader. A workgroup for each coarse triangle takes room in two
//! buffers by atomic adds, and one of those counters is the size of an indirect draw.

use super::Push;
use vkfx_framework::prelude::*;

/// The largest storage buffer that every device can bind.
const MOST_BYTES: u64 = 1 << 27;
/// Workgroups in a row of the dispatch, since one row may be too short for all.
const ROW: u32 = 256;
/// A `VkDrawIndexedIndirectCommand` for one instance of nothing, and then the count of vertices.
const NOTHING_YET: [u32; 6] = [0, 1, 0, 0, 0, 0];

pub struct Divider {
    /// What was asked for, or as much as there is room for.
    pub most_level: u32,
    triangles: u32,
    pipeline: Pipeline,
    set: DescriptorSet,
    vertices: Buffer,
    indices: Buffer,
    counters: Buffer,
    nothing_yet: Buffer,
}

impl Divider {
    /// The position and its displacement, the smooth normal, and the colour.
    pub const VERTICES: VertexBinding<'static> = VertexBinding {
        stride: 48,
        rate: vk::VertexInputRate::VERTEX,
        attributes: &[
            (0, vk::Format::R32G32B32A32_SFLOAT, 0),
            (1, vk::Format::R32G32B32_SFLOAT, 16),
            (2, vk::Format::R32G32B32_SFLOAT, 32),
        ],
    };

    pub fn new(
        setup: &Setup,
        cage: &Mesh,
        height_map: &DescriptorSet,
        specialization: &[u32],
        wanted_level: u32,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let triangles = cage.indices.len() as u64 / 3;
        let vertex_bytes = |level: u32| {
            triangles * u64::from((level + 1) * (level + 2) / 2 * Self::VERTICES.stride)
        };
        let most_level = (1..=wanted_level)
            .rfind(|&level| vertex_bytes(level) <= MOST_BYTES)
            .with_context(|| {
                format!("{triangles} triangles are too many to divide in a compute pass")
            })?;
        if most_level < wanted_level {
            setup.note(format!(
                "to fit its buffer, the compute pass cuts an edge into at most {most_level}"
            ));
        }
        let buffer = |name, bytes, usage| {
            gpu.create_buffer(
                name,
                bytes,
                usage | BufferUsage::STORAGE_BUFFER,
                MemoryLocation::GpuOnly,
            )
        };
        let vertices = buffer(
            "divided vertices",
            vertex_bytes(most_level),
            BufferUsage::VERTEX_BUFFER,
        )?;
        let indices = buffer(
            "divided indices",
            triangles * u64::from(12 * most_level * most_level),
            BufferUsage::INDEX_BUFFER,
        )?;
        let counters = buffer(
            "counters",
            size_of_val(&NOTHING_YET) as u64,
            BufferUsage::INDIRECT_BUFFER | BufferUsage::TRANSFER_DST,
        )?;
        let corner = |vertex: &Vertex| {
            [
                vertex.position.extend(0.0),
                vertex.normal.extend(0.0),
                vertex.color,
            ]
        };
        let corners: Vec<_> = cage.triangles().flatten().map(corner).collect();
        let corners = gpu.upload_buffer("corners", BufferUsage::STORAGE_BUFFER, &corners)?;
        let bindings: Vec<_> = (0..)
            .zip([&corners, &vertices, &indices, &counters])
            .map(|(index, buffer)| Binding::storage_buffer(index, Stages::COMPUTE, buffer))
            .collect();
        let set = gpu.create_descriptor_set("divider", &bindings)?;
        let shader = setup.shader("divide.comp")?;
        let desc = ComputePipelineDesc {
            specialization,
            set_layouts: &[&set, height_map],
            push_constants: Some(Push::LAYOUT),
            ..ComputePipelineDesc::new(&shader)
        };
        Ok(Self {
            pipeline: gpu.create_compute_pipeline("divide", &desc)?,
            nothing_yet: gpu.upload_buffer(
                "nothing yet",
                BufferUsage::TRANSFER_SRC,
                &NOTHING_YET,
            )?,
            triangles: triangles as u32,
            most_level,
            set,
            vertices,
            indices,
            counters,
        })
    }

    pub fn record(&self, cmd: &Commands, height_map: &DescriptorSet, push: &Push) {
        let draw = (
            Stage::DRAW_INDIRECT | Stage::VERTEX_INPUT,
            Access::INDIRECT_COMMAND_READ | Access::INDEX_READ | Access::VERTEX_ATTRIBUTE_READ,
        );
        let reset = (Stage::ALL_TRANSFER, Access::TRANSFER_WRITE);
        let divide = (
            Stage::COMPUTE_SHADER,
            Access::SHADER_READ | Access::SHADER_WRITE,
        );
        cmd.scope("divide", || {
            // The last frame may still be drawing from the buffers.
            cmd.pipeline_barrier(&[Barrier::memory(draw, reset), Barrier::memory(draw, divide)]);
            cmd.copy_buffer(
                &self.nothing_yet,
                &self.counters,
                vk::BufferCopy::default().size(self.counters.size),
            );
            cmd.pipeline_barrier(&[Barrier::buffer(&self.counters, reset, divide)]);
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[]);
            cmd.bind_descriptor_set(&self.pipeline, 1, height_map, &[]);
            cmd.push_constants(&self.pipeline, push);
            cmd.dispatch(ROW, self.triangles.div_ceil(ROW), 1);
            cmd.pipeline_barrier(&[Barrier::memory(divide, draw)]);
        });
    }

    pub fn draw(&self, cmd: &Commands) {
        cmd.bind_vertex_buffer(0, &self.vertices, 0);
        cmd.bind_index_buffer(&self.indices, 0, vk::IndexType::UINT32);
        cmd.draw_indexed_indirect(&self.counters, 0, 1, 20);
    }
}
