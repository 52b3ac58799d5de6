//! A frame's scopes along its time, and the times of the last frames.

use super::{
    actions::Action,
    stage::{HISTORY_FRAMES, Stage},
    theme,
};
use crate::{
    gpu::Timings,
    tools::{frame::steps::StepName, measure::figures::significant},
};
use egui::{Align2, FontId, Rect, Sense, Ui, pos2, vec2};

/// A click on a bar picks its scope.
pub fn timeline(ui: &mut Ui, stage: &Stage, timings: &Timings, actions: &mut Vec<Action>) {
    const ROW: f32 = 20.0;
    let rows = timings
        .scopes
        .iter()
        .map(|scope| scope.depth + 1)
        // Room for two, so that little moves when a simulation's steps come and go.
        .fold(2, u32::max);
    let (rect, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), ROW * rows as f32),
        Sense::click(),
    );
    ui.painter().rect_filled(rect, 3.0, theme::SUNKEN);
    let x_at = |ms: f64| rect.left() + rect.width() * (ms / timings.frame_ms.max(1e-9)) as f32;
    let mut color = theme::FAINT;
    let mut paths: Vec<Vec<&'static str>> = Vec::new();
    for scope in &timings.scopes {
        let mut path = paths.last().cloned().unwrap_or_default();
        path.truncate(scope.depth as usize);
        path.push(scope.name);
        if scope.depth == 0 {
            color = theme::series(
                stage
                    .history
                    .children
                    .iter()
                    .position(|pass| pass.name == scope.name)
                    .unwrap_or_default(),
            );
        }
        let top = rect.top() + ROW * scope.depth as f32;
        let bar = Rect::from_min_max(
            pos2(x_at(scope.start_ms), top),
            pos2(x_at(scope.start_ms + scope.duration_ms), top + ROW - 1.0),
        );
        ui.painter().rect_filled(
            bar,
            2.0,
            color.gamma_multiply(if scope.depth == 0 { 0.8 } else { 0.55 }),
        );
        ui.painter_at(bar).text(
            bar.left_center() + vec2(4.0, 0.0),
            Align2::LEFT_CENTER,
            scope.name,
            FontId::proportional(11.5),
            theme::BRIGHT,
        );
        if response.hover_pos().is_some_and(|at| bar.contains(at)) {
            if response.clicked() {
                let earlier = paths.iter().filter(|other| **other == path).count();
                actions.push(Action::PickStep(StepName::of_scope(path.clone(), earlier)));
            }
            ui.ctx().set_cursor_icon(egui::CursorIcon::PointingHand);
            response.clone().on_hover_text_at_pointer(format!(
                "{}: {} ms, from {} ms",
                scope.name,
                significant(scope.duration_ms),
                significant(scope.start_ms)
            ));
        }
        paths.push(path);
    }
}

pub fn history(ui: &mut Ui, stage: &Stage) {
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 80.0), Sense::hover());
    let painter = ui.painter_at(rect);
    let frames = &stage.history.samples;
    painter.rect_filled(rect, 3.0, theme::SUNKEN);
    let most = frames.iter().copied().fold(1e-6, f64::max);
    let width = rect.width() / HISTORY_FRAMES as f32;
    for frame in 0..frames.len() {
        let left = rect.right() - width * (frames.len() - frame) as f32;
        let mut bottom = rect.bottom();
        for (index, pass) in stage.history.children.iter().enumerate() {
            let top = bottom - (rect.height() - 16.0) * (pass.samples[frame] / most) as f32;
            painter.rect_filled(
                Rect::from_min_max(pos2(left, top), pos2(left + width - 0.5, bottom)),
                0.0,
                theme::series(index),
            );
            bottom = top;
        }
    }
    painter.text(
        rect.min + vec2(5.0, 2.0),
        Align2::LEFT_TOP,
        format!("{} ms", significant(most)),
        FontId::proportional(11.0),
        theme::FAINT,
    );
}
