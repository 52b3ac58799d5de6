//! Holds one frame, and leaves the demo's images as they were just after any step of it.
//!
//! It keeps a copy of all that the frame can change. To reach a step it puts that back, and runs
//! the frame's log up to there.

use super::{
    steps::{Steps, is_work},
    touches::{self, Subject},
};
use crate::{
    gpu::{Bound, Checkpoint, Gpu, Image, Pixels, Subresource, aspects_of, log::Command},
    runner::Session,
};
use anyhow::Result;
use ash::vk;
use std::rc::Rc;

/// One slice of an image that a step draws to.
#[derive(Clone, PartialEq)]
pub struct Target {
    pub image: Image,
    pub slice: Subresource,
}

impl Target {
    pub fn label(&self) -> String {
        let aspect = if self.slice.stencil { " (stencil)" } else { "" };
        format!("{}{aspect}", self.image.name)
    }
}

/// The frame, stopped just after a step.
pub struct Stop {
    pub index: usize,
    pub bound: Bound,
    /// The most telling first. Empty if the step writes only buffers.
    pub targets: Vec<Target>,
    /// For a draw, the pixels that it covers.
    pub coverage: Option<Result<Pixels>>,
}

pub struct Stepper {
    gpu: Gpu,
    before: Checkpoint,
    pub steps: Rc<Steps>,
    pub stop: Option<Stop>,
    is_at_end: bool,
}

/// What the last work or render pass up to `end` wrote to.
fn targets(steps: &Steps, end: usize) -> Vec<Target> {
    let writes =
        |command: &Command| is_work(command) || matches!(command, Command::BeginRenderPass(..));
    let Some(last) = steps.commands[..=end].iter().rposition(writes) else {
        return Vec::new();
    };
    let bound = Bound::after(&steps.commands[..=last]);
    let mut written = touches::of(&steps.commands[last], &bound);
    written.retain(|touch| touch.writes);
    let mut targets = Vec::new();
    for touch in touches::attachments(&bound).into_iter().chain(written) {
        let Subject::Image(image) = touch.subject else {
            continue;
        };
        let both = vk::ImageAspectFlags::DEPTH | vk::ImageAspectFlags::STENCIL;
        let aspects = if aspects_of(image.desc.format) == both {
            &[false, true][..]
        } else {
            &[false]
        };
        for &stencil in aspects {
            let target = Target {
                image: image.clone(),
                slice: Subresource {
                    stencil,
                    ..touch.slice
                },
            };
            if !targets.contains(&target) {
                targets.push(target);
            }
        }
    }
    targets
}

impl Stepper {
    /// Draws the frame at `time`. The session must be inspectable and copyable, and at most a few
    /// steps of its simulation may be due.
    pub fn capture(session: &mut Session, time: f64) -> Result<Self> {
        let gpu = session.gpu().clone();
        session.catch_up(time, 1)?;
        let before = Checkpoint::take(&gpu, session.images(), session.buffers())?;
        let steps = Steps::of(session.capture(time)?).into();
        session.finish()?;
        Ok(Self {
            gpu,
            before,
            steps,
            stop: None,
            is_at_end: true,
        })
    }

    fn run(&mut self, count: usize) -> Result<()> {
        self.stop = None;
        self.is_at_end = count == self.steps.commands.len();
        self.before.restore(&self.gpu)?;
        self.gpu.replay(&self.steps.commands[..count])
    }

    /// A scope or a render pass is run to its end.
    pub fn stop_after(&mut self, index: usize) -> Result<()> {
        let end = self.steps.end_of(index);
        self.run(end + 1)?;
        let command = &self.steps.commands[index];
        let bound = Bound::after(&self.steps.commands[..=index]);
        // Drawing it once more repeats whatever its vertex shader stores.
        self.is_at_end &= !command.is_draw();
        self.stop = Some(Stop {
            index,
            targets: targets(&self.steps, end),
            coverage: command
                .is_draw()
                .then(|| self.gpu.coverage(&bound, command)),
            bound,
        });
        Ok(())
    }

    /// Leaves everything as the whole frame did, so that the session can go on.
    pub fn finish(mut self) -> Result<()> {
        if self.is_at_end {
            return Ok(());
        }
        self.run(self.steps.commands.len())
    }
}
