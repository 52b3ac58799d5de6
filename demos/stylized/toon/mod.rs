//! Cel shading from two ramps: L·N picks one of three tones, and E·N picks the ink.
//!
//! The ink's ramp has a hand-made mip chain. `mipmap-toon` finds outlines from the mip level alone.

mod art;

use crate::kit::{inputs::paint::Paint, stages::drawing::Drawing};
use art::octopus;
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Method { PerVertex = "per-vertex", PerPixel = "per-pixel" }
}

params! {
    struct Params {
        /// Where the two dot products are taken.
        method: Method = Method::PerVertex, key('m'), rebuild();
        /// Lets the mip level narrow the ink where the surface is flat. Off, it is one threshold on
        /// E·N.
        edge_mips: bool = true, key('e');
        /// The width of the ink, in hundredths of the picture's height.
        line_width: f32 = 0.75, range(0.0, 2.0), key('l');
        /// How fast the subject turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        to_light: Vec3,
        line_pixels: f32,
        edge_mips: u32,
    }
}

const RAMP_TEXELS: u32 = 1024;

pub struct Toon {
    drawing: Drawing,
    ramps: DescriptorSet,
    pipeline: Pipeline,
    paint: Paint,
}

/// L·N from −1 to 1: shadow, light and highlight. The colour multiplies the paint, and alpha adds
/// white.
fn tone_ramp() -> Texture {
    let tone = |uv: Vec2| match uv.x * 2.0 - 1.0 {
        ..0.28 => vec4(0.46, 0.34, 0.62, 0.0),
        0.28..0.95 => vec4(1.0, 1.0, 1.0, 0.0),
        _ => vec4(1.0, 1.0, 1.0, 0.3),
    };
    Texture::from_fn(vk::Format::R8G8B8A8_UNORM, RAMP_TEXELS, 1, tone).with_mips()
}

/// E·N from 0 to 1; under a half is ink. Every level is dark for its first two texels, so the dark
/// band doubles from each level to the next. A flat face reads level 0, which has next to none.
fn edge_ramp() -> Texture {
    let paper = |level: u32, uv: Vec2| Vec4::splat(uv.x * (RAMP_TEXELS >> level) as f32 / 4.0);
    Texture::levels_from_fn(vk::Format::R8_UNORM, RAMP_TEXELS, 1, paper)
}

impl Demo for Toon {
    const INFO: Info = Info {
        id: "toon",
        title: "Toon shading",
        summary: "Three flat tones from a ramp of L·N, and ink from a ramp of E·N whose mip levels differ.",
        classic: &["Toon Shading"],
        inputs: &[Input::Model],
        targets: &["color", "tone-ramp", "edge-ramp"],
        camera: Camera::orbit(0.0, 14.0, 3.0).target(0.0, -0.08, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["toon.vert", "toon.frag"])?;
        let drawing = Drawing::new(setup, "sunburst.frag", paint.mesh(octopus::mesh))?;
        let sampler = gpu.create_sampler(
            "ramp",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let tones = gpu.upload_texture("tone-ramp", &tone_ramp())?;
        let edges = gpu.upload_texture("edge-ramp", &edge_ramp())?;
        let ramps = gpu.create_descriptor_set(
            "ramps",
            &[
                Binding::combined_image_sampler(0, Stages::FRAGMENT, &tones, &sampler),
                Binding::combined_image_sampler(1, Stages::FRAGMENT, &edges, &sampler),
            ],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[(params.method == Method::PerPixel).into()],
            set_layouts: &paint.after(&[&drawing.transforms.set, &ramps]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: drawing.cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&drawing.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("toon", &desc)?,
            drawing,
            ramps,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let drawing = &self.drawing;
        let model = Mat4::from_rotation_y(0.6 * (0.5 * frame.time * params.speed).sin());
        let push = Push {
            to_light: vec3(-0.72, 0.55, 0.42).normalize(),
            line_pixels: params.line_width * frame.size.height as f32 / 100.0,
            edge_mips: params.edge_mips.into(),
        };
        drawing.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            drawing
                .transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.ramps, &[]);
            cmd.push_constants(&self.pipeline, &push);
            self.paint.draw(cmd, &self.pipeline, &drawing.mesh);
        });
        drawing.draw_contour(frame, model, 0.7 * push.line_pixels, hex(0x1c1026));
        drawing.draw_page(frame);
        drawing.draw_shadow(frame, model, push.to_light + Vec3::Y * 0.9, hex(0x2a86a8));
        cmd.end_render_pass();
        Ok(())
    }
}
