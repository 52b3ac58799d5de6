//! One running demo.

mod history;

use super::{Config, Picture, catalogue::Running};
use crate::{
    content::color::to_srgb,
    demo::{
        Camera, Frame, Info, Input, Setup, Stroke, TICKS_PER_SECOND, UniformRing, Value, View,
        unknown,
    },
    gpu::{
        Buffer, Commands, CompiledPipeline, CpuSpan, FRAMES_IN_FLIGHT, FrameLog, Gpu, Image,
        ImageDesc, ImageView, Layout, Objects, Pixels, Profiling, Subresource, Timings,
    },
};
use anyhow::{Context, Result, ensure};
use ash::vk;
use glam::Vec2;
use history::{History, Written};
use std::{cell::RefCell, collections::BTreeMap, time::Instant};

/// A longer run of simulation steps goes in submissions of its own, ahead of the frame.
const MOST_TICKS_PER_SUBMIT: u64 = 16;

/// What the runner creates for a demo, and what it notes of the demo's own objects.
struct Resources {
    output: ImageView,
    uniforms: UniformRing,
    objects: Objects,
    shaders: RefCell<BTreeMap<String, Option<String>>>,
}

impl Resources {
    fn create_output(gpu: &Gpu, config: &Config) -> Result<ImageView> {
        use vk::ImageUsageFlags as Usage;
        let usage =
            Usage::COLOR_ATTACHMENT | Usage::SAMPLED | Usage::TRANSFER_SRC | Usage::TRANSFER_DST;
        gpu.create_image("output", ImageDesc::new(config.format, config.size, usage))?
            .view()
    }

    fn set_up<T>(
        &mut self,
        gpu: &Gpu,
        config: &Config,
        work: impl FnOnce(&Setup) -> Result<T>,
    ) -> Result<T> {
        let setup = Setup {
            gpu,
            size: config.size,
            output: &self.output,
            uniforms: &self.uniforms.buffer,
            inputs: &config.inputs,
            library: &config.shaders,
            folder: &config.entry.folder(),
            used: &self.shaders,
        };
        gpu.collect(
            &mut self.objects,
            config.wireframe,
            config.inspectable,
            || work(&setup),
        )
    }
}

/// What the CPU did for one frame.
#[derive(Clone, Copy)]
pub(crate) struct CpuTimes {
    /// With any stall that the demo makes.
    pub recording: CpuSpan,
    pub submitting: CpuSpan,
    /// For the frame's fence and then its queries, which on lavapipe wait for later frames too.
    /// Empty while the frame is in flight.
    pub waiting: CpuSpan,
}

/// Most demos draw only a model's triangles. They need some, and their user is told of the rest.
fn check_points_and_lines(setup: &Setup, info: &Info) -> Result<()> {
    let draws_only_triangles = info.inputs.contains(&Input::Model) && !info.points_and_lines;
    if let Some(model) = setup.inputs.model.as_ref().filter(|_| draws_only_triangles)
        && model.point_and_line_instances().next().is_some()
    {
        ensure!(
            model.has_triangles(),
            "the model has no triangles, only points or lines; scene-viewer draws those"
        );
        setup.note("the model's points and lines are left out; scene-viewer draws those");
    }
    Ok(())
}

/// A demo, the image that it draws to, and its frames in flight. It needs no window.
pub struct Session {
    gpu: Gpu,
    config: Config,
    demo: Box<dyn Running>,
    resources: Resources,
    commands: Vec<Commands>,
    /// The frame in each slot; none where the slot is free, or holds only simulation steps.
    in_flight: [Option<CpuTimes>; FRAMES_IN_FLIGHT],
    slot: usize,
    tick: u64,
    timings: Timings,
    reports: RefCell<Vec<(&'static str, f64)>>,
    /// The value of [`Frame::pointer`].
    pub pointer: Option<Vec2>,
    /// The value of [`Frame::interactive`].
    pub interactive: bool,
    pub(crate) profiling: Profiling,
    stroke: Option<Stroke>,
    history: History,
    written: Written,
    pub(crate) rehearsal: Rehearsal,
}

/// How export asks a demo what it would record.
#[derive(Clone, Copy, Default)]
pub(crate) struct Rehearsal {
    /// Commands are recorded, and never submitted.
    pub is_dry: bool,
    /// Takes the place of the camera's matrices.
    pub view: Option<View>,
}

impl Session {
    /// Creates the demo.
    pub fn new(gpu: &Gpu, config: Config) -> Result<Self> {
        let (demo, resources) = Self::build(gpu, &config)?;
        Ok(Self {
            gpu: gpu.clone(),
            config,
            demo,
            resources,
            commands: (0..FRAMES_IN_FLIGHT)
                .map(|_| gpu.create_frame_commands("frame"))
                .collect::<Result<_>>()?,
            in_flight: [None; FRAMES_IN_FLIGHT],
            slot: 0,
            tick: 0,
            timings: Timings::default(),
            reports: RefCell::default(),
            pointer: None,
            interactive: false,
            profiling: Profiling::default(),
            stroke: None,
            history: History::default(),
            written: Written::default(),
            rehearsal: Rehearsal::default(),
        })
    }

