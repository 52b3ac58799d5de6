//! A folder in which exports are written, compiled and run.

use image::RgbImage;
use serde_json::Value;
use std::{fs, path::PathBuf, process::Command};
use tempfile::TempDir;
use vkfx_framework::prelude::*;

pub const STRICT_C: &str = "-std=c99 -Wall -Wextra -pedantic -Werror";

/// Runs a command that must succeed, and returns all that it printed.
pub fn run(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot start {command:?}"))?;
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    ensure!(output.status.success(), "{command:?} failed: {printed}");
    Ok(printed)
}

/// The variable that turns it on. Older layers know only the first, and newer ones warn of it.
fn synchronization_validation() -> Result<(&'static str, &'static str)> {
    // SAFETY: the framework has loaded this library, and keeps it loaded.
    let layers =
        unsafe { vkfx_framework::ash::Entry::load()?.enumerate_instance_layer_properties()? };
    let layer = layers
        .iter()
        .find(|layer| layer.layer_name_as_c_str() == Ok(c"VK_LAYER_KHRONOS_validation"));
    Ok(
        match layer.context("no validation layer")?.spec_version < vk::make_api_version(0, 1, 4, 0)
        {
            true => (
                "VK_LAYER_ENABLES",
                "VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT",
            ),
            false => ("VK_KHRONOS_VALIDATION_VALIDATE_SYNC", "true"),
        },
    )
}

pub struct Workbench(TempDir);

impl Workbench {
    pub fn new() -> Result<Self> {
        Ok(Self(tempfile::tempdir()?))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn text(&self, name: &str) -> Result<String> {
        fs::read_to_string(self.path(name)).context(name.to_owned())
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.0.path())
            .env("VKFX_CACHE", self.0.path());
        command.args(arguments.split_whitespace());
        command
    }

    pub fn vkfx(&self, arguments: &str) -> Command {
        self.command(env!("CARGO_BIN_EXE_vkfx"), arguments)
    }

    /// Exports to `folder`, and returns its `frame.json`.
    pub fn export(&self, arguments: &str, folder: &str) -> Result<Value> {
        run(&mut self.vkfx(&format!("export {arguments} -o {folder}")))?;
        Ok(serde_json::from_str(
            &self.text(&format!("{folder}/frame.json"))?,
        )?)
    }

    /// Builds `folder/demo`.
    pub fn compile(&self, folder: &str) -> Result<()> {
        let mut compiler = self.command("cc", &format!("{STRICT_C} main.c -lvulkan -o demo"));
        run(compiler.current_dir(self.path(folder))).map(drop)
    }

    /// Runs one of the programs that were built here, which must be clean under validation.
    pub fn validated(&self, program: &str, arguments: &str) -> Result<String> {
        let mut command = self.command(self.path(program), arguments);
        command.env("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation");
        command.envs([synchronization_validation()?]);
        let printed = run(command.env("VK_LOADER_DEBUG", "layer"))?;
        ensure!(
            printed.contains("Insert instance layer \"VK_LAYER_KHRONOS_validation\""),
            "the layer was not loaded: {printed}"
        );
        let complaint = ["Validation Error", "Validation Warning"]
            .iter()
            .find_map(|start| printed.find(start));
        ensure!(
            complaint.is_none(),
            "{:.1000}",
            &printed[complaint.unwrap_or_default()..]
        );
        Ok(printed)
    }

    /// Fails unless the program takes `arguments` for wrong usage, and names `cause`.
    pub fn refuses(&self, program: &str, arguments: &str, cause: &str) -> Result<()> {
        let output = self
            .command(self.path(program), &format!("refused.ppm {arguments}"))
            .output()?;
        let message = String::from_utf8_lossy(&output.stderr);
        ensure!(
            output.status.code() == Some(2) && message.contains(cause),
            "{arguments}: {}: {message}",
            output.status
        );
        ensure!(
            !self.path("refused.ppm").exists(),
            "{arguments} drew a picture"
        );
        Ok(())
    }

    /// What `render` draws as the frame `frame` of a sequence.
    pub fn rendered(&self, arguments: &str, frame: u32) -> Result<RgbImage> {
        run(&mut self.vkfx(&format!(
            "render {arguments} --frames {} -o render.png",
            frame + 1
        )))?;
        Ok(image::open(self.path(&format!("render-{frame:04}.png")))?.into_rgb8())
    }

    /// How many pixels of the file `ppm` are more than `slack` levels from those of `expected`.
    pub fn differing_pixels(&self, ppm: &str, expected: &RgbImage, slack: u8) -> Result<usize> {
        let bytes = fs::read(self.path(ppm))?;
        let header = format!("P6\n{} {}\n255\n", expected.width(), expected.height());
        let pixels = bytes
            .strip_prefix(header.as_bytes())
            .filter(|pixels| pixels.len() == expected.len());
        let pairs = pixels
            .context("the PPM's header or length is wrong")?
            .chunks(3)
            .zip(expected.chunks(3));
        Ok(pairs
            .filter(|(a, b)| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > slack))
            .count())
    }

    pub fn is_exactly(&self, ppm: &str, expected: &RgbImage) -> Result<()> {
        let differing = self.differing_pixels(ppm, expected, 0)?;
        ensure!(
            differing == 0,
            "{differing} pixels of {ppm} differ from render's"
        );
        Ok(())
    }
}
