//! Per-pixel linked lists. Fragment shaders write them directly, so no render pass knows of them,
//! and every hazard is a barrier here.

use super::Params;
use crate::kit::inputs::paint::Paint;
use vkfx_framework::prelude::*;

/// A colour in four half floats, a depth, and the next node's index.
const NODE_BYTES: u64 = 16;

pub struct Lists {
    /// Each pixel's newest node, and whether it lost any.
    heads: Image,
    /// How many nodes have been asked for, which may be more than there are.
    counter: Buffer,
    /// A copy of the counter for each frame in flight, and whether it has been written yet.
    counts: Buffer,
    has_count: [bool; FRAMES_IN_FLIGHT],
    capacity: u32,
    framebuffer: Framebuffer,
    insert: Pipeline,
    /// The full-screen draw that blends the result, and what it reads.
    pub resolve: Pipeline,
    pub set: DescriptorSet,
}

/// A pass with no colour. Its depth is where an engine's opaque scene would be, to keep hidden
/// glass out of the pool; the studio is behind everything, so here it is only cleared.
fn create_insert_pass(gpu: &Gpu, size: vk::Extent2D) -> Result<Framebuffer> {
    let usage = ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::TRANSIENT_ATTACHMENT;
    let depth = gpu
        .create_image("depth", ImageDesc::new(vk::Format::D16_UNORM, size, usage))?
        .view()?;
    let layout = Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
    let attachment = Attachment::like(&depth, LoadOp::CLEAR, StoreOp::DONT_CARE)
        .layouts(Layout::UNDEFINED, layout);
    let subpass = Subpass {
        depth_stencil: Some((0, layout)),
        ..Subpass::default()
    };
    let write = Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    // Write after write: the last frame's clear of the same depth image.
    let after_last_frame = Dependency::new(
        (vk::SUBPASS_EXTERNAL, Stage::LATE_FRAGMENT_TESTS, write),
        (0, Stage::EARLY_FRAGMENT_TESTS, write),
    );
    gpu.create_framebuffer(
        &gpu.create_render_pass("insert", &[attachment], &[subpass], &[after_last_frame])?,
        &[&depth],
    )
}

