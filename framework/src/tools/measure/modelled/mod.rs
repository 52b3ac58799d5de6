//! The measuring logic against modelled GPUs, where the truth is known and a run takes no real
//! time.

mod device;

use super::{
    baseline::compare_times,
    duel::{self, Duel},
    feed::{Device, Feed},
    ratio::Verdict,
    results::Times,
    series::{self, Drift, Series},
    statistics::median,
    warm_up::{MOST_MS, WarmUp},
};
use crate::gpu::TimestampClock;
use device::{Model, ModelledDevice};
use rayon::prelude::*;

const UNTIL_SETTLED: WarmUp = WarmUp::UntilSettled { most_ms: MOST_MS };
const DEFAULT_BENCH: series::Plan = series::Plan {
    warm_up: UNTIL_SETTLED,
    frames: None,
};

const FAST: Model = Model {
    frame_ms: 0.02,
    clock: TimestampClock {
        valid_bits: 64,
        period_ns: 10.0,
    },
    ramp_ms: None,
    throttles_ms: None,
    simulates: false,
};
const COARSE: Model = Model {
    clock: TimestampClock {
        period_ns: 1000.0,
        ..FAST.clock
    },
    ..FAST
};
const NARROW: Model = Model {
    clock: TimestampClock {
        valid_bits: 36,
        period_ns: 83.333,
    },
    ..FAST
};
const RAMPING: Model = Model {
    ramp_ms: Some(300.0),
    ..FAST
};
const THROTTLING: Model = Model {
    throttles_ms: Some(700.0..1400.0),
    ..FAST
};
const WORST: Model = Model {
    clock: TimestampClock {
        valid_bits: 36,
        ..COARSE.clock
    },
    ramp_ms: RAMPING.ramp_ms,
    ..THROTTLING
};
const RAMPING_SIMULATION: Model = Model {
    throttles_ms: None,
    ..WORST_SIMULATING
};
const WORST_SIMULATING: Model = Model {
    simulates: true,
    ..WORST
};
const WORST_AT_1_MS: Model = Model {
    frame_ms: 1.0,
    ..WORST
};
const SLOW: Model = Model {
    frame_ms: 30.0,
    ..FAST
};

fn bench_on(model: &Model, work: f64, plan: series::Plan, seed: u64) -> (Series, ModelledDevice) {
    let mut feed = Feed::new(ModelledDevice::new(model, &[work], seed));
    let series = Series::measure(&mut feed, plan, |_| {}).unwrap();
    (series, feed.device)
}

fn compare_on(model: &Model, work: f64, time_limit_ms: f64, seed: u64) -> (Duel, ModelledDevice) {
    let mut feed = Feed::new(ModelledDevice::new(model, &[work, 1.0], seed));
    let plan = duel::Plan {
        warm_up: UNTIL_SETTLED,
        time_limit_ms,
    };
    let duel = Duel::measure(&mut feed, plan, |_| {}).unwrap();
    (duel, feed.device)
}

/// Whether each of these came out right: `compare` on equal work and on 3% more, then `--baseline`
/// on the same.
fn trial(model: &Model, number: u64) -> [bool; 4] {
    const THRESHOLD: f64 = 0.015;
    let seed = |run: u64| 5 * number + run;
    let verdict = |work, run| {
        let (duel, _) = compare_on(model, work, 15_000.0, seed(run));
        duel.ratio.verdict
    };
    let times = |work, run| {
        let (series, _) = bench_on(model, work, DEFAULT_BENCH, seed(run));
        Times::of_laps(&series.gpu.samples, series.lap)
    };
    let saved = times(1.0, 0);
    [
        verdict(1.0, 1) == Verdict::NoDifference,
        verdict(1.03, 2) == Verdict::BFaster,
        !compare_times(&saved, &times(1.0, 3), THRESHOLD).regression,
        compare_times(&saved, &times(1.03, 4), THRESHOLD).regression,
    ]
}

const TRIALS: usize = 200;

/// How many of the trials came out right.
struct Score {
    /// On equal work, and on 3% more.
    compare: [usize; 2],
    baseline: [usize; 2],
}

/// With `--nocapture`, this prints a row of the table in `docs/performance.md`.
fn score(name: &str, model: &Model) -> Score {
    let trials = (0..TRIALS as u64).into_par_iter();
    let outcomes: Vec<_> = trials.map(|number| trial(model, number)).collect();
    let right = [0, 1, 2, 3].map(|kind| outcomes.iter().filter(|right| right[kind]).count());
    println!("| {name} | {} |", right.map(|n| n.to_string()).join(" | "));
    Score {
        compare: [right[0], right[1]],
        baseline: [right[2], right[3]],
    }
}

