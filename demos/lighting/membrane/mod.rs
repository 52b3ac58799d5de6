//! A thin film that shows most where it is seen edge-on: a ramp, indexed by N·E, added over both
//! faces.
//!
//! It is the first demo that blends its subject. `minnaert` uses the same cosine on an opaque one.

use crate::kit::{
    inputs::subject,
    models::props,
    stages::backdrop::Backdrop,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::{content::color::hex, prelude::*};

params! {
    struct Params {
        /// How much light each layer adds.
        opacity: f32 = 0.7, range(0.1, 2.0), key('o');
        /// How fast the subject turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        opacity: f32,
    }
}

/// From edge-on to face-on.
const RAMP: [u32; 6] = [0xe8ffff, 0x4fdcff, 0x2a80e8, 0x3a3cb0, 0x2c1a66, 0x140c34];

pub struct Membrane {
    pass: ForwardPass,
    transforms: Transforms,
    backdrop: Backdrop,
    mesh: MeshBuffers,
    ramp_set: DescriptorSet,
    pipeline: Pipeline,
}

impl Demo for Membrane {
    const INFO: Info = Info {
        id: "membrane",
        title: "Membrane",
        summary: "A ramp indexed by the angle to the viewer turns any model into a glowing film, like an X-ray.",
        classic: &["Membrane lighting"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["color", "ramp"],
        camera: Camera::orbit(0.0, 0.0, 2.6),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let built_in = || {
            Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 128, 1, |uv| {
                shapes::spline(&RAMP.map(hex), uv.x)
                    .max(Vec3::ZERO)
                    .extend(1.0)
            })
        };
        let ramp = subject::texture(setup, "ramp", built_in)?;
        let sampler = gpu.create_sampler(
            "ramp",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let ramp_set = gpu.create_descriptor_set(
            "ramp",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &ramp,
                &sampler,
            )],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["facing.vert", "ramp.frag"])?,
            set_layouts: &[&transforms.set, &ramp_set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            // Every layer counts, and a sum is the same in any order: no culling, no depth test, no
            // sorting.
            cull_mode: vk::CullModeFlags::NONE,
            depth: None,
            blend: &[Blend::add(vk::BlendFactor::SRC_ALPHA, vk::BlendFactor::ONE)],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("membrane", &desc)?,
            mesh: gpu.upload_mesh("subject", &subject::shape(setup, props::shell))?,
            backdrop: Backdrop::new(
                setup,
                &pass.render_pass,
                vec3(0.004, 0.012, 0.035),
                vec3(0.0005, 0.001, 0.005),
            )?,
            pass,
            transforms,
            ramp_set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let model = Mat4::from_rotation_y(0.4 * (0.4 * time).sin())
            * Mat4::from_axis_angle(vec3(-0.95, 0.31, 0.0).normalize(), 0.4 * time);
        self.pass.begin(cmd, "scene");
        // What is blended over must be there first.
        self.backdrop.draw(cmd);
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.ramp_set, &[]);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    opacity: params.opacity,
                },
            );
            self.mesh.draw(cmd);
        });
        cmd.end_render_pass();
        Ok(())
    }
}
