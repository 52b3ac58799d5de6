//! Images on the CPU: 2D, cube or 3D, with their mip levels.

use super::{MapSampling, texel::Codec};
use ash::vk::{Format, SamplerAddressMode};
use glam::{IVec2, UVec3, Vec2, Vec3, Vec4, uvec3, vec2, vec3};
use rayon::prelude::*;

/// Texels in a Vulkan format: R, RG or RGBA as 8- or 16-bit `UNORM` or `SNORM` or as 16- or 32-bit
/// `SFLOAT`, or `R8G8B8A8_SRGB`. Values going in and out are always linear.
///
/// The constructors panic on any other format, or on texels that do not fill the size.
#[derive(Clone, Debug, PartialEq)]
pub struct Texture {
    format: Format,
    codec: Codec,
    /// z counts a cube's faces or a volume's slices.
    size: UVec3,
    is_cube: bool,
    pub(super) levels: Vec<Vec<u8>>,
    /// The same levels as a file stored them, for devices that can sample that format.
    pub(super) compressed: Option<(Format, Vec<Vec<u8>>)>,
    pub(super) warnings: Vec<String>,
}

/// The direction through `uv` on a cube's face (+X, −X, +Y, −Y, +Z, −Z), by the Vulkan specification's
/// table, so that a shader samples with a plain world direction.
pub fn cube_direction(face: u32, uv: Vec2) -> Vec3 {
    let Vec2 { x: s, y: t } = uv * 2.0 - 1.0;
    let faces = [
        [1.0, -t, -s],
        [-1.0, -t, s],
        [s, 1.0, t],
        [s, -1.0, -t],
        [s, -t, 1.0],
        [-s, -t, -1.0],
    ];
    Vec3::from(faces[face as usize]).normalize()
}

fn cube_coordinates(d: Vec3) -> (u32, Vec2) {
    let axis = d.abs().max_position();
    let face = 2 * axis + usize::from(d[axis] < 0.0);
    let faces = [
        [-d.z, -d.y],
        [d.z, -d.y],
        [d.x, d.z],
        [d.x, -d.z],
        [d.x, -d.y],
        [-d.x, -d.y],
    ];
    (
        face as u32,
        Vec2::from(faces[face]) / d[axis].abs() * 0.5 + 0.5,
    )
}

impl Texture {
    pub(super) fn from_levels(
        format: Format,
        size: UVec3,
        is_cube: bool,
        levels: Vec<Vec<u8>>,
    ) -> Self {
        let codec = Codec::of(format).unwrap_or_else(|| panic!("a Texture cannot hold {format:?}"));
        Self {
            format,
            codec,
            size,
            is_cube,
            levels,
            compressed: None,
            warnings: Vec::new(),
        }
    }

    fn generate(
        format: Format,
        size: UVec3,
        is_cube: bool,
        texel: impl Fn(UVec3) -> Vec4 + Sync,
    ) -> Self {
        let mut texture = Self::from_levels(format, size, is_cube, Vec::new());
        texture.levels.push(texture.encode_level(size, texel));
        texture
    }

    fn encode_level(&self, size: UVec3, texel: impl Fn(UVec3) -> Vec4 + Sync) -> Vec<u8> {
        let row_bytes = size.x as usize * self.codec.texel_bytes();
        let mut bytes = vec![0; row_bytes * size.y as usize * size.z as usize];
        bytes
            .par_chunks_mut(row_bytes)
            .enumerate()
            .with_min_len(8)
            .for_each(|(row, bytes)| {
                let (y, z) = (row as u32 % size.y, row as u32 / size.y);
                for (x, out) in (0..).zip(bytes.chunks_exact_mut(self.codec.texel_bytes())) {
                    self.codec.encode(texel(uvec3(x, y, z)), out);
                }
            });
        bytes
    }

    /// A 2D texture from a function of the coordinates of each texel's centre.
    pub fn from_fn(
        format: Format,
        width: u32,
        height: u32,
        texel: impl Fn(Vec2) -> Vec4 + Sync,
    ) -> Self {
        let size = vec2(width as f32, height as f32);
        Self::generate(format, uvec3(width, height, 1), false, |at| {
            texel((at.truncate().as_vec2() + 0.5) / size)
        })
    }

    /// A 2D texture from rows of texels, the top one first.
    pub fn from_texels(format: Format, width: u32, height: u32, texels: &[Vec4]) -> Self {
        assert_eq!(texels.len(), width as usize * height as usize);
        Self::generate(format, uvec3(width, height, 1), false, |at| {
            texels[(at.y * width + at.x) as usize]
        })
    }

