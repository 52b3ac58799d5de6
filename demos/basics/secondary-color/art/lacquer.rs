//! The vases' texture. It is mostly black, which is where the two forms differ most.

use crate::kit::modelling::noise::{hash, smoothstep};
use vkfx_framework::{content::color::hex, prelude::*};

/// Gold and red blossoms on winding stems. It repeats.
pub fn blossoms() -> Texture {
    let texel = |uv: Vec2| {
        let mut color = Vec3::splat(0.004);
        let mut fill = |distance: f32, paint: u32| {
            color = color.lerp(hex(paint), smoothstep(0.002, -0.002, distance))
        };
        let stem = |v: f32| 0.5 + 0.2 * (v * TAU).sin();
        fill((uv.x - stem(uv.y)).abs() - 0.007, 0xb8862c);
        for index in 0..7 {
            let random = hash(index, 4, 0);
            let v = index as f32 / 7.0;
            let side = if index % 2 == 0 { 1.0 } else { -1.0 };
            let size = 0.05 + 0.055 * random.x;
            let offset = (uv - vec2(stem(v) + side * size, v) + 0.5).rem_euclid(Vec2::ONE) - 0.5;
            let petals = offset.length()
                - size * (0.6 + 0.4 * (2.5 * offset.to_angle() + 9.0 * random.y).cos().abs());
            fill(petals - 0.006, 0xf0c050);
            fill(petals, if index % 3 == 0 { 0xf4e6c8 } else { 0xc8241e });
            fill(offset.length() - 0.2 * size, 0xf0c050);
        }
        color.extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 512, 512, texel).with_mips()
}
