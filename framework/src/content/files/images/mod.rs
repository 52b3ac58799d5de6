//! Images, told apart by their first bytes.

mod basis;
mod color_space;
mod direct_draw;
mod formats;
mod ktx1;
mod ktx2;
mod openexr;
mod radiance;
mod raster;
mod surface;

use super::{disk, warnings::Warnings};
use crate::content::Texture;
use anyhow::Result;
use glam::Vec4;
use half::f16;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// It is to look as it does in an image viewer.
    Picture,
    /// A model's texture. Modelling programs pass over a photograph's orientation and colour profile, and
    /// glTF says to.
    OnModel,
}

pub(super) fn read(bytes: &[u8], role: Role) -> Result<Texture> {
    disk::check_is_content(bytes)?;
    let mut warnings = Warnings::default();
    let mut texture = disk::guarded(|| match bytes {
        [b'D', b'D', b'S', b' ', ..] => direct_draw::read(bytes, &mut warnings),
        [0xab, b'K', b'T', b'X', b' ', b'1', ..] => ktx1::read(bytes, &mut warnings),
        [0xab, b'K', b'T', b'X', ..] => ktx2::read(bytes, &mut warnings),
        [b's', b'B', _, 0, ..] => basis::read_own_container(bytes, &mut warnings),
        [0x76, 0x2f, 0x31, 0x01, ..] => openexr::read(bytes, &mut warnings),
        [b'#', b'?', ..] => radiance::read(bytes, &mut warnings),
        _ => raster::read(bytes, role, &mut warnings),
    })?;
    texture.warnings = warnings.into_list();
    Ok(texture)
}

/// Rounds to half floats, and remembers whether anything was too great for them.
#[derive(Default)]
struct Halves {
    has_clamped: bool,
}

impl Halves {
    fn one(&mut self, value: f32) -> [u8; 2] {
        let most = f16::MAX.to_f32();
        self.has_clamped |= value.abs() > most;
        f16::from_f32(value.clamp(-most, most)).to_le_bytes()
    }

    fn texel(&mut self, texel: Vec4) -> [u8; 8] {
        bytemuck::cast(texel.to_array().map(|value| self.one(value)))
    }

    fn warn(&self, warnings: &mut Warnings) {
        if self.has_clamped {
            warnings.add("light beyond 65504, the greatest half float, is left out");
        }
    }
}

fn warn_of_layers(layers: u32, warnings: &mut Warnings) {
    if layers > 1 {
        warnings.add(format!(
            "it is an array of {layers} images; all layers but the first are left out"
        ));
    }
}
