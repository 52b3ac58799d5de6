//! `check`: does this device draw the reference pictures?

use crate::{
    gpu::Gpu,
    runner::{Catalogue, Difference, Entry, Picture, Session},
    tools::{
        listing::{device_json, shortest},
        options::{DeviceArgs, usage},
        output::{print, print_json, progress_bar, table},
    },
};
use anyhow::{Result, ensure};
use serde_json::json;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    /// The demos to check [default: all]
    #[arg(value_name = "DEMO")]
    demos: Vec<String>,
    /// Write what was drawn, and a map of the difference, for each demo that differs
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    device: DeviceArgs,
}

struct Drawn {
    difference: Difference,
    /// The fallbacks that the demo took.
    notes: Vec<String>,
}

struct Outcome {
    demo: &'static str,
    drawn: Result<Drawn>,
}

impl Outcome {
    fn passed(&self) -> bool {
        self.drawn
            .as_ref()
            .is_ok_and(|drawn| drawn.difference.is_match())
    }

    fn row(&self) -> Vec<String> {
        match &self.drawn {
            Ok(Drawn { difference, notes }) => vec![
                self.demo.into(),
                format!("{:.4}", difference.mean),
                format!("{:.4}", difference.worst_region),
                if self.passed() { "ok" } else { "DIFFERS" }.into(),
                notes.join("; "),
            ],
            Err(error) => vec![
                self.demo.into(),
                String::new(),
                String::new(),
                "FAILED".into(),
                format!("{error:#}"),
            ],
        }
    }

    fn json(&self) -> serde_json::Value {
        let drawn = self.drawn.as_ref().ok();
        json!({
            "demo": self.demo,
            "passed": self.passed(),
            "mean": drawn.map(|drawn| shortest(drawn.difference.mean)),
            "worst_region": drawn.map(|drawn| shortest(drawn.difference.worst_region)),
            "notes": drawn.map_or(&[][..], |drawn| &drawn.notes),
            "error": self.drawn.as_ref().err().map(|error| format!("{error:#}")),
        })
    }
}

fn draw(gpu: &Gpu, entry: &Entry) -> Result<(Picture, Vec<String>)> {
    let mut session = Session::new(gpu, entry.config(Entry::PREVIEW_SIZE))?;
    session.render(entry.preview_time())?;
    Ok((session.picture()?, session.notes().to_vec()))
}

/// The outer error is a failure to save; the demo's own failure is its outcome.
fn check(gpu: &Gpu, entry: &Entry, output: Option<&Path>) -> Result<Outcome> {
    let demo = entry.info.id;
    let drawn = draw(gpu, entry);
    // What validation says explains a failure better than the failure itself.
    let compared = gpu
        .check_validation()
        .and(drawn)
        .and_then(|(picture, notes)| {
            let difference = entry.difference_from_preview(&picture)?;
            Ok((picture, Drawn { difference, notes }))
        });
    if let (Some(folder), Ok((picture, Drawn { difference, .. }))) = (output, &compared)
        && !difference.is_match()
    {
        picture.save(&folder.join(format!("{demo}-drawn.png")))?;
        difference
            .map
            .save(&folder.join(format!("{demo}-difference.png")))?;
    }
    Ok(Outcome {
        demo,
        drawn: compared.map(|(_, drawn)| drawn),
    })
}

fn report(gpu: &Gpu, outcomes: &[Outcome]) -> String {
    use std::env::consts::{ARCH, OS};
    let adapter = gpu.adapter();
    let mut rows = vec![
        ["demo", "mean", "worst region", "result", "notes"]
            .map(String::from)
            .to_vec(),
    ];
    rows.extend(outcomes.iter().map(Outcome::row));
    let lines = [
        format!("vkfx {} on {OS} {ARCH}", env!("CARGO_PKG_VERSION")),
        format!(
            "Device: {} ({}, {:04x}:{:04x})",
            adapter.name,
            adapter.kind(),
            adapter.properties.vendor_id,
            adapter.properties.device_id
        ),
        format!(
            "Driver: {}, Vulkan {}",
            adapter.driver,
            adapter.api_version()
        ),
        format!(
            "Validation: {}",
            if gpu.is_validating() { "on" } else { "off" }
        ),
        format!("\n{}\n", table(&rows, 1..3)),
        format!(
            "{} of {} match.",
            outcomes.iter().filter(|outcome| outcome.passed()).count(),
            outcomes.len()
        ),
    ];
    lines.join("\n")
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let entries = catalogue.select(&args.demos).map_err(usage)?;
    args.device.with_gpu(catalogue, |gpu| {
        let bar = progress_bar(entries.len());
        let mut outcomes = Vec::new();
        for entry in bar.wrap_iter(entries.iter()) {
            bar.set_message(entry.info.id);
            outcomes.push(check(gpu, entry, args.output.as_deref())?);
        }
        if args.json {
            let results: Vec<_> = outcomes.iter().map(Outcome::json).collect();
            print_json(&json!({ "device": device_json(gpu.adapter()), "results": results }))?;
        } else {
            print(&report(gpu, &outcomes))?;
        }
        ensure!(
            outcomes.iter().all(Outcome::passed),
            "some demos do not match their previews; `-o DIR` saves the pictures"
        );
        Ok(())
    })
}
