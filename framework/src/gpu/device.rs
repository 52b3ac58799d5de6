//! The logical device: one queue, the allocator, and debug names.

use super::{
    Adapter, FeatureStruct,
    address::AddressBook,
    background::{Job, Shared, Turn},
    error::During,
    features::{Names, Registry, is_extension},
    instance::Instance,
    lifetime::Lifetimes,
    memory::create_allocator,
};
use anyhow::{Context, Result, anyhow, bail, ensure};
use ash::{
    ext::{debug_utils, mesh_shader},
    khr::acceleration_structure,
    vk,
};
use gpu_allocator::{AllocationSizes, vulkan::Allocator};
use std::{
    cell::{Cell, RefCell},
    ffi::{CString, c_char},
    mem::ManuallyDrop,
    rc::Rc,
    sync::Arc,
};

const SWAPCHAIN: &str = "VK_KHR_swapchain";
/// Small resources share blocks of these sizes.
const DEVICE_BLOCK_BYTES: u64 = 64 << 20;
const HOST_BLOCK_BYTES: u64 = 32 << 20;

/// How to open the device.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct GpuOptions {
    /// An index, or part of a name. By default a discrete GPU is preferred.
    pub device: Option<String>,
    /// Turns on core and synchronization validation.
    pub validate: bool,
    /// Validates, and also counts what [`Gpu::take_best_practice_warnings`] returns.
    pub best_practices: bool,
    /// Features and extensions to enable where the device has them, as the specification spells
    /// them: `meshShader`, `VK_EXT_conservative_rasterization`. A feature brings its extension.
    /// Those of Vulkan 1.0 and `VK_EXT_sample_locations` are enabled unasked.
    pub features: Vec<String>,
    /// The structures of any `features` that the framework does not know.
    pub feature_structs: Vec<FeatureStruct>,
    /// Features and extensions to do without, as if the device lacked them and all that depends on
    /// them.
    pub without: Vec<String>,
}

/// The device. Everything else is created from it.
#[derive(Clone)]
pub struct Gpu(pub(super) Rc<Device>);

pub(super) struct Device {
    pub raw: ash::Device,
    pub adapter: Adapter,
    pub registry: Registry,
    pub enabled: Names,
    pub hidden: Vec<String>,
    pub memory_properties: vk::PhysicalDeviceMemoryProperties,
    pub queue_family: u32,
    pub timestamp_valid_bits: u32,
    pub debug_utils: Option<debug_utils::Device>,
    /// The functions of extensions, where their features are enabled.
    pub mesh_shader: Option<mesh_shader::Device>,
    pub acceleration_structure: Option<acceleration_structure::Device>,
    pub addresses: RefCell<AddressBook>,
    pub allocator: ManuallyDrop<RefCell<Allocator>>,
    pub lifetimes: RefCell<Lifetimes>,
    /// While set, new pipelines that read vertices draw their triangles as lines.
    pub wireframe: Cell<bool>,
    /// While set, new images can be read back and new render passes store every attachment.
    pub inspectable: Cell<bool>,
    pub bytes_written: Cell<u64>,
    /// While set, new buffers and images can be copied to and from.
    pub copyable: Cell<bool>,
    /// The work on another thread that this `Gpu` was made for, until that ends.
    pub job: RefCell<Option<Arc<Job>>>,
    /// Held to the end of the job, once a demo has asked for the raw queue.
    pub kept_turn: RefCell<Option<Turn>>,
    pub shared: Arc<Shared>,
}

/// What it takes to make a [`Gpu`] for a `VkDevice` that exists.
pub(super) struct Origin {
    shared: Arc<Shared>,
    adapter: Adapter,
    registry: Registry,
    enabled: Names,
    hidden: Vec<String>,
}

impl Device {
    pub fn origin(&self) -> Origin {
        Origin {
            shared: self.shared.clone(),
            adapter: self.adapter.clone(),
            registry: self.registry.clone(),
            enabled: self.enabled.clone(),
            hidden: self.hidden.clone(),
        }
    }

