//! KTX 2, whose header the `ktx2` crate reads.

use super::{
    super::{limits, warnings::Warnings},
    basis, color_space,
    formats::Codec,
    surface::{self, Shape},
    warn_of_layers,
};
use crate::content::Texture;
use ::ktx2::{ColorModel, ColorPrimaries, Reader, SupercompressionScheme, TransferFunction};
use anyhow::{Context, Result, anyhow, bail, ensure};
use ash::vk;
use glam::BVec3;
use std::io::Read;

/// The first `needed` bytes of a level, which are those of its first layer.
fn unpack(data: &[u8], scheme: Option<SupercompressionScheme>, needed: usize) -> Result<Vec<u8>> {
    let stream: Box<dyn Read> = match scheme {
        None => Box::new(data),
        Some(SupercompressionScheme::Zstandard) => {
            Box::new(ruzstd::decoding::StreamingDecoder::new(data)?)
        }
        Some(SupercompressionScheme::ZLIB) => Box::new(flate2::read::ZlibDecoder::new(data)),
        Some(other) => bail!("its supercompression, {other:?}, is not read"),
    };
    let mut unpacked = Vec::new();
    stream.take(needed as u64).read_to_end(&mut unpacked)?;
    ensure!(unpacked.len() == needed, "it is too short");
    Ok(unpacked)
}

fn read_native(
    reader: &Reader<&[u8]>,
    format: vk::Format,
    warnings: &mut Warnings,
) -> Result<Texture> {
    let header = reader.header();
    let codec = Codec::of(format)?;
    let size = [header.pixel_width, header.pixel_height, header.pixel_depth];
    let mut shape = Shape::new(
        size,
        header.face_count,
        header.level_count,
        codec.is_float(),
    )?;
    shape.is_srgb = format!("{format:?}").contains("SRGB");
    let mut stored = Vec::new();
    for (level, source) in (0..).zip(reader.levels()) {
        let needed = codec.stored_bytes(shape.slice_size(level)) * shape.slices(level);
        let unpacked = unpack(source.data, header.supercompression_scheme, needed);
        stored.push(unpacked.with_context(|| format!("mip level {level}"))?);
    }
    shape.decode(codec, stored, warnings)
}

fn read_basis(reader: &Reader<&[u8]>) -> Result<Texture> {
    let header = reader.header();
    ensure!(
        header.pixel_depth <= 1,
        "it is a 3D Basis Universal image, which is not read"
    );
    for level in reader.levels() {
        limits::check_available(level.uncompressed_byte_length)?;
    }
    let is_srgb = reader.transfer_function() != Some(TransferFunction::Linear);
    let texture = basis::transcode(reader.data(), is_srgb).context("its Basis Universal data")?;

    // Two channels, as of a normal map, are kept as grey and alpha. The descriptor's numbers say so.
    const ETC1S_SECOND_SLICE_IS_GREEN: u8 = 4;
    const UASTC_ALPHA_IS_GREEN: u8 = 5;
    let samples = reader
        .basic_dfd()
        .map_or(&[][..], |it| &it.sample_information);
    let has_green_in_alpha = match (reader.color_model(), samples) {
        (Some(ColorModel::ETC1S), [_, second]) => {
            second.channel_type == ETC1S_SECOND_SLICE_IS_GREEN
        }
        (Some(ColorModel::UASTC), [only]) => only.channel_type == UASTC_ALPHA_IS_GREEN,
        _ => false,
    };
    Ok(if has_green_in_alpha {
        surface::swizzled(texture, *b"ra01")
    } else {
        texture
    })
}

/// The format descriptor stores each side of a block less one, in a byte. The crate panics if that is 255.
fn check_descriptor(bytes: &[u8]) -> Result<()> {
    const OFFSET_AT: usize = 48;
    const SIDES_AT: usize = 16;
    let sides = || {
        let offset = u32::from_le_bytes(*bytes.get(OFFSET_AT..)?.first_chunk()?) as usize;
        let length = u32::from_le_bytes(*bytes.get(OFFSET_AT + 4..)?.first_chunk()?) as usize;
        bytes
            .get(offset..offset + length)?
            .get(SIDES_AT..SIDES_AT + 4)
    };
    ensure!(
        sides().is_none_or(|sides| !sides.contains(&255)),
        "its format descriptor is damaged"
    );
    Ok(())
}

pub(super) fn read(bytes: &[u8], warnings: &mut Warnings) -> Result<Texture> {
    check_descriptor(bytes)?;
    let reader = Reader::new(bytes).map_err(|error| anyhow!("its header: {error}"))?;
    let mut texture = match reader.header().format {
        Some(format) => read_native(
            &reader,
            vk::Format::from_raw(format.value() as i32),
            warnings,
        )?,
        None => read_basis(&reader)?,
    };
    warn_of_layers(reader.header().layer_count, warnings);
    if let Some(primaries) = reader
        .color_primaries()
        .filter(|&it| it != ColorPrimaries::BT709)
    {
        color_space::leave_out(&format!("its primaries, {primaries:?}"), warnings);
    }
    let is_usual = |&curve: &TransferFunction| {
        [TransferFunction::Linear, TransferFunction::SRGB].contains(&curve)
    };
    if let Some(curve) = reader.transfer_function().filter(|curve| !is_usual(curve)) {
        color_space::leave_out(&format!("its transfer function, {curve:?}"), warnings);
    }

    if reader.is_alpha_premultiplied() == Some(true) {
        texture = surface::with_straight_alpha(&texture);
    }
    for (key, value) in reader.key_value_data() {
        match (key, value) {
            ("KTXswizzle", &[red, green, blue, alpha, ..]) => {
                texture = surface::swizzled(texture, [red, green, blue, alpha])
            }
            ("KTXorientation", letters) => {
                let has = |letter| letters.contains(&letter);
                texture = surface::flipped(texture, BVec3::new(has(b'l'), has(b'u'), false));
            }
            ("KTXcubemapIncomplete", _) => {
                warnings.add("KTXcubemapIncomplete is left out; it is read as a 2D image")
            }
            _ => {}
        }
    }
    Ok(texture)
}
