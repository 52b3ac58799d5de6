//! Gathers scope times over many frames.

use crate::{demo::TICKS_PER_SECOND, gpu::ScopeTime, runner::Session};
use anyhow::Result;

/// One scope's times. Siblings of the same name, such as eight peels, count as one. The root is the
/// whole frame.
#[derive(Clone, Debug, Default)]
pub struct Pass {
    pub name: &'static str,
    /// For each frame; 0 where the scope did not run.
    pub samples: Vec<f64>,
    /// How often it ran in the latest frame.
    pub runs: u32,
    pub children: Vec<Pass>,
}

impl Pass {
    /// Adds a frame to this, the root, keeping the latest `most` frames.
    pub fn add_frame(&mut self, frame_ms: f64, scopes: &[ScopeTime], most: usize) {
        self.begin_frame(most);
        self.add_run(frame_ms, scopes);
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    fn begin_frame(&mut self, most: usize) {
        let surplus = (self.samples.len() + 1).saturating_sub(most);
        self.samples.drain(..surplus);
        self.samples.push(0.0);
        self.runs = 0;
        for child in &mut self.children {
            child.begin_frame(most);
        }
    }

    /// `inner` has the scopes within this run, at every depth, in the order that they began.
    fn add_run(&mut self, ms: f64, mut inner: &[ScopeTime]) {
        let latest = self.samples.len() - 1;
        self.samples[latest] += ms;
        self.runs += 1;
        while let Some((scope, rest)) = inner.split_first() {
            let deeper = rest.iter().take_while(|other| other.depth > scope.depth);
            let (within, after) = rest.split_at(deeper.count());
            self.child_or_new(scope.name)
                .add_run(scope.duration_ms, within);
            inner = after;
        }
    }

    fn child_or_new(&mut self, name: &'static str) -> &mut Self {
        let known = self.children.iter().position(|child| child.name == name);
        let index = known.unwrap_or(self.children.len());
        if known.is_none() {
            self.children.push(Self {
                name,
                samples: vec![0.0; self.samples.len()],
                ..Self::default()
            });
        }
        &mut self.children[index]
    }
}

/// The pass times of a few frames that follow `time`, after one more to warm up. For a first
/// impression only.
pub fn sample_passes(session: &mut Session, time: f64, frames: i32) -> Result<Pass> {
    let mut frame = Pass::default();
    for index in 0..=frames {
        session.render(time + f64::from(index + 1) / f64::from(TICKS_PER_SECOND))?;
        session.finish()?;
        let timings = session.timings();
        if timings.frame_ms > 0.0 {
            frame.add_frame(timings.frame_ms, &timings.scopes, frames as usize);
        }
    }
    Ok(frame)
}
