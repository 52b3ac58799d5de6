//! Pleated logarithmic spirals, a different one in each colour channel, from one line of
//! arithmetic.
//!
//! The mesh is `vortex`'s: nothing but polar coordinates, which also wrap into a globe.

use crate::kit::{
    stages::backdrop::Backdrop,
    vulkan::{forward_pass::ForwardPass, polar_mesh::PolarMesh},
};
use vkfx_framework::prelude::*;

choices! {
    enum Method { PerVertex = "per-vertex", PerPixel = "per-pixel" }
}

choices! {
    enum Shape { Disc = "disc", Planet = "planet" }
}

choices! {
    enum Turning { Together = "together", GreenAgainst = "green-against", BlueAgainst = "blue-against" }
}

choices! {
    enum Palette { Inks = "inks", Primaries = "primaries" }
}

params! {
    struct Params {
        /// Where the formula is worked out.
        method: Method = Method::PerVertex, key('m'), rebuild();
        /// What the pattern lies on.
        shape: Shape = Shape::Disc, key('o'), rebuild();
        /// What the three channels light: coral, amber and teal, or red, green and blue.
        palette: Palette = Palette::Inks, key('c'), rebuild();
        /// How tightly the spirals wind, in radians for each doubling of the distance.
        twist: f32 = 6.0, range(0.0, 10.0), key('t');
        /// How much tighter green winds than red, and blue than green.
        twist_spread: f32 = 0.0, range(0.0, 3.0);
        /// How many arms each spiral has.
        arms: u32 = 6, range(0, 6), key('a');
        /// Which channel winds the other way.
        direction: Turning = Turning::Together, key('d');
        /// How far each channel is behind the last, in radians.
        phase: f32 = 1.1, range(0.0, 3.0), key('f');
        /// How many times the pattern folds over on the way round.
        pleats: u32 = 6, range(0, 6), key('p');
        /// How many more pleats green has than red, and blue than green.
        pleats_spread: u32 = 0, range(0, 3);
        /// How fast the spirals flow.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        model_to_clip: Mat4,
        twist: Vec3,
        pleats: f32,
        direction: Vec4,
        phase: Vec4,
        eye: Vec3,
        pleats_spread: f32,
    }
}

pub struct Spyrorama {
    pass: ForwardPass,
    backdrop: Backdrop,
    mesh: PolarMesh,
    pipeline: Pipeline,
}

impl Demo for Spyrorama {
    const INFO: Info = Info {
        id: "spyrorama",
        title: "Spyrorama",
        summary: "Pleated logarithmic spirals in each channel, from stored polar coordinates, on a disc or a planet.",
        classic: &["Spyrorama"],
        targets: &["color"],
        camera: Camera::orbit(0.0, 0.0, 3.7),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let is_per_pixel = params.method == Method::PerPixel;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["spyrorama.vert", "spyrorama.frag"])?,
            specialization: &[
                is_per_pixel.into(),
                (params.shape == Shape::Planet).into(),
                (params.palette == Palette::Inks).into(),
            ],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[PolarMesh::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        // The pattern shrinks with the distance from the middle, so the rings must too.
        let (rings, spokes) = if is_per_pixel { (48, 96) } else { (128, 160) };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("spyrorama", &desc)?,
            mesh: PolarMesh::new(gpu, rings, spokes, 2.5)?,
            backdrop: Backdrop::new(
                setup,
                &pass.render_pass,
                vec3(0.04, 0.02, 0.08),
                vec3(0.003, 0.002, 0.008),
            )?,
            pass,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let channel = vec3(0.0, 1.0, 2.0);
        let model = match params.shape {
            Shape::Disc => Mat4::from_scale(Vec3::splat(2.6)),
            Shape::Planet => Mat4::from_rotation_z(-0.4) * Mat4::from_rotation_x(-0.85),
        } * Mat4::from_rotation_z(0.1 * time);
        let signs = match params.direction {
            Turning::Together => Vec3::ONE,
            Turning::GreenAgainst => vec3(1.0, -1.0, 1.0),
            Turning::BlueAgainst => vec3(1.0, 1.0, -1.0),
        };
        let push = Push {
            model_to_clip: frame.view.view_projection * model,
            twist: params.twist + params.twist_spread * channel,
            pleats: params.pleats as f32,
            direction: (signs * params.arms as f32).extend(0.0),
            phase: (params.phase * channel - (1.5 * time) % TAU).extend(0.0),
            eye: model.inverse().transform_point3(frame.view.eye),
            pleats_spread: params.pleats_spread as f32,
        };
        self.pass.begin(cmd, "scene");
        cmd.scope("pattern", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.push_constants(&self.pipeline, &push);
            self.mesh.draw(cmd);
        });
        self.backdrop.draw(cmd);
        cmd.end_render_pass();
        Ok(())
    }
}
