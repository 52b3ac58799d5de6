//! The baize, and the shadows on it. They are drawn in the same way under every method.

use super::super::PLACE_PER_INSTANCE;
use crate::kit::vulkan::shadow_pass::ShadowPass;
use vkfx_framework::{
    glam::camera::rh::{proj::vulkan::orthographic, view::look_at_mat4},
    prelude::*,
};

pub const TO_LIGHT: Vec3 = vec3(-0.62, 0.66, 0.424);

/// A distant lamp whose shadows cover the pieces around `middle`; beyond them the table is dark.
pub fn world_to_light(middle: Vec3) -> Mat4 {
    orthographic(-20.0, 20.0, -14.0, 14.0, 0.0, 60.0)
        * look_at_mat4(middle + TO_LIGHT * 30.0, middle, Vec3::Y)
}

pub struct Table {
    shadows: ShadowPass,
    casters: Pipeline,
    baize: Pipeline,
}

impl Table {
    pub fn new(
        setup: &Setup,
        pass: &RenderPass,
        shadows: ShadowPass,
        scene: &DescriptorSet,
    ) -> Result<Self> {
        let casters = GraphicsPipelineDesc {
            shaders: &setup.shaders(["caster.vert"])?,
            set_layouts: &[scene],
            vertex_input: &[Vertex::BINDING, PLACE_PER_INSTANCE],
            cull_mode: vk::CullModeFlags::BACK,
            depth_bias: Some(ShadowPass::DEPTH_BIAS),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&shadows.render_pass, 0)
        };
        let baize = GraphicsPipelineDesc {
            shaders: &setup.shaders(["baize.vert", "baize.frag"])?,
            set_layouts: &[scene],
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(pass, 0)
        };
        Ok(Self {
            casters: setup.gpu.create_graphics_pipeline("casters", &casters)?,
            baize: setup.gpu.create_graphics_pipeline("baize", &baize)?,
            shadows,
        })
    }

    /// One instanced draw from the bound buffers. `scene` is set 0 and its dynamic offset.
    pub fn record_shadows(
        &self,
        cmd: &Commands,
        (scene, offset): (&DescriptorSet, u32),
        indices: u32,
        count: u32,
    ) {
        self.shadows.record(cmd, || {
            cmd.bind_pipeline(&self.casters);
            cmd.bind_descriptor_set(&self.casters, 0, scene, &[offset]);
            cmd.draw_indexed(0..indices, 0, 0..count);
        });
    }

    pub fn draw(&self, cmd: &Commands, (scene, offset): (&DescriptorSet, u32)) {
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.baize);
            cmd.bind_descriptor_set(&self.baize, 0, scene, &[offset]);
            cmd.draw(0..4, 0..1);
        });
    }
}
