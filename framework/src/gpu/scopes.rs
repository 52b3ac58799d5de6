//! Nested, labelled scopes, timed on the GPU and read back once the frame's fence has passed.

use super::{Barrier, Commands, Gpu, QueryPool, Stage, log::Command};
use anyhow::Result;
use ash::vk::{self, QueryPipelineStatisticFlags as Statistic};
use std::ffi::CStr;

/// Scopes past this many in one frame are labelled but not timed.
const MAX_SCOPES: usize = 256;

/// In the order of their flag bits, which is the order of a query's results.
pub(crate) const STATISTIC_NAMES: [&str; 5] = [
    "primitives",
    "vertex_invocations",
    "rasterized_primitives",
    "fragment_invocations",
    "compute_invocations",
];

/// What is measured besides time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Profiling {
    /// Drain the GPU before each top-level scope, so that none overlaps another.
    pub isolate: bool,
    /// Count invocations in each top-level scope, where the device can.
    pub statistics: bool,
}

/// The GPU time of one scope.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ScopeTime {
    /// As given to [`Commands::scope`] or [`Commands::begin_render_pass`].
    pub name: &'static str,
    /// 0 at the top level.
    pub depth: u32,
    /// From the start of the frame.
    pub start_ms: f64,
    /// From when the earlier work ended to when this scope's did.
    pub duration_ms: f64,
    pub(crate) statistics: Option<[u64; STATISTIC_NAMES.len()]>,
}

/// The GPU times of one frame.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Timings {
    /// The whole frame.
    pub frame_ms: f64,
    /// In the order that they began. Empty on a queue without timestamps.
    pub scopes: Vec<ScopeTime>,
}

struct Recorded {
    name: &'static str,
    depth: u32,
    counted: bool,
    /// Its timestamps.
    begin: usize,
    end: usize,
}

/// The first and the last timestamp enclose the frame. A scope that follows a timestamp directly begins at that
/// one, so that no time falls between the two.
#[derive(Default)]
pub(super) struct Scopes {
    timestamps: Option<QueryPool>,
    /// lavapipe bins a timestamp together with the draws that follow it, and so reports their end instead.
    /// A second timestamp, never read, makes it finish the first.
    fences: Option<QueryPool>,
    statistics: Option<QueryPool>,
    profiling: Profiling,
    recorded: Vec<Recorded>,
    /// For each open scope, its index in `recorded` if it is timed.
    open: Vec<Option<u32>>,
    timestamps_written: usize,
}

impl Scopes {
    pub fn timed(gpu: &Gpu) -> Result<Self> {
        let pool = |name, kind, count: usize, statistics| {
            let info = vk::QueryPoolCreateInfo::default()
                .query_type(kind)
                .query_count(count as u32);
            gpu.create_query_pool(name, &info.pipeline_statistics(statistics))
        };
        let counted = Statistic::INPUT_ASSEMBLY_PRIMITIVES
            | Statistic::VERTEX_SHADER_INVOCATIONS
            | Statistic::CLIPPING_PRIMITIVES
            | Statistic::FRAGMENT_SHADER_INVOCATIONS
            | Statistic::COMPUTE_SHADER_INVOCATIONS;
        let timestamps = |name| {
            pool(
                name,
                vk::QueryType::TIMESTAMP,
                2 * MAX_SCOPES + 2,
                Statistic::empty(),
            )
        };
        Ok(Self {
            timestamps: (gpu.0.timestamp_valid_bits > 0)
                .then(|| timestamps("timestamps"))
                .transpose()?,
            fences: gpu
                .adapter()
                .driver
                .starts_with("llvmpipe")
                .then(|| timestamps("timestamp fences"))
                .transpose()?,
            statistics: (gpu.features().pipeline_statistics_query == vk::TRUE)
                .then(|| {
                    pool(
                        "statistics",
                        vk::QueryType::PIPELINE_STATISTICS,
                        MAX_SCOPES,
                        counted,
                    )
                })
                .transpose()?,
            profiling: Profiling::default(),
            recorded: Vec::with_capacity(MAX_SCOPES),
            open: Vec::with_capacity(16),
            timestamps_written: 0,
        })
    }
}

/// The time between two timestamps of a counter that wraps at `valid_bits`.
fn elapsed_ms(from: u64, to: u64, valid_bits: u32, period_ns: f32) -> f64 {
    let ticks = to.wrapping_sub(from) & (u64::MAX >> (64 - valid_bits));
    ticks as f64 * f64::from(period_ns) * 1e-6
}

// SAFETY, for each call below: see `Commands`.
impl Commands {
    /// Labels and times what `record` records. Scopes nest, and may lie within a subpass.
    pub fn scope<T>(&self, name: &'static str, record: impl FnOnce() -> T) -> T {
        self.begin_scope(name);
        let result = record();
        self.end_scope();
        result
    }

    pub(super) fn begin_scope(&self, name: &'static str) {
        self.open_scope(name, true);
    }

