//! Which pass writes and reads what, as a Mermaid flowchart.

use crate::gpu::{log::Command, written_storage};
use ash::vk::DescriptorType as Type;
use std::collections::BTreeSet;

/// Adds each image and buffer that `commands` touch, and whether they may write it.
fn add_uses<'a>(commands: &'a [Command], uses: &mut BTreeSet<(&'a str, bool)>) {
    // Reflection is slow, and a frame may bind one set thousands of times.
    let mut bound = BTreeSet::new();
    for command in commands {
        match command {
            Command::BeginRenderPass(framebuffer, ..) => {
                uses.extend(
                    framebuffer
                        .attachments
                        .iter()
                        .map(|view| (view.image.name.as_str(), true)),
                );
            }
            Command::BindSet(pipeline, index, set, _)
                if bound.insert((pipeline.handle, set.handle)) =>
            {
                let written: Vec<_> = pipeline
                    .program
                    .shaders
                    .iter()
                    .flat_map(written_storage)
                    .flatten()
                    .collect();
                for binding in &set.bindings {
                    let is_written = written.contains(&(*index, binding.index));
                    let is_data = !matches!(
                        binding.kind,
                        Type::SAMPLER | Type::UNIFORM_BUFFER | Type::UNIFORM_BUFFER_DYNAMIC
                    );
                    if is_data {
                        uses.extend(
                            binding
                                .resources
                                .iter()
                                .map(|resource| (resource.name(), is_written)),
                        );
                    }
                }
            }
            Command::DrawIndirect(draw) => {
                uses.insert((&draw.buffer.name, false));
                uses.extend(
                    draw.count
                        .iter()
                        .map(|(counter, _)| (&*counter.name, false)),
                );
            }
            Command::DispatchIndirect(buffer, _) => _ = uses.insert((&buffer.name, false)),
            Command::BuildAccelerationStructure(structure, ..) => {
                uses.insert((&structure.name, true));
                uses.extend(
                    structure
                        .geometries
                        .iter()
                        .map(|geometry| (&*geometry.buffer.name, false)),
                );
            }
            Command::ExecuteCommands(secondary) => add_uses(&secondary.commands, uses),
            Command::ClearImage(image, ..) => _ = uses.insert((&image.name, true)),
            Command::FillBuffer(buffer, _) | Command::CopyQueries(_, _, buffer, _) => {
                _ = uses.insert((&buffer.name, true))
            }
            Command::CopyImage(src, dst, _) | Command::BlitImage(src, dst, ..) => {
                uses.extend([(&*src.name, false), (&*dst.name, true)])
            }
            Command::CopyBuffer(src, dst, _) => {
                uses.extend([(&*src.name, false), (&*dst.name, true)])
            }
            Command::CopyBufferToImage(src, dst, _) => {
                uses.extend([(&*src.name, false), (&*dst.name, true)])
            }
            Command::CopyImageToBuffer(src, dst, _) => {
                uses.extend([(&*src.name, false), (&*dst.name, true)])
            }
            _ => {}
        }
    }
}

pub fn mermaid(passes: &[(Option<&'static str>, &[Command])]) -> String {
    let mut nodes = Vec::new();
    let mut node = |name: &str, is_pass: bool| {
        let plain = |c: char| {
            if c.is_alphanumeric() || " -".contains(c) {
                c.to_string()
            } else {
                format!("#{};", c as u32)
            }
        };
        let label: String = name.chars().map(plain).collect();
        let shape = if is_pass {
            format!("[\"{label}\"]")
        } else {
            format!("([\"{label}\"])")
        };
        nodes
            .iter()
            .position(|known| *known == shape)
            .unwrap_or_else(|| {
                nodes.push(shape);
                nodes.len() - 1
            })
    };
    let mut arrows = BTreeSet::new();
    for (name, commands) in passes
        .iter()
        .filter_map(|(name, commands)| Some(((*name)?, commands)))
    {
        let pass = node(name, true);
        let mut uses = BTreeSet::new();
        add_uses(commands, &mut uses);
        for (name, is_written) in uses {
            let resource = node(name, false);
            arrows.insert(if is_written {
                (pass, resource)
            } else {
                (resource, pass)
            });
        }
    }
    let nodes = nodes
        .iter()
        .enumerate()
        .map(|(index, shape)| format!("    n{index}{shape}\n"));
    let arrows = arrows
        .iter()
        .map(|(from, to)| format!("    n{from} --> n{to}\n"));
    format!(
        "```mermaid\nflowchart LR\n{}```\n",
        nodes.chain(arrows).collect::<String>()
    )
}
