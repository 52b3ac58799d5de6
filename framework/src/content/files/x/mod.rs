//! DirectX `.x` models.
//!
//! They are left-handed with clockwise front faces, so z is negated and each face reversed. Their matrices
//! are row-major for row vectors, which is the same memory as column-major for column vectors.

mod blocks;
mod declaration;
mod keys;
mod tokens;

use super::{
    Companions,
    faces::{Corner, Faces, NONE},
    limits,
    maps::{self, Map},
    nodes, origin,
    weights::{Influence, Weights},
};
use crate::content::{
    AlphaMode, Animation, MapSampling, Material, Model, Node, Skin, color::to_linear,
};
use anyhow::{Context, Result};
use blocks::{Block, Numbers};
use glam::{Mat4, Vec2, Vec3, Vec4, vec3};
use std::collections::{HashMap, HashSet};

/// The blocks that are read, and from `header` on those that only repeat or describe what is read.
const KNOWN: [&str; 25] = [
    "",
    "animation",
    "animationkey",
    "animationset",
    "animtickspersecond",
    "decldata",
    "frame",
    "frametransformmatrix",
    "material",
    "mesh",
    "meshmateriallist",
    "meshnormals",
    "meshtexturecoords",
    "meshvertexcolors",
    "normalmapfilename",
    "bumpmapfilename",
    "skinweights",
    "texturefilename",
    "header",
    "animationoptions",
    "faceadjacency",
    "keyvaluepair",
    "objectmatrixcomment",
    "vertexduplicationindices",
    "xskinmeshheader",
];

fn vector(numbers: &mut Numbers) -> Result<Vec3> {
    numbers.floats().map(|[x, y, z]| vec3(x, y, -z))
}

fn matrix(numbers: &mut Numbers) -> Result<Mat4> {
    let mirror = Mat4::from_scale(vec3(1.0, 1.0, -1.0));
    Ok(mirror * Mat4::from_cols_array(&numbers.floats()?) * mirror)
}

fn color(numbers: &mut Numbers) -> Result<Vec4> {
    numbers
        .floats()
        .map(|[red, green, blue, alpha]| vec3(red, green, blue).map(to_linear).extend(alpha))
}

fn index_lists(numbers: &mut Numbers) -> Result<Vec<Vec<u32>>> {
    numbers.list(|numbers| numbers.list(Numbers::integer))
}

fn warn_of_unread(block: &Block, companions: &mut Companions) {
    for child in &block.children {
        if KNOWN.contains(&child.kind.as_str()) {
            warn_of_unread(child, companions);
        } else {
            companions.warn(format!("`{}` blocks are left out", child.stated_kind));
        }
    }
}

