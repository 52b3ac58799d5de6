//! Two lights and a viewer, all infinitely far away, so that the CPU can find the half vectors.
//!
//! `point-lights` pays for a half vector at each vertex; `state-program` has the GPU find the
//! constant one.

use crate::kit::{
    inputs::paint::Paint,
    models::props,
    stages::{solids::Solids, turntable::Turntable},
};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// The Blinn-Phong exponent.
        shininess: f32 = 36.0, range(4.0, 128.0);
        /// Shows which way each light shines.
        arrows: bool = true, key('a');
        /// How fast the lights swing.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        to_lights: [Vec4; 2],
        halfways: [Vec4; 2],
        colors: [Vec4; 2],
        shininess: f32,
    }
}

const COLORS: [Vec3; 2] = [vec3(1.0, 0.45, 0.1), vec3(0.08, 0.4, 1.0)];

pub struct DirectionalLights {
    table: Turntable,
    solids: Solids,
    arrow: MeshBuffers,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for DirectionalLights {
    const INFO: Info = Info {
        id: "directional-lights",
        title: "Directional lights",
        summary: "Two distant lights and a distant viewer, per vertex in eye space, with constant half vectors.",
        classic: &["DX7 Directional Light"],
        inputs: &[Input::Model],
        targets: &["color", "depth"],
        camera: Camera::orbit(0.0, 8.0, 3.6).target(0.0, -0.03, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["directional.vert", "kit/shaded.frag"])?;
        let table = Turntable::new(
            setup,
            vec3(0.3, 0.3, 0.4),
            paint.mesh(|| props::cat().transformed(Mat4::from_rotation_y(-0.55))),
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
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
            pipeline: gpu.create_graphics_pipeline("directional lights", &desc)?,
            solids: Solids::new(setup, &table.pass.render_pass)?,
            arrow: gpu.upload_mesh("arrow", &props::arrow(0.028))?,
            table,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let table = &self.table;
        let lights = [(vec3(-0.8, 0.48, 0.36), 0.5), (vec3(0.96, 0.28, 0.0), 0.8)]
            .map(|(rest, rate)| Quat::from_rotation_y(0.5 * (rate * time).sin() * -rest.x) * rest);
        let in_eye_space = lights.map(|light| frame.view.view * light.extend(0.0));
        let push = Push {
            to_lights: in_eye_space,
            // A viewer at infinity is along +Z from every vertex.
            halfways: in_eye_space.map(|light| (light + Vec4::Z).normalize_or_zero()),
            colors: COLORS.map(|color| color.extend(0.0)),
            shininess: params.shininess,
        };

        table.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            table
                .transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.push_constants(&self.pipeline, &push);
            self.paint.draw(cmd, &self.pipeline, &table.mesh);
        });
        for (light, color) in lights.into_iter().zip(COLORS).filter(|_| params.arrows) {
            let turn = Quat::from_rotation_arc(Vec3::Y, -light);
            let aside = Vec3::Y.reject_from(light).normalize();
            for row in [-0.3, 0.0, 0.3] {
                let model = Mat4::from_scale_rotation_translation(
                    Vec3::splat(0.55),
                    turn,
                    light * 1.3 + aside * row,
                );
                self.solids
                    .draw(frame, &frame.view, &self.arrow, model, color * 1.5);
            }
        }
        table.studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        cmd.end_render_pass();
        Ok(())
    }
}
