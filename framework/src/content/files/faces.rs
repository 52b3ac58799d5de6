//! Polygons with separately indexed attributes, as every format but glTF has them, made into primitives.

use super::{
    limits, normals, origin, triangulate::triangulate, warnings::Warnings, weights::Weights,
};
use crate::content::{
    AlphaMode, Material, Model, MorphTarget, Node, PointsAndLines, Polygons, Primitive, Vertex,
};
use anyhow::{Result, ensure};
use glam::{DVec3, Vec2, Vec3, Vec4};
use std::collections::{BTreeMap, HashMap};

/// An attribute that a corner does not have, or a face without a material.
pub(super) const NONE: u32 = u32::MAX;

/// The colour of a position that has been given none.
const NO_COLOR: Vec4 = Vec4::NAN;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Corner {
    pub position: u32,
    pub uv: u32,
    pub normal: u32,
}

impl Corner {
    pub fn at(position: u32) -> Self {
        Self {
            position,
            uv: NONE,
            normal: NONE,
        }
    }
}

/// All that has one material.
#[derive(Default)]
struct Group {
    face_sizes: Vec<u32>,
    face_corners: Vec<Corner>,
    points: Vec<Corner>,
    line_ends: Vec<Corner>,
}

/// `colors`, `weights` and `morph_targets` go with `positions`; `colors` may be shorter.
#[derive(Default)]
pub(super) struct Faces {
    pub positions: Vec<DVec3>,
    pub colors: Vec<Vec4>,
    pub weights: Weights,
    pub morph_targets: Vec<MorphTarget>,
    pub uvs: Vec<Vec2>,
    pub normals: Vec<Vec3>,
    /// Is subtracted from every position, before that is rounded to 32 bits.
    pub origin: DVec3,
    by_material: BTreeMap<u32, Group>,
    triangles: usize,
}

impl Faces {
    fn check(&self, corners: &[Corner]) -> Result<()> {
        let check = |what, index: u32, count: usize| {
            ensure!(
                (index as usize) < count,
                "a face uses {what} {}, but there are {count}",
                u64::from(index) + 1
            );
            Ok(())
        };
        for corner in corners {
            check("vertex", corner.position, self.positions.len())?;
            let position = self.positions[corner.position as usize];
            ensure!(
                position.as_vec3().is_finite(),
                "a face uses a vertex that is not finite"
            );
            if corner.uv != NONE {
                check("texture coordinate", corner.uv, self.uvs.len())?;
            }
            if corner.normal != NONE {
                check("normal", corner.normal, self.normals.len())?;
            }
        }
        Ok(())
    }

    /// Adds a face whose attributes are already in the lists. One corner makes a point, and two a line.
    pub fn add(&mut self, material: u32, corners: &[Corner]) -> Result<()> {
        ensure!(
            corners.len() <= limits::CORNERS,
            "a face has {} corners; the limit is {}",
            corners.len(),
            limits::CORNERS
        );
        self.check(corners)?;
        let group = self.by_material.entry(material).or_default();
        match corners.len() {
            0 | 1 => group.points.extend_from_slice(corners),
            2 => group.line_ends.extend_from_slice(corners),
            size => {
                self.triangles += size - 2;
                limits::check_triangles(self.triangles)?;
                group.face_sizes.push(size as u32);
                group.face_corners.extend_from_slice(corners);
            }
        }
        Ok(())
    }

