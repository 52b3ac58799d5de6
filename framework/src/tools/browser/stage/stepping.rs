//! Stops the frame at the step that the user picked.

use super::{HISTORY_FRAMES, Stage};
use crate::{
    demo::TICKS_PER_SECOND,
    gpu::Layout,
    tools::frame::{
        stepper::{Stepper, Stop},
        steps::{StepName, Stride},
    },
};
use anyhow::Result;

impl Stage {
    /// Pauses, and shows the frame just after that step.
    pub fn pick(&mut self, name: StepName) {
        self.paused = true;
        self.picked = Some(name);
    }

    pub fn picked_index(&self) -> Option<usize> {
        self.steps.find(self.picked.as_ref()?)
    }

    pub fn pick_neighbour(&mut self, stride: Stride, backwards: bool) {
        if self.steps.commands.is_empty() {
            self.early_stride = Some((stride, backwards));
        } else if let Some(index) = self.steps.neighbour(self.picked_index(), stride, backwards) {
            self.pick(self.steps.name_of(index));
        }
    }

    /// Where the frame is stopped. That lags behind the pick while the demo is made inspectable.
    pub fn stop(&self) -> Option<&Stop> {
        self.stepper.as_ref()?.stop.as_ref()
    }

    /// Runs the rest of the frame, after which the session can be used again.
    pub(super) fn leave_step(&mut self) -> Result<()> {
        let Some(stepper) = self.stepper.take() else {
            return Ok(());
        };
        self.version += 1;
        stepper.finish()
    }

    /// Draws the frame so that it can be stepped through. A simulation goes on by a step, or by as
    /// many as it takes, if the pick lies within one.
    fn hold_frame(&mut self, name: &StepName) -> Result<()> {
        for attempt in 0..=TICKS_PER_SECOND {
            if attempt > 0 {
                self.step();
            }
            self.leave_step()?;
            let Some(session) = &mut self.session else {
                break;
            };
            session.pointer = self.pointer;
            session.set_camera(self.config.camera);
            // A demo's first frame may do work that no later one does.
            if session.output().image.layout(0, 0) == Layout::UNDEFINED {
                session.render(self.time)?;
            }
            let stepper = Stepper::capture(session, self.time)?;
            let timings = session.timings();
            self.history
                .add_frame(timings.frame_ms, &timings.scopes, HISTORY_FRAMES);
            self.steps = stepper.steps.clone();
            self.stepper = Some(stepper);
            if self.steps.find(name).is_some() || !name.is_in_simulation() {
                break;
            }
        }
        self.needs_frame = false;
        Ok(())
    }

    /// Returns whether anything changed.
    pub(super) fn follow_pick(&mut self, name: &StepName) -> Result<bool> {
        if self.needs_frame || self.stepper.is_none() {
            self.hold_frame(name)?;
        }
        let index = self.steps.find(name);
        if index.is_some() && index == self.stop().map(|stop| stop.index) {
            return Ok(false);
        }
        match index.zip(self.stepper.as_mut()) {
            Some((index, stepper)) => stepper.stop_after(index)?,
            None => {
                self.picked = None;
                self.warning = Some("This frame no longer has the step that was picked".into());
            }
        }
        self.version += 1;
        Ok(true)
    }
}
