//! Physical devices, and the choice between them.

use super::{
    FeatureStruct, GpuOptions, RenderDoc,
    error::During,
    features::{Names, Registry},
    instance::Instance,
};
use anyhow::{Result, anyhow, ensure};
use ash::vk;
use std::ffi::CStr;

/// The family whose queues do both graphics and compute.
#[derive(Clone, Copy)]
pub(super) struct QueueFamily {
    pub index: u32,
    pub timestamp_valid_bits: u32,
}

/// A physical device and what it can do.
#[derive(Clone)]
#[non_exhaustive]
pub struct Adapter {
    /// The position in Vulkan's list, as `--device` takes it.
    pub index: usize,
    /// The device's name.
    pub name: String,
    /// The driver's name and version.
    pub driver: String,
    /// For raw calls.
    pub handle: vk::PhysicalDevice,
    /// Type, version and limits.
    pub properties: vk::PhysicalDeviceProperties,
    /// The optional features of Vulkan 1.0. All that the device has are enabled, but for robust
    /// buffer access and those that [`GpuOptions::without`] hides.
    pub features: vk::PhysicalDeviceFeatures,
    /// Every extension that it has, and its features among those that are known.
    pub(crate) offered: Names,
    pub(super) queue_family: Option<QueueFamily>,
}

impl Adapter {
    /// Every device that the loader knows.
    pub fn list() -> Result<Vec<Self>> {
        Self::list_with(&[])
    }

    /// The same, with the features of these structures too.
    pub(crate) fn list_with(feature_structs: &[FeatureStruct]) -> Result<Vec<Self>> {
        Self::of(
            &Instance::new(&GpuOptions::default(), &[])?,
            &Registry::with(feature_structs),
        )
    }

    pub(super) fn of(instance: &Instance, registry: &Registry) -> Result<Vec<Self>> {
        // SAFETY: a query on a live instance.
        let handles = unsafe { instance.raw.enumerate_physical_devices() }.unwrap_or_default();
        ensure!(
            !handles.is_empty(),
            "Vulkan found no device; install your GPU's driver, or mesa-vulkan-drivers for a software one"
        );
        handles
            .into_iter()
            .enumerate()
            .map(|(index, handle)| Self::query(&instance.raw, index, handle, registry))
            .collect()
    }

    fn query(
        instance: &ash::Instance,
        index: usize,
        handle: vk::PhysicalDevice,
        registry: &Registry,
    ) -> Result<Self> {
        let text = |name: Result<&CStr, _>| name.unwrap_or_default().to_string_lossy().into_owned();
        // SAFETY: queries on a handle of this instance; the driver's properties only where they are
        // core.
        unsafe {
            let properties = instance.get_physical_device_properties(handle);
            let mut driver = vk::PhysicalDeviceDriverProperties::default();
            if properties.api_version >= vk::API_VERSION_1_2 {
                let mut chain = vk::PhysicalDeviceProperties2::default().push_next(&mut driver);
                instance.get_physical_device_properties2(handle, &mut chain);
            }
            let driver = format!(
                "{} {}",
                text(driver.driver_name_as_c_str()),
                text(driver.driver_info_as_c_str())
            );

            let extensions = instance
                .enumerate_device_extension_properties(handle)
                .during("listing extensions")?;
            let mut offered: Names = extensions
                .iter()
                .map(|found| text(found.extension_name_as_c_str()))
                .collect();
            if properties.api_version >= vk::API_VERSION_1_3 {
                offered.extend(registry.query(instance, handle, &offered));
            }

            let needed = vk::QueueFlags::GRAPHICS | vk::QueueFlags::COMPUTE;
            let queue_family = (0..)
                .zip(instance.get_physical_device_queue_family_properties(handle))
                .find(|(_, family)| family.queue_flags.contains(needed))
                .map(|(index, family)| QueueFamily {
                    index,
                    timestamp_valid_bits: family.timestamp_valid_bits,
                });
            Ok(Self {
                index,
                name: text(properties.device_name_as_c_str()),
                driver: driver.trim().into(),
                handle,
                properties,
                features: instance
                    .get_physical_device_features(handle)
                    .robust_buffer_access(false),
                offered,
                queue_family,
            })
        }
    }

