//! Destroys each dropped object once the GPU has finished every submission that could use it.

use super::{
    Buffer, BufferData, Capture, CompiledPipeline, Gpu, Image, ImageData, device::Device,
    error::During,
};
use anyhow::Result;
use ash::vk::{self, Handle};
use gpu_allocator::vulkan::Allocation;
use std::rc::Weak;

/// Marks an object that was dropped while a command buffer that may use it is not yet submitted.
const NOT_SUBMITTED: u64 = u64::MAX;

struct Retired {
    kind: vk::ObjectType,
    handle: u64,
    memory: Option<Allocation>,
    /// The submission after which it may be destroyed.
    after: u64,
}

/// The buffers and images that one demo created, for the tools to find by name.
#[derive(Default)]
pub(crate) struct Objects {
    pub(super) images: Vec<Weak<ImageData>>,
    pub(super) buffers: Vec<Weak<BufferData>>,
    /// The fallbacks that were taken while they were made.
    pub notes: Vec<String>,
    /// What the driver said of each pipeline, if [`Gpu::set_capture`] asked it to.
    pub pipelines: Vec<CompiledPipeline>,
    /// Whether any pipeline has a mesh shader, whose draws no statistics query of vertices may
    /// enclose.
    pub has_mesh_shaders: bool,
    /// Whether buffers start as zeros, so that two runs of a demo can be compared.
    pub start_zeroed: bool,
}

impl Objects {
    pub fn images(&self) -> impl DoubleEndedIterator<Item = Image> {
        self.images.iter().filter_map(Image::upgrade)
    }

    pub fn buffers(&self) -> impl DoubleEndedIterator<Item = Buffer> {
        self.buffers.iter().filter_map(Buffer::upgrade)
    }

    pub fn memory_bytes(&self) -> u64 {
        self.images()
            .map(|i| i.memory_bytes())
            .chain(self.buffers().map(|b| b.size))
            .sum()
    }
}

#[derive(Default)]
pub(super) struct Lifetimes {
    retired: Vec<Retired>,
    last_submitted: u64,
    open_recordings: u32,
    live_objects: usize,
    pub collecting: Objects,
    pub capture: Capture,
}

/// Owns one Vulkan handle, and its memory if it has any.
pub(super) struct Owner {
    pub gpu: Gpu,
    kind: vk::ObjectType,
    handle: u64,
    pub memory: Option<Allocation>,
}

impl Owner {
    pub fn memory_properties(&self) -> vk::MemoryPropertyFlags {
        self.memory
            .as_ref()
            .map(Allocation::memory_properties)
            .unwrap_or_default()
    }
}

impl Drop for Owner {
    fn drop(&mut self) {
        let mut lifetimes = self.gpu.0.lifetimes.borrow_mut();
        let after = if lifetimes.open_recordings > 0 {
            NOT_SUBMITTED
        } else {
            lifetimes.last_submitted
        };
        lifetimes.retired.push(Retired {
            kind: self.kind,
            handle: self.handle,
            memory: self.memory.take(),
            after,
        });
    }
}

impl Gpu {
    /// Names a new object and takes over its lifetime.
    pub(super) fn own<H: Handle + Copy>(&self, handle: H, name: &str) -> Owner {
        self.set_name(handle, name);
        let is_telling = [vk::ObjectType::IMAGE, vk::ObjectType::PIPELINE].contains(&H::TYPE);
        if let Some(job) = self.0.job.borrow().as_ref().filter(|_| is_telling) {
            job.note_object(name);
        }
        self.0.lifetimes.borrow_mut().live_objects += 1;
        Owner {
            gpu: self.clone(),
            kind: H::TYPE,
            handle: handle.as_raw(),
            memory: None,
        }
    }

    /// The serial number of the latest submission.
    pub(crate) fn last_submitted(&self) -> u64 {
        self.0.lifetimes.borrow().last_submitted
    }

    pub(super) fn recording_began(&self) {
        self.0.lifetimes.borrow_mut().open_recordings += 1;
    }

    /// Notes that a recording was submitted or abandoned, and returns its serial number.
    pub(super) fn recording_ended(&self) -> u64 {
        let lifetimes = &mut *self.0.lifetimes.borrow_mut();
        lifetimes.open_recordings -= 1;
        lifetimes.last_submitted += 1;
        if lifetimes.open_recordings == 0 {
            for retired in &mut lifetimes.retired {
                retired.after = retired.after.min(lifetimes.last_submitted);
            }
        }
        lifetimes.last_submitted
    }

    /// Waits for everything submitted, and destroys what was waiting for that.
    pub fn wait_idle(&self) -> Result<()> {
        // SAFETY: no other thread uses the queue meanwhile.
        self.0
            .with_queue(|_| unsafe { self.device().device_wait_idle() })
            .during("waiting for the GPU")?;
        let finished = self.0.lifetimes.borrow().last_submitted;
        self.0.destroy_retired(finished);
        Ok(())
    }

