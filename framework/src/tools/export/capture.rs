//! Records the frames, and keeps what the buffers and images held before them.

use crate::{
    demo::TICKS_PER_SECOND,
    gpu::{
        Buffer, FrameLog, Gpu, Image, ImageView, Layout, MemoryLocation, Resource, log::Command,
    },
    runner::{Config, Picture, Session},
    tools::progress::Progress,
};
use anyhow::{Context, Result};
use ash::vk;
use std::{collections::HashMap, rc::Rc};

/// Which frames are exported.
#[derive(Clone, Copy)]
pub struct Moment {
    /// Of the first.
    pub time: f64,
    pub frames: u32,
    /// Whether the demo's state follows from its settings, so that it can be run again.
    pub is_from_start: bool,
}

impl Moment {
    pub fn from_start(time: f64, frames: u32) -> Self {
        Self {
            time,
            frames,
            is_from_start: true,
        }
    }

    pub fn time_of(self, frame: u32) -> f64 {
        self.time + f64::from(frame) / f64::from(TICKS_PER_SECOND)
    }

    /// Runs a simulation up to the first frame. Its last step is left to that frame, so that the
    /// export shows how it is done.
    pub fn lead_up(self, session: &mut Session) -> Result<()> {
        let step = f64::from(self.is_from_start) / f64::from(TICKS_PER_SECOND);
        session.catch_up((self.time - step).max(0.0), 0)?;
        session.restart_slots()
    }
}

/// A session whose objects can be read, and hold the same in every run.
pub fn start(gpu: &Gpu, config: Config) -> Result<Session> {
    let config = Config {
        inspectable: true,
        zeroes_buffers: true,
        format: vk::Format::R8G8B8A8_SRGB,
        ..config
    };
    Session::new(gpu, config)
}

#[derive(Default)]
pub struct ImageState {
    /// Level by level, and within each layer by layer. Empty if the frames start it afresh.
    pub layouts: Vec<Layout>,
    /// Packed in the same order, if they were read.
    pub texels: Rc<[u8]>,
}

/// Multisample images and stencil cannot be copied to a buffer.
pub fn can_be_loaded(image: &Image) -> bool {
    image.desc.samples == vk::SampleCountFlags::TYPE_1 && image.desc.format != vk::Format::S8_UINT
}

impl ImageState {
    fn of(gpu: &Gpu, image: &Image, reads_texels: bool) -> Result<Self> {
        let desc = &image.desc;
        let slices = || {
            (0..desc.mip_levels).flat_map(|level| (0..desc.layers).map(move |layer| (level, layer)))
        };
        let layouts: Vec<_> = slices()
            .map(|(level, layer)| image.layout(level, layer))
            .collect();
        if layouts.iter().all(|&layout| layout == Layout::UNDEFINED) {
            return Ok(Self::default());
        }
        let mut texels = Vec::new();
        if reads_texels && can_be_loaded(image) {
            for (level, layer) in slices() {
                texels.extend(gpu.read_image_bytes(image, level, layer)?);
            }
        }
        Ok(Self {
            layouts,
            texels: texels.into(),
        })
    }
}

/// Notes, for each image, whether the first command that names it throws all its contents away.
fn add_first_uses(commands: &[Command], discards: &mut HashMap<vk::Image, bool>) {
    for command in commands {
        let mut note = |image: &Image, discarded: Option<vk::ImageSubresourceRange>| {
            let desc = &image.desc;
            let is_whole = discarded.is_some_and(|range| {
                range.level_count >= desc.mip_levels && range.layer_count >= desc.layers
            });
            discards.entry(image.handle).or_insert(is_whole);
        };
        let from = |old, range| (old == Layout::UNDEFINED).then_some(range);
        match command {
            Command::BeginRenderPass(framebuffer, ..) => {
                let attachments = &framebuffer.render_pass.attachments;
                for (view, attachment) in framebuffer.attachments.iter().zip(attachments) {
                    let (initial, _) = attachment.layouts;
                    note(&view.image, from(initial, view.range));
                }
            }
            Command::Barriers(barriers) => {
                for change in barriers.iter().flat_map(|barrier| &barrier.image) {
                    note(&change.image, from(change.old, change.range));
                }
            }
            Command::BindSet(_, _, set, _) => {
                for resource in set.bindings.iter().flat_map(|binding| &binding.resources) {
                    if let Resource::Image { view, .. } = resource {
                        note(&view.image, None);
                    }
                }
            }
            Command::CopyImage(src, dst, _) | Command::BlitImage(src, dst, ..) => {
                note(src, None);
                note(dst, None);
            }
            Command::ClearImage(image, ..)
            | Command::CopyImageToBuffer(image, ..)
            | Command::CopyBufferToImage(_, image, _) => note(image, None),
            Command::ExecuteCommands(secondary) => add_first_uses(&secondary.commands, discards),
            _ => {}
        }
    }
}

type BufferBytes = Vec<(Buffer, Rc<[u8]>)>;

fn bytes_of(buffers: &BufferBytes, buffer: &Buffer) -> Option<Rc<[u8]>> {
    let found = buffers.iter().find(|(other, _)| other == buffer);
    found.map(|(_, bytes)| bytes.clone())
}

/// One frame, with what the CPU wrote for it.
pub struct Recorded {
    pub log: FrameLog,
    uniform_start: u32,
    uniforms: Vec<u8>,
    mapped: BufferBytes,
}

