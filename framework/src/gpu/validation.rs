//! The Khronos validation layer: its settings, and what it reports.

use super::{Gpu, error::During};
use anyhow::{Result, bail, ensure};
use ash::{ext::debug_utils, vk};
use std::{
    collections::BTreeMap,
    ffi::{CStr, c_void},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

pub(super) const LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

/// A fault repeats every frame; the first reports are the useful ones.
const MOST_KEPT: usize = 100;
const MOST_SHOWN: usize = 4;

/// How the layer is told what to check. Current layers take named settings, and old ones a list of
/// features.
pub(super) enum Configuration {
    Settings(Vec<vk::LayerSettingEXT<'static>>),
    Features(Vec<vk::ValidationFeatureEnableEXT>),
}

impl Configuration {
    pub fn for_installed_layer(entry: &ash::Entry, best_practices: bool) -> Result<Self> {
        // SAFETY: a query of the loader.
        let layers =
            unsafe { entry.enumerate_instance_layer_properties() }.during("listing layers")?;
        ensure!(
            layers
                .iter()
                .any(|layer| layer.layer_name_as_c_str() == Ok(LAYER)),
            "--validate needs the Khronos validation layer; install vulkan-validationlayers or the Vulkan SDK"
        );
        // SAFETY: as above.
        let extensions = unsafe { entry.enumerate_instance_extension_properties(Some(LAYER)) }
            .during("listing the validation layer's extensions")?;
        let takes_settings = extensions
            .iter()
            .any(|found| found.extension_name_as_c_str() == Ok(ash::ext::layer_settings::NAME));
        if !takes_settings {
            let mut features = vec![vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION];
            features
                .extend(best_practices.then_some(vk::ValidationFeatureEnableEXT::BEST_PRACTICES));
            return Ok(Self::Features(features));
        }
        let mut settings = vec![
            switch(c"validate_sync", &vk::TRUE),
            // Without this, current layers take no notice of what shaders read and write through
            // descriptors.
            switch(c"syncval_shader_accesses_heuristic", &vk::TRUE),
        ];
        if best_practices {
            let kinds = [
                c"validate_best_practices",
                c"validate_best_practices_amd",
                c"validate_best_practices_arm",
                c"validate_best_practices_img",
                c"validate_best_practices_nvidia",
            ];
            settings.extend(kinds.map(|name| switch(name, &vk::TRUE)));
            settings.push(switch(c"enable_message_limit", &vk::FALSE));
        }
        Ok(Self::Settings(settings))
    }

    /// The instance extension that carries it.
    pub fn extension(&self) -> &'static CStr {
        match self {
            Self::Settings(_) => ash::ext::layer_settings::NAME,
            Self::Features(_) => ash::ext::validation_features::NAME,
        }
    }
}

fn switch(name: &'static CStr, value: &'static vk::Bool32) -> vk::LayerSettingEXT<'static> {
    let setting = vk::LayerSettingEXT::default()
        .layer_name(LAYER)
        .setting_name(name)
        .ty(vk::LayerSettingTypeEXT::BOOL32)
        .values(bytemuck::bytes_of(value));
    // ash counts bytes, and Vulkan counts values.
    vk::LayerSettingEXT {
        value_count: 1,
        ..setting
    }
}

#[derive(Default)]
struct Reports {
    problems: Vec<String>,
    /// How often each warning about best practices came, if those were asked for.
    advice: Option<BTreeMap<String, u64>>,
}

/// Collects the layer's messages. It must be destroyed before its instance.
pub(super) struct Messenger {
    handle: vk::DebugUtilsMessengerEXT,
    functions: debug_utils::Instance,
    reports: Arc<Mutex<Reports>>,
}

impl Messenger {
    pub fn new(entry: &ash::Entry, instance: &ash::Instance, best_practices: bool) -> Result<Self> {
        use vk::{
            DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Kind,
        };
        let reports = Arc::new(Mutex::new(Reports {
            problems: Vec::new(),
            advice: best_practices.then(BTreeMap::new),
        }));
        let info = vk::DebugUtilsMessengerCreateInfoEXT::default()
            .message_severity(Severity::WARNING | Severity::ERROR)
            .message_type(Kind::VALIDATION | Kind::PERFORMANCE)
            .pfn_user_callback(Some(collect_message))
            .user_data(Arc::as_ptr(&reports).cast_mut().cast());
        let functions = debug_utils::Instance::new(entry, instance);
        // SAFETY: `reports` outlives the messenger, which `drop` destroys.
        let handle = unsafe { functions.create_debug_utils_messenger(&info, None) }
            .during("listening to the validation layer")?;
        Ok(Self {
            handle,
            functions,
            reports,
        })
    }

    fn reports(&self) -> MutexGuard<'_, Reports> {
        self.reports.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Messenger {
    fn drop(&mut self) {
        // SAFETY: the instance drops its messenger first.
        unsafe {
            self.functions
                .destroy_debug_utils_messenger(self.handle, None)
        };
    }
}

unsafe extern "system" fn collect_message(
    _: vk::DebugUtilsMessageSeverityFlagsEXT,
    _: vk::DebugUtilsMessageTypeFlagsEXT,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT<'_>,
    reports: *mut c_void,
) -> vk::Bool32 {
    // SAFETY: the layer passes valid data, and `reports` is the pointer given to the messenger.
    let (id, text, reports) = unsafe {
        (
            (*data)
                .message_id_name_as_c_str()
                .unwrap_or_default()
                .to_string_lossy(),
            (*data)
                .message_as_c_str()
                .unwrap_or_default()
                .to_string_lossy(),
            &*reports.cast::<Mutex<Reports>>(),
        )
    };
    let reports = &mut *reports.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(advice) = &mut reports.advice
        && id.contains("BestPractices")
    {
        *advice.entry(id.into()).or_default() += 1;
    } else if reports.problems.len() < MOST_KEPT {
        // Old layers repeat the identifier in the text, and current ones do not.
        let is_named = text.contains(&*id);
        reports.problems.push(if is_named {
            text.into()
        } else {
            format!("{id}: {text}")
        });
    }
    vk::FALSE
}

impl Gpu {
    pub(crate) fn is_validating(&self) -> bool {
        self.0.shared.instance.messenger.is_some()
    }

    /// Fails with what the validation layer has reported since the last call, if anything.
    pub fn check_validation(&self) -> Result<()> {
        let Some(messenger) = &self.0.shared.instance.messenger else {
            return Ok(());
        };
        let problems = std::mem::take(&mut messenger.reports().problems);
        if problems.is_empty() {
            return Ok(());
        }
        let shown = &problems[..problems.len().min(MOST_SHOWN)];
        bail!(
            "validation reported {} problems:\n{}",
            problems.len(),
            shown.join("\n\n")
        )
    }

    /// With [`GpuOptions::best_practices`](super::GpuOptions), the identifier of each kind of
    /// warning since the last call, and how often it came.
    pub fn take_best_practice_warnings(&self) -> BTreeMap<String, u64> {
        let messenger = self.0.shared.instance.messenger.as_ref();
        messenger
            .and_then(|messenger| messenger.reports().advice.as_mut().map(std::mem::take))
            .unwrap_or_default()
    }
}