    /// A cube from a function of the unit direction.
    pub fn cube_from_fn(format: Format, side: u32, texel: impl Fn(Vec3) -> Vec4 + Sync) -> Self {
        let direction =
            |at: UVec3| cube_direction(at.z, (at.truncate().as_vec2() + 0.5) / side as f32);
        Self::generate(format, uvec3(side, side, 6), true, |at| {
            texel(direction(at))
        })
    }

    /// A cube from a function of each texel's column, row and face.
    pub fn cube_from_texel_fn(
        format: Format,
        side: u32,
        texel: impl Fn(UVec3) -> Vec4 + Sync,
    ) -> Self {
        Self::generate(format, uvec3(side, side, 6), true, texel)
    }

    /// A 3D texture from a function of the coordinates of each texel's centre.
    pub fn volume_from_fn(
        format: Format,
        size: UVec3,
        texel: impl Fn(Vec3) -> Vec4 + Sync,
    ) -> Self {
        Self::generate(format, size, false, |at| {
            texel((at.as_vec3() + 0.5) / size.as_vec3())
        })
    }

    /// A 2D texture whose every mip level is its own function of (level, coordinates).
    pub fn levels_from_fn(
        format: Format,
        width: u32,
        height: u32,
        texel: impl Fn(u32, Vec2) -> Vec4 + Sync,
    ) -> Self {
        let mut texture = Self::from_levels(format, uvec3(width, height, 1), false, Vec::new());
        for level in 0..=width.max(height).ilog2() {
            let size = texture.level_size(level);
            let uv = |at: UVec3| ((at.as_vec3() + 0.5) / size.as_vec3()).truncate();
            texture
                .levels
                .push(texture.encode_level(size, |at| texel(level, uv(at))));
        }
        texture
    }

    /// Completes the mip chain with a box filter, in linear light.
    pub fn with_mips(mut self) -> Self {
        let longest = if self.is_cube {
            self.size.x
        } else {
            self.size.max_element()
        };
        for level in self.mip_levels()..=longest.ilog2() {
            let (above, size) = (self.level_size(level - 1), self.level_size(level));
            let bytes = self.encode_level(size, |at| {
                // Two texels a side, or three at the end of an odd one, so that none is left out.
                let (first, end) = (at * above / size, (at + 1) * above / size);
                let mut sum = Vec4::ZERO;
                for z in first.z..end.z {
                    for y in first.y..end.y {
                        sum += (first.x..end.x)
                            .map(|x| self.texel(level - 1, uvec3(x, y, z)))
                            .sum::<Vec4>();
                    }
                }
                sum / (end - first).element_product() as f32
            });
            self.levels.push(bytes);
            self.compressed = None;
        }
        self
    }

    /// The same bytes read as data rather than as sRGB colour: for normal maps, heights and tables.
    pub fn as_data(&self) -> Self {
        if self.format != Format::R8G8B8A8_SRGB {
            return self.clone();
        }
        let mut top = Self::from_levels(
            Format::R8G8B8A8_UNORM,
            self.size,
            self.is_cube,
            vec![self.levels[0].clone()],
        );
        top.warnings = self.warnings.clone();
        if self.mip_levels() > 1 {
            top.with_mips()
        } else {
            top
        }
    }

    /// The same values in another format.
    pub fn converted(&self, format: Format) -> Self {
        self.rebuilt(format, |level, at| self.texel(level, at))
    }

    /// The same shape and format, with each texel a function of its level and place.
    pub(crate) fn remade(&self, texel: impl Fn(u32, UVec3) -> Vec4 + Sync) -> Self {
        self.rebuilt(self.format, texel)
    }

    fn rebuilt(&self, format: Format, texel: impl Fn(u32, UVec3) -> Vec4 + Sync) -> Self {
        let mut texture = Self::from_levels(format, self.size, self.is_cube, Vec::new());
        for level in 0..self.mip_levels() {
            let bytes = texture.encode_level(self.level_size(level), |at| texel(level, at));
            texture.levels.push(bytes);
        }
        texture
    }

    /// What the reader left out of the file that this came from.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// For whoever tells the user. Those that are never taken become notes when the texture is uploaded.
    pub(crate) fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    /// The format of the texels.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The block-compressed format that a device may get instead, or else [`Self::format`].
    pub(crate) fn stored_format(&self) -> Format {
        self.compressed
            .as_ref()
            .map_or(self.format, |compressed| compressed.0)
    }

