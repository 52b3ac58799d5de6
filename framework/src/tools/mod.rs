//! The browser and the commands, over any catalogue of demos.

mod analyze;
mod browser;
mod cache;
mod cli;
mod export;
mod features;
mod folder;
mod frame;
mod gallery;
mod highlight;
mod inspect;
mod listing;
mod markdown;
mod measure;
mod new_crate;
mod options;
mod output;
mod preset;
mod progress;
mod render;
mod report;
mod rust_sources;
mod search;
mod viewpoint;
mod visualize;

pub use cli::run;
