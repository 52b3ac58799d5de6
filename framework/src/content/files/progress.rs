//! How far a load has come, for another thread to show.

use std::sync::{Mutex, PoisonError};

#[derive(Default)]
pub(crate) struct Progress(Mutex<(&'static str, f32)>);

impl Progress {
    /// `share` runs from 0 to 1 over the whole load.
    pub fn report(&self, stage: &'static str, share: f32) {
        let mut state = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        *state = (stage, share.max(state.1));
    }

    pub fn get(&self) -> (&'static str, f32) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
