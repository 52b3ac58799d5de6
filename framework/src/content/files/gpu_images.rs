//! DDS and KTX2: images that come in a GPU's own formats, with mips and faces. The `dds` crate decodes both.

use super::limits;
use crate::content::Texture;
use anyhow::{Context, Result, anyhow, bail, ensure};
use ash::vk;
use dds::{ColorFormat, Format, ImageViewMut, PixelInfo, Size, header::ParseOptions};
use glam::{UVec3, Vec4, uvec3};
use std::{borrow::Cow, io::Read};

/// Each format that KTX2 can name and `dds` can decode. An sRGB format is looked up by its UNORM twin.
const FORMATS: [(vk::Format, Format); 30] = [
    (vk::Format::R8_UNORM, Format::R8_UNORM),
    (vk::Format::R8G8_UNORM, Format::R8G8_UNORM),
    (vk::Format::R8G8B8_UNORM, Format::R8G8B8_UNORM),
    (vk::Format::B8G8R8_UNORM, Format::B8G8R8_UNORM),
    (vk::Format::R8G8B8A8_UNORM, Format::R8G8B8A8_UNORM),
    (vk::Format::B8G8R8A8_UNORM, Format::B8G8R8A8_UNORM),
    (vk::Format::R5G6B5_UNORM_PACK16, Format::B5G6R5_UNORM),
    (
        vk::Format::A2B10G10R10_UNORM_PACK32,
        Format::R10G10B10A2_UNORM,
    ),
    (vk::Format::R16_UNORM, Format::R16_UNORM),
    (vk::Format::R16G16_UNORM, Format::R16G16_UNORM),
    (vk::Format::R16G16B16A16_UNORM, Format::R16G16B16A16_UNORM),
    (vk::Format::R16_SFLOAT, Format::R16_FLOAT),
    (vk::Format::R16G16B16A16_SFLOAT, Format::R16G16B16A16_FLOAT),
    (vk::Format::R32_SFLOAT, Format::R32_FLOAT),
    (vk::Format::R32G32B32_SFLOAT, Format::R32G32B32_FLOAT),
    (vk::Format::R32G32B32A32_SFLOAT, Format::R32G32B32A32_FLOAT),
    (vk::Format::B10G11R11_UFLOAT_PACK32, Format::R11G11B10_FLOAT),
    (
        vk::Format::E5B9G9R9_UFLOAT_PACK32,
        Format::R9G9B9E5_SHAREDEXP,
    ),
    (vk::Format::BC1_RGBA_UNORM_BLOCK, Format::BC1_UNORM),
    (vk::Format::BC1_RGB_UNORM_BLOCK, Format::BC1_UNORM),
    (vk::Format::BC2_UNORM_BLOCK, Format::BC2_UNORM),
    (vk::Format::BC3_UNORM_BLOCK, Format::BC3_UNORM),
    (vk::Format::BC4_UNORM_BLOCK, Format::BC4_UNORM),
    (vk::Format::BC5_UNORM_BLOCK, Format::BC5_UNORM),
    (vk::Format::BC6H_UFLOAT_BLOCK, Format::BC6H_UF16),
    (vk::Format::BC6H_SFLOAT_BLOCK, Format::BC6H_SF16),
    (vk::Format::BC7_UNORM_BLOCK, Format::BC7_UNORM),
    (vk::Format::ASTC_4X4_UNORM_BLOCK, Format::ASTC_4X4_UNORM),
    (vk::Format::ASTC_6X6_UNORM_BLOCK, Format::ASTC_6X6_UNORM),
    (vk::Format::ASTC_8X8_UNORM_BLOCK, Format::ASTC_8X8_UNORM),
];

/// What a header says of the image that follows.
struct Shape {
    format: Format,
    is_srgb: bool,
    size: UVec3,
    is_cube: bool,
    levels: u32,
}

