//! glTF 2.0 and GLB. The `gltf` crate parses the JSON and the container; the data is read here, because the
//! crate's own readers panic on offsets and indices that are out of range.

mod accessor;
mod material;
mod primitive;
mod scene;

use super::{Companions, disk};
use crate::content::Model;
use accessor::Data;
use anyhow::{Context, Result, bail, ensure};
use base64::Engine;
use gltf::json::Root;
use std::borrow::Cow;

/// Compression that would leave nothing to draw if it were ignored. Other extensions only change the look.
const UNSUPPORTED: [(&str, &str); 3] = [
    ("KHR_draco_mesh_compression", "Draco"),
    ("EXT_meshopt_compression", "meshopt"),
    ("KHR_meshopt_compression", "meshopt"),
];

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

fn parse(json: &[u8]) -> Result<Root> {
    let text = disk::decode_text(json);
    let mut document: serde_json::Value =
        serde_json::from_str(text.trim_end_matches('\0')).context("its JSON")?;
    let version = document["asset"]["version"].as_str().unwrap_or("unknown");
    ensure!(
        version.starts_with('2'),
        "its glTF version is {version}; only 2 is supported"
    );
    for (extension, name) in UNSUPPORTED {
        if document["extensionsRequired"]
            .as_array()
            .is_some_and(|required| required.contains(&extension.into()))
        {
            bail!(
                "it needs {name} compression ({extension}), which is not supported; export it uncompressed"
            );
        }
    }
    // The crate insists on three fields that the specification makes optional.
    let mut each = |list: &str, mend: &dyn Fn(&mut serde_json::Map<String, serde_json::Value>)| {
        let items = document
            .get_mut(list)
            .and_then(|list| list.as_array_mut())
            .into_iter()
            .flatten();
        items.filter_map(|item| item.as_object_mut()).for_each(mend);
    };
    each("scenes", &|scene| {
        _ = scene.entry("nodes").or_insert(serde_json::json!([]))
    });
    each("textures", &|texture| {
        _ = texture.entry("source").or_insert((u32::MAX - 1).into())
    });
    each("animations", &|animation| {
        if let Some(serde_json::Value::Array(channels)) = animation.get_mut("channels") {
            channels.retain(|channel| !channel["target"]["node"].is_null());
        }
    });
    // Only parsing the text itself tells the line of a fault.
    serde_json::from_value(document)
        .or_else(|_| serde_json::from_str(&text))
        .context("its JSON")
}

pub(super) fn read(bytes: &[u8], companions: &mut Companions) -> Result<Model> {
    let (json, mut embedded) = if bytes.starts_with(b"glTF") {
        let declared = bytes
            .get(8..)
            .and_then(|rest| rest.first_chunk())
            .map_or(0, |&length| u32::from_le_bytes(length));
        ensure!(
            (20..=bytes.len()).contains(&(declared as usize)),
            "its header says {declared} bytes, but it has {}",
            bytes.len()
        );
        let container = gltf::Glb::from_slice(bytes).context("its GLB container")?;
        (container.json, container.bin)
    } else {
        (bytes.into(), None)
    };
    let root = parse(&json)?;
    let mut buffers = Vec::new();
    for (index, buffer) in root.buffers.iter().enumerate() {
        buffers.push(match &buffer.uri {
            Some(uri) => {
                Cow::Owned(read_uri(uri, companions).with_context(|| format!("buffer {index}"))?)
            }
            None => embedded.take().unwrap_or_default(),
        });
    }
    let data = Data::new(&root, buffers);

    let (mut model, mut meshes) = (Model::default(), Vec::new());
    for (mesh_index, mesh) in root.meshes.iter().enumerate() {
        companions.progress.report(
            "Building meshes",
            0.1 + 0.7 * mesh_index as f32 / root.meshes.len() as f32,
        );
        let first = model.primitives.len();
        for (index, source) in mesh.primitives.iter().enumerate() {
            let uv_set = material::uv_set(source.material.and_then(|material| root.get(material)));
            match primitive::read(&data, source, uv_set)
                .with_context(|| format!("mesh {mesh_index}, primitive {index}"))?
            {
                Some(primitive) => model.primitives.push(primitive),
                None => companions.warn("points and lines are left out".into()),
            }
        }
        meshes.push((first..model.primitives.len()).collect());
    }
    scene::read(&data, &meshes, &mut model)?;
    model.materials = root
        .materials
        .iter()
        .map(|source| material::read(&data, source, companions))
        .collect();
    Ok(model)
}
