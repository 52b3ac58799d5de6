//! Indexed triangle meshes.

use crate::gpu::VertexBinding;
use ash::vk;
use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};
use std::{collections::HashMap, mem::offset_of};

/// The vertex of every [`Mesh`].
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Vertex {
    /// Location 0.
    pub position: Vec3,
    /// Location 1.
    pub normal: Vec3,
    /// Location 2.
    pub uv: Vec2,
    /// Location 3: along +u; `cross(normal, xyz) * w` points up the image. Zero until generated.
    pub tangent: Vec4,
    /// Location 4: linear RGBA.
    pub color: Vec4,
}

impl Vertex {
    /// The vertex input of a buffer of these.
    pub const BINDING: VertexBinding<'static> = VertexBinding {
        stride: size_of::<Self>() as u32,
        rate: vk::VertexInputRate::VERTEX,
        attributes: &[
            (
                0,
                vk::Format::R32G32B32_SFLOAT,
                offset_of!(Self, position) as u32,
            ),
            (
                1,
                vk::Format::R32G32B32_SFLOAT,
                offset_of!(Self, normal) as u32,
            ),
            (2, vk::Format::R32G32_SFLOAT, offset_of!(Self, uv) as u32),
            (
                3,
                vk::Format::R32G32B32A32_SFLOAT,
                offset_of!(Self, tangent) as u32,
            ),
            (
                4,
                vk::Format::R32G32B32A32_SFLOAT,
                offset_of!(Self, color) as u32,
            ),
        ],
    };

    /// A white vertex with no tangent.
    pub const fn new(position: Vec3, normal: Vec3, uv: Vec2) -> Self {
        Self {
            position,
            normal,
            uv,
            tangent: Vec4::ZERO,
            color: Vec4::ONE,
        }
    }

    /// Moves the vertex by `matrix`; `normals` is [`normal_matrix`] of it.
    pub(super) fn transform(&mut self, matrix: &Mat4, normals: &Mat3, mirrored: bool) {
        self.position = matrix.transform_point3(self.position);
        self.normal = (*normals * self.normal).normalize_or(Vec3::Y);
        let tangent = matrix
            .transform_vector3(self.tangent.truncate())
            .normalize_or_zero();
        self.tangent = tangent.extend(if mirrored {
            -self.tangent.w
        } else {
            self.tangent.w
        });
    }
}

/// The inverse transpose up to a positive factor, which exists for flattening matrices too.
pub(super) fn normal_matrix(matrix: &Mat4) -> Mat3 {
    let linear = Mat3::from_mat4(*matrix);
    let Mat3 {
        x_axis: x,
        y_axis: y,
        z_axis: z,
    } = linear
        / linear
            .abs()
            .to_cols_array()
            .into_iter()
            .fold(1e-30, f32::max);
    Mat3::from_cols(y.cross(z), z.cross(x), x.cross(y)) * x.dot(y.cross(z)).signum()
}

/// An axis-aligned box.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Bounds {
    pub min: Vec3,
    pub max: Vec3,
}

impl Bounds {
    /// The least box around `points`; a point at the origin if there are none.
    pub fn of(points: impl IntoIterator<Item = Vec3>) -> Self {
        let boxes = points.into_iter().map(|point| Self {
            min: point,
            max: point,
        });
        let union = boxes.reduce(|a, b| Self {
            min: a.min.min(b.min),
            max: a.max.max(b.max),
        });
        union.unwrap_or(Self {
            min: Vec3::ZERO,
            max: Vec3::ZERO,
        })
    }

    /// The middle.
    pub fn center(&self) -> Vec3 {
        self.min * 0.5 + self.max * 0.5
    }
}

/// Triangles that share vertices.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    #[allow(missing_docs)]
    pub vertices: Vec<Vertex>,
    /// Three for each triangle.
    pub indices: Vec<u32>,
}

