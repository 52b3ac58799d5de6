//! The first per-pixel bumps: each vertex takes the light into tangent space, and each pixel is one
//! dot product.
//!
//! Start the bump demos here. `earth` adds a highlight, and `ambient-aperture` shadows between the
//! bumps.

mod art;

use crate::kit::{
    inputs::{bump, paint::Paint},
    stages::glows::Glows,
    vulkan::{forward_pass::ForwardPass, streamed_vertices::StreamedVertices},
};
use art::cellar::Cellar;
use std::path::PathBuf;
use vkfx_framework::prelude::*;

choices! {
    enum Method { VertexShader = "vertex-shader", Cpu = "cpu" }
}

choices! {
    enum Light { Point = "point", Directional = "directional" }
}

choices! {
    enum Shown {
        All = "all",
        NormalMap = "normal-map",
        Base = "base",
        LightVector = "light-vector",
        Attenuation = "attenuation",
        BumpedLight = "bumped-light",
        WithBase = "with-base",
    }
}

params! {
    struct Params {
        /// Where the light is taken into tangent space.
        method: Method = Method::VertexShader, key('m'), rebuild();
        /// A lamp that fades with distance, or a sun.
        light: Light = Light::Point, key('l');
        /// The finished picture, or one step towards it.
        view: Shown = Shown::All, key('v');
        /// The distance at which the lamp's light has halved.
        radius: f32 = 0.9, range(0.5, 6.0), when("light", "point");
        /// Multiplies the slope of the bumps.
        bump_scale: f32 = 1.5, range(0.0, 3.0), key('b');
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
        /// A tangent-space normal map with green up, in place of the built-in one.
        normal_map: Option<PathBuf> = None, rebuild();
    }
}

block! {
    struct Push { world_to_clip: Mat4, light: Vec4, radius: f32, bump_scale: f32, view: u32, }
}

/// What the CPU method gives each vertex: the light in tangent space, and its attenuation.
const LIGHT_BINDING: VertexBinding = VertexBinding {
    stride: size_of::<Vec4>() as u32,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[(5, vk::Format::R32G32B32A32_SFLOAT, 0)],
};

pub struct Dot3Bump {
    pass: ForwardPass,
    cellar: Cellar,
    pipeline: Pipeline,
    cpu_lights: Option<StreamedVertices<Vec4>>,
    glows: Glows,
    paint: Paint,
}

impl Demo for Dot3Bump {
    const INFO: Info = Info {
        id: "dot3-bump",
        title: "Dot3 bump mapping",
        summary: "A light in tangent space, dotted with a normal map.",
        classic: &[
            "Dot 3 Bump Directional Light",
            "Dot 3 Bump Point Light",
            "Register Combiner Bump Mapping setup with Vertex Programs",
        ],
        inputs: &[Input::Model, Input::Texture],
        targets: &["wall-normals", "floor-normals", "subject-normals"],
        camera: Camera::orbit(22.0, 19.0, 4.9)
            .fov(36.0)
            .target(0.0, -0.1, 0.0),
        preview_time: 5.6,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let on_cpu = params.method == Method::Cpu;
        let vertex = if on_cpu {
            "cpu_setup.vert"
        } else {
            "setup.vert"
        };
        let paint = Paint::with_maps(
            setup,
            [vertex, "dot3.frag"],
            &bump::model_maps(params.normal_map.as_deref(), true),
        )?;
        let (cellar, mesh) = Cellar::new(setup, &paint, params.normal_map.as_deref())?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&cellar.parts[0].maps]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: if on_cpu {
                &[Vertex::BINDING, LIGHT_BINDING]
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
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("dot3", &desc)?,
            cpu_lights: on_cpu
                .then(|| StreamedVertices::new(gpu, "light vectors", &mesh))
                .transpose()?,
            glows: Glows::new(setup, &pass.render_pass)?,
            pass,
            cellar,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = params.speed * frame.time;
        let lamp = vec3(
            -0.4 - 1.3 * (0.7 * time).sin(),
            0.75 + 0.15 * (1.1 * time).sin(),
            0.15 - (0.7 * time).cos(),
        );
        // With w = 0 it is a direction, and the same arithmetic serves both kinds of light.
        let light = lamp.extend(if params.light == Light::Point {
            1.0
        } else {
            0.0
        });
        let push = Push {
            world_to_clip: frame.view.view_projection,
            light,
            radius: params.radius,
            bump_scale: params.bump_scale,
            view: params.view as u32,
        };

        if let Some(lights) = &mut self.cpu_lights {
            lights.write_and_bind(frame, |vertex| {
                let to_light = light.xyz() - vertex.position * light.w;
                let attenuation =
                    1.0 / (1.0 + light.w * to_light.length_squared() / params.radius.powi(2));
                bump::to_tangent_space(vertex, to_light).extend(attenuation)
            });
        }
        self.pass.begin(cmd, "scene");
        cmd.bind_pipeline(&self.pipeline);
        cmd.push_constants(&self.pipeline, &push);
        self.cellar.mesh.bind(cmd);
        for part in &self.cellar.parts {
            cmd.scope(part.name, || {
                cmd.bind_descriptor_set(&self.pipeline, 0, &part.maps, &[]);
                if part.is_subject {
                    self.paint
                        .draw_range(cmd, &self.pipeline, part.indices.clone(), 0..1);
                } else {
                    self.paint.bind_plain(cmd, &self.pipeline);
                    cmd.draw_indexed(part.indices.clone(), 0, 0..1);
                }
            });
        }
        if params.light == Light::Point && params.view == Shown::All {
            self.glows.draw(frame, 0.4, [(lamp, vec3(1.0, 0.7, 0.35))]);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
