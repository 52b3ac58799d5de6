//! Runs `vkfx` and the proofs as processes, since a broken shader may crash or hang a driver.

use serde_json::Value;
use std::{
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::{Duration, Instant},
};
use vkfx_framework::prelude::{Context, Result, ensure};

/// Many times what the slowest demo's proofs take on a CPU driver.
pub const PATIENCE: Duration = Duration::from_secs(180);

pub struct Programs {
    pub vkfx: PathBuf,
    pub proofs: PathBuf,
}

impl Programs {
    /// What `vkfx ARGUMENTS --json` prints.
    pub fn json(&self, arguments: &[&str]) -> Result<Value> {
        let mut command = Command::new(&self.vkfx);
        let output = command.args(arguments).arg("--json").output();
        let output = output.with_context(|| format!("cannot run {}", self.vkfx.display()))?;
        ensure!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr).trim()
        );
        Ok(serde_json::from_slice(&output.stdout)?)
    }

    /// The names of the proofs in the demo's module.
    pub fn proofs_of(&self, id: &str) -> Result<Vec<String>> {
        let listing = Command::new(&self.proofs).arg("--list").output();
        let listing = listing.with_context(|| format!("cannot run {}", self.proofs.display()))?;
        let module = format!("::{}::", id.replace('-', "_"));
        let text = String::from_utf8(listing.stdout)?;
        let names = text.lines().filter_map(|line| line.strip_suffix(": test"));
        let own = names.filter(|name| name.contains(&module));
        Ok(own.map(String::from).collect())
    }

    pub fn passes(&self, proof: &str, folder: &Path) -> Result<bool> {
        let mut command = Command::new(&self.proofs);
        // Many are meant to fail, and a backtrace takes longer than most proofs.
        command.env("RUST_BACKTRACE", "0");
        succeeds(command.args(["--exact", proof]).env("VKFX_SHADERS", folder))
    }
}

fn succeeds(command: &mut Command) -> Result<bool> {
    let mut child = command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(status) = child.try_wait()? {
            return Ok(status.success());
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    child.kill()?;
    child.wait()?;
    Ok(false)
}
