//! The browser: the window and its event loop.

mod about;
mod actions;
mod app;
mod catalogue_panel;
mod command_line;
mod cost_panel;
mod diagram_view;
mod frame_panel;
mod help;
mod image_panel;
mod layout;
mod loading;
mod making;
mod params_panel;
mod perform;
mod source_panel;
mod stage;
mod step_details;
mod step_picture;
mod texel_view;
mod texels;
mod theme;
mod timeline;
mod timing_panel;
mod toolbar;
mod viewport;

use super::{
    cache::CacheFile,
    options::{DeviceArgs, SceneArgs, close, usage},
    output::note,
    preset::Preset,
};
use crate::{
    gpu::{Capture, Gpu, GpuOptions, Swapchain, UiPainter},
    runner::{Config, Effects},
};
use anyhow::{Context, Result};
use app::App;
use ash::vk;
use std::{
    rc::Rc,
    time::{Duration, Instant},
};
use winit::{
    application::ApplicationHandler,
    dpi::{LogicalSize, PhysicalSize},
    event::WindowEvent,
    event_loop::{ActiveEventLoop, ControlFlow, EventLoop},
    window::{Window, WindowId},
};

#[derive(clap::Args)]
pub struct Args {
    /// The demo to open in the browser
    demo: Option<String>,
    /// How frames reach the screen
    #[arg(long, value_name = "MODE", default_value = "fifo")]
    present: Present,
    #[command(flatten)]
    scene: SceneArgs,
    #[command(flatten)]
    device: DeviceArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Present {
    /// One for each refresh, in order
    Fifo,
    /// As fast as they are drawn; each refresh shows the newest
    Mailbox,
    /// As fast as they are drawn, at once, which may tear
    Immediate,
}

impl Present {
    fn mode(self) -> vk::PresentModeKHR {
        match self {
            Self::Fifo => vk::PresentModeKHR::FIFO,
            Self::Mailbox => vk::PresentModeKHR::MAILBOX,
            Self::Immediate => vk::PresentModeKHR::IMMEDIATE,
        }
    }
}

/// In the order that they must be dropped.
struct Running {
    app: App,
    painter: UiPainter,
    input: egui_winit::State,
    window: Rc<Window>,
    title: String,
    next_frame: Option<Instant>,
    /// Whether other windows hide all of this one.
    is_covered: bool,
}

impl Running {
    fn frame(&mut self) -> Result<()> {
        /// Not every system tells when a window is restored.
        const WHILE_HIDDEN: Duration = Duration::from_millis(250);
        let size = self.window.inner_size();
        let is_empty = size.width == 0 || size.height == 0;
        if is_empty || self.is_covered || self.window.is_minimized() == Some(true) {
            self.next_frame = Some(Instant::now() + WHILE_HIDDEN);
            return Ok(());
        }
        let ctx = self.input.egui_ctx().clone();
        let output = ctx.run_ui(self.input.take_egui_input(&self.window), |ui| {
            self.app.show(ui)
        });
        self.input
            .handle_platform_output(&self.window, output.platform_output);
        let due = self.app.advance();
        let scale = output.pixels_per_point;
        let stage = &self.app.stage;
        let primitives = ctx.tessellate(output.shapes, scale);
        let presented = self.painter.paint(
            primitives,
            output.textures_delta,
            scale,
            theme::BACKGROUND,
            &stage.pictures(),
        )?;

        let title = self.app.title();
        if title != self.title {
            self.window.set_title(&title);
            self.title = title;
        }
        let asked = output
            .viewport_output
            .get(&egui::ViewportId::ROOT)
            .map_or(Duration::MAX, |root| root.repaint_delay);
        let delay = match () {
            // Resized just now: look again soon, without spinning.
            () if !presented => Duration::from_millis(50),
            () => asked.min(due),
        };
        self.next_frame = Instant::now().checked_add(delay);
        Ok(())
    }
}

struct Shell<'a> {
    /// Until the window takes them.
    effects: Option<Effects>,
    args: &'a Args,
    options: GpuOptions,
    config: Config,
    running: Option<Running>,
    gpu: Option<Gpu>,
    cache: Option<CacheFile>,
    outcome: Result<()>,
}

