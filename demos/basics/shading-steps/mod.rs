//! One mesh through five steps, from a flat colour to textured per-pixel Blinn-Phong.
//!
//! Each step is a pipeline of its own; compare neighbouring shaders to see what a step adds. The
//! render pass is the one that `spinning-quad` spells out.

mod art;

use crate::kit::{inputs::subject, stages::studio::Studio, vulkan::forward_pass::ForwardPass};
use art::decals::{Decal, Decals};
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Step {
        Flat = "flat",
        VertexDiffuse = "vertex-diffuse",
        VertexSpecular = "vertex-specular",
        PixelSpecular = "pixel-specular",
        Textured = "textured",
        All = "all",
    }
}

choices! {
    enum Shape { Teapot = "teapot", Sphere = "sphere" }
}

params! {
    struct Params {
        /// One step alone, or all five from the back left to the front right.
        step: Step = Step::All, key('s'), rebuild();
        /// The built-in subject.
        shape: Shape = Shape::Teapot, key('o'), rebuild();
        /// Cells along a quarter of the built-in subject's girth.
        tessellation: u32 = 7, range(2, 64), key('t'), rebuild();
        /// The Blinn-Phong exponent.
        shininess: f32 = 90.0, range(4.0, 256.0), when("step", "all|vertex-specular|pixel-specular|textured");
        /// Brings the interpolated vectors back to unit length.
        renormalize: bool = true, key('n'), when("step", "all|pixel-specular|textured");
    }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        eye: Vec3,
        shininess: f32,
        light: Vec3,
        renormalize: u32,
    }
}

block! {
    struct Push {
        offset: Vec3,
    }
}

/// Each step's name, shaders, and place on the floor when all are shown.
const STEPS: [(&str, [&str; 2], Vec3); 5] = [
    (
        "flat",
        ["flat.vert", "interpolated.frag"],
        vec3(-2.1, 0.0, -1.2),
    ),
    (
        "vertex diffuse",
        ["vertex_diffuse.vert", "interpolated.frag"],
        vec3(0.0, 0.0, -1.2),
    ),
    (
        "vertex specular",
        ["vertex_specular.vert", "interpolated.frag"],
        vec3(2.1, 0.0, -1.2),
    ),
    (
        "pixel specular",
        ["per_pixel.vert", "pixel_specular.frag"],
        vec3(-1.05, 0.0, 1.15),
    ),
    (
        "textured",
        ["per_pixel.vert", "textured.frag"],
        vec3(1.05, 0.0, 1.15),
    ),
];

/// One subject alone is drawn this much larger, so that one camera suits both layouts.
const SOLO_SCALE: f32 = 1.8;

pub struct ShadingSteps {
    pass: ForwardPass,
    studio: Studio,
    mesh: MeshBuffers,
    decals: Decals,
    scene_set: DescriptorSet,
    /// The steps on show: index in [`STEPS`], pipeline and place.
    shown: Vec<(usize, Pipeline, Vec3)>,
}

impl Demo for ShadingSteps {
    const INFO: Info = Info {
        id: "shading-steps",
        title: "Shading, step by step",
        summary: "Flat colour, per-vertex diffuse, per-vertex and per-pixel Blinn-Phong, then a texture.",
        classic: &[
            "Minimal Shader",
            "Diffuse Lighting",
            "Per-Vertex Specular",
            "Per-Pixel Specular",
            "Texturing",
        ],
        inputs: &[Input::Model, Input::Texture],
        targets: &["color", "depth"],
        camera: Camera::orbit(0.0, 29.0, 8.3)
            .fov(24.0)
            .target(0.0, -0.15, 0.1),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        // A user's model may be as tall as it is wide.
        let solo_scale = if setup.inputs.model.is_some() {
            1.5
        } else {
            SOLO_SCALE
        };
        let scale = Mat4::from_scale(Vec3::splat(if params.step == Step::All {
            1.0
        } else {
            solo_scale
        }));
        let shape = || match params.shape {
            Shape::Teapot => shapes::teapot(params.tessellation).tiled(vec2(3.0, 3.125)),
            Shape::Sphere => shapes::sphere(0.8, 4 * params.tessellation).tiled(vec2(6.0, 3.0)),
        };
        let mesh = match &setup.inputs.model {
            // Its maps are the last step's.
            Some(model) => subject::flattened(model),
            None => shape().colored(hex(0x2a6fd6).extend(1.0)),
        };
        let mesh = mesh.transformed(scale);
        let decals = Decals::new(setup, &mesh)?;

        // The block is written anew each frame; the dynamic offset says where.
        let scene = Binding::uniform_buffer_dynamic::<Scene>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        let scene_set = gpu.create_descriptor_set("scene", &[scene])?;

        let mut shown = Vec::new();
        for (index, (name, shaders, place)) in STEPS.into_iter().enumerate() {
            if params.step == Step::All || params.step as usize == index {
                let desc = GraphicsPipelineDesc {
                    shaders: &setup.shaders(shaders)?,
                    set_layouts: &[&scene_set, &decals.parts[0].set],
                    push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
                    vertex_input: &[Vertex::BINDING],
                    cull_mode: subject::cull_mode(setup),
                    depth: Some(DepthTest {
                        compare: vk::CompareOp::LESS,
                        write: true,
                    }),
                    ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
                };
                let place = if params.step == Step::All {
                    place
                } else {
                    Vec3::ZERO
                };
                shown.push((index, gpu.create_graphics_pipeline(name, &desc)?, place));
            }
        }
        let places: Vec<_> = shown.iter().map(|(.., place)| *place).collect();
        let studio = Studio::with_copies(
            setup,
            &pass.render_pass,
            0,
            &mesh,
            &places,
            mesh.bounds().min.y,
        )?;
        Ok(Self {
            pass,
            studio,
            mesh: gpu.upload_mesh("subject", &mesh)?,
            decals,
            scene_set,
            shown,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let scene = frame.uniform(&Scene {
            world_to_clip: frame.view.view_projection,
            eye: frame.view.eye,
            shininess: params.shininess,
            // A swinging light makes the per-vertex highlight crawl from vertex to vertex.
            light: vec3(-8.0 * (0.8 * frame.time).sin(), 5.0, 9.0),
            renormalize: params.renormalize.into(),
        });

        self.pass.begin(cmd, "scene");
        for (index, pipeline, offset) in &self.shown {
            let (name, ..) = STEPS[*index];
            cmd.scope(name, || {
                cmd.bind_pipeline(pipeline);
                cmd.bind_descriptor_set(pipeline, 0, &self.scene_set, &[scene]);
                cmd.push_constants(pipeline, &Push { offset: *offset });
                if *index != Step::Textured as usize {
                    return self.mesh.draw(cmd);
                }
                // The texture has a set of its own, because it changes more often than the scene
                // does.
                self.decals.mesh.bind(cmd);
                for Decal { indices, set } in &self.decals.parts {
                    cmd.bind_descriptor_set(pipeline, 1, set, &[]);
                    cmd.draw_indexed(indices.clone(), 0, 0..1);
                }
            });
        }
        self.studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        cmd.end_render_pass();
        Ok(())
    }
}
