//! The log of one frame's commands. The inspector, the counters and export all read it.

use super::{
    AccelerationStructure, Barrier, Buffer, Clear, DescriptorSet, Framebuffer, Image, IndirectDraw,
    Layout, Pipeline, QueryPool, SecondaryCommands,
};
use ash::vk;
use std::{ops::Range, panic::Location};

/// The Rust that recorded a command. A helper marked `#[track_caller]` passes its own caller on.
pub(crate) type Site = &'static Location<'static>;

/// One call on [`Commands`](super::Commands), with its arguments in the same order.
#[derive(Clone)]
pub(crate) enum Command {
    BeginScope(&'static str),
    EndScope,
    BeginRenderPass(Framebuffer, Vec<Clear>, vk::SubpassContents),
    NextSubpass,
    EndRenderPass,
    ExecuteCommands(SecondaryCommands),
    Barriers(Vec<Barrier>),
    BindPipeline(Pipeline),
    BindSet(Pipeline, u32, DescriptorSet, Vec<u32>),
    PushConstants(Pipeline, Vec<u8>),
    BindVertexBuffer(u32, Buffer, u64),
    BindIndexBuffer(Buffer, u64, vk::IndexType),
    SetViewport(vk::Viewport),
    SetScissor(vk::Rect2D),
    SetStencilReference(u32),
    SetDepthBias(f32, f32),

    Draw(Range<u32>, Range<u32>),
    DrawIndexed(Range<u32>, i32, Range<u32>),

    DrawMeshTasks([u32; 3]),
    DrawIndirect(IndirectDraw),
    Dispatch([u32; 3]),
    DispatchIndirect(Buffer, u64),
    BuildAccelerationStructure(
        AccelerationStructure,
        vk::BuildAccelerationStructureModeKHR,
        Vec<vk::AccelerationStructureBuildRangeInfoKHR>,
    ),
    ClearAttachment(vk::ImageAspectFlags, u32, Clear, vk::Rect2D),
    ClearImage(Image, Layout, Clear),
    FillBuffer(Buffer, u32),
    CopyBuffer(Buffer, Buffer, vk::BufferCopy),
    CopyImage(Image, Image, vk::ImageCopy),
    BlitImage(Image, Image, vk::ImageBlit, vk::Filter),
    CopyBufferToImage(Buffer, Image, vk::BufferImageCopy),
    CopyImageToBuffer(Image, Buffer, vk::BufferImageCopy),
    ResetQueries(QueryPool, Range<u32>),
    BeginQuery(QueryPool, u32, vk::QueryControlFlags),
    EndQuery(QueryPool, u32),
    CopyQueries(QueryPool, Range<u32>, Buffer, u64),
    SubmitAndWait,
}

/// Everything that a demo recorded in one frame.
#[derive(Clone, Default)]
pub struct FrameLog {
    pub(crate) commands: Vec<Command>,
    /// Where each of `commands` was recorded.
    pub(crate) sites: Vec<Site>,
    pub(crate) uploaded_bytes: u64,
}

/// How much work a frame asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Counters {
    pub render_passes: u32,
    /// An indirect call counts once, however many draws it reads.
    pub draws: u32,
    /// Builds of acceleration structures too.
    pub dispatches: u32,
    /// Vertices or indices, times instances, of the draws whose counts the CPU knows.
    pub vertices: u64,
    pub barriers: u32,
    /// Copies, blits, fills and image clears.
    pub transfers: u32,
    pub pipeline_binds: u32,
    pub descriptor_binds: u32,
    /// Of vertex and index buffers.
    pub buffer_binds: u32,
    pub secondary_buffers: u32,
    /// Times that the CPU waited for the GPU within the frame.
    pub stalls: u32,
    /// Written by the CPU to mapped memory, uniforms included.
    pub uploaded_bytes: u64,
}

impl FrameLog {
    /// Adds up the frame.
    pub fn counters(&self) -> Counters {
        let mut counters = Counters {
            uploaded_bytes: self.uploaded_bytes,
            ..Counters::default()
        };
        for command in &self.commands {
            counters.add(command);
        }
        counters
    }

    /// The names of the scopes, at any depth, in the order that they began.
    pub fn scopes(&self) -> impl Iterator<Item = &'static str> {
        self.commands.iter().filter_map(|command| match command {
            Command::BeginScope(name) => Some(*name),
            _ => None,
        })
    }
}

impl Counters {
    pub(crate) fn add(&mut self, command: &Command) {
        match command {
            Command::BeginRenderPass(..) => self.render_passes += 1,
            Command::Draw(vertices, instances) | Command::DrawIndexed(vertices, _, instances) => {
                self.draws += 1;
                self.vertices += vertices.len() as u64 * instances.len() as u64;
            }

            Command::DrawMeshTasks(_) | Command::DrawIndirect(_) => self.draws += 1,
            Command::Dispatch(_)
            | Command::DispatchIndirect(..)
            | Command::BuildAccelerationStructure(..) => self.dispatches += 1,
            Command::Barriers(barriers) => self.barriers += barriers.len() as u32,
            Command::BindPipeline(_) => self.pipeline_binds += 1,
            Command::BindSet(..) => self.descriptor_binds += 1,
            Command::BindVertexBuffer(..) | Command::BindIndexBuffer(..) => self.buffer_binds += 1,
            Command::SubmitAndWait => self.stalls += 1,
            Command::ClearImage(..)
            | Command::FillBuffer(..)
            | Command::CopyBuffer(..)
            | Command::CopyImage(..)
            | Command::BlitImage(..)
            | Command::CopyBufferToImage(..)
            | Command::CopyImageToBuffer(..)
            | Command::CopyQueries(..) => self.transfers += 1,
            Command::ExecuteCommands(secondary) => {
                self.secondary_buffers += 1;
                for command in &secondary.commands {
                    self.add(command);
                }
            }
            _ => {}
        }
    }
}
