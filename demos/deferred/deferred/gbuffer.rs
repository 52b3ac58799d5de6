//! The G-buffer and its render pass: one subpass fills it, and the next reads it as input
//! attachments.
//!
//! It is never stored and never sampled, so a tiler can keep it on chip and give it no memory at
//! all.

use crate::kit::vulkan::forward_pass::depth_format;
use vkfx_framework::prelude::*;

pub const GEOMETRY: u32 = 0;
pub const LIGHTING: u32 = 1;

pub struct GBuffer {
    pub framebuffer: Framebuffer,
    /// Albedo, normal and depth, as input attachments.
    pub inputs: DescriptorSet,
}

impl GBuffer {
    /// By attachment. Only depth is cleared: where it stays at the far plane, the rest is not used.
    pub const CLEARS: [Clear; 3] = [Clear::None, Clear::None, Clear::DepthStencil(1.0, 0)];

    /// The lighting subpass draws to `light`.
    pub fn new(gpu: &Gpu, light: &ImageView) -> Result<Self> {
        let transient = |name, format, usage: ImageUsage| {
            let usage = usage | ImageUsage::INPUT_ATTACHMENT | ImageUsage::TRANSIENT_ATTACHMENT;
            gpu.create_image(name, ImageDesc::new(format, light.extent(), usage))?
                .view()
        };
        let albedo = transient(
            "albedo",
            vk::Format::R8G8B8A8_UNORM,
            ImageUsage::COLOR_ATTACHMENT,
        )?;
        let normal = transient(
            "normal",
            vk::Format::A2B10G10R10_UNORM_PACK32,
            ImageUsage::COLOR_ATTACHMENT,
        )?;
        let depth = transient(
            "depth",
            depth_format(gpu)?,
            ImageUsage::DEPTH_STENCIL_ATTACHMENT,
        )?;

        let drawn = Layout::COLOR_ATTACHMENT_OPTIMAL;
        let read = Layout::SHADER_READ_ONLY_OPTIMAL;
        // In this layout depth can be tested against and read by the shader at once.
        let depth_read = Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL;
        let attachments = [
            Attachment::like(&albedo, LoadOp::DONT_CARE, StoreOp::DONT_CARE)
                .layouts(Layout::UNDEFINED, read),
            Attachment::like(&normal, LoadOp::DONT_CARE, StoreOp::DONT_CARE)
                .layouts(Layout::UNDEFINED, read),
            Attachment::like(&depth, LoadOp::CLEAR, StoreOp::DONT_CARE)
                .layouts(Layout::UNDEFINED, depth_read),
            Attachment::like(light, LoadOp::DONT_CARE, StoreOp::STORE)
                .layouts(Layout::UNDEFINED, read),
        ];
        let subpasses = [
            Subpass {
                color: vec![(0, drawn), (1, drawn)],
                depth_stencil: Some((2, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL)),
                ..Subpass::default()
            },
            Subpass {
                input: vec![(0, read), (1, read), (2, depth_read)],
                color: vec![(3, drawn)],
                depth_stencil: Some((2, depth_read)),
                ..Subpass::default()
            },
        ];

        let output = Stage::COLOR_ATTACHMENT_OUTPUT;
        let shader = Stage::FRAGMENT_SHADER;
        let tests = Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS;
        let write = Access::COLOR_ATTACHMENT_WRITE;
        let writes = write | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
        let reads = Access::INPUT_ATTACHMENT_READ | Access::DEPTH_STENCIL_ATTACHMENT_READ;
        let outside = vk::SUBPASS_EXTERNAL;
        let dependencies = [
            // The last frame read the G-buffer and then discarded it, and a store operation counts
            // as a write.
            Dependency::new(
                (outside, shader | tests | output, writes),
                (GEOMETRY, tests | output, writes),
            ),
            // The last frame sampled the light image, which is first used in the second subpass.
            Dependency::new((outside, shader, Access::NONE), (LIGHTING, output, write)),
            // The one that matters. By region, because each pixel reads only itself. The writes on
            // the waiting side are the G-buffer's store operations, which must follow its change of
            // layout.
            Dependency::by_region(
                (GEOMETRY, tests | output, writes),
                (LIGHTING, shader | tests | output, reads | writes),
            ),
            // Read after write: the summed light is sampled next.
            Dependency::new(
                (LIGHTING, output, write),
                (outside, shader, Access::SHADER_READ),
            ),
        ];
        let render_pass =
            gpu.create_render_pass("deferred", &attachments, &subpasses, &dependencies)?;
        let inputs = [
            Binding::input_attachment(0, &albedo),
            Binding::input_attachment(1, &normal),
            Binding::input_attachment(2, &depth).in_layout(depth_read),
        ];
        Ok(Self {
            framebuffer: gpu
                .create_framebuffer(&render_pass, &[&albedo, &normal, &depth, light])?,
            inputs: gpu.create_descriptor_set("G-buffer", &inputs)?,
        })
    }
}