    /// Vulkan lets one thread at a time submit, present or wait for the device.
    pub fn with_queue<T>(&self, work: impl FnOnce(vk::Queue) -> T) -> T {
        let _turn = self
            .kept_turn
            .borrow()
            .is_none()
            .then(|| self.shared.take_turn());
        work(self.shared.queue)
    }
}

impl Gpu {
    /// Opens a device for off-screen use. It needs no display and no surface extension.
    pub fn new(options: &GpuOptions) -> Result<Self> {
        Self::open(options, &[])
    }

    pub(super) fn open(options: &GpuOptions, window_extensions: &[*const c_char]) -> Result<Self> {
        let instance = Instance::new(options, window_extensions)?;
        let registry = Registry::with(&options.feature_structs);
        let adapters = Adapter::of(&instance, &registry)?;
        let mut adapter = Adapter::choose(&adapters, options.device.as_deref())?.clone();
        let family = adapter.queue_family.context("no graphics queue")?;

        let mut enabled = registry.select(&adapter.offered, options)?;
        if !window_extensions.is_empty() {
            ensure!(
                adapter.offered.contains(SWAPCHAIN),
                "{} cannot draw to a window; pick another with --device, or use `render`",
                adapter.name
            );
            enabled.insert(SWAPCHAIN.into());
        }
        let extensions: Vec<CString> = enabled
            .iter()
            .filter(|name| is_extension(name))
            .map(|name| CString::new(name.as_str()))
            .collect::<Result<_, _>>()?;
        let extensions: Vec<_> = extensions.iter().map(|name| name.as_ptr()).collect();
        let mut features = registry.chain(&enabled);
        adapter.features = features.head().features;
        let queues = [vk::DeviceQueueCreateInfo::default()
            .queue_family_index(family.index)
            .queue_priorities(&[1.0])];
        let info = vk::DeviceCreateInfo::default()
            .queue_create_infos(&queues)
            .enabled_extension_names(&extensions)
            .push_next(features.head());
        // SAFETY: only features and extensions that the adapter reported are enabled.
        let raw = unsafe { instance.raw.create_device(adapter.handle, &info, None) }
            .during("opening the device")?;
        // SAFETY: the device was created with this queue.
        let queue = unsafe { raw.get_device_queue(family.index, 0) };
        Self::on(Origin {
            shared: Shared::new(instance, raw, queue),
            adapter,
            registry,
            enabled,
            hidden: options.without.clone(),
        })
    }

    pub(super) fn on(origin: Origin) -> Result<Self> {
        let Origin {
            shared,
            adapter,
            registry,
            enabled,
            hidden,
        } = origin;
        let (instance, raw) = (&shared.instance, shared.raw.clone());
        let family = adapter.queue_family.context("no graphics queue")?;
        // SAFETY: a query on this instance's adapter.
        let memory_properties = unsafe {
            instance
                .raw
                .get_physical_device_memory_properties(adapter.handle)
        };
        let allocator = create_allocator(
            &instance.raw,
            &raw,
            &adapter,
            AllocationSizes::new(DEVICE_BLOCK_BYTES, HOST_BLOCK_BYTES),
            enabled.contains("bufferDeviceAddress"),
        )?;
        Ok(Self(Rc::new(Device {
            debug_utils: instance
                .has_debug_utils
                .then(|| debug_utils::Device::new(&instance.raw, &raw)),
            mesh_shader: enabled
                .contains("meshShader")
                .then(|| mesh_shader::Device::new(&instance.raw, &raw)),
            acceleration_structure: enabled
                .contains("accelerationStructure")
                .then(|| acceleration_structure::Device::new(&instance.raw, &raw)),
            addresses: RefCell::default(),
            raw,
            adapter,
            registry,
            enabled,
            hidden,
            memory_properties,
            queue_family: family.index,
            timestamp_valid_bits: family.timestamp_valid_bits,
            allocator: ManuallyDrop::new(RefCell::new(allocator)),
            lifetimes: RefCell::default(),
            wireframe: Cell::new(false),
            inspectable: Cell::new(false),
            bytes_written: Cell::new(0),
            copyable: Cell::new(false),
            job: RefCell::default(),
            kept_turn: RefCell::default(),
            shared,
        })))
    }

