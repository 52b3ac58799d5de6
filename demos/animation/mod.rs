//! Blending, keyframes and skinning.

mod jellyfish;
mod keyframes;
#[path = "mesh-blend/mod.rs"]
pub mod mesh_blend;
#[path = "skinned-bump/mod.rs"]
mod skinned_bump;
mod skinning;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<mesh_blend::MeshBlend>(),
        Entry::of::<keyframes::Keyframes>(),
        Entry::of::<skinning::Skinning>(),
        Entry::of::<skinned_bump::SkinnedBump>(),
        Entry::of::<jellyfish::Jellyfish>(),
    ]
}
