//! Buffers and their memory.

use super::{
    Access, Barrier, Gpu, Stage, barrier::accesses_of_buffer, error::During, lifetime::Owner,
    log::Site,
};
use anyhow::{Result, ensure};
use ash::vk;
use bytemuck::Pod;
pub use gpu_allocator::MemoryLocation;
use std::{
    cell::Cell,
    panic::Location,
    rc::{Rc, Weak},
};

shared_object! {
    /// A `VkBuffer` with its memory.
    Buffer, BufferData
}

/// What a [`Buffer`] was created with.
#[allow(missing_docs)]
pub struct BufferData {
    pub handle: vk::Buffer,
    pub name: String,
    pub size: u64,
    pub usage: vk::BufferUsageFlags,
    pub location: MemoryLocation,
    pub(super) is_inspectable: bool,
    pub(crate) last_write: Cell<Option<CpuWrite>>,
    owner: Owner,
}

/// Where the CPU filled a buffer, and with elements of which type.
#[derive(Clone, Copy)]
pub(crate) struct CpuWrite {
    pub site: Site,
    pub type_name: &'static str,
    pub type_bytes: usize,
}

impl CpuWrite {
    #[track_caller]
    fn of<T>() -> Self {
        Self {
            site: Location::caller(),
            type_name: std::any::type_name::<T>(),
            type_bytes: size_of::<T>(),
        }
    }
}

impl Gpu {
    /// Creates a buffer with undefined contents. Unless it is `GpuOnly`, it is mapped and coherent.
    ///
    /// `CpuToGpu` is video memory where the CPU can write to that. A staging buffer, whose only
    /// usage is `TRANSFER_SRC`, gets system memory instead, and so does one that would take over
    /// 1/64 of that heap.
    pub fn create_buffer(
        &self,
        name: &str,
        size: u64,
        usage: vk::BufferUsageFlags,
        location: MemoryLocation,
    ) -> Result<Buffer> {
        if !self.0.lifetimes.borrow().collecting.start_zeroed {
            return self.allocate_buffer(name, size, usage, location);
        }
        let usage = usage | vk::BufferUsageFlags::TRANSFER_DST;
        let buffer = self.allocate_buffer(name, size, usage, location)?;
        if location == MemoryLocation::GpuOnly {
            self.submit_once(|cmd| {
                cmd.fill_buffer(&buffer, 0);
                // Read or write after write: whatever the buffer is for comes after the fill.
                let filling = (Stage::ALL_TRANSFER, Access::TRANSFER_WRITE);
                cmd.pipeline_barrier(&[Barrier::buffer(&buffer, filling, Barrier::ANYTHING)]);
            })?;
        } else {
            // SAFETY: `mapped` checks the range, and nothing else has the buffer yet.
            unsafe {
                buffer
                    .mapped(0, size as usize)
                    .write_bytes(0, size as usize)
            };
        }
        Ok(buffer)
    }

    fn allocate_buffer(
        &self,
        name: &str,
        size: u64,
        usage: vk::BufferUsageFlags,
        location: MemoryLocation,
    ) -> Result<Buffer> {
        ensure!(size > 0, "buffer `{name}` would be empty");
        if usage.contains(vk::BufferUsageFlags::SHADER_DEVICE_ADDRESS) {
            self.require("bufferDeviceAddress", format_args!("buffer `{name}`"))?;
        }
        // Any buffer can be read back, by tests and by export; the flag costs nothing.
        let mut actual_usage = usage | vk::BufferUsageFlags::TRANSFER_SRC;
        if self.0.copyable.get() {
            actual_usage |= vk::BufferUsageFlags::TRANSFER_DST;
        }
        let info = vk::BufferCreateInfo::default()
            .size(size)
            .usage(actual_usage);
        // SAFETY: the info holds no pointers.
        let handle =
            unsafe { self.device().create_buffer(&info, None) }.during("creating a buffer")?;
        let mut owner = self.own(handle, name);
        self.back_buffer(name, handle, usage, location, &mut owner.memory)?;
        let buffer = Rc::new(BufferData {
            handle,
            name: name.into(),
            size,
            usage,
            location,
            is_inspectable: self.0.inspectable.get(),
            last_write: Cell::default(),
            owner,
        });
        self.0
            .lifetimes
            .borrow_mut()
            .collecting
            .buffers
            .push(Rc::downgrade(&buffer));
        Ok(Buffer(buffer))
    }

