//! Reads users' models and images. `docs/files.md` lists the formats and the limits.

mod companions;
mod disk;
mod environment;
mod faces;
mod gltf;
mod gpu_images;
mod limits;
mod mtl;
mod normals;
mod obj;
mod ply;
mod progress;
mod raster;
mod stl;
#[cfg(test)]
mod tests;
mod x;

pub use disk::{read_text, write_atomically};
pub use environment::load_environment;
pub(crate) use progress::Progress;

use super::{Material, Model, Texture};
use anyhow::{Context, Result, bail, ensure};
use companions::Companions;
use std::path::Path;

pub(crate) const MODEL_EXTENSIONS: [&str; 6] = ["gltf", "glb", "obj", "x", "ply", "stl"];
pub(crate) const IMAGE_EXTENSIONS: [&str; 8] =
    ["png", "jpg", "jpeg", "bmp", "tga", "hdr", "dds", "ktx2"];

pub(crate) fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

/// Reads a glTF, GLB, OBJ, DirectX, PLY or STL model, with the materials and textures that it names.
///
/// Missing normals and texture coordinates are generated. What could not be found is in [`Model::warnings`].
pub fn load_model(path: &Path) -> Result<Model> {
    load_model_with(path, &Progress::default())
}

pub(crate) fn load_model_with(path: &Path, progress: &Progress) -> Result<Model> {
    progress.report("Reading the file", 0.0);
    read_model(disk::read(path)?, path, progress)
        .with_context(|| format!("cannot read {}", path.display()))
}

fn read_model(bytes: Vec<u8>, path: &Path, progress: &Progress) -> Result<Model> {
    check_is_content(&bytes)?;
    let mut companions = Companions::beside(path, progress);
    progress.report("Parsing", 0.05);
    let mut model = match extension(path).as_str() {
        _ if bytes.starts_with(b"glTF") => gltf::read(&bytes, &mut companions)?,
        "gltf" | "glb" => gltf::read(&bytes, &mut companions)?,
        "obj" => obj::read(bytes, &mut companions)?,
        "x" => x::read(&bytes, &mut companions)?,
        "ply" => ply::read(&bytes, &mut companions)?,
        "stl" => stl::read(&bytes)?,
        _ => bail!(
            "a model's name ends in .{}; convert other formats to glTF",
            MODEL_EXTENSIONS.join(", .")
        ),
    };
    model.warnings = companions.warnings;

    // A primitive without a material has an index past the last one.
    let fallback = model.materials.len();
    model
        .primitives
        .iter_mut()
        .for_each(|primitive| primitive.material = primitive.material.min(fallback));
    if model
        .primitives
        .iter()
        .any(|primitive| primitive.material == fallback)
    {
        model.materials.push(Material {
            name: "default".into(),
            color: glam::Vec3::splat(0.7).extend(1.0),
            ..Material::default()
        });
    }
    let drawn = |count: fn(&super::Mesh) -> usize| {
        model
            .instances()
            .map(|(_, primitive)| count(&primitive.mesh))
            .sum()
    };
    ensure!(
        drawn(|mesh| mesh.indices.len()) > 0usize,
        "it has no triangles; points and lines are not drawn"
    );
    limits::check_triangles(drawn(|mesh| mesh.indices.len() / 3))?;
    limits::check_vertices(drawn(|mesh| mesh.vertices.len()))?;
    ensure!(
        super::Pose::rest(&model)
            .world
            .iter()
            .all(|matrix| matrix.is_finite()),
        "a node's transform is not finite"
    );
    Ok(model)
}

fn check_is_content(bytes: &[u8]) -> Result<()> {
    ensure!(!bytes.is_empty(), "the file is empty");
    ensure!(
        !bytes.starts_with(b"version https://git-lfs"),
        "it is a Git LFS pointer; run `git lfs pull`"
    );
    Ok(())
}

/// Reads a PNG, JPEG, BMP, TGA, HDR, DDS or KTX2 image, with the mip levels and faces that the file has.
pub fn load_texture(path: &Path) -> Result<Texture> {
    Texture::decode(&disk::read(path)?).with_context(|| format!("cannot read {}", path.display()))
}

impl Texture {
    /// Reads an image in any format that [`load_texture`] knows, from memory.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        check_is_content(bytes)?;
        match bytes {
            [b'D', b'D', b'S', b' ', ..] => gpu_images::read_dds(bytes),
            [0xab, b'K', b'T', b'X', b' ', b'1', ..] => {
                bail!("it is KTX 1; convert it with `ktx2ktx2`")
            }
            [0xab, b'K', b'T', b'X', ..] => gpu_images::read_ktx2(bytes),
            _ => raster::read(bytes),
        }
    }
}
