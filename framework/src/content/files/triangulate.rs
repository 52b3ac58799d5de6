//! Cuts polygons into triangles.

use crate::content::{Polygons, Vertex};
use glam::DVec3;

/// n − 2 triangles for each face of n corners: a fan if it is convex, and by ear clipping if not.
pub(super) fn triangulate(polygons: &Polygons, vertices: &[Vertex]) -> Vec<u32> {
    let mut indices = Vec::new();
    let mut rest = &polygons.corners[..];
    let mut earcut = earcut::Earcut::new();
    let mut ears = Vec::<u32>::new();
    for &size in &polygons.sizes {
        let face = rest.split_off(..size as usize).unwrap_or_default();
        let point = |at: usize| {
            (vertices[face[at % face.len()] as usize].position
                - vertices[face[0] as usize].position)
                .as_dvec3()
        };
        let turn = |a: usize, b: usize, c: usize| (point(b) - point(a)).cross(point(c) - point(b));
        let normal: DVec3 = (1..face.len() - 1).map(|at| turn(0, at, at + 1)).sum();
        let is_convex = (0..face.len()).all(|at| turn(at, at + 1, at + 2).dot(normal) >= 0.0);
        let Some(normal) = normal.try_normalize().filter(|_| !is_convex) else {
            indices.extend((1..face.len() - 1).flat_map(|at| [face[0], face[at], face[at + 1]]));
            continue;
        };
        let (across, up) = normal.any_orthonormal_pair();
        earcut.earcut(
            (0..face.len()).map(|at| [point(at).dot(across), point(at).dot(up)]),
            &[],
            &mut ears,
        );
        for &[a, b, c] in ears.as_chunks().0 {
            let is_reversed = turn(a as usize, b as usize, c as usize).dot(normal) < 0.0;
            indices.extend(
                if is_reversed { [a, c, b] } else { [a, b, c] }.map(|at| face[at as usize]),
            );
        }
        // Ear clipping skips triangles without area; keeping them makes the count what other tools report.
        indices.extend(std::iter::repeat_n(
            face[0],
            (3 * (face.len() - 2)).saturating_sub(ears.len()),
        ));
    }
    indices
}