    fn build(gpu: &Gpu, config: &Config) -> Result<(Box<dyn Running>, Resources)> {
        let mut resources = Resources {
            output: Resources::create_output(gpu, config)?,
            uniforms: UniformRing::new(gpu)?,
            objects: Objects::default(),
            shaders: RefCell::default(),
        };
        resources.objects.start_zeroed = config.zeroes_buffers;
        let demo = resources.set_up(gpu, config, |setup| {
            check_points_and_lines(setup, &config.entry.info)?;
            (config.entry.create)(&config.entry, setup, &config.values)
        });
        Ok((
            demo.with_context(|| format!("{} could not start", config.entry.info.id))?,
            resources,
        ))
    }

    /// Makes the demo anew with other settings. If that fails, it goes on as it was.
    pub(crate) fn rebuild(&mut self, config: Config) -> Result<()> {
        (self.demo, self.resources) = Self::build(&self.gpu, &config)?;
        (self.config, self.tick) = (config, 0);
        self.history = History::default();
        self.reports.get_mut().clear();
        Ok(())
    }

    /// The current settings.
    pub fn config(&self) -> &Config {
        &self.config
    }

    pub(crate) fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    /// Changes a parameter, given as `NAME=VALUE`.
    pub fn set(&mut self, setting: &str) -> Result<()> {
        let mut config = self.config.clone();
        config.set(setting)?;
        self.set_values(config.values)
    }

    pub(crate) fn set_values(&mut self, values: Vec<Value>) -> Result<()> {
        if self
            .config
            .params()
            .zip(&values)
            .any(|((param, old), new)| param.rebuilds && old != new)
        {
            return self.rebuild(Config {
                values,
                ..self.config.clone()
            });
        }
        self.demo.set_params(&values);
        self.config.values = values;
        Ok(())
    }

    /// Moves the camera.
    pub fn set_camera(&mut self, camera: Camera) {
        self.config.camera = camera;
    }

    /// The camera's matrices, as the demo gets them.
    pub fn view(&self) -> View {
        self.config.camera.view(self.config.size)
    }

    /// Changes the picture's size. A simulation keeps its state.
    pub fn resize(&mut self, size: vk::Extent2D) -> Result<()> {
        let config = Config {
            size,
            ..self.config.clone()
        };
        let old = std::mem::replace(
            &mut self.resources.output,
            Resources::create_output(&self.gpu, &config)?,
        );
        let resized = self
            .resources
            .set_up(&self.gpu, &config, |setup| self.demo.resize(setup));
        match resized {
            Ok(()) => self.config = config,
            Err(_) => self.resources.output = old,
        }
        resized
    }

    /// Records and submits the frame at `time` seconds, without waiting for it.
    ///
    /// A simulation first catches up; to go back, it starts again from 0.
    pub fn render(&mut self, time: f64) -> Result<()> {
        self.run_frame(time, false).map(drop)
    }

    /// [`Self::render`], returning the log of the frame's commands.
    pub fn capture(&mut self, time: f64) -> Result<FrameLog> {
        self.run_frame(time, true)
    }

    fn tick_at(time: f64) -> u64 {
        // The slack keeps a time such as 0.1 or 7/60 from rounding to just below its step.
        (time * f64::from(TICKS_PER_SECOND) + 1e-3) as u64
    }

    /// Runs the simulation until no more than `slack` steps are left before `time`.
    pub(crate) fn catch_up(&mut self, time: f64, slack: u64) -> Result<()> {
        let target = Self::tick_at(time);
        if !self.config.entry.info.simulates {
            self.tick = target;
        } else if target < self.tick {
            self.rebuild(self.config.clone())?;
        }
        while target - self.tick > slack {
            self.submit(target.min(self.tick + MOST_TICKS_PER_SUBMIT), None, false)?;
        }
        Ok(())
    }

