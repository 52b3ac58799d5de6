//! One glTF primitive: its attributes, its triangles, points or lines, its weights and its morph targets.

use super::{
    super::{
        coordinates::{self, Sets},
        limits, normals,
        warnings::Warnings,
        weights::{Influence, Weights},
    },
    accessor::{Data, valid},
    draco::DracoMesh,
    index_of, items,
};
use crate::content::{Material, MorphTarget, PointsAndLines, Primitive, Vertex};
use anyhow::{Context, Result, bail, ensure};
use glam::{Vec2, Vec3, Vec4};
use gltf::json::{
    self, Index, Root,
    accessor::ComponentType,
    mesh::{Mode, Semantic},
    validation::Checked,
};
use serde_json::Value;

pub(super) enum Drawn {
    Triangles(Primitive),
    PointsAndLines(PointsAndLines),
    Nothing,
}

/// What a primitive's accessors say that it has.
pub(super) struct Counts {
    pub vertices: usize,
    pub corners: usize,
    pub triangles: usize,
}

impl Counts {
    pub fn of(root: &Root, primitive: &json::mesh::Primitive) -> Self {
        let count = |index: Option<Index<json::Accessor>>| Some(root.get(index?)?.count.0 as usize);
        let positions = primitive
            .attributes
            .get(&Checked::Valid(Semantic::Positions));
        let vertices = count(positions.copied()).unwrap_or(0);
        let corners = count(primitive.indices).unwrap_or(vertices);
        let triangles = match primitive.mode {
            Checked::Valid(Mode::Triangles) => corners / 3,
            Checked::Valid(Mode::TriangleStrip | Mode::TriangleFan) => corners.saturating_sub(2),
            _ => 0,
        };
        Self {
            vertices,
            corners,
            triangles,
        }
    }
}

pub(super) struct Source<'a> {
    data: &'a Data<'a>,
    typed: &'a json::mesh::Primitive,
    untyped: &'a Value,
    draco: Option<DracoMesh<'a>>,
}

impl<'a> Source<'a> {
    pub fn new(
        data: &'a Data<'a>,
        typed: &'a json::mesh::Primitive,
        untyped: &'a Value,
    ) -> Result<Self> {
        let extension = &untyped["extensions"]["KHR_draco_mesh_compression"];
        let counts = Counts::of(data.root, typed);
        let decode = || DracoMesh::decode(data, extension, counts.vertices, counts.corners);
        let draco = extension.is_object().then(decode).transpose();
        Ok(Self {
            data,
            typed,
            untyped,
            draco: draco.context("its Draco data")?,
        })
    }

    fn accessor_of(&self, name: &str) -> Option<Index<json::Accessor>> {
        index_of(&self.untyped["attributes"][name])
    }

    fn components(
        &self,
        name: &str,
        index: Index<json::Accessor>,
        width: usize,
    ) -> Result<Vec<f32>> {
        match self.draco.as_ref().filter(|draco| draco.has(name)) {
            Some(draco) => draco.floats(name, self.data.accessor(index)?, width),
            None => self.data.read(index, width),
        }
    }

    /// An attribute with one element for each of `count` vertices. What is not finite becomes zero.
    fn attribute<const WIDTH: usize>(
        &self,
        name: &str,
        count: usize,
    ) -> Result<Option<Vec<[f32; WIDTH]>>>
    where
        [f32; WIDTH]: bytemuck::Pod,
    {
        let Some(index) = self.accessor_of(name) else {
            return Ok(None);
        };
        let mut values = self.components(name, index, WIDTH)?;
        ensure!(
            values.len() == count * WIDTH,
            "accessor {index} has {} elements for {count} vertices",
            values.len() / WIDTH
        );
        for value in &mut values {
            *value = if value.is_finite() { *value } else { 0.0 };
        }
        Ok(Some(bytemuck::cast_vec(values)))
    }

    /// Sets a field of each vertex, if the attribute is there, and says whether it was.
    fn fill<const WIDTH: usize>(
        &self,
        vertices: &mut [Vertex],
        name: &str,
        set: impl Fn(&mut Vertex, [f32; WIDTH]),
    ) -> Result<bool>
    where
        [f32; WIDTH]: bytemuck::Pod,
    {
        let Some(values) = self.attribute(name, vertices.len())? else {
            return Ok(false);
        };
        for (vertex, value) in vertices.iter_mut().zip(values) {
            set(vertex, value);
        }
        Ok(true)
    }

