//! The figures of compiled shaders, as both `analyze` and the browser show them.

use crate::{
    demo::ShaderLibrary,
    gpu::{CompiledPipeline, Executable, Gpu, Statistic, StatisticValue},
    runner::{Config, Session},
    tools::measure::figures::significant,
};
use anyhow::Result;

/// Every driver has names of its own. These, in lower case, are its instructions, registers, spills
/// and occupancy.
const HEADLINES: &[&str] = &[
    "instructions",
    "instruction count",
    "vgprs",
    "sgprs",
    "gprs",
    "number of gprs",
    "register count",
    "registers used",
    "half-registers used",
    "spilled vgprs",
    "spilled sgprs",
    "spills",
    "spill count",
    "spills to memory",
    "stp count",
    "subgroups per simd",
    "max waves per core",
    "max warps/sm",
    "threads",
];

/// The few statistics that matter most, or all of them if the driver's names are strange.
pub fn headlines(executable: &Executable) -> Vec<&Statistic> {
    let named = |headline: &&str| {
        let mut all = executable.statistics.iter();
        all.find(|statistic| statistic.name.eq_ignore_ascii_case(headline))
    };
    let known: Vec<_> = HEADLINES.iter().filter_map(named).collect();
    if known.len() >= 2 {
        known
    } else {
        executable.statistics.iter().collect()
    }
}

/// The same demo's pipelines with none of the user's edits.
pub fn built_in_pipelines(gpu: &Gpu, config: &Config) -> Result<Vec<CompiledPipeline>> {
    let config = Config {
        shaders: ShaderLibrary::new(config.entry.files),
        ..config.clone()
    };
    Ok(Session::new(gpu, config)?.compiled_pipelines().to_vec())
}

/// An executable, and the same one before the user's edits.
pub struct Stage<'a> {
    pub executable: &'a Executable,
    pub built_in: Option<&'a Executable>,
}

/// The stages of `pipelines[index]`. Several pipelines may share a name, and then go by their
/// order.
pub fn stages<'a>(
    pipelines: &'a [CompiledPipeline],
    index: usize,
    built_in: &'a [CompiledPipeline],
) -> Vec<Stage<'a>> {
    let pipeline = &pipelines[index];
    let is_namesake = |other: &&CompiledPipeline| other.name == pipeline.name;
    let namesakes_before = pipelines[..index].iter().filter(is_namesake).count();
    let original = built_in.iter().filter(is_namesake).nth(namesakes_before);
    let stage = |executable: &'a Executable| {
        let mut originals = original.into_iter().flat_map(|found| &found.executables);
        Stage {
            executable,
            built_in: originals.find(|other| other.name == executable.name),
        }
    };
    pipeline.executables.iter().map(stage).collect()
}

impl Stage<'_> {
    /// How much the edits added to a statistic, if it is a quantity and there is a built-in one.
    pub fn change(&self, statistic: &Statistic) -> Option<f64> {
        if statistic.name.to_lowercase().contains("hash") {
            return None;
        }
        let mut before = self.built_in?.statistics.iter();
        let before = before.find(|other| other.name == statistic.name)?;
        Some(number(statistic.value)? - number(before.value)?)
    }

    /// Such as `+12`; none if nothing changed.
    pub fn change_text(&self, statistic: &Statistic) -> Option<String> {
        let change = self.change(statistic).filter(|&change| change != 0.0)?;
        let sign = if change > 0.0 { "+" } else { "" };
        Some(format!("{sign}{}", number_text(change)))
    }
}

fn number(value: StatisticValue) -> Option<f64> {
    match value {
        StatisticValue::Bool(_) => None,
        StatisticValue::Signed(number) => Some(number as f64),
        StatisticValue::Unsigned(number) => Some(number as f64),
        StatisticValue::Float(number) => Some(number),
    }
}

fn number_text(number: f64) -> String {
    if number.fract() == 0.0 {
        number.to_string()
    } else {
        significant(number)
    }
}

pub fn value_text(statistic: &Statistic) -> String {
    match statistic.value {
        StatisticValue::Bool(value) => value.to_string(),
        StatisticValue::Signed(number) => number.to_string(),
        StatisticValue::Unsigned(number) => number.to_string(),
        StatisticValue::Float(number) => number_text(number),
    }
}
