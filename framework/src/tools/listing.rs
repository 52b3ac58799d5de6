//! `list`, `info` and `devices`.

use super::{
    features,
    output::{print, print_json, table},
};
use crate::{
    demo::{Kind, Param, Value},
    gpu::{Adapter, features::is_extension},
    runner::{Catalogue, Entry},
};
use anyhow::Result;
use serde_json::json;

/// The `f64` that prints as `number` does: 0.1, not 0.10000000149.
pub fn shortest(number: f32) -> f64 {
    number.to_string().parse().unwrap_or(number.into())
}

pub fn value_json(value: &Value) -> serde_json::Value {
    match value {
        Value::Bool(on) => json!(on),
        Value::Int(number) => json!(number),
        Value::Float(number) => json!(shortest(*number)),
        other => json!(other.to_string()),
    }
}

/// What a parameter takes, in a few words.
pub fn accepted_values(param: &Param) -> String {
    match param.kind {
        Kind::Bool => "true, false".into(),
        Kind::Int { min, max } => format!("{min} to {max}"),
        Kind::Float { min, max } => format!("{min} to {max}"),
        Kind::Choice(choices) => choices.join(", "),
        Kind::File => "a file".into(),
    }
}

fn entry_json(entry: &Entry) -> serde_json::Value {
    let info = &entry.info;
    json!({ "id": info.id, "title": info.title, "category": entry.category, "summary": info.summary, "classic": info.classic })
}

fn param_json(param: &Param) -> serde_json::Value {
    let (kind, min, max, choices) = match param.kind {
        Kind::Bool => ("bool", json!(null), json!(null), None),
        Kind::Int { min, max } => ("int", json!(min), json!(max), None),
        Kind::Float { min, max } => ("float", json!(shortest(min)), json!(shortest(max)), None),
        Kind::Choice(choices) => ("choice", json!(null), json!(null), Some(choices)),
        Kind::File => ("file", json!(null), json!(null), None),
    };
    json!({
        "name": param.name, "kind": kind, "default": value_json(&param.default),
        "min": min, "max": max, "choices": choices, "help": param.help, "key": param.key,
    })
}

pub fn list(catalogue: &Catalogue, words: &[String], as_json: bool) -> Result<()> {
    let words = words.join(" ");
    let found = catalogue
        .entries()
        .iter()
        .filter(|entry| entry.matches(&words));
    if as_json {
        return print_json(&found.map(entry_json).collect::<Vec<_>>());
    }
    let rows: Vec<_> = found
        .map(|e| vec![e.info.id.into(), e.category.into(), e.info.summary.into()])
        .collect();
    if rows.is_empty() {
        super::output::note(&format!("no demo matches `{words}`"));
        return Ok(());
    }
    print(&table(&rows, 0..0))
}

pub fn info(entry: &Entry, as_json: bool) -> Result<()> {
    let info = &entry.info;
    let inputs: Vec<_> = info.inputs.iter().map(|input| input.name()).collect();
    if as_json {
        let mut json = entry_json(entry);
        json["inputs"] = json!(inputs);
        json["targets"] = json!(info.targets);
        json["features"] = json!(info.features);
        json["params"] = entry.params.iter().map(param_json).collect();
        return print_json(&json);
    }
    let mut text = format!("{} ({})\n{}\n\n", info.title, entry.folder(), info.summary);
    for (label, names) in [
        ("Classic", info.classic),
        ("Inputs", &inputs),
        ("Targets", info.targets),
        ("Optional features", info.features),
    ] {
        text += &format!(
            "{label}: {}\n",
            if names.is_empty() {
                "none".into()
            } else {
                names.join("; ")
            }
        );
    }
    text += "\nParameters:\n";
    for param in &entry.params {
        let key = param
            .key
            .map(|key| format!("; key {}", key.to_ascii_uppercase()))
            .unwrap_or_default();
        text += &format!(
            "  {}={}  ({}{key})\n      {}\n",
            param.name,
            param.default,
            accepted_values(param),
            param.help
        );
    }
    print(&text)
}

pub fn device_json(adapter: &Adapter) -> serde_json::Value {
    json!({
        "index": adapter.index, "name": adapter.name, "type": adapter.kind(),
        "driver": adapter.driver, "api_version": adapter.api_version(),
    })
}

pub fn devices(catalogue: &Catalogue, as_json: bool) -> Result<()> {
    let options = features::requested_by(catalogue);
    let adapters = Adapter::list_with(&options.feature_structs)?;
    let default = Adapter::choose(&adapters, None)
        .ok()
        .map(|adapter| adapter.index);
    if as_json {
        let describe = |adapter: &Adapter| {
            let mut json = device_json(adapter);
            json["default"] = json!(default == Some(adapter.index));
            json["usable"] = json!(adapter.shortcoming().is_none());
            let offered = || adapter.offered.iter().map(String::as_str);
            let known = features::known(&options);
            json["features"] = offered().filter(|name| known.contains(name)).collect();
            json["extensions"] = offered().filter(|name| is_extension(name)).collect();
            json
        };
        return print_json(&adapters.iter().map(describe).collect::<Vec<_>>());
    }
    let row = |adapter: &Adapter| {
        let remark = adapter.shortcoming().map(|why| format!("unusable: {why}"));
        let remark = remark
            .or((default == Some(adapter.index)).then(|| "default".into()))
            .unwrap_or_default();
        let version = format!("Vulkan {}", adapter.api_version());
        vec![
            adapter.index.to_string(),
            adapter.name.clone(),
            adapter.kind().into(),
            version,
            adapter.driver.clone(),
            remark,
        ]
    };
    print(&table(&adapters.iter().map(row).collect::<Vec<_>>(), 0..0))
}
