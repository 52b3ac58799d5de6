//! A rippling mirror from two floats a vertex: height, normal and reflection all come from the
//! shader.
//!
//! Read `cube-reflection` first. `water-reflection` simulates its waves instead.

use crate::kit::{inputs::environment::Environment, stages::surroundings::Surroundings};
use vkfx_framework::prelude::*;

choices! {
    enum Method { Taylor = "taylor", BuiltIn = "built-in" }
}

choices! {
    enum Shown { Mirror = "mirror", Height = "height" }
}

params! {
    struct Params {
        /// Where the sine comes from.
        method: Method = Method::Taylor, key('m'), rebuild();
        /// The reflection, or the wave as grey.
        view: Shown = Shown::Mirror, key('v'), rebuild();
        /// Terms of the series.
        terms: u32 = 4, range(1, 4), key('t'), rebuild(), when("method", "taylor");
        /// The height of a crest at the centre.
        amplitude: f32 = 0.032, range(0.0, 0.1), key('a');
        /// Crests from the centre to the rim.
        frequency: f32 = 4.0, range(1.0, 8.0), key('f');
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push { amplitude: f32, wavenumber: f32, phase: f32, }
}

/// A point of the unit disc, and nothing else.
const VERTEX: VertexBinding = VertexBinding {
    stride: size_of::<Vec2>() as u32,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[(0, vk::Format::R32G32_SFLOAT, 0)],
};

pub struct SineWave {
    around: Surroundings,
    pipeline: Pipeline,
    set: DescriptorSet,
    points: Buffer,
    indices: Buffer,
    index_count: u32,
}

impl Demo for SineWave {
    const INFO: Info = Info {
        id: "sine-wave",
        title: "Sine wave",
        summary: "A Taylor series in the vertex shader makes a radial wave, its normal and its reflection.",
        classic: &["Sine Wave Perturbation"],
        inputs: &[Input::Environment],
        targets: &["environment", "depth"],
        camera: Camera::orbit(70.0, 24.0, 1.7)
            .fov(50.0)
            .target(0.0, -0.08, 0.0),
        // Each device estimates the mip level of a cube in its own way, and the ripples strain
        // that.
        varies_by_device: true,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let around = Surroundings::new(setup, Environment::Gallery)?;
        // The grid's rings follow the crests.
        let disc = shapes::lathe(80, 96, |radius| vec2(radius, 0.0));
        let points: Vec<Vec2> = disc
            .vertices
            .iter()
            .map(|vertex| vertex.position.xz())
            .collect();
        let set = gpu.create_descriptor_set("environment", &[around.binding(0)])?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["wave.vert", "wave.frag"])?,
            specialization: &[
                (params.method == Method::Taylor).into(),
                params.terms,
                params.view as u32,
            ],
            set_layouts: &[&around.transforms.set, &set],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[VERTEX],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&around.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("wave", &desc)?,
            points: gpu.upload_buffer("points", BufferUsage::VERTEX_BUFFER, &points)?,
            indices: gpu.upload_buffer("indices", BufferUsage::INDEX_BUFFER, &disc.indices)?,
            index_count: disc.indices.len() as u32,
            around,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let push = Push {
            amplitude: params.amplitude,
            wavenumber: TAU * params.frequency,
            phase: (2.5 * params.speed * frame.time) % TAU,
        };
        self.around.pass.begin(cmd, "scene");
        cmd.scope("wave", || {
            cmd.bind_pipeline(&self.pipeline);
            self.around
                .transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.set, &[]);
            cmd.push_constants(&self.pipeline, &push);
            cmd.bind_vertex_buffer(0, &self.points, 0);
            cmd.bind_index_buffer(&self.indices, 0, vk::IndexType::UINT32);
            cmd.draw_indexed(0..self.index_count, 0, 0..1);
        });
        self.around.sky.draw(cmd, &frame.view);
        cmd.end_render_pass();
        Ok(())
    }
}
