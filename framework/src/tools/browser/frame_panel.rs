//! The debugger's view of one frame: its timeline, its commands or diagram, and the picked step.

use super::{
    actions::Action, diagram_view, stage::Stage, step_details::Details, texels::Thumbnails, theme,
    timeline,
};
use crate::{
    gpu::{Counters, log::Command},
    tools::frame::{
        diagram::Diagram,
        steps::{Steps, is_work},
    },
};
use ash::vk;
use egui::{Align2, FontId, RichText, ScrollArea, Sense, Ui, vec2};
use std::rc::Rc;

const ROW_HEIGHT: f32 = 18.0;

#[derive(Clone, Copy, Default, PartialEq)]
enum View {
    #[default]
    Steps,
    Commands,
    Diagram,
    History,
}

#[derive(Default)]
pub struct FramePanel {
    view: View,
    /// With the steps that it shows.
    diagram: Option<(Rc<Steps>, Diagram)>,
    /// The step that the list last scrolled to, and how far it is scrolled.
    revealed: Option<usize>,
    scrolled: f32,
    read_back: Vec<(u64, vk::Buffer, Vec<u8>)>,
}

/// Whether it is more than a change of state.
fn is_step(command: &Command) -> bool {
    is_work(command)
        || matches!(
            command,
            Command::BeginScope(_)
                | Command::BeginRenderPass(..)
                | Command::NextSubpass
                | Command::Barriers(_)
                | Command::SubmitAndWait
        )
}

/// The pipeline that a draw or a dispatch runs with.
fn pipeline_name(steps: &Steps, index: usize) -> Option<&str> {
    let command = &steps.commands[index];
    let earlier = steps.commands[..index]
        .iter()
        .filter(|_| command.is_draw() || command.is_dispatch());
    earlier.rev().find_map(|earlier| match earlier {
        Command::BindPipeline(pipeline) if pipeline.graphics.is_some() == command.is_draw() => {
            Some(&*pipeline.name)
        }
        _ => None,
    })
}

fn row(ui: &mut Ui, steps: &Steps, index: usize, is_picked: bool) -> egui::Response {
    let (area, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
    let painter = ui.painter_at(area);
    if is_picked || response.hovered() {
        painter.rect_filled(
            area,
            3.0,
            if is_picked {
                theme::SELECTED
            } else {
                theme::RAISED
            },
        );
    }
    let command = &steps.commands[index];
    let (font, color) = match command {
        Command::BeginScope(_) => (FontId::proportional(13.0), theme::BRIGHT),
        _ if is_work(command) => (FontId::monospace(11.0), theme::TEXT),
        _ => (FontId::monospace(11.0), theme::FAINT),
    };
    let start = area.left_center() + vec2(5.0 + 13.0 * steps.ancestors(index).count() as f32, 0.0);
    let title = command.describe().map(|it| it.title).unwrap_or_default();
    let written = painter.text(start, Align2::LEFT_CENTER, title, font.clone(), color);
    if let Some(name) = pipeline_name(steps, index) {
        painter.text(
            written.right_center() + vec2(10.0, 0.0),
            Align2::LEFT_CENTER,
            name,
            font,
            theme::ACCENT,
        );
    }
    response
}

impl FramePanel {
    fn list(&mut self, ui: &mut Ui, stage: &Stage, height: f32, actions: &mut Vec<Action>) {
        let steps = &stage.steps;
        let is_listed = |&index: &usize| match &steps.commands[index] {
            Command::EndScope | Command::EndRenderPass => false,
            command => self.view == View::Commands || is_step(command),
        };
        let listed: Vec<_> = (0..steps.commands.len()).filter(is_listed).collect();
        let picked = stage.picked_index();
        let mut area = ScrollArea::vertical()
            .id_salt("steps")
            .max_height(height)
            .auto_shrink([false, true]);
        if std::mem::replace(&mut self.revealed, picked) != picked
            && let Some(position) = listed.iter().position(|&index| Some(index) == picked)
        {
            let top = position as f32 * ROW_HEIGHT;
            let offset = self
                .scrolled
                .min(top - ROW_HEIGHT)
                .max(top + 2.0 * ROW_HEIGHT - height);
            area = area.vertical_scroll_offset(offset.max(0.0));
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let shown = area.show_rows(ui, ROW_HEIGHT, listed.len(), |ui, range| {
            for &index in &listed[range] {
                if row(ui, steps, index, Some(index) == picked).clicked() {
                    actions.push(Action::PickStep(steps.name_of(index)));
                }
            }
        });
        self.scrolled = shown.state.offset.y;
    }

    fn diagram(&mut self, ui: &mut Ui, stage: &Stage, height: f32, actions: &mut Vec<Action>) {
        self.diagram
            .take_if(|(steps, _)| !Rc::ptr_eq(steps, &stage.steps));
        let (_, diagram) = self
            .diagram
            .get_or_insert_with(|| (stage.steps.clone(), Diagram::of(&stage.steps)));
        let area = ScrollArea::both()
            .id_salt("diagram")
            .max_height(height)
            .auto_shrink([false, true]);
        area.show(ui, |ui| diagram_view::show(ui, diagram, stage, actions));
    }

    /// Lets go of a frame that is no longer shown, and so of its demo.
    pub fn close(&mut self) {
        self.diagram = None;
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        stage: &Stage,
        thumbnails: &mut Thumbnails,
        actions: &mut Vec<Action>,
    ) {
        let Some(session) = stage.chosen_session() else {
            return self.close();
        };
        timeline::timeline(ui, stage, session.timings(), actions);
        ui.horizontal_wrapped(|ui| {
            let views = [
                (View::Steps, "Steps"),
                (View::Commands, "All commands"),
                (View::Diagram, "Diagram"),
                (View::History, "History"),
            ];
            for (view, name) in views {
                ui.selectable_value(&mut self.view, view, name);
            }
            if stage.picked.is_some() && ui.button("Whole frame").on_hover_text("Escape").clicked()
            {
                actions.push(Action::LeaveStep);
            }
        });
        if self.view != View::Diagram {
            self.close();
        }
        // The same with and without a pick, so that no row moves under the pointer.
        let share = if self.view == View::Diagram {
            0.62
        } else {
            0.38
        };
        let height = ui.available_height() * share;
        ui.scope(|ui| match self.view {
            View::Steps | View::Commands => self.list(ui, stage, height, actions),
            View::Diagram => self.diagram(ui, stage, height, actions),
            View::History => timeline::history(ui, stage),
        });
        ui.separator();
        let Some(stop) = stage.stop() else {
            let Counters {
                render_passes,
                draws,
                dispatches,
                barriers,
                pipeline_binds,
                uploaded_bytes,
                ..
            } = stage.steps.counters;
            ui.weak(format!(
                "Passes {render_passes}, draws {draws}, dispatches {dispatches}, barriers {barriers}, \
                 pipeline binds {pipeline_binds}, bytes uploaded {uploaded_bytes}"
            ));
            let hint = "Pick a pass or a draw to see the frame just after it. ↑ and ↓ step by draw, ← and → by pass.";
            ui.label(RichText::new(hint).color(theme::NOTE));
            return;
        };
        let mut details = Details {
            stage,
            thumbnails,
            actions,
            read_back: &mut self.read_back,
        };
        let width = ui.available_width() - 10.0;
        ScrollArea::both()
            .id_salt("details")
            .auto_shrink(false)
            .show(ui, |ui| {
                ui.set_max_width(width);
                details.show(ui, stop);
            });
    }
}
