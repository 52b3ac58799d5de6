//! What the browser is running: the demo, its clock, and the rival that it is compared with.

mod remaking;
mod stepping;

use super::making::{Workshop, guarded};
use crate::{
    demo::{TICKS_PER_SECOND, Value},
    gpu::{Gpu, ImageView},
    runner::{Config, Session},
    tools::{
        frame::{
            stepper::Stepper,
            steps::{StepName, Steps, Stride},
        },
        measure::{passes::Pass, ratio::Pairs, statistics::Summary},
    },
};
use anyhow::{Error, Result};
use ash::vk;
use glam::Vec2;
use std::{
    rc::Rc,
    sync::Arc,
    time::{Duration, Instant},
};

pub const HISTORY_FRAMES: usize = 120;
/// Most demos are made anew at each size, so a size must hold this long first.
const RESIZE_DELAY: Duration = Duration::from_millis(150);
/// A list that changed with every frame could be neither read nor clicked.
const LOG_INTERVAL: Duration = Duration::from_millis(700);

/// The pinned side of a split view.
pub struct Rival {
    pub session: Session,
    pub pairs: Pairs,
    /// Where the divider is, from 0 to 1.
    pub split: f32,
}

pub struct Stage {
    pub gpu: Gpu,
    /// What the user asked for. After a failure, the session still has the last settings that worked.
    pub config: Config,
    pub session: Option<Session>,
    pub rival: Option<Rival>,
    pub error: Option<Error>,
    pub time: f64,
    pub paused: bool,
    pub pointer: Option<Vec2>,
    /// `None` picks the scale automatically.
    pub scale: Option<f32>,
    pub history: Pass,
    /// A recent frame's commands, while `wants_log`.
    pub steps: Rc<Steps>,
    pub wants_log: bool,
    logged_at: Option<Instant>,
    /// The step that the frame is to stop at.
    pub picked: Option<StepName>,
    /// A stride, and whether backwards, that was asked for before there were any steps.
    early_stride: Option<(Stride, bool)>,
    stepper: Option<Stepper>,
    /// Grows whenever the demo's images change, so that a panel can tell when its copy is old.
    pub version: u64,
    /// Whether side B follows side A's camera, or keeps the one that it was pinned with.
    pub links_cameras: bool,
    /// For the status line to take.
    pub warning: Option<String>,
    pub workshop: Workshop,
    rival_workshop: Workshop,
    /// Held until the new demo is made, so that what it shares with the last is not made again.
    previous_content: Vec<Arc<dyn Send + Sync>>,
    /// Whether the next session starts at time 0.
    restarts: bool,
    was_waiting: bool,
    /// The area of the window that shows the picture, and since when.
    view: (vk::Extent2D, Instant),
    /// The most pixels that the automatic scale draws.
    pixel_budget: f32,
    rebuild_at: Option<Instant>,
    needs_frame: bool,
    clock: Instant,
}

fn first_pixel_budget(gpu: &Gpu) -> f32 {
    if gpu.adapter().is_cpu() {
        600_000.0
    } else {
        f32::INFINITY
    }
}

impl Stage {
    pub fn new(gpu: &Gpu, config: Config) -> Self {
        let now = Instant::now();
        Self {
            gpu: gpu.clone(),
            config,
            session: None,
            rival: None,
            error: None,
            time: 0.0,
            paused: false,
            pointer: None,
            scale: None,
            history: Pass::default(),
            steps: Rc::default(),
            wants_log: false,
            logged_at: None,
            picked: None,
            early_stride: None,
            stepper: None,
            version: 0,
            links_cameras: false,
            warning: None,
            workshop: Workshop::default(),
            rival_workshop: Workshop::default(),
            previous_content: Vec::new(),
            restarts: false,
            was_waiting: false,
            view: (vk::Extent2D::default(), now),
            pixel_budget: first_pixel_budget(gpu),
            rebuild_at: Some(now),
            needs_frame: true,
            clock: now,
        }
    }

    /// Whether the picture is still that of the demo or the run before.
    pub fn is_starting(&self) -> bool {
        self.is_remaking() && (self.restarts || !self.runs_the_chosen_demo())
    }

    pub fn chosen_session(&self) -> Option<&Session> {
        let is_chosen =
            |session: &&Session| session.config().entry.info.id == self.config.entry.info.id;
        self.session.as_ref().filter(is_chosen)
    }

    pub fn runs_the_chosen_demo(&self) -> bool {
        self.chosen_session().is_some()
    }

    /// Lets go of all that belongs to the old session.
    fn set_session(&mut self, session: Option<Session>) {
        self.stepper = None;
        self.steps = Rc::default();
        self.logged_at = None;
        self.session = session;
    }

