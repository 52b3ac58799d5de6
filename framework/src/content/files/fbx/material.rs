//! FBX materials. `ufbx` maps each program's own kind to one physically based set of properties.

use super::{
    super::{
        Companions,
        images::{self, Role},
        maps::{self, Channel, Map, RoughnessMap},
    },
    affine,
};
use crate::content::{AlphaMode, MapKind, MapSampling, Material};
use ash::vk::SamplerAddressMode;
use glam::{Affine2, Vec3, dvec3};
use std::collections::HashSet;
use ufbx::{MaterialMap, ShaderType};

fn scalar(property: &MaterialMap, default: f32) -> f32 {
    let value = property.value_vec4.x as f32;
    if property.has_value && value.is_finite() {
        value
    } else {
        default
    }
}

fn color(property: &MaterialMap, default: Vec3) -> Vec3 {
    let ufbx::Vec4 { x, y, z, .. } = property.value_vec4;
    let value = dvec3(x, y, z).as_vec3();
    if property.has_value && value.is_finite() {
        value.max(Vec3::ZERO)
    } else {
        default
    }
}

fn sampling(texture: &ufbx::Texture) -> MapSampling {
    let wrap = |mode| match mode {
        ufbx::WrapMode::Clamp => SamplerAddressMode::CLAMP_TO_EDGE,
        ufbx::WrapMode::Repeat => SamplerAddressMode::REPEAT,
    };
    // FBX's "UV transform" is applied to the coordinates, as glTF's is.
    let moved = affine(&texture.texture_to_uv);
    let columns = [
        moved.matrix3.x_axis,
        moved.matrix3.y_axis,
        moved.translation,
    ];
    let [x, y, offset] = columns.map(|column| column.truncate().as_vec2());
    let transform = maps::with_v_down(Affine2::from_cols(x, y, offset));
    MapSampling {
        transform: if texture.has_uv_transform && transform.is_finite() {
            transform
        } else {
            Affine2::IDENTITY
        },
        wrap_u: wrap(texture.wrap_u),
        wrap_v: wrap(texture.wrap_v),
        ..MapSampling::default()
    }
}

/// Reads one material's maps, and remembers which.
struct Maps<'a, 'b> {
    companions: &'a mut Companions<'b>,
    /// The name of the coordinates that the first map reads.
    uv_set: Option<String>,
    used: HashSet<u32>,
}

impl Maps<'_, '_> {
    fn read(&mut self, property: &MaterialMap, is_data: bool) -> Option<Map> {
        let outer = property
            .texture
            .as_ref()
            .filter(|_| property.texture_enabled)?;
        self.used.insert(outer.element.element_id);
        let name = &outer.element.name;
        let Some(file) = outer.file_textures.first() else {
            self.companions
                .warn(format!("texture `{name}` is left out: it has no image"));
            return None;
        };
        if outer.file_textures.len() > 1 {
            self.companions.warn(format!(
                "all but the first layer of texture `{name}` are left out"
            ));
        }
        let uv_set = if file.uv_set == "default" {
            ""
        } else {
            &file.uv_set
        };
        let first_set = self.uv_set.get_or_insert_with(|| uv_set.into());
        if !uv_set.is_empty() && !first_set.is_empty() && first_set != uv_set {
            self.companions.warn(format!(
                "texture `{name}` is left out: it reads a second set of coordinates"
            ));
            return None;
        }

        let paths = [&file.relative_filename, &file.absolute_filename];
        let found = paths
            .into_iter()
            .find(|path| self.companions.find(path).is_some());
        let texture = if file.content.is_empty() {
            let named = paths.into_iter().find(|path| !path.is_empty());
            self.companions
                .texture(found.or(named).unwrap_or(name), is_data)
        } else {
            let name = format!(
                "{} (embedded image {})",
                file.relative_filename, file.file_index
            );
            self.companions.texture_from(&name, is_data, |_| {
                images::read(&file.content, Role::OnModel)
            })
        };
        Some(Map {
            texture: texture?,
            sampling: sampling(file),
        })
    }
}

/// How opaque a material is. The classic kinds have a transparency's factor and colour, of which Maya
/// uses the one and 3ds Max the other, and newer exporters add the result as `Opacity`.
fn opacity(source: &ufbx::Material) -> f32 {
    let pbr = &source.pbr;
    if !matches!(
        source.shader_type,
        ShaderType::FbxLambert | ShaderType::FbxPhong | ShaderType::Unknown
    ) {
        return scalar(&pbr.opacity, 1.0);
    }
    if let Some(stated) = ufbx::find_prop(&source.element.props, "Opacity") {
        return stated.value_vec4.x as f32;
    }
    let tint = color(&source.fbx.transparency_color, Vec3::ZERO).element_sum() / 3.0;
    let transparency = scalar(&source.fbx.transparency_factor, 0.0) * tint;
    // Nobody means to be invisible.
    if transparency < 1.0 {
        1.0 - transparency
    } else {
        1.0
    }
}

