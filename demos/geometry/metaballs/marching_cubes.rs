//! Samples the field, counts each cell's vertices, sums the counts into offsets, and writes the
//! vertices there. The last sum is the size of an indirect draw, so the CPU never learns it.

use super::cases;
use vkfx_framework::prelude::*;

/// Invocations in a workgroup, as in `grid.glsl`: the most that every device allows.
const GROUP: u32 = 128;

pub struct MarchingCubes {
    /// Each with its scope's name and its number of workgroups.
    passes: Vec<(&'static str, Pipeline, u32)>,
    buffers: DescriptorSet,
    vertices: Buffer,
    command: Buffer,
}

impl MarchingCubes {
    /// A position and a normal, each padded to four floats.
    pub const VERTICES: VertexBinding<'static> = VertexBinding {
        stride: 32,
        rate: vk::VertexInputRate::VERTEX,
        attributes: &[
            (0, vk::Format::R32G32B32_SFLOAT, 0),
            (1, vk::Format::R32G32B32_SFLOAT, 16),
        ],
    };

    pub fn new(setup: &Setup, field: &DescriptorSet, cells: u32) -> Result<Self> {
        let gpu = setup.gpu;
        let nodes = (cells + 1) * (2 * cells + 1) * (cells + 1);
        let groups = (2 * cells.pow(3)).div_ceil(GROUP);
        // A surface grows with the square of the grid. This is several times what the wax needs.
        let most_vertices = 3 * 48 * cells * cells;
        let buffer = |name, bytes: u32, usage| {
            gpu.create_buffer(
                name,
                bytes.into(),
                usage | BufferUsage::STORAGE_BUFFER,
                MemoryLocation::GpuOnly,
            )
        };
        let vertices = buffer(
            "wax vertices",
            most_vertices * Self::VERTICES.stride,
            BufferUsage::VERTEX_BUFFER,
        )?;
        let command = buffer("wax draw", 16, BufferUsage::INDIRECT_BUFFER)?;
        let all = [
            &gpu.upload_buffer("cases", BufferUsage::STORAGE_BUFFER, &cases::table())?,
            &buffer("samples", 4 * nodes, BufferUsage::empty())?,
            &buffer("cell offsets", 4 * groups * GROUP, BufferUsage::empty())?,
            &buffer("group offsets", 4 * groups, BufferUsage::empty())?,
            &vertices,
            &command,
        ];
        let bindings: Vec<_> = (0..)
            .zip(all)
            .map(|(index, buffer)| Binding::storage_buffer(index, Stages::COMPUTE, buffer))
            .collect();
        let buffers = gpu.create_descriptor_set("marching cubes", &bindings)?;

        let mut passes = Vec::new();
        for (name, groups) in [
            ("sample", nodes.div_ceil(GROUP)),
            ("count", groups),
            ("scan", 1),
            ("emit", groups),
        ] {
            let shader = setup.shader(&format!("{name}.comp"))?;
            let desc = ComputePipelineDesc {
                specialization: &[cells],
                set_layouts: &[&buffers, field],
                ..ComputePipelineDesc::new(&shader)
            };
            passes.push((name, gpu.create_compute_pipeline(name, &desc)?, groups));
        }
        Ok(Self {
            passes,
            buffers,
            vertices,
            command,
        })
    }

    pub fn record(&self, cmd: &Commands, field: &DescriptorSet, field_offset: u32) {
        let compute = (
            Stage::COMPUTE_SHADER,
            Access::SHADER_READ | Access::SHADER_WRITE,
        );
        let draw = (
            Stage::DRAW_INDIRECT | Stage::VERTEX_INPUT,
            Access::INDIRECT_COMMAND_READ | Access::VERTEX_ATTRIBUTE_READ,
        );
        // The last frame may still be drawing from the buffers.
        cmd.pipeline_barrier(&[Barrier::memory(draw, compute)]);
        for (name, pipeline, groups) in &self.passes {
            cmd.scope(name, || {
                cmd.pipeline_barrier(&[Barrier::memory(compute, compute)]);
                cmd.bind_pipeline(pipeline);
                cmd.bind_descriptor_set(pipeline, 0, &self.buffers, &[]);
                cmd.bind_descriptor_set(pipeline, 1, field, &[field_offset]);
                cmd.dispatch(*groups, 1, 1);
            });
        }
        cmd.pipeline_barrier(&[Barrier::memory(compute, draw)]);
    }

    pub fn draw(&self, cmd: &Commands) {
        cmd.bind_vertex_buffer(0, &self.vertices, 0);
        cmd.draw_indirect(&self.command, 0, 1, 16);
    }
}