    pub fn set_value(&mut self, index: usize, value: Value) {
        self.config.values[index] = value;
        let entry = &self.config.entry;
        let rebuilds = entry.params[index].rebuilds;
        self.restarts |= rebuilds && entry.info.simulates;
        let is_live = !rebuilds
            && self
                .chosen_session()
                .is_some_and(|it| it.config().entry.is_same_version(entry));
        let set_live = |session: &mut Session| {
            let mut values = session.config().values.clone();
            values[index] = self.config.values[index].clone();
            session.set_values(values).is_ok()
        };
        let is_set = self
            .session
            .as_mut()
            .filter(|_| is_live)
            .is_some_and(set_live);
        // A session that is being made is given such values when it is ready.
        if rebuilds || !is_set && !self.is_remaking() {
            self.rebuild_after(Duration::from_millis(60));
        }
        self.restart_measurements();
    }

    pub fn restart_measurements(&mut self) {
        self.history = Pass::default();
        self.needs_frame = true;
        if let Some(rival) = &mut self.rival {
            rival.pairs = Pairs::default();
        }
    }

    pub fn request_frame(&mut self) {
        self.needs_frame = true;
    }

    /// Pauses, and goes on by one tick.
    pub fn step(&mut self) {
        let ticks = f64::from(TICKS_PER_SECOND);
        self.paused = true;
        self.time = ((self.time * ticks + 1e-3).floor() + 1.0) / ticks;
        self.needs_frame = true;
    }

    pub fn set_view_size(&mut self, size: vk::Extent2D) {
        if size != self.view.0 {
            self.view = (size, Instant::now());
        }
    }

    fn wanted_size(&self) -> vk::Extent2D {
        let view = Vec2::new(self.view.0.width as f32, self.view.0.height as f32).max(Vec2::ONE);
        let scale = self
            .scale
            .unwrap_or((self.pixel_budget / view.element_product()).sqrt().min(1.0));
        let largest = self
            .gpu
            .limits()
            .max_framebuffer_width
            .min(self.gpu.limits().max_framebuffer_height) as f32;
        let size = (view * scale.min(largest / view.max_element()))
            .round()
            .max(Vec2::ONE);
        vk::Extent2D {
            width: size.x as u32,
            height: size.y as u32,
        }
    }

    /// The outputs that have been drawn to: the demo's, then the rival's.
    pub fn pictures(&self) -> Vec<&ImageView> {
        let sessions = self.session.iter().flat_map(|session| {
            [session]
                .into_iter()
                .chain(self.rival.iter().map(|rival| &rival.session))
        });
        sessions
            .map(Session::output)
            // Stopped half-way, the output may be in any layout.
            .filter(|_| self.stop().is_none())
            .take_while(|output| output.image.layout(0, 0) != vk::ImageLayout::UNDEFINED)
            .collect()
    }

    fn draw(&mut self) -> Result<()> {
        let Some(session) = &mut self.session else {
            return Ok(());
        };
        let draw_rival = |rival: &mut Rival| {
            rival.session.pointer = self.pointer;
            if rival.session.config().size != self.config.size {
                rival.session.resize(self.config.size)?;
            }
            if self.links_cameras {
                rival.session.set_camera(self.config.camera);
            }
            rival
                .session
                .render(self.time)
                .and_then(|()| rival.session.finish())
        };
        let rival_goes_first = self
            .rival
            .as_ref()
            .is_some_and(|rival| rival.pairs.len() % 2 == 1);
        self.rival
            .iter_mut()
            .filter(|_| rival_goes_first)
            .try_for_each(draw_rival)?;
        session.pointer = self.pointer;
        session.set_camera(self.config.camera);
        let is_log_due = self.paused || self.logged_at.is_none_or(|at| at.elapsed() > LOG_INTERVAL);
        if self.wants_log && is_log_due {
            self.steps = Steps::of(session.capture(self.time)?).into();
            self.logged_at = Some(Instant::now());
        } else {
            session.render(self.time)?;
        }
        // While paused no later frame brings this one's times; in a comparison, neither may overlap the other.
        if self.paused || self.rival.is_some() {
            session.finish()?;
        }
        self.rival
            .iter_mut()
            .filter(|_| !rival_goes_first)
            .try_for_each(draw_rival)?;

        let timings = session.timings();
        if !timings.scopes.is_empty() {
            self.history
                .add_frame(timings.frame_ms, &timings.scopes, HISTORY_FRAMES);
            if let Some(rival) = &mut self.rival {
                rival
                    .pairs
                    .push(timings.frame_ms, rival.session.timings().frame_ms);
            }
        }
        self.version += 1;
        Ok(())
    }

