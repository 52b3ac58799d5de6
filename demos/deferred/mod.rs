//! Lighting from a G-buffer.

#[path = "deep-deferred/mod.rs"]
mod deep_deferred;
#[expect(
    clippy::module_inception,
    reason = "the demo's id is also its category"
)]
mod deferred;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<deferred::Deferred>(),
        Entry::of::<deep_deferred::DeepDeferred>(),
    ]
}
