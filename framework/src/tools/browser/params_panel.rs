//! A widget for each parameter, and a picker for each input.

use super::{
    actions::{Action, Purpose},
    loading::UsedFile,
    stage::Stage,
    theme,
};
use crate::{
    content::Up,
    demo::{Input, Kind, Param, Value},
};
use egui::{Button, CollapsingHeader, ComboBox, Grid, Label, RichText, Slider, SliderClamping, Ui};
use std::{collections::BTreeMap, path::PathBuf, time::Duration};

const WIDGET_WIDTH: f32 = 170.0;

/// Returns whether to pick another file, and whether to go back to the built-in content.
fn file_buttons(ui: &mut Ui, path: Option<&PathBuf>) -> (bool, bool) {
    let name = path
        .and_then(|path| path.file_name())
        .map_or("built in".into(), |name| name.to_string_lossy());
    let buttons = |ui: &mut Ui| {
        let pick = ui.add_sized(
            [WIDGET_WIDTH - if path.is_some() { 34.0 } else { 0.0 }, 21.0],
            Button::new(format!("🗁 {name}")).truncate(),
        );
        (
            pick.on_hover_text("Pick a file, or drop one on the window")
                .clicked(),
            path.is_some() && ui.button("×").clicked(),
        )
    };
    ui.horizontal(buttons).inner
}

fn widget(ui: &mut Ui, index: usize, param: &Param, value: &mut Value, actions: &mut Vec<Action>) {
    ui.spacing_mut().slider_width = WIDGET_WIDTH - 58.0;
    match (&param.kind, value) {
        (_, Value::Bool(on)) => _ = ui.checkbox(on, ""),
        (&Kind::Int { min, max }, Value::Int(number)) => {
            _ = ui.add(Slider::new(number, min..=max).logarithmic(min > 0 && max >= 100 * min))
        }
        (&Kind::Float { min, max }, Value::Float(number)) => {
            ui.add(
                Slider::new(number, min..=max)
                    .logarithmic(min > 0.0 && max >= 50.0 * min)
                    .clamping(SliderClamping::Edits),
            );
            *number = number.clamp(min, max);
        }
        (Kind::Choice(choices), Value::Choice(chosen)) => {
            // A drop-down list would close the menu that it is in.
            if egui::containers::menu::is_in_menu(ui) {
                ui.menu_button(*chosen, |ui| {
                    choices
                        .iter()
                        .for_each(|choice| _ = ui.selectable_value(chosen, choice, *choice))
                });
            } else {
                let list = ComboBox::from_id_salt(param.name)
                    .width(WIDGET_WIDTH)
                    .selected_text(*chosen);
                list.show_ui(ui, |ui| {
                    choices
                        .iter()
                        .for_each(|choice| _ = ui.selectable_value(chosen, choice, *choice))
                });
            }
        }
        (_, Value::File(path)) => match file_buttons(ui, path.as_ref()) {
            (true, _) => actions.push(Action::Pick(Purpose::Param(index))),
            (_, true) => *path = None,
            _ => {}
        },
        _ => {}
    }
}

fn up_axis(ui: &mut Ui, stage: &mut Stage) {
    ui.label("up")
        .on_hover_text("The axis that points up in the model's file");
    let mut up = stage.config.up;
    ui.horizontal(|ui| {
        for choice in Up::ALL {
            ui.selectable_value(&mut up, choice, choice.name());
        }
    });
    ui.end_row();
    if up != stage.config.up {
        stage.config.set_up_axis(up);
        stage.rebuild_after(Duration::ZERO);
    }
}

/// What was left out of a file. A long list starts closed.
fn warnings(ui: &mut Ui, file: &UsedFile) {
    if file.warnings.is_empty() {
        return;
    }
    let title = RichText::new(format!("Warnings ({})", file.warnings.len())).color(theme::NOTE);
    CollapsingHeader::new(title)
        .id_salt(&file.path)
        .default_open(file.warnings.len() <= 3)
        .show(ui, |ui| {
            for warning in &file.warnings {
                ui.add(Label::new(RichText::new(warning).size(12.0)).wrap());
            }
        });
}

pub fn show(
    ui: &mut Ui,
    stage: &mut Stage,
    files: &BTreeMap<Input, UsedFile>,
    actions: &mut Vec<Action>,
) {
    let entry = stage.config.entry.clone();
    Grid::new(entry.info.id)
        .num_columns(3)
        .min_col_width(12.0)
        .show(ui, |ui| {
            for (index, param) in entry.params.iter().enumerate() {
                let mut value = stage.config.values[index].clone();
                let is_active = stage.config.is_active(param);
                let label = RichText::new(param.name.replace('_', " "));
                ui.label(if is_active { label } else { label.weak() })
                    .on_hover_text(param.help);
                ui.add_enabled_ui(is_active, |ui| {
                    widget(ui, index, param, &mut value, actions)
                });
                ui.weak(
                    param
                        .key
                        .map(|key| key.to_ascii_uppercase().to_string())
                        .unwrap_or_default(),
                );
                ui.end_row();
                if value != stage.config.values[index] {
                    stage.set_value(index, value);
                }
            }
            for &input in entry.info.inputs {
                ui.label(if input == Input::Environment {
                    "environment"
                } else {
                    input.name()
                });
                match file_buttons(ui, files.get(&input).map(|file| &file.path)) {
                    (true, _) => actions.push(Action::Pick(Purpose::Input(input))),
                    (_, true) => actions.push(Action::Unload(input)),
                    _ => {}
                }
                ui.end_row();
                if input == Input::Model && files.contains_key(&input) {
                    up_axis(ui, stage);
                }
            }
        });
    for file in entry
        .info
        .inputs
        .iter()
        .filter_map(|input| files.get(input))
    {
        warnings(ui, file);
    }
    if !stage.config.changes().is_empty() && ui.button("Back to the defaults").clicked() {
        for (index, param) in entry.params.iter().enumerate() {
            stage.set_value(index, param.default.clone());
        }
    }
}
