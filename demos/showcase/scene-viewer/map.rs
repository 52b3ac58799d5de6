//! The plan in the corner: a dot for each node that has something to draw.

use super::hierarchy::Hierarchy;
use vkfx_framework::prelude::*;

/// In the plan's clip space.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
struct Dot {
    center: Vec2,
    radius: f32,
    color: [f32; 4],
}

pub struct Map {
    pipeline: Pipeline,
    dots: Vec<Dot>,
    /// Mapped, with a region for each frame in flight.
    buffer: Buffer,
    reach: f32,
}

impl Map {
    pub fn new(setup: &Setup, render_pass: &RenderPass, nodes: usize, reach: f32) -> Result<Self> {
        let attributes = [
            (0, vk::Format::R32G32B32_SFLOAT, 0),
            (1, vk::Format::R32G32B32A32_SFLOAT, 12),
        ];
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["dot.vert", "dot.frag"])?,
            vertex_input: &[VertexBinding {
                stride: size_of::<Dot>() as u32,
                rate: vk::VertexInputRate::INSTANCE,
                attributes: &attributes,
            }],
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(render_pass, 0)
        };
        // There is also the background, and the eye.
        let most = nodes + 2;
        let bytes = (most * size_of::<Dot>() * FRAMES_IN_FLIGHT) as u64;
        Ok(Self {
            pipeline: setup.gpu.create_graphics_pipeline("plan", &desc)?,
            buffer: setup.gpu.create_buffer(
                "plan dots",
                bytes,
                BufferUsage::VERTEX_BUFFER,
                MemoryLocation::CpuToGpu,
            )?,
            dots: Vec::with_capacity(most),
            reach,
        })
    }

    /// Draws in the scope `plan`, and leaves the viewport in the corner.
    pub fn draw(&mut self, frame: &Frame, hierarchy: &Hierarchy) {
        let on_plan = |point: Vec3| (point.xz() / self.reach).clamp_length_max(0.95);
        self.dots.clear();
        self.dots.push(Dot {
            center: Vec2::ZERO,
            radius: 1.0,
            color: [0.004, 0.01, 0.025, 1.0],
        });
        for node in hierarchy.nodes.iter().filter(|node| node.draws()) {
            let color = if node.is_visible {
                [1.0, 0.6, 0.12, 1.0]
            } else {
                [0.08, 0.22, 0.55, 1.0]
            };
            self.dots.push(Dot {
                center: on_plan(node.own.center()),
                radius: 0.016,
                color,
            });
        }
        self.dots.push(Dot {
            center: on_plan(frame.view.eye),
            radius: 0.045,
            color: [1.0; 4],
        });
        let offset = self.buffer.size / FRAMES_IN_FLIGHT as u64 * frame.slot as u64;
        self.buffer.write(offset, &self.dots);

        let cmd = frame.cmd;
        let side = (frame.size.width.min(frame.size.height) * 3 / 10).max(1);
        let corner = vk::Offset2D {
            x: (frame.size.width - side - side / 12) as i32,
            y: (frame.size.height - side - side / 12) as i32,
        };
        cmd.scope("plan", || {
            cmd.set_viewport(vk::Rect2D {
                offset: corner,
                extent: vk::Extent2D {
                    width: side,
                    height: side,
                },
            });
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_vertex_buffer(0, &self.buffer, offset);
            cmd.draw(0..4, 0..self.dots.len() as u32);
        });
    }
}
