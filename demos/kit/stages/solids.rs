//! Draws props in the studio's light, for scenery that is not a demo's point.

use crate::kit::vulkan::transforms::Transforms;
use vkfx_framework::prelude::*;

block! {
    struct Push {
        tint: Vec3,
        roughness: f32,
        metal: f32,
    }
}

pub struct Solids {
    pipeline: Pipeline,
    transforms: Transforms,
}

impl Solids {
    pub fn new(setup: &Setup, render_pass: &RenderPass) -> Result<Self> {
        let transforms = Transforms::new(setup)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/solid.vert", "kit/solid.frag"])?,
            set_layouts: &[&transforms.set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(render_pass, 0)
        };
        Ok(Self {
            pipeline: setup.gpu.create_graphics_pipeline("solids", &desc)?,
            transforms,
        })
    }

    /// Draws `mesh` as glossy plastic, in its own colours times `tint`.
    pub fn draw(&self, frame: &Frame, view: &View, mesh: &MeshBuffers, model: Mat4, tint: Vec3) {
        frame.cmd.bind_pipeline(&self.pipeline);
        self.transforms.bind(frame, &self.pipeline, view, model);
        frame.cmd.push_constants(
            &self.pipeline,
            &Push {
                tint,
                roughness: 0.25,
                metal: 0.0,
            },
        );
        mesh.draw(frame.cmd);
    }
}
