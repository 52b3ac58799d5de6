//! Hills from three fields of white noise, each blurred and stretched by its own amount.

use crate::kit::models::terrain::SIDE;
use vkfx_framework::prelude::*;

/// Each field's random values along a side of the land, and the height that it adds.
const FIELDS: [(u32, f32); 3] = [(13, 4.6), (31, 1.9), (83, 0.5)];

pub struct Hills([(Texture, f32); 3]);

impl Hills {
    pub fn new(seed: u32) -> Self {
        let mut random = Random::new(seed.into());
        Self(FIELDS.map(|(side, scale)| {
            let values: Vec<_> = (0..side * side)
                .map(|_| Vec4::splat(random.range(-0.5..0.5)))
                .collect();
            let noise = Texture::from_texels(vk::Format::R32_SFLOAT, side, side, &values);
            // A box blur over most of a cell rounds off the creases that bilinear stretching
            // leaves.
            let tap = |index: u32| {
                (vec2((index % 3) as f32, (index / 3) as f32) - 1.0) * 0.25 / side as f32
            };
            let blurred = |uv: Vec2| {
                (0..9)
                    .map(|index| noise.sample(uv + tap(index)))
                    .sum::<Vec4>()
                    / 9.0
            };
            let fine = (side * 12).min(256);
            (
                Texture::from_fn(vk::Format::R32_SFLOAT, fine, fine, blurred),
                scale,
            )
        }))
    }

    pub fn height(&self, at: Vec2) -> f32 {
        1.1 + self
            .0
            .iter()
            .map(|(field, scale)| field.sample(at / SIDE).x * scale)
            .sum::<f32>()
    }
}
