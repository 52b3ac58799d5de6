//! Pipeline barriers, in synchronization2's terms.

use super::{Buffer, Commands, Image, log::Command};
use ash::vk;
pub use ash::vk::{AccessFlags2 as Access, ImageLayout as Layout, PipelineStageFlags2 as Stage};

/// One memory, buffer or image barrier: the work in `src` happens before the work in `dst`.
#[derive(Clone)]
pub struct Barrier {
    pub(crate) src: (Stage, Access),
    pub(crate) dst: (Stage, Access),
    pub(crate) buffer: Option<Buffer>,
    pub(crate) image: Option<Transition>,
}

#[derive(Clone)]
pub(crate) struct Transition {
    pub image: Image,
    pub range: vk::ImageSubresourceRange,
    pub old: Layout,
    pub new: Layout,
}

impl Barrier {
    /// For tools, which cannot know what a demo did before or does next. A demo names its stages
    /// instead.
    pub(crate) const ANYTHING: (Stage, Access) = (
        Stage::ALL_COMMANDS,
        Access::from_raw(Access::MEMORY_READ.as_raw() | Access::MEMORY_WRITE.as_raw()),
    );

    /// A `VkMemoryBarrier2`.
    pub fn memory(src: (Stage, Access), dst: (Stage, Access)) -> Self {
        Self {
            src,
            dst,
            buffer: None,
            image: None,
        }
    }

    /// A `VkBufferMemoryBarrier2` on the whole buffer.
    pub fn buffer(buffer: &Buffer, src: (Stage, Access), dst: (Stage, Access)) -> Self {
        Self {
            buffer: Some(buffer.clone()),
            ..Self::memory(src, dst)
        }
    }

    /// A `VkImageMemoryBarrier2` on the whole image, with the layout on each side.
    pub fn image(
        image: &Image,
        src: (Stage, Access, Layout),
        dst: (Stage, Access, Layout),
    ) -> Self {
        Self::image_range(image, image.whole(), src, dst)
    }

    /// A `VkImageMemoryBarrier2` on some levels and layers.
    pub fn image_range(
        image: &Image,
        range: vk::ImageSubresourceRange,
        src: (Stage, Access, Layout),
        dst: (Stage, Access, Layout),
    ) -> Self {
        let (src_stages, src_accesses, old) = src;
        let (dst_stages, dst_accesses, new) = dst;
        Self {
            image: Some(Transition {
                image: image.clone(),
                range,
                old,
                new,
            }),
            ..Self::memory((src_stages, src_accesses), (dst_stages, dst_accesses))
        }
    }
}

/// Every access that a buffer with this usage can meet.
pub(super) fn accesses_of_buffer(usage: vk::BufferUsageFlags) -> Access {
    use vk::BufferUsageFlags as Usage;
    let storage = Access::SHADER_READ | Access::SHADER_WRITE;
    let known = [
        (Usage::TRANSFER_SRC, Access::TRANSFER_READ),
        (Usage::TRANSFER_DST, Access::TRANSFER_WRITE),
        (Usage::VERTEX_BUFFER, Access::VERTEX_ATTRIBUTE_READ),
        (Usage::INDEX_BUFFER, Access::INDEX_READ),
        (Usage::INDIRECT_BUFFER, Access::INDIRECT_COMMAND_READ),
        (Usage::UNIFORM_BUFFER, Access::UNIFORM_READ),
        (Usage::STORAGE_BUFFER, storage),
        (Usage::SHADER_DEVICE_ADDRESS, storage),
        (
            Usage::ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_KHR,
            Access::SHADER_READ,
        ),
    ];
    // Every buffer can be read back.
    let mut accesses = Access::TRANSFER_READ;
    let mut other_usage = usage;
    for (flag, access) in known {
        if usage.contains(flag) {
            accesses |= access;
            other_usage &= !flag;
        }
    }
    if other_usage.is_empty() {
        accesses
    } else {
        Access::MEMORY_READ | Access::MEMORY_WRITE
    }
}

impl Commands {
    /// `vkCmdPipelineBarrier2`.
    #[track_caller]
    pub fn pipeline_barrier(&self, barriers: &[Barrier]) {
        /// Batches are built on the stack, so that a frame allocates nothing.
        const BATCH: usize = 8;
        macro_rules! scoped {
            ($type:ty, $barrier:expr) => {{
                let (src_stages, src_accesses) = $barrier.src;
                let (dst_stages, dst_accesses) = $barrier.dst;
                <$type>::default()
                    .src_stage_mask(src_stages)
                    .src_access_mask(src_accesses)
                    .dst_stage_mask(dst_stages)
                    .dst_access_mask(dst_accesses)
            }};
        }
        for batch in barriers.chunks(BATCH) {
            let mut memory = [vk::MemoryBarrier2::default(); BATCH];
            let mut buffers = [vk::BufferMemoryBarrier2::default(); BATCH];
            let mut images = [vk::ImageMemoryBarrier2::default(); BATCH];
            let mut memory_count = 0;
            let mut buffer_count = 0;
            let mut image_count = 0;
            for barrier in batch {
                if let Some(Transition {
                    image,
                    range,
                    old,
                    new,
                }) = &barrier.image
                {
                    image.note_layout(range, *new);
                    images[image_count] = scoped!(vk::ImageMemoryBarrier2, barrier)
                        .image(image.handle)
                        .subresource_range(*range)
                        .old_layout(*old)
                        .new_layout(*new);
                    image_count += 1;
                } else if let Some(buffer) = &barrier.buffer {
                    buffers[buffer_count] = scoped!(vk::BufferMemoryBarrier2, barrier)
                        .buffer(buffer.handle)
                        .size(vk::WHOLE_SIZE);
                    buffer_count += 1;
                } else {
                    memory[memory_count] = scoped!(vk::MemoryBarrier2, barrier);
                    memory_count += 1;
                }
            }
            let info = vk::DependencyInfo::default()
                .memory_barriers(&memory[..memory_count])
                .buffer_memory_barriers(&buffers[..buffer_count])
                .image_memory_barriers(&images[..image_count]);
            // SAFETY: see `Commands`.
            unsafe { self.device().cmd_pipeline_barrier2(self.handle, &info) };
        }
        self.log(|| Command::Barriers(barriers.to_vec()));
    }
}
