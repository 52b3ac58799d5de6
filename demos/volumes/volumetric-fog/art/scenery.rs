//! The hall, drawn to a colour and a depth image that the fog's passes then sample.

use crate::kit::{
    models::hall::Hall,
    stages::textured::{self, Part},
    vulkan::forward_pass::depth_format,
};
use vkfx_framework::prelude::*;

/// What shows through the windows.
const DAYLIGHT: [f32; 4] = [1.25, 1.3, 1.4, 1.0];

pub struct Scenery {
    pub color: ImageView,
    pub depth: ImageView,
    framebuffer: Framebuffer,
    pipeline: Pipeline,
    set: DescriptorSet,
    parts: Vec<Part>,
}

impl Scenery {
    /// `bindings` are set 0 of `hall.frag`.
    pub fn new(setup: &Setup, hall: &Hall, bindings: &[Binding]) -> Result<Self> {
        let gpu = setup.gpu;
        let image = |name, format, usage: ImageUsage| {
            gpu.create_image(
                name,
                ImageDesc::new(format, setup.size, usage | ImageUsage::SAMPLED),
            )?
            .view()
        };
        let color = image(
            "color",
            vk::Format::R16G16B16A16_SFLOAT,
            ImageUsage::COLOR_ATTACHMENT,
        )?;
        let depth = image(
            "depth",
            depth_format(gpu)?,
            ImageUsage::DEPTH_STENCIL_ATTACHMENT,
        )?;
        let attachments = [&color, &depth].map(|view| {
            Attachment::like(view, LoadOp::CLEAR, StoreOp::STORE)
                .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL)
        });
        let subpass = Subpass {
            color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
            depth_stencil: Some((1, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL)),
            ..Subpass::default()
        };
        let draw = (
            0,
            Stage::EARLY_FRAGMENT_TESTS
                | Stage::LATE_FRAGMENT_TESTS
                | Stage::COLOR_ATTACHMENT_OUTPUT,
            Access::DEPTH_STENCIL_ATTACHMENT_WRITE | Access::COLOR_ATTACHMENT_WRITE,
        );
        let dependencies = [
            // Write after read: the last frame's fog may still be sampling the colour and the
            // depth.
            Dependency::new(
                (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::NONE),
                draw,
            ),
            // Read after write: this frame's samples them next.
            Dependency::new(
                draw,
                (
                    vk::SUBPASS_EXTERNAL,
                    Stage::FRAGMENT_SHADER,
                    Access::SHADER_READ,
                ),
            ),
        ];
        let render_pass =
            gpu.create_render_pass("hall", &attachments, &[subpass], &dependencies)?;

        let set = gpu.create_descriptor_set("hall", bindings)?;
        let parts = textured::hall(setup, hall)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/textured.vert", "hall.frag"])?,
            set_layouts: &[&set, &parts[0].material],
            push_constants: Some((Stages::VERTEX, textured::Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&render_pass, 0)
        };
        let pipeline = gpu.create_graphics_pipeline("hall", &desc)?;
        Ok(Self {
            framebuffer: gpu.create_framebuffer(&render_pass, &[&color, &depth])?,
            color,
            depth,
            pipeline,
            set,
            parts,
        })
    }

    /// `scene` is the dynamic offset of the scene's block.
    pub fn record(&self, frame: &Frame, scene: u32) {
        let cmd = frame.cmd;
        cmd.begin_render_pass(
            "setting",
            &self.framebuffer,
            &[Clear::Color(DAYLIGHT), Clear::DepthStencil(1.0, 0)],
        );
        cmd.bind_pipeline(&self.pipeline);
        cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[scene]);
        cmd.push_constants(
            &self.pipeline,
            &textured::Push {
                world_to_clip: frame.view.view_projection,
            },
        );
        for part in &self.parts {
            part.draw(cmd, &self.pipeline);
        }
        cmd.end_render_pass();
    }
}
