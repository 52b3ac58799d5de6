//! `README.md`: the demo's own text, and then the recipe.

use super::{
    Export,
    blocks::{c_type, count},
    commands::split_scope,
    data::{Described, Member},
    diagram,
    plan::Plan,
    program::{BUILD_AND_RUN, stem},
    sources::Sources,
};
use crate::{
    gpu::{
        BlockLayout, Description, FieldLayout, Pipeline,
        log::{Command, Site},
    },
    tools::markdown::{escape, table},
};
use std::collections::HashSet;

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

fn command_listing(commands: &[Command], sites: &[Site], sources: &Sources) -> String {
    let is_routine =
        |command: &Command| matches!(command, Command::SetViewport(_) | Command::SetScissor(_));
    let mut lines = Vec::new();
    let mut commented = HashSet::new();
    let mut shown = commands
        .iter()
        .zip(sites)
        .filter(|(command, _)| !is_routine(command))
        .filter_map(|(command, site)| Some((command, site, command.describe()?)));
    for (command, site, Description { title, details }) in
        shown.by_ref().take(MOST_COMMANDS_PER_PASS)
    {
        if commented.insert((site.file(), site.line())) {
            lines.extend(
                sources
                    .comments(site)
                    .iter()
                    .map(|comment| format!("// {comment}")),
            );
        }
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
            .map(|more| format!("and {more} more commands: see the C")),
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

/// The demo's README, with the exported picture for its preview, and no link to what is not here.
fn own_text(export: &Export) -> String {
    let entry = &export.capture.config.entry;
    let Some(readme) = entry.readme() else {
        return format!(
            "# {}\n\n{}\n\n![The frame](expected.png)\n",
            escape(entry.info.title),
            escape(entry.info.summary)
        );
    };
    let mut text = String::new();
    let mut rest = readme;
    while let Some((before, after)) = rest.split_once("](")
        && let Some((target, after)) = after.split_once(')')
    {
        let is_in_code = (text.matches('`').count() + before.matches('`').count()) % 2 == 1;
        text += &match before.rsplit_once('[') {
            _ if target == "preview.png" => format!("{before}](expected.png)"),
            Some((start, label)) if !is_in_code && !target.contains("://") => {
                format!("{}{label}", start.trim_end_matches('!'))
            }
            _ => format!("{before}]({target})"),
        };
        rest = after;
    }
    text + rest.trim_end() + "\n"
}

fn what_it_follows(export: &Export) -> String {
    let Export {
        capture,
        following,
        sources,
        ..
    } = export;
    let mut text = String::new();
    let followed = following.followed();
    if followed.contains(&"size") {
        let least = following.least_side;
        text += &format!(
            "- **Size:** followed, from {least}×{least} up. `--size WxH` draws another.\n"
        );
    }
    if followed.contains(&"camera") {
        text += "- **Camera:** followed. `--camera YAW,PITCH,DISTANCE` draws from another.\n";
    }
    for (flag, obstacle) in following.obstacles() {
        text += &format!(
            "- **The {flag} is fixed**, and `--{flag}` is refused: {}.\n",
            escape(&obstacle.describe(sources)).replace("\\`", "`")
        );
    }
    text += &match capture.moment.frames {
        1 => "- **Frames:** one. `vkfx export --frames N` gives a loop.\n".into(),
        frames => {
            format!("- **Frames:** {frames}, 1/60 s apart. `--frame K` draws the Kth, from 0.\n")
        }
    };
    if !capture.moment.is_from_start {
        text += "- **The simulation** is here as its state on screen, with no step. `vkfx export` has the steps.\n";
    }
    if !following.rounded.is_empty() {
        let names: Vec<_> = following.rounded.iter().map(|name| escape(name)).collect();
        text += &format!(
            "- **Rounding:** at another size or camera, these may differ from the demo's in their last digits: {}.\n",
            names.join(", ")
        );
    }
    text
}

fn how_to_use(export: &Export) -> String {
    let config = &export.capture.config;
    let stem = stem(config.entry.info.id);
    let params = table(
        ["Parameter", "Value"],
        config
            .params()
            .map(|(param, value)| [param.name.into(), value.to_string()]),
    );
    format!(
        "# The export\n\nThe vkfx demo {}, {}×{}, at {} s, as {} drew it. To draw it again:\n\n    {BUILD_AND_RUN}\n\n{}\n\
         To call it from your own program, include `{stem}.h` and compile `{stem}.c`, which has a function for each pass. \
         `main.c` and `harness.h` stand in for that program, and any scenery is in `scenery.h`. `shaders/` has the GLSL and \
         its SPIR-V, and `frame.json` every call with its arguments. Whatever else the demo computes on the CPU is here as \
         its results: each pass names the Rust to read.\n\n{params}\n",
        escape(config.entry.info.id),
        config.size.width,
        config.size.height,
        export.capture.moment.time,
        escape(&export.capture.gpu.adapter().name),
        what_it_follows(export),
    )
}

fn data_section(data: &[Described]) -> String {
    let list = |members: &[Member]| {
        let members = members.iter().map(|member| {
            format!(
                "{} at {} ({})",
                member.name, member.offset, member.type_name
            )
        });
        members.collect::<Vec<_>>().join(", ")
    };
    let row = |Described {
                   file,
                   elements,
                   layout,
                   ..
               }: &Described| {
        let mut text = layout.element.replace('`', "");
        if !layout.members.is_empty() {
            text += &format!(": {}", list(&layout.members));
        }
        if layout.header_bytes > 0 {
            text += &format!(
                "; the first follows {} bytes with {}",
                layout.header_bytes,
                list(&layout.header)
            );
        }
        [
            file.clone(),
            elements.to_string(),
            layout.element_bytes.to_string(),
            text,
        ]
    };
    match table(
        ["File", "Elements", "Bytes each", "An element"],
        data.iter().map(row),
    ) {
        rows if rows.is_empty() => rows,
        rows => format!(
            "## Data\n\nWhat the buffers and images hold when the first frame begins, little-endian. A buffer is zero past the \
             end of its file. `NAME.K.bin` is what the CPU wrote for frame K. Only the members that a shader reads are listed.\n\n{rows}\n"
        ),
    }
}

pub fn readme(export: &Export) -> String {
    let Export {
        capture,
        plan,
        sources,
        ..
    } = export;
    // A simulation may not step in every frame.
    let logs = capture.frames.iter().map(|frame| &frame.log).enumerate();
    let fullest = logs.rev().max_by_key(|(_, log)| log.commands.len());
    let (frame, log) = fullest.unwrap_or((0, &capture.frames[0].log));
    let passes = passes(&log.commands);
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
        "{}\n{}## Features needed\n\nVulkan 1.3, with `synchronization2`{features}.\n\n\
         ## Data flow\n\nRounded boxes are images and buffers; arrows show which pass writes and reads them.\n\n{}\n\
         ## Resources\n\n{}\n{}\n{}## Passes and barriers, in order\n\n",
        own_text(export),
        how_to_use(export),
        diagram::mermaid(&passes),
        table(["Image", "Format and size", "Usage"], images),
        table(["Buffer", "Bytes", "Usage", "Memory"], buffers),
        data_section(export.data),
    );
    if capture.frames.len() > 1 {
        text += &format!("These are of frame {frame}.\n\n");
    }
    if export.style.dynamic_rendering {
        text += "These are the demo's render passes. The C has `vkCmdBeginRendering` and barriers in their place.\n\n";
    }
    let mut next = 0;
    for (name, commands) in passes {
        let scope_commands = usize::from(name.is_some());
        let whole = &log.sites[next..next + commands.len() + 2 * scope_commands];
        next += whole.len();
        let site = whole
            .iter()
            .find(|site| sources.has(site))
            .unwrap_or(&whole[0]);
        let sites = &whole[scope_commands..];
        let comments = if sites[0] == whole[0] {
            Vec::new()
        } else {
            sources.comments(whole[0])
        };
        text += &format!(
            "### {}\n\nRecorded by {}.\n\n{}{}\n",
            escape(name.unwrap_or("Between passes")),
            sources.describe(site),
            listing(
                comments
                    .iter()
                    .map(|comment| format!("// {comment}"))
                    .collect()
            ),
            command_listing(commands, sites, sources)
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