/// The material, and the name of the coordinates that its maps read.
pub(super) fn read(source: &ufbx::Material, companions: &mut Companions) -> (Material, String) {
    let pbr = &source.pbr;
    let name = &source.element.name;
    let alpha = Some(opacity(source))
        .filter(|it| it.is_finite())
        .unwrap_or(1.0)
        .clamp(0.0, 1.0);
    let weight = Some(scalar(&pbr.base_factor, 1.0))
        .filter(|&it| it > 0.0)
        .unwrap_or(1.0);
    let mut material = Material {
        name: name.to_string(),
        color: (color(&pbr.base_color, Vec3::splat(0.8)) * weight).extend(alpha),
        metallic: scalar(&pbr.metalness, 0.0).clamp(0.0, 1.0),
        roughness: scalar(&pbr.roughness, 0.8).clamp(0.0, 1.0),
        emissive: color(&pbr.emission_color, Vec3::ZERO) * scalar(&pbr.emission_factor, 1.0),
        unlit: source.features.unlit.enabled,
        alpha_mode: if alpha < 1.0 {
            AlphaMode::Blend
        } else {
            AlphaMode::Opaque
        },
        double_sided: true,
        ..Material::default()
    };
    let layers = [
        ("coat", &pbr.coat_factor),
        ("sheen", &pbr.sheen_factor),
        ("subsurface scattering", &pbr.subsurface_factor),
        ("anisotropy", &pbr.specular_anisotropy),
    ];
    let transmission =
        source.features.pbr.enabled && source.shader_type != ShaderType::BlenderPhong;
    let transmission = transmission.then_some(("transmission", &pbr.transmission_factor));
    for (layer, amount) in layers.into_iter().chain(transmission) {
        if scalar(amount, 0.0) > 0.0 {
            companions.warn(format!("the {layer} of material `{name}` is left out"));
        }
    }

    let mut maps = Maps {
        companions,
        uv_set: None,
        used: HashSet::new(),
    };
    add_maps(source, &mut material, &mut maps);
    for binding in &source.textures {
        if !maps.used.contains(&binding.texture.element.element_id) {
            let property = &binding.material_prop;
            maps.companions.warn(format!(
                "the {property} map of material `{name}` is left out"
            ));
        }
    }
    (material, maps.uv_set.unwrap_or_default())
}

/// In FBX a map takes the place of its property's value.
fn add_maps(source: &ufbx::Material, material: &mut Material, maps: &mut Maps) {
    let ufbx::Material { pbr, fbx, .. } = source;
    if let Some(map) = maps.read(&pbr.base_color, false) {
        map.store(material, MapKind::Color);
        material.color = Vec3::ONE.extend(material.color.w);
    }
    let opacities = [
        &pbr.opacity,
        &fbx.transparency_color,
        &fbx.transparency_factor,
    ];
    let file_of = |it: &MaterialMap| Some(it.texture.as_ref()?.file_textures.first()?.file_index);
    if let Some(property) = opacities.into_iter().find(|it| it.texture.is_some())
        && let Some(map) = maps.read(property, true)
    {
        let is_color_map = file_of(property) == file_of(&pbr.base_color);
        let channel = Channel::for_opacity(&map.texture, is_color_map);
        material.color.w = 1.0;
        maps::set_opacity(material, &map, channel, maps.companions);
    }
    if let Some(map) = maps
        .read(&pbr.normal_map, true)
        .or_else(|| maps.read(&fbx.bump, true))
    {
        maps::set_bumps(material, map, maps.companions);
        material.normal_scale = Some(scalar(&fbx.bump_factor, 1.0))
            .filter(|&it| it != 0.0)
            .unwrap_or(1.0);
    }
    if let Some(map) = maps.read(&pbr.emission_color, false) {
        map.store(material, MapKind::Emissive);
        material.emissive = Vec3::ZERO;
        material.emissive_texture_factor = Vec3::splat(scalar(&pbr.emission_factor, 1.0));
    }
    if let Some(map) = maps.read(&pbr.ambient_occlusion, true) {
        map.store(material, MapKind::Occlusion);
    }

    // A Phong material's map holds its exponent, which is greater where it is smoother.
    let is_gloss = source.shader_type == ShaderType::FbxPhong;
    let roughness = match maps.read(&pbr.roughness, true) {
        Some(map) => Some(RoughnessMap { map, is_gloss }),
        None => maps.read(&pbr.glossiness, true).map(|map| RoughnessMap {
            map,
            is_gloss: true,
        }),
    };
    let metallic = maps.read(&pbr.metalness, true);
    maps::set_metallic_roughness(material, metallic, roughness, maps.companions);
}
