//! What a surface looks like, in glTF's metallic-roughness terms. Every reader converts to these.

use super::Texture;
use crate::sealed::MoreToCome;
use ash::vk;
use glam::{Affine2, Vec2, Vec3, Vec4};
use std::sync::Arc;

/// How a material's alpha is used.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum AlphaMode {
    /// It is ignored.
    #[default]
    Opaque,
    /// Fragments below this alpha are discarded.
    Mask(f32),
    /// It blends.
    Blend,
}

/// What one of a material's textures says about the surface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MapKind {
    /// Colour and alpha, which multiply [`Material::color`].
    Color,
    /// A tangent-space normal, whose x and y are multiplied by [`Material::normal_scale`].
    Normal,
    /// Green multiplies [`Material::roughness`], and blue [`Material::metallic`].
    MetallicRoughness,
    /// A colour that multiplies [`Material::emissive_factor`].
    Emissive,
    /// Red is the share of indirect light that arrives; see [`Material::occlusion_strength`].
    Occlusion,
}

impl MapKind {
    /// The five maps of glTF's core.
    pub const CORE: [Self; 5] = [
        Self::Color,
        Self::Normal,
        Self::MetallicRoughness,
        Self::Emissive,
        Self::Occlusion,
    ];

    /// Whether the texels are numbers, rather than colours that files store as sRGB.
    pub fn is_data(self) -> bool {
        !matches!(self, Self::Color | Self::Emissive)
    }
}

/// Where and how a map is sampled. The default repeats, is trilinear, and reads `Vertex::uv` as it is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct MapSampling {
    /// 0 for [`Vertex::uv`](super::Vertex::uv), and 1 for [`Primitive::second_uvs`](super::Primitive::second_uvs).
    pub uv_set: u32,
    /// From that set to the map's own coordinates. A colour map from a file always has set 0 and the
    /// identity, because the readers put its final coordinates in `Vertex::uv`.
    pub transform: Affine2,
    pub wrap_u: vk::SamplerAddressMode,
    pub wrap_v: vk::SamplerAddressMode,
    pub mag_filter: vk::Filter,
    pub min_filter: vk::Filter,
    /// `None` if only the largest level is to be sampled.
    pub mip_filter: Option<vk::SamplerMipmapMode>,
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl Default for MapSampling {
    fn default() -> Self {
        Self {
            uv_set: 0,
            transform: Affine2::IDENTITY,
            wrap_u: vk::SamplerAddressMode::REPEAT,
            wrap_v: vk::SamplerAddressMode::REPEAT,
            mag_filter: vk::Filter::LINEAR,
            min_filter: vk::Filter::LINEAR,
            mip_filter: Some(vk::SamplerMipmapMode::LINEAR),
            more: MoreToCome,
        }
    }
}

impl MapSampling {
    /// The coordinates within the image that `uv` wraps to.
    pub(super) fn wrapped(&self, uv: Vec2) -> Vec2 {
        let wrap = |mode, at: f32| match mode {
            vk::SamplerAddressMode::CLAMP_TO_EDGE => at.clamp(0.0, 1.0),
            vk::SamplerAddressMode::MIRRORED_REPEAT => 1.0 - (at.rem_euclid(2.0) - 1.0).abs(),
            _ => at.rem_euclid(1.0),
        };
        Vec2::new(wrap(self.wrap_u, uv.x), wrap(self.wrap_v, uv.y))
    }
}

