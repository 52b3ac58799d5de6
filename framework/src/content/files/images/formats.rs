//! The GPU formats that can be decoded: by the `dds` crate, or for ETC by `texture2ddecoder`.

use anyhow::{Context, Result};
use ash::vk::Format as Vk;
use dds::{ColorFormat, Format as Dds, ImageViewMut, PixelInfo, Size};

#[derive(Clone, Copy)]
pub(super) enum Codec {
    Dds(Dds),
    /// Blocks of 4×4, with a decoder that writes them as BGRA words.
    Etc {
        block_bytes: usize,
        decode: fn(&[u8], &mut [u32]),
    },
}

/// Pairs of Vulkan's name for a format and the `dds` crate's.
macro_rules! pairs {
    ($($vulkan:ident $dds:ident,)*) => { &[$((Vk::$vulkan, Dds::$dds),)*] };
}

/// An sRGB format is looked up by its UNORM twin.
const TWINS: &[(Vk, Dds)] = pairs![
    R8_UNORM R8_UNORM,
    R8G8_UNORM R8G8_UNORM,
    R8G8B8_UNORM R8G8B8_UNORM,
    B8G8R8_UNORM B8G8R8_UNORM,
    R8G8B8A8_UNORM R8G8B8A8_UNORM,
    B8G8R8A8_UNORM B8G8R8A8_UNORM,
    R5G6B5_UNORM_PACK16 B5G6R5_UNORM,
    R4G4B4A4_UNORM_PACK16 A4B4G4R4_UNORM,
    A1R5G5B5_UNORM_PACK16 B5G5R5A1_UNORM,
    A2B10G10R10_UNORM_PACK32 R10G10B10A2_UNORM,
    R16_UNORM R16_UNORM,
    R16G16_UNORM R16G16_UNORM,
    R16G16B16A16_UNORM R16G16B16A16_UNORM,
    R16_SFLOAT R16_FLOAT,
    R16G16_SFLOAT R16G16_FLOAT,
    R16G16B16A16_SFLOAT R16G16B16A16_FLOAT,
    R32_SFLOAT R32_FLOAT,
    R32G32_SFLOAT R32G32_FLOAT,
    R32G32B32_SFLOAT R32G32B32_FLOAT,
    R32G32B32A32_SFLOAT R32G32B32A32_FLOAT,
    B10G11R11_UFLOAT_PACK32 R11G11B10_FLOAT,
    E5B9G9R9_UFLOAT_PACK32 R9G9B9E5_SHAREDEXP,
    BC1_RGBA_UNORM_BLOCK BC1_UNORM,
    BC1_RGB_UNORM_BLOCK BC1_UNORM,
    BC2_UNORM_BLOCK BC2_UNORM,
    BC3_UNORM_BLOCK BC3_UNORM,
    BC4_UNORM_BLOCK BC4_UNORM,
    BC4_SNORM_BLOCK BC4_SNORM,
    BC5_UNORM_BLOCK BC5_UNORM,
    BC5_SNORM_BLOCK BC5_SNORM,
    BC6H_UFLOAT_BLOCK BC6H_UF16,
    BC6H_SFLOAT_BLOCK BC6H_SF16,
    BC7_UNORM_BLOCK BC7_UNORM,
    ASTC_4X4_UNORM_BLOCK ASTC_4X4_UNORM,
    ASTC_5X4_UNORM_BLOCK ASTC_5X4_UNORM,
    ASTC_5X5_UNORM_BLOCK ASTC_5X5_UNORM,
    ASTC_6X5_UNORM_BLOCK ASTC_6X5_UNORM,
    ASTC_6X6_UNORM_BLOCK ASTC_6X6_UNORM,
    ASTC_8X5_UNORM_BLOCK ASTC_8X5_UNORM,
    ASTC_8X6_UNORM_BLOCK ASTC_8X6_UNORM,
    ASTC_8X8_UNORM_BLOCK ASTC_8X8_UNORM,
    ASTC_10X5_UNORM_BLOCK ASTC_10X5_UNORM,
    ASTC_10X6_UNORM_BLOCK ASTC_10X6_UNORM,
    ASTC_10X8_UNORM_BLOCK ASTC_10X8_UNORM,
    ASTC_10X10_UNORM_BLOCK ASTC_10X10_UNORM,
    ASTC_12X10_UNORM_BLOCK ASTC_12X10_UNORM,
    ASTC_12X12_UNORM_BLOCK ASTC_12X12_UNORM,
];