    pub(super) fn open_scope(&self, name: &'static str, countable: bool) {
        let follows_timestamp = self.is_at_timestamp.get();
        self.log(|| Command::BeginScope(name));
        if let Some(debug_utils) = &self.gpu.0.debug_utils {
            let mut text = [0; 64];
            text.iter_mut()
                .zip(name.bytes().take(63))
                .for_each(|(to, from)| *to = from);
            let label = vk::DebugUtilsLabelEXT::default()
                .label_name(CStr::from_bytes_until_nul(&text).unwrap_or_default());
            unsafe { debug_utils.cmd_begin_debug_utils_label(self.handle, &label) };
        }
        let scopes = &mut *self.scopes.borrow_mut();
        let (index, depth) = (scopes.recorded.len() as u32, scopes.open.len() as u32);
        if scopes.timestamps.is_none() || index as usize == MAX_SCOPES {
            return scopes.open.push(None);
        }
        let drains = depth == 0 && scopes.profiling.isolate;
        if drains {
            self.pipeline_barrier(&[Barrier::memory(Barrier::ANYTHING, Barrier::ANYTHING)]);
        }
        if drains || !follows_timestamp {
            self.write_timestamp(scopes);
        }
        self.is_at_timestamp.set(true);
        let statistics = scopes
            .statistics
            .as_ref()
            .filter(|_| scopes.profiling.statistics && depth == 0 && countable);
        if let Some(pool) = statistics {
            unsafe {
                self.device().cmd_begin_query(
                    self.handle,
                    pool.handle,
                    index,
                    vk::QueryControlFlags::empty(),
                )
            };
        }
        let begin = scopes.timestamps_written - 1;
        scopes.recorded.push(Recorded {
            name,
            depth,
            counted: statistics.is_some(),
            begin,
            end: begin,
        });
        scopes.open.push(Some(index));
    }

    pub(super) fn end_scope(&self) {
        self.log(|| Command::EndScope);
        let scopes = &mut *self.scopes.borrow_mut();
        if let Some(Some(index)) = scopes.open.pop() {
            if let Some(pool) = scopes
                .statistics
                .as_ref()
                .filter(|_| scopes.recorded[index as usize].counted)
            {
                unsafe { self.device().cmd_end_query(self.handle, pool.handle, index) };
            }
            scopes.recorded[index as usize].end = scopes.timestamps_written;
            self.write_timestamp(scopes);
        }
        if let Some(debug_utils) = &self.gpu.0.debug_utils {
            unsafe { debug_utils.cmd_end_debug_utils_label(self.handle) };
        }
    }

    /// Every timestamp waits for all earlier work, so that neighbouring scopes never share any time.
    fn write_timestamp(&self, scopes: &mut Scopes) {
        let query = scopes.timestamps_written as u32;
        scopes.timestamps_written += 1;
        self.is_at_timestamp.set(true);
        for pool in scopes.timestamps.iter().chain(&scopes.fences) {
            unsafe {
                self.device().cmd_write_timestamp2(
                    self.handle,
                    Stage::ALL_COMMANDS,
                    pool.handle,
                    query,
                )
            };
        }
    }

    pub(super) fn has_open_scope(&self) -> bool {
        !self.scopes.borrow().open.is_empty()
    }

    pub(super) fn start_timing(&self, profiling: Profiling) {
        let scopes = &mut *self.scopes.borrow_mut();
        scopes.profiling = profiling;
        scopes.recorded.clear();
        scopes.open.clear();
        let statistics = scopes.statistics.iter().filter(|_| profiling.statistics);
        for pool in scopes
            .timestamps
            .iter()
            .chain(&scopes.fences)
            .chain(statistics)
        {
            unsafe {
                self.device()
                    .cmd_reset_query_pool(self.handle, pool.handle, 0, pool.count)
            };
        }
        scopes.timestamps_written = 0;
        self.write_timestamp(scopes);
    }

    pub(super) fn stop_timing(&self) {
        self.write_timestamp(&mut self.scopes.borrow_mut());
    }

    /// Reads the times of a submission that has finished.
    pub(crate) fn read_timings(&self, timings: &mut Timings) -> Result<()> {
        let scopes = self.scopes.borrow();
        let Some(pool) = &scopes.timestamps else {
            return Ok(());
        };
        let stamps = &mut [0; 2 * MAX_SCOPES + 2][..scopes.timestamps_written];
        pool.results(0, stamps)?;
        let (bits, period) = (
            self.gpu.0.timestamp_valid_bits,
            self.gpu.limits().timestamp_period,
        );
        let between = |from: usize, to: usize| elapsed_ms(stamps[from], stamps[to], bits, period);
        timings.frame_ms = between(0, scopes.timestamps_written - 1);
        timings.scopes.clear();
        // A simulation has more scopes in some frames than in others, and none of them may allocate.
        timings.scopes.reserve(MAX_SCOPES);
        for (
            index,
            &Recorded {
                name,
                depth,
                counted,
                begin,
                end,
            },
        ) in scopes.recorded.iter().enumerate()
        {
            let mut statistics = None;
            if let Some(pool) = scopes.statistics.as_ref().filter(|_| counted) {
                pool.results(
                    index as u32,
                    std::slice::from_mut(statistics.insert(Default::default())),
                )?;
            }
            // Within a subpass, a tiler may write two timestamps out of order; that looks like a wrap.
            let within_frame = |ms: f64| if ms > timings.frame_ms { 0.0 } else { ms };
            let (start_ms, duration_ms) = (between(0, begin), between(begin, end));
            let (start_ms, duration_ms) = (within_frame(start_ms), within_frame(duration_ms));
            timings.scopes.push(ScopeTime {
                name,
                depth,
                start_ms,
                duration_ms,
                statistics,
            });
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::elapsed_ms;

    #[test]
    fn elapsed_time_respects_period_valid_bits_and_wrap_around() {
        assert_eq!(elapsed_ms(500, 1_000_500, 64, 2.0), 2.0);
        assert_eq!(elapsed_ms(u64::MAX - 499_999, 500_000, 64, 1.0), 1.0);
        assert_eq!(elapsed_ms((1 << 36) - 250_000, 750_000, 36, 4.0), 4.0);
        assert_eq!(
            elapsed_ms(0xabc << 36, (0x123 << 36) + 1_000_000, 36, 1.0),
            1.0
        );
    }
}
