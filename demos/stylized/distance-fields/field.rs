//! Bakes an outline's distances.
//!
//! Bilinear filtering keeps a straight edge exactly, but rounds a corner. So the edges on the two
//! sides of each corner go into different channels, each of which carries its own on straight past
//! the corner. The median of the three channels crosses 0 where two of them do.

use super::outline::{Outline, PAGE, sides};
use vkfx_framework::prelude::*;

/// The distance, in texels, at which a channel reaches 0 or 1, as in `shape.frag`.
const RANGE: f32 = 4.0;
/// The cosine of the least turn that is a corner and not part of a curve.
const SMOOTH: f32 = 0.85;
/// Yellow, magenta and cyan, as bits for red, green and blue. Any two share just one channel.
const COLORS: [u8; 3] = [0b011, 0b101, 0b110];

/// A side of a polygon, with the inside towards `perp` of its direction.
struct Segment {
    from: Vec2,
    to: Vec2,
    channels: u8,
}

impl Segment {
    /// The distance to the segment, and the signed one to the whole line through it.
    fn distances(&self, point: Vec2) -> (f32, f32) {
        let (way, offset) = (self.to - self.from, point - self.from);
        let along = (offset.dot(way) / way.length_squared()).clamp(0.0, 1.0);
        (
            offset.distance(way * along),
            way.perp_dot(offset) / way.length(),
        )
    }
}

fn colored_segments(outline: &Outline, contour: &[Vec2]) -> Vec<Segment> {
    let mut points = contour.to_vec();
    if !outline
        .contains(points[0].midpoint(points[1]) + (points[1] - points[0]).normalize().perp() * 1e-5)
    {
        points.reverse();
    }
    let count = points.len();
    let headings: Vec<Vec2> = sides(&points)
        .map(|(from, to)| (to - from).normalize())
        .collect();
    let corners: Vec<usize> = (0..count)
        .filter(|&index| headings[index].dot(headings[(index + count - 1) % count]) < SMOOTH)
        .collect();
    let channels = |index: usize| match corners[..] {
        [] => 0b111,
        // A teardrop's one corner needs two colours too.
        [corner] => COLORS[(index + count - corner) % count * 3 / count],
        // The last edge meets the first, so that one alone is cyan.
        _ => match corners.partition_point(|&corner| corner <= index) % corners.len() {
            0 => COLORS[2],
            edge => COLORS[edge % 2],
        },
    };
    sides(&points)
        .enumerate()
        .map(|(index, (from, to))| Segment {
            from,
            to,
            channels: channels(index),
        })
        .collect()
}

/// Three channels, and in the fourth the true distance. All are positive inside.
fn distances_at(outline: &Outline, segments: &[Segment], point: Vec2) -> Vec4 {
    let mut nearest = Vec3::MAX;
    let mut lines = Vec3::ZERO;
    for segment in segments {
        let (distance, to_line) = segment.distances(point);
        for channel in (0..3).filter(|channel| segment.channels >> channel & 1 == 1) {
            // Two segments are equally near beyond their shared end; the one that faces the point wins.
            let is_tied = (distance - nearest[channel]).abs() < 1e-6;
            if if is_tied {
                to_line.abs() > lines[channel].abs()
            } else {
                distance < nearest[channel]
            } {
                nearest[channel] = distance;
                lines[channel] = to_line;
            }
        }
    }
    let truth = nearest.min_element() * if outline.contains(point) { 1.0 } else { -1.0 };
    let median = lines.element_sum() - lines.min_element() - lines.max_element();
    // Where unrelated edges outvote the nearest, they would draw a speck.
    if median * truth < 0.0 {
        Vec4::splat(truth)
    } else {
        lines.extend(truth)
    }
}

/// The field, and for comparison plain coverage, each with 8 bits a channel.
pub fn bake(outline: &Outline, width: u32) -> (Texture, Texture) {
    let segments: Vec<_> = outline
        .contours
        .iter()
        .flat_map(|contour| colored_segments(outline, contour))
        .collect();
    let texel = PAGE.x / width as f32;
    let field = Texture::from_fn(vk::Format::R8G8B8A8_UNORM, width, width / 2, |uv| {
        (0.5 + 0.5 * distances_at(outline, &segments, uv * PAGE) / texel / RANGE)
            .clamp(Vec4::ZERO, Vec4::ONE)
    });
    let coverage =
        |uv| Vec4::splat((0.5 + (2.0 * field.sample(uv).w - 1.0) * RANGE).clamp(0.0, 1.0));
    let coverage = Texture::from_fn(vk::Format::R8_UNORM, width, width / 2, coverage);
    (field, coverage)
}
