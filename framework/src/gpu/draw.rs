//! Draws and dispatches whose counts the CPU gives.

use super::{Commands, log::Command};
use ash::ext::mesh_shader;
use std::ops::Range;

// SAFETY, for each call below: see `Commands`.
impl Commands {
    /// `vkCmdDraw`.
    #[inline]
    #[track_caller]
    pub fn draw(&self, vertices: Range<u32>, instances: Range<u32>) {
        unsafe {
            self.device().cmd_draw(
                self.handle,
                vertices.len() as u32,
                instances.len() as u32,
                vertices.start,
                instances.start,
            )
        };
        self.log(|| Command::Draw(vertices, instances));
    }

    /// `vkCmdDrawIndexed`.
    #[inline]
    #[track_caller]
    pub fn draw_indexed(&self, indices: Range<u32>, vertex_offset: i32, instances: Range<u32>) {
        unsafe {
            self.device().cmd_draw_indexed(
                self.handle,
                indices.len() as u32,
                instances.len() as u32,
                indices.start,
                vertex_offset,
                instances.start,
            )
        };
        self.log(|| Command::DrawIndexed(indices, vertex_offset, instances));
    }

    /// `vkCmdDrawMeshTasksEXT`: so many workgroups of the task shader, or else of the mesh shader.
    ///
    /// # Panics
    /// Without `meshShader`.
    #[track_caller]
    pub fn draw_mesh_tasks(&self, x: u32, y: u32, z: u32) {
        unsafe {
            self.mesh_functions()
                .cmd_draw_mesh_tasks(self.handle, x, y, z)
        };
        self.log(|| Command::DrawMeshTasks([x, y, z]));
    }

    /// `vkCmdDispatch`.
    #[track_caller]
    pub fn dispatch(&self, x: u32, y: u32, z: u32) {
        unsafe { self.device().cmd_dispatch(self.handle, x, y, z) };
        self.log(|| Command::Dispatch([x, y, z]));
    }

    pub(super) fn mesh_functions(&self) -> &mesh_shader::Device {
        self.gpu
            .0
            .mesh_shader
            .as_ref()
            .expect("drawing mesh tasks needs the feature `meshShader`")
    }
}