    /// Draws fewer pixels if the demo turns out too slow to handle.
    fn adapt_scale(&mut self) {
        const SLOW_MS: f64 = 90.0;
        const AIM_MS: f64 = 55.0;
        let median = Summary::of(&self.history.samples).median;
        if self.scale.is_none()
            && self.rival.is_none()
            && self.history.samples.len() == 8
            && median > SLOW_MS
        {
            let pixels = self.config.size.width as f32 * self.config.size.height as f32;
            self.pixel_budget = (pixels * (AIM_MS / median) as f32).max(130_000.0);
        }
    }

    /// Starts the sessions that are due, and takes over those that are ready.
    fn follow_workshops(&mut self) {
        // First, while side A is still what was pinned.
        if let Some(making) = self.rival_workshop.take_finished()
            && let Err(error) = self.adopt_rival(making)
        {
            self.warning = Some(format!("Cannot pin side B: {error:#}"));
        }
        let is_due = self
            .rebuild_at
            .take_if(|due| *due <= Instant::now() && self.workshop.has_room())
            .is_some();
        let mut outcome = if is_due { self.start_making() } else { Ok(()) };
        if self.rival_workshop.wanted.is_none()
            && let Some(making) = self.workshop.take_finished()
        {
            outcome = self.adopt(making);
        }
        if let Err(error) = outcome {
            if !self.runs_the_chosen_demo() {
                self.set_session(None);
            }
            super::note(&format!("error: {error:#}"));
            self.error = Some(error);
            self.needs_frame = true;
        }
    }

    fn follow_size(&mut self) -> Result<()> {
        let size = self.wanted_size();
        if size == self.config.size || self.view.1.elapsed() < RESIZE_DELAY || self.is_remaking() {
            return Ok(());
        }
        // Most demos are made anew at each size anyway. A simulation replaces only its pictures.
        if !self.config.entry.info.simulates && self.error.is_none() {
            self.rebuild_after(Duration::ZERO);
            return Ok(());
        }
        self.leave_step()?;
        self.config.size = size;
        self.restart_measurements();
        self.session
            .as_mut()
            .map_or(Ok(()), |session| guarded(|| session.resize(size)))
    }

    /// Returns whether there is a new picture.
    fn draw_if_due(&mut self, elapsed: f64) -> Result<bool> {
        let is_inspectable = self
            .session
            .as_ref()
            .is_some_and(|it| it.config().inspectable);
        if let Some(name) = self.picked.clone().filter(|_| is_inspectable) {
            return self.follow_pick(&name);
        }
        self.needs_frame |= self.stepper.is_some();
        self.leave_step()?;
        // The list that was picked from stays until the demo is inspectable.
        if self.picked.is_some() || !std::mem::take(&mut self.needs_frame) && self.paused {
            return Ok(false);
        }
        self.time += if self.paused { 0.0 } else { elapsed };
        self.draw()?;
        self.adapt_scale();
        if let Some((stride, backwards)) = self.early_stride.take().filter(|_| self.wants_log) {
            self.pick_neighbour(stride, backwards);
        }
        Ok(true)
    }

    /// Does what is due, and draws a frame if one is needed. Returns when to call again.
    pub fn advance(&mut self) -> Duration {
        /// After a hitch the clock falls behind rather than make a simulation catch up.
        const LONGEST_STEP: f64 = 0.2;
        /// Seldom enough to leave the processor to the thread that is waited for.
        const WHILE_WAITING: Duration = Duration::from_millis(40);
        let elapsed = std::mem::replace(&mut self.clock, Instant::now()).elapsed();
        self.follow_workshops();
        let mut is_waiting =
            self.rebuild_at.is_some() || self.workshop.is_busy() || self.rival_workshop.is_busy();
        if self.runs_the_chosen_demo() {
            is_waiting |= self.wanted_size() != self.config.size;
            if let Err(error) = self.follow_size() {
                self.error = Some(error);
            }
            match guarded(|| self.draw_if_due(elapsed.as_secs_f64().min(LONGEST_STEP))) {
                Ok(false) => {}
                Ok(true) => return Duration::ZERO,
                Err(error) => {
                    self.set_session(None);
                    (self.rival, self.picked, self.error) = (None, None, Some(error));
                    return Duration::ZERO;
                }
            }
        }
        // Once more after a wait, so that the window shows how it ended.
        if std::mem::replace(&mut self.was_waiting, is_waiting) || is_waiting {
            WHILE_WAITING
        } else {
            Duration::MAX
        }
    }
}
