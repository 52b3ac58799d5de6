//! Shows where lights are: a bright core in a halo, added to what is already drawn.

use vkfx_framework::prelude::*;

block! {
    struct Push {
        center: Vec4,
        tint: Vec3,
        half_width: f32,
        half_height: f32,
    }
}

pub struct Glows {
    pipeline: Pipeline,
}

impl Glows {
    pub fn new(setup: &Setup, render_pass: &RenderPass) -> Result<Self> {
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/glow.vert", "kit/glow.frag"])?,
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: false,
            }),
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
            ..GraphicsPipelineDesc::new(render_pass, 0)
        };
        Ok(Self {
            pipeline: setup.gpu.create_graphics_pipeline("glows", &desc)?,
        })
    }

    /// Draws a halo of `radius` at each (position, colour), in the scope `lamps`. Call it last.
    pub fn draw(&self, frame: &Frame, radius: f32, lamps: impl IntoIterator<Item = (Vec3, Vec3)>) {
        let cmd = frame.cmd;
        let view = &frame.view;
        let half_size = vec2(view.projection.x_axis.x, view.projection.y_axis.y) * radius;
        cmd.scope("lamps", || {
            cmd.bind_pipeline(&self.pipeline);
            for (position, tint) in lamps {
                let center = view.view_projection * position.extend(1.0);
                cmd.push_constants(
                    &self.pipeline,
                    &Push {
                        center,
                        tint,
                        half_width: half_size.x,
                        half_height: half_size.y,
                    },
                );
                cmd.draw(0..4, 0..1);
            }
        });
    }
}