/// A surface's colours, as data: what to do with them is up to the demo.
///
/// [`MapKind`] says what each texture holds, and [`Self::map`] gives any of them with its sampling.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Material {
    pub name: String,
    /// Linear RGBA; it multiplies the vertex colour and the texture.
    pub color: Vec4,
    pub color_texture: Option<Arc<Texture>>,
    pub color_sampling: MapSampling,
    pub normal_texture: Option<Arc<Texture>>,
    pub normal_sampling: MapSampling,
    /// Multiplies x and y of the normal map's vectors: 0 is flat.
    pub normal_scale: f32,
    /// The light that the whole surface gives off; it may exceed 1. Zero where a map says which parts glow, so
    /// that a demo without that map does not light up all of it. See [`Self::emissive_factor`].
    pub emissive: Vec3,
    pub emissive_texture: Option<Arc<Texture>>,
    pub emissive_sampling: MapSampling,
    /// What `emissive_texture` is multiplied by; it may exceed 1.
    pub emissive_texture_factor: Vec3,
    pub metallic: f32,
    pub roughness: f32,
    pub metallic_roughness_texture: Option<Arc<Texture>>,
    pub metallic_roughness_sampling: MapSampling,
    pub occlusion_texture: Option<Arc<Texture>>,
    pub occlusion_sampling: MapSampling,
    /// Indirect light is multiplied by `mix(1, occlusion, strength)`.
    pub occlusion_strength: f32,
    /// The index of refraction. Head-on, a non-metal reflects `((ior - 1) / (ior + 1))²`.
    pub ior: f32,
    /// Multiplies all the specular reflection of a non-metal.
    pub specular: f32,
    /// Multiplies a non-metal's head-on reflectance; the product is limited to 1.
    pub specular_color: Vec3,
    /// The colour is shown as it is, without lighting.
    pub unlit: bool,
    pub alpha_mode: AlphaMode,
    pub double_sided: bool,
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl Default for Material {
    fn default() -> Self {
        Self {
            name: String::new(),
            color: Vec4::ONE,
            color_texture: None,
            color_sampling: MapSampling::default(),
            normal_texture: None,
            normal_sampling: MapSampling::default(),
            normal_scale: 1.0,
            emissive: Vec3::ZERO,
            emissive_texture: None,
            emissive_sampling: MapSampling::default(),
            emissive_texture_factor: Vec3::ONE,
            metallic: 0.0,
            roughness: 0.5,
            metallic_roughness_texture: None,
            metallic_roughness_sampling: MapSampling::default(),
            occlusion_texture: None,
            occlusion_sampling: MapSampling::default(),
            occlusion_strength: 1.0,
            ior: 1.5,
            specular: 1.0,
            specular_color: Vec3::ONE,
            unlit: false,
            alpha_mode: AlphaMode::Opaque,
            double_sided: false,
            more: MoreToCome,
        }
    }
}

impl Material {
    /// One of the maps, if the material has it.
    pub fn map(&self, kind: MapKind) -> Option<(&Arc<Texture>, MapSampling)> {
        let (texture, sampling) = match kind {
            MapKind::Color => (&self.color_texture, self.color_sampling),
            MapKind::Normal => (&self.normal_texture, self.normal_sampling),
            MapKind::MetallicRoughness => (
                &self.metallic_roughness_texture,
                self.metallic_roughness_sampling,
            ),
            MapKind::Emissive => (&self.emissive_texture, self.emissive_sampling),
            MapKind::Occlusion => (&self.occlusion_texture, self.occlusion_sampling),
        };
        Some((texture.as_ref()?, sampling))
    }

    /// Gives the material a map, or with `None` takes it away.
    pub fn set_map(&mut self, kind: MapKind, texture: Option<Arc<Texture>>, sampling: MapSampling) {
        let (own_texture, own_sampling) = match kind {
            MapKind::Color => (&mut self.color_texture, &mut self.color_sampling),
            MapKind::Normal => (&mut self.normal_texture, &mut self.normal_sampling),
            MapKind::MetallicRoughness => (
                &mut self.metallic_roughness_texture,
                &mut self.metallic_roughness_sampling,
            ),
            MapKind::Emissive => (&mut self.emissive_texture, &mut self.emissive_sampling),
            MapKind::Occlusion => (&mut self.occlusion_texture, &mut self.occlusion_sampling),
        };
        *own_texture = texture;
        *own_sampling = sampling;
    }

    /// The light given off is this, times the emissive map if there is one.
    pub fn emissive_factor(&self) -> Vec3 {
        if self.emissive_texture.is_some() {
            self.emissive_texture_factor
        } else {
            self.emissive
        }
    }
}