    /// Width, height, and the number of faces or slices.
    pub fn size(&self) -> UVec3 {
        self.size
    }

    /// Whether it has six faces.
    pub fn is_cube(&self) -> bool {
        self.is_cube
    }

    /// How many levels it has.
    pub fn mip_levels(&self) -> u32 {
        self.levels.len() as u32
    }

    /// [`Self::size`] at a mip level.
    pub fn level_size(&self, level: u32) -> UVec3 {
        let size = (self.size >> level).max(UVec3::ONE);
        if self.is_cube { size.with_z(6) } else { size }
    }

    /// One texel; z is the face or slice.
    #[inline]
    pub fn texel(&self, level: u32, at: UVec3) -> Vec4 {
        let (size, bytes) = (self.level_size(level), self.codec.texel_bytes());
        let index =
            (at.z as usize * size.y as usize + at.y as usize) * size.x as usize + at.x as usize;
        self.codec
            .decode(&self.levels[level as usize][index * bytes..][..bytes])
    }

    fn bilinear(&self, level: u32, z: u32, uv: Vec2, wrap: impl Fn(IVec2, IVec2) -> IVec2) -> Vec4 {
        let size = self.level_size(level).truncate().as_ivec2();
        let point = uv * size.as_vec2() - 0.5;
        let (corner, weight) = (point.floor().as_ivec2(), point - point.floor());
        let texel = |x, y| {
            self.texel(
                level,
                wrap(corner.saturating_add(IVec2::new(x, y)), size)
                    .as_uvec2()
                    .extend(z),
            )
        };
        texel(0, 0)
            .lerp(texel(1, 0), weight.x)
            .lerp(texel(0, 1).lerp(texel(1, 1), weight.x), weight.y)
    }

    /// A bilinear sample of the top level, repeating.
    pub fn sample(&self, uv: Vec2) -> Vec4 {
        self.sample_level(0, uv)
    }

    /// A bilinear sample of the top level, wrapping as `sampling` says.
    pub(super) fn sample_wrapped(&self, sampling: &MapSampling, uv: Vec2) -> Vec4 {
        let repeats = [sampling.wrap_u, sampling.wrap_v].map(|it| it == SamplerAddressMode::REPEAT);
        self.bilinear(0, 0, sampling.wrapped(uv), |at, size| {
            IVec2::select(
                repeats.into(),
                at.rem_euclid(size),
                at.clamp(IVec2::ZERO, size - 1),
            )
        })
    }

    /// A bilinear sample of one level, repeating.
    pub fn sample_level(&self, level: u32, uv: Vec2) -> Vec4 {
        self.bilinear(level, 0, uv - uv.floor(), IVec2::rem_euclid)
    }

    /// A bilinear sample of one level of a cube, or of an equirectangular image whose middle faces −Z.
    pub fn sample_direction(&self, level: u32, direction: Vec3) -> Vec4 {
        use std::f32::consts::{PI, TAU};
        if self.is_cube {
            let (face, uv) = cube_coordinates(direction);
            return self.bilinear(level, face, uv, |at, size| at.clamp(IVec2::ZERO, size - 1));
        }
        let Vec3 { x, y, z } = direction.normalize_or(vec3(0.0, 0.0, -1.0));
        let uv = vec2(0.5 + x.atan2(-z) / TAU, y.clamp(-1.0, 1.0).acos() / PI);
        self.bilinear(level, 0, uv, |at, size| {
            IVec2::new(at.x.rem_euclid(size.x), at.y.clamp(0, size.y - 1))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mips_average_in_linear_light_and_keep_odd_edges() {
        let texels = [Vec4::ZERO, Vec4::ZERO, Vec4::ONE];
        let texture = Texture::from_texels(Format::R8G8B8A8_SRGB, 3, 1, &texels).with_mips();
        assert!(
            texture
                .texel(1, UVec3::ZERO)
                .abs_diff_eq(Vec4::splat(1.0 / 3.0), 0.005)
        );
    }

    #[test]
    fn a_cube_returns_what_was_stored_for_each_direction() {
        let cube = Texture::cube_from_fn(Format::R16G16B16A16_SFLOAT, 32, |direction| {
            direction.extend(1.0)
        });
        for face in 0..6 {
            let direction = cube_direction(face, vec2(0.2, 0.65));
            assert!(
                cube.sample_direction(0, direction)
                    .truncate()
                    .abs_diff_eq(direction, 0.01)
            );
        }
    }
}
