//! NASA's pictures of the Earth, and a relief and an ocean mask made up from them. The relief is no
//! survey.

use crate::kit::{
    modelling::noise::{fractal, smoothstep},
    models::materials::normal_at,
    vulkan::sampled,
};
use vkfx_framework::prelude::*;

const SIZE: UVec2 = UVec2::new(1024, 512);

/// The great ranges, roughly: longitude and latitude of each end, and half the width, in degrees.
const RANGES: [([f32; 2], [f32; 2], f32); 13] = [
    ([72.0, 37.0], [100.0, 29.0], 10.0),
    ([70.0, 40.0], [100.0, 50.0], 7.0),
    ([33.0, 39.0], [46.0, 40.0], 5.0),
    ([46.0, 37.0], [66.0, 30.0], 6.0),
    ([6.0, 45.0], [24.0, 45.0], 3.5),
    ([-8.0, 31.0], [8.0, 36.0], 3.5),
    ([39.0, 13.0], [31.0, -12.0], 6.0),
    ([7.0, 60.0], [20.0, 69.0], 4.0),
    ([-145.0, 63.0], [-112.0, 44.0], 8.0),
    ([-114.0, 44.0], [-100.0, 19.0], 9.0),
    ([-77.0, 5.0], [-68.0, -19.0], 6.0),
    ([-68.0, -19.0], [-72.0, -50.0], 5.0),
    ([115.0, 54.0], [165.0, 66.0], 7.0),
];

fn decode(jpeg: &[u8]) -> Texture {
    Texture::decode(jpeg)
        .expect("the asset is a valid JPEG")
        .with_mips()
}

/// Bindings 0 to 2: the day's colours, the relief, and the night's lights. The user's texture has
/// no lights.
pub fn bindings(setup: &Setup) -> Result<[Binding; 3]> {
    static DAY: Cached<Texture> =
        Cached::new(|| decode(include_bytes!("../../../../assets/earth.jpg")));
    static NIGHT: Cached<Texture> =
        Cached::new(|| decode(include_bytes!("../../../../assets/earth-night.jpg")));
    static RELIEF: Cached<Texture> = Cached::new(|| relief(&DAY.get(), mountains));
    let bind = |day, relief, night| {
        Ok([
            sampled::repeating(setup.gpu, 0, "day", day)?,
            sampled::repeating(setup.gpu, 1, "relief", relief)?,
            sampled::repeating(setup.gpu, 2, "night", night)?,
        ])
    };
    match setup.inputs.texture.as_deref() {
        Some(day) => bind(
            day,
            &relief(day, |_| 0.0),
            &Texture::from_texels(vk::Format::R8G8B8A8_SRGB, 1, 1, &[Vec4::W]),
        ),
        None => bind(&DAY.get(), &RELIEF.get(), &NIGHT.get()),
    }
}

/// 1 where blue is clearly the strongest channel.
fn ocean(color: Vec4) -> f32 {
    smoothstep(1.25, 1.7, color.z / color.x.max(color.y).max(1e-4))
}

fn mountains(uv: Vec2) -> f32 {
    let place = (uv - 0.5) * vec2(360.0, -180.0);
    let within = |&(from, to, width): &([f32; 2], [f32; 2], f32)| {
        let offset = place - Vec2::from(from);
        let span = Vec2::from(to) - Vec2::from(from);
        smoothstep(
            width,
            0.0,
            offset.distance(span * (offset.dot(span) / span.length_squared()).clamp(0.0, 1.0)),
        )
    };
    let ridges = (1.0 - fractal(uv, [80, 50], 3, 3).abs()).powi(2);
    ridges * (0.16 + 0.84 * RANGES.iter().map(within).fold(0.0, f32::max))
}

/// A normal map with the ocean mask in alpha. Land is the higher the brighter it is.
fn relief(day: &Texture, mountains: fn(Vec2) -> f32) -> Texture {
    let heights = Texture::from_fn(vk::Format::R32_SFLOAT, SIZE.x, SIZE.y, |uv| {
        let color = day.sample(uv);
        let land = 1.0 - ocean(color);
        Vec4::splat(if land > 0.0 {
            land * (0.35 * color.y.max(0.0).sqrt() + mountains(uv))
        } else {
            0.0
        })
    });
    let texel = |uv| (normal_at(&heights, 0.0045, uv) * 0.5 + 0.5).extend(ocean(day.sample(uv)));
    Texture::from_fn(vk::Format::R8G8B8A8_UNORM, SIZE.x, SIZE.y, texel).with_mips()
}
