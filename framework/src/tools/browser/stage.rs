//! What the browser is running: the demo, its clock, and the rival that it is compared with.

use crate::{
    content::cached,
    demo::{TICKS_PER_SECOND, Value},
    gpu::{FrameLog, Gpu, ImageView},
    runner::{Config, Entry, Session},
    tools::measure::{passes::Pass, ratio::Pairs, statistics::Summary},
};
use anyhow::{Error, Result, anyhow};
use ash::vk;
use glam::Vec2;
use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    time::{Duration, Instant},
};

pub const HISTORY_FRAMES: usize = 120;
/// Most demos are made anew at each size, so a size must hold this long first.
const RESIZE_DELAY: Duration = Duration::from_millis(150);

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
    /// The latest frame's commands, while `wants_log`.
    pub log: FrameLog,
    pub wants_log: bool,
    /// Counts the frames drawn, so that a panel can tell when its copy is old.
    pub frames: u64,
    /// The area of the window that shows the picture, and since when.
    view: (vk::Extent2D, Instant),
    /// The most pixels that the automatic scale draws.
    pixel_budget: f32,
    rebuild_at: Option<Instant>,
    needs_frame: bool,
    clock: Instant,
}

/// A demo's panic is one more way for it to fail.
fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        Err(anyhow!(
            "the demo panicked: {}",
            text.unwrap_or("no message")
        ))
    })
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
            log: FrameLog::default(),
            wants_log: false,
            frames: 0,
            view: (vk::Extent2D::default(), now),
            pixel_budget: first_pixel_budget(gpu),
            rebuild_at: Some(now + Duration::from_millis(1)),
            needs_frame: true,
            clock: now,
        }
    }

    /// Changes demo. The user's files and shader edits stay.
    pub fn open(&mut self, entry: &Entry) {
        let Config {
            inputs,
            up,
            shaders,
            wireframe,
            inspectable,
            size,
            ..
        } = self.config.clone();
        self.config = Config {
            inputs,
            up,
            shaders,
            wireframe,
            inspectable,
            ..entry.config(size)
        };
        self.error = None;
        self.time = 0.0;
        self.pixel_budget = first_pixel_budget(&self.gpu);
        // Long enough for the window to show the choice first.
        self.rebuild_after(Duration::from_millis(30));
    }

    /// Makes the demo anew from `config`, unless this is called again within `delay`.
    pub fn rebuild_after(&mut self, delay: Duration) {
        self.rebuild_at = Some(Instant::now() + delay);
    }

    pub fn is_starting(&self) -> bool {
        self.rebuild_at.is_some() && !self.runs_the_chosen_demo()
    }

    pub fn runs_the_chosen_demo(&self) -> bool {
        self.session
            .as_ref()
            .is_some_and(|session| session.config().entry.info.id == self.config.entry.info.id)
    }

    pub fn set_value(&mut self, index: usize, value: Value) {
        self.config.values[index] = value;
        let is_live = !self.config.entry.params[index].rebuilds && self.runs_the_chosen_demo();
        let set_live = |session: &mut Session| {
            let mut values = session.config().values.clone();
            values[index] = self.config.values[index].clone();
            session.set_values(values).is_ok()
        };
        if !self
            .session
            .as_mut()
            .filter(|_| is_live)
            .is_some_and(set_live)
        {
            self.rebuild_after(Duration::from_millis(60));
        }
        self.restart_measurements();
    }

    fn restart_measurements(&mut self) {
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

    /// Pins a copy of what is running as side B, or lets it go.
    pub fn toggle_rival(&mut self) -> Result<()> {
        if let (None, Some(session)) = (self.rival.take(), &self.session) {
            let mut session = guarded(|| Session::new(&self.gpu, session.config().clone()))?;
            session.interactive = true;
            if session.config().entry.info.simulates {
                self.time = 0.0;
            }
            self.rival = Some(Rival {
                session,
                pairs: Pairs::default(),
                split: 0.5,
            });
        }
        self.restart_measurements();
        Ok(())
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
            .take_while(|output| output.image.layout(0, 0) != vk::ImageLayout::UNDEFINED)
            .collect()
    }

    fn rebuild(&mut self) {
        self.config.size = self.wanted_size();
        // Held until the new demo is made, so that what the two share is not made again.
        let _previous_content = (!self.runs_the_chosen_demo()).then(|| {
            self.session = None;
            cached::release()
        });
        match guarded(|| Session::new(&self.gpu, self.config.clone())) {
            Ok(mut session) => {
                session.interactive = true;
                self.session = Some(session);
                self.error = None;
                // Replaying minutes of a simulation would freeze the window.
                if self.config.entry.info.simulates {
                    self.time = 0.0;
                }
                self.restart_measurements();
            }
            Err(error) => self.error = Some(error),
        }
        self.clock = Instant::now();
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
            rival.session.set_camera(self.config.camera);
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
        if self.wants_log {
            self.log = session.capture(self.time)?;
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
        self.frames += 1;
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

    /// Does what is due, and draws a frame if one is needed. Returns whether to call again at once.
    pub fn advance(&mut self) -> bool {
        /// After a hitch the clock falls behind rather than make a simulation catch up.
        const LONGEST_STEP: f64 = 0.2;
        let elapsed = std::mem::replace(&mut self.clock, Instant::now())
            .elapsed()
            .as_secs_f64();
        if self
            .rebuild_at
            .take_if(|due| *due <= Instant::now())
            .is_some()
        {
            self.rebuild();
        }
        if !self.runs_the_chosen_demo() {
            return self.rebuild_at.is_some();
        }
        let size = self.wanted_size();
        if let Some(session) = self
            .session
            .as_mut()
            .filter(|_| size != self.config.size && self.view.1.elapsed() > RESIZE_DELAY)
        {
            self.config.size = size;
            if let Err(error) = guarded(|| session.resize(size)) {
                self.error = Some(error);
            }
            self.restart_measurements();
        }
        let draws = std::mem::take(&mut self.needs_frame) || !self.paused;
        if draws {
            self.time += if self.paused {
                0.0
            } else {
                elapsed.min(LONGEST_STEP)
            };
            if let Err(error) = guarded(|| self.draw()) {
                self.session = None;
                self.rival = None;
                self.error = Some(error);
            }
            self.adapt_scale();
        }
        draws || self.rebuild_at.is_some() || size != self.config.size
    }
}
