//! The inspector's view of one frame: a timeline, a history, and every command.

use super::{
    stage::{HISTORY_FRAMES, Stage},
    theme,
};
use crate::{
    gpu::{Counters, Description, Timings, log::Command},
    tools::measure::figures::significant,
};
use egui::{Align2, CollapsingHeader, FontId, Rect, RichText, ScrollArea, Sense, Ui, pos2, vec2};

fn timeline(ui: &mut Ui, stage: &Stage, timings: &Timings) {
    const ROW: f32 = 20.0;
    let rows = timings
        .scopes
        .iter()
        .map(|scope| scope.depth + 1)
        .max()
        .unwrap_or(1);
    let (rect, response) = ui.allocate_exact_size(
        vec2(ui.available_width(), ROW * rows as f32),
        Sense::hover(),
    );
    ui.painter().rect_filled(rect, 3.0, theme::SUNKEN);
    let x_at = |ms: f64| rect.left() + rect.width() * (ms / timings.frame_ms.max(1e-9)) as f32;
    let mut color = theme::FAINT;
    for scope in &timings.scopes {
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
            response.clone().on_hover_text_at_pointer(format!(
                "{}: {} ms, from {} ms",
                scope.name,
                significant(scope.duration_ms),
                significant(scope.start_ms)
            ));
        }
    }
}

fn history(ui: &mut Ui, stage: &Stage) {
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

/// Splits the commands that follow a scope's start into its contents and what comes after it.
fn split_scope(commands: &[Command]) -> (&[Command], &[Command]) {
    let mut depth = 1;
    let ends = |command: &Command| {
        depth += i32::from(matches!(command, Command::BeginScope(_)))
            - i32::from(matches!(command, Command::EndScope));
        depth == 0
    };
    commands.split_at(commands.iter().position(ends).unwrap_or(commands.len()))
}

fn command_tree(ui: &mut Ui, mut commands: &[Command], is_top: bool) {
    /// Thousands of draws would bury the rest, and slow the window.
    const MOST_SHOWN: usize = 200;
    for row in 0..MOST_SHOWN {
        let Some(command) = commands.split_off_first() else {
            return;
        };
        let Some(Description { title, details }) = command.describe() else {
            continue;
        };
        if let Command::BeginScope(_) = command {
            let (inner, mut counters);
            (inner, commands) = split_scope(commands);
            counters = Counters::default();
            for command in inner.iter() {
                counters.add(command);
            }
            let work = match (counters.draws, counters.dispatches) {
                (0, 0) => String::new(),
                (1, 0) => "  ·  1 draw".into(),
                (0, 1) => "  ·  1 dispatch".into(),
                (draws, 0) => format!("  ·  {draws} draws"),
                (0, dispatches) => format!("  ·  {dispatches} dispatches"),
                (draws, dispatches) => format!("  ·  {} draws and dispatches", draws + dispatches),
            };
            let text = RichText::new(format!("{title}{work}")).color(theme::BRIGHT);
            CollapsingHeader::new(text)
                .id_salt((row, title))
                .default_open(is_top && row < 3)
                .show(ui, |ui| command_tree(ui, inner, false));
        } else if details.is_empty() {
            ui.monospace(format!("   {title}"));
        } else {
            let header =
                CollapsingHeader::new(RichText::new(&title).monospace()).id_salt((row, &title));
            header
                .default_open(matches!(
                    command,
                    Command::BeginRenderPass(..) | Command::Barriers(_)
                ))
                .show(ui, |ui| {
                    for detail in details.iter().take(MOST_SHOWN) {
                        _ = ui.label(RichText::new(detail).monospace().size(10.5).weak());
                    }
                });
        }
    }
    if !commands.is_empty() {
        ui.weak(format!("and {} more commands", commands.len()));
    }
}

pub fn show(ui: &mut Ui, stage: &Stage) {
    let Some(session) = &stage.session else {
        return;
    };
    theme::caption(ui, "Timeline");
    timeline(ui, stage, session.timings());
    theme::caption(ui, "History");
    history(ui, stage);
    theme::caption(ui, "Commands");
    let Counters {
        render_passes,
        draws,
        dispatches,
        barriers,
        pipeline_binds,
        uploaded_bytes,
        ..
    } = stage.log.counters();
    ui.weak(format!(
        "Passes {render_passes}, draws {draws}, dispatches {dispatches}, barriers {barriers}, pipeline binds {pipeline_binds}, \
         bytes uploaded {uploaded_bytes}"
    ));
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        ui.spacing_mut().interact_size.y = 16.0;
        ui.push_id(stage.config.entry.info.id, |ui| {
            command_tree(ui, &stage.log.commands, true)
        });
    });
}
