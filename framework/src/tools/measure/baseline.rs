//! Compares a benchmark with a saved one.

use super::bench::{Measurement, Report, SCHEMA};
use crate::{content::read_text, tools::output::note};
use anyhow::{Context, Result, bail};
use serde::Deserialize;
use serde_json::{Map, Value};
use std::path::Path;

#[derive(Deserialize)]
pub(super) struct Baseline {
    device: Value,
    frames: Option<i32>,
    #[serde(default)]
    isolated: bool,
    results: Vec<Saved>,
}

#[derive(Deserialize)]
struct Saved {
    demo: String,
    params: Map<String, Value>,
    #[serde(default)]
    inputs: Map<String, Value>,
    size: [u32; 2],
    gpu_ms: SavedTimes,
}

#[derive(Deserialize)]
struct SavedTimes {
    median: f64,
    min: Option<f64>,
}

impl Saved {
    /// A parameter that the file does not know, because it is newer, does not stand in the way. Nor do
    /// edited shaders: measuring an edit is what a baseline is for.
    fn is_for(&self, result: &Measurement) -> bool {
        let same = |a: &Value, b: &Value| a == b || (a.is_number() && a.as_f64() == b.as_f64());
        (self.demo.as_str(), self.size) == (result.demo, result.size)
            && ["model", "texture", "env"]
                .iter()
                .all(|&input| self.inputs.get(input) == result.inputs.get(input))
            && self
                .params
                .iter()
                .all(|(name, value)| result.params.get(name).is_some_and(|now| same(value, now)))
    }
}

impl Baseline {
    pub fn load(path: &Path) -> Result<Self> {
        let text = read_text(path)?;
        let parse = || match serde_json::from_str::<Value>(&text)?["schema"].as_u64() {
            Some(SCHEMA) => Ok(serde_json::from_str(&text)?),
            Some(other) => bail!("it has schema {other}, and this vkfx reads schema {SCHEMA}"),
            None => bail!("it is not the output of `vkfx bench --json`"),
        };
        parse().with_context(|| format!("cannot read the baseline {}", path.display()))
    }

    /// Says how each result compares. A busy machine raises the median; only more work also raises the
    /// minimum, so a regression needs both.
    pub fn count_regressions(&self, report: &Report, threshold_percent: u32) -> usize {
        for field in ["name", "driver", "validation"]
            .into_iter()
            .filter(|&field| self.device[field] != report.device[field])
        {
            note(&format!(
                "warning: the baseline's device differs: its {field} was {}, and is now {}",
                self.device[field], report.device[field]
            ));
        }
        if self.frames.is_some_and(|frames| frames != report.frames)
            || self.isolated != report.isolated
        {
            note("warning: the baseline was measured with other --frames or --isolate");
        }
        let limit = 1.0 + f64::from(threshold_percent) / 100.0;
        let is_regression = |result: &&Measurement| {
            let Some(Saved { gpu_ms: before, .. }) =
                self.results.iter().find(|saved| saved.is_for(result))
            else {
                note(&format!(
                    "warning: the baseline has no {} with this size, parameters and inputs",
                    result.label
                ));
                return false;
            };
            let now = result.gpu_ms;
            let slower = now.median > before.median * limit
                && before.min.is_none_or(|min| now.min > min * limit);
            let (mark, change) = (
                if slower { "REGRESSION" } else { "ok" },
                (now.median / before.median - 1.0) * 100.0,
            );
            note(&format!(
                "{mark}: {}: {:.3} ms, was {:.3} ms ({change:+.1}%)",
                result.label, now.median, before.median
            ));
            slower
        };
        report.results.iter().filter(is_regression).count()
    }
}
