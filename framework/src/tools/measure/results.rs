//! The JSON of `bench`, which users keep. Fields may be added; any that an earlier release lacked
//! has a default.

use super::{
    series::steady_ms,
    statistics::{MOST_MEDIANS, Summary},
};
use crate::{content::read_text, runner::Catalogue, tools::listing::value_json};
use anyhow::{Context, Result, bail};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use std::path::Path;

/// The version of the format.
pub const SCHEMA: u64 = 1;

#[derive(Serialize, Deserialize)]
pub struct Results {
    pub schema: u64,
    pub device: Value,
    /// How many pictures a lap has.
    pub frames: Option<i32>,
    #[serde(default)]
    pub isolated: bool,
    pub results: Vec<Measurement>,
    #[serde(default)]
    pub failures: Vec<Failure>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Failure {
    pub demo: String,
    pub error: String,
}

/// One demo, with one set of parameters, at one size.
#[derive(Default, Serialize, Deserialize)]
pub struct Measurement {
    pub demo: String,
    pub params: Map<String, Value>,
    /// The user's files, by flag.
    #[serde(default)]
    pub inputs: Map<String, Value>,
    pub size: [u32; 2],
    #[serde(default)]
    pub notes: Vec<String>,
    pub gpu_ms: Times,
    /// Recording alone.
    pub cpu_ms: Option<Times>,
    /// From one frame to the next, with frames in flight.
    pub throughput_ms: Option<Times>,
    /// From the start of recording to the end of the GPU's work, for a frame that is alone.
    pub frame_ms: Option<Times>,
    /// How many were measured.
    pub frames: Option<usize>,
    pub warmup_ms: Option<f64>,
    pub settled: Option<bool>,
    pub drift: Option<f64>,
    /// The median share of the frame's GPU time that lies within top-level passes.
    pub pass_coverage: Option<f64>,
    #[serde(default)]
    pub setup_ms: f64,
    #[serde(default)]
    pub first_frame_ms: f64,
    #[serde(default)]
    pub memory_bytes: u64,
    #[serde(default)]
    pub counters: Value,
    #[serde(default)]
    pub reports: Map<String, Value>,
    #[serde(default)]
    pub passes: Vec<PassTimes>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    pub baseline: Option<Change>,
    /// The demo and those parameters that differ from its defaults. Empty once read from a file.
    #[serde(skip)]
    pub label: String,
}

#[derive(Default, Serialize, Deserialize)]
pub struct PassTimes {
    pub name: String,
    #[serde(default)]
    pub runs: u32,
    pub gpu_ms: Times,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub statistics: Option<Map<String, Value>>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    pub baseline: Option<Change>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub passes: Vec<PassTimes>,
}

/// In milliseconds.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Times {
    pub median: f64,
    #[serde(default)]
    pub min: f64,
    #[serde(default)]
    pub p95: f64,
    /// The interquartile range.
    #[serde(default)]
    pub spread: f64,
    /// For GPU times only: see [`steady_ms`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steady: Option<f64>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub samples: Vec<f64>,
}

/// A GPU time against an earlier run's.
#[derive(Clone, Copy, Serialize)]
pub struct Change {
    pub before_ms: f64,
    pub now_ms: f64,
    /// None if the time before was 0.
    pub ratio: Option<f64>,
    pub regression: bool,
}

impl Times {
    pub fn of(samples: &[f64]) -> Self {
        let summary = Summary::of(samples);
        Self {
            median: summary.median,
            min: summary.min,
            p95: summary.p95,
            spread: summary.spread,
            steady: None,
            samples: samples.to_vec(),
        }
    }

    /// For GPU times that were taken in laps of `lap` pictures.
    pub fn of_laps(samples: &[f64], lap: usize) -> Self {
        Self {
            steady: Some(steady_ms(samples, lap)),
            ..Self::of(samples)
        }
    }

