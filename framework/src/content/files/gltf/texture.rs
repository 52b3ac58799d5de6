//! A material's reference to a texture: the image, its sampler and its transform.

use super::{
    super::{
        Companions,
        images::{self, Role},
        maps::Map,
    },
    accessor::Data,
    index_of,
    material::{factor, factors},
    read_uri, whole,
};
use crate::content::{MapSampling, Texture};
use anyhow::Context;
use ash::vk::{Filter, SamplerAddressMode, SamplerMipmapMode};
use glam::Affine2;
use serde_json::Value;
use std::{borrow::Cow, sync::Arc};

// OpenGL's numbers.
const NEAREST: u64 = 9728;
const LINEAR: u64 = 9729;
const NEAREST_MIPMAP_NEAREST: u64 = 9984;
const LINEAR_MIPMAP_NEAREST: u64 = 9985;
const NEAREST_MIPMAP_LINEAR: u64 = 9986;
const CLAMP_TO_EDGE: u64 = 33071;
const MIRRORED_REPEAT: u64 = 33648;

fn sampling(info: &Value, sampler: &Value) -> MapSampling {
    let wrap = |mode: &Value| match mode.as_u64() {
        Some(CLAMP_TO_EDGE) => SamplerAddressMode::CLAMP_TO_EDGE,
        Some(MIRRORED_REPEAT) => SamplerAddressMode::MIRRORED_REPEAT,
        _ => SamplerAddressMode::REPEAT,
    };
    let filter = |mode: &Value| match mode.as_u64() {
        Some(NEAREST | NEAREST_MIPMAP_NEAREST | NEAREST_MIPMAP_LINEAR) => Filter::NEAREST,
        _ => Filter::LINEAR,
    };
    let moved = &info["extensions"]["KHR_texture_transform"];
    let uv_set = whole(&moved["texCoord"]).or(whole(&info["texCoord"]));
    MapSampling {
        uv_set: uv_set.unwrap_or(0) as u32,
        // The angle turns the coordinates counter-clockwise as seen, and v points down.
        transform: Affine2::from_scale_angle_translation(
            factors(&moved["scale"], [1.0; 2]).into(),
            -factor(&moved["rotation"], 0.0),
            factors(&moved["offset"], [0.0; 2]).into(),
        ),
        wrap_u: wrap(&sampler["wrapS"]),
        wrap_v: wrap(&sampler["wrapT"]),
        mag_filter: filter(&sampler["magFilter"]),
        min_filter: filter(&sampler["minFilter"]),
        mip_filter: match sampler["minFilter"].as_u64() {
            Some(NEAREST | LINEAR) => None,
            Some(NEAREST_MIPMAP_NEAREST | LINEAR_MIPMAP_NEAREST) => {
                Some(SamplerMipmapMode::NEAREST)
            }
            _ => Some(SamplerMipmapMode::LINEAR),
        },
        ..MapSampling::default()
    }
}

fn image(
    data: &Data,
    index: usize,
    is_data: bool,
    companions: &mut Companions,
) -> Option<Arc<Texture>> {
    let image = &data.document["images"][index];
    let uri = image["uri"].as_str();
    let name = match uri.filter(|uri| !uri.starts_with("data:") && !uri.trim().is_empty()) {
        Some(file) => file.to_owned(),
        None => format!("image {index}"),
    };
    companions.texture_from(&name, is_data, |companions| {
        let bytes: Cow<[u8]> = match uri {
            Some(uri) => read_uri(uri, companions)?.into(),
            None => {
                let view = index_of(&image["bufferView"]).context("it has no data")?;
                data.view(view)?.bytes.into()
            }
        };
        images::read(&bytes, Role::OnModel)
    })
}

/// `None` if `info` is absent, or with a warning if its image cannot be read.
pub(super) fn read(
    data: &Data,
    info: &Value,
    is_data: bool,
    companions: &mut Companions,
) -> Option<Map> {
    let index = whole(&info["index"])?;
    let texture = &data.document["textures"][index];
    let extensions = &texture["extensions"];
    // Where there are several, the core's PNG or JPEG is the fallback.
    let sources = [
        &extensions["KHR_texture_basisu"],
        &extensions["EXT_texture_webp"],
        &extensions["MSFT_texture_dds"],
        texture,
    ];
    let sources = sources.map(|owner| whole(&owner["source"]));
    if sources.iter().all(Option::is_none) {
        companions.warn(format!(
            "texture {index} is left out: it has no image in a format that is read"
        ));
    }
    let mut sources = sources.into_iter().flatten();
    let sampler =
        whole(&texture["sampler"]).map_or(&Value::Null, |at| &data.document["samplers"][at]);
    Some(Map {
        texture: sources.find_map(|source| image(data, source, is_data, companions))?,
        sampling: sampling(info, sampler),
    })
}
