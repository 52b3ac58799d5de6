//! Carries a running simulation over to a demo that was made anew.
//!
//! Its state has two parts. What the demo keeps on the CPU comes back by rehearsal: every step is
//! recorded again with the inputs that it had, and none is submitted. That also shows which images
//! and buffers hold the rest, and those are copied.

use super::{MOST_TICKS_PER_SUBMIT, Session};
use crate::{
    demo::{Camera, Value},
    gpu::{Buffer, Image, Profiling, Resource, log::Command},
};
use anyhow::{Context, Result};
use ash::vk::{self, DescriptorType};
use glam::Vec2;

/// What the steps from `tick` on were given.
#[derive(Clone)]
struct Change {
    tick: u64,
    pointer: Option<Vec2>,
    camera: Camera,
    size: vk::Extent2D,
    values: Vec<Value>,
}

/// All that a simulation's steps depended on, up to `end`.
#[derive(Clone, Default)]
pub(crate) struct History {
    changes: Vec<Change>,
    end: u64,
}

/// The images and buffers that rehearsed steps may write.
#[derive(Default)]
pub(super) struct Written {
    images: Vec<Image>,
    buffers: Vec<Buffer>,
}

fn add_once<T: Clone + PartialEq>(list: &mut Vec<T>, item: &T) {
    if !list.contains(item) {
        list.push(item.clone());
    }
}

impl Written {
    fn add(&mut self, command: &Command) {
        match command {
            Command::BeginRenderPass(framebuffer, ..) => {
                for view in &framebuffer.attachments {
                    add_once(&mut self.images, &view.image);
                }
            }
            Command::Barriers(barriers) => {
                for change in barriers.iter().filter_map(|barrier| barrier.image.as_ref()) {
                    add_once(&mut self.images, &change.image);
                }
            }
            Command::BindSet(_, _, set, _) => {
                let storage = [
                    DescriptorType::STORAGE_IMAGE,
                    DescriptorType::STORAGE_BUFFER,
                ];
                let bindings = set.bindings.iter().filter(|it| storage.contains(&it.kind));
                for resource in bindings.flat_map(|binding| &binding.resources) {
                    match resource {
                        Resource::Image { view, .. } => add_once(&mut self.images, &view.image),
                        Resource::Buffer { buffer, .. } => add_once(&mut self.buffers, buffer),
                        _ => {}
                    }
                }
            }
            Command::ClearImage(image, ..)
            | Command::CopyImage(_, image, _)
            | Command::BlitImage(_, image, ..)
            | Command::CopyBufferToImage(_, image, _) => add_once(&mut self.images, image),
            Command::FillBuffer(buffer, _)
            | Command::CopyBuffer(_, buffer, _)
            | Command::CopyImageToBuffer(_, buffer, _)
            | Command::CopyQueries(_, _, buffer, _) => add_once(&mut self.buffers, buffer),
            _ => {}
        }
    }
}

/// Pairs each of `wanted` with the one in `old` that has its name; among namesakes, by order.
fn with_originals<T: Clone + PartialEq>(
    wanted: &[T],
    new: &[T],
    old: &[T],
    name: impl Fn(&T) -> &str,
) -> Result<Vec<(T, T)>> {
    let pair = |item: &T| {
        let is_namesake = |other: &&T| name(other) == name(item);
        let position = new
            .iter()
            .filter(is_namesake)
            .position(|other| other == item);
        let original = position.and_then(|position| old.iter().filter(is_namesake).nth(position));
        let original = original.with_context(|| format!("`{}` is new", name(item)))?;
        Ok((original.clone(), item.clone()))
    };
    wanted.iter().map(pair).collect()
}

impl Session {
    /// Notes what the steps up to `until_tick` are about to be given.
    pub(super) fn remember(&mut self, until_tick: u64) {
        let config = &self.config;
        let is_known = self.history.changes.last().is_some_and(|last| {
            (last.pointer, last.camera, last.size) == (self.pointer, config.camera, config.size)
                && last.values == config.values
        });
        if !is_known {
            self.history.changes.push(Change {
                tick: self.tick,
                pointer: self.pointer,
                camera: config.camera,
                size: config.size,
                values: config.values.clone(),
            });
        }
        self.history.end = until_tick;
    }

    /// Empty unless the session is interactive, and its demo simulates.
    pub(crate) fn history(&self) -> &History {
        &self.history
    }

    /// Whether the picture depends on more than the settings and the time as they are now.
    pub(crate) fn was_steered(&self) -> bool {
        let mut changes = self.history.changes.iter();
        self.stroke.is_some() || changes.any(|change| change.values != self.config.values)
    }

    fn rehearse_steps(&mut self, until_tick: u64) -> Result<()> {
        self.gpu.check_wanted()?;
        self.commands[self.slot].begin(Profiling::default(), true)?;
        let recorded = self.record(until_tick, None);
        let cmd = &self.commands[self.slot];
        cmd.abandon();
        for command in cmd.take_log() {
            self.written.add(&command);
        }
        recorded
    }

    /// Records the steps of `history` that are still to come, and submits none. The session must
    /// not have drawn yet, nor draw before [`Self::continue_from`].
    pub(crate) fn rehearse(&mut self, history: &History) -> Result<()> {
        let own = self.config.clone();
        let later_ticks = history.changes.iter().skip(1).map(|change| change.tick);
        for (change, end) in history.changes.iter().zip(later_ticks.chain([history.end])) {
            (self.pointer, self.config.camera) = (change.pointer, change.camera);
            self.config.size = change.size;
            self.demo.set_params(&change.values);
            while self.tick < end {
                self.rehearse_steps(end.min(self.tick + MOST_TICKS_PER_SUBMIT))?;
            }
        }
        self.demo.set_params(&own.values);
        (self.config, self.pointer, self.history) = (own, None, history.clone());
        Ok(())
    }

    /// Goes on where `old`, a session of the same demo, has come to. Both must have been made with
    /// [`Gpu::make_copyable`](crate::gpu::Gpu::make_copyable). After a failure this one is of no use.
    pub(crate) fn continue_from(&mut self, old: &Self) -> Result<()> {
        self.stroke = old.stroke;
        self.rehearse(&old.history)?;
        let mut written = std::mem::take(&mut self.written);
        if self.tick > 0 {
            // What a shader writes through an address is in no command.
            let addressed =
                vk::BufferUsageFlags::SHADER_DEVICE_ADDRESS | vk::BufferUsageFlags::STORAGE_BUFFER;
            for buffer in self
                .buffers()
                .filter(|buffer| buffer.usage.contains(addressed))
            {
                add_once(&mut written.buffers, &buffer);
            }
        }
        let [new_images, old_images] = [&*self, old].map(|it| it.images().collect::<Vec<_>>());
        let [new_buffers, old_buffers] = [&*self, old].map(|it| it.buffers().collect::<Vec<_>>());
        self.gpu.copy_contents(
            &with_originals(&written.images, &new_images, &old_images, |it| &it.name)?,
            &with_originals(&written.buffers, &new_buffers, &old_buffers, |it| &it.name)?,
        )
    }
}
