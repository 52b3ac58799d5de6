//! Facts about image formats.

use ash::vk::{Extent3D, Format, ImageAspectFlags as Aspect};

pub(crate) fn aspects_of(format: Format) -> Aspect {
    match format {
        Format::D16_UNORM | Format::X8_D24_UNORM_PACK32 | Format::D32_SFLOAT => Aspect::DEPTH,
        Format::S8_UINT => Aspect::STENCIL,
        Format::D16_UNORM_S8_UINT | Format::D24_UNORM_S8_UINT | Format::D32_SFLOAT_S8_UINT => {
            Aspect::DEPTH | Aspect::STENCIL
        }
        _ => Aspect::COLOR,
    }
}

pub(crate) fn is_srgb(format: Format) -> bool {
    format!("{format:?}").contains("SRGB")
}

/// The side of a format's block in texels, and its size in bytes. For depth formats, of the depth
/// aspect.
pub(crate) fn texel_block(format: Format) -> Option<(u32, usize)> {
    // Vulkan numbers the formats in runs of equal size.
    let runs = [
        (Format::R8_UNORM, Format::R8_SRGB, 1, 1),
        (Format::R8G8_UNORM, Format::R8G8_SRGB, 1, 2),
        (
            Format::R8G8B8A8_UNORM,
            Format::A2B10G10R10_SINT_PACK32,
            1,
            4,
        ),
        (Format::R16_UNORM, Format::R16_SFLOAT, 1, 2),
        (Format::R16G16_UNORM, Format::R16G16_SFLOAT, 1, 4),
        (
            Format::R16G16B16A16_UNORM,
            Format::R16G16B16A16_SFLOAT,
            1,
            8,
        ),
        (Format::R32_UINT, Format::R32_SFLOAT, 1, 4),
        (Format::R32G32_UINT, Format::R32G32_SFLOAT, 1, 8),
        (
            Format::R32G32B32A32_UINT,
            Format::R32G32B32A32_SFLOAT,
            1,
            16,
        ),
        (
            Format::B10G11R11_UFLOAT_PACK32,
            Format::E5B9G9R9_UFLOAT_PACK32,
            1,
            4,
        ),
        (Format::D16_UNORM, Format::D16_UNORM, 1, 2),
        (Format::X8_D24_UNORM_PACK32, Format::D32_SFLOAT, 1, 4),
        (Format::D24_UNORM_S8_UINT, Format::D32_SFLOAT_S8_UINT, 1, 4),
        (
            Format::BC1_RGB_UNORM_BLOCK,
            Format::BC1_RGBA_SRGB_BLOCK,
            4,
            8,
        ),
        (Format::BC2_UNORM_BLOCK, Format::BC3_SRGB_BLOCK, 4, 16),
        (Format::BC4_UNORM_BLOCK, Format::BC4_SNORM_BLOCK, 4, 8),
        (Format::BC5_UNORM_BLOCK, Format::BC7_SRGB_BLOCK, 4, 16),
    ];
    runs.iter()
        .find(|(first, last, ..)| (*first..=*last).contains(&format))
        .map(|&(_, _, side, bytes)| (side, bytes))
}

/// The size of so many layers with no padding, if the format is known.
pub(super) fn packed_bytes(format: Format, extent: Extent3D, layers: u32) -> Option<u64> {
    let (side, block_bytes) = texel_block(format)?;
    let blocks = [
        extent.width.div_ceil(side),
        extent.height.div_ceil(side),
        extent.depth,
        layers,
    ];
    Some(
        blocks
            .into_iter()
            .map(u64::from)
            .fold(block_bytes as u64, u64::saturating_mul),
    )
}
