//! The browser's state, and the layout of its panels.

use super::{
    about,
    actions::{Action, KEYS, Purpose},
    catalogue_panel::CataloguePanel,
    frame_panel, help,
    image_panel::ImagePanel,
    loading::Load,
    params_panel,
    source_panel::SourcePanel,
    stage::Stage,
    theme, timing_panel, toolbar, viewport,
};
use crate::{
    demo::Input,
    gpu::Gpu,
    runner::{Catalogue, Config},
    tools::options::SceneArgs,
};
use egui::{CentralPanel, Event, Key, Panel, ScrollArea, Ui};
use egui_file_dialog::FileDialog;
use std::{
    collections::BTreeMap,
    path::PathBuf,
    time::{Duration, Instant},
};

const LEAST_WIDTH_FOR_PANE: f32 = 800.0;
const LEAST_WIDTH_FOR_COLUMNS: f32 = 480.0;
const WATCH_INTERVAL: Duration = Duration::from_millis(400);

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    About,
    Shaders,
    Rust,
    Frame,
    Images,
}

pub struct App<'a> {
    pub catalogue: &'a Catalogue,
    pub stage: Stage,
    pub list: CataloguePanel,
    /// The user's files that are in use, and those still being read.
    pub files: BTreeMap<Input, PathBuf>,
    pub loads: Vec<Load>,
    pub dialog: Option<(Purpose, FileDialog)>,
    /// The latest message, and whether it is an error.
    pub status: (String, bool),
    pub picture_only: bool,
    pub shows_help: bool,
    pub asks_to_quit: bool,
    pub has_quit: bool,
    tab: Tab,
    source: SourcePanel,
    images: ImagePanel,
    watched_at: Instant,
}

impl<'a> App<'a> {
    pub fn new(catalogue: &'a Catalogue, gpu: &Gpu, config: Config, scene: &SceneArgs) -> Self {
        Self {
            catalogue,
            stage: Stage::new(gpu, config),
            list: CataloguePanel::default(),
            files: BTreeMap::new(),
            loads: scene
                .input_paths()
                .map(|(input, path)| Load::start(input, path.into()))
                .collect(),
            dialog: None,
            status: (
                "Drag to orbit, right-click for parameters, F1 for help".into(),
                false,
            ),
            picture_only: false,
            shows_help: false,
            asks_to_quit: false,
            has_quit: false,
            tab: Tab::About,
            source: SourcePanel::default(),
            images: ImagePanel::default(),
            watched_at: Instant::now(),
        }
    }

    pub fn say(&mut self, message: String) {
        self.status = (message, false);
    }

    pub fn complain(&mut self, error: &anyhow::Error) {
        crate::tools::output::note(&format!("error: {error:#}"));
        self.status = (format!("{error:#}"), true);
    }