impl Shape {
    fn checked(self) -> Result<Self> {
        limits::check_image_size(self.size.x, self.size.y)?;
        let unpacked =
            self.size.as_u64vec3().element_product() * if self.is_float() { 8 } else { 4 };
        ensure!(
            unpacked <= limits::UNPACKED_BYTES,
            "it would unpack to {} MiB, past the limit",
            unpacked >> 20
        );
        ensure!(
            !self.is_cube || self.size.x == self.size.y,
            "it is a cube, but its faces are not square"
        );
        let longest = if self.is_cube {
            self.size.x
        } else {
            self.size.max_element()
        };
        ensure!(
            self.levels <= longest.ilog2() + 1,
            "it has {} mip levels, more than its size allows",
            self.levels
        );
        Ok(self)
    }

    fn is_float(&self) -> bool {
        self.format.precision() == dds::Precision::F32
    }

    /// The size of one slice of a level, its stored bytes, and the number of slices or faces.
    fn level(&self, level: u32) -> (Size, usize, usize) {
        let size = (self.size >> level).max(UVec3::ONE);
        let slice = Size::new(size.x, size.y);
        let bytes = PixelInfo::from(self.format)
            .surface_bytes(slice)
            .unwrap_or(u32::MAX.into());
        (
            slice,
            bytes as usize,
            if self.is_cube { 6 } else { size.z as usize },
        )
    }

    fn decode(&self, stored: Vec<Vec<u8>>) -> Result<Texture> {
        let (format, color) = match (self.is_float(), self.is_srgb) {
            (true, _) => (vk::Format::R16G16B16A16_SFLOAT, ColorFormat::RGBA_F32),
            (false, true) => (vk::Format::R8G8B8A8_SRGB, ColorFormat::RGBA_U8),
            (false, false) => (vk::Format::R8G8B8A8_UNORM, ColorFormat::RGBA_U8),
        };
        let mut levels = Vec::new();
        for (level, bytes) in (0..).zip(&stored) {
            let ((size, slice_bytes, _), mut texels) = (self.level(level), Vec::new());
            let mut slice = vec![0; size.pixels() as usize * usize::from(color.bytes_per_pixel())];
            for mut source in bytes.chunks(slice_bytes) {
                let view =
                    ImageViewMut::new(&mut slice, size, color).context("the image is too large")?;
                dds::decode(&mut source, view, self.format, &Default::default())
                    .with_context(|| format!("mip level {level}"))?;
                if self.is_float() {
                    let floats = slice
                        .chunks(16)
                        .map(|texel| Vec4::from_array(bytemuck::pod_read_unaligned(texel)));
                    let halves = floats.flat_map(|texel| {
                        texel
                            .to_array()
                            .map(|c| half::f16::from_f32(c.clamp(-65504.0, 65504.0)))
                    });
                    texels.extend(halves.flat_map(half::f16::to_le_bytes));
                } else {
                    texels.extend_from_slice(&slice);
                }
            }
            levels.push(texels);
        }
        let mut texture = Texture::from_levels(format, self.size, self.is_cube, levels);
        texture.compressed = self.block_format().map(|format| (format, stored));
        Ok(texture)
    }

    /// The Vulkan format that samples the stored blocks as the decoded texels. BC4 and BC5 have none: they
    /// would come out red, or red and green.
    fn block_format(&self) -> Option<vk::Format> {
        let is_color_block = matches!(
            self.format,
            Format::BC1_UNORM
                | Format::BC2_UNORM
                | Format::BC3_UNORM
                | Format::BC6H_UF16
                | Format::BC6H_SF16
                | Format::BC7_UNORM
        );
        let unorm = FORMATS
            .iter()
            .find(|known| known.1 == self.format)
            .filter(|_| is_color_block)?
            .0;
        // Each sRGB block format directly follows its twin.
        Some(vk::Format::from_raw(
            unorm.as_raw() + i32::from(self.is_srgb && !self.is_float()),
        ))
    }
}

