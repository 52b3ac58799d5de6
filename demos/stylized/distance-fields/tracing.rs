//! Finds the outline of an image by marching squares: of what is opaque, or, if all is, of what
//! is dark.

use super::outline::{Outline, PAGE};
use std::collections::BTreeMap;
use vkfx_framework::{
    glam::{IVec2, ivec2},
    prelude::*,
};

/// How far, in pixels, a straightened outline may stray.
const TOLERANCE: f32 = 0.35;

/// Drops the points that lie near the line between those that are kept (Douglas and Peucker).
fn simplify(points: &[Vec2], kept: &mut Vec<Vec2>) {
    let (first, last) = (points[0], points[points.len() - 1]);
    let stray = |&index: &usize| {
        (points[index] - first)
            .reject_from_normalized((last - first).normalize_or_zero())
            .length()
    };
    match (1..points.len() - 1).max_by(|a, b| stray(a).total_cmp(&stray(b))) {
        Some(farthest) if stray(&farthest) > TOLERANCE => {
            simplify(&points[..=farthest], kept);
            simplify(&points[farthest..], kept);
        }
        _ => kept.push(first),
    }
}

pub fn trace(image: &Texture) -> Result<Outline> {
    let level = (0..image.mip_levels())
        .find(|&level| image.level_size(level).max_element() <= 512)
        .unwrap_or(image.mip_levels() - 1);
    let size = image.level_size(level).truncate().as_ivec2();
    let texel = |at: IVec2| image.texel(level, at.as_uvec2().extend(0));
    let has_alpha =
        (0..size.x * size.y).any(|index| texel(ivec2(index % size.x, index / size.x)).w < 0.5);
    // Positive inside. Around the image all is outside, so that every contour closes.
    let value = |at: IVec2| match at.cmpge(IVec2::ZERO).all() && at.cmplt(size).all() {
        false => -0.5,
        true if has_alpha => texel(at).w - 0.5,
        true => {
            0.5 - texel(at)
                .xyz()
                .dot(vec3(0.2126, 0.7152, 0.0722))
                .clamp(0.0, 1.0)
        }
    };

    // A crossing is known by the sum of the two pixels that it lies between.
    let mut links = BTreeMap::new();
    for cell in (-1..size.y).flat_map(|y| (-1..size.x).map(move |x| ivec2(x, y))) {
        let corner = |step: usize| cell + [IVec2::ZERO, IVec2::X, IVec2::ONE, IVec2::Y][step % 4];
        let is_inside = |step| value(corner(step)) > 0.0;
        let crossing = |step: usize| (corner(step) + corner(step + 1)).to_array();
        for entry in (0..4).filter(|&step| !is_inside(step) && is_inside(step + 1)) {
            let exit = (entry + 1..entry + 4)
                .find(|&step| !is_inside(step + 1))
                .unwrap_or(entry);
            let [from, to] = [corner(entry), corner(entry + 1)];
            let point = from
                .as_vec2()
                .lerp(to.as_vec2(), value(from) / (value(from) - value(to)));
            links.insert(crossing(entry), (point, crossing(exit)));
        }
    }

    let mut outline = Outline::default();
    while let Some((_, (start, mut next))) = links.pop_first() {
        let mut points = vec![start];
        while let Some((point, after)) = links.remove(&next) {
            points.push(point);
            next = after;
        }
        points.push(start);
        let mut kept = Vec::new();
        simplify(&points, &mut kept);
        outline.add(kept);
    }
    ensure!(
        !outline.contours.is_empty(),
        "the image has no shape: nothing in it is opaque, or darker than half"
    );
    Ok(outline.fitted(PAGE / 2.0, PAGE - 0.2))
}
