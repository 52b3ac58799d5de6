//! How different two pictures look.

use super::Picture;
use crate::content::color::to_linear;
use anyhow::{Result, ensure};
use glam::{Mat3, Vec3};

/// The side of the squares of which the worst is reported, in pixels.
const REGION: usize = 16;

/// How different two pictures look: distance in Oklab (Ottosson, 2020) after a slight blur, where black to
/// white is 1 and about 0.02 is just visible.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// Over the whole picture.
    pub mean: f32,
    /// The mean of the worst 16×16 region.
    pub worst_region: f32,
    /// Black where the two agree, then red, yellow and white.
    pub map: Picture,
}

impl Difference {
    /// Whether this is no more than drivers differ by in filtering, edge coverage and rounding.
    pub fn is_match(&self) -> bool {
        self.mean <= 0.004 && self.worst_region <= 0.04
    }
}

fn to_oklab(light: Vec3) -> Vec3 {
    const TO_CONES: Mat3 = Mat3::from_cols_array(&[
        0.41222, 0.21190, 0.08830, 0.53633, 0.68070, 0.28172, 0.05145, 0.10740, 0.62998,
    ]);
    const TO_OKLAB: Mat3 = Mat3::from_cols_array(&[
        0.21045, 1.97800, 0.02590, 0.79362, -2.42859, 0.78277, -0.00407, 0.45059, -0.80868,
    ]);
    /// A screen is never quite black; without this, the cube root exaggerates the darkest codes.
    const FLARE: f32 = 0.002;
    TO_OKLAB * (TO_CONES * (light + FLARE)).map(f32::cbrt)
}

fn distance(a: Vec3, b: Vec3) -> f32 {
    to_oklab(a).distance(to_oklab(b))
}

/// A picture in linear light.
struct Light {
    width: usize,
    texels: Vec<Vec3>,
}

impl Light {
    /// Blurred in linear light, as by the eye, so that a differently placed edge sample counts for little.
    fn perceived(picture: &Picture) -> Self {
        let table: [f32; 256] = std::array::from_fn(|code| to_linear(code as f32 / 255.0));
        let decode = |pixel: &[u8; 3]| Vec3::from(pixel.map(|code| table[code as usize]));
        let sharp = Self {
            width: picture.width as usize,
            texels: picture.pixels.iter().map(decode).collect(),
        };
        sharp.filtered(|a, b, c| (a + b + c) / 3.0)
    }

    /// Combines each texel with its neighbours in its row, and then with those in its column.
    fn filtered(&self, combine: impl Fn(Vec3, Vec3, Vec3) -> Vec3) -> Self {
        let pass = |texels: &[Vec3], step: usize, length: usize| -> Vec<Vec3> {
            let at = |index: usize| {
                let along = index / step % length;
                let before = index - step * usize::from(along > 0);
                let after = index + step * usize::from(along + 1 < length);
                combine(texels[before], texels[index], texels[after])
            };
            (0..texels.len()).map(at).collect()
        };
        let height = self.texels.len() / self.width.max(1);
        let rows = pass(&self.texels, 1, self.width);
        Self {
            width: self.width,
            texels: pass(&rows, self.width, height),
        }
    }

    /// How far each texel of `other` is from all that this picture shows within half a pixel of it.
    fn excess_of(&self, other: &Self) -> Vec<f32> {
        let least = self.filtered(|a, b, c| a.min(b).min(c));
        let greatest = self.filtered(|a, b, c| a.max(b).max(c));
        let excess = |index: usize| {
            let own = self.texels[index];
            let found = other.texels[index];
            let nearest = found
                .max(own.midpoint(least.texels[index]))
                .min(own.midpoint(greatest.texels[index]));
            distance(found, nearest)
        };
        (0..self.texels.len()).map(excess).collect()
    }
}

impl Picture {
    /// Compares with a picture of the same size.
    pub fn difference(&self, other: &Self) -> Result<Difference> {
        let [own, other] = self.perceived_with(other)?;
        let errors = own
            .texels
            .iter()
            .zip(&other.texels)
            .map(|(&a, &b)| distance(a, b));
        Ok(self.summarize(errors.collect()))
    }

    /// The same, but an edge may lie half a pixel to either side, or be that much softer. Flat areas get no slack.
    pub(super) fn difference_beyond_half_a_pixel(&self, other: &Self) -> Result<Difference> {
        let [own, other] = self.perceived_with(other)?;
        let both_ways = own.excess_of(&other).into_iter().zip(other.excess_of(&own));
        Ok(self.summarize(both_ways.map(|(a, b)| a.max(b)).collect()))
    }

    fn perceived_with(&self, other: &Self) -> Result<[Light; 2]> {
        ensure!(
            (self.width, self.height) == (other.width, other.height),
            "the pictures are {}×{} and {}×{}",
            self.width,
            self.height,
            other.width,
            other.height
        );
        Ok([self, other].map(Light::perceived))
    }

    /// `errors` has one for each pixel.
    fn summarize(&self, errors: Vec<f32>) -> Difference {
        let width = self.width as usize;
        let height = self.height as usize;
        // Regions overlap by half, so that no fault is split evenly between four of them.
        let starts = |length: usize| {
            (0..length)
                .step_by(REGION / 2)
                .map(move |at| at.min(length.saturating_sub(REGION)))
        };
        let columns = REGION.min(width);
        let rows = REGION.min(height);
        let region = |x, y: usize| {
            (y..y + rows)
                .flat_map(|row| &errors[row * width + x..][..columns])
                .sum::<f32>()
        };
        let worst = starts(height)
            .flat_map(|y| starts(width).map(move |x| region(x, y)))
            .fold(0.0, f32::max);
        let heat = |error: &f32| {
            [0.0, 1.0, 2.0].map(|from| ((error * 25.0 - from).clamp(0.0, 1.0) * 255.0) as u8)
        };
        Difference {
            mean: (errors.iter().map(|&error| f64::from(error)).sum::<f64>() / errors.len() as f64)
                as f32,
            worst_region: worst / (columns * rows) as f32,
            map: Self {
                pixels: errors.iter().map(heat).collect(),
                ..*self
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn picture(pixel: impl Fn(u32, u32) -> [u8; 3]) -> Picture {
        Picture {
            width: 320,
            height: 180,
            pixels: (0..320 * 180).map(|at| pixel(at % 320, at / 320)).collect(),
        }
    }

    #[test]
    fn rounding_passes_but_a_tint_or_a_small_blot_fails() {
        let gray = picture(|_, _| [120; 3]);
        let differ = |other: Picture| gray.difference(&other).unwrap();
        assert!(differ(picture(|x, y| [119 + ((x + y) % 3) as u8; 3])).is_match());
        assert!(!differ(picture(|_, _| [128, 120, 120])).is_match());
        let blot = differ(picture(|x, y| {
            if x / 8 == 9 && y / 8 == 9 {
                [255, 0, 0]
            } else {
                [120; 3]
            }
        }));
        assert!(blot.mean < 0.001 && !blot.is_match());
    }
}
