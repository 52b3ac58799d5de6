//! Frames in the Trace Event format, which Perfetto opens: a process for each result, with a CPU
//! and a GPU track.

use super::{feed::FrameTimes, sessions::Epoch};
use crate::content::write_atomically;
use anyhow::Result;
use serde_json::{Value, json};
use std::{ops::Range, path::Path};

#[derive(Default)]
pub struct Trace {
    events: Vec<Value>,
    processes: u32,
}

#[derive(Clone, Copy)]
enum Track {
    Cpu,
    Gpu,
}

impl Track {
    fn name(self) -> &'static str {
        match self {
            Self::Cpu => "CPU",
            Self::Gpu => "GPU",
        }
    }
}

/// What to add to the GPU's clock to get the CPU's. A frame starts no sooner than it is submitted,
/// and one that is alone on the GPU starts hardly later. A frame that stalls is submitted in parts,
/// and then the other bound decides: it ends before the CPU's wait does.
fn clock_offset_ms<'a>(frames: impl Iterator<Item = &'a FrameTimes>) -> f64 {
    let mut least = f64::NEG_INFINITY;
    let mut most = f64::INFINITY;
    for frame in frames {
        least = least.max(frame.submitting.start - frame.running.start);
        most = most.min(frame.waiting.end - frame.running.end);
    }
    least.min(most)
}

impl Trace {
    /// `lone_frames` are not shown; they only help to align the two clocks.
    pub fn add(
        &mut self,
        label: &str,
        frames: &[FrameTimes],
        lone_frames: &[FrameTimes],
        epoch: Epoch,
    ) {
        self.processes += 1;
        self.name("process_name", Track::Cpu, label);
        for track in [Track::Cpu, Track::Gpu] {
            self.name("thread_name", track, track.name());
        }
        let offset_ms = clock_offset_ms(frames.iter().chain(lone_frames));
        for (number, frame) in frames.iter().enumerate() {
            self.add_cpu_side(number, frame, epoch);
            self.add_gpu_side(number, frame, offset_ms);
        }
    }

    fn add_cpu_side(&mut self, number: usize, frame: &FrameTimes, epoch: Epoch) {
        self.slice(Track::Cpu, "record", number, &frame.recording);
        for scope in &frame.scopes {
            if let Some(recording) = scope.recording {
                self.slice(Track::Cpu, scope.name, number, &epoch.ms_of(recording));
            }
        }
        self.slice(Track::Cpu, "submit", number, &frame.submitting);
        self.slice(Track::Cpu, "wait for the GPU", number, &frame.waiting);
    }

    fn add_gpu_side(&mut self, number: usize, frame: &FrameTimes, offset_ms: f64) {
        let whole = frame.running.start + offset_ms..frame.running.end + offset_ms;
        self.slice(Track::Gpu, "frame", number, &whole);
        // The frame, and then each open scope. A viewer drops a slice that sticks out of the one
        // around it.
        let mut enclosing = vec![whole.clone()];
        for scope in &frame.scopes {
            enclosing.truncate(scope.depth as usize + 1);
            let outer = enclosing.last().unwrap_or(&whole);
            let within = |ms: f64| ms.clamp(outer.start, outer.end);
            let start = whole.start + scope.stalled_before_ms + scope.start_ms;
            let span = within(start)..within(start + scope.duration_ms);
            self.slice(Track::Gpu, scope.name, number, &span);
            enclosing.push(span);
        }
    }

    /// Thread ids are global in this format.
    fn thread_id(&self, track: Track) -> u32 {
        self.processes * 10 + track as u32
    }

    fn name(&mut self, what: &str, track: Track, name: &str) {
        self.events.push(json!({
            "ph": "M", "name": what, "pid": self.processes, "tid": self.thread_id(track),
            "args": { "name": name },
        }));
    }

    fn slice(&mut self, track: Track, name: &str, frame: usize, span_ms: &Range<f64>) {
        // Both ends are rounded to nanoseconds first, so that neighbours meet exactly.
        let start_ns = (span_ms.start * 1e6).round();
        let end_ns = (span_ms.end * 1e6).round();
        self.events.push(json!({
            "ph": "X", "name": name, "cat": track.name(), "pid": self.processes, "tid": self.thread_id(track),
            "ts": start_ns / 1e3, "dur": (end_ns - start_ns) / 1e3, "args": { "frame": frame },
        }));
    }

    pub fn save(self, path: &Path, device: &Value) -> Result<()> {
        let trace = json!({
            "traceEvents": self.events,
            "displayTimeUnit": "ns",
            "otherData": { "format": 1, "device": device },
        });
        write_atomically(path, &serde_json::to_vec(&trace)?)
    }
}
