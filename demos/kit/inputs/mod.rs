//! The user's model, texture and environment, or a demo's own in their place.

pub mod bump;
pub mod character;
pub mod environment;
pub mod gltf_material;
pub mod maps;
pub mod paint;
pub mod subject;
pub mod volume_file;
