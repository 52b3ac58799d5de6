//! Turns an equirectangular image or a cube into the cube that demos sample.

use super::load_texture;
use crate::content::Texture;
use anyhow::{Result, ensure};
use ash::vk::Format;
use glam::{Vec3, Vec4};
use std::path::Path;

/// Larger faces would cost more memory than a background can show.
const LARGEST_FACE: u32 = 2048;

/// Reads an equirectangular image or a cube, as a linear half-float cube with mips.
pub fn load_environment(path: &Path) -> Result<Texture> {
    let source = load_texture(path)?;
    ensure!(
        source.is_cube() || source.size().z == 1,
        "{} is a 3D image, not an environment",
        path.display()
    );
    Ok(source.to_environment())
}

impl Texture {
    /// Resamples an equirectangular image, or a cube from a file, to a linear half-float cube with mips.
    pub fn to_environment(&self) -> Self {
        let natural_side = if self.is_cube() {
            self.size().x
        } else {
            self.size().x.div_ceil(3)
        };
        // Cube files are drawn for a left-handed viewer: unmirrored, their +Z face is the one in front.
        let handedness = Vec3::new(1.0, 1.0, if self.is_cube() { -1.0 } else { 1.0 });
        let radiance = |direction: Vec3| {
            let texel = self.sample_direction(0, direction * handedness);
            // One NaN or negative texel would spread through every mip level.
            if texel.is_nan() {
                Vec4::W
            } else {
                texel.max(Vec4::ZERO).with_w(1.0)
            }
        };
        Self::cube_from_fn(
            Format::R16G16B16A16_SFLOAT,
            natural_side.min(LARGEST_FACE),
            radiance,
        )
        .with_mips()
    }
}
