//! Basis Universal (ETC1S, UASTC and their HDR forms), through the `basisu` crate.

use super::{
    super::{limits, warnings::Warnings},
    surface::{self, Shape},
    warn_of_layers,
};
use crate::content::Texture;
use anyhow::{Context, Result, anyhow, ensure};
use basisu::{DecodeFlags, TargetFormat, Transcoder};
use glam::BVec3;

fn explain(error: basisu::Error) -> anyhow::Error {
    match error {
        basisu::Error::VideoRequiresState => anyhow!("it is a video, which is not read"),
        basisu::Error::Unsupported { source, .. } => anyhow!("its codec, {source:?}, is not read"),
        _ => anyhow!("it is damaged or cut short"),
    }
}

/// Every level and face of the first layer, as plain RGBA. `bytes` is a KTX 2 or a `.basis` file.
pub(super) fn transcode(bytes: &[u8], is_srgb: bool) -> Result<Texture> {
    let source = Transcoder::new(bytes).map_err(explain)?;
    let is_float = !source.supports(TargetFormat::Rgba32);
    let target = if is_float {
        TargetFormat::RgbaHalf
    } else {
        TargetFormat::Rgba32
    };
    let (width, height) = source.base_dimensions();
    let mut shape = Shape::new(
        [width, height, 1],
        source.face_count(),
        source.level_count(),
        is_float,
    )?;
    shape.is_srgb = is_srgb;

    let mut levels = Vec::new();
    for level in 0..shape.levels {
        let slice_bytes = shape.slice_size(level).pixels() as usize * shape.texel_bytes();
        let stated = source.output_size(level, target).map_err(explain)?;
        ensure!(
            stated == slice_bytes,
            "mip level {level} has the wrong size"
        );
        limits::check_available((slice_bytes * (shape.slices(level) + 1)) as u64)?;
        let mut texels = Vec::new();
        for face in 0..shape.slices(level) as u32 {
            let slice = source.transcode_image(level, 0, face, target, DecodeFlags::NONE);
            texels.extend(slice.map_err(explain)?);
        }
        ensure!(
            texels.len() == slice_bytes * shape.slices(level),
            "mip level {level} has the wrong size"
        );
        levels.push(texels);
    }
    Ok(shape.texture(levels))
}

/// A `.basis` file.
pub(super) fn read_own_container(bytes: &[u8], warnings: &mut Warnings) -> Result<Texture> {
    const IMAGE_COUNT_AT: usize = 17;
    const FLAGS_AT: usize = 21;
    const IS_FLIPPED: u8 = 2;
    // Older encoders never set the flag for sRGB, so colour is assumed, as for a PNG.
    let texture = transcode(bytes, true).context("its Basis Universal data")?;
    if let Some(&[low, middle, high]) = bytes[IMAGE_COUNT_AT..].first_chunk() {
        warn_of_layers(u32::from_le_bytes([low, middle, high, 0]), warnings);
    }
    let is_flipped = bytes[FLAGS_AT] & IS_FLIPPED != 0;
    Ok(surface::flipped(
        texture,
        BVec3::new(false, is_flipped, false),
    ))
}
