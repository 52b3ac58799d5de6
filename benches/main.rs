//! The benchmarks behind `docs/performance.md`. Name one or more, or none for all:
//!
//! ```sh
//! cargo bench --bench benchmarks -- overhead
//! ```

mod demos;
mod load;
mod loading;
mod overhead;
mod shader_costs;
mod subdivision;
mod trials;

use serde_json::Value;
use std::process::{Command, ExitCode};
use vkfx_framework::prelude::*;

type Benchmark = fn() -> Result<()>;

const BENCHMARKS: [(&str, Benchmark); 6] = [
    ("overhead", overhead::run),
    ("trials", trials::run),
    ("loading", loading::run),
    ("subdivision", subdivision::run),
    ("demos", demos::run),
    ("shader-costs", shader_costs::run),
];

fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

fn json_of(command: &mut Command) -> Result<Value> {
    let output = command.output()?;
    ensure!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(serde_json::from_slice(&output.stdout)?)
}

fn main() -> Result<ExitCode> {
    let names: Vec<_> = std::env::args()
        .skip(1)
        .filter(|word| word != "--bench")
        .collect();
    // Some benchmarks need a new process for each sample, and start this program again.
    match names.first().map(String::as_str) {
        Some("compare") => return Ok(vkfx_framework::run(&load::catalogue())),
        Some("load-one") => {
            return loading::load_one(names[1].as_ref()).map(|()| ExitCode::SUCCESS);
        }
        _ => {}
    }
    let known = BENCHMARKS.map(|benchmark| benchmark.0);
    ensure!(
        names.iter().all(|name| known.contains(&name.as_str())),
        "the benchmarks are {known:?}"
    );
    for (name, run) in BENCHMARKS
        .into_iter()
        .filter(|(name, _)| names.is_empty() || names.iter().any(|n| n == name))
    {
        println!("\n{name}");
        run()?;
    }
    Ok(ExitCode::SUCCESS)
}
