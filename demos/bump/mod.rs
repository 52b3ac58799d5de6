//! Detail that lives in a map rather than in the mesh.

#[path = "ambient-aperture/mod.rs"]
mod ambient_aperture;
#[path = "bump-local-light/mod.rs"]
mod bump_local_light;
#[path = "bump-reflection/mod.rs"]
mod bump_reflection;
#[path = "bump-refraction/mod.rs"]
mod bump_refraction;
#[path = "bumpy-patch/mod.rs"]
mod bumpy_patch;
#[path = "dot3-bump/mod.rs"]
mod dot3_bump;
mod earth;
#[path = "holy-grail/mod.rs"]
pub mod holy_grail;
#[path = "interior-mapping/mod.rs"]
mod interior_mapping;
#[path = "lookup-bump/mod.rs"]
mod lookup_bump;
#[path = "offset-bump/mod.rs"]
mod offset_bump;
mod parallax;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<bump_reflection::BumpReflection>(),
        Entry::of::<bump_refraction::BumpRefraction>(),
        Entry::of::<bumpy_patch::BumpyPatch>(),
        Entry::of::<offset_bump::OffsetBump>(),
        Entry::of::<dot3_bump::Dot3Bump>(),
        Entry::of::<earth::Earth>(),
        Entry::of::<holy_grail::HolyGrail>(),
        Entry::of::<lookup_bump::LookupBump>(),
        Entry::of::<bump_local_light::BumpLocalLight>(),
        Entry::of::<ambient_aperture::AmbientAperture>(),
        Entry::of::<parallax::Parallax>(),
        Entry::of::<interior_mapping::InteriorMapping>(),
    ]
}
