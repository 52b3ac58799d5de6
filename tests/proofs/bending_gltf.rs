//! A glTF file of a capsule that bends at two joints while a morph target swells it.

use serde_json::json;
use std::sync::Arc;
use vkfx_framework::{bytemuck::cast_slice, content::load_model, prelude::*};

/// Writes the file and reads it back. Its clip takes 2 s; `swelling` is the target's weight in the
/// middle.
pub fn bending_gltf(swelling: f32) -> Arc<Model> {
    let mesh = shapes::sphere(1.0, 24).transformed(Mat4::from_scale(vec3(0.35, 1.0, 0.35)));
    let each = |of: fn(&Vertex) -> Vec3| mesh.vertices.iter().map(of).collect::<Vec<_>>();
    let upper = |vertex: &Vertex| (vertex.position.y + 0.5).clamp(0.0, 1.0);
    let weights: Vec<_> = mesh
        .vertices
        .iter()
        .map(|v| [1.0 - upper(v), upper(v), 0.0, 0.0])
        .collect();
    let turns = [
        Quat::IDENTITY,
        Quat::from_rotation_z(1.1) * Quat::from_rotation_y(0.6),
        Quat::IDENTITY,
    ];

    let mut bytes = Vec::<u8>::new();
    let mut views = Vec::new();
    let mut accessors = Vec::new();
    let mut add = |data: &[u8], component: u32, kind: &str, count: usize| {
        views.push(json!({"buffer": 0, "byteOffset": bytes.len(), "byteLength": data.len()}));
        accessors.push(
            json!({"bufferView": accessors.len(), "componentType": component, "type": kind, "count": count}),
        );
        bytes.extend(data);
        accessors.len() - 1
    };
    let float = 5126;
    let count = mesh.vertices.len();
    let primitive = json!({
        "attributes": {
            "POSITION": add(cast_slice(&each(|v| v.position)), float, "VEC3", count),
            "NORMAL": add(cast_slice(&each(|v| v.normal)), float, "VEC3", count),
            "JOINTS_0": add(&[0, 1, 0, 0].repeat(count), 5121, "VEC4", count),
            "WEIGHTS_0": add(cast_slice(&weights), float, "VEC4", count),
        },
        "indices": add(cast_slice(&mesh.indices), 5125, "SCALAR", mesh.indices.len()),
        "targets": [{"POSITION": add(cast_slice(&each(|v| v.position.with_y(0.0))), float, "VEC3", count)}],
    });
    let times = add(cast_slice(&[0.0f32, 1.0, 2.0]), float, "SCALAR", 3);
    let samplers = json!([
        {"input": times, "output": add(cast_slice(&turns), float, "VEC4", 3)},
        {"input": times, "output": add(cast_slice(&[0.0, swelling, 0.0]), float, "SCALAR", 3)},
    ]);
    accessors[0]["min"] = json!([-0.35, -1, -0.35]);
    accessors[0]["max"] = json!([0.35, 1, 0.35]);
    let document = json!({
        "asset": {"version": "2.0"},
        "scene": 0,
        "scenes": [{"nodes": [0, 2]}],
        "nodes": [{"children": [1]}, {}, {"mesh": 0, "skin": 0}],
        "meshes": [{"primitives": [primitive]}],
        "skins": [{"joints": [0, 1]}],
        "animations": [{"samplers": samplers, "channels": [
            {"sampler": 0, "target": {"node": 1, "path": "rotation"}},
            {"sampler": 1, "target": {"node": 2, "path": "weights"}},
        ]}],
        "buffers": [{"uri": "bend.bin", "byteLength": bytes.len()}],
        "bufferViews": views,
        "accessors": accessors,
    });
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("bend.bin"), bytes).unwrap();
    std::fs::write(folder.path().join("bend.gltf"), document.to_string()).unwrap();
    load_model(&folder.path().join("bend.gltf")).unwrap().into()
}
