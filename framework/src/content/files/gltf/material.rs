//! glTF materials and their images.

use super::{super::Companions, accessor::Data, read_uri};
use crate::content::{AlphaMode, Material, Texture};
use anyhow::Context;
use glam::{Affine2, Vec2};
use gltf::json::{self, Index, validation::Checked};
use std::sync::Arc;

fn texture(
    data: &Data,
    index: Index<json::Texture>,
    is_data: bool,
    companions: &mut Companions,
) -> Option<Arc<Texture>> {
    let source = data.root.get(index).map(|texture| texture.source);
    let Some((source, image)) = source.and_then(|source| Some((source, data.root.get(source)?)))
    else {
        companions.warn(format!(
            "texture {index} is left out: it has no PNG or JPEG image"
        ));
        return None;
    };
    let bytes = match (&image.uri, image.buffer_view) {
        (Some(uri), _) => read_uri(uri, companions).map(Into::into),
        (None, view) => view
            .context("it has no data")
            .and_then(|view| data.view(view))
            .map(|view| std::borrow::Cow::from(view.0)),
    };
    let name = image
        .uri
        .clone()
        .filter(|uri| !uri.starts_with("data:"))
        .unwrap_or_else(|| format!("image {source}"));
    companions.texture_from(&name, is_data, || Texture::decode(&bytes?))
}

fn color_source(source: &json::Material) -> ([f32; 4], Option<&json::texture::Info>) {
    match source
        .extensions
        .as_ref()
        .and_then(|extensions| extensions.pbr_specular_glossiness.as_ref())
    {
        Some(older) => (older.diffuse_factor.0, older.diffuse_texture.as_ref()),
        None => (
            source.pbr_metallic_roughness.base_color_factor.0,
            source.pbr_metallic_roughness.base_color_texture.as_ref(),
        ),
    }
}

/// The set of texture coordinates that the colour texture reads, and how it moves them.
pub(super) fn uv_set(source: Option<&json::Material>) -> (u32, Affine2) {
    let Some(info) = source.and_then(|source| color_source(source).1) else {
        return (0, Affine2::IDENTITY);
    };
    match info
        .extensions
        .as_ref()
        .and_then(|extensions| extensions.texture_transform.as_ref())
    {
        Some(moved) => (
            moved.tex_coord.unwrap_or(info.tex_coord),
            Affine2::from_scale_angle_translation(
                Vec2::from(moved.scale.0),
                -moved.rotation.0,
                Vec2::from(moved.offset.0),
            ),
        ),
        None => (info.tex_coord, Affine2::IDENTITY),
    }
}

pub(super) fn read(data: &Data, source: &json::Material, companions: &mut Companions) -> Material {
    let (color, color_texture) = color_source(source);
    Material {
        name: source.name.clone().unwrap_or_default(),
        color: color.into(),
        color_texture: color_texture.and_then(|info| texture(data, info.index, false, companions)),
        normal_texture: source
            .normal_texture
            .as_ref()
            .and_then(|info| texture(data, info.index, true, companions)),
        // Without the texture that says where, the glow would cover the whole surface.
        emissive: if source.emissive_texture.is_none() {
            source.emissive_factor.0.into()
        } else {
            glam::Vec3::ZERO
        },
        metallic: source.pbr_metallic_roughness.metallic_factor.0,
        roughness: source.pbr_metallic_roughness.roughness_factor.0,
        alpha_mode: match source.alpha_mode {
            Checked::Valid(json::material::AlphaMode::Blend) => AlphaMode::Blend,
            Checked::Valid(json::material::AlphaMode::Mask) => {
                AlphaMode::Mask(source.alpha_cutoff.map_or(0.5, |cutoff| cutoff.0))
            }
            _ => AlphaMode::Opaque,
        },
        double_sided: source.double_sided,
        ..Material::default()
    }
}
