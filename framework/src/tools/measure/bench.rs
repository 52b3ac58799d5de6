//! `bench`: the times of fixed frames.

use super::{
    WARM_UP_FRAMES,
    baseline::Baseline,
    describe_device, draw_alone, frame_time,
    passes::{Pass, PassSummary},
    report,
    statistics::Summary,
};
use crate::{
    gpu::{Counters, Gpu, Profiling},
    runner::{Catalogue, Config, Entry, Session},
    tools::{
        listing::value_json,
        options::{DeviceArgs, SceneArgs, usage},
        output::{note, print, print_json, progress_bar},
        render::DEFAULT_SIZE,
    },
};
use anyhow::{Context, Result, ensure};
use indicatif::ProgressBar;
use serde::Serialize;
use serde_json::{Map, Value};
use std::{path::PathBuf, time::Instant};

/// The version of the JSON.
pub(super) const SCHEMA: u64 = 1;

#[derive(clap::Args)]
pub struct Args {
    /// The demos to measure
    #[arg(
        required_unless_present = "all",
        conflicts_with = "all",
        value_name = "DEMO"
    )]
    demos: Vec<String>,
    /// Measure every demo
    #[arg(long)]
    all: bool,
    /// How many frames to measure, after the warm-up
    #[arg(long, value_name = "N", default_value_t = 60, value_parser = clap::value_parser!(i32).range(1..=1_000_000))]
    frames: i32,
    /// Measure once for each of these values of a parameter
    #[arg(long, value_name = "NAME=A,B,C")]
    sweep: Option<String>,
    /// Drain the GPU before each top-level pass, so that no two overlap
    #[arg(long)]
    isolate: bool,
    /// Fail if a result is slower than in this earlier output of --json
    #[arg(long, value_name = "F.json")]
    baseline: Option<PathBuf>,
    /// How much slower counts as a regression
    #[arg(
        long,
        value_name = "PERCENT",
        default_value_t = 10,
        requires = "baseline"
    )]
    threshold: u32,
    /// Print JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print CSV: a row for each frame total and each pass
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    scene: SceneArgs,
    #[command(flatten)]
    device: DeviceArgs,
}

#[derive(Serialize)]
pub(super) struct Report {
    schema: u64,
    pub device: Value,
    pub frames: i32,
    pub isolated: bool,
    pub results: Vec<Measurement>,
    failures: Vec<Value>,
}

#[derive(Serialize)]
pub(super) struct Measurement {
    pub demo: &'static str,
    pub params: Map<String, Value>,
    /// The user's files, by flag.
    pub inputs: Map<String, Value>,
    pub size: [u32; 2],
    pub gpu_ms: Summary,
    /// Recording alone.
    pub cpu_ms: Summary,
    /// From the start of recording to the end of the GPU's work.
    pub frame_ms: Summary,
    /// The median share of the frame's GPU time that lies within top-level passes.
    pub pass_coverage: f64,
    pub setup_ms: f64,
    pub first_frame_ms: f64,
    pub memory_bytes: u64,
    pub counters: Counters,
    pub reports: Map<String, Value>,
    pub passes: Vec<PassSummary>,
    /// The demo and those parameters that differ from its defaults.
    #[serde(skip)]
    pub label: String,
}

