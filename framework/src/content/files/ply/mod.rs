//! Stanford PLY, in text and in binary of either byte order, through the `ply-rs-bw` crate.

mod elements;

use super::{
    Companions,
    disk::decode_text,
    faces::{Corner, Faces, NONE},
    limits,
};
use crate::content::{Material, Model, color::to_linear};
use anyhow::{Context, Result, ensure};
use elements::{Meaning, PlyFace, PlyVertex};
use glam::{Vec4, vec2};
use ply_rs_bw::{
    parser::{Parser, Reader},
    ply::{ElementDef, Encoding, Header},
};
use std::borrow::Cow;

/// A text file as plain UTF-8 without blank lines; a binary one as it is.
fn normalized(bytes: &[u8]) -> Cow<'_, [u8]> {
    let opening = decode_text(&bytes[..bytes.len().min(4096)]);
    let says_binary = |line: &str| line.trim_start().starts_with("format binary");
    if opening.lines().any(says_binary) {
        return bytes.into();
    }
    let text = decode_text(bytes);
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let joined: String = lines.flat_map(|line| [line, "\n"]).collect();
    joined.into_bytes().into()
}

/// Refuses a file by its counts, if its first bytes hold the whole header.
pub(super) fn check_start(start: &[u8], length: u64) -> Result<()> {
    match Parser::<PlyFace>::new().read_header(&mut Reader::new(&normalized(start)[..])) {
        Ok(header) => check_counts(&header, length as usize),
        Err(_) => Ok(()),
    }
}

fn check_counts(header: &Header, file_bytes: usize) -> Result<()> {
    let least_a_property = if header.encoding == Encoding::Ascii {
        2
    } else {
        1
    };
    for ElementDef {
        name,
        count,
        properties,
    } in header.elements.values()
    {
        let least_bytes = properties.len().max(1) * least_a_property;
        ensure!(
            count.saturating_mul(least_bytes) <= file_bytes,
            "its header counts {count} of `{name}`, more than the file can hold"
        );
        if name.eq_ignore_ascii_case("face") {
            limits::check_triangles(*count)?;
        } else {
            limits::check_vertices(*count)?;
        }
    }
    Ok(())
}

fn warn_of_unread(element: &ElementDef, companions: &mut Companions) {
    let is_vertex = match element.name.to_lowercase().as_str() {
        _ if element.count == 0 => return,
        "vertex" => true,
        "face" | "tristrips" | "edge" => false,
        // Where the scanner stood.
        "camera" => return,
        _ => return companions.warn(format!("the element `{}` is left out", element.name)),
    };
    let is_read = |name: &&String| match Meaning::of(name) {
        None => false,
        Some(Meaning::Color(_) | Meaning::Unseen) => true,
        Some(Meaning::Position(_) | Meaning::Normal(_)) => is_vertex,
        Some(Meaning::Uv(_) | Meaning::SplatColor(_)) => is_vertex,
        Some(_) => !is_vertex,
    };
    let unread = element.properties.keys().filter(|name| !is_read(name));
    let unread: Vec<_> = unread.map(|name| format!("`{name}`")).collect();
    if !unread.is_empty() {
        companions.warn(format!(
            "these properties of `{}` are left out: {}",
            element.name,
            unread.join(", ")
        ));
    }
}

/// What turns the colours of one element into linear ones. Floats run to 1, or to 255 if any is far above 1.
fn color_decoder(mut colors: impl Iterator<Item = Vec4>) -> fn(Vec4) -> Vec4 {
    fn decode(color: Vec4) -> Vec4 {
        color.truncate().map(to_linear).extend(color.w.min(1.0))
    }
    if colors.any(|color| color.truncate().max_element() > 1.5) {
        |color| decode(color / 255.0)
    } else {
        decode
    }
}

fn triangles_of(strips: &PlyFace) -> impl Iterator<Item = PlyFace> {
    let runs = strips.indices.split(|&index| index == u32::MAX);
    let triangles = runs.flat_map(|run| run.windows(3).enumerate());
    // Every second triangle of a strip is wound the other way.
    triangles.map(|(at, corners)| PlyFace {
        indices: vec![corners[at % 2], corners[1 - at % 2], corners[2]],
        color: strips.color,
        ..PlyFace::default()
    })
}

