//! Finds the horizon around each texel of a height map, and fits a disc to the sky above it.

use rayon::prelude::*;
use vkfx_framework::{
    glam::{IVec2, uvec3},
    prelude::*,
};

/// Texels along a side of the baked maps. A power of two, so that a mask wraps.
const SIDE: i32 = 256;
/// Evenly spaced around the normal, anticlockwise from the tangent.
const DIRECTIONS: usize = 32;
/// How far each look along a direction goes, in texels.
const REACHES: [f32; 18] = [
    1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 10.0, 12.0, 14.0, 16.0, 19.0, 22.0, 26.0, 31.0, 37.0,
    45.0,
];

pub struct Visibility {
    /// The disc's direction in RGB, and in alpha the share of the hemisphere that it covers.
    pub aperture: Texture,
    /// A volume with a slice for each direction, of the sine of the horizon's elevation.
    pub horizon: Texture,
}

/// The middle of slice `index` of the horizon map, in tangent space.
fn direction(index: usize) -> Vec2 {
    Vec2::from_angle((index as f32 + 0.5) * TAU / DIRECTIONS as f32)
}

/// `height` repeats, and its 1 stands `relief` widths high.
pub fn bake(height: &Texture, relief: f32) -> Visibility {
    let place = |index: i32| IVec2::new(index % SIDE, index / SIDE);
    let in_texels = |index| {
        height
            .sample((place(index).as_vec2() + 0.5) / SIDE as f32)
            .x
            * relief
            * SIDE as f32
    };
    let heights: Vec<f32> = (0..SIDE * SIDE).map(in_texels).collect();
    let height_at =
        |at: IVec2| heights[((at.y & (SIDE - 1)) * SIDE + (at.x & (SIDE - 1))) as usize];

    // Tangent space has y up the image, and rows run down it.
    let looks: [_; DIRECTIONS] = std::array::from_fn(|index| {
        REACHES.map(|reach| {
            let offset = (direction(index) * vec2(reach, -reach)).round();
            (offset.as_ivec2(), offset.length_recip())
        })
    });
    let horizon_around = |at: IVec2| {
        looks.map(|looks| {
            let slopes = looks
                .iter()
                .map(|&(offset, nearness)| (height_at(at + offset) - height_at(at)) * nearness);
            let steepest = slopes.fold(0.0, f32::max);
            steepest / (1.0 + steepest * steepest).sqrt()
        })
    };
    let horizons: Vec<_> = (0..SIDE * SIDE)
        .into_par_iter()
        .map(|index| horizon_around(place(index)))
        .collect();

    let side = SIDE as u32;
    let sines_at = |uv: Vec2| {
        &horizons[(uv.y * SIDE as f32) as usize * SIDE as usize + (uv.x * SIDE as f32) as usize]
    };
    let sine = |uvw: Vec3| Vec4::splat(sines_at(uvw.xy())[(uvw.z * DIRECTIONS as f32) as usize]);
    let directions = std::array::from_fn(direction);
    Visibility {
        aperture: Texture::from_fn(vk::Format::R8G8B8A8_UNORM, side, side, |uv| {
            fit_disc(sines_at(uv), &directions)
        })
        .with_mips(),
        horizon: Texture::volume_from_fn(
            vk::Format::R8_UNORM,
            uvec3(side, side, DIRECTIONS as u32),
            sine,
        ),
    }
}

/// The disc with the mean direction and the solid angle of the sky above a horizon.
fn fit_disc(sines: &[f32; DIRECTIONS], directions: &[Vec2; DIRECTIONS]) -> Vec4 {
    let mut mean = Vec3::ZERO;
    let mut open = 0.0;
    for (&sine, &direction) in sines.iter().zip(directions) {
        // The integral of the direction over one wedge of sky, from the horizon to the zenith.
        let cosine = (1.0 - sine * sine).sqrt();
        mean += (direction * (sine.acos() - sine * cosine)).extend(cosine * cosine);
        open += (1.0 - sine) / DIRECTIONS as f32;
    }
    (mean.normalize_or(Vec3::Z) * 0.5 + 0.5).extend(open)
}