    /// The raw device, for calls that the framework does not wrap.
    pub fn device(&self) -> &ash::Device {
        &self.0.raw
    }

    /// The raw instance.
    pub fn instance(&self) -> &ash::Instance {
        &self.0.shared.instance.raw
    }

    /// The one queue, for graphics, compute and transfer, and its family's index.
    ///
    /// The browser makes a demo on another thread. Asking for the queue there keeps the window from
    /// drawing until the demo is made, so that raw submissions are safe.
    pub fn queue(&self) -> (vk::Queue, u32) {
        let device = &self.0;
        if device.job.borrow().is_some() {
            device
                .kept_turn
                .borrow_mut()
                .get_or_insert_with(|| device.shared.take_turn());
        }
        (device.shared.queue, device.queue_family)
    }

    /// The physical device.
    pub fn adapter(&self) -> &Adapter {
        &self.0.adapter
    }

    /// The device's limits.
    pub fn limits(&self) -> &vk::PhysicalDeviceLimits {
        &self.0.adapter.properties.limits
    }

    /// Whether a feature or an extension is enabled: the device has it, it was asked for, and it is
    /// not hidden.
    pub fn has(&self, name: &str) -> bool {
        self.0.enabled.contains(name)
    }

    /// Whether a feature is off only because nobody asked for it.
    pub(super) fn is_unrequested(&self, feature: &str) -> bool {
        let is_usable = |name: &str| {
            self.0.adapter.offered.contains(name)
                && !self.0.hidden.iter().any(|hidden| hidden == name)
        };
        !self.has(feature)
            && self
                .registry()
                .with_prerequisites(feature)
                .into_iter()
                .all(is_usable)
    }

    /// Fails unless `feature` is enabled. `user` says what needs it.
    pub(crate) fn require(&self, feature: &str, user: impl std::fmt::Display) -> Result<()> {
        if self.has(feature) {
            return Ok(());
        }
        let reason = if self.is_unrequested(feature) {
            "is missing from the demo's `features`"
        } else if self.0.adapter.offered.contains(feature) {
            "--without hides"
        } else {
            "this device lacks"
        };
        bail!("{user} needs `{feature}`, which {reason}")
    }

    pub(crate) fn registry(&self) -> &Registry {
        &self.0.registry
    }

    /// `vkGetPhysicalDeviceProperties2`, for one structure of Vulkan 1.3 or of an extension that is
    /// enabled.
    pub fn properties<T: vk::ExtendsPhysicalDeviceProperties2 + Default>(&self) -> T {
        let mut properties = T::default();
        let mut chain = vk::PhysicalDeviceProperties2::default().push_next(&mut properties);
        // SAFETY: a query on this instance's adapter, which skips a structure that it does not
        // know.
        unsafe {
            self.instance()
                .get_physical_device_properties2(self.0.adapter.handle, &mut chain)
        };
        properties
    }

    /// The optional features of Vulkan 1.0 that are enabled.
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

    /// The first of `candidates` that has all of `features`. Passing over one is noted as a
    /// fallback.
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
}

impl Drop for Device {
    fn drop(&mut self) {
        // SAFETY: every object holds the device, so all are dropped; after the wait none is in use.
        unsafe {
            let _ = self.with_queue(|_| self.raw.device_wait_idle());
            self.destroy_retired(u64::MAX);
            ManuallyDrop::drop(&mut self.allocator);
        }
    }
}
