//! How often `compare` gives the right verdict on this machine's device, each trial in a new
//! process. The framework's tests ask the same of modelled GPUs.

use crate::{json_of, median};
use serde_json::Value;
use std::{path::Path, process::Command};
use vkfx_framework::prelude::*;

const TRIALS: usize = 20;

fn try_out(program: &Path, a: &str, b: &str, expected: &str) -> Result<()> {
    let mut results = Vec::new();
    for _ in 0..TRIALS {
        let flags = ["--size", "160x90", "--time-limit", "3", "--json"];
        results.push(json_of(
            Command::new(program).args(["compare", a, b]).args(flags),
        )?);
    }
    let is_right = |result: &&Value| result["verdict"] == expected;
    let typical = |field: &str| {
        let values = results.iter().filter_map(|result| result[field].as_f64());
        median(values.collect())
    };
    println!(
        "{a} against {b}: {expected} in {} of {TRIALS}; median ratio {:.3}, {} pairs",
        results.iter().filter(is_right).count(),
        typical("ratio"),
        typical("pairs")
    );
    Ok(())
}

pub fn run() -> Result<()> {
    let vkfx = Path::new(env!("CARGO_BIN_EXE_vkfx"));
    try_out(vkfx, "shading-steps", "shading-steps", "no_difference")?;
    // This program has the demo `load`, whose work is known exactly.
    let this = std::env::current_exe()?;
    try_out(&this, "load:draws=20", "load:draws=20", "no_difference")?;
    try_out(&this, "load:draws=22", "load:draws=20", "b_faster")
}
