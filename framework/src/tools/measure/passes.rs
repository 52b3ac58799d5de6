//! Gathers scope times over many frames.

use super::statistics::Summary;
use crate::gpu::{STATISTIC_NAMES, ScopeTime};
use serde::Serialize;

/// One scope's times. Siblings of the same name, such as eight peels, count as one.
#[derive(Clone, Debug, Default)]
pub struct Pass {
    pub name: &'static str,
    /// For each frame; 0 where the scope did not run.
    pub samples: Vec<f64>,
    /// How often it ran in the latest frame.
    pub runs: u32,
    pub children: Vec<Pass>,
}

#[derive(Serialize)]
pub struct PassSummary {
    pub name: &'static str,
    pub runs: u32,
    pub gpu_ms: Summary,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub statistics: Option<serde_json::Map<String, serde_json::Value>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub passes: Vec<PassSummary>,
}

impl Pass {
    /// Adds a frame to this, the root, keeping the latest `most` frames.
    pub fn add_frame(&mut self, frame_ms: f64, scopes: &[ScopeTime], most: usize) {
        self.begin_frame(most);
        self.add(frame_ms, scopes);
    }

    fn begin_frame(&mut self, most: usize) {
        self.samples
            .drain(..(self.samples.len() + 1).saturating_sub(most));
        self.samples.push(0.0);
        self.runs = 0;
        self.children
            .iter_mut()
            .for_each(|child| child.begin_frame(most));
    }

    fn add(&mut self, ms: f64, mut inner: &[ScopeTime]) {
        let frames = self.samples.len();
        self.samples[frames - 1] += ms;
        self.runs += 1;
        while let Some((scope, rest)) = inner.split_first() {
            let (within, after) = rest.split_at(
                rest.iter()
                    .take_while(|other| other.depth > scope.depth)
                    .count(),
            );
            let index = self
                .children
                .iter()
                .position(|child| child.name == scope.name)
                .unwrap_or_else(|| {
                    self.children.push(Self {
                        name: scope.name,
                        samples: vec![0.0; frames],
                        ..Self::default()
                    });
                    self.children.len() - 1
                });
            self.children[index].add(scope.duration_ms, within);
            inner = after;
        }
    }

    /// The children's summaries, with the pipeline statistics of one `counted` frame.
    pub fn summaries(&self, counted: &[ScopeTime]) -> Vec<PassSummary> {
        let summary = |pass: &Self| {
            let runs = counted
                .iter()
                .filter(|scope| scope.name == pass.name)
                .filter_map(|scope| scope.statistics);
            let totals = runs.reduce(|a, b| std::array::from_fn(|index| a[index] + b[index]));
            let named = |totals: [u64; 5]| {
                STATISTIC_NAMES
                    .iter()
                    .zip(totals)
                    .map(|(&name, n)| (name.into(), n.into()))
                    .collect()
            };
            let (name, runs, gpu_ms) = (pass.name, pass.runs, Summary::of(&pass.samples));
            PassSummary {
                name,
                runs,
                gpu_ms,
                statistics: totals.map(named),
                passes: pass.summaries(&[]),
            }
        };
        self.children.iter().map(summary).collect()
    }
}
