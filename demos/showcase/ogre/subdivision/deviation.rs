//! Measures a tessellation's error by brute force, for tests and benchmarks. `flatness.rs` looks at
//! a few points of each cell; this looks at all, on the triangles that were really made.

use super::{Detail, FINEST_LEVEL, GRID, LimitVertex, Surface, Tessellation, Tessellator};
use rayon::prelude::*;
use vkfx_framework::{glam::IVec2, prelude::*};

const SIDE: i32 = GRID + 1;

/// Every point of every patch's finest grid, with its normal.
pub struct Reference(Vec<[Vec3; 2]>);

fn coordinates(vertex: &LimitVertex) -> IVec2 {
    vertex.grid.map(i32::from).into()
}

fn index(patch: u32, at: IVec2) -> usize {
    ((patch as i32 * SIDE + at.y) * SIDE + at.x) as usize
}

impl Reference {
    pub fn new(surface: &Surface, control: &[Vec4]) -> Result<Self> {
        let mut points = vec![[Vec3::ZERO; 2]; surface.patch_count() * (SIDE * SIDE) as usize];
        let mut tessellator = Tessellator::new(surface, points.len())?;
        for vertex in tessellator
            .tessellate(surface, control, Detail::Uniform(FINEST_LEVEL))
            .vertices
        {
            points[index(vertex.patch, coordinates(vertex))] = [vertex.position, vertex.normal];
        }
        Ok(Self(points))
    }

    /// The farthest that any of the points lies above or below its triangle, in pixels of a picture
    /// `height` high, as if each were seen on the outline.
    pub fn worst_error(&self, mesh: &Tessellation, view: &View, height: u32) -> f32 {
        let focal_length = 0.5 * height as f32 * view.projection.y_axis.y.abs();
        let in_triangle = |corners: &[u32; 3]| {
            let corners = corners.map(|corner| &mesh.vertices[corner as usize]);
            let [a, b, c] = corners.map(coordinates);
            let low = a.min(b).min(c);
            let high = a.max(b).max(c);
            let error = |at: IVec2| {
                let areas = Vec3::from(
                    [(b, c), (c, a), (a, b)].map(|(p, q)| (p - at).perp_dot(q - at) as f32),
                );
                let [point, normal] = self.0[index(corners[0].patch, at)];
                let flat = Mat3::from_cols(
                    corners[0].position,
                    corners[1].position,
                    corners[2].position,
                ) * areas
                    / areas.element_sum();
                let clip = view.view_projection * point.extend(1.0);
                let counts = areas.min_element() >= 0.0 && clip.xy().abs().max_element() < clip.w;
                if counts {
                    (point - flat).dot(normal).abs() * focal_length / clip.w
                } else {
                    0.0
                }
            };
            (low.y..=high.y)
                .flat_map(|y| (low.x..=high.x).map(move |x| IVec2::new(x, y)))
                .map(error)
                .fold(0.0, f32::max)
        };
        mesh.triangles
            .par_iter()
            .map(in_triangle)
            .reduce(|| 0.0, f32::max)
    }
}
