//! A shield with a star in it, to the left of the text.

use super::outline::Outline;
use vkfx_framework::prelude::*;

pub const TEXT: &str = "vkfx";

/// The star comes first, and starts at its top, which is the corner that the picture zooms in on.
pub fn emblem(text: Outline) -> Outline {
    let middle = vec2(0.38, 0.48);
    let star = (0..10u8).map(|point| {
        middle
            + Vec2::from_angle(f32::from(point) * TAU / 10.0 - FRAC_PI_2)
                * if point % 2 == 0 { 0.16 } else { 0.075 }
    });
    let flank = (0..=12u8)
        .map(|step| f32::from(step) / 12.0)
        .map(|t| vec2(0.3 * (1.0 - t * t), 0.05 + 0.36 * t * (1.6 - 0.6 * t)));
    let right: Vec<Vec2> = [vec2(0.0, -0.38), vec2(0.3, -0.28)]
        .into_iter()
        .chain(flank)
        .collect();
    let left = right.iter().rev().map(|point| vec2(-point.x, point.y));
    let shield: Vec<Vec2> = right.iter().copied().chain(left).collect();

    let mut outline = Outline::default();
    outline.add(star.collect());
    for scale in [1.0, 0.84] {
        outline.add(shield.iter().map(|&point| middle + point * scale).collect());
    }
    outline
        .contours
        .extend(text.fitted(vec2(1.34, 0.48), vec2(1.15, 0.8)).contours);
    outline
}

/// One of three areas along the bottom of the picture.
pub fn loupe(size: vk::Extent2D, index: u32) -> vk::Rect2D {
    let extent = vk::Extent2D {
        width: size.width * 3 / 10,
        height: size.height * 27 / 100,
    };
    let offset = vk::Offset2D {
        x: (size.width * (1 + 13 * index) / 40) as i32,
        y: (size.height * 70 / 100) as i32,
    };
    vk::Rect2D { offset, extent }
}