    /// How many Vulkan objects exist, and how many bytes they hold. A leak shows here.
    pub fn usage(&self) -> (usize, u64) {
        // All that was made on another thread counts as one object.
        let others = std::sync::Arc::strong_count(&self.0.shared) - 1;
        (
            self.0.lifetimes.borrow().live_objects + others,
            self.0
                .allocator
                .borrow()
                .generate_report()
                .total_allocated_bytes,
        )
    }

    /// Names a fallback on behalf of the demo that is being set up. The same text counts once.
    pub(crate) fn note(&self, text: String) {
        let notes = &mut self.0.lifetimes.borrow_mut().collecting.notes;
        if !notes.contains(&text) {
            notes.push(text);
        }
    }

    /// Runs `create` in the given modes, and adds the buffers and images that it makes to
    /// `objects`.
    pub(crate) fn collect<T>(
        &self,
        objects: &mut Objects,
        wireframe: bool,
        inspectable: bool,
        create: impl FnOnce() -> T,
    ) -> T {
        self.0.addresses.borrow_mut().forget_dropped();
        objects.images.retain(|image| image.strong_count() > 0);
        objects.buffers.retain(|buffer| buffer.strong_count() > 0);
        let mut earlier_pipelines = std::mem::take(&mut objects.pipelines);
        self.0.lifetimes.borrow_mut().collecting = std::mem::take(objects);
        if wireframe && !self.has("fillModeNonSolid") {
            self.note("no fillModeNonSolid, so there is no wireframe".into());
        }
        self.0
            .wireframe
            .set(wireframe && self.has("fillModeNonSolid"));
        self.0.inspectable.set(inspectable);
        let created = create();
        self.0.wireframe.set(false);
        self.0.inspectable.set(false);
        *objects = std::mem::take(&mut self.0.lifetimes.borrow_mut().collecting);
        // A new size makes some pipelines again, and leaves the others as they are.
        earlier_pipelines.retain(|old| objects.pipelines.iter().all(|new| new.name != old.name));
        objects.pipelines.splice(..0, earlier_pipelines);
        created
    }
}

impl Device {
    /// Destroys what no submission after `finished` can use.
    pub fn destroy_retired(&self, finished: u64) {
        let lifetimes = &mut *self.lifetimes.borrow_mut();
        for retired in lifetimes
            .retired
            .extract_if(.., |retired| retired.after <= finished)
        {
            lifetimes.live_objects -= 1;
            // SAFETY: the handle is of this kind, has no other owner, and the GPU is done with it.
            unsafe { self.destroy(retired.kind, retired.handle) };
            if let Some(memory) = retired.memory {
                let _ = self.allocator.borrow_mut().free(memory);
            }
        }
    }

    unsafe fn destroy(&self, kind: vk::ObjectType, raw: u64) {
        use vk::ObjectType as Kind;
        let device = &self.raw;
        // SAFETY: the caller's promise.
        unsafe {
            match kind {
                Kind::BUFFER => device.destroy_buffer(Handle::from_raw(raw), None),
                Kind::IMAGE => device.destroy_image(Handle::from_raw(raw), None),
                Kind::IMAGE_VIEW => device.destroy_image_view(Handle::from_raw(raw), None),
                Kind::SAMPLER => device.destroy_sampler(Handle::from_raw(raw), None),
                Kind::RENDER_PASS => device.destroy_render_pass(Handle::from_raw(raw), None),
                Kind::FRAMEBUFFER => device.destroy_framebuffer(Handle::from_raw(raw), None),
                Kind::SHADER_MODULE => device.destroy_shader_module(Handle::from_raw(raw), None),
                Kind::PIPELINE => device.destroy_pipeline(Handle::from_raw(raw), None),
                Kind::PIPELINE_LAYOUT => {
                    device.destroy_pipeline_layout(Handle::from_raw(raw), None)
                }
                Kind::DESCRIPTOR_SET_LAYOUT => {
                    device.destroy_descriptor_set_layout(Handle::from_raw(raw), None)
                }
                Kind::DESCRIPTOR_POOL => {
                    device.destroy_descriptor_pool(Handle::from_raw(raw), None)
                }
                Kind::QUERY_POOL => device.destroy_query_pool(Handle::from_raw(raw), None),
                Kind::COMMAND_POOL => device.destroy_command_pool(Handle::from_raw(raw), None),
                Kind::ACCELERATION_STRUCTURE_KHR => {
                    if let Some(functions) = &self.acceleration_structure {
                        functions.destroy_acceleration_structure(Handle::from_raw(raw), None);
                    }
                }
                Kind::FENCE => device.destroy_fence(Handle::from_raw(raw), None),
                Kind::SEMAPHORE => device.destroy_semaphore(Handle::from_raw(raw), None),
                _ => unreachable!("the framework creates no {kind:?}"),
            }
        }
    }
}
