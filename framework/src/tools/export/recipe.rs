//! The recipe: `README.md` for people, and `frame.json` for tools.

use super::{
    blocks::{c_type, count},
    capture::Capture,
    commands::split_scope,
    diagram,
    plan::{Function, Object, Plan, Step},
    program::BUILD_AND_RUN,
};
use crate::{
    gpu::{BlockLayout, Description, FieldLayout, Pipeline, log::Command},
    tools::{
        listing::{device_json, value_json},
        markdown::{escape, table},
        viewpoint::Viewpoint,
    },
};
use serde_json::{Map, Value, json};

/// The version of `frame.json`.
const SCHEMA: u32 = 1;
/// A pass with thousands of draws says the same thing over and over.
const MOST_COMMANDS_PER_PASS: usize = 60;

fn block_table(name: &str, block: &BlockLayout) -> String {
    let row = |field: &FieldLayout| {
        [
            field.name.into(),
            field.offset.to_string(),
            format!("{} × {}", count(field), c_type(field.scalar)),
        ]
    };
    format!(
        "### {name}, {} bytes\n\n{}\n",
        block.size,
        table(["Field", "Offset", "Type"], block.fields.iter().map(row))
    )
}

fn pipeline_section(pipeline: &Pipeline, plan: &Plan) -> String {
    let block_name = |block| {
        plan.blocks
            .iter()
            .find(|(_, known)| *known == block)
            .map_or(block.name, |(name, _)| name)
    };
    let mut lines = pipeline.describe();
    lines.extend(
        pipeline
            .graphics
            .as_ref()
            .map(|state| format!("subpass {} of `{}`", state.subpass, state.render_pass.name)),
    );
    for (set, slot) in pipeline
        .program
        .sets
        .iter()
        .enumerate()
        .flat_map(|(set, slots)| slots.iter().map(move |slot| (set, slot)))
    {
        let block = slot
            .block
            .map(|block| format!(" {}", block_name(block)))
            .unwrap_or_default();
        lines.push(format!(
            "set {set}, binding {}: {}{block}, for {:?}",
            slot.index,
            slot.describe_type(),
            slot.stages
        ));
    }
    lines.extend(
        pipeline.program.push_constants.map(|(stages, block)| {
            format!("push constants: {}, for {stages:?}", block_name(block))
        }),
    );
    format!("### {}\n\n{}\n", escape(&pipeline.name), listing(lines))
}

/// As an indented code block, which no text can break out of.
fn listing(lines: Vec<String>) -> String {
    lines
        .iter()
        .map(|line| format!("    {}\n", line.replace(char::is_control, " ")))
        .collect()
}

fn command_listing(commands: &[Command]) -> String {
    let is_routine =
        |command: &&Command| matches!(command, Command::SetViewport(_) | Command::SetScissor(_));
    let mut lines = Vec::new();
    let mut shown = commands
        .iter()
        .filter(|command| !is_routine(command))
        .filter_map(|command| Some((command, command.describe()?)));
    for (command, Description { title, details }) in shown.by_ref().take(MOST_COMMANDS_PER_PASS) {
        lines.push(if matches!(command, Command::BeginScope(_)) {
            format!("[{title}]")
        } else {
            title
        });
        if !matches!(command, Command::BindPipeline(_)) {
            lines.extend(details.iter().map(|detail| format!("    {detail}")));
        }
    }
    lines.extend(
        Some(shown.count())
            .filter(|&more| more > 0)
            .map(|more| format!("and {more} more commands: see main.c")),
    );
    listing(lines)
}

/// The top-level scopes, and between them the commands that lie in none.
fn passes(mut commands: &[Command]) -> Vec<(Option<&'static str>, &[Command])> {
    let mut passes = Vec::new();
    while let Some((first, rest)) = commands.split_first() {
        let (name, (within, after)) = match first {
            Command::BeginScope(name) => (Some(*name), split_scope(rest)),
            _ => (
                None,
                commands.split_at(
                    commands
                        .iter()
                        .take_while(|c| !matches!(c, Command::BeginScope(_)))
                        .count(),
                ),
            ),
        };
        passes.push((name, within));
        commands = after;
    }
    passes
}

