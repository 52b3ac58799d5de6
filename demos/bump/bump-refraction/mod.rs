//! Cut glass: each pixel refracts and reflects the view ray about a normal from a map.
//!
//! Compare its fragment shader with that of `bump-reflection`. `reflect-refract` works per vertex.

mod art;

use crate::kit::{
    inputs::{bump, environment::Environment, paint::Paint},
    stages::surroundings::Surroundings,
};
use art::cut_glass;
use std::path::PathBuf;
use vkfx_framework::prelude::*;

choices! {
    enum Material { Water = "water", Glass = "glass", Diamond = "diamond", Custom = "custom" }
}

choices! {
    enum Shown { Both = "both", Refraction = "refraction", Reflection = "reflection" }
}

choices! {
    enum Shape { Decanter = "decanter", Sphere = "sphere", Quad = "quad" }
}

params! {
    struct Params {
        /// Sets the index of refraction: 1.33, 1.52, 2.42, or `ior`.
        material: Material = Material::Glass, key('m');
        /// The index of refraction.
        ior: f32 = 1.1, range(1.0, 2.5), key('i'), when("material", "custom");
        /// Both look-ups, blended by the Fresnel weight, or one alone.
        view: Shown = Shown::Both, key('v');
        /// The built-in subject.
        shape: Shape = Shape::Decanter, key('o'), rebuild();
        /// Multiplies the slope of the bumps.
        bump_scale: f32 = 1.0, range(0.0, 3.0), key('b');
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
        /// A tangent-space normal map with green up, in place of the built-in one.
        normal_map: Option<PathBuf> = None, rebuild();
    }
}

block! {
    struct Push { ior: f32, bump_scale: f32, view: u32, }
}

/// A round-bellied bottle with a ball for a stopper.
fn decanter() -> Mesh {
    let outline = [
        (0.0, 0.64),
        (0.2, 0.64),
        (0.15, 0.5),
        (0.19, 0.28),
        (0.47, 0.06),
        (0.72, -0.2),
        (0.79, -0.5),
        (0.67, -0.8),
        (0.42, -0.97),
        (0.0, -0.98),
    ]
    .map(Vec2::from);
    let body = shapes::lathe(64, 54, |v| shapes::spline(&outline, v)).tiled(vec2(12.0, 9.0));
    let stopper = shapes::sphere(0.21, 32).tiled(vec2(6.0, 3.0));
    [
        body,
        stopper.transformed(Mat4::from_translation(Vec3::Y * 0.83)),
    ]
    .into_iter()
    .collect()
}

pub struct BumpRefraction {
    around: Surroundings,
    pipeline: Pipeline,
    set: DescriptorSet,
    mesh: MeshBuffers,
    paint: Paint,
}

impl Demo for BumpRefraction {
    const INFO: Info = Info {
        id: "bump-refraction",
        title: "Bump refraction",
        summary: "Per-pixel refraction and reflection through a normal map, by Snell's law.",
        classic: &["Bump Refraction"],
        inputs: &[Input::Model, Input::Environment],
        targets: &["normal-map", "environment"],
        camera: Camera::orbit(0.0, -4.0, 2.7).fov(48.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::with_maps(
            setup,
            ["glass.vert", "glass.frag"],
            &bump::model_maps(params.normal_map.as_deref(), false),
        )?;
        let around = Surroundings::new(setup, Environment::Gallery)?;
        let mesh = paint.mesh_with_tangents(|| match params.shape {
            Shape::Decanter => decanter(),
            Shape::Sphere => shapes::sphere(1.0, 64).tiled(vec2(12.0, 6.0)),
            Shape::Quad => shapes::quad(vec2(2.7, 1.8), 1).tiled(vec2(6.0, 4.0)),
        });
        let normal_map = bump::normal_map_binding(
            gpu,
            1,
            params.normal_map.as_deref(),
            &cut_glass::CUT_GLASS.get(),
        )?;
        let set = gpu.create_descriptor_set("maps", &[around.binding(0), normal_map])?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&around.transforms.set, &set]),
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: if params.shape == Shape::Quad {
                vk::CullModeFlags::NONE
            } else {
                around.cull_mode
            },
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&around.pass.render_pass, 0)
        };
        let pipeline = gpu.create_graphics_pipeline("glass", &desc)?;
        Ok(Self {
            around,
            pipeline,
            set,
            mesh: gpu.upload_mesh("subject", &mesh)?,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let ior = match params.material {
            Material::Water => 1.33,
            Material::Glass => 1.52,
            Material::Diamond => 2.42,
            Material::Custom => params.ior,
        };
        let push = Push {
            ior,
            bump_scale: params.bump_scale,
            view: params.view as u32,
        };
        let model = Mat4::from_rotation_y(0.25 * params.speed * frame.time);

        self.around.pass.begin(cmd, "scene");
        cmd.scope("glass", || {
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
