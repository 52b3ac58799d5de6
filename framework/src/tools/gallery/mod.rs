//! `gallery`: a static site that works from disk.

pub(super) mod html;
mod pages;
mod pictures;
mod svg;

use super::{
    folder::NewFolder,
    frame::{diagram::Diagram, steps::Steps, usage::Usage},
    measure::passes::{Pass, sample_passes},
    options::{DeviceArgs, usage},
    output::{note, progress_bar},
};
use crate::{
    demo::TICKS_PER_SECOND,
    gpu::Gpu,
    runner::{Catalogue, Entry, Picture, Session},
};
use anyhow::{Result, ensure};
use ash::vk;
use pages::Site;
use pictures::{FADED_FRAMES, LOOP_FRAMES, LOOP_FRAMES_PER_SECOND, LOOP_SIZE};
use std::path::PathBuf;

const SIZE: vk::Extent2D = vk::Extent2D {
    width: 960,
    height: 540,
};
const TIMED_FRAMES: i32 = 5;

#[derive(clap::Args)]
pub struct Args {
    /// The demos to show [default: all]
    #[arg(value_name = "DEMO")]
    demos: Vec<String>,
    /// The folder to write
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Write into a folder that is not empty, replacing files of the same names
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    device: DeviceArgs,
}

/// What running a demo adds to its page.
struct Run {
    still: Picture,
    filmstrip: Vec<u8>,
    /// As SVG.
    diagram: String,
    times: Pass,
    /// Path and text.
    shaders: Vec<(String, String)>,
}

/// The loop from `start` on, and the steps of its busiest frame: a simulation does not work in each.
fn film(session: &mut Session, start: f64) -> Result<(Vec<u8>, Steps)> {
    session.resize(LOOP_SIZE)?;
    let (mut frames, mut busiest) = (Vec::new(), Steps::default());
    for frame in 0..LOOP_FRAMES + FADED_FRAMES {
        let steps = Steps::of(session.capture(start + frame as f64 / LOOP_FRAMES_PER_SECOND)?);
        frames.push(session.picture()?);
        // The first may do work that is done only once.
        if frame > 0 && steps.commands.len() > busiest.commands.len() {
            busiest = steps;
        }
    }
    Ok((pictures::filmstrip(&frames)?, busiest))
}

/// Also adds what the demo was seen to use to `usage`.
fn run_demo(gpu: &Gpu, entry: &Entry, usage: &mut Usage) -> Result<Run> {
    let mut session = Session::new(gpu, entry.config(SIZE))?;
    session.render(entry.preview_time())?;
    let still = session.picture()?;
    let times = sample_passes(&mut session, entry.preview_time(), TIMED_FRAMES)?;
    let after_timing = f64::from(TIMED_FRAMES + 1) / f64::from(TICKS_PER_SECOND);
    let (filmstrip, steps) = film(&mut session, entry.preview_time() + after_timing)?;
    usage.add(&steps);
    let (config, used) = (session.config(), session.shaders_used());
    let text = |path: &String| {
        used.get(path)
            .cloned()
            .flatten()
            .or_else(|| config.shaders.source(path))
    };
    let shaders = config
        .shader_files(&used)
        .into_iter()
        .filter_map(|path| text(&path).map(|text| (path, text)));
    Ok(Run {
        still,
        filmstrip,
        diagram: svg::of(&Diagram::of(&steps)),
        times,
        shaders: shaders.collect(),
    })
}

/// A demo that did not run is shown by its preview, or else in plain grey.
fn write_pictures(folder: &NewFolder, entry: &Entry, run: Option<&Run>) -> Result<()> {
    let id = entry.info.id;
    let blank = Picture {
        width: 16,
        height: 9,
        pixels: vec![[40; 3]; 16 * 9],
    };
    let (preview, drawn) = (entry.preview().ok(), run.map(|run| &run.still));
    let still = drawn.or(preview.as_ref()).unwrap_or(&blank);
    folder.write(&format!("pictures/{id}.jpg"), pictures::still(still)?)?;
    folder.write(&format!("thumbnails/{id}.jpg"), pictures::thumbnail(still)?)?;
    run.map_or(Ok(()), |run| {
        folder.write(&format!("loops/{id}.jpg"), &run.filmstrip)
    })
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let entries = catalogue.select(&args.demos).map_err(usage)?;
    let folder = NewFolder::begin(&args.output, Some(args.force))?;
    let mut order = catalogue.reading_order();
    order.retain(|(lesson, _)| entries.iter().any(|entry| entry.info.id == lesson.id));
    let site = Site {
        entries: &entries,
        order: &order,
    };
    let mut cards = Vec::new();
    let mut failures = 0;
    args.device.with_gpu(catalogue, |gpu| {
        let bar = progress_bar(entries.len());
        for entry in bar.wrap_iter(entries.iter()) {
            let id = entry.info.id;
            bar.set_message(id);
            let mut usage = Usage::stored(entry);
            let run = run_demo(gpu, entry, &mut usage)
                .inspect_err(|error| bar.suspend(|| note(&format!("error: {id}: {error:#}"))));
            write_pictures(&folder, entry, run.as_ref().ok())?;
            folder.write(
                &format!("demos/{id}.html"),
                site.demo(entry, &run, &usage, gpu.adapter()),
            )?;
            cards.push(pages::card(entry, &usage, run.is_ok()));
            failures += usize::from(run.is_err());
        }
        Ok(())
    })?;
    folder.write("index.html", site.index(&cards))?;
    if !order.is_empty() {
        folder.write("reading-order.html", site.reading_order())?;
    }
    folder.write("style.css", html::style_sheet())?;
    folder.write("search.js", include_str!("search.js"))?;
    folder.finish()?;
    note(&format!(
        "Open {}",
        std::path::absolute(args.output.join("index.html"))?.display()
    ));
    ensure!(
        failures == 0,
        "{failures} demos did not run; their pages show the error"
    );
    Ok(())
}
