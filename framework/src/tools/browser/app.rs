//! The browser's state, and the work that goes on behind its panels.

use super::{
    actions::Purpose,
    catalogue_panel::CataloguePanel,
    frame_panel::FramePanel,
    image_panel::ImagePanel,
    loading::{Load, UsedFile},
    source_panel::SourcePanel,
    stage::Stage,
    step_picture::StepPicture,
    texels::Thumbnails,
    theme,
};
use crate::{
    demo::Input,
    gpu::Gpu,
    runner::{Config, Effects},
    tools::{options::SceneArgs, output::note},
};
use egui_file_dialog::FileDialog;
use std::{
    collections::BTreeMap,
    time::{Duration, Instant},
};

/// How often a `--shaders` or `--effects` folder is read again.
pub const WATCH_INTERVAL: Duration = Duration::from_millis(400);

#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    /// Only in a narrow window, where the parameters have no place of their own.
    Controls,
    About,
    Shaders,
    Rust,
    Frame,
    Images,
}

/// The latest message.
pub struct Status {
    pub text: String,
    pub color: egui::Color32,
}

pub struct App {
    pub effects: Effects,
    pub stage: Stage,
    pub list: CataloguePanel,
    /// The user's files that are in use, and those still being read.
    pub files: BTreeMap<Input, UsedFile>,
    pub loads: Vec<Load>,
    pub dialog: Option<(Purpose, FileDialog)>,
    pub status: Status,
    pub picture_only: bool,
    pub shows_help: bool,
    pub asks_to_quit: bool,
    pub has_quit: bool,
    /// `None` until the user has chosen one.
    pub tab: Option<Tab>,
    pub frame: FramePanel,
    pub step_picture: StepPicture,
    pub thumbnails: Thumbnails,
    pub source: SourcePanel,
    pub images: ImagePanel,
    watched_at: Instant,
}

impl App {
    pub fn new(effects: Effects, gpu: &Gpu, config: Config, scene: &SceneArgs) -> Self {
        Self {
            stage: Stage::new(gpu, config),
            list: CataloguePanel::new(&effects.catalogue, gpu),
            effects,
            files: BTreeMap::new(),
            loads: scene
                .input_paths()
                .map(|(input, path)| Load::start(input, path.into()))
                .collect(),
            dialog: None,
            status: Status {
                text: "Drag to orbit, right-click for parameters, F1 for help".into(),
                color: theme::FAINT,
            },
            picture_only: false,
            shows_help: false,
            asks_to_quit: false,
            has_quit: false,
            tab: None,
            frame: FramePanel::default(),
            step_picture: StepPicture::default(),
            thumbnails: Thumbnails::default(),
            source: SourcePanel::default(),
            images: ImagePanel::default(),
            watched_at: Instant::now(),
        }
    }

    pub fn say(&mut self, message: String) {
        self.status = Status {
            text: message,
            color: theme::FAINT,
        };
    }

    pub fn warn(&mut self, message: String) {
        note(&format!("warning: {message}"));
        self.status = Status {
            text: message,
            color: theme::NOTE,
        };
    }

    pub fn complain(&mut self, error: &anyhow::Error) {
        note(&format!("error: {error:#}"));
        self.status = Status {
            text: format!("{error:#}"),
            color: theme::ERROR,
        };
    }

    fn finish_loads(&mut self) {
        let Some(index) = self.loads.iter().position(Load::is_finished) else {
            return;
        };
        let load = self.loads.remove(index);
        let input = load.input;
        let path = load.path.clone();
        let mut loaded = match load.finish() {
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
        let warnings = loaded.take_warnings();
        for warning in &warnings {
            note(&format!("warning: {}: {warning}", path.display()));
            message += &format!("; {warning}");
        }
        self.say(message);
        let config = &mut self.stage.config;
        loaded.store(&mut config.inputs, config.up);
        self.files.insert(input, UsedFile { path, warnings });
    }

    pub fn is_open(&self, tab: Tab) -> bool {
        self.tab == Some(tab) && !self.picture_only
    }

    /// Follows the `--shaders` and `--effects` folders. An editor may be half-way through saving;
    /// then the next look will find the file.
    pub fn read_folders(&mut self) {
        self.watched_at = Instant::now();
        let stage = &mut self.stage;
        if let Some(folder) = stage.config.shaders.folder.clone()
            && stage.config.shaders.read_folder(&folder).unwrap_or(false)
        {
            stage.rebuild_after(Duration::ZERO);
        }
        let warned = self.effects.warnings.clone();
        if self.effects.folders.is_empty() || self.effects.read().is_err() {
            return;
        }
        let running = &stage.config.entry;
        if let Ok(entry) = self.effects.catalogue.find(running.info.id)
            && !entry.is_same_version(running)
        {
            stage.update_entry(entry);
        }
        self.list.follow(&self.effects.catalogue);
        for warning in self.effects.warnings.clone() {
            if !warned.contains(&warning) {
                self.warn(warning);
            }
        }
    }

    /// The work behind the panels. Returns when another frame should follow.
    pub fn advance(&mut self) -> Duration {
        self.finish_loads();
        if self.watched_at.elapsed() >= WATCH_INTERVAL / 2 {
            self.read_folders();
        }
        let [shows_frame, shows_images] = [Tab::Frame, Tab::Images].map(|tab| self.is_open(tab));
        if !shows_frame {
            self.frame.close();
        }
        let stage = &mut self.stage;
        stage.picked.take_if(|_| !stage.paused);
        if std::mem::replace(&mut stage.wants_log, shows_frame) != shows_frame
            && stage.picked.is_none()
        {
            stage.request_frame();
        }
        let inspects = shows_images || stage.picked.is_some();
        if std::mem::replace(&mut stage.config.inspectable, inspects) != inspects {
            stage.rebuild_after(Duration::ZERO);
        }
        let delay = stage.advance();
        let warning = stage.warning.take();
        warning.map_or(delay, |warning| {
            self.warn(warning);
            Duration::ZERO
        })
    }

    /// Names the demo, its changed parameters, and its state.
    pub fn title(&self) -> String {
        let stage = &self.stage;
        let step = stage
            .stop()
            .and_then(|stop| stage.steps.commands[stop.index].describe());
        let state = match step {
            _ if stage.is_starting() => " (starting)".into(),
            Some(step) => format!(" (after {})", step.title),
            None if stage.paused => " (paused)".into(),
            None => String::new(),
        };
        format!("{}{state} - vkfx", stage.config.label())
    }
}
