//! A demo's still, thumbnail and loop, as JPEG.

use crate::runner::Picture;
use anyhow::{Context, Result};
use ash::vk;
use image::{RgbImage, codecs::jpeg::JpegEncoder, imageops};

/// Whole blocks of JPEG, so that no frame bleeds into the next.
pub const LOOP_SIZE: vk::Extent2D = vk::Extent2D {
    width: 480,
    height: 272,
};
pub const LOOP_FRAMES: usize = 24;
pub const LOOP_FRAMES_PER_SECOND: f64 = 12.0;
/// Drawn past the loop's end, and faded into its start.
pub const FADED_FRAMES: usize = 3;

fn to_image(picture: &Picture) -> Result<RgbImage> {
    let bytes = picture.pixels.as_flattened().to_vec();
    RgbImage::from_raw(picture.width, picture.height, bytes).context("the picture is incomplete")
}

fn encode(image: &RgbImage, quality: u8) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    JpegEncoder::new_with_quality(&mut bytes, quality).encode_image(image)?;
    Ok(bytes)
}

pub fn still(picture: &Picture) -> Result<Vec<u8>> {
    encode(&to_image(picture)?, 88)
}

pub fn thumbnail(picture: &Picture) -> Result<Vec<u8>> {
    let small = imageops::resize(
        &to_image(picture)?,
        384,
        216,
        imageops::FilterType::CatmullRom,
    );
    encode(&small, 78)
}

/// The frames one below the other, which the style sheet steps through. Any browser plays that from
/// disk, and it takes no video encoder.
pub fn filmstrip(frames: &[Picture]) -> Result<Vec<u8>> {
    let (shown, beyond) = frames.split_at(LOOP_FRAMES);
    let mut pixels = Vec::new();
    for (index, frame) in shown.iter().enumerate() {
        let other = beyond.get(index).unwrap_or(frame);
        let share = (index + 1).min(FADED_FRAMES + 1) as f32 / (FADED_FRAMES + 1) as f32;
        let mix = |(&own, &other): (&u8, &u8)| {
            (f32::from(own) * share + f32::from(other) * (1.0 - share)).round() as u8
        };
        pixels.extend(
            frame
                .pixels
                .as_flattened()
                .iter()
                .zip(other.pixels.as_flattened())
                .map(mix),
        );
    }
    let height = LOOP_SIZE.height * LOOP_FRAMES as u32;
    encode(
        &RgbImage::from_raw(LOOP_SIZE.width, height, pixels).context("a frame is missing")?,
        62,
    )
}
