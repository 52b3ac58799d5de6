//! The demo's shaders, which can be edited live, and its Rust.

use super::{actions::Action, cost_panel::CostPanel, stage::Stage, theme};
use crate::{
    gpu::log::Site,
    runner::Entry,
    tools::{
        highlight,
        rust_sources::{self, Source},
    },
};
use anyhow::{Context, Result};
use egui::{
    Align2, Color32, ComboBox, FontId, Rect, ScrollArea, TextBuffer, TextEdit, TextFormat,
    TextStyle, Ui, text::LayoutJob, vec2,
};
use std::time::Duration;
use vkfx_shaderc::{CompileError, Diagnostic};

/// Long enough that most half-typed words are never compiled.
const TYPING_PAUSE: Duration = Duration::from_millis(450);

struct Linked {
    path: &'static str,
    line: u32,
    needs_scrolling: bool,
}

#[derive(Default)]
pub struct SourcePanel {
    pub shader: String,
    rust: String,
    /// The line of `rust` that a link led to.
    linked: Option<Linked>,
    costs: CostPanel,
    /// All that the demo on show uses.
    rust_files: Vec<Source>,
}

/// Highlighted code with line numbers, and each fault at its line. Returns whether the user changed it.
fn code(
    ui: &mut Ui,
    path: &str,
    text: &mut dyn TextBuffer,
    faults: &[&Diagnostic],
    mut linked: Option<&mut Linked>,
) -> bool {
    const GUTTER: f32 = 32.0;
    let font = TextStyle::Monospace.resolve(ui.style());
    let mut layouter = |ui: &Ui, text: &dyn TextBuffer, _| {
        let mut job = LayoutJob::default();
        for (piece, class) in highlight::pieces(text.as_str()) {
            let [red, green, blue] = class.color();
            job.append(
                piece,
                0.0,
                TextFormat {
                    line_height: Some(16.0),
                    ..TextFormat::simple(font.clone(), Color32::from_rgb(red, green, blue))
                },
            );
        }
        ui.painter().layout_job(job)
    };
    let editor = |ui: &mut Ui| {
        let frame = egui::Frame::new().inner_margin(egui::Margin {
            left: GUTTER as i8,
            ..Default::default()
        });
        let output = TextEdit::multiline(text)
            .id_salt(path)
            .code_editor()
            .frame(frame)
            .desired_width(f32::INFINITY)
            .layouter(&mut layouter)
            .show(ui);
        for (line, row) in (1..).zip(&output.galley.rows) {
            let rect = row.rect().translate(output.galley_pos.to_vec2());
            let band = Rect::from_x_y_ranges(ui.clip_rect().x_range(), rect.y_range());
            if let Some(linked) = linked.as_mut().filter(|linked| linked.line == line) {
                ui.painter()
                    .rect_filled(band, 0.0, theme::ACCENT.gamma_multiply(0.22));
                if std::mem::take(&mut linked.needs_scrolling) {
                    let at_once = egui::style::ScrollAnimation::none();
                    ui.scroll_to_rect_animation(band, Some(egui::Align::Center), at_once);
                    ui.ctx().request_repaint();
                }
            }
            if !ui.clip_rect().y_range().intersects(rect.y_range()) {
                continue;
            }
            let fault = faults.iter().find(|fault| fault.line == Some(line));
            let color = if fault.is_some() {
                theme::ERROR
            } else {
                theme::FAINT.gamma_multiply(0.6)
            };
            ui.painter().text(
                rect.left_top() - vec2(9.0, 0.0),
                Align2::RIGHT_TOP,
                line,
                font.clone(),
                color,
            );
            if let Some(fault) = fault {
                ui.painter()
                    .rect_filled(band, 0.0, theme::ERROR.gamma_multiply(0.22));
                ui.painter().text(
                    rect.right_top() + vec2(14.0, 0.0),
                    Align2::LEFT_TOP,
                    &fault.message,
                    FontId::proportional(12.0),
                    theme::ERROR,
                );
            }
        }
        output.response.changed()
    };
    ScrollArea::both()
        .id_salt(path)
        .auto_shrink(false)
        .show(ui, editor)
        .inner
}

fn pick_file(ui: &mut Ui, chosen: &mut String, paths: &[String], label: impl Fn(&str) -> String) {
    if !paths.contains(chosen) {
        *chosen = paths.first().cloned().unwrap_or_default();
    }
    ComboBox::from_id_salt("file")
        .width(220.0)
        .height(500.0)
        .selected_text(label(chosen))
        .show_ui(ui, |ui| {
            for path in paths.iter() {
                ui.selectable_value(chosen, path.clone(), label(path));
            }
        });
}

