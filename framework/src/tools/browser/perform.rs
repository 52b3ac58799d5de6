//! Carries out each [`Action`].

use super::{
    about,
    actions::{Action, Purpose},
    app::{App, Tab},
    loading::Load,
};
use crate::{
    content::{
        files::{IMAGE_EXTENSIONS, MODEL_EXTENSIONS, extension},
        write_atomically,
    },
    demo::{Input, Kind, Value},
    tools::{output::note, preset::Preset},
};
use anyhow::{Context, Result, bail};
use egui_file_dialog::FileDialog;
use std::{
    path::{Path, PathBuf},
    time::Duration,
};

/// The first of `<stem>-1<end>`, `<stem>-2<end>`, … that does not exist.
fn unused_path(stem: &str, end: &str) -> PathBuf {
    (1..)
        .map(|number| PathBuf::from(format!("{stem}-{number}{end}")))
        .find(|path| !path.exists())
        .unwrap_or_default()
}

impl App {
    pub fn perform(&mut self, action: Action, ctx: &egui::Context) {
        if let Err(error) = self.try_perform(action, ctx) {
            self.complain(&error);
        }
        ctx.request_repaint();
    }

    fn try_perform(&mut self, action: Action, ctx: &egui::Context) -> Result<()> {
        let stage = &mut self.stage;
        let info = stage.config.entry.info;
        match action {
            Action::Pause => stage.paused = !stage.paused,
            Action::Step => stage.step(),
            Action::Reset => {
                stage.config.camera = info.camera;
                // Only a simulation has to wait for its new start.
                if info.simulates {
                    stage.restart();
                } else {
                    stage.time = 0.0;
                    stage.request_frame();
                    stage.rebuild_after(Duration::ZERO);
                }
            }
            Action::Wireframe => {
                anyhow::ensure!(
                    stage.gpu.features().fill_mode_non_solid != 0,
                    "this device cannot draw wireframes"
                );
                stage.config.wireframe = !stage.config.wireframe;
                stage.rebuild_after(Duration::ZERO);
            }
            Action::Screenshot => {
                let path = unused_path(&format!("vkfx-{}", info.id), ".png");
                let drawn = stage
                    .session
                    .as_ref()
                    .filter(|_| stage.runs_the_chosen_demo() && !stage.pictures().is_empty());
                let picture = match stage.stop() {
                    Some(stop) => self.step_picture.picture(stage, stop),
                    None => drawn
                        .context("no demo has drawn yet")
                        .and_then(|it| it.picture()),
                };
                picture
                    .context("there is no picture to save")?
                    .save(&path)?;
                self.say(format!("Saved {}", std::path::absolute(path)?.display()));
            }
            Action::PictureOnly => self.picture_only = !self.picture_only,
            Action::Help => self.shows_help = !self.shows_help,
            Action::Search => (self.picture_only, self.list.wants_focus) = (false, true),
            Action::Turn(by) => self.list.turn(&self.effects.catalogue, stage, by),
            Action::TurnPage(by) => {
                let catalogue = &self.effects.catalogue;
                let next = about::neighbour(catalogue, info.id, by);
                stage.open(next.context("the reading order ends here")?);
            }
            Action::LinkCameras => {
                stage.links_cameras = !stage.links_cameras;
                stage.restart_measurements();
            }
            Action::ShowTab(tab) => self.show_tab(tab),
            Action::PickStep(name) => stage.pick(name),
            Action::PickNeighbour { stride, backwards } => {
                if self.is_stepping() {
                    self.stage.pick_neighbour(stride, backwards);
                }
            }
            Action::LeaveStep => stage.picked = None,
            Action::ShowImage(name, slice) => {
                self.images.open(name, slice);
                self.show_tab(Tab::Images);
            }
            Action::ShowShader(path) => {
                self.source.shader = path;
                self.show_tab(Tab::Shaders);
            }
            Action::ShowRust => {
                let index = stage
                    .picked_index()
                    .context("pick a step in the Frame tab first")?;
                self.source
                    .reveal(&stage.config.entry, stage.steps.sites[index])?;
                self.show_tab(Tab::Rust);
            }
            Action::Compare => stage.toggle_rival()?,
            Action::CopyCommand => {
                let command = self.command_line();
                ctx.copy_text(command.clone());
                match self.left_out_of_command() {
                    missing if missing.is_empty() => self.say(format!("Copied: {command}")),
                    missing => self.warn(format!(
                        "The copied command leaves out {}",
                        missing.join(", and ")
                    )),
                }
            }
            Action::Pick(purpose) => self.dialog = Some((purpose, dialog_for(purpose, info.id))),
            Action::Use(purpose, path) => self.use_file(purpose, path)?,
            Action::Drop(path) => {
                let purpose = self.purpose_of(&path)?;
                self.use_file(purpose, path)?;
            }
            Action::Unload(input) => {
                self.files.remove(&input);
                let inputs = &mut stage.config.inputs;
                match input {
                    Input::Model => inputs.model = None,
                    Input::Texture => inputs.texture = None,
                    Input::Environment => inputs.environment = None,
                }
                stage.rebuild_after(Duration::ZERO);
            }
            Action::SaveEdits => self.save_edits()?,
            Action::Quit if stage.config.shaders.edits.is_empty() => self.has_quit = true,
            Action::Quit => self.asks_to_quit = true,
        }
        Ok(())
    }

    fn show_tab(&mut self, tab: Tab) {
        (self.tab, self.picture_only) = (Some(tab), false);
    }

