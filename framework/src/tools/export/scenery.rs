//! Tells the scenery from the technique, so that a host can draw its own in its place.

use super::commands::{Log, split_scope};
use crate::gpu::{DrawKind, Pipeline, log::Command};
use ash::vk;
use std::{collections::HashMap, ops::Range};

/// The scope in which stages and demos draw their scenery.
const SETTING: &str = "setting";
/// The folders of Rust that holds only scenery.
const SCENERY_FOLDERS: [&str; 2] = ["stages", "art"];

/// Whether the scope `name`, which lies in a render pass and holds the commands `within`, is
/// scenery.
pub fn is_scenery(name: &str, log: Log, within: Range<usize>) -> bool {
    let stays_in_subpass = !log.commands[within.clone()]
        .iter()
        .any(|command| matches!(command, Command::NextSubpass | Command::EndRenderPass));
    let is_all_scenery = log.sites[within.start - 1..within.end].iter().all(|site| {
        let mut folders = site
            .file()
            .rsplit(['/', '\\'])
            .take_while(|&folder| folder != "demos");
        folders.any(|folder| SCENERY_FOLDERS.contains(&folder))
    });
    stays_in_subpass && (name == SETTING || is_all_scenery)
}

/// A part of a command buffer's state.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    Pipeline,
    Set(u32),
    PushConstants,
    Vertices(u32),
    Indices,
    Dynamic(vk::DynamicState),
}

fn state_set_by(command: &Command) -> Option<State> {
    Some(match command {
        Command::BindPipeline(pipeline) if pipeline.graphics.is_some() => State::Pipeline,
        Command::BindSet(pipeline, index, ..) if pipeline.graphics.is_some() => State::Set(*index),
        Command::PushConstants(..) => State::PushConstants,
        Command::BindVertexBuffer(binding, ..) => State::Vertices(*binding),
        Command::BindIndexBuffer(..) => State::Indices,
        Command::SetViewport(_) => State::Dynamic(vk::DynamicState::VIEWPORT),
        Command::SetScissor(_) => State::Dynamic(vk::DynamicState::SCISSOR),
        Command::SetStencilReference(_) => State::Dynamic(vk::DynamicState::STENCIL_REFERENCE),
        Command::SetDepthBias(..) => State::Dynamic(vk::DynamicState::DEPTH_BIAS),
        _ => return None,
    })
}

/// Nothing, unless `command` draws.
fn state_read_by(command: &Command, pipeline: &Pipeline) -> Vec<State> {
    let is_indexed = match command {
        Command::Draw(..) | Command::DrawMeshTasks(_) => false,
        Command::DrawIndexed(..) => true,
        Command::DrawIndirect(draw) => draw.kind == DrawKind::Indexed,
        _ => return Vec::new(),
    };
    let program = &pipeline.program;
    let mut read = vec![State::Pipeline];
    read.extend((0..program.sets.len() as u32).map(State::Set));
    read.extend(program.push_constants.map(|_| State::PushConstants));
    read.extend(is_indexed.then_some(State::Indices));
    if let Some(state) = &pipeline.graphics {
        read.extend(
            state
                .bindings
                .iter()
                .map(|binding| State::Vertices(binding.binding)),
        );
        read.extend(state.dynamic_state.iter().copied().map(State::Dynamic));
    }
    read
}

/// The commands before `end`, where some scenery ends, whose state the technique's later draws
/// still use. Repeating them lets the scenery bind anything, or nothing.
pub fn bindings_needed_after(log: Log, end: usize) -> Vec<usize> {
    let mut inherited = HashMap::new();
    let mut pipeline = None;
    let mut needed = Vec::new();
    for (index, command) in log.commands.iter().enumerate() {
        if let Command::BindPipeline(bound) = command
            && bound.graphics.is_some()
        {
            pipeline = Some(bound);
        }
        if index < end {
            inherited.extend(state_set_by(command).map(|state| (state, index)));
            continue;
        }
        if let Command::BeginScope(name) = command {
            let (within, _) = split_scope(&log.commands[index + 1..]);
            // The next scenery is followed by its own repeats.
            if !within.is_empty() && is_scenery(name, log, index + 1..index + 1 + within.len()) {
                break;
            }
        }
        if let Some(state) = state_set_by(command) {
            inherited.remove(&state);
        }
        let read = pipeline.map(|pipeline| state_read_by(command, pipeline));
        needed.extend(
            read.iter()
                .flatten()
                .filter_map(|state| inherited.remove(state)),
        );
    }
    needed.sort_unstable();
    needed
}
