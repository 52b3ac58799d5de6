//! Copies whole images and buffers, to keep a demo's state or to go back to it. For tools.

use super::{Barrier, Buffer, Commands, Gpu, Image, ImageDesc, Layout, MemoryLocation};
use anyhow::{Result, ensure};
use ash::vk::{self, BufferUsageFlags as BufferUsage, ImageUsageFlags as Usage};

pub(super) const COPYABLE: Usage =
    Usage::from_raw(Usage::TRANSFER_SRC.as_raw() | Usage::TRANSFER_DST.as_raw());

/// Each level and layer.
fn slices(image: &Image) -> impl Iterator<Item = (u32, u32)> + use<> {
    let layers = image.desc.layers;
    (0..image.desc.mip_levels).flat_map(move |level| (0..layers).map(move |layer| (level, layer)))
}

impl Commands {
    /// Orders all that came before with all that follows.
    pub(super) fn full_barrier(&self) {
        self.pipeline_barrier(&[Barrier::memory(Barrier::ANYTHING, Barrier::ANYTHING)]);
    }

    fn change_layout(&self, image: &Image, (level, layer): (u32, u32), old: Layout, new: Layout) {
        let (stages, accesses) = Barrier::ANYTHING;
        let range = image.range(level..level + 1, layer..layer + 1);
        if new == Layout::UNDEFINED {
            image.note_layout(&range, new);
        } else if new != old {
            let (before, after) = ((stages, accesses, old), (stages, accesses, new));
            self.pipeline_barrier(&[Barrier::image_range(image, range, before, after)]);
        }
    }

    /// Gives `to` the texels and the layouts of `from`.
    fn copy_whole_image(&self, from: &Image, to: &Image) {
        let (read, written) = (Layout::TRANSFER_SRC_OPTIMAL, Layout::TRANSFER_DST_OPTIMAL);
        for slice @ (level, layer) in slices(from) {
            let layout = from.layout(level, layer);
            if layout != Layout::UNDEFINED {
                let layers = from.level(level).base_array_layer(layer).layer_count(1);
                let region = vk::ImageCopy::default()
                    .src_subresource(layers)
                    .dst_subresource(layers)
                    .extent(from.desc.mip_extent(level));
                self.change_layout(from, slice, layout, read);
                self.change_layout(to, slice, Layout::UNDEFINED, written);
                self.copy_image(from, to, region);
                self.change_layout(from, slice, read, layout);
            }
            self.change_layout(to, slice, written, layout);
        }
    }
}

impl Gpu {
    /// From now on, new buffers and images can be copied to and from, but for transient ones.
    pub(crate) fn make_copyable(&self) {
        self.0.copyable.set(true);
    }

    /// Copies the first of each pair to the second, and waits.
    pub(crate) fn copy_contents(
        &self,
        images: &[(Image, Image)],
        buffers: &[(Buffer, Buffer)],
    ) -> Result<()> {
        let is_copyable = |image: &Image| image.actual_usage.contains(COPYABLE);
        for (from, to) in images {
            ensure!(
                from.describe() == to.describe(),
                "`{}` has changed its shape",
                to.name
            );
            for image in [from, to] {
                let is_transient = image.desc.usage.contains(Usage::TRANSIENT_ATTACHMENT);
                ensure!(
                    is_transient || is_copyable(image),
                    "`{}` cannot be copied",
                    image.name
                );
            }
        }
        for (from, to) in buffers {
            ensure!(from.size == to.size, "`{}` has changed its size", to.name);
        }
        self.submit_once(|cmd| {
            cmd.full_barrier();
            for (from, to) in images {
                if is_copyable(from) && is_copyable(to) {
                    cmd.copy_whole_image(from, to);
                } else {
                    to.note_layout(&to.whole(), Layout::UNDEFINED);
                }
            }
            for (from, to) in buffers {
                cmd.copy_buffer(from, to, vk::BufferCopy::default().size(from.size));
            }
            cmd.full_barrier();
        })
    }
}

/// All that a frame could change of some images and buffers.
pub(crate) struct Checkpoint {
    /// Each copy, and what it is a copy of.
    images: Vec<(Image, Image)>,
    buffers: Vec<(Buffer, Buffer)>,
    /// The layouts of the images that no shader can write.
    layouts: Vec<(Image, Vec<Layout>)>,
}

impl Checkpoint {
    /// They must have been made with [`Gpu::make_copyable`].
    pub fn take(
        gpu: &Gpu,
        images: impl Iterator<Item = Image>,
        buffers: impl Iterator<Item = Buffer>,
    ) -> Result<Self> {
        let drawn_to = Usage::COLOR_ATTACHMENT | Usage::DEPTH_STENCIL_ATTACHMENT | Usage::STORAGE;
        let (mut image_copies, mut buffer_copies, mut layouts) = (vec![], vec![], vec![]);
        for image in images {
            let usage = image.actual_usage;
            if usage.intersects(drawn_to) && usage.contains(COPYABLE) {
                let copy = gpu.create_image(
                    "checkpoint",
                    ImageDesc {
                        usage,
                        ..image.desc
                    },
                )?;
                image_copies.push((image, copy));
            } else {
                let own = slices(&image)
                    .map(|(level, layer)| image.layout(level, layer))
                    .collect();
                layouts.push((image, own));
            }
        }
        let stored_to = BufferUsage::STORAGE_BUFFER | BufferUsage::SHADER_DEVICE_ADDRESS;
        // The CPU fills its own buffers as it records, which is after the checkpoint.
        for buffer in buffers.filter(|buffer| {
            buffer.usage.intersects(stored_to) && buffer.location != MemoryLocation::CpuToGpu
        }) {
            let usage = BufferUsage::TRANSFER_DST;
            let copy =
                gpu.create_buffer("checkpoint", buffer.size, usage, MemoryLocation::GpuOnly)?;
            buffer_copies.push((buffer, copy));
        }
        gpu.copy_contents(&image_copies, &buffer_copies)?;
        Ok(Self {
            images: image_copies
                .into_iter()
                .map(|(own, copy)| (copy, own))
                .collect(),
            buffers: buffer_copies
                .into_iter()
                .map(|(own, copy)| (copy, own))
                .collect(),
            layouts,
        })
    }

    pub fn restore(&self, gpu: &Gpu) -> Result<()> {
        gpu.copy_contents(&self.images, &self.buffers)?;
        gpu.submit_once(|cmd| {
            for (image, layouts) in &self.layouts {
                for (slice @ (level, layer), &layout) in slices(image).zip(layouts) {
                    cmd.change_layout(image, slice, image.layout(level, layer), layout);
                }
            }
        })
    }
}
