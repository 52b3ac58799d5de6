//! What DDS, KTX and Basis files share: mip levels and faces in a GPU's own format.

use super::{
    super::{limits, warnings::Warnings},
    Halves,
    formats::Codec,
};
use crate::content::{Texture, color};
use anyhow::{Context, Result, ensure};
use ash::vk::Format;
use dds::Size;
use glam::{BVec3, UVec3, Vec4, uvec3};

/// What a header says of the image that follows.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    /// z counts a cube's faces or a volume's slices.
    pub size: UVec3,
    pub is_cube: bool,
    pub levels: u32,
    pub is_srgb: bool,
    pub is_float: bool,
}

impl Shape {
    /// From counts as headers have them, where 0 may stand for 1.
    pub fn new(
        [width, height, depth]: [u32; 3],
        faces: u32,
        levels: u32,
        is_float: bool,
    ) -> Result<Self> {
        ensure!(
            matches!(faces, 0 | 1 | 6),
            "it is a cube with {faces} faces, not six"
        );
        let is_cube = faces == 6;
        let size = uvec3(width, height.max(1), if is_cube { 6 } else { depth.max(1) });
        limits::check_image_size(size.x, size.y)?;
        ensure!(
            size.z <= limits::IMAGE_SIDE,
            "it is {} deep; the limit is {}",
            size.z,
            limits::IMAGE_SIDE
        );
        ensure!(
            !is_cube || size.x == size.y,
            "it is a cube, but its faces are not square"
        );
        let longest = if is_cube { size.x } else { size.max_element() };
        ensure!(
            levels <= longest.ilog2() + 1,
            "it has {levels} mip levels, more than its size allows"
        );
        let shape = Self {
            size,
            is_cube,
            levels: levels.max(1),
            is_srgb: false,
            is_float,
        };
        limits::check_unpacked(size.as_u64vec3().element_product() * shape.texel_bytes() as u64)?;
        Ok(shape)
    }

    pub fn texel_bytes(&self) -> usize {
        if self.is_float { 8 } else { 4 }
    }

    pub fn slice_size(&self, level: u32) -> Size {
        let size = (self.size >> level).max(UVec3::ONE);
        Size::new(size.x, size.y)
    }

    /// The number of faces or slices.
    pub fn slices(&self, level: u32) -> usize {
        if self.is_cube {
            6
        } else {
            (self.size.z >> level).max(1) as usize
        }
    }

    /// `levels` holds RGBA as half floats or as bytes.
    pub fn texture(&self, levels: Vec<Vec<u8>>) -> Texture {
        let format = match (self.is_float, self.is_srgb) {
            (true, _) => Format::R16G16B16A16_SFLOAT,
            (false, true) => Format::R8G8B8A8_SRGB,
            (false, false) => Format::R8G8B8A8_UNORM,
        };
        Texture::from_levels(format, self.size, self.is_cube, levels)
    }

    /// `stored` has each level's slices, one after another.
    pub fn decode(
        &self,
        codec: Codec,
        stored: Vec<Vec<u8>>,
        warnings: &mut Warnings,
    ) -> Result<Texture> {
        let mut halves = Halves::default();
        let mut levels = Vec::new();
        for (level, bytes) in (0..).zip(&stored) {
            let size = self.slice_size(level);
            let pixels = size.pixels() as usize;
            let mut texels =
                limits::zeroed::<u8>(pixels * self.slices(level) * self.texel_bytes())?;
            let mut floats = limits::zeroed::<[f32; 4]>(if self.is_float { pixels } else { 0 })?;
            let sources = bytes.chunks(codec.stored_bytes(size));
            for (source, slice) in sources.zip(texels.chunks_mut(pixels * self.texel_bytes())) {
                let target = if self.is_float {
                    bytemuck::cast_slice_mut(&mut floats)
                } else {
                    &mut *slice
                };
                codec
                    .decode(source, size, target)
                    .with_context(|| format!("mip level {level}"))?;
                for (out, &texel) in slice.as_chunks_mut().0.iter_mut().zip(&floats) {
                    *out = halves.texel(texel.into());
                }
            }
            levels.push(texels);
        }
        halves.warn(warnings);
        let mut texture = self.texture(levels);
        texture.compressed = codec
            .block_format(self.is_srgb)
            .map(|format| (format, stored));
        Ok(texture)
    }
}

/// Reverses the axes in `reversed`.
pub(super) fn flipped(texture: Texture, reversed: BVec3) -> Texture {
    let reversed = reversed & BVec3::new(true, true, !texture.is_cube());
    if !reversed.any() {
        return texture;
    }
    texture.remade(|level, at| {
        let opposite = texture.level_size(level) - 1 - at;
        texture.texel(level, UVec3::select(reversed, opposite, at))
    })
}

/// Rearranges the channels by four letters of `rgba01`.
pub(super) fn swizzled(texture: Texture, letters: [u8; 4]) -> Texture {
    if &letters == b"rgba" {
        return texture;
    }
    let is_srgb = texture.format() == Format::R8G8B8A8_SRGB;
    texture.remade(|level, at| {
        let texel = texture.texel(level, at);
        let mut moved = Vec4::from(letters.map(|letter| match letter {
            b'r' => texel.x,
            b'g' => texel.y,
            b'b' => texel.z,
            b'a' => texel.w,
            other => f32::from(other == b'1'),
        }));
        // A byte that becomes alpha was never sRGB.
        if is_srgb && matches!(letters[3], b'r' | b'g' | b'b') {
            moved.w = color::to_srgb(moved.w);
        }
        moved
    })
}

/// Undoes the multiplication of the colours by their alpha.
pub(super) fn with_straight_alpha(texture: &Texture) -> Texture {
    let is_srgb = texture.format() == Format::R8G8B8A8_SRGB;
    texture.remade(|level, at| {
        let texel = texture.texel(level, at);
        let divide = |part: f32| match texel.w {
            ..=0.0 => part,
            // Tools multiply the stored bytes, not the light.
            alpha if is_srgb => color::to_linear(color::to_srgb(part) / alpha),
            alpha => part / alpha,
        };
        texel.truncate().map(divide).extend(texel.w)
    })
}
