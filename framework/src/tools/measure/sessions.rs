//! Real demos on a real device, behind [`Device`].

use super::feed::{Device, FrameTimes, Moment, Side};
use crate::{
    demo::TICKS_PER_SECOND,
    gpu::{CpuSpan, FrameLog},
    runner::Session,
};
use anyhow::{Context, Result, bail};
use std::{ops::Range, time::Instant};

/// How many frames are drawn alone after a run, for `frame_ms`.
pub const LONE_FRAMES: Moment = 10;

pub fn seconds_at(moment: Moment) -> f64 {
    1.0 + f64::from(moment) / f64::from(TICKS_PER_SECOND)
}

/// Where [`Device::now_ms`] is 0.
#[derive(Clone, Copy)]
pub struct Epoch(Instant);

impl Epoch {
    pub fn now() -> Self {
        Self(Instant::now())
    }

    pub fn ms_at(self, instant: Instant) -> f64 {
        instant.duration_since(self.0).as_secs_f64() * 1e3
    }

    pub fn ms_of(self, span: CpuSpan) -> Range<f64> {
        self.ms_at(span.began)..self.ms_at(span.ended)
    }
}

pub struct Sessions {
    pub sides: Vec<Session>,
    pub epoch: Epoch,
}

impl Sessions {
    /// Draws an untimed frame with its log, and with pipeline statistics in its scopes: both cost
    /// time.
    pub fn inspect(&mut self, side: Side, moment: Moment) -> Result<FrameLog> {
        let session = &mut self.sides[side];
        session.profiling.statistics = true;
        let log = session.capture(seconds_at(moment))?;
        session.profiling.statistics = false;
        session.finish()?;
        Ok(log)
    }
}

impl Device for Sessions {
    fn sides(&self) -> usize {
        self.sides.len()
    }

    fn simulates(&self) -> bool {
        let simulates = |session: &Session| session.config().entry.info.simulates;
        self.sides.iter().any(simulates)
    }

    fn now_ms(&self) -> f64 {
        self.epoch.ms_at(Instant::now())
    }

    fn submit(&mut self, side: Side, moment: Moment) -> Result<()> {
        self.sides[side].render(seconds_at(moment))
    }

    fn finish_oldest(&mut self, side: Side) -> Result<FrameTimes> {
        let session = &mut self.sides[side];
        let cpu = session.finish_oldest()?.context("no frame is in flight")?;
        let gpu = session.timings();
        if let Some(reason) = gpu.untimed {
            bail!("nothing can be measured: {reason}");
        }
        Ok(FrameTimes {
            gpu_ms: gpu.frame_ms,
            scopes: gpu.scopes.clone(),
            running: gpu.began_ms..gpu.began_ms + gpu.frame_ms + gpu.stalled_ms,
            recording: self.epoch.ms_of(cpu.recording),
            submitting: self.epoch.ms_of(cpu.submitting),
            waiting: self.epoch.ms_of(cpu.waiting),
        })
    }
}