impl Shell<'_> {
    fn open(&mut self, event_loop: &ActiveEventLoop) -> Result<Running> {
        let mut size = LogicalSize::new(1500.0, 900.0);
        if let Some(monitor) = event_loop
            .primary_monitor()
            .filter(|monitor| monitor.size().width > 0)
        {
            let screen = monitor.size().to_logical::<f64>(monitor.scale_factor());
            size = LogicalSize::new(
                screen.width.min(size.width),
                (screen.height * 0.92).min(size.height),
            );
        }
        let attributes = Window::default_attributes()
            .with_title("vkfx")
            .with_inner_size(size);
        let attributes = match self.args.scene.size {
            Some(size) => attributes.with_inner_size(PhysicalSize::new(
                size.width.min(16_384),
                size.height.min(16_384),
            )),
            None => attributes,
        };
        let window = Rc::new(
            event_loop
                .create_window(attributes)
                .context("cannot open a window")?,
        );
        let wanted = self.args.present.mode();
        let swapchain = Swapchain::new(window.clone(), &self.options, wanted)?;
        if swapchain.present_mode != wanted {
            note(&format!(
                "warning: this window has no {wanted:?} present mode, so it uses FIFO"
            ));
        }
        let gpu = self.gpu.insert(swapchain.gpu().clone());
        self.cache = CacheFile::load(gpu);
        let ctx = egui::Context::default();
        theme::install(&ctx);
        let scale = window.scale_factor() as f32;
        let largest = gpu.limits().max_image_dimension2_d as usize;
        let effects = self
            .effects
            .take()
            .context("the window was opened before")?;
        Ok(Running {
            app: App::new(effects, gpu, self.config.clone(), &self.args.scene),
            painter: UiPainter::new(swapchain)?,
            input: egui_winit::State::new(
                ctx,
                egui::ViewportId::ROOT,
                &*window,
                Some(scale),
                None,
                Some(largest),
            ),
            window,
            title: String::new(),
            next_frame: Some(Instant::now()),
            is_covered: false,
        })
    }

    fn fail(&mut self, event_loop: &ActiveEventLoop, error: anyhow::Error) {
        self.outcome = Err(error);
        if let Some(running) = &mut self.running {
            running.app.rescue_edits();
        }
        event_loop.exit();
    }
}

impl ApplicationHandler for Shell<'_> {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.running.is_none() {
            match self.open(event_loop) {
                Ok(running) => self.running = Some(running),
                Err(error) => self.fail(event_loop, error),
            }
        }
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(running) = self.running.as_mut().filter(|_| !event_loop.exiting()) else {
            return;
        };
        if let WindowEvent::Occluded(is_covered) = event {
            running.is_covered = is_covered;
        }
        if event == WindowEvent::RedrawRequested {
            match running.frame() {
                Ok(()) if running.app.has_quit => event_loop.exit(),
                Ok(()) => {}
                Err(error) => self.fail(event_loop, error),
            }
        } else if running
            .input
            .on_window_event(&running.window, &event)
            .repaint
        {
            if event == WindowEvent::CloseRequested {
                running
                    .app
                    .perform(actions::Action::Quit, running.input.egui_ctx());
                if running.app.has_quit {
                    return event_loop.exit();
                }
                // It has a question to ask.
                running.window.set_minimized(false);
            }
            running.window.request_redraw();
        }
    }

    fn about_to_wait(&mut self, event_loop: &ActiveEventLoop) {
        let Some(running) = &mut self.running else {
            return;
        };
        if running
            .next_frame
            .take_if(|due| *due <= Instant::now())
            .is_some()
        {
            running.window.request_redraw();
        }
        event_loop.set_control_flow(
            running
                .next_frame
                .map_or(ControlFlow::Wait, ControlFlow::WaitUntil),
        );
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The surface and the clipboard must go while the display is still connected.
        if let Some(running) = &self.running {
            // A demo that is still being made takes a moment to give up.
            running.window.set_visible(false);
        }
        self.running = None;
        if let Some(gpu) = self.gpu.take().filter(|_| self.outcome.is_ok()) {
            self.outcome = close(gpu, self.cache.take());
        }
    }
}

pub fn run(effects: Effects, args: &Args) -> Result<()> {
    let catalogue = &effects.catalogue;
    let preset_demo = args
        .scene
        .preset
        .as_deref()
        .map(Preset::load)
        .transpose()?
        .map(|preset| preset.demo);
    let takes_the_files = |entry: &&crate::runner::Entry| {
        args.scene
            .input_paths()
            .all(|(input, _)| entry.info.inputs.contains(&input))
    };
    let entry = match args.demo.as_ref().or(preset_demo.as_ref()) {
        Some(id) => catalogue.find(id).map_err(usage)?,
        // Someone who names a folder of effects has come to see those.
        None => (catalogue
            .entries()
            .iter()
            .filter(|entry| entry.outside.is_some()))
        .chain(catalogue.entries())
        .find(takes_the_files)
        .or(catalogue.entries().first())
        .context("there are no demos")?,
    };
    // The files are read once the window is up, so that it can show how far they have come.
    let without_files = SceneArgs {
        model: None,
        texture: None,
        env: None,
        ..args.scene.clone()
    };
    let config = without_files.config(entry, Default::default())?;
    for (_, path) in args.scene.input_paths() {
        path.metadata()
            .with_context(|| format!("cannot read {}", path.display()))?;
    }
    let mut options = args.device.options(catalogue)?;
    // For the figures in the Shaders tab.
    options.features.push(Capture::FEATURE.into());
    let event_loop = EventLoop::new().map_err(|error| {
        // winit's text starts with a place in its own source.
        let cause = error
            .to_string()
            .rsplit(": ")
            .next()
            .unwrap_or_default()
            .to_owned();
        anyhow::anyhow!(
            "cannot open a window: {cause}\nWithout a display, use `vkfx render` or `vkfx gallery`."
        )
    })?;
    let mut shell = Shell {
        effects: Some(effects),
        args,
        options,
        config,
        running: None,
        gpu: None,
        cache: None,
        outcome: Ok(()),
    };
    event_loop.run_app(&mut shell)?;
    shell.outcome
}
