//! Carries out each [`Action`].

use super::{
    actions::{Action, Purpose},
    app::App,
    loading::Load,
};
use crate::{
    content::{
        Up,
        files::{IMAGE_EXTENSIONS, MODEL_EXTENSIONS, extension},
        write_atomically,
    },
    demo::{Input, Kind, Value},
    tools::{
        export,
        output::{note, program_name},
        preset::Preset,
    },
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

impl App<'_> {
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
                stage.time = 0.0;
                stage.config.camera = info.camera;
                stage.rebuild_after(Duration::ZERO);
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
                drawn
                    .context("there is no picture to save")?
                    .picture()?
                    .save(&path)?;
                self.say(format!("Saved {}", std::path::absolute(path)?.display()));
            }
            Action::PictureOnly => self.picture_only = !self.picture_only,
            Action::Help => self.shows_help = !self.shows_help,
            Action::Search => (self.picture_only, self.list.wants_focus) = (false, true),
            Action::Turn(by) => self.list.turn(self.catalogue, stage, by),
            Action::Compare => stage.toggle_rival()?,
            Action::CopyCommand => {
                let command = self.command_line();
                ctx.copy_text(command.clone());
                self.say(format!("Copied: {command}"));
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
                let entry = self.catalogue.find(&preset.demo)?;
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
                let config = stage
                    .session
                    .as_ref()
                    .context("there is no frame to export")?
                    .config()
                    .clone();
                export::write(&stage.gpu, config, stage.time, &path, None)?;
                self.say(format!("Exported this frame to {}", path.display()));
            }
        }
        Ok(())
    }

    fn save_edits(&mut self) -> Result<()> {
        let shaders = &mut self.stage.config.shaders;
        anyhow::ensure!(
            !shaders.edits.is_empty(),
            "there are no shader edits to save"
        );
        let folder = shaders
            .folder
            .clone()
            .unwrap_or_else(|| unused_path("vkfx-shaders", ""));
        shaders
            .edits
            .iter()
            .try_for_each(|(path, text)| write_atomically(&folder.join(path), text.as_bytes()))?;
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
            match self.save_edits() {
                Ok(()) => note(&self.status.text),
                Err(error) => note(&format!("error: {error:#}")),
            }
        }
    }

    /// The `render` command that draws what is on screen.
    fn command_line(&self) -> String {
        let config = &self.stage.config;
        let id = config.entry.info.id;
        let camera = config.camera;
        let size = config.size;
        let mut flags = vec![
            ("--size", format!("{}x{}", size.width, size.height)),
            ("--time", format!("{:.4}", self.stage.time)),
        ];
        flags.extend(config.changes().into_iter().map(|change| ("--set", change)));
        if config.up != Up::Y && self.files.contains_key(&Input::Model) {
            flags.push(("--up", config.up.name().into()));
        }
        if camera != config.entry.info.camera {
            let numbers = [
                camera.yaw,
                camera.pitch,
                camera.distance,
                camera.target.x,
                camera.target.y,
                camera.target.z,
            ];
            flags.push((
                "--camera",
                numbers
                    .map(|number| ((number * 1e3).round() / 1e3).to_string())
                    .join(","),
            ));
        }
        let mut words: Vec<String> = [&program_name(), "render", id, "-o", &format!("{id}.png")]
            .map(Into::into)
            .into();
        words.extend(
            flags
                .into_iter()
                .flat_map(|(flag, value)| [flag.into(), value]),
        );
        let files = self
            .files
            .iter()
            .filter(|(input, _)| config.entry.info.inputs.contains(input))
            .map(|(input, file)| (input.name(), &file.path));
        for (flag, path) in files.chain(
            config
                .shaders
                .folder
                .iter()
                .map(|folder| ("shaders", folder)),
        ) {
            words.extend([format!("--{flag}"), path.display().to_string()]);
        }
        words
            .iter()
            .map(|word| shell_word(word))
            .collect::<Vec<_>>()
            .join(" ")
    }
}

fn shell_word(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./=,:".contains(c);
    if word.chars().all(is_plain) {
        word.into()
    } else if cfg!(windows) {
        format!("\"{word}\"")
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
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

#[cfg(all(test, unix))]
mod tests {
    #[test]
    fn a_file_name_stays_one_word_in_a_shell() {
        let name = "my model's $(HOME) `x` \"y\".obj";
        let script = format!("printf %s {}", super::shell_word(name));
        assert_eq!(
            std::process::Command::new("sh")
                .args(["-c", &script])
                .output()
                .unwrap()
                .stdout,
            name.as_bytes()
        );
    }
}
