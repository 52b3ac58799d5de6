//! An indirect dispatch lists the draws, and counts them.

use super::{Board, CELLS};
use vkfx_framework::prelude::*;

const STRIDE: u32 = 20;
/// Of the number of filled cells, in `Counts` of `list.comp`.
const COUNT_OFFSET: u64 = 4;

params! {
    struct Params {
        /// Whether the draws have indices.
        indexed: bool = false, rebuild();
        /// Whether the GPU gives their number.
        counted: bool = true;
    }
}

pub struct Indirect {
    board: Board,
    list: Pipeline,
    set: DescriptorSet,
    groups: Buffer,
    draws: Buffer,
    counts: Buffer,
    indices: Buffer,
}

impl Demo for Indirect {
    const INFO: Info = Info {
        id: "indirect",
        features: &["multiDrawIndirect", "drawIndirectCount"],
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let written = BufferUsage::STORAGE_BUFFER | BufferUsage::INDIRECT_BUFFER;
        let draws = gpu.create_buffer(
            "draws",
            (CELLS * STRIDE).into(),
            written,
            MemoryLocation::GpuOnly,
        )?;
        let counts = gpu.upload_buffer("counts", written, &[0_u32; 2])?;
        let bindings = [
            Binding::storage_buffer(0, Stages::COMPUTE, &draws),
            Binding::storage_buffer(1, Stages::COMPUTE, &counts),
        ];
        let set = gpu.create_descriptor_set("list", &bindings)?;
        let shader = setup.shader("list.comp")?;
        let list = ComputePipelineDesc {
            specialization: &[params.indexed.into()],
            set_layouts: &[&set],
            ..ComputePipelineDesc::new(&shader)
        };
        let board = Board::new(setup, |base| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["cell.vert", "flat.frag"])?,
                topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
                ..base
            };
            gpu.create_graphics_pipeline("cells", &desc)
        })?;
        Ok(Self {
            board,
            list: gpu.create_compute_pipeline("list", &list)?,
            set,
            groups: gpu.upload_buffer("groups", BufferUsage::INDIRECT_BUFFER, &[0, CELLS, 1, 1])?,
            draws,
            counts,
            indices: gpu.upload_buffer("indices", BufferUsage::INDEX_BUFFER, &[0_u16, 1, 2, 3])?,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let Self { draws, counts, .. } = &*self;
        let clearing = (Stage::CLEAR, Access::TRANSFER_WRITE);
        let listing = (
            Stage::COMPUTE_SHADER,
            Access::SHADER_READ | Access::SHADER_WRITE,
        );
        let drawing = (Stage::DRAW_INDIRECT, Access::INDIRECT_COMMAND_READ);
        cmd.scope("list", || {
            // Write after read: the last frame drew from both buffers.
            cmd.pipeline_barrier(&[Barrier::memory(drawing, clearing)]);
            cmd.fill_buffer(counts, 0);
            // Read after write: the shader counts up from these zeros.
            cmd.pipeline_barrier(&[Barrier::memory(clearing, listing)]);
            cmd.bind_pipeline(&self.list);
            cmd.bind_descriptor_set(&self.list, 0, &self.set, &[]);
            cmd.dispatch_indirect(&self.groups, 4);
            // Read after write: the draws read the list and its length.
            cmd.pipeline_barrier(&[Barrier::memory(listing, drawing)]);
        });
        self.board.record(cmd, || {
            cmd.bind_index_buffer(&self.indices, 0, vk::IndexType::UINT16);
            match (params.indexed, params.counted) {
                (false, false) => cmd.draw_indirect(draws, 0, CELLS / 2, STRIDE),
                (true, false) => cmd.draw_indexed_indirect(draws, 0, CELLS / 2, STRIDE),
                (false, true) => {
                    cmd.draw_indirect_count(draws, 0, counts, COUNT_OFFSET, CELLS, STRIDE)
                }
                (true, true) => {
                    cmd.draw_indexed_indirect_count(draws, 0, counts, COUNT_OFFSET, CELLS, STRIDE)
                }
            }
        });
        Ok(())
    }
}
