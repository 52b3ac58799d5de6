//! Draws the light that the technique works on: a walk down a dark arcade of neon signs and out
//! onto a terrace in the sun, or else the user's picture.

mod signs;

use crate::kit::{
    inputs::environment::{self, Environment},
    stages::scenery::Scenery,
    vulkan::{forward_pass::ForwardPass, sampled},
};
use vkfx_framework::prelude::*;

block! {
    struct Lamps {
        places: [Vec4; 6],
        colors: [Vec4; 6],
    }
}

pub struct Arcade {
    pass: ForwardPass,
    set: DescriptorSet,
    pipeline: Pipeline,
    /// None when the user's picture is shown.
    place: Option<Place>,
}

struct Place {
    arcade: Scenery,
    neon: Scenery,
    floor: Scenery,
    floor_pipeline: Pipeline,
    sky: Scenery,
    sky_pipeline: Pipeline,
}

impl Arcade {
    pub fn new(setup: &Setup, target: &ImageView) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::to(gpu, "", target, vk::SampleCountFlags::TYPE_4)?;
        if let Some(picture) = &setup.inputs.texture {
            let set = gpu.create_descriptor_set(
                "picture",
                &[sampled::clamped(gpu, 0, "picture", picture)?],
            )?;
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["lib/fullscreen.vert", "art/picture.frag"])?,
                set_layouts: &[&set],
                ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
            };
            return Ok(Self {
                pipeline: gpu.create_graphics_pipeline("picture", &desc)?,
                pass,
                set,
                place: None,
            });
        }

        let lamps = Lamps {
            places: signs::LAMPS.map(|(place, _)| place.extend(1.0)),
            colors: signs::LAMPS.map(|(_, color)| color.extend(1.0)),
        };
        let bindings = [
            sampled::clamped(
                gpu,
                0,
                "environment",
                &environment::texture(setup, Environment::Lake),
            )?,
            crate::kit::vulkan::constants::binding(gpu, 1, "lamps", &lamps)?,
        ];
        let set = gpu.create_descriptor_set("arcade", &bindings)?;
        let arcade = Scenery::new(setup, "arcade", &signs::arcade())?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/scenery.vert", "art/arcade.frag"])?,
            set_layouts: &arcade.sets(&[&set]),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let floor = GraphicsPipelineDesc {
            specialization: &[1],
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::SRC_ALPHA)],
            ..desc
        };
        let sky = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/scenery.vert", "art/sky.frag"])?,
            ..desc
        };
        let pipeline = gpu.create_graphics_pipeline("arcade", &desc)?;
        let place = Place {
            floor_pipeline: gpu.create_graphics_pipeline("wet floor", &floor)?,
            sky_pipeline: gpu.create_graphics_pipeline("sky", &sky)?,
            neon: Scenery::new(setup, "neon", &signs::neon())?,
            floor: Scenery::new(setup, "floor", &signs::floor())?,
            sky: Scenery::new(setup, "sky", &signs::sky())?,
            arcade,
        };
        Ok(Self {
            pass,
            set,
            pipeline,
            place: Some(place),
        })
    }

    pub fn record(&self, frame: &Frame) {
        let cmd = frame.cmd;
        self.pass.begin(cmd, "setting");
        cmd.bind_pipeline(&self.pipeline);
        if let Some(place) = &self.place {
            // The place slides past the camera.
            let walked = Mat4::from_translation(Vec3::Z * 6.5 * (1.0 - (0.3 * frame.time).cos()));
            let view = View::new(frame.view.view * walked, frame.view.projection);
            cmd.bind_descriptor_set(&self.pipeline, 2, &self.set, &[]);
            // The wet floor shows a second copy of the signs, upside down beneath it.
            for model in [Mat4::IDENTITY, Mat4::from_scale(vec3(1.0, -1.0, 1.0))] {
                place.neon.draw(frame, &self.pipeline, &view, model);
            }
            place
                .arcade
                .draw(frame, &self.pipeline, &view, Mat4::IDENTITY);
            cmd.bind_pipeline(&place.floor_pipeline);
            place
                .floor
                .draw(frame, &place.floor_pipeline, &view, Mat4::IDENTITY);
            cmd.bind_pipeline(&place.sky_pipeline);
            place.sky.draw(
                frame,
                &place.sky_pipeline,
                &view,
                Mat4::from_translation(view.eye),
            );
        } else {
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[]);
            cmd.draw(0..3, 0..1);
        }
        cmd.end_render_pass();
    }
}