    /// `discrete`, `integrated`, `virtual`, `cpu` or `other`.
    pub fn kind(&self) -> &'static str {
        match self.properties.device_type {
            vk::PhysicalDeviceType::DISCRETE_GPU => "discrete",
            vk::PhysicalDeviceType::INTEGRATED_GPU => "integrated",
            vk::PhysicalDeviceType::VIRTUAL_GPU => "virtual",
            vk::PhysicalDeviceType::CPU => "cpu",
            _ => "other",
        }
    }

    /// Whether this is a software driver.
    pub fn is_cpu(&self) -> bool {
        self.properties.device_type == vk::PhysicalDeviceType::CPU
    }

    pub(crate) fn api_version(&self) -> String {
        let version = self.properties.api_version;
        let major = vk::api_version_major(version);
        let minor = vk::api_version_minor(version);
        format!("{major}.{minor}.{}", vk::api_version_patch(version))
    }

    /// Why vkfx cannot run on this device, if it cannot.
    pub(crate) fn shortcoming(&self) -> Option<String> {
        if self.properties.api_version < vk::API_VERSION_1_3 {
            let version = self.api_version();
            Some(if RenderDoc::attached().is_some() {
                format!(
                    "under RenderDoc it reports Vulkan {version} and 1.3 is needed; RenderDoc lowers the version to \
                     the newest that it knows, so update RenderDoc (`devices` without it shows the driver's own)"
                )
            } else {
                format!("it has Vulkan {version} and 1.3 is needed; update its driver")
            })
        } else if self.queue_family.is_none() {
            Some("it has no queue for both graphics and compute".into())
        } else {
            None
        }
    }

    /// The device that `wanted` names by index or by part of its name, or else the best usable one.
    pub(crate) fn choose<'a>(adapters: &'a [Self], wanted: Option<&str>) -> Result<&'a Self> {
        let matches = |adapter: &&Self| {
            wanted.is_none_or(|wanted| match wanted.parse::<usize>() {
                Ok(index) if index < adapters.len() => adapter.index == index,
                _ if wanted.len() == 1 => false,
                _ => adapter.name.to_lowercase().contains(&wanted.to_lowercase()),
            })
        };
        let rank = |adapter: &&Self| {
            let kind = ["discrete", "integrated", "virtual", "other", "cpu"]
                .iter()
                .position(|k| *k == adapter.kind());
            (adapter.shortcoming().is_some(), kind)
        };
        let chosen = adapters
            .iter()
            .filter(matches)
            .min_by_key(rank)
            .ok_or_else(|| {
                let names: Vec<_> = adapters
                    .iter()
                    .map(|a| format!("{}: {}", a.index, a.name))
                    .collect();
                anyhow!(
                    "no device matches `{}`; the devices are {}",
                    wanted.unwrap_or_default(),
                    names.join(", ")
                )
            })?;
        match chosen.shortcoming() {
            Some(why) => Err(anyhow!(
                "cannot use {}: {why}, or pick another with --device",
                chosen.name
            )),
            None => Ok(chosen),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn adapter(
        index: usize,
        name: &str,
        device_type: vk::PhysicalDeviceType,
        api_version: u32,
    ) -> Adapter {
        Adapter {
            index,
            name: name.into(),
            driver: String::new(),
            handle: vk::PhysicalDevice::null(),
            properties: vk::PhysicalDeviceProperties {
                device_type,
                api_version,
                ..Default::default()
            },
            features: Default::default(),
            offered: Names::new(),
            queue_family: Some(QueueFamily {
                index: 0,
                timestamp_valid_bits: 64,
            }),
        }
    }

    #[test]
    fn a_usable_discrete_gpu_wins_unless_another_is_named() {
        use vk::PhysicalDeviceType as Type;
        let adapters = [
            adapter(0, "Soft", Type::CPU, vk::API_VERSION_1_3),
            adapter(1, "Old 680", Type::DISCRETE_GPU, vk::API_VERSION_1_2),
            adapter(2, "Built-in", Type::INTEGRATED_GPU, vk::API_VERSION_1_3),
            adapter(3, "Big 4090", Type::DISCRETE_GPU, vk::API_VERSION_1_3),
        ];
        let choose = |wanted| {
            Adapter::choose(&adapters, wanted)
                .map(|a| a.index)
                .map_err(|e| e.to_string())
        };
        assert_eq!(choose(None), Ok(3));
        assert_eq!(choose(Some("0")), Ok(0));
        assert_eq!(choose(Some("BUILT")), Ok(2));
        assert_eq!(choose(Some("4090")), Ok(3));
        assert!(
            choose(Some("old"))
                .unwrap_err()
                .contains("update its driver")
        );
        assert!(choose(Some("9")).unwrap_err().contains("3: Big 4090"));
    }
}
