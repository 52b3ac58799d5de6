//! OpenEXR. The `exr` crate unpacks the blocks; which layer and channels are the picture is decided here.

use super::{
    super::{limits, warnings::Warnings},
    Halves, color_space,
};
use crate::content::Texture;
use anyhow::{Context, Result, ensure};
use ash::vk::Format;
use exr::{
    block::{
        BlockIndex, UncompressedBlock,
        chunk::{Chunk, CompressedBlock},
        lines::LineRef,
        reader::ChunksReader,
    },
    compression::Compression,
    meta::{
        attribute::{EnvironmentMap, SampleType},
        header::Header,
    },
};
use glam::{I64Vec2, uvec3};
use half::f16;
use std::{io::Cursor, ops::Range};

/// For each channel of a part, the components of a texel that it fills. Its layer is the one with red, or
/// else brightness, whose name is shortest or is `Combined`, as Blender calls the finished picture.
fn components(header: &Header) -> Option<Vec<Range<usize>>> {
    let names: Vec<_> = header
        .channels
        .list
        .iter()
        .map(|it| it.name.to_string())
        .collect();
    let split = |name: &'_ String| {
        let (layer, channel) = name.rsplit_once('.').unwrap_or(("", name));
        (layer.to_owned(), channel.to_uppercase())
    };
    let candidates = names
        .iter()
        .map(split)
        .filter(|(_, it)| it == "R" || it == "Y");
    let (chosen, first) = candidates.min_by_key(|(layer, channel)| {
        (channel != "R", !layer.ends_with("Combined"), layer.len())
    })?;
    let range = |(layer, channel): (String, String)| match channel.as_str() {
        _ if layer != chosen => 0..0,
        "R" => 0..1,
        "G" => 1..2,
        "B" => 2..3,
        "A" => 3..4,
        "Y" if first == "Y" => 0..3,
        _ => 0..0,
    };
    Some(names.iter().map(split).map(range).collect())
}

fn warn_of_unread(header: &Header, components: &[Range<usize>], warnings: &mut Warnings) {
    let channels = header.channels.list.iter().zip(components);
    let unread: Vec<_> = channels
        .filter(|(_, range)| range.is_empty())
        .map(|(it, _)| it.name.to_string())
        .collect();
    if !unread.is_empty() {
        warnings.add(format!(
            "these channels are left out: {}",
            unread.join(", ")
        ));
    }
    let shared = &header.shared_attributes;
    if let Some(stated) = shared.chromaticities {
        let points =
            [stated.red, stated.green, stated.blue, stated.white].map(|it| [it.x(), it.y()]);
        color_space::check_primaries(points.as_flattened(), "its chromaticities", warnings);
    }
    if shared.pixel_aspect != 1.0 {
        warnings.add("its pixelAspectRatio is left out");
    }
    if header.own_attributes.environment_map == Some(EnvironmentMap::Cube) {
        warnings.add(
            "its envmap attribute is left out, so faces may be turned; `exrenvmap -l` converts it",
        );
    }
}

fn samples(line: &LineRef, kind: SampleType) -> exr::error::Result<Vec<f32>> {
    match kind {
        SampleType::F16 => line
            .read_samples::<f16>()
            .map(|it| Ok(it?.to_f32()))
            .collect(),
        SampleType::F32 => line.read_samples().collect(),
        SampleType::U32 => line
            .read_samples::<u32>()
            .map(|it| Ok(it? as f32))
            .collect(),
    }
}

/// Reads every block without unpacking it, which finds a cut file before the memory for it is taken.
fn check_is_whole(bytes: &[u8]) -> Result<()> {
    let reader = exr::block::read(Cursor::new(bytes), false)?;
    for header in reader.headers() {
        for size in [
            header.layer_size,
            header.shared_attributes.display_window.size,
        ] {
            let side = |length: usize| length.try_into().unwrap_or(u32::MAX);
            limits::check_image_size(side(size.x()), side(size.y()))?;
        }
        let block = header.max_block_pixel_size();
        limits::check_available(
            block.area().saturating_mul(header.channels.bytes_per_pixel) as u64
        )?;
        // Each has an entry of 8 bytes in a table.
        ensure!(
            header.chunk_count <= bytes.len() / 8,
            "it is cut short: it counts {} blocks",
            header.chunk_count
        );
    }
    for chunk in reader.all_chunks(false)? {
        chunk.context("it is cut short or damaged")?;
    }
    Ok(())
}