struct Reader<'a, 'b> {
    /// The top-level blocks, by kind and name.
    named: HashMap<(&'a str, &'a str), &'a Block>,
    companions: &'a mut Companions<'b>,
    model: Model,
    frames: HashMap<&'a str, usize>,
    /// Each mesh, with the node of the frame that it is in.
    meshes: Vec<(usize, &'a Block)>,
}

impl<'a> Reader<'a, '_> {
    /// The children of `parent` that are of `kind`, or that refer to a top-level block of that kind.
    fn resolved(&self, parent: &'a Block, kind: &'static str) -> Vec<&'a Block> {
        let resolve = |child: &'a Block| match child.kind.as_str() {
            "" => self.named.get(&(kind, child.name.as_str())).copied(),
            found => Some(child).filter(|_| found == kind),
        };
        parent.children.iter().filter_map(resolve).collect()
    }

    /// Adds a frame and those within it.
    fn frame(&mut self, block: &'a Block, parent: usize) -> Result<()> {
        let stored = match block.all("frametransformmatrix").next() {
            Some(child) => child.read(matrix)?,
            None => Mat4::IDENTITY,
        };
        let node = self.model.nodes.len();
        self.model.nodes.push(Node {
            name: block.name.clone(),
            parent: Some(parent),
            transform: nodes::decompose(stored, &block.name, &mut self.companions.warnings),
            ..Node::default()
        });
        self.frames.insert(&block.name, node);
        for mesh in self.resolved(block, "mesh") {
            self.meshes.push((node, mesh));
        }
        for Block { name, .. } in block.all("") {
            if !self.named.contains_key(&("mesh", name.as_str())) {
                self.companions
                    .warn(format!("the reference to `{name}` is left out"));
            }
        }
        block
            .all("frame")
            .try_for_each(|child| self.frame(child, node))
    }

    fn material(&mut self, block: &Block) -> Result<Material> {
        let mut material = Material {
            name: block.name.clone(),
            ..Material::default()
        };
        block.read(|numbers| {
            material.color = color(numbers)?;
            let [power] = numbers.floats()?;
            material.roughness = maps::roughness_of_exponent(power);
            // Some exporters stop here.
            if let Ok(specular) = numbers.floats() {
                maps::set_phong_specular(&mut material, specular.into());
            }
            if let Ok(emissive) = numbers.floats() {
                material.emissive = Vec3::from(emissive).max(Vec3::ZERO).map(to_linear);
            }
            Ok(())
        })?;
        if material.color.w < 1.0 {
            material.alpha_mode = AlphaMode::Blend;
        }

        let files = |kind| block.all(kind).filter_map(|child| child.strings.first());
        let mut textures = files("texturefilename");
        material.color_texture = textures
            .next()
            .and_then(|name| self.companions.texture(name, false));
        for name in textures {
            self.companions.warn(format!(
                "a material's second texture, `{name}`, is left out"
            ));
        }
        if let Some(texture) = &material.color_texture {
            if material.color.truncate() == Vec3::ZERO {
                material.color = Vec3::ONE.extend(material.color.w);
            }
            // Direct3D multiplies the texture into all the light, the emitted light too.
            if material.emissive != Vec3::ZERO {
                material.emissive_texture = Some(texture.clone());
                material.emissive_texture_factor = std::mem::take(&mut material.emissive);
            }
        }
        let bumps = files("normalmapfilename")
            .chain(files("bumpmapfilename"))
            .next();
        if let Some(texture) = bumps.and_then(|name| self.companions.texture(name, true)) {
            let sampling = MapSampling::default();
            maps::set_bumps(&mut material, Map { texture, sampling }, self.companions);
        }
        Ok(material)
    }

    /// The mesh's skin and its vertices' weights. Vertices that no bone moves follow the mesh's own node.
    fn skin(
        &mut self,
        mesh: &Block,
        node: usize,
        vertices: usize,
    ) -> Result<Option<(Skin, Weights)>> {
        let mut skin = Skin::default();
        let mut influences = vec![Vec::new(); vertices];
        for block in mesh.all("skinweights") {
            let bone = block.strings.first().map_or("", String::as_str);
            let Some(&frame) = self.frames.get(bone) else {
                self.companions
                    .warn(format!("bone `{bone}` has no frame, and is left out"));
                continue;
            };
            let joint = skin.joints.len() as u32;
            block.read(|numbers| {
                for vertex in numbers.list(Numbers::integer)? {
                    let [weight] = numbers.floats()?;
                    influences
                        .get_mut(vertex as usize)
                        .with_context(|| format!("there is no vertex {vertex}"))?
                        .push(Influence { joint, weight });
                }
                skin.joints.push((frame, matrix(numbers)?));
                Ok(())
            })?;
        }
        if skin.joints.is_empty() {
            return Ok(None);
        }
        let rigid = Influence {
            joint: skin.joints.len() as u32,
            weight: 1.0,
        };
        if influences.iter().any(Vec::is_empty) {
            skin.joints.push((node, Mat4::IDENTITY));
        }
        let mut weights = Weights::default();
        for mut of_vertex in influences {
            if of_vertex.is_empty() {
                of_vertex.push(rigid);
            }
            weights.push(&mut of_vertex);
        }
        Ok(Some((skin, weights)))
    }

    /// Adds the mesh's materials to the model, and gives the one of each face that its list covers.
    fn face_materials(&mut self, mesh: &'a Block) -> Result<Vec<u32>> {
        let Some(list) = mesh.all("meshmateriallist").next() else {
            return Ok(Vec::new());
        };
        let stated = list.read(|numbers| {
            let _material_count = numbers.integer()?;
            numbers.list(Numbers::integer)
        })?;
        let first = self.model.materials.len() as u32;
        let blocks = self.resolved(list, "material");
        for block in &blocks {
            let material = self.material(block)?;
            self.model.materials.push(material);
        }
        let in_model = |index: u32| {
            if (index as usize) < blocks.len() {
                return first + index;
            }
            self.companions.warn(format!(
                "material {index} of the list at {} is not defined",
                list.place
            ));
            NONE
        };
        Ok(stated.into_iter().map(in_model).collect())
    }

    fn mesh(&mut self, block: &'a Block, frame: usize) -> Result<()> {
        let mut faces = Faces::default();
        let (positions, polygons) =
            block.read(|numbers| Ok((numbers.list(vector)?, index_lists(numbers)?)))?;
        faces.positions = positions.iter().map(|it| it.as_dvec3()).collect();
        for data in block.all("decldata") {
            data.read(|numbers| {
                declaration::read(numbers, &mut faces, &mut self.companions.warnings)
            })?;
        }
        let mut normal_faces = if faces.normals.is_empty() {
            Vec::new()
        } else {
            polygons.clone()
        };
        if let Some(normals) = block.all("meshnormals").next() {
            (faces.normals, normal_faces) =
                normals.read(|numbers| Ok((numbers.list(vector)?, index_lists(numbers)?)))?;
        }
        if let Some(uvs) = block.all("meshtexturecoords").next() {
            faces.uvs =
                uvs.read(|numbers| numbers.list(|numbers| numbers.floats().map(Vec2::from)))?;
        }
        if let Some(colors) = block.all("meshvertexcolors").next() {
            let indexed =
                |numbers: &mut Numbers| Ok((numbers.integer()? as usize, color(numbers)?));
            for (vertex, color) in colors.read(|numbers| numbers.list(indexed))? {
                if vertex < positions.len() {
                    faces.set_color(vertex, color);
                }
            }
        }
        let materials = self.face_materials(block)?;
        let mut skin = None;
        if let Some((joints, weights)) = self.skin(block, frame, positions.len())? {
            skin = Some(self.model.skins.len());
            faces.weights = weights;
            self.model.skins.push(joints);
        }

        let has_uvs = !faces.uvs.is_empty();
        for (face, polygon) in polygons.iter().enumerate() {
            let normals = normal_faces.get(face).map_or(&[][..], Vec::as_slice);
            let corner = |(at, &position): (usize, &u32)| Corner {
                position,
                uv: if has_uvs { position } else { NONE },
                normal: normals.get(at).copied().unwrap_or(NONE),
            };
            let corners: Vec<_> = polygon.iter().enumerate().rev().map(corner).collect();
            // A list that is too short repeats its last entry.
            let material = materials.get(face).or(materials.last());
            faces
                .add(material.copied().unwrap_or(NONE), &corners)
                .with_context(|| format!("face {} of the mesh at {}", face + 1, block.place))?;
        }
        let node = faces.add_to(&mut self.model, &mut self.companions.warnings);
        self.model.nodes.push(Node {
            name: block.name.clone(),
            parent: Some(frame),
            skin,
            ..node
        });
        Ok(())
    }

    fn animation(&mut self, set: &Block, ticks_per_second: f32) -> Result<Animation> {
        let mut channels = Vec::new();
        for animation in set.all("animation") {
            let frame = animation
                .all("")
                .next()
                .map_or("", |reference| &reference.name);
            let Some(&node) = self.frames.get(frame) else {
                self.companions
                    .warn(format!("an animation moves `{frame}`, which has no frame"));
                continue;
            };
            for block in animation.all("animationkey") {
                channels.extend(block.read(|numbers| keys::read(numbers, node, ticks_per_second))?);
            }
        }
        Ok(Animation {
            name: set.name.clone(),
            channels,
        })
    }
}