pub fn readme(capture: &Capture, plan: &Plan) -> String {
    let config = capture.session.config();
    let passes = passes(&capture.log.commands);
    let info = &config.entry.info;
    let size = config.size;
    let params = table(
        ["Parameter", "Value"],
        config
            .params()
            .map(|(param, value)| [param.name.into(), value.to_string()]),
    );
    let features: String = plan
        .features
        .iter()
        .chain(&plan.extensions)
        .map(|name| format!(", `{name}`"))
        .collect();
    let images = plan.images.iter().map(|image| {
        [
            image.name.clone(),
            image.describe(),
            format!("{:?}", image.desc.usage),
        ]
    });
    let buffers = plan.buffers.iter().map(|b| {
        [
            b.name.clone(),
            b.size.to_string(),
            format!("{:?}", b.usage),
            format!("{:?}", b.location),
        ]
    });
    let mut text = format!(
        "# {}\n\n{}\n\n![The frame](expected.png)\n\n\
         One frame of the vkfx demo `{}`, {}×{}, at {} s, as {} drew it. To draw it again:\n\n    {BUILD_AND_RUN}\n\n\
         `main.c` has a function for each pass. `shaders/` has the GLSL and its SPIR-V, `data/` what the buffers and \
         images hold when the frame begins, and `frame.json` every call with its arguments. What the demo computes on the \
         CPU is here as its results.\n\n{params}\n\
         ## Features needed\n\nVulkan 1.3, with `synchronization2`{features}.\n\n\
         ## Data flow\n\nRounded boxes are images and buffers; arrows show which pass writes and reads them.\n\n{}\n\
         ## Resources\n\n{}\n{}\n## Passes and barriers, in order\n\n",
        info.title,
        info.summary,
        info.id,
        size.width,
        size.height,
        capture.time,
        escape(&capture.session.gpu().adapter().name),
        diagram::mermaid(&passes),
        table(["Image", "Format and size", "Usage"], images),
        table(["Buffer", "Bytes", "Usage", "Memory"], buffers),
    );
    for (name, commands) in passes {
        text += &format!(
            "### {}\n\n{}\n",
            escape(name.unwrap_or("Between passes")),
            command_listing(commands)
        );
    }
    text += "## Pipelines\n\n";
    text.extend(
        plan.pipelines
            .iter()
            .map(|pipeline| pipeline_section(pipeline, plan)),
    );
    text += "## Blocks\n\n";
    text.extend(
        plan.blocks
            .iter()
            .map(|(name, block)| block_table(name, block)),
    );
    text.trim_end().to_owned() + "\n"
}

pub fn json(capture: &Capture, plan: &Plan) -> Value {
    let config = capture.session.config();
    let field = |f: &FieldLayout| json!({ "name": f.name, "offset": f.offset, "type": c_type(f.scalar), "count": count(f) });
    let block = |(id, block): &(String, BlockLayout)| json!({ "id": id, "size": block.size, "fields": block.fields.iter().map(field).collect::<Value>() });
    let object = |Object {
                      id, create, then, ..
                  }: &Object| json!({ "id": id, "create": create.to_json(), "then": then.iter().map(|call| call.to_json()).collect::<Value>() });
    let step = |step: &Step| match step {
        Step::Call(call) => call.to_json(),
        Step::Label(name) => json!({ "label": name }),
    };
    let function = |Function { id, name, steps }: &Function| json!({ "id": id, "name": name, "commands": steps.iter().map(step).collect::<Value>() });
    let params: Map<_, _> = config
        .params()
        .map(|(param, value)| (param.name.into(), value_json(value)))
        .collect();
    let mut json = json!({
        "schema": SCHEMA, "demo": config.entry.info.id, "params": params, "camera": Viewpoint::of(config),
        "size": [config.size.width, config.size.height], "time": capture.time,
        "device": device_json(capture.session.gpu().adapter()), "features": plan.features, "extensions": plan.extensions,
        "blocks": plan.blocks.iter().map(block).collect::<Value>(),
    });
    for group in plan.objects.chunk_by(|a, b| a.kind == b.kind) {
        json[group[0].kind.names().plural] = group.iter().map(object).collect();
    }
    if !plan.late_set_up.is_empty() {
        json["late_set_up"] = plan.late_set_up.iter().map(|call| call.to_json()).collect();
    }
    if let Some((frame, passes)) = plan.functions.split_last() {
        json["passes"] = passes.iter().map(function).collect();
        json["frame"] = frame.steps.iter().map(step).collect();
    }
    json
}
