//! `bench`: the times of fixed pictures.

use super::{
    baseline::{Baseline, DEFAULT_THRESHOLD},
    feed::{Feed, FrameTimes, Moment},
    notes,
    passes::Pass,
    progress::Progress,
    results::{Failure, Measurement, PassTimes, Results, SCHEMA, Times},
    series::{DEFAULT_LAP, Drift, Plan, Series},
    sessions::{Epoch, LONE_FRAMES, Sessions},
    statistics::median,
    sweep, tables,
    trace::Trace,
    warm_up::{self, WarmUp},
};
use crate::{
    content::Up,
    gpu::{Gpu, STATISTIC_NAMES, ScopeTime},
    runner::{Catalogue, Config, Session},
    tools::{
        listing::value_json,
        options::{DeviceArgs, SceneArgs, parse_size, parse_time, usage},
        output::{print, print_json},
        render::DEFAULT_SIZE,
    },
};
use anyhow::{Context, Result, ensure};
use ash::vk;
use serde_json::{Map, Value};
use std::{path::PathBuf, time::Instant};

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
    /// Measure exactly this many frames, after the warm-up [default: the same 60, over and over for
    /// at least 1 s]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(i32).range(1..=1_000_000))]
    frames: Option<Moment>,
    /// Warm up for this long [default: until the times settle, 0.5 to 3 s]
    #[arg(long, value_name = "SECONDS", value_parser = parse_time)]
    warmup: Option<f64>,
    /// Measure once for each of these values of a parameter. Several sweeps multiply
    #[arg(long, value_name = "NAME=A,B,C")]
    sweep: Vec<String>,
    /// Measure once at each of these sizes
    #[arg(long, value_name = "WxH,WxH", value_delimiter = ',', value_parser = parse_size, conflicts_with = "size")]
    sizes: Vec<vk::Extent2D>,
    /// Drain the GPU before each top-level pass, so that no two overlap
    #[arg(long)]
    isolate: bool,
    /// Fail if a result is slower than in this earlier output of --json
    #[arg(long, value_name = "F.json")]
    baseline: Option<PathBuf>,
    /// How much slower counts as a regression
    #[arg(long, value_name = "PERCENT", default_value_t = DEFAULT_THRESHOLD, value_parser = parse_percent, requires = "baseline")]
    threshold: f64,
    /// Add every frame's times to the JSON
    #[arg(long, requires = "json")]
    samples: bool,
    /// Write CPU and GPU scopes in the Trace Event format, which Perfetto opens
    #[arg(long, value_name = "F.json")]
    trace: Option<PathBuf>,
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

fn parse_percent(text: &str) -> Result<f64> {
    let percent = text.parse::<f64>().ok();
    percent
        .filter(|percent| percent.is_finite() && *percent >= 0.0)
        .context("expected a number of at least 0, such as 2.5")
}

/// The user's files that this demo uses, by flag.
fn inputs_of(config: &Config, scene: &SceneArgs) -> Map<String, Value> {
    let files = scene
        .input_paths()
        .filter(|(input, _)| config.entry.info.inputs.contains(input))
        .map(|(input, path)| (input.name(), path));
    let shaders = scene.shaders.as_deref().map(|folder| ("shaders", folder));
    let mut inputs: Map<_, _> = files
        .chain(shaders)
        .map(|(flag, path)| (flag.into(), path.display().to_string().into()))
        .collect();
    if inputs.contains_key("model") && config.up != Up::Y {
        inputs.insert("up".into(), config.up.name().into());
    }
    inputs
}

/// The pipeline statistics of the scopes of this name, added up.
fn statistics_of(name: &str, counted: &[ScopeTime]) -> Option<Map<String, Value>> {
    let runs: Vec<_> = counted
        .iter()
        .filter(|scope| scope.name == name)
        .filter_map(|scope| scope.statistics)
        .collect();
    let total = |index: usize| runs.iter().map(|run| run[index]).sum::<u64>();
    let named = (0..).zip(STATISTIC_NAMES);
    let totals = named.map(|(index, name)| (name.into(), total(index).into()));
    (!runs.is_empty()).then(|| totals.collect())
}

/// The passes within `outer`. Only the top level has statistics, which come from the scopes of a
/// `counted` frame.
fn passes_within(outer: &Pass, lap: usize, counted: &[ScopeTime]) -> Vec<PassTimes> {
    let summarize = |pass: &Pass| PassTimes {
        name: pass.name.into(),
        runs: pass.runs,
        gpu_ms: Times::of_laps(&pass.samples, lap),
        statistics: statistics_of(pass.name, counted),
        baseline: None,
        passes: passes_within(pass, lap, &[]),
    };
    outer.children.iter().map(summarize).collect()
}

struct Batch<'a> {
    args: &'a Args,
    baseline: Option<Baseline>,
    epoch: Epoch,
    trace: Trace,
}

