//! `report`: saved benchmarks as one HTML page, which has no script and fetches nothing.
//!
//! Every text in a results file is someone's own, and goes through `escape`.

mod bars;
mod chart;
mod curves;
mod figures;
mod page;
mod study;

use super::{measure::results::Results, options::usage, output::note};
use crate::{content::write_atomically, runner::Catalogue};
use anyhow::{Result, anyhow};
use std::path::PathBuf;
use study::Run;

#[derive(clap::Args)]
pub struct Args {
    /// Outputs of `bench --json`. The others are set against the first
    #[arg(required = true, value_name = "F.json")]
    files: Vec<PathBuf>,
    /// The page to write
    #[arg(short, long, value_name = "F.html")]
    output: PathBuf,
}

pub fn run(catalogue: &Catalogue, args: &Args) -> Result<()> {
    // Above all, this spares a results file that a slip has made the output.
    let extension = args.output.extension().map(|end| end.to_ascii_lowercase());
    if extension.is_some_and(|end| end != "html" && end != "htm") {
        return Err(usage(anyhow!(
            "the report is a web page, so {} should end in .html",
            args.output.display()
        )));
    }
    let mut runs = Vec::new();
    for path in &args.files {
        runs.push(Run {
            file: path.display().to_string(),
            saved: Results::load(path, catalogue)?,
        });
    }
    write_atomically(&args.output, page::page(&runs, catalogue).as_bytes())?;
    note(&format!("Wrote {}", args.output.display()));
    Ok(())
}
