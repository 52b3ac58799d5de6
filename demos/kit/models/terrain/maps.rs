//! The valley as repeating images, for demos that have no terrain mesh. `uv` is (x, z) / [`SIDE`].

use super::{SIDE, color, height, normal, sunlight};
use crate::kit::modelling::noise::{gradient, smoothstep};
use std::sync::LazyLock;
use vkfx_framework::{content::color::hex, prelude::*};

pub const TEXELS: u32 = 512;
/// The sun whose shadows are in [`PAINT`].
pub const TO_SUN: Vec3 = vec3(-0.8, 0.45, 0.397);

/// The height, in red.
pub static HEIGHT: LazyLock<Texture> = LazyLock::new(|| {
    Texture::from_fn(vk::Format::R16_SFLOAT, TEXELS, TEXELS, |uv| {
        Vec4::splat(height(uv * SIDE))
    })
});

/// The unit normal.
pub static NORMAL: Cached<Texture> = Cached::new(|| {
    LazyLock::force(&HEIGHT);
    let texel = |uv: Vec2| normal(tabled, uv * SIDE, SIDE / TEXELS as f32).extend(1.0);
    Texture::from_fn(vk::Format::R8G8B8A8_SNORM, TEXELS, TEXELS, texel).with_mips()
});

/// The colour, with woods painted in, and in alpha the share of the sun that arrives.
pub static PAINT: Cached<Texture> = Cached::new(|| {
    // These are made first: a worker thread that waited for one might be needed to finish it.
    let heights = &*HEIGHT;
    let normals = NORMAL.get();
    let point = |uv: Vec2| vec3(uv.x * SIDE, heights.sample(uv).x, uv.y * SIDE);
    let sun = Texture::from_fn(vk::Format::R8_UNORM, 192, 192, |uv| {
        Vec4::splat(sunlight(tabled, point(uv), TO_SUN))
    });
    let texel = |uv: Vec2| {
        let point = point(uv);
        let normal = normals.sample(uv).xyz();
        let crowns = gradient(uv, [230, 230], 4);
        let grove = smoothstep(0.0, 0.12, gradient(uv, [22, 22], 8) + 0.35 * crowns);
        let wooded = grove * smoothstep(2.8, 1.8, point.y) * smoothstep(0.65, 0.78, normal.y);
        color(point, normal)
            .lerp(hex(0x27492a) * (1.0 + crowns), wooded)
            .extend(sun.sample(uv).x)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, TEXELS, TEXELS, texel).with_mips()
});

fn tabled(at: Vec2) -> f32 {
    HEIGHT.sample(at / SIDE).x
}
