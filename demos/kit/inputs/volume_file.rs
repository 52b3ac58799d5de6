//! The user's volume, or a demo's own in its place.

use crate::kit::models::volume::Volume;
use std::{path::Path, sync::Arc};
use vkfx_framework::{content::load_volume, prelude::*};

/// The volume in `file`, or else `built_in`.
pub fn load_or(
    setup: &Setup,
    file: Option<&Path>,
    built_in: impl FnOnce() -> Arc<Volume>,
) -> Result<Arc<Volume>> {
    let Some(path) = file else {
        return Ok(built_in());
    };
    let loaded = load_volume(path)?;
    for warning in &loaded.warnings {
        setup.note(format!("{}: {warning}", path.display()));
    }
    Ok(Arc::new(Volume {
        size: loaded.size,
        spacing: loaded.spacing,
        values: loaded.values,
    }))
}
