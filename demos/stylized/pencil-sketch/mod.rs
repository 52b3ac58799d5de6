//! Cross-hatching that stays on the paper while the subject turns under it.
//!
//! There are two lights. Each has its own strokes, which a ramp fades out where that light falls.

mod art;
mod strokes;

use crate::kit::{
    inputs::paint::Paint,
    stages::drawing::{DARKEN, Drawing},
};
use art::still_life;
use std::path::PathBuf;
use vkfx_framework::{content::load_texture, prelude::*};

choices! {
    enum Lights { Together = "together", Crossed = "crossed", Opposed = "opposed" }
}

params! {
    struct Params {
        /// Both at the upper right, one above and one to the side, or one on each side.
        lights: Lights = Lights::Together, key('l');
        /// Sends the lights around the subject.
        orbit: bool = false, key('o');
        /// Turns the strokes from horizontal and vertical, in degrees.
        slant: f32 = 32.0, range(0.0, 90.0), key('s');
        /// The size of the strokes.
        scale: f32 = 1.0, range(0.5, 3.0), key('z');
        /// A picture of the second light's strokes. Without it, they are the first's, turned.
        vertical_strokes: Option<PathBuf> = None, rebuild();
        /// Draws a line where N·V nears 0.
        outline: bool = true, key('e');
        /// How fast the subject turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        first_light: Vec3,
        line_pixels: f32,
        second_light: Vec3,
        shadow_of: u32,
        pixel_to_paper: Vec2,
    }
}

pub struct PencilSketch {
    drawing: Drawing,
    textures: DescriptorSet,
    subject: Pipeline,
    shadows: Pipeline,
    paint: Paint,
}

impl Lights {
    fn directions(self) -> [Vec3; 2] {
        match self {
            Self::Together => [vec3(0.75, 0.62, 0.25), vec3(0.5, 0.62, 0.6)],
            Self::Crossed => [vec3(0.0, 1.0, 0.25), vec3(0.85, 0.45, 0.3)],
            Self::Opposed => [vec3(0.75, 0.55, 0.35), vec3(-0.75, 0.55, 0.35)],
        }
        .map(Vec3::normalize)
    }
}

impl Demo for PencilSketch {
    const INFO: Info = Info {
        id: "pencil-sketch",
        title: "Pencil sketch",
        summary: "Two sets of strokes fixed to the screen, each faded by its own light through a ramp.",
        classic: &["Pencil Sketch"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["color", "horizontal-strokes", "vertical-strokes", "ramp"],
        camera: Camera::orbit(0.0, 19.0, 3.3).target(-0.07, -0.12, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["sketch.vert", "sketch.frag"])?;
        let drawing = Drawing::new(setup, "paper.frag", paint.mesh(still_life::mesh))?;
        let users = setup.inputs.texture.as_deref();
        let horizontal = match users {
            Some(picture) => strokes::from_picture(picture, strokes::AS_DRAWN)?,
            None => strokes::HORIZONTAL.get(),
        };
        let vertical = match (&params.vertical_strokes, users) {
            (Some(path), _) => strokes::from_picture(&load_texture(path)?, strokes::AS_DRAWN)?,
            (None, Some(picture)) => strokes::from_picture(picture, strokes::TURNED)?,
            (None, None) => strokes::VERTICAL.get(),
        };
        let binding = |index, name, texture, address_mode| -> Result<Binding> {
            let sampler = gpu.create_sampler(name, SamplerDesc::linear(address_mode))?;
            Ok(Binding::combined_image_sampler(
                index,
                Stages::FRAGMENT,
                &gpu.upload_texture(name, texture)?,
                &sampler,
            ))
        };
        let textures = gpu.create_descriptor_set(
            "pencil",
            &[
                binding(
                    0,
                    "horizontal-strokes",
                    &horizontal,
                    vk::SamplerAddressMode::REPEAT,
                )?,
                binding(
                    1,
                    "vertical-strokes",
                    &vertical,
                    vk::SamplerAddressMode::REPEAT,
                )?,
                binding(
                    2,
                    "ramp",
                    &strokes::RAMP.get(),
                    vk::SamplerAddressMode::CLAMP_TO_EDGE,
                )?,
            ],
        )?;
        let subject = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&drawing.transforms.set, &textures]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: drawing.cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&drawing.pass.render_pass, 0)
        };
        let shadows = GraphicsPipelineDesc {
            shaders: &setup.shaders(["sketch.vert", "shadow.frag"])?,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: false,
            }),
            blend: &[DARKEN],
            ..subject
        };
        Ok(Self {
            subject: gpu.create_graphics_pipeline("sketch", &subject)?,
            shadows: gpu.create_graphics_pipeline("hatched shadow", &shadows)?,
            drawing,
            textures,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let drawing = &self.drawing;
        let height = frame.size.height as f32;
        let model = Mat4::from_rotation_y(0.45 * (0.4 * frame.time * params.speed).sin());
        let swing = Quat::from_rotation_y(if params.orbit { -0.7 * frame.time } else { 0.0 });
        let lights = params.lights.directions().map(|light| swing * light);
        let push = Push {
            first_light: lights[0],
            second_light: lights[1],
            line_pixels: if params.outline { height / 260.0 } else { 0.0 },
            shadow_of: 0,
            pixel_to_paper: Vec2::from_angle(params.slant.to_radians())
                / (0.75 * params.scale * height),
        };
        let draw = |pipeline, model, push| {
            cmd.ensure_pipeline(pipeline);
            drawing.transforms.bind(frame, pipeline, &frame.view, model);
            cmd.bind_descriptor_set(pipeline, 1, &self.textures, &[]);
            cmd.push_constants(pipeline, &push);
            self.paint.draw(cmd, pipeline, &drawing.mesh);
        };
        drawing.pass.begin(cmd, "scene");
        cmd.scope("subject", || draw(&self.subject, model, push));
        drawing.draw_contour(frame, model, 0.8 * push.line_pixels, Vec3::splat(0.07));
        drawing.draw_page(frame);
        cmd.scope("shadows", || {
            for (shadow_of, light) in (0..).zip(lights) {
                draw(
                    &self.shadows,
                    drawing.flattening(light) * model,
                    Push { shadow_of, ..push },
                );
            }
        });
        cmd.end_render_pass();
        Ok(())
    }
}
