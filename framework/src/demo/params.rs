//! Parameters, declared once for the widget, the key, `--set`, presets, `info` and the tests.

use super::unknown;
use anyhow::{Result, anyhow, bail, ensure};
use std::path::PathBuf;

/// The values that a parameter can take.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Kind {
    Bool,
    Int {
        min: u32,
        max: u32,
    },
    Float {
        min: f32,
        max: f32,
    },
    Choice(&'static [&'static str]),
    /// A file that the demo reads itself, or none for its built-in data.
    File,
}

/// The value of a parameter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Value {
    Bool(bool),
    Int(u32),
    Float(f32),
    Choice(&'static str),
    File(Option<PathBuf>),
}

impl std::fmt::Display for Value {
    /// The form that `--set` reads.
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Bool(value) => value.fmt(f),
            Self::Int(value) => value.fmt(f),
            Self::Float(value) => value.fmt(f),
            Self::Choice(name) => name.fmt(f),
            Self::File(path) => path.as_ref().map_or(Ok(()), |path| path.display().fmt(f)),
        }
    }
}

/// The declaration of one parameter. Its builder methods are the options of
/// [`params!`](crate::params).
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Param {
    pub name: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    pub default: Value,
    pub key: Option<char>,
    pub rebuilds: bool,
    /// Each is another parameter's name, and the values of it, parted by `|`, under which this one
    /// matters.
    pub conditions: Vec<(&'static str, &'static str)>,
}

impl Param {
    /// The letters that the browser keeps for itself.
    pub const RESERVED_KEYS: &str = "hw";

    #[doc(hidden)]
    pub fn new<T: ParamType>(name: &'static str, help: &'static str, default: T) -> Self {
        let (kind, default) = (T::KIND, default.into_value());
        Self {
            name,
            help: help.trim(),
            kind,
            default,
            key: None,
            rebuilds: false,
            conditions: Vec::new(),
        }
    }

    /// The least and the greatest value. Every number needs them.
    pub fn range(self, min: impl Into<f64>, max: impl Into<f64>) -> Self {
        let kind = match self.kind {
            Kind::Int { .. } => Kind::Int {
                min: min.into() as u32,
                max: max.into() as u32,
            },
            _ => Kind::Float {
                min: min.into() as f32,
                max: max.into() as f32,
            },
        };
        Self { kind, ..self }
    }

    /// A lower-case letter or a digit that toggles, cycles or raises the value; with Shift it goes
    /// back.
    pub fn key(self, key: char) -> Self {
        Self {
            key: Some(key),
            ..self
        }
    }

    /// The constructor reads this parameter, so a change makes the demo anew.
    pub fn rebuild(self) -> Self {
        Self {
            rebuilds: true,
            ..self
        }
    }

    /// It has an effect only while parameter `name` is one of `values`, as in `when("method",
    /// "a|b")`.
    pub fn when(mut self, name: &'static str, values: &'static str) -> Self {
        self.conditions.push((name, values));
        self
    }

    /// Reads a value as a user writes it.
    pub fn parse(&self, text: &str) -> Result<Value> {
        let (name, word) = (self.name, text.trim().to_lowercase());
        Ok(match self.kind {
            Kind::Bool => match word.as_str() {
                "true" | "on" | "yes" | "1" => Value::Bool(true),
                "false" | "off" | "no" | "0" => Value::Bool(false),
                _ => bail!(unknown(
                    &format!("value of `{name}`"),
                    text,
                    ["true", "false"]
                )),
            },
            Kind::Int { min, max } => {
                let number = word
                    .parse::<f64>()
                    .ok()
                    .filter(|n| n.fract() == 0.0 && (min.into()..=max.into()).contains(n));
                Value::Int(number.ok_or_else(|| {
                    anyhow!("`{name}` is a whole number from {min} to {max}, not `{text}`")
                })? as u32)
            }
            Kind::Float { min, max } => {
                let number = word.parse().unwrap_or(f32::NAN);
                ensure!(
                    (min..=max).contains(&number),
                    "`{name}` is a number from {min} to {max}, not `{text}`"
                );
                Value::Float(number)
            }
            Kind::Choice(choices) => match choices
                .iter()
                .find(|choice| **choice == word.replace('_', "-"))
            {
                Some(choice) => Value::Choice(choice),
                None => bail!(unknown(
                    &format!("value of `{name}`"),
                    text,
                    choices.iter().copied()
                )),
            },
            Kind::File => Value::File(
                Some(text)
                    .filter(|text| !text.is_empty())
                    .map(PathBuf::from),
            ),
        })
    }

