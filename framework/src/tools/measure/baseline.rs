//! Compares a benchmark with a saved one.

use super::{
    figures::{change, significant},
    results::{Change, Measurement, PassTimes, Results, Times},
    statistics::resolution,
};
use crate::tools::output::note;

/// In percent.
pub const DEFAULT_THRESHOLD: f64 = 10.0;

/// Compares two GPU times. `threshold` is the rise that counts as a regression: 0.1 for 10%.
pub fn compare_times(before: &Times, now: &Times, threshold: f64) -> Change {
    /// A minimum is one frame, and so may lag this far behind a real rise.
    const MINIMUM_NOISE: f64 = 0.03;
    let (before_ms, now_ms) = before
        .trusted_steady()
        .zip(now.trusted_steady())
        .unwrap_or((before.median, now.median));
    let ratio = (before_ms > 0.0).then(|| now_ms / before_ms);
    let limit = 1.0 + threshold;

    // A busy or throttled machine slows most frames; only more work also slows the very fastest.
    let fastest_agrees = |ratio: f64| {
        let expected_ms = before.min * (ratio - MINIMUM_NOISE) - resolution(&now.samples);
        now.min > before.min * limit || now.min >= expected_ms
    };
    Change {
        before_ms,
        now_ms,
        ratio,
        regression: ratio.is_some_and(|ratio| ratio > limit && fastest_agrees(ratio)),
    }
}

fn compare_passes(before: &[PassTimes], now: &mut [PassTimes], threshold: f64) {
    for pass in now {
        if let Some(saved) = before.iter().find(|saved| saved.name == pass.name) {
            pass.baseline = Some(compare_times(&saved.gpu_ms, &pass.gpu_ms, threshold));
            compare_passes(&saved.passes, &mut pass.passes, threshold);
        }
    }
}

pub struct Baseline {
    pub saved: Results,
    /// 0.1 for 10%.
    pub threshold: f64,
}

impl Baseline {
    fn counterpart(&self, result: &Measurement) -> Option<&Measurement> {
        let mut saved = self.saved.results.iter();
        saved.find(|saved| saved.matches(result))
    }

    /// Fills in the `baseline` of a result and of its passes, if the file has its like.
    pub fn judge(&self, result: &mut Measurement) {
        if let Some(saved) = self.counterpart(result) {
            result.baseline = Some(compare_times(&saved.gpu_ms, &result.gpu_ms, self.threshold));
            compare_passes(&saved.passes, &mut result.passes, self.threshold);
        }
    }

    /// Says on standard error how each judged result compares.
    pub fn announce(&self, now: &Results) {
        for field in ["name", "driver", "validation"] {
            let was = &self.saved.device[field];
            let is = &now.device[field];
            if was != is {
                note(&format!(
                    "warning: the baseline's device differs: its {field} was {was}, and is now {is}"
                ));
            }
        }
        let hidden = |results: &Results| results.device["without"].as_array().cloned();
        if hidden(&self.saved).unwrap_or_default() != hidden(now).unwrap_or_default() {
            note("warning: the baseline was measured with another --without");
        }
        let other_frames = self.saved.frames.is_some() && self.saved.frames != now.frames;
        if other_frames || self.saved.isolated != now.isolated {
            note("warning: the baseline was measured with other --frames or --isolate");
        }
        for result in &now.results {
            self.announce_result(result);
        }
    }

    fn announce_result(&self, result: &Measurement) {
        let [width, height] = result.size;
        let name = format!("{} at {width}×{height}", result.label);
        let (Some(saved), Some(frame)) = (self.counterpart(result), result.baseline) else {
            note(&format!(
                "warning: the baseline has no {name} with these parameters and inputs"
            ));
            return;
        };
        let mark = if frame.regression { "REGRESSION" } else { "ok" };
        let rose = frame.ratio > Some(1.0 + self.threshold);
        let excuse = if rose && !frame.regression {
            "; its fastest frame rose less, so the machine was busy or throttled"
        } else {
            ""
        };
        note(&format!("{mark}: {name}: {}{excuse}", describe(frame)));

        let passes = result.nested_passes();
        for nested in &passes {
            let text = nested.pass.baseline.map_or("new".into(), describe);
            let indent = "  ".repeat(nested.path.len());
            note(&format!("{indent}{}: {text}", nested.pass.name));
        }
        for old in saved.nested_passes() {
            if passes.iter().all(|nested| nested.path != old.path) {
                note(&format!("  {}: gone", old.path.join("/")));
            }
        }
    }
}

fn describe(times: Change) -> String {
    let percent = times.ratio.map(|ratio| format!(" ({})", change(ratio)));
    format!(
        "{} ms, was {} ms{}",
        significant(times.now_ms),
        significant(times.before_ms),
        percent.unwrap_or_default()
    )
}
