//! glTF materials, and the extensions that are named when they are left out.

use super::{Gltf, assert_near, assert_refused, assert_warns, data_uri, sample, texel};
use crate::content::{AlphaMode, MapKind, Model, color::to_linear};
use ash::vk::{Filter, SamplerAddressMode, SamplerMipmapMode};
use glam::{Vec2, Vec3};
use serde_json::{Value, json};

const MIDDLE: [f32; 2] = [0.5; 2];

fn transformed(texture: usize, transform: Value) -> Value {
    json!({ "index": texture, "extensions": { "KHR_texture_transform": transform } })
}

/// Has every map, on two sets of coordinates.
pub(super) fn with_all_maps() -> Gltf {
    let mut file = Gltf::triangle();
    file.attribute("TEXCOORD_1", &[[0.5, 0.5], [0.5, 0.75], [0.25, 0.5]]);
    let texture = file.texture([64, 128, 192, 255]);
    file.0["textures"][texture]["sampler"] = 0.into();
    file.0["samplers"] =
        json!([{ "wrapS": 33071, "wrapT": 33648, "magFilter": 9728, "minFilter": 9985 }]);
    file.0["materials"][0] = json!({
        "pbrMetallicRoughness": {
            "baseColorTexture": transformed(texture, json!({ "offset": [0.5, 0], "scale": [2, 2] })),
            "metallicRoughnessTexture": transformed(texture, json!({ "rotation": std::f32::consts::FRAC_PI_2 })),
        },
        "normalTexture": { "index": texture, "scale": 0.25, "texCoord": 1 },
        "occlusionTexture": { "index": texture, "strength": 0.5, "texCoord": 1 },
        "emissiveTexture": { "index": texture }, "emissiveFactor": [1, 0.5, 0],
        "alphaMode": "MASK", "alphaCutoff": 0.75,
        "extensions": {
            "KHR_materials_emissive_strength": { "emissiveStrength": 4 }, "KHR_materials_ior": { "ior": 2 },
            "KHR_materials_specular": { "specularFactor": 0.5 }, "KHR_materials_unlit": {},
        },
    });
    file
}

/// Where a map is sampled at one of the first primitive's vertices.
fn coordinates(model: &Model, kind: MapKind, vertex: usize) -> Vec2 {
    let primitive = &model.primitives[0];
    let (_, sampling) = model.materials[0].map(kind).unwrap();
    sampling.transform.transform_point2(match sampling.uv_set {
        0 => primitive.mesh.vertices[vertex].uv,
        _ => primitive.second_uvs[vertex],
    })
}

#[test]
fn colours_are_srgb_and_the_other_maps_are_data() {
    let model = with_all_maps().read();
    let material = &model.materials[0];
    let stored = [64.0, 128.0, 192.0].map(|byte| byte / 255.0);
    for kind in MapKind::CORE {
        let expected = if kind.is_data() {
            stored
        } else {
            stored.map(to_linear)
        };
        assert_near(texel(material, kind, MIDDLE).truncate(), expected, 1e-5);
    }
    assert_eq!(material.emissive_factor(), Vec3::new(4.0, 2.0, 0.0));
    assert_eq!(
        material.emissive,
        Vec3::ZERO,
        "a demo without the map would glow all over"
    );
    let numbers = [
        material.normal_scale,
        material.occlusion_strength,
        material.ior,
        material.specular,
    ];
    assert_eq!(numbers, [0.25, 0.5, 2.0, 0.5]);
    assert!(material.unlit && material.alpha_mode == AlphaMode::Mask(0.75));
    assert_warns(&model.warnings, &[]);
}

#[test]
fn each_map_has_its_own_sampler_set_and_transform() {
    let model = with_all_maps().read();
    let sampling = model.materials[0].color_sampling;
    assert_eq!(sampling.wrap_u, SamplerAddressMode::CLAMP_TO_EDGE);
    assert_eq!(sampling.wrap_v, SamplerAddressMode::MIRRORED_REPEAT);
    assert_eq!(
        [sampling.mag_filter, sampling.min_filter],
        [Filter::NEAREST, Filter::LINEAR]
    );
    assert_eq!(sampling.mip_filter, Some(SamplerMipmapMode::NEAREST));

    // The second vertex has (1, 0) in the first set.
    let vertex = model.primitives[0].mesh.vertices[1];
    assert_near(vertex.uv, [2.5, 0.0], 1e-6);
    assert_near(coordinates(&model, MapKind::Color, 1), [2.5, 0.0], 1e-6);
    assert_near(coordinates(&model, MapKind::Emissive, 1), [1.0, 0.0], 1e-6);
    assert_near(
        coordinates(&model, MapKind::MetallicRoughness, 1),
        [0.0, -1.0],
        1e-6,
    );
    assert_near(
        coordinates(&model, MapKind::Occlusion, 1),
        [0.5, 0.75],
        1e-6,
    );
    // In the normal map's set, u falls as y rises.
    assert_near(vertex.tangent.truncate(), [0.0, -1.0, 0.0], 1e-5);
}

