//! The mouse and the keys.

use super::{actions::SHORTCUTS, theme};
use crate::{demo::Motion, runner::Entry};
use egui::{Grid, KeyboardShortcut, Modal, RichText, ScrollArea, Ui};

fn section(ui: &mut Ui, title: &str, rows: impl IntoIterator<Item = (String, String)>) {
    ui.add_space(8.0);
    theme::caption(ui, title);
    Grid::new(title)
        .num_columns(2)
        .min_col_width(130.0)
        .min_row_height(16.0)
        .show(ui, |ui| {
            for (keys, meaning) in rows {
                ui.label(RichText::new(keys).color(theme::ACCENT));
                ui.add(egui::Label::new(meaning).wrap());
                ui.end_row();
            }
        });
}

/// Returns whether the user closed it.
pub fn show(ctx: &egui::Context, entry: &Entry) -> bool {
    let flies = entry.info.camera.motion == Motion::Fly;
    let turn = if flies { "Look around" } else { "Orbit" };
    let mut mouse = entry.info.pointer.map_or(vec![("Drag", turn)], |own| {
        vec![("Drag", own), ("Ctrl+drag", turn)]
    });
    mouse.extend([
        ("Shift+drag", "Pan; so do the middle and right buttons"),
        ("Wheel", "Zoom"),
        ("Arrow keys", if flies { "Fly" } else { "Orbit" }),
        (
            "Arrow keys in Frame",
            "Step by draw (↑ ↓) or by pass (← →); Escape ends that",
        ),
        ("Right-click", "Parameters"),
        (
            "Drop a file",
            "Use it as the model, texture, environment or preset",
        ),
    ]);
    let own = SHORTCUTS.iter().map(|shortcut| {
        let keys = KeyboardShortcut::new(shortcut.modifiers, shortcut.key);
        (ctx.format_shortcut(&keys), shortcut.help.into())
    });
    let demo = entry.params.iter().filter_map(|param| {
        Some((
            param.key?.to_ascii_uppercase().to_string(),
            format!("{}: {}", param.name, param.help),
        ))
    });
    let modal =
        Modal::new("help".into()).frame(egui::Frame::popup(&ctx.global_style()).inner_margin(20.0));
    let shown = modal.show(ctx, |ui| {
        ui.set_width(560.0);
        ui.heading("Mouse and keys");
        let height = ctx.content_rect().height() - 120.0;
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .show(ui, |ui| {
                section(ui, &format!("{} (Shift goes back)", entry.info.title), demo);
                section(
                    ui,
                    "Camera",
                    mouse
                        .into_iter()
                        .map(|(keys, meaning)| (keys.into(), meaning.into())),
                );
                section(ui, "Browser", own);
            });
    });
    shown.should_close()
}
