//! A scene as a file describes it: nodes, primitives and skins.

use super::{Animation, MapKind, Material, Mesh, Pose, Vertex, mesh::normal_matrix};
use crate::sealed::MoreToCome;
use glam::{DVec3, Mat4, Quat, UVec4, Vec2, Vec3, Vec4};
use std::ops::Range;

/// Scale, then rotation, then translation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Transform {
    pub translation: Vec3,
    pub rotation: Quat,
    pub scale: Vec3,
}

impl Default for Transform {
    fn default() -> Self {
        Self {
            translation: Vec3::ZERO,
            rotation: Quat::IDENTITY,
            scale: Vec3::ONE,
        }
    }
}

impl Transform {
    /// Takes a matrix apart. Shear is lost.
    pub fn of(matrix: Mat4) -> Self {
        let (scale, rotation, translation) = matrix.to_scale_rotation_translation();
        Self {
            translation,
            rotation: super::animation::unit_quaternion(&rotation.to_array()),
            scale,
        }
    }

    /// The same as a matrix.
    pub fn matrix(&self) -> Mat4 {
        Mat4::from_scale_rotation_translation(self.scale, self.rotation, self.translation)
    }
}

/// One node of the hierarchy.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Node {
    pub name: String,
    /// Always an earlier node.
    pub parent: Option<usize>,
    pub transform: Transform,
    /// What the node draws. Several nodes may share a primitive.
    pub primitives: Vec<usize>,
    /// Indices into [`Model::points_and_lines`].
    pub points_and_lines: Vec<usize>,
    pub skin: Option<usize>,
    /// The rest weight of each morph target.
    pub morph_weights: Vec<f32>,
    #[doc(hidden)]
    pub more: MoreToCome,
}

/// The four joints that move a vertex, heaviest first; the weights add up to 1.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[allow(missing_docs)]
pub struct SkinWeights {
    /// Indices into [`Skin::joints`].
    pub joints: UVec4,
    pub weights: Vec4,
}

impl SkinWeights {
    /// Keeps the four heaviest of any number of (joint, weight), and normalises them.
    pub fn strongest(influences: impl IntoIterator<Item = (u32, f32)>) -> Self {
        let mut kept = [(0, 0.0); 4];
        for influence in influences {
            if let Some(place) = kept.iter().position(|other| influence.1 > other.1) {
                kept.copy_within(place..3, place + 1);
                kept[place] = influence;
            }
        }
        let weights = Vec4::from(kept.map(|influence| influence.1));
        let weights = Some(weights / weights.element_sum()).filter(|weights| weights.is_finite());
        Self {
            joints: kept.map(|influence| influence.0).into(),
            weights: weights.unwrap_or(Vec4::X),
        }
    }
}

/// Differences from the base mesh, one for each vertex.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct MorphTarget {
    pub positions: Vec<Vec3>,
    pub normals: Vec<Vec3>,
}

/// The faces before triangulation, for subdivision.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polygons {
    /// The number of corners of each face.
    pub sizes: Vec<u32>,
    /// Vertex indices, face after face. Faces may meet at distinct vertices of equal position.
    pub corners: Vec<u32>,
}

/// A mesh with one material.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Primitive {
    pub mesh: Mesh,
    pub material: usize,
    /// One for each vertex if a map of the material has [`uv_set`](super::MapSampling::uv_set) 1, or empty.
    pub second_uvs: Vec<Vec2>,
    /// One for each vertex, or empty.
    pub skin_weights: Vec<SkinWeights>,
    /// The fifth to eighth heaviest joints of each vertex, or empty if four are enough. These weights are
    /// shares of the whole; the joints in `skin_weights` share the rest.
    pub extra_skin_weights: Vec<SkinWeights>,
    pub morph_targets: Vec<MorphTarget>,
    /// Present if the file had faces of more than three corners.
    pub polygons: Option<Polygons>,
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl Primitive {
    /// [`Mesh::with_tangents`], keeping all that goes by vertex in step with the vertices.
    pub fn with_tangents(mut self) -> Self {
        let added = self.mesh.generate_tangents();
        self.copy_vertex_data(&added);
        self
    }

    /// Extends all that goes by vertex, for vertices that were added as copies of `originals`.
    pub(super) fn copy_vertex_data(&mut self, originals: &[u32]) {
        fn extend<T: Copy>(values: &mut Vec<T>, originals: &[u32]) {
            if !values.is_empty() {
                for &original in originals {
                    values.push(values[original as usize]);
                }
            }
        }
        extend(&mut self.second_uvs, originals);
        extend(&mut self.skin_weights, originals);
        extend(&mut self.extra_skin_weights, originals);
        for target in &mut self.morph_targets {
            extend(&mut target.positions, originals);
            extend(&mut target.normals, originals);
        }
    }
}

/// Points and line segments with one material. Only a demo that asks for them draws them: see
/// [`Info::points_and_lines`](crate::demo::Info::points_and_lines).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointsAndLines {
    /// A normal is zero where the file has none; such a vertex is drawn without lighting.
    pub vertices: Vec<Vertex>,
    /// An index for each point.
    pub points: Vec<u32>,
    /// Two indices for each segment.
    pub lines: Vec<u32>,
    #[allow(missing_docs)]
    pub material: usize,
    #[doc(hidden)]
    pub more: MoreToCome,
}

/// The joints that deform a mesh.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Skin {
    /// Each joint's node, and its inverse bind matrix.
    pub joints: Vec<(usize, Mat4)>,
}

/// The triangles of a flattened model that share a material.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Part {
    pub indices: Range<u32>,
    pub material: usize,
}

