//! The loader, the instance and the validation layer.

use super::error::During;
use anyhow::{Result, anyhow, ensure};
use ash::{ext::debug_utils, vk};
use std::{
    ffi::{CStr, c_char, c_void},
    sync::{Arc, Mutex, OnceLock},
};

const VALIDATION_LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

/// What the validation layer has reported.
pub(super) type Messages = Arc<Mutex<Vec<String>>>;

pub(super) struct Instance {
    pub entry: &'static ash::Entry,
    pub raw: ash::Instance,
    pub has_debug_utils: bool,
    pub messages: Messages,
    pub messenger: Option<vk::DebugUtilsMessengerEXT>,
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
    pub fn new(validate: bool, window_extensions: &[*const c_char]) -> Result<Self> {
        let entry = entry()?;
        // SAFETY: the create infos point at locals that outlive the calls, and `messages` outlives the
        // messenger, which `drop` destroys.
        unsafe {
            let available = entry
                .enumerate_instance_extension_properties(None)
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
            let has_debug_utils = validate || has(debug_utils::NAME);
            extensions.extend(has_debug_utils.then_some(debug_utils::NAME.as_ptr()));
            let mut layers = Vec::new();
            if validate {
                let found = entry
                    .enumerate_instance_layer_properties()
                    .during("listing layers")?;
                ensure!(
                    found
                        .iter()
                        .any(|layer| layer.layer_name_as_c_str() == Ok(VALIDATION_LAYER)),
                    "--validate needs the Khronos validation layer; install vulkan-validationlayers or the \
                     Vulkan SDK"
                );
                layers.push(VALIDATION_LAYER.as_ptr());
                extensions.push(ash::ext::validation_features::NAME.as_ptr());
            }

            let application = vk::ApplicationInfo::default()
                .application_name(c"vkfx")
                .api_version(vk::API_VERSION_1_3);
            let synchronization = [vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION];
            let mut features =
                vk::ValidationFeaturesEXT::default().enabled_validation_features(&synchronization);
            let mut info = vk::InstanceCreateInfo::default()
                .flags(flags)
                .application_info(&application)
                .enabled_layer_names(&layers)
                .enabled_extension_names(&extensions);
            if validate {
                info = info.push_next(&mut features);
            }
            let raw = entry
                .create_instance(&info, None)
                .during("starting Vulkan")?;
            let mut instance = Self {
                entry,
                raw,
                has_debug_utils,
                messages: Arc::default(),
                messenger: None,
            };
            if validate {
                use vk::{
                    DebugUtilsMessageSeverityFlagsEXT as Severity,
                    DebugUtilsMessageTypeFlagsEXT as Kind,
                };
                let info = vk::DebugUtilsMessengerCreateInfoEXT::default()
                    .message_severity(Severity::WARNING | Severity::ERROR)
                    .message_type(Kind::VALIDATION | Kind::PERFORMANCE)
                    .pfn_user_callback(Some(collect_message))
                    .user_data(Arc::as_ptr(&instance.messages).cast_mut().cast());
                let messenger = debug_utils::Instance::new(entry, &instance.raw)
                    .create_debug_utils_messenger(&info, None);
                instance.messenger = Some(messenger.during("listening to the validation layer")?);
            }
            Ok(instance)
        }
    }
}

unsafe extern "system" fn collect_message(
    _: vk::DebugUtilsMessageSeverityFlagsEXT,
    _: vk::DebugUtilsMessageTypeFlagsEXT,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT<'_>,
    messages: *mut c_void,
) -> vk::Bool32 {
    /// A fault repeats every frame; the first reports are the useful ones.
    const MOST_KEPT: usize = 100;
    // SAFETY: the layer passes valid data, and `messages` is the pointer given to the messenger.
    let (text, messages) = unsafe {
        (
            (*data).message_as_c_str(),
            &*messages.cast::<Mutex<Vec<String>>>(),
        )
    };
    if let (Some(text), Ok(mut messages)) = (text, messages.lock())
        && messages.len() < MOST_KEPT
    {
        messages.push(text.to_string_lossy().into_owned());
    }
    vk::FALSE
}

impl Drop for Instance {
    fn drop(&mut self) {
        // SAFETY: the device holds this instance, so it is already gone.
        unsafe {
            if let Some(messenger) = self.messenger {
                debug_utils::Instance::new(self.entry, &self.raw)
                    .destroy_debug_utils_messenger(messenger, None);
            }
            self.raw.destroy_instance(None);
        }
    }
}
