//! Nested, labelled scopes, timed on the GPU and read back once the frame's fence has passed.

use super::{
    Barrier, Commands, Gpu, Stage,
    log::Command,
    query_pages::{PAGE, QueryPages},
    timings::{CpuSpan, ScopeTime, Statistics, TimestampClock, Timings, Untimed},
};
use anyhow::{Error, Result};
use ash::vk::{self, QueryPipelineStatisticFlags as Statistic};
use std::{ffi::CStr, ops::Range, time::Instant};

/// What is measured besides time, and how.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Profiling {
    /// Drain the GPU before each top-level scope, so that none overlaps another.
    pub isolate: bool,
    /// Drain the GPU before the frame, so that it shares no time with another demo's.
    pub separate_frames: bool,
    /// Count invocations in each top-level scope, where the device can.
    pub statistics: bool,
    /// Note when the CPU records each scope.
    pub cpu_scopes: bool,
}

/// A scope of the frame that is being recorded or run.
struct Recorded {
    name: &'static str,
    depth: u32,
    /// The numbers of the timestamps at its start and its end.
    timestamps: Range<usize>,
    /// The number of its statistics query, if it has one.
    statistics: Option<usize>,
    recording: Option<CpuSpan>,
}

/// The first and the last timestamp enclose the frame. A scope that follows a timestamp directly
/// begins at that one, so that no time falls between the two.
#[derive(Default)]
pub(super) struct Scopes {
    timestamps: Option<QueryPages>,
    /// lavapipe bins a timestamp together with the draws that follow it, and so reports their end
    /// instead. A second timestamp, never read, makes it finish the first.
    flushes: Option<QueryPages>,
    statistics: Option<QueryPages>,
    profiling: Profiling,
    recorded: Vec<Recorded>,
    /// For each open scope, its index in `recorded` if it is timed.
    open: Vec<Option<usize>>,
    /// One for each timestamp written. The values arrive in `read_timings`.
    ticks: Vec<u64>,
    /// The same, for each statistics query.
    counts: Vec<Statistics>,
    /// The timestamps before and after each time that the GPU waited for the CPU.
    stalls: Vec<Range<usize>>,
    /// Recording returns no errors, so one waits here until the frame is submitted.
    failure: Option<Error>,
}

impl Scopes {
    pub fn timed(gpu: &Gpu) -> Result<Self> {
        // Room for most frames from the start: a simulation has more scopes in some than in others.
        let mut scopes = Self {
            recorded: Vec::with_capacity(PAGE / 2),
            open: Vec::with_capacity(16),
            ticks: Vec::with_capacity(PAGE),
            stalls: Vec::with_capacity(4),
            ..Self::default()
        };
        if gpu.0.timestamp_valid_bits == 0 {
            return Ok(scopes);
        }
        let info = vk::QueryPoolCreateInfo::default().query_type(vk::QueryType::TIMESTAMP);
        scopes.timestamps = Some(QueryPages::new(gpu, "timestamps", info)?);
        if gpu.adapter().driver.starts_with("llvmpipe") {
            scopes.flushes = Some(QueryPages::new(gpu, "timestamp flushes", info)?);
        }
        if gpu.features().pipeline_statistics_query == vk::TRUE {
            let info = vk::QueryPoolCreateInfo::default()
                .query_type(vk::QueryType::PIPELINE_STATISTICS)
                .pipeline_statistics(
                    Statistic::INPUT_ASSEMBLY_PRIMITIVES
                        | Statistic::VERTEX_SHADER_INVOCATIONS
                        | Statistic::CLIPPING_PRIMITIVES
                        | Statistic::FRAGMENT_SHADER_INVOCATIONS
                        | Statistic::COMPUTE_SHADER_INVOCATIONS,
                );
            scopes.statistics = Some(QueryPages::new(gpu, "statistics", info)?);
        }
        Ok(scopes)
    }

    /// Fetches the results of the queries. Returns whether all of them completed.
    fn read_queries(&mut self, gpu: &Gpu) -> Result<bool> {
        let mut is_complete = true;
        if let Some(pages) = &self.timestamps {
            // SAFETY: a timestamp is one value.
            is_complete &= unsafe { pages.read(gpu, &mut self.ticks) }?;
        }
        if let Some(pages) = &self.statistics {
            // SAFETY: `Statistics` has a value for each flag that the pools were created with.
            is_complete &= unsafe { pages.read(gpu, &mut self.counts) }?;
        }
        Ok(is_complete)
    }

