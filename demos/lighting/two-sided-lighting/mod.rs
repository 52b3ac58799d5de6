//! An open surface with a gold front and a blue back, and three ways to tell which side is seen.
//!
//! `two-sided-texturing` goes on to ask which side the light is on.

use crate::kit::{
    inputs::subject,
    stages::backdrop::Backdrop,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use vkfx_framework::prelude::*;

choices! {
    enum Method { FaceNormal = "face-normal", FrontFacing = "front-facing", TwoColors = "two-colors" }
}

params! {
    struct Params {
        /// Choose by a stored face normal; flip the normal per pixel; or light both sides per
        /// vertex.
        method: Method = Method::FrontFacing, key('m'), rebuild();
        /// How fast the surface turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

const FACE_NORMALS: VertexBinding = VertexBinding {
    stride: size_of::<Vec3>() as u32,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[(5, vk::Format::R32G32B32_SFLOAT, 0)],
};

enum Geometry {
    Indexed(MeshBuffers),
    /// A vertex that carries its face's normal cannot be shared with another face.
    Separate {
        corners: Buffer,
        face_normals: Buffer,
        count: u32,
    },
}

pub struct TwoSidedLighting {
    pass: ForwardPass,
    transforms: Transforms,
    backdrop: Backdrop,
    geometry: Geometry,
    pipeline: Pipeline,
}

impl Demo for TwoSidedLighting {
    const INFO: Info = Info {
        id: "two-sided-lighting",
        title: "Two-sided lighting",
        summary: "An open surface with a material for each side, chosen by face normal, by gl_FrontFacing, or from two colours.",
        classic: &["Two-Sided Lighting"],
        inputs: &[Input::Model],
        targets: &["color", "depth"],
        camera: Camera::orbit(0.0, 18.0, 3.15),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let mesh = subject::shape(setup, enneper_surface);
        let geometry = if params.method == Method::FaceNormal {
            let corners: Vec<Vertex> = mesh.triangles().flatten().copied().collect();
            let face_normal = |[a, b, c]: [&Vertex; 3]| {
                [(b.position - a.position)
                    .cross(c.position - a.position)
                    .normalize_or_zero(); 3]
            };
            let face_normals: Vec<Vec3> = mesh.triangles().flat_map(face_normal).collect();
            Geometry::Separate {
                corners: gpu.upload_buffer("corners", BufferUsage::VERTEX_BUFFER, &corners)?,
                face_normals: gpu.upload_buffer(
                    "face normals",
                    BufferUsage::VERTEX_BUFFER,
                    &face_normals,
                )?,
                count: corners.len() as u32,
            }
        } else {
            Geometry::Indexed(gpu.upload_mesh("subject", &mesh)?)
        };
        let (shaders, vertex_input): (_, &[_]) = match params.method {
            Method::FaceNormal => (
                ["face_normal.vert", "kit/shaded.frag"],
                &[Vertex::BINDING, FACE_NORMALS],
            ),
            Method::FrontFacing => (
                ["front_facing.vert", "front_facing.frag"],
                &[Vertex::BINDING],
            ),
            Method::TwoColors => (["two_colors.vert", "two_colors.frag"], &[Vertex::BINDING]),
        };
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(shaders)?,
            set_layouts: &[&transforms.set],
            vertex_input,
            // Nothing is culled, but the winding still decides `gl_FrontFacing`.
            cull_mode: vk::CullModeFlags::NONE,
            front_face: vk::FrontFace::COUNTER_CLOCKWISE,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let backdrop = Backdrop::new(
            setup,
            &pass.render_pass,
            vec3(0.11, 0.025, 0.04),
            vec3(0.012, 0.003, 0.008),
        )?;
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("two sides", &desc)?,
            pass,
            transforms,
            backdrop,
            geometry,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        self.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            let model = Mat4::from_rotation_x(0.7 * (0.4 * time).sin())
                * Mat4::from_rotation_y(0.35 * time);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            match &self.geometry {
                Geometry::Indexed(mesh) => mesh.draw(cmd),
                Geometry::Separate {
                    corners,
                    face_normals,
                    count,
                } => {
                    cmd.bind_vertex_buffer(0, corners, 0);
                    cmd.bind_vertex_buffer(1, face_normals, 0);
                    cmd.draw(0..*count, 0..1);
                }
            }
        });
        self.backdrop.draw(cmd);
        cmd.end_render_pass();
        Ok(())
    }
}

/// Enneper's minimal surface with five lobes each way: a disc whose rim curls over itself.
fn enneper_surface() -> Mesh {
    let disc = shapes::surface(240, 32, |uv| {
        let angle = uv.x * TAU;
        let radius = 1.13 * uv.y * (1.6 - 0.6 * uv.y);
        let flat = Vec2::from_angle(angle) * radius
            - Vec2::from_angle(-9.0 * angle) * radius.powi(9) / 9.0;
        vec3(flat.y, 0.4 * radius.powi(5) * (5.0 * angle).cos(), flat.x)
    });
    disc.flipped().fitted()
}
