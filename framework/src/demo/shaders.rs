//! Finds a shader's source and SPIR-V: embedded, or compiled from the user's edits.

use super::Embedded;
use crate::{content::read_text, gpu::Shader};
use anyhow::{Context, Result};
use std::{
    collections::{BTreeMap, HashMap},
    path::{Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
};

/// A shader's path, and the text of it and of all its includes.
type Version = (String, Vec<Option<String>>);

/// The shaders that demos load. A file comes from the edits, else from the folder, else from the
/// binary.
#[derive(Clone)]
pub struct ShaderLibrary {
    embedded: Embedded,
    pub(crate) folder: Option<PathBuf>,
    /// The folder's files when it was last read.
    saved: Arc<BTreeMap<String, String>>,
    pub(crate) edits: BTreeMap<String, String>,
    /// The SPIR-V of each version that was compiled.
    compiled: Arc<Mutex<HashMap<Version, Vec<u32>>>>,
}

impl ShaderLibrary {
    pub(crate) fn new(embedded: Embedded) -> Self {
        Self {
            embedded,
            folder: None,
            saved: Arc::default(),
            edits: BTreeMap::new(),
            compiled: Arc::default(),
        }
    }

    /// The same folder and edits, over the built-in files of some other demo.
    pub(crate) fn over(&self, embedded: Embedded) -> Self {
        Self {
            embedded,
            ..self.clone()
        }
    }

    /// Whether the folder has a file for `path`.
    pub(crate) fn folder_has(&self, path: &str) -> bool {
        self.saved.contains_key(path)
    }

    pub(crate) fn embedded(&self) -> Embedded {
        self.embedded
    }

    /// Replaces the file at `path`, such as `lib/color.glsl`, with `text`.
    pub fn edit(&mut self, path: &str, text: String) {
        self.edits.insert(path.into(), text);
    }

    /// The text that is compiled for `path`.
    pub fn source(&self, path: &str) -> Option<String> {
        self.edits
            .get(path)
            .cloned()
            .or_else(|| self.saved_source(path))
    }

    pub(crate) fn saved_source(&self, path: &str) -> Option<String> {
        self.saved
            .get(path)
            .cloned()
            .or_else(|| self.built_in_source(path).map(Into::into))
    }

    /// Takes the shader files below `folder` in place of the built-in ones, and returns whether any
    /// changed.
    pub(crate) fn read_folder(&mut self, folder: &Path) -> Result<bool> {
        let mut files = BTreeMap::new();
        read_shader_files(folder, "", &mut files)
            .with_context(|| format!("cannot read the shader folder {}", folder.display()))?;
        let changed = files != *self.saved;
        (self.folder, self.saved) = (Some(folder.into()), files.into());
        Ok(changed)
    }

    /// Whether the folder has a file in the place of any built-in one.
    pub(crate) fn folder_has_any(&self) -> bool {
        self.saved
            .keys()
            .any(|path| self.built_in_source(path).is_some())
    }

    pub(crate) fn built_in_source(&self, path: &str) -> Option<&'static str> {
        self.embedded.text(&format!("shaders/{path}"))
    }

    /// `path` and everything that it includes.
    pub(crate) fn dependencies(&self, path: &str) -> Vec<String> {
        vkfx_shaderc::dependencies(path, &|path| self.source(path))
    }

    pub(crate) fn load(&self, path: &str) -> Result<Shader> {
        let is_built_in =
            |file: &String| self.source(file).as_deref() == self.built_in_source(file);
        if let Some(spirv) = self.embedded.bytes(&format!("spirv/{path}"))
            && (self.saved.is_empty() && self.edits.is_empty()
                || self.dependencies(path).iter().all(is_built_in))
        {
            return Ok(Shader::new(
                path,
                spirv
                    .as_chunks()
                    .0
                    .iter()
                    .map(|&word| u32::from_le_bytes(word))
                    .collect(),
            ));
        }
        self.compile(path, &|path| self.source(path))
    }

    /// The shader at `path`, with `text` in place of its own.
    pub(crate) fn load_variant(&self, path: &str, text: &str) -> Result<Shader> {
        let sources = |file: &str| {
            if file == path {
                Some(text.to_owned())
            } else {
                self.source(file)
            }
        };
        Ok(Shader {
            generated: Some(text.into()),
            ..self.compile(path, &sources)?
        })
    }

    /// Keeps the latest version of each path, since a demo is made anew at every resize.
    fn compile(&self, path: &str, sources: vkfx_shaderc::Sources) -> Result<Shader> {
        let files = vkfx_shaderc::dependencies(path, sources);
        let version = (
            path.to_owned(),
            files.iter().map(|file| sources(file)).collect(),
        );
        let compiled = || self.compiled.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(spirv) = compiled().get(&version) {
            return Ok(Shader::new(path, spirv.as_slice().into()));
        }
        let spirv = vkfx_shaderc::compile(path, sources)?;
        let mut compiled = compiled();
        compiled.retain(|(other, _), _| other != path);
        compiled.insert(version, spirv.clone());
        Ok(Shader::new(path, spirv.into()))
    }
}

pub(crate) fn read_shader_files(
    folder: &Path,
    prefix: &str,
    files: &mut BTreeMap<String, String>,
) -> Result<()> {
    /// Category, demo and one folder within it; this also ends any loop of links.
    const DEPTH: usize = 3;
    for entry in std::fs::read_dir(folder)? {
        let (path, name) = entry.map(|entry| {
            (
                entry.path(),
                entry.file_name().to_string_lossy().into_owned(),
            )
        })?;
        if name.starts_with('.') {
            continue;
        } else if path.is_dir() && prefix.matches('/').count() < DEPTH {
            read_shader_files(&path, &format!("{prefix}{name}/"), files)?;
        } else if [
            ".vert", ".tesc", ".tese", ".geom", ".task", ".mesh", ".frag", ".comp", ".glsl",
        ]
        .iter()
        .any(|end| name.ends_with(end))
        {
            files.insert(format!("{prefix}{name}"), read_text(&path)?);
        }
    }
    Ok(())
}
