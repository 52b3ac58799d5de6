//! Fog, and data that fills space.

mod atmosphere;
#[path = "fog-volume/mod.rs"]
mod fog_volume;
#[path = "landscape-fog/mod.rs"]
mod landscape_fog;
#[path = "layered-fog/mod.rs"]
mod layered_fog;
#[path = "volume-raycast/mod.rs"]
mod volume_raycast;
#[path = "volume-slices/mod.rs"]
mod volume_slices;
#[path = "volumetric-fog/mod.rs"]
mod volumetric_fog;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<layered_fog::LayeredFog>(),
        Entry::of::<landscape_fog::LandscapeFog>(),
        Entry::of::<fog_volume::FogVolume>(),
        Entry::of::<volumetric_fog::VolumetricFog>(),
        Entry::of::<volume_slices::VolumeSlices>(),
        Entry::of::<volume_raycast::VolumeRaycast>(),
        Entry::of::<atmosphere::Atmosphere>(),
    ]
}