/// Of an array, the first image is read.
pub(super) fn read_dds(mut bytes: &[u8]) -> Result<Texture> {
    let options = ParseOptions::new_permissive(Some(bytes.len() as u64));
    let header = dds::header::Header::read(&mut bytes, &options).context("its header")?;
    let format = Format::from_header(&header).context("its pixel format")?;
    let is_cube = header.is_cube_map();
    let faces = header.dx9().and_then(|header| header.cube_map_faces());
    ensure!(
        faces.is_none_or(|faces| faces.count() == 6),
        "it is a cube with fewer than six faces"
    );
    let shape = Shape {
        format,
        // Direct3D 9 could not mark a file as sRGB, and later tools seldom do; two channels or fewer are data.
        is_srgb: !matches!(
            format,
            Format::BC4_UNORM
                | Format::BC4_SNORM
                | Format::BC5_UNORM
                | Format::BC5_SNORM
                | Format::R8G8_UNORM
        ),
        size: uvec3(
            header.width(),
            header.height(),
            if is_cube {
                6
            } else {
                header.depth().unwrap_or(1).max(1)
            },
        ),
        is_cube,
        levels: header.mipmap_count().get(),
    }
    .checked()?;

    // A cube is stored face after face, and a volume level after level.
    let mut stored = vec![Vec::new(); shape.levels as usize];
    for _ in 0..if is_cube { 6 } else { 1 } {
        for (level, stored) in (0..).zip(&mut stored) {
            let (_, slice_bytes, slices) = shape.level(level);
            let taken = bytes.split_off(..slice_bytes * if is_cube { 1 } else { slices });
            stored.extend_from_slice(
                taken.with_context(|| format!("it ends within mip level {level}"))?,
            );
        }
    }
    shape.decode(stored)
}

fn unpack<'a>(
    data: &'a [u8],
    scheme: Option<ktx2::SupercompressionScheme>,
    needed: usize,
) -> Result<Cow<'a, [u8]>> {
    Ok(match scheme {
        None => data.into(),
        Some(ktx2::SupercompressionScheme::Zstandard) => {
            let mut unpacked = Vec::new();
            ruzstd::decoding::StreamingDecoder::new(data)?
                .take(needed as u64)
                .read_to_end(&mut unpacked)?;
            unpacked.into()
        }
        Some(ktx2::SupercompressionScheme::ZLIB) => {
            match miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(data, needed) {
                Ok(unpacked) => unpacked.into(),
                Err(error) if error.output.len() == needed => error.output.into(),
                Err(error) => bail!("{error}"),
            }
        }
        Some(other) => bail!("its supercompression, {other:?}, is not supported"),
    })
}

/// Of an array, the first layer is read.
pub(super) fn read_ktx2(bytes: &[u8]) -> Result<Texture> {
    let reader = ktx2::Reader::new(bytes).map_err(|error| anyhow!("its header: {error}"))?;
    let header = reader.header();
    let stored_format = header.format.context(
        "it holds Basis Universal data (ETC1S or UASTC), which is not supported; convert it with `ktx transcode`",
    )?;
    let name = format!("{:?}", vk::Format::from_raw(stored_format.value() as i32));
    let known = FORMATS
        .iter()
        .find(|known| format!("{:?}", known.0) == name.replace("SRGB", "UNORM"));
    let is_cube = header.face_count == 6;
    let shape = Shape {
        format: known
            .with_context(|| format!("its format, {name}, is not supported"))?
            .1,
        is_srgb: name.contains("SRGB"),
        size: uvec3(
            header.pixel_width,
            header.pixel_height.max(1),
            if is_cube {
                6
            } else {
                header.pixel_depth.max(1)
            },
        ),
        is_cube,
        levels: header.level_count.max(1),
    }
    .checked()?;

    let read_level = |(level, stored): (u32, ktx2::Level)| {
        let (_, slice_bytes, slices) = shape.level(level);
        let needed = slice_bytes * slices;
        let unpacked = unpack(stored.data, header.supercompression_scheme, needed)
            .with_context(|| format!("mip level {level}"))?;
        Ok(unpacked
            .get(..needed)
            .with_context(|| format!("mip level {level} is too short"))?
            .to_vec())
    };
    shape.decode(
        (0..)
            .zip(reader.levels())
            .map(read_level)
            .collect::<Result<_>>()?,
    )
}
