//! Turns any image's values into a picture that a person can read.

use crate::{
    content::color::to_srgb,
    gpu::{Pixels, aspects_of},
    runner::Picture,
};
use ash::vk;
use glam::{Vec3, Vec4};

/// The number of channels that a slice of `format` has.
pub fn channels(format: vk::Format) -> usize {
    let name = format!("{format:?}");
    match name.split('_').next().unwrap_or_default() {
        _ if aspects_of(format) != vk::ImageAspectFlags::COLOR => 1,
        "BC4" => 1,
        "BC5" => 2,
        layout if layout.starts_with("BC") => 4,
        layout => layout
            .chars()
            .filter(|letter| "RGBA".contains(*letter))
            .count(),
    }
}

/// The values to show as black and white. Colours keep 0 to 1; depths, integers and signed data are stretched.
pub fn natural_range(pixels: &Pixels, format: vk::Format, stencil: bool) -> (f32, f32) {
    let (name, count) = (format!("{format:?}"), channels(format).min(3));
    let is_depth = !stencil && aspects_of(format).contains(vk::ImageAspectFlags::DEPTH);
    // Leaving out the cleared far plane and near plane spreads the surfaces over the whole range.
    let counts = |value: &f32| value.is_finite() && !(is_depth && (*value == 1.0 || *value == 0.0));
    let values = pixels
        .data
        .iter()
        .flat_map(|texel| texel.to_array().into_iter().take(count))
        .filter(counts);
    let (low, high) = values.fold((f32::MAX, f32::MIN), |(low, high), value| {
        (low.min(value), high.max(value))
    });
    let is_data = is_depth
        || stencil
        || name.contains("INT")
        || low < 0.0
        || (count == 1 && name.contains("FLOAT"));
    if is_data && low < high {
        (low, high)
    } else {
        (0.0, 1.0)
    }
}

/// Maps `range` to black and white. Linear light is encoded for display; data is shown as stored.
pub fn to_picture(pixels: &Pixels, format: vk::Format, range: (f32, f32)) -> Picture {
    let (name, count) = (format!("{format:?}"), channels(format));
    let is_light =
        name.contains("SRGB") || (name.contains("FLOAT") && count >= 3 && range.0 >= 0.0);
    let pixel = |texel: &Vec4| {
        let value = if count == 1 {
            Vec3::splat(texel.x)
        } else {
            texel.truncate()
        };
        let unit = ((value - range.0) / (range.1 - range.0)).to_array();
        unit.map(|unit| (if is_light { to_srgb(unit) } else { unit } * 255.0).round() as u8)
    };
    Picture {
        width: pixels.width,
        height: pixels.height,
        pixels: pixels.data.iter().map(pixel).collect(),
    }
}
