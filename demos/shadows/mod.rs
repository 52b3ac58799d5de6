//! Ways to find what a light cannot see.

#[path = "cascaded-shadows/mod.rs"]
mod cascaded_shadows;
#[path = "dynamic-lightmap/mod.rs"]
mod dynamic_lightmap;
#[path = "point-shadows/mod.rs"]
mod point_shadows;
#[path = "shadow-map/mod.rs"]
mod shadow_map;
#[path = "shadow-volumes/mod.rs"]
mod shadow_volumes;
#[path = "soft-shadows/mod.rs"]
mod soft_shadows;
#[path = "texture-shadows/mod.rs"]
mod texture_shadows;
#[path = "woo-shadows/mod.rs"]
mod woo_shadows;

use vkfx_framework::runner::Entry;

pub(crate) fn entries() -> Vec<Entry> {
    vec![
        Entry::of::<shadow_map::ShadowMap>(),
        Entry::of::<woo_shadows::WooShadows>(),
        Entry::of::<texture_shadows::TextureShadows>(),
        Entry::of::<dynamic_lightmap::DynamicLightmap>(),
        Entry::of::<shadow_volumes::ShadowVolumes>(),
        Entry::of::<point_shadows::PointShadows>(),
        Entry::of::<cascaded_shadows::CascadedShadows>(),
        Entry::of::<soft_shadows::SoftShadows>(),
    ]
}