/// A block under DWA compression starts with eleven 64-bit sizes, which the crate allocates as they are.
fn check_dwa_sizes(header: &Header, chunk: &Chunk) -> Result<()> {
    let is_dwa = matches!(
        header.compression,
        Compression::DWAA(_) | Compression::DWAB(_)
    );
    let packed = match &chunk.compressed_block {
        CompressedBlock::ScanLine(block) if is_dwa => &block.compressed_pixels_le,
        CompressedBlock::Tile(block) if is_dwa => &block.compressed_pixels_le,
        _ => return Ok(()),
    };
    let tile = header.get_block_data_indices(&chunk.compressed_block)?;
    let size = header.get_absolute_block_pixel_coordinates(tile)?.size;
    let pixel_bytes = header.channels.bytes_per_pixel;
    let is_stored_plain = packed.len() == size.area() * pixel_bytes;
    // It works on whole blocks of 8×8, and its run-length coding can double what it is given.
    let most = 2 * (size.x() + 8) * (size.y() + 8) * pixel_bytes + packed.len();
    let mut sizes = packed.as_chunks().0.iter().take(11);
    ensure!(
        is_stored_plain || sizes.all(|&size| u64::from_le_bytes(size) <= most as u64),
        "a DWA block counts more than it can hold"
    );
    Ok(())
}

pub(super) fn read(bytes: &[u8], warnings: &mut Warnings) -> Result<Texture> {
    check_is_whole(bytes)?;
    let reader = exr::block::read(Cursor::new(bytes), false)?;
    let mut flat = reader
        .headers()
        .iter()
        .enumerate()
        .filter(|(_, header)| !header.deep);
    let (part, components) = flat
        .find_map(|(part, header)| Some((part, components(header)?)))
        .context("it has neither R, G and B nor a Y channel, or only deep ones")?;
    let header = reader.headers()[part].clone();
    if reader.headers().len() > 1 {
        warnings.add(format!(
            "it has {} parts; all but part {part} are left out",
            reader.headers().len()
        ));
    }
    warn_of_unread(&header, &components, warnings);

    // The picture is the display window, and the data may cover more or less than that.
    let window = header.shared_attributes.display_window;
    let size = I64Vec2::new(window.size.x() as i64, window.size.y() as i64);
    let corner = |at: exr::math::Vec2<i32>| I64Vec2::new(at.x().into(), at.y().into());
    let data_corner = corner(header.own_attributes.layer_position) - corner(window.position);
    let mut level = limits::zeroed::<u8>(8 * window.size.area())?;
    let texels: &mut [[[u8; 2]; 4]] = bytemuck::cast_slice_mut(&mut level);
    let has_alpha = components.contains(&(3..4));
    if !has_alpha {
        for texel in texels.iter_mut() {
            texel[3] = f16::ONE.to_le_bytes();
        }
    }

    let mut halves = Halves::default();
    let is_wanted = |block: BlockIndex| block.layer == part && block.level == exr::math::Vec2(0, 0);
    let mut chunks = reader.filter_chunks(false, |_, _, block| is_wanted(block))?;
    while let Some(chunk) = chunks.next().transpose()? {
        ensure!(chunk.layer_index == part, "its table of blocks is damaged");
        check_dwa_sizes(&header, &chunk)?;
        let block = UncompressedBlock::decompress_chunk(chunk, chunks.meta_data(), false)?;
        ensure!(is_wanted(block.index), "its table of blocks is damaged");
        for line in block.lines(&header.channels) {
            let channel = line.location.channel;
            let stored = line.location.position;
            let start = data_corner + I64Vec2::new(stored.x() as i64, stored.y() as i64);
            if components[channel].is_empty() || !(0..size.y).contains(&start.y) {
                continue;
            }
            let values = samples(&line, header.channels.list[channel].sample_type)?;
            for (x, value) in (start.x..)
                .zip(values)
                .filter(|(x, _)| (0..size.x).contains(x))
            {
                texels[(start.y * size.x + x) as usize][components[channel].clone()]
                    .fill(halves.one(value));
            }
        }
    }
    halves.warn(warnings);
    let size = uvec3(size.x as u32, size.y as u32, 1);
    let texture = Texture::from_levels(Format::R16G16B16A16_SFLOAT, size, false, vec![level]);
    // OpenEXR's colours are always multiplied by their alpha.
    Ok(if has_alpha {
        super::surface::with_straight_alpha(&texture)
    } else {
        texture
    })
}
