//! A gimbal whose parts are turned by quaternion products in the vertex shader, or by matrices.
//!
//! Compare `quaternion.vert` with `matrix.vert`. `two-vector-rotation` is about finding a rotation.

use crate::kit::{
    inputs::{paint::Paint, subject},
    models::props,
    stages::backdrop::Backdrop,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Method { Quaternion = "quaternion", Matrix = "matrix" }
}

params! {
    struct Params {
        /// What the vertex shader is given: four numbers, or a matrix.
        method: Method = Method::Quaternion, key('m'), rebuild();
        /// How fast the gimbal turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct QuaternionPush {
        rotation: Quat,
        metal: f32,
    }
}

block! {
    struct MatrixPush {
        rotation: Mat4,
        metal: f32,
    }
}

/// Each part's axis within the part around it, and its radians per second; from the outer ring to
/// the subject.
const JOINTS: [(Vec3, f32); 4] = [
    (Vec3::Y, 0.35),
    (Vec3::X, -0.6),
    (Vec3::Y, -0.9),
    (Vec3::Y, -0.45),
];

pub struct QuaternionTransform {
    pass: ForwardPass,
    transforms: Transforms,
    backdrop: Backdrop,
    parts: Vec<MeshBuffers>,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for QuaternionTransform {
    const INFO: Info = Info {
        id: "quaternion-transform",
        title: "Quaternion transform",
        summary: "The vertex shader turns positions and normals by quaternion products, with a matrix for comparison.",
        classic: &["Quaternion Product with Vertex Programs"],
        inputs: &[Input::Model],
        targets: &["color", "depth"],
        camera: Camera::orbit(-15.0, 5.0, 5.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let (shader, push) = match params.method {
            Method::Quaternion => ("quaternion.vert", QuaternionPush::LAYOUT),
            Method::Matrix => ("matrix.vert", MatrixPush::LAYOUT),
        };
        let paint = Paint::new(setup, [shader, "part.frag"])?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&transforms.set]),
            push_constants: Some((Stages::VERTEX, push)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let pipeline = gpu.create_graphics_pipeline("gimbal", &desc)?;
        let parts = [
            ring(1.38, Vec3::X, 0xf2b84a),
            ring(1.22, Vec3::Y, 0xe88a62),
            ring(1.06, Vec3::NEG_Y, 0xcfd8e6),
            paint.mesh(props::knight),
        ];
        let parts = parts
            .iter()
            .map(|part| gpu.upload_mesh("part", part))
            .collect::<Result<_>>()?;
        let backdrop = Backdrop::new(
            setup,
            &pass.render_pass,
            vec3(0.02, 0.11, 0.13),
            vec3(0.002, 0.008, 0.014),
        )?;
        Ok(Self {
            pass,
            transforms,
            backdrop,
            parts,
            pipeline,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        self.pass.begin(cmd, "scene");
        cmd.scope("gimbal", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            // Rotations compose by multiplication, in the same order, in both forms.
            let mut quaternion = Quat::IDENTITY;
            let mut matrix = Mat4::IDENTITY;
            for (index, (part, (axis, rate))) in self.parts.iter().zip(JOINTS).enumerate() {
                let is_ring = index < JOINTS.len() - 1;
                let metal = f32::from(is_ring);
                if params.method == Method::Quaternion {
                    quaternion *= Quat::from_axis_angle(axis, rate * time);
                    cmd.push_constants(
                        &self.pipeline,
                        &QuaternionPush {
                            rotation: quaternion,
                            metal,
                        },
                    );
                } else {
                    matrix *= Mat4::from_axis_angle(axis, rate * time);
                    cmd.push_constants(
                        &self.pipeline,
                        &MatrixPush {
                            rotation: matrix,
                            metal,
                        },
                    );
                }
                if is_ring {
                    self.paint.bind_plain(cmd, &self.pipeline);
                    part.draw(cmd);
                } else {
                    self.paint.draw(cmd, &self.pipeline, part);
                }
            }
        });
        self.backdrop.draw(cmd);
        cmd.end_render_pass();
        Ok(())
    }
}

/// A ring that faces +Z, with a pivot on each side along `axis` for the part within it.
fn ring(radius: f32, axis: Vec3, color: u32) -> Mesh {
    let hoop = shapes::lathe(96, 12, |v| {
        Vec2::X * radius + Vec2::from_angle(PI - v * TAU) * vec2(0.04, 0.075)
    });
    let pivot = |side: f32| {
        shapes::sphere(0.062, 16).transformed(Mat4::from_translation(axis * side * (radius - 0.08)))
    };
    let parts = [
        hoop.transformed(Mat4::from_rotation_x(FRAC_PI_2)),
        pivot(1.0),
        pivot(-1.0),
    ];
    parts
        .into_iter()
        .collect::<Mesh>()
        .colored(hex(color).extend(1.0))
}
