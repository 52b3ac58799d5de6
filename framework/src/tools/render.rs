//! `render`: pictures without a window.

use super::{
    options::{DeviceArgs, SceneArgs, parse_time, usage},
    output::note,
    progress::Progress,
    visualize,
};
use crate::{
    demo::TICKS_PER_SECOND,
    gpu::{RenderDoc, Subresource},
    runner::{Catalogue, Picture, Session},
};
use anyhow::{Result, anyhow, bail};
use ash::vk;
use std::path::{Path, PathBuf};

pub const DEFAULT_SIZE: vk::Extent2D = vk::Extent2D {
    width: 1280,
    height: 720,
};

#[derive(clap::Args)]
pub struct Args {
    /// The demo's id
    demo: String,
    /// The PNG file to write
    #[arg(short, long, value_name = "F.png")]
    output: PathBuf,
    /// The moment to draw [default: that of the demo's preview]
    #[arg(long, value_name = "SECONDS", value_parser = parse_time)]
    time: Option<f64>,
    /// Write this many frames, 1/60 s apart, as F-0000.png, F-0001.png and so on
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    frames: Option<u32>,
    /// Write an intermediate image instead; `info` lists them. Add :mip=N, :layer=N, :sample=N or
    /// :stencil
    #[arg(long, value_name = "NAME", value_parser = parse_target)]
    target: Option<(String, Subresource)>,
    #[command(flatten)]
    scene: SceneArgs,
    #[command(flatten)]
    device: DeviceArgs,
}

fn parse_target(text: &str) -> Result<(String, Subresource)> {
    let mut parts = text.split(':');
    let mut slice = Subresource::default();
    let name = parts.next().unwrap_or_default();
    for part in parts {
        match part
            .split_once('=')
            .map(|(key, number)| (key, number.parse()))
        {
            Some(("mip", Ok(level))) => slice.level = level,
            Some(("layer" | "face", Ok(layer))) => slice.layer = layer,
            Some(("sample", Ok(sample))) => slice.sample = sample,
            None if part == "stencil" => slice.stencil = true,
            _ => bail!("`{part}` is none of mip=N, layer=N, sample=N and stencil"),
        }
    }
    Ok((name.into(), slice))
}

fn numbered(path: &Path, frame: u32, frames: u32) -> PathBuf {
    let stem = path.file_stem().unwrap_or_default().display();
    let digits = (frames - 1).to_string().len().max(4);
    path.with_file_name(format!("{stem}-{frame:0digits$}.png"))
}

fn target_picture(session: &Session, name: &str, slice: Subresource) -> Result<Picture> {
    let format = session.image(name).map_err(usage)?.desc.format;
    let pixels = session.read_image(name, slice)?;
    Ok(visualize::to_picture(
        &pixels,
        format,
        visualize::natural_range(&pixels, format, slice.stencil),
    ))
}

/// RenderDoc finds frames by their present, and here there is none, so it is told where this one
/// begins and ends.
fn render_marked(renderdoc: &RenderDoc, session: &mut Session, time: f64) -> Result<()> {
    // The capture holds a simulation's last step, and not the many before it.
    let step_before = time - 1.0 / f64::from(TICKS_PER_SECOND);
    session.catch_up(step_before.max(0.0), 0)?;
    session.finish()?;
    renderdoc.capture(|| session.render(time).and_then(|()| session.finish()))
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let entry = catalogue.find(&args.demo).map_err(usage)?;
    if args
        .output
        .extension()
        .is_some_and(|extension| !extension.eq_ignore_ascii_case("png"))
    {
        return Err(usage(anyhow!(
            "pictures are written as PNG, so {} should end in .png",
            args.output.display()
        )));
    }
    let mut config = args.scene.config(entry, DEFAULT_SIZE)?;
    config.inspectable = args.target.is_some();
    let start = args.time.unwrap_or(entry.preview_time());
    args.device.with_gpu(catalogue, |gpu| {
        let mut session = Session::new(gpu, config)?;
        for fallback in session.notes() {
            note(&format!("note: {fallback}"));
        }

        let renderdoc = RenderDoc::attached();
        let frames = args.frames.unwrap_or(1);
        Progress::simulate(&mut session, start)?;
        let mut progress = Progress::new("Rendering", frames.into());
        for frame in 0..frames {
            let time = start + f64::from(frame) / f64::from(TICKS_PER_SECOND);
            match &renderdoc {
                Some(renderdoc) => render_marked(renderdoc, &mut session, time)?,
                None => session.render(time)?,
            }
            let picture = match &args.target {
                Some((name, slice)) => target_picture(&session, name, *slice)?,
                None => session.picture()?,
            };
            picture.save(&args.frames.map_or(args.output.clone(), |_| {
                numbered(&args.output, frame, frames)
            }))?;
            progress.reach(u64::from(frame) + 1);
        }
        Ok(())
    })
}
