//! Generates the normals and texture coordinates that a file lacks.

use crate::content::{Mesh, Primitive, Vertex};
use glam::{Vec2, Vec3, vec2};
use rayon::prelude::*;
use std::f32::consts::{PI, TAU};

/// The cosine of 40°: faces that meet at a sharper angle keep an edge between them.
pub(super) const CREASE: f32 = 0.766;
/// Only faces in one plane share a normal.
pub(super) const FLAT: f32 = 0.999_999;

/// For each vertex, the first vertex at the same position.
fn welded(mesh: &Mesh) -> Vec<u32> {
    // Adding zero turns −0 into 0.
    let key = |vertex: &Vertex| (vertex.position + 0.0).to_array().map(f32::to_bits);
    let mut sorted: Vec<_> = mesh.vertices.iter().map(key).zip(0u32..).collect();
    sorted.par_sort_unstable();
    let mut first = vec![0; sorted.len()];
    for run in sorted.chunk_by(|a, b| a.0 == b.0) {
        run.iter()
            .for_each(|&(_, index)| first[index as usize] = run[0].1);
    }
    first
}

/// Gives each corner the value that `value` returns for it, copying vertices whose corners disagree.
fn assign<T: PartialEq + Copy>(
    primitive: &mut Primitive,
    values: &[T],
    field: fn(&mut Vertex) -> &mut T,
) {
    const UNSET: u32 = u32::MAX;
    const LAST: u32 = u32::MAX - 1;
    /// How many copies of a vertex are searched for a match; the tip of a cone may have thousands.
    const SEARCH: usize = 16;
    let Mesh { vertices, indices } = &mut primitive.mesh;
    let (mut next_copy, mut originals) = (vec![UNSET; vertices.len()], Vec::new());
    for (index, &value) in indices.iter_mut().zip(values) {
        let original = *index as usize;
        if next_copy[original] == UNSET {
            (*field(&mut vertices[original]), next_copy[original]) = (value, LAST);
            continue;
        }
        let copies = std::iter::successors(Some(*index), |&at| {
            Some(next_copy[at as usize]).filter(|&next| next != LAST)
        });
        let found = copies
            .take(SEARCH)
            .find(|&at| *field(&mut vertices[at as usize]) == value);
        *index = found.unwrap_or_else(|| {
            let mut copy = vertices[original];
            *field(&mut copy) = value;
            let added = vertices.len() as u32;
            vertices.push(copy);
            originals.push(original as u32);
            let rest = std::mem::replace(&mut next_copy[original], added);
            next_copy.push(rest);
            added
        });
    }
    primitive.copy_vertex_data(&originals);
}

/// Normalises the normals, and replaces each that is zero by the mean of the faces around its position
/// that lie within `crease` of the corner's own.
pub(super) fn complete_normals(primitive: &mut Primitive, crease: f32) {
    /// Past this many faces at one point, comparing each with each would take too long.
    const MOST_FACES: usize = 256;
    let mesh = &mut primitive.mesh;
    mesh.vertices
        .iter_mut()
        .for_each(|vertex| vertex.normal = vertex.normal.normalize_or_zero());
    if mesh
        .vertices
        .iter()
        .all(|vertex| vertex.normal != Vec3::ZERO)
    {
        return;
    }
    let cross = |[a, b, c]: [&Vertex; 3]| {
        (b.position - a.position)
            .as_dvec3()
            .cross((c.position - a.position).as_dvec3())
    };
    let faces: Vec<_> = mesh
        .triangles()
        .map(cross)
        .map(|n| (n.normalize_or_zero().as_vec3(), n.length() as f32))
        .collect();

    // The faces around each position, as runs in one list.
    let (welded, mut starts) = (welded(mesh), vec![0u32; mesh.vertices.len() + 1]);
    mesh.indices
        .iter()
        .for_each(|&index| starts[welded[index as usize] as usize] += 1);
    (1..starts.len()).for_each(|at| starts[at] += starts[at - 1]);
    let mut around = vec![0; mesh.indices.len()];
    for (corner, &index) in mesh.indices.iter().enumerate() {
        let start = &mut starts[welded[index as usize] as usize];
        *start -= 1;
        around[*start as usize] = (corner / 3) as u32;
    }

    let normal = |(corner, &index): (usize, &u32)| {
        let (given, own, point) = (
            mesh.vertices[index as usize].normal,
            faces[corner / 3].0,
            welded[index as usize] as usize,
        );
        let neighbours = &around[starts[point] as usize..starts[point + 1] as usize];
        if given != Vec3::ZERO || neighbours.len() > MOST_FACES {
            return if given == Vec3::ZERO {
                own.normalize_or(Vec3::Y)
            } else {
                given
            };
        }
        let smooth = neighbours
            .iter()
            .map(|&face| faces[face as usize])
            .filter(|face| face.0.dot(own) >= crease || own == Vec3::ZERO);
        smooth
            .map(|(normal, area)| normal * area)
            .sum::<Vec3>()
            .normalize_or(own.normalize_or(Vec3::Y))
    };
    let normals: Vec<_> = mesh.indices.par_iter().enumerate().map(normal).collect();
    mesh.vertices
        .iter_mut()
        .for_each(|vertex| vertex.normal = vertex.normal.normalize_or(Vec3::Y));
    assign(primitive, &normals, |vertex| &mut vertex.normal);
}

/// Wraps a texture twice around the mesh's middle, or lays it flat on a mesh that is flat.
pub(super) fn generate_uvs(primitive: &mut Primitive) {
    let mesh = &mut primitive.mesh;
    let bounds = mesh.bounds();
    let size = bounds.max - bounds.min;
    if size.min_element() <= 0.05 * size.max_element() {
        let [u, v] = [
            [Vec3::NEG_Z, Vec3::NEG_Y],
            [Vec3::X, Vec3::Z],
            [Vec3::X, Vec3::NEG_Y],
        ][size.min_position()];
        for vertex in &mut mesh.vertices {
            let offset =
                (vertex.position - bounds.center()) / size.max_element().max(f32::MIN_POSITIVE);
            vertex.uv = 0.5 + vec2(offset.dot(u), offset.dot(v));
        }
        return;
    }
    mesh.vertices.par_iter_mut().for_each(|vertex| {
        let direction = ((vertex.position - bounds.center()) / size).normalize_or(Vec3::Z);
        vertex.uv = vec2(
            1.0 + 2.0 * direction.x.atan2(direction.z) / TAU,
            direction.y.clamp(-1.0, 1.0).acos() / PI,
        );
    });
    // A triangle across the seam at the back goes on into the next repeat, not back through all of them.
    let unwrap = |corners: [&Vertex; 3]| {
        let highest = corners.iter().map(|vertex| vertex.uv.x).fold(0.0, f32::max);
        corners.map(|vertex| {
            vertex.uv
                + if highest - vertex.uv.x > 1.0 {
                    Vec2::X * 2.0
                } else {
                    Vec2::ZERO
                }
        })
    };
    let uvs: Vec<_> = mesh.triangles().flat_map(unwrap).collect();
    assign(primitive, &uvs, |vertex| &mut vertex.uv);
}
