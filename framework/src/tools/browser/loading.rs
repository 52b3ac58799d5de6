//! Reads the user's files on other threads, so that the window stays alive.

use crate::{content::files::Progress, demo::Input, tools::options::Loaded};
use anyhow::{Result, anyhow};
use std::{
    path::PathBuf,
    sync::Arc,
    thread::{self, JoinHandle},
};

/// One of the user's files that has been read, and what was left out of it.
pub struct UsedFile {
    pub path: PathBuf,
    pub warnings: Vec<String>,
}

pub struct Load {
    pub input: Input,
    pub path: PathBuf,
    pub progress: Arc<Progress>,
    thread: JoinHandle<Result<Loaded>>,
}

impl Load {
    pub fn start(input: Input, path: PathBuf) -> Self {
        let progress = Arc::<Progress>::default();
        let own_path = path.clone();
        let own_progress = progress.clone();
        Self {
            input,
            path,
            progress,
            thread: thread::spawn(move || Loaded::read(input, &own_path, &own_progress)),
        }
    }

    pub fn is_finished(&self) -> bool {
        self.thread.is_finished()
    }

    pub fn finish(self) -> Result<Loaded> {
        self.thread
            .join()
            .unwrap_or_else(|_| Err(anyhow!("reading {} crashed", self.path.display())))
    }
}
