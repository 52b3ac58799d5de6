//! Two shadow maps of the same view: one drawn once for what stands still, and one drawn every
//! frame.

use crate::kit::vulkan::{
    forward_pass::depth_format,
    shadow_pass::{comparison_sampler, depth_only_pass},
};
use vkfx_framework::{
    glam::camera::rh::{proj::vulkan::orthographic, view::look_at_mat4},
    prelude::*,
};

/// As in `scene.glsl`.
const TO_SUN: Vec3 = vec3(-0.74, 0.45, 0.5);

pub struct ShadowMap {
    name: &'static str,
    pub framebuffer: Framebuffer,
}

impl ShadowMap {
    fn new(gpu: &Gpu, name: &'static str, side: u32) -> Result<Self> {
        let usage = ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::SAMPLED;
        let desc = ImageDesc::new(
            depth_format(gpu)?,
            vk::Extent2D {
                width: side,
                height: side,
            },
            usage,
        );
        let map = gpu.create_image(name, desc)?.view()?;
        Ok(Self {
            name,
            framebuffer: gpu
                .create_framebuffer(&depth_only_pass(gpu, "shadows", &map)?, &[&map])?,
        })
    }

    pub fn record(&self, cmd: &Commands, casters: impl FnOnce()) {
        cmd.begin_render_pass(self.name, &self.framebuffer, &[Clear::DepthStencil(1.0, 0)]);
        casters();
        cmd.end_render_pass();
    }
}

pub struct Sun {
    pub world_to_clip: Mat4,
    pub still: ShadowMap,
    pub moving: ShadowMap,
    sampler: Sampler,
}

impl Sun {
    /// The maps cover `reach` around the origin.
    pub fn new(gpu: &Gpu, reach: f32) -> Result<Self> {
        let projection = orthographic(
            -reach,
            reach,
            -0.6 * reach,
            0.85 * reach,
            -2.0 * reach,
            3.0 * reach,
        );
        Ok(Self {
            world_to_clip: projection * look_at_mat4(TO_SUN, Vec3::ZERO, Vec3::Y),
            still: ShadowMap::new(gpu, "still-shadows", 2048)?,
            moving: ShadowMap::new(gpu, "moving-shadows", 1024)?,
            sampler: comparison_sampler(gpu)?,
        })
    }

    /// The still map at `first`, and the moving one after it.
    pub fn bindings(&self, first: u32) -> [Binding; 2] {
        [(first, &self.still), (first + 1, &self.moving)].map(|(index, map)| {
            Binding::combined_image_sampler(
                index,
                Stages::FRAGMENT,
                &map.framebuffer.attachments[0],
                &self.sampler,
            )
        })
    }
}
