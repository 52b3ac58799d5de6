//! One subject in the studio: what is left of a shading demo once its pipeline is taken out.

use super::studio::Studio;
use crate::kit::{
    inputs::subject,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::prelude::*;

pub struct Turntable {
    pub pass: ForwardPass,
    pub transforms: Transforms,
    pub mesh: MeshBuffers,
    pub studio: Studio,
    /// What suits the subject.
    pub cull_mode: vk::CullModeFlags,
}

impl Turntable {
    /// `mesh` in a studio whose light is multiplied by `tint`.
    pub fn new(setup: &Setup, tint: Vec3, mesh: Mesh) -> Result<Self> {
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        Ok(Self {
            transforms: Transforms::new(setup)?,
            studio: Studio::new(setup, &pass.render_pass, 0, &mesh)?.tinted(tint),
            mesh: setup.gpu.upload_mesh("subject", &mesh)?,
            cull_mode: subject::cull_mode(setup),
            pass,
        })
    }
}
