//! `inspect`: what was read from a model, an image or a volume, and what was left out.

use super::{
    listing::shortest,
    output::{note, print, print_json, table},
};
use crate::content::{
    Bounds, MapKind, Model, Pose, Texture, Up, Volume,
    files::{
        IMAGE_EXTENSIONS, MODEL_EXTENSIONS, Progress, VOLUME_EXTENSIONS, extension, load_any_model,
    },
    load_texture, load_volume,
};
use anyhow::{Result, bail};
use glam::{DVec3, Vec3};
use serde_json::{Value, json};
use std::{collections::BTreeSet, path::Path};

/// In the file's own space, however far from its origin that is.
fn bounds(model: &Model) -> Value {
    let pose = Pose::rest(model);
    let mut boxes = Vec::new();
    for (node, primitive) in model.instances() {
        boxes.push(model.posed_mesh(&pose, node, primitive).bounds());
    }
    for (node, set) in model.point_and_line_instances() {
        let positions = set.vertices.iter().map(|vertex| vertex.position);
        boxes.push(Bounds::of(
            positions.map(|it| pose.world[node].transform_point3(it)),
        ));
    }
    let all = Bounds::of(boxes.iter().flat_map(|bounds| [bounds.min, bounds.max]));
    // Adding the origin also turns −0 into 0.
    let in_file =
        |corner: Vec3| (DVec3::from(corner.to_array().map(shortest)) + model.origin).to_array();
    json!({ "min": in_file(all.min), "max": in_file(all.max) })
}

fn model_facts(model: &Model) -> Value {
    let joints = model.skins.iter().flat_map(|skin| &skin.joints);
    let joints: BTreeSet<_> = joints.map(|&(node, _)| node).collect();
    let meshes = || model.primitives.iter().map(|primitive| &primitive.mesh);
    let drawn = model.instances().map(|(_, primitive)| &primitive.mesh);
    let sets = || model.points_and_lines.iter();
    let mesh_vertices: usize = meshes().map(|mesh| mesh.vertices.len()).sum();
    let textured = model
        .materials
        .iter()
        .filter(|it| it.map(MapKind::Color).is_some());
    let morph_targets = model.primitives.iter().map(|it| it.morph_targets.len());
    json!({
        "triangles": meshes().map(|mesh| mesh.indices.len() / 3).sum::<usize>(),
        "drawn_triangles": drawn.map(|mesh| mesh.indices.len() / 3).sum::<usize>(),
        "lines": sets().map(|set| set.lines.len() / 2).sum::<usize>(),
        "points": sets().map(|set| set.points.len()).sum::<usize>(),
        "vertices": mesh_vertices + sets().map(|set| set.vertices.len()).sum::<usize>(),
        "bounds": bounds(model),
        "nodes": model.nodes.len(),
        "materials": model.materials.len(),
        "textured_materials": textured.count(),
        "joints": joints.len(),
        "morph_targets": morph_targets.max().unwrap_or(0),
        "animations": model.animations.len(),
        "warnings": model.warnings,
    })
}

fn image_facts(texture: &Texture) -> Value {
    let size = texture.size();
    let is_cube = texture.is_cube();
    json!({
        "width": size.x,
        "height": size.y,
        "depth": if is_cube { 1 } else { size.z },
        "faces": if is_cube { 6 } else { 1 },
        "mip_levels": texture.mip_levels(),
        "format": format!("{:?}", texture.stored_format()),
        "warnings": texture.warnings(),
    })
}

fn volume_facts(volume: &Volume) -> Value {
    json!({
        "width": volume.size.x,
        "height": volume.size.y,
        "depth": volume.size.z,
        "spacing": volume.spacing.to_array().map(shortest),
        "warnings": volume.warnings,
    })
}

fn facts(path: &Path, up: Up) -> Result<Value> {
    let extension = extension(path);
    let is_one_of = |extensions: &[&str]| extensions.contains(&extension.as_str());
    Ok(if is_one_of(&MODEL_EXTENSIONS) {
        let mut model = load_any_model(path, &Progress::default())?;
        model.turn(Up::Y, up);
        model_facts(&model)
    } else if is_one_of(&VOLUME_EXTENSIONS) {
        volume_facts(&load_volume(path)?)
    } else if is_one_of(&IMAGE_EXTENSIONS) || !path.is_file() {
        image_facts(&load_texture(path)?)
    } else if let Ok(texture) = load_texture(path) {
        image_facts(&texture)
    } else if let Ok(model) = load_any_model(path, &Progress::default()) {
        // A GLB under another name, such as a VRM avatar.
        model_facts(&model)
    } else {
        bail!(
            "cannot read {}: it is neither a model ({}), an image ({}) nor a volume ({})",
            path.display(),
            MODEL_EXTENSIONS.join(", "),
            IMAGE_EXTENSIONS.join(", "),
            VOLUME_EXTENSIONS.join(", ")
        );
    })
}

pub fn run(path: &Path, up: Up, as_json: bool) -> Result<()> {
    let facts = facts(path, up)?;
    for warning in facts["warnings"].as_array().into_iter().flatten() {
        let warning = warning.as_str().unwrap_or_default();
        note(&format!("warning: {}: {warning}", path.display()));
    }
    if as_json {
        return print_json(&facts);
    }
    let mut rows = Vec::new();
    for (name, value) in facts.as_object().into_iter().flatten() {
        let text = match value {
            _ if name == "warnings" => continue,
            Value::String(text) => text.clone(),
            Value::Object(_) => format!("{} to {}", value["min"], value["max"]),
            other => other.to_string(),
        };
        rows.push(vec![name.replace('_', " "), text]);
    }
    print(&table(&rows, 0..0))
}
