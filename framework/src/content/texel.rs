//! Packs and unpacks the texels of the uncompressed formats that a [`Texture`](super::Texture) can hold.

use super::color::{to_linear, to_srgb};
use ash::vk::Format;
use glam::Vec4;
use half::f16;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Encoding {
    Srgb8,
    Unorm8,
    Snorm8,
    Unorm16,
    Snorm16,
    Float16,
    Float32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Codec {
    channels: usize,
    encoding: Encoding,
}

static SRGB_TO_LINEAR: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|byte| to_linear(byte as f32 / 255.0)));

/// Fine enough that the steepest part of the curve, at black, moves a fifth of a code per entry.
static LINEAR_TO_SRGB: LazyLock<Vec<u8>> = LazyLock::new(|| {
    (0..=16383)
        .map(|step| (to_srgb(step as f32 / 16383.0) * 255.0).round() as u8)
        .collect()
});

impl Codec {
    pub fn of(format: Format) -> Option<Self> {
        use Encoding::*;
        let by_channels = [
            (
                Srgb8,
                [Format::UNDEFINED, Format::UNDEFINED, Format::R8G8B8A8_SRGB],
            ),
            (
                Unorm8,
                [Format::R8_UNORM, Format::R8G8_UNORM, Format::R8G8B8A8_UNORM],
            ),
            (
                Snorm8,
                [Format::R8_SNORM, Format::R8G8_SNORM, Format::R8G8B8A8_SNORM],
            ),
            (
                Unorm16,
                [
                    Format::R16_UNORM,
                    Format::R16G16_UNORM,
                    Format::R16G16B16A16_UNORM,
                ],
            ),
            (
                Snorm16,
                [
                    Format::R16_SNORM,
                    Format::R16G16_SNORM,
                    Format::R16G16B16A16_SNORM,
                ],
            ),
            (
                Float16,
                [
                    Format::R16_SFLOAT,
                    Format::R16G16_SFLOAT,
                    Format::R16G16B16A16_SFLOAT,
                ],
            ),
            (
                Float32,
                [
                    Format::R32_SFLOAT,
                    Format::R32G32_SFLOAT,
                    Format::R32G32B32A32_SFLOAT,
                ],
            ),
        ];
        by_channels.into_iter().find_map(|(encoding, formats)| {
            let position = formats
                .iter()
                .position(|&known| known == format && known != Format::UNDEFINED)?;
            Some(Self {
                channels: 1 << position,
                encoding,
            })
        })
    }

    fn channel_bytes(self) -> usize {
        match self.encoding {
            Encoding::Srgb8 | Encoding::Unorm8 | Encoding::Snorm8 => 1,
            Encoding::Unorm16 | Encoding::Snorm16 | Encoding::Float16 => 2,
            Encoding::Float32 => 4,
        }
    }

    pub fn texel_bytes(self) -> usize {
        self.channels * self.channel_bytes()
    }

    #[inline]
    pub fn encode(self, texel: Vec4, bytes: &mut [u8]) {
        let unorm = |value: f32, most: f32| value.clamp(0.0, 1.0) * most + 0.5;
        let snorm = |value: f32, most: f32| (value.clamp(-1.0, 1.0) * most).round();
        for (channel, out) in bytes.chunks_exact_mut(self.channel_bytes()).enumerate() {
            let value = texel[channel];
            match self.encoding {
                Encoding::Srgb8 if channel < 3 => {
                    out[0] = LINEAR_TO_SRGB[unorm(value, 16383.0) as usize]
                }
                Encoding::Srgb8 | Encoding::Unorm8 => out[0] = unorm(value, 255.0) as u8,
                Encoding::Snorm8 => out[0] = snorm(value, 127.0) as i8 as u8,
                Encoding::Unorm16 => {
                    out.copy_from_slice(&(unorm(value, 65535.0) as u16).to_le_bytes())
                }
                Encoding::Snorm16 => {
                    out.copy_from_slice(&(snorm(value, 32767.0) as i16).to_le_bytes())
                }
                Encoding::Float16 => out
                    .copy_from_slice(&f16::from_f32(value.clamp(-65504.0, 65504.0)).to_le_bytes()),
                Encoding::Float32 => out.copy_from_slice(&value.to_le_bytes()),
            }
        }
    }

    #[inline]
    pub fn decode(self, bytes: &[u8]) -> Vec4 {
        let mut texel = Vec4::W;
        for (channel, b) in bytes.chunks_exact(self.channel_bytes()).enumerate() {
            texel[channel] = match self.encoding {
                Encoding::Srgb8 if channel < 3 => SRGB_TO_LINEAR[b[0] as usize],
                Encoding::Srgb8 | Encoding::Unorm8 => f32::from(b[0]) / 255.0,
                Encoding::Snorm8 => (f32::from(b[0] as i8) / 127.0).max(-1.0),
                Encoding::Unorm16 => f32::from(u16::from_le_bytes([b[0], b[1]])) / 65535.0,
                Encoding::Snorm16 => {
                    (f32::from(i16::from_le_bytes([b[0], b[1]])) / 32767.0).max(-1.0)
                }
                Encoding::Float16 => f16::from_le_bytes([b[0], b[1]]).to_f32(),
                Encoding::Float32 => f32::from_le_bytes([b[0], b[1], b[2], b[3]]),
            };
        }
        texel
    }
}
