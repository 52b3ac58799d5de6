//! Keeps frames in flight, as a window does, so that the GPU never idles and lowers its clocks.

use crate::gpu::{FRAMES_IN_FLIGHT, ScopeTime};
use anyhow::Result;
use std::{collections::VecDeque, ops::Range};

/// Which demo a frame belongs to: `bench` has only side 0, and `compare` has A and B.
pub type Side = usize;

/// Which picture a frame shows: the number of 1/60 s steps from 1 s. The warm-up has negative ones.
/// No moment depends on a clock, so every run measures the same pictures.
pub type Moment = i32;

/// All that measuring needs of a device. The tests put a model of a GPU behind it.
pub trait Device {
    fn sides(&self) -> usize;

    /// Whether going back to an earlier moment starts a simulation again, which leaves the GPU
    /// idle.
    fn simulates(&self) -> bool;

    /// The CPU's clock.
    fn now_ms(&self) -> f64;

    /// Records and submits a frame, without waiting for it.
    fn submit(&mut self, side: Side, moment: Moment) -> Result<()>;

    /// Waits for this side's oldest frame in flight.
    fn finish_oldest(&mut self, side: Side) -> Result<FrameTimes>;
}

#[derive(Clone, Default)]
pub struct FrameTimes {
    pub gpu_ms: f64,
    pub scopes: Vec<ScopeTime>,
    /// On the GPU's clock, stalls included.
    pub running: Range<f64>,
    /// This and the next two are on [`Device::now_ms`].
    pub recording: Range<f64>,
    pub submitting: Range<f64>,
    pub waiting: Range<f64>,
}

impl FrameTimes {
    pub fn cpu_ms(&self) -> f64 {
        self.recording.end - self.recording.start
    }

    /// From the start of recording until the CPU saw the GPU finish.
    pub fn latency_ms(&self) -> f64 {
        self.waiting.end - self.recording.start
    }

    /// While the feed is full, one frame comes out for each that this one was in flight with
    /// (Little's law).
    pub fn throughput_ms(&self) -> f64 {
        self.latency_ms() / FRAMES_IN_FLIGHT as f64
    }
}

pub struct Finished {
    pub side: Side,
    pub moment: Moment,
    pub times: FrameTimes,
}

pub struct Feed<D> {
    pub device: D,
    /// Oldest first.
    in_flight: VecDeque<(Side, Moment)>,
}

impl<D: Device> Feed<D> {
    pub fn new(device: D) -> Self {
        Self {
            device,
            in_flight: VecDeque::new(),
        }
    }

    /// Submits a frame. If the feed was full, it returns the earlier frame that made room.
    pub fn draw(&mut self, side: Side, moment: Moment) -> Result<Option<Finished>> {
        let mut finished = None;
        if self.in_flight.len() == FRAMES_IN_FLIGHT {
            finished = self.finish_oldest()?;
        }
        self.device.submit(side, moment)?;
        self.in_flight.push_back((side, moment));
        Ok(finished)
    }

    /// Ends a run, and returns the frames that were in flight. Unmeasured ones at `later` follow
    /// them, so that the last frames of a run are timed as all the others are.
    pub fn run_out(&mut self, later: Moment) -> Result<Vec<Finished>> {
        let mut finished = Vec::new();
        for index in 0..FRAMES_IN_FLIGHT {
            finished.extend(self.draw(index % self.device.sides(), later)?);
        }
        self.empty()?;
        Ok(finished)
    }

    /// Draws one frame with nothing else on the GPU.
    pub fn draw_alone(&mut self, side: Side, moment: Moment) -> Result<FrameTimes> {
        self.empty()?;
        self.device.submit(side, moment)?;
        self.device.finish_oldest(side)
    }

    pub fn draw_each_alone(
        &mut self,
        side: Side,
        moments: Range<Moment>,
    ) -> Result<Vec<FrameTimes>> {
        moments
            .map(|moment| self.draw_alone(side, moment))
            .collect()
    }

    fn empty(&mut self) -> Result<()> {
        while self.finish_oldest()?.is_some() {}
        Ok(())
    }

    fn finish_oldest(&mut self) -> Result<Option<Finished>> {
        let Some((side, moment)) = self.in_flight.pop_front() else {
            return Ok(None);
        };
        Ok(Some(Finished {
            side,
            moment,
            times: self.device.finish_oldest(side)?,
        }))
    }
}
