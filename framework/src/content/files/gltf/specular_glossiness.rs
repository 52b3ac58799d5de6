//! `KHR_materials_pbrSpecularGlossiness`, converted by the method that Khronos gives with the extension.

use super::{
    super::{Companions, maps},
    accessor::Data,
    material::{factor, factors},
    texture,
};
use crate::content::{MapKind, Material};
use glam::{Vec3, Vec4, vec3, vec4};
use serde_json::Value;

/// What a non-metal reflects head-on.
const DIELECTRIC: f32 = 0.04;

fn brightness(color: Vec3) -> f32 {
    (color * color).dot(vec3(0.299, 0.587, 0.114)).sqrt()
}

/// The base colour and the share of metal that reflect as much, diffusely and specularly, as these two.
fn to_metallic(diffuse: Vec3, specular: Vec3) -> (Vec3, f32) {
    let diffused = diffuse * (1.0 - specular.max_element()) / (1.0 - DIELECTRIC);
    // diffused = base (1 − metallic) and specular = mix(DIELECTRIC, base, metallic) give a quadratic.
    let linear = brightness(diffused) + brightness(specular) - 2.0 * DIELECTRIC;
    let constant = DIELECTRIC - brightness(specular);
    let root = (linear * linear - 4.0 * DIELECTRIC * constant)
        .max(0.0)
        .sqrt();
    let metallic = if constant >= 0.0 {
        0.0
    } else {
        ((root - linear) / (2.0 * DIELECTRIC)).clamp(0.0, 1.0)
    };
    let from_diffuse = diffused / (1.0 - metallic).max(1e-4);
    let from_specular = (specular - DIELECTRIC * (1.0 - metallic)) / metallic.max(1e-4);
    let base = from_diffuse.lerp(from_specular, metallic * metallic);
    (base.clamp(Vec3::ZERO, Vec3::ONE), metallic)
}

pub(super) fn convert(
    data: &Data,
    source: &Value,
    material: &mut Material,
    companions: &mut Companions,
) {
    let diffuse = Vec4::from(factors(&source["diffuseFactor"], [1.0; 4]));
    let specular = Vec3::from(factors(&source["specularFactor"], [1.0; 3]));
    let gloss = factor(&source["glossinessFactor"], 1.0);
    let diffuse_map = texture::read(data, &source["diffuseTexture"], false, companions);
    let specular_map = texture::read(
        data,
        &source["specularGlossinessTexture"],
        false,
        companions,
    );

    // Without a specular map, a non-metal keeps its diffuse map as it is.
    let is_non_metal = brightness(specular) <= DIELECTRIC * 1.001;
    if specular_map.is_none() && (diffuse_map.is_none() || is_non_metal) {
        let (base, metallic) = to_metallic(diffuse.truncate(), specular);
        material.color = base.extend(diffuse.w);
        material.metallic = metallic;
        material.roughness = 1.0 - gloss;
        if is_non_metal {
            material.specular = (brightness(specular) / DIELECTRIC).min(1.0);
        }
        if let Some(map) = diffuse_map {
            map.store(material, MapKind::Color);
        }
        return;
    }

    let converted = |diffuse_texel: Vec4, specular_texel: Vec4| {
        to_metallic(
            (diffuse_texel * diffuse).truncate(),
            specular_texel.truncate() * specular,
        )
    };
    let recipe = format!("specular-glossiness {diffuse} {specular} {gloss}");
    let sources = [diffuse_map.as_ref(), specular_map.as_ref()];
    let color = maps::combine(
        companions,
        &recipe,
        MapKind::Color,
        sources,
        |diffuse, specular| {
            let (base, _) = converted(diffuse, specular);
            base.extend(diffuse.w)
        },
    );
    let packed = maps::combine(
        companions,
        &recipe,
        MapKind::MetallicRoughness,
        sources,
        |diffuse, specular| {
            let (_, metallic) = converted(diffuse, specular);
            vec4(1.0, 1.0 - gloss * specular.w, metallic, 1.0)
        },
    );
    material.color = Vec3::ONE.extend(diffuse.w);
    material.metallic = 1.0;
    material.roughness = 1.0;
    if let (Some(color), Some(packed)) = (color, packed) {
        color.store(material, MapKind::Color);
        packed.store(material, MapKind::MetallicRoughness);
    }
}
