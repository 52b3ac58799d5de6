//! Inputs whose colours say which way they point, so that a picture shows the direction that was
//! looked up.

use crate::rig::{Rig, hit_sphere};
use tempfile::NamedTempFile;
use vkfx_framework::{gpu::Pixels, prelude::*, runner::Config};

/// Under the tone curve's knee, so that it reaches the picture unchanged.
pub fn code(direction: Vec3) -> Vec3 {
    0.4 + 0.35 * direction.normalize()
}

pub fn decode(color: Vec3) -> Vec3 {
    ((color - 0.4) / 0.35).normalize()
}

/// Gives the demo a cube whose every texel is the [`code`] of its direction.
pub fn coded_environment(config: &mut Config) {
    let cube = Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 128, |direction| {
        code(direction).extend(1.0)
    });
    config.inputs.environment = Some(cube.into());
}

/// A PNG file of these sRGB bytes.
pub fn png(width: u32, height: u32, texel: impl Fn(u32, u32) -> [u8; 3]) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(".png").unwrap();
    image::RgbImage::from_fn(width, height, |x, y| image::Rgb(texel(x, y)))
        .save(file.path())
        .unwrap();
    file
}

/// A normal map in which every texel leans the same way.
pub struct LeaningMap {
    file: NamedTempFile,
    /// In tangent space.
    pub normal: Vec3,
}

impl LeaningMap {
    /// Red over 127 leans right, and green over 127 leans up the image.
    pub fn new(red: u8, green: u8) -> Self {
        let lean = vec2(red.into(), green.into()) / 127.5 - 1.0;
        Self {
            file: png(4, 4, |_, _| [red, green, 255]),
            normal: lean.extend((1.0 - lean.length_squared()).sqrt()),
        }
    }

    pub fn give_to(&self, config: &mut Config) {
        config
            .set(&format!("normal_map={}", self.file.path().display()))
            .unwrap();
    }
}

/// One pixel of an upright sphere around the origin.
pub struct SpherePixel {
    pub found: Vec3,
    pub point: Vec3,
    pub normal: Vec3,
    pub incident: Vec3,
}

impl SpherePixel {
    /// East, north and out: right and up in a texture that is wrapped like a map of the world.
    pub fn frame(&self) -> Mat3 {
        let east = Vec3::Y.cross(self.normal).normalize();
        Mat3::from_cols(east, self.normal.cross(east), self.normal)
    }
}

/// The pixels whose normal faces the eye by at least `facing`, away from the poles.
pub fn sphere_pixels(rig: &Rig, picture: &Pixels, radius: f32, facing: f32) -> Vec<SpherePixel> {
    let on_sphere = |(x, y, found): (u32, u32, Vec4)| {
        let (eye, incident) = rig.ray(x, y);
        let point = hit_sphere((eye, incident), radius)?;
        let normal = point / radius;
        (-normal.dot(incident) > facing && normal.y.abs() < 0.9).then_some(SpherePixel {
            found: found.xyz(),
            point,
            normal,
            incident,
        })
    };
    let pixels: Vec<_> = picture.iter().filter_map(on_sphere).collect();
    assert!(
        pixels.len() > 1000,
        "only {} pixels show the sphere",
        pixels.len()
    );
    pixels
}

/// For errors that are smaller than a step of a half float.
pub fn full_precision(config: &mut Config) {
    config.format = vk::Format::R32G32B32A32_SFLOAT;
}