impl SourcePanel {
    pub fn show_shaders(&mut self, ui: &mut Ui, stage: &mut Stage, actions: &mut Vec<Action>) {
        CostPanel::begin_capturing(stage);
        let library = &stage.config.shaders;
        let own = format!("{}/", stage.config.entry.folder());
        let faults = stage
            .error
            .as_ref()
            .and_then(|error| error.downcast_ref::<CompileError>())
            .map_or(&[][..], |error| &error.0);
        let used = stage
            .chosen_session()
            .map(|session| session.shaders_used())
            .unwrap_or_default();
        let mut paths = stage.config.shader_files(&used);
        // An outside effect's faults name its files on disk.
        let in_library = |fault: &Diagnostic| {
            let on_disk = |path: &&String| {
                stage.config.entry.file_on_disk(path) == Some(fault.path.clone().into())
            };
            let path = paths.iter().find(on_disk).unwrap_or(&fault.path).clone();
            Diagnostic {
                path,
                ..fault.clone()
            }
        };
        let faults: Vec<_> = faults.iter().map(in_library).collect();
        let elsewhere: Vec<_> = library
            .edits
            .keys()
            .chain(faults.iter().map(|fault| &fault.path))
            .filter(|path| !paths.contains(path))
            .cloned()
            .collect();
        paths.extend(elsewhere);
        paths.dedup();

        if !paths.contains(&self.shader) {
            // The longest of the demo's own files most likely holds the technique.
            let length = |path: &&String| library.source(path).map_or(0, |text| text.len());
            self.shader = paths
                .iter()
                .filter(|path| path.starts_with(&own))
                .max_by_key(length)
                .cloned()
                .unwrap_or_default();
        }

        let mut reverted = false;
        ui.horizontal_wrapped(|ui| {
            let label = |path: &str| {
                format!(
                    "{}{}",
                    path.strip_prefix(&own).unwrap_or(path),
                    if library.edits.contains_key(path) {
                        " •"
                    } else {
                        ""
                    }
                )
            };
            pick_file(ui, &mut self.shader, &paths, label);
            if library.edits.is_empty() {
                let hint = egui::RichText::new("Type, and the picture follows").weak();
                ui.add(egui::Label::new(hint).truncate());
            } else if ui
                .button("Save")
                .on_hover_text("Save every edited shader (Ctrl+S)")
                .clicked()
            {
                actions.push(Action::SaveEdits);
            }
            reverted = library.edits.contains_key(&self.shader) && ui.button("Revert").clicked();
        });
        let path = &self.shader;
        self.costs.show(ui, stage, path);
        let faults: Vec<_> = faults.iter().filter(|fault| fault.path == *path).collect();
        if let Some(Some(generated)) = used.get(path) {
            code(ui, path, &mut generated.as_str(), &faults, None);
            return;
        }
        let mut text = library.source(path).unwrap_or_default();
        if code(ui, path, &mut text, &faults, None) || reverted {
            let library = &mut stage.config.shaders;
            library.edits.remove(path);
            if !reverted && library.saved_source(path).as_ref() != Some(&text) {
                library.edit(path, text);
            }
            stage.rebuild_after(TYPING_PAUSE);
        }
    }

    /// Goes to the line that recorded a command.
    pub fn reveal(&mut self, entry: &Entry, site: Site) -> Result<()> {
        self.rust_files = rust_sources::of(entry);
        let (file, line) = (site.file().replace('\\', "/"), site.line());
        // Every outside effect runs one file of the framework, which is listed as its own.
        let mut sources = self.rust_files.iter();
        let found = sources.find(|source| file.ends_with(source.path) || entry.outside.is_some());
        let path = found
            .with_context(|| format!("it was recorded outside the demo, at {file}:{line}"))?
            .path;
        self.rust = path.into();
        self.linked = Some(Linked {
            path,
            line,
            needs_scrolling: true,
        });
        Ok(())
    }

    pub fn show_rust(&mut self, ui: &mut Ui, entry: &Entry) {
        let own = format!("demos/{}/", entry.folder());
        if !self
            .rust_files
            .first()
            .is_some_and(|first| first.path.starts_with(&own))
        {
            self.rust_files = rust_sources::of(entry);
        }
        let sources = &self.rust_files;
        let paths: Vec<_> = sources
            .iter()
            .map(|source| source.path.to_owned())
            .collect();
        pick_file(ui, &mut self.rust, &paths, |path| {
            path.strip_prefix(&own).unwrap_or(path).into()
        });
        if let Some(&Source { path, mut text }) =
            sources.iter().find(|source| source.path == self.rust)
        {
            let linked = self.linked.as_mut().filter(|linked| linked.path == path);
            code(ui, path, &mut text, &[], linked);
        }
    }
}
