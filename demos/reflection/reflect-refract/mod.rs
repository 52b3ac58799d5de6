//! Glass in one pass: the vertex shader finds two directions and a weight, and two look-ups are
//! blended.
//!
//! Read `cube-reflection` first. `bump-refraction` does the same for each pixel.

use crate::kit::{
    inputs::{environment::Environment, paint::Paint},
    stages::surroundings::Surroundings,
};
use vkfx_framework::prelude::*;

choices! {
    enum Method { Snell = "snell", ShortenedNormal = "shortened-normal" }
}

choices! {
    enum Mix { Fresnel = "fresnel", Constant = "constant", Reflection = "reflection", Refraction = "refraction" }
}

choices! {
    enum Shape { Knot = "knot", Teapot = "teapot", Sphere = "sphere" }
}

params! {
    struct Params {
        /// How the refracted direction is found.
        method: Method = Method::Snell, key('m');
        /// How the two look-ups are weighed.
        blend: Mix = Mix::Fresnel, key('b');
        /// The built-in subject.
        shape: Shape = Shape::Knot, key('o'), rebuild();
        /// The index of refraction.
        ior: f32 = 1.15, range(1.0, 2.5), key('i');
        /// The length of the shortened normal.
        normal_length: f32 = 0.45, range(0.0, 0.7), when("method", "shortened-normal");
        /// The power of 1 − N·V: 1 is the classic weight, and 5 is Schlick's.
        falloff: f32 = 2.5, range(1.0, 5.0), when("blend", "fresnel");
        /// The share of the reflection.
        reflectance: f32 = 0.4, range(0.0, 1.0), when("blend", "constant");
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push { use_snell: u32, ior: f32, normal_length: f32, head_on: f32, grazing: f32, falloff: f32, }
}

/// What the built-in glass lets through.
const GLASS: Vec4 = vec4(0.85, 0.95, 1.0, 1.0);

pub struct ReflectRefract {
    around: Surroundings,
    pipeline: Pipeline,
    set: DescriptorSet,
    mesh: MeshBuffers,
    paint: Paint,
}

impl Demo for ReflectRefract {
    const INFO: Info = Info {
        id: "reflect-refract",
        title: "Reflection and refraction",
        summary: "Two cube look-ups in one pass, blended by a per-vertex Fresnel weight.",
        classic: &[
            "Single Pass Reflection and Refraction",
            "Fresnel Refract and Reflect",
        ],
        inputs: &[Input::Model, Input::Environment],
        targets: &["environment", "depth"],
        camera: Camera::orbit(35.0, 0.0, 2.6).fov(48.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["glass.vert", "glass.frag"])?;
        let around = Surroundings::new(setup, Environment::Gallery)?;
        let shape = || match params.shape {
            Shape::Knot => shapes::knot(2, 3, 0.21, 256),
            Shape::Teapot => shapes::teapot(16).transformed(Mat4::from_scale(Vec3::splat(1.3))),
            Shape::Sphere => shapes::sphere(0.9, 128),
        };
        let mesh = paint.mesh(|| shape().colored(GLASS));
        let set = gpu.create_descriptor_set("environment", &[around.binding(0)])?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&around.transforms.set, &set]),
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: around.cull_mode,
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
        // Every blend is a ramp between the reflection's share head-on and its share at the rim.
        let (head_on, grazing) = match params.blend {
            Mix::Fresnel => (((params.ior - 1.0) / (params.ior + 1.0)).powi(2), 1.0),
            Mix::Constant => (params.reflectance, params.reflectance),
            Mix::Reflection => (1.0, 1.0),
            Mix::Refraction => (0.0, 0.0),
        };
        let push = Push {
            use_snell: (params.method == Method::Snell).into(),
            ior: params.ior,
            normal_length: params.normal_length,
            head_on,
            grazing,
            falloff: params.falloff,
        };
        let model = Mat4::from_rotation_y(0.3 * params.speed * frame.time);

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
