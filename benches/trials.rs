//! How often `compare` gives the right verdict, each trial in a new process.

use crate::{json_of, median};
use std::process::Command;
use vkfx_framework::prelude::*;

const TRIALS: usize = 20;

pub fn run() -> Result<()> {
    let (this, vkfx) = (std::env::current_exe()?, env!("CARGO_BIN_EXE_vkfx").into());
    for (program, a, b, expected) in [
        (&vkfx, "shading-steps", "shading-steps", "no_difference"),
        (&this, "load:draws=20", "load:draws=20", "no_difference"),
        (&this, "load:draws=22", "load:draws=20", "b_faster"),
    ] {
        let trial = |_| {
            json_of(Command::new(program).args(["compare", a, b, "--size", "320x180", "--json"]))
        };
        let results: Vec<_> = (0..TRIALS).map(trial).collect::<Result<_>>()?;
        let right = results
            .iter()
            .filter(|result| result["verdict"] == expected)
            .count();
        let typical = |field: &str| {
            median(
                results
                    .iter()
                    .filter_map(|result| result[field].as_f64())
                    .collect(),
            )
        };
        println!(
            "{a} against {b}: {expected} in {right} of {TRIALS}; median ratio {:.3}, {} pairs",
            typical("ratio"),
            typical("pairs")
        );
    }
    Ok(())
}
