//! Effects from outside: each subfolder that has an `effect.frag` becomes a demo of one pass.

mod draw;
mod glsl;
mod manifest;

use super::{Catalogue, Entry};
use crate::{
    content::read_text,
    demo::{Embedded, Info, Input, read_shader_files},
};
use anyhow::{Context, Result};
use manifest::Manifest;
use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

const CATEGORY: &str = "effects";
const FRAGMENT: &str = "effect.frag";
const VERTEX: &str = "effect.vert";
const MANIFEST: &str = "effect.toml";

/// What an outside effect has, and a built-in demo has not.
pub(crate) struct Outside {
    pub folder: PathBuf,
    /// Why it cannot run, if that is known before its shaders are compiled.
    pub fault: Option<String>,
}

/// What was read from one effect's folder.
#[derive(Default, PartialEq)]
struct Files {
    shaders: BTreeMap<String, String>,
    manifest: Option<String>,
    readme: Option<String>,
    preview: Option<Vec<u8>>,
    failure: Option<String>,
}

impl Files {
    fn read(folder: &Path) -> Self {
        let optional_text = |name: &str| {
            let path = folder.join(name);
            path.exists().then(|| read_text(&path)).transpose()
        };
        let read = || -> Result<Self> {
            let mut shaders = BTreeMap::new();
            read_shader_files(folder, "", &mut shaders)?;
            Ok(Self {
                shaders,
                manifest: optional_text(MANIFEST)?,
                readme: optional_text("README.md")?,
                preview: std::fs::read(folder.join("preview.png")).ok(),
                failure: None,
            })
        };
        read().unwrap_or_else(|error| Self {
            failure: Some(format!("cannot read {}: {error:#}", folder.display())),
            ..Self::default()
        })
    }
}

/// A demo's names and files live as long as the program, so an effect's are never freed. That costs
/// its size, each time that it is saved.
fn leak(text: impl Into<String>) -> &'static str {
    text.into().leak()
}

/// The effect's own files, those that the framework adds, and the `lib/` of the other demos.
fn embed(id: &str, files: &Files, manifest: &Manifest, others: &Catalogue) -> Embedded {
    let mut table: Vec<(&str, &[u8])> = Vec::new();
    let mut add = |path: String, bytes: &[u8]| table.push((leak(path), bytes.to_vec().leak()));
    for (name, text) in &files.shaders {
        add(format!("shaders/{CATEGORY}/{id}/{name}"), text.as_bytes());
    }
    for (path, text) in glsl::provided_files(&manifest.params) {
        add(format!("shaders/{path}"), text.as_bytes());
    }
    let documents = [
        ("README.md", files.readme.as_ref().map(String::as_bytes)),
        ("preview.png", files.preview.as_deref()),
        ("draw.rs", Some(include_bytes!("draw.rs").as_slice())),
    ];
    for (name, bytes) in documents {
        bytes.inspect(|bytes| add(format!("demos/{CATEGORY}/{id}/{name}"), bytes));
    }
    let entries = others.entries();
    for entry in entries.first().into_iter().chain(entries.last()) {
        let is_library = |file: &&(&str, &[u8])| file.0.starts_with("shaders/lib/");
        table.extend(entry.files.0.iter().filter(is_library));
    }
    Embedded(table.leak())
}

fn entry(id: &str, folder: &Path, files: &Files, others: &Catalogue) -> Entry {
    let parsed = files.manifest.as_deref().map(Manifest::parse).transpose();
    let (manifest, fault) = match parsed {
        Ok(manifest) => (manifest.unwrap_or_default(), files.failure.clone()),
        Err(fault) => {
            let path = folder.join(MANIFEST);
            let text = format!("{}:{}: {}", path.display(), fault.line, fault.message);
            (Manifest::default(), Some(text))
        }
    };
    let has_model = files.shaders.contains_key(VERTEX);
    let own_summary = manifest.summary.as_deref();
    Entry {
        info: Info {
            id: leak(id),
            title: leak(manifest.title.as_deref().unwrap_or(id)),
            summary: leak(own_summary.unwrap_or("An effect from outside.")),
            inputs: if has_model {
                &[Input::Model, Input::Texture]
            } else {
                &[Input::Texture]
            },
            targets: if has_model { &["depth"] } else { &[] },
            pointer: (!has_model).then_some("Sets iMouse"),
            ..Info::DEFAULT
        },
        category: CATEGORY,
        files: embed(id, files, &manifest, others),
        params: manifest.params,
        outside: Some(Box::leak(Box::new(Outside {
            folder: folder.into(),
            fault,
        }))),
        create: draw::create,
    }
}

