//! Pictures that imitate drawing.

#[path = "distance-fields/mod.rs"]
mod distance_fields;
mod gooch;
#[path = "mipmap-toon/mod.rs"]
mod mipmap_toon;
#[path = "pencil-sketch/mod.rs"]
mod pencil_sketch;
mod silhouette;
mod toon;
mod wireframe;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<toon::Toon>(),
        Entry::of::<mipmap_toon::MipmapToon>(),
        Entry::of::<silhouette::Silhouette>(),
        Entry::of::<pencil_sketch::PencilSketch>(),
        Entry::of::<gooch::Gooch>(),
        Entry::of::<wireframe::Wireframe>(),
        Entry::of::<distance_fields::DistanceFields>(),
    ]
}
