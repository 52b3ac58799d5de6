//! The frames of `compare`: two demos in turn, through the same pictures lap after lap.

use super::{
    feed::{Device, Feed, Finished, Moment},
    passes::Pass,
    ratio::Ratio,
    series::DEFAULT_LAP,
    warm_up::{WarmUp, Warmed, warm_up},
};
use anyhow::{Context, Result};

/// A short run can be tight by luck, and would see only a moment of the machine's moods.
const LEAST_PAIRS: usize = 60;
const LEAST_MS: f64 = 1000.0;
/// The interval is worked out again once the pairs have grown by this factor, since the GPU idles
/// meanwhile.
const CHECK_GROWTH: f64 = 1.2;

#[derive(Clone, Copy)]
pub struct Plan {
    pub warm_up: WarmUp,
    /// No lap begins after this.
    pub time_limit_ms: f64,
}

pub struct Duel {
    pub warmed: Warmed,
    /// How many pictures a lap has.
    pub lap: usize,
    /// A's times and B's.
    pub gpu: [Pass; 2],
    pub ratio: Ratio,
}

impl Duel {
    /// `progress` is told now and then what share of the time limit is spent.
    pub fn measure(
        feed: &mut Feed<impl Device>,
        plan: Plan,
        progress: impl Fn(f64),
    ) -> Result<Self> {
        // Only whole laps count, so they are kept short for slow devices. A simulation cannot skip
        // moments.
        let stride = if feed.device.simulates() { 1 } else { 3 };
        let moments: Vec<Moment> = (0..DEFAULT_LAP).step_by(stride).collect();
        let warmed = warm_up(feed, plan.warm_up)?;
        let began_ms = feed.device.now_ms();
        let mut gpu = [Pass::default(), Pass::default()];
        let mut pairs = 0;
        let mut next_check = LEAST_PAIRS;
        loop {
            for &moment in &moments {
                let order = if pairs % 2 == 0 { [0, 1] } else { [1, 0] };
                for side in order {
                    add(&mut gpu, feed.draw(side, moment)?);
                }
                pairs += 1;
            }
            let took_ms = feed.device.now_ms() - began_ms;
            if took_ms >= plan.time_limit_ms {
                break;
            }
            progress(took_ms / plan.time_limit_ms);
            if took_ms >= LEAST_MS && pairs >= next_check {
                next_check = (pairs as f64 * CHECK_GROWTH) as usize;
                // Stopping looks at the interval's width, never at the verdict.
                if ratio_of(&gpu).is_some_and(|ratio| ratio.is_tight()) {
                    break;
                }
            }
            if feed.device.simulates() {
                add(&mut gpu, feed.run_out(DEFAULT_LAP)?);
                // The clocks may have fallen meanwhile, but they have for both sides alike.
                warm_up(feed, WarmUp::Exactly { ms: 0.0 })?;
            }
        }
        add(&mut gpu, feed.run_out(DEFAULT_LAP)?);
        let ratio = ratio_of(&gpu).context(
            "the frames are too short for this device's timestamps; try a larger --size",
        )?;
        Ok(Self {
            warmed,
            lap: moments.len(),
            gpu,
            ratio,
        })
    }
}

fn ratio_of([a, b]: &[Pass; 2]) -> Option<Ratio> {
    Ratio::of(&a.samples, &b.samples)
}

fn add(gpu: &mut [Pass; 2], frames: impl IntoIterator<Item = Finished>) {
    for frame in frames.into_iter().filter(|frame| frame.moment >= 0) {
        gpu[frame.side].add_frame(frame.times.gpu_ms, &frame.times.scopes, usize::MAX);
    }
}
