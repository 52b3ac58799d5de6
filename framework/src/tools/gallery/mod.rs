//! `gallery`: a static site that works from disk.

pub(super) mod html;
mod pages;

use super::{
    folder::NewFolder,
    measure::passes::{Pass, sample_passes},
    options::{DeviceArgs, usage},
    output::{note, progress_bar},
};
use crate::{
    gpu::Gpu,
    runner::{Catalogue, Entry, Session},
};
use anyhow::{Result, ensure};
use ash::vk;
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
    png: Vec<u8>,
    times: Pass,
    /// Path and text.
    shaders: Vec<(String, String)>,
}

fn run_demo(gpu: &Gpu, entry: &Entry) -> Result<Run> {
    let mut session = Session::new(gpu, entry.config(SIZE))?;
    session.render(entry.preview_time())?;
    let png = session.picture()?.to_png()?;
    let times = sample_passes(&mut session, entry.preview_time(), TIMED_FRAMES)?;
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
        png,
        times,
        shaders: shaders.collect(),
    })
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let entries = catalogue.select(&args.demos).map_err(usage)?;
    let folder = NewFolder::begin(&args.output, Some(args.force))?;
    let mut failures = 0;
    args.device.with_gpu(catalogue, |gpu| {
        let bar = progress_bar(entries.len());
        for entry in bar.wrap_iter(entries.iter()) {
            let id = entry.info.id;
            bar.set_message(id);
            let run = run_demo(gpu, entry)
                .inspect_err(|error| bar.suspend(|| note(&format!("error: {id}: {error:#}"))));
            let (picture, preview) = (
                run.as_ref().ok().map(|run| &run.png[..]),
                entry.preview_png(),
            );
            for (kind, png) in [
                ("pictures", picture.or(preview)),
                ("thumbnails", preview.or(picture)),
            ] {
                png.map_or(Ok(()), |png| folder.write(&format!("{kind}/{id}.png"), png))?;
            }
            folder.write(
                &format!("demos/{id}.html"),
                pages::demo(entry, &entries, &run, gpu.adapter()),
            )?;
            failures += usize::from(run.is_err());
        }
        Ok(())
    })?;
    folder.write("index.html", pages::index(&entries))?;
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
