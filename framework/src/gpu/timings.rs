//! The times of a frame and of its scopes, as plain data.

use std::{fmt, time::Instant};

/// In the order of their flag bits, which is the order of a query's results.
pub(crate) const STATISTIC_NAMES: [&str; 5] = [
    "primitives",
    "vertex_invocations",
    "rasterized_primitives",
    "fragment_invocations",
    "compute_invocations",
];

/// One count for each of [`STATISTIC_NAMES`].
pub(crate) type Statistics = [u64; STATISTIC_NAMES.len()];

/// When the CPU did something.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct CpuSpan {
    pub began: Instant,
    pub ended: Instant,
}

impl CpuSpan {
    /// From `began` until now.
    pub fn since(began: Instant) -> Self {
        Self {
            began,
            ended: Instant::now(),
        }
    }
}

/// The GPU time of one scope.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ScopeTime {
    /// As given to [`Commands::scope`](super::Commands::scope) or
    /// [`Commands::begin_render_pass`](super::Commands::begin_render_pass).
    pub name: &'static str,
    /// 0 at the top level.
    pub depth: u32,
    /// From the start of the frame, leaving out stalls as [`Timings::frame_ms`] does.
    pub start_ms: f64,
    /// From when the earlier work ended to when this scope's did.
    pub duration_ms: f64,
    /// The stalls that `start_ms` leaves out.
    pub(crate) stalled_before_ms: f64,
    pub(crate) statistics: Option<Statistics>,
    /// When the CPU recorded it, if that was asked for.
    pub(crate) recording: Option<CpuSpan>,
}

/// The GPU times of one frame.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Timings {
    /// The whole frame, but for the time that the GPU stood idle in a
    /// [`Commands::submit_and_wait`](super::Commands::submit_and_wait).
    pub frame_ms: f64,
    /// In the order that they began. Empty where the device gives no timestamps.
    pub scopes: Vec<ScopeTime>,
    /// The idle time that `frame_ms` leaves out.
    pub(crate) stalled_ms: f64,
    /// When the frame began, on a GPU clock that never wraps.
    pub(crate) began_ms: f64,
    /// The same, as the device gave it.
    pub(super) first_timestamp: Option<u64>,
    /// Why there are no times, if there are none.
    pub(crate) untimed: Option<Untimed>,
}

/// Why a frame has no times.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Untimed {
    NoTimestamps,
    QueriesNeverComplete,
}

impl fmt::Display for Untimed {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::NoTimestamps => "this device's queue has no timestamps",
            Self::QueriesNeverComplete => {
                "this device's timestamp queries never complete, as on an imitated chip, which runs no work"
            }
        })
    }
}

/// The counter that timestamps are read from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TimestampClock {
    /// The counter wraps at this many bits, from 1 to 64.
    pub valid_bits: u32,
    pub period_ns: f32,
}

impl TimestampClock {
    pub fn ticks_between(self, from: u64, to: u64) -> u64 {
        let valid = u64::MAX >> (64 - self.valid_bits);
        to.wrapping_sub(from) & valid
    }

    pub fn to_ms(self, ticks: u64) -> f64 {
        ticks as f64 * f64::from(self.period_ns) * 1e-6
    }
}

#[cfg(test)]
mod tests {
    use super::TimestampClock;

    fn elapsed_ms(from: u64, to: u64, valid_bits: u32, period_ns: f32) -> f64 {
        let clock = TimestampClock {
            valid_bits,
            period_ns,
        };
        clock.to_ms(clock.ticks_between(from, to))
    }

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
