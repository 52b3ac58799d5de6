//! The built-in HDR environments, and the user's in their place. `assets/baker` makes their images.

pub mod curve;

use std::sync::Arc;
use vkfx_framework::{glam::uvec3, prelude::*};

/// Texels along the edge of a built-in cube.
pub const FACE_SIDE: u32 = 768;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Environment {
    /// A mountain lake at golden hour.
    Lake,
    /// A sunlit, vaulted gallery that runs along Z.
    Gallery,
}

impl Environment {
    /// A linear half-float cube with mips. Most of it is under 1, and the sun reaches 40.
    pub fn texture(self) -> Arc<Texture> {
        static LAKE: Cached<Texture> =
            Cached::new(|| unpack(include_bytes!("../../../../assets/lake.jpg")));
        static GALLERY: Cached<Texture> =
            Cached::new(|| unpack(include_bytes!("../../../../assets/gallery.jpg")));
        match self {
            Self::Lake => LAKE.get(),
            Self::Gallery => GALLERY.get(),
        }
    }

    /// The unit vector towards the sun.
    pub fn sun(self) -> Vec3 {
        match self {
            Self::Lake => vec3(-0.9, 0.19, 0.38).normalize(),
            Self::Gallery => vec3(-0.85, 0.44, 0.2).normalize(),
        }
    }
}

/// The user's environment, or else `built_in`.
pub fn texture(setup: &Setup, built_in: Environment) -> Arc<Texture> {
    setup
        .inputs
        .environment
        .clone()
        .unwrap_or_else(|| built_in.texture())
}

/// Uploads [`texture`] as the cube `environment`.
pub fn upload(setup: &Setup, built_in: Environment) -> Result<ImageView> {
    setup
        .gpu
        .upload_texture("environment", &texture(setup, built_in))
}

/// A detailed 1280×720 sRGB view of the gallery, with mips, for image filters.
pub static PICTURE: Cached<Texture> =
    Cached::new(|| embedded(include_bytes!("../../../../assets/picture.jpg")).with_mips());

fn embedded(jpeg: &[u8]) -> Texture {
    Texture::decode(jpeg).expect("the baker writes valid JPEG")
}

/// The file is a column of the six faces, in Vulkan's order, encoded by [`curve`].
fn unpack(jpeg: &[u8]) -> Texture {
    let codes = embedded(jpeg).as_data();
    let light: [f32; 256] = std::array::from_fn(|code| curve::decode(code as f32 / 255.0));
    let side = codes.size().x;
    Texture::cube_from_texel_fn(vk::Format::R16G16B16A16_SFLOAT, side, |at| {
        let code = codes.texel(0, uvec3(at.x, at.y + at.z * side, 0)).xyz();
        code.map(|code| light[(code * 255.0 + 0.5) as usize])
            .extend(1.0)
    })
    .with_mips()
}
