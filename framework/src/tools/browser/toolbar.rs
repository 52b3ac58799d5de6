//! The bar of buttons at the top, and the status line at the bottom.

use super::{
    actions::{Action, Purpose},
    app::App,
    stage::Stage,
    theme,
};
use egui::{Align, Button, ComboBox, Label, Layout, RichText, Ui};

pub fn show(ui: &mut Ui, stage: &mut Stage, actions: &mut Vec<Action>) {
    let mut button = |ui: &mut Ui, text: &str, on: bool, hint: &str, action| {
        if ui
            .add(Button::new(text).selected(on))
            .on_hover_text(hint)
            .clicked()
        {
            actions.push(action);
        }
    };
    ui.horizontal_wrapped(|ui| {
        ui.label(RichText::new("vkfx").heading().color(theme::ACCENT));
        ui.add_space(8.0);
        ui.menu_button("File", |ui| {
            button(
                ui,
                "Load preset…",
                false,
                "Parameters and camera, from TOML",
                Action::Pick(Purpose::LoadPreset),
            );
            button(
                ui,
                "Save preset…",
                false,
                "Parameters and camera, as TOML",
                Action::Pick(Purpose::SavePreset),
            );
            button(
                ui,
                "Copy command line",
                false,
                "The command that renders what is on screen",
                Action::CopyCommand,
            );
            button(ui, "Save screenshot", false, "F12", Action::Screenshot);
            ui.separator();
            button(ui, "Quit", false, "Ctrl+Q", Action::Quit);
        });
        ui.separator();
        button(
            ui,
            "⏮",
            false,
            "Reset the time and the camera (Home)",
            Action::Reset,
        );
        button(
            ui,
            if stage.paused { "⏵" } else { "⏸" },
            stage.paused,
            "Pause or play (Space)",
            Action::Pause,
        );
        button(ui, "⏭", false, "Step one frame (.)", Action::Step);
        ui.monospace(format!("{:7.2} s", stage.time));
        ui.separator();
        button(
            ui,
            "Wireframe",
            stage.config.wireframe,
            "Draw meshes as lines (W)",
            Action::Wireframe,
        );
        let hint = "Pin what is on screen as side B; then change the parameters, shaders \
            or demo of side A (Ctrl+B)";
        button(ui, "Compare", stage.is_comparing(), hint, Action::Compare);
        if stage.is_comparing() {
            let hint = "Side B follows side A's camera, rather than keep its own (Ctrl+L)";
            button(
                ui,
                "Link cameras",
                stage.links_cameras,
                hint,
                Action::LinkCameras,
            );
        }
        button(
            ui,
            "Export…",
            false,
            "Write this frame as GLSL, a recipe and plain C",
            Action::Pick(Purpose::Export),
        );
        let name = |scale: Option<f32>| {
            scale.map_or("Auto scale".into(), |scale| {
                format!("{}% scale", scale * 100.0)
            })
        };
        ComboBox::from_id_salt("scale")
            .selected_text(name(stage.scale))
            .show_ui(ui, |ui| {
                for scale in [
                    None,
                    Some(0.25),
                    Some(0.5),
                    Some(0.75),
                    Some(1.0),
                    Some(2.0),
                ] {
                    ui.selectable_value(&mut stage.scale, scale, name(scale));
                }
            });
        if ui.available_size_before_wrap().x > 190.0 {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                button(ui, "Help", false, "F1", Action::Help);
                button(
                    ui,
                    "Picture only",
                    false,
                    "F11, and again to return",
                    Action::PictureOnly,
                );
            });
        }
    });
}

pub fn status(ui: &mut Ui, app: &App) {
    let adapter = app.stage.gpu.adapter();
    let size = app.stage.config.size;
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let validation = if app.stage.gpu.is_validating() {
            "  ·  validating"
        } else {
            ""
        };
        ui.label(
            RichText::new(format!(
                "{}×{}  ·  {}{validation}",
                size.width, size.height, adapter.name
            ))
            .small()
            .weak(),
        );
        ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
            let color = app.status.color;
            ui.add(Label::new(RichText::new(&app.status.text).size(12.0).color(color)).truncate());
        });
    });
}