    fn run_frame(&mut self, time: f64, logging: bool) -> Result<FrameLog> {
        self.catch_up(time, MOST_TICKS_PER_SUBMIT)?;
        let written = self.gpu.bytes_written();
        self.submit(Self::tick_at(time), Some(time), logging)?;
        Ok(FrameLog {
            commands: self.commands[self.slot].take_log(),
            sites: self.commands[self.slot].take_sites(),
            uploaded_bytes: self.gpu.bytes_written() - written,
        })
    }

    /// Submits the steps up to `until_tick`, and then the frame at `time` if there is one.
    fn submit(&mut self, until_tick: u64, time: Option<f64>, logging: bool) -> Result<()> {
        self.slot = (self.slot + 1) % FRAMES_IN_FLIGHT;
        self.retire(self.slot)?;
        if self.interactive && self.tick < until_tick {
            self.remember(until_tick);
        }
        self.stroke = Stroke::follow(self.stroke, self.pointer);
        let started = Instant::now();
        let profiling = Profiling {
            statistics: self.profiling.statistics && !self.resources.objects.has_mesh_shaders,
            ..self.profiling
        };
        self.commands[self.slot].begin(profiling, logging)?;
        let recorded = self.record(until_tick, time);
        let recording = CpuSpan::since(started);
        let cmd = &self.commands[self.slot];
        if self.rehearsal.is_dry {
            cmd.abandon();
            return recorded;
        }
        recorded
            .and_then(|()| cmd.submit(None))
            .inspect_err(|_| cmd.abandon())?;
        let submitting = CpuSpan::since(recording.ended);
        self.in_flight[self.slot] = time.map(|_| CpuTimes {
            recording,
            submitting,
            waiting: CpuSpan::since(submitting.ended),
        });
        Ok(())
    }

    fn record(&mut self, until_tick: u64, time: Option<f64>) -> Result<()> {
        let (cmd, uniforms) = (&self.commands[self.slot], &self.resources.uniforms);
        uniforms.begin(self.slot);
        let mut frame = Frame {
            cmd,
            size: self.config.size,
            time: 0.0,
            tick: self.tick,
            slot: self.slot,
            camera: self.config.camera,
            view: self.rehearsal.view.unwrap_or_else(|| self.view()),
            pointer: self.pointer,
            interactive: self.interactive,
            stroke: self.stroke,
            uniforms,
            reports: &self.reports,
        };
        if self.tick < until_tick {
            cmd.scope("simulate", || {
                (self.tick..until_tick).try_for_each(|tick| {
                    (frame.tick, frame.time) = (tick, tick as f32 / TICKS_PER_SECOND as f32);
                    self.demo.simulate(&frame)
                })
            })?;
            self.tick = until_tick;
        }
        if let Some(time) = time {
            (frame.tick, frame.time) = (until_tick, time as f32);
            self.demo.record(&frame)?;
            let layout = self.resources.output.image.layout(0, 0);
            ensure!(
                layout == Layout::SHADER_READ_ONLY_OPTIMAL,
                "the demo left its output in {layout:?}"
            );
        }
        uniforms.finish()
    }

    /// Frees a slot. If it held a frame, that frame's times become [`Self::timings`].
    fn retire(&mut self, slot: usize) -> Result<Option<CpuTimes>> {
        let frame = self.in_flight[slot].take();
        let started = Instant::now();
        self.commands[slot].wait()?;
        if frame.is_some() {
            self.commands[slot].read_timings(&mut self.timings)?;
        }
        let waiting = CpuSpan::since(started);
        Ok(frame.map(|frame| CpuTimes { waiting, ..frame }))
    }

    /// Waits for the oldest frame in flight, if there is one, and leaves any later one running.
    pub(crate) fn finish_oldest(&mut self) -> Result<Option<CpuTimes>> {
        for ahead in 1..=FRAMES_IN_FLIGHT {
            if let Some(frame) = self.retire((self.slot + ahead) % FRAMES_IN_FLIGHT)? {
                return Ok(Some(frame));
            }
        }
        Ok(None)
    }

