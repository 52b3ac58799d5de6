//! The render pass of every demo whose technique lies in its pipelines rather than in its passes.
//!
//! It is the pass that `spinning-quad` spells out: colour and depth are cleared, drawn to in one
//! subpass and thrown away, and only the resolved picture reaches memory.

use vkfx_framework::prelude::*;

pub struct ForwardPass {
    pub render_pass: RenderPass,
    pub framebuffer: Framebuffer,
}

impl ForwardPass {
    /// A pass that draws to the output. Every device has 1 and 4 samples.
    pub fn new(setup: &Setup, samples: vk::SampleCountFlags) -> Result<Self> {
        Self::to(setup.gpu, "", setup.output, samples)
    }

    /// A pass that leaves its picture in `target` for fragment shaders to sample. Its own images
    /// are called `<prefix>color` and `<prefix>depth`.
    pub fn to(
        gpu: &Gpu,
        prefix: &str,
        target: &ImageView,
        samples: vk::SampleCountFlags,
    ) -> Result<Self> {
        let transient = |name: &str, format, usage: ImageUsage| {
            let desc = ImageDesc::new(
                format,
                target.extent(),
                usage | ImageUsage::TRANSIENT_ATTACHMENT,
            );
            gpu.create_image(&format!("{prefix}{name}"), desc.samples(samples))?
                .view()
        };
        let depth = transient(
            "depth",
            depth_format(gpu)?,
            ImageUsage::DEPTH_STENCIL_ATTACHMENT,
        )?;
        let multisampled = (samples != vk::SampleCountFlags::TYPE_1)
            .then(|| transient("color", target.format(), ImageUsage::COLOR_ATTACHMENT))
            .transpose()?;

        let color_layout = Layout::COLOR_ATTACHMENT_OPTIMAL;
        let depth_layout = Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
        let discarded = |view, layout| {
            Attachment::like(view, LoadOp::CLEAR, StoreOp::DONT_CARE)
                .layouts(Layout::UNDEFINED, layout)
        };
        let stored = |load| {
            Attachment::like(target, load, StoreOp::STORE)
                .layouts(Layout::UNDEFINED, Layout::SHADER_READ_ONLY_OPTIMAL)
        };
        let (views, attachments, resolve) = match &multisampled {
            Some(color) => (
                vec![color, &depth, target],
                vec![
                    discarded(color, color_layout),
                    discarded(&depth, depth_layout),
                    stored(LoadOp::DONT_CARE),
                ],
                vec![(2, color_layout)],
            ),
            None => (
                vec![target, &depth],
                vec![stored(LoadOp::CLEAR), discarded(&depth, depth_layout)],
                vec![],
            ),
        };
        let subpass = Subpass {
            color: vec![(0, color_layout)],
            resolve,
            depth_stencil: Some((1, depth_layout)),
            ..Subpass::default()
        };

        let color_output = Stage::COLOR_ATTACHMENT_OUTPUT;
        let writes = Access::COLOR_ATTACHMENT_WRITE | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
        let dependencies = [
            // The last frame drew to the same attachments, and sampled the target.
            Dependency::new(
                (
                    vk::SUBPASS_EXTERNAL,
                    color_output | Stage::LATE_FRAGMENT_TESTS | Stage::FRAGMENT_SHADER,
                    writes,
                ),
                (0, color_output | Stage::EARLY_FRAGMENT_TESTS, writes),
            ),
            // Read after write: the target is sampled next.
            Dependency::new(
                (0, color_output, Access::COLOR_ATTACHMENT_WRITE),
                (
                    vk::SUBPASS_EXTERNAL,
                    Stage::FRAGMENT_SHADER,
                    Access::SHADER_READ,
                ),
            ),
        ];
        let render_pass = gpu.create_render_pass(
            &format!("{prefix}forward"),
            &attachments,
            &[subpass],
            &dependencies,
        )?;
        Ok(Self {
            framebuffer: gpu.create_framebuffer(&render_pass, &views)?,
            render_pass,
        })
    }

    /// Begins the pass as the scope `name`, with black at the far plane.
    #[track_caller]
    pub fn begin(&self, cmd: &Commands, name: &'static str) {
        cmd.begin_render_pass(
            name,
            &self.framebuffer,
            &[
                Clear::Color([0.0, 0.0, 0.0, 1.0]),
                Clear::DepthStencil(1.0, 0),
            ],
        );
    }
}

/// The most precise depth format that can be drawn to and sampled.
pub fn depth_format(gpu: &Gpu) -> Result<vk::Format> {
    let features =
        vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT | vk::FormatFeatureFlags::SAMPLED_IMAGE;
    gpu.find_format(
        &[
            vk::Format::D32_SFLOAT,
            vk::Format::X8_D24_UNORM_PACK32,
            vk::Format::D16_UNORM,
        ],
        features,
    )
}
