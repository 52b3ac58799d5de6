//! The drivers that a trial can run on, and how a program is started on each.

use std::{
    ffi::OsStr,
    path::{Path, PathBuf},
    process::Command,
};
use vkfx_framework::{gpu::GpuOptions, prelude::*};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[derive(Clone, Copy, PartialEq)]
pub enum Driver {
    /// Whichever the environment names, with the system's validation layer.
    System,
    /// One of `scripts/on-chip`.
    Chip(&'static str),
}

pub struct Printed {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

impl Printed {
    pub fn of(command: &mut Command) -> Result<Self> {
        let output = command
            .output()
            .with_context(|| format!("cannot start {command:?}"))?;
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into());
        Ok(Self {
            code: output.status.code(),
            out,
            err,
        })
    }

    pub fn succeeds(self) -> Result<Self> {
        ensure!(
            self.code == Some(0),
            "it ended with {:?}:\n{}{}",
            self.code,
            self.out,
            self.err
        );
        Ok(self)
    }

    pub fn fails(self, code: i32, cause: &str) -> Result<()> {
        let is_expected = self.code == Some(code) && self.err.contains(cause);
        ensure!(
            is_expected,
            "expected exit {code} for `{cause}`, and got {:?}:\n{}",
            self.code,
            self.err
        );
        Ok(())
    }

    pub fn json(self) -> Result<serde_json::Value> {
        Ok(serde_json::from_str(&self.succeeds()?.out)?)
    }
}

/// A driver, and a folder for what one trial writes.
pub struct Bench {
    driver: Driver,
    folder: tempfile::TempDir,
}

impl Bench {
    pub fn new(driver: Driver) -> Result<Self> {
        Ok(Self {
            driver,
            folder: tempfile::tempdir()?,
        })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Any program, on the driver and in the folder.
    pub fn command(&self, program: impl AsRef<OsStr>, arguments: &str) -> Command {
        let mut command = match self.driver {
            Driver::System => Command::new(program),
            Driver::Chip(chip) => {
                let mut command = Command::new(format!("{ROOT}/scripts/on-chip"));
                command.args([chip, "--exec"]).arg(program);
                command.env("CARGO_TARGET_DIR", target_folder());
                command
            }
        };
        command
            .args(arguments.split_whitespace())
            .current_dir(self.folder.path())
            .env("VKFX_CACHE", self.path("cache"));
        command
    }

    pub fn vkfx(&self, arguments: &str) -> Command {
        self.command(env!("CARGO_BIN_EXE_vkfx"), arguments)
    }

    /// This test program again, in the role that `main` knows by this name.
    pub fn myself(&self, role: &str, arguments: &str) -> Result<Command> {
        let mut command = self.command(std::env::current_exe()?, arguments);
        command.env(crate::ROLE, role);
        Ok(command)
    }

    /// Compiles a C file of this test's into the folder.
    pub fn shared_library(&self, source: &str, name: &str) -> Result<PathBuf> {
        let mut compiler = Command::new("cc");
        compiler
            .args(["-shared", "-fPIC", "-Wall", "-Werror"])
            .arg(format!("{ROOT}/tests/drivers/{source}"));
        Printed::of(compiler.arg("-o").arg(self.path(name)))?.succeeds()?;
        Ok(self.path(name))
    }

    /// The variables under which `imitation_layer.c` makes the device seem to have these traits. It
    /// lies below the validation layer, which so judges the program against the imitated device.
    pub fn imitating(&self, traits: &str) -> Result<[(&'static str, String); 3]> {
        let library = self.shared_library("imitation_layer.c", "imitation_layer.so")?;
        // The loader refuses an extension that neither the driver nor a layer's manifest names.
        let subset =
            serde_json::json!({ "name": "VK_KHR_portability_subset", "spec_version": "1" });
        let extensions = Vec::from_iter(traits.contains("portability").then_some(subset));
        let layer = serde_json::json!({
            "name": "VK_LAYER_VKFX_imitation", "type": "GLOBAL", "library_path": library, "api_version": "1.3.0",
            "implementation_version": "1", "description": "Makes the device seem another",
            "device_extensions": extensions,
        });
        let manifest = serde_json::json!({ "file_format_version": "1.1.0", "layer": layer });
        std::fs::write(self.path("imitation.json"), manifest.to_string())?;
        Ok([
            ("VK_ADD_LAYER_PATH", self.path("").display().to_string()),
            (
                "VK_INSTANCE_LAYERS",
                "VK_LAYER_KHRONOS_validation:VK_LAYER_VKFX_imitation".into(),
            ),
            ("IMITATE", traits.into()),
        ])
    }
}

/// `CARGO_TARGET_DIR` may be relative, and trials run in folders of their own.
fn target_folder() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR"))
        .parent()
        .expect("it lies in the target folder")
}

pub fn validating() -> GpuOptions {
    let mut options = GpuOptions::default();
    options.validate = true;
    options
}
