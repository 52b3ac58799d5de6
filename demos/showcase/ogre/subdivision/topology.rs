//! How a polygon mesh is connected, and Catmull and Clark's rules as weights on its vertices.

use std::{
    collections::HashMap,
    f32::consts::TAU,
    ops::{Add, Mul, Range},
};

/// A weighted sum of vertices.
pub type Stencil = Vec<(usize, f32)>;

/// The value of a stencil.
pub fn apply<T: Copy + Default + Add<Output = T> + Mul<f32, Output = T>>(
    stencil: &Stencil,
    values: &[T],
) -> T {
    stencil.iter().fold(T::default(), |sum, &(vertex, weight)| {
        sum + values[vertex] * weight
    })
}

/// Corners are numbered face after face. Each also stands for the edge from its vertex to the next
/// corner's.
pub struct Topology {
    /// The number that the caller gave each vertex.
    pub sources: Vec<usize>,
    vertices: Vec<usize>,
    faces: Vec<Range<usize>>,
    face_of: Vec<usize>,
    twins: Vec<Option<usize>>,
    first_corners: Vec<usize>,
}

impl Topology {
    /// Any faces will do. An edge that is not shared by exactly two, in opposite directions, is a
    /// boundary, and a vertex where separate fans of faces touch becomes one vertex for each.
    pub fn new(polygons: &[impl AsRef<[usize]>]) -> Self {
        let mut given = Vec::new();
        let mut faces = Vec::new();
        let mut face_of = Vec::new();
        for (face, polygon) in polygons.iter().enumerate() {
            let start = given.len();
            given.extend_from_slice(polygon.as_ref());
            faces.push(start..given.len());
            face_of.resize(given.len(), face);
        }
        let vertices = vec![usize::MAX; given.len()];
        let mut mesh = Self {
            sources: Vec::new(),
            vertices,
            faces,
            face_of,
            twins: Vec::new(),
            first_corners: Vec::new(),
        };

        let ends: Vec<_> = (0..given.len())
            .map(|corner| (given[corner], given[mesh.next(corner)]))
            .collect();
        let mut sole_user = HashMap::with_capacity(ends.len());
        for (corner, &edge) in ends.iter().enumerate() {
            sole_user
                .entry(edge)
                .and_modify(|user| *user = None)
                .or_insert(Some(corner));
        }
        mesh.twins = ends
            .iter()
            .map(|&(a, b)| sole_user[&(a, b)].and(*sole_user.get(&(b, a))?))
            .collect();

        // Open fans go first, each from its beginning.
        let (open, inner): (Vec<_>, Vec<_>) =
            (0..given.len()).partition(|&corner| mesh.twins[corner].is_none());
        let mut vertices = mesh.vertices.clone();
        for first in open.into_iter().chain(inner) {
            if vertices[first] == usize::MAX {
                for corner in mesh.fan_from(first) {
                    vertices[corner] = mesh.sources.len();
                }
                mesh.sources.push(given[first]);
                mesh.first_corners.push(first);
            }
        }
        Self { vertices, ..mesh }
    }

    pub fn corner_count(&self) -> usize {
        self.vertices.len()
    }

    /// The vertices of each face.
    pub fn faces(&self) -> impl Iterator<Item = &[usize]> {
        self.faces
            .iter()
            .map(|corners| &self.vertices[corners.clone()])
    }

    pub fn vertex(&self, corner: usize) -> usize {
        self.vertices[corner]
    }

    pub fn next(&self, corner: usize) -> usize {
        let face = &self.faces[self.face_of[corner]];
        if corner + 1 == face.end {
            face.start
        } else {
            corner + 1
        }
    }

    pub fn previous(&self, corner: usize) -> usize {
        let face = &self.faces[self.face_of[corner]];
        if corner == face.start {
            face.end - 1
        } else {
            corner - 1
        }
    }

    /// The same edge in the face on its other side.
    pub fn twin(&self, corner: usize) -> Option<usize> {
        self.twins[corner]
    }

    pub fn first_corner(&self, vertex: usize) -> usize {
        self.first_corners[vertex]
    }

    pub fn is_on_boundary(&self, vertex: usize) -> bool {
        self.twins[self.first_corners[vertex]].is_none()
    }

    /// The corners at a vertex, anticlockwise.
    pub fn fan(&self, vertex: usize) -> impl Iterator<Item = usize> {
        self.fan_from(self.first_corners[vertex])
    }