fn measure(gpu: &Gpu, config: Config, args: &Args, bar: &ProgressBar) -> Result<Measurement> {
    let started = Instant::now();
    let mut session = Session::new(gpu, config)?;
    let setup_ms = started.elapsed().as_secs_f64() * 1e3;
    session.profiling = Profiling {
        isolate: args.isolate,
        ..Profiling::default()
    };
    let first_frame_ms = draw_alone(&mut session, -WARM_UP_FRAMES)?;
    (1 - WARM_UP_FRAMES..0).try_for_each(|index| draw_alone(&mut session, index).map(drop))?;

    let (mut frame, mut cpu, mut whole, mut coverage) =
        (Pass::default(), Vec::new(), Vec::new(), Vec::new());
    for index in 0..args.frames {
        whole.push(draw_alone(&mut session, index)?);
        cpu.push(session.record_time.as_secs_f64() * 1e3);
        let timings = session.timings();
        frame.add_frame(timings.frame_ms, &timings.scopes, usize::MAX);
        let in_passes: f64 = timings
            .scopes
            .iter()
            .filter(|scope| scope.depth == 0)
            .map(|scope| scope.duration_ms)
            .sum();
        coverage.push(in_passes / timings.frame_ms.max(1e-9));
        bar.inc(1);
    }
    // Logging and statistics queries cost time, so they get a frame of their own.
    session.profiling.statistics = true;
    let counters = session.capture(frame_time(args.frames))?.counters();
    session.finish()?;

    let config = session.config();
    let used = args
        .scene
        .input_paths()
        .filter(|(input, _)| config.entry.info.inputs.contains(input));
    let mut inputs: Map<_, _> = used
        .map(|(input, path)| (input.name().into(), path.display().to_string().into()))
        .collect();
    inputs.extend(
        args.scene
            .shaders
            .as_ref()
            .map(|folder| ("shaders".into(), folder.display().to_string().into())),
    );
    Ok(Measurement {
        demo: config.entry.info.id,
        params: config
            .params()
            .map(|(param, value)| (param.name.into(), value_json(value)))
            .collect(),
        inputs,
        size: [config.size.width, config.size.height],
        gpu_ms: Summary::of(&frame.samples),
        cpu_ms: Summary::of(&cpu),
        frame_ms: Summary::of(&whole),
        pass_coverage: Summary::of(&coverage).median,
        setup_ms,
        first_frame_ms,
        memory_bytes: session.memory_bytes(),
        counters,
        reports: session
            .reports()
            .into_iter()
            .map(|(name, value)| (name.into(), value.into()))
            .collect(),
        passes: frame.summaries(&session.timings().scopes),
        label: config.label(),
    })
}

/// Every configuration to measure. A sweep applies to the demos that have its parameter.
fn configurations(entries: &[&Entry], args: &Args) -> Result<Vec<Config>> {
    let configs = args.scene.configs(entries, DEFAULT_SIZE)?;
    let Some(sweep) = &args.sweep else {
        return Ok(configs);
    };
    let (name, values) = sweep
        .split_once('=')
        .context("--sweep takes NAME=A,B,C")
        .map_err(usage)?;
    if configs
        .iter()
        .all(|config| config.param_index(name).is_err())
    {
        configs[0].param_index(name).map_err(usage)?;
    }
    let mut swept = Vec::new();
    for config in configs {
        if config.param_index(name).is_err() {
            swept.push(config);
            continue;
        }
        for value in values.split(',') {
            swept.push(config.clone());
            swept
                .last_mut()
                .map_or(Ok(()), |config| config.set(&format!("{name}={value}")))
                .map_err(usage)?;
        }
    }
    Ok(swept)
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let configs = configurations(&catalogue.select(&args.demos).map_err(usage)?, args)?;
    let baseline = args.baseline.as_deref().map(Baseline::load).transpose()?;
    let report = args.device.with_gpu(catalogue, |gpu| {
        let (device, frames, isolated) = (describe_device(gpu), args.frames, args.isolate);
        let mut report = Report {
            schema: SCHEMA,
            device,
            frames,
            isolated,
            results: Vec::new(),
            failures: Vec::new(),
        };
        let bar = progress_bar(configs.len() * frames as usize);
        for (done, config) in (1..).zip(configs) {
            let (demo, label) = (config.entry.info.id, config.label());
            bar.set_message(label.clone());
            match measure(gpu, config, args, &bar)
                .and_then(|result| gpu.check_validation().map(|()| result))
            {
                Ok(result) => report.results.push(result),
                Err(error) => {
                    bar.suspend(|| note(&format!("error: {label}: {error:#}")));
                    report
                        .failures
                        .push(serde_json::json!({ "demo": demo, "error": format!("{error:#}") }));
                }
            }
            bar.set_position(done * frames as u64);
        }
        Ok(report)
    })?;
    match () {
        () if args.json => print_json(&report)?,
        () if args.csv => print(&report::csv(&report)?)?,
        () => print(&report::text(&report))?,
    }
    let regressions = baseline.map_or(0, |baseline| {
        baseline.count_regressions(&report, args.threshold)
    });
    let (failed, measured) = (report.failures.len(), report.results.len());
    ensure!(
        failed == 0,
        "{failed} of {} could not be measured",
        failed + measured
    );
    ensure!(
        regressions == 0,
        "{regressions} of {measured} are slower than the baseline"
    );
    Ok(())
}
