//! Counts the scene's pixels by brightness, and turns the counts into an exposure. Neither ever
//! leaves the GPU.

use vkfx_framework::prelude::*;

/// As in `meter.glsl`.
const BINS: u64 = 64;
/// Pixels along the side of a workgroup's square in `histogram.comp`.
const TILE: u32 = 32;

block! {
    struct Push {
        adaptation: f32,
        compensation: f32,
    }
}

pub struct Exposure {
    /// The bins, and then the exposure.
    pub meter: Buffer,
    set: DescriptorSet,
    count: Pipeline,
    average: Pipeline,
}

impl Exposure {
    pub fn new(setup: &Setup, scene: &ImageView, sampler: &Sampler) -> Result<Self> {
        let gpu = setup.gpu;
        let usage = BufferUsage::STORAGE_BUFFER | BufferUsage::TRANSFER_DST;
        let meter = gpu.create_buffer("meter", 4 * (BINS + 1), usage, MemoryLocation::GpuOnly)?;
        let bindings = [
            Binding::combined_image_sampler(0, Stages::COMPUTE, scene, sampler),
            Binding::storage_buffer(1, Stages::COMPUTE, &meter),
        ];
        let set = gpu.create_descriptor_set("meter", &bindings)?;
        let pipeline = |name, push_constants| {
            let shader = setup.shader(name)?;
            gpu.create_compute_pipeline(
                name,
                &ComputePipelineDesc {
                    set_layouts: &[&set],
                    push_constants,
                    ..ComputePipelineDesc::new(&shader)
                },
            )
        };
        Ok(Self {
            count: pipeline("histogram.comp", None)?,
            average: pipeline("exposure.comp", Some(Push::LAYOUT))?,
            meter,
            set,
        })
    }

    pub fn record(&self, frame: &Frame, adaptation: f32, compensation: f32) {
        let cmd = frame.cmd;
        let clear = (Stage::ALL_TRANSFER, Access::TRANSFER_WRITE);
        let compute = (
            Stage::COMPUTE_SHADER,
            Access::SHADER_READ | Access::SHADER_WRITE,
        );
        let shade = (Stage::FRAGMENT_SHADER, Access::SHADER_READ);
        cmd.scope("exposure", || {
            // Write after read: the last frame may still be reading the exposure.
            cmd.pipeline_barrier(&[Barrier::buffer(&self.meter, shade, clear)]);
            cmd.fill_buffer(&self.meter, 0);
            // The scene's pass left its picture ready for fragment shaders, so chain on from them.
            cmd.pipeline_barrier(&[
                Barrier::buffer(&self.meter, clear, compute),
                Barrier::memory((Stage::FRAGMENT_SHADER, Access::NONE), compute),
            ]);
            cmd.bind_pipeline(&self.count);
            cmd.bind_descriptor_set(&self.count, 0, &self.set, &[]);
            cmd.dispatch(
                frame.size.width.div_ceil(TILE),
                frame.size.height.div_ceil(TILE),
                1,
            );
            // Read after write: the average is taken over the finished bins.
            cmd.pipeline_barrier(&[Barrier::buffer(&self.meter, compute, compute)]);
            cmd.bind_pipeline(&self.average);
            cmd.bind_descriptor_set(&self.average, 0, &self.set, &[]);
            cmd.push_constants(
                &self.average,
                &Push {
                    adaptation,
                    compensation,
                },
            );
            cmd.dispatch(1, 1, 1);
            // Read after write: the blur and the composite read the exposure. As a global barrier it
            // also keeps the next frame's scene, which waits for fragment shaders, from overwriting
            // the picture while it is being counted.
            cmd.pipeline_barrier(&[Barrier::memory(compute, shade)]);
        });
    }
}
