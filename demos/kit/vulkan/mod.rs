//! Passes and buffers that several demos use as they are. They draw no scenery of their own.

pub mod constants;
pub mod finish_pass;
pub mod forward_pass;
pub mod four_taps;
pub mod image_lighting;
pub mod lighting_table;
pub mod polar_mesh;
pub mod sampled;
pub mod shadow_pass;
pub mod strand_array;
pub mod streamed_vertices;
pub mod texture_pass;
pub mod transforms;
pub mod waves;
