//! Every demo at 640×360, each in a new process: its frame, its start, and how much of it its passes explain.

use crate::{json_of, median};
use std::{process::Command, time::Instant};
use vkfx_framework::prelude::*;

const PROGRAM: &str = env!("CARGO_BIN_EXE_vkfx");

/// The seconds from starting `render` to its exit.
fn render_seconds(id: &str) -> Result<f64> {
    let (folder, started) = (tempfile::tempdir()?, Instant::now());
    let status = Command::new(PROGRAM)
        .args(["render", id, "--size", "640x360", "-o"])
        .arg(folder.path().join("x.png"))
        .status()?;
    ensure!(status.success(), "{id} did not render");
    Ok(started.elapsed().as_secs_f64())
}

pub fn run() -> Result<()> {
    let mut rows = Vec::new();
    for id in vkfx::catalogue()
        .entries()
        .iter()
        .map(|entry| entry.info.id)
    {
        let start = render_seconds(id)?;
        let result = &json_of(
            Command::new(PROGRAM)
                .args(["bench", id, "--size", "640x360", "--frames", "12", "--json"]),
        )?["results"][0];
        let [frame, coverage] = [&result["frame_ms"]["median"], &result["pass_coverage"]]
            .map(|value| value.as_f64().unwrap_or(f64::NAN));
        println!(
            "{id:28}{frame:7.1} ms a frame, render in {start:.2} s, {:.1}% in passes",
            100.0 * coverage
        );
        rows.push((id, [frame, start, 100.0 * coverage]));
    }
    for (column, name) in ["whole frame, ms", "render, s", "share in passes, %"]
        .into_iter()
        .enumerate()
    {
        rows.sort_by(|a, b| a.1[column].total_cmp(&b.1[column]));
        let [least, middle, most] = [0, rows.len() / 2, rows.len() - 1]
            .map(|at| format!("{:.2} ({})", rows[at].1[column], rows[at].0));
        println!("{name}: least {least}, median {middle}, most {most}");
    }
    let runs = (0..9)
        .map(|_| render_seconds("shading-steps"))
        .collect::<Result<_>>()?;
    println!("render shading-steps, median of 9: {:.3} s", median(runs));
    Ok(())
}
