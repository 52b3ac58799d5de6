//! Tables of weights for one kind of patch, found by subdividing its neighbourhood with unit
//! values.

use super::topology::{Stencil, Topology, apply};
use vkfx_framework::{glam::IVec2, prelude::*};

pub const FINEST_LEVEL: u32 = 4;
/// Cells along each side of a patch at the finest level.
pub const GRID: i32 = 1 << FINEST_LEVEL;
pub const CORNERS: [IVec2; 4] = [
    IVec2::ZERO,
    IVec2::new(GRID, 0),
    IVec2::splat(GRID),
    IVec2::new(0, GRID),
];

/// The vertices around a quad, and the faces among them by their places in that list. The order
/// depends only on the connections, so equal faces mean equal weights.
pub fn neighbourhood(quads: &Topology, face: usize) -> (Vec<u32>, Vec<[usize; 4]>) {
    let mut support = Vec::new();
    let mut seen = Vec::new();
    let mut faces = Vec::new();
    let around = |own: usize| {
        let vertex = quads.vertex(own);
        quads.fan_from(if quads.is_on_boundary(vertex) {
            quads.first_corner(vertex)
        } else {
            own
        })
    };
    for corner in [4 * face]
        .into_iter()
        .chain((4 * face..4 * face + 4).flat_map(around))
    {
        if !seen.contains(&(corner / 4)) {
            seen.push(corner / 4);
            faces.push([0, 1, 2, 3].map(|turn| {
                let vertex = quads.vertex(corner / 4 * 4 + (corner + turn) % 4) as u32;
                support
                    .iter()
                    .position(|&known| known == vertex)
                    .unwrap_or_else(|| {
                        support.push(vertex);
                        support.len() - 1
                    })
            }));
        }
    }
    (support, faces)
}

pub struct Basis {
    /// For each point of the grid and each control point: its weight in the position and in the two
    /// tangents.
    points: Vec<Vec3>,
    /// How many control points there are.
    size: usize,
}

fn grid_index(at: IVec2) -> usize {
    (at.y * (GRID + 1) + at.x) as usize
}

impl Basis {
    /// `faces` are as [`neighbourhood`] gives them.
    pub fn new(faces: &[[usize; 4]]) -> Self {
        let size = faces.iter().flatten().max().map_or(0, |last| last + 1);
        let mut mesh = Topology::new(faces);
        // The surface that each control point makes alone.
        let mut columns: Vec<Vec<f32>> = (0..size)
            .map(|point| {
                mesh.sources
                    .iter()
                    .map(|&source| f32::from(source == point))
                    .collect()
            })
            .collect();
        // The grid coordinates of the patch's own faces, which always come first.
        let mut cells = vec![CORNERS];
        for _ in 0..FINEST_LEVEL {
            let (finer, stencils) = mesh.subdivided();
            cells = cells.iter().flat_map(quarters).collect();
            // Only the faces that touch the patch can still affect it.
            let mut is_own = vec![false; stencils.len()];
            for &vertex in finer.faces().take(cells.len()).flatten() {
                is_own[vertex] = true;
            }
            mesh = Topology::new(
                &finer
                    .faces()
                    .filter(|face| face.iter().any(|&vertex| is_own[vertex]))
                    .collect::<Vec<_>>(),
            );
            for column in &mut columns {
                *column = mesh
                    .sources
                    .iter()
                    .map(|&vertex| apply(&stencils[vertex], column))
                    .collect();
            }
        }

        let mut corner_at = vec![0; grid_index(CORNERS[2]) + 1];
        for (corner, &at) in cells.iter().flatten().enumerate() {
            corner_at[grid_index(at)] = corner;
        }
        let weights_at = |&corner: &usize| {
            let coordinates = |corner: usize| cells[corner / 4][corner % 4].as_vec2();
            let [ahead, behind] = [mesh.next(corner), mesh.previous(corner)]
                .map(|other| coordinates(other) - coordinates(corner));
            let stencils: [Stencil; 3] = [
                mesh.limit(mesh.vertex(corner)),
                mesh.limit_tangent(corner, false),
                mesh.limit_tangent(corner, true),
            ];
            columns.iter().map(move |column| {
                let [position, to_next, to_previous] =
                    stencils.each_ref().map(|stencil| apply(stencil, column));
                let tangents = ahead * to_next + behind * to_previous;
                vec3(position, tangents.x, tangents.y)
            })
        };
        Self {
            points: corner_at.iter().flat_map(weights_at).collect(),
            size,
        }
    }

    /// Each control point's weights at a point of the grid.
    pub fn at(&self, point: IVec2) -> &[Vec3] {
        &self.points[grid_index(point) * self.size..][..self.size]
    }
}

/// In the order of [`Topology::subdivided`].
fn quarters(cell: &[IVec2; 4]) -> [[IVec2; 4]; 4] {
    let towards = |corner: usize, turn: usize| (cell[corner] + cell[(corner + turn) % 4]) / 2;
    [0, 1, 2, 3].map(|corner| [0, 1, 2, 3].map(|turn| towards(corner, turn)))
}
