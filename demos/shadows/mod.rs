//! Ways to find what a light cannot see.

#[path = "dynamic-lightmap/mod.rs"]
mod dynamic_lightmap;
#[path = "shadow-map/mod.rs"]
mod shadow_map;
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
    ]
}
