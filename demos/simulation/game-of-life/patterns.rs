//! First generations.

use super::Start;
use vkfx_framework::prelude::*;

/// Each row's live columns. It moves right and down.
const GLIDER: &[&[u32]] = &[&[1], &[2], &[0, 1, 2]];

/// Bill Gosper's gun, which makes a glider every 30 generations.
const GUN: &[&[u32]] = &[
    &[24],
    &[22, 24],
    &[12, 13, 20, 21, 34, 35],
    &[11, 15, 20, 21, 34, 35],
    &[0, 1, 10, 16, 20, 21],
    &[0, 1, 10, 14, 16, 17, 22, 24],
    &[10, 16, 24],
    &[11, 15],
    &[12, 13],
];

/// Whether each cell is alive, row by row.
pub fn first_generation(start: Start, size: UVec2, seed: u32) -> Vec<bool> {
    let mut cells = vec![false; size.element_product() as usize];
    let mut place = |pattern: &[&[u32]], corner: UVec2| {
        for (y, row) in (corner.y..).zip(pattern) {
            for x in row.iter() {
                cells[(y * size.x + corner.x + x) as usize] = true;
            }
        }
    };
    match start {
        Start::Glider => place(GLIDER, size / 2),
        Start::Guns => {
            const SPACING: u32 = 44;
            for gun in 0..size.x / SPACING {
                place(GUN, UVec2::new(4 + SPACING * gun, 3));
            }
        }
        Start::Soup => {
            let mut random = Random::new(seed.into());
            cells.fill_with(|| random.unit() < 0.35);
        }
    }
    cells
}
