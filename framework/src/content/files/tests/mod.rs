//! The readers' tests, and what they share.

mod damage;
mod encodings;
mod gltf_geometry;
mod gltf_materials;
mod images;
mod older_models;
mod real_tools;
mod volumes;
mod wavefront;

use super::{Progress, load_any_model, read_model};
use crate::content::{MapKind, Material, Model};
use anyhow::Result;
use base64::Engine;
use glam::{Vec2, Vec4};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

fn sample_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("src/content/files/tests/samples")
        .join(name)
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(sample_path(name)).unwrap()
}

/// A model that has no files beside it.
fn read(extension: &str, bytes: Vec<u8>) -> Result<Model> {
    let path = Path::new("no such folder/model").with_extension(extension);
    read_model(bytes, &path, &Progress::default())
}

/// The first of `files`, with the others beside it.
fn read_among(files: &[(&str, &[u8])]) -> Model {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    load_any_model(&folder.path().join(files[0].0), &Progress::default()).unwrap()
}

#[track_caller]
fn assert_refused<T>(result: Result<T>, cause: &str) {
    let message = format!("{:#}", result.err().expect("it should be refused"));
    assert!(message.contains(cause), "{message}");
}

/// Each of `names` is in a warning, and there are no other warnings.
#[track_caller]
fn assert_warns(warnings: &[String], names: &[&str]) {
    let all_named = names
        .iter()
        .all(|name| warnings.iter().any(|it| it.contains(name)));
    let all_expected = warnings
        .iter()
        .all(|it| names.iter().any(|name| it.contains(name)));
    assert!(all_named && all_expected, "{warnings:#?}");
}

#[track_caller]
fn assert_near<const N: usize>(found: impl Into<[f32; N]>, expected: [f32; N], tolerance: f32) {
    let found = found.into();
    let is_near = found
        .iter()
        .zip(expected)
        .all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(is_near, "{found:?} is not {expected:?}");
}

fn png(width: u32, height: u32, pixel: impl Fn(u32, u32) -> [u8; 4]) -> Vec<u8> {
    let mut file = std::io::Cursor::new(Vec::new());
    let image = image::RgbaImage::from_fn(width, height, |x, y| pixel(x, y).into());
    image.write_to(&mut file, image::ImageFormat::Png).unwrap();
    file.into_inner()
}

fn texel(material: &Material, kind: MapKind, uv: [f32; 2]) -> Vec4 {
    let (texture, _) = material.map(kind).expect("the map should be there");
    texture.sample(Vec2::from(uv))
}

fn data_uri(bytes: &[u8]) -> String {
    let encoded = base64::engine::general_purpose::STANDARD.encode(bytes);
    format!("data:application/octet-stream;base64,{encoded}")
}

/// A glTF file that starts as one triangle with one material.
struct Gltf(Value);

impl Gltf {
    fn triangle() -> Self {
        let mut file = Self(json!({
            "asset": { "version": "2.0" }, "scenes": [{ "nodes": [0] }], "nodes": [{ "mesh": 0 }],
            "meshes": [{ "primitives": [{ "attributes": {}, "material": 0 }] }], "materials": [{}],
            "accessors": [], "bufferViews": [], "buffers": [], "images": [], "textures": [],
        }));
        file.attribute("POSITION", &[[0., 0., 0.], [1., 0., 0.], [0., 1., 0.]]);
        file.attribute("TEXCOORD_0", &[[0., 0.], [1., 0.], [0., 1.]]);
        file
    }

    fn push(&mut self, list: &str, item: Value) -> usize {
        let list = self.0[list].as_array_mut().unwrap();
        list.push(item);
        list.len() - 1
    }

    fn accessor<const WIDTH: usize>(&mut self, values: &[[f32; WIDTH]]) -> usize {
        let bytes: &[u8] = bytemuck::cast_slice(values.as_flattened());
        let buffer = self.push(
            "buffers",
            json!({ "byteLength": bytes.len(), "uri": data_uri(bytes) }),
        );
        let view = self.push(
            "bufferViews",
            json!({ "buffer": buffer, "byteLength": bytes.len() }),
        );
        let kind = ["SCALAR", "VEC2", "VEC3", "VEC4"][WIDTH - 1];
        self.push("accessors", json!({ "bufferView": view, "componentType": 5126, "count": values.len(), "type": kind }))
    }

    fn primitive(&mut self) -> &mut Value {
        &mut self.0["meshes"][0]["primitives"][0]
    }

    fn attribute<const WIDTH: usize>(&mut self, name: &str, values: &[[f32; WIDTH]]) {
        let accessor = self.accessor(values);
        self.primitive()["attributes"][name] = accessor.into();
    }

    /// Adds a texture of one colour.
    fn texture(&mut self, color: [u8; 4]) -> usize {
        let image = self.push(
            "images",
            json!({ "uri": data_uri(&png(2, 2, |_, _| color)) }),
        );
        self.push("textures", json!({ "source": image }))
    }

    fn bytes(&self) -> Vec<u8> {
        self.0.to_string().into()
    }

    fn try_read(&self) -> Result<Model> {
        read("gltf", self.bytes())
    }

    #[track_caller]
    fn read(&self) -> Model {
        self.try_read().unwrap()
    }
}
