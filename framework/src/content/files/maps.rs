//! Makes glTF's five maps from the ones that other formats and material models have.

use super::Companions;
use crate::content::{AlphaMode, MapKind, MapSampling, Material, Texture};
use ash::vk::Format;
use glam::{Affine2, UVec2, Vec2, Vec3, Vec4, uvec3, vec2, vec3, vec4};
use std::sync::Arc;

/// How far white stands above black in a height map, as a share of the image's width.
const RELIEF: f32 = 1.0 / 32.0;

/// A texture as a file places it: `uv_set` and `transform` are still the file's own.
#[derive(Clone)]
pub(super) struct Map {
    pub texture: Arc<Texture>,
    pub sampling: MapSampling,
}

impl Map {
    pub fn of(material: &Material, kind: MapKind) -> Option<Self> {
        let (texture, sampling) = material.map(kind)?;
        Some(Self {
            texture: texture.clone(),
            sampling,
        })
    }

    pub fn store(self, material: &mut Material, kind: MapKind) {
        material.set_map(kind, Some(self.texture), self.sampling);
    }
}

/// The part of a texel that a map of single numbers uses.
#[derive(Clone, Copy, Debug)]
pub(super) enum Channel {
    Red,
    Green,
    Blue,
    Alpha,
    Brightness,
}

impl Channel {
    pub fn of(self, texel: Vec4) -> f32 {
        match self {
            Self::Red => texel.x,
            Self::Green => texel.y,
            Self::Blue => texel.z,
            Self::Alpha => texel.w,
            Self::Brightness => texel.truncate().dot(vec3(0.2126, 0.7152, 0.0722)),
        }
    }

    /// An opacity map is either the colour map once more, with its alpha, or a grey picture.
    pub fn for_opacity(texture: &Texture, is_color_map: bool) -> Self {
        if is_color_map || survey(texture).any(|texel| texel.w < 0.99) {
            Self::Alpha
        } else {
            Self::Brightness
        }
    }
}

/// Texels from all over the image, enough to tell what kind it is.
fn survey(texture: &Texture) -> impl Iterator<Item = Vec4> {
    const MOST_A_SIDE: u32 = 251;
    let size = texture.size();
    let across = |side: u32| (0..side).step_by(side.div_ceil(MOST_A_SIDE) as usize);
    across(size.y).flat_map(move |y| across(size.x).map(move |x| texture.texel(0, uvec3(x, y, 0))))
}

fn share_of(texture: &Texture, test: impl Fn(Vec4) -> bool) -> f32 {
    survey(texture).filter(|&texel| test(texel)).count() as f32 / survey(texture).count() as f32
}

/// A new map from the texels of two, either of which may be absent and then counts as white. It is placed
/// like the first that is present. `recipe` must name all else that `mix` depends on.
pub(super) fn combine(
    companions: &mut Companions,
    recipe: &str,
    kind: MapKind,
    sources: [Option<&Map>; 2],
    mix: impl Fn(Vec4, Vec4) -> Vec4 + Sync,
) -> Option<Map> {
    let leading = sources.into_iter().flatten().next()?.sampling;
    let mut size = UVec2::ONE;
    let mut key = format!("{recipe} {kind:?}");
    let sources = sources.map(|source| {
        let Map { texture, sampling } = source?;
        let mut from_leading = Affine2::IDENTITY;
        if (sampling.uv_set, sampling.transform) != (leading.uv_set, leading.transform) {
            companions.warn(format!(
                "two maps that become one {} map are placed differently, and may not line up",
                super::coordinates::name_of(kind)
            ));
            let relative = sampling.transform * leading.transform.inverse();
            from_leading = if relative.is_finite() {
                relative
            } else {
                from_leading
            };
        }
        size = size.max(texture.size().truncate());
        key += &format!(" {:p} {sampling:?} {from_leading}", Arc::as_ptr(texture));
        Some((texture, sampling, from_leading))
    });
    key += &format!(" {:?}", sources.map(|source| source.is_some()));

    let format = if kind.is_data() {
        Format::R8G8B8A8_UNORM
    } else {
        Format::R8G8B8A8_SRGB
    };
    let texture = companions.derived(key, || {
        Texture::from_fn(format, size.x, size.y, |uv| {
            let [first, second] = sources.map(|source| {
                source.map_or(Vec4::ONE, |(texture, sampling, from_leading)| {
                    texture.sample_wrapped(sampling, from_leading.transform_point2(uv))
                })
            });
            mix(first, second)
        })
    });
    Some(Map {
        texture,
        sampling: leading,
    })
}

/// Puts an opacity map in the colour map's alpha. One that is nearly all clear or solid becomes a mask,
/// which needs no sorting.
pub(super) fn set_opacity(
    material: &mut Material,
    opacity: &Map,
    channel: Channel,
    companions: &mut Companions,
) {
    let color = Map::of(material, MapKind::Color);
    let merged = combine(
        companions,
        &format!("opacity from {channel:?}"),
        MapKind::Color,
        [color.as_ref(), Some(opacity)],
        |color, opacity| color.with_w(channel.of(opacity)),
    );
    let Some(merged) = merged else { return };
    let seen = share_of(&merged.texture, |texel| texel.w > 0.05);
    let translucent = share_of(&merged.texture, |texel| (0.05..0.95).contains(&texel.w));
    material.alpha_mode = if material.color.w < 1.0 || translucent > 0.25 * seen {
        AlphaMode::Blend
    } else {
        AlphaMode::Mask(0.5)
    };
    merged.store(material, MapKind::Color);
}

