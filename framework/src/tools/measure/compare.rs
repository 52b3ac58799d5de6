//! `compare`: is A faster than B, and does it look the same?

use super::{
    duel::{Duel, Plan},
    feed::{Feed, FrameTimes},
    figures::significant,
    notes,
    passes::Pass,
    progress::Progress,
    ratio::{Ratio, Verdict},
    results::Times,
    series::{DEFAULT_LAP, Drift},
    sessions::{Epoch, LONE_FRAMES, Sessions, seconds_at},
    statistics::median,
    warm_up::{self, WarmUp},
};
use crate::{
    demo::ShaderLibrary,
    gpu::Gpu,
    runner::{Catalogue, Config, Difference, Session},
    tools::{
        listing::{shortest, value_json},
        options::{DeviceArgs, SceneArgs, parse_time, usage},
        output::{print, print_json, table},
        render::DEFAULT_SIZE,
    },
};
use anyhow::Result;
use serde::Serialize;
use serde_json::{Map, Value};

#[derive(clap::Args)]
#[command(
    after_help = "--set applies to each side that has the parameter. --shaders applies to A only, so \
                        `compare DEMO DEMO --shaders DIR` weighs an edit against the original."
)]
pub struct Args {
    /// DEMO, or DEMO:NAME=VALUE,NAME=VALUE
    a: String,
    /// The same, for the other side
    b: String,
    /// Begin no lap of pictures after this long, even if the interval is still wide
    #[arg(long, value_name = "SECONDS", default_value = "15", value_parser = parse_time)]
    time_limit: f64,
    /// Warm up for this long [default: until the times settle, 0.5 to 3 s]
    #[arg(long, value_name = "SECONDS", value_parser = parse_time)]
    warmup: Option<f64>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scene: SceneArgs,
    #[command(flatten)]
    device: DeviceArgs,
}

#[derive(Serialize)]
struct Comparison {
    #[serde(flatten)]
    ratio: Ratio,
    image_difference: f64,
    worst_region_difference: f64,
    notes: Vec<String>,
    pairs: usize,
    tight: bool,
    settled: bool,
    drift: f64,
    size: [u32; 2],
    device: Value,
    a: Contender,
    b: Contender,
    passes: Vec<PassComparison>,
    #[serde(skip)]
    pictures: String,
}

#[derive(Serialize)]
struct Contender {
    demo: &'static str,
    params: Map<String, Value>,
    gpu_ms: Times,
    frame_ms: Times,
    #[serde(skip)]
    label: String,
}

/// The scopes of one name, on either side or both.
#[derive(Serialize)]
struct PassComparison {
    name: &'static str,
    /// Medians; none for a side that has no such scope.
    a_ms: Option<f64>,
    b_ms: Option<f64>,
    #[serde(flatten)]
    ratio: Option<Ratio>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    passes: Vec<PassComparison>,
}

fn compare_passes(a: Option<&Pass>, b: Option<&Pass>) -> Vec<PassComparison> {
    let mut names = Vec::new();
    for pass in a.into_iter().chain(b).flat_map(|outer| &outer.children) {
        if !names.contains(&pass.name) {
            names.push(pass.name);
        }
    }
    let compare = |name: &'static str| {
        let a = a.and_then(|outer| outer.child(name));
        let b = b.and_then(|outer| outer.child(name));
        PassComparison {
            name,
            a_ms: a.map(|pass| median(&pass.samples)),
            b_ms: b.map(|pass| median(&pass.samples)),
            ratio: a
                .zip(b)
                .and_then(|(a, b)| Ratio::of(&a.samples, &b.samples)),
            passes: compare_passes(a, b),
        }
    };
    names.into_iter().map(compare).collect()
}

fn configurations(catalogue: &Catalogue, args: &Args) -> Result<[Config; 2]> {
    let (a_id, a_settings) = args.a.split_once(':').unwrap_or((&args.a, ""));
    let (b_id, b_settings) = args.b.split_once(':').unwrap_or((&args.b, ""));
    let entries = catalogue
        .select(&[a_id.into(), b_id.into()])
        .map_err(usage)?;
    let mut configs = args.scene.configs(&entries, DEFAULT_SIZE)?;
    for (config, settings) in configs.iter_mut().zip([a_settings, b_settings]) {
        for setting in settings.split(',').filter(|setting| !setting.is_empty()) {
            config.set(setting).map_err(usage)?;
        }
    }
    let a = configs[0].clone();
    let mut b = configs[1].clone();
    b.shaders = ShaderLibrary::new(b.entry.files);
    Ok([a, b])
}

/// Each note once, after the sides that it holds for.
fn notes_by_side(a: &[String], b: &[String]) -> Vec<String> {
    let of_a = a.iter().map(|note| {
        let sides = if b.contains(note) { "A and B" } else { "A" };
        format!("{sides}: {note}")
    });
    let only_of_b = b.iter().filter(|note| !a.contains(note));
    of_a.chain(only_of_b.map(|note| format!("B: {note}")))
        .collect()
}

fn describe_pictures(difference: &Difference) -> String {
    if difference.worst_region == 0.0 {
        return "The pictures are identical.".into();
    }
    let verdict = if difference.is_match() {
        "look the same"
    } else {
        "differ"
    };
    format!(
        "The pictures {verdict} (by {:.4} on average, {:.4} in the worst region).",
        difference.mean, difference.worst_region
    )
}

