//! A pass that draws one image for later fragment shaders to sample: a step of a simulation, or a
//! live texture.

use vkfx_framework::prelude::*;

pub struct TexturePass {
    pub view: ImageView,
    pub render_pass: RenderPass,
    framebuffer: Framebuffer,
    load: LoadOp,
}

impl TexturePass {
    /// Creates the image `name`, which can also be copied to. `load` is `CLEAR`, to zero, or
    /// `DONT_CARE`.
    pub fn new(
        gpu: &Gpu,
        name: &str,
        format: vk::Format,
        size: UVec2,
        load: LoadOp,
    ) -> Result<Self> {
        let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED | ImageUsage::TRANSFER_DST;
        let extent = vk::Extent2D {
            width: size.x,
            height: size.y,
        };
        let view = gpu
            .create_image(name, ImageDesc::new(format, extent, usage))?
            .view()?;
        let attachment = Attachment::like(&view, load, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL);
        let subpass = Subpass {
            color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
            ..Subpass::default()
        };
        let output = Stage::COLOR_ATTACHMENT_OUTPUT;
        let write = Access::COLOR_ATTACHMENT_WRITE;
        let dependencies = [
            // Whoever drew or sampled the old contents, in this frame or the last, goes first.
            Dependency::new(
                (vk::SUBPASS_EXTERNAL, output | Stage::FRAGMENT_SHADER, write),
                (0, output, Access::COLOR_ATTACHMENT_READ | write),
            ),
            Dependency::new(
                (0, output, write),
                (
                    vk::SUBPASS_EXTERNAL,
                    Stage::FRAGMENT_SHADER,
                    Access::SHADER_READ,
                ),
            ),
        ];
        let render_pass = gpu.create_render_pass(name, &[attachment], &[subpass], &dependencies)?;
        Ok(Self {
            framebuffer: gpu.create_framebuffer(&render_pass, &[&view])?,
            render_pass,
            view,
            load,
        })
    }

    /// Begins the pass as the scope `name`.
    #[track_caller]
    pub fn begin(&self, cmd: &Commands, name: &'static str) {
        let clears: &[Clear] = if self.load == LoadOp::CLEAR {
            &[Clear::Color([0.0; 4])]
        } else {
            &[]
        };
        cmd.begin_render_pass(name, &self.framebuffer, clears);
    }

    /// Records the whole pass as one triangle, for a pipeline with `lib/fullscreen.vert` and one
    /// set.
    #[track_caller]
    pub fn fill(
        &self,
        cmd: &Commands,
        name: &'static str,
        pipeline: &Pipeline,
        set: &DescriptorSet,
    ) {
        self.begin(cmd, name);
        cmd.bind_pipeline(pipeline);
        cmd.bind_descriptor_set(pipeline, 0, set, &[]);
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
    }
}
