//! Every demo on a driver that draws nothing. Its compiler, its limits and the validation layer are
//! the test.

use crate::driver::{Bench, Printed, ROOT, validating};
use std::collections::BTreeMap;
use vkfx_framework::{
    demo::{Kind, Param},
    gpu::GpuOptions,
    prelude::*,
    runner::{Config, Entry, Session},
};

const SIZE: vk::Extent2D = vk::Extent2D {
    width: 64,
    height: 36,
};

fn open(mut options: GpuOptions) -> Result<Gpu> {
    for entry in vkfx::catalogue().entries() {
        entry.info.request_features(&mut options);
    }
    Gpu::new(&options)
}

/// Two frames, since a hazard against the first shows in the second.
fn run(gpu: &Gpu, config: Config) -> Result<Session> {
    let outcome = Session::new(gpu, config).and_then(|mut session| {
        session.render(1.0 / 60.0)?;
        session.render(2.0 / 60.0)?;
        session.picture()?;
        Ok(session)
    });
    gpu.check_validation().and(outcome)
}

/// Goes on after a failure, and then names them all.
fn for_every_demo(mut check: impl FnMut(&Entry) -> Result<()>) -> Result<()> {
    let mut failures = Vec::new();
    for entry in vkfx::catalogue().entries() {
        if let Err(error) = check(entry) {
            failures.push(format!("{}: {:.1500}", entry.info.id, format!("{error:#}")));
        }
    }
    ensure!(failures.is_empty(), "{}", failures.join("\n\n"));
    Ok(())
}

/// The first pipeline that a frame binds while it is bound already.
fn rebound_pipeline(log: &str) -> Option<String> {
    // A command is its line, and the indented lines of detail below it.
    let log = log.replace("\n ", " ");
    let mut bound = None;
    for command in log.lines() {
        let forgets_state =
            command.starts_with("execute a secondary") || command.starts_with("submit");
        if forgets_state {
            bound = None;
        } else if command.starts_with("bind pipeline") && bound.replace(command) == Some(command) {
            return Some(command.into());
        }
    }
    None
}

pub fn every_demo_is_valid_and_follows_best_practices() -> Result<()> {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/drivers.md"))?;
    let is_explained =
        |id: &str| page.contains(&format!("`{}`", id.trim_start_matches("BestPractices-")));
    let mut options = GpuOptions::default();
    options.best_practices = true;
    let gpu = open(options)?;
    let mut totals = BTreeMap::<String, u64>::new();
    let outcome = for_every_demo(|entry| {
        let log = run(&gpu, entry.config(SIZE)).and_then(|mut session| session.capture(3.0 / 60.0));
        let warnings = gpu.take_best_practice_warnings();
        for (id, count) in &warnings {
            *totals.entry(id.clone()).or_default() += count;
        }
        let log = log?.to_string();
        let unexplained: Vec<_> = warnings.keys().filter(|id| !is_explained(id)).collect();
        ensure!(
            unexplained.is_empty(),
            "mend these warnings, or give their reason in docs/drivers.md: {unexplained:?}"
        );
        match rebound_pipeline(&log) {
            Some(command) => bail!("the pipeline is bound already at: {command}"),
            None => Ok(()),
        }
    });
    println!("{totals:#?}");
    ensure!(!totals.is_empty(), "the layer checked no best practices");
    outcome
}

/// Run by the trial below.
pub fn every_demo_runs_without_any_feature() -> Result<()> {
    let mut options = validating();
    options.without = std::env::var("FEATURES")?
        .split(' ')
        .map(Into::into)
        .collect();
    let gpu = open(options)?;
    ensure!(
        gpu.has("VK_KHR_portability_subset")
            && !gpu.has("triangleFans")
            && !gpu.has("geometryShader"),
        "the device is not as it should seem"
    );
    for_every_demo(|entry| run(&gpu, entry.config(SIZE)).map(drop))
}

/// Plain Vulkan 1.3, less every item of the portability subset.
pub fn every_demo_runs_on_the_least_portable_device(bench: &Bench) -> Result<()> {
    let devices = Printed::of(&mut bench.vkfx("devices --json"))?.json()?;
    let features: Vec<String> = serde_json::from_value(devices[0]["features"].clone())?;
    let mut sweep = bench.myself("every_demo_runs_without_any_feature", "")?;
    sweep
        .envs(bench.imitating("portability")?)
        .env("FEATURES", features.join(" "));
    Printed::of(&mut sweep)?.succeeds().map(drop)
}

/// Every choice, and both ends of every range.
fn extremes(param: &Param) -> Vec<String> {
    match param.kind {
        Kind::Bool => vec!["false".into(), "true".into()],
        Kind::Int { min, max } => vec![min.to_string(), max.to_string()],
        Kind::Float { min, max } => vec![min.to_string(), max.to_string()],
        Kind::Choice(choices) => choices.iter().map(|&choice| choice.into()).collect(),
        _ => Vec::new(),
    }
}

pub fn every_parameter_is_valid() -> Result<()> {
    let gpu = open(validating())?;
    for_every_demo(|entry| {
        for param in &entry.params {
            let mut config = entry.config(SIZE);
            for (other, values) in &param.conditions {
                config.set(&format!(
                    "{other}={}",
                    values.split('|').next().unwrap_or_default()
                ))?;
            }
            for value in extremes(param) {
                let setting = format!("{}={value}", param.name);
                config.set(&setting)?;
                run(&gpu, config.clone()).context(setting)?;
            }
        }
        Ok(())
    })
}
