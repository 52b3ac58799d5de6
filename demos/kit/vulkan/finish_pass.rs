//! The last pass of a demo that builds up its light in a single-sample floating-point image: it
//! smooths jagged edges, which multisampling would have done, and tone-maps to the output.

use vkfx_framework::prelude::*;

pub struct FinishPass {
    /// The image `light`, for the demo to draw to. Leave it in `SHADER_READ_ONLY_OPTIMAL`, visible
    /// to fragment shaders; the last frame's may still be reading it.
    pub light: ImageView,
    framebuffer: Framebuffer,
    pipeline: Pipeline,
    set: DescriptorSet,
}

impl FinishPass {
    pub fn new(setup: &Setup, smooths_edges: bool) -> Result<Self> {
        let gpu = setup.gpu;
        let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED;
        let light = gpu
            .create_image(
                "light",
                ImageDesc::new(vk::Format::R16G16B16A16_SFLOAT, setup.size, usage),
            )?
            .view()?;
        let sampler = gpu.create_sampler(
            "light",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let set = gpu.create_descriptor_set(
            "finish",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &light,
                &sampler,
            )],
        )?;
        let framebuffer = full_screen_target(gpu, "finish", setup.output)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "kit/finish.frag"])?,
            specialization: &[smooths_edges.into()],
            set_layouts: &[&set],
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("finish", &desc)?,
            light,
            framebuffer,
            set,
        })
    }

    /// Records the pass as the scope `finish`.
    pub fn record(&self, cmd: &Commands) {
        cmd.begin_render_pass("finish", &self.framebuffer, &[]);
        cmd.bind_pipeline(&self.pipeline);
        cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[]);
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
    }
}

/// A pass that overwrites all of `target`, which fragment shaders sample both before and after.
pub fn full_screen_target(gpu: &Gpu, name: &str, target: &ImageView) -> Result<Framebuffer> {
    let attachment = Attachment::like(target, LoadOp::DONT_CARE, StoreOp::STORE)
        .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL);
    let subpass = Subpass {
        color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
        ..Subpass::default()
    };
    let draw = (
        0,
        Stage::COLOR_ATTACHMENT_OUTPUT,
        Access::COLOR_ATTACHMENT_WRITE,
    );
    let dependencies = [
        // Write after read: the last frame's picture may still be being sampled.
        Dependency::new(
            (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::NONE),
            draw,
        ),
        // Read after write: this one is sampled next.
        Dependency::new(
            draw,
            (
                vk::SUBPASS_EXTERNAL,
                Stage::FRAGMENT_SHADER,
                Access::SHADER_READ,
            ),
        ),
    ];
    gpu.create_framebuffer(
        &gpu.create_render_pass(name, &[attachment], &[subpass], &dependencies)?,
        &[target],
    )
}
