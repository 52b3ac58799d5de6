//! Iridescence from two look-ups in one spectrum, at coordinates that each vertex makes from its
//! angles.
//!
//! It extends the idea of `anisotropic`.

mod art;

use crate::kit::{
    inputs::{paint::Paint, subject},
    stages::turntable::Turntable,
};
use art::beetle::beetle;
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// How many times the colours repeat between facing and grazing.
        bands: f32 = 1.3, range(0.3, 5.0), key('b');
        /// How fast the light swings and the subject turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        to_light: Vec3,
        bands: f32,
    }
}

pub struct Rainbow {
    table: Turntable,
    spectrum_set: DescriptorSet,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for Rainbow {
    const INFO: Info = Info {
        id: "rainbow",
        title: "Rainbow iridescence",
        summary: "Two samples of one spectrum, placed by the light, the eye and the normal, make a beetle shimmer.",
        classic: &["Rainbow Rendering"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["color", "depth", "spectrum"],
        camera: Camera::orbit(38.0, 36.0, 2.35).target(0.0, -0.14, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["angles.vert", "spectrum.frag"])?;
        let table = Turntable::new(setup, vec3(1.7, 1.6, 1.0), paint.mesh(beetle))?;
        let hue = |uv: Vec2| {
            vec3(0.0, 0.33, 0.62)
                .map(|phase| (0.55 + 0.45 * ((uv.x - phase) * TAU).cos()).powi(2))
                .extend(1.0)
        };
        let spectrum = subject::texture(setup, "spectrum", || {
            Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 1, hue).with_mips()
        })?;
        // Interference colours come round again as the path grows, and so does the texture.
        let sampler = gpu.create_sampler(
            "spectrum",
            SamplerDesc::linear(vk::SamplerAddressMode::REPEAT),
        )?;
        let spectrum_set = gpu.create_descriptor_set(
            "spectrum",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &spectrum,
                &sampler,
            )],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&table.transforms.set, &spectrum_set]),
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: table.cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&table.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("rainbow", &desc)?,
            table,
            spectrum_set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let table = &self.table;
        let model = Mat4::from_rotation_y(0.3 * time);
        let to_light = Quat::from_rotation_y(0.7 * (0.7 * time).sin()) * vec3(-0.36, 0.8, 0.48);
        table.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            table
                .transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.spectrum_set, &[]);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    to_light,
                    bands: params.bands,
                },
            );
            self.paint.draw(cmd, &self.pipeline, &table.mesh);
        });
        table.studio.draw(cmd, &frame.view, model);
        cmd.end_render_pass();
        Ok(())
    }
}
