//! Real spherical harmonics whose pole is +Y. That of band `l` and order `m` has the index
//! `l (l + 1) + m`.

use vkfx_framework::{content::cube_direction, glam::uvec3, prelude::*};

pub const MOST_BANDS: usize = 5;
pub const COUNT: usize = MOST_BANDS * MOST_BANDS;

/// Of a function that has a colour.
pub type Coefficients = [Vec3; COUNT];

/// All the functions in a unit direction, by the recurrences of the normalised Legendre functions.
pub fn basis(direction: Vec3) -> [f32; COUNT] {
    let mut values = [0.0; COUNT];
    // The cosine and sine of m times the longitude, each times the mth power of the distance from the axis.
    let mut around = Vec2::X;
    let mut first = (0.25 / PI).sqrt();
    for order in 0..MOST_BANDS {
        let m = order as f32;
        let mut before = 0.0;
        let mut legendre = first * if order == 0 { 1.0 } else { 2f32.sqrt() };
        for band in order..MOST_BANDS {
            values[band * (band + 1) - order] = legendre * around.y;
            values[band * (band + 1) + order] = legendre * around.x;
            let ratio = |l: f32| ((l * l - m * m) / (4.0 * l * l - 1.0)).abs().sqrt();
            let l = band as f32;
            (before, legendre) = (
                legendre,
                (direction.y * legendre - ratio(l) * before) / ratio(l + 1.0),
            );
        }
        first *= ((2.0 * m + 3.0) / (2.0 * m + 2.0)).sqrt();
        around = around.rotate(direction.zx());
    }
    values
}

/// Sums a small level of a cube, each texel by its solid angle.
pub fn project(cube: &Texture) -> Coefficients {
    let level = (0..cube.mip_levels())
        .find(|&level| cube.level_size(level).x <= 64)
        .unwrap_or(cube.mip_levels() - 1);
    let side = cube.level_size(level).x;
    let mut sums = [Vec3::ZERO; COUNT];
    for index in 0..6 * side * side {
        let texel = uvec3(index % side, index / side % side, index / (side * side));
        let direction =
            cube_direction(texel.z, (texel.truncate().as_vec2() + 0.5) / side as f32).normalize();
        let solid_angle = (2.0 / side as f32).powi(2) * direction.abs().max_element().powi(3);
        let light = cube.texel(level, texel).xyz() * solid_angle;
        for (sum, value) in sums.iter_mut().zip(basis(direction)) {
            *sum += light * value;
        }
    }
    sums
}

/// The function turned about the pole, which only mixes each order with its negative.
pub fn turned(coefficients: &Coefficients, angle: f32) -> Coefficients {
    let mut turned = *coefficients;
    for band in 1..MOST_BANDS {
        for order in 1..=band {
            let (with_cosine, with_sine) = (band * (band + 1) + order, band * (band + 1) - order);
            let (sin, cos) = (order as f32 * angle).sin_cos();
            turned[with_cosine] = coefficients[with_cosine] * cos - coefficients[with_sine] * sin;
            turned[with_sine] = coefficients[with_cosine] * sin + coefficients[with_sine] * cos;
        }
    }
    turned
}

/// Weighed, by `amount`, with a Hann window that reaches 0 at the first band that is left out.
pub fn windowed(mut coefficients: Coefficients, bands: u32, amount: f32) -> Coefficients {
    for (index, coefficient) in coefficients.iter_mut().enumerate() {
        *coefficient *= 1.0
            - amount
                * (FRAC_PI_2 * index.isqrt() as f32 / bands as f32)
                    .sin()
                    .powi(2);
    }
    coefficients
}
