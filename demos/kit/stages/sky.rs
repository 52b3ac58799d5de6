//! An environment drawn behind everything else.

use vkfx_framework::prelude::*;

block! {
    struct Push {
        clip_to_direction: Mat4,
        level: f32,
        brightness: f32,
    }
}

pub struct Sky {
    pipeline: Pipeline,
    set: DescriptorSet,
    level: f32,
    brightness: f32,
}

impl Sky {
    /// `environment` is a cube, as from [`crate::kit::inputs::environment::upload`]. The subpass
    /// needs a depth attachment.
    pub fn new(
        setup: &Setup,
        render_pass: &RenderPass,
        subpass: u32,
        environment: &ImageView,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let sampler = SamplerDesc {
            mipmap_mode: vk::SamplerMipmapMode::NEAREST,
            ..SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE)
        };
        let sampler = gpu.create_sampler("sky", sampler)?;
        let binding = Binding::combined_image_sampler(0, Stages::FRAGMENT, environment, &sampler);
        let set = gpu.create_descriptor_set("sky", &[binding])?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/sky.vert", "kit/sky.frag"])?,
            set_layouts: &[&set],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            // It lies on the far plane, so drawn after the opaque objects it shades only what they
            // leave.
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(render_pass, subpass)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("sky", &desc)?,
            set,
            level: 0.0,
            brightness: 1.0,
        })
    }

    /// Shows a smaller mip level, dimmed by `brightness`, so that the subject stands out.
    pub fn subdued(self, level: u32, brightness: f32) -> Self {
        Self {
            level: level as f32,
            brightness,
            ..self
        }
    }

    /// Fills the viewport behind everything else, in the scope `setting`.
    pub fn draw(&self, cmd: &Commands, view: &View) {
        let rotation = Mat4::from_mat3(Mat3::from_mat4(view.view));
        let clip_to_direction = (view.projection * rotation).inverse();
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[]);
            let push = Push {
                clip_to_direction,
                level: self.level,
                brightness: self.brightness,
            };
            cmd.push_constants(&self.pipeline, &push);
            cmd.draw(0..3, 0..1);
        });
    }
}
