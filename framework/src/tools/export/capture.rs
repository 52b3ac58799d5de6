//! Draws the frame, and keeps what its buffers and images held before it.

use crate::{
    demo::TICKS_PER_SECOND,
    gpu::{Buffer, FrameLog, Gpu, Image, Layout, MemoryLocation},
    runner::{Config, Session},
    tools::progress::Progress,
};
use anyhow::Result;
use ash::vk;

#[derive(Default)]
pub struct ImageState {
    /// Level by level, and within each layer by layer. Empty if the image is yet to be written.
    pub layouts: Vec<Layout>,
    /// Packed in the same order. Empty for what cannot be copied: multisample images and stencil.
    pub texels: Vec<u8>,
}

pub struct Capture {
    pub session: Session,
    pub time: f64,
    pub log: FrameLog,
    /// The serial number of the last submission before the frame.
    pub last_before_frame: u64,
    images: Vec<(Image, ImageState)>,
    buffers: Vec<(Buffer, Vec<u8>)>,
}

impl ImageState {
    fn read(gpu: &Gpu, image: &Image) -> Result<Self> {
        let desc = &image.desc;
        let slices = || {
            (0..desc.mip_levels).flat_map(|level| (0..desc.layers).map(move |layer| (level, layer)))
        };
        let mut state = Self::default();
        if slices().all(|(level, layer)| image.layout(level, layer) == Layout::UNDEFINED) {
            return Ok(state);
        }
        state.layouts = slices()
            .map(|(level, layer)| image.layout(level, layer))
            .collect();
        if desc.samples == vk::SampleCountFlags::TYPE_1 && desc.format != vk::Format::S8_UINT {
            for (level, layer) in slices() {
                state
                    .texels
                    .extend(gpu.read_image_bytes(image, level, layer)?);
            }
        }
        Ok(state)
    }
}

impl Capture {
    pub fn take(gpu: &Gpu, config: Config, time: f64) -> Result<Self> {
        let format = vk::Format::R8G8B8A8_SRGB;
        let mut session = Session::new(
            gpu,
            Config {
                inspectable: true,
                format,
                ..config
            },
        )?;
        Progress::simulate(&mut session, time)?;
        // A simulation's last step is left to the frame, so that the export shows how it is done.
        session.catch_up((time - 1.0 / f64::from(TICKS_PER_SECOND)).max(0.0), 0)?;
        Self::of(session, time)
    }

    /// The session must be inspectable, and not be past `time`.
    pub fn of(mut session: Session, time: f64) -> Result<Self> {
        let gpu = &session.gpu().clone();
        let images = session
            .images()
            .map(|image| ImageState::read(gpu, &image).map(|state| (image, state)));
        let images = images.collect::<Result<_>>()?;
        let gpu_written = session
            .buffers()
            .filter(|buffer| buffer.location != MemoryLocation::CpuToGpu);
        let buffers =
            gpu_written.map(|buffer| gpu.read_buffer(&buffer).map(|bytes| (buffer, bytes)));
        let buffers = buffers.collect::<Result<_>>()?;
        let last_before_frame = gpu.last_submitted();
        let log = session.capture(time)?;
        session.finish()?;
        Ok(Self {
            session,
            time,
            log,
            last_before_frame,
            images,
            buffers,
        })
    }

    /// `None` for an image that the demo made while it recorded the frame.
    pub fn image_state(&self, image: &Image) -> Option<&ImageState> {
        self.images
            .iter()
            .find(|(other, _)| other == image)
            .map(|(_, state)| state)
    }

    /// What the frame's commands find in the buffer. The CPU fills its own buffers as it records.
    pub fn buffer_bytes(&self, buffer: &Buffer) -> Result<Vec<u8>> {
        let before = self.buffers.iter().find(|(other, _)| other == buffer);
        before.map_or_else(
            || self.session.gpu().read_buffer(buffer),
            |(_, bytes)| Ok(bytes.clone()),
        )
    }
}
