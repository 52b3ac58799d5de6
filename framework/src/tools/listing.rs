//! `list`, `info` and `devices`.

use super::{
    features,
    frame::usage::Usage,
    options::DeviceArgs,
    output::{note, print, print_json, table},
    search::{self, Document, Place},
};
use crate::{
    demo::{Kind, Param, Value},
    gpu::{Adapter, Gpu, features::is_extension},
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

/// What a search looks through. A demo whose crate stores no Vulkan features is run to find them.
fn documents(catalogue: &Catalogue, is_searching: bool) -> Vec<Document> {
    let open =
        || Gpu::new(&features::requested_by(catalogue)).map_err(|error| format!("{error:#}"));
    let gpu = std::cell::LazyCell::new(open);
    let document = |entry: &Entry| {
        let scan = || Usage::scan(gpu.as_ref()?, entry).map_err(|error| format!("{error:#}"));
        let scanned: Option<Result<_, String>> =
            (is_searching && Usage::needs_scan(entry)).then(scan);
        if let Some(Err(error)) = &scanned {
            note(&format!(
                "warning: the Vulkan features of {} are not searched: {error}",
                entry.info.id
            ));
        }
        let usage = scanned
            .and_then(Result::ok)
            .unwrap_or_else(|| Usage::stored(entry));
        Document::new(entry, &usage)
    };
    catalogue.entries().iter().map(document).collect()
}

pub fn list(catalogue: &Catalogue, words: &[String], as_json: bool) -> Result<()> {
    let words = words.join(" ");
    let is_searching = !words.trim().is_empty();
    let found = search::find(&documents(catalogue, is_searching), &words).into_iter();
    let found = found.map(|(index, place)| (&catalogue.entries()[index], place));
    if as_json {
        let describe = |(entry, place): (&Entry, Place)| {
            let mut json = entry_json(entry);
            if is_searching {
                json["found_in"] = json!(place.name());
            }
            json
        };
        return print_json(&found.map(describe).collect::<Vec<_>>());
    }
    let row = |(entry, place): (&Entry, Place)| {
        let remark = match place {
            Place::Names => "",
            Place::Vulkan => " (uses it)",
            Place::Readme => " (in its README)",
        };
        vec![
            entry.info.id.into(),
            entry.category.into(),
            format!("{}{remark}", entry.info.summary),
        ]
    };
    let rows: Vec<_> = found.map(row).collect();
    if rows.is_empty() {
        note(&format!("no demo matches `{words}`"));
        return Ok(());
    }
    print(&table(&rows, 0..0))
}

pub fn info(catalogue: &Catalogue, entry: &Entry, scans: bool, as_json: bool) -> Result<()> {
    let scan = |gpu: &Gpu| Usage::scan(gpu, entry);
    let usage = if scans {
        DeviceArgs::default().with_gpu(catalogue, scan)?
    } else {
        Usage::stored(entry)
    };
    let uses: Vec<_> = usage.0.iter().map(String::as_str).collect();
    let info = &entry.info;
    let inputs: Vec<_> = info.inputs.iter().map(|input| input.name()).collect();
    if as_json {
        let mut json = entry_json(entry);
        json["inputs"] = json!(inputs);
        json["targets"] = json!(info.targets);
        json["features"] = json!(info.features);
        json["uses"] = json!(uses);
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
    if !uses.is_empty() {
        text += &format!("Uses: {}\n", uses.join("; "));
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
