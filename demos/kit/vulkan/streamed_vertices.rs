//! A second vertex buffer for a mesh, which the CPU works out anew each frame.

use bytemuck::Pod;
use vkfx_framework::prelude::*;

pub struct StreamedVertices<T> {
    vertices: Vec<Vertex>,
    values: Vec<T>,
    /// Mapped, with a region for each frame in flight.
    buffer: Buffer,
}

impl<T: Pod> StreamedVertices<T> {
    pub fn new(gpu: &Gpu, name: &str, mesh: &Mesh) -> Result<Self> {
        let values = vec![T::zeroed(); mesh.vertices.len()];
        let bytes = (size_of_val(&values[..]) * FRAMES_IN_FLIGHT) as u64;
        let buffer = gpu.create_buffer(
            name,
            bytes,
            BufferUsage::VERTEX_BUFFER,
            MemoryLocation::CpuToGpu,
        )?;
        Ok(Self {
            vertices: mesh.vertices.clone(),
            values,
            buffer,
        })
    }

    /// Writes `value` of each vertex to this frame's region, and binds that to binding 1.
    pub fn write_and_bind(&mut self, frame: &Frame, value: impl Fn(&Vertex) -> T) {
        for (out, vertex) in self.values.iter_mut().zip(&self.vertices) {
            *out = value(vertex);
        }
        let offset = (size_of_val(&self.values[..]) * frame.slot) as u64;
        self.buffer.write(offset, &self.values);
        frame.cmd.bind_vertex_buffer(1, &self.buffer, offset);
    }
}
