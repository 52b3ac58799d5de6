//! Hands a new mesh to the GPU in every frame, through mapped buffers: a set for each frame in
//! flight.

use super::subdivision::{LimitVertex, Tessellation};
use std::{mem::offset_of, ops::Range};
use vkfx_framework::prelude::*;

pub const BINDING: VertexBinding = VertexBinding {
    stride: size_of::<LimitVertex>() as u32,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[
        // The occlusion follows the position, and is read as its w.
        (
            0,
            vk::Format::R32G32B32A32_SFLOAT,
            offset_of!(LimitVertex, position) as u32,
        ),
        (
            1,
            vk::Format::R32G32B32_SFLOAT,
            offset_of!(LimitVertex, normal) as u32,
        ),
        (
            2,
            vk::Format::R32G32B32_SFLOAT,
            offset_of!(LimitVertex, tangent) as u32,
        ),
        (
            3,
            vk::Format::R32_UINT,
            offset_of!(LimitVertex, patch) as u32,
        ),
        (
            4,
            vk::Format::R16G16_UINT,
            offset_of!(LimitVertex, grid) as u32,
        ),
    ],
};

pub struct Stream {
    /// Vertices and indices. The indices of the edges follow those of the triangles.
    slots: Vec<[Buffer; 2]>,
    /// Room for the edges, if they are wanted.
    edges: Option<Vec<[u32; 2]>>,
    triangle_indices: u32,
}

impl Stream {
    pub fn new(gpu: &Gpu, name: &str, most_vertices: usize, has_edges: bool) -> Result<Self> {
        let most_triangles = 2 * most_vertices;
        let most_edges = if has_edges { 3 * most_triangles } else { 0 };
        let slot = |slot| {
            let buffer = |kind, bytes: usize, usage| {
                gpu.create_buffer(
                    &format!("{name} {kind} {slot}"),
                    bytes as u64,
                    usage,
                    MemoryLocation::CpuToGpu,
                )
            };
            Ok([
                buffer(
                    "vertices",
                    most_vertices * size_of::<LimitVertex>(),
                    BufferUsage::VERTEX_BUFFER,
                )?,
                buffer(
                    "indices",
                    (3 * most_triangles + 2 * most_edges) * size_of::<u32>(),
                    BufferUsage::INDEX_BUFFER,
                )?,
            ])
        };
        let slots = (0..FRAMES_IN_FLIGHT).map(slot).collect::<Result<_>>()?;
        Ok(Self {
            slots,
            edges: has_edges.then(|| Vec::with_capacity(most_edges)),
            triangle_indices: 0,
        })
    }

    /// With `hides_diagonals`, the edges are only those that run along a patch's u or v.
    pub fn write(&mut self, frame: &Frame, mesh: &Tessellation, hides_diagonals: bool) {
        let [vertices, indices] = &self.slots[frame.slot];
        vertices.write(0, mesh.vertices);
        indices.write(0, mesh.triangles);
        self.triangle_indices = 3 * mesh.triangles.len() as u32;
        if let Some(edges) = &mut self.edges {
            let is_shown = |ends: &[u32; 2]| {
                let [from, to] = ends.map(|end| mesh.vertices[end as usize].grid);
                !hides_diagonals || from[0] == to[0] || from[1] == to[1]
            };
            edges.clear();
            edges.extend(
                mesh.triangles
                    .iter()
                    .flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]])
                    .filter(is_shown),
            );
            indices.write(size_of_val(mesh.triangles) as u64, edges);
        }
    }

    pub fn draw_triangles(&self, frame: &Frame) {
        self.draw(frame, 0..self.triangle_indices);
    }

    pub fn draw_edges(&self, frame: &Frame) {
        let count = 2 * self.edges.as_ref().map_or(0, Vec::len) as u32;
        self.draw(frame, self.triangle_indices..self.triangle_indices + count);
    }

    fn draw(&self, frame: &Frame, range: Range<u32>) {
        let [vertices, indices] = &self.slots[frame.slot];
        frame.cmd.bind_vertex_buffer(0, vertices, 0);
        frame
            .cmd
            .bind_index_buffer(indices, 0, vk::IndexType::UINT32);
        frame.cmd.draw_indexed(range, 0, 0..1);
    }
}
