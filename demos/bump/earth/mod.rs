//! Relief and glossy oceans, in the four stages by which per-pixel lighting grew up.
//!
//! Each stage changes one shader of the one before. Read `dot3-bump` first, and `lookup-bump` for
//! the table.

mod art;

use crate::kit::{
    inputs::bump,
    vulkan::{forward_pass::ForwardPass, lighting_table, streamed_vertices::StreamedVertices},
};
use art::maps;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Quad = "quad", Cpu = "cpu", VertexShader = "vertex-shader", Table = "table" }
}

choices! {
    enum Shown { All = "all", Diffuse = "diffuse", Specular = "specular" }
}

params! {
    struct Params {
        /// The stage: object space on a quad, tangent space from the CPU or the vertex shader, or a
        /// table.
        method: Method = Method::Table, key('m'), rebuild();
        /// The finished picture, or one term of the light.
        view: Shown = Shown::All, key('v');
        /// The exponent in the table. The other stages square four times, for 16.
        shininess: f32 = 120.0, range(8.0, 256.0), key('s'), rebuild(), when("method", "table");
        /// Multiplies the slope of the bumps.
        bump_scale: f32 = 1.0, range(0.0, 3.0), key('b');
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push { model_to_clip: Mat4, eye: Vec3, bump_scale: f32, sun: Vec3, view: u32, }
}

block! {
    struct SpacePush { clip_to_world: Mat4, eye: Vec3, air: f32, sun: Vec3, }
}

/// What the CPU stage gives each vertex: the vectors to the sun and to the eye, in tangent space.
const VECTORS_BINDING: VertexBinding = VertexBinding {
    stride: size_of::<[Vec3; 2]>() as u32,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[
        (5, vk::Format::R32G32B32_SFLOAT, 0),
        (6, vk::Format::R32G32B32_SFLOAT, 12),
    ],
};

pub struct Earth {
    pass: ForwardPass,
    planet: Pipeline,
    space: Pipeline,
    set: DescriptorSet,
    mesh: MeshBuffers,
    cpu_vectors: Option<StreamedVertices<[Vec3; 2]>>,
}

impl Demo for Earth {
    const INFO: Info = Info {
        id: "earth",
        title: "Earth",
        summary: "Relief and glossy oceans in four stages, from a quad to a lighting table.",
        classic: &[
            "Earth Quad",
            "Earth Sphere",
            "Earth Sphere with Vertex Program setup",
            "Earth Sphere with Vertex Program and Texture Shader",
        ],
        inputs: &[Input::Texture],
        targets: &["day", "relief", "lighting-table"],
        camera: Camera::orbit(0.0, 22.0, 3.75),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let [day, relief, night] = maps::bindings(setup)?;
        let set = gpu.create_descriptor_set(
            "maps",
            &[
                day,
                relief,
                night,
                lighting_table::binding(gpu, 3, params.shininess)?,
            ],
        )?;
        let shaders = match params.method {
            Method::Quad => ["object_space.vert", "squaring.frag"],
            Method::Cpu => ["cpu_setup.vert", "squaring.frag"],
            Method::VertexShader => ["tangent_space.vert", "squaring.frag"],
            Method::Table => ["tangent_space.vert", "table.frag"],
        };
        let is_quad = params.method == Method::Quad;
        let on_cpu = params.method == Method::Cpu;
        let mesh = if is_quad {
            shapes::quad(vec2(3.6, 1.8), 4)
        } else {
            shapes::sphere(1.0, 96)
        };
        let planet = GraphicsPipelineDesc {
            shaders: &setup.shaders(shaders)?,
            specialization: &[is_quad.into()],
            set_layouts: &[&set],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: if on_cpu {
                &[Vertex::BINDING, VECTORS_BINDING]
            } else {
                &[Vertex::BINDING]
            },
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let space = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "space.frag"])?,
            push_constants: Some((Stages::FRAGMENT, SpacePush::LAYOUT)),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            planet: gpu.create_graphics_pipeline("planet", &planet)?,
            space: gpu.create_graphics_pipeline("space", &space)?,
            cpu_vectors: on_cpu
                .then(|| StreamedVertices::new(gpu, "light vectors", &mesh))
                .transpose()?,
            mesh: gpu.upload_mesh("planet", &mesh)?,
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = &frame.view;
        let time = params.speed * frame.time;
        let is_quad = params.method == Method::Quad;
        let (model, world_sun) = if is_quad {
            (
                Mat4::IDENTITY,
                vec3(-0.9 * (0.6 * time).cos(), -0.2, 0.8).normalize(),
            )
        } else {
            (
                Mat4::from_rotation_y(0.1 * time - 1.0),
                vec3(0.85, -0.08, 0.52).normalize(),
            )
        };
        // Two vectors go to model space here, so that no vertex has to leave it.
        let eye = model.inverse().transform_point3(view.eye);
        let sun = model.inverse().transform_vector3(world_sun);
        if let Some(vectors) = &mut self.cpu_vectors {
            vectors.write_and_bind(frame, |vertex| {
                [sun, (eye - vertex.position).normalize()]
                    .map(|vector| bump::to_tangent_space(vertex, vector))
            });
        }

        self.pass.begin(cmd, "scene");
        cmd.scope("planet", || {
            cmd.bind_pipeline(&self.planet);
            cmd.bind_descriptor_set(&self.planet, 0, &self.set, &[]);
            let model_to_clip = view.view_projection * model;
            cmd.push_constants(
                &self.planet,
                &Push {
                    model_to_clip,
                    eye,
                    bump_scale: params.bump_scale,
                    sun,
                    view: params.view as u32,
                },
            );
            self.mesh.draw(cmd);
        });
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.space);
            let air = if is_quad { 0.0 } else { 1.0 };
            cmd.push_constants(
                &self.space,
                &SpacePush {
                    clip_to_world: view.view_projection.inverse(),
                    eye: view.eye,
                    air,
                    sun: world_sun,
                },
            );
            cmd.draw(0..3, 0..1);
        });
        cmd.end_render_pass();
        Ok(())
    }
}
