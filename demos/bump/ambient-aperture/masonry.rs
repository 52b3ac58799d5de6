//! The castle's materials, each with its baked visibility.

use super::bake::{Visibility, bake};
use crate::kit::{
    modelling::noise::{fractal, hash, smoothstep},
    models::{
        materials::{FLAGSTONES, Material, PLANKS, Surface, normal_map},
        reliefs,
    },
    vulkan::sampled,
};
use vkfx_framework::prelude::*;

pub static WALL: Cached<Masonry> =
    Cached::new(|| Masonry::from_material(&Material::from_fn(0.06, rough_ashlar)));
pub static PAVING: Cached<Masonry> = Cached::new(|| Masonry::from_material(&FLAGSTONES.get()));
pub static WOOD: Cached<Masonry> = Cached::new(|| Masonry::from_material(&PLANKS.get()));
pub static ROOF: Cached<Masonry> = Cached::new(|| {
    let scales = reliefs::SCALES.get();
    let height = Texture::from_fn(vk::Format::R16_UNORM, 256, 256, |uv| {
        scales.sample(uv).wwww()
    });
    let clay = Texture::from_texels(
        vk::Format::R8G8B8A8_SRGB,
        1,
        1,
        &[vec4(0.45, 0.1, 0.045, 1.0)],
    );
    Masonry::new(clay, height, 0.12)
});

pub struct Masonry {
    color: Texture,
    height: Texture,
    normal: Texture,
    visibility: Visibility,
}

impl Masonry {
    fn new(color: Texture, height: Texture, relief: f32) -> Self {
        Self {
            normal: normal_map(&height, relief),
            visibility: bake(&height, relief),
            color,
            height,
        }
    }

    fn from_material(material: &Material) -> Self {
        let Material {
            color,
            height,
            normal,
            relief,
            ..
        } = material;
        Self {
            color: color.clone(),
            height: height.clone(),
            normal: normal.clone(),
            visibility: bake(height, *relief),
        }
    }

    /// A picture whose brightness is taken for its height.
    pub fn from_picture(picture: &Texture) -> Self {
        let level = (picture.size().x / 256)
            .max(1)
            .ilog2()
            .min(picture.mip_levels() - 1);
        let brightness =
            |uv| Vec4::splat(picture.sample_level(level, uv).xyz().element_sum() / 3.0);
        Self::new(
            picture.clone(),
            Texture::from_fn(vk::Format::R16_UNORM, 256, 256, brightness),
            0.05,
        )
    }

    /// Uploads the maps as `<name>-color` and so on.
    pub fn descriptor_set(&self, gpu: &Gpu, name: &str) -> Result<DescriptorSet> {
        let bind = |index, map: &str, texture| {
            sampled::repeating(gpu, index, &format!("{name}-{map}"), texture)
        };
        let bindings = [
            bind(0, "color", &self.color)?,
            bind(1, "normals", &self.normal)?,
            bind(2, "aperture", &self.visibility.aperture)?,
            bind(3, "horizon", &self.visibility.horizon)?,
            // No shader reads the heights: they are here to be inspected.
            bind(4, "height", &self.height)?,
        ];
        gpu.create_descriptor_set(name, &bindings)
    }
}

/// Seven courses of rough blocks, some standing far prouder than their neighbours.
fn rough_ashlar(uv: Vec2) -> Surface {
    let row = (uv.y * 7.0).floor();
    let course = hash(1, row as i32, 8);
    let blocks = (3.6 + 2.0 * course.x).floor();
    let along = (uv.x + course.y + 0.035 * (TAU * (2.0 * uv.x + course.z)).sin()) * blocks;
    let id = hash(along as i32 % blocks as i32, row as i32, 9);
    let lumps = fractal(uv, [12, 12], 3, 21);
    let grit = fractal(uv, [70, 70], 2, 22);
    // In heights of a course.
    let half_size = vec2(3.5 / blocks, 0.5);
    let corner =
        ((vec2(along, uv.y * 7.0).fract() - 0.5) * 2.0 * half_size).abs() - half_size + 0.2;
    let inside =
        0.17 - corner.max(Vec2::ZERO).length() - corner.max_element().min(0.0) + 0.05 * lumps;

    let stone = vec3(0.36, 0.34, 0.32).lerp(vec3(0.62, 0.5, 0.35), id.x)
        * (0.8 + 0.3 * id.z + 0.2 * (lumps + grit));
    Surface {
        color: vec3(0.25, 0.23, 0.19).lerp(stone, smoothstep(0.0, 0.04, inside)),
        height: 0.05
            + smoothstep(-0.02, 0.17, inside) * (0.35 + 0.5 * id.y + 0.08 * lumps + 0.012 * grit),
        gloss: 0.0,
    }
}
