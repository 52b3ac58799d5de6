//! Blending that needs no sorted triangles.

#[path = "a-buffer/mod.rs"]
mod a_buffer;
#[path = "depth-peeling/mod.rs"]
mod depth_peeling;
#[path = "modern-oit/mod.rs"]
mod modern_oit;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<a_buffer::ABuffer>(),
        Entry::of::<depth_peeling::DepthPeeling>(),
        Entry::of::<modern_oit::ModernOit>(),
    ]
}
