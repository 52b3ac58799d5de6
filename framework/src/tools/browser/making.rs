//! Makes demos on other threads, so that the window stays alive.

use crate::{
    gpu::{Background, Gpu},
    runner::{Config, Session},
};
use anyhow::{Result, anyhow};
use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    time::Instant,
};

/// A demo's panic is one more way for it to fail.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied());
        Err(anyhow!(
            "the demo panicked: {}",
            text.unwrap_or("no message")
        ))
    })
}

/// A session that is being made.
pub struct Making {
    pub work: Background<Session>,
    pub began: Instant,
    /// Whether it is to go on from the session that is running.
    pub continues: bool,
}

impl Making {
    pub fn start(gpu: &Gpu, config: Config, predecessor: Option<&Session>) -> Result<Self> {
        let history = predecessor.map(|session| session.history().clone());
        let make = move |gpu: &Gpu| {
            if config.inspectable || config.entry.info.simulates {
                gpu.make_copyable();
            }
            let mut session = Session::new(gpu, config)?;
            session.interactive = true;
            // Only the steps that are taken meanwhile are left for the window's thread.
            history.map_or(Ok(()), |history| session.rehearse(&history))?;
            Ok(session)
        };
        Ok(Self {
            work: gpu.in_background(|gpu| guarded(|| make(gpu)))?,
            began: Instant::now(),
            continues: predecessor.is_some(),
        })
    }
}

/// At most one session that is wanted, and those that are no longer wanted but have yet to notice.
#[derive(Default)]
pub struct Workshop {
    pub wanted: Option<Making>,
    cancelled: Vec<Making>,
}

impl Workshop {
    pub fn cancel(&mut self) {
        self.cancelled
            .extend(self.wanted.take().inspect(|making| making.work.cancel()));
    }

    pub fn take_finished(&mut self) -> Option<Making> {
        self.cancelled.retain(|making| !making.work.is_finished());
        self.wanted.take_if(|making| making.work.is_finished())
    }

    /// A held key asks for demos faster than the threads of those that it passes can give up.
    pub fn has_room(&self) -> bool {
        const MOST_CANCELLED: usize = 2;
        self.cancelled.len() <= MOST_CANCELLED
    }

    pub fn is_busy(&self) -> bool {
        self.wanted.is_some() || !self.cancelled.is_empty()
    }
}
