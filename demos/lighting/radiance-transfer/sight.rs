//! What every vertex of a mesh sees along one axis. The rays are all parallel, so each need only be
//! tested against the triangles over its own cell of a flat grid.

use crate::kit::modelling::sky_light::barycentric;
use vkfx_framework::prelude::*;

/// A ray starts this far out along the normal, clear of the vertex's own triangles.
const LIFT: f32 = 0.004;
pub const SKY: u32 = u32::MAX;

/// For each vertex, the vertex nearest to where its ray ends, or [`SKY`]. The ray runs along `axis`
/// or against it, whichever the vertex faces.
pub fn along(mesh: &Mesh, axis: Vec3) -> Vec<u32> {
    let (across, up) = axis.any_orthonormal_pair();
    let to_grid = Mat3::from_cols(across, up, axis).transpose();
    let points: Vec<Vec3> = mesh
        .vertices
        .iter()
        .map(|vertex| to_grid * vertex.position)
        .collect();
    let starts: Vec<Vec3> = mesh
        .vertices
        .iter()
        .map(|vertex| to_grid * (vertex.position + LIFT * vertex.normal))
        .collect();

    // Cells are smallest around the origin, where the statue and most of the triangles are.
    let side = 2 * points.len().isqrt() + 1;
    let cell_of =
        |point: Vec2| ((point / (1.0 + point.abs()) * 0.5 + 0.5) * side as f32).as_usizevec2();
    // Each cell has a linked list of the rays that start in it.
    let mut first_ray = vec![usize::MAX; side * side];
    let mut next_ray = Vec::with_capacity(starts.len());
    for (ray, start) in starts.iter().enumerate() {
        let cell = cell_of(start.xy());
        next_ray.push(std::mem::replace(
            &mut first_ray[cell.y * side + cell.x],
            ray,
        ));
    }

    let cells: Vec<_> = points.iter().map(|point| cell_of(point.xy())).collect();
    let mut nearest = vec![f32::MAX; starts.len()];
    let mut seen = vec![SKY; starts.len()];
    for triangle in mesh.indices.as_chunks::<3>().0 {
        let [a, b, c] = triangle.map(|index| points[index as usize]);
        let [one, two, three] = triangle.map(|index| cells[index as usize]);
        let (least, greatest) = (one.min(two).min(three), one.max(two).max(three));
        for y in least.y..=greatest.y {
            for &first in &first_ray[y * side + least.x..=y * side + greatest.x] {
                let mut ray = first;
                while let Some(start) = starts.get(ray) {
                    let weights = barycentric([a.xy(), b.xy(), c.xy()], start.xy());
                    if weights.cmpge(Vec3::ZERO).all() {
                        let distance = (weights.dot(vec3(a.z, b.z, c.z)) - start.z)
                            * mesh.vertices[ray].normal.dot(axis).signum();
                        if distance > 0.0 && distance < nearest[ray] {
                            nearest[ray] = distance;
                            seen[ray] = triangle[weights.max_position()];
                        }
                    }
                    ray = next_ray[ray];
                }
            }
        }
    }
    seen
}