impl Codec {
    pub fn of(format: Vk) -> Result<Self> {
        let name = format!("{format:?}");
        let unorm = name.replace("SRGB", "UNORM");
        let etc = |block_bytes, decode| {
            Some(Self::Etc {
                block_bytes,
                decode,
            })
        };
        let codec = match unorm.as_str() {
            "ETC2_R8G8B8_UNORM_BLOCK" => etc(
                8,
                texture2ddecoder::decode_etc2_rgb_block as fn(&[u8], &mut [u32]),
            ),
            "ETC2_R8G8B8A1_UNORM_BLOCK" => etc(8, texture2ddecoder::decode_etc2_rgba1_block),
            "ETC2_R8G8B8A8_UNORM_BLOCK" => etc(16, texture2ddecoder::decode_etc2_rgba8_block),
            _ => {
                let twin = TWINS
                    .iter()
                    .find(|(vulkan, _)| format!("{vulkan:?}") == unorm);
                twin.map(|&(_, dds)| Self::Dds(dds))
            }
        };
        codec.with_context(|| {
            format!("its format, {name}, is not read; save it as RGBA, BC, ETC2 or ASTC")
        })
    }

    pub fn is_float(self) -> bool {
        matches!(self, Self::Dds(format) if format.precision() == dds::Precision::F32)
    }

    pub fn stored_bytes(self, size: Size) -> usize {
        match self {
            Self::Dds(format) => PixelInfo::from(format)
                .surface_bytes(size)
                .unwrap_or(u32::MAX.into()) as usize,
            Self::Etc { block_bytes, .. } => {
                size.width.div_ceil(4) as usize * size.height.div_ceil(4) as usize * block_bytes
            }
        }
    }

    /// Decodes one 2D slice to RGBA: 32-bit floats if [`Self::is_float`], and else bytes.
    pub fn decode(self, mut stored: &[u8], size: Size, out: &mut [u8]) -> Result<()> {
        match self {
            Self::Dds(format) => {
                let color = if self.is_float() {
                    ColorFormat::RGBA_F32
                } else {
                    ColorFormat::RGBA_U8
                };
                let view = ImageViewMut::new(out, size, color).context("the image is too large")?;
                dds::decode(&mut stored, view, format, &Default::default())?;
            }
            Self::Etc {
                block_bytes,
                decode,
            } => {
                let width = size.width as usize;
                let texels = out.as_chunks_mut::<4>().0;
                for (index, block) in stored.chunks_exact(block_bytes).enumerate() {
                    let mut decoded = [0; 16];
                    decode(block, &mut decoded);
                    for (within, word) in decoded.into_iter().enumerate() {
                        let x = index % width.div_ceil(4) * 4 + within % 4;
                        let y = index / width.div_ceil(4) * 4 + within / 4;
                        let [blue, green, red, alpha] = word.to_le_bytes();
                        if x < width && y < size.height as usize {
                            texels[y * width + x] = [red, green, blue, alpha];
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// The Vulkan format that samples the stored blocks as the decoded texels. BC4 and BC5 have none: they
    /// would come out red, or red and green.
    pub fn block_format(self, is_srgb: bool) -> Option<Vk> {
        let Self::Dds(format) = self else { return None };
        let (unorm, srgb) = match format {
            Dds::BC1_UNORM => (Vk::BC1_RGBA_UNORM_BLOCK, Vk::BC1_RGBA_SRGB_BLOCK),
            Dds::BC2_UNORM => (Vk::BC2_UNORM_BLOCK, Vk::BC2_SRGB_BLOCK),
            Dds::BC3_UNORM => (Vk::BC3_UNORM_BLOCK, Vk::BC3_SRGB_BLOCK),
            Dds::BC7_UNORM => (Vk::BC7_UNORM_BLOCK, Vk::BC7_SRGB_BLOCK),
            Dds::BC6H_UF16 => return Some(Vk::BC6H_UFLOAT_BLOCK),
            Dds::BC6H_SF16 => return Some(Vk::BC6H_SFLOAT_BLOCK),
            _ => return None,
        };
        Some(if is_srgb { srgb } else { unorm })
    }
}