pub(super) fn read(bytes: &[u8], companions: &mut Companions) -> Result<Model> {
    const DEFAULT_TICKS_PER_SECOND: u32 = 4800;
    let file = &blocks::parse(bytes)?;
    warn_of_unread(file, companions);
    companions.progress.report("Building meshes", 0.6);
    // Of two with one name, the first counts.
    let from_last = file.children.iter().rev();
    let mut reader = Reader {
        named: from_last
            .map(|it| ((it.kind.as_str(), it.name.as_str()), it))
            .collect(),
        companions,
        model: Model {
            nodes: vec![Node::default()],
            ..Model::default()
        },
        frames: HashMap::new(),
        meshes: Vec::new(),
    };
    for frame in file.all("frame") {
        reader.frame(frame, 0)?;
    }

    // Meshes come after all frames, since a skin may name a frame further down the file.
    let mut meshes = std::mem::take(&mut reader.meshes);
    let placed: HashSet<_> = meshes
        .iter()
        .map(|&(_, mesh)| std::ptr::from_ref(mesh))
        .collect();
    let unplaced = file
        .all("mesh")
        .filter(|&mesh| !placed.contains(&std::ptr::from_ref(mesh)));
    meshes.extend(unplaced.map(|mesh| (0, mesh)));
    let mut triangles = 0;
    for (frame, mesh) in meshes {
        let first = reader.model.primitives.len();
        reader.mesh(mesh, frame)?;
        for primitive in &reader.model.primitives[first..] {
            triangles += primitive.mesh.indices.len() / 3;
        }
        limits::check_triangles(triangles)?;
    }

    let rate = file.all("animtickspersecond").next();
    let rate = rate
        .map(|block| block.read(|numbers| numbers.integer()))
        .transpose()?;
    let rate = rate
        .filter(|&ticks| ticks > 0)
        .unwrap_or(DEFAULT_TICKS_PER_SECOND);
    for set in file.all("animationset") {
        let animation = reader.animation(set, rate as f32)?;
        reader.model.animations.push(animation);
    }
    origin::recenter_as_stored(&mut reader.model);
    Ok(reader.model)
}