#[test]
fn a_flattening_transform_spares_the_other_maps_and_a_third_set_is_named() {
    let mut file = Gltf::triangle();
    let texture = file.texture([255; 4]);
    file.0["materials"][0] = json!({
        "pbrMetallicRoughness": { "baseColorTexture": transformed(texture, json!({ "scale": [0, 0] })) },
        "emissiveTexture": { "index": texture }, "occlusionTexture": { "index": texture, "texCoord": 2 },
    });
    let model = file.read();
    assert_near(coordinates(&model, MapKind::Emissive, 1), [1.0, 0.0], 1e-6);
    assert_warns(&model.warnings, &["occlusion map"]);
}

#[test]
fn specular_glossiness_becomes_metal_and_roughness() {
    let convert = |file: &mut Gltf, older: Value| {
        file.0["materials"][0] =
            json!({ "extensions": { "KHR_materials_pbrSpecularGlossiness": older } });
        file.read().materials.remove(0)
    };
    let mut file = Gltf::triangle();
    let plastic = json!({ "diffuseFactor": [0.8, 0.1, 0.1, 1], "specularFactor": [0.04, 0.04, 0.04], "glossinessFactor": 0.75 });
    let plastic = convert(&mut file, plastic);
    assert_near(plastic.color, [0.8, 0.1, 0.1, 1.0], 1e-3);
    assert_near([plastic.metallic, plastic.roughness], [0.0, 0.25], 1e-3);

    let black = file.texture([0, 0, 0, 255]);
    let gold = file.texture([255, 226, 155, 204]);
    let maps = json!({ "diffuseTexture": { "index": black }, "specularGlossinessTexture": { "index": gold } });
    let gold = convert(&mut file, maps);
    let expected = [255.0, 226.0, 155.0].map(|byte| to_linear(byte / 255.0));
    assert_near(
        (gold.color * texel(&gold, MapKind::Color, MIDDLE)).truncate(),
        expected,
        0.01,
    );
    let packed = texel(&gold, MapKind::MetallicRoughness, MIDDLE);
    assert_near(
        [gold.roughness * packed.y, gold.metallic * packed.z],
        [0.2, 1.0],
        0.01,
    );
}

#[test]
fn transmission_blends_except_through_metal() {
    let mut file = Gltf::triangle();
    file.0["materials"][0]["extensions"] =
        json!({ "KHR_materials_transmission": { "transmissionFactor": 1 } });
    assert_eq!(file.read().materials[0].alpha_mode, AlphaMode::Opaque);

    file.0["materials"][0]["pbrMetallicRoughness"] = json!({ "metallicFactor": 0 });
    let glass = file.read();
    assert_eq!(glass.materials[0].alpha_mode, AlphaMode::Blend);
    assert_near([glass.materials[0].color.w], [0.2], 1e-6);
    assert_warns(&glass.warnings, &["KHR_materials_transmission"]);

    let half = json!({ "index": file.texture([128, 0, 0, 255]) });
    file.0["materials"][0]["extensions"]["KHR_materials_transmission"]["transmissionTexture"] =
        half;
    assert_near(
        texel(&file.read().materials[0], MapKind::Color, MIDDLE),
        [1.0, 1.0, 1.0, 0.6],
        0.01,
    );
}

#[test]
fn a_basis_texture_is_preferred_to_its_fallback() {
    let mut file = Gltf::triangle();
    let texture = file.texture([0; 4]);
    let image = file.push("images", json!({ "uri": data_uri(&sample("uastc.ktx2")) }));
    file.0["textures"][texture]["extensions"] =
        json!({ "KHR_texture_basisu": { "source": image } });
    file.0["materials"][0]["pbrMetallicRoughness"] =
        json!({ "baseColorTexture": { "index": texture } });
    let red = texel(&file.read().materials[0], MapKind::Color, [0.25; 2]);
    assert_near(red, [0.716, 0.021, 0.021, 1.0], 0.01);
}

#[test]
fn an_extension_that_is_not_read_is_named_wherever_it_is() {
    let mut file = Gltf::triangle();
    file.0["extensionsUsed"] = json!(["KHR_lights_punctual", "KHR_xmp_json_ld"]);
    file.0["extensionsRequired"] = json!(["KHR_materials_sheen"]);
    file.primitive()["extensions"] = json!({ "EXT_unlisted": {} });
    file.0["extras"] = json!({ "extensions": { "not_one": {} } });
    file.0["materials"][0]["extensions"] =
        json!({ "KHR_materials_specular": { "specularTexture": { "index": 0 } } });
    let names = [
        "KHR_lights_punctual",
        "KHR_materials_sheen",
        "EXT_unlisted",
        "specularTexture",
    ];
    assert_warns(&file.read().warnings, &names);

    file.0["extensionsRequired"] = json!(["EXT_new_compression"]);
    assert_refused(file.try_read(), "EXT_new_compression");
}
