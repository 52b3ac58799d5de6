//! A disc whose vertices are nothing but polar coordinates, for a vertex shader to place.

use vkfx_framework::prelude::*;

pub struct PolarMesh {
    vertices: Buffer,
    indices: Buffer,
    index_count: u32,
}

impl PolarMesh {
    /// Location 0: the distance from the middle in 0..=1, and the angle in 0..=2π.
    pub const BINDING: VertexBinding<'static> = VertexBinding {
        stride: size_of::<Vec2>() as u32,
        rate: vk::VertexInputRate::VERTEX,
        attributes: &[(0, vk::Format::R32G32_SFLOAT, 0)],
    };

    /// Ring `i` lies at (i / `rings`) to the power of `crowding`: above 1, they crowd in the
    /// middle.
    pub fn new(gpu: &Gpu, rings: u32, spokes: u32, crowding: f32) -> Result<Self> {
        let grid = |rings: u32, spokes: u32| {
            (0..rings).flat_map(move |ring| (0..spokes).map(move |spoke| (ring, spoke)))
        };
        let polar = |(ring, spoke): (u32, u32)| {
            vec2(
                (ring as f32 / rings as f32).powf(crowding),
                TAU * spoke as f32 / spokes as f32,
            )
        };
        let quad = |(ring, spoke)| {
            let inner = ring * (spokes + 1) + spoke;
            let outer = (ring + 1) * (spokes + 1) + spoke;
            [inner, outer, outer + 1, inner, outer + 1, inner + 1]
        };
        let vertices: Vec<Vec2> = grid(rings + 1, spokes + 1).map(polar).collect();
        let indices: Vec<u32> = grid(rings, spokes).flat_map(quad).collect();
        Ok(Self {
            vertices: gpu.upload_buffer("polar vertices", BufferUsage::VERTEX_BUFFER, &vertices)?,
            indices: gpu.upload_buffer("polar indices", BufferUsage::INDEX_BUFFER, &indices)?,
            index_count: indices.len() as u32,
        })
    }

    /// Binds the buffers and draws. Seen with x right and y up, the triangles are anticlockwise.
    #[track_caller]
    pub fn draw(&self, cmd: &Commands) {
        cmd.bind_vertex_buffer(0, &self.vertices, 0);
        cmd.bind_index_buffer(&self.indices, 0, vk::IndexType::UINT32);
        cmd.draw_indexed(0..self.index_count, 0, 0..1);
    }
}
