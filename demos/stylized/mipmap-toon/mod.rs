//! Outlines with no test for them: the sampler's choice of mip level does all the work.
//!
//! Coordinates made from the normal race at an outline, so the small levels are read there, and
//! those are painted black. `toon` also looks at E·N.

use crate::kit::{
    inputs::paint::Paint,
    modelling::workshop::{Part, join},
    stages::drawing::Drawing,
};
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Shown { Cel = "cel", Levels = "levels" }
}

choices! {
    enum Method { Sharpened = "sharpened", Plain = "plain" }
}

params! {
    struct Params {
        /// The shader steepens the rate that picks the level, or leaves the choice to the sampler.
        method: Method = Method::Sharpened, key('m'), rebuild();
        /// The drawing, or a colour for each mip level.
        view: Shown = Shown::Cel, key('v'), rebuild();
        /// Added to the mip level: more gives thicker lines, until thin parts go black.
        lod_bias: f32 = 0.0, range(-1.5, 1.5), key('b');
        /// How fast the subject turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        rate_scale: f32,
        level_bias: f32,
    }
}

const SIDE: u32 = 512;
const FIRST_INK_LEVEL: u32 = 3;

pub struct MipmapToon {
    drawing: Drawing,
    set: DescriptorSet,
    pipeline: Pipeline,
    paint: Paint,
}

/// The large levels are a cel-shaded ball, in stereographic projection; the small ones are ink. The
/// colour multiplies the paint, and alpha covers it.
fn ball(level: u32, uv: Vec2) -> Vec4 {
    let flat = (uv * 2.0 - 1.0) * vec2(1.0, -1.0);
    let normal = (2.0 * flat).extend(1.0 - flat.length_squared()).normalize();
    match normal.dot(vec3(-0.48, 0.6, 0.64)) {
        _ if level >= FIRST_INK_LEVEL => vec4(0.012, 0.008, 0.02, 0.0),
        ..0.42 => vec4(0.5, 0.38, 0.6, 0.0),
        0.42..0.975 => vec4(1.0, 1.0, 1.0, 0.0),
        _ => Vec4::ONE,
    }
}

fn level_color(level: u32, _: Vec2) -> Vec4 {
    hex([0x2f6fd6, 0x35b87a, 0xf5d53d, 0xf0762b, 0xc8203c, 0x4a1050][level.min(5) as usize])
        .extend(1.0)
}

/// A chain of three fat rings, whose curvature is the same all over.
fn chain() -> Mesh {
    let link = |color, degrees, x| {
        shapes::lathe(72, 64, |v| {
            vec2(0.84, 0.0) + Vec2::from_angle(-v.rem_euclid(1.0) * TAU) * 0.27
        })
        .painted(color)
        .tilted(Vec3::X, degrees)
        .at(x, 0.0, 0.0)
    };
    join([
        link(0xf0413c, 55.0, -1.12),
        link(0x2fa8e8, -35.0, 0.0),
        link(0x7ed04a, 55.0, 1.12),
    ])
    .fitted()
    .scaled(Vec3::splat(1.38))
}

impl Demo for MipmapToon {
    const INFO: Info = Info {
        id: "mipmap-toon",
        title: "Mipmap toon",
        summary: "Outlines from LOD selection alone: generated coordinates reach a texture's black mip levels.",
        classic: &["Mipmap Toon Rendering"],
        inputs: &[Input::Model],
        targets: &["color", "ball"],
        camera: Camera::orbit(0.0, 16.0, 3.3).target(0.0, -0.06, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["texgen.vert", "lookup.frag"])?;
        let drawing = Drawing::new(setup, "dots.frag", paint.mesh(chain))?;
        let texel = if params.view == Shown::Cel {
            ball
        } else {
            level_color
        };
        let levels = Texture::levels_from_fn(vk::Format::R8G8B8A8_SRGB, SIDE, SIDE, texel);
        // Anisotropic filtering would stay on the large levels at an outline, and draw no ink.
        let sampler = gpu.create_sampler(
            "ball",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let binding = Binding::combined_image_sampler(
            0,
            Stages::FRAGMENT,
            &gpu.upload_texture("ball", &levels)?,
            &sampler,
        );
        let set = gpu.create_descriptor_set("ball", &[binding])?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[(params.method == Method::Plain).into()],
            set_layouts: &paint.after(&[&drawing.transforms.set, &set]),
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: drawing.cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&drawing.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("mipmap toon", &desc)?,
            drawing,
            set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let drawing = &self.drawing;
        let model = Mat4::from_rotation_y(0.6 * (0.5 * frame.time * params.speed).sin());
        // Rates are per pixel, so a larger picture needs a bias to be the same drawing.
        let size_scale = frame.size.height as f32 / 760.0;
        let push = Push {
            // The shader cubes this, and so triples what it adds to the level.
            rate_scale: (params.lod_bias / 3.0).exp2() * size_scale,
            level_bias: params.lod_bias + size_scale.log2(),
        };
        drawing.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            drawing
                .transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.set, &[]);
            cmd.push_constants(&self.pipeline, &push);
            self.paint.draw(cmd, &self.pipeline, &drawing.mesh);
        });
        drawing.draw_contour(
            frame,
            model,
            frame.size.height as f32 / 220.0,
            hex(0x120c1c),
        );
        drawing.draw_page(frame);
        drawing.draw_shadow(frame, model, vec3(-0.48, 1.2, 0.64), hex(0xe08a2c));
        cmd.end_render_pass();
        Ok(())
    }
}