    /// `steady`, unless it contradicts the rest, as when someone has written a budget over the
    /// median.
    pub fn trusted_steady(&self) -> Option<f64> {
        let possible = self.min / MOST_MEDIANS..=self.median * MOST_MEDIANS;
        self.steady.filter(|steady| possible.contains(steady))
    }
}

/// A JSON value as it would be typed: a string has no quotes.
pub fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Null => String::new(),
        other => other.to_string(),
    }
}

/// Equality in which 1 is 1.0, since other tools rewrite one as the other.
pub fn same_value(a: &Value, b: &Value) -> bool {
    a == b || (a.is_number() && a.as_f64() == b.as_f64())
}

/// A pass, and the names of those that lead to it, ending with its own.
pub struct NestedPass<'a> {
    pub path: Vec<&'a str>,
    pub pass: &'a PassTimes,
}

impl Measurement {
    /// Whether both drew the same thing. Edited shaders do not count: measuring an edit is what a
    /// baseline is for.
    pub fn matches(&self, other: &Self) -> bool {
        self.size == other.size && self.matches_at_any_size(other)
    }

    pub fn matches_at_any_size(&self, other: &Self) -> bool {
        let same_param = |(name, value): (&String, &Value)| {
            let theirs = other.params.get(name);
            theirs.is_some_and(|theirs| same_value(value, theirs))
        };
        let same_input = |flag: &str| self.inputs.get(flag) == other.inputs.get(flag);
        self.demo == other.demo
            && self.params.len() == other.params.len()
            && self.params.iter().all(same_param)
            && ["model", "texture", "env"].into_iter().all(same_input)
    }

    /// Every pass at any depth, each before those within it.
    pub fn nested_passes(&self) -> Vec<NestedPass<'_>> {
        fn add<'a>(passes: &'a [PassTimes], outer: &[&'a str], all: &mut Vec<NestedPass<'a>>) {
            for pass in passes {
                let path = [outer, &[pass.name.as_str()]].concat();
                all.push(NestedPass {
                    path: path.clone(),
                    pass,
                });
                add(&pass.passes, &path, all);
            }
        }
        let mut all = Vec::new();
        add(&self.passes, &[], &mut all);
        all
    }

    pub fn drop_samples(&mut self) {
        fn drop_from(passes: &mut [PassTimes]) {
            for pass in passes {
                pass.gpu_ms.samples = Vec::new();
                drop_from(&mut pass.passes);
            }
        }
        drop_from(&mut self.passes);
        self.gpu_ms.samples = Vec::new();
        let others = [
            &mut self.cpu_ms,
            &mut self.throughput_ms,
            &mut self.frame_ms,
        ];
        for times in others.into_iter().flatten() {
            times.samples = Vec::new();
        }
    }

    /// A parameter that is newer than the file had, in effect, its default.
    fn complete_from(&mut self, catalogue: &Catalogue) {
        let declared = catalogue.find(&self.demo).map(|entry| &entry.params[..]);
        for param in declared.unwrap_or_default() {
            let default = value_json(&param.default);
            self.params.entry(param.name).or_insert(default);
        }
    }
}

impl Results {
    /// Reads the output of `bench --json`, of this release or an earlier one.
    pub fn load(path: &Path, catalogue: &Catalogue) -> Result<Self> {
        let text = read_text(path)?;
        let mut loaded = Self::parse(&text)
            .with_context(|| format!("cannot read the results in {}", path.display()))?;
        for result in &mut loaded.results {
            result.complete_from(catalogue);
        }
        Ok(loaded)
    }

    fn parse(text: &str) -> Result<Self> {
        match serde_json::from_str::<Value>(text)?["schema"].as_u64() {
            Some(SCHEMA) => Ok(serde_json::from_str(text)?),
            Some(other) => bail!("it has schema {other}, and this vkfx reads schema {SCHEMA}"),
            None => bail!("it is not the output of `vkfx bench --json`"),
        }
    }
}