    /// Makes a point of each position, for a file that has nothing else. Scanners mark a miss with NaN.
    pub fn add_cloud(&mut self) -> Result<()> {
        let has_normals = self.normals.len() == self.positions.len();
        for position in 0..self.positions.len() as u32 {
            if self.positions[position as usize].as_vec3().is_finite() {
                let mut corner = Corner::at(position);
                corner.normal = if has_normals { position } else { NONE };
                self.add(NONE, &[corner])?;
            }
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.by_material.is_empty()
    }

    pub fn set_color(&mut self, position: usize, color: Vec4) {
        if self.colors.len() <= position {
            self.colors.resize(position + 1, NO_COLOR);
        }
        self.colors[position] = color;
    }

    /// For colours that go by face or by corner: `position` if it can take `color`, and else a copy of it.
    pub fn position_with_color(&mut self, position: u32, color: Vec4) -> Result<u32> {
        fn repeat<T: Copy>(values: &mut Vec<T>, original: usize) {
            values.extend(values.get(original).copied());
        }
        self.check(&[Corner::at(position)])?;
        let mut at = position as usize;
        let has_other = |own: &Vec4| !own.is_nan() && *own != color;
        if self.colors.get(at).is_some_and(has_other) {
            limits::check_vertices(self.positions.len() + 1)?;
            repeat(&mut self.positions, at);
            repeat(&mut self.weights.heaviest, at);
            repeat(&mut self.weights.extra, at);
            for target in &mut self.morph_targets {
                repeat(&mut target.positions, at);
                repeat(&mut target.normals, at);
            }
            at = self.positions.len() - 1;
        }
        self.set_color(at, color);
        Ok(at as u32)
    }

    fn vertex(&self, corner: Corner) -> Vertex {
        let normal = self.normals.get(corner.normal as usize).copied();
        let uv = self.uvs.get(corner.uv as usize).copied();
        let color = self.colors.get(corner.position as usize).copied();
        Vertex {
            position: (self.positions[corner.position as usize] - self.origin).as_vec3(),
            normal: normal.unwrap_or_default(),
            uv: uv.filter(|uv| uv.is_finite()).unwrap_or_default(),
            tangent: Vec4::ZERO,
            color: color.filter(|it| it.is_finite()).unwrap_or(Vec4::ONE),
        }
    }

    fn primitive(&self, distinct: &[Corner], polygons: Polygons) -> Primitive {
        fn gather<T: Copy>(by_position: &[T], corners: &[Corner]) -> Vec<T> {
            let value = |corner: &Corner| by_position.get(corner.position as usize).copied();
            corners.iter().map_while(value).collect()
        }
        let mut primitive = Primitive {
            skin_weights: gather(&self.weights.heaviest, distinct),
            extra_skin_weights: gather(&self.weights.extra, distinct),
            ..Primitive::default()
        };
        for target in &self.morph_targets {
            primitive.morph_targets.push(MorphTarget {
                positions: gather(&target.positions, distinct),
                normals: gather(&target.normals, distinct),
            });
        }
        primitive.mesh.vertices = distinct.iter().map(|&it| self.vertex(it)).collect();
        if polygons.sizes.iter().all(|&size| size == 3) {
            primitive.mesh.indices = polygons.corners;
        } else {
            primitive.mesh.indices = triangulate(&polygons, &primitive.mesh.vertices);
            primitive.polygons = Some(polygons);
        }
        normals::complete_normals(&mut primitive, normals::CREASE);
        if distinct.iter().all(|corner| corner.uv == NONE) {
            normals::generate_uvs(&mut primitive);
        }
        primitive
    }

    fn points_and_lines(&self, points: &[Corner], line_ends: &[Corner]) -> PointsAndLines {
        let mut set = PointsAndLines::default();
        set.vertices
            .extend(points.iter().map(|&it| self.vertex(it)));
        set.points.extend(0..points.len() as u32);
        let mut known = HashMap::new();
        for &end in line_ends {
            set.lines.push(*known.entry(end).or_insert_with(|| {
                set.vertices.push(self.vertex(end));
                set.vertices.len() as u32 - 1
            }));
        }
        for vertex in &mut set.vertices {
            vertex.normal = vertex.normal.normalize_or_zero();
        }
        set
    }

    /// Sets `origin`, if what is drawn lies far away. Scans leave unused vertices at zero, so those do not count.
    pub fn find_origin(&mut self) {
        /// This many corners of a list tell well enough where it is.
        const ENOUGH: usize = 10_000;
        let groups = self.by_material.values();
        let lists = groups.flat_map(|it| [&it.face_corners, &it.points, &it.line_ends]);
        let corners = lists.flat_map(|list| list.iter().step_by(1 + list.len() / ENOUGH));
        self.origin = origin::of(corners.map(|it| self.positions[it.position as usize]));
    }

    /// Adds a primitive for each material to `model`, and returns a node that draws them.
    pub fn add_to(mut self, model: &mut Model, warnings: &mut Warnings) -> Node {
        self.weights.warn(warnings);
        let mut node = Node::default();
        let mut latest = vec![NONE; self.positions.len()];
        for (material, group) in std::mem::take(&mut self.by_material) {
            let material = material as usize;
            if !group.points.is_empty() || !group.line_ends.is_empty() {
                node.points_and_lines.push(model.points_and_lines.len());
                model.points_and_lines.push(PointsAndLines {
                    material,
                    ..self.points_and_lines(&group.points, &group.line_ends)
                });
            }
            if group.face_sizes.is_empty() {
                continue;
            }
            let (distinct, corners) = index(group.face_corners, &mut latest);
            if let Some(textured) = model.materials.get(material)
                && textured.color_texture.is_some()
                && distinct.iter().all(|corner| corner.uv == NONE)
            {
                warnings.add(format!(
                    "faces of material `{}` have no texture coordinates, so these are generated",
                    textured.name
                ));
            }
            let polygons = Polygons {
                sizes: group.face_sizes,
                corners,
            };
            node.primitives.push(model.primitives.len());
            model.primitives.push(Primitive {
                material,
                ..self.primitive(&distinct, polygons)
            });
        }
        node
    }

    /// A model of one node, for the formats that have no hierarchy. They have no sidedness either.
    pub fn into_model(mut self, materials: Vec<Material>, warnings: &mut Warnings) -> Model {
        // Some scanners write zero for an alpha that they do not use.
        if !self.colors.iter().any(|color| color.w > 0.0) {
            for color in &mut self.colors {
                color.w = 1.0;
            }
        }
        let is_translucent = self.colors.iter().any(|color| color.w < 0.99);

        self.find_origin();
        let mut model = Model {
            materials,
            origin: self.origin,
            ..Model::default()
        };
        if let Some(group) = self.by_material.remove(&NONE) {
            self.by_material.insert(model.materials.len() as u32, group);
            model
                .materials
                .push(plain_material("default", !self.colors.is_empty()));
        }
        for material in &mut model.materials {
            material.double_sided = true;
            if is_translucent {
                material.alpha_mode = AlphaMode::Blend;
            }
        }
        let node = self.add_to(&mut model, warnings);
        model.nodes.push(node);
        model
    }
}

/// For faces without a material: grey, unless that would dim their vertices' colours.
pub(super) fn plain_material(name: &str, has_vertex_colors: bool) -> Material {
    let gray = if has_vertex_colors { 1.0 } else { 0.7 };
    Material {
        name: name.into(),
        color: Vec3::splat(gray).extend(1.0),
        ..Material::default()
    }
}

/// The distinct corners, and each corner's index among them. `latest` has `NONE` for each position, and is
/// left so; meanwhile it holds the latest distinct corner there, which links to the one before.
fn index(corners: Vec<Corner>, latest: &mut [u32]) -> (Vec<Corner>, Vec<u32>) {
    /// How many corners at one position are searched for a match before another is added.
    const SEARCH: usize = 16;
    let mut distinct = Vec::<Corner>::new();
    let mut before = Vec::<u32>::new();
    let mut indices = Vec::with_capacity(corners.len());
    for corner in corners {
        let head = &mut latest[corner.position as usize];
        let chain = std::iter::successors(Some(*head), |&at| before.get(at as usize).copied());
        let found = chain
            .take(SEARCH)
            .find(|&at| distinct.get(at as usize) == Some(&corner));
        indices.push(found.unwrap_or_else(|| {
            distinct.push(corner);
            before.push(*head);
            *head = distinct.len() as u32 - 1;
            *head
        }));
    }
    for corner in &distinct {
        latest[corner.position as usize] = NONE;
    }
    (distinct, indices)
}
