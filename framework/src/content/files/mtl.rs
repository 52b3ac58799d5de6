//! Wavefront material libraries. A fault in one is a warning, since the shape is still worth showing.

use super::{
    Companions,
    obj::{number, split_keyword, statements},
};
use crate::content::{AlphaMode, Material};
use anyhow::{Result, ensure};
use glam::Vec3;

fn color(words: &str) -> Result<Vec3> {
    let values = words
        .split_whitespace()
        .take(3)
        .map(number)
        .collect::<Result<Vec<_>>>()?;
    ensure!(
        !values.is_empty() && values.iter().all(|value| value.is_finite()),
        "expected a number"
    );
    Ok(if values.len() == 3 {
        Vec3::from_slice(&values)
    } else {
        Vec3::splat(values[0])
    }
    .max(Vec3::ZERO))
}

/// The file's name, which may have spaces, after options such as `-s 1 1 1` and `-clamp on`.
fn map_name(mut rest: &str) -> &str {
    let is_argument = |word: &str| {
        number(word).is_ok() || ["on", "off", "r", "g", "b", "m", "l", "z"].contains(&word)
    };
    while rest.starts_with('-') && !split_keyword(rest).1.is_empty() {
        rest = split_keyword(rest).1;
        while is_argument(split_keyword(rest).0) && !split_keyword(rest).1.is_empty() {
            rest = split_keyword(rest).1;
        }
    }
    rest
}

fn apply(
    material: &mut Material,
    keyword: &str,
    rest: &str,
    folder: &str,
    companions: &mut Companions,
) -> Result<()> {
    let mut map = |is_data| companions.texture(&format!("{folder}{}", map_name(rest)), is_data);
    match keyword {
        "kd" => material.color = color(rest)?.extend(material.color.w),
        "ke" => material.emissive = color(rest)?,
        "d" => material.color.w = color(rest)?.x.min(1.0),
        // Exporters disagree on whether `Tr 1` is clear or opaque, and nobody means to be invisible.
        "tr" if color(rest)?.x < 1.0 => material.color.w = 1.0 - color(rest)?.x,
        "ns" => material.roughness = (2.0 / (color(rest)?.x + 2.0)).powf(0.25),
        "pr" => material.roughness = color(rest)?.x.min(1.0),
        "pm" => material.metallic = color(rest)?.x.min(1.0),
        "map_kd" => material.color_texture = map(false),
        "norm" | "map_kn" => material.normal_texture = map(true),
        _ => {}
    }
    material.alpha_mode = if material.color.w < 1.0 {
        AlphaMode::Blend
    } else {
        AlphaMode::Opaque
    };
    Ok(())
}

pub(super) fn read(text: &str, library: &str, companions: &mut Companions) -> Vec<Material> {
    let folder = &library[..library.rfind(['/', '\\']).map_or(0, |slash| slash + 1)];
    let mut materials = Vec::<Material>::new();
    for (line, statement) in statements(text) {
        let (keyword, rest) = split_keyword(&statement);
        let keyword = keyword.to_ascii_lowercase();
        if keyword == "newmtl" {
            materials.push(Material {
                name: rest.into(),
                ..Material::default()
            });
        } else if let Some(material) = materials.last_mut()
            && let Err(error) = apply(material, &keyword, rest, folder, companions)
        {
            companions.warn(format!("{library}, line {line}: {error}"));
        }
    }
    // Maya writes a black colour where a texture takes its place.
    for material in materials
        .iter_mut()
        .filter(|m| m.color_texture.is_some() && m.color.truncate() == Vec3::ZERO)
    {
        material.color = Vec3::ONE.extend(material.color.w);
    }
    materials
}
