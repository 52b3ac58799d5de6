//! Everything that a picture depends on, but for the time.

use super::Entry;
use crate::{
    content::Up,
    demo::{Camera, Inputs, Param, ShaderLibrary, Value, unknown},
};
use anyhow::{Context, Result};
use ash::vk;
use std::{collections::BTreeMap, sync::Arc};

/// A demo and its settings. Start from [`Entry::config`].
#[derive(Clone)]
pub struct Config {
    pub(crate) entry: Entry,
    /// One for each of the entry's parameters.
    pub(crate) values: Vec<Value>,
    /// The size of the picture.
    pub size: vk::Extent2D,
    /// The picture's format: 8-bit sRGB, unless a proof wants `R16G16B16A16_SFLOAT`.
    pub format: vk::Format,
    /// The viewpoint.
    pub camera: Camera,
    /// The user's files.
    pub inputs: Inputs,
    /// The axis of the model's file that is up. `inputs.model` has been turned to suit it.
    pub(crate) up: Up,
    /// Where shaders come from.
    pub shaders: ShaderLibrary,
    /// Draws meshes as lines.
    pub wireframe: bool,
    /// Keeps every image readable, for [`Session::read_image`](super::Session::read_image). This stores
    /// attachments that the demo would discard, so benchmarks leave it off.
    pub inspectable: bool,
    /// Fills each new buffer with zeros, so that two runs of a demo can be compared.
    pub(crate) zeroes_buffers: bool,
}

impl Config {
    pub(super) fn new(entry: &Entry, size: vk::Extent2D) -> Self {
        Self {
            entry: entry.clone(),
            values: entry
                .params
                .iter()
                .map(|param| param.default.clone())
                .collect(),
            size,
            format: vk::Format::R8G8B8A8_SRGB,
            camera: entry.info.camera,
            inputs: Inputs::default(),
            up: Up::Y,
            shaders: ShaderLibrary::new(entry.files),
            wireframe: false,
            inspectable: false,
            zeroes_buffers: false,
        }
    }

    pub(crate) fn param_index(&self, name: &str) -> Result<usize> {
        let (params, wanted) = (&self.entry.params, name.trim().replace('-', "_"));
        let kind = || format!("parameter of {}", self.entry.info.id);
        let index = params
            .iter()
            .position(|param| param.name.eq_ignore_ascii_case(&wanted));
        index.ok_or_else(|| unknown(&kind(), name, params.iter().map(|param| param.name)))
    }

    /// Sets a parameter from `NAME=VALUE`.
    pub fn set(&mut self, setting: &str) -> Result<()> {
        let (name, text) = setting
            .split_once('=')
            .with_context(|| format!("`{setting}` is not NAME=VALUE"))?;
        let index = self.param_index(name)?;
        self.values[index] = self.entry.params[index].parse(text)?;
        Ok(())
    }

    pub(crate) fn set_up_axis(&mut self, up: Up) {
        if let Some(model) = self.inputs.model.as_mut().filter(|_| up != self.up) {
            Arc::make_mut(model).turn(self.up, up);
        }
        self.up = up;
    }

    pub(crate) fn params(&self) -> impl Iterator<Item = (&Param, &Value)> {
        self.entry.params.iter().zip(&self.values)
    }

    /// Each parameter that is not at its default, as `NAME=VALUE`.
    pub(crate) fn changes(&self) -> Vec<String> {
        let changed = self
            .params()
            .filter(|(param, value)| param.default != **value);
        changed
            .map(|(param, value)| format!("{}={value}", param.name))
            .collect()
    }

    /// The form that `compare` takes: `DEMO` or `DEMO:NAME=VALUE,...`.
    pub(crate) fn label(&self) -> String {
        format!("{}:{}", self.entry.info.id, self.changes().join(","))
            .trim_end_matches(':')
            .into()
    }

    /// The demo's own shader files, and then the shared ones among those that it `used` or that they include.
    pub(crate) fn shader_files(&self, used: &BTreeMap<String, Option<String>>) -> Vec<String> {
        let own = format!("{}/", self.entry.folder());
        let built_in = self
            .entry
            .files
            .paths()
            .filter_map(|path| path.strip_prefix("shaders/"));
        let roots = built_in
            .filter(|path| path.starts_with(&own))
            .chain(used.keys().map(String::as_str));
        let mut paths: Vec<_> = roots
            .flat_map(|path| self.shaders.dependencies(path))
            .collect();
        paths.sort_by_cached_key(|path| {
            (
                !path.starts_with(&own),
                !used.contains_key(path),
                path.clone(),
            )
        });
        paths.dedup();
        paths
    }

    /// Whether the other parameters let this one have an effect.
    pub(crate) fn is_active(&self, param: &Param) -> bool {
        param.conditions.iter().all(|(name, wanted)| {
            let value = self
                .param_index(name)
                .map(|index| self.values[index].to_string());
            value.is_ok_and(|value| wanted.split('|').any(|choice| choice == value))
        })
    }
}
