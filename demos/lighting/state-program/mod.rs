//! One compute invocation prepares the lighting vectors, and after a barrier every vertex reads
//! them.
//!
//! It does on the GPU what `directional-lights` does on the CPU.

use crate::kit::{
    inputs::{paint::Paint, subject},
    models::{props, slides},
    stages::turntable::Turntable,
};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// The Blinn-Phong exponent.
        shininess: f32 = 60.0, range(4.0, 128.0);
        /// How fast the light swings and the subject turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct StatePush {
        eye_to_world: Mat4,
        light_in_eye_space: Vec3,
    }
}

block! {
    struct State {
        to_light: Vec4,
        to_eye: Vec4,
        halfway: Vec4,
    }
}

block! {
    struct Push {
        shininess: f32,
    }
}

pub struct StateProgram {
    table: Turntable,
    state: Buffer,
    write_set: DescriptorSet,
    read_set: DescriptorSet,
    prepare: Pipeline,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for StateProgram {
    const INFO: Info = Info {
        id: "state-program",
        title: "State program",
        summary: "A single compute invocation writes the light, view and half vectors that the vertex shader lights with.",
        classic: &["Vertex Lighting using a Vertex State Program and a Vertex Program"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["color", "depth", "texture"],
        camera: Camera::orbit(20.0, 14.0, 3.85).target(0.0, -0.05, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["light.vert", "combine.frag"])?;
        let table = Turntable::new(
            setup,
            vec3(1.9, 0.8, 0.5),
            paint.mesh(|| props::vase(96).tiled(vec2(6.0, 6.5))),
        )?;
        // One buffer, seen as storage by its writer and as a uniform block by its readers.
        let usage = BufferUsage::STORAGE_BUFFER | BufferUsage::UNIFORM_BUFFER;
        let state = gpu.create_buffer(
            "state",
            State::LAYOUT.size as u64,
            usage,
            MemoryLocation::GpuOnly,
        )?;
        let write_set = gpu.create_descriptor_set(
            "write state",
            &[Binding::storage_buffer_of::<State>(
                0,
                Stages::COMPUTE,
                &state,
            )],
        )?;
        let shader = setup.shader("state.comp")?;
        let desc = ComputePipelineDesc {
            set_layouts: &[&write_set],
            push_constants: Some(StatePush::LAYOUT),
            ..ComputePipelineDesc::new(&shader)
        };
        let prepare = gpu.create_compute_pipeline("state program", &desc)?;

        let texture = subject::texture(setup, "texture", || slides::compass(256))?;
        let sampler = gpu.create_sampler(
            "texture",
            SamplerDesc::anisotropic(vk::SamplerAddressMode::REPEAT),
        )?;
        let read_set = gpu.create_descriptor_set(
            "read state",
            &[
                Binding::uniform_buffer::<State>(0, Stages::VERTEX, &state),
                Binding::combined_image_sampler(1, Stages::FRAGMENT, &texture, &sampler),
            ],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&table.transforms.set, &read_set]),
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: table.cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&table.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("lighting", &desc)?,
            table,
            state,
            write_set,
            read_set,
            prepare,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let table = &self.table;
        let write = (Stage::COMPUTE_SHADER, Access::SHADER_WRITE);
        cmd.scope("state", || {
            // The previous frame's vertices may still be reading the buffer.
            cmd.pipeline_barrier(&[Barrier::buffer(
                &self.state,
                (Stage::VERTEX_SHADER, Access::NONE),
                write,
            )]);
            cmd.bind_pipeline(&self.prepare);
            cmd.bind_descriptor_set(&self.prepare, 0, &self.write_set, &[]);
            let light_in_eye_space = vec3(-1.3 * (0.8 * time).sin(), 0.7, 1.0);
            cmd.push_constants(
                &self.prepare,
                &StatePush {
                    eye_to_world: frame.view.view.inverse(),
                    light_in_eye_space,
                },
            );
            cmd.dispatch(1, 1, 1);
            // Read after write: the vertex shader takes the new state as uniforms.
            cmd.pipeline_barrier(&[Barrier::buffer(
                &self.state,
                write,
                (Stage::VERTEX_SHADER, Access::UNIFORM_READ),
            )]);
        });

        let model = Mat4::from_rotation_y(0.3 * time);
        table.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            table
                .transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.read_set, &[]);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    shininess: params.shininess,
                },
            );
            self.paint.draw(cmd, &self.pipeline, &table.mesh);
        });
        table.studio.draw(cmd, &frame.view, model);
        cmd.end_render_pass();
        Ok(())
    }
}
