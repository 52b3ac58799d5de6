//! Two ways to fill a layer's mip chain. Both find level 0 ready for shaders, and leave every level
//! so.

use super::layer::{Layer, level};
use crate::kit::vulkan::finish_pass::full_screen_target;
use vkfx_framework::prelude::*;

/// The ordinary box filter, in the scope `mips`.
pub fn blit(cmd: &Commands, image: &Image) {
    let levels = |range| image.range(range, 0..1);
    let sampled = (
        Stage::FRAGMENT_SHADER,
        Access::SHADER_READ,
        Layout::SHADER_READ_ONLY_OPTIMAL,
    );
    let stale = (Stage::FRAGMENT_SHADER, Access::NONE, Layout::UNDEFINED);
    let source = (
        Stage::BLIT,
        Access::TRANSFER_READ,
        Layout::TRANSFER_SRC_OPTIMAL,
    );
    let target = (
        Stage::BLIT,
        Access::TRANSFER_WRITE,
        Layout::TRANSFER_DST_OPTIMAL,
    );
    cmd.scope("mips", || {
        // The pass left level 0 to shaders; the first blit, and the change of layout, come after
        // them.
        cmd.pipeline_barrier(&[Barrier::image_range(image, levels(0..1), sampled, source)]);
        for level in 1..image.desc.mip_levels {
            // Write after read: the last frame may still be sampling this level.
            cmd.pipeline_barrier(&[Barrier::image_range(
                image,
                levels(level..level + 1),
                stale,
                target,
            )]);
            cmd.blit_image(image, level - 1, image, level, vk::Filter::LINEAR);
            // Read after write: it is the source of the next blit.
            cmd.pipeline_barrier(&[Barrier::image_range(
                image,
                levels(level..level + 1),
                target,
                source,
            )]);
        }
        // The blits must be done before the layout changes for the shaders that sample the chain.
        cmd.pipeline_barrier(&[Barrier::image(image, source, sampled)]);
    });
}

block! {
    struct Push {
        level: u32,
    }
}

/// A pass for each level, which leaves out the texels that are too sharp to belong in it.
pub struct BlurAwareMips {
    /// Each level from 1 on, and a set that reads the one before.
    steps: Vec<(Framebuffer, DescriptorSet)>,
    /// A picture of one pixel has no steps.
    pipeline: Option<Pipeline>,
}

impl BlurAwareMips {
    pub fn new(setup: &Setup, layer: &Layer) -> Result<Self> {
        let gpu = setup.gpu;
        let sampler = gpu.create_sampler(
            "texels",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let step = |index: u32| {
            let bindings = [
                Binding::combined_image_sampler(
                    0,
                    Stages::FRAGMENT,
                    &level(&layer.color, index - 1)?,
                    &sampler,
                ),
                Binding::combined_image_sampler(1, Stages::FRAGMENT, &layer.circle.view, &sampler),
            ];
            Ok((
                full_screen_target(gpu, "mip", &level(&layer.color, index)?)?,
                gpu.create_descriptor_set("mip", &bindings)?,
            ))
        };
        let steps = (1..layer.color.desc.mip_levels)
            .map(step)
            .collect::<Result<Vec<_>>>()?;
        let pipeline = steps.first().map(|(framebuffer, set)| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["lib/fullscreen.vert", "blur_aware_mip.frag"])?,
                set_layouts: &[set],
                push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
                ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
            };
            gpu.create_graphics_pipeline("blur-aware mip", &desc)
        });
        Ok(Self {
            pipeline: pipeline.transpose()?,
            steps,
        })
    }

    /// Records the passes in the scope `mips`.
    pub fn record(&self, cmd: &Commands) {
        let Some(pipeline) = &self.pipeline else {
            return;
        };
        cmd.scope("mips", || {
            for (level, (framebuffer, set)) in (1..).zip(&self.steps) {
                cmd.begin_render_pass("level", framebuffer, &[]);
                cmd.ensure_pipeline(pipeline);
                cmd.bind_descriptor_set(pipeline, 0, set, &[]);
                cmd.push_constants(pipeline, &Push { level });
                cmd.draw(0..3, 0..1);
                cmd.end_render_pass();
            }
        });
    }
}
