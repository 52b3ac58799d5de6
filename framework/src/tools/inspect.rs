//! `inspect`: what was read from a model or an image.

use super::{
    listing::shortest,
    output::{note, print, print_json, table},
};
use crate::content::{
    Bounds, Model, Pose, Texture,
    files::{IMAGE_EXTENSIONS, MODEL_EXTENSIONS, extension},
    load_model, load_texture,
};
use anyhow::{Result, bail};
use serde_json::{Value, json};
use std::{collections::BTreeSet, path::Path};

fn model_facts(model: &Model) -> Value {
    let pose = Pose::rest(model);
    let boxes = model
        .instances()
        .map(|(node, primitive)| model.posed_mesh(&pose, node, primitive).bounds());
    let bounds = Bounds::of(boxes.flat_map(|bounds| [bounds.min, bounds.max]));
    let joints: BTreeSet<_> = model
        .skins
        .iter()
        .flat_map(|skin| &skin.joints)
        .map(|joint| joint.0)
        .collect();
    let meshes = || model.primitives.iter().map(|primitive| &primitive.mesh);
    json!({
        "triangles": meshes().map(|mesh| mesh.indices.len() / 3).sum::<usize>(),
        "drawn_triangles": model.instances().map(|(_, primitive)| primitive.mesh.indices.len() / 3).sum::<usize>(),
        "vertices": meshes().map(|mesh| mesh.vertices.len()).sum::<usize>(),
        "bounds": { "min": (bounds.min + 0.0).to_array().map(shortest), "max": (bounds.max + 0.0).to_array().map(shortest) },
        "nodes": model.nodes.len(),
        "materials": model.materials.len(),
        "textured_materials": model.materials.iter().filter(|material| material.color_texture.is_some()).count(),
        "joints": joints.len(),
        "morph_targets": model.primitives.iter().map(|primitive| primitive.morph_targets.len()).max(),
        "animations": model.animations.len(),
        "warnings": model.warnings,
    })
}

fn image_facts(texture: &Texture) -> Value {
    let (size, is_cube) = (texture.size(), texture.is_cube());
    json!({
        "width": size.x, "height": size.y, "depth": if is_cube { 1 } else { size.z }, "faces": if is_cube { 6 } else { 1 },
        "mip_levels": texture.mip_levels(), "format": format!("{:?}", texture.stored_format()),
    })
}

pub fn run(path: &Path, as_json: bool) -> Result<()> {
    let extension = extension(path);
    let facts = if MODEL_EXTENSIONS.contains(&extension.as_str()) {
        let model = load_model(path)?;
        model
            .warnings
            .iter()
            .for_each(|warning| note(&format!("warning: {}: {warning}", path.display())));
        model_facts(&model)
    } else if IMAGE_EXTENSIONS.contains(&extension.as_str()) || !path.is_file() {
        image_facts(&load_texture(path)?)
    } else if let Ok(texture) = load_texture(path) {
        image_facts(&texture)
    } else {
        let (models, images) = (MODEL_EXTENSIONS.join(", "), IMAGE_EXTENSIONS.join(", "));
        bail!(
            "cannot read {}: it is neither a model ({models}) nor an image ({images})",
            path.display()
        );
    };
    if as_json {
        return print_json(&facts);
    }
    let row = |(name, value): (&String, &Value)| {
        let text = match value {
            Value::String(text) => text.clone(),
            Value::Object(_) => format!("{} to {}", value["min"], value["max"]),
            other => other.to_string(),
        };
        (name != "warnings").then(|| vec![name.replace('_', " "), text])
    };
    print(&table(
        &facts
            .as_object()
            .into_iter()
            .flatten()
            .filter_map(row)
            .collect::<Vec<_>>(),
        0..0,
    ))
}
