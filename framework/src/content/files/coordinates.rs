//! From a file's sets of texture coordinates and each map's transform, to the two sets of a primitive.
//!
//! `Vertex::uv` gets the final coordinates of the material's leading map: its colour map, or else the first
//! that it has. So a demo that knows nothing of sets or transforms still draws that map right.

use super::warnings::Warnings;
use crate::content::{MapKind, MapSampling, Material, Model, Primitive, Vertex};
use glam::{Affine2, Vec2};

/// Which of the file's sets a material's primitives need.
#[derive(Clone, Copy, Default)]
pub(super) struct Sets {
    /// Whether the material has any map.
    pub are_used: bool,
    /// The set for `Vertex::uv`, and how it is moved.
    pub first: u32,
    pub first_transform: Affine2,
    /// The set for `Primitive::second_uvs`.
    pub second: Option<u32>,
}

impl Sets {
    /// Chooses the sets, and rewrites the material's samplings from the file's sets to these.
    pub fn choose(material: &mut Material, warnings: &mut Warnings) -> Self {
        let mut sets = Self::default();
        for kind in MapKind::CORE {
            let Some((texture, stored)) = material.map(kind) else {
                continue;
            };
            if !sets.are_used {
                sets.are_used = true;
                sets.first = stored.uv_set;
                sets.first_transform = stored.transform;
            }
            let Some(sampling) = sets.relative(stored) else {
                warnings.add(format!(
                    "the {} map of material `{}` is left out: it needs a third set of texture coordinates",
                    name_of(kind),
                    material.name
                ));
                material.set_map(kind, None, MapSampling::default());
                continue;
            };
            material.set_map(kind, Some(texture.clone()), sampling);
        }
        sets
    }

    fn relative(&mut self, stored: MapSampling) -> Option<MapSampling> {
        let from_first = if stored.transform == self.first_transform {
            Affine2::IDENTITY
        } else {
            stored.transform * self.first_transform.inverse()
        };
        // A transform that flattens the coordinates cannot be undone, so they are stored again.
        let (uv_set, transform) = if stored.uv_set == self.first && from_first.is_finite() {
            (0, from_first)
        } else if *self.second.get_or_insert(stored.uv_set) == stored.uv_set {
            (1, stored.transform)
        } else {
            return None;
        };
        Some(MapSampling {
            uv_set,
            transform,
            ..stored
        })
    }

    /// Applies the leading map's transform to vertices that hold the file's own coordinates.
    pub fn transform(&self, vertices: &mut [Vertex]) {
        if self.first_transform != Affine2::IDENTITY {
            for vertex in vertices {
                let moved = self.first_transform.transform_point2(vertex.uv);
                vertex.uv = if moved.is_finite() { moved } else { Vec2::ZERO };
            }
        }
    }
}

pub(super) fn name_of(kind: MapKind) -> &'static str {
    match kind {
        MapKind::Color => "colour",
        MapKind::Normal => "normal",
        MapKind::MetallicRoughness => "metallic-roughness",
        MapKind::Emissive => "emissive",
        MapKind::Occlusion => "occlusion",
    }
}

/// All of the above for a format whose primitives have one set, which is still as the file had it.
pub(super) fn settle_single_set(model: &mut Model, warnings: &mut Warnings) {
    let materials = model.materials.iter_mut();
    let sets: Vec<_> = materials.map(|it| Sets::choose(it, warnings)).collect();
    for primitive in &mut model.primitives {
        let Some(sets) = sets.get(primitive.material) else {
            continue;
        };
        if sets.second.is_some() {
            primitive.second_uvs = primitive.mesh.vertices.iter().map(|it| it.uv).collect();
        }
        sets.transform(&mut primitive.mesh.vertices);
    }
}

/// Tangents are normally generated later, from `Vertex::uv`. If the normal map runs another way over the
/// surface, they are generated now, from its own coordinates.
pub(super) fn align_tangents(primitive: &mut Primitive, material: &Material) {
    let Some((_, sampling)) = material.map(MapKind::Normal) else {
        return;
    };
    let [xx, xy, yx, yy] = sampling.transform.matrix2.to_cols_array();
    let keeps_directions = xx > 0.0 && yy > 0.0 && xy == 0.0 && yx == 0.0;
    if sampling.uv_set == 0 && keeps_directions {
        return;
    }
    let mut uvs: Vec<_> = primitive.mesh.vertices.iter().map(|it| it.uv).collect();
    let source = if sampling.uv_set == 0 {
        &uvs
    } else {
        &primitive.second_uvs
    };
    for (vertex, &uv) in primitive.mesh.vertices.iter_mut().zip(source) {
        vertex.uv = sampling.transform.transform_point2(uv);
    }
    let originals = primitive.mesh.generate_tangents();
    primitive.copy_vertex_data(&originals);
    for original in originals {
        uvs.push(uvs[original as usize]);
    }
    for (vertex, uv) in primitive.mesh.vertices.iter_mut().zip(uvs) {
        vertex.uv = uv;
    }
}
