mod distance_fields;
mod gooch;
mod mipmap_toon;
mod pencil_sketch;
mod silhouette;
mod toon;
mod wireframe;