/// Draws the frames that follow the duel, and returns one side's figures and notes.
fn finish_side(
    feed: &mut Feed<Sessions>,
    side: usize,
    duel: &Duel,
) -> Result<(Contender, Vec<String>)> {
    let first_lone = DEFAULT_LAP + 1;
    let lone = first_lone..first_lone + LONE_FRAMES;
    let lone_frames = feed.draw_each_alone(side, lone.clone())?;
    let frame_ms: Vec<f64> = lone_frames.iter().map(FrameTimes::latency_ms).collect();
    let log = feed.device.inspect(side, lone.end)?;

    let session = &feed.device.sides[side];
    let mut notes = session.notes().to_vec();
    notes.extend(notes::scopes_on_a_tiler(session.gpu().adapter(), &log));
    let config = session.config();
    let params = config.params();
    let summary = |samples: &[f64]| Times {
        samples: Vec::new(),
        ..Times::of(samples)
    };
    let contender = Contender {
        demo: config.entry.info.id,
        params: params
            .map(|(param, value)| (param.name.into(), value_json(value)))
            .collect(),
        gpu_ms: summary(&duel.gpu[side].samples),
        frame_ms: summary(&frame_ms),
        label: config.label(),
    };
    Ok((contender, notes))
}

fn measure(gpu: &Gpu, configs: [Config; 2], args: &Args) -> Result<Comparison> {
    let device = notes::describe_device(gpu, &args.device.without);
    let size = configs[0].size;
    let mut progress = Progress::new(1);
    progress.begin(&format!("{} against {}", args.a, args.b));
    let mut sides = Vec::new();
    for config in configs {
        let mut session = Session::new(gpu, config)?;
        session.profiling.separate_frames = true;
        session.render(seconds_at(0))?;
        session.finish()?;
        sides.push(session);
    }
    let difference = sides[0].picture()?.difference(&sides[1].picture()?)?;

    let epoch = Epoch::now();
    let mut feed = Feed::new(Sessions { sides, epoch });
    let time_limit_ms = args.time_limit * 1e3;
    let plan = Plan {
        warm_up: WarmUp::from_seconds(args.warmup, warm_up::MOST_MS.min(time_limit_ms)),
        time_limit_ms,
    };
    let duel = Duel::measure(&mut feed, plan, |share| progress.advance_to(share))?;
    let (a, a_notes) = finish_side(&mut feed, 0, &duel)?;
    let (b, b_notes) = finish_side(&mut feed, 1, &duel)?;

    let [a_times, b_times] = &duel.gpu;
    let drift = Drift::of(&b_times.samples, duel.lap);
    let mut notes = notes_by_side(&a_notes, &b_notes);
    notes.extend(notes::unsettled(duel.warmed));
    notes.extend(
        notes::drifted(drift).map(|note| note + "; the ratio is from pairs, which cancel that"),
    );
    Ok(Comparison {
        ratio: duel.ratio,
        image_difference: shortest(difference.mean),
        worst_region_difference: shortest(difference.worst_region),
        notes,
        pairs: a_times.samples.len(),
        tight: duel.ratio.is_tight(),
        settled: duel.warmed.settled,
        drift: drift.change,
        size: [size.width, size.height],
        device,
        a,
        b,
        passes: compare_passes(Some(a_times), Some(b_times)),
        pictures: describe_pictures(&difference),
    })
}

fn add_pass_rows(rows: &mut Vec<Vec<String>>, passes: &[PassComparison], depth: usize) {
    for pass in passes {
        let time = |ms: Option<f64>| ms.map_or("-".into(), significant);
        let name = "  ".repeat(depth) + pass.name;
        let mut row = vec![name, time(pass.a_ms), time(pass.b_ms)];
        if let Some(ratio) = pass.ratio {
            let faster = match ratio.verdict {
                Verdict::AFaster => "A",
                Verdict::BFaster => "B",
                Verdict::NoDifference => "",
            };
            row.push(format!("{:.3}", ratio.ratio));
            row.push(format!("{:.3} to {:.3}", ratio.low, ratio.high));
            row.push(faster.into());
        }
        rows.push(row);
        add_pass_rows(rows, &pass.passes, depth + 1);
    }
}

fn text(comparison: &Comparison, device_name: &str) -> String {
    let mut lines = Vec::new();
    for (letter, side) in [("A", &comparison.a), ("B", &comparison.b)] {
        lines.push(format!(
            "{letter}  {}: GPU {} ms, whole frame {} ms",
            side.label,
            significant(side.gpu_ms.median),
            significant(side.frame_ms.median)
        ));
    }
    let header = ["pass", "A, ms", "B, ms", "A/B", "95%", "faster"];
    let mut rows = vec![header.map(String::from).to_vec()];
    add_pass_rows(&mut rows, &comparison.passes, 0);
    lines.push(format!("\n{}\n", table(&rows, 1..5)));

    let Ratio {
        ratio, low, high, ..
    } = comparison.ratio;
    let ending = if comparison.tight {
        ""
    } else {
        "; the interval is still wide"
    };
    lines.push(format!(
        "A/B = {ratio:.3} (95%: {low:.3} to {high:.3}; {} pairs on {device_name}{ending})",
        comparison.pairs
    ));
    lines.push(format!("Verdict: {}.", comparison.ratio.sentence()));
    lines.push(comparison.pictures.clone());
    lines.extend(comparison.notes.iter().map(|note| format!("note: {note}")));
    lines.join("\n")
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let configs = configurations(catalogue, args)?;
    args.device.with_gpu(catalogue, |gpu| {
        let comparison = measure(gpu, configs, args)?;
        if args.json {
            print_json(&comparison)
        } else {
            print(&text(&comparison, &gpu.adapter().name))
        }
    })
}
