//! A filter blit: four bilinear taps, placed by the vertex shader, weighted and added.
//!
//! A tap between texels reads up to four of them at once, so four taps reach sixteen.

use super::texture_pass::TexturePass;
use vkfx_framework::prelude::*;

block! {
    struct Push {
        offsets: [Vec2; 4],
        weights: Vec4,
    }
}

#[derive(Clone, Copy)]
pub struct Kernel {
    /// In texels of the source.
    pub offsets: [Vec2; 4],
    pub weights: Vec4,
}

impl Kernel {
    /// Equal taps at the corners of a square. At half a texel this is the 1 2 1 cone.
    pub fn square(reach: f32) -> Self {
        let corners = [
            vec2(-1.0, -1.0),
            vec2(1.0, 1.0),
            vec2(1.0, -1.0),
            vec2(-1.0, 1.0),
        ];
        Self {
            offsets: corners.map(|corner| corner * reach),
            weights: Vec4::splat(0.25),
        }
    }
}

/// One blit: its own half-float image, and a set that reads the source.
pub struct Blit {
    pub target: TexturePass,
    source: DescriptorSet,
    source_size: Vec2,
}

impl Blit {
    pub fn new(gpu: &Gpu, name: &str, source: &ImageView, size: UVec2) -> Result<Self> {
        let sampler = gpu.create_sampler(
            name,
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let binding = Binding::combined_image_sampler(0, Stages::FRAGMENT, source, &sampler);
        Ok(Self {
            target: TexturePass::new(
                gpu,
                name,
                vk::Format::R16G16B16A16_SFLOAT,
                size,
                LoadOp::DONT_CARE,
            )?,
            source: gpu.create_descriptor_set(name, &[binding])?,
            source_size: vec2(source.extent().width as f32, source.extent().height as f32),
        })
    }

    /// A pipeline for any blit. `kit/four_taps.frag` is the weighted sum.
    pub fn pipeline(&self, setup: &Setup, fragment: &str) -> Result<Pipeline> {
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/four_taps.vert", fragment])?,
            set_layouts: &[&self.source],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            ..GraphicsPipelineDesc::new(&self.target.render_pass, 0)
        };
        setup.gpu.create_graphics_pipeline(fragment, &desc)
    }

    /// Records the pass as the scope `name`.
    pub fn record(&self, cmd: &Commands, name: &'static str, pipeline: &Pipeline, kernel: &Kernel) {
        self.target.begin(cmd, name);
        cmd.ensure_pipeline(pipeline);
        cmd.bind_descriptor_set(pipeline, 0, &self.source, &[]);
        let offsets = kernel.offsets.map(|offset| offset / self.source_size);
        cmd.push_constants(
            pipeline,
            &Push {
                offsets,
                weights: kernel.weights,
            },
        );
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
    }
}
