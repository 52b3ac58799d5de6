//! The random numbers that shaders draw, so that a proof knows which particle it is looking at.

use vkfx_framework::{glam::UVec4, prelude::*};

/// `random4` of `lib/hash.glsl`: PCG4D (Jarzynski and Olano, 2020).
pub fn random4(key: [u32; 4]) -> Vec4 {
    let mut key = key.map(|word| word.wrapping_mul(1_664_525).wrapping_add(1_013_904_223));
    for _ in 0..2 {
        for (to, [a, b]) in [[1, 3], [2, 0], [0, 1], [1, 2]].into_iter().enumerate() {
            key[to] = key[to].wrapping_add(key[a].wrapping_mul(key[b]));
        }
        key = key.map(|word| word ^ (word >> 16));
    }
    (UVec4::from(key) >> 8u32).as_vec4() / 16_777_216.0
}
