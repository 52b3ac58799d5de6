//! Draws props in the studio's light, for scenery that is not a demo's point.

use crate::kit::{inputs::paint::Paint, vulkan::transforms::Transforms};
use vkfx_framework::prelude::*;

block! {
    struct Push {
        tint: Vec3,
        roughness: f32,
        metal: f32,
    }
}

const SHADERS: [&str; 2] = ["kit/solid.vert", "kit/solid.frag"];

pub struct Solids {
    pub paint: Paint,
    pipeline: Pipeline,
    transforms: Transforms,
}

impl Solids {
    pub fn new(setup: &Setup, render_pass: &RenderPass) -> Result<Self> {
        Self::create(setup, render_pass, Paint::default())
    }

    /// For the subject too, whose mesh comes from [`Self::paint`].
    pub fn with_subject(setup: &Setup, render_pass: &RenderPass) -> Result<Self> {
        Self::create(setup, render_pass, Paint::new(setup, SHADERS)?)
    }

    fn create(setup: &Setup, render_pass: &RenderPass, paint: Paint) -> Result<Self> {
        let transforms = Transforms::new(setup)?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.other_shaders(setup, SHADERS)?,
            set_layouts: &paint.after(&[&transforms.set]),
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
            paint,
        })
    }

    /// Draws `mesh` as glossy plastic, in its own colours times `tint`.
    pub fn draw(&self, frame: &Frame, view: &View, mesh: &MeshBuffers, model: Mat4, tint: Vec3) {
        self.bind(frame, view, model, tint);
        self.paint.bind_plain(frame.cmd, &self.pipeline);
        mesh.draw(frame.cmd);
    }

    /// The same for the subject, with its maps.
    pub fn draw_subject(
        &self,
        frame: &Frame,
        view: &View,
        mesh: &MeshBuffers,
        model: Mat4,
        tint: Vec3,
    ) {
        self.bind(frame, view, model, tint);
        self.paint.draw(frame.cmd, &self.pipeline, mesh);
    }

    fn bind(&self, frame: &Frame, view: &View, model: Mat4, tint: Vec3) {
        frame.cmd.ensure_pipeline(&self.pipeline);
        self.transforms.bind(frame, &self.pipeline, view, model);
        frame.cmd.push_constants(
            &self.pipeline,
            &Push {
                tint,
                roughness: 0.25,
                metal: 0.0,
            },
        );
    }
}
