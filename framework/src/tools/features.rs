//! The features and extensions that the command line knows by name.

use crate::{
    demo::unknown,
    gpu::{
        Adapter, GpuOptions,
        features::{REQUIRED, Registry, is_extension},
    },
    runner::Catalogue,
};
use anyhow::{Result, ensure};
use std::collections::BTreeSet;

/// Options that ask for all that any demo can use.
pub fn requested_by(catalogue: &Catalogue) -> GpuOptions {
    let mut options = GpuOptions::default();
    for entry in catalogue.entries() {
        entry.info.request_features(&mut options);
    }
    options
}

/// Those of the framework, and those that `options` ask for.
pub fn known(options: &GpuOptions) -> BTreeSet<&str> {
    let mut names = Registry::with(&options.feature_structs).names();
    names.extend(options.features.iter().map(String::as_str));
    names
}

/// Fails if `--without` names something that cannot be hidden.
pub fn check_hidden(options: &GpuOptions) -> Result<()> {
    let known = known(options);
    let is_on_a_device = |extension: &str| {
        let adapters = Adapter::list().unwrap_or_default();
        adapters
            .iter()
            .any(|adapter| adapter.offered.contains(extension))
    };
    for name in &options.without {
        ensure!(
            name != REQUIRED,
            "`{name}` is part of Vulkan 1.3, and vkfx cannot do without it"
        );
        let exists = known.contains(name.as_str()) || is_extension(name) && is_on_a_device(name);
        if !exists {
            return Err(unknown("feature or extension", name, known));
        }
    }
    Ok(())
}
