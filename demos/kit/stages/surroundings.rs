//! What a mirror or a glass needs around its own pipeline: a pass, matrices, a cube to sample, and
//! the sky.

use super::sky::Sky;
use crate::kit::{
    inputs::environment::Environment,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::prelude::*;

/// A mirror has the colours of its surroundings, and would be lost against the built-in ones at
/// full brightness. The user's is shown as it is.
const SKY_BRIGHTNESS: f32 = 0.42;

pub struct Surroundings {
    pub pass: ForwardPass,
    pub transforms: Transforms,
    pub sky: Sky,
    /// Users' models are often open, so their back faces are drawn too.
    pub cull_mode: vk::CullModeFlags,
    cube: ImageView,
    sampler: Sampler,
}

impl Surroundings {
    /// The user's environment or else `built_in`, with a 4× multisampled pass to the output.
    pub fn new(setup: &Setup, built_in: Environment) -> Result<Self> {
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let cube = crate::kit::inputs::environment::upload(setup, built_in)?;
        // Vulkan filters across a cube's edges whatever the address mode.
        let sampler = SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE);
        let brightness = if setup.inputs.environment.is_some() {
            1.0
        } else {
            SKY_BRIGHTNESS
        };
        Ok(Self {
            transforms: Transforms::new(setup)?,
            sky: Sky::new(setup, &pass.render_pass, 0, &cube)?.subdued(0, brightness),
            sampler: setup.gpu.create_sampler("environment", sampler)?,
            cull_mode: if setup.inputs.model.is_some() {
                vk::CullModeFlags::NONE
            } else {
                vk::CullModeFlags::BACK
            },
            pass,
            cube,
        })
    }

    /// Leaves the sky undimmed, for a subject that is no mirror.
    pub fn in_full_light(mut self) -> Self {
        self.sky = self.sky.subdued(0, 1.0);
        self
    }

    /// The cube with a trilinear sampler, for fragment shaders.
    pub fn binding(&self, index: u32) -> Binding {
        Binding::combined_image_sampler(index, Stages::FRAGMENT, &self.cube, &self.sampler)
    }
}
