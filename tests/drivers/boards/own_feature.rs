//! Sums the colours with atomic floats, a feature that the framework has never heard of.

use super::{Board, CELLS};
use vkfx_framework::{gpu::FeatureStruct, prelude::*};

const ATOMIC_FLOAT: FeatureStruct =
    FeatureStruct::of::<vk::PhysicalDeviceShaderAtomicFloatFeaturesEXT>(
        "VK_EXT_shader_atomic_float",
        &[
            "shaderBufferFloat32Atomics",
            "shaderBufferFloat32AtomicAdd",
            "shaderBufferFloat64Atomics",
            "shaderBufferFloat64AtomicAdd",
            "shaderSharedFloat32Atomics",
            "shaderSharedFloat32AtomicAdd",
            "shaderSharedFloat64Atomics",
            "shaderSharedFloat64AtomicAdd",
            "shaderImageFloat32Atomics",
            "shaderImageFloat32AtomicAdd",
            "sparseImageFloat32Atomics",
            "sparseImageFloat32AtomicAdd",
        ],
    );

pub struct OwnFeature {
    board: Board,
    sum: Pipeline,
    sums: Buffer,
    set: DescriptorSet,
}

impl Demo for OwnFeature {
    const INFO: Info = Info {
        id: "own-feature",
        features: &["shaderBufferFloat32AtomicAdd"],
        feature_structs: &[ATOMIC_FLOAT],
        ..Info::DEFAULT
    };
    type Params = ();

    fn new(setup: &Setup, _: &Self::Params) -> Result<Self> {
        let gpu = setup.gpu;
        ensure!(
            gpu.has("shaderBufferFloat32AtomicAdd"),
            "it needs `shaderBufferFloat32AtomicAdd`"
        );
        let sums = gpu.upload_buffer(
            "sums",
            BufferUsage::STORAGE_BUFFER,
            &[Vec3::ZERO; CELLS as usize],
        )?;
        let set = gpu.create_descriptor_set(
            "sums",
            &[Binding::storage_buffer(
                0,
                Stages::COMPUTE | Stages::FRAGMENT,
                &sums,
            )],
        )?;
        let shader = setup.shader("sum.comp")?;
        let sum = ComputePipelineDesc {
            set_layouts: &[&set],
            ..ComputePipelineDesc::new(&shader)
        };
        Ok(Self {
            board: Board::whole(setup, "sums.frag", &set)?,
            sum: gpu.create_compute_pipeline("sum", &sum)?,
            sums,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, _: &Self::Params) -> Result<()> {
        let cmd = frame.cmd;
        let clearing = (Stage::CLEAR, Access::TRANSFER_WRITE);
        let summing = (
            Stage::COMPUTE_SHADER,
            Access::SHADER_READ | Access::SHADER_WRITE,
        );
        let showing = (Stage::FRAGMENT_SHADER, Access::SHADER_READ);
        cmd.scope("sum", || {
            // Write after read: the last frame showed the sums.
            cmd.pipeline_barrier(&[Barrier::memory(showing, clearing)]);
            cmd.fill_buffer(&self.sums, 0);
            // Read after write: the shader adds to these zeros.
            cmd.pipeline_barrier(&[Barrier::memory(clearing, summing)]);
            cmd.bind_pipeline(&self.sum);
            cmd.bind_descriptor_set(&self.sum, 0, &self.set, &[]);
            cmd.dispatch(CELLS, 1, 1);
            // Read after write: the board shows them.
            cmd.pipeline_barrier(&[Barrier::memory(summing, showing)]);
        });
        self.board.record_whole(cmd, &self.set);
        Ok(())
    }
}