impl Lists {
    pub fn new(
        setup: &Setup,
        params: &Params,
        glass: &DescriptorSet,
        paint: &Paint,
        last_pass: &RenderPass,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let wanted =
            f64::from(params.pool) * f64::from(setup.size.width) * f64::from(setup.size.height);
        // Even one pixel may be deep, and a device binds only so much.
        let capacity = (wanted as u32).clamp(
            64,
            gpu.limits().max_storage_buffer_range / NODE_BYTES as u32,
        );
        if capacity < wanted as u32 {
            setup.note(format!(
                "maxStorageBufferRange limits the pool to {capacity} of {wanted:.0} nodes"
            ));
        }
        let buffer =
            |name, size, usage| gpu.create_buffer(name, size, usage, MemoryLocation::GpuOnly);
        let nodes = buffer(
            "nodes",
            u64::from(capacity) * NODE_BYTES,
            BufferUsage::STORAGE_BUFFER,
        )?;
        let counter = buffer(
            "counter",
            4,
            BufferUsage::STORAGE_BUFFER | BufferUsage::TRANSFER_SRC | BufferUsage::TRANSFER_DST,
        )?;
        let counts = gpu.create_buffer(
            "counts",
            4 * FRAMES_IN_FLIGHT as u64,
            BufferUsage::TRANSFER_DST,
            MemoryLocation::GpuToCpu,
        )?;
        let desc = ImageDesc::new(
            vk::Format::R32_UINT,
            setup.size,
            ImageUsage::STORAGE | ImageUsage::TRANSFER_DST,
        );
        let heads = gpu.create_image("heads", desc.array(2))?;
        let bindings = [
            Binding::storage_image(0, Stages::FRAGMENT, &heads.view()?),
            Binding::storage_buffer(1, Stages::FRAGMENT, &nodes),
            Binding::storage_buffer(2, Stages::FRAGMENT, &counter),
        ];
        let set = gpu.create_descriptor_set("lists", &bindings)?;

        let framebuffer = create_insert_pass(gpu, setup.size)?;
        let insert = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[glass, &set]),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        let resolve = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "sort.frag"])?,
            specialization: &[params.layers],
            set_layouts: &[&set],
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(last_pass, 0)
        };
        Ok(Self {
            insert: gpu.create_graphics_pipeline("insert", &insert)?,
            resolve: gpu.create_graphics_pipeline("sort", &resolve)?,
            set,
            has_count: [false; FRAMES_IN_FLIGHT],
            heads,
            counter,
            counts,
            capacity,
            framebuffer,
        })
    }

    /// Empties the lists, fills them with what `draw_glass` draws, and leaves them for fragment
    /// shaders to read.
    pub fn build(&mut self, frame: &Frame, draw_glass: impl Fn(&Pipeline)) {
        let cmd = frame.cmd;
        let count_offset = 4 * frame.slot as u64;
        // The frame that last had this slot has finished, so its count is there without a wait.
        if std::mem::replace(&mut self.has_count[frame.slot], true) {
            let mut count = [0_u32];
            self.counts.read(count_offset, &mut count);
            frame.report("fragments", count[0]);
            frame.report(
                "fragments lost to a full pool",
                count[0].saturating_sub(self.capacity),
            );
        }

        let shader = Stage::FRAGMENT_SHADER;
        let transfer = Stage::ALL_TRANSFER;
        let read = Access::SHADER_STORAGE_READ;
        let write = Access::SHADER_STORAGE_WRITE;
        let cleared = (
            transfer,
            Access::TRANSFER_WRITE,
            Layout::TRANSFER_DST_OPTIMAL,
        );
        cmd.scope("clear", || {
            // The last frame's sort read the heads, and its copy read the counter.
            cmd.pipeline_barrier(&[
                Barrier::image(
                    &self.heads,
                    (shader, Access::NONE, Layout::UNDEFINED),
                    cleared,
                ),
                Barrier::buffer(
                    &self.counter,
                    (transfer, Access::NONE),
                    (transfer, Access::TRANSFER_WRITE),
                ),
            ]);
            cmd.clear_image(
                &self.heads,
                Layout::TRANSFER_DST_OPTIMAL,
                Clear::Uint([0; 4]),
            );
            cmd.fill_buffer(&self.counter, 0);
            // The nodes need no clearing, and the chain through the heads puts their writes after
            // that sort.
            cmd.pipeline_barrier(&[
                Barrier::image(
                    &self.heads,
                    cleared,
                    (shader, read | write, Layout::GENERAL),
                ),
                Barrier::buffer(
                    &self.counter,
                    (transfer, Access::TRANSFER_WRITE),
                    (shader, read | write),
                ),
            ]);
        });

        cmd.begin_render_pass("insert", &self.framebuffer, &[Clear::DepthStencil(1.0, 0)]);
        cmd.bind_pipeline(&self.insert);
        cmd.bind_descriptor_set(&self.insert, 1, &self.set, &[]);
        draw_glass(&self.insert);
        cmd.end_render_pass();

        cmd.pipeline_barrier(&[
            // For this frame's sort, and for the next frame's writes to the same nodes.
            Barrier::memory((shader, write), (shader, read | write)),
            Barrier::buffer(
                &self.counter,
                (shader, write),
                (transfer, Access::TRANSFER_READ),
            ),
        ]);
        cmd.copy_buffer(
            &self.counter,
            &self.counts,
            vk::BufferCopy {
                src_offset: 0,
                dst_offset: count_offset,
                size: 4,
            },
        );
        // Read after write: the host reads the count when this slot comes round again.
        cmd.pipeline_barrier(&[Barrier::buffer(
            &self.counts,
            (transfer, Access::TRANSFER_WRITE),
            (Stage::HOST, Access::HOST_READ),
        )]);
    }
}
