//! DirectX `.x` models.
//!
//! They are left-handed with clockwise front faces, so z is negated and each face reversed. Their matrices
//! are row-major for row vectors, which is the same memory as column-major for column vectors.

mod blocks;
mod tokens;

use super::{
    Companions,
    faces::{Corner, Faces, NONE},
};
use crate::content::{
    AlphaMode, Animation, Channel, Interpolation, Material, Model, Node, Property, Skin,
    SkinWeights, Transform, color::to_linear,
};
use anyhow::{Context, Result, bail, ensure};
use blocks::{Block, Numbers};
use glam::{Mat4, Vec2, Vec3, Vec4, vec3};
use std::collections::HashMap;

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

struct Reader<'a, 'b> {
    file: &'a Block,
    companions: &'a mut Companions<'b>,
    model: Model,
    frames: HashMap<&'a str, usize>,
}

impl<'a> Reader<'a, '_> {
    /// The children of `parent` that are of `kind`, or that refer to a top-level block of that kind.
    fn resolved(&self, parent: &'a Block, kind: &'static str) -> Vec<&'a Block> {
        let resolve = |child: &'a Block| match child.kind.as_str() {
            "" => self.file.all(kind).find(|block| block.name == child.name),
            found => Some(child).filter(|_| found == kind),
        };
        parent.children.iter().filter_map(resolve).collect()
    }

    /// Adds a frame and those within it, and lists each mesh with its node.
    fn frame(
        &mut self,
        block: &'a Block,
        parent: usize,
        meshes: &mut Vec<(usize, &'a Block)>,
    ) -> Result<()> {
        let stored = block
            .all("frametransformmatrix")
            .next()
            .map(|block| block.read(matrix))
            .transpose()?;
        let (node, transform) = (
            self.model.nodes.len(),
            Transform::of(stored.unwrap_or(Mat4::IDENTITY)),
        );
        self.model.nodes.push(Node {
            name: block.name.clone(),
            parent: Some(parent),
            transform,
            ..Node::default()
        });
        self.frames.insert(&block.name, node);
        meshes.extend(
            self.resolved(block, "mesh")
                .into_iter()
                .map(|mesh| (node, mesh)),
        );
        block
            .all("frame")
            .try_for_each(|child| self.frame(child, node, meshes))
    }

    fn material(&mut self, block: &Block) -> Result<Material> {
        let (mut color, [power]) =
            block.read(|numbers| Ok((color(numbers)?, numbers.floats()?)))?;
        let name = block
            .all("texturefilename")
            .find_map(|texture| texture.strings.first());
        let color_texture = name.and_then(|name| self.companions.texture(name, false));
        if color_texture.is_some() && color.truncate() == Vec3::ZERO {
            color = Vec3::ONE.extend(color.w);
        }
        Ok(Material {
            name: block.name.clone(),
            color,
            color_texture,
            roughness: (2.0 / (power.max(0.0) + 2.0)).powf(0.25),
            alpha_mode: if color.w < 1.0 {
                AlphaMode::Blend
            } else {
                AlphaMode::Opaque
            },
            ..Material::default()
        })
    }

    /// The mesh's skin and each vertex's weights. Vertices that no bone moves follow the mesh's own node.
    fn skin(
        &mut self,
        mesh: &Block,
        node: usize,
        vertices: usize,
    ) -> Result<Option<(Skin, Vec<SkinWeights>)>> {
        let (mut skin, mut influences) = (Skin::default(), vec![Vec::new(); vertices]);
        for block in mesh.all("skinweights") {
            let bone = block.strings.first().map_or("", String::as_str);
            let Some(&frame) = self.frames.get(bone) else {
                self.companions
                    .warn(format!("bone `{bone}` has no frame, and is left out"));
                continue;
            };
            block.read(|numbers| {
                for vertex in numbers.list(Numbers::integer)? {
                    let list = influences
                        .get_mut(vertex as usize)
                        .with_context(|| format!("there is no vertex {vertex}"))?;
                    list.push((skin.joints.len() as u32, numbers.floats::<1>()?[0]));
                }
                skin.joints.push((frame, matrix(numbers)?));
                Ok(())
            })?;
        }
        let rigid = skin.joints.len() as u32;
        if influences.iter().any(Vec::is_empty) {
            skin.joints.push((node, Mat4::IDENTITY));
        }
        let weights = |list: Vec<_>| {
            SkinWeights::strongest(if list.is_empty() {
                vec![(rigid, 1.0)]
            } else {
                list
            })
        };
        Ok((rigid > 0).then(|| (skin, influences.into_iter().map(weights).collect())))
    }

    fn mesh(&mut self, block: &'a Block, node: usize) -> Result<()> {
        let (mut faces, mut normal_faces, mut face_materials) =
            (Faces::default(), Vec::new(), Vec::new());
        let polygons;
        (faces.positions, polygons) =
            block.read(|numbers| Ok((numbers.list(vector)?, index_lists(numbers)?)))?;
        if let Some(normals) = block.all("meshnormals").next() {
            (faces.normals, normal_faces) =
                normals.read(|numbers| Ok((numbers.list(vector)?, index_lists(numbers)?)))?;
        }
        if let Some(uvs) = block.all("meshtexturecoords").next() {
            faces.uvs =
                uvs.read(|numbers| numbers.list(|numbers| numbers.floats().map(Vec2::from)))?;
        }
        if let Some(colors) = block.all("meshvertexcolors").next() {
            faces.colors = vec![Vec4::ONE; faces.positions.len()];
            for (vertex, color) in colors
                .read(|numbers| numbers.list(|numbers| Ok((numbers.integer()?, color(numbers)?))))?
            {
                faces
                    .colors
                    .get_mut(vertex as usize)
                    .into_iter()
                    .for_each(|slot| *slot = color);
            }
        }
        let first_material = self.model.materials.len();
        if let Some(list) = block.all("meshmateriallist").next() {
            face_materials = list.read(|numbers| {
                numbers
                    .integer()
                    .and_then(|_| numbers.list(Numbers::integer))
            })?;
            for material in self.resolved(list, "material") {
                let material = self.material(material)?;
                self.model.materials.push(material);
            }
        }
        let mut skin = None;
        if let Some((joints, weights)) = self.skin(block, node, faces.positions.len())? {
            (skin, faces.skin_weights) = (Some(self.model.skins.len()), weights);
            self.model.skins.push(joints);
        }

        let has_uvs = !faces.uvs.is_empty();
        for (face, polygon) in polygons.iter().enumerate() {
            let normal = |at: usize| {
                normal_faces
                    .get(face)
                    .and_then(|list| list.get(at))
                    .copied()
                    .unwrap_or(NONE)
            };
            let corner = |(at, &position)| Corner {
                position,
                uv: if has_uvs { position } else { NONE },
                normal: normal(at),
            };
            // A list that is too short repeats its last entry.
            let material = face_materials
                .get(face)
                .or(face_materials.last())
                .map(|&index| first_material + index as usize);
            let material = material
                .filter(|&index| index < self.model.materials.len())
                .map_or(NONE, |index| index as u32);
            let corners: Vec<_> = polygon.iter().enumerate().rev().map(corner).collect();
            faces
                .add(material, &corners)
                .with_context(|| format!("face {} of the mesh at {}", face + 1, block.place))?;
        }
        let first = self.model.primitives.len();
        self.model.primitives.extend(faces.into_primitives());
        let primitives = (first..self.model.primitives.len()).collect();
        self.model.nodes.push(Node {
            name: block.name.clone(),
            parent: Some(node),
            primitives,
            skin,
            ..Node::default()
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
            for keys in animation.all("animationkey") {
                channels.extend(keys.read(|numbers| read_keys(numbers, node, ticks_per_second))?);
            }
        }
        Ok(Animation {
            name: set.name.clone(),
            channels,
        })
    }
}

fn read_keys(numbers: &mut Numbers, node: usize, ticks_per_second: f32) -> Result<Vec<Channel>> {
    let kind = numbers.integer()?;
    let keys = numbers.list(|numbers| {
        let ([tick, _count], mut key) = (numbers.floats()?, Transform::default());
        match kind {
            // Stored as w, x, y, z and conjugated; mirroring z negates x and y once more.
            0 => {
                key.rotation = numbers
                    .floats()
                    .map(|[w, x, y, z]| glam::quat(x, y, -z, w))?
            }
            1 => key.scale = numbers.floats()?.into(),
            2 => key.translation = vector(numbers)?,
            3 | 4 => key = Transform::of(matrix(numbers)?),
            _ => bail!("{kind} is not a kind of key"),
        }
        Ok((tick / ticks_per_second, key))
    })?;
    ensure!(
        keys.is_sorted_by_key(|key| key.0),
        "its keys are out of order"
    );
    let channel = |property| {
        let values = |(_, key): &(f32, Transform)| match property {
            Property::Rotation => key.rotation.to_array().to_vec(),
            Property::Scale => key.scale.to_array().to_vec(),
            _ => key.translation.to_array().to_vec(),
        };
        let (times, values) = (
            keys.iter().map(|key| key.0).collect(),
            keys.iter().flat_map(values).collect(),
        );
        Channel {
            node,
            property,
            interpolation: Interpolation::Linear,
            times,
            values,
        }
    };
    let properties = (0..).zip([Property::Rotation, Property::Scale, Property::Translation]);
    Ok(properties
        .filter(|&(own, _)| (kind == own || kind > 2) && !keys.is_empty())
        .map(|(_, property)| channel(property))
        .collect())
}

pub(super) fn read(bytes: &[u8], companions: &mut Companions) -> Result<Model> {
    let file = &blocks::parse(bytes)?;
    companions.progress.report("Building meshes", 0.6);
    let model = Model {
        nodes: vec![Node::default()],
        ..Model::default()
    };
    let (mut reader, mut meshes) = (
        Reader {
            file,
            companions,
            model,
            frames: HashMap::new(),
        },
        Vec::new(),
    );
    file.all("frame")
        .try_for_each(|frame| reader.frame(frame, 0, &mut meshes))?;
    let unplaced: Vec<_> = file
        .all("mesh")
        .filter(|mesh| meshes.iter().all(|placed| !std::ptr::eq(placed.1, *mesh)))
        .collect();
    // Meshes come after all frames, since a skin may name a frame further down the file.
    for (node, mesh) in meshes
        .into_iter()
        .chain(unplaced.into_iter().map(|mesh| (0, mesh)))
    {
        reader.mesh(mesh, node)?;
        super::limits::check_triangles(
            reader
                .model
                .primitives
                .iter()
                .map(|p| p.mesh.indices.len() / 3)
                .sum(),
        )?;
    }
    let ticks = file
        .all("animtickspersecond")
        .next()
        .map(|block| block.read(|numbers| numbers.integer()))
        .transpose()?;
    for set in file.all("animationset") {
        let animation =
            reader.animation(set, ticks.filter(|&ticks| ticks > 0).unwrap_or(4800) as f32)?;
        reader.model.animations.push(animation);
    }
    Ok(reader.model)
}