    /// With everything but their texture coordinates.
    fn vertices(&self, positions: Index<json::Accessor>) -> Result<Vec<Vertex>> {
        let values = self.components("POSITION", positions, 3)?;
        ensure!(
            values.iter().all(|value| value.is_finite()),
            "accessor {positions} holds a number that is not finite"
        );
        let vertex = |&xyz: &[f32; 3]| Vertex::new(xyz.into(), Vec3::ZERO, Vec2::ZERO);
        let mut vertices: Vec<_> = values.as_chunks().0.iter().map(vertex).collect();
        drop(values);

        // The specification has tangents ignored where there are no normals.
        if self.fill::<3>(&mut vertices, "NORMAL", |vertex, xyz| {
            vertex.normal = xyz.into()
        })? {
            self.fill::<4>(&mut vertices, "TANGENT", |vertex, xyzw| {
                vertex.tangent = xyzw.into()
            })?;
        }
        let color_width = self.accessor_of("COLOR_0").map(|it| self.data.width(it));
        if color_width.transpose()? == Some(3) {
            self.fill(&mut vertices, "COLOR_0", |vertex, [red, green, blue]| {
                vertex.color = Vec4::new(red, green, blue, 1.0)
            })?;
        } else {
            self.fill::<4>(&mut vertices, "COLOR_0", |vertex, rgba| {
                vertex.color = rgba.into()
            })?;
        }
        Ok(vertices)
    }

    fn weights(&self, count: usize) -> Result<Weights> {
        let mut sets = Vec::new();
        while let Some(joints) = self.attribute::<4>(&format!("JOINTS_{}", sets.len()), count)?
            && let Some(weights) = self.attribute::<4>(&format!("WEIGHTS_{}", sets.len()), count)?
        {
            sets.push((joints, weights));
        }
        let mut all = Weights::default();
        let mut influences = Vec::new();
        for vertex in 0..if sets.is_empty() { 0 } else { count } {
            for (joints, weights) in &sets {
                for (joint, weight) in joints[vertex].into_iter().zip(weights[vertex]) {
                    let joint = joint as u32;
                    influences.push(Influence { joint, weight });
                }
            }
            all.push(&mut influences);
        }
        Ok(all)
    }

    fn morph_targets(&self, count: usize, warnings: &mut Warnings) -> Result<Vec<MorphTarget>> {
        let offsets = |index: &Value| -> Result<Vec<Vec3>> {
            let Some(index) = index_of(index) else {
                self.data.spend(count)?;
                return Ok(vec![Vec3::ZERO; count]);
            };
            let values = self.data.finite(index, 3)?;
            ensure!(
                values.len() == 3 * count,
                "accessor {index} has {} elements for {count} vertices",
                values.len() / 3
            );
            Ok(bytemuck::cast_vec(values))
        };
        let sources = items(&self.untyped["targets"]);
        limits::check_vertices(sources.len().saturating_mul(count))
            .context("with its morph targets")?;
        let mut targets = Vec::new();
        for source in sources {
            for name in source.as_object().into_iter().flat_map(|it| it.keys()) {
                if name.starts_with("COLOR") || name.starts_with("TEXCOORD") {
                    warnings.add(format!("the morphing of {name} is left out"));
                }
            }
            targets.push(MorphTarget {
                positions: offsets(&source["POSITION"])?,
                normals: offsets(&source["NORMAL"])?,
            });
        }
        Ok(targets)
    }

    /// The corners of a plain list of triangles, segments or points.
    fn indices(&self, mode: Mode, count: usize) -> Result<Vec<u32>> {
        let decoded = self.draco.as_ref().and_then(DracoMesh::indices);
        // Draco gives separate triangles, whatever they were before.
        let is_decoded_strip = decoded.is_some() && mode == Mode::TriangleStrip;
        let mode = if is_decoded_strip {
            Mode::Triangles
        } else {
            mode
        };
        let mut restart = u32::MAX;
        let order = match (decoded, self.typed.indices) {
            (Some(order), _) => order,
            (None, None) => (0..count as u32).collect(),
            (None, Some(index)) => {
                match self.data.accessor(index)?.component_type {
                    Checked::Valid(kind) if kind.0 == ComponentType::U8 => restart = u8::MAX.into(),
                    Checked::Valid(kind) if kind.0 == ComponentType::U16 => {
                        restart = u16::MAX.into()
                    }
                    _ => {}
                }
                self.data.read(index, 1)?
            }
        };
        let is_restart = |&index: &u32| index == restart && index as usize >= count;
        let indices = unroll(mode, order, is_restart);
        if let Some(index) = indices.iter().find(|&&index| index as usize >= count) {
            bail!("it uses vertex {index}, but has {count}");
        }
        Ok(indices)
    }

