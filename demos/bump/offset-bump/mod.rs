//! Bumps without a reflection for each pixel: a du/dv map nudges a look-up in a 2D picture of the
//! room.
//!
//! `bump-reflection` is the exact form of this effect.

mod art;

use crate::kit::{
    inputs::{bump, environment::Environment, paint::Paint},
    stages::surroundings::Surroundings,
    vulkan::{sampled, texture_pass::TexturePass},
};
use art::ripples;
use std::path::PathBuf;
use vkfx_framework::prelude::*;

choices! {
    enum Method { PerVertex = "per-vertex", Global = "global" }
}

choices! {
    enum Shape { Sphere = "sphere", Quad = "quad" }
}

params! {
    struct Params {
        /// Whether each vertex has its own 2×2 matrix, or the whole draw has one.
        method: Method = Method::PerVertex, key('m'), rebuild();
        /// The built-in subject.
        shape: Shape = Shape::Sphere, key('o'), rebuild();
        /// Multiplies the slope of the bumps.
        bump_scale: f32 = 1.0, range(0.0, 3.0), key('b');
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
        /// A tangent-space normal map with green up, in place of the built-in one.
        normal_map: Option<PathBuf> = None, rebuild();
    }
}

block! {
    struct Push { global_matrix: Vec4, scroll: Vec2, bump_scale: f32, }
}

block! {
    struct SphereMapPush { eye_to_world: Mat4, }
}

pub struct OffsetBump {
    around: Surroundings,
    sphere_map: TexturePass,
    unwrap: Pipeline,
    cube_set: DescriptorSet,
    pipeline: Pipeline,
    set: DescriptorSet,
    mesh: MeshBuffers,
    paint: Paint,
}

impl Demo for OffsetBump {
    const INFO: Info = Info {
        id: "offset-bump",
        title: "Offset bump mapping",
        summary: "A du/dv map shifts a 2D environment look-up through a 2×2 matrix.",
        classic: &["Offset Bump Mapping"],
        inputs: &[Input::Model, Input::Environment],
        targets: &["sphere-map", "offset-map"],
        camera: Camera::orbit(-45.0, -6.0, 2.8).fov(48.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::with_maps(
            setup,
            ["offset.vert", "offset.frag"],
            &bump::model_maps(params.normal_map.as_deref(), false),
        )?;
        let around = Surroundings::new(setup, Environment::Lake)?;
        let mesh = paint.mesh_with_tangents(|| match params.shape {
            // On its side, so that a pole shows: around it, the texture runs in every direction.
            Shape::Sphere => shapes::sphere(1.0, 96)
                .tiled(vec2(5.0, 2.5))
                .transformed(Mat4::from_rotation_z(0.7)),
            Shape::Quad => shapes::quad(vec2(2.7, 1.8), 16).tiled(vec2(1.5, 1.0)),
        });

        let format = vk::Format::R16G16B16A16_SFLOAT;
        let sphere_map = TexturePass::new(
            gpu,
            "sphere-map",
            format,
            UVec2::splat(384),
            LoadOp::DONT_CARE,
        )?;
        let cube_set = gpu.create_descriptor_set("environment", &[around.binding(0)])?;
        let unwrap = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "sphere_map.frag"])?,
            set_layouts: &[&cube_set],
            push_constants: Some((Stages::FRAGMENT, SphereMapPush::LAYOUT)),
            ..GraphicsPipelineDesc::new(&sphere_map.render_pass, 0)
        };

        // The offsets are the x and y of a normal map.
        let ripples = ripples::RIPPLES.get();
        let normals = bump::normal_map(params.normal_map.as_deref(), &ripples)?;
        let size = normals.size();
        let offsets = Texture::from_fn(vk::Format::R16G16_SNORM, size.x, size.y, |uv| {
            normals.sample(uv) * 2.0 - 1.0
        });
        let clamp = gpu.create_sampler(
            "sphere map",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let bindings = [
            Binding::combined_image_sampler(0, Stages::FRAGMENT, &sphere_map.view, &clamp),
            sampled::repeating(gpu, 1, "offset-map", &offsets.with_mips())?,
        ];
        let set = gpu.create_descriptor_set("maps", &bindings)?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[(params.method == Method::PerVertex).into()],
            set_layouts: &paint.after(&[&around.transforms.set, &set]),
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&around.pass.render_pass, 0)
        };
        Ok(Self {
            unwrap: gpu.create_graphics_pipeline("sphere map", &unwrap)?,
            pipeline: gpu.create_graphics_pipeline("offset bump", &desc)?,
            mesh: gpu.upload_mesh("subject", &mesh)?,
            around,
            sphere_map,
            cube_set,
            set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = params.speed * frame.time;
        // A sphere map holds for one view only.
        self.sphere_map.begin(cmd, "sphere map");
        cmd.bind_pipeline(&self.unwrap);
        cmd.bind_descriptor_set(&self.unwrap, 0, &self.cube_set, &[]);
        cmd.push_constants(
            &self.unwrap,
            &SphereMapPush {
                eye_to_world: frame.view.view.inverse(),
            },
        );
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();

        let model = Mat4::from_rotation_y(0.4 * (0.5 * time).sin());
        // One matrix can be right only for a flat surface: this one is for the model's XY plane.
        let Mat4 {
            x_axis: right,
            y_axis: up,
            ..
        } = frame.view.view * model;
        let push = Push {
            global_matrix: vec4(right.x, right.y, up.x, up.y),
            scroll: vec2(0.03 * time, 0.0),
            bump_scale: params.bump_scale,
        };

        self.around.pass.begin(cmd, "scene");
        cmd.scope("offset bump", || {
            cmd.bind_pipeline(&self.pipeline);
            self.around
                .transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.set, &[]);
            cmd.push_constants(&self.pipeline, &push);
            self.paint.draw(cmd, &self.pipeline, &self.mesh);
        });
        self.around.sky.draw(cmd, &frame.view);
        cmd.end_render_pass();
        Ok(())
    }
}
