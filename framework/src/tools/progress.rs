//! How far a long job has come, and how long it has left.

use super::output::note;
use crate::{demo::TICKS_PER_SECOND, runner::Session};
use anyhow::Result;
use indicatif::{HumanDuration, ProgressBar, ProgressFinish, ProgressStyle};
use std::time::{Duration, Instant};

/// Where there is no terminal to draw a bar on, a line is printed after this long, and then at doubling
/// intervals up to a minute.
const FIRST_LINE_AFTER: Duration = Duration::from_secs(3);
const LONGEST_SILENCE: Duration = Duration::from_secs(60);

pub struct Progress {
    job: String,
    steps: u64,
    bar: ProgressBar,
    started: Instant,
    next_line: Duration,
}

impl Progress {
    pub fn new(job: &str, steps: u64) -> Self {
        let style = ProgressStyle::with_template("{bar:30} {msg}");
        let bar = ProgressBar::new(steps)
            .with_style(style.unwrap_or(ProgressStyle::default_bar()))
            .with_finish(ProgressFinish::AndClear);
        Self {
            job: job.into(),
            steps,
            bar,
            started: Instant::now(),
            next_line: FIRST_LINE_AFTER,
        }
    }

    /// Says that `done` steps, at least one, are finished.
    pub fn reach(&mut self, done: u64) {
        let elapsed = self.started.elapsed();
        let line = describe(&self.job, done, self.steps, elapsed);
        if self.bar.is_hidden() && elapsed >= self.next_line && done < self.steps {
            note(&line);
            self.next_line = elapsed + elapsed.min(LONGEST_SILENCE);
        }
        self.bar.set_position(done);
        self.bar.set_message(line);
    }

    /// Runs a simulation nearly up to `time`, so that the frame at that time has little left to do.
    pub fn simulate(session: &mut Session, time: f64) -> Result<()> {
        const TICKS_AT_ONCE: u64 = 16;
        if !session.config().entry.info.simulates {
            return Ok(());
        }
        let rate = f64::from(TICKS_PER_SECOND);
        let batches = ((time * rate) as u64).saturating_sub(1) / TICKS_AT_ONCE;
        let mut progress = Self::new(&format!("Simulating {time} s"), batches);
        for batch in 1..=batches {
            session.catch_up((batch * TICKS_AT_ONCE) as f64 / rate, 0)?;
            progress.reach(batch);
        }
        Ok(())
    }
}

fn describe(job: &str, done: u64, steps: u64, elapsed: Duration) -> String {
    // Rounded down, so that 100% means done.
    let percent = (done * 1000 / steps) as f64 / 10.0;
    let left = elapsed.mul_f64((steps - done) as f64 / done as f64);
    format!("{job}: {percent:.1}%, about {} left", HumanDuration(left))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_follows_from_the_rate_so_far() {
        let line = |done| describe("Job", done, 10_000, Duration::from_secs(600));
        assert_eq!(line(2500), "Job: 25.0%, about 30 minutes left");
        assert!(line(9999).contains("99.9%"));
    }
}
