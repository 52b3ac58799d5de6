//! `compare`: is A faster than B, and does it look the same?

use super::{
    WARM_UP_FRAMES, describe_device, draw_alone,
    statistics::{Pairs, Summary},
};
use crate::{
    runner::{Catalogue, Config, Session},
    tools::{
        listing::{shortest, value_json},
        options::{DeviceArgs, SceneArgs, parse_time, usage},
        output::{print, print_json, progress_bar},
        render::DEFAULT_SIZE,
    },
};
use anyhow::Result;
use serde_json::json;
use std::time::Instant;

/// A short run can be tight by luck, and would see only a moment of the machine's moods.
const LEAST_PAIRS_TO_STOP_EARLY: usize = 3 * Pairs::LEAST;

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
    /// Stop after this long, even if the interval is still wide
    #[arg(long, value_name = "SECONDS", default_value = "15", value_parser = parse_time)]
    time_limit: f64,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scene: SceneArgs,
    #[command(flatten)]
    device: DeviceArgs,
}

fn configurations(catalogue: &Catalogue, args: &Args) -> Result<[Config; 2]> {
    let sides = [&args.a, &args.b].map(|side| side.split_once(':').unwrap_or((side, "")));
    let entries = catalogue
        .select(&sides.map(|side| side.0.to_owned()))
        .map_err(usage)?;
    let mut configs = args.scene.configs(&entries, DEFAULT_SIZE)?;
    for (config, (_, settings)) in configs.iter_mut().zip(sides) {
        settings
            .split(',')
            .filter(|setting| !setting.is_empty())
            .try_for_each(|setting| config.set(setting))
            .map_err(usage)?;
    }
    configs[1].shaders = crate::demo::ShaderLibrary::new(entries[1].files);
    Ok([configs[0].clone(), configs[1].clone()])
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let [a, b] = configurations(catalogue, args)?;
    args.device.with_gpu(catalogue, |gpu| {
        let device = describe_device(gpu);
        let mut sides = [Session::new(gpu, a)?, Session::new(gpu, b)?];
        for index in -WARM_UP_FRAMES..=0 {
            sides.iter_mut().try_for_each(|side| draw_alone(side, index).map(drop))?;
        }
        let difference = sides[0].picture()?.difference(&sides[1].picture()?)?;

        let (started, bar) = (Instant::now(), progress_bar(100));
        let (mut pairs, mut gpu_ms, mut frame_ms) = (Pairs::default(), [Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
        let ratio = loop {
            let pair = pairs.len();
            for side in [pair % 2, 1 - pair % 2] {
                frame_ms[side].push(draw_alone(&mut sides[side], pair as i32 + 1)?);
                gpu_ms[side].push(sides[side].timings().frame_ms);
            }
            pairs.push(gpu_ms[0][pair], gpu_ms[1][pair]);
            let spent = started.elapsed().as_secs_f64() / args.time_limit;
            bar.set_position((spent * 100.0) as u64);
            // Stopping looks at the interval's width, never at the verdict.
            if (pairs.len() % Pairs::LEAST == 0 || spent >= 1.0)
                && let Some(ratio) = pairs.ratio()
                && (spent >= 1.0 || (ratio.is_tight() && pairs.len() >= LEAST_PAIRS_TO_STOP_EARLY))
            {
                break ratio;
            }
        };
        bar.finish_and_clear();

        let (gpu_ms, frame_ms) = (gpu_ms.map(|ms| Summary::of(&ms)), frame_ms.map(|ms| Summary::of(&ms)));
        if args.json {
            let side = |side: usize| {
                let config = sides[side].config();
                let params: serde_json::Map<_, _> = config.params().map(|(param, value)| (param.name.into(), value_json(value))).collect();
                json!({ "demo": config.entry.info.id, "params": params, "gpu_ms": gpu_ms[side], "frame_ms": frame_ms[side] })
            };
            let size = sides[0].config().size;
            return print_json(&json!({
                "ratio": ratio.ratio, "low": ratio.low, "high": ratio.high, "verdict": ratio.verdict,
                "image_difference": shortest(difference.mean), "worst_region_difference": shortest(difference.worst_region),
                "pairs": pairs.len(), "tight": ratio.is_tight(), "size": [size.width, size.height],
                "device": device, "a": side(0), "b": side(1),
            }));
        }
        let side = |side: usize| {
            format!("{}: GPU {:.3} ms, whole frame {:.3} ms", sides[side].config().label(), gpu_ms[side].median, frame_ms[side].median)
        };
        let looks = match () {
            () if difference.worst_region == 0.0 => "are identical".into(),
            () => format!(
                "{} (by {:.4} on average, {:.4} in the worst region)",
                if difference.is_match() { "look the same" } else { "differ" },
                difference.mean,
                difference.worst_region
            ),
        };
        let ending = if ratio.is_tight() { "" } else { "; stopped at the time limit" };
        print(&format!(
            "A  {}\nB  {}\n\nA/B = {:.3} (95%: {:.3} to {:.3}; {} pairs on {}{ending})\nVerdict: {}.\nThe pictures {looks}.",
            side(0), side(1), ratio.ratio, ratio.low, ratio.high, pairs.len(), gpu.adapter().name, ratio.sentence()
        ))
    })
}
