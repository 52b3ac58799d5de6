//! The browser and the commands, over any catalogue of demos.

mod cli;
mod inspect;
mod listing;
mod measure;
mod options;
mod output;
mod preset;
mod render;
mod visualize;

pub use cli::run;
