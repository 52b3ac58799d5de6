//! The deep G-buffer: three image arrays, a pass that fills one layer of them, and a pass that
//! lights them all.
//!
//! A layer is sampled by later passes rather than read as an input attachment, because the lighting
//! walks them in a loop.

use crate::kit::vulkan::forward_pass::depth_format;
use vkfx_framework::prelude::*;

pub struct Layer {
    pub framebuffer: Framebuffer,
    /// Its depth and albedo, for peeling the next.
    pub peel_set: DescriptorSet,
}

pub struct Layers {
    pub each: Vec<Layer>,
    pub lighting: Framebuffer,
    /// The whole arrays of albedo, normal and depth.
    pub arrays: DescriptorSet,
}

const DRAWN: Layout = Layout::COLOR_ATTACHMENT_OPTIMAL;
const READ: Layout = Layout::SHADER_READ_ONLY_OPTIMAL;
/// In this layout the first layer's depth can be tested against and sampled at once.
const DEPTH_READ: Layout = Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL;

fn create_layer_pass(gpu: &Gpu, [albedo, normal, depth]: &[ImageView; 3]) -> Result<RenderPass> {
    let stored = |view, load, layout| {
        Attachment::like(view, load, StoreOp::STORE).layouts(Layout::UNDEFINED, layout)
    };
    let attachments = [
        stored(albedo, LoadOp::CLEAR, READ),
        stored(normal, LoadOp::CLEAR, READ),
        stored(depth, LoadOp::CLEAR, DEPTH_READ),
    ];
    let subpass = Subpass {
        color: vec![(0, DRAWN), (1, DRAWN)],
        depth_stencil: Some((2, Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL)),
        ..Subpass::default()
    };
    let tests = Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS;
    let writes = Access::COLOR_ATTACHMENT_WRITE | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    let draw = (0, tests | Stage::COLOR_ATTACHMENT_OUTPUT, writes);
    let readers = Stage::FRAGMENT_SHADER | tests;
    let dependencies = [
        // The last frame's lighting sampled the layer, and tested against its depth.
        Dependency::new((vk::SUBPASS_EXTERNAL, readers, Access::NONE), draw),
        // Read after write: the next peel and the lighting read the layer and its depth.
        Dependency::new(
            draw,
            (
                vk::SUBPASS_EXTERNAL,
                readers,
                Access::SHADER_READ | Access::DEPTH_STENCIL_ATTACHMENT_READ,
            ),
        ),
    ];
    gpu.create_render_pass("layer", &attachments, &[subpass], &dependencies)
}

fn create_lighting_pass(
    gpu: &Gpu,
    light: &ImageView,
    first_depth: &ImageView,
) -> Result<Framebuffer> {
    let attachments = [
        Attachment::like(light, LoadOp::DONT_CARE, StoreOp::STORE).layouts(Layout::UNDEFINED, READ),
        // Even STORE would count as a write to an image that the shaders are sampling. NONE does
        // not.
        Attachment::like(first_depth, LoadOp::LOAD, StoreOp::NONE).layouts(DEPTH_READ, DEPTH_READ),
    ];
    let subpass = Subpass {
        color: vec![(0, DRAWN)],
        depth_stencil: Some((1, DEPTH_READ)),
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
    let render_pass =
        gpu.create_render_pass("lighting", &attachments, &[subpass], &dependencies)?;
    gpu.create_framebuffer(&render_pass, &[light, first_depth])
}

impl Layers {
    /// The lighting pass draws to `light`.
    pub fn new(gpu: &Gpu, light: &ImageView, count: u32) -> Result<Self> {
        let array = |name, format, usage: ImageUsage| {
            gpu.create_image(
                name,
                ImageDesc::new(format, light.extent(), usage | ImageUsage::SAMPLED).array(count),
            )?
            .view()
        };
        let arrays = [
            array(
                "albedo",
                vk::Format::R8G8B8A8_UNORM,
                ImageUsage::COLOR_ATTACHMENT,
            )?,
            array(
                "normal",
                vk::Format::A2B10G10R10_UNORM_PACK32,
                ImageUsage::COLOR_ATTACHMENT,
            )?,
            array(
                "depth",
                depth_format(gpu)?,
                ImageUsage::DEPTH_STENCIL_ATTACHMENT,
            )?,
        ];
        let layer_pass = create_layer_pass(gpu, &arrays)?;
        let sampler = gpu.create_sampler(
            "exact",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let sampled = |index, view: &ImageView, layout| {
            Binding::combined_image_sampler(index, Stages::FRAGMENT, view, &sampler)
                .in_layout(layout)
        };
        // A view of one layer lets it be sampled while the next, in another layout, is drawn to.
        let layer = |layer: u32| -> Result<_> {
            let slice = |array: &ImageView| {
                array.image.view_of(
                    vk::ImageViewType::TYPE_2D,
                    array.image.range(0..1, layer..layer + 1),
                )
            };
            let albedo = slice(&arrays[0])?;
            let normal = slice(&arrays[1])?;
            let depth = slice(&arrays[2])?;
            let peel = gpu.create_descriptor_set(
                "peel",
                &[sampled(0, &depth, DEPTH_READ), sampled(1, &albedo, READ)],
            )?;
            Ok(Layer {
                framebuffer: gpu.create_framebuffer(&layer_pass, &[&albedo, &normal, &depth])?,
                peel_set: peel,
            })
        };
        let each = (0..count).map(layer).collect::<Result<Vec<_>>>()?;
        let bindings = [
            sampled(0, &arrays[0], READ),
            sampled(1, &arrays[1], READ),
            sampled(2, &arrays[2], DEPTH_READ),
        ];
        Ok(Self {
            lighting: create_lighting_pass(gpu, light, &each[0].framebuffer.attachments[2])?,
            arrays: gpu.create_descriptor_set("layers", &bindings)?,
            each,
        })
    }
}
