//! `frame.json`: the first frame's objects and calls, with their numbers as they were recorded.

use super::{
    Export,
    blocks::{c_type, count},
    outline::{self, Function, Line},
    plan::Object,
};
use crate::{
    gpu::{BlockLayout, FieldLayout},
    tools::{
        listing::{device_json, value_json},
        viewpoint::Viewpoint,
    },
};
use serde_json::{Map, Value, json};

const SCHEMA: u32 = 1;

fn block((id, block): &(String, BlockLayout)) -> Value {
    let field = |field: &FieldLayout| json!({ "name": field.name, "offset": field.offset, "type": c_type(field.scalar), "count": count(field) });
    json!({ "id": id, "size": block.size, "fields": block.fields.iter().map(field).collect::<Value>() })
}

fn object(object: &Object) -> Value {
    let then: Value = object.then.iter().map(|call| call.to_json()).collect();
    json!({ "id": object.id, "create": object.create.to_json(), "then": then })
}

fn commands(function: &Function) -> Value {
    let command = |line: &Line| match line {
        Line::Call(call) => Some(call.to_json()),
        Line::Function(id) => Some(json!({ "call": id })),
        Line::Label(name) => Some(json!({ "label": name })),
        Line::Secondary(begin, id) => {
            let mut call = begin.to_json();
            call["call"] = json!("execute_secondary");
            call["record"] = json!(id);
            Some(call)
        }
        Line::Comment(_) | Line::If(..) => None,
    };
    function.lines.iter().filter_map(command).collect()
}

pub fn of(export: &Export) -> Value {
    let Export {
        capture,
        plan,
        following,
        sources,
        ..
    } = export;
    let config = &capture.config;
    let params: Map<_, _> = config
        .params()
        .map(|(param, value)| (param.name.into(), value_json(value)))
        .collect();
    let refusals = following
        .obstacles()
        .map(|(flag, obstacle)| json!({ "flag": flag, "reason": obstacle.describe(sources) }));
    let mut json = json!({
        "schema": SCHEMA, "demo": config.entry.info.id, "params": params, "camera": Viewpoint::of(config),
        "size": [config.size.width, config.size.height], "time": capture.moment.time, "frames": capture.moment.frames,
        "follows": following.followed(), "refuses": refusals.collect::<Value>(), "least_side": following.least_side,
        "rounded": following.rounded, "dynamic_rendering": export.style.dynamic_rendering,
        "device": device_json(capture.gpu.adapter()), "features": plan.features, "extensions": plan.extensions,
        "blocks": plan.blocks.iter().map(block).collect::<Value>(), "data": export.data,
    });
    let code = &plan.code;
    for group in code.objects.chunk_by(|a, b| a.kind == b.kind) {
        json[group[0].kind.names().plural] = group.iter().map(object).collect();
    }
    if !code.late_set_up.is_empty() {
        json["late_set_up"] = code.late_set_up.iter().map(|call| call.to_json()).collect();
    }
    if let Some((frame, passes)) = outline::functions(&code.frames[0], sources, false).split_last()
    {
        let pass = |pass: &Function| json!({ "id": pass.id, "name": pass.name, "source": sources.place(pass.site), "commands": commands(pass) });
        json["passes"] = passes.iter().map(pass).collect();
        json["frame"] = commands(frame);
    }
    json
}