    fn read_keys(&mut self, ctx: &egui::Context, actions: &mut Vec<Action>) {
        let is_typing = ctx.egui_wants_keyboard_input() || self.dialog.is_some();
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
            let own = KEYS
                .iter()
                .find(|(needed, own, ..)| *own == key && modifiers.matches_logically(*needed));
            actions.extend(own.map(|own| own.2.clone()));
            self.picture_only &= key != Key::Escape || self.shows_help;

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

    fn side_pane(&mut self, ui: &mut Ui, actions: &mut Vec<Action>) {
        ui.horizontal(|ui| {
            let tabs = [
                (Tab::About, "About"),
                (Tab::Shaders, "Shaders"),
                (Tab::Rust, "Rust"),
                (Tab::Frame, "Frame"),
                (Tab::Images, "Images"),
            ];
            tabs.into_iter()
                .for_each(|(tab, name)| _ = ui.selectable_value(&mut self.tab, tab, name));
        });
        ui.separator();
        match self.tab {
            Tab::About => about::show(ui, &self.stage.config.entry),
            Tab::Shaders => self.source.show_shaders(ui, &mut self.stage, actions),
            Tab::Rust => self.source.show_rust(ui, &self.stage.config.entry),
            Tab::Frame => frame_panel::show(ui, &self.stage),
            Tab::Images => self.images.show(ui, &self.stage),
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
            let (width, height) = (ui.available_width(), ui.available_height());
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
            catalogue.show(ui, |ui| self.list.show(ui, self.catalogue, &mut self.stage));
            // Code needs more room than prose, so each keeps a width of its own.
            let (name, share) = if matches!(self.tab, Tab::Shaders | Tab::Rust) {
                ("code", 0.42)
            } else {
                ("pane", 0.3)
            };
            let pane = Panel::right(id(name))
                .frame(theme::panel())
                .default_size(width * share)
                .max_size(width * 0.6);
            if width >= LEAST_WIDTH_FOR_PANE {
                pane.show(ui, |ui| self.side_pane(ui, &mut actions));
            }
            let controls = Panel::bottom(id("controls"))
                .frame(theme::panel())
                .resizable(true)
                .default_size(height * 0.3)
                .max_size(height * 0.6);
            controls.show(ui, |ui| {
                let area = || ScrollArea::both().auto_shrink(false);
                if ui.available_width() < LEAST_WIDTH_FOR_COLUMNS {
                    area().show(ui, |ui| {
                        params_panel::show(ui, &mut self.stage, &self.files, &mut actions);
                        timing_panel::show(ui, &self.stage);
                    });
                    return;
                }
                ui.columns_const(|[left, right]| {
                    theme::caption(left, "Parameters");
                    area().id_salt("params").show(left, |ui| {
                        params_panel::show(ui, &mut self.stage, &self.files, &mut actions)
                    });
                    area()
                        .id_salt("times")
                        .show(right, |ui| timing_panel::show(ui, &self.stage));
                });
            });
        }
        CentralPanel::no_frame().show(ui, |ui| {
            let picture = viewport::show(ui, &mut self.stage, &self.loads);
            let menu = egui::Popup::context_menu(&picture)
                .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
            menu.show(|ui| params_panel::show(ui, &mut self.stage, &self.files, &mut actions));
        });
        self.show_dialogs(ctx, &mut actions);
        actions
            .into_iter()
            .for_each(|action| self.perform(action, ctx));

        if !self.loads.is_empty() {
            ctx.request_repaint_after(Duration::from_millis(50));
        } else if self.stage.config.shaders.folder.is_some() {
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

    fn finish_loads(&mut self) {
        let Some(index) = self.loads.iter().position(Load::is_finished) else {
            return;
        };
        let load = self.loads.remove(index);
        let (input, path) = (load.input, load.path.clone());
        let loaded = match load.finish() {
            Ok(loaded) => loaded,
            Err(error) => return self.complain(&error),
        };
        let info = self.stage.config.entry.info;
        let mut message = format!("Loaded {}", path.display());
        if info.inputs.contains(&input) {
            self.stage.rebuild_after(Duration::ZERO);
        } else {
            message += &format!(
                ", but {} has no use for --{}; demos that have will show it",
                info.id,
                input.name()
            );
        }
        self.say(
            loaded
                .warnings()
                .iter()
                .fold(message, |message, warning| format!("{message}; {warning}")),
        );
        loaded.store(&mut self.stage.config.inputs);
        self.files.insert(input, path);
    }

    /// The work behind the panels. Returns whether another frame should follow at once.
    pub fn advance(&mut self) -> bool {
        self.finish_loads();
        let stage = &mut self.stage;
        if let Some(folder) = stage
            .config
            .shaders
            .folder
            .clone()
            .filter(|_| self.watched_at.elapsed() >= WATCH_INTERVAL / 2)
        {
            self.watched_at = Instant::now();
            // An editor may be half-way through saving; the next look will find the file.
            if stage.config.shaders.read_folder(&folder).unwrap_or(false) {
                stage.rebuild_after(Duration::ZERO);
            }
        }
        let is_open = |tab| self.tab == tab && !self.picture_only;
        if std::mem::replace(&mut stage.wants_log, is_open(Tab::Frame)) != stage.wants_log {
            stage.request_frame();
        }
        if std::mem::replace(&mut stage.config.inspectable, is_open(Tab::Images))
            != stage.config.inspectable
        {
            stage.rebuild_after(Duration::ZERO);
        }
        stage.advance()
    }
}
