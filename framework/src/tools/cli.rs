//! The command line.

use super::{
    analyze, browser, export, gallery, inspect, listing,
    measure::{bench, check, compare},
    new_crate,
    options::{Usage, usage},
    output::{note, print, program_name},
    render, report,
};
use crate::runner::{Catalogue, Effects};
use anyhow::Result;
use clap::{CommandFactory, Parser};
use std::process::ExitCode;

/// Classic real-time effects in explicit Vulkan. With no command, opens the browser.
#[derive(Parser)]
#[command(name = "vkfx", version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    /// Add each subfolder of DIR that has an effect.frag as a demo. May be repeated
    #[arg(long, value_name = "DIR", global = true, help_heading = "Effects")]
    effects: Vec<std::path::PathBuf>,
    #[command(flatten)]
    browser: browser::Args,
}

#[derive(clap::Subcommand)]
enum Command {
    /// List the demos, or those that match every word
    List {
        /// Words to find in names, summaries, READMEs and the Vulkan features that a demo uses
        words: Vec<String>,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
    /// Show a demo's inputs, intermediate images and parameters
    Info {
        /// The demo's id
        demo: String,
        /// Run the demo to find the Vulkan features that it uses, in place of the stored ones
        #[arg(long)]
        scan: bool,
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
    /// Show what each shader costs once compiled: instructions, registers, spills and occupancy
    Analyze(analyze::Args),
    /// Write saved benchmarks as one web page, with charts and differences
    Report(report::Args),
    /// Check that this device draws the reference pictures
    Check(check::Args),
    /// Write a demo as C that an engine can call, with its shaders and a recipe
    Export(export::Args),
    /// Write a static site with every demo's picture, text, shaders and pass times
    Gallery(gallery::Args),
    /// Start a crate of your own, with one working demo, or a copy of any demo
    New(new_crate::Args),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Read a model, an image or a volume, and print what is in it and what was left out
    Inspect {
        /// The file to read
        file: std::path::PathBuf,
        /// The axis that points up in a model's file; the bounds are given with that turned to +Y
        #[arg(
            long,
            value_name = "x|y|z",
            default_value = "y",
            ignore_case = true,
            hide_possible_values = true
        )]
        up: crate::content::Up,
        /// Print JSON
        #[arg(long)]
        json: bool,
    },
}

/// The script also completes the demos' ids.
fn completions(catalogue: &Catalogue, shell: clap_complete::Shell) -> Result<()> {
    let ids: Vec<_> = catalogue
        .entries()
        .iter()
        .map(|entry| entry.info.id)
        .collect();
    let with_ids = |command: clap::Command| {
        command.mut_args(|arg| match arg.get_id().as_str() {
            "demo" | "demos" | "from" | "a" | "b" => arg.value_parser(ids.clone()),
            _ => arg,
        })
    };
    let mut script = Vec::new();
    clap_complete::generate(
        shell,
        &mut with_ids(Cli::command()).mut_subcommands(with_ids),
        program_name(),
        &mut script,
    );
    print(&String::from_utf8(script)?)
}

fn dispatch(own: &Catalogue, cli: Cli) -> Result<()> {
    let effects = Effects::new(own, &cli.effects)?;
    for warning in &effects.warnings {
        note(&format!("warning: {warning}"));
    }
    let catalogue = &effects.catalogue;
    match cli.command {
        None => browser::run(effects, &cli.browser),
        Some(Command::List { words, json }) => listing::list(catalogue, &words, json),
        Some(Command::Info { demo, scan, json }) => {
            listing::info(catalogue, catalogue.find(&demo).map_err(usage)?, scan, json)
        }
        Some(Command::Devices { json }) => listing::devices(catalogue, json),
        Some(Command::Render(args)) => render::run(catalogue, &args),
        Some(Command::Bench(args)) => bench::run(catalogue, &args),
        Some(Command::Compare(args)) => compare::run(catalogue, &args),
        Some(Command::Analyze(args)) => analyze::run(catalogue, &args),
        Some(Command::Report(args)) => report::run(catalogue, &args),
        Some(Command::Check(args)) => check::run(catalogue, &args),
        Some(Command::Export(args)) => export::run(catalogue, &args),
        Some(Command::Gallery(args)) => gallery::run(catalogue, &args),
        Some(Command::New(args)) => new_crate::run(catalogue, &args),
        Some(Command::Completions { shell }) => completions(catalogue, shell),
        Some(Command::Inspect { file, up, json }) => inspect::run(&file, up, json),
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
