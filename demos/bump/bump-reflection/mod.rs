//! The view ray is reflected about a normal from a map, in every pixel. A second pass tints the
//! result.
//!
//! Read `cube-reflection` first. `bump-refraction` and `bumpy-patch` differ from this by a few
//! lines of shader.

mod art;

use crate::kit::{
    inputs::{
        bump::{self, Precision},
        environment::Environment,
        paint::Paint,
    },
    stages::surroundings::Surroundings,
    vulkan::sampled,
};
use art::plates;
use std::path::PathBuf;
use vkfx_framework::prelude::*;

choices! {
    enum Shape { Sphere = "sphere", Quad = "quad", Patch = "patch" }
}

params! {
    struct Params {
        /// The built-in subject. The patch is a Bézier surface that the vertex shader moves.
        shape: Shape = Shape::Sphere, key('o'), rebuild();
        /// The format of the signed normal map.
        precision: Precision = Precision::Bits16, key('p'), rebuild();
        /// Multiplies the slope of the bumps.
        bump_scale: f32 = 1.0, range(0.0, 3.0), key('b');
        /// Multiplies the reflection by an RGB gloss map, in a second pass.
        gloss: bool = true, key('g');
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
        /// A tangent-space normal map with green up, in place of the built-in one.
        normal_map: Option<PathBuf> = None, rebuild();
    }
}

block! {
    struct Push { tiling: Vec2, time: f32, bump_scale: f32, }
}

pub struct BumpReflection {
    around: Surroundings,
    mirror: Pipeline,
    gloss: Pipeline,
    set: DescriptorSet,
    mesh: MeshBuffers,
    tiling: Vec2,
    paint: Paint,
}

impl Demo for BumpReflection {
    const INFO: Info = Info {
        id: "bump-reflection",
        title: "Bump reflection",
        summary: "A per-pixel normal reflects the view ray into a cube map; a gloss map tints it.",
        classic: &[
            "Blinn Bump Reflection",
            "Simple Bump Reflection",
            "Tangent Space Bump Reflection",
        ],
        inputs: &[Input::Model, Input::Texture, Input::Environment],
        targets: &["normal-map", "gloss-map", "environment"],
        camera: Camera::orbit(0.0, 4.0, 2.8).fov(48.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::with_maps(
            setup,
            ["mirror.vert", "mirror.frag"],
            &bump::model_maps(params.normal_map.as_deref(), true),
        )?;
        let around = Surroundings::new(setup, Environment::Gallery)?;
        let mesh = paint.mesh_with_tangents(|| match params.shape {
            Shape::Sphere => shapes::sphere(1.0, 64),
            Shape::Quad => shapes::quad(vec2(2.7, 1.8), 1),
            Shape::Patch => shapes::quad(Vec2::ONE, 32),
        });
        let shape = setup.inputs.model.is_none().then_some(params.shape);
        let tiling = shape.map_or(Vec2::ONE, |shape| {
            if shape == Shape::Sphere {
                vec2(6.0, 3.0)
            } else {
                vec2(3.0, 2.0)
            }
        });

        // A signed format holds x and y as they are, and a flat normal exactly.
        let plates = plates::PLATES.get();
        let unsigned = bump::normal_map(params.normal_map.as_deref(), &plates)?;
        let size = unsigned.size();
        let signed = Texture::from_fn(params.precision.format(), size.x, size.y, |uv| {
            unsigned.sample(uv) * 2.0 - 1.0
        });
        let gloss_map = setup
            .inputs
            .texture
            .clone()
            .unwrap_or_else(|| plates::plate_colors().into());
        let bindings = [
            around.binding(0),
            sampled::repeating(gpu, 1, "normal-map", &signed.with_mips())?,
            sampled::repeating(gpu, 2, "gloss-map", &gloss_map)?,
        ];
        let set = gpu.create_descriptor_set("maps", &bindings)?;

        let mirror = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[(shape == Some(Shape::Patch)).into()],
            set_layouts: &paint.after(&[&around.transforms.set, &set]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: if shape == Some(Shape::Sphere) {
                vk::CullModeFlags::BACK
            } else {
                vk::CullModeFlags::NONE
            },
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&around.pass.render_pass, 0)
        };
        // The second pass multiplies just the samples that the first one won.
        let gloss = GraphicsPipelineDesc {
            shaders: &paint.other_shaders(setup, ["gloss.vert", "gloss.frag"])?,
            depth: Some(DepthTest {
                compare: vk::CompareOp::EQUAL,
                write: false,
            }),
            blend: &[Blend::add(
                vk::BlendFactor::ZERO,
                vk::BlendFactor::SRC_COLOR,
            )],
            ..mirror
        };
        Ok(Self {
            mirror: gpu.create_graphics_pipeline("mirror", &mirror)?,
            gloss: gpu.create_graphics_pipeline("gloss", &gloss)?,
            mesh: gpu.upload_mesh("subject", &mesh)?,
            around,
            set,
            tiling,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = params.speed * frame.time;
        let model = Mat4::from_rotation_y(0.6 * (0.4 * time).sin());
        let draw = |pipeline| {
            cmd.bind_pipeline(pipeline);
            self.around
                .transforms
                .bind(frame, pipeline, &frame.view, model);
            cmd.bind_descriptor_set(pipeline, 1, &self.set, &[]);
            cmd.push_constants(
                pipeline,
                &Push {
                    tiling: self.tiling,
                    time,
                    bump_scale: params.bump_scale,
                },
            );
            self.paint.draw(cmd, pipeline, &self.mesh);
        };
        self.around.pass.begin(cmd, "scene");
        cmd.scope("mirror", || draw(&self.mirror));
        if params.gloss {
            cmd.scope("gloss", || draw(&self.gloss));
        }
        self.around.sky.draw(cmd, &frame.view);
        cmd.end_render_pass();
        Ok(())
    }
}
