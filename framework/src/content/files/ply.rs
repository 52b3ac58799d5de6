//! Stanford PLY, in text and in binary of either byte order, through the `ply-rs-bw` crate.

use super::{
    Companions,
    disk::decode_text,
    faces::{Corner, Faces, NONE},
    limits,
};
use crate::content::{Material, Model, color::to_linear};
use anyhow::{Context, Result, ensure};
use glam::{Vec2, Vec3, Vec4, vec2};
use ply_rs_bw::{
    parser::{Parser, Reader},
    ply::{Encoding, Header, Property, PropertyAccess, PropertyAccessResult},
};
use std::borrow::Cow;

#[derive(Default)]
struct PlyVertex {
    position: Vec3,
    normal: Vec3,
    uv: Option<Vec2>,
    color: Option<Vec4>,
}

impl PropertyAccess for PlyVertex {
    fn new() -> Self {
        Self::default()
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        // The second number is what a full colour channel is in that type.
        let (value, full) = match property {
            Property::Char(value) => (value.into(), 127.0),
            Property::UChar(value) => (value.into(), 255.0),
            Property::Short(value) => (value.into(), 255.0),
            Property::UShort(value) => (value.into(), 65535.0),
            Property::Int(value) => (value as f32, 255.0),
            Property::UInt(value) => (value as f32, 255.0),
            Property::Float(value) => (value, 1.0),
            Property::Double(value) => (value as f32, 1.0),
            _ => return PropertyAccessResult::Ignored,
        };
        let lower = if name.contains(char::is_uppercase) {
            Cow::Owned(name.to_lowercase())
        } else {
            name.into()
        };
        match lower
            .trim_start_matches("diffuse_")
            .trim_start_matches("texture_")
        {
            "x" => self.position.x = value,
            "y" => self.position.y = value,
            "z" => self.position.z = value,
            "nx" => self.normal.x = value,
            "ny" => self.normal.y = value,
            "nz" => self.normal.z = value,
            "s" | "u" => self.uv.get_or_insert_default().x = value,
            "t" | "v" => self.uv.get_or_insert_default().y = 1.0 - value,
            "red" | "r" => self.color.get_or_insert(Vec4::ONE).x = to_linear(value / full),
            "green" | "g" => self.color.get_or_insert(Vec4::ONE).y = to_linear(value / full),
            "blue" | "b" => self.color.get_or_insert(Vec4::ONE).z = to_linear(value / full),
            _ => return PropertyAccessResult::Ignored,
        }
        PropertyAccessResult::Set
    }
}

/// A face, a set of strips, or any element that is only read past.
#[derive(Default)]
struct PlyFace {
    indices: Vec<u32>,
    uvs: Vec<f32>,
}

impl PropertyAccess for PlyFace {
    fn new() -> Self {
        Self::default()
    }

    fn set_property(&mut self, name: &str, property: Property) -> PropertyAccessResult {
        let is_indices = ["vertex_indices", "vertex_index"]
            .iter()
            .any(|known| name.eq_ignore_ascii_case(known));
        // A negative index becomes a huge one, which ends a strip and is out of range in a face.
        match property {
            Property::ListFloat(uvs) if name == "texcoord" => self.uvs = uvs,
            Property::ListUInt(list) if is_indices => self.indices = list,
            Property::ListInt(list) if is_indices => self.indices = bytemuck::cast_vec(list),
            Property::ListUShort(list) if is_indices => {
                self.indices = list.into_iter().map(Into::into).collect()
            }
            Property::ListShort(list) if is_indices => {
                self.indices = list.into_iter().map(|at| at as u32).collect()
            }
            Property::ListUChar(list) if is_indices => {
                self.indices = list.into_iter().map(Into::into).collect()
            }
            Property::ListChar(list) if is_indices => {
                self.indices = list.into_iter().map(|at| at as u32).collect()
            }
            _ => return PropertyAccessResult::Ignored,
        }
        PropertyAccessResult::Set
    }
}

