//! The user's model and texture, or a demo's own in their place.

use super::maps;
use std::ops::Range;
use vkfx_framework::{
    content::{MapKind, Part},
    prelude::*,
};

/// The user's model, fitted to the unit sphere, for a technique that takes only its shape and its
/// plain colours; or else `built_in`. [`Paint`](super::paint::Paint) gives it with its maps.
pub fn shape(setup: &Setup, built_in: impl FnOnce() -> Mesh) -> Mesh {
    let Some(model) = &setup.inputs.model else {
        return built_in();
    };
    maps::note_unused(setup, model, &[]);
    flattened(model)
}

/// The same for a technique that has a colour only at each vertex: the colour maps are sampled
/// there.
pub fn with_vertex_colors(setup: &Setup, built_in: impl FnOnce() -> Mesh) -> Mesh {
    let Some(model) = &setup.inputs.model else {
        return built_in();
    };
    note_vertex_colors(setup, model);
    model.colored_mesh().fitted()
}

/// Says aloud what becomes of the model's maps in such a technique.
pub fn note_vertex_colors(setup: &Setup, model: &Model) {
    maps::note_unused(setup, model, &[MapKind::Color]);
    if model
        .materials
        .iter()
        .any(|material| material.color_texture.is_some())
    {
        setup.note("this technique samples the model's color maps at its vertices only");
    }
}

/// The model at rest as one mesh, fitted to the unit sphere.
pub fn flattened(model: &Model) -> Mesh {
    let (mesh, _) = model.flatten();
    mesh.fitted()
}

/// The matrix by which [`flattened`] fits the model.
pub fn fit(model: &Model) -> Mat4 {
    let (mesh, _) = model.flatten();
    mesh.fit()
}

/// Which of [`flattened`]'s indices have which material.
pub fn parts(model: &Model) -> Vec<Part> {
    let mut index_counts = vec![0; model.materials.len()];
    for (_, primitive) in model.instances() {
        index_counts[primitive.material] += primitive.mesh.indices.len() as u32;
    }
    let mut parts = Vec::new();
    let mut first = 0;
    for (material, count) in index_counts.into_iter().enumerate() {
        if count > 0 {
            parts.push(Part {
                indices: first..first + count,
                material,
            });
            first += count;
        }
    }
    parts
}

/// The triangles of one part, with the run of vertices that they use.
pub fn piece(mesh: &Mesh, indices: Range<u32>) -> Mesh {
    let indices = &mesh.indices[indices.start as usize..indices.end as usize];
    let first = indices.iter().copied().min().unwrap_or(0);
    let end = indices.iter().map(|index| index + 1).max().unwrap_or(0);
    Mesh {
        vertices: mesh.vertices[first as usize..end as usize].to_vec(),
        indices: indices.iter().map(|index| index - first).collect(),
    }
}

/// Uploads the user's texture, or else `built_in`, as the image `name`.
pub fn texture(setup: &Setup, name: &str, built_in: impl FnOnce() -> Texture) -> Result<ImageView> {
    match &setup.inputs.texture {
        Some(texture) => setup.gpu.upload_texture(name, texture),
        None => setup.gpu.upload_texture(name, &built_in()),
    }
}

/// Back faces, for a closed built-in subject. Users' models are often open, so nothing of theirs is
/// culled.
pub fn cull_mode(setup: &Setup) -> vk::CullModeFlags {
    if setup.inputs.model.is_some() {
        vk::CullModeFlags::NONE
    } else {
        vk::CullModeFlags::BACK
    }
}
