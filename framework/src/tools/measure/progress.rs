//! How far a batch has come, and how long it has left.

use crate::tools::output::{note, progress_bar};
use indicatif::ProgressBar;
use std::time::{Duration, Instant};

/// The bar's steps for each item.
const STEPS: usize = 100;

/// A bar on a terminal. In a log, a line for each item of a batch.
pub struct Progress {
    bar: ProgressBar,
    total: usize,
    begun: usize,
    started: Instant,
}

impl Progress {
    pub fn new(total: usize) -> Self {
        Self {
            bar: progress_bar(total * STEPS),
            total,
            begun: 0,
            started: Instant::now(),
        }
    }

    pub fn begin(&mut self, label: &str) {
        let done = self.begun;
        self.begun += 1;
        let mut text = format!("[{}/{}] {label}", self.begun, self.total);
        if done > 0 {
            let share_left = (self.total - done) as f64 / done as f64;
            let left = self.started.elapsed().mul_f64(share_left);
            text += &format!(", about {} left", roughly(left));
        }
        if self.bar.is_hidden() && self.total > 1 {
            note(&text);
        }
        self.bar.set_message(text);
        self.advance_to(0.0);
    }

    /// `share` is of the current item.
    pub fn advance_to(&self, share: f64) {
        let items = self.begun.saturating_sub(1) as f64 + share;
        self.bar.set_position((items * STEPS as f64) as u64);
    }

    /// Prints a line above the bar.
    pub fn say(&self, text: &str) {
        self.bar.suspend(|| note(text));
    }
}

fn roughly(time: Duration) -> String {
    match time.as_secs_f64().ceil() {
        seconds @ ..100.0 => format!("{seconds} s"),
        seconds => format!("{:.0} min", seconds / 60.0),
    }
}