fn is_19_in_20(right: [usize; 2]) -> bool {
    right.iter().all(|right| 20 * right >= 19 * TRIALS)
}

#[test]
fn verdicts_are_right_19_times_in_20() {
    for (name, model) in [
        ("0.02 ms frames", FAST),
        ("Timestamps in steps of 1 µs", COARSE),
        ("36 valid bits, which wrap during the run", NARROW),
        ("Clocks that ramp over 300 ms", RAMPING),
        ("A throttle in mid-run", THROTTLING),
        ("All of these", WORST),
        (
            "A simulation, with all but the throttle",
            RAMPING_SIMULATION,
        ),
    ] {
        let score = score(name, &model);
        assert!(is_19_in_20(score.compare) && is_19_in_20(score.baseline));
    }
}

/// Here a run may have a single undisturbed lap. That is too little for `--baseline` to be sure of
/// 3%, as the docs say, but pairs do not mind.
#[test]
fn compare_is_right_even_where_undisturbed_frames_are_few() {
    for (name, model) in [
        ("A simulation, with all of these", WORST_SIMULATING),
        ("1 ms frames, with all of these", WORST_AT_1_MS),
        ("30 ms frames", SLOW),
    ] {
        assert!(is_19_in_20(score(name, &model).compare));
    }
}

#[test]
fn the_warm_up_outlasts_a_ramp_or_says_that_it_did_not() {
    let ramping = |ramp_ms| Model {
        ramp_ms: Some(ramp_ms),
        ..FAST
    };
    for ramp_ms in [300.0, 1200.0] {
        let (series, _) = bench_on(&ramping(ramp_ms), 1.0, DEFAULT_BENCH, 1);
        assert!(series.warmed.settled && series.warmed.took_ms > ramp_ms);
        assert!((median(&series.gpu.samples) / 0.02 - 1.0).abs() < 0.015);
        assert!(!Drift::of(&series.gpu.samples, series.lap).matters);
    }
    let (series, _) = bench_on(&ramping(6000.0), 1.0, DEFAULT_BENCH, 1);
    let drift = Drift::of(&series.gpu.samples, series.lap);
    assert!(!series.warmed.settled && drift.matters && drift.change < 0.0);
}

#[test]
fn a_throttle_shows_as_drift() {
    let (series, _) = bench_on(&THROTTLING, 1.0, DEFAULT_BENCH, 1);
    let drift = Drift::of(&series.gpu.samples, series.lap);
    assert!(drift.matters && (drift.change - 1.0 / 3.0).abs() < 0.03);
}

#[test]
fn a_run_is_long_enough_on_a_fast_gpu_and_short_enough_on_a_slow_one() {
    for model in [FAST, WORST_AT_1_MS, WORST_SIMULATING, SLOW] {
        let (series, device) = bench_on(&model, 1.0, DEFAULT_BENCH, 1);
        assert!((1500.0..4000.0).contains(&device.now_ms()));
        assert!(series.gpu.samples.len().is_multiple_of(60));
    }
}

#[test]
fn frames_and_warmup_are_obeyed() {
    let plan = series::Plan {
        warm_up: WarmUp::Exactly { ms: 4000.0 },
        frames: Some(7),
    };
    let (series, _) = bench_on(&FAST, 1.0, plan, 1);
    assert_eq!(series.gpu.samples.len(), 7);
    assert!((4000.0..4001.0).contains(&series.warmed.took_ms));
}

#[test]
fn the_gpu_is_kept_busy_and_throughput_is_that_of_the_slower_side() {
    let throughput_of = |frame_ms| {
        let (series, device) = bench_on(&Model { frame_ms, ..FAST }, 1.0, DEFAULT_BENCH, 1);
        let idle_share = device.gpu_idle_ms / device.now_ms();
        (median(&series.throughput_ms), idle_share)
    };
    let (gpu_bound_ms, idle_share) = throughput_of(0.5);
    assert!((gpu_bound_ms / 0.5 - 1.0).abs() < 0.02 && idle_share < 0.001);
    // Recording and submitting take the model's CPU 0.04 ms.
    let (cpu_bound_ms, _) = throughput_of(0.005);
    assert!((cpu_bound_ms / 0.04 - 1.0).abs() < 0.02);
}

#[test]
fn compare_weighs_the_same_pictures_equally_however_long_it_runs() {
    for time_limit_ms in [0.0, 123.0, 15_000.0] {
        let (duel, device) = compare_on(&FAST, 1.0, time_limit_ms, 1);
        let laps = duel.gpu[0].samples.len() / 20;
        for moment in 0..60 {
            let drawn = device.measured_moments.iter().filter(|&&at| at == moment);
            assert_eq!(drawn.count(), if moment % 3 == 0 { 2 * laps } else { 0 });
        }
    }
}