    /// The same from a given corner, until it comes round again or meets the boundary.
    pub fn fan_from(&self, first: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(first), move |&corner| {
            self.twins[self.previous(corner)].filter(|&next| next != first)
        })
    }

    /// For each face, whether no boundary can be reached from it.
    pub fn closed_faces(&self) -> Vec<bool> {
        let mut is_closed = vec![true; self.faces.len()];
        let mut reached: Vec<_> = (0..self.corner_count())
            .filter(|&corner| self.twins[corner].is_none())
            .collect();
        while let Some(corner) = reached.pop() {
            let face = self.face_of[corner];
            if std::mem::take(&mut is_closed[face]) {
                reached.extend(
                    self.faces[face]
                        .clone()
                        .filter_map(|corner| self.twins[corner]),
                );
            }
        }
        is_closed
    }

    /// One step of subdivision: a quad for each corner, in their order, and each new vertex from
    /// the old ones.
    pub fn subdivided(&self) -> (Self, Vec<Stencil>) {
        let first_edge = self.sources.len();
        let first_face = first_edge + self.corner_count();
        let edge =
            |corner: usize| first_edge + self.twins[corner].map_or(corner, |twin| twin.min(corner));
        let quad = |corner| {
            [
                self.vertices[corner],
                edge(corner),
                first_face + self.face_of[corner],
                edge(self.previous(corner)),
            ]
        };
        let finer = Self::new(&(0..self.corner_count()).map(quad).collect::<Vec<_>>());
        let stencil = |&source: &usize| match source {
            vertex if vertex < first_edge => self.vertex_point(vertex),
            edge if edge < first_face => self.edge_point(edge - first_edge),
            face => self.face_point(face - first_face, 1.0).collect(),
        };
        let stencils = finer.sources.iter().map(stencil).collect();
        (finer, stencils)
    }

    fn face_point(&self, face: usize, weight: f32) -> impl Iterator<Item = (usize, f32)> {
        let corners = &self.vertices[self.faces[face].clone()];
        corners
            .iter()
            .map(move |&vertex| (vertex, weight / corners.len() as f32))
    }

    fn edge_point(&self, corner: usize) -> Stencil {
        let ends = |weight| [corner, self.next(corner)].map(|end| (self.vertices[end], weight));
        let Some(twin) = self.twins[corner] else {
            return ends(0.5).into();
        };
        [corner, twin]
            .into_iter()
            .flat_map(|side| self.face_point(self.face_of[side], 0.25))
            .chain(ends(0.25))
            .collect()
    }

    fn vertex_point(&self, vertex: usize) -> Stencil {
        self.along_boundary(vertex, 1.0 / 8.0).unwrap_or_else(|| {
            let n = self.fan(vertex).count() as f32;
            let share = 1.0 / (n * n);
            let around = |corner| {
                self.face_point(self.face_of[corner], share)
                    .chain([(self.vertices[self.next(corner)], share)])
            };
            self.fan(vertex)
                .flat_map(around)
                .chain([(vertex, (n - 2.0) / n)])
                .collect()
        })
    }

    /// For a vertex on the boundary: `weight` of each neighbour along it, and the rest of itself.
    fn along_boundary(&self, vertex: usize, weight: f32) -> Option<Stencil> {
        let first = Some(self.first_corners[vertex]).filter(|_| self.is_on_boundary(vertex))?;
        let last = self.fan(vertex).last()?;
        let weight = if first == last { 0.0 } else { weight };
        let [ahead, behind] =
            [self.next(first), self.previous(last)].map(|corner| self.vertices[corner]);
        Some(vec![
            (ahead, weight),
            (vertex, 1.0 - 2.0 * weight),
            (behind, weight),
        ])
    }

    /// Where a vertex ends up after endless steps. Its faces must be quads.
    pub fn limit(&self, vertex: usize) -> Stencil {
        self.along_boundary(vertex, 1.0 / 6.0).unwrap_or_else(|| {
            let n = self.fan(vertex).count() as f32;
            let total = n * (n + 5.0);
            self.ring(self.first_corners[vertex], |_| [4.0 / total, 1.0 / total])
                .chain([(vertex, n * n / total)])
                .collect()
        })
    }

    /// The limit surface's tangent at a corner of a quad, along its edge to the next corner or to
    /// the previous one. The masks are Halstead, Kass and DeRose's (1993). On a boundary it is the
    /// chord between the two limits.
    pub fn limit_tangent(&self, corner: usize, to_previous: bool) -> Stencil {
        let vertex = self.vertices[corner];
        let valence = self.fan(vertex).count();
        if self.is_on_boundary(vertex) || valence < 3 {
            let neighbour = self.vertices[if to_previous {
                self.previous(corner)
            } else {
                self.next(corner)
            }];
            return self
                .limit(vertex)
                .into_iter()
                .map(|(from, weight)| (from, -weight))
                .chain(self.limit(neighbour))
                .collect();
        }
        let step = TAU / valence as f32;
        let edge_weight = 1.0 + step.cos() + (step / 2.0).cos() * (2.0 * (9.0 + step.cos())).sqrt();
        let wave = |index: usize| (step * (index as f32 - f32::from(to_previous))).cos();
        self.ring(corner, |index| {
            [edge_weight * wave(index), wave(index) + wave(index + 1)]
        })
        .collect()
    }

    /// For each quad around a corner's vertex, weights on the vertex along its edge and on the one
    /// across it.
    fn ring(
        &self,
        first: usize,
        weights: impl Fn(usize) -> [f32; 2],
    ) -> impl Iterator<Item = (usize, f32)> {
        self.fan_from(first)
            .enumerate()
            .flat_map(move |(index, corner)| {
                [self.next(corner), self.next(self.next(corner))]
                    .map(|corner| self.vertices[corner])
                    .into_iter()
                    .zip(weights(index))
            })
    }
}
