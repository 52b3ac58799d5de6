//! KTX 1, which names its formats as OpenGL does.

use super::{
    super::warnings::Warnings,
    formats::Codec,
    surface::{self, Shape},
    warn_of_layers,
};
use crate::content::Texture;
use anyhow::{Context, Result, bail};
use ash::vk::Format;
use glam::BVec3;

const IDENTIFIER_BYTES: usize = 12;

// Types, and then the layouts of plain texels.
const UNSIGNED_BYTE: u32 = 0x1401;
const UNSIGNED_SHORT: u32 = 0x1403;
const FLOAT: u32 = 0x1406;
const HALF_FLOAT: u32 = 0x140b;
const HALF_FLOAT_OES: u32 = 0x8d61;
const RED: u32 = 0x1903;
const ALPHA: u32 = 0x1906;
const RGB: u32 = 0x1907;
const RGBA: u32 = 0x1908;
const LUMINANCE: u32 = 0x1909;
const LUMINANCE_ALPHA: u32 = 0x190a;
const BGR: u32 = 0x80e0;
const BGRA: u32 = 0x80e1;
const RG: u32 = 0x8227;
const SRGB: u32 = 0x8c40;
const SRGB_ALPHA: u32 = 0x8c42;

/// By `glInternalFormat`. An sRGB format is given as its UNORM twin.
fn compressed_format(internal: u32) -> Option<Format> {
    let astc =
        |index: u32| Format::from_raw(Format::ASTC_4X4_UNORM_BLOCK.as_raw() + 2 * index as i32);
    Some(match internal {
        0x83f0 | 0x83f1 | 0x8c4c | 0x8c4d => Format::BC1_RGBA_UNORM_BLOCK,
        0x83f2 | 0x8c4e => Format::BC2_UNORM_BLOCK,
        0x83f3 | 0x8c4f => Format::BC3_UNORM_BLOCK,
        0x8dbb => Format::BC4_UNORM_BLOCK,
        0x8dbc => Format::BC4_SNORM_BLOCK,
        0x8dbd => Format::BC5_UNORM_BLOCK,
        0x8dbe => Format::BC5_SNORM_BLOCK,
        0x8e8c | 0x8e8d => Format::BC7_UNORM_BLOCK,
        0x8e8e => Format::BC6H_SFLOAT_BLOCK,
        0x8e8f => Format::BC6H_UFLOAT_BLOCK,
        // The first is ETC1, which ETC2 includes.
        0x8d64 | 0x9274 | 0x9275 => Format::ETC2_R8G8B8_UNORM_BLOCK,
        0x9276 | 0x9277 => Format::ETC2_R8G8B8A1_UNORM_BLOCK,
        0x9278 | 0x9279 => Format::ETC2_R8G8B8A8_UNORM_BLOCK,
        0x93b0..=0x93bd => astc(internal - 0x93b0),
        0x93d0..=0x93dd => astc(internal - 0x93d0),
        // Filament's environments have this plain format where a compressed one should be.
        0x8c3a => Format::B10G11R11_UFLOAT_PACK32,
        _ => return None,
    })
}

/// By `glType` and `glFormat`. Three channels of 16 bits are given as four, which they are widened to.
fn plain_format(kind: u32, layout: u32) -> Option<Format> {
    use Format as F;
    let by_channels = match (kind, layout) {
        (UNSIGNED_BYTE, BGR) => return Some(F::B8G8R8_UNORM),
        (UNSIGNED_BYTE, BGRA) => return Some(F::B8G8R8A8_UNORM),
        (0x8033, RGBA) => return Some(F::R4G4B4A4_UNORM_PACK16),
        (0x8363, RGB) => return Some(F::R5G6B5_UNORM_PACK16),
        (0x8368, RGBA) => return Some(F::A2B10G10R10_UNORM_PACK32),
        (0x8c3a | 0x8c3b, _) => return Some(F::B10G11R11_UFLOAT_PACK32),
        (0x8c3e, RGB) => return Some(F::E5B9G9R9_UFLOAT_PACK32),
        (UNSIGNED_BYTE, _) => [
            F::R8_UNORM,
            F::R8G8_UNORM,
            F::R8G8B8_UNORM,
            F::R8G8B8A8_UNORM,
        ],
        (UNSIGNED_SHORT, _) => [
            F::R16_UNORM,
            F::R16G16_UNORM,
            F::R16G16B16A16_UNORM,
            F::R16G16B16A16_UNORM,
        ],
        (HALF_FLOAT | HALF_FLOAT_OES, _) => [
            F::R16_SFLOAT,
            F::R16G16_SFLOAT,
            F::R16G16B16A16_SFLOAT,
            F::R16G16B16A16_SFLOAT,
        ],
        (FLOAT, _) => [
            F::R32_SFLOAT,
            F::R32G32_SFLOAT,
            F::R32G32B32_SFLOAT,
            F::R32G32B32A32_SFLOAT,
        ],
        _ => return None,
    };
    match layout {
        RED | ALPHA | LUMINANCE => Some(by_channels[0]),
        RG | LUMINANCE_ALPHA => Some(by_channels[1]),
        RGB | SRGB => Some(by_channels[2]),
        RGBA | SRGB_ALPHA => Some(by_channels[3]),
        _ => None,
    }
}

struct Input<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
}

