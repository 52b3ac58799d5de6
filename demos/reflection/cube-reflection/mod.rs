//! A mirror finish: the view ray is reflected about the normal, and looked up in a cube map.
//!
//! The two methods run the same line in different stages. `reflect-refract` adds a second look-up,
//! and `bump-reflection` a normal map.

use crate::kit::{
    inputs::{environment::Environment, paint::Paint},
    stages::surroundings::Surroundings,
};
use vkfx_framework::prelude::*;

choices! {
    enum Method { PerPixel = "per-pixel", PerVertex = "per-vertex" }
}

choices! {
    enum Shape { Teapot = "teapot", Sphere = "sphere", Knot = "knot" }
}

params! {
    struct Params {
        /// Where the reflection vector is found.
        method: Method = Method::PerPixel, key('m'), rebuild();
        /// The built-in subject.
        shape: Shape = Shape::Teapot, key('o'), rebuild();
        /// Cells along a quarter of the built-in subject's girth.
        tessellation: u32 = 14, range(2, 48), key('t'), rebuild();
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

pub struct CubeReflection {
    around: Surroundings,
    pipeline: Pipeline,
    set: DescriptorSet,
    mesh: MeshBuffers,
    paint: Paint,
}

impl Demo for CubeReflection {
    const INFO: Info = Info {
        id: "cube-reflection",
        title: "Cube-map reflection",
        summary: "A local-viewer reflection vector, per vertex or per pixel, looks up the surroundings.",
        classic: &["Cube Mapping"],
        inputs: &[Input::Model, Input::Environment],
        targets: &["environment", "depth"],
        camera: Camera::orbit(8.0, 10.0, 1.75).fov(48.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let shaders = match params.method {
            Method::PerPixel => ["per_pixel.vert", "per_pixel.frag"],
            Method::PerVertex => ["per_vertex.vert", "per_vertex.frag"],
        };
        let paint = Paint::new(setup, shaders)?;
        let around = Surroundings::new(setup, Environment::Gallery)?;
        let mesh = paint.mesh(|| match params.shape {
            Shape::Teapot => shapes::teapot(params.tessellation),
            Shape::Sphere => shapes::sphere(0.7, 4 * params.tessellation),
            Shape::Knot => shapes::knot(2, 3, 0.17, 16 * params.tessellation)
                .transformed(Mat4::from_scale(Vec3::splat(0.8))),
        });
        let set = gpu.create_descriptor_set("environment", &[around.binding(0)])?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&around.transforms.set, &set]),
            vertex_input: &[Vertex::BINDING],
            cull_mode: around.cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&around.pass.render_pass, 0)
        };
        let pipeline = gpu.create_graphics_pipeline("mirror", &desc)?;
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
        let model = Mat4::from_rotation_y(0.35 * params.speed * frame.time);
        self.around.pass.begin(cmd, "scene");
        cmd.scope("mirror", || {
            cmd.bind_pipeline(&self.pipeline);
            self.around
                .transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.set, &[]);
            self.paint.draw(cmd, &self.pipeline, &self.mesh);
        });
        self.around.sky.draw(cmd, &frame.view);
        cmd.end_render_pass();
        Ok(())
    }
}
