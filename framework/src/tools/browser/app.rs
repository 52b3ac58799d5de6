//! The browser's state, and the work that goes on behind its panels.

use super::{
    actions::Purpose,
    catalogue_panel::CataloguePanel,
    image_panel::ImagePanel,
    loading::{Load, UsedFile},
    source_panel::SourcePanel,
    stage::Stage,
};
use crate::{
    demo::Input,
    gpu::Gpu,
    runner::{Catalogue, Config},
    tools::options::SceneArgs,
};
use egui_file_dialog::FileDialog;
use std::{
    collections::BTreeMap,
    time::{Duration, Instant},
};

/// How often a `--shaders` folder is read again.
pub const WATCH_INTERVAL: Duration = Duration::from_millis(400);

#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    About,
    Shaders,
    Rust,
    Frame,
    Images,
}

/// The latest message.
pub struct Status {
    pub text: String,
    pub is_error: bool,
}

pub struct App<'a> {
    pub catalogue: &'a Catalogue,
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
    pub tab: Tab,
    pub source: SourcePanel,
    pub images: ImagePanel,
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
            status: Status {
                text: "Drag to orbit, right-click for parameters, F1 for help".into(),
                is_error: false,
            },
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
        self.status = Status {
            text: message,
            is_error: false,
        };
    }

    pub fn complain(&mut self, error: &anyhow::Error) {
        crate::tools::output::note(&format!("error: {error:#}"));
        self.status = Status {
            text: format!("{error:#}"),
            is_error: true,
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
            crate::tools::output::note(&format!("warning: {}: {warning}", path.display()));
            message += &format!("; {warning}");
        }
        self.say(message);
        let config = &mut self.stage.config;
        loaded.store(&mut config.inputs, config.up);
        self.files.insert(input, UsedFile { path, warnings });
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
