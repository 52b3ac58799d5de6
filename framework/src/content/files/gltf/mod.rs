//! glTF 2.0 and GLB. The `gltf` crate parses the container and the JSON's structure. The data is read here,
//! because the crate's own readers panic on offsets and indices that are out of range, and so are the
//! materials, which are mostly extensions.

mod accessor;
mod animation;
mod draco;
mod extensions;
mod material;
mod meshopt;
mod primitive;
mod scene;
mod specular_glossiness;
mod texture;

use super::{Companions, coordinates::Sets, disk, limits};
use crate::content::{Model, Node};
use accessor::Data;
use anyhow::{Context, Result, ensure};
use base64::Engine;
use gltf::json::{Index, Root};
use primitive::Drawn;
use serde::Deserialize;
use serde_json::{Map, Value, json};
use std::borrow::Cow;

/// The items of an array; none if it is anything else.
fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A count, an offset or an index.
fn whole(value: &Value) -> Option<usize> {
    value.as_u64()?.try_into().ok()
}

fn index_of<T>(value: &Value) -> Option<Index<T>> {
    Some(Index::new(value.as_u64()?.try_into().ok()?))
}

/// An array of `N` numbers.
fn doubles<const N: usize>(value: &Value) -> Option<[f64; N]> {
    let numbers: Option<Vec<_>> = items(value).iter().map(Value::as_f64).collect();
    numbers?.try_into().ok()
}

/// The bytes of a `data:` URI or of a file beside the model. Nothing is ever downloaded.
fn read_uri(uri: &str, companions: &Companions) -> Result<Vec<u8>> {
    if let Some(data) = uri.strip_prefix("data:") {
        let (_, encoded) = data
            .split_once(";base64,")
            .context("its data URI is not base64")?;
        return Ok(base64::engine::general_purpose::STANDARD_NO_PAD
            .decode(encoded.trim_end_matches('='))?);
    }
    let decoded = percent_encoding::percent_decode_str(uri).decode_utf8_lossy();
    let path = companions.find(&decoded).or_else(|| companions.find(uri));
    disk::read(&path.with_context(|| format!("there is no file `{decoded}` beside the model"))?)
}

fn objects_in<'a>(
    document: &'a mut Value,
    list: &str,
) -> impl Iterator<Item = &'a mut Map<String, Value>> + use<'a> {
    let list = document.get_mut(list).and_then(Value::as_array_mut);
    list.into_iter().flatten().filter_map(Value::as_object_mut)
}

/// The specification lets an integer be written as `3.0` or `3e0`.
fn make_whole_numbers_integers(value: &mut Value) {
    match value {
        Value::Array(items) => {
            for item in items {
                make_whole_numbers_integers(item);
            }
        }
        Value::Object(fields) => {
            for field in fields.values_mut() {
                make_whole_numbers_integers(field);
            }
        }
        other => {
            if let Some(number) = other.as_f64().filter(|&it| f64::from(it as u32) == it) {
                *other = (number as u32).into();
            }
        }
    }
}

/// The typed structure of `document`, without the lists that are read untyped or not at all.
fn structure(document: &mut Value) -> Result<Root> {
    const UNTYPED: [&str; 6] = [
        "animations",
        "cameras",
        "images",
        "materials",
        "samplers",
        "textures",
    ];
    // The crate insists on a field that the specification makes optional.
    for scene in objects_in(document, "scenes") {
        scene.entry("nodes").or_insert(json!([]));
    }
    let fields = document.as_object().into_iter().flatten();
    let typed = fields.filter(|(name, _)| !UNTYPED.contains(&name.as_str()));
    let typed = typed.map(|(name, value)| (name.as_str(), value));
    let fields = serde::de::value::MapDeserializer::<_, serde_json::Error>::new(typed);
    Ok(Root::deserialize(fields)?)
}

fn parse(json: &[u8], companions: &mut Companions) -> Result<(Root, Value)> {
    let text = disk::decode_text(json);
    let text = text.trim_end_matches('\0');
    let mut document: Value = serde_json::from_str(text).context("its JSON")?;
    let version = document["asset"]["version"].as_str().unwrap_or("unknown");
    ensure!(
        version.starts_with('2'),
        "its glTF version is {version}; only 2 is supported"
    );
    make_whole_numbers_integers(&mut document);
    extensions::check(&document, &mut companions.warnings)?;
    // Only parsing the text itself tells the line of a fault.
    let root = structure(&mut document).or_else(|_| serde_json::from_str(text));
    Ok((root.context("its JSON")?, document))
}

