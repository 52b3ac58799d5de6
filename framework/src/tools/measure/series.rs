//! The frames of `bench`: one demo, through the same pictures lap after lap.

use super::{
    feed::{Device, Feed, Finished, FrameTimes, Moment},
    passes::Pass,
    statistics::{bounded_mean, jitter, mean, resolution, split_evenly},
    warm_up::{WarmUp, Warmed, warm_up},
};
use anyhow::Result;

/// One second of the demo's time.
pub const DEFAULT_LAP: Moment = 60;
const LEAST_MS: f64 = 1000.0;
/// With several laps, one that was disturbed can be told from the rest. They are drawn if they fit
/// in `MOST_MS`.
const WANTED_LAPS: usize = 8;
const MOST_MS: f64 = 3000.0;
/// A fast GPU draws tens of thousands of frames, which would make a trace too large to open.
const MOST_TRACED_FRAMES: usize = 600;

#[derive(Clone, Copy)]
pub struct Plan {
    pub warm_up: WarmUp,
    /// Exactly one lap of this many frames. Without it, laps of [`DEFAULT_LAP`] fill the time.
    pub frames: Option<Moment>,
}

pub struct Series {
    pub warmed: Warmed,
    /// How many pictures a lap has.
    pub lap: usize,
    pub gpu: Pass,
    pub cpu_ms: Vec<f64>,
    pub throughput_ms: Vec<f64>,
    /// The share of each frame's GPU time that lies within top-level scopes.
    pub coverage: Vec<f64>,
    /// The first frames, whole.
    pub traced: Vec<FrameTimes>,
}

impl Series {
    /// `progress` is told now and then what share is done.
    pub fn measure(
        feed: &mut Feed<impl Device>,
        plan: Plan,
        progress: impl Fn(f64),
    ) -> Result<Self> {
        let lap = plan.frames.unwrap_or(DEFAULT_LAP);
        let mut series = Self {
            warmed: warm_up(feed, plan.warm_up)?,
            lap: lap as usize,
            gpu: Pass::default(),
            cpu_ms: Vec::new(),
            throughput_ms: Vec::new(),
            coverage: Vec::new(),
            traced: Vec::new(),
        };
        let began_ms = feed.device.now_ms();
        for laps in 1.. {
            for moment in 0..lap {
                series.add(feed.draw(0, moment)?);
                if laps == 1 {
                    progress(f64::from(moment) / f64::from(lap));
                }
            }
            let took_ms = feed.device.now_ms() - began_ms;
            let another_fits = took_ms + took_ms / laps as f64 <= MOST_MS;
            let wants_another = took_ms < LEAST_MS || (laps < WANTED_LAPS && another_fits);
            if plan.frames.is_some() || !wants_another {
                break;
            }
            if feed.device.simulates() {
                series.add(feed.run_out(lap)?);
                series.warmed.settled &= warm_up(feed, plan.warm_up)?.settled;
            }
        }
        series.add(feed.run_out(lap)?);
        Ok(series)
    }

    fn add(&mut self, frames: impl IntoIterator<Item = Finished>) {
        for Finished { moment, times, .. } in frames {
            let is_warm_up = moment < 0;
            if is_warm_up {
                continue;
            }
            self.gpu.add_frame(times.gpu_ms, &times.scopes, usize::MAX);
            self.cpu_ms.push(times.cpu_ms());
            self.throughput_ms.push(times.throughput_ms());
            if times.gpu_ms > 0.0 {
                let top_level = times.scopes.iter().filter(|scope| scope.depth == 0);
                let in_passes: f64 = top_level.map(|scope| scope.duration_ms).sum();
                self.coverage.push(in_passes / times.gpu_ms);
            }
            if self.traced.len() < MOST_TRACED_FRAMES {
                self.traced.push(times);
            }
        }
    }
}

/// The mean time over the stretches of whole laps that were close to the fastest one. Throttling
/// and other work only ever add time, so this is what two runs can best be compared by.
pub fn steady_ms(samples: &[f64], lap: usize) -> f64 {
    const MOST_STRETCHES: usize = 32;
    const CLOSE: f64 = 1.04;
    let stretches = (samples.len() / lap).clamp(1, MOST_STRETCHES);
    let tick = resolution(samples);
    let mut levels: Vec<f64> = split_evenly(samples, stretches, lap)
        .map(|stretch| bounded_mean(stretch, tick))
        .collect();
    let fastest = levels.iter().copied().fold(f64::INFINITY, f64::min);
    levels.retain(|&level| level <= CLOSE * fastest);
    mean(&levels)
}

/// How far the times moved away from where they began.
#[derive(Clone, Copy, Default)]
pub struct Drift {
    /// The stretch that differs most from the first, over the first, less 1.
    pub change: f64,
    /// Whether that is large, and more than noise.
    pub matters: bool,
    /// Whether the stretches showed the same pictures. If not, the animation may be the cause.
    pub same_pictures: bool,
}

impl Drift {
    pub fn of(samples: &[f64], lap: usize) -> Self {
        const MOST_STRETCHES: usize = 6;
        const LEAST_FRAMES: usize = 12;
        const LARGE: f64 = 0.03;
        if samples.len() < LEAST_FRAMES {
            return Self::default();
        }
        let laps = samples.len() / lap;
        let same_pictures = laps > 1;
        let stretches = if same_pictures {
            split_evenly(samples, laps.min(MOST_STRETCHES), lap)
        } else {
            split_evenly(samples, 3, 1)
        };
        let tick = resolution(samples);
        let levels: Vec<f64> = stretches.map(|part| bounded_mean(part, tick)).collect();
        let first = levels[0];
        let steps = levels.iter().map(|level| level - first);
        let step = steps.max_by(|a, b| a.abs().total_cmp(&b.abs()));
        let Some(step) = step.filter(|_| first > 0.0) else {
            return Self::default();
        };
        let frames_in_stretch = (samples.len() / levels.len()) as f64;
        let standard_error = jitter(samples).max(tick / 2.0) * (2.0 / frames_in_stretch).sqrt();
        Self {
            change: step / first,
            matters: step.abs() > (LARGE * first).max(3.0 * standard_error),
            same_pictures,
        }
    }
}
