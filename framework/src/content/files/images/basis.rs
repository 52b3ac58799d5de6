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

/// CRC-16/GENIBUS.
fn checksum(bytes: &[u8]) -> u16 {
    const POLYNOMIAL: u16 = 0x1021;
    let mut remainder = u16::MAX;
    for &byte in bytes {
        remainder ^= u16::from(byte) << 8;
        for _ in 0..8 {
            let carries = remainder >> 15 == 1;
            remainder = remainder << 1 ^ if carries { POLYNOMIAL } else { 0 };
        }
    }
    !remainder
}

/// The decoder pads a stream that ends early, so a damaged size would give a huge picture of noise.
fn check_is_whole(bytes: &[u8]) -> Result<()> {
    const HEADER_BYTES: usize = 77;
    let (header, rest) = bytes
        .split_at_checked(HEADER_BYTES)
        .context("it ends within its header")?;
    let header_checksum = u16::from_le_bytes([header[6], header[7]]);
    let data_bytes = u32::from_le_bytes([header[8], header[9], header[10], header[11]]);
    let data_checksum = u16::from_le_bytes([header[12], header[13]]);
    let data = rest.get(..data_bytes as usize).context("it is cut short")?;
    ensure!(
        checksum(&header[8..]) == header_checksum && checksum(data) == data_checksum,
        "it is damaged: its checksum is wrong"
    );
    Ok(())
}

/// A `.basis` file.
pub(super) fn read_own_container(bytes: &[u8], warnings: &mut Warnings) -> Result<Texture> {
    const IMAGE_COUNT_AT: usize = 17;
    const FLAGS_AT: usize = 21;
    const IS_FLIPPED: u8 = 2;
    check_is_whole(bytes)?;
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
