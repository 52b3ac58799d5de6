//! The CPU rewrites every vertex each frame; there are three ways to get them to the GPU safely.
//!
//! The surface itself is in `art/silk.rs`. `state-program` has the GPU write a buffer instead.

mod art;

use crate::kit::{
    stages::backdrop::Backdrop,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use art::silk::{Silk, SilkVertex};
use vkfx_framework::prelude::*;

choices! {
    enum Method { Ring = "ring", Staging = "staging", Stall = "stall" }
}

params! {
    struct Params {
        /// Draw from a mapped ring; copy from it to device memory; or wait, and reuse one buffer.
        method: Method = Method::Ring, key('m'), rebuild();
        /// Vertices along each side.
        tessellation: u32 = 120, range(16, 512), key('t'), rebuild();
        /// How fast the waves run.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

pub struct VertexStreaming {
    pass: ForwardPass,
    transforms: Transforms,
    backdrop: Backdrop,
    pipeline: Pipeline,
    silk: Silk,
    indices: Buffer,
    /// What the CPU writes: a region for each frame in flight, or just one for the stall.
    mapped: Buffer,
    /// Where the staging method copies to.
    device_local: Option<Buffer>,
}

impl Demo for VertexStreaming {
    const INFO: Info = Info {
        id: "vertex-streaming",
        title: "Vertex streaming",
        summary: "The CPU rewrites a sheet of silk each frame, through a mapped ring, a staging copy or a stall.",
        classic: &["Simple Vertex Array Range (VAR) example"],
        targets: &["color", "depth"],
        camera: Camera::orbit(28.0, 30.0, 4.8).target(0.0, -0.32, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let silk = Silk::new(params.tessellation);
        let bytes = size_of_val(&silk.vertices[..]) as u64;
        let (regions, usage) = match params.method {
            Method::Ring => (FRAMES_IN_FLIGHT, BufferUsage::VERTEX_BUFFER),
            Method::Staging => (FRAMES_IN_FLIGHT, BufferUsage::TRANSFER_SRC),
            Method::Stall => (1, BufferUsage::VERTEX_BUFFER),
        };
        // With TRANSFER_SRC as its only usage this is system memory; else it is video memory, where
        // the CPU can write to that.
        let mapped = gpu.create_buffer(
            "mapped vertices",
            bytes * regions as u64,
            usage,
            MemoryLocation::CpuToGpu,
        )?;
        let usage = BufferUsage::VERTEX_BUFFER | BufferUsage::TRANSFER_DST;
        let device_local = (params.method == Method::Staging)
            .then(|| gpu.create_buffer("device vertices", bytes, usage, MemoryLocation::GpuOnly))
            .transpose()?;

        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["silk.vert", "silk.frag"])?,
            set_layouts: &[&transforms.set],
            vertex_input: &[SilkVertex::BINDING],
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            primitive_restart: true,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("silk", &desc)?,
            indices: gpu.upload_buffer("indices", BufferUsage::INDEX_BUFFER, &silk.strips())?,
            backdrop: Backdrop::new(
                setup,
                &pass.render_pass,
                vec3(0.05, 0.035, 0.1),
                vec3(0.004, 0.003, 0.012),
            )?,
            pass,
            transforms,
            silk,
            mapped,
            device_local,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        self.silk.wave(time);
        let bytes = size_of_val(&self.silk.vertices[..]) as u64;
        let offset = if params.method == Method::Stall {
            // The last frame may still be reading the only buffer, so the CPU must wait until the
            // GPU is idle.
            cmd.submit_and_wait()?;
            0
        } else {
            // The frame loop has waited on this slot's fence, so nothing reads this region any
            // more.
            frame.slot as u64 * bytes
        };
        // The memory is coherent, and submitting makes the CPU's writes visible: no flush, no
        // barrier.
        self.mapped.write(offset, &self.silk.vertices);

        if let Some(target) = &self.device_local {
            let fetch = Stage::VERTEX_ATTRIBUTE_INPUT;
            let copy = (Stage::COPY, Access::TRANSFER_WRITE);
            cmd.scope("upload", || {
                // Both frames share the target: wait for the last one's draw, then make this one's
                // wait.
                cmd.pipeline_barrier(&[Barrier::buffer(target, (fetch, Access::NONE), copy)]);
                cmd.copy_buffer(
                    &self.mapped,
                    target,
                    vk::BufferCopy::default().src_offset(offset).size(bytes),
                );
                // Read after write: the draw fetches what the copy wrote.
                cmd.pipeline_barrier(&[Barrier::buffer(
                    target,
                    copy,
                    (fetch, Access::VERTEX_ATTRIBUTE_READ),
                )]);
            });
        }
        let (vertices, offset) = self
            .device_local
            .as_ref()
            .map_or((&self.mapped, offset), |buffer| (buffer, 0));

        self.pass.begin(cmd, "scene");
        cmd.scope("silk", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.bind_vertex_buffer(0, vertices, offset);
            cmd.bind_index_buffer(&self.indices, 0, vk::IndexType::UINT32);
            cmd.draw_indexed(0..self.indices.size as u32 / 4, 0, 0..1);
        });
        self.backdrop.draw(cmd);
        cmd.end_render_pass();
        Ok(())
    }
}
