//! A folder of generated files that appears only once all of them are written.

use anyhow::{Context, Result, ensure};
use std::{
    fs,
    path::{Path, PathBuf},
};
use tempfile::TempDir;

pub struct NewFolder {
    path: PathBuf,
    /// On the same file system as `path`, so that its files can be renamed into place.
    draft: TempDir,
}

impl NewFolder {
    /// Fails if `path` has anything in it, unless `force` allows files of the same names to be replaced.
    /// `force` is `None` where the user has no such flag.
    pub fn begin(path: &Path, force: Option<bool>) -> Result<Self> {
        let begin = || {
            let absolute = std::path::absolute(path)?;
            if absolute.exists() {
                ensure!(absolute.is_dir(), "it is not a folder");
                let is_empty = absolute.read_dir()?.next().is_none();
                let hint = if force.is_some() {
                    ", or add --force"
                } else {
                    ""
                };
                ensure!(
                    is_empty || force == Some(true),
                    "it is not empty; choose another folder{hint}"
                );
            }
            let nearest = absolute
                .ancestors()
                .find(|folder| folder.exists())
                .context("there is no such drive")?;
            Ok(Self {
                path: path.into(),
                draft: tempfile::Builder::new()
                    .prefix(".vkfx-")
                    .tempdir_in(nearest)?,
            })
        };
        begin().with_context(|| format!("cannot write to {}", path.display()))
    }

    /// `name` is relative, with forward slashes.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        let path = self.draft.path().join(name);
        let written = path
            .parent()
            .map_or(Ok(()), fs::create_dir_all)
            .and_then(|()| fs::write(&path, contents));
        written.with_context(|| format!("cannot write {}", self.path.join(name).display()))
    }

    pub fn finish(self) -> Result<()> {
        move_contents(self.draft.path(), &self.path)
    }
}

fn move_contents(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to).with_context(|| format!("cannot create {}", to.display()))?;
    for entry in from.read_dir()? {
        let (source, target) = entry.map(|entry| (entry.path(), to.join(entry.file_name())))?;
        if source.is_dir() {
            move_contents(&source, &target)?;
        } else {
            fs::rename(source, &target)
                .with_context(|| format!("cannot write {}", target.display()))?;
        }
    }
    Ok(())
}
