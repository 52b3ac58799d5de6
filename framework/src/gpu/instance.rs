//! The loader and the instance.

use super::{
    GpuOptions,
    error::During,
    validation::{self, Configuration, Messenger},
};
use anyhow::{Result, anyhow};
use ash::{ext::debug_utils, vk};
use std::{ffi::c_char, sync::OnceLock};

pub(super) struct Instance {
    pub entry: &'static ash::Entry,
    pub raw: ash::Instance,
    pub has_debug_utils: bool,
    pub messenger: Option<Messenger>,
}

/// The loader stays loaded: drivers keep threads that must not outlive their code.
fn entry() -> Result<&'static ash::Entry> {
    static ENTRY: OnceLock<Result<ash::Entry, String>> = OnceLock::new();
    // SAFETY: this loads the system's Vulkan loader, which is never unloaded.
    let entry =
        ENTRY.get_or_init(|| unsafe { ash::Entry::load() }.map_err(|error| error.to_string()));
    entry.as_ref().map_err(|error| {
        anyhow!(
            "the Vulkan loader was not found ({error}); install libvulkan1 on Debian or Ubuntu, your GPU's \
             driver on Windows, or the Vulkan SDK on macOS"
        )
    })
}

impl Instance {
    /// `window_extensions` is empty off-screen, so that no display is needed.
    pub fn new(options: &GpuOptions, window_extensions: &[*const c_char]) -> Result<Self> {
        let entry = entry()?;
        // SAFETY: a query of the loader.
        let available = unsafe { entry.enumerate_instance_extension_properties(None) }
            .during("listing extensions")?;
        let has = |name| {
            available
                .iter()
                .any(|found| found.extension_name_as_c_str() == Ok(name))
        };
        let mut extensions = window_extensions.to_vec();
        let mut flags = vk::InstanceCreateFlags::empty();
        if has(ash::khr::portability_enumeration::NAME) {
            extensions.push(ash::khr::portability_enumeration::NAME.as_ptr());
            flags |= vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR;
        }
        let validates = options.validate || options.best_practices;
        let has_debug_utils = validates || has(debug_utils::NAME);
        extensions.extend(has_debug_utils.then_some(debug_utils::NAME.as_ptr()));
        let mut layers = Vec::new();
        let mut configuration = None;
        if validates {
            let found = Configuration::for_installed_layer(entry, options.best_practices)?;
            layers.push(validation::LAYER.as_ptr());
            extensions.push(found.extension().as_ptr());
            configuration = Some(found);
        }

        let application = vk::ApplicationInfo::default()
            .application_name(c"vkfx")
            .api_version(vk::API_VERSION_1_3);
        let info = vk::InstanceCreateInfo::default()
            .flags(flags)
            .application_info(&application)
            .enabled_layer_names(&layers)
            .enabled_extension_names(&extensions);
        // SAFETY: the info points at values that outlive the call.
        let create = |info: vk::InstanceCreateInfo| unsafe { entry.create_instance(&info, None) };
        let created = match &configuration {
            None => create(info),
            Some(Configuration::Settings(settings)) => create(
                info.push_next(&mut vk::LayerSettingsCreateInfoEXT::default().settings(settings)),
            ),
            Some(Configuration::Features(features)) => create(info.push_next(
                &mut vk::ValidationFeaturesEXT::default().enabled_validation_features(features),
            )),
        };
        let mut instance = Self {
            entry,
            raw: created.during("starting Vulkan")?,
            has_debug_utils,
            messenger: None,
        };
        if validates {
            instance.messenger = Some(Messenger::new(
                entry,
                &instance.raw,
                options.best_practices,
            )?);
        }
        Ok(instance)
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        self.messenger = None;
        // SAFETY: the device holds this instance, so it is already gone.
        unsafe { self.raw.destroy_instance(None) };
    }
}
