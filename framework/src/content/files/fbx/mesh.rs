//! FBX meshes and curves, with their skins and blend shapes.

use super::{
    super::{
        Companions,
        faces::{Corner, Faces, NONE},
        limits,
        warnings::Warnings,
        weights::Influence,
    },
    affine, material, vector,
};
use crate::content::{Model, MorphTarget, Node, Skin, color::to_linear};
use anyhow::{Context, Result};
use glam::{DMat4, DVec3, Mat4, Vec3, Vec4, dvec2, dvec3};
use std::collections::HashMap;

#[derive(Clone, Default)]
pub(super) struct Built {
    /// What to draw, without a place in the hierarchy.
    pub node: Node,
    /// Was subtracted from the vertices.
    pub origin: DVec3,
    /// For each morph target, the element whose animation moves it.
    pub blend_channels: Vec<u32>,
}

pub(super) struct Builder {
    /// For each material, the name of the coordinates that its maps read.
    uv_sets: Vec<String>,
    /// For each material, whether it has a colour map.
    is_textured: Vec<bool>,
    /// By a mesh's number and those of its materials, which may differ between the nodes that share it.
    built: HashMap<(u32, Vec<u32>), Built>,
    triangles: usize,
}

/// A list without repeats. FBX stores most attributes again at every corner, which would share no vertices.
#[derive(Default)]
struct Distinct(HashMap<[u32; 3], u32>);

impl Distinct {
    fn index<T>(&mut self, key: Vec3, value: T, list: &mut Vec<T>) -> u32 {
        *self
            .0
            .entry(key.to_array().map(f32::to_bits))
            .or_insert_with(|| {
                list.push(value);
                list.len() as u32 - 1
            })
    }
}

/// The value at one corner, if the attribute has it.
fn at_corner<T: Copy>(values: &[T], indices: &[u32], corner: usize) -> Option<T> {
    values.get(*indices.get(corner)? as usize).copied()
}

impl Builder {
    /// Adds the scene's materials to `model`.
    pub fn new(scene: &ufbx::Scene, model: &mut Model, companions: &mut Companions) -> Self {
        let mut uv_sets = Vec::new();
        for source in &scene.materials {
            let (material, uv_set) = material::read(source, companions);
            model.materials.push(material);
            uv_sets.push(uv_set);
        }
        Self {
            uv_sets,
            is_textured: model
                .materials
                .iter()
                .map(|it| it.color_texture.is_some())
                .collect(),
            built: HashMap::new(),
            triangles: 0,
        }
    }

    /// `None` if the node has nothing to draw.
    pub fn build(
        &mut self,
        source: &ufbx::Node,
        model: &mut Model,
        companions: &mut Companions,
    ) -> Result<Option<Built>> {
        if let Some(curve) = source
            .attrib
            .as_ref()
            .and_then(|it| ufbx::as_line_curve(it))
        {
            return read_curve(curve, model, companions).map(Some);
        }
        let Some(mesh) = &source.mesh else {
            return Ok(None);
        };
        let materials: Vec<_> = source
            .materials
            .iter()
            .map(|it| it.element.typed_id)
            .collect();
        let key = (mesh.element.typed_id, materials.clone());
        if let Some(built) = self.built.get(&key) {
            return Ok(Some(built.clone()));
        }
        self.triangles += mesh.num_triangles;
        limits::check_triangles(self.triangles)?;
        if mesh.subdivision_preview_levels > 0
            && mesh.subdivision_display_mode != ufbx::SubdivisionDisplayMode::Disabled
        {
            companions.warn("the subdivision of its meshes is left out");
        }

        let mut faces = Faces::default();
        faces.positions = mesh.vertices.iter().map(|&it| vector(it)).collect();
        let skin = read_skin(mesh, source, &mut faces, companions);
        let (blend_channels, morph_weights) = read_blend_shapes(mesh, &mut faces, companions)?;
        self.add_faces(mesh, &materials, &mut faces, &mut companions.warnings)?;
        // A skin's matrices expect the vertices where they are.
        if skin.is_none() {
            faces.find_origin();
        }
        let mut built = Built {
            origin: faces.origin,
            node: faces.add_to(model, &mut companions.warnings),
            blend_channels,
        };
        built.node.morph_weights = morph_weights;
        if let Some(skin) = skin {
            built.node.skin = Some(model.skins.len());
            model.skins.push(skin);
        }
        self.built.insert(key, built.clone());
        Ok(Some(built))
    }

