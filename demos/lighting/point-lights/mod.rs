//! Three point lights as the fixed-function pipeline did them: per vertex, in eye space, with
//! attenuation.
//!
//! `directional-lights` is the cheaper case, and `many-lights` the more numerous.

use crate::kit::{
    inputs::{paint::Paint, subject},
    models::props,
    stages::glows::Glows,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// The part of the attenuation that does not depend on distance.
        constant: f32 = 0.2, range(0.05, 2.0);
        /// The part that grows with distance.
        linear: f32 = 0.1, range(0.0, 2.0);
        /// The part that grows with its square.
        quadratic: f32 = 0.55, range(0.0, 4.0);
        /// The Blinn-Phong exponent.
        shininess: f32 = 40.0, range(4.0, 128.0);
        /// Shows where the lights are.
        lamps: bool = true, key('l');
        /// How fast the lights circle.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        positions: [Vec4; 3],
        colors: [Vec4; 3],
        attenuation: Vec3,
        shininess: f32,
    }
}

const COURT_RADIUS: f32 = 2.2;
const COLORS: [Vec3; 3] = [
    vec3(1.0, 0.16, 0.05),
    vec3(0.05, 0.8, 0.45),
    vec3(0.12, 0.25, 1.2),
];

pub struct PointLights {
    pass: ForwardPass,
    transforms: Transforms,
    glows: Glows,
    subject: MeshBuffers,
    floor: MeshBuffers,
    wall: MeshBuffers,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for PointLights {
    const INFO: Info = Info {
        id: "point-lights",
        title: "Point lights",
        summary: "Three moving point lights, per vertex in eye space, with a local viewer and distance attenuation.",
        classic: &["DX7 Point Light"],
        inputs: &[Input::Model],
        targets: &["color", "depth"],
        camera: Camera::orbit(0.0, 14.0, 4.0).target(0.0, -0.1, 0.0),
        preview_time: 3.6,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["point.vert", "kit/shaded.frag"])?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let mesh = paint.mesh(|| props::knight().transformed(Mat4::from_rotation_y(-1.0)));
        let [floor, wall] = props::court(COURT_RADIUS, mesh.bounds().min.y);
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&transforms.set]),
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("point lights", &desc)?,
            subject: gpu.upload_mesh("subject", &mesh)?,
            floor: gpu.upload_mesh("floor", &floor)?,
            wall: gpu.upload_mesh("wall", &wall)?,
            glows: Glows::new(setup, &pass.render_pass)?,
            pass,
            transforms,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let lights = [0.0, 1.0, 2.0].map(|index: f32| {
            let (sin, cos) = (0.6 * time + 2.1 * index - 1.5).sin_cos();
            vec3(
                1.25 * sin,
                0.5 * (0.9 * time + 2.0 * index).sin(),
                1.25 * cos,
            )
        });
        let push = Push {
            // The lights go to eye space once here, rather than once for each vertex.
            positions: lights.map(|light| frame.view.view * light.extend(1.0)),
            colors: COLORS.map(|color| color.extend(0.0)),
            attenuation: vec3(params.constant, params.linear, params.quadratic),
            shininess: params.shininess,
        };

        self.pass.begin(cmd, "scene");
        cmd.bind_pipeline(&self.pipeline);
        self.transforms
            .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
        cmd.push_constants(&self.pipeline, &push);
        cmd.scope("subject", || {
            self.paint.draw(cmd, &self.pipeline, &self.subject)
        });
        cmd.scope("setting", || {
            self.paint.bind_plain(cmd, &self.pipeline);
            self.floor.draw(cmd);
            if props::faces_court_wall(frame.view.eye, COURT_RADIUS) {
                self.wall.draw(cmd);
            }
        });
        if params.lamps {
            self.glows.draw(frame, 0.3, lights.into_iter().zip(COLORS));
        }
        cmd.end_render_pass();
        Ok(())
    }
}
