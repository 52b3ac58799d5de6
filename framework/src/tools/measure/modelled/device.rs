//! A GPU and its CPU as arithmetic, with a clock that only they advance.

use crate::{
    demo::Random,
    gpu::TimestampClock,
    tools::measure::feed::{Device, FrameTimes, Moment, Side},
};
use anyhow::{Context, Result};
use std::{collections::VecDeque, ops::Range};

const RECORD_MS: f64 = 0.01;
const SUBMIT_MS: f64 = 0.03;
/// From a fence's signal until the thread that waits for it runs.
const WAKE_MS: f64 = 0.05;
/// Making a simulation anew.
const RESTART_MS: f64 = 40.0;
/// After this long without work, the clocks are at their lowest again.
const IDLE_MS: f64 = 1.0;
const LOWEST_SPEED: f64 = 0.4;
const THROTTLED_SPEED: f64 = 0.75;

#[derive(Clone)]
pub struct Model {
    /// At full speed, for the average picture.
    pub frame_ms: f64,
    pub clock: TimestampClock,
    /// How long the clocks take to rise from their lowest, if they ever fall.
    pub ramp_ms: Option<f64>,
    /// The GPU slows for good at some moment within this time.
    pub throttles_ms: Option<Range<f32>>,
    pub simulates: bool,
}

pub struct ModelledDevice {
    model: Model,
    random: Random,
    /// Each side's work, relative to [`Model::frame_ms`].
    work: Vec<f64>,
    now_ms: f64,
    gpu_free_ms: f64,
    busy_since_ms: f64,
    throttled_from_ms: f64,
    /// The counter's value at time 0.
    first_tick: u64,
    /// Noise that neighbouring frames share.
    mood: f64,
    last_moments: Vec<Moment>,
    in_flight: VecDeque<FrameTimes>,
    /// Every moment that was drawn, from 0 on.
    pub measured_moments: Vec<Moment>,
    pub gpu_idle_ms: f64,
}

/// Close to normal, with a standard deviation of 1.
fn normal(random: &mut Random) -> f64 {
    f64::from(random.range(-1.0..1.0) + random.range(-1.0..1.0) + random.range(-1.0..1.0))
}

impl ModelledDevice {
    pub fn new(model: &Model, work: &[f64], seed: u64) -> Self {
        let mut random = Random::new(seed);
        // The counter wraps within the first 1.5 s, whatever its width.
        let until_wrap_ns = f64::from(random.range(0.0..1.5e9));
        let until_wrap = (until_wrap_ns / f64::from(model.clock.period_ns)) as u64;
        let throttles_ms = model.throttles_ms.clone();
        Self {
            model: model.clone(),
            // Where a demo's memory happens to lie changes its time a little, for the whole run.
            work: (work.iter())
                .map(|work| work * (1.0 + 0.003 * normal(&mut random)))
                .collect(),
            now_ms: 0.0,
            gpu_free_ms: 0.0,
            busy_since_ms: 0.0,
            throttled_from_ms: throttles_ms.map_or(f64::INFINITY, |span| random.range(span).into()),
            first_tick: until_wrap.wrapping_neg(),
            mood: 0.0,
            last_moments: vec![Moment::MIN; work.len()],
            in_flight: VecDeque::new(),
            measured_moments: Vec::new(),
            gpu_idle_ms: 0.0,
            random,
        }
    }

    fn speed_at(&self, ms: f64) -> f64 {
        let risen = (self.model.ramp_ms).map_or(1.0, |ramp_ms| (ms - self.busy_since_ms) / ramp_ms);
        let speed = LOWEST_SPEED + (1.0 - LOWEST_SPEED) * risen.min(1.0);
        if ms >= self.throttled_from_ms {
            speed.min(THROTTLED_SPEED)
        } else {
            speed
        }
    }

    /// 2% from frame to frame, 1% that lingers for some 20 frames, and one frame in 200
    /// interrupted.
    fn noise(&mut self) -> f64 {
        const MEMORY: f64 = 0.95;
        let fresh = 0.01 * (1.0 - MEMORY * MEMORY).sqrt() * normal(&mut self.random);
        self.mood = MEMORY * self.mood + fresh;
        let interruption = if self.random.index(200) == 0 {
            5.0
        } else {
            1.0
        };
        (1.0 + self.mood + 0.02 * normal(&mut self.random)) * interruption
    }

    fn timestamp_at(&self, ms: f64) -> u64 {
        let clock = self.model.clock;
        let ticks = (ms * 1e6 / f64::from(clock.period_ns)) as u64;
        self.first_tick.wrapping_add(ticks) & (u64::MAX >> (64 - clock.valid_bits))
    }

    /// Moves the CPU's clock on, and returns the time that this took.
    fn spend(&mut self, ms: f64) -> Range<f64> {
        let began_ms = self.now_ms;
        self.now_ms += ms;
        began_ms..self.now_ms
    }
}

impl Device for ModelledDevice {
    fn sides(&self) -> usize {
        self.work.len()
    }

    fn simulates(&self) -> bool {
        self.model.simulates
    }

    fn now_ms(&self) -> f64 {
        self.now_ms
    }

    fn submit(&mut self, side: Side, moment: Moment) -> Result<()> {
        if self.model.simulates && moment < self.last_moments[side] {
            self.spend(RESTART_MS);
        }
        self.last_moments[side] = moment;
        self.measured_moments
            .extend((moment >= 0).then_some(moment));
        let recording = self.spend(RECORD_MS);
        let submit_ms = SUBMIT_MS * f64::from(self.random.range(0.5..1.5));
        let submitting = self.spend(submit_ms);

        let start_ms = self.now_ms.max(self.gpu_free_ms);
        let idle_ms = start_ms - self.gpu_free_ms;
        self.gpu_idle_ms += idle_ms;
        if idle_ms > IDLE_MS {
            self.busy_since_ms = start_ms;
        }
        // The animation makes the last picture of a second a fifth dearer than the first.
        let picture = 0.9 + 0.2 * f64::from(moment.clamp(0, 60)) / 60.0;
        let full_speed_ms = self.model.frame_ms * self.work[side] * picture * self.noise();
        self.gpu_free_ms = start_ms + full_speed_ms / self.speed_at(start_ms);

        let clock = self.model.clock;
        let first = self.timestamp_at(start_ms);
        let last = self.timestamp_at(self.gpu_free_ms);
        self.in_flight.push_back(FrameTimes {
            gpu_ms: clock.to_ms(clock.ticks_between(first, last)),
            running: start_ms..self.gpu_free_ms,
            recording,
            submitting,
            ..FrameTimes::default()
        });
        Ok(())
    }

    fn finish_oldest(&mut self, _: Side) -> Result<FrameTimes> {
        let frame = self.in_flight.pop_front().context("no frame in flight")?;
        let left_ms = frame.running.end - self.now_ms;
        let waiting = self.spend(if left_ms > 0.0 {
            left_ms + WAKE_MS
        } else {
            0.0
        });
        Ok(FrameTimes { waiting, ..frame })
    }
}
