//! DDS, whose header the `dds` crate reads.

use super::{
    super::warnings::Warnings,
    formats::Codec,
    surface::{self, Shape},
    warn_of_layers,
};
use crate::content::Texture;
use anyhow::{Context, Result};
use dds::{
    Format,
    header::{AlphaMode, Header, ParseOptions},
};

pub(super) fn read(mut bytes: &[u8], warnings: &mut Warnings) -> Result<Texture> {
    let options = ParseOptions::new_permissive(Some(bytes.len() as u64));
    let header = Header::read(&mut bytes, &options).context("its header")?;
    let format = Format::from_header(&header).context("its pixel format")?;
    let codec = Codec::Dds(format);
    let faces = match header.dx9().and_then(|header| header.cube_map_faces()) {
        Some(faces) => faces.count(),
        None if header.is_cube_map() => 6,
        None => 1,
    };
    anyhow::ensure!(
        faces == 6 || !header.is_cube_map(),
        "it is a cube with fewer than six faces"
    );
    let size = [header.width(), header.height(), header.depth().unwrap_or(1)];
    let mut shape = Shape::new(size, faces, header.mipmap_count().get(), codec.is_float())?;
    // Direct3D 9 could not mark a file as sRGB, and later tools seldom do; two channels or fewer are data.
    shape.is_srgb = !matches!(
        format,
        Format::BC4_UNORM
            | Format::BC4_SNORM
            | Format::BC5_UNORM
            | Format::BC5_SNORM
            | Format::R8G8_UNORM
            | Format::R8G8_SNORM
    );
    warn_of_layers(header.array_size(), warnings);

    // A cube is stored face after face, and a volume level after level.
    let mut stored = vec![Vec::new(); shape.levels as usize];
    for _ in 0..faces {
        for (level, stored) in (0..).zip(&mut stored) {
            let slices = if shape.is_cube {
                1
            } else {
                shape.slices(level)
            };
            let taken = bytes.split_off(..codec.stored_bytes(shape.slice_size(level)) * slices);
            stored.extend_from_slice(
                taken.with_context(|| format!("it ends within mip level {level}"))?,
            );
        }
    }
    let texture = shape.decode(codec, stored, warnings)?;
    // The crate itself undoes the premultiplication of these two.
    let is_straight = matches!(
        format,
        Format::BC2_UNORM_PREMULTIPLIED_ALPHA | Format::BC3_UNORM_PREMULTIPLIED_ALPHA
    );
    Ok(match header.alpha_mode() {
        AlphaMode::Premultiplied if !is_straight => surface::with_straight_alpha(&texture),
        _ => texture,
    })
}
