//! Reads users' models, images and volumes. `docs/files.md` lists the formats and the limits.
//!
//! One rule holds in every reader: a file is drawn right, or a warning names what was left out.

// One reader for each format.
mod fbx;
mod gltf;
mod images;
mod mtl;
mod obj;
mod ply;
mod stl;
mod volume;
mod x;

// What they share.
mod companions;
mod coordinates;
mod cube_layout;
mod disk;
mod environment;
mod faces;
mod limits;
mod maps;
mod nodes;
mod normals;
mod origin;
mod progress;
mod statements;
mod triangulate;
mod warnings;
mod weights;

#[cfg(test)]
mod tests;

pub use disk::{read_text, write_atomically};
pub use environment::load_environment;
pub(crate) use progress::Progress;
pub use volume::{Volume, load_volume};

use super::{Model, Pose, Texture};
use anyhow::{Context, Result, bail, ensure};
use companions::Companions;
use std::path::Path;

pub(crate) const MODEL_EXTENSIONS: [&str; 7] = ["gltf", "glb", "fbx", "obj", "x", "ply", "stl"];
pub(crate) const IMAGE_EXTENSIONS: [&str; 14] = [
    "png", "jpg", "jpeg", "webp", "bmp", "tga", "hdr", "rgbe", "pic", "exr", "dds", "ktx", "ktx2",
    "basis",
];
pub(crate) const VOLUME_EXTENSIONS: [&str; 3] = ["nrrd", "nhdr", "raw"];

pub(crate) fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}

/// Reads a glTF, GLB, FBX, OBJ, DirectX, PLY or STL model, with the materials and textures that it names.
///
/// The model has at least one triangle. Missing normals and texture coordinates are generated. What was left
/// out or could not be found is in [`Model::warnings`].
pub fn load_model(path: &Path) -> Result<Model> {
    let model = load_any_model(path, &Progress::default())?;
    ensure!(
        model.has_triangles(),
        "cannot read {}: it has no triangles, only points or lines",
        path.display()
    );
    Ok(model)
}

/// [`load_model`] that also takes a model of only points and lines.
pub(crate) fn load_any_model(path: &Path, progress: &Progress) -> Result<Model> {
    progress.report("Reading the file", 0.0);
    // These formats count their triangles in their first bytes.
    let bytes = disk::read_checked(path, |start, length| {
        disk::check_is_content(start)?;
        match extension(path).as_str() {
            _ if start.starts_with(b"glTF") => Ok(()),
            "stl" => stl::binary_count(start, length).map(drop),
            "ply" => ply::check_start(start, length),
            _ => Ok(()),
        }
    })?;
    read_model(bytes, path, progress).with_context(|| format!("cannot read {}", path.display()))
}

fn read_model(bytes: Vec<u8>, path: &Path, progress: &Progress) -> Result<Model> {
    disk::check_is_content(&bytes)?;
    let mut companions = Companions::beside(path, progress);
    progress.report("Parsing", 0.05);
    let mut model = match extension(path).as_str() {
        _ if bytes.starts_with(b"glTF") => gltf::read(&bytes, &mut companions)?,
        "gltf" | "glb" => gltf::read(&bytes, &mut companions)?,
        "fbx" => fbx::read(&bytes, &mut companions)?,
        "obj" => obj::read(bytes, &mut companions)?,
        "x" => x::read(&bytes, &mut companions)?,
        "ply" => ply::read(&bytes, &mut companions)?,
        "stl" => stl::read(bytes, &mut companions.warnings)?,
        _ => bail!(
            "a model's name ends in .{}; convert other formats to glTF, as `assimp export IN OUT.glb` does",
            MODEL_EXTENSIONS.join(", .")
        ),
    };
    model.warnings = companions.warnings.into_list();
    add_default_material(&mut model);
    check_drawn(&model)?;
    Ok(model)
}

/// A reader gives what has no material an index past the last one.
fn add_default_material(model: &mut Model) {
    let fallback = model.materials.len();
    let mut is_needed = false;
    let mut has_vertex_colors = false;
    let meshes = model
        .primitives
        .iter_mut()
        .map(|it| (&mut it.material, &it.mesh.vertices));
    let sets = model
        .points_and_lines
        .iter_mut()
        .map(|it| (&mut it.material, &it.vertices));
    for (material, vertices) in meshes.chain(sets) {
        if *material >= fallback {
            *material = fallback;
            is_needed = true;
            has_vertex_colors |= vertices.iter().any(|it| it.color != glam::Vec4::ONE);
        }
    }
    if is_needed {
        model
            .materials
            .push(faces::plain_material("default", has_vertex_colors));
    }
}

fn check_drawn(model: &Model) -> Result<()> {
    let mut triangles = 0;
    let mut vertices = 0;
    for (_, primitive) in model.instances() {
        triangles += primitive.mesh.indices.len() / 3;
        vertices += primitive.mesh.vertices.len();
    }
    for (_, set) in model.point_and_line_instances() {
        vertices += set.vertices.len();
    }
    if vertices == 0 {
        let reasons: String = model
            .warnings
            .iter()
            .take(3)
            .map(|it| format!("; {it}"))
            .collect();
        bail!("it has no triangles, lines or points{reasons}");
    }
    limits::check_triangles(triangles)?;
    limits::check_vertices(vertices)?;
    let pose = Pose::rest(model);
    ensure!(
        pose.world.iter().all(|matrix| matrix.is_finite()),
        "a node's transform is not finite"
    );
    let mut joints = model
        .skins
        .iter()
        .flat_map(|skin| pose.joint_matrices(skin));
    ensure!(
        joints.all(|matrix| matrix.is_finite()),
        "a joint's matrix is not finite"
    );
    Ok(())
}

/// Reads a PNG, JPEG, WebP, BMP, TGA, HDR, OpenEXR, DDS, KTX or Basis Universal image, with the mip levels and
/// faces that the file has. What was left out is in [`Texture::warnings`].
pub fn load_texture(path: &Path) -> Result<Texture> {
    Texture::decode(&disk::read(path)?).with_context(|| format!("cannot read {}", path.display()))
}

impl Texture {
    /// Reads an image in any format that [`load_texture`] knows, from memory.
    pub fn decode(bytes: &[u8]) -> Result<Self> {
        images::read(bytes, images::Role::Picture)
    }
}