    /// Creates a device-local buffer holding `data`, ready for any later command.
    #[track_caller]
    pub fn upload_buffer<T: Pod>(
        &self,
        name: &str,
        usage: vk::BufferUsageFlags,
        data: &[T],
    ) -> Result<Buffer> {
        let usage = usage | vk::BufferUsageFlags::TRANSFER_DST;
        let buffer = self.allocate_buffer(
            name,
            size_of_val(data) as u64,
            usage,
            MemoryLocation::GpuOnly,
        )?;
        buffer.last_write.set(Some(CpuWrite::of::<T>()));
        let staging = self.staging_buffer(bytemuck::cast_slice(data))?;
        self.submit_once(|cmd| {
            cmd.copy_buffer(
                &staging,
                &buffer,
                vk::BufferCopy::default().size(buffer.size),
            );
            // Read or write after write: whatever the buffer is for comes after the copy.
            cmd.pipeline_barrier(&[Barrier::buffer(
                &buffer,
                (Stage::COPY, Access::TRANSFER_WRITE),
                (Stage::ALL_COMMANDS, accesses_of_buffer(usage)),
            )]);
        })?;
        Ok(buffer)
    }

    pub(super) fn staging_buffer(&self, bytes: &[u8]) -> Result<Buffer> {
        let usage = vk::BufferUsageFlags::TRANSFER_SRC;
        let staging = self.allocate_buffer(
            "staging",
            bytes.len() as u64,
            usage,
            MemoryLocation::CpuToGpu,
        )?;
        staging.write(0, bytes);
        Ok(staging)
    }
}

impl Buffer {
    pub(super) fn upgrade(weak: &Weak<BufferData>) -> Option<Self> {
        weak.upgrade().map(Self)
    }

    pub(super) fn downgrade(&self) -> Weak<BufferData> {
        Rc::downgrade(&self.0)
    }

    pub(super) fn gpu(&self) -> &Gpu {
        &self.owner.gpu
    }

    /// Whether `size` bytes from `offset` lie within the buffer.
    pub(super) fn holds(&self, offset: u64, size: u64) -> bool {
        offset.checked_add(size).is_some_and(|end| end <= self.size)
    }

    /// Stops a copy or a command that would reach into other memory.
    #[track_caller]
    pub(super) fn assert_holds(&self, offset: u64, size: u64) {
        assert!(
            self.holds(offset, size),
            "access past the end of buffer `{}`: {size} bytes at {offset}, of {}",
            self.name,
            self.size
        );
    }

    /// The flags of the memory type that it was given.
    pub fn memory_properties(&self) -> vk::MemoryPropertyFlags {
        self.owner.memory_properties()
    }

    fn mapped(&self, offset: u64, size: usize) -> *mut u8 {
        let memory = self
            .owner
            .memory
            .as_ref()
            .and_then(|memory| memory.mapped_ptr());
        let start = memory.filter(|_| self.location != MemoryLocation::GpuOnly);
        let start = start
            .unwrap_or_else(|| panic!("buffer `{}` is GpuOnly, so it is not mapped", self.name));
        self.assert_holds(offset, size as u64);
        start.as_ptr().cast::<u8>().wrapping_add(offset as usize)
    }

    /// Copies `data` to `offset` bytes into the mapped memory. No submitted command may still use
    /// that range.
    ///
    /// # Panics
    /// If the buffer is `GpuOnly` or too small.
    #[track_caller]
    pub fn write<T: Pod>(&self, offset: u64, data: &[T]) {
        self.last_write.set(Some(CpuWrite::of::<T>()));
        let size = size_of_val(data);
        // SAFETY: `mapped` checks the range, and no reference into mapped memory is ever handed
        // out.
        unsafe {
            self.mapped(offset, size)
                .copy_from_nonoverlapping(data.as_ptr().cast(), size)
        };
        self.owner
            .gpu
            .0
            .bytes_written
            .update(|bytes| bytes + size as u64);
    }

    /// Fills `data` from `offset` bytes into the mapped memory. The GPU's writes must have
    /// finished, behind a barrier to the host.
    ///
    /// # Panics
    /// If the buffer is `GpuOnly` or too small.
    pub fn read<T: Pod>(&self, offset: u64, data: &mut [T]) {
        let size = size_of_val(data);
        // SAFETY: `mapped` checks the range, and any bytes are a valid `Pod`.
        unsafe {
            self.mapped(offset, size)
                .copy_to_nonoverlapping(data.as_mut_ptr().cast(), size)
        };
    }
}