impl<'a> Input<'a> {
    /// Takes `count` bytes, and the padding to a multiple of 4 after them.
    fn padded(&mut self, count: usize) -> Result<&'a [u8]> {
        let taken = self
            .rest
            .split_off(..count)
            .context("the file is cut short")?;
        self.rest = self
            .rest
            .get(count.next_multiple_of(4) - count..)
            .unwrap_or_default();
        Ok(taken)
    }

    fn word(&mut self) -> Result<u32> {
        let bytes = self.padded(4)?.try_into()?;
        Ok(if self.is_big_endian {
            u32::from_be_bytes(bytes)
        } else {
            u32::from_le_bytes(bytes)
        })
    }
}

/// The axes that `KTXorientation` says run against ours, which go right and down.
fn reversed_axes(mut pairs: Input) -> BVec3 {
    while let Ok(pair) = pairs
        .word()
        .and_then(|length| pairs.padded(length as usize))
    {
        let pair = String::from_utf8_lossy(pair).to_lowercase();
        if pair.starts_with("ktxorientation\0") {
            return BVec3::new(pair.contains("s=l"), pair.contains("t=u"), false);
        }
    }
    BVec3::FALSE
}

/// How the rows of a plain format differ from the tight little-endian ones that are decoded.
struct Rows {
    /// The size of the numbers whose bytes are to be reversed; 1 if none are.
    swapped_bytes: usize,
    /// What to add to each texel of three 16-bit channels, as its alpha.
    added_alpha: Option<[u8; 2]>,
}

impl Rows {
    /// Appends one slice to `out`. Stored rows are padded to 4 bytes, except by a few programs.
    fn append(
        &self,
        stored: &mut &[u8],
        tight_row: usize,
        rows: usize,
        is_padded: bool,
        out: &mut Vec<u8>,
    ) -> Option<()> {
        let stride = if is_padded {
            tight_row.next_multiple_of(4)
        } else {
            tight_row
        };
        for row in stored.split_off(..stride * rows)?.chunks_exact(stride) {
            let mut row = row[..tight_row].to_vec();
            for number in row.chunks_exact_mut(self.swapped_bytes) {
                number.reverse();
            }
            match self.added_alpha {
                None => out.extend(row),
                Some(alpha) => {
                    out.extend(row.chunks_exact(6).flat_map(|rgb| rgb.iter().chain(&alpha)))
                }
            }
        }
        Some(())
    }
}

pub(super) fn read(bytes: &[u8], warnings: &mut Warnings) -> Result<Texture> {
    let mut input = Input {
        rest: bytes.get(IDENTIFIER_BYTES..).unwrap_or_default(),
        is_big_endian: false,
    };
    input.is_big_endian = match input.word()? {
        0x0403_0201 => false,
        0x0102_0304 => true,
        _ => bail!("its header has no byte-order mark"),
    };
    let mut header = [0; 12];
    for field in &mut header {
        *field = input.word()?;
    }
    let [
        kind,
        number_bytes,
        layout,
        internal,
        _base,
        width,
        height,
        depth,
        layers,
        faces,
        levels,
        pair_bytes,
    ] = header;
    let format = if kind == 0 {
        compressed_format(internal)
    } else {
        plain_format(kind, layout)
    };
    let format = format.with_context(|| {
        format!("its OpenGL format, {internal:#x} of type {kind:#x}, is not read; save it as RGBA, BC, ETC or ASTC")
    })?;
    let codec = Codec::of(format)?;
    let mut shape = Shape::new([width, height, depth], faces, levels, codec.is_float())?;
    // As in DDS, colour is seldom marked as sRGB, and two channels or fewer are data.
    let name = format!("{format:?}");
    shape.is_srgb =
        !matches!(layout, RED | RG) && !name.starts_with("BC4") && !name.starts_with("BC5");
    warn_of_layers(layers, warnings);
    let reversed = reversed_axes(Input {
        rest: input.padded(pair_bytes as usize)?,
        ..input
    });

    let rows = Rows {
        swapped_bytes: if input.is_big_endian {
            number_bytes.clamp(1, 4) as usize
        } else {
            1
        },
        added_alpha: match (kind, layout) {
            (UNSIGNED_SHORT, RGB) => Some([0xff; 2]),
            (HALF_FLOAT | HALF_FLOAT_OES, RGB) => Some(half::f16::ONE.to_le_bytes()),
            _ => None,
        },
    };
    let mut stored = Vec::new();
    for level in 0..shape.levels {
        let size = shape.slice_size(level);
        let (tight_row, row_count) = match (kind, rows.added_alpha) {
            (0, _) => (codec.stored_bytes(size), 1),
            (_, Some(_)) => (6 * size.width as usize, size.height as usize),
            (_, None) => (
                codec.stored_bytes(size) / size.height as usize,
                size.height as usize,
            ),
        };
        // The stated length is one face's for a single cube, and else the whole level's.
        let is_single_cube = shape.is_cube && layers == 0;
        let (pieces, slices) = if is_single_cube {
            (6, 1)
        } else {
            (1, shape.slices(level))
        };
        let mut read_level = || {
            let length = input.word()? as usize;
            let is_padded = length >= tight_row.next_multiple_of(4) * row_count * slices;
            let mut texels = Vec::new();
            for _ in 0..pieces {
                let mut piece = input.padded(length)?;
                for _ in 0..slices {
                    rows.append(&mut piece, tight_row, row_count, is_padded, &mut texels)
                        .context("it is too short")?;
                }
            }
            anyhow::Ok(texels)
        };
        stored.push(read_level().with_context(|| format!("mip level {level}"))?);
    }
    let swizzle = match layout {
        ALPHA => *b"111r",
        LUMINANCE_ALPHA => *b"rrrg",
        _ => *b"rgba",
    };
    let texture = shape.decode(codec, stored, warnings)?;
    Ok(surface::flipped(
        surface::swizzled(texture, swizzle),
        reversed,
    ))
}
