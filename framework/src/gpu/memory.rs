//! Finds memory for buffers and images.
//!
//! The allocator takes the first type that has the flags of a [`MemoryLocation`]. That is wrong for
//! staging buffers, large mapped buffers and transient attachments, so their choice of types is
//! narrowed before it looks.

use super::{Adapter, Gpu, error::During};
use anyhow::{Context, Result};
use ash::vk::{self, MemoryPropertyFlags as Property};
use gpu_allocator::{
    AllocationSizes, MemoryLocation,
    vulkan::{Allocation, AllocationCreateDesc, AllocationScheme, Allocator, AllocatorCreateDesc},
};

/// What a buffer reference and a row of acceleration-structure instances need of an address.
const ADDRESS_ALIGNMENT: u64 = 16;

pub(super) fn create_allocator(
    instance: &ash::Instance,
    device: &ash::Device,
    adapter: &Adapter,
    allocation_sizes: AllocationSizes,
    buffer_device_address: bool,
) -> Result<Allocator> {
    Ok(Allocator::new(&AllocatorCreateDesc {
        instance: instance.clone(),
        device: device.clone(),
        physical_device: adapter.handle,
        debug_settings: Default::default(),
        buffer_device_address,
        allocation_sizes,
    })?)
}

/// The memory types among `allowed` that are `wanted`, as bits, if there are any.
fn narrowed(
    types: &[vk::MemoryType],
    allowed: u32,
    wanted: impl Fn(Property) -> bool,
) -> Option<u32> {
    let mut bits = 0;
    for (index, memory_type) in types.iter().enumerate() {
        if wanted(memory_type.property_flags) {
            bits |= 1 << index;
        }
    }
    Some(bits & allowed).filter(|&bits| bits != 0)
}

fn is_mapped_system_memory(flags: Property) -> bool {
    flags.contains(Property::HOST_VISIBLE | Property::HOST_COHERENT)
        && !flags.contains(Property::DEVICE_LOCAL)
}

/// A tiler backs such memory only if the attachment ever leaves the chip.
fn is_lazy(flags: Property) -> bool {
    flags.contains(Property::LAZILY_ALLOCATED)
}

fn is_wished(dedicated: &vk::MemoryDedicatedRequirements) -> bool {
    dedicated.prefers_dedicated_allocation == vk::TRUE
        || dedicated.requires_dedicated_allocation == vk::TRUE
}

impl Gpu {
    /// Allocates memory for a new buffer and binds it. `memory` holds it even if binding fails.
    pub(super) fn back_buffer(
        &self,
        name: &str,
        buffer: vk::Buffer,
        usage: vk::BufferUsageFlags,
        location: MemoryLocation,
        memory: &mut Option<Allocation>,
    ) -> Result<()> {
        let mut dedicated = vk::MemoryDedicatedRequirements::default();
        let mut found = vk::MemoryRequirements2::default().push_next(&mut dedicated);
        let info = vk::BufferMemoryRequirementsInfo2::default().buffer(buffer);
        // SAFETY: a query about a live buffer.
        unsafe {
            self.device()
                .get_buffer_memory_requirements2(&info, &mut found)
        };
        let mut requirements = found.memory_requirements;

        // Video memory that the CPU can write is scarce, and the source of a copy gains nothing
        // from it.
        let is_staging =
            location == MemoryLocation::CpuToGpu && usage == vk::BufferUsageFlags::TRANSFER_SRC;
        let is_bulky = location == MemoryLocation::CpuToGpu
            && self.would_crowd_mapped_video_memory(requirements.size);
        if (is_staging || is_bulky)
            && let Some(bits) = narrowed(
                self.memory_types(),
                requirements.memory_type_bits,
                is_mapped_system_memory,
            )
        {
            requirements.memory_type_bits = bits;
        }
        if usage.contains(vk::BufferUsageFlags::SHADER_DEVICE_ADDRESS) {
            requirements.alignment = requirements.alignment.max(ADDRESS_ALIGNMENT);
        }
        let allocation_scheme = if is_wished(&dedicated) {
            AllocationScheme::DedicatedBuffer(buffer)
        } else {
            AllocationScheme::GpuAllocatorManaged
        };
        let desc = AllocationCreateDesc {
            name,
            requirements,
            location,
            linear: true,
            allocation_scheme,
        };
        let memory = memory.insert(self.allocate(&desc)?);
        // SAFETY: the memory fits the buffer's own requirements, and is bound once.
        unsafe {
            self.device()
                .bind_buffer_memory(buffer, memory.memory(), memory.offset())
        }
        .during("binding memory")
    }

    /// The same for an image.
    pub(super) fn back_image(
        &self,
        name: &str,
        image: vk::Image,
        usage: vk::ImageUsageFlags,
        memory: &mut Option<Allocation>,
    ) -> Result<()> {
        let mut dedicated = vk::MemoryDedicatedRequirements::default();
        let mut found = vk::MemoryRequirements2::default().push_next(&mut dedicated);
        let info = vk::ImageMemoryRequirementsInfo2::default().image(image);
        // SAFETY: a query about a live image.
        unsafe {
            self.device()
                .get_image_memory_requirements2(&info, &mut found)
        };
        let mut requirements = found.memory_requirements;

        let is_transient = usage.contains(vk::ImageUsageFlags::TRANSIENT_ATTACHMENT);
        let lazy_types = narrowed(self.memory_types(), requirements.memory_type_bits, is_lazy)
            .filter(|_| is_transient);
        requirements.memory_type_bits = lazy_types.unwrap_or(requirements.memory_type_bits);
        // Lazy memory is committed an allocation at a time, so one image that spills must not
        // commit a whole block.
        let allocation_scheme = if is_wished(&dedicated) || lazy_types.is_some() {
            AllocationScheme::DedicatedImage(image)
        } else {
            AllocationScheme::GpuAllocatorManaged
        };
        let location = MemoryLocation::GpuOnly;
        let desc = AllocationCreateDesc {
            name,
            requirements,
            location,
            linear: false,
            allocation_scheme,
        };
        let memory = memory.insert(self.allocate(&desc)?);
        // SAFETY: the memory fits the image's own requirements, and is bound once.
        unsafe {
            self.device()
                .bind_image_memory(image, memory.memory(), memory.offset())
        }
        .during("binding memory")
    }

    /// Without a resizable BAR, that is a window of 256 MiB, which the driver and every other
    /// program need too.
    fn would_crowd_mapped_video_memory(&self, bytes: u64) -> bool {
        /// 4 MiB of that window.
        const LARGEST_SHARE: u64 = 64;
        let mapped_video = Property::DEVICE_LOCAL | Property::HOST_VISIBLE;
        let first = self
            .memory_types()
            .iter()
            .find(|memory_type| memory_type.property_flags.contains(mapped_video));
        first.is_some_and(|memory_type| {
            let heap = self.0.memory_properties.memory_heaps[memory_type.heap_index as usize];
            bytes > heap.size / LARGEST_SHARE
        })
    }

    fn memory_types(&self) -> &[vk::MemoryType] {
        self.0.memory_properties.memory_types_as_slice()
    }

    fn allocate(&self, desc: &AllocationCreateDesc) -> Result<Allocation> {
        self.0
            .allocator
            .borrow_mut()
            .allocate(desc)
            .with_context(|| {
                let mebibytes = desc.requirements.size >> 20;
                format!(
                    "no GPU memory for `{}` ({mebibytes} MiB); try a smaller size or input",
                    desc.name
                )
            })
    }
}