    /// Turns the results of the queries into times.
    fn fill(&self, timings: &mut Timings, clock: TimestampClock) {
        let ticks_of =
            |span: &Range<usize>| clock.ticks_between(self.ticks[span.start], self.ticks[span.end]);
        let stalled_before = |timestamp: usize| {
            let earlier = self.stalls.iter().filter(|stall| stall.end <= timestamp);
            earlier.map(ticks_of).fold(0, u64::saturating_add)
        };
        let busy_until =
            |timestamp: usize| ticks_of(&(0..timestamp)).saturating_sub(stalled_before(timestamp));

        let last = self.ticks.len() - 1;
        let frame_ticks = busy_until(last);
        timings.frame_ms = clock.to_ms(frame_ticks);
        timings.stalled_ms = clock.to_ms(stalled_before(last));
        if let Some(previous) = timings.first_timestamp.replace(self.ticks[0]) {
            timings.began_ms += clock.to_ms(clock.ticks_between(previous, self.ticks[0]));
        }

        // Within a subpass, a tiler may write two timestamps out of order; that looks like a wrap.
        let plausible_ms = |ticks: u64| clock.to_ms(if ticks > frame_ticks { 0 } else { ticks });
        timings.scopes.reserve(self.recorded.capacity());
        for scope in &self.recorded {
            timings.scopes.push(ScopeTime {
                name: scope.name,
                depth: scope.depth,
                start_ms: plausible_ms(busy_until(scope.timestamps.start)),
                duration_ms: plausible_ms(ticks_of(&scope.timestamps)),
                stalled_before_ms: clock.to_ms(stalled_before(scope.timestamps.start)),
                statistics: scope.statistics.map(|number| self.counts[number]),
                recording: scope.recording,
            });
        }
    }
}

// SAFETY, for each call below: see `Commands`.
impl Commands {
    /// Labels and times what `record` records. Scopes nest, and may lie within a subpass.
    #[track_caller]
    pub fn scope<T>(&self, name: &'static str, record: impl FnOnce() -> T) -> T {
        self.begin_scope(name);
        let result = record();
        self.end_scope();
        result
    }

    #[track_caller]
    pub(super) fn begin_scope(&self, name: &'static str) {
        self.open_scope(name, true);
    }

    /// `countable` is whether a statistics query may enclose the scope.
    #[track_caller]
    pub(super) fn open_scope(&self, name: &'static str, countable: bool) {
        let follows_timestamp = self.is_at_timestamp.get();
        self.log(|| Command::BeginScope(name));
        self.begin_label(name);
        let scopes = &mut *self.scopes.borrow_mut();
        if scopes.timestamps.is_none() || self.is_in_multiview.get() {
            scopes.open.push(None);
            return;
        }
        let depth = scopes.open.len() as u32;
        let drains = depth == 0 && scopes.profiling.isolate;
        if drains {
            self.drain();
        }
        if drains || !follows_timestamp {
            self.write_timestamp(scopes);
        }
        self.is_at_timestamp.set(true);

        // Statistics queries cannot nest, so only the top level has them.
        let is_counted = scopes.profiling.statistics && depth == 0 && countable;
        let statistics = is_counted.then(|| self.begin_statistics(scopes)).flatten();
        let start = scopes.ticks.len() - 1;
        let wants_cpu_times = scopes.profiling.cpu_scopes;
        scopes.open.push(Some(scopes.recorded.len()));
        scopes.recorded.push(Recorded {
            name,
            depth,
            timestamps: start..start,
            statistics,
            recording: wants_cpu_times.then(|| CpuSpan::since(Instant::now())),
        });
    }

    #[track_caller]
    pub(super) fn end_scope(&self) {
        self.log(|| Command::EndScope);
        let scopes = &mut *self.scopes.borrow_mut();
        if let Some(Some(index)) = scopes.open.pop() {
            if let Some(number) = scopes.recorded[index].statistics {
                self.end_statistics(scopes, number);
            }
            let end = self.write_timestamp(scopes);
            let scope = &mut scopes.recorded[index];
            scope.timestamps.end = end;
            scope.recording = scope.recording.map(|span| CpuSpan::since(span.began));
        }
        if let Some(debug_utils) = &self.gpu.0.debug_utils {
            unsafe { debug_utils.cmd_end_debug_utils_label(self.handle) };
        }
    }