    /// `sets` has an entry for each of `materials`. A primitive without a material gets the next index.
    pub fn read(
        &self,
        materials: &[Material],
        sets: &[Sets],
        warnings: &mut Warnings,
    ) -> Result<Drawn> {
        let mode = valid(self.typed.mode, "mode")?;
        let Some(positions) = self.accessor_of("POSITION") else {
            warnings.add("a primitive that has no positions is left out");
            return Ok(Drawn::Nothing);
        };
        let stated = self.typed.material.map(|index| index.value());
        if let Some(index) = stated.filter(|&index| index >= materials.len()) {
            warnings.add(format!("material {index} is not defined"));
        }
        let material = stated.unwrap_or(usize::MAX).min(materials.len());
        let sets = sets.get(material).copied().unwrap_or_default();

        let mut vertices = self.vertices(positions)?;
        let count = vertices.len();
        let first_set = format!("TEXCOORD_{}", sets.first);
        let has_uvs = self.fill::<2>(&mut vertices, &first_set, |vertex, uv| {
            vertex.uv = uv.into()
        })?;
        sets.transform(&mut vertices);
        if sets.are_used && !has_uvs {
            warnings.add(format!(
                "a textured primitive has no {first_set}, so that is generated"
            ));
        }
        let indices = self.indices(mode, count)?;
        if indices.is_empty() {
            return Ok(Drawn::Nothing);
        }

        if !matches!(
            mode,
            Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan
        ) {
            if self.accessor_of("JOINTS_0").is_some() || self.typed.targets.is_some() {
                warnings.add("the skinning and morphing of points and lines are left out");
            }
            for vertex in &mut vertices {
                vertex.normal = vertex.normal.normalize_or_zero();
            }
            let mut set = PointsAndLines {
                vertices,
                material,
                ..PointsAndLines::default()
            };
            match mode {
                Mode::Points => set.points = indices,
                _ => set.lines = indices,
            }
            return Ok(Drawn::PointsAndLines(set));
        }

        let weights = self.weights(count)?;
        weights.warn(warnings);
        let mut primitive = Primitive {
            mesh: crate::content::Mesh { vertices, indices },
            material,
            skin_weights: weights.heaviest,
            extra_skin_weights: weights.extra,
            morph_targets: self.morph_targets(count, warnings)?,
            ..Primitive::default()
        };
        if let Some(set) = sets.second {
            let uvs = self.attribute::<2>(&format!("TEXCOORD_{set}"), count)?;
            primitive.second_uvs = bytemuck::cast_vec(uvs.unwrap_or_else(|| {
                warnings.add(format!(
                    "a textured primitive has no TEXCOORD_{set}, so that is zero"
                ));
                vec![[0.0; 2]; count]
            }));
        }
        // The specification asks for flat normals where there are none.
        normals::complete_normals(&mut primitive, normals::FLAT);
        if !has_uvs {
            normals::generate_uvs(&mut primitive);
        }
        if let Some(material) = materials.get(material) {
            coordinates::align_tangents(&mut primitive, material);
        }
        Ok(Drawn::Triangles(primitive))
    }
}

/// Turns strips, fans and loops into lists. The greatest index of its type starts a new one.
fn unroll(mode: Mode, mut order: Vec<u32>, is_restart: impl Fn(&u32) -> bool) -> Vec<u32> {
    let per_item = match mode {
        Mode::Points => Some(1),
        Mode::Lines => Some(2),
        Mode::Triangles => Some(3),
        _ => None,
    };
    if let Some(corners) = per_item {
        order.truncate(order.len() / corners * corners);
        return order;
    }
    let mut list = Vec::new();
    for run in order.split(is_restart).filter(|run| run.len() >= 2) {
        match mode {
            Mode::TriangleStrip => {
                for (at, corners) in run.windows(3).enumerate() {
                    list.extend([corners[at % 2], corners[1 - at % 2], corners[2]]);
                }
            }
            Mode::TriangleFan => {
                for edge in run[1..].windows(2) {
                    list.extend([edge[0], edge[1], run[0]]);
                }
            }
            _ => list.extend(run.windows(2).flatten()),
        }
        if mode == Mode::LineLoop {
            list.extend([run[run.len() - 1], run[0]]);
        }
    }
    list
}
