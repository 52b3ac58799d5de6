//! A cube map holds one highlight, on its +Z axis. Each vertex turns space so that this axis faces
//! the lamp.
//!
//! The fragment shader is close to that of `bump-reflection`; the idea is in the vertex shader.

use crate::kit::{
    inputs::{bump, paint::Paint},
    modelling::noise::smoothstep,
    models::reliefs,
    stages::{glows::Glows, studio::Studio},
    vulkan::{forward_pass::ForwardPass, sampled, transforms::Transforms},
};
use std::path::PathBuf;
use vkfx_framework::prelude::*;

choices! {
    enum Highlight { Round = "round", Window = "window", Star = "star" }
}

choices! {
    enum Shown { All = "all", Specular = "specular" }
}

params! {
    struct Params {
        /// The picture in the cube.
        highlight: Highlight = Highlight::Round, key('l'), rebuild();
        /// The finished picture, or the highlight alone.
        view: Shown = Shown::All, key('v');
        /// The Phong exponent, which sets the size of any highlight.
        shininess: f32 = 30.0, range(10.0, 500.0), key('s'), rebuild();
        /// From the lamp to the middle of the subject.
        distance: f32 = 1.45, range(1.3, 6.0), key('d');
        /// Multiplies the slope of the bumps.
        bump_scale: f32 = 1.0, range(0.0, 3.0), key('b');
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
        /// A tangent-space normal map with green up, in place of the built-in one.
        normal_map: Option<PathBuf> = None, rebuild();
    }
}

block! {
    struct Push { lamp: Vec3, bump_scale: f32, view: u32, }
}

/// The lamp as seen from a surface, looking along +Z.
fn light_cube(highlight: Highlight, shininess: f32) -> Texture {
    let texel = |direction: Vec3| {
        let lobe = |exponent: f32| direction.z.max(0.0).powf(exponent);
        let across = direction.xy().abs() * shininess.sqrt();
        Vec4::splat(match highlight {
            Highlight::Round => lobe(shininess),
            Highlight::Window => {
                lobe(1.0)
                    * smoothstep(1.6, 1.45, across.max_element())
                    * smoothstep(0.1, 0.22, across.min_element())
            }
            Highlight::Star => lobe(shininess / 8.0) * (-6.0 * across.element_product()).exp(),
        })
    };
    Texture::cube_from_fn(vk::Format::R16_SFLOAT, 256, texel).with_mips()
}

fn egg() -> Mesh {
    let outline = |v: f32| {
        vec2(
            (v.min(1.0 - v) * PI).sin() * (0.7 - 0.11 * (v * PI).cos()),
            0.95 * (v * PI).cos(),
        )
    };
    shapes::lathe(64, 48, outline)
        .tiled(vec2(7.0, 4.5))
        .colored(vec4(0.01, 0.36, 0.2, 1.0))
}

pub struct BumpLocalLight {
    pass: ForwardPass,
    studio: Studio,
    glows: Glows,
    transforms: Transforms,
    pipeline: Pipeline,
    set: DescriptorSet,
    mesh: MeshBuffers,
    paint: Paint,
}

impl Demo for BumpLocalLight {
    const INFO: Info = Info {
        id: "bump-local-light",
        title: "Bump reflection of a local light",
        summary: "A cube map of one highlight, looked up in a per-vertex light space.",
        classic: &["Bump Reflection with Local Light Source"],
        inputs: &[Input::Model],
        targets: &["light-cube", "normal-map"],
        camera: Camera::orbit(0.0, 8.0, 3.8),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::with_maps(
            setup,
            ["light_space.vert", "highlight.frag"],
            &bump::model_maps(params.normal_map.as_deref(), true),
        )?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let mesh = paint.mesh_with_tangents(egg);
        let transforms = Transforms::new(setup)?;
        let bindings = [
            sampled::repeating(
                gpu,
                0,
                "light-cube",
                &light_cube(params.highlight, params.shininess),
            )?,
            bump::normal_map_binding(gpu, 1, params.normal_map.as_deref(), &reliefs::SCALES.get())?,
        ];
        let set = gpu.create_descriptor_set("maps", &bindings)?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&transforms.set, &set]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: if setup.inputs.model.is_some() {
                vk::CullModeFlags::NONE
            } else {
                vk::CullModeFlags::BACK
            },
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("local light", &desc)?,
            studio: Studio::new(setup, &pass.render_pass, 0, &mesh)?.tinted(vec3(0.75, 0.6, 0.55)),
            glows: Glows::new(setup, &pass.render_pass)?,
            mesh: gpu.upload_mesh("subject", &mesh)?,
            pass,
            transforms,
            set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = params.speed * frame.time;
        let model = Mat4::from_rotation_y(0.15 * time);
        let swing = 0.9 * (0.7 * time).sin();
        let lamp =
            vec3(swing.sin(), 0.3 * (0.5 * time).cos(), swing.cos()).normalize() * params.distance;
        self.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.set, &[]);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    lamp,
                    bump_scale: params.bump_scale,
                    view: params.view as u32,
                },
            );
            self.paint.draw(cmd, &self.pipeline, &self.mesh);
        });
        self.studio.draw(cmd, &frame.view, model);
        if params.view == Shown::All {
            self.glows.draw(frame, 0.28, [(lamp, vec3(1.0, 0.8, 0.5))]);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
