//! glTF materials, with the extensions that change their metallic-roughness model.

use super::{
    super::{
        Companions,
        maps::{self, Map},
    },
    accessor::Data,
    doubles, specular_glossiness, texture,
};
use crate::content::{AlphaMode, MapKind, Material};
use glam::{Vec3, Vec4};
use serde_json::Value;

/// Clear glass keeps this much opacity when it is drawn by blending, so that it and its highlights show.
const GLASS_OPACITY: f32 = 0.2;

pub(super) fn factor(value: &Value, default: f32) -> f32 {
    let number = value.as_f64().map(|number| number as f32);
    number.filter(|it| it.is_finite()).unwrap_or(default)
}

pub(super) fn factors<const N: usize>(value: &Value, default: [f32; N]) -> [f32; N] {
    let numbers = doubles::<N>(value).map(|numbers| numbers.map(|number| number as f32));
    let are_finite = |numbers: &[f32; N]| numbers.iter().all(|number| number.is_finite());
    numbers.filter(are_finite).unwrap_or(default)
}

pub(super) fn read(data: &Data, source: &Value, companions: &mut Companions) -> Material {
    let extensions = &source["extensions"];
    let specular = &extensions["KHR_materials_specular"];
    let mut material = Material {
        name: source["name"].as_str().unwrap_or_default().into(),
        normal_scale: factor(&source["normalTexture"]["scale"], 1.0),
        occlusion_strength: factor(&source["occlusionTexture"]["strength"], 1.0),
        // An index of 0 stands for an infinite one, which reflects everything.
        ior: match factor(&extensions["KHR_materials_ior"]["ior"], 1.5) {
            0.0 => 1e6,
            ior => ior.max(1.0),
        },
        specular: factor(&specular["specularFactor"], 1.0),
        specular_color: factors(&specular["specularColorFactor"], [1.0; 3]).into(),
        unlit: extensions["KHR_materials_unlit"].is_object(),
        alpha_mode: match source["alphaMode"].as_str() {
            None | Some("OPAQUE") => AlphaMode::Opaque,
            Some("BLEND") => AlphaMode::Blend,
            Some("MASK") => AlphaMode::Mask(factor(&source["alphaCutoff"], 0.5)),
            Some(other) => {
                companions.warn(format!("the alpha mode `{other}` is left out"));
                AlphaMode::Opaque
            }
        },
        double_sided: source["doubleSided"] == true,
        ..Material::default()
    };
    for name in ["specularTexture", "specularColorTexture"] {
        if specular[name].is_object() {
            companions.warn(format!("the {name} of KHR_materials_specular is left out"));
        }
    }

    let older = &extensions["KHR_materials_pbrSpecularGlossiness"];
    if older.is_object() {
        specular_glossiness::convert(data, older, &mut material, companions);
    } else {
        let core = &source["pbrMetallicRoughness"];
        material.color = factors(&core["baseColorFactor"], [1.0; 4]).into();
        material.metallic = factor(&core["metallicFactor"], 1.0);
        material.roughness = factor(&core["roughnessFactor"], 1.0);
        for (kind, name) in [
            (MapKind::Color, "baseColorTexture"),
            (MapKind::MetallicRoughness, "metallicRoughnessTexture"),
        ] {
            if let Some(map) = texture::read(data, &core[name], kind.is_data(), companions) {
                map.store(&mut material, kind);
            }
        }
    }
    if let Some(map) = texture::read(data, &source["normalTexture"], true, companions) {
        maps::with_rebuilt_z(map, companions).store(&mut material, MapKind::Normal);
    }
    if let Some(map) = texture::read(data, &source["occlusionTexture"], true, companions) {
        map.store(&mut material, MapKind::Occlusion);
    }

    let strength = &extensions["KHR_materials_emissive_strength"]["emissiveStrength"];
    let glow = Vec3::from(factors(&source["emissiveFactor"], [0.0; 3])) * factor(strength, 1.0);
    if !source["emissiveTexture"].is_object() {
        material.emissive = glow;
    } else if let Some(map) = texture::read(data, &source["emissiveTexture"], false, companions) {
        map.store(&mut material, MapKind::Emissive);
        material.emissive_texture_factor = glow;
    }
    blend_transmission(
        data,
        &extensions["KHR_materials_transmission"],
        &mut material,
        companions,
    );
    material
}

/// Lets as much of the background through as the surface would transmit: none through metal, and less
/// through dark glass than through clear.
fn blend_transmission(
    data: &Data,
    extension: &Value,
    material: &mut Material,
    companions: &mut Companions,
) {
    let transmission = factor(&extension["transmissionFactor"], 0.0).clamp(0.0, 1.0);
    let is_partly_metal = material.metallic_roughness_texture.is_some();
    let non_metal = if is_partly_metal {
        1.0
    } else {
        1.0 - material.metallic.clamp(0.0, 1.0)
    };
    let brightness = material.color.truncate().element_sum().clamp(0.0, 3.0) / 3.0;
    let passed = transmission * non_metal * (1.0 - GLASS_OPACITY) * (0.5 + 0.5 * brightness);
    if passed <= 0.0 {
        return;
    }
    companions.warn("KHR_materials_transmission is drawn by blending; its refraction, blur and tint are left out");

    let stated_mode = std::mem::replace(&mut material.alpha_mode, AlphaMode::Blend);
    let stated_alpha = std::mem::replace(&mut material.color.w, 1.0);
    let coverage = move |texel: Vec4| match stated_mode {
        AlphaMode::Opaque => 1.0,
        AlphaMode::Mask(cutoff) => f32::from(texel.w * stated_alpha >= cutoff),
        AlphaMode::Blend => texel.w * stated_alpha,
    };
    let mut amount = texture::read(data, &extension["transmissionTexture"], true, companions);
    let metallic = material.metallic;
    if let Some(metal) = Map::of(material, MapKind::MetallicRoughness).filter(|_| metallic > 0.0) {
        amount = maps::combine(
            companions,
            &format!("transmission beside {metallic} of metal"),
            MapKind::Occlusion,
            [amount.as_ref(), Some(&metal)],
            |amount, metal| Vec4::splat(amount.x * (1.0 - metal.z * metallic)),
        );
    }
    let merged = maps::combine(
        companions,
        &format!("transmission of {passed}, {stated_mode:?} {stated_alpha}"),
        MapKind::Color,
        [Map::of(material, MapKind::Color).as_ref(), amount.as_ref()],
        |color, amount| color.with_w(coverage(color) * (1.0 - passed * amount.x)),
    );
    match merged {
        Some(map) => map.store(material, MapKind::Color),
        None => material.color.w = coverage(Vec4::ONE) * (1.0 - passed),
    }
}
