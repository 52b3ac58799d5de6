//! Finds a shader's source and SPIR-V: embedded, or compiled from the user's edits.

use super::Embedded;
use crate::{content::read_text, gpu::Shader};
use anyhow::Result;
use std::{
    cell::RefCell,
    collections::{BTreeMap, HashMap},
    path::PathBuf,
    rc::Rc,
};

/// A shader's path, and the text of it and of all its includes.
type Version = (String, Vec<Option<String>>);

/// The shaders that demos load. A file comes from the edits, else from the folder, else from the binary.
#[derive(Clone)]
pub struct ShaderLibrary {
    embedded: Embedded,
    pub(crate) folder: Option<PathBuf>,
    pub(crate) edits: BTreeMap<String, String>,
    compiled: Rc<RefCell<HashMap<Version, Shader>>>,
}

impl ShaderLibrary {
    pub(crate) fn new(embedded: Embedded) -> Self {
        Self { embedded, folder: None, edits: BTreeMap::new(), compiled: Rc::default() }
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
        self.edits.get(path).cloned().or_else(|| self.saved_source(path))
    }

    pub(crate) fn saved_source(&self, path: &str) -> Option<String> {
        let on_disk = self.folder.as_ref().and_then(|folder| read_text(&folder.join(path)).ok());
        on_disk.or_else(|| self.built_in_source(path).map(Into::into))
    }

    /// Whether the folder has a file in the place of any built-in one.
    pub(crate) fn folder_has_any(&self) -> bool {
        let mut paths = self.embedded.paths().filter_map(|path| path.strip_prefix("shaders/"));
        self.folder.as_ref().is_some_and(|folder| paths.any(|path| folder.join(path).is_file()))
    }

    pub(crate) fn built_in_source(&self, path: &str) -> Option<&'static str> {
        self.embedded.text(&format!("shaders/{path}"))
    }

    /// `path` and everything that it includes.
    pub(crate) fn dependencies(&self, path: &str) -> Vec<String> {
        vkfx_shaderc::dependencies(path, &|path| self.source(path))
    }

    pub(crate) fn load(&self, path: &str) -> Result<Shader> {
        let is_built_in = |file: &String| self.source(file).as_deref() == self.built_in_source(file);
        if let Some(spirv) = self.embedded.bytes(&format!("spirv/{path}"))
            && (self.folder.is_none() && self.edits.is_empty()
                || self.dependencies(path).iter().all(is_built_in))
        {
            return Ok(Shader::new(
                path,
                spirv.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect(),
            ));
        }
        let version =
            (path.to_owned(), self.dependencies(path).iter().map(|file| self.source(file)).collect());
        if let Some(shader) = self.compiled.borrow().get(&version) {
            return Ok(shader.clone());
        }
        let shader = Shader::new(path, vkfx_shaderc::compile(path, &|path| self.source(path))?.into());
        let mut compiled = self.compiled.borrow_mut();
        compiled.retain(|(other, _), _| other != path);
        compiled.insert(version, shader.clone());
        Ok(shader)
    }
}
