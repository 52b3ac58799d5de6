//! Readies a mesh for dividing. An edge curves by the normals at its ends and is moved along them,
//! so two triangles that meet must have the very same vertices, or a crack opens between them.

use std::collections::HashMap;
use vkfx_framework::prelude::*;

/// One vertex for each place, however seams and hard edges split it, with its faces' mean normal.
pub fn welded(mesh: &Mesh) -> Mesh {
    let mut known = HashMap::new();
    let mut vertices: Vec<Vertex> = Vec::new();
    let mut indices = Vec::new();
    for triangle in mesh.triangles() {
        let corners = triangle.map(|vertex| {
            *known
                .entry((vertex.position * 8192.0).round().as_ivec3())
                .or_insert_with(|| {
                    vertices.push(Vertex {
                        normal: Vec3::ZERO,
                        ..*vertex
                    });
                    vertices.len() as u32 - 1
                })
        });
        // By the angle at each corner, so that it does not matter how a face is cut into triangles.
        for turn in 0..3 {
            let [here, next, last] = [0, 1, 2].map(|step| triangle[(turn + step) % 3].position);
            if let Some(normal) = (next - here).cross(last - here).try_normalize() {
                vertices[corners[turn] as usize].normal +=
                    normal * (next - here).angle_between(last - here);
            }
        }
        indices.extend(corners);
    }
    for vertex in &mut vertices {
        vertex.normal = vertex.normal.normalize_or(Vec3::Y);
    }
    Mesh { vertices, indices }
}
