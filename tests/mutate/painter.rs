//! Draws a demo's pictures in one child process, so that its content is made only once. A broken
//! shader may crash or hang a driver, and then the next picture starts another.

use crate::programs::PATIENCE;
use image::RgbImage;
use serde_json::json;
use std::{
    io::{BufRead, BufReader, Write},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    sync::mpsc::{Receiver, channel},
};
use vkfx_framework::{
    gpu::GpuOptions,
    prelude::*,
    runner::{Entry, Session},
};

const SIZE: vk::Extent2D = vk::Extent2D {
    width: 320,
    height: 180,
};
const DRAWN: &str = "drawn";

/// A shader's path below `shaders/`, and its text.
pub type Edit = (String, String);

pub struct Painter {
    id: String,
    process: Option<(Child, Receiver<String>)>,
}

impl Painter {
    pub fn new(id: &str) -> Self {
        Self {
            id: id.into(),
            process: None,
        }
    }

    /// The demo's picture, or `None` if the edited shader does not compile or run.
    pub fn picture(
        &mut self,
        setting: Option<&str>,
        edit: Option<&Edit>,
    ) -> Result<Option<RgbImage>> {
        let (child, answers) = match &mut self.process {
            Some(process) => process,
            none => none.insert(start(&self.id)?),
        };
        let file = tempfile::NamedTempFile::with_suffix(".png")?;
        let requests = child.stdin.as_mut().context("no pipe")?;
        writeln!(requests, "{}", json!([setting, edit, file.path()]))?;
        match answers.recv_timeout(PATIENCE) {
            Ok(answer) if answer == DRAWN => Ok(Some(image::open(file.path())?.into_rgb8())),
            Ok(_) => Ok(None),
            Err(_) => {
                self.stop();
                Ok(None)
            }
        }
    }

    fn stop(&mut self) {
        if let Some((mut child, _)) = self.process.take() {
            // It may have ended already.
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}

impl Drop for Painter {
    fn drop(&mut self) {
        self.stop();
    }
}

fn start(id: &str) -> Result<(Child, Receiver<String>)> {
    let mut child = Command::new(std::env::current_exe()?)
        .args(["--paint", id])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    let lines = BufReader::new(child.stdout.take().context("no pipe")?).lines();
    let (sender, answers) = channel();
    std::thread::spawn(move || {
        lines
            .map_while(Result::ok)
            .try_for_each(|line| sender.send(line))
    });
    Ok((child, answers))
}

/// The child's side: answers each line of its input with a line.
pub fn serve(id: &str) -> Result<()> {
    let catalogue = vkfx::catalogue();
    let entry = catalogue.find(id)?;
    let mut options = GpuOptions::default();
    entry.info.request_features(&mut options);
    let gpu = Gpu::new(&options)?;
    for request in std::io::stdin().lines() {
        let (setting, edit, file): (_, _, PathBuf) = serde_json::from_str(&request?)?;
        match draw(&gpu, entry, setting, edit, &file) {
            Ok(()) => println!("{DRAWN}"),
            Err(_) => println!("failed"),
        }
    }
    Ok(())
}

fn draw(
    gpu: &Gpu,
    entry: &Entry,
    setting: Option<String>,
    edit: Option<Edit>,
    file: &Path,
) -> Result<()> {
    let mut config = entry.config(SIZE);
    if let Some(setting) = setting {
        config.set(&setting)?;
    }
    if let Some((path, text)) = edit {
        config.shaders.edit(&path, text);
    }
    let mut session = Session::new(gpu, config)?;
    session.render(entry.preview_time())?;
    session.picture()?.save(file)
}