impl Mesh {
    /// The corners of each triangle.
    pub fn triangles(&self) -> impl Iterator<Item = [&Vertex; 3]> {
        self.indices
            .as_chunks()
            .0
            .iter()
            .map(|corners: &[u32; 3]| corners.map(|index| &self.vertices[index as usize]))
    }

    /// The box around the vertices.
    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.vertices.iter().map(|vertex| vertex.position))
    }

    /// Adds the triangles of `other`.
    pub fn append(&mut self, other: &Self) {
        let first = self.vertices.len() as u32;
        self.vertices.extend_from_slice(&other.vertices);
        self.indices
            .extend(other.indices.iter().map(|index| first + index));
    }

    /// Moves the mesh. Under a mirroring matrix, front faces stay in front.
    pub fn transformed(mut self, matrix: Mat4) -> Self {
        let (normals, mirrored) = (normal_matrix(&matrix), matrix.determinant() < 0.0);
        self.vertices
            .iter_mut()
            .for_each(|vertex| vertex.transform(&matrix, &normals, mirrored));
        if mirrored {
            self.reverse_winding();
        }
        self
    }

    pub(super) fn reverse_winding(&mut self) {
        self.indices
            .chunks_exact_mut(3)
            .for_each(|triangle| triangle.swap(1, 2));
    }

    /// Turns the mesh inside out, as for a room seen from within.
    pub fn flipped(mut self) -> Self {
        self.reverse_winding();
        for vertex in &mut self.vertices {
            vertex.normal = -vertex.normal;
            vertex.tangent.w = -vertex.tangent.w;
        }
        self
    }

    /// Gives every vertex one linear colour.
    pub fn colored(mut self, color: Vec4) -> Self {
        self.vertices
            .iter_mut()
            .for_each(|vertex| vertex.color = color);
        self
    }

    /// Scales the texture coordinates, so that a texture repeats.
    pub fn tiled(mut self, repeats: Vec2) -> Self {
        self.vertices
            .iter_mut()
            .for_each(|vertex| vertex.uv *= repeats);
        self
    }

    /// The matrix that centres the mesh and scales it to just fit the unit sphere.
    pub fn fit(&self) -> Mat4 {
        let center = self.bounds().center();
        let distances = self
            .vertices
            .iter()
            .map(|vertex| vertex.position.as_dvec3().distance(center.as_dvec3()));
        let radius = distances.fold(0.0, f64::max);
        let scale = if radius > 1e-30 {
            radius.recip() as f32
        } else {
            1.0
        };
        Mat4::from_scale(Vec3::splat(scale)) * Mat4::from_translation(-center)
    }

    /// The mesh moved by [`Self::fit`].
    pub fn fitted(self) -> Self {
        let matrix = self.fit();
        self.transformed(matrix)
    }

    /// Sets each normal to the area-weighted mean of the faces around its position, across texture seams.
    pub fn with_smooth_normals(mut self) -> Self {
        let cell = (self.bounds().max - self.bounds().min)
            .max_element()
            .max(1e-30)
            * 1e-5;
        let key = |vertex: &Vertex| (vertex.position / cell).round().as_ivec3();
        let mut sums = HashMap::<_, Vec3>::new();
        for corners @ [a, b, c] in self.triangles() {
            let normal = ((b.position - a.position) / cell).cross((c.position - a.position) / cell);
            corners
                .iter()
                .for_each(|corner| *sums.entry(key(corner)).or_default() += normal);
        }
        for vertex in &mut self.vertices {
            vertex.normal = sums
                .get(&key(vertex))
                .map_or(Vec3::Y, |sum| sum.normalize_or(Vec3::Y));
        }
        self
    }
}

impl FromIterator<Mesh> for Mesh {
    fn from_iter<I: IntoIterator<Item = Mesh>>(meshes: I) -> Self {
        let mut whole = Self::default();
        meshes.into_iter().for_each(|mesh| whole.append(&mesh));
        whole
    }
}
