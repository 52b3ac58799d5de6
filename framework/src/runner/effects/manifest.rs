//! `effect.toml`: an effect's title and parameters.

use super::leak;
use crate::demo::{Kind, Param, Value};
use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;
use std::{collections::BTreeMap, ops::Range};
use toml::Spanned;

const FORMAT: i64 = 1;
/// Far more than a panel can show, and far less than a uniform block can hold.
const MOST_PARAMS: usize = 256;

#[derive(Deserialize)]
struct Version {
    format: Option<Spanned<i64>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    #[serde(rename = "format")]
    _format: i64,
    title: Option<String>,
    summary: Option<String>,
    #[serde(default)]
    params: BTreeMap<Spanned<String>, StoredParam>,
}

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a table such as { default = 0.5, min = 0.0, max = 1.0 }"
)]
struct StoredParam {
    default: toml::Value,
    min: Option<toml::Value>,
    max: Option<toml::Value>,
    choices: Option<Vec<String>>,
    help: Option<String>,
    key: Option<char>,
}

#[derive(Default)]
pub struct Manifest {
    pub title: Option<String>,
    pub summary: Option<String>,
    /// In the file's order.
    pub params: Vec<Param>,
}

pub struct Fault {
    pub line: usize,
    pub message: String,
}

impl Manifest {
    pub fn parse(text: &str) -> Result<Self, Fault> {
        let fault = |span: Option<Range<usize>>, message: String| {
            let before = text.bytes().take(span.map_or(0, |span| span.start));
            Fault {
                line: before.filter(|&byte| byte == b'\n').count() + 1,
                message,
            }
        };
        let unreadable = |error: toml::de::Error| fault(error.span(), error.message().into());
        // The version comes first: a newer file may have fields that this one would refuse.
        let Version { format } = toml::from_str(text).map_err(unreadable)?;
        let format =
            format.ok_or_else(|| fault(None, format!("it has no `format = {FORMAT}` line")))?;
        if *format.get_ref() != FORMAT {
            let found = format.get_ref();
            let message = format!("it has format {found}, and this vkfx reads format {FORMAT}");
            return Err(fault(Some(format.span()), message));
        }

        let stored: Stored = toml::from_str(text).map_err(unreadable)?;
        let mut declared: Vec<_> = stored.params.into_iter().collect();
        declared.sort_by_key(|(name, _)| name.span().start);
        let mut params = Vec::new();
        for (name, declaration) in declared {
            let param = declaration.checked(name.get_ref(), &params);
            params.push(param.map_err(|error| {
                let message = format!("parameter `{}`: {error:#}", name.get_ref());
                fault(Some(name.span()), message)
            })?);
        }
        // They stand in lists and in the comments of an export.
        let one_line = |text: String| text.split_whitespace().collect::<Vec<_>>().join(" ");
        Ok(Self {
            title: stored.title.map(one_line),
            summary: stored.summary.map(one_line),
            params,
        })
    }
}

fn number(value: &toml::Value) -> Option<f32> {
    let whole = || value.as_integer().map(|whole| whole as f64);
    Some(value.as_float().or_else(whole)? as f32).filter(|number| number.is_finite())
}

impl StoredParam {
    fn number_kind(&self) -> Result<Kind> {
        let (Some(min), Some(max)) = (&self.min, &self.max) else {
            bail!("a number needs a `min` and a `max`");
        };
        if let [Some(min), Some(max), Some(_)] =
            [min, max, &self.default].map(toml::Value::as_integer)
        {
            ensure!(min < max, "its `min` must be less than its `max`");
            ensure!(
                min >= 0 && max <= i32::MAX.into(),
                "a whole number lies from 0 to {}; write {min}.0 for a float",
                i32::MAX
            );
            let (min, max) = (min as u32, max as u32);
            return Ok(Kind::Int { min, max });
        }
        let range = number(min).zip(number(max));
        let (min, max) = range.context("its `min` and `max` must be finite numbers")?;
        ensure!(min < max, "its `min` must be less than its `max`");
        Ok(Kind::Float { min, max })
    }

    fn kind(&self) -> Result<Kind> {
        let is_number = self.default.is_integer() || self.default.is_float();
        ensure!(
            is_number || self.min.is_none() && self.max.is_none(),
            "only a number has a `min` and a `max`"
        );
        match (&self.default, &self.choices) {
            (toml::Value::String(_), Some(choices)) => {
                let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
                for choice in choices {
                    ensure!(
                        !choice.is_empty() && choice.chars().all(is_plain),
                        "the choice `{choice}` may have only lower-case letters, digits and -"
                    );
                }
                let names: Vec<_> = choices.iter().map(leak).collect();
                Ok(Kind::Choice(names.leak()))
            }
            (toml::Value::Boolean(_), None) => Ok(Kind::Bool),
            (_, None) if is_number => self.number_kind(),
            _ => bail!(
                "its default must be true, false, a number, or the name of one of its `choices`"
            ),
        }
    }

    fn checked(&self, name: &str, earlier: &[Param]) -> Result<Param> {
        let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '_';
        ensure!(
            name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(is_in_name),
            "a name starts with a letter, and has only letters, digits and _"
        );
        ensure!(
            !earlier
                .iter()
                .any(|other| other.name.eq_ignore_ascii_case(name)),
            "its name differs from another only in case"
        );
        ensure!(
            earlier.len() < MOST_PARAMS,
            "an effect may have {MOST_PARAMS} parameters"
        );
        let key = self.key.map(|key| key.to_ascii_lowercase());
        if let Some(key) = key {
            ensure!(
                key.is_ascii_alphanumeric(),
                "its key must be a letter or a digit"
            );
            let is_taken = earlier.iter().any(|other| other.key == Some(key));
            ensure!(
                !is_taken && !Param::RESERVED_KEYS.contains(key),
                "the key `{key}` is taken"
            );
        }
        let mut param = Param {
            name: leak(name),
            help: leak(self.help.as_deref().unwrap_or_default()),
            kind: self.kind()?,
            default: Value::Bool(false),
            key,
            rebuilds: false,
            conditions: Vec::new(),
        };
        let written = self.default.as_str();
        let text = written.map_or_else(|| self.default.to_string(), Into::into);
        param.default = param.parse(&text).context("its default")?;
        Ok(param)
    }
}
