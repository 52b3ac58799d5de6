//! Reads and checks a particle file. The README lists its fields.

use serde::Deserialize;
use std::path::Path;
use toml::de::{DeTable, DeValue};
use vkfx_framework::{anyhow::anyhow, content::read_text, prelude::*};

const FORMAT: i64 = 1;
const MOST_LAYERS: usize = 16;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Effect {
    #[serde(rename = "format")]
    _format: i64,
    pub duration: f32,
    #[serde(default)]
    pub light: [f32; 3],
    #[serde(rename = "layer")]
    pub layers: Vec<Layer>,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Blending {
    Additive,
    Alpha,
}

/// In the order of `layer.glsl`.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Sprite {
    Glow,
    Puff,
    Chip,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct Layer {
    pub count: u32,
    pub sprite: Sprite,
    pub blend: Blending,
    pub origin: [f32; 3],
    pub radius: f32,
    pub delay: [f32; 2],
    pub life: [f32; 2],
    pub speed: [f32; 2],
    pub elevation: [f32; 2],
    pub gravity: f32,
    pub drag: f32,
    pub size: [f32; 2],
    pub spin: f32,
    pub stretch: f32,
    pub colors: [[f32; 4]; 4],
}

impl Default for Layer {
    fn default() -> Self {
        Self {
            count: 1,
            sprite: Sprite::Glow,
            blend: Blending::Additive,
            origin: [0.0; 3],
            radius: 0.0,
            delay: [0.0; 2],
            life: [1.0; 2],
            speed: [0.0; 2],
            elevation: [-90.0, 90.0],
            gravity: 0.0,
            drag: 0.0,
            size: [0.1; 2],
            spin: 0.0,
            stretch: 0.0,
            colors: [[1.0; 4]; 4],
        }
    }
}

/// The least and the greatest of any number in a field.
fn limits(field: &str) -> (f64, f64) {
    match field {
        "count" => (1.0, 100_000.0),
        "duration" | "life" => (0.01, 1000.0),
        "elevation" => (-90.0, 90.0),
        "origin" | "gravity" | "spin" => (-1000.0, 1000.0),
        _ => (0.0, 1000.0),
    }
}

impl Effect {
    pub fn load(path: &Path) -> Result<Self> {
        Self::parse(&read_text(path)?)
            .with_context(|| format!("cannot use the particle file {}", path.display()))
    }

    pub fn parse(text: &str) -> Result<Self> {
        // The version comes first: a newer file may have fields that this one would refuse.
        match text
            .parse::<toml::Table>()?
            .get("format")
            .and_then(toml::Value::as_integer)
        {
            Some(FORMAT) => {}
            Some(other) => bail!("it has format {other}, and this vkfx reads format {FORMAT}"),
            None => bail!("it has no `format = {FORMAT}` line"),
        }
        let mut values = Vec::new();
        let document = DeTable::parse(text)?;
        for (key, value) in document.get_ref().iter() {
            flatten(key.get_ref(), value, &mut values);
        }
        let fault = |at: usize, field: &str, what: &str| {
            anyhow!(
                "line {}, `{field}`: {what}",
                1 + text[..at].matches('\n').count()
            )
        };
        let effect: Self = toml::from_str(text).map_err(|error| {
            let at = error.span().map_or(0, |span| span.start);
            let innermost = values
                .iter()
                .rfind(|(_, value)| value.span().contains(&at) && !value.get_ref().is_table());
            match innermost {
                Some((field, _)) => fault(at, field, error.message()),
                None => error.into(),
            }
        })?;
        for (field, value) in &values {
            let (least, most) = limits(field);
            let written = &text[value.span()];
            if number(written).is_some_and(|number| !(least..=most).contains(&number)) {
                return Err(fault(
                    value.span().start,
                    field,
                    &format!("{written} is not from {least} to {most}"),
                ));
            }
        }
        let layers = effect.layers.len();
        ensure!(
            (1..=MOST_LAYERS).contains(&layers),
            "it has {layers} layers, and may have 1 to {MOST_LAYERS}"
        );
        Ok(effect)
    }
}

type Located<'a> = toml::Spanned<DeValue<'a>>;

/// Lists `value` and everything in it, outermost first, each with the name of its field.
fn flatten<'a>(field: &'a str, value: &'a Located<'a>, list: &mut Vec<(&'a str, &'a Located<'a>)>) {
    list.push((field, value));
    match value.get_ref() {
        DeValue::Array(items) => {
            for item in items.iter() {
                flatten(field, item, list);
            }
        }
        DeValue::Table(table) => {
            for (key, item) in table.iter() {
                flatten(key.get_ref(), item, list);
            }
        }
        _ => {}
    }
}

fn number(written: &str) -> Option<f64> {
    let value = written.parse::<toml::Value>().ok()?;
    value
        .as_float()
        .or(value.as_integer().map(|whole| whole as f64))
}
