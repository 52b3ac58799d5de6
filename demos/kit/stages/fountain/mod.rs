//! A fountain of sparks in the pillared hall, each spark a point light: the scene of the deferred
//! demos.
//!
//! A compute shader moves the sparks, and they never leave the GPU. `kit/fountain.glsl` declares
//! set 0.

mod basin;
pub mod forward;

use super::textured::{self, Part};
use crate::kit::models::{hall::Hall, materials::MARBLE};
use vkfx_framework::prelude::*;

block! {
    struct Scene {
        world_to_eye: Mat4,
        eye_to_clip: Mat4,
        pixel_to_world: Mat4,
        eye: Vec3,
        light_radius: f32,
        light_count: u32,
        light_power: f32,
        near_plane: f32,
    }
}

block! {
    struct Spark {
        position: Vec3,
        age: f32,
        velocity: Vec3,
        lifetime: f32,
        color: Vec3,
        seed: u32,
    }
}

block! {
    struct Step {
        room: Vec3,
        is_start: u32,
    }
}

const BAYS: u32 = 5;
const GROUP_SIZE: u32 = 64;

pub struct Fountain {
    /// The hall and the basin, with the user's model in it.
    pub parts: Vec<Part>,
    /// The scene's block and the sparks.
    pub set: DescriptorSet,
    pub count: u32,
    sparks: Buffer,
    step: (Pipeline, DescriptorSet),
    /// The stages that read the sparks.
    readers: Stage,
    room: Vec3,
    has_started: bool,
}

impl Fountain {
    pub fn new(setup: &Setup, count: u32) -> Result<Self> {
        let gpu = setup.gpu;
        let hall = Hall::new(BAYS);
        let marble = |mesh: &Mesh| Part::new(gpu, "basin", mesh, &MARBLE.get());
        let mut parts = vec![marble(&basin::mesh(setup))?];
        if let Some(model) = &setup.inputs.model {
            parts.extend(Part::of_model(setup, model, basin::RIM, marble)?);
        }
        parts.extend(textured::hall(setup, &hall)?);

        let size = u64::from(count) * size_of::<Spark>() as u64;
        let sparks = gpu.create_buffer(
            "sparks",
            size,
            BufferUsage::STORAGE_BUFFER,
            MemoryLocation::GpuOnly,
        )?;
        let step_set = gpu.create_descriptor_set(
            "step",
            &[Binding::storage_buffer_of::<Spark>(
                0,
                Stages::COMPUTE,
                &sparks,
            )],
        )?;
        let shader = setup.shader("kit/fountain.comp")?;
        let step = ComputePipelineDesc {
            set_layouts: &[&step_set],
            push_constants: Some(Step::LAYOUT),
            ..ComputePipelineDesc::new(&shader)
        };

        let mut stages = Stages::VERTEX | Stages::FRAGMENT;
        let mut readers = Stage::VERTEX_SHADER | Stage::FRAGMENT_SHADER;
        if gpu.has("geometryShader") {
            stages |= Stages::GEOMETRY;
            readers |= Stage::GEOMETRY_SHADER;
        }
        let bindings = [
            Binding::uniform_buffer_dynamic::<Scene>(0, stages, setup.uniforms),
            Binding::storage_buffer_of::<Spark>(1, stages, &sparks),
        ];
        Ok(Self {
            set: gpu.create_descriptor_set("fountain", &bindings)?,
            step: (gpu.create_compute_pipeline("sparks", &step)?, step_set),
            room: hall.bounds.max,
            has_started: false,
            parts,
            count,
            sparks,
            readers,
        })
    }

    /// Back faces are culled, unless a model of the user's is there, which may be open.
    pub fn cull_mode(setup: &Setup) -> vk::CullModeFlags {
        if setup.inputs.model.is_some() {
            vk::CullModeFlags::NONE
        } else {
            vk::CullModeFlags::BACK
        }
    }

    /// Moves the sparks on by 1/60 s.
    pub fn simulate(&mut self, cmd: &Commands) {
        self.start(cmd);
        self.dispatch(cmd, false);
    }

    /// Writes the scene's block and returns its offset. Call it before the frame's first pass.
    pub fn prepare(&mut self, frame: &Frame, light_radius: f32) -> u32 {
        self.start(frame.cmd);
        let size = vec2(frame.size.width as f32, frame.size.height as f32);
        let pixel_to_clip = Mat4::from_translation(vec3(-1.0, -1.0, 0.0))
            * Mat4::from_scale((2.0 / size).extend(1.0));
        frame.uniform(&Scene {
            world_to_eye: frame.view.view,
            eye_to_clip: frame.view.projection,
            pixel_to_world: frame.view.view_projection.inverse() * pixel_to_clip,
            eye: frame.view.eye,
            light_radius,
            light_count: self.count,
            // About the same brightness for any number and size of lights.
            light_power: (900.0 / (self.count as f32 * light_radius.powi(3))).min(5.0),
            near_plane: frame.camera.near,
        })
    }

    /// Draws the hall with a pipeline made from `kit/textured.vert`, which it binds together with
    /// set 0.
    pub fn draw(&self, frame: &Frame, pipeline: &Pipeline, scene: u32) {
        let cmd = frame.cmd;
        cmd.bind_pipeline(pipeline);
        cmd.bind_descriptor_set(pipeline, 0, &self.set, &[scene]);
        cmd.push_constants(
            pipeline,
            &textured::Push {
                world_to_clip: frame.view.view_projection,
            },
        );
        for part in &self.parts {
            part.draw(cmd, pipeline);
        }
    }

    /// The first dispatch makes the sparks, and runs each to a random age, so that time 0 is in
    /// full flow.
    fn start(&mut self, cmd: &Commands) {
        if !std::mem::replace(&mut self.has_started, true) {
            self.dispatch(cmd, true);
        }
    }

    fn dispatch(&self, cmd: &Commands, is_start: bool) {
        let read = Access::SHADER_STORAGE_READ;
        let write = Access::SHADER_STORAGE_WRITE;
        let (pipeline, set) = &self.step;
        let compute = Stage::COMPUTE_SHADER;
        // The last step wrote the sparks, and the last frame may still be reading them.
        cmd.pipeline_barrier(&[Barrier::buffer(
            &self.sparks,
            (compute | self.readers, write),
            (compute, read | write),
        )]);
        cmd.bind_pipeline(pipeline);
        cmd.bind_descriptor_set(pipeline, 0, set, &[]);
        cmd.push_constants(
            pipeline,
            &Step {
                room: self.room,
                is_start: is_start.into(),
            },
        );
        cmd.dispatch(self.count.div_ceil(GROUP_SIZE), 1, 1);
        // Read after write: the lights are drawn from the sparks that were just moved.
        cmd.pipeline_barrier(&[Barrier::buffer(
            &self.sparks,
            (compute, write),
            (self.readers, read),
        )]);
    }
}
