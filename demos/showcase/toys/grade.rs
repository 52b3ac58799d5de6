//! The last pass: hue, saturation, brightness and contrast are each a matrix, so they cost three
//! dot products.

use super::{Params, Shown, lens::Lens};
use crate::kit::vulkan::finish_pass::full_screen_target;
use vkfx_framework::prelude::*;

block! {
    struct Push {
        rows: [Vec4; 3],
        shows_circle: u32,
        widest: f32,
    }
}

/// It acts on display values, where mid-grey is a half.
fn color_matrix(params: &Params) -> Mat4 {
    let grey = Vec3::ONE.normalize();
    let middle = Vec3::splat(0.5);
    let hue = Mat4::from_axis_angle(grey, params.hue.to_radians());
    let on_to_grey = Mat3::from_cols_array(&[1.0 / 3.0; 9]);
    let saturation =
        Mat4::from_mat3(on_to_grey + (Mat3::IDENTITY - on_to_grey) * params.saturation);
    let brightness = Mat4::from_scale(Vec3::splat(params.brightness));
    let contrast = Mat4::from_translation(middle)
        * Mat4::from_scale(Vec3::splat(params.contrast))
        * Mat4::from_translation(-middle);
    contrast * brightness * saturation * hue
}

pub struct Grade {
    framebuffer: Framebuffer,
    set: DescriptorSet,
    pipeline: Pipeline,
}

impl Grade {
    pub fn new(setup: &Setup, blurred: &ImageView, circle: &ImageView) -> Result<Self> {
        let gpu = setup.gpu;
        let framebuffer = full_screen_target(setup.gpu, "grade", setup.output)?;
        let sampler = gpu.create_sampler(
            "grade",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let binding = |(index, view)| {
            Binding::combined_image_sampler(index, Stages::FRAGMENT, view, &sampler)
        };
        let set = gpu.create_descriptor_set("grade", &[(0, blurred), (1, circle)].map(binding))?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "grade.frag"])?,
            set_layouts: &[&set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("grade", &desc)?,
            framebuffer,
            set,
        })
    }

    pub fn record(&self, cmd: &Commands, params: &Params, lens: &Lens) {
        let matrix = color_matrix(params);
        let push = Push {
            rows: [0, 1, 2].map(|row| matrix.row(row)),
            shows_circle: (params.view == Shown::Circle).into(),
            widest: lens.widest,
        };
        cmd.begin_render_pass("grade", &self.framebuffer, &[]);
        cmd.bind_pipeline(&self.pipeline);
        cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[]);
        cmd.push_constants(&self.pipeline, &push);
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
    }
}
