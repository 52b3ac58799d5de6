//! A scene as a file describes it: nodes, primitives, materials and skins.

use super::{Animation, Mesh, Pose, Texture, mesh::normal_matrix};
use crate::sealed::MoreToCome;
use glam::{Mat4, Quat, UVec4, Vec3, Vec4};
use std::{ops::Range, sync::Arc};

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
    /// One for each vertex, or empty.
    pub skin_weights: Vec<SkinWeights>,
    pub morph_targets: Vec<MorphTarget>,
    /// Present if the file had faces of more than three corners.
    pub polygons: Option<Polygons>,
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl Primitive {
    /// [`Mesh::with_tangents`], keeping the weights and morph targets in step with the vertices.
    pub fn with_tangents(mut self) -> Self {
        let added = self.mesh.generate_tangents();
        self.copy_vertex_data(&added);
        self
    }

    /// Extends the weights and morph targets for vertices that were added as copies of `originals`.
    pub(super) fn copy_vertex_data(&mut self, originals: &[u32]) {
        fn extend<T: Copy>(values: &mut Vec<T>, originals: &[u32]) {
            if !values.is_empty() {
                originals
                    .iter()
                    .for_each(|&original| values.push(values[original as usize]));
            }
        }
        extend(&mut self.skin_weights, originals);
        for target in &mut self.morph_targets {
            extend(&mut target.positions, originals);
            extend(&mut target.normals, originals);
        }
    }
}

/// How a material's alpha is used.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum AlphaMode {
    /// It is ignored.
    #[default]
    Opaque,
    /// Fragments below this alpha are discarded.
    Mask(f32),
    /// It blends.
    Blend,
}

/// A surface's colours, as data: what to do with them is up to the demo.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Material {
    pub name: String,
    /// Linear RGBA; it multiplies the vertex colour and the texture.
    pub color: Vec4,
    pub color_texture: Option<Arc<Texture>>,
    pub normal_texture: Option<Arc<Texture>>,
    pub emissive: Vec3,
    pub metallic: f32,
    pub roughness: f32,
    pub alpha_mode: AlphaMode,
    pub double_sided: bool,
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl Default for Material {
    fn default() -> Self {
        Self {
            name: String::new(),
            color: Vec4::ONE,
            color_texture: None,
            normal_texture: None,
            emissive: Vec3::ZERO,
            metallic: 0.0,
            roughness: 0.5,
            alpha_mode: AlphaMode::Opaque,
            double_sided: false,
            more: MoreToCome,
        }
    }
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
    pub materials: Vec<Material>,
    pub skins: Vec<Skin>,
    pub animations: Vec<Animation>,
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
        for (vertex, skin) in mesh.vertices.iter_mut().zip(&primitive.skin_weights) {
            let matrix = (0..4)
                .map(|i| palette[skin.joints[i] as usize] * skin.weights[i])
                .sum();
            vertex.transform(&matrix, &normal_matrix(&matrix), false);
        }
        mesh
    }

    /// The whole model at rest as one mesh, with each material's colour multiplied into its vertices.
    pub fn flatten(&self) -> (Mesh, Vec<Part>) {
        let (pose, mut whole, mut parts) = (Pose::rest(self), Mesh::default(), Vec::<Part>::new());
        let mut instances: Vec<_> = self.instances().collect();
        instances.sort_by_key(|(_, primitive)| primitive.material);
        for (node, primitive) in instances {
            let (mut mesh, material) =
                (self.posed_mesh(&pose, node, primitive), primitive.material);
            mesh.vertices
                .iter_mut()
                .for_each(|vertex| vertex.color *= self.materials[material].color);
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
            let Some(texture) = &self.materials[part.material].color_texture else {
                continue;
            };
            sums.resize(mesh.vertices.len(), (Vec4::ZERO, 0.0));
            let indices = &mesh.indices[part.indices.start as usize..part.indices.end as usize];
            for corners in indices.as_chunks::<3>().0 {
                // A sample a little inside the triangle stays within its island of an atlas.
                let uvs = corners.map(|index| mesh.vertices[index as usize].uv);
                for (&index, uv) in corners.iter().zip(uvs) {
                    let (sum, count) = &mut sums[index as usize];
                    *sum += texture.sample(uv.lerp((uvs[0] + uvs[1] + uvs[2]) / 3.0, 0.4));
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
