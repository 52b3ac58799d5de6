//! What a demo is given to record one frame.

use super::{Camera, View};
use crate::gpu::{Block, Buffer, Commands, FRAMES_IN_FLIGHT, Gpu, MemoryLocation};
use anyhow::{Result, ensure};
use ash::vk;
use glam::Vec2;
use std::cell::{Cell, RefCell};

/// The rate of [`Demo::simulate`](super::Demo::simulate).
pub const TICKS_PER_SECOND: u32 = 60;

/// The argument of [`Demo::record`](super::Demo::record) and [`Demo::simulate`](super::Demo::simulate).
pub struct Frame<'a> {
    /// Where to record.
    pub cmd: &'a Commands,
    /// The size of the output.
    pub size: vk::Extent2D,
    /// In seconds.
    pub time: f32,
    /// How many simulation steps lie before this moment.
    pub tick: u64,
    /// Which frame in flight this is. The GPU has finished the last frame that had this slot, so the CPU may
    /// read and rewrite whatever the demo keeps for it.
    pub slot: usize,
    /// The camera, to make views of other sizes from.
    pub camera: Camera,
    /// The camera's matrices for the whole output.
    pub view: View,
    /// Where the left button is held, in 0..1 from the top left. See [`Info::pointer`](super::Info::pointer).
    pub pointer: Option<Vec2>,
    /// True in the browser, where a long bake should be spread over frames rather than finished at once.
    pub interactive: bool,
    pub(crate) stroke: Option<Stroke>,
    pub(crate) uniforms: &'a UniformRing,
    pub(crate) reports: &'a RefCell<Vec<(&'static str, f64)>>,
}

/// The latest drag, which outlasts the press. Its points are like [`Frame::pointer`].
#[derive(Clone, Copy)]
pub(crate) struct Stroke {
    pub first: Vec2,
    pub latest: Vec2,
    pub is_held: bool,
    /// Whether it began in this frame.
    pub is_new: bool,
}

impl Stroke {
    /// What `last` has become, a frame later.
    pub fn follow(last: Option<Self>, pointer: Option<Vec2>) -> Option<Self> {
        let held = last.filter(|last| last.is_held);
        match pointer {
            Some(at) => Some(Self {
                first: held.map_or(at, |held| held.first),
                latest: at,
                is_held: true,
                is_new: held.is_none(),
            }),
            None => last.map(|last| Self {
                is_held: false,
                is_new: false,
                ..last
            }),
        }
    }
}

impl Frame<'_> {
    /// Writes a block to [`Setup::uniforms`](super::Setup::uniforms), for this frame only, and returns the
    /// dynamic offset to bind it with. A frame's first block is at the same offset whenever it has the same slot.
    pub fn uniform<T: Block>(&self, block: &T) -> u32 {
        self.uniforms
            .push(T::LAYOUT.size, |bytes| block.write_to(bytes))
    }

    /// Shows a figure in the browser and in benchmarks, such as how many nodes were culled.
    pub fn report(&self, name: &'static str, value: impl Into<f64>) {
        let mut reports = self.reports.borrow_mut();
        reports.retain(|report| report.0 != name);
        reports.push((name, value.into()));
    }
}

/// A mapped buffer with a region for each frame in flight, filled from its start every frame.
pub(crate) struct UniformRing {
    pub buffer: Buffer,
    alignment: u32,
    next: Cell<u32>,
    end: Cell<u32>,
    scratch: RefCell<Vec<u8>>,
}

impl UniformRing {
    const REGION: u32 = 2 << 20;

    pub fn new(gpu: &Gpu) -> Result<Self> {
        let (size, usage) = (
            u64::from(Self::REGION) * FRAMES_IN_FLIGHT as u64,
            vk::BufferUsageFlags::UNIFORM_BUFFER,
        );
        Ok(Self {
            buffer: gpu.create_buffer("uniforms", size, usage, MemoryLocation::CpuToGpu)?,
            alignment: gpu.limits().min_uniform_buffer_offset_alignment.max(16) as u32,
            next: Cell::new(0),
            end: Cell::new(0),
            scratch: RefCell::default(),
        })
    }

    pub fn begin(&self, slot: usize) {
        self.next.set(slot as u32 * Self::REGION);
        self.end.set(self.next.get() + Self::REGION);
    }

    /// Returns the offset of a block of `size` bytes, which `write` fills.
    pub fn push(&self, size: usize, write: impl FnOnce(&mut [u8])) -> u32 {
        let offset = self.next.get();
        self.next
            .set(offset.saturating_add((size as u32).next_multiple_of(self.alignment)));
        if self.next.get() > self.end.get() {
            // `finish` fails the frame; until then any valid offset will do.
            return 0;
        }
        let mut bytes = self.scratch.borrow_mut();
        bytes.clear();
        bytes.resize(size, 0);
        write(&mut bytes);
        self.buffer.write(offset.into(), &bytes);
        offset
    }

    /// Where this frame's region starts, and what has been written to it.
    pub fn written(&self) -> (u32, Vec<u8>) {
        let start = self.end.get() - Self::REGION;
        let mut bytes = vec![0; (self.next.get() - start) as usize];
        self.buffer.read(start.into(), &mut bytes);
        (start, bytes)
    }

    pub fn finish(&self) -> Result<()> {
        ensure!(
            self.next.get() <= self.end.get(),
            "the frame wrote over {} MiB of uniforms",
            Self::REGION >> 20
        );
        Ok(())
    }
}