impl Batch<'_> {
    fn measure(&mut self, gpu: &Gpu, config: &Config, progress: &Progress) -> Result<Measurement> {
        let args = self.args;
        let started = Instant::now();
        let mut session = Session::new(gpu, config.clone())?;
        let setup_ms = started.elapsed().as_secs_f64() * 1e3;
        session.profiling.isolate = args.isolate;
        session.profiling.cpu_scopes = args.trace.is_some();
        let mut feed = Feed::new(Sessions {
            sides: vec![session],
            epoch: self.epoch,
        });
        let plan = Plan {
            warm_up: WarmUp::from_seconds(args.warmup, warm_up::MOST_MS),
            frames: args.frames,
        };
        let series = Series::measure(&mut feed, plan, |share| progress.advance_to(share))?;

        // These frames follow the lap, since going back would start a simulation again.
        let lap = series.lap as Moment;
        let first_lone = lap + 1;
        let lone = first_lone..first_lone + lap.min(LONE_FRAMES);
        let lone_frames = feed.draw_each_alone(0, lone.clone())?;
        let frame_ms: Vec<f64> = lone_frames.iter().map(FrameTimes::latency_ms).collect();
        let log = feed.device.inspect(0, lone.end)?;
        gpu.check_validation()?;

        let session = &feed.device.sides[0];
        let counters = log.counters();
        let drift = Drift::of(&series.gpu.samples, series.lap);
        let mut notes = session.notes().to_vec();
        notes.extend(notes::scopes_on_a_tiler(gpu.adapter(), &log));
        notes.extend(notes::unsettled(series.warmed));
        notes.extend(notes::drifted(drift));
        notes.extend(notes::coarse_clock(&series.gpu.samples));
        notes.extend(notes::cpu_in_the_way(
            gpu.adapter(),
            &series,
            counters.stalls > 0,
        ));
        if args.trace.is_some() {
            self.trace
                .add(&title(config), &series.traced, &lone_frames, self.epoch);
        }
        let params = config.params();
        let reports = session.reports().into_iter();
        Ok(Measurement {
            demo: config.entry.info.id.into(),
            params: params
                .map(|(param, value)| (param.name.into(), value_json(value)))
                .collect(),
            inputs: inputs_of(config, &args.scene),
            size: [config.size.width, config.size.height],
            notes,
            gpu_ms: Times::of_laps(&series.gpu.samples, series.lap),
            cpu_ms: Some(Times::of(&series.cpu_ms)),
            throughput_ms: Some(Times::of(&series.throughput_ms)),
            frame_ms: Some(Times::of(&frame_ms)),
            frames: Some(series.gpu.samples.len()),
            warmup_ms: Some(series.warmed.took_ms),
            settled: Some(series.warmed.settled),
            drift: Some(drift.change),
            pass_coverage: Some(median(&series.coverage)),
            setup_ms,
            first_frame_ms: series.warmed.first_frame_ms,
            memory_bytes: session.memory_bytes(),
            counters: serde_json::to_value(counters)?,
            reports: reports
                .map(|(name, value)| (name.into(), value.into()))
                .collect(),
            passes: passes_within(&series.gpu, series.lap, &session.timings().scopes),
            baseline: None,
            label: config.label(),
        })
    }

    /// Goes on after a failure.
    fn measure_all(&mut self, gpu: &Gpu, configs: &[Config]) -> Results {
        let mut all = Results {
            schema: SCHEMA,
            device: notes::describe_device(gpu, &self.args.device.without),
            frames: self.args.frames.or(Some(DEFAULT_LAP)),
            isolated: self.args.isolate,
            results: Vec::new(),
            failures: Vec::new(),
        };
        let mut progress = Progress::new(configs.len());
        for config in configs {
            progress.begin(&title(config));
            match self.measure(gpu, config, &progress) {
                Ok(mut result) => {
                    if let Some(baseline) = &self.baseline {
                        baseline.judge(&mut result);
                    }
                    if !self.args.samples {
                        result.drop_samples();
                    }
                    all.results.push(result);
                }
                Err(error) => {
                    progress.say(&format!("error: {}: {error:#}", title(config)));
                    all.failures.push(Failure {
                        demo: config.entry.info.id.into(),
                        error: format!("{error:#}"),
                    });
                }
            }
        }
        all
    }
}

fn title(config: &Config) -> String {
    let vk::Extent2D { width, height } = config.size;
    format!("{} at {width}×{height}", config.label())
}

/// Fails if anything could not be measured, or has regressed, or if the baseline was of no use.
fn conclude(all: &Results, has_baseline: bool) -> Result<()> {
    let failed = all.failures.len();
    let measured = all.results.len();
    ensure!(
        failed == 0,
        "{failed} of {} could not be measured",
        failed + measured
    );
    let changes = || all.results.iter().filter_map(|result| result.baseline);
    ensure!(
        !has_baseline || changes().count() > 0,
        "no result matches the baseline in demo, size, parameters and inputs, so nothing was compared"
    );
    let regressions = changes().filter(|change| change.regression).count();
    ensure!(
        regressions == 0,
        "{regressions} of {measured} are slower than the baseline"
    );
    Ok(())
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let entries = catalogue.select(&args.demos).map_err(usage)?;
    let configs = args.scene.configs(&entries, DEFAULT_SIZE)?;
    let configs = sweep::multiply(configs, &args.sweep, &args.sizes).map_err(usage)?;
    let mut batch = Batch {
        args,
        baseline: None,
        epoch: Epoch::now(),
        trace: Trace::default(),
    };
    if let Some(path) = &args.baseline {
        batch.baseline = Some(Baseline {
            saved: Results::load(path, catalogue)?,
            threshold: args.threshold / 100.0,
        });
    }
    let all = args
        .device
        .with_gpu(catalogue, |gpu| Ok(batch.measure_all(gpu, &configs)))?;

    if args.json {
        print_json(&all)?;
    } else if args.csv {
        print(&tables::csv(&all)?)?;
    } else {
        print(&tables::text(&all))?;
    }
    if let Some(baseline) = &batch.baseline {
        baseline.announce(&all);
    }
    if let Some(path) = args.trace.as_ref().filter(|_| !all.results.is_empty()) {
        batch.trace.save(path, &all.device)?;
    }
    conclude(&all, batch.baseline.is_some())
}
