//! Which memory buffers and images get. Software drivers have one type, so only these drivers can
//! tell.

use crate::driver::{Bench, Printed, validating};
use vk::MemoryPropertyFlags as Property;
use vkfx_framework::prelude::*;

pub fn staging_stays_out_of_video_memory() -> Result<()> {
    let gpu = Gpu::new(&validating())?;
    let is_video_memory = |usage, mebibytes: u64| -> Result<bool> {
        let buffer =
            gpu.create_buffer("mapped", mebibytes << 20, usage, MemoryLocation::CpuToGpu)?;
        Ok(buffer.memory_properties().contains(Property::DEVICE_LOCAL))
    };
    ensure!(
        !is_video_memory(BufferUsage::TRANSFER_SRC, 1)?,
        "staging is in video memory"
    );
    ensure!(
        is_video_memory(BufferUsage::UNIFORM_BUFFER, 4)?,
        "uniforms are in system memory"
    );
    // As large as one of the eight that `ogre` streams through. This chip's BAR is 256 MiB.
    ensure!(
        !is_video_memory(BufferUsage::VERTEX_BUFFER, 9)?,
        "a large stream is in the BAR"
    );
    gpu.check_validation()
}

pub fn transient_attachments_get_lazy_memory() -> Result<()> {
    let gpu = Gpu::new(&validating())?;
    let is_lazy = |usage| -> Result<bool> {
        let size = vk::Extent2D {
            width: 640,
            height: 360,
        };
        let desc = ImageDesc::new(
            vk::Format::R8G8B8A8_SRGB,
            size,
            ImageUsage::COLOR_ATTACHMENT | usage,
        );
        Ok(gpu
            .create_image("color", desc)?
            .memory_properties()
            .contains(Property::LAZILY_ALLOCATED))
    };
    ensure!(
        is_lazy(ImageUsage::TRANSIENT_ATTACHMENT)?,
        "a transient image is backed"
    );
    ensure!(
        !is_lazy(ImageUsage::SAMPLED)?,
        "a sampled image is not backed"
    );
    gpu.check_validation()
}

pub fn a_wish_for_dedicated_memory_is_granted(bench: &Bench) -> Result<()> {
    let counts = |traits| -> Result<[usize; 2]> {
        let mut render = bench.vkfx("render spinning-quad --size 8x8 --validate -o x.png");
        let printed = Printed::of(render.envs(bench.imitating(traits)?))?.succeeds()?;
        Ok(["wished for", "allocated"].map(|what| {
            printed
                .err
                .matches(&format!("dedicated memory {what}"))
                .count()
        }))
    };
    let [wished, granted] = counts("dedicated")?;
    ensure!(
        wished > 3 && granted == wished,
        "{granted} of {wished} wishes"
    );
    ensure!(counts("nothing")? == [0, 0], "memory is dedicated unasked");
    Ok(())
}