/// An id that is safe in a file name, a link and `DEMO:NAME=VALUE`, and that no demo has yet.
fn free_id(name: &str, catalogue: &Catalogue) -> String {
    let plain = |c: char| match c {
        '_' => c,
        _ if c.is_alphanumeric() => c,
        _ => '-',
    };
    let id: String = name.chars().map(plain).collect();
    let mut id = id.trim_start_matches('-').to_owned();
    while id.is_empty() || catalogue.find(&id).is_ok() {
        id.insert_str(0, "my-");
    }
    id
}

fn subfolders(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for item in folder.read_dir()? {
        let item = item?;
        let is_hidden = item.file_name().to_string_lossy().starts_with('.');
        if !is_hidden && item.path().join(FRAGMENT).is_file() {
            found.push(item.path());
        }
    }
    found.sort();
    Ok(found)
}

/// A program's own demos, and the effects in its `--effects` folders.
pub(crate) struct Effects {
    pub folders: Vec<PathBuf>,
    /// All of them, as of the last [`Self::read`].
    pub catalogue: Catalogue,
    /// What the user should know of that reading.
    pub warnings: Vec<String>,
    own: Catalogue,
    known: BTreeMap<PathBuf, (Files, Entry)>,
}

impl Effects {
    pub fn new(own: &Catalogue, folders: &[PathBuf]) -> Result<Self> {
        let mut effects = Self {
            folders: folders.to_vec(),
            catalogue: own.clone(),
            warnings: Vec::new(),
            own: own.clone(),
            known: BTreeMap::new(),
        };
        effects.read()?;
        Ok(effects)
    }

    /// Reads the folders again. An effect whose files are as they were keeps its entry.
    pub fn read(&mut self) -> Result<()> {
        let mut catalogue = self.own.clone();
        let mut warnings = Vec::new();
        for parent in &self.folders {
            let found = subfolders(parent)
                .with_context(|| format!("cannot read the effects folder {}", parent.display()))?;
            if found.is_empty() {
                let hint = match parent.join(FRAGMENT).exists() {
                    true => "; it is an effect itself, so give the folder that holds it",
                    false => "",
                };
                let parent = parent.display();
                warnings.push(format!("no subfolder of {parent} has an {FRAGMENT}{hint}"));
            }
            for folder in found {
                let name = folder.file_name().unwrap_or_default().to_string_lossy();
                let id = free_id(&name, &catalogue);
                if id != name {
                    let folder = folder.display();
                    warnings.push(format!(
                        "{folder} has the id `{id}`: its name is taken, or cannot be an id"
                    ));
                }
                let files = Files::read(&folder);
                let known = self.known.get(&folder);
                let entry = match known.filter(|(old, entry)| *old == files && entry.info.id == id)
                {
                    Some((_, entry)) => entry.clone(),
                    None => entry(&id, &folder, &files, &self.own),
                };
                warnings.extend(entry.outside.and_then(|outside| outside.fault.clone()));
                catalogue.entries.push(entry.clone());
                self.known.insert(folder, (files, entry));
            }
        }
        (self.catalogue, self.warnings) = (catalogue, warnings);
        Ok(())
    }
}

impl Entry {
    /// False for an outside effect and what it was before its files changed.
    pub(crate) fn is_same_version(&self, other: &Self) -> bool {
        self.info.id == other.info.id && std::ptr::eq(self.files.0, other.files.0)
    }

    /// Where the shader at `path` lies on disk, if it is one of an outside effect's own.
    pub(crate) fn file_on_disk(&self, path: &str) -> Option<PathBuf> {
        let name = path.strip_prefix(&self.folder())?.strip_prefix('/')?;
        Some(self.outside?.folder.join(name))
    }
}
