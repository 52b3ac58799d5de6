//! Draws unmeasured frames until caches are filled and clocks have risen.

use super::{
    feed::{Device, Feed, Moment},
    statistics::{bounded_mean, jitter, resolution},
};
use anyhow::{Result, ensure};

/// The warm-up goes through these moments, which lead up to the measured ones, and then stays at
/// the last.
const FIRST_MOMENT: Moment = -10;
const LAST_MOMENT: Moment = -1;

/// A governor can sit still for some hundreds of milliseconds before it raises the clocks.
const LEAST_MS: f64 = 500.0;
pub const MOST_MS: f64 = 3000.0;
const CHECK_EVERY_MS: f64 = 50.0;

/// The change that still counts as level, when waiting for level times.
const SETTLING_TOLERANCE: f64 = 0.005;
/// The same, when the time is up. There is only this one look, so wandering noise must not fail it.
const FINAL_TOLERANCE: f64 = 0.02;

#[derive(Clone, Copy)]
pub enum WarmUp {
    UntilSettled { most_ms: f64 },
    Exactly { ms: f64 },
}

impl WarmUp {
    /// From `--warmup`.
    pub fn from_seconds(seconds: Option<f64>, most_ms: f64) -> Self {
        match seconds {
            Some(seconds) => Self::Exactly { ms: seconds * 1e3 },
            None => Self::UntilSettled { most_ms },
        }
    }
}

#[derive(Clone, Copy)]
pub struct Warmed {
    /// From recording side 0's first frame to its end.
    pub first_frame_ms: f64,
    pub took_ms: f64,
    pub settled: bool,
}

/// Leaves the feed full, so that measuring follows with no gap.
pub fn warm_up(feed: &mut Feed<impl Device>, plan: WarmUp) -> Result<Warmed> {
    let sides = feed.device.sides();
    // Alone, since a simulation starts again here, and some drivers compile at first use.
    let first_frames = (0..sides)
        .map(|side| feed.draw_alone(side, FIRST_MOMENT))
        .collect::<Result<Vec<_>>>()?;

    let began_ms = feed.device.now_ms();
    let mut times = vec![Vec::new(); sides];
    let mut moment = FIRST_MOMENT;
    let mut next_check_ms = LEAST_MS;
    let (WarmUp::UntilSettled { most_ms: limit_ms } | WarmUp::Exactly { ms: limit_ms }) = plan;
    loop {
        moment = LAST_MOMENT.min(moment + 1);
        for side in 0..sides {
            if let Some(frame) = feed.draw(side, moment)? {
                times[frame.side].push(frame.times.gpu_ms);
            }
        }
        let took_ms = feed.device.now_ms() - began_ms;
        let is_time_up = took_ms >= limit_ms;
        let may_end_early = matches!(plan, WarmUp::UntilSettled { .. }) && took_ms >= next_check_ms;
        if moment < LAST_MOMENT || !(is_time_up || may_end_early) {
            continue;
        }
        next_check_ms = took_ms + CHECK_EVERY_MS;
        ensure!(
            times.iter().flatten().any(|&ms| ms > 0.0),
            "nothing can be measured: this device's timestamps do not advance, so every frame takes 0 ms"
        );
        let tolerance = if is_time_up {
            FINAL_TOLERANCE
        } else {
            SETTLING_TOLERANCE
        };
        let settled = times.iter().all(|side| is_level(side, tolerance));
        if settled || is_time_up {
            return Ok(Warmed {
                first_frame_ms: first_frames[0].latency_ms(),
                took_ms,
                settled,
            });
        }
    }
}

/// Whether the last two quarters of `times` agree, within `tolerance` or within their noise.
fn is_level(times: &[f64], tolerance: f64) -> bool {
    /// Checking leaves the GPU idle, so it looks at an even spread of no more frames than this.
    const MOST_LOOKED_AT: usize = 2000;
    let last_half = &times[times.len() / 2..];
    let stride = last_half.len().div_ceil(MOST_LOOKED_AT).max(1);
    let recent: Vec<f64> = last_half.iter().copied().step_by(stride).collect();

    let (earlier, later) = recent.split_at(recent.len() / 2);
    let tick = resolution(&recent);
    let level = bounded_mean(later, tick);
    let step = (level - bounded_mean(earlier, tick)).abs();
    let standard_error = jitter(&recent).max(tick / 2.0) * (2.0 / later.len() as f64).sqrt();
    step <= (tolerance * level).max(2.0 * standard_error)
}
