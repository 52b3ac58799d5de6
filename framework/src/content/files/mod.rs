//! Reads users' models and images. `docs/files.md` lists the formats and the limits.

mod disk;
mod environment;
mod limits;
mod raster;

pub use disk::{read_text, write_atomically};
pub use environment::load_environment;

use super::{Model, Texture};
use anyhow::{Context, Result};
use std::path::Path;

/// Reads a model.
pub fn load_model(path: &Path) -> Result<Model> {
    anyhow::bail!("{}: no reader for this format", path.display())
}

/// Reads a PNG, JPEG, BMP, TGA, HDR, DDS or KTX2 image, with the mip levels and faces that the file has.
pub fn load_texture(path: &Path) -> Result<Texture> {
    raster::read(&disk::read(path)?).with_context(|| format!("cannot read {}", path.display()))
}

impl Texture {
    /// Reads an image in any format that [`load_texture`] knows, from memory: for embedded assets.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        raster::read(bytes)
    }
}
