//! Parameters, a camera and the model's up axis, saved as TOML.

use super::viewpoint::Viewpoint;
use crate::{
    content::{Up, read_text, write_atomically},
    demo::{Kind, Value},
    runner::Config,
};
use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

const FORMAT: i64 = 1;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Preset {
    format: i64,
    pub demo: String,
    /// Left out when it is y, so that the first release can still open such a preset.
    #[serde(skip_serializing_if = "Option::is_none")]
    up: Option<Up>,
    #[serde(default)]
    params: toml::Table,
    camera: Option<Viewpoint>,
    #[serde(skip)]
    path: PathBuf,
}

impl Preset {
    pub fn save(config: &Config, path: &Path) -> Result<()> {
        let value = |value: &Value| match value {
            Value::Bool(on) => toml::Value::Boolean(*on),
            Value::Int(number) => toml::Value::Integer((*number).into()),
            Value::Float(number) => toml::Value::Float(super::listing::shortest(*number)),
            Value::File(Some(file)) => std::path::absolute(file)
                .unwrap_or(file.clone())
                .display()
                .to_string()
                .into(),
            other => other.to_string().into(),
        };
        let preset = Self {
            format: FORMAT,
            demo: config.entry.info.id.into(),
            up: Some(config.up).filter(|&up| up != Up::Y),
            params: config
                .params()
                .map(|(param, now)| (param.name.into(), value(now)))
                .collect(),
            camera: Some(Viewpoint::of(config)),
            path: PathBuf::new(),
        };
        write_atomically(path, toml::to_string(&preset)?.as_bytes())
    }

    pub fn load(path: &Path) -> Result<Self> {
        let text = read_text(path)?;
        let parse = || {
            // The version comes first: a newer file may have fields that this one would refuse.
            match text
                .parse::<toml::Table>()?
                .get("format")
                .and_then(toml::Value::as_integer)
            {
                Some(FORMAT) => Ok(Self {
                    path: path.into(),
                    ..toml::from_str(&text)?
                }),
                Some(other) => bail!("it has format {other}, and this vkfx reads format {FORMAT}"),
                None => bail!("it has no `format = {FORMAT}` line"),
            }
        };
        parse().with_context(|| format!("cannot read the preset {}", path.display()))
    }

    pub fn apply(&self, config: &mut Config) -> Result<()> {
        let mut apply = || {
            let id = config.entry.info.id;
            ensure!(
                self.demo.eq_ignore_ascii_case(id),
                "it is for {}, not {id}",
                self.demo
            );
            for (name, value) in &self.params {
                let mut text = value.as_str().map_or_else(|| value.to_string(), Into::into);
                if config.entry.params[config.param_index(name)?].kind == Kind::File
                    && !text.is_empty()
                {
                    text = self.path.with_file_name(text).display().to_string();
                }
                config.set(&format!("{name}={text}"))?;
            }
            config.set_up_axis(self.up.unwrap_or_default());
            if let Some(viewpoint) = self.camera {
                viewpoint.check()?.apply(config);
            }
            Ok(())
        };
        apply().with_context(|| format!("cannot use the preset {}", self.path.display()))
    }
}
