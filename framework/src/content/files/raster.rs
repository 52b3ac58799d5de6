//! PNG, JPEG, BMP, TGA and Radiance HDR, through the `image` crate.

use super::limits;
use crate::content::Texture;
use anyhow::{Result, ensure};
use ash::vk::Format;
use glam::uvec3;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};
use std::io::Cursor;

pub(super) fn read(bytes: &[u8]) -> Result<Texture> {
    // TGA is the one format without a signature.
    let format = if bytes.starts_with(b"#?") {
        Ok(ImageFormat::Hdr)
    } else {
        image::guess_format(bytes)
    };
    let format = format
        .ok()
        .filter(|format| *format != ImageFormat::Ico)
        .unwrap_or(ImageFormat::Tga);
    let could_be_tga = matches!(bytes, [_, 0 | 1, 1..=3 | 9..=11, ..]);
    ensure!(
        format != ImageFormat::Tga || could_be_tga,
        "it is not a PNG, JPEG, BMP, TGA, HDR, DDS or KTX2 image"
    );
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut memory = image::Limits::default();
    memory.max_alloc = Some(limits::FILE_BYTES);
    reader.limits(memory);
    let mut decoder = reader.into_decoder()?;
    let (width, height) = decoder.dimensions();
    limits::check_image_size(width, height)?;
    let orientation = decoder
        .orientation()
        .unwrap_or(image::metadata::Orientation::NoTransforms);
    let mut image = DynamicImage::from_decoder(decoder)?;
    image.apply_orientation(orientation);

    let size = uvec3(image.width(), image.height(), 1);
    Ok(match image {
        DynamicImage::ImageRgb32F(image) => {
            let texel = |x: f32, y: f32| {
                glam::Vec3::from(image.get_pixel(x as u32, y as u32).0).extend(1.0)
            };
            Texture::from_fn(Format::R16G16B16A16_SFLOAT, size.x, size.y, |uv| {
                texel(uv.x * size.x as f32, uv.y * size.y as f32)
            })
        }
        _ => Texture::from_levels(
            Format::R8G8B8A8_SRGB,
            size,
            false,
            vec![image.into_rgba8().into_raw()],
        ),
    })
}