    fn begin_label(&self, name: &str) {
        let Some(debug_utils) = &self.gpu.0.debug_utils else {
            return;
        };
        // On the stack, since a steady frame allocates nothing. The last byte stays 0.
        let mut text = [0; 64];
        let length = name.floor_char_boundary(text.len() - 1);
        text[..length].copy_from_slice(&name.as_bytes()[..length]);
        let label = vk::DebugUtilsLabelEXT::default()
            .label_name(CStr::from_bytes_until_nul(&text).unwrap_or_default());
        unsafe { debug_utils.cmd_begin_debug_utils_label(self.handle, &label) };
    }

    /// Keeps later work from starting before all earlier work has ended. It guards no data.
    fn drain(&self) {
        self.pipeline_barrier(&[Barrier::memory(Barrier::ANYTHING, Barrier::ANYTHING)]);
    }

    /// Returns the query's number, if the device has statistics.
    fn begin_statistics(&self, scopes: &mut Scopes) -> Option<usize> {
        let number = scopes.counts.len();
        let located = scopes.statistics.as_mut()?.locate(&self.gpu, number);
        let (pool, query) = located.map_err(|error| scopes.failure = Some(error)).ok()?;
        let flags = vk::QueryControlFlags::empty();
        unsafe {
            self.device()
                .cmd_begin_query(self.handle, pool, query, flags)
        };
        scopes.counts.push(Statistics::default());
        Some(number)
    }

    fn end_statistics(&self, scopes: &mut Scopes, number: usize) {
        if let Some(pages) = &mut scopes.statistics
            && let Ok((pool, query)) = pages.locate(&self.gpu, number)
        {
            unsafe { self.device().cmd_end_query(self.handle, pool, query) };
        }
    }

    /// Returns the timestamp's number. It waits for all earlier work, so neighbouring scopes share
    /// no time.
    fn write_timestamp(&self, scopes: &mut Scopes) -> usize {
        let number = scopes.ticks.len();
        scopes.ticks.push(0);
        self.is_at_timestamp.set(true);
        for pages in scopes.timestamps.iter_mut().chain(&mut scopes.flushes) {
            match pages.locate(&self.gpu, number) {
                Ok((pool, query)) => unsafe {
                    self.device().cmd_write_timestamp2(
                        self.handle,
                        Stage::ALL_COMMANDS,
                        pool,
                        query,
                    )
                },
                Err(error) => scopes.failure = Some(error),
            }
        }
        number
    }

    pub(super) fn has_open_scope(&self) -> bool {
        !self.scopes.borrow().open.is_empty()
    }

    pub(super) fn start_timing(&self, profiling: Profiling) {
        let scopes = &mut *self.scopes.borrow_mut();
        scopes.profiling = profiling;
        scopes.recorded.clear();
        scopes.open.clear();
        scopes.ticks.clear();
        scopes.counts.clear();
        scopes.stalls.clear();
        scopes.failure = None;
        let statistics = scopes.statistics.iter().filter(|_| profiling.statistics);
        let timestamps = scopes.timestamps.iter().chain(&scopes.flushes);
        for pages in timestamps.chain(statistics) {
            pages.reset(self);
        }
        if profiling.separate_frames {
            self.drain();
        }
        self.write_timestamp(scopes);
    }

    /// Ends the timed part of a submission.
    pub(super) fn stop_timing(&self) -> Result<()> {
        let scopes = &mut *self.scopes.borrow_mut();
        self.write_timestamp(scopes);
        scopes.failure.take().map_or(Ok(()), Err)
    }

    /// Goes on timing in the frame's next submission. Since [`Self::stop_timing`], the GPU has only
    /// waited.
    pub(super) fn resume_timing(&self) {
        let scopes = &mut *self.scopes.borrow_mut();
        let resumed = self.write_timestamp(scopes);
        scopes.stalls.push(resumed.saturating_sub(1)..resumed);
    }

    /// Reads the times of a submission that has finished. A device that gives none is no error
    /// here.
    pub(crate) fn read_timings(&self, timings: &mut Timings) -> Result<()> {
        let scopes = &mut *self.scopes.borrow_mut();
        timings.frame_ms = 0.0;
        timings.scopes.clear();
        timings.untimed = if scopes.timestamps.is_none() {
            Some(Untimed::NoTimestamps)
        } else if !scopes.read_queries(&self.gpu)? {
            Some(Untimed::QueriesNeverComplete)
        } else {
            None
        };
        if timings.untimed.is_none() {
            let clock = TimestampClock {
                valid_bits: self.gpu.0.timestamp_valid_bits,
                period_ns: self.gpu.limits().timestamp_period,
            };
            scopes.fill(timings, clock);
        }
        Ok(())
    }
}
