//! One render pass of three subpasses. Each pixel reads only itself, so on a tiler neither depth
//! nor thickness ever reaches memory.

use crate::kit::vulkan::forward_pass::depth_format;
use vkfx_framework::prelude::*;

pub const SCENE: u32 = 0;
pub const THICKNESS: u32 = 1;
pub const COMPOSITE: u32 = 2;

pub struct FogPass {
    pub framebuffer: Framebuffer,
    pub depth: ImageView,
    pub thickness: ImageView,
}

impl FogPass {
    pub fn new(gpu: &Gpu, light: &ImageView) -> Result<Self> {
        let transient = |name, format, usage: ImageUsage| {
            let usage = usage | ImageUsage::INPUT_ATTACHMENT | ImageUsage::TRANSIENT_ATTACHMENT;
            gpu.create_image(name, ImageDesc::new(format, light.extent(), usage))?
                .view()
        };
        let depth = transient(
            "depth",
            depth_format(gpu)?,
            ImageUsage::DEPTH_STENCIL_ATTACHMENT,
        )?;
        // Thickness is a small difference of large numbers, but only half floats are sure to blend.
        let formats = [vk::Format::R32_SFLOAT, vk::Format::R16_SFLOAT];
        let format = gpu.find_format(&formats, vk::FormatFeatureFlags::COLOR_ATTACHMENT_BLEND)?;
        let thickness = transient("thickness", format, ImageUsage::COLOR_ATTACHMENT)?;

        let drawn = Layout::COLOR_ATTACHMENT_OPTIMAL;
        let read = Layout::SHADER_READ_ONLY_OPTIMAL;
        let attachments = [
            Attachment::like(light, LoadOp::CLEAR, StoreOp::STORE).layouts(Layout::UNDEFINED, read),
            Attachment::like(&depth, LoadOp::CLEAR, StoreOp::DONT_CARE)
                .layouts(Layout::UNDEFINED, read),
            Attachment::like(&thickness, LoadOp::CLEAR, StoreOp::DONT_CARE)
                .layouts(Layout::UNDEFINED, read),
        ];
        let subpasses = [
            Subpass {
                color: vec![(0, drawn)],
                depth_stencil: Some((1, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL)),
                ..Subpass::default()
            },
            // The scene's colour is not used here, and would become undefined unless it were
            // preserved.
            Subpass {
                input: vec![(1, read)],
                color: vec![(2, drawn)],
                preserve: vec![0],
                ..Subpass::default()
            },
            Subpass {
                input: vec![(2, read)],
                color: vec![(0, drawn)],
                ..Subpass::default()
            },
        ];

        let output = Stage::COLOR_ATTACHMENT_OUTPUT;
        let shader = Stage::FRAGMENT_SHADER;
        let tests = Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS;
        let write = Access::COLOR_ATTACHMENT_WRITE;
        let depth_write = Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
        let blend = Access::COLOR_ATTACHMENT_READ | write;
        let input = Access::INPUT_ATTACHMENT_READ;
        let outside = vk::SUBPASS_EXTERNAL;
        let dependencies = [
            // The last frame's shaders read all three images, and its store operations count as
            // writes. Each image needs this before the subpass that first uses it.
            Dependency::new(
                (outside, shader | tests, depth_write),
                (SCENE, output | tests, write | depth_write),
            ),
            // The same for the thickness image.
            Dependency::new(
                (outside, shader | output, write),
                (THICKNESS, output, blend),
            ),
            // An input is read and then discarded. That store is a write too, and must follow the
            // change of layout.
            Dependency::by_region(
                (SCENE, tests, depth_write),
                (THICKNESS, shader | tests, input | depth_write),
            ),
            // Read after write: the composite takes the summed thickness as an input.
            Dependency::by_region(
                (THICKNESS, output, write),
                (COMPOSITE, shader | output, input | write),
            ),
            // Read after write: the fog is blended over the scene's colour.
            Dependency::by_region((SCENE, output, write), (COMPOSITE, output, blend)),
            // Read after write: the picture is sampled next.
            Dependency::new(
                (COMPOSITE, output, write),
                (outside, shader, Access::SHADER_READ),
            ),
        ];
        let render_pass = gpu.create_render_pass("fog", &attachments, &subpasses, &dependencies)?;
        Ok(Self {
            framebuffer: gpu.create_framebuffer(&render_pass, &[light, &depth, &thickness])?,
            depth,
            thickness,
        })
    }
}