    /// The value after a press of the key.
    pub(crate) fn stepped(&self, value: &Value, backwards: bool) -> Value {
        let sign = if backwards { -1 } else { 1 };
        match (&self.kind, value) {
            (_, Value::Bool(on)) => Value::Bool(!on),
            (&Kind::Int { min, max }, Value::Int(number)) => {
                let step = ((max - min) / 20).max(1) as i32;
                Value::Int(number.saturating_add_signed(sign * step).clamp(min, max))
            }
            (&Kind::Float { min, max }, Value::Float(number)) => {
                Value::Float((number + sign as f32 * (max - min) / 20.0).clamp(min, max))
            }
            (Kind::Choice(choices), Value::Choice(name)) => {
                let index = choices
                    .iter()
                    .position(|choice| choice == name)
                    .unwrap_or_default() as i32;
                Value::Choice(choices[(index + sign).rem_euclid(choices.len() as i32) as usize])
            }
            _ => value.clone(),
        }
    }
}

/// A type that a parameter can have: `bool`, `u32`, `f32`, `Option<PathBuf>`, or an enum made by
/// [`choices!`](crate::choices).
pub trait ParamType: Sized {
    #[doc(hidden)]
    const KIND: Kind;
    #[doc(hidden)]
    fn into_value(self) -> Value;
    #[doc(hidden)]
    fn from_value(value: &Value) -> Option<Self>;
}

macro_rules! param_type {
    ($type:ty, $variant:ident, $kind:expr) => {
        impl ParamType for $type {
            const KIND: Kind = $kind;
            fn into_value(self) -> Value {
                Value::$variant(self)
            }
            fn from_value(value: &Value) -> Option<Self> {
                if let Value::$variant(inner) = value {
                    Some(inner.to_owned())
                } else {
                    None
                }
            }
        }
    };
}
param_type!(bool, Bool, Kind::Bool);
param_type!(u32, Int, Kind::Int { min: 0, max: 0 });
param_type!(f32, Float, Kind::Float { min: 0.0, max: 0.0 });
param_type!(Option<PathBuf>, File, Kind::File);

/// A demo's parameter struct. Implemented by [`params!`](crate::params).
pub trait Params: 'static {
    #[doc(hidden)]
    fn declare() -> Vec<Param>;
    #[doc(hidden)]
    fn from_values(values: &[Value]) -> Self;
}

/// Declares a demo's parameters: for each, its help, name, type, default, and any of [`Param`]'s
/// options.
///
/// ```
/// use vkfx_framework::prelude::*;
///
/// choices! {
///     enum Method { Table = "table", Arithmetic = "arithmetic" }
/// }
///
/// params! {
///     struct Params {
///         /// How the falloff is found.
///         method: Method = Method::Table, key('m'), rebuild();
///         /// Texels in the table.
///         table_size: u32 = 64, range(4, 256), rebuild(), when("method", "table");
///         /// How far the light reaches.
///         radius: f32 = 2.0, range(0.5, 8.0);
///     }
/// }
/// ```
#[macro_export]
macro_rules! params {
    ($(#[$meta:meta])* $vis:vis struct $name:ident {
        $($(#[doc = $help:literal])+ $field:ident: $type:ty = $default:expr $(, $option:ident($($argument:expr),*))*;)+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Debug)]
        pub struct $name { $($(#[doc = $help])+ pub(crate) $field: $type),+ }

        impl $crate::demo::Params for $name {
            fn declare() -> Vec<$crate::demo::Param> {
                vec![$($crate::demo::Param::new::<$type>(stringify!($field), concat!($($help),+), $default)
                    $(.$option($($argument),*))*),+]
            }

            fn from_values(values: &[$crate::demo::Value]) -> Self {
                let mut values = values.iter();
                Self { $($field: values.next().and_then($crate::demo::ParamType::from_value).unwrap_or($default)),+ }
            }
        }
    };
}

/// Declares an enum for a parameter, with the name that users write for each variant. `as u32`
/// gives a variant's position, for a shader.
#[macro_export]
macro_rules! choices {
    ($(#[$meta:meta])* $vis:vis enum $name:ident { $($(#[$doc:meta])* $variant:ident = $text:literal),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum $name { $($(#[$doc])* $variant),+ }

        impl $crate::demo::ParamType for $name {
            const KIND: $crate::demo::Kind = $crate::demo::Kind::Choice(&[$($text),+]);

            fn into_value(self) -> $crate::demo::Value {
                $crate::demo::Value::Choice([$($text),+][self as usize])
            }

            fn from_value(value: &$crate::demo::Value) -> Option<Self> {
                match value {
                    $($crate::demo::Value::Choice($text) => Some(Self::$variant),)+
                    _ => None,
                }
            }
        }
    };
}

/// For a demo that has no parameters.
impl Params for () {
    fn declare() -> Vec<Param> {
        Vec::new()
    }

    fn from_values(_: &[Value]) -> Self {}
}
