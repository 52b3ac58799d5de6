//! The ratio of two demos' times, and its interval, from frames that were drawn in pairs.

use super::statistics::{mean, median, quantile, resolution, sorted, split_evenly};
use serde::Serialize;

/// The interval comes from the means of this many consecutive batches.
const BATCHES: usize = 10;
/// Student's t for 95% with 9 degrees of freedom.
const STUDENT_T: f64 = 2.262;
/// Two copies of one demo can differ this much just by where their memory lies.
const MARGIN: f64 = 1.01;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    AFaster,
    BFaster,
    NoDifference,
}

/// A's time over B's, with its 95% interval.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Ratio {
    pub ratio: f64,
    pub low: f64,
    pub high: f64,
    pub verdict: Verdict,
}

impl Ratio {
    /// From the times of pairs that were drawn in alternating order: A B, then B A. There is none
    /// if the pairs are too few, or if a side took no time.
    ///
    /// It goes by batch means: neighbouring frames share their noise, but long runs of them are
    /// nearly independent.
    pub fn of(a_ms: &[f64], b_ms: &[f64]) -> Option<Self> {
        let blocks = log_ratios_of_blocks(a_ms, b_ms);
        if blocks.len() < BATCHES {
            return None;
        }
        let bounded = within_fences(&blocks);
        let batches: Vec<f64> = split_evenly(&bounded, BATCHES, 1).map(mean).collect();
        let centre = mean(&batches);
        let squares: f64 = batches.iter().map(|batch| (batch - centre).powi(2)).sum();
        let standard_error = (squares / (BATCHES * (BATCHES - 1)) as f64).sqrt();

        // Bounded blocks vary less than the estimate that is made from them (Tukey and McLaughlin,
        // 1963).
        let untouched = blocks.iter().zip(&bounded).filter(|(a, b)| a == b).count();
        let reach = STUDENT_T * standard_error * blocks.len() as f64 / untouched as f64;
        let low = (centre - reach).exp();
        let high = (centre + reach).exp();
        let verdict = if high < 1.0 / MARGIN {
            Verdict::AFaster
        } else if low > MARGIN {
            Verdict::BFaster
        } else {
            Verdict::NoDifference
        };
        Some(Self {
            ratio: centre.exp(),
            low,
            high,
            verdict,
        })
    }

    /// Whether the interval is within ±1%, or within a tenth of a large difference. Any wider, and
    /// a difference of 3% would too often fail to clear the margin.
    pub fn is_tight(&self) -> bool {
        let reach = (self.high / self.low).ln() / 2.0;
        reach <= (self.ratio.ln().abs() / 10.0).clamp(0.01, 0.05)
    }

    pub fn sentence(&self) -> String {
        match self.verdict {
            Verdict::AFaster => format!("A is {:.2}× as fast as B", self.ratio.recip()),
            Verdict::BFaster => format!("B is {:.2}× as fast as A", self.ratio),
            Verdict::NoDifference if self.is_tight() => "no difference".into(),
            Verdict::NoDifference => "no difference that stands out from the noise".into(),
        }
    }
}

/// A block is A B B A, which cancels both the advantage of going second and any steady drift. On a
/// coarse clock it is several of those, so that one tick is a small part of it.
fn log_ratios_of_blocks(a_ms: &[f64], b_ms: &[f64]) -> Vec<f64> {
    const LEAST_TICKS: f64 = 100.0;
    let pairs_needed = |times: &[f64]| {
        let tick = resolution(times);
        let typical = median(times).max(tick).max(f64::MIN_POSITIVE);
        (LEAST_TICKS * tick / typical).ceil() as usize
    };
    let wanted = pairs_needed(a_ms).max(pairs_needed(b_ms));
    let affordable = a_ms.len() / BATCHES;
    let pairs = (wanted.div_ceil(2).min(affordable / 2)).max(1) * 2;
    a_ms.chunks_exact(pairs)
        .zip(b_ms.chunks_exact(pairs))
        .map(|(a, b)| (mean(a) / mean(b)).ln())
        .filter(|log_ratio| log_ratio.is_finite())
        .collect()
}

/// An interruption can make one frame ten times as long. Tukey's fences bound its pull.
fn within_fences(blocks: &[f64]) -> Vec<f64> {
    let ordered = sorted(blocks);
    let lower = quantile(&ordered, 0.25);
    let upper = quantile(&ordered, 0.75);
    let reach = 1.5 * (upper - lower);
    let bound = |block: &f64| block.clamp(lower - reach, upper + reach);
    blocks.iter().map(bound).collect()
}

/// Pairs of frame times, as they come. Successive pairs must be drawn in opposite orders.
#[derive(Default)]
pub struct Pairs {
    a_ms: Vec<f64>,
    b_ms: Vec<f64>,
}

impl Pairs {
    pub fn push(&mut self, a_ms: f64, b_ms: f64) {
        self.a_ms.push(a_ms);
        self.b_ms.push(b_ms);
    }

    pub fn len(&self) -> usize {
        self.a_ms.len()
    }

    pub fn ratio(&self) -> Option<Ratio> {
        Ratio::of(&self.a_ms, &self.b_ms)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::demo::Random;

    /// A hostile machine: drift, a bonus for going second, noise that lingers on each side, and
    /// spikes.
    fn trial(seed: u64, true_ratio: f64) -> Ratio {
        let mut random = Random::new(seed);
        let mut pairs = Pairs::default();
        let mut lingering = [0.0; 2];
        for pair in 0..600 {
            let [a, b] = [0, 1].map(|side| {
                lingering[side] = 0.85 * lingering[side] + f64::from(random.range(-0.04..0.04));
                let spike = if random.unit() < 0.02 { 6.0 } else { 1.0 };
                let second = if (pair + side) % 2 == 1 { 0.9 } else { 1.0 };
                (10.0 + pair as f64 / 100.0) * lingering[side].exp() * spike * second
            });
            pairs.push(a * true_ratio, b);
        }
        pairs.ratio().unwrap()
    }

    #[test]
    fn the_interval_covers_the_truth_despite_correlated_frames() {
        let covered = (0..1000)
            .map(|seed| trial(seed, 1.25))
            .filter(|found| (found.low..found.high).contains(&1.25))
            .count();
        assert!((925..=975).contains(&covered), "{covered} of 1000");
    }

    #[test]
    fn equal_work_is_no_difference_and_a_tenth_more_is_found() {
        let count = |ratio, verdict| {
            (0..200)
                .filter(|&seed| trial(seed, ratio).verdict == verdict)
                .count()
        };
        assert!(count(1.0, Verdict::NoDifference) >= 190);
        assert!(count(1.1, Verdict::BFaster) >= 190);
        assert!(count(1.0 / 1.1, Verdict::AFaster) >= 190);
    }

    #[test]
    fn a_side_that_takes_no_time_has_no_ratio() {
        assert!(Ratio::of(&[0.0; 40], &[0.0; 40]).is_none());
        assert!(Ratio::of(&[1.0; 40], &[0.0; 40]).is_none());
    }
}
