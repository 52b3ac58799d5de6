//! Open water behind everything else, with shafts of light from the surface. See `kit/sea.glsl`.

use vkfx_framework::prelude::*;

block! {
    struct Push {
        clip_to_direction: Mat4,
        daylight: Vec3,
        phase: f32,
    }
}

pub struct Sea {
    pipeline: Pipeline,
    daylight: Vec3,
}

impl Sea {
    /// `daylight` multiplies the colour of the water: 1 is a sunny shallow.
    pub fn new(setup: &Setup, render_pass: &RenderPass, daylight: Vec3) -> Result<Self> {
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "kit/sea.frag"])?,
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(render_pass, 0)
        };
        Ok(Self {
            pipeline: setup.gpu.create_graphics_pipeline("sea", &desc)?,
            daylight,
        })
    }

    /// Fills what opaque objects have left, in the scope `setting`. The shafts repeat when `phase`
    /// grows by 2π.
    pub fn draw(&self, cmd: &Commands, view: &View, phase: f32) {
        let clip_to_direction =
            (view.projection * Mat4::from_mat3(Mat3::from_mat4(view.view))).inverse();
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    clip_to_direction,
                    daylight: self.daylight,
                    phase,
                },
            );
            cmd.draw(0..3, 0..1);
        });
    }
}
