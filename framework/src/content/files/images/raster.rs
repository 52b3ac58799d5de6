//! PNG, JPEG, WebP, BMP and TGA, through the `image` crate.

use super::{
    super::{limits, warnings::Warnings},
    Role, color_space,
};
use crate::content::Texture;
use anyhow::{Result, bail, ensure};
use ash::vk::Format;
use glam::uvec3;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, metadata::Orientation};
use std::io::Cursor;

fn format_of(bytes: &[u8]) -> Result<ImageFormat> {
    use ImageFormat::{Bmp, Ico, Jpeg, Png, Tga, WebP};
    // TGA is the one format without a signature, and may start as an icon does.
    let could_be_tga = matches!(bytes, [_, 0 | 1, 1..=3 | 9..=11, ..]);
    match image::guess_format(bytes) {
        Ok(format @ (Png | Jpeg | WebP | Bmp)) => Ok(format),
        Ok(Ico) | Err(_) if could_be_tga => Ok(Tga),
        Ok(other) => {
            bail!("it is a {other:?} image, which is not read; `magick IN OUT.png` converts it")
        }
        Err(_) => {
            bail!("it is not a PNG, JPEG, WebP, BMP, TGA, HDR, OpenEXR, DDS, KTX or Basis image")
        }
    }
}

struct Chunk<'a> {
    kind: &'a [u8],
    data: &'a [u8],
}

/// The chunks of a PNG, for as long as they are whole.
fn png_chunks(bytes: &[u8]) -> impl Iterator<Item = Chunk<'_>> {
    let mut rest = bytes.get(8..).unwrap_or_default();
    std::iter::from_fn(move || {
        let length = u32::from_be_bytes(*rest.first_chunk()?) as usize;
        let whole = rest.split_off(..length + 12)?;
        Some(Chunk {
            kind: &whole[4..8],
            data: &whole[8..8 + length],
        })
    })
}

/// Refuses a file that cannot hold `pixels`, by the best that its format can compress.
fn check_length(bytes: &[u8], format: ImageFormat, pixels: u64) -> Result<()> {
    let word = |at: usize| {
        bytes
            .get(at..)?
            .first_chunk()
            .map(|&it| u32::from_le_bytes(it))
    };
    let most_pixels_a_byte = match format {
        // Deflate, of one bit a pixel.
        ImageFormat::Png => 1032 * 8,
        // One bit for each block of 8×8, and fewer blocks of colour.
        ImageFormat::Jpeg => 64 * 8 * 4,
        // A run of 128.
        ImageFormat::Tga => 64,
        ImageFormat::Bmp if word(30) == Some(0) => 8,
        // Both may say "the rest is blank" in a few bytes.
        _ => u64::MAX,
    };
    let stored = match format {
        ImageFormat::Png => png_chunks(bytes)
            .filter(|it| it.kind == b"IDAT")
            .map(|it| it.data.len())
            .sum(),
        _ => bytes.len(),
    };
    ensure!(
        pixels / most_pixels_a_byte <= stored as u64 && stored > 0,
        "it is cut short: {stored} bytes of image data cannot hold {pixels} pixels"
    );
    if format == ImageFormat::WebP {
        let declared = word(4).unwrap_or(u32::MAX) as usize;
        ensure!(
            declared <= bytes.len(),
            "it is cut short: its header says {declared} bytes"
        );
    }
    Ok(())
}

fn warn_of_unread(bytes: &[u8], format: ImageFormat, warnings: &mut Warnings) {
    const WEBP_ANIMATION_FLAG: u8 = 2;
    let is_animated = match format {
        ImageFormat::Png => png_chunks(bytes).any(|chunk| chunk.kind == b"acTL"),
        ImageFormat::WebP => {
            matches!(bytes.get(12..21), Some([b'V', b'P', b'8', b'X', .., flags]) if flags & WEBP_ANIMATION_FLAG != 0)
        }
        _ => false,
    };
    if is_animated {
        warnings.add("it is animated; all frames but the first are left out");
    }
    // The decoder fills in the rest of a JPEG that stops within a scan.
    const START_OF_SCAN: &[u8] = &[0xff, 0xda];
    const END_OF_IMAGE: &[u8] = &[0xff, 0xd9];
    let mut markers = bytes
        .windows(2)
        .rev()
        .filter(|pair| matches!(*pair, START_OF_SCAN | END_OF_IMAGE));
    if format == ImageFormat::Jpeg && markers.next() == Some(START_OF_SCAN) {
        warnings.add(
            "it has no end marker, so it may be cut short, with a part of the picture missing",
        );
    }
}

/// A PNG can state its colour space in four ways besides an ICC profile.
fn check_png_colors(bytes: &[u8], warnings: &mut Warnings) {
    let find = |kind: &[u8]| png_chunks(bytes).find(|chunk| chunk.kind == kind);
    let numbers = |chunk: Chunk| -> Vec<f32> {
        let words = chunk.data.as_chunks().0.iter();
        words
            .map(|&word| u32::from_be_bytes(word) as f32 / 100_000.0)
            .collect()
    };
    const BT709_PRIMARIES_AND_SRGB_CURVE: [u8; 2] = [1, 13];
    if let Some(chunk) = find(b"cICP") {
        if !chunk.data.starts_with(&BT709_PRIMARIES_AND_SRGB_CURVE) {
            color_space::leave_out("its cICP colour space", warnings);
        }
        return;
    }
    if find(b"sRGB").or(find(b"iCCP")).is_some() {
        return;
    }
    if let Some(&[gamma]) = find(b"gAMA").map(numbers).as_deref()
        && (gamma - 1.0 / 2.2).abs() > 0.02
    {
        color_space::leave_out(&format!("its gamma (gAMA) of {gamma}"), warnings);
    }
    if let Some(mut white_first) = find(b"cHRM").map(numbers).filter(|it| it.len() == 8) {
        white_first.rotate_left(2);
        color_space::check_primaries(&white_first, "its chromaticities (cHRM)", warnings);
    }
}

pub(super) fn read(bytes: &[u8], role: Role, warnings: &mut Warnings) -> Result<Texture> {
    let format = format_of(bytes)?;
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut memory = image::Limits::default();
    memory.max_alloc = Some(limits::UNPACKED_BYTES);
    reader.limits(memory);
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    limits::check_image_size(width, height)?;
    let pixels = u64::from(width) * u64::from(height);
    check_length(bytes, format, pixels)?;
    limits::check_available(decoder.total_bytes() + 4 * pixels)?;
    warn_of_unread(bytes, format, warnings);

    let mut orientation = Orientation::NoTransforms;
    if role == Role::Picture {
        orientation = decoder.orientation().unwrap_or(orientation);
        if let Ok(Some(profile)) = decoder.icc_profile() {
            color_space::check_profile(&profile, warnings);
        }
        if format == ImageFormat::Png {
            check_png_colors(bytes, warnings);
        }
    }
    let mut image = DynamicImage::from_decoder(decoder)?;
    image.apply_orientation(orientation);
    let size = uvec3(image.width(), image.height(), 1);
    let level = image.into_rgba8().into_raw();
    Ok(Texture::from_levels(
        Format::R8G8B8A8_SRGB,
        size,
        false,
        vec![level],
    ))
}
