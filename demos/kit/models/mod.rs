//! Meshes, textures and volumes as plain data. Nothing here touches the device.

pub mod hall;
pub mod jester;
pub mod materials;
pub mod ornament;
pub mod props;
pub mod puffs;
pub mod reliefs;
pub mod scene;
pub mod slides;
pub mod strands;
pub mod terrain;
pub mod volume;