fn set_vertices(faces: &mut Faces, vertices: &[PlyVertex]) {
    let colors = || vertices.iter().filter_map(|vertex| vertex.color);
    faces.positions = vertices.iter().map(|vertex| vertex.position).collect();
    faces.normals = vertices.iter().map(|vertex| vertex.normal).collect();
    faces.uvs = vertices.iter().filter_map(|vertex| vertex.uv).collect();
    faces.colors = colors().map(color_decoder(colors())).collect();
}

fn add_polygons(faces: &mut Faces, polygons: Vec<PlyFace>, textures: usize) -> Result<()> {
    let vertex_count = faces.positions.len();
    let has_vertex_uvs = !faces.uvs.is_empty();
    let decode = color_decoder(polygons.iter().filter_map(|face| face.color));
    // Where there are both, the two colours are multiplied, so that neither is lost.
    let has_face_colors = polygons.iter().any(|face| face.color.is_some());
    let mut vertex_colors = Vec::new();
    if has_face_colors {
        std::mem::swap(&mut vertex_colors, &mut faces.colors);
    }

    let mut corners = Vec::new();
    let mut add = |face: PlyFace| {
        corners.clear();
        for (at, &vertex) in face.indices.iter().enumerate() {
            ensure!(
                (vertex as usize) < vertex_count,
                "it uses vertex {}, but there are {vertex_count}",
                vertex as i32
            );
            let mut corner = Corner {
                position: vertex,
                normal: vertex,
                uv: if has_vertex_uvs { vertex } else { NONE },
            };
            if let Some(&[u, v]) = face.uvs.get(2 * at..2 * at + 2) {
                corner.uv = faces.uvs.len() as u32;
                faces.uvs.push(vec2(u, 1.0 - v));
            }
            if has_face_colors {
                let own = vertex_colors.get(vertex as usize).unwrap_or(&Vec4::ONE);
                let color = face.color.map_or(Vec4::ONE, decode) * *own;
                corner.position = faces.position_with_color(vertex, color)?;
            }
            corners.push(corner);
        }
        let is_textured = (face.texture as usize) < textures;
        faces.add(if is_textured { face.texture } else { NONE }, &corners)
    };
    for (number, face) in (1..).zip(polygons) {
        add(face).with_context(|| format!("face {number}"))?;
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

    let mut faces = Faces::default();
    let mut polygons = Vec::new();
    for element in header.elements.values() {
        warn_of_unread(element, companions);
        let name = element.name.to_lowercase();
        let place = || format!("element `{}`", element.name);
        if name == "vertex" {
            let meanings = || element.properties.keys().filter_map(|it| Meaning::of(it));
            let has = |axis| meanings().any(|meaning| meaning == Meaning::Position(axis));
            ensure!((0..3).all(has), "its vertices have no x, y and z");
            let vertices = Parser::<PlyVertex>::new()
                .read_payload_for_element(&mut reader, element, &header)
                .with_context(place)?;
            set_vertices(&mut faces, &vertices);
            companions.progress.report("Parsing", 0.4);
            continue;
        }
        let mut items = Parser::<PlyFace>::new()
            .read_payload_for_element(&mut reader, element, &header)
            .with_context(place)?;
        match name.as_str() {
            "face" | "edge" => polygons.append(&mut items),
            "tristrips" => {
                let corners = items.iter().map(|strips| strips.indices.len());
                limits::check_vertices(corners.sum())?;
                polygons.extend(items.iter().flat_map(triangles_of));
            }
            _ => {}
        }
    }

    companions.progress.report("Building the mesh", 0.8);
    let comments = header.comments.iter();
    let textures = comments.filter_map(|comment| comment.strip_prefix("TextureFile "));
    let textured = |name: &str| Material {
        name: name.into(),
        color_texture: companions.texture(name, false),
        ..Material::default()
    };
    let materials: Vec<_> = textures.map(textured).collect();
    add_polygons(&mut faces, polygons, materials.len())?;
    if faces.is_empty() {
        faces.add_cloud()?;
    }
    Ok(faces.into_model(materials, &mut companions.warnings))
}
