//! Weighted blended transparency: two sums and a product, all made by the blender, and none caring
//! for order.

use crate::kit::inputs::paint::Paint;
use vkfx_framework::prelude::*;

block! {
    struct Push {
        falloff: f32,
    }
}

pub struct Weighted {
    framebuffer: Framebuffer,
    accumulate: Pipeline,
    /// The full-screen draw that blends the result, and what it reads.
    pub resolve: Pipeline,
    pub set: DescriptorSet,
}

impl Weighted {
    pub fn new(
        setup: &Setup,
        glass: &DescriptorSet,
        paint: &Paint,
        last_pass: &RenderPass,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED;
        let image = |name, format| {
            gpu.create_image(name, ImageDesc::new(format, setup.size, usage))?
                .view()
        };
        let colors = image("color-sum", vk::Format::R16G16B16A16_SFLOAT)?;
        let weights = image("weight-sum", vk::Format::R16_SFLOAT)?;

        let attachments = [&colors, &weights].map(|view| {
            Attachment::like(view, LoadOp::CLEAR, StoreOp::STORE)
                .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL)
        });
        let drawn = Layout::COLOR_ATTACHMENT_OPTIMAL;
        let subpass = Subpass {
            color: vec![(0, drawn), (1, drawn)],
            ..Subpass::default()
        };
        let draw = (
            0,
            Stage::COLOR_ATTACHMENT_OUTPUT,
            Access::COLOR_ATTACHMENT_WRITE,
        );
        let dependencies = [
            // Write after read: the last frame's average may still be sampling the sums.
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
            gpu.create_render_pass("accumulate", &attachments, &[subpass], &dependencies)?;

        // Colours add and alpha multiplies. One state for both images needs no independentBlend.
        let blend = Blend {
            alpha: (
                vk::BlendFactor::ZERO,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
                vk::BlendOp::ADD,
            ),
            ..Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)
        };
        let accumulate = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[glass]),
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            blend: &[blend; 2],
            ..GraphicsPipelineDesc::new(&render_pass, 0)
        };
        let sampler = gpu.create_sampler(
            "exact",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let bindings = [(0, &colors), (1, &weights)].map(|(index, view)| {
            Binding::combined_image_sampler(index, Stages::FRAGMENT, view, &sampler)
        });
        let set = gpu.create_descriptor_set("sums", &bindings)?;
        let resolve = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "average.frag"])?,
            set_layouts: &[&set],
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(last_pass, 0)
        };
        Ok(Self {
            framebuffer: gpu.create_framebuffer(&render_pass, &[&colors, &weights])?,
            accumulate: gpu.create_graphics_pipeline("accumulate", &accumulate)?,
            resolve: gpu.create_graphics_pipeline("average", &resolve)?,
            set,
        })
    }

    /// Sums what `draw_glass` draws, and leaves the sums for fragment shaders to sample.
    pub fn accumulate(&self, cmd: &Commands, falloff: f32, draw_glass: impl Fn(&Pipeline)) {
        cmd.begin_render_pass(
            "accumulate",
            &self.framebuffer,
            &[Clear::Color([0.0, 0.0, 0.0, 1.0]); 2],
        );
        cmd.bind_pipeline(&self.accumulate);
        cmd.push_constants(&self.accumulate, &Push { falloff });
        draw_glass(&self.accumulate);
        cmd.end_render_pass();
    }
}