    /// What a dropped file most likely is to this demo.
    fn purpose_of(&self, path: &Path) -> Result<Purpose> {
        let entry = &self.stage.config.entry;
        let extension = extension(path);
        let takes = |input| entry.info.inputs.contains(&input);
        let is_preset = extension == "toml" && Preset::load(path).is_ok();
        let is_image = IMAGE_EXTENSIONS.contains(&extension.as_str());
        let is_hdr = ["hdr", "rgbe", "pic", "exr"].contains(&extension.as_str());
        let file_param = entry
            .params
            .iter()
            .position(|param| param.kind == Kind::File);
        Ok(match file_param {
            _ if MODEL_EXTENSIONS.contains(&extension.as_str()) => Purpose::Input(Input::Model),
            _ if is_image && takes(Input::Environment) && (is_hdr || !takes(Input::Texture)) => {
                Purpose::Input(Input::Environment)
            }
            Some(index) if !(is_preset || is_image && takes(Input::Texture)) => {
                Purpose::Param(index)
            }
            _ if is_image => Purpose::Input(if is_hdr && !takes(Input::Texture) {
                Input::Environment
            } else {
                Input::Texture
            }),
            _ if extension == "toml" => Purpose::LoadPreset,
            _ => bail!("{} is not a model, an image or a preset", path.display()),
        })
    }

    fn use_file(&mut self, purpose: Purpose, path: PathBuf) -> Result<()> {
        let stage = &mut self.stage;
        match purpose {
            Purpose::Input(input) => {
                self.loads.retain(|load| load.input != input);
                self.loads.push(Load::start(input, path));
            }
            Purpose::Param(index)
                if stage
                    .config
                    .entry
                    .params
                    .get(index)
                    .is_some_and(|param| param.kind == Kind::File) =>
            {
                stage.set_value(index, Value::File(Some(path)));
            }
            Purpose::Param(_) => bail!("the demo changed while the file was being picked"),
            Purpose::LoadPreset => {
                let preset = Preset::load(&path)?;
                let entry = self.effects.catalogue.find(&preset.demo)?;
                let mut config = entry.config(stage.config.size);
                preset.apply(&mut config)?;
                stage.open(entry);
                stage.config.set_up_axis(config.up);
                stage.config.values = config.values;
                stage.config.camera = config.camera;
            }
            Purpose::SavePreset => {
                Preset::save(&stage.config, &path)?;
                self.say(format!("Saved {}", path.display()));
            }
            Purpose::Export => {
                stage.export(&path)?;
                self.say(format!("Exported this frame to {}", path.display()));
            }
        }
        Ok(())
    }

    /// An outside effect's edits go to its own files, unless `--shaders` has taken their place.
    fn save_edits(&mut self) -> Result<()> {
        let shaders = &self.stage.config.shaders;
        anyhow::ensure!(
            !shaders.edits.is_empty(),
            "there are no shader edits to save"
        );
        let entries = self.effects.catalogue.entries();
        let mut saved = Vec::new();
        for (path, text) in shaders
            .edits
            .iter()
            .filter(|(path, _)| !shaders.folder_has(path))
        {
            if let Some(file) = entries.iter().find_map(|entry| entry.file_on_disk(path)) {
                write_atomically(&file, text.as_bytes())?;
                saved.push((path.clone(), file.display().to_string()));
            }
        }
        let (paths, files): (Vec<_>, Vec<_>) = saved.into_iter().unzip();
        self.read_folders();
        self.stage
            .config
            .shaders
            .edits
            .retain(|path, _| !paths.contains(path));
        self.say(format!("Saved {}", files.join(", ")));
        self.save_edits_to_folder()
    }

    fn save_edits_to_folder(&mut self) -> Result<()> {
        let shaders = &mut self.stage.config.shaders;
        if shaders.edits.is_empty() {
            return Ok(());
        }
        let folder = shaders
            .folder
            .clone()
            .unwrap_or_else(|| unused_path("vkfx-shaders", ""));
        for (path, text) in &shaders.edits {
            write_atomically(&folder.join(path), text.as_bytes())?;
        }
        shaders.read_folder(&folder)?;
        shaders.edits.clear();
        self.say(format!(
            "Saved the edits; use them again with --shaders {}",
            std::path::absolute(folder)?.display()
        ));
        Ok(())
    }

    /// When the browser must end without asking, unsaved edits go to a folder of their own.
    pub fn rescue_edits(&mut self) {
        self.stage.config.shaders.folder = None;
        if !self.stage.config.shaders.edits.is_empty() {
            match self.save_edits_to_folder() {
                Ok(()) => note(&self.status.text),
                Err(error) => note(&format!("error: {error:#}")),
            }
        }
    }
}

fn dialog_for(purpose: Purpose, demo: &str) -> FileDialog {
    let only = |title: &str, name: &str, extensions: &'static [&'static str]| {
        let filter = egui_file_dialog::Filter::new(move |path: &Path| {
            extensions.contains(&extension(path).as_str())
        });
        FileDialog::new()
            .title(title)
            .add_file_filter(name, filter)
            .default_file_filter(name)
    };
    let mut dialog = match purpose {
        Purpose::Input(Input::Model) => only("Open a model", "Models", &MODEL_EXTENSIONS),
        Purpose::Input(_) => only("Open an image", "Images", &IMAGE_EXTENSIONS),
        Purpose::LoadPreset => only("Load a preset", "Presets", &["toml"]),
        Purpose::Param(_) => FileDialog::new().title("Open a file"),
        Purpose::SavePreset => FileDialog::new()
            .title("Save a preset")
            .default_file_name(&format!("{demo}.toml")),
        Purpose::Export => FileDialog::new()
            .title("Export to a new folder")
            .default_file_name(&format!("{demo}-export")),
    };
    if matches!(purpose, Purpose::SavePreset | Purpose::Export) {
        dialog.save_file()
    } else {
        dialog.pick_file()
    }
    dialog
}
