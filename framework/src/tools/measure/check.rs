//! `check`: does this device draw the reference pictures?

use crate::{
    gpu::Gpu,
    runner::{Catalogue, Difference, Entry, Picture, Session},
    tools::{
        options::{DeviceArgs, usage},
        output::{print, progress_bar, table},
    },
};
use anyhow::{Result, ensure};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// The demos to check [default: all]
    #[arg(value_name = "DEMO")]
    demos: Vec<String>,
    /// Write what was drawn, and a map of the difference, for each demo that differs
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    #[command(flatten)]
    device: DeviceArgs,
}

fn draw(gpu: &Gpu, entry: &Entry) -> Result<(Picture, Difference)> {
    let (preview, picture) = (
        entry.preview()?,
        Session::new(gpu, entry.config(Entry::PREVIEW_SIZE)).and_then(|mut session| {
            session.render(entry.preview_time())?;
            session.picture()
        }),
    );
    gpu.check_validation()?;
    picture
        .and_then(|picture| Ok((picture.difference(&preview)?, picture)))
        .map(|(difference, picture)| (picture, difference))
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    let entries = catalogue.select(&args.demos).map_err(usage)?;
    args.device.with_gpu(|gpu| {
        let mut rows = vec![["demo", "mean", "worst region", "result"].map(String::from).to_vec()];
        let (bar, mut matching) = (progress_bar(entries.len()), 0);
        for entry in bar.wrap_iter(entries.iter()) {
            let id = entry.info.id;
            bar.set_message(id);
            let (picture, difference) = match draw(gpu, entry) {
                Ok(drawn) => drawn,
                Err(error) => {
                    rows.push(vec![id.into(), String::new(), String::new(), format!("FAILED: {error:#}")]);
                    continue;
                }
            };
            let result = if difference.is_match() { "ok" } else { "DIFFERS" };
            rows.push(vec![id.into(), format!("{:.4}", difference.mean), format!("{:.4}", difference.worst_region), result.into()]);
            matching += usize::from(difference.is_match());
            if let Some(folder) = args.output.as_ref().filter(|_| !difference.is_match()) {
                picture.save(&folder.join(format!("{id}-drawn.png")))?;
                difference.map.save(&folder.join(format!("{id}-difference.png")))?;
            }
        }
        let (adapter, os, arch) = (gpu.adapter(), std::env::consts::OS, std::env::consts::ARCH);
        let (vendor, model) = (adapter.properties.vendor_id, adapter.properties.device_id);
        print(&format!(
            "vkfx {} on {os} {arch}\nDevice: {} ({}, {vendor:04x}:{model:04x})\nDriver: {}, Vulkan {}\nValidation: {}\n\n{}\n\n{matching} of {} match.",
            env!("CARGO_PKG_VERSION"), adapter.name, adapter.kind(), adapter.driver, adapter.api_version(),
            if gpu.is_validating() { "on" } else { "off" }, table(&rows, 1..3), entries.len()
        ))?;
        ensure!(matching == entries.len(), "some demos do not match their previews; `-o DIR` saves the pictures");
        Ok(())
    })
}
