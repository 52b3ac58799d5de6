//! Triangulates one patch: a grid inside, joined to sides that may be divided more finely than the
//! grid.

use super::basis::{CORNERS, GRID};
use vkfx_framework::glam::IVec2;

/// How a patch is divided, as steps of the finest grid. Each side's is the finer of its two
/// patches', so both put the same points on it.
#[derive(Clone, Copy, Default)]
pub struct Pattern {
    pub cell: IVec2,
    pub sides: [i32; 4],
}

/// The point `along` steps from the start of a side.
pub fn on_side(side: usize, along: i32) -> IVec2 {
    CORNERS[side] + [IVec2::X, IVec2::Y, IVec2::NEG_X, IVec2::NEG_Y][side] * along
}

/// How many of `step` make `length`. Both are powers of two.
fn steps_in(length: i32, step: i32) -> i32 {
    length >> step.trailing_zeros()
}

impl Pattern {
    /// The numbers of vertices and of triangles.
    pub fn counts(&self) -> (usize, usize) {
        let inner =
            ((steps_in(GRID, self.cell.x) - 1) * (steps_in(GRID, self.cell.y) - 1)) as usize;
        let rim = self
            .sides
            .iter()
            .map(|&step| steps_in(GRID, step))
            .sum::<i32>() as usize;
        (inner + rim, 2 * inner + rim - 2)
    }

    /// Visits each vertex. One on the rim comes with its side, and how far along that it is.
    pub fn vertices(&self, mut visit: impl FnMut(IVec2, Option<(usize, i32)>)) {
        for (side, step) in self.sides.into_iter().enumerate() {
            for along in (0..steps_in(GRID, step)).map(|index| index * step) {
                visit(on_side(side, along), Some((side, along)));
            }
        }
        for row in 1..steps_in(GRID, self.cell.y) {
            for column in 1..steps_in(GRID, self.cell.x) {
                visit(IVec2::new(column, row) * self.cell, None);
            }
        }
    }

    /// Visits each triangle, anticlockwise. None leaves its cell, whose error was measured.
    pub fn triangles(&self, mut visit: impl FnMut([IVec2; 3])) {
        for row in 0..steps_in(GRID, self.cell.y) {
            for column in 0..steps_in(GRID, self.cell.x) {
                let low = IVec2::new(column, row) * self.cell;
                let high = low + self.cell;
                let step = |side: usize, is_rim: bool| {
                    if is_rim {
                        self.sides[side]
                    } else {
                        self.cell[side % 2]
                    }
                };
                // Two paths lead from the low corner to the high one, and the triangles zip them
                // together.
                let by_right = |at: IVec2| match at.x < high.x {
                    true => at + IVec2::X * step(0, low.y == 0),
                    false => at + IVec2::Y * step(1, high.x == GRID),
                };
                let by_left = |at: IVec2| match at.y < high.y {
                    true => at + IVec2::Y * step(3, low.x == 0),
                    false => at + IVec2::X * step(2, high.y == GRID),
                };
                let mut right = by_right(low);
                let mut left = by_left(low);
                visit([low, right, left]);
                loop {
                    let next_right = by_right(right);
                    let next_left = by_left(left);
                    if next_right.element_sum() <= next_left.element_sum() {
                        visit([right, next_right, left]);
                        right = next_right;
                    } else {
                        visit([right, next_left, left]);
                        left = next_left;
                    }
                    // `high` has the greatest sum, so a path reaches it only when the other is a
                    // step away.
                    if right == high {
                        break;
                    }
                }
            }
        }
    }
}
