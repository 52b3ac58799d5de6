//! Lays the panels out, and turns keys and clicks into [`Action`]s.

use super::{
    about,
    actions::{Action, SHORTCUTS},
    app::{App, Tab, WATCH_INTERVAL},
    help, params_panel, theme, timing_panel, toolbar, viewport,
};
use crate::tools::frame::steps::Stride;
use egui::{CentralPanel, Event, Key, Panel, ScrollArea, Ui};
use std::time::Duration;

const LEAST_WIDTH_FOR_PANE: f32 = 800.0;
const LEAST_WIDTH_FOR_COLUMNS: f32 = 480.0;

fn step_of(key: Key) -> Option<Action> {
    let (stride, backwards) = match key {
        Key::ArrowUp => (Stride::Work, true),
        Key::ArrowDown => (Stride::Work, false),
        Key::ArrowLeft => (Stride::Pass, true),
        Key::ArrowRight => (Stride::Pass, false),
        _ => return None,
    };
    Some(Action::PickNeighbour { stride, backwards })
}

impl App {
    /// Whether the arrow keys step through the frame, and leave the camera alone.
    pub fn is_stepping(&self) -> bool {
        self.is_open(Tab::Frame) || self.stage.picked.is_some()
    }

    fn read_keys(&mut self, ctx: &egui::Context, actions: &mut Vec<Action>) {
        let mut is_typing =
            ctx.egui_wants_keyboard_input() || self.dialog.is_some() || self.list.wants_focus;
        for event in ctx.input(|input| input.events.clone()) {
            let Event::Key {
                key,
                physical_key,
                pressed: true,
                modifiers,
                ..
            } = event
            else {
                continue;
            };
            let types_nothing = modifiers.command || matches!(key, Key::F1 | Key::F11 | Key::F12);
            if is_typing && !types_nothing {
                continue;
            }
            let shortcut = SHORTCUTS.iter().find(|shortcut| {
                shortcut.key == key && modifiers.matches_logically(shortcut.modifiers)
            });
            actions.extend(shortcut.map(|shortcut| shortcut.action.clone()));
            // What follows was meant for the search, which has the keyboard only from the next frame.
            is_typing |= actions.last() == Some(&Action::Search);
            actions.extend(step_of(key).filter(|_| !is_typing));
            if key == Key::Escape && !self.shows_help {
                self.picture_only = false;
                actions.push(Action::LeaveStep);
            }

            // With Shift, a digit's key gives some other sign.
            let key = physical_key
                .filter(|physical| physical.name().parse::<u8>().is_ok())
                .unwrap_or(key);
            let config = &self.stage.config;
            let is_bound = |own: Option<char>| {
                own.is_some_and(|own| {
                    key.name()
                        .eq_ignore_ascii_case(own.encode_utf8(&mut [0; 4]))
                })
            };
            if let Some(index) = config
                .entry
                .params
                .iter()
                .position(|param| !modifiers.command && is_bound(param.key))
            {
                let param = &config.entry.params[index];
                let value = param.stepped(&config.values[index], modifiers.shift);
                self.say(format!("{} = {value}", param.name));
                self.stage.set_value(index, value);
            }
        }
    }

    fn controls(&mut self, ui: &mut Ui, actions: &mut Vec<Action>) {
        let area = || ScrollArea::both().auto_shrink(false);
        if ui.available_width() < LEAST_WIDTH_FOR_COLUMNS {
            area().show(ui, |ui| {
                params_panel::show(ui, &mut self.stage, &self.files, actions);
                timing_panel::show(ui, &self.stage);
            });
            return;
        }
        ui.columns_const(|[left, right]| {
            theme::caption(left, "Parameters");
            area().id_salt("params").show(left, |ui| {
                params_panel::show(ui, &mut self.stage, &self.files, actions)
            });
            area()
                .id_salt("times")
                .show(right, |ui| timing_panel::show(ui, &self.stage));
        });
    }

