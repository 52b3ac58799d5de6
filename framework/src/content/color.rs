//! Conversions between sRGB and linear light.

use glam::Vec3;

/// Decodes one sRGB channel in 0..=1.
pub fn to_linear(encoded: f32) -> f32 {
    if encoded <= 0.04045 {
        encoded / 12.92
    } else {
        ((encoded + 0.055) / 1.055).powf(2.4)
    }
}

/// Encodes one linear channel, clamped to 0..=1.
pub fn to_srgb(linear: f32) -> f32 {
    let linear = linear.clamp(0.0, 1.0);
    if linear <= 0.003_130_8 {
        linear * 12.92
    } else {
        1.055 * linear.powf(1.0 / 2.4) - 0.055
    }
}

/// The linear colour of an sRGB `0xRRGGBB`.
pub fn hex(rgb: u32) -> Vec3 {
    Vec3::from([16, 8, 0].map(|shift| to_linear((rgb >> shift & 255) as f32 / 255.0)))
}
