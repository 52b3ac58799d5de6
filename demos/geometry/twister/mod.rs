//! Four travelling deformations in a vertex shader. Each gives its Jacobian too, which turns the
//! normals.

mod art;

use crate::kit::{inputs::paint::Paint, stages::turntable::Turntable};
use art::subjects;
use vkfx_framework::prelude::*;

choices! {
    enum Effect { Twist = "twist", Sine = "sine", Scaling = "scaling", Manta = "manta" }
}

choices! {
    enum Axis { X = "x", Y = "y" }
}

params! {
    struct Params {
        /// The deformation.
        effect: Effect = Effect::Twist, key('e'), rebuild();
        /// The axis that it travels along.
        axis: Axis = Axis::X, key('a'), rebuild();
        /// The length over which the phase grows by a radian: the smaller, the tighter.
        step: f32 = 0.55, range(0.1, 1.5), key('s');
        /// The twist's round trip, or the length of the waves' cycle, in seconds.
        loop_length: f32 = 6.0, range(1.5, 20.0), key('l');
        /// How fast time runs.
        speed: f32 = 1.0, range(0.0, 4.0), key('f');
        /// Moves the starting point along the axis.
        offset: f32 = 0.0, range(-1.0, 1.0), key('o');
    }
}

block! {
    struct Push {
        start: f32,
        step_length: f32,
    }
}

pub struct Twister {
    table: Turntable,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for Twister {
    const INFO: Info = Info {
        id: "twister",
        title: "Twister",
        summary: "A twist, a wave, a swelling or a wingbeat travels along a mesh, and takes the normals with it.",
        classic: &["Twister"],
        inputs: &[Input::Model],
        targets: &["depth"],
        camera: Camera::orbit(24.0, 17.0, 2.5).target(0.05, -0.04, 0.0),
        preview_time: 0.2,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let paint = Paint::new(setup, ["deform.vert", "lacquer.frag"])?;
        let table = Turntable::new(
            setup,
            vec3(0.8, 0.95, 1.1),
            paint.mesh(|| {
                let along_x = if params.effect == Effect::Manta {
                    subjects::manta()
                } else {
                    subjects::bundle()
                };
                match params.axis {
                    Axis::X => along_x,
                    // The same exchange of axes as in the shader.
                    Axis::Y => along_x.transformed(Mat4::from_mat3(
                        0.58 * Mat3::from_cols(Vec3::Y, Vec3::Z, Vec3::X),
                    )),
                }
            }),
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[params.effect as u32, params.axis as u32],
            set_layouts: &paint.after(&[&table.transforms.set]),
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
            pipeline: setup.gpu.create_graphics_pipeline("deform", &desc)?,
            table,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let table = &self.table;
        let cycle = (frame.time * params.speed / params.loop_length).fract() * TAU;
        // The twist sweeps to and fro; the others are periodic, and run on by two wavelengths in
        // each cycle.
        let travel = if params.effect == Effect::Twist {
            0.9 * cycle.sin()
        } else {
            -2.0 * cycle * params.step
        };
        table.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            table
                .transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    start: params.offset + travel,
                    step_length: params.step,
                },
            );
            self.paint.draw(cmd, &self.pipeline, &table.mesh);
        });
        table.studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        cmd.end_render_pass();
        Ok(())
    }
}