impl Recorded {
    fn take(session: &mut Session, time: f64, earlier: Option<&Self>) -> Result<Self> {
        let log = session.capture(time)?;
        let (uniform_start, uniforms) = session.written_uniforms();
        let read = |buffer: Buffer| {
            let mut bytes = vec![0; buffer.size as usize];
            buffer.read(0, &mut bytes);
            let same = earlier
                .and_then(|earlier| bytes_of(&earlier.mapped, &buffer))
                .filter(|earlier| **earlier == bytes);
            (buffer, same.unwrap_or_else(|| bytes.into()))
        };
        let mapped = session
            .buffers()
            .filter(|buffer| buffer.location == MemoryLocation::CpuToGpu);
        Ok(Self {
            log,
            uniform_start,
            uniforms,
            mapped: mapped.map(read).collect(),
        })
    }

    /// The block that the frame binds with this dynamic offset.
    pub fn block(&self, offset: u32, size: usize) -> Result<&[u8]> {
        let start = offset.checked_sub(self.uniform_start);
        let block = start.and_then(|start| self.uniforms.get(start as usize..)?.get(..size));
        block.context("the frame binds a block that it did not write with `Frame::uniform`")
    }

    /// What one of the buffers that the CPU fills holds in this frame.
    pub fn mapped(&self, buffer: &Buffer) -> Option<Rc<[u8]>> {
        bytes_of(&self.mapped, buffer)
    }
}

pub struct Capture {
    pub gpu: Gpu,
    pub config: Config,
    pub moment: Moment,
    pub frames: Vec<Recorded>,
    pub output: ImageView,
    /// The runner's buffer for the frames' blocks.
    pub uniforms: Buffer,
    /// The serial number of the last submission before the frames.
    pub last_before_frame: u64,
    /// Whether what only the GPU can reach was read back.
    pub has_contents: bool,
    images: Vec<(Image, ImageState)>,
    buffers: BufferBytes,
}

impl Capture {
    /// Draws the frames, and returns the picture of the first as well.
    pub fn draw(session: &mut Session, moment: Moment) -> Result<(Self, Picture)> {
        if moment.is_from_start {
            Progress::simulate(session, moment.time)?;
        }
        moment.lead_up(session)?;
        let mut capture = Self::begin(session, moment, true)?;
        capture.record_until(session, 1)?;
        let picture = session.picture()?;
        capture.record_until(session, moment.frames)?;
        session.finish()?;
        Ok((capture, picture))
    }

    /// Notes the state that the first frame finds.
    pub fn begin(session: &Session, moment: Moment, has_contents: bool) -> Result<Self> {
        let gpu = session.gpu();
        let images = session
            .images()
            .map(|image| ImageState::of(gpu, &image, has_contents).map(|state| (image, state)));
        let gpu_written = session
            .buffers()
            .filter(|buffer| has_contents && buffer.location != MemoryLocation::CpuToGpu);
        let buffers =
            gpu_written.map(|buffer| gpu.read_buffer(&buffer).map(|bytes| (buffer, bytes.into())));
        Ok(Self {
            images: images.collect::<Result<_>>()?,
            buffers: buffers.collect::<Result<_>>()?,
            gpu: gpu.clone(),
            config: session.config().clone(),
            moment,
            frames: Vec::new(),
            output: session.output().clone(),
            uniforms: session.uniforms().clone(),
            last_before_frame: gpu.last_submitted(),
            has_contents,
        })
    }

    /// Records frames until there are `count`.
    pub fn record_until(&mut self, session: &mut Session, count: u32) -> Result<()> {
        for frame in self.frames.len() as u32..count {
            let recorded = Recorded::take(session, self.moment.time_of(frame), self.frames.last())?;
            self.frames.push(recorded);
        }
        let mut discards = HashMap::new();
        for frame in &self.frames {
            add_first_uses(&frame.log.commands, &mut discards);
        }
        for (image, state) in &mut self.images {
            if discards.get(&image.handle) == Some(&true) {
                *state = ImageState::default();
            }
        }
        Ok(())
    }

    /// Every command of every frame, each followed by those that it runs from a secondary buffer.
    pub fn commands(&self) -> impl Iterator<Item = &Command> {
        let primary = self.frames.iter().flat_map(|frame| &frame.log.commands);
        primary.flat_map(|command| {
            let within = match command {
                Command::ExecuteCommands(secondary) => &secondary.commands[..],
                _ => &[],
            };
            [command].into_iter().chain(within)
        })
    }

    /// `None` for an image that the demo made while it recorded a frame.
    pub fn image_state(&self, image: &Image) -> Option<&ImageState> {
        self.images
            .iter()
            .find(|(other, _)| other == image)
            .map(|(_, state)| state)
    }

    /// What the first frame's commands find in the buffer; nothing, if it was not read. The CPU
    /// fills its own buffers as it records.
    pub fn buffer_bytes(&self, buffer: &Buffer) -> Result<Rc<[u8]>> {
        match bytes_of(&self.buffers, buffer).or_else(|| self.frames[0].mapped(buffer)) {
            Some(bytes) => Ok(bytes),
            None if self.has_contents => Ok(self.gpu.read_buffer(buffer)?.into()),
            None => Ok(Rc::default()),
        }
    }
}