    fn add_faces(
        &self,
        mesh: &ufbx::Mesh,
        materials: &[u32],
        faces: &mut Faces,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let uvs_of = |material: u32| {
            let name = self.uv_sets.get(material as usize);
            let named = mesh
                .uv_sets
                .iter()
                .find(|set| name.is_some_and(|name| *name == *set.name));
            named.map_or(&mesh.vertex_uv, |set| &set.vertex_uv)
        };
        let normals = &mesh.vertex_normal;
        let colors = &mesh.vertex_color;
        let mut distinct_normals = Distinct::default();
        let mut distinct_uvs = Distinct::default();
        let mut corners = Vec::new();
        let mut has_masks = false;
        for (number, face) in mesh.faces.iter().enumerate() {
            if mesh.face_hole.get(number) == Some(&true) {
                continue;
            }
            let slot = mesh.face_material.get(number).copied().unwrap_or(0);
            let material = materials.get(slot as usize).copied().unwrap_or(NONE);
            let uvs = uvs_of(material);
            corners.clear();
            for at in (face.index_begin as usize..).take(face.num_indices as usize) {
                let position = mesh
                    .vertex_indices
                    .get(at)
                    .context("a face is out of range")?;
                let mut corner = Corner::at(*position);
                if let Some(normal) = at_corner(&normals.values, &normals.indices, at) {
                    let normal = vector(normal).as_vec3();
                    corner.normal = distinct_normals.index(normal, normal, &mut faces.normals);
                }
                if let Some(uv) = at_corner(&uvs.values, &uvs.indices, at) {
                    let uv = dvec2(uv.x, 1.0 - uv.y).as_vec2();
                    corner.uv = distinct_uvs.index(uv.extend(0.0), uv, &mut faces.uvs);
                }
                if let Some(color) = at_corner(&colors.values, &colors.indices, at) {
                    let linear = dvec3(color.x, color.y, color.z).as_vec3().map(to_linear);
                    let mut color = linear.extend(color.w as f32);
                    // Beside a texture they are masks for a game's own shader, and modelling programs do not show them.
                    if self.is_textured.get(material as usize) == Some(&true) && color != Vec4::ONE
                    {
                        has_masks = true;
                        color = Vec4::ONE;
                    }
                    corner.position = faces.position_with_color(corner.position, color)?;
                }
                corners.push(corner);
            }
            faces
                .add(material, &corners)
                .with_context(|| format!("face {}", number + 1))?;
        }
        if has_masks {
            warnings.add("the vertex colours of textured faces are left out");
        }
        if mesh.faces.is_empty() {
            faces.add_cloud()?;
        }
        Ok(())
    }
}

fn read_curve(
    curve: &ufbx::LineCurve,
    model: &mut Model,
    companions: &mut Companions,
) -> Result<Built> {
    let mut faces = Faces::default();
    faces.positions = curve.control_points.iter().map(|&it| vector(it)).collect();
    for segment in &curve.segments {
        let run = curve.point_indices.get(segment.index_begin as usize..);
        let run = run.and_then(|rest| rest.get(..segment.num_indices as usize));
        for ends in run.context("a line is out of range")?.windows(2) {
            faces.add(NONE, &[Corner::at(ends[0]), Corner::at(ends[1])])?;
        }
    }
    faces.find_origin();
    Ok(Built {
        origin: faces.origin,
        node: faces.add_to(model, &mut companions.warnings),
        blend_channels: Vec::new(),
    })
}

/// Gives `faces` its weights. Vertices that no bone moves follow the mesh's own node.
fn read_skin(
    mesh: &ufbx::Mesh,
    owner: &ufbx::Node,
    faces: &mut Faces,
    companions: &mut Companions,
) -> Option<Skin> {
    let deformer = mesh.skin_deformers.first()?;
    if mesh.skin_deformers.len() > 1 {
        companions.warn("all but the first skin of a mesh are left out");
    }
    if deformer.skinning_method == ufbx::SkinningMethod::DualQuaternion
        || deformer.num_dq_weights > 0
    {
        companions.warn("dual-quaternion skinning is left out; the skin blends linearly");
    }
    let own_node = owner.element.typed_id as usize;
    let mut skin = Skin::default();
    for cluster in &deformer.clusters {
        let bone = cluster.bone_node.as_ref();
        let inverse_bind = DMat4::from(affine(&cluster.geometry_to_bone)).as_mat4();
        skin.joints.push((
            bone.map_or(own_node, |it| it.element.typed_id as usize),
            inverse_bind,
        ));
    }

    let bones = skin.joints.len() as u32;
    let mut influences = Vec::new();
    for vertex in 0..faces.positions.len() {
        if let Some(entry) = deformer.vertices.get(vertex) {
            let rest = deformer
                .weights
                .get(entry.weight_begin as usize..)
                .unwrap_or_default();
            for stored in rest.iter().take(entry.num_weights as usize) {
                influences.push(Influence {
                    joint: stored.cluster_index,
                    weight: stored.weight as f32,
                });
            }
        }
        influences.retain(|it| it.joint < bones && it.weight > 0.0);
        if influences.is_empty() {
            skin.joints
                .resize(bones as usize + 1, (own_node, Mat4::IDENTITY));
            influences.push(Influence {
                joint: bones,
                weight: 1.0,
            });
        }
        faces.weights.push(&mut influences);
    }
    Some(skin)
}

/// Gives `faces` its morph targets, and returns the element and the rest weight of each.
fn read_blend_shapes(
    mesh: &ufbx::Mesh,
    faces: &mut Faces,
    companions: &mut Companions,
) -> Result<(Vec<u32>, Vec<f32>)> {
    let mut elements = Vec::new();
    let mut weights = Vec::new();
    let vertices = faces.positions.len();
    for channel in mesh.blend_deformers.iter().flat_map(|it| &it.channels) {
        let Some(shape) = &channel.target_shape else {
            continue;
        };
        if channel.keyframes.len() > 1 {
            companions.warn("the in-between shapes of blend shapes are left out");
        }
        limits::check_vertices((elements.len() + 1) * vertices).context("with its blend shapes")?;
        let spread = |offsets: &[ufbx::Vec3]| {
            let mut all = vec![Vec3::ZERO; vertices];
            for (&vertex, &offset) in shape.offset_vertices.iter().zip(offsets) {
                let offset = vector(offset).as_vec3();
                if let Some(slot) = all.get_mut(vertex as usize).filter(|_| offset.is_finite()) {
                    *slot = offset;
                }
            }
            all
        };
        faces.morph_targets.push(MorphTarget {
            positions: spread(&shape.position_offsets),
            normals: spread(&shape.normal_offsets),
        });
        elements.push(channel.element.element_id);
        weights.push(channel.weight as f32);
    }
    Ok((elements, weights))
}
