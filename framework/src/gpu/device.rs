//! The logical device: one queue, the allocator, and debug names.

use super::{Adapter, error::During, instance::Instance, lifetime::Lifetimes};
use anyhow::{Context, Result, anyhow, bail};
use ash::{ext::debug_utils, vk};
use gpu_allocator::{
    AllocationSizes, MemoryLocation,
    vulkan::{Allocation, AllocationCreateDesc, AllocationScheme, Allocator, AllocatorCreateDesc},
};
use std::{
    cell::{Cell, RefCell},
    ffi::{CString, c_char},
    mem::ManuallyDrop,
    rc::Rc,
    sync::PoisonError,
};

/// How to open the device.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GpuOptions {
    /// An index, or part of a name. By default a discrete GPU is preferred.
    pub device: Option<String>,
    /// Turns on core and synchronization validation.
    pub validate: bool,
}

/// The device. Everything else is created from it.
#[derive(Clone)]
pub struct Gpu(pub(super) Rc<Device>);

pub(super) struct Device {
    pub raw: ash::Device,
    pub adapter: Adapter,
    pub queue: vk::Queue,
    pub queue_family: u32,
    pub timestamp_valid_bits: u32,
    pub debug_utils: Option<debug_utils::Device>,
    pub allocator: ManuallyDrop<RefCell<Allocator>>,
    pub lifetimes: RefCell<Lifetimes>,
    /// While set, new pipelines that read vertices draw their triangles as lines.
    pub wireframe: Cell<bool>,
    /// While set, new images can be read back and new render passes store every attachment.
    pub inspectable: Cell<bool>,
    pub bytes_written: Cell<u64>,
    pub pipeline_cache: Cell<vk::PipelineCache>,
    pub instance: Instance,
}

impl Gpu {
    /// Opens a device for off-screen use. It needs no display and no surface extension.
    pub fn new(options: &GpuOptions) -> Result<Self> {
        Self::open(options, &[])
    }

    pub(super) fn open(options: &GpuOptions, window_extensions: &[*const c_char]) -> Result<Self> {
        let instance = Instance::new(options.validate, window_extensions)?;
        let adapter = Adapter::choose(&Adapter::of(&instance)?, options.device.as_deref())?.clone();
        let (queue_family, timestamp_valid_bits) =
            adapter.queue_family.context("no graphics queue")?;

        let mut extensions = Vec::new();
        if !window_extensions.is_empty() {
            if !adapter.has_extension(ash::khr::swapchain::NAME) {
                bail!(
                    "{} cannot draw to a window; pick another with --device, or use `render`",
                    adapter.name
                );
            }
            extensions.push(ash::khr::swapchain::NAME.as_ptr());
        }
        if adapter.has_extension(ash::ext::sample_locations::NAME) {
            extensions.push(ash::ext::sample_locations::NAME.as_ptr());
        }
        let queues = [vk::DeviceQueueCreateInfo::default()
            .queue_family_index(queue_family)
            .queue_priorities(&[1.0])];
        let mut vulkan13 = vk::PhysicalDeviceVulkan13Features::default().synchronization2(true);
        let mut portability = vk::PhysicalDevicePortabilitySubsetFeaturesKHR::default();
        let mut info = vk::DeviceCreateInfo::default()
            .queue_create_infos(&queues)
            .enabled_features(&adapter.features)
            .push_next(&mut vulkan13);
        // SAFETY: only features and extensions that the adapter reported are enabled.
        let (raw, queue) = unsafe {
            // MoltenVK must be told which parts of Vulkan it may emulate: all that it can.
            if adapter.has_extension(ash::khr::portability_subset::NAME) {
                extensions.push(ash::khr::portability_subset::NAME.as_ptr());
                let mut chain = vk::PhysicalDeviceFeatures2::default().push_next(&mut portability);
                instance
                    .raw
                    .get_physical_device_features2(adapter.handle, &mut chain);
                info = info.push_next(&mut portability);
            }
            let info = info.enabled_extension_names(&extensions);
            let raw = instance
                .raw
                .create_device(adapter.handle, &info, None)
                .during("opening the device")?;
            let queue = raw.get_device_queue(queue_family, 0);
            (raw, queue)
        };
        let allocator = create_allocator(
            &instance.raw,
            &raw,
            &adapter,
            AllocationSizes::new(64 << 20, 32 << 20),
        )?;
        Ok(Self(Rc::new(Device {
            debug_utils: instance
                .has_debug_utils
                .then(|| debug_utils::Device::new(&instance.raw, &raw)),
            raw,
            adapter,
            queue,
            queue_family,
            timestamp_valid_bits,
            allocator: ManuallyDrop::new(RefCell::new(allocator)),
            lifetimes: RefCell::default(),
            wireframe: Cell::new(false),
            inspectable: Cell::new(false),
            bytes_written: Cell::new(0),
            pipeline_cache: Cell::default(),
            instance,
        })))
    }

