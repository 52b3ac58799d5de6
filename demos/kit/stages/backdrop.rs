//! A soft glow on the far plane, for subjects that stand on nothing.

use vkfx_framework::prelude::*;

block! {
    struct Push {
        middle: Vec4,
        edge: Vec4,
    }
}

pub struct Backdrop {
    pipeline: Pipeline,
    colors: Push,
}

impl Backdrop {
    /// It fades from the linear colour `middle` to `edge`.
    pub fn new(setup: &Setup, render_pass: &RenderPass, middle: Vec3, edge: Vec3) -> Result<Self> {
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "kit/backdrop.frag"])?,
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(render_pass, 0)
        };
        let colors = Push {
            middle: middle.extend(1.0),
            edge: edge.extend(1.0),
        };
        Ok(Self {
            pipeline: setup.gpu.create_graphics_pipeline("backdrop", &desc)?,
            colors,
        })
    }

    /// Fills what the opaque objects have left, in the scope `setting`.
    pub fn draw(&self, cmd: &Commands) {
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.push_constants(&self.pipeline, &self.colors);
            cmd.draw(0..3, 0..1);
        });
    }
}
