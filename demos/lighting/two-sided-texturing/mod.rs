//! A thin leaf shows one texture where it reflects the light, and another where the light shines
//! through.
//!
//! It follows on from `two-sided-lighting`. The leaf and its textures are in `art/leaf.rs`.

mod art;

use crate::kit::{
    inputs::subject,
    stages::backdrop::Backdrop,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use art::leaf;
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// Where the light is, in degrees: 0 is on the viewer's side, 180 behind the leaf.
        light_angle: f32 = 115.0, range(0.0, 180.0), key('l');
        /// Half turns from the stalk to the tip.
        twist: f32 = 1.1, range(0.0, 2.0), key('t');
        /// How many leaves there are.
        count: u32 = 14, range(1, 40), key('c');
        /// How fast they roll.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        to_light: Vec3,
        twist: f32,
        roll: f32,
    }
}

pub struct TwoSidedTexturing {
    pass: ForwardPass,
    transforms: Transforms,
    backdrop: Backdrop,
    mesh: MeshBuffers,
    textures: DescriptorSet,
    pipeline: Pipeline,
}

impl Demo for TwoSidedTexturing {
    const INFO: Info = Info {
        id: "two-sided-texturing",
        title: "Two-sided texturing",
        summary: "Twisting leaves with one texture for reflected light and another for light that shines through.",
        classic: &["Two-Sided Texturing"],
        inputs: &[Input::Texture],
        targets: &["color", "reflected", "transmitted"],
        camera: Camera::orbit(0.0, 0.0, 2.5),
        preview_time: 0.7,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let reflected = subject::texture(setup, "reflected", leaf::reflected)?;
        let transmitted = gpu.upload_texture("transmitted", &leaf::transmitted())?;
        let sampler = gpu.create_sampler(
            "leaf",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let textures = gpu.create_descriptor_set(
            "leaf",
            &[
                Binding::combined_image_sampler(0, Stages::FRAGMENT, &reflected, &sampler),
                Binding::combined_image_sampler(1, Stages::FRAGMENT, &transmitted, &sampler),
            ],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["leaf.vert", "leaf.frag"])?,
            set_layouts: &[&transforms.set, &textures],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::NONE,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("leaf", &desc)?,
            mesh: gpu.upload_mesh("leaf", &leaf::mesh())?,
            backdrop: Backdrop::new(
                setup,
                &pass.render_pass,
                vec3(0.035, 0.075, 0.085),
                vec3(0.002, 0.008, 0.012),
            )?,
            pass,
            transforms,
            textures,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let to_light = Quat::from_rotation_y(params.light_angle.to_radians()) * vec3(0.0, 0.6, 0.8);
        self.pass.begin(cmd, "scene");
        cmd.scope("leaves", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.textures, &[]);
            let mut random = Random::new(5);
            for index in 0..params.count {
                let (model, roll) = if index == 0 {
                    (Mat4::from_rotation_z(0.3), 0.0)
                } else {
                    (falling(&mut random, time), index as f32)
                };
                self.transforms
                    .bind(frame, &self.pipeline, &frame.view, model);
                cmd.push_constants(
                    &self.pipeline,
                    &Push {
                        to_light,
                        twist: params.twist * FRAC_PI_2,
                        roll: roll + 0.5 * time,
                    },
                );
                self.mesh.draw(cmd);
            }
        });
        self.backdrop.draw(cmd);
        cmd.end_render_pass();
        Ok(())
    }
}

/// A small leaf that drifts down behind the large one, and comes round again.
fn falling(random: &mut Random, time: f32) -> Mat4 {
    let height = 2.6 - (random.range(0.0..5.2) + 0.2 * time).rem_euclid(5.2);
    let place = vec3(random.range(-2.6..2.6), height, random.range(-3.0..-1.2));
    Mat4::from_scale_rotation_translation(
        Vec3::splat(0.42),
        Quat::from_scaled_axis(random.direction() * 0.5)
            * Quat::from_rotation_z(random.range(0.0..TAU) + 0.2 * time),
        place,
    )
}
