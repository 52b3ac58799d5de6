//! A drawing of the scene, or of a part of it: colour with room for mips, depth, and the circle of
//! confusion.

use super::lens::Lens;
use crate::kit::vulkan::{forward_pass::depth_format, texture_pass::TexturePass};
use vkfx_framework::prelude::*;

block! {
    struct Push {
        scale: f32,
        bias: f32,
        widest: f32,
        where_empty: f32,
    }
}

/// Every device can blend, filter and blit it.
pub const FORMAT: vk::Format = vk::Format::R16G16B16A16_SFLOAT;

pub struct Layer {
    /// Premultiplied by coverage.
    pub color: Image,
    pub circle: TexturePass,
    framebuffer: Framebuffer,
    depth: DescriptorSet,
    to_circle: Pipeline,
}

/// Colour is resolved into the top mip level. Depth is kept with all its samples, to be read as a
/// texture.
fn create_pass(
    gpu: &Gpu,
    name: &str,
    [samples, depth, resolved]: [&ImageView; 3],
) -> Result<RenderPass> {
    let drawn = Layout::COLOR_ATTACHMENT_OPTIMAL;
    let sampled = Layout::SHADER_READ_ONLY_OPTIMAL;
    let attachments = [
        Attachment::like(samples, LoadOp::CLEAR, StoreOp::DONT_CARE)
            .layouts(Layout::UNDEFINED, drawn),
        Attachment::like(depth, LoadOp::CLEAR, StoreOp::STORE).layouts(Layout::UNDEFINED, sampled),
        Attachment::like(resolved, LoadOp::DONT_CARE, StoreOp::STORE)
            .layouts(Layout::UNDEFINED, sampled),
    ];
    let subpass = Subpass {
        color: vec![(0, drawn)],
        depth_stencil: Some((1, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL)),
        resolve: vec![(2, drawn)],
        ..Subpass::default()
    };
    let draw =
        Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS | Stage::COLOR_ATTACHMENT_OUTPUT;
    let writes = Access::COLOR_ATTACHMENT_WRITE | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    // The particles read the colour in their vertex shader.
    let read = Stage::VERTEX_SHADER | Stage::FRAGMENT_SHADER;
    let dependencies = [
        // The last frame drew to these attachments, and then read them.
        Dependency::new(
            (vk::SUBPASS_EXTERNAL, draw | read, writes),
            (0, draw, writes),
        ),
        // Read after write: the blur samples them next.
        Dependency::new(
            (0, draw, writes),
            (vk::SUBPASS_EXTERNAL, read, Access::SHADER_READ),
        ),
    ];
    gpu.create_render_pass(name, &attachments, &[subpass], &dependencies)
}

impl Layer {
    /// Its images are `<prefix>color`, `<prefix>depth` and `<prefix>circle`.
    pub fn new(setup: &Setup, prefix: &str) -> Result<Self> {
        let gpu = setup.gpu;
        let size = setup.size;
        let named = |name: &str| format!("{prefix}{name}");
        let multisampled = |name, format, usage| {
            gpu.create_image(
                &named(name),
                ImageDesc::new(format, size, usage).samples(vk::SampleCountFlags::TYPE_4),
            )?
            .view()
        };
        let samples = multisampled(
            "samples",
            FORMAT,
            ImageUsage::COLOR_ATTACHMENT | ImageUsage::TRANSIENT_ATTACHMENT,
        )?;
        let depth = multisampled(
            "depth",
            depth_format(gpu)?,
            ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::SAMPLED,
        )?;
        let usage = ImageUsage::COLOR_ATTACHMENT
            | ImageUsage::SAMPLED
            | ImageUsage::TRANSFER_SRC
            | ImageUsage::TRANSFER_DST;
        let color = gpu.create_image(
            &named("color"),
            ImageDesc::new(FORMAT, size, usage).mip_levels(8),
        )?;
        let views = [&samples, &depth, &level(&color, 0)?];
        let framebuffer =
            gpu.create_framebuffer(&create_pass(gpu, &named("scene"), views)?, &views)?;

        let sides = UVec2::new(size.width, size.height);
        let circle = TexturePass::new(
            gpu,
            &named("circle"),
            vk::Format::R16_SFLOAT,
            sides,
            LoadOp::DONT_CARE,
        )?;
        let sampler = gpu.create_sampler(
            "depth",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let depth = gpu.create_descriptor_set(
            "depth",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &depth,
                &sampler,
            )],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "circle.frag"])?,
            set_layouts: &[&depth],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            ..GraphicsPipelineDesc::new(&circle.render_pass, 0)
        };
        Ok(Self {
            to_circle: gpu.create_graphics_pipeline("circle", &desc)?,
            color,
            circle,
            framebuffer,
            depth,
        })
    }

    /// Those of all layers are compatible.
    pub fn render_pass(&self) -> &RenderPass {
        &self.framebuffer.render_pass
    }

    pub fn begin(&self, cmd: &Commands, name: &'static str, is_opaque: bool) {
        let clears = [
            Clear::Color([0.0, 0.0, 0.0, is_opaque.into()]),
            Clear::DepthStencil(1.0, 0),
        ];
        cmd.begin_render_pass(name, &self.framebuffer, &clears);
    }

    /// Turns depth into circles. Pixels where nothing was drawn get `where_empty`, so that blur can
    /// spread there.
    pub fn find_circles(&self, cmd: &Commands, lens: &Lens, where_empty: Option<f32>) {
        let Lens {
            scale,
            bias,
            widest,
            ..
        } = *lens;
        self.circle.begin(cmd, "circle");
        cmd.bind_pipeline(&self.to_circle);
        cmd.bind_descriptor_set(&self.to_circle, 0, &self.depth, &[]);
        cmd.push_constants(
            &self.to_circle,
            &Push {
                scale,
                bias,
                widest,
                where_empty: where_empty.unwrap_or(scale + bias),
            },
        );
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
    }
}

/// A view of one mip level.
pub fn level(image: &Image, level: u32) -> Result<ImageView> {
    image.view_of(
        vk::ImageViewType::TYPE_2D,
        image.range(level..level + 1, 0..1),
    )
}