fn split_container(bytes: &[u8]) -> Result<gltf::Glb<'_>> {
    const HEADERS: usize = 20;
    let declared = bytes.get(8..).and_then(|rest| rest.first_chunk());
    let declared = declared.map_or(0, |&length| u32::from_le_bytes(length) as usize);
    ensure!(
        (HEADERS..=bytes.len()).contains(&declared),
        "its header says {declared} bytes, but it has {}",
        bytes.len()
    );
    gltf::Glb::from_slice(&bytes[..declared]).context("its GLB container")
}

/// For each glTF mesh, a node that draws it.
fn read_meshes(
    data: &Data,
    sets: &[Sets],
    model: &mut Model,
    companions: &mut Companions,
) -> Result<Vec<Node>> {
    let mut templates = Vec::new();
    for (mesh_index, mesh) in data.root.meshes.iter().enumerate() {
        let share = mesh_index as f32 / data.root.meshes.len() as f32;
        companions
            .progress
            .report("Building meshes", 0.5 + 0.4 * share);
        let mut node = Node::default();
        for (index, typed) in mesh.primitives.iter().enumerate() {
            let untyped = &data.document["meshes"][mesh_index]["primitives"][index];
            let source = primitive::Source::new(data, typed, untyped);
            let drawn =
                source.and_then(|it| it.read(&model.materials, sets, &mut companions.warnings));
            match drawn.with_context(|| format!("mesh {mesh_index}, primitive {index}"))? {
                Drawn::Triangles(primitive) => {
                    node.primitives.push(model.primitives.len());
                    model.primitives.push(primitive);
                }
                Drawn::PointsAndLines(set) => {
                    node.points_and_lines.push(model.points_and_lines.len());
                    model.points_and_lines.push(set);
                }
                Drawn::Nothing => {}
            }
        }
        templates.push(node);
    }
    Ok(templates)
}

/// Adds up what the accessors count, before any of it is decoded.
fn check_totals(root: &Root) -> Result<()> {
    let mut vertices = 0_usize;
    let mut triangles = 0_usize;
    for primitive in root.meshes.iter().flat_map(|mesh| &mesh.primitives) {
        let counts = primitive::Counts::of(root, primitive);
        vertices = vertices.saturating_add(counts.vertices);
        triangles = triangles.saturating_add(counts.triangles);
        limits::check_vertices(counts.corners)?;
    }
    limits::check_triangles(triangles)?;
    limits::check_vertices(vertices)
}

pub(super) fn read(bytes: &[u8], companions: &mut Companions) -> Result<Model> {
    let (json, mut embedded) = if bytes.starts_with(b"glTF") {
        let container = split_container(bytes)?;
        (container.json, container.bin)
    } else {
        (bytes.into(), None)
    };
    let (root, document) = parse(&json, companions)?;
    check_totals(&root)?;

    let mut buffers = Vec::new();
    let mut buffer_bytes = 0;
    for (index, buffer) in root.buffers.iter().enumerate() {
        let is_fallback = meshopt::extension_of(&document["buffers"][index])["fallback"] == true;
        let bytes = match &buffer.uri {
            _ if is_fallback => Cow::default(),
            Some(uri) => read_uri(uri, companions)
                .with_context(|| format!("buffer {index}"))?
                .into(),
            None => embedded.take().unwrap_or_default(),
        };
        buffer_bytes += bytes.len() as u64;
        limits::check_unpacked(buffer_bytes)?;
        buffers.push(bytes);
    }
    let data = Data::new(&root, &document, buffers)?;

    let mut model = Model::default();
    let mut sets = Vec::new();
    for source in items(&document["materials"]) {
        let mut material = material::read(&data, source, companions);
        sets.push(Sets::choose(&mut material, &mut companions.warnings));
        model.materials.push(material);
    }
    let meshes = read_meshes(&data, &sets, &mut model, companions)?;
    let materials = model.primitives.iter().map(|it| it.material);
    let mut materials = materials.chain(model.points_and_lines.iter().map(|it| it.material));
    if materials.any(|material| material == sets.len()) {
        let default = material::read(&data, &json!({ "name": "default" }), companions);
        model.materials.push(default);
    }
    scene::read(&data, &meshes, &mut model, &mut companions.warnings)?;
    Ok(model)
}