/// A grey map of how rough a surface is, or of how smooth.
pub(super) struct RoughnessMap {
    pub map: Map,
    pub is_gloss: bool,
}

/// Packs two grey maps into one. Each takes the place of the material's number.
pub(super) fn set_metallic_roughness(
    material: &mut Material,
    metallic: Option<Map>,
    roughness: Option<RoughnessMap>,
    companions: &mut Companions,
) {
    let is_gloss = roughness.as_ref().is_some_and(|it| it.is_gloss);
    let packed = combine(
        companions,
        &format!("packed, gloss {is_gloss}"),
        MapKind::MetallicRoughness,
        [roughness.as_ref().map(|it| &it.map), metallic.as_ref()],
        |roughness, metallic| {
            let roughness = if is_gloss {
                1.0 - roughness.y
            } else {
                roughness.y
            };
            vec4(1.0, roughness, metallic.z, 1.0)
        },
    );
    let Some(packed) = packed else { return };
    packed.store(material, MapKind::MetallicRoughness);
    if metallic.is_some() {
        material.metallic = 1.0;
    }
    if roughness.is_some() {
        material.roughness = 1.0;
    }
}

/// The roughness whose highlight is as wide as that of a Blinn-Phong exponent (Walter et al., 2007).
pub(super) fn roughness_of_exponent(exponent: f32) -> f32 {
    (2.0 / (exponent.max(0.0) + 2.0)).powf(0.25)
}

/// Sets a non-metal's reflection from a Phong specular colour, in which a half stands for the usual 4%.
pub(super) fn set_phong_specular(material: &mut Material, color: Vec3) {
    let doubled = 2.0 * color.clamp(Vec3::ZERO, Vec3::ONE);
    material.specular = doubled.max_element().min(1.0);
    if material.specular > 0.0 {
        material.specular_color = doubled / material.specular;
    }
}

/// What a file calls a bump or normal map may be either, whatever its keyword, so the texels decide.
pub(super) fn set_bumps(material: &mut Material, map: Map, companions: &mut Companions) {
    let map = with_rebuilt_z(map, companions);
    let is_normal = |texel: Vec4| {
        let vector = texel.truncate() * 2.0 - 1.0;
        let is_gray = texel.truncate().max_element() - texel.truncate().min_element() < 0.05;
        !is_gray && vector.z > -0.05 && (0.7..1.3).contains(&vector.length())
    };
    // The unused parts of an atlas are often black.
    let used = share_of(&map.texture, |texel| texel.truncate().max_element() > 0.05);
    if share_of(&map.texture, is_normal) > 0.6 * used {
        return map.store(material, MapKind::Normal);
    }
    let key = format!("normals of heights {:p}", Arc::as_ptr(&map.texture));
    let texture = companions.derived(key, || normals_of_heights(&map.texture));
    Map { texture, ..map }.store(material, MapKind::Normal);
}

fn normals_of_heights(heights: &Texture) -> Texture {
    let size = heights.size().truncate();
    let step = size.as_vec2().recip();
    let height = |uv: Vec2| Channel::Brightness.of(heights.sample(uv));
    Texture::from_fn(Format::R8G8B8A8_UNORM, size.x, size.y, |uv| {
        let rise = |along: Vec2| height(uv + along * step) - height(uv - along * step);
        // v runs down the image, and a normal map's green points up it.
        let slope = vec2(rise(Vec2::X), -rise(Vec2::Y)) * 0.5 * RELIEF * size.x as f32;
        ((-slope).extend(1.0).normalize() * 0.5 + 0.5).extend(1.0)
    })
}

/// Formats such as BC5 store only x and y of a normal, and leave z to be worked out.
pub(super) fn with_rebuilt_z(map: Map, companions: &mut Companions) -> Map {
    let blue = map.texture.texel(0, uvec3(0, 0, 0)).z;
    let lacks_z = blue < 0.51
        && survey(&map.texture).all(|texel| texel.z == blue)
        && survey(&map.texture).any(|texel| texel.x != blue);
    if !lacks_z {
        return map;
    }
    let with_z = |texel: Vec4, _| {
        let xy = vec2(texel.x, texel.y) * 2.0 - 1.0;
        texel.with_z((1.0 - xy.length_squared()).max(0.0).sqrt() * 0.5 + 0.5)
    };
    combine(companions, "z", MapKind::Normal, [Some(&map), None], with_z).unwrap_or(map)
}

/// `transform` moves coordinates whose v runs up the image; the result does the same to ours.
pub(super) fn with_v_down(transform: Affine2) -> Affine2 {
    let flip = Affine2::from_cols(Vec2::X, Vec2::NEG_Y, Vec2::Y);
    flip * transform * flip
}