    /// Waits for the frames in flight, so that [`Self::timings`] are the last frame's.
    pub fn finish(&mut self) -> Result<()> {
        while self.finish_oldest()?.is_some() {}
        Ok(())
    }

    /// Waits for the frames in flight, and gives the next one the first slot.
    pub(crate) fn restart_slots(&mut self) -> Result<()> {
        self.finish()?;
        self.slot = FRAMES_IN_FLIGHT - 1;
        Ok(())
    }

    /// Where the last frame's blocks start in [`Self::uniforms`], and their bytes.
    pub(crate) fn written_uniforms(&self) -> (u32, Vec<u8>) {
        self.resources.uniforms.written()
    }

    /// The times of the latest frame that has finished.
    pub fn timings(&self) -> &Timings {
        &self.timings
    }

    /// What the demo gave to [`Frame::report`].
    pub fn reports(&self) -> Vec<(&'static str, f64)> {
        self.reports.borrow().clone()
    }

    /// The fallbacks that the demo takes on this device: see [`Setup::note`].
    pub fn notes(&self) -> &[String] {
        &self.resources.objects.notes
    }

    /// The picture of the last frame.
    pub fn picture(&self) -> Result<Picture> {
        let vk::Extent2D { width, height } = self.config.size;
        if self.config.format == vk::Format::R8G8B8A8_SRGB {
            let image = &self.resources.output.image;
            let bytes = self.gpu.read_image_bytes(image, 0, 0)?;
            let texels = bytes.as_chunks().0.iter();
            let without_alpha = |&[red, green, blue, _]: &[u8; 4]| [red, green, blue];
            return Picture::collect(width, height, texels.map(without_alpha));
        }
        let encode = |texel: &glam::Vec4| {
            let light = texel.truncate().to_array();
            light.map(|part| (to_srgb(part) * 255.0).round() as u8)
        };
        let pixels = self.read_image("output", Subresource::default())?;
        Picture::collect(width, height, pixels.data.iter().map(encode))
    }

    pub(crate) fn output(&self) -> &ImageView {
        &self.resources.output
    }

    /// The output, and then the demo's own images in the order of their creation.
    pub(crate) fn images(&self) -> impl Iterator<Item = Image> {
        [self.resources.output.image.clone()]
            .into_iter()
            .chain(self.resources.objects.images())
    }

    pub(crate) fn buffers(&self) -> impl Iterator<Item = Buffer> {
        self.resources.objects.buffers()
    }

    pub(crate) fn uniforms(&self) -> &Buffer {
        &self.resources.uniforms.buffer
    }

    pub(crate) fn image(&self, name: &str) -> Result<Image> {
        let images: Vec<_> = self.images().collect();
        let found = images.iter().find(|image| image.name == name).cloned();
        found.ok_or_else(|| {
            unknown(
                "target",
                name,
                images.iter().map(|image| image.name.as_str()),
            )
        })
    }

    /// Reads `output`, or one of the demo's images if [`Config::inspectable`], as the last frame
    /// left it.
    pub fn read_image(&self, name: &str, slice: Subresource) -> Result<Pixels> {
        self.gpu.read_image(&self.image(name)?, slice)
    }

    /// Reads one of the demo's buffers, or the ring `uniforms`, as the last frame left it.
    pub fn read_buffer<T: bytemuck::Pod>(&self, name: &str) -> Result<Vec<T>> {
        let buffers: Vec<_> = self
            .buffers()
            .chain([self.resources.uniforms.buffer.clone()])
            .collect();
        let found = buffers.iter().find(|buffer| buffer.name == name);
        self.gpu.read_buffer(
            found
                .ok_or_else(|| unknown("buffer", name, buffers.iter().map(|b| b.name.as_str())))?,
        )
    }

    /// What the driver said of the demo's pipelines, if it was asked when they were made.
    pub(crate) fn compiled_pipelines(&self) -> &[CompiledPipeline] {
        &self.resources.objects.pipelines
    }

    /// The size of the demo's own buffers and images.
    pub(crate) fn memory_bytes(&self) -> u64 {
        self.resources.objects.memory_bytes()
    }

    /// Each shader file that the demo asked for, with its text if the demo generated it.
    pub(crate) fn shaders_used(&self) -> BTreeMap<String, Option<String>> {
        self.resources.shaders.borrow().clone()
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // Whether or not this fails, the objects are destroyed only when that is safe.
        let _ = self.finish();
    }
}
