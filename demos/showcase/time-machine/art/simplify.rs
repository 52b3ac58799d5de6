//! Thins out a closed, smooth mesh where it is nearly flat. A long shader runs on whole quads of
//! pixels, so small triangles waste much of it.

use vkfx_framework::prelude::*;

/// How far an edge may sag from the surface, and how long it may be, in metres.
const SAG: f32 = 0.0012;
const LONGEST: f32 = 0.22;
/// How much the normal may turn along an edge, in radians. Reflections show more than this.
const TURN: f32 = 0.3;

/// Whether a straight edge, with its normals interpolated, can stand for the surface between two
/// vertices.
fn can_span(a: &Vertex, b: &Vertex) -> bool {
    let along = b.position - a.position;
    let turn = b.normal - a.normal;
    // On a circular arc the sag is a quarter of the chord's rise from either tangent.
    let rise = along.dot(a.normal).abs().max(along.dot(b.normal).abs());
    rise < 4.0 * SAG && along.length() < LONGEST && turn.length() < TURN
}

/// Merges vertices into their neighbours, in rounds. Those that go are left unused in the mesh.
pub fn simplified(mut mesh: Mesh) -> Mesh {
    let vertices = &mesh.vertices;
    let mut triangles = mesh.indices.as_chunks::<3>().0.to_vec();
    let at = |index: u32| &vertices[index as usize];
    for _ in 0..9 {
        // For each vertex, the far edge of each triangle around it.
        let mut rings = vec![Vec::new(); vertices.len()];
        for &[a, b, c] in &triangles {
            for (own, edge) in [(a, [b, c]), (b, [c, a]), (c, [a, b])] {
                rings[own as usize].push(edge);
            }
        }
        let mut merged_into = Vec::from_iter(0..vertices.len() as u32);
        let mut is_held = vec![false; vertices.len()];
        for (vertex, ring) in rings.iter().enumerate() {
            if is_held[vertex] {
                continue;
            }
            let is_known =
                |to: u32, other: u32| rings[to as usize].iter().any(|edge| edge[0] == other);
            let can_take = |&to: &u32| {
                let stays_upright = |&[b, c]: &[u32; 2]| {
                    let normal =
                        (at(b).position - at(to).position).cross(at(c).position - at(to).position);
                    b == to || c == to || normal.normalize_or_zero().dot(at(b).normal) > 0.85
                };
                // Sharing more than two neighbours would pinch the surface.
                ring.iter().filter(|edge| is_known(to, edge[0])).count() == 2
                    && can_span(&vertices[vertex], at(to))
                    && ring.iter().all(|edge| {
                        (is_known(to, edge[0]) || can_span(at(to), at(edge[0])))
                            && stays_upright(edge)
                    })
            };
            let away = |to: &u32| at(*to).position.distance_squared(vertices[vertex].position);
            if let Some(to) = ring
                .iter()
                .map(|edge| edge[0])
                .filter(can_take)
                .min_by(|a, b| away(a).total_cmp(&away(b)))
            {
                merged_into[vertex] = to;
                for edge in ring.iter() {
                    is_held[edge[0] as usize] = true;
                }
            }
        }
        for corners in triangles.iter_mut() {
            *corners = corners.map(|index| merged_into[index as usize]);
        }
        triangles.retain(|&[a, b, c]| a != b && b != c && c != a);
    }
    mesh.indices = triangles.into_flattened();
    mesh
}
