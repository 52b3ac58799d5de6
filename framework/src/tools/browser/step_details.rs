//! What the picked step was given: its state, its images, and its values by name.

use super::{actions::Action, image_panel::ImageName, stage::Stage, texels::Thumbnails, theme};
use crate::{
    gpu::{
        BlockLayout, Bound, Buffer, FieldLayout, Image, MemoryLocation, Pipeline, Resource, Scalar,
        Subresource, log::Command,
    },
    tools::frame::stepper::Stop,
};
use ash::vk;
use bytemuck::pod_read_unaligned;
use egui::{Grid, Label, RichText, Ui, vec2};

/// A descriptor array may have thousands of images, and a uniform array as many values.
const MOST_ELEMENTS: usize = 8;
const MOST_SCALARS: usize = 32;

/// Four to a line, so that each line of a matrix is a column.
fn field_text(field: &FieldLayout, block: &[u8]) -> String {
    let number = |bytes: &[u8]| match field.scalar {
        Scalar::Float => match pod_read_unaligned::<f32>(bytes) {
            value if value == 0.0 || (1e-3..1e5).contains(&value.abs()) => format!("{value:9.4}"),
            value => format!("{value:9.2e}"),
        },
        Scalar::Int => format!("{:9}", pod_read_unaligned::<i32>(bytes)),
        Scalar::Uint => format!("{:9}", pod_read_unaligned::<u32>(bytes)),
        Scalar::Address => format!("{:#x}", pod_read_unaligned::<u64>(bytes)),
    };
    let bytes = block
        .get(field.offset..field.offset + field.size)
        .unwrap_or_default();
    let scalars = bytes.chunks_exact(field.scalar.bytes());
    let left_out = scalars.len().saturating_sub(MOST_SCALARS);
    let numbers: Vec<_> = scalars.take(MOST_SCALARS).map(number).collect();
    let mut lines: Vec<_> = numbers.chunks(4).map(|line| line.join(" ")).collect();
    lines.extend((left_out > 0).then(|| format!("and {left_out} more")));
    lines.join("\n")
}

fn block(ui: &mut Ui, title: &str, layout: &BlockLayout, bytes: &[u8]) {
    heading(ui, &format!("{title}: {}", layout.name));
    Grid::new(title)
        .num_columns(2)
        .min_row_height(14.0)
        .min_col_width(90.0)
        .spacing([8.0, 5.0])
        .striped(true)
        .show(ui, |ui| {
            for field in layout.fields {
                ui.label(RichText::new(field.name).monospace().color(theme::BRIGHT));
                ui.add(Label::new(RichText::new(field_text(field, bytes)).monospace()).extend());
                ui.end_row();
            }
        });
}

fn heading(ui: &mut Ui, text: &str) {
    ui.add_space(5.0);
    ui.label(RichText::new(text).size(12.0).color(theme::NOTE));
}

fn lines(ui: &mut Ui, lines: impl IntoIterator<Item = String>) {
    for line in lines {
        ui.add(Label::new(RichText::new(line).monospace().size(10.5)).wrap());
    }
}

/// The dynamic state and the buffers that a draw uses.
fn draw_state(bound: &Bound, pipeline: &Pipeline, command: &Command) -> Vec<String> {
    let Some(state) = &pipeline.graphics else {
        return Vec::new();
    };
    let is_dynamic = |kind| state.dynamic_state.contains(&kind);
    let mut commands = vec![
        Command::SetViewport(bound.viewport),
        Command::SetScissor(bound.scissor),
    ];
    if is_dynamic(vk::DynamicState::STENCIL_REFERENCE) {
        commands.push(Command::SetStencilReference(bound.stencil_reference));
    }
    if is_dynamic(vk::DynamicState::DEPTH_BIAS) {
        commands.push(Command::SetDepthBias(
            bound.depth_bias.0,
            bound.depth_bias.1,
        ));
    }
    for (&binding, (buffer, offset)) in bound.vertex_buffers.range(..state.bindings.len() as u32) {
        commands.push(Command::BindVertexBuffer(binding, buffer.clone(), *offset));
    }
    if let (Command::DrawIndexed(..), Some((buffer, offset, kind))) = (command, &bound.index_buffer)
    {
        commands.push(Command::BindIndexBuffer(buffer.clone(), *offset, *kind));
    }
    let titles = commands
        .iter()
        .filter_map(Command::describe)
        .map(|it| it.title);
    titles
        .map(|title| {
            title
                .split_once(' ')
                .map_or(title.clone(), |(_verb, rest)| rest.into())
        })
        .collect()
}

pub struct Details<'a> {
    pub stage: &'a Stage,
    pub thumbnails: &'a mut Thumbnails,
    pub actions: &'a mut Vec<Action>,
    /// The uniform buffers that are not mapped, as they were read for this version of the stage.
    pub read_back: &'a mut Vec<(u64, vk::Buffer, Vec<u8>)>,
}

