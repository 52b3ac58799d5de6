//! Breaks each demo's shaders in small ways, to see whether its proofs notice. `scripts/mutate`
//! runs this, and `docs/proofs.md` has the method.

mod change;
mod painter;
mod programs;
mod scenery;
mod trial;

use clap::Parser;
use programs::Programs;
use std::{path::PathBuf, process::ExitCode};
use trial::Trial;
use vkfx_framework::prelude::Result;

/// The percentages of visible changes that the proofs must catch.
const MARK_OVER_ALL: usize = 90;
const MARK_FOR_EACH_DEMO: usize = 70;

/// Make small seeded changes to demos' shaders, and list the visible ones that no proof catches
#[derive(Parser)]
#[command(name = "scripts/mutate", bin_name = "scripts/mutate")]
struct Arguments {
    /// The demos' ids [default: all of them]
    demos: Vec<String>,
    /// How many visible changes to look for in each demo
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..))]
    changes: u16,
    /// Another seed makes other changes
    #[arg(long, default_value_t = 1)]
    seed: u64,
    #[arg(long, hide = true, default_value = "vkfx")]
    vkfx: PathBuf,
    #[arg(long, hide = true, default_value = "proofs")]
    proofs: PathBuf,
    /// Serves a [`painter::Painter`] for this demo.
    #[arg(long, hide = true)]
    paint: Option<String>,
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match &arguments.paint {
        Some(id) => painter::serve(id).map(|()| true),
        None => sweep(arguments),
    };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}

/// Returns whether the proofs reach both marks.
fn sweep(arguments: Arguments) -> Result<bool> {
    let programs = Programs {
        vkfx: arguments.vkfx,
        proofs: arguments.proofs,
    };
    let mut demos = arguments.demos;
    let is_whole_catalogue = demos.is_empty();
    if is_whole_catalogue {
        let list = programs.json(&["list"])?;
        let entries = list.as_array().into_iter().flatten();
        demos.extend(entries.filter_map(|demo| demo["id"].as_str().map(String::from)));
    }

    let mut all_visible = 0;
    let mut all_caught = 0;
    let mut under_the_mark = Vec::new();
    for id in &demos {
        let trial = Trial::new(&programs, id, arguments.seed)?;
        let scenery = trial.scenery();
        let outcome = trial.run(arguments.changes.into())?;
        let caught = outcome.visible - outcome.let_through.len();
        match outcome.visible {
            0 => println!("{id}: no visible change to a shader of its own"),
            visible => println!("{id}: caught {caught} of {visible}"),
        }
        if !scenery.is_empty() {
            println!("  scenery, not changed: {}", scenery.join(" "));
        }
        for change in &outcome.let_through {
            println!("  let through: shaders/{change}");
        }
        all_visible += outcome.visible;
        all_caught += caught;
        if caught * 100 < outcome.visible * MARK_FOR_EACH_DEMO {
            under_the_mark.push(id.as_str());
        }
    }

    let percent = (all_caught * 100).checked_div(all_visible).unwrap_or(0);
    println!("\nCaught {all_caught} of {all_visible} visible changes ({percent}%).");
    if !under_the_mark.is_empty() {
        println!("Under {MARK_FOR_EACH_DEMO}%: {}", under_the_mark.join(" "));
    }
    let is_short_over_all = is_whole_catalogue && percent < MARK_OVER_ALL;
    if is_short_over_all {
        println!("The mark over the catalogue is {MARK_OVER_ALL}%.");
    }
    Ok(under_the_mark.is_empty() && !is_short_over_all)
}
