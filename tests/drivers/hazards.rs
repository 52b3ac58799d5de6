//! `--validate` must see what shaders read and write, whichever way the installed layer is told to.

use crate::driver::validating;
use vkfx_framework::{gpu::Shader, prelude::*};

const WRITER: &str = "#version 450
    layout(binding = 0) writeonly buffer Shared { uint word; };
    void main() { word = 1; }";
const READER: &str = "#version 450
    layout(binding = 0) readonly buffer Shared { uint word; };
    layout(binding = 1) writeonly buffer Copy { uint copy; };
    void main() { copy = word; }";

fn write_then_read(has_barrier: bool) -> Result<Gpu> {
    let gpu = Gpu::new(&validating())?;
    let mut bindings = Vec::new();
    for index in 0..2 {
        let buffer = gpu.create_buffer(
            "word",
            4,
            BufferUsage::STORAGE_BUFFER,
            MemoryLocation::GpuOnly,
        )?;
        bindings.push(Binding::storage_buffer(index, Stages::COMPUTE, &buffer));
    }
    let set = gpu.create_descriptor_set("words", &bindings)?;
    let pipeline = |glsl| {
        let shader = Shader::from_glsl("test.comp", glsl)?;
        let desc = ComputePipelineDesc {
            set_layouts: &[&set],
            ..ComputePipelineDesc::new(&shader)
        };
        gpu.create_compute_pipeline("test", &desc)
    };
    let writer = pipeline(WRITER)?;
    let reader = pipeline(READER)?;
    gpu.submit_once(|cmd| {
        cmd.bind_pipeline(&writer);
        cmd.bind_descriptor_set(&writer, 0, &set, &[]);
        cmd.dispatch(1, 1, 1);
        if has_barrier {
            cmd.pipeline_barrier(&[Barrier::memory(
                (Stage::COMPUTE_SHADER, Access::SHADER_WRITE),
                (Stage::COMPUTE_SHADER, Access::SHADER_READ),
            )]);
        }
        cmd.bind_pipeline(&reader);
        cmd.dispatch(1, 1, 1);
    })?;
    Ok(gpu)
}

pub fn a_missing_barrier_between_shaders_is_caught() -> Result<()> {
    write_then_read(true)?.check_validation()?;
    let report = write_then_read(false)?
        .check_validation()
        .err()
        .context("the hazard passed validation")?;
    ensure!(
        report.to_string().contains("SYNC-HAZARD-READ-AFTER-WRITE"),
        "{report}"
    );
    Ok(())
}