    /// The raw device, for calls that the framework does not wrap.
    pub fn device(&self) -> &ash::Device {
        &self.0.raw
    }

    /// The raw instance.
    pub fn instance(&self) -> &ash::Instance {
        &self.0.instance.raw
    }

    /// The one queue, for graphics, compute and transfer, and its family's index.
    pub fn queue(&self) -> (vk::Queue, u32) {
        (self.0.queue, self.0.queue_family)
    }

    /// The physical device.
    pub fn adapter(&self) -> &Adapter {
        &self.0.adapter
    }

    /// The device's limits.
    pub fn limits(&self) -> &vk::PhysicalDeviceLimits {
        &self.0.adapter.properties.limits
    }

    /// The optional features that are enabled.
    pub fn features(&self) -> &vk::PhysicalDeviceFeatures {
        &self.0.adapter.features
    }

    /// Whether optimally tiled images of `format` have all of `features`.
    pub fn supports_format(&self, format: vk::Format, features: vk::FormatFeatureFlags) -> bool {
        // SAFETY: a query on this instance's adapter.
        let found = unsafe {
            self.instance()
                .get_physical_device_format_properties(self.0.adapter.handle, format)
        };
        found.optimal_tiling_features.contains(features)
    }

    /// The first of `candidates` that has all of `features`. Passing over one is noted as a fallback.
    pub fn find_format(
        &self,
        candidates: &[vk::Format],
        features: vk::FormatFeatureFlags,
    ) -> Result<vk::Format> {
        let found = candidates
            .iter()
            .copied()
            .find(|&format| self.supports_format(format, features));
        if let Some(format) = found.filter(|&format| format != candidates[0]) {
            let wanted = candidates[0];
            self.note(format!(
                "{wanted:?} lacks {features:?}, so {format:?} is used"
            ));
        }
        found.ok_or_else(|| {
            anyhow!(
                "{} has none of {candidates:?} with {features:?}",
                self.0.adapter.name
            )
        })
    }

    pub(crate) fn is_validating(&self) -> bool {
        self.0.instance.messenger.is_some()
    }

    /// Fails with what the validation layer has reported since the last call, if anything.
    pub fn check_validation(&self) -> Result<()> {
        let mut messages = self
            .0
            .instance
            .messages
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let messages = std::mem::take(&mut *messages);
        if messages.is_empty() {
            return Ok(());
        }
        bail!(
            "validation reported {} problems:\n{}",
            messages.len(),
            messages[..messages.len().min(4)].join("\n\n")
        )
    }

    pub(crate) fn bytes_written(&self) -> u64 {
        self.0.bytes_written.get()
    }

    pub(super) fn set_name(&self, handle: impl vk::Handle, name: &str) {
        if let (Some(debug_utils), Ok(name)) = (&self.0.debug_utils, CString::new(name)) {
            let info = vk::DebugUtilsObjectNameInfoEXT::default()
                .object_handle(handle)
                .object_name(&name);
            // SAFETY: the handle was just created on this device. A lost name harms nothing.
            let _ = unsafe { debug_utils.set_debug_utils_object_name(&info) };
        }
    }

    pub(super) fn allocate(
        &self,
        name: &str,
        requirements: vk::MemoryRequirements,
        location: MemoryLocation,
        linear: bool,
    ) -> Result<Allocation> {
        let allocation_scheme = AllocationScheme::GpuAllocatorManaged;
        let desc = AllocationCreateDesc {
            name,
            requirements,
            location,
            linear,
            allocation_scheme,
        };
        self.0
            .allocator
            .borrow_mut()
            .allocate(&desc)
            .with_context(|| {
                format!(
                    "no GPU memory for `{name}` ({} MiB); try a smaller size or input",
                    requirements.size >> 20
                )
            })
    }
}

pub(super) fn create_allocator(
    instance: &ash::Instance,
    device: &ash::Device,
    adapter: &Adapter,
    allocation_sizes: AllocationSizes,
) -> Result<Allocator> {
    Ok(Allocator::new(&AllocatorCreateDesc {
        instance: instance.clone(),
        device: device.clone(),
        physical_device: adapter.handle,
        debug_settings: Default::default(),
        buffer_device_address: false,
        allocation_sizes,
    })?)
}

impl Drop for Device {
    fn drop(&mut self) {
        // SAFETY: every object holds the device, so all are dropped; after the wait none is in use.
        unsafe {
            let _ = self.raw.device_wait_idle();
            self.destroy_retired(u64::MAX);
            self.raw
                .destroy_pipeline_cache(self.pipeline_cache.get(), None);
            ManuallyDrop::drop(&mut self.allocator);
            self.raw.destroy_device(None);
        }
    }
}
