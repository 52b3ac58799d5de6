//! MikkTSpace tangents, the basis that bakers of normal maps assume.

use super::{Mesh, Vertex};
use bevy_mikktspace::{Geometry, TangentSpace};
use glam::Vec4;
use std::collections::HashMap;

struct Corners<'a> {
    mesh: &'a Mesh,
    tangents: Vec<Vec4>,
}

impl Corners<'_> {
    fn vertex(&self, face: usize, corner: usize) -> &Vertex {
        &self.mesh.vertices[self.mesh.indices[face * 3 + corner] as usize]
    }
}

impl Geometry for Corners<'_> {
    fn num_faces(&self) -> usize {
        self.mesh.indices.len() / 3
    }

    fn num_vertices_of_face(&self, _: usize) -> usize {
        3
    }

    fn position(&self, face: usize, corner: usize) -> [f32; 3] {
        self.vertex(face, corner).position.into()
    }

    fn normal(&self, face: usize, corner: usize) -> [f32; 3] {
        self.vertex(face, corner).normal.into()
    }

    /// MikkTSpace's v runs up the image.
    fn tex_coord(&self, face: usize, corner: usize) -> [f32; 2] {
        let uv = self.vertex(face, corner).uv;
        [uv.x, 1.0 - uv.y]
    }

    fn set_tangent(&mut self, space: Option<TangentSpace>, face: usize, corner: usize) {
        let found = Vec4::from(space.unwrap_or_default().tangent_encoded());
        // Where the texture coordinates are degenerate, any direction in the surface will do.
        let normal = self.vertex(face, corner).normal;
        let in_surface = found
            .truncate()
            .reject_from_normalized(normal)
            .try_normalize();
        self.tangents[face * 3 + corner] = in_surface
            .unwrap_or(normal.any_orthonormal_vector())
            .extend(found.w);
    }
}

impl Mesh {
    /// Generates MikkTSpace tangents, unless every vertex has one. Shapes come with them; files often do not.
    ///
    /// A vertex whose faces disagree, as on a mirrored seam, is split; the copies go at the end.
    pub fn with_tangents(mut self) -> Self {
        self.generate_tangents();
        self
    }

    /// Returns the original of each added vertex.
    pub(super) fn generate_tangents(&mut self) -> Vec<u32> {
        if self.vertices.iter().all(|vertex| vertex.tangent.w != 0.0) {
            return Vec::new();
        }
        let mut corners = Corners {
            mesh: self,
            tangents: vec![Vec4::new(1.0, 0.0, 0.0, 1.0); self.indices.len()],
        };
        // Its error type has no cases.
        let _ = bevy_mikktspace::generate_tangents(&mut corners);
        let tangents = corners.tangents;

        self.vertices
            .iter_mut()
            .for_each(|vertex| vertex.tangent = Vec4::ZERO);
        let (mut originals, mut copies) = (Vec::new(), HashMap::new());
        for (index, tangent) in self.indices.iter_mut().zip(tangents) {
            let vertex = self.vertices[*index as usize];
            if vertex.tangent.w == 0.0 {
                self.vertices[*index as usize].tangent = tangent;
            } else if !vertex.tangent.abs_diff_eq(tangent, 1e-3) {
                *index = *copies
                    .entry((*index, tangent.to_array().map(f32::to_bits)))
                    .or_insert_with(|| {
                        originals.push(*index);
                        self.vertices.push(Vertex { tangent, ..vertex });
                        self.vertices.len() as u32 - 1
                    });
            }
        }
        for unused in self
            .vertices
            .iter_mut()
            .filter(|vertex| vertex.tangent.w == 0.0)
        {
            unused.tangent = unused.normal.any_orthonormal_vector().extend(1.0);
        }
        originals
    }
}