/// A model. The readers guarantee that every index in it is in range.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Model {
    pub nodes: Vec<Node>,
    pub primitives: Vec<Primitive>,
    pub points_and_lines: Vec<PointsAndLines>,
    pub materials: Vec<Material>,
    pub skins: Vec<Skin>,
    pub animations: Vec<Animation>,
    /// Where in the file's space the model's origin is. It is zero unless the file lies so far from its own
    /// origin, as scans and maps do, that 32-bit positions would lose its detail.
    pub origin: DVec3,
    /// What the reader could not find or left out.
    pub warnings: Vec<String>,
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl From<Mesh> for Model {
    fn from(mesh: Mesh) -> Self {
        Self {
            nodes: vec![Node {
                primitives: vec![0],
                ..Node::default()
            }],
            primitives: vec![Primitive {
                mesh,
                ..Primitive::default()
            }],
            materials: vec![Material::default()],
            ..Self::default()
        }
    }
}

impl Model {
    /// Each primitive that is drawn, with the index of the node that draws it.
    pub fn instances(&self) -> impl Iterator<Item = (usize, &Primitive)> {
        let nodes = self.nodes.iter().enumerate();
        nodes.flat_map(move |(index, node)| {
            node.primitives
                .iter()
                .map(move |&at| (index, &self.primitives[at]))
        })
    }

    pub(crate) fn has_triangles(&self) -> bool {
        self.instances().next().is_some()
    }

    /// Each set of points and lines that is drawn, with the index of the node that draws it.
    pub fn point_and_line_instances(&self) -> impl Iterator<Item = (usize, &PointsAndLines)> {
        let nodes = self.nodes.iter().enumerate();
        nodes.flat_map(move |(index, node)| {
            node.points_and_lines
                .iter()
                .map(move |&at| (index, &self.points_and_lines[at]))
        })
    }

    /// One primitive of `node` in world space: morphed, then skinned or moved by the node.
    pub fn posed_mesh(&self, pose: &Pose, node: usize, primitive: &Primitive) -> Mesh {
        let mut mesh = primitive.mesh.clone();
        for (target, &weight) in primitive
            .morph_targets
            .iter()
            .zip(&pose.morph_weights[node])
        {
            for (vertex, (position, normal)) in mesh
                .vertices
                .iter_mut()
                .zip(target.positions.iter().zip(&target.normals))
            {
                vertex.position += *position * weight;
                vertex.normal += *normal * weight;
            }
        }
        let Some(skin) = self.nodes[node]
            .skin
            .filter(|_| !primitive.skin_weights.is_empty())
        else {
            return mesh.transformed(pose.world[node]);
        };
        let palette: Vec<_> = pose.joint_matrices(&self.skins[skin]).collect();
        let blend = |skin: &SkinWeights| -> Mat4 {
            (0..4)
                .map(|i| palette[skin.joints[i] as usize] * skin.weights[i])
                .sum()
        };
        let weighted = mesh.vertices.iter_mut().zip(&primitive.skin_weights);
        for (index, (vertex, heaviest)) in weighted.enumerate() {
            let mut matrix = blend(heaviest);
            if let Some(extra) = primitive.extra_skin_weights.get(index) {
                matrix = matrix * (1.0 - extra.weights.element_sum()) + blend(extra);
            }
            vertex.transform(&matrix, &normal_matrix(&matrix), false);
        }
        mesh
    }

    /// The whole model at rest as one mesh, with each material's colour multiplied into its vertices.
    pub fn flatten(&self) -> (Mesh, Vec<Part>) {
        let pose = Pose::rest(self);
        let mut whole = Mesh::default();
        let mut parts = Vec::<Part>::new();
        let mut instances: Vec<_> = self.instances().collect();
        instances.sort_by_key(|(_, primitive)| primitive.material);
        for (node, primitive) in instances {
            let mut mesh = self.posed_mesh(&pose, node, primitive);
            let material = primitive.material;
            for vertex in &mut mesh.vertices {
                vertex.color *= self.materials[material].color;
            }
            let start = whole.indices.len() as u32;
            if whole.vertices.is_empty() {
                whole = mesh
            } else {
                whole.append(&mesh)
            }
            match parts.last_mut().filter(|part| part.material == material) {
                Some(part) => part.indices.end = whole.indices.len() as u32,
                None => parts.push(Part {
                    indices: start..whole.indices.len() as u32,
                    material,
                }),
            }
        }
        (whole, parts)
    }

    /// [`Self::flatten`] for a demo that binds no model textures: they are sampled into the vertex colours.
    pub fn colored_mesh(&self) -> Mesh {
        let (mut mesh, parts) = self.flatten();
        let mut sums = Vec::new();
        for part in parts {
            let Some((texture, sampling)) = self.materials[part.material].map(MapKind::Color)
            else {
                continue;
            };
            sums.resize(mesh.vertices.len(), (Vec4::ZERO, 0.0));
            let indices = &mesh.indices[part.indices.start as usize..part.indices.end as usize];
            for corners in indices.as_chunks::<3>().0 {
                // A sample a little inside the triangle stays within its island of an atlas.
                let uvs = corners.map(|index| mesh.vertices[index as usize].uv);
                for (&index, uv) in corners.iter().zip(uvs) {
                    let (sum, count) = &mut sums[index as usize];
                    *sum += texture
                        .sample_wrapped(&sampling, uv.lerp((uvs[0] + uvs[1] + uvs[2]) / 3.0, 0.4));
                    *count += 1.0;
                }
            }
        }
        for (vertex, (sum, count)) in mesh
            .vertices
            .iter_mut()
            .zip(sums)
            .filter(|(_, (_, count))| *count > 0.0)
        {
            vertex.color *= (sum / count).with_w(1.0);
        }
        mesh
    }
}
