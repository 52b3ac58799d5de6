//! The user's model and texture, or a demo's own in their place.

use vkfx_framework::prelude::*;

/// The user's model in its own colours, fitted to the unit sphere; or else `built_in`.
///
/// A user's model may have no tangents: follow with [`Mesh::with_tangents`] if the shaders read
/// them.
pub fn mesh(setup: &Setup, built_in: impl FnOnce() -> Mesh) -> Mesh {
    setup
        .inputs
        .model
        .as_ref()
        .map_or_else(built_in, |model| model.colored_mesh().fitted())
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
