//! Finished pictures, and how different two of them look.

use crate::content::{color::to_linear, write_atomically};
use anyhow::{Context, Result, ensure};
use glam::{Mat3, Vec3};
use std::{
    io::{self, Write},
    path::Path,
};

/// An 8-bit sRGB picture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Picture {
    pub width: u32,
    pub height: u32,
    /// Row by row from the top.
    pub pixels: Vec<[u8; 3]>,
}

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

/// A file in memory, whose writes fail when there is no more of that.
#[derive(Default)]
struct GrowingFile(Vec<u8>);

impl Write for GrowingFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Picture {
    pub(crate) fn from_png(bytes: &[u8]) -> Result<Self> {
        let image =
            image::load_from_memory_with_format(bytes, image::ImageFormat::Png)?.into_rgb8();
        Ok(Self {
            width: image.width(),
            height: image.height(),
            pixels: image.as_raw().as_chunks().0.to_vec(),
        })
    }

    /// The largest picture takes 768 MiB, so a lack of memory is an error here, and not an abort.
    pub(crate) fn collect(
        width: u32,
        height: u32,
        source: impl Iterator<Item = [u8; 3]>,
    ) -> Result<Self> {
        let mut pixels = Vec::new();
        pixels
            .try_reserve_exact(width as usize * height as usize)
            .with_context(|| format!("there is not enough memory for {width}×{height} pixels"))?;
        pixels.extend(source);
        Ok(Self {
            width,
            height,
            pixels,
        })
    }

    pub(crate) fn to_png(&self) -> Result<Vec<u8>> {
        const CHUNK_BYTES: usize = 1 << 20;
        let mut file = GrowingFile::default();
        let mut encoder = png::Encoder::new(&mut file, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        // Higher levels take longer than drawing the picture does, to save little.
        encoder.set_deflate_compression(png::DeflateCompression::Level(2));
        encoder.set_filter(png::Filter::Adaptive);
        let mut writer = encoder.write_header()?;
        let mut rows = writer.stream_writer_with_size(CHUNK_BYTES)?;
        rows.write_all(self.pixels.as_flattened())?;
        rows.finish()?;
        writer.finish()?;
        Ok(file.0)
    }

    /// Writes a PNG, whole or not at all.
    pub fn save(&self, path: &Path) -> Result<()> {
        write_atomically(path, &self.to_png()?)
    }

    /// Blurs in linear light, as the eye does, so that a differently placed edge sample counts for little.
    fn perceived(&self) -> Vec<Vec3> {
        const TO_CONES: Mat3 = Mat3::from_cols_array(&[
            0.41222, 0.21190, 0.08830, 0.53633, 0.68070, 0.28172, 0.05145, 0.10740, 0.62998,
        ]);
        const TO_OKLAB: Mat3 = Mat3::from_cols_array(&[
            0.21045, 1.97800, 0.02590, 0.79362, -2.42859, 0.78277, -0.00407, 0.45059, -0.80868,
        ]);
        /// A screen is never quite black; without this, the cube root exaggerates the darkest codes.
        const FLARE: f32 = 0.002;
        let table: [f32; 256] = std::array::from_fn(|code| to_linear(code as f32 / 255.0));
        let (width, height) = (self.width as usize, self.height as usize);
        let blur = |light: Vec<Vec3>, step: usize, length: usize| -> Vec<Vec3> {
            let blurred = |index: usize| {
                let along = index / step % length;
                let (before, after) = (
                    index - step * usize::from(along > 0),
                    index + step * usize::from(along + 1 < length),
                );
                (light[before] + light[index] + light[after]) / 3.0
            };
            (0..light.len()).map(blurred).collect()
        };
        let light = self
            .pixels
            .iter()
            .map(|pixel| Vec3::from(pixel.map(|code| table[code as usize])))
            .collect();
        let light = blur(blur(light, 1, width), width, height);
        light
            .into_iter()
            .map(|light| TO_OKLAB * (TO_CONES * (light + FLARE)).map(f32::cbrt))
            .collect()
    }

    /// Compares with a picture of the same size.
    pub fn difference(&self, other: &Self) -> Result<Difference> {
        const REGION: usize = 16;
        let (width, height) = (self.width as usize, self.height as usize);
        ensure!(
            (self.width, self.height) == (other.width, other.height),
            "the pictures are {width}×{height} and {}×{}",
            other.width,
            other.height
        );
        let errors: Vec<f32> = self
            .perceived()
            .iter()
            .zip(other.perceived())
            .map(|(a, b)| a.distance(b))
            .collect();
        // Regions overlap by half, so that no fault is split evenly between four of them.
        let starts = |length: usize| {
            (0..length)
                .step_by(REGION / 2)
                .map(move |at| at.min(length.saturating_sub(REGION)))
        };
        let (columns, rows) = (REGION.min(width), REGION.min(height));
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
        Ok(Difference {
            mean: (errors.iter().map(|&error| f64::from(error)).sum::<f64>() / errors.len() as f64)
                as f32,
            worst_region: worst / (columns * rows) as f32,
            map: Self {
                pixels: errors.iter().map(heat).collect(),
                ..*self
            },
        })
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
