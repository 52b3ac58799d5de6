//! Spheres that cannot be seen eat holes in a statue: the vertex shader finds the distance to the
//! nearest of some points, and the fragment shader discards on one side of a radius.
//!
//! `clip-planes` is the simpler case, where the distance is linear.

use crate::kit::{
    inputs::paint::Paint,
    models::props,
    stages::{glows::Glows, turntable::Turntable},
};
use vkfx_framework::prelude::*;

choices! {
    enum Side { Inside = "inside", Outside = "outside" }
}

params! {
    struct Params {
        /// How many points there are.
        count: u32 = 4, range(1, 6), key('c');
        /// The radius around each point.
        radius: f32 = 0.19, range(0.05, 0.9), key('r');
        /// Which side of the radius is discarded.
        cull: Side = Side::Inside, key('i');
        /// How fast the points wander.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        points: [Vec4; 6],
        count: u32,
        radius: f32,
        side: f32,
    }
}

pub struct CullFragment {
    table: Turntable,
    glows: Glows,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for CullFragment {
    const INFO: Info = Info {
        id: "cull-fragment",
        title: "Cull fragments by distance",
        summary: "Fragments within a radius of the nearest of several wandering points are discarded.",
        classic: &["Cull Fragment Complex"],
        inputs: &[Input::Model],
        targets: &["color", "depth"],
        camera: Camera::orbit(32.0, 10.0, 3.35).target(0.0, -0.03, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["distance.vert", "cull.frag"])?;
        let table = Turntable::new(setup, vec3(0.45, 0.35, 0.75), paint.mesh(props::cat))?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&table.transforms.set]),
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            // The holes show the inside.
            cull_mode: vk::CullModeFlags::NONE,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&table.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("culled", &desc)?,
            glows: Glows::new(setup, &table.pass.render_pass)?,
            table,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let table = &self.table;
        let points: [Vec4; 6] = std::array::from_fn(|index| {
            let (sin, cos) = (0.7 * time + 1.1 * index as f32).sin_cos();
            vec4(
                0.25 * sin,
                0.55 * (0.3 * time + 4.4 * index as f32).sin(),
                0.25 * cos,
                1.0,
            )
        });
        let side = if params.cull == Side::Inside {
            1.0
        } else {
            -1.0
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
                    points,
                    count: params.count,
                    radius: params.radius,
                    side,
                },
            );
            self.paint.draw(cmd, &self.pipeline, &table.mesh);
        });
        table.studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        self.glows.draw(
            frame,
            0.16,
            points[..params.count as usize]
                .iter()
                .map(|point| (point.xyz(), vec3(1.0, 0.5, 0.1))),
        );
        cmd.end_render_pass();
        Ok(())
    }
}
