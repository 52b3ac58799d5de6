//! The results of several files, sorted into demos, and into the cases that can be set side by
//! side.

use crate::{
    runner::{Catalogue, Entry},
    tools::{
        listing::value_json,
        measure::results::{Measurement, Results, plain, same_value},
    },
};
use serde_json::Value;

/// One results file.
pub struct Run {
    pub file: String,
    pub saved: Results,
}

/// What the page calls the run at `index`: A to Z, and then numbers.
pub fn run_letter(index: usize) -> String {
    let letter = ('A'..='Z').nth(index);
    letter.map_or_else(|| (index + 1).to_string(), String::from)
}

/// One set of parameters and inputs at one size.
pub struct Case<'a> {
    /// The first result of this case, which stands for its settings.
    pub like: &'a Measurement,
    /// One for each run.
    pub by_run: Vec<Option<&'a Measurement>>,
    /// The inputs, and the parameters that are swept or changed. Empty for the defaults.
    pub settings: String,
}

impl<'a> Case<'a> {
    /// Each result, after the index of its run.
    pub fn results(&self) -> impl Iterator<Item = (usize, &'a Measurement)> {
        let numbered = self.by_run.iter().enumerate();
        numbered.filter_map(|(run, result)| Some((run, (*result)?)))
    }

    pub fn size(&self) -> String {
        let [width, height] = self.like.size;
        format!("{width}×{height}")
    }
}

/// All that the files say of one demo.
pub struct Study<'a> {
    pub demo: &'a str,
    /// A file may come from another program, whose demos the catalogue does not know.
    pub entry: Option<&'a Entry>,
    pub cases: Vec<Case<'a>>,
}

impl<'a> Study<'a> {
    /// In the order that the files first mention them.
    pub fn all_of(runs: &'a [Run], catalogue: &'a Catalogue) -> Vec<Self> {
        let mut studies: Vec<Self> = Vec::new();
        for (index, run) in runs.iter().enumerate() {
            for result in &run.saved.results {
                let known = studies.iter().position(|study| study.demo == result.demo);
                let position = known.unwrap_or(studies.len());
                if known.is_none() {
                    studies.push(Self {
                        demo: &result.demo,
                        entry: catalogue.find(&result.demo).ok(),
                        cases: Vec::new(),
                    });
                }
                studies[position].add(result, index, runs.len());
            }
        }
        for study in &mut studies {
            for index in 0..study.cases.len() {
                study.cases[index].settings = study.settings_of(study.cases[index].like);
            }
        }
        studies
    }

    /// Whether a parameter has its default value in every case.
    fn is_left_alone(&self, name: &str) -> bool {
        let mut declared = self.entry.into_iter().flat_map(|entry| &entry.params);
        let Some(param) = declared.find(|param| param.name == name) else {
            return false;
        };
        let default = value_json(&param.default);
        let is_default = |value: &Value| same_value(value, &default);
        let mut values = self.cases.iter().map(|case| case.like.params.get(name));
        values.all(|value| value.is_some_and(is_default))
    }

    fn settings_of(&self, result: &Measurement) -> String {
        let params = (result.params.iter()).filter(|(name, _)| !self.is_left_alone(name));
        let inputs = result.inputs.iter().filter(|(flag, _)| *flag != "shaders");
        let settings: Vec<_> = params
            .chain(inputs)
            .map(|(name, value)| format!("{name}={}", plain(value)))
            .collect();
        settings.join(", ")
    }

    fn add(&mut self, result: &'a Measurement, run: usize, runs: usize) {
        // A file may hold the same case twice, and neither is lost.
        let fits = |case: &&mut Case| case.by_run[run].is_none() && case.like.matches(result);
        if let Some(case) = self.cases.iter_mut().find(fits) {
            case.by_run[run] = Some(result);
            return;
        }
        let mut by_run = vec![None; runs];
        by_run[run] = Some(result);
        self.cases.push(Case {
            like: result,
            by_run,
            settings: String::new(),
        });
    }

    pub fn results(&self) -> impl Iterator<Item = (usize, &'a Measurement)> {
        self.cases.iter().flat_map(Case::results)
    }

    pub fn has_several_runs(&self) -> bool {
        self.cases.iter().any(|case| case.by_run.len() > 1)
    }
}
