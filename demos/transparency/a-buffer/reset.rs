//! Gives each slot its own starting stencil value, which no clear can do.

use super::slots::{FRAGMENT_TESTS, ROUTING_REFERENCE, Slots, slice_of};
use vkfx_framework::prelude::*;

const ATTACHED: Layout = Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL;

choices! {
    enum Reset { Masked = "masked", Copy = "copy" }
}

/// An image that is given the starting values once, to be copied from in every frame.
struct Template {
    image: Image,
    is_drawn: bool,
}

pub struct StencilReset {
    masked: MaskedPasses,
    template: Option<Template>,
}

impl StencilReset {
    pub fn new(setup: &Setup, slots: &Slots, reset: Reset) -> Result<Self> {
        let template = match reset {
            Reset::Masked => None,
            Reset::Copy => Some(Template {
                image: setup
                    .gpu
                    .create_image("stencil-template", slots.layout.template())?,
                is_drawn: false,
            }),
        };
        let target = template
            .as_ref()
            .map_or(&slots.depth_stencil, |template| &template.image);
        Ok(Self {
            masked: MaskedPasses::new(setup, target)?,
            template,
        })
    }

    /// Leaves the slots ready for the routing pass.
    pub fn record(&mut self, cmd: &Commands, slots: &Slots) {
        let Some(template) = &mut self.template else {
            return self.masked.record(cmd);
        };
        if !template.is_drawn {
            self.masked.record(cmd);
            // Read after write: every copy reads what was just drawn.
            cmd.pipeline_barrier(&[Barrier::image(
                &template.image,
                (
                    FRAGMENT_TESTS,
                    Access::DEPTH_STENCIL_ATTACHMENT_WRITE,
                    ATTACHED,
                ),
                (
                    Stage::COPY,
                    Access::TRANSFER_READ,
                    Layout::TRANSFER_SRC_OPTIMAL,
                ),
            )]);
            template.is_drawn = true;
        }
        copy_stencil(cmd, &template.image, &slots.depth_stencil);
    }
}

fn copy_stencil(cmd: &Commands, template: &Image, depth_stencil: &Image) {
    let copying = (
        Stage::COPY,
        Access::TRANSFER_WRITE,
        Layout::TRANSFER_DST_OPTIMAL,
    );
    // Write after read: the last frame's resolve sampled the image.
    cmd.pipeline_barrier(&[Barrier::image(
        depth_stencil,
        (Stage::FRAGMENT_SHADER, Access::NONE, Layout::UNDEFINED),
        copying,
    )]);
    let layers = template.level(0).aspect_mask(vk::ImageAspectFlags::STENCIL);
    let region = vk::ImageCopy::default()
        .src_subresource(layers)
        .dst_subresource(layers)
        .extent(template.desc.extent);
    cmd.copy_image(template, depth_stencil, region);
    // Read and write after write: routing tests the copied values, and counts them down.
    let testing = Access::DEPTH_STENCIL_ATTACHMENT_READ | Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    cmd.pipeline_barrier(&[Barrier::image(
        depth_stencil,
        copying,
        (FRAGMENT_TESTS, testing, ATTACHED),
    )]);
}

/// A clear gives all samples the first one's value, and one masked triangle each sets the others.
struct MaskedPasses {
    samples: u32,
    slices: Vec<Framebuffer>,
    /// The sample mask is static state, so each sample after the first has a pipeline.
    pipelines: Vec<Pipeline>,
}

impl MaskedPasses {
    fn new(setup: &Setup, target: &Image) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = create_masked_pass(gpu, &target.view()?)?;
        let mut slices = Vec::new();
        for slice in 0..target.desc.layers {
            slices.push(gpu.create_framebuffer(&pass, &[&slice_of(target, slice)?])?);
        }
        let replace = vk::StencilOpState::default()
            .compare_op(vk::CompareOp::ALWAYS)
            .pass_op(vk::StencilOp::REPLACE)
            .write_mask(0xff);
        let samples = target.desc.samples.as_raw();
        let mut pipelines = Vec::new();
        for sample in 1..samples {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["reset.vert"])?,
                sample_mask: 1 << sample,
                stencil: Some([replace; 2]),
                dynamic_state: &[vk::DynamicState::STENCIL_REFERENCE],
                ..GraphicsPipelineDesc::new(&pass, 0)
            };
            pipelines.push(gpu.create_graphics_pipeline(&format!("reset sample {sample}"), &desc)?);
        }
        Ok(Self {
            samples,
            slices,
            pipelines,
        })
    }

    fn record(&self, cmd: &Commands) {
        for (slice, framebuffer) in (0..).zip(&self.slices) {
            let first = ROUTING_REFERENCE + slice * self.samples;
            cmd.begin_render_pass("masked", framebuffer, &[Clear::DepthStencil(1.0, first)]);
            for (value, pipeline) in (first + 1..).zip(&self.pipelines) {
                cmd.bind_pipeline(pipeline);
                cmd.set_stencil_reference(value);
                cmd.draw(0..3, 0..1);
            }
            cmd.end_render_pass();
        }
    }
}

fn create_masked_pass(gpu: &Gpu, depth_stencil: &ImageView) -> Result<RenderPass> {
    let attachment = Attachment::like(depth_stencil, LoadOp::CLEAR, StoreOp::DONT_CARE)
        .stencil(LoadOp::CLEAR, StoreOp::STORE)
        .layouts(Layout::UNDEFINED, ATTACHED);
    let subpass = Subpass {
        depth_stencil: Some((0, ATTACHED)),
        ..Subpass::default()
    };
    let read = Access::DEPTH_STENCIL_ATTACHMENT_READ;
    let write = Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
    let dependencies = [
        // Write after read: the last frame's resolve sampled the image.
        Dependency::new(
            (vk::SUBPASS_EXTERNAL, Stage::FRAGMENT_SHADER, Access::NONE),
            (0, FRAGMENT_TESTS, read | write),
        ),
        // Read and write after write: routing tests these values, and counts them down.
        Dependency::new(
            (0, FRAGMENT_TESTS, write),
            (vk::SUBPASS_EXTERNAL, FRAGMENT_TESTS, read | write),
        ),
    ];
    gpu.create_render_pass("masked reset", &[attachment], &[subpass], &dependencies)
}
