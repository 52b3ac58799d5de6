//! `bench`, `compare` and `check`. `docs/measuring.md` explains the methods.
//!
//! Each module uses only those listed before it. The blank lines keep rustfmt from sorting them.

// Arithmetic and text.
pub mod figures;
pub mod statistics;

pub mod passes;
pub mod ratio;

// Drawing and timing frames, on any `feed::Device`.
mod feed;

mod warm_up;

mod series;

mod duel;

// The real device, and what should be said of it.
mod notes;
mod sessions;

// Results, and what is made of them.
pub mod results;

pub mod baseline;
mod tables;
mod trace;

// The commands.
mod progress;
mod sweep;

pub mod bench;
pub mod check;
pub mod compare;

#[cfg(test)]
mod modelled;
