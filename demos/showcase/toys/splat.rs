//! What a lens really does: every blurred point of the picture is drawn as a disc, and the discs
//! add up.
//!
//! Those behind the focus and those in front go to separate images, so that they need no sorting.

use super::layer::{self, Layer};
use crate::kit::vulkan::texture_pass::TexturePass;
use vkfx_framework::prelude::*;

pub struct Splats {
    /// Far and near: light times weight, and weight.
    sums: [TexturePass; 2],
    pipelines: [Pipeline; 2],
    particles: u32,
    set: DescriptorSet,
    sums_set: DescriptorSet,
    combine: Pipeline,
}

impl Splats {
    /// There is a particle, and a texel of the sums, for each `cell` × `cell` pixels.
    pub fn new(setup: &Setup, layer: &Layer, render_pass: &RenderPass, cell: u32) -> Result<Self> {
        let gpu = setup.gpu;
        let size =
            UVec2::from([setup.size.width, setup.size.height].map(|side| side.div_ceil(cell)));
        // A texel sums hundreds of small weights, which half floats do only roughly.
        let features = vk::FormatFeatureFlags::COLOR_ATTACHMENT_BLEND
            | vk::FormatFeatureFlags::SAMPLED_IMAGE_FILTER_LINEAR;
        let format =
            gpu.find_format(&[vk::Format::R32G32B32A32_SFLOAT, layer::FORMAT], features)?;
        let sum = |name| TexturePass::new(gpu, name, format, size, LoadOp::CLEAR);
        let sums = [sum("far-splats")?, sum("near-splats")?];

        let sampler = gpu.create_sampler(
            "splats",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let pair = |name, views: [&ImageView; 2]| {
            let stages = Stages::VERTEX | Stages::FRAGMENT;
            gpu.create_descriptor_set(
                name,
                &[0, 1].map(|i| {
                    Binding::combined_image_sampler(i, stages, views[i as usize], &sampler)
                }),
            )
        };
        let set = pair(
            "layer",
            [&layer::level(&layer.color, 0)?, &layer.circle.view],
        )?;
        let sums_set = pair("sums", [&sums[0].view, &sums[1].view])?;
        let pipeline = |is_far: bool| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["splat.vert", "splat.frag"])?,
                specialization: &[is_far.into(), cell],
                set_layouts: &[&set],
                blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
                ..GraphicsPipelineDesc::new(&sums[0].render_pass, 0)
            };
            gpu.create_graphics_pipeline("splat", &desc)
        };
        let combine = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "combine.frag"])?,
            specialization: &[0, cell],
            set_layouts: &[&set, &sums_set],
            ..GraphicsPipelineDesc::new(render_pass, 0)
        };
        Ok(Self {
            pipelines: [pipeline(true)?, pipeline(false)?],
            combine: gpu.create_graphics_pipeline("combine", &combine)?,
            particles: size.element_product(),
            sums,
            set,
            sums_set,
        })
    }

    pub fn record(&self, cmd: &Commands, target: &TexturePass) {
        // The circles' pass orders itself against fragment shaders, but here a vertex shader reads
        // them too.
        let drawn = (
            Stage::COLOR_ATTACHMENT_OUTPUT | Stage::FRAGMENT_SHADER,
            Access::COLOR_ATTACHMENT_WRITE,
        );
        cmd.pipeline_barrier(&[Barrier::memory(
            drawn,
            (Stage::VERTEX_SHADER, Access::SHADER_READ),
        )]);
        for ((sum, pipeline), name) in self
            .sums
            .iter()
            .zip(&self.pipelines)
            .zip(["far splats", "near splats"])
        {
            sum.begin(cmd, name);
            cmd.bind_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &self.set, &[]);
            // One triangle around each disc: half the vertices of a quad.
            cmd.draw(0..3 * self.particles, 0..1);
            cmd.end_render_pass();
        }
        target.begin(cmd, "combine");
        cmd.bind_pipeline(&self.combine);
        cmd.bind_descriptor_set(&self.combine, 0, &self.set, &[]);
        cmd.bind_descriptor_set(&self.combine, 1, &self.sums_set, &[]);
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
    }
}
