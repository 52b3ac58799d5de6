//! Set 1 for each material: the skin shader's four maps, or the one texture of hair or wings.

use super::art::fairy::maps::{self, SkinMaps};
use crate::kit::{inputs::character::color_set, vulkan::sampled};
use vkfx_framework::prelude::*;

fn skin_set(gpu: &Gpu, name: &str, maps: &SkinMaps) -> Result<DescriptorSet> {
    let named = [
        ("color", &maps.color),
        ("bump", &maps.bump),
        ("blood", &maps.blood),
        ("transmission", &maps.transmission),
    ];
    let bindings = (0..).zip(named).map(|(index, (map, texture))| {
        sampled::repeating(gpu, index, &format!("{name}-{map}"), texture)
    });
    gpu.create_descriptor_set(name, &bindings.collect::<Result<Vec<_>>>()?)
}

/// In the order of the fairy's materials.
pub fn fairy(gpu: &Gpu) -> Result<Vec<DescriptorSet>> {
    Ok(vec![
        skin_set(gpu, "skin", &maps::SKIN.get())?,
        skin_set(gpu, "leaf", &maps::LEAF.get())?,
        color_set(gpu, "strands", Some(&maps::STRANDS.get()))?,
        color_set(gpu, "wing", Some(&maps::WING.get()))?,
    ])
}

/// A user's materials keep their colour textures, and get plain skin for everything else.
pub fn of(gpu: &Gpu, model: &Model) -> Result<Vec<DescriptorSet>> {
    const FRONT_SPECULAR: f32 = 0.02;
    let plain = |texel: Vec4| Texture::from_texels(vk::Format::R16G16B16A16_SFLOAT, 1, 1, &[texel]);
    let with_specular = |texture: &Texture| {
        let texel = |uv| texture.sample(uv).with_w(FRONT_SPECULAR);
        Texture::from_fn(
            vk::Format::R8G8B8A8_SRGB,
            texture.size().x,
            texture.size().y,
            texel,
        )
        .with_mips()
    };
    let maps = model.materials.iter().map(|material| SkinMaps {
        color: material
            .color_texture
            .as_deref()
            .map_or_else(|| plain(Vec3::ONE.extend(FRONT_SPECULAR)), with_specular),
        bump: plain(vec4(0.5, 0.5, 1.0, 0.08)),
        blood: plain(vec4(1.0, 0.25, 0.1, 1.0)),
        transmission: plain(vec4(0.02, 0.1, 0.01, 0.6)),
    });
    maps.map(|maps| skin_set(gpu, "skin", &maps)).collect()
}
