mod dynamic_lightmap;
mod rays;
mod shadow_map;
mod texture_shadows;
mod woo_shadows;
