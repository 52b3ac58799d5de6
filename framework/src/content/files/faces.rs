//! Polygons with separately indexed attributes, as OBJ, DirectX, PLY and STL have them, made into primitives.

use super::{limits, normals};
use crate::content::{Material, Model, Node, Polygons, Primitive, SkinWeights, Vertex};
use anyhow::{Result, ensure};
use glam::{DVec3, Vec2, Vec3, Vec4};
use std::collections::BTreeMap;

/// An attribute that a corner does not have, or a face without a material.
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Corner {
    pub position: u32,
    pub uv: u32,
    pub normal: u32,
}

/// `colors` and `skin_weights` go with `positions`, and may be shorter.
#[derive(Default)]
pub(super) struct Faces {
    pub positions: Vec<Vec3>,
    pub colors: Vec<Vec4>,
    pub skin_weights: Vec<SkinWeights>,
    pub uvs: Vec<Vec2>,
    pub normals: Vec<Vec3>,
    /// For each material, its faces' sizes and corners.
    by_material: BTreeMap<u32, (Vec<u32>, Vec<Corner>)>,
    triangles: usize,
}

impl Faces {
    /// Adds a face whose attributes are already in the lists. Points and lines are passed over.
    pub fn add(&mut self, material: u32, corners: &[Corner]) -> Result<()> {
        ensure!(
            corners.len() <= limits::CORNERS,
            "a face has {} corners; the limit is {}",
            corners.len(),
            limits::CORNERS
        );
        for corner in corners {
            let check = |what, index: u32, count: usize| {
                ensure!(
                    (index as usize) < count,
                    "a face uses {what} {}, but there are {count}",
                    u64::from(index) + 1
                );
                Ok(())
            };
            check("vertex", corner.position, self.positions.len())?;
            ensure!(
                self.positions[corner.position as usize].is_finite(),
                "a face uses a vertex that is not finite"
            );
            if corner.uv != NONE {
                check("texture coordinate", corner.uv, self.uvs.len())?;
            }
            if corner.normal != NONE {
                check("normal", corner.normal, self.normals.len())?;
            }
        }
        if corners.len() >= 3 {
            self.triangles += corners.len() - 2;
            limits::check_triangles(self.triangles)?;
            let (sizes, all) = self.by_material.entry(material).or_default();
            sizes.push(corners.len() as u32);
            all.extend_from_slice(corners);
        }
        Ok(())
    }

    fn vertex(&self, corner: Corner) -> Vertex {
        Vertex {
            position: self.positions[corner.position as usize],
            normal: self
                .normals
                .get(corner.normal as usize)
                .copied()
                .unwrap_or_default(),
            uv: self
                .uvs
                .get(corner.uv as usize)
                .copied()
                .filter(|uv| uv.is_finite())
                .unwrap_or_default(),
            tangent: Vec4::ZERO,
            color: self
                .colors
                .get(corner.position as usize)
                .copied()
                .filter(|color| color.is_finite())
                .unwrap_or(Vec4::ONE),
        }
    }

    /// One primitive for each material.
    pub fn into_primitives(mut self) -> Vec<Primitive> {
        /// How many vertices at one position are searched for a match before another is added.
        const SEARCH: usize = 16;
        let by_material = std::mem::take(&mut self.by_material);
        // For each position, the latest vertex made from it; each vertex links to the one before.
        let mut latest = vec![NONE; self.positions.len()];
        let build = |(material, (sizes, corners)): (u32, (Vec<u32>, Vec<Corner>))| {
            let has_uvs = corners.iter().any(|corner| corner.uv != NONE);
            let mut made: Vec<(Corner, u32)> = Vec::new();
            let mut index_of = |corner: Corner| {
                let head = &mut latest[corner.position as usize];
                let chain =
                    std::iter::successors(Some(*head), |&at| Some(made.get(at as usize)?.1));
                let found = chain.take(SEARCH).find(|&at| {
                    made.get(at as usize)
                        .is_some_and(|vertex| vertex.0 == corner)
                });
                found.unwrap_or_else(|| {
                    made.push((corner, *head));
                    *head = made.len() as u32 - 1;
                    *head
                })
            };
            let polygons = Polygons {
                corners: corners.iter().map(|&corner| index_of(corner)).collect(),
                sizes,
            };
            drop(corners);
            made.iter()
                .for_each(|(corner, _)| latest[corner.position as usize] = NONE);

            let mut primitive = Primitive {
                material: material as usize,
                ..Primitive::default()
            };
            primitive.mesh.vertices = made
                .iter()
                .map(|(corner, _)| self.vertex(*corner))
                .collect();
            primitive.skin_weights = made
                .iter()
                .filter_map(|(at, _)| self.skin_weights.get(at.position as usize).copied())
                .collect();
            if polygons.sizes.iter().all(|&size| size == 3) {
                primitive.mesh.indices = polygons.corners;
            } else {
                primitive.mesh.indices = triangulate(&polygons, &primitive.mesh.vertices);
                primitive.polygons = Some(polygons);
            }
            normals::complete_normals(&mut primitive, normals::CREASE);
            if !has_uvs {
                normals::generate_uvs(&mut primitive);
            }
            primitive
        };
        by_material.into_iter().map(build).collect()
    }

    /// A model of one node.
    pub fn into_model(self, mut materials: Vec<Material>) -> Model {
        let has_colors = !self.colors.is_empty();
        let primitives = self.into_primitives();
        if has_colors {
            // The material of faces that name none must not dim the vertex colours.
            materials.push(Material {
                name: "vertex colours".into(),
                ..Material::default()
            });
        }
        let last = materials.len() - usize::from(has_colors);
        Model {
            nodes: vec![Node {
                primitives: (0..primitives.len()).collect(),
                ..Node::default()
            }],
            primitives: primitives
                .into_iter()
                .map(|p| Primitive {
                    material: p.material.min(last),
                    ..p
                })
                .collect(),
            materials,
            ..Model::default()
        }
    }
}

/// n − 2 triangles for each face of n corners: a fan if it is convex, and by ear clipping if not.
fn triangulate(polygons: &Polygons, vertices: &[Vertex]) -> Vec<u32> {
    let (mut indices, mut rest) = (Vec::new(), &polygons.corners[..]);
    let (mut earcut, mut ears) = (earcut::Earcut::new(), Vec::<u32>::new());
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
