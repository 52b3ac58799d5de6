//! Above the shader that is being edited: its figures from `analyze`, and what the edits changed.

use super::{stage::Stage, theme};
use crate::{
    gpu::{Capture, CompiledPipeline},
    runner::Session,
    tools::analyze::costs::{self, built_in_pipelines, headlines, stages, value_text},
};
use egui::{Label, RichText, ScrollArea, Ui, vec2};
use std::time::Duration;

#[derive(Default)]
pub struct CostPanel {
    /// The pipelines without edits, and the settings that they were made with.
    built_in: Vec<CompiledPipeline>,
    built_in_settings: Option<String>,
}

fn figures(ui: &mut Ui, pipeline: &str, stage: &costs::Stage) {
    let small = |text: String| RichText::new(text).size(12.0);
    ui.spacing_mut().interact_size.y = 15.0;
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(10.0, 0.0);
        ui.label(small(format!("{pipeline}, {}:", stage.executable.name)).color(theme::ACCENT));
        for statistic in headlines(stage.executable) {
            let change = stage.change_text(statistic);
            let (suffix, color) = match change {
                Some(change) => (format!(" ({change})"), theme::NOTE),
                None => (String::new(), theme::TEXT),
            };
            let text = format!("{} {}{suffix}", statistic.name, value_text(statistic));
            ui.add(Label::new(small(text).color(color)).extend())
                .on_hover_text(&statistic.description);
        }
    });
}

impl CostPanel {
    /// Capturing can slow a demo's start, so it begins only when someone first looks.
    pub fn begin_capturing(stage: &mut Stage) {
        if stage.gpu.has(Capture::FEATURE) && stage.gpu.capture() == Capture::Nothing {
            stage.gpu.set_capture(Capture::Statistics);
            stage.rebuild_after(Duration::ZERO);
        }
    }

    /// Makes the demo once more without the edits, whenever what it is made from has changed.
    fn update_built_in(&mut self, session: &Session) {
        let config = session.config();
        if config.shaders.edits.is_empty() && !config.shaders.folder_has_any() {
            *self = Self::default();
            return;
        }
        let rebuilding = config.params().filter(|(param, _)| param.rebuilds);
        let values: Vec<_> = rebuilding.map(|(_, value)| value).collect();
        let model = config.inputs.model.as_ref().map(std::sync::Arc::as_ptr);
        let id = config.entry.info.id;
        let settings = Some(format!("{id} {values:?} {model:?} {}", config.wireframe));
        if self.built_in_settings != settings {
            // If that fails, the figures are still right; they only have no change beside them.
            self.built_in = built_in_pipelines(session.gpu(), config).unwrap_or_default();
            self.built_in_settings = settings;
        }
    }

    /// Shows each stage that is compiled from the file at `path`, or that includes it.
    pub fn show(&mut self, ui: &mut Ui, stage: &Stage, path: &str) {
        if !stage.gpu.has(Capture::FEATURE) {
            let text = "This driver has no shader statistics; scripts/on-chip gives a real chip's";
            ui.label(RichText::new(text).small().weak())
                .on_hover_text("They come from VK_KHR_pipeline_executable_properties");
            return;
        }
        let Some(session) = &stage.session else {
            return;
        };
        self.update_built_in(session);
        let library = &session.config().shaders;
        let uses_file = |shader: &String| {
            let files = library.dependencies(shader);
            shader == path || files.iter().any(|file| file == path)
        };
        let pipelines = session.compiled_pipelines();
        let area = ScrollArea::vertical().id_salt("costs").max_height(96.0);
        area.show(ui, |ui| {
            for (index, pipeline) in pipelines.iter().enumerate() {
                for compiled in stages(pipelines, index, &self.built_in) {
                    if compiled.executable.shaders.iter().any(uses_file) {
                        figures(ui, &pipeline.name, &compiled);
                    }
                }
            }
        });
    }
}
