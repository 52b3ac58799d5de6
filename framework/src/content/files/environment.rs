//! Turns an equirectangular image or a cube into the cube that demos sample.

use super::{cube_layout, load_texture};
use crate::content::Texture;
use anyhow::{Result, ensure};
use ash::vk::Format;
use glam::{Vec3, Vec4};
use std::path::Path;

/// Larger faces would cost more memory than a background can show.
const LARGEST_FACE: u32 = 2048;

/// Reads an equirectangular image, a cube, or a cube's faces in a cross or a strip, as a linear half-float cube
/// with mips. What was left out is in [`Texture::warnings`].
pub fn load_environment(path: &Path) -> Result<Texture> {
    let mut source = load_texture(path)?;
    ensure!(
        source.is_cube() || source.size().z == 1,
        "{} is a 3D image, not an environment",
        path.display()
    );
    let mut warnings = source.take_warnings();
    let size = source.size();
    if !source.is_cube() {
        match cube_layout::fold(&source) {
            Some(cube) => source = cube,
            None if size.x.abs_diff(2 * size.y) * 20 > size.x => warnings.push(format!(
                "it is {}×{}, neither 2:1 nor a cube's cross or strip, so it is stretched over the sphere",
                size.x, size.y
            )),
            None => {}
        }
    }
    // Beyond four faces around, detail is lost.
    let around = if source.is_cube() {
        4 * source.size().x
    } else {
        size.x
    };
    if around > 4 * LARGEST_FACE {
        warnings.push(format!(
            "detail beyond {LARGEST_FACE}×{LARGEST_FACE} texels a face is left out"
        ));
    }
    let mut environment = source.to_environment();
    environment.warnings = warnings;
    Ok(environment)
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
