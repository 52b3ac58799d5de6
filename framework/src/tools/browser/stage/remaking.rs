//! Replaces the running demo, or pins a copy of it, once another thread has made the new one.

use super::{Rival, Stage, first_pixel_budget};
use crate::{
    content::cached,
    runner::{Config, Entry, Session},
    tools::{
        browser::making::{Making, guarded},
        export,
        measure::ratio::Pairs,
    },
};
use anyhow::{Context, Result};
use std::{
    path::Path,
    time::{Duration, Instant},
};

impl Stage {
    /// The entry's defaults, with the user's files and shader edits.
    fn config_for(&self, entry: &Entry) -> Config {
        let old = self.config.clone();
        Config {
            inputs: old.inputs,
            up: old.up,
            shaders: old.shaders.over(entry.files),
            wireframe: old.wireframe,
            inspectable: old.inspectable,
            ..entry.config(old.size)
        }
    }

    /// Changes demo. The user's files and shader edits stay.
    pub fn open(&mut self, entry: &Entry) {
        self.config = self.config_for(entry);
        self.error = None;
        self.picked = None;
        self.pixel_budget = first_pixel_budget(&self.gpu);
        self.restart();
    }

    /// Takes a new version of the same outside effect. Values that it still accepts stay.
    pub fn update_entry(&mut self, entry: &Entry) {
        let mut config = self.config_for(entry);
        config.camera = self.config.camera;
        for change in self.config.changes() {
            // Otherwise the new default stands.
            let _ = config.set(&change);
        }
        self.config = config;
        self.rebuild_after(Duration::ZERO);
    }

    /// Makes the demo anew, at time 0.
    pub fn restart(&mut self) {
        self.restarts = true;
        self.rebuild_after(Duration::ZERO);
    }

    /// Makes the demo anew from `config`, unless this is called again within `delay`. A simulation
    /// goes on where it was.
    pub fn rebuild_after(&mut self, delay: Duration) {
        self.workshop.cancel();
        self.rebuild_at = Some(Instant::now() + delay);
    }

    pub fn is_remaking(&self) -> bool {
        self.rebuild_at.is_some() || self.workshop.wanted.is_some()
    }

    pub(super) fn start_making(&mut self) -> Result<()> {
        self.config.size = self.wanted_size();
        if !self.runs_the_chosen_demo() {
            self.previous_content.extend(cached::release());
        }
        let predecessor = self.chosen_session().filter(|_| !self.restarts);
        self.workshop.wanted = Some(Making::start(&self.gpu, self.config.clone(), predecessor)?);
        Ok(())
    }

    pub(super) fn adopt(&mut self, making: Making) -> Result<()> {
        self.previous_content.clear();
        self.leave_step()?;
        let mut session = making.work.finish()?;
        match self.session.as_ref().filter(|_| making.continues) {
            Some(old) => {
                if let Err(error) = guarded(|| session.continue_from(old)) {
                    self.warning = Some(format!("The simulation starts again: {error:#}"));
                    self.restart();
                    return Ok(());
                }
            }
            None if making.continues => {
                self.restart();
                return Ok(());
            }
            None if self.restarts || self.config.entry.info.simulates => self.time = 0.0,
            None => {}
        }
        // Those that need no rebuild may have changed meanwhile.
        guarded(|| session.set_values(self.config.values.clone()))?;
        self.set_session(Some(session));
        (self.error, self.restarts) = (None, false);
        self.restart_measurements();
        Ok(())
    }

    pub fn is_comparing(&self) -> bool {
        self.rival.is_some() || self.rival_workshop.wanted.is_some()
    }

    /// Pins a copy of what is running as side B, or lets it go.
    pub fn toggle_rival(&mut self) -> Result<()> {
        if self.is_comparing() {
            self.rival = None;
            self.rival_workshop.cancel();
        } else {
            let session = self.session.as_ref().context("there is nothing to pin")?;
            let making = Making::start(&self.gpu, session.config().clone(), Some(session))?;
            self.rival_workshop.wanted = Some(making);
        }
        self.restart_measurements();
        Ok(())
    }

    pub(super) fn adopt_rival(&mut self, making: Making) -> Result<()> {
        let mut session = making.work.finish()?;
        self.leave_step()?;
        let pinned = self.session.as_ref().context("there is nothing to pin")?;
        guarded(|| session.continue_from(pinned))?;
        self.rival = Some(Rival {
            session,
            pairs: Pairs::default(),
            split: 0.5,
        });
        self.restart_measurements();
        Ok(())
    }

    /// Exports the frame that is on screen, with its simulation as it stands.
    pub fn export(&mut self, path: &Path) -> Result<()> {
        self.leave_step()?;
        let shown = self
            .session
            .as_ref()
            .context("there is no frame to export")?;
        let config = Config {
            inspectable: true,
            ..shown.config().clone()
        };
        guarded(|| {
            let mut copy = Session::new(shown.gpu(), config)?;
            copy.continue_from(shown)?;
            export::write_session(copy, self.time, path)
        })
    }
}