/// A text file as plain UTF-8 without blank lines; a binary one as it is.
fn normalized(bytes: &[u8]) -> Cow<'_, [u8]> {
    if decode_text(&bytes[..bytes.len().min(4096)])
        .lines()
        .any(|line| line.trim_start().starts_with("format binary"))
    {
        return bytes.into();
    }
    let text = decode_text(bytes);
    text.lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .flat_map(|line| [line, "\n"])
        .collect::<String>()
        .into_bytes()
        .into()
}

fn check_counts(header: &Header, file_bytes: usize) -> Result<()> {
    for element in header.elements.values() {
        let least_bytes = element.properties.len().max(1)
            * if header.encoding == Encoding::Ascii {
                2
            } else {
                1
            };
        let (name, count) = (&element.name, element.count);
        ensure!(
            count.saturating_mul(least_bytes) <= file_bytes,
            "its header counts {count} of `{name}`, more than the file can hold"
        );
        if name == "face" {
            limits::check_triangles(count)
        } else {
            limits::check_vertices(count)
        }?;
    }
    Ok(())
}

pub(super) fn read(bytes: &[u8], companions: &mut Companions) -> Result<Model> {
    let bytes = normalized(bytes);
    let mut reader = Reader::new(&bytes[..]);
    let header = Parser::<PlyFace>::new()
        .read_header(&mut reader)
        .context("its header")?;
    check_counts(&header, bytes.len())?;

    let (mut faces, mut polygons) = (Faces::default(), Vec::new());
    for element in header.elements.values() {
        let (name, place) = (element.name.to_lowercase(), || {
            format!("element `{}`", element.name)
        });
        if name == "vertex" {
            let has = |axis| {
                element
                    .properties
                    .keys()
                    .any(|name| name.eq_ignore_ascii_case(axis))
            };
            ensure!(
                has("x") && has("y") && has("z"),
                "its vertices have no x, y and z"
            );
            let vertices = Parser::<PlyVertex>::new()
                .read_payload_for_element(&mut reader, element, &header)
                .with_context(place)?;
            faces.positions = vertices.iter().map(|vertex| vertex.position).collect();
            faces.normals = vertices.iter().map(|vertex| vertex.normal).collect();
            faces.uvs = vertices.iter().filter_map(|vertex| vertex.uv).collect();
            faces.colors = vertices.iter().filter_map(|vertex| vertex.color).collect();
            companions.progress.report("Parsing", 0.4);
            continue;
        }
        let read = Parser::<PlyFace>::new()
            .read_payload_for_element(&mut reader, element, &header)
            .with_context(place)?;
        if name == "face" {
            polygons.extend(read);
        } else if name == "tristrips" {
            for strip in read
                .iter()
                .flat_map(|strips| strips.indices.split(|&index| index == u32::MAX))
            {
                let triangle = |(at, w): (usize, &[u32])| vec![w[at % 2], w[1 - at % 2], w[2]];
                polygons.extend(strip.windows(3).enumerate().map(triangle).map(|indices| {
                    PlyFace {
                        indices,
                        uvs: Vec::new(),
                    }
                }));
            }
        }
    }

    companions.progress.report("Building the mesh", 0.8);
    let texture = header
        .comments
        .iter()
        .find_map(|comment| comment.strip_prefix("TextureFile "));
    let material = texture.map(|name| Material {
        color_texture: companions.texture(name, false),
        ..Material::default()
    });
    let (has_vertex_uvs, mut corners) = (!faces.uvs.is_empty(), Vec::new());
    for (number, face) in (1..).zip(polygons) {
        corners.clear();
        for (at, &position) in face.indices.iter().enumerate() {
            let own_uv = face.uvs.get(2 * at..2 * at + 2).map(|uv| {
                faces.uvs.push(vec2(uv[0], 1.0 - uv[1]));
                faces.uvs.len() as u32 - 1
            });
            corners.push(Corner {
                position,
                normal: position,
                uv: own_uv.unwrap_or(if has_vertex_uvs { position } else { NONE }),
            });
        }
        faces
            .add(if material.is_some() { 0 } else { NONE }, &corners)
            .with_context(|| format!("face {number}"))?;
    }
    Ok(faces.into_model(material.into_iter().collect()))
}
