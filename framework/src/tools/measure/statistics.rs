//! Summaries of frame times, and the interval of a paired comparison.

use serde::Serialize;

fn sorted(samples: &[f64]) -> Vec<f64> {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted
}

fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * sorted.len().saturating_sub(1) as f64;
    let at = |index: f64| sorted.get(index as usize).copied().unwrap_or_default();
    at(place.floor()) + (at(place.ceil()) - at(place.floor())) * place.fract()
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Summary {
    pub median: f64,
    pub min: f64,
    pub p95: f64,
    /// The interquartile range.
    pub spread: f64,
}

impl Summary {
    pub fn of(samples: &[f64]) -> Self {
        let sorted = sorted(samples);
        let at = |share| quantile(&sorted, share);
        Self {
            median: at(0.5),
            min: at(0.0),
            p95: at(0.95),
            spread: at(0.75) - at(0.25),
        }
    }
}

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
    /// Two copies of one demo can differ this much just by where their memory lies.
    const MARGIN: f64 = 1.01;

    /// Whether the interval is within ±1.5%, or within a tenth of a large difference.
    pub fn is_tight(&self) -> bool {
        (self.high / self.low).ln() / 2.0 <= (self.ratio.ln().abs() / 10.0).clamp(0.015, 0.05)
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

/// Pairs of frame times. Successive pairs must be drawn in opposite orders: A B, then B A.
#[derive(Default)]
pub struct Pairs {
    log_ratios: Vec<f64>,
}

impl Pairs {
    const BATCHES: usize = 10;
    /// Student's t for 95% with 9 degrees of freedom.
    const T: f64 = 2.262;
    /// One A B B A block for each batch.
    pub const LEAST: usize = 2 * Self::BATCHES;

    pub fn push(&mut self, a_ms: f64, b_ms: f64) {
        self.log_ratios.push((a_ms.max(1e-6) / b_ms.max(1e-6)).ln());
    }

    pub fn len(&self) -> usize {
        self.log_ratios.len()
    }

    /// By batch means: neighbouring frames share their noise, but long runs of them are nearly independent.
    pub fn ratio(&self) -> Option<Ratio> {
        // A block cancels both the advantage of going second and any steady drift.
        let blocks: Vec<f64> = self
            .log_ratios
            .chunks_exact(2)
            .map(|block| (block[0] + block[1]) / 2.0)
            .collect();
        if blocks.len() < Self::BATCHES {
            return None;
        }
        // An interruption can make one frame ten times as long. Tukey's fences bound its pull.
        let ordered = sorted(&blocks);
        let (lower, upper) = (quantile(&ordered, 0.25), quantile(&ordered, 0.75));
        let bounded =
            |block: &f64| block.clamp(lower - 1.5 * (upper - lower), upper + 1.5 * (upper - lower));
        let batch_mean = |batch: usize| {
            let run = &blocks
                [batch * blocks.len() / Self::BATCHES..(batch + 1) * blocks.len() / Self::BATCHES];
            run.iter().map(bounded).sum::<f64>() / run.len() as f64
        };
        let (means, count) = (
            (0..Self::BATCHES).map(batch_mean).collect::<Vec<_>>(),
            Self::BATCHES as f64,
        );
        let mean = means.iter().sum::<f64>() / count;
        let variance = means
            .iter()
            .map(|batch| (batch - mean).powi(2))
            .sum::<f64>()
            / (count - 1.0);
        // Bounded blocks vary less than the estimate that is made from them (Tukey and McLaughlin, 1963).
        let free = blocks
            .iter()
            .filter(|block| bounded(block) == **block)
            .count() as f64
            / blocks.len() as f64;
        let reach = Self::T * (variance / count).sqrt() / free;
        let (low, high) = ((mean - reach).exp(), (mean + reach).exp());
        let verdict = match () {
            () if high < 1.0 / Ratio::MARGIN => Verdict::AFaster,
            () if low > Ratio::MARGIN => Verdict::BFaster,
            () => Verdict::NoDifference,
        };
        Some(Ratio {
            ratio: mean.exp(),
            low,
            high,
            verdict,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::demo::Random;

    #[test]
    fn a_summary_has_the_quantiles_of_its_samples() {
        let mut samples: Vec<f64> = (0..=100).map(f64::from).collect();
        Random::new(1).shuffle(&mut samples);
        assert_eq!(
            Summary::of(&samples),
            Summary {
                median: 50.0,
                min: 0.0,
                p95: 95.0,
                spread: 50.0
            }
        );
    }

    /// A hostile machine: drift, a bonus for going second, noise that lingers on each side, and spikes.
    fn trial(seed: u64, true_ratio: f64) -> Ratio {
        let (mut random, mut pairs, mut lingering) =
            (Random::new(seed), Pairs::default(), [0.0; 2]);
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
            .filter(|r| (r.low..r.high).contains(&1.25))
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
}