impl Details<'_> {
    fn image(&mut self, ui: &mut Ui, image: &Image, slice: Subresource, captions: [String; 2]) {
        const SIZE: egui::Vec2 = vec2(104.0, 66.0);
        ui.allocate_ui_with_layout(
            SIZE + vec2(0.0, 32.0),
            egui::Layout::top_down(egui::Align::Min),
            |ui| {
                ui.set_width(SIZE.x);
                ui.spacing_mut().item_spacing.y = 0.0;
                let thumbnail = self.thumbnails.show(ui, self.stage, image, slice, SIZE);
                if thumbnail.on_hover_text(image.describe()).clicked() {
                    self.actions
                        .push(Action::ShowImage(ImageName::of(self.stage, image), slice));
                }
                for (caption, color) in captions.into_iter().zip([theme::ACCENT, theme::FAINT]) {
                    ui.add(Label::new(RichText::new(caption).small().color(color)).truncate());
                }
            },
        );
    }

    fn uniform_bytes(&mut self, buffer: &Buffer, offset: u32, size: usize) -> Vec<u8> {
        if buffer.location != MemoryLocation::GpuOnly
            && u64::from(offset) + size as u64 <= buffer.size
        {
            let mut bytes = vec![0; size];
            buffer.read(offset.into(), &mut bytes);
            return bytes;
        }
        let version = self.stage.version;
        self.read_back.retain(|(read_at, ..)| *read_at == version);
        if self
            .read_back
            .iter()
            .all(|(_, handle, _)| *handle != buffer.handle)
        {
            let session = self.stage.session.as_ref();
            let bytes = session.and_then(|session| session.gpu().read_buffer(buffer).ok());
            self.read_back
                .push((version, buffer.handle, bytes.unwrap_or_default()));
        }
        let known = self
            .read_back
            .iter()
            .filter(|(_, handle, _)| *handle == buffer.handle);
        known
            .flat_map(|(.., bytes)| bytes)
            .copied()
            .skip(offset as usize)
            .take(size)
            .collect()
    }

    fn shaders(&mut self, ui: &mut Ui, pipeline: &Pipeline) {
        ui.horizontal_wrapped(|ui| {
            ui.label(format!("Pipeline `{}`:", pipeline.name));
            for shader in &pipeline.program.shaders {
                let name = shader.path.rsplit('/').next().unwrap_or_default();
                if ui.link(name).on_hover_text(&shader.path).clicked() {
                    self.actions.push(Action::ShowShader(shader.path.clone()));
                }
            }
        });
    }

    fn shader_work(&mut self, ui: &mut Ui, bound: &Bound, command: &Command) -> Option<()> {
        let point = bound.point_of(command)?;
        let pipeline = point.pipeline.as_ref()?;
        self.shaders(ui, pipeline);
        // The first line names the shaders.
        lines(ui, pipeline.describe().into_iter().skip(1));
        lines(ui, draw_state(bound, pipeline, command));

        let (mut images, mut blocks, mut others) = (Vec::new(), Vec::new(), Vec::new());
        for used in point.used_bindings() {
            let place = format!(
                "set {}, binding {}",
                used.declared.set, used.declared.binding
            );
            let resources = &used.binding.resources;
            for resource in resources.iter().take(MOST_ELEMENTS) {
                match resource {
                    Resource::Image { view, .. } => images.push((view, used.declared)),
                    Resource::Buffer {
                        buffer,
                        block: Some(layout),
                        ..
                    } if used.binding.kind != vk::DescriptorType::STORAGE_BUFFER => {
                        blocks.push((
                            place.clone(),
                            layout,
                            self.uniform_bytes(buffer, used.offset, layout.size),
                        ));
                    }
                    _ => others.push(format!(
                        "{place}: {:?} `{}`",
                        used.binding.kind,
                        resource.name()
                    )),
                }
            }
            if resources.len() > MOST_ELEMENTS {
                others.push(format!(
                    "{place}: and {} more",
                    resources.len() - MOST_ELEMENTS
                ));
            }
        }
        lines(ui, others);
        if !images.is_empty() {
            heading(ui, "Bound images");
            ui.horizontal_wrapped(|ui| {
                for (view, declared) in images {
                    let slice = Subresource {
                        level: view.range.base_mip_level,
                        layer: view.range.base_array_layer,
                        stencil: view.range.aspect_mask == vk::ImageAspectFlags::STENCIL,
                        sample: 0,
                    };
                    let place = format!("{}.{} {}", declared.set, declared.binding, declared.name);
                    self.image(ui, &view.image, slice, [view.image.name.clone(), place]);
                }
            });
        }
        if let Some((_, layout)) = &pipeline.program.push_constants {
            block(ui, "Push constants", layout, &bound.push_constants);
        }
        for (index, (place, layout, bytes)) in blocks.into_iter().enumerate() {
            ui.push_id(index, |ui| {
                block(ui, &format!("Uniforms at {place}"), layout, &bytes)
            });
        }
        Some(())
    }

    pub fn show(&mut self, ui: &mut Ui, stop: &Stop) {
        let steps = &self.stage.steps;
        let (command, site) = (&steps.commands[stop.index], steps.sites[stop.index]);
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.spacing_mut().interact_size.y = 16.0;
        ui.horizontal_wrapped(|ui| {
            let title = command.describe().map(|it| it.title).unwrap_or_default();
            ui.label(RichText::new(title).color(theme::BRIGHT).size(14.0));
            let mut file: Vec<_> = site.file().rsplit(['/', '\\']).take(2).collect();
            file.reverse();
            let link = ui.link(format!("{}:{}", file.join("/"), site.line()));
            if link
                .on_hover_text("The Rust that recorded it (Ctrl+R)")
                .clicked()
            {
                self.actions.push(Action::ShowRust);
            }
        });
        if self.shader_work(ui, &stop.bound, command).is_none() {
            // A render pass's scope stands for the pass.
            let next = steps.commands.get(stop.index + 1).filter(|next| {
                matches!(
                    (command, next),
                    (Command::BeginScope(_), Command::BeginRenderPass(..))
                )
            });
            lines(
                ui,
                next.unwrap_or(command)
                    .describe()
                    .into_iter()
                    .flat_map(|it| it.details),
            );
        }
        if !stop.targets.is_empty() {
            heading(ui, "Attachments and written images");
            ui.horizontal_wrapped(|ui| {
                for target in &stop.targets {
                    let format = format!("{:?}", target.image.desc.format);
                    self.image(ui, &target.image, target.slice, [target.label(), format]);
                }
            });
        }
    }
}
