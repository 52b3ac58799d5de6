//! Finds the files that a model names, however its exporter spelled their paths.

use super::{
    Progress, disk,
    images::{self, Role},
    warnings::Warnings,
};
use crate::content::Texture;
use anyhow::{Context, Result, ensure};
use std::{
    collections::HashMap,
    fs,
    path::{Path, PathBuf},
    sync::Arc,
};

pub(super) struct Companions<'a> {
    pub model_path: &'a Path,
    pub progress: &'a Progress,
    pub warnings: Warnings,
    textures: HashMap<(String, bool), Option<Arc<Texture>>>,
    derived: HashMap<String, Arc<Texture>>,
}

/// `parts` below `folder`, in any letter case.
fn descend(folder: &Path, parts: &[&str]) -> Option<PathBuf> {
    let step = |folder: PathBuf, part: &&str| {
        let other_case = || {
            let names = fs::read_dir(&folder)
                .ok()?
                .flatten()
                .map(|entry| entry.file_name());
            names
                .filter(|name| name.to_string_lossy().to_lowercase() == part.to_lowercase())
                .min()
        };
        Some(folder.join(part))
            .filter(|exact| exact.exists())
            .or_else(|| Some(folder.join(other_case()?)))
    };
    parts
        .iter()
        .try_fold(folder.to_owned(), step)
        .filter(|path| path.is_file())
}

impl<'a> Companions<'a> {
    pub fn beside(model_path: &'a Path, progress: &'a Progress) -> Self {
        Self {
            model_path,
            progress,
            warnings: Warnings::default(),
            textures: HashMap::new(),
            derived: HashMap::new(),
        }
    }

    pub fn warn(&mut self, warning: impl AsRef<str>) {
        self.warnings.add(warning);
    }

    /// Tries the path from the model's folder, then each shorter tail of it, then a `textures` folder.
    pub fn find(&self, name: &str) -> Option<PathBuf> {
        let folder = self
            .model_path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        let name = name.trim().trim_matches('"');
        let parts: Vec<_> = name
            .split(['/', '\\'])
            .filter(|part| !matches!(*part, "" | ".") && !part.ends_with(':'))
            .collect();
        let file_name = *parts.last()?;
        (0..parts.len())
            .find_map(|skipped| descend(folder, &parts[skipped..]))
            .or_else(|| descend(folder, &["textures", file_name]))
            // Two leading slashes would name another machine on Windows.
            .or_else(|| {
                Some(PathBuf::from(name)).filter(|path| {
                    !name.starts_with("//")
                        && !name.starts_with('\\')
                        && path.is_absolute()
                        && path.is_file()
                })
            })
    }

    /// The image file `name` as a colour or a data texture, or a warning.
    pub fn texture(&mut self, name: &str, is_data: bool) -> Option<Arc<Texture>> {
        let path = self.find(name);
        self.texture_from(name, is_data, |_| {
            let bytes = disk::read(&path.context("there is no such file")?)?;
            images::read(&bytes, Role::OnModel)
        })
    }

    /// The same for an image from anywhere; `load` runs once for each `name`.
    pub fn texture_from(
        &mut self,
        name: &str,
        is_data: bool,
        load: impl FnOnce(&Self) -> Result<Texture>,
    ) -> Option<Arc<Texture>> {
        let key = (name.to_owned(), is_data);
        if name.trim().is_empty() || self.textures.contains_key(&key) {
            return self.textures.get(&key)?.clone();
        }
        self.progress.report("Reading textures", 0.0);
        let loaded = load(self).and_then(|texture| {
            ensure!(texture.size().z == 1, "it is not a 2D image");
            Ok(texture)
        });
        let texture = match loaded {
            Ok(mut texture) => {
                for warning in texture.take_warnings() {
                    self.warn(format!("texture `{name}`: {warning}"));
                }
                let texture = if is_data { texture.as_data() } else { texture };
                Some(Arc::new(texture.with_mips()))
            }
            Err(error) => {
                self.warn(format!("texture `{name}` is left out: {error:#}"));
                None
            }
        };
        self.textures.insert(key, texture.clone());
        texture
    }

    /// A texture that is computed from others, once for each `key` however many materials use it.
    pub fn derived(&mut self, key: String, make: impl FnOnce() -> Texture) -> Arc<Texture> {
        let entry = self.derived.entry(key);
        entry
            .or_insert_with(|| Arc::new(make().with_mips()))
            .clone()
    }
}
