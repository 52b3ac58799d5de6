//! Tiling materials with colour, height, normal and gloss maps. Each is made on first use, and
//! kept.

pub mod patterns;

use vkfx_framework::prelude::*;

/// Texels along each side of every map.
pub const SIDE: u32 = 512;

/// Twelve courses of four bricks: about 0.9 m of wall.
pub static BRICK: Cached<Material> = Cached::new(|| Material::from_fn(0.014, patterns::brick));
/// Six oak boards that run along u: about 1 m of floor.
pub static PLANKS: Cached<Material> = Cached::new(|| Material::from_fn(0.006, patterns::planks));
/// Five irregular stones each way, with mossy joints: about 2 m of paving.
pub static FLAGSTONES: Cached<Material> =
    Cached::new(|| Material::from_fn(0.022, patterns::flagstones));
/// Dented by a round hammer. It is nearly white: multiply it by the metal's colour.
pub static HAMMERED_METAL: Cached<Material> =
    Cached::new(|| Material::from_fn(0.008, patterns::hammered));
/// Polished white marble with grey and gold veins.
pub static MARBLE: Cached<Material> = Cached::new(|| Material::from_fn(0.0004, patterns::marble));

/// Weathered pale stone with no joints.
pub static LIMESTONE: Cached<Material> =
    Cached::new(|| Material::from_fn(0.012, patterns::limestone));
/// Eight courses of four limestone blocks: about 2.5 m of wall.
pub static ASHLAR: Cached<Material> = Cached::new(|| Material::from_fn(0.012, patterns::ashlar));

/// Maps with mips, for a repeating sampler.
pub struct Material {
    /// sRGB, opaque.
    pub color: Texture,
    /// In red, 0..1.
    pub height: Texture,
    /// As [`normal_map`] makes it.
    pub normal: Texture,
    /// In red: 0 is matt, 1 is polished.
    pub gloss: Texture,
    /// How high a height of 1 stands, in widths of the tile.
    pub relief: f32,
}

/// One point of a material.
pub struct Surface {
    pub color: Vec3,
    pub height: f32,
    pub gloss: f32,
}

impl Material {
    /// Evaluates `surface` once for each texel.
    pub fn from_fn(relief: f32, surface: impl Fn(Vec2) -> Surface + Sync) -> Self {
        use rayon::prelude::*;
        let uv =
            |index: u32| (vec2((index % SIDE) as f32, (index / SIDE) as f32) + 0.5) / SIDE as f32;
        let points: Vec<_> = (0..SIDE * SIDE)
            .into_par_iter()
            .map(|index| surface(uv(index)))
            .collect();
        let map = |format, texel: fn(&Surface) -> Vec4| {
            Texture::from_texels(
                format,
                SIDE,
                SIDE,
                &points.iter().map(texel).collect::<Vec<_>>(),
            )
            .with_mips()
        };
        let height = map(vk::Format::R16_UNORM, |point| Vec4::splat(point.height));
        Self {
            color: map(vk::Format::R8G8B8A8_SRGB, |point| point.color.extend(1.0)),
            normal: normal_map(&height, relief),
            gloss: map(vk::Format::R8_UNORM, |point| Vec4::splat(point.gloss)),
            height,
            relief,
        }
    }
}

/// The unit tangent-space normal of a repeating height map (in red) whose 1 stands `relief` widths
/// high. x is along +u, and y is up the image.
pub fn normal_at(height: &Texture, relief: f32, uv: Vec2) -> Vec3 {
    let size = height.size().truncate().as_vec2();
    let rise = |step: Vec2| height.sample(uv + step / size).x - height.sample(uv - step / size).x;
    // v runs down the image, so ground that rises with v leans up it.
    (vec2(-rise(Vec2::X), rise(Vec2::Y)) * relief * size.x / 2.0)
        .extend(1.0)
        .normalize()
}

/// [`normal_at`] for every texel, as 8-bit data with mips: `rgb * 2 - 1` is the normal, and alpha
/// the height.
pub fn normal_map(height: &Texture, relief: f32) -> Texture {
    let texel = |uv| (normal_at(height, relief, uv) * 0.5 + 0.5).extend(height.sample(uv).x);
    Texture::from_fn(
        vk::Format::R8G8B8A8_UNORM,
        height.size().x,
        height.size().y,
        texel,
    )
    .with_mips()
}
