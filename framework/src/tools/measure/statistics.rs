//! Summaries of frame times.

pub fn sorted(samples: &[f64]) -> Vec<f64> {
    let mut sorted = samples.to_vec();
    sorted.sort_unstable_by(f64::total_cmp);
    sorted
}

/// The value below which `share` of the samples lie, or 0 if there are none.
pub fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * sorted.len().saturating_sub(1) as f64;
    let at = |index: f64| sorted.get(index as usize).copied().unwrap_or_default();
    let below = at(place.floor());
    let above = at(place.ceil());
    below + (above - below) * place.fract()
}

pub fn median(samples: &[f64]) -> f64 {
    quantile(&sorted(samples), 0.5)
}

pub fn mean(samples: &[f64]) -> f64 {
    samples.iter().sum::<f64>() / samples.len().max(1) as f64
}

/// The step of a clock that is coarse enough to show in its samples, and otherwise 0.
///
/// The samples are asked rather than the device, since some counters advance by many periods at a
/// time.
pub fn resolution(samples: &[f64]) -> f64 {
    /// A smaller gap is only the rounding of a sum.
    const LEAST_GAP_MS: f64 = 1e-9;
    let gaps: Vec<f64> = sorted(samples)
        .windows(2)
        .map(|pair| pair[1] - pair[0])
        .filter(|&gap| gap > LEAST_GAP_MS)
        .collect();
    let values_repeat = 2 * (gaps.len() + 1) <= samples.len();
    let least = gaps.into_iter().reduce(f64::min);
    least.filter(|_| values_repeat).unwrap_or(0.0)
}

/// No frame counts for more than this many medians in a [`bounded_mean`].
pub const MOST_MEDIANS: f64 = 1.5;

/// A mean in which an interrupted frame has little pull. Unlike a median, it can see changes that
/// are smaller than the clock's `resolution`.
pub fn bounded_mean(samples: &[f64], resolution: f64) -> f64 {
    let bound = MOST_MEDIANS * median(samples) + resolution;
    let total: f64 = samples.iter().map(|sample| sample.min(bound)).sum();
    total / samples.len().max(1) as f64
}

/// The standard deviation of one sample, from the steps between neighbours, which a trend hardly
/// changes.
pub fn jitter(samples: &[f64]) -> f64 {
    /// The median step between two normal samples, in standard deviations: 0.6745 √2.
    const MEDIAN_STEP: f64 = 0.954;
    let steps: Vec<f64> = samples
        .windows(2)
        .map(|pair| (pair[1] - pair[0]).abs())
        .collect();
    median(&steps) / MEDIAN_STEP
}

/// `items` in `count` consecutive parts of nearly equal length, each a multiple of `unit`.
pub fn split_evenly<T>(items: &[T], count: usize, unit: usize) -> impl Iterator<Item = &[T]> {
    let units = items.len() / unit;
    let start = move |part: usize| part * units / count * unit;
    (0..count).map(move |part| &items[start(part)..start(part + 1)])
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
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

    #[test]
    fn a_bounded_mean_sees_between_ticks_and_past_an_interruption() {
        let mut ticks = [20.0; 100];
        ticks[..30].fill(21.0);
        ticks[50] = 900.0;
        assert_eq!(resolution(&ticks), 1.0);
        assert_eq!(median(&ticks), 20.0);
        assert!((bounded_mean(&ticks, 1.0) - 20.41).abs() < 1e-9);
        assert_eq!(resolution(&[20.0, 21.0, 23.0]), 0.0);
    }
}
