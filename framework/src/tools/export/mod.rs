//! `export`: one frame as plain C, with its shaders, data and recipe. All of it comes from the
//! frame's log.

mod acceleration;
mod addresses;
mod blocks;
mod capture;
mod commands;
mod descriptors;
mod diagram;
mod expr;
mod features;
mod pipelines;
mod plan;
mod program;
mod recipe;
mod render_passes;
mod resources;
mod symbols;

use super::{
    folder::NewFolder,
    options::{DeviceArgs, SceneArgs, parse_time, usage},
    output::note,
    render::DEFAULT_SIZE,
};
use crate::{
    gpu::Gpu,
    runner::{Catalogue, Config},
};
use anyhow::Result;
use capture::Capture;
use plan::Plan;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    /// The demo's id
    demo: String,
    /// The folder to write
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// The moment to export [default: that of the demo's preview]
    #[arg(long, value_name = "SECONDS", value_parser = parse_time)]
    time: Option<f64>,
    /// Write into a folder that is not empty, replacing files of the same names
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    scene: SceneArgs,
    #[command(flatten)]
    device: DeviceArgs,
}

pub fn write(gpu: &Gpu, config: Config, time: f64, path: &Path, force: Option<bool>) -> Result<()> {
    let folder = NewFolder::begin(path, force)?;
    write_capture(Capture::take(gpu, config, time)?, folder)
}

fn write_capture(capture: Capture, folder: NewFolder) -> Result<()> {
    for fallback in capture.session.notes() {
        note(&format!("note: {fallback}"));
    }
    let plan = Plan::of(&capture, &folder)?;
    folder.write("main.c", program::main_c(&capture, &plan))?;
    folder.write("support.h", include_str!("support.h"))?;
    if plan.has_acceleration_structures() {
        folder.write("acceleration.h", include_str!("acceleration.h"))?;
    }
    folder.write("README.md", recipe::readme(&capture, &plan))?;
    folder.write(
        "frame.json",
        serde_json::to_string_pretty(&recipe::json(&capture, &plan))? + "\n",
    )?;
    folder.write("expected.png", capture.session.picture()?.to_png()?)?;
    folder.finish()
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let entry = catalogue.find(&args.demo).map_err(usage)?;
    let config = args.scene.config(entry, DEFAULT_SIZE)?;
    let time = args.time.unwrap_or(entry.preview_time());
    args.device.with_gpu(catalogue, |gpu| {
        write(gpu, config, time, &args.output, Some(args.force))
    })?;
    note(&format!(
        "Exported to {}. There: {}",
        args.output.display(),
        program::BUILD_AND_RUN
    ));
    Ok(())
}

/// Exports the frame that `session` draws at `time`, from the state that it is in.
pub fn write_session(session: crate::runner::Session, time: f64, path: &Path) -> Result<()> {
    let folder = NewFolder::begin(path, None)?;
    write_capture(Capture::of(session, time)?, folder)
}
