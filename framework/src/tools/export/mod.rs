//! `export`: a demo as plain C that an engine can call, with its shaders, data and recipe.
//!
//! All of it comes from the log of the frames. [`capture`] records them, and [`plan`] turns the log
//! into Vulkan calls. [`follow`] records them again at other sizes and cameras, and replaces the
//! numbers that change by formulas. [`frames`] folds the frames into one loop, [`outline`] cuts
//! that into functions, and [`program`] and [`recipe`] write the files.

mod acceleration;
mod addresses;
mod blocks;
mod capture;
mod commands;
mod data;
mod descriptors;
mod diagram;
mod dynamic_rendering;
mod expr;
mod features;
mod follow;
mod frames;
mod json;
mod lowering;
mod outline;
mod pipelines;
mod plan;
mod program;
mod recipe;
mod render_passes;
mod resources;
mod scenery;
mod sources;
mod symbols;

use super::{
    folder::NewFolder,
    options::{DeviceArgs, SceneArgs, parse_time, usage},
    output::note,
    render::DEFAULT_SIZE,
};
use crate::runner::{Catalogue, Session};
use anyhow::Result;
use capture::{Capture, Moment};
use follow::Following;
use plan::{Plan, Style};
use sources::Sources;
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
    /// Cover this many frames, 1/60 s apart, as one loop
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=3600))]
    frames: u32,
    /// Write vkCmdBeginRendering and barriers in place of render passes
    #[arg(long)]
    dynamic_rendering: bool,
    /// Write into a folder that is not empty, replacing files of the same names
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    scene: SceneArgs,
    #[command(flatten)]
    device: DeviceArgs,
}

/// All that the files are written from.
struct Export<'a> {
    capture: &'a Capture,
    /// With the numbers as they were recorded.
    plan: &'a Plan,
    style: &'a Style,
    following: &'a Following,
    sources: &'a Sources,
    data: &'a [data::Described],
}

fn write_files(
    mut session: Session,
    moment: Moment,
    dynamic_rendering: bool,
    folder: NewFolder,
) -> Result<()> {
    let (capture, picture) = Capture::draw(&mut session, moment)?;
    for fallback in session.notes() {
        note(&format!("note: {fallback}"));
    }
    let style = Style::of(&capture, dynamic_rendering)?;
    let plan = Plan::of(&capture, &style)?;
    let sources = Sources::of(&capture);
    let following = Following::find(session, &capture, &plan, &style);
    for (flag, obstacle) in following.obstacles() {
        note(&format!(
            "note: the program will refuse --{flag}: {}",
            obstacle.describe(&sources)
        ));
    }
    let export = Export {
        capture: &capture,
        plan: &plan,
        style: &style,
        following: &following,
        sources: &sources,
        data: &data::write(&capture, &plan, &folder)?,
    };
    pipelines::write_shaders(&capture.config.shaders, &plan, &folder)?;
    for (name, text) in program::files(&export) {
        folder.write(&name, text)?;
    }
    folder.write("README.md", recipe::readme(&export))?;
    folder.write(
        "frame.json",
        serde_json::to_string_pretty(&json::of(&export))? + "\n",
    )?;
    folder.write("expected.png", picture.to_png()?)?;
    folder.finish()
}

/// Exports what `session` draws at `time`, and never takes a simulation back to its start. The
/// session must be inspectable, and 8-bit sRGB.
pub fn write_session(session: Session, time: f64, path: &Path) -> Result<()> {
    let folder = NewFolder::begin(path, None)?;
    let moment = Moment {
        time,
        frames: 1,
        is_from_start: !session.config().entry.info.simulates,
    };
    let session = if moment.is_from_start {
        capture::start(session.gpu(), session.config().clone())?
    } else {
        session
    };
    write_files(session, moment, false, folder)
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let entry = catalogue.find(&args.demo).map_err(usage)?;
    let config = args.scene.config(entry, DEFAULT_SIZE)?;
    let moment = Moment::from_start(args.time.unwrap_or(entry.preview_time()), args.frames);
    args.device.with_gpu(catalogue, |gpu| {
        let folder = NewFolder::begin(&args.output, Some(args.force))?;
        write_files(
            capture::start(gpu, config)?,
            moment,
            args.dynamic_rendering,
            folder,
        )
    })?;
    note(&format!(
        "Exported to {}. There: {}",
        args.output.display(),
        program::BUILD_AND_RUN
    ));
    Ok(())
}
