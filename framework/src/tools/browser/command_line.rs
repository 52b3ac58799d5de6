//! The `render` command for what is on screen.

use super::app::App;
use crate::{content::Up, demo::Input, tools::output::program_name};

impl App {
    /// What is on screen, and no flag can give.
    pub fn left_out_of_command(&self) -> Vec<String> {
        let config = &self.stage.config;
        let mut missing = Vec::new();
        if !config.shaders.edits.is_empty() {
            let paths: Vec<_> = config.shaders.edits.keys().map(String::as_str).collect();
            let paths = paths.join(", ");
            missing.push(format!(
                "the unsaved edits of {paths} (save with Ctrl+S, and copy again)"
            ));
        }
        let session = self.stage.chosen_session();
        if session.is_some_and(|session| session.was_steered()) {
            missing.push("what the pointer or changed parameters did (Export keeps that)".into());
        }
        if config.wireframe {
            missing.push("the wireframe".into());
        }
        missing
    }

    /// The `render` command that draws what is on screen.
    pub fn command_line(&self) -> String {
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
        let shaders = config
            .shaders
            .folder
            .iter()
            .map(|folder| ("shaders", folder));
        let effects = self
            .effects
            .folders
            .iter()
            .filter(|_| config.entry.outside.is_some());
        for (flag, path) in files
            .chain(shaders)
            .chain(effects.map(|folder| ("effects", folder)))
        {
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
