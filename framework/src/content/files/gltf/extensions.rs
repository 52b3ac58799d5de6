//! Which extensions are read, and what is said of the others.

use super::super::warnings::Warnings;
use anyhow::{Result, bail};
use serde_json::Value;
use std::collections::BTreeSet;

/// Where one of these is only read in part, the code that reads it warns.
const READ: [&str; 19] = [
    "CESIUM_RTC",
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_webp",
    "KHR_animation_pointer",
    "KHR_draco_mesh_compression",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_specular",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_mesh_primitive_restart",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_node_visibility",
    "KHR_texture_basisu",
    "KHR_texture_transform",
    "MSFT_texture_dds",
];

/// Metadata, and levels of detail, of which the finest is drawn.
const WITHOUT_EFFECT: [&str; 6] = [
    "EXT_instance_features",
    "EXT_mesh_features",
    "EXT_structural_metadata",
    "KHR_xmp",
    "KHR_xmp_json_ld",
    "MSFT_lod",
];

/// Families that change only the look, so that the shape is right without them even where a file requires one.
const ONLY_LOOK: [&str; 8] = [
    "KHR_materials_",
    "EXT_materials_",
    "ADOBE_materials_",
    "KHR_lights_",
    "EXT_lights_",
    "EXT_texture_",
    "KHR_texture_",
    "KHR_techniques_webgl",
];

fn names(list: &Value) -> impl Iterator<Item = &str> {
    super::items(list).iter().filter_map(Value::as_str)
}

/// Exporters forget to list some, so the whole document is searched. Its depth is limited by the JSON parser.
fn collect<'a>(value: &'a Value, found: &mut BTreeSet<&'a str>) {
    for item in super::items(value) {
        collect(item, found);
    }
    for (key, child) in value.as_object().into_iter().flatten() {
        if let Some(extensions) = child.as_object().filter(|_| key == "extensions") {
            found.extend(extensions.keys().map(String::as_str));
        }
        if key != "extras" {
            collect(child, found);
        }
    }
}

pub(super) fn check(document: &Value, warnings: &mut Warnings) -> Result<()> {
    let required: BTreeSet<_> = names(&document["extensionsRequired"]).collect();
    let mut used = required.clone();
    used.extend(names(&document["extensionsUsed"]));
    collect(document, &mut used);
    for name in used {
        if READ.contains(&name) || WITHOUT_EFFECT.contains(&name) {
            continue;
        }
        let is_only_look = ONLY_LOOK.iter().any(|family| name.starts_with(family));
        if required.contains(name) && !is_only_look {
            bail!("it requires the extension {name}, which is not read; export it without that");
        }
        warnings.add(format!("the extension {name} is left out"));
    }
    Ok(())
}
