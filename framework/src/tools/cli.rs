//! The command line.

use super::{
    inspect, listing,
    measure::{bench, check, compare},
    options::{Usage, usage},
    output::note,
    render,
};
use crate::runner::Catalogue;
use anyhow::Result;
use clap::Parser;
use std::process::ExitCode;

/// Classic real-time effects in explicit Vulkan. With no command, opens the browser.
#[derive(Parser)]
#[command(name = "vkfx", version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(clap::Subcommand)]
enum Command {
    /// List the demos, or those that match every word
    List {
        /// Words to find in ids, titles, summaries, categories and classic names
        words: Vec<String>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Show a demo's inputs, intermediate images and parameters
    Info {
        /// The demo's id
        demo: String,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// List the Vulkan devices
    Devices {
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Draw a demo to a PNG file; needs no display
    Render(render::Args),
    /// Measure GPU and CPU time, for each frame and each pass
    Bench(bench::Args),
    /// Find which of two configurations is faster, with a 95% interval
    Compare(compare::Args),
    /// Check that this device draws the reference pictures
    Check(check::Args),
    /// Read a model or an image, and print what is in it
    Inspect {
        /// The file to read
        file: std::path::PathBuf,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
}

fn dispatch(catalogue: &Catalogue, cli: Cli) -> Result<()> {
    match cli.command {
        None => listing::list(catalogue, &[], false),
        Some(Command::List { words, json }) => listing::list(catalogue, &words, json),
        Some(Command::Info { demo, json }) => listing::info(catalogue.find(&demo).map_err(usage)?, json),
        Some(Command::Devices { json }) => listing::devices(json),
        Some(Command::Render(args)) => render::run(catalogue, &args),
        Some(Command::Bench(args)) => bench::run(catalogue, &args),
        Some(Command::Compare(args)) => compare::run(catalogue, &args),
        Some(Command::Check(args)) => check::run(catalogue, &args),
        Some(Command::Inspect { file, json }) => inspect::run(&file, json),
    }
}

/// The whole program: reads the command line and runs the browser or a command over `catalogue`.
///
/// The exit code is 0, 1 for a failure, or 2 for wrong usage.
pub fn run(catalogue: &Catalogue) -> ExitCode {
    match dispatch(catalogue, Cli::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            note(&format!("error: {error:#}"));
            ExitCode::from(if error.is::<Usage>() { 2 } else { 1 })
        }
    }
}