    /// In a narrow window the controls are one more tab.
    fn tabs(&mut self, ui: &mut Ui, is_narrow: bool, actions: &mut Vec<Action>) {
        let tabs = [
            (Tab::Controls, "Controls"),
            (Tab::About, "About"),
            (Tab::Shaders, "Shaders"),
            (Tab::Rust, "Rust"),
            (Tab::Frame, "Frame"),
            (Tab::Images, "Images"),
        ];
        let tabs = if is_narrow { &tabs[..] } else { &tabs[1..] };
        let is_offered = |chosen: &Tab| tabs.iter().any(|(tab, _)| tab == chosen);
        let shown = self.tab.filter(is_offered).unwrap_or(tabs[0].0);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for &(tab, name) in tabs {
                if ui.selectable_label(tab == shown, name).clicked() {
                    actions.push(Action::ShowTab(tab));
                }
            }
        });
        ui.separator();
        // What a tab holds never resizes the pane: that would move the tabs, and resize the demo.
        let area = ui.available_rect_before_wrap();
        ui.advance_cursor_after_rect(area);
        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(area));
        ui.shrink_clip_rect(area.expand(3.0));
        match shown {
            Tab::Controls => self.controls(ui, actions),
            Tab::About => about::show(
                ui,
                &self.effects.catalogue,
                &self.stage.config.entry,
                actions,
            ),
            Tab::Shaders => self.source.show_shaders(ui, &mut self.stage, actions),
            Tab::Rust => self.source.show_rust(ui, &self.stage.config.entry),
            Tab::Frame => self
                .frame
                .show(ui, &self.stage, &mut self.thumbnails, actions),
            Tab::Images => self.images.show(ui, &self.stage, &mut self.thumbnails),
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let ctx = &ui.ctx().clone();
        let mut actions: Vec<_> = ctx.input(|input| {
            input
                .raw
                .dropped_files
                .iter()
                .map(|file| Action::Drop(file.path().into()))
                .collect()
        });
        self.read_keys(ctx, &mut actions);
        if !self.picture_only {
            let width = ui.available_width();
            let height = ui.available_height();
            // Panels remember their sizes only while the window keeps roughly its own.
            let id =
                |name: &str| egui::Id::new((name, (width / 200.0) as u32, (height / 200.0) as u32));
            Panel::top("toolbar")
                .frame(theme::panel())
                .show(ui, |ui| toolbar::show(ui, &mut self.stage, &mut actions));
            Panel::bottom("status")
                .frame(theme::panel().inner_margin(egui::Margin::symmetric(12, 2)))
                .show(ui, |ui| toolbar::status(ui, self));
            let catalogue = Panel::left(id("catalogue"))
                .frame(theme::panel())
                .default_size(260.0)
                .max_size(width * 0.24);
            catalogue.show(ui, |ui| {
                self.list.show(ui, &self.effects.catalogue, &mut self.stage)
            });
            let below = |name, share| {
                let panel = Panel::bottom(id(name))
                    .frame(theme::panel())
                    .resizable(true);
                panel.default_size(height * share).max_size(height * 0.7)
            };
            if width < LEAST_WIDTH_FOR_PANE {
                below("tabs", 0.45).show(ui, |ui| self.tabs(ui, true, &mut actions));
            } else {
                let pane = Panel::right(id("pane")).frame(theme::panel());
                let pane = pane.default_size(width * 0.38).max_size(width * 0.6);
                pane.show(ui, |ui| self.tabs(ui, false, &mut actions));
                below("controls", 0.3).show(ui, |ui| self.controls(ui, &mut actions));
            }
        }
        CentralPanel::no_frame().show(ui, |ui| {
            let has_arrow_keys = !self.is_stepping();
            let picture = viewport::show(
                ui,
                &mut self.stage,
                &mut self.step_picture,
                &self.loads,
                has_arrow_keys,
            );
            let menu = egui::Popup::context_menu(&picture)
                .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
            menu.show(|ui| params_panel::show(ui, &mut self.stage, &self.files, &mut actions));
        });
        self.thumbnails.refresh(ctx, &self.stage);
        self.show_dialogs(ctx, &mut actions);
        for action in actions {
            self.perform(action, ctx);
        }

        if !self.loads.is_empty() {
            ctx.request_repaint_after(Duration::from_millis(50));
        } else if self.stage.config.shaders.folder.is_some() || !self.effects.folders.is_empty() {
            ctx.request_repaint_after(WATCH_INTERVAL);
        }
    }

    fn show_dialogs(&mut self, ctx: &egui::Context, actions: &mut Vec<Action>) {
        if let Some((purpose, dialog)) = &mut self.dialog {
            dialog.update(ctx);
            actions.extend(dialog.take_picked().map(|path| Action::Use(*purpose, path)));
            self.dialog
                .take_if(|(_, dialog)| *dialog.state() != egui_file_dialog::DialogState::Open);
        }
        if self.shows_help {
            self.shows_help = !help::show(ctx, &self.stage.config.entry);
        }
        if self.asks_to_quit {
            egui::Modal::new("quit".into()).show(ctx, |ui| {
                ui.label("Some shader edits are not saved.");
                ui.horizontal(|ui| {
                    if ui.button("Save and quit").clicked() {
                        actions.extend([Action::SaveEdits, Action::Quit]);
                    }
                    self.has_quit = ui.button("Quit without saving").clicked();
                    self.asks_to_quit = !ui.button("Cancel").clicked();
                });
            });
        }
    }
}
