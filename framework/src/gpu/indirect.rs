//! Draws and dispatches whose counts the GPU reads from a buffer.

use super::{Buffer, Commands, log::Command};
use ash::vk;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum DrawKind {
    Vertices,
    Indexed,
    MeshTasks,
}

#[derive(Clone)]
pub(crate) struct IndirectDraw {
    pub kind: DrawKind,
    pub buffer: Buffer,
    pub offset: u64,
    /// The buffer that holds the number of draws, and the offset of that number.
    pub count: Option<(Buffer, u64)>,
    /// With `count`, the most.
    pub draws: u32,
    pub stride: u32,
}

impl IndirectDraw {
    pub fn required_feature(&self) -> Option<&'static str> {
        match self.count {
            Some(_) => Some("drawIndirectCount"),
            None => (self.draws > 1).then_some("multiDrawIndirect"),
        }
    }

    /// How much of `buffer` it may read.
    fn bytes(&self) -> u64 {
        let one = match self.kind {
            DrawKind::Vertices => size_of::<vk::DrawIndirectCommand>(),
            DrawKind::Indexed => size_of::<vk::DrawIndexedIndirectCommand>(),
            DrawKind::MeshTasks => size_of::<vk::DrawMeshTasksIndirectCommandEXT>(),
        };
        self.draws.checked_sub(1).map_or(0, |earlier| {
            u64::from(earlier) * u64::from(self.stride) + one as u64
        })
    }
}

/// Each of these panics if a buffer is too short, or if a feature that it needs is off:
/// `multiDrawIndirect` for more than one draw, `drawIndirectCount` for a count from a buffer, and
/// `meshShader` for mesh tasks.
impl Commands {
    /// `vkCmdDrawIndirect`: `draws` of `VkDrawIndirectCommand`, `stride` bytes apart.
    #[track_caller]
    pub fn draw_indirect(&self, buffer: &Buffer, offset: u64, draws: u32, stride: u32) {
        self.indirect(IndirectDraw {
            kind: DrawKind::Vertices,
            buffer: buffer.clone(),
            offset,
            count: None,
            draws,
            stride,
        });
    }

    /// `vkCmdDrawIndexedIndirect`: `draws` of `VkDrawIndexedIndirectCommand`, `stride` bytes apart.
    #[track_caller]
    pub fn draw_indexed_indirect(&self, buffer: &Buffer, offset: u64, draws: u32, stride: u32) {
        self.indirect(IndirectDraw {
            kind: DrawKind::Indexed,
            buffer: buffer.clone(),
            offset,
            count: None,
            draws,
            stride,
        });
    }

    /// `vkCmdDrawMeshTasksIndirectEXT`: `draws` of `VkDrawMeshTasksIndirectCommandEXT`, `stride`
    /// bytes apart.
    #[track_caller]
    pub fn draw_mesh_tasks_indirect(&self, buffer: &Buffer, offset: u64, draws: u32, stride: u32) {
        self.indirect(IndirectDraw {
            kind: DrawKind::MeshTasks,
            buffer: buffer.clone(),
            offset,
            count: None,
            draws,
            stride,
        });
    }

    /// `vkCmdDrawIndirectCount`. The number of draws is a `uint` in `count_buffer`.
    #[track_caller]
    pub fn draw_indirect_count(
        &self,
        buffer: &Buffer,
        offset: u64,
        count_buffer: &Buffer,
        count_offset: u64,
        most_draws: u32,
        stride: u32,
    ) {
        let count = Some((count_buffer.clone(), count_offset));
        self.indirect(IndirectDraw {
            kind: DrawKind::Vertices,
            buffer: buffer.clone(),
            offset,
            count,
            draws: most_draws,
            stride,
        });
    }

    /// `vkCmdDrawIndexedIndirectCount`.
    #[track_caller]
    pub fn draw_indexed_indirect_count(
        &self,
        buffer: &Buffer,
        offset: u64,
        count_buffer: &Buffer,
        count_offset: u64,
        most_draws: u32,
        stride: u32,
    ) {
        let count = Some((count_buffer.clone(), count_offset));
        self.indirect(IndirectDraw {
            kind: DrawKind::Indexed,
            buffer: buffer.clone(),
            offset,
            count,
            draws: most_draws,
            stride,
        });
    }

    /// `vkCmdDrawMeshTasksIndirectCountEXT`.
    #[track_caller]
    pub fn draw_mesh_tasks_indirect_count(
        &self,
        buffer: &Buffer,
        offset: u64,
        count_buffer: &Buffer,
        count_offset: u64,
        most_draws: u32,
        stride: u32,
    ) {
        let count = Some((count_buffer.clone(), count_offset));
        self.indirect(IndirectDraw {
            kind: DrawKind::MeshTasks,
            buffer: buffer.clone(),
            offset,
            count,
            draws: most_draws,
            stride,
        });
    }

    /// `vkCmdDispatchIndirect`: the three counts of workgroups lie at `offset`.
    #[track_caller]
    pub fn dispatch_indirect(&self, buffer: &Buffer, offset: u64) {
        buffer.assert_holds(offset, size_of::<vk::DispatchIndirectCommand>() as u64);
        // SAFETY: see `Commands`.
        unsafe {
            self.device()
                .cmd_dispatch_indirect(self.handle, buffer.handle, offset)
        };
        self.log(|| Command::DispatchIndirect(buffer.clone(), offset));
    }

    #[track_caller]
    pub(super) fn indirect(&self, draw: IndirectDraw) {
        if let Some(feature) = draw.required_feature() {
            assert!(
                self.gpu.has(feature),
                "this indirect draw needs the feature `{feature}`"
            );
        }
        draw.buffer.assert_holds(draw.offset, draw.bytes());
        let IndirectDraw {
            kind,
            offset,
            draws,
            stride,
            ..
        } = draw;
        let device = self.device();
        let cmd = self.handle;
        let buffer = draw.buffer.handle;
        if let Some((counter, at)) = &draw.count {
            counter.assert_holds(*at, size_of::<u32>() as u64);
            let counter = counter.handle;
            // SAFETY: see `Commands`.
            unsafe {
                match kind {
                    DrawKind::Vertices => device
                        .cmd_draw_indirect_count(cmd, buffer, offset, counter, *at, draws, stride),
                    DrawKind::Indexed => device.cmd_draw_indexed_indirect_count(
                        cmd, buffer, offset, counter, *at, draws, stride,
                    ),
                    DrawKind::MeshTasks => {
                        self.mesh_functions().cmd_draw_mesh_tasks_indirect_count(
                            cmd, buffer, offset, counter, *at, draws, stride,
                        )
                    }
                }
            }
        } else {
            // SAFETY: see `Commands`.
            unsafe {
                match kind {
                    DrawKind::Vertices => {
                        device.cmd_draw_indirect(cmd, buffer, offset, draws, stride)
                    }
                    DrawKind::Indexed => {
                        device.cmd_draw_indexed_indirect(cmd, buffer, offset, draws, stride)
                    }
                    DrawKind::MeshTasks => self
                        .mesh_functions()
                        .cmd_draw_mesh_tasks_indirect(cmd, buffer, offset, draws, stride),
                }
            }
        }
        self.log(|| Command::DrawIndirect(draw));
    }
}
