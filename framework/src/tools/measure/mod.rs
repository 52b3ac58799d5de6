//! `bench`, `compare` and `check`. `docs/measuring.md` explains the methods.

mod baseline;
pub mod bench;
pub mod check;
pub mod compare;
pub mod passes;
mod report;
pub mod statistics;

use super::{listing::device_json, output::note};
use crate::{demo::TICKS_PER_SECOND, gpu::Gpu, runner::Session};
use anyhow::{Result, ensure};
use std::time::Instant;

/// Drawn before the measured frames, for caches, clocks and drivers that compile at first use.
const WARM_UP_FRAMES: i32 = 10;

/// The moment of measured frame `index`; the warm-up has negative ones. It never depends on the clock, so
/// every run draws the same frames.
fn frame_time(index: i32) -> f64 {
    1.0 + f64::from(index) / f64::from(TICKS_PER_SECOND)
}

/// Draws one frame alone on the GPU, and returns the milliseconds from recording to its end.
fn draw_alone(session: &mut Session, index: i32) -> Result<f64> {
    let started = Instant::now();
    session.render(frame_time(index))?;
    session.finish()?;
    ensure!(
        !session.timings().scopes.is_empty(),
        "this device's queue has no timestamps, so nothing can be measured"
    );
    Ok(started.elapsed().as_secs_f64() * 1e3)
}

/// The pass times of a few frames that follow `time`, after one more to warm up. For a first impression only.
pub fn sample_passes(session: &mut Session, time: f64, frames: i32) -> Result<passes::Pass> {
    let mut frame = passes::Pass::default();
    for index in 0..=frames {
        session.render(time + f64::from(index + 1) / f64::from(TICKS_PER_SECOND))?;
        session.finish()?;
        let timings = session.timings();
        if !timings.scopes.is_empty() {
            frame.add_frame(timings.frame_ms, &timings.scopes, frames as usize);
        }
    }
    Ok(frame)
}

/// Says on standard error what makes the figures untypical, and returns the device for JSON.
fn describe_device(gpu: &Gpu) -> serde_json::Value {
    if gpu.adapter().is_cpu() {
        note(&format!(
            "note: {} runs on the CPU; its times say little about a real GPU's",
            gpu.adapter().name
        ));
    }
    if gpu.is_validating() {
        note("note: validation is on, which inflates CPU times");
    }
    let mut device = device_json(gpu.adapter());
    device["validation"] = gpu.is_validating().into();
    device
}
