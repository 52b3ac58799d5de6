//! A shape as closed polygons, with y down. What lies within an odd number of them is inside.

use vkfx_framework::{content::Bounds, prelude::*};

/// The rectangle that the texture covers.
pub const PAGE: Vec2 = vec2(2.0, 1.0);

#[derive(Default)]
pub struct Outline {
    pub contours: Vec<Vec<Vec2>>,
}

/// Each point of a closed polygon, with the next.
pub fn sides(contour: &[Vec2]) -> impl Iterator<Item = (Vec2, Vec2)> {
    contour
        .iter()
        .copied()
        .zip(contour.iter().copied().cycle().skip(1))
}

impl Outline {
    /// Adds a polygon, without repeated points, unless it then has no area.
    pub fn add(&mut self, mut contour: Vec<Vec2>) {
        contour.dedup();
        if contour.first() == contour.last() {
            contour.pop();
        }
        if contour.len() >= 3 {
            self.contours.push(contour);
        }
    }

    pub fn contains(&self, point: Vec2) -> bool {
        let crosses = |&(from, to): &(Vec2, Vec2)| {
            (from.y > point.y) != (to.y > point.y)
                && ((to - from).perp_dot(point - from) > 0.0) == (to.y > from.y)
        };
        self.contours
            .iter()
            .flat_map(|contour| sides(contour))
            .filter(crosses)
            .count()
            % 2
            == 1
    }

    /// Scaled evenly, to lie in the middle of a rectangle.
    pub fn fitted(mut self, middle: Vec2, size: Vec2) -> Self {
        let bounds = Bounds::of(
            self.contours
                .iter()
                .flatten()
                .map(|point| point.extend(0.0)),
        );
        let scale = (size / (bounds.max - bounds.min).xy()).min_element();
        for point in self.contours.iter_mut().flatten() {
            *point = middle + (*point - bounds.center().xy()) * scale;
        }
        self
    }
}
