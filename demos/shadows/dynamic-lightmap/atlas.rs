//! Packs the charts into the lightmap, and finds where in the world each of its texels lies.

use super::art::room::Chart;
use vkfx_framework::prelude::*;

/// A rotated grid within the texel.
const OFFSETS: [Vec2; 4] = [
    vec2(-0.125, -0.375),
    vec2(0.375, -0.125),
    vec2(0.125, 0.375),
    vec2(-0.375, 0.125),
];
/// How far positions stand off their surface, so that it does not shadow them.
const LIFT: f32 = 0.03;

/// A chart's texels. Its edges run through the centres of the outermost, so filtering never reaches
/// a neighbour and no gutter is needed.
#[derive(Clone, Copy, Default)]
struct Tile {
    corner: UVec2,
    size: UVec2,
}

pub struct Atlas {
    side: u32,
    tiles: Vec<Tile>,
}

impl Atlas {
    /// At about the highest density that fits `side` × `side` texels.
    pub fn pack(charts: &[Chart], side: u32) -> Result<Self> {
        let mut densities = (0..200).map(|attempt| side as f32 / 12.0 * 0.98_f32.powi(attempt));
        let tiles = densities.find_map(|density| shelve(charts, side, density));
        Ok(Self {
            side,
            tiles: tiles.context("the room does not fit in the lightmap")?,
        })
    }

    /// The lightmap coordinates of a point of a chart.
    pub fn coordinates(&self, chart: usize, uv: Vec2) -> Vec2 {
        let Tile { corner, size } = self.tiles[chart];
        (corner.as_vec2() + 0.5 + uv * (size - 1).as_vec2()) / self.side as f32
    }

    /// Four maps, one after another, each of the world position at one offset from every texel's
    /// centre.
    pub fn position_maps(&self, charts: &[Chart]) -> Vec<Vec4> {
        let side = self.side as usize;
        let mut maps = vec![Vec4::ZERO; OFFSETS.len() * side * side];
        for (map, offset) in maps.chunks_mut(side * side).zip(OFFSETS) {
            for (chart, &Tile { corner, size }) in charts.iter().zip(&self.tiles) {
                // Kept in from the edges, where a position could be inside the next wall.
                let margin = (LIFT / chart.size).min(Vec2::splat(0.5));
                for texel in
                    (0..size.x * size.y).map(|index| UVec2::new(index % size.x, index / size.x))
                {
                    let uv = (texel.as_vec2() + offset) / (size - 1).as_vec2();
                    let (position, normal) = chart.at(uv.clamp(margin, 1.0 - margin));
                    let at = corner + texel;
                    map[at.y as usize * side + at.x as usize] =
                        (position + normal * LIFT).extend(1.0);
                }
            }
        }
        maps
    }
}

/// Places the charts in rows, tallest first, at `density` texels to the unit.
fn shelve(charts: &[Chart], side: u32, density: f32) -> Option<Vec<Tile>> {
    let mut order: Vec<_> = (0..charts.len()).collect();
    order.sort_by(|&a, &b| charts[b].size.y.total_cmp(&charts[a].size.y));
    let mut tiles = vec![Tile::default(); charts.len()];
    // Each row's next free corner. A later chart is never taller than a row, so it fits any with
    // room.
    let mut rows = Vec::<UVec2>::new();
    let mut top = 0;
    for index in order {
        let size = (charts[index].size * density).ceil().as_uvec2() + 1;
        let row = rows
            .iter()
            .position(|free| free.x + size.x <= side)
            .unwrap_or(rows.len());
        if row == rows.len() {
            rows.push(UVec2::new(0, top));
            top += size.y;
        }
        if top > side || size.x > side {
            return None;
        }
        tiles[index] = Tile {
            corner: rows[row],
            size,
        };
        rows[row].x += size.x;
    }
    Some(tiles)
}
