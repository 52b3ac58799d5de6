//! A square of cloth, moved by a few travelling waves on the CPU.

use vkfx_framework::prelude::*;

#[repr(C)]
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
pub struct SilkVertex {
    position: [f32; 3],
    normal: [f32; 3],
}

impl SilkVertex {
    pub const BINDING: VertexBinding<'static> = VertexBinding {
        stride: size_of::<Self>() as u32,
        rate: vk::VertexInputRate::VERTEX,
        attributes: &[
            (0, vk::Format::R32G32B32_SFLOAT, 0),
            (1, vk::Format::R32G32B32_SFLOAT, 12),
        ],
    };
}

/// Each wave's vector, height, and radians per second.
const WAVES: [(Vec2, f32, f32); 4] = [
    (vec2(2.1, 1.3), 0.17, 1.3),
    (vec2(-1.4, 4.6), 0.085, 1.9),
    (vec2(7.5, 3.4), 0.05, 2.6),
    (vec2(11.0, 8.5), 0.014, 3.4),
];

pub struct Silk {
    pub vertices: Vec<SilkVertex>,
    side: u32,
}

impl Silk {
    pub fn new(side: u32) -> Self {
        Self {
            vertices: vec![SilkVertex::default(); (side * side) as usize],
            side,
        }
    }

    /// A triangle strip for each row, ended by the restart index.
    pub fn strips(&self) -> Vec<u32> {
        let side = self.side;
        let strip = |row: u32| {
            (row * side..(row + 1) * side)
                .flat_map(move |index| [index, index + side])
                .chain([u32::MAX])
        };
        (0..side - 1).flat_map(strip).collect()
    }

    /// Rewrites every position and normal.
    pub fn wave(&mut self, time: f32) {
        for (index, vertex) in (0..).zip(&mut self.vertices) {
            let ground = (UVec2::new(index % self.side, index / self.side).as_vec2()
                / (self.side - 1) as f32
                - 0.5)
                * 3.0;
            let mut height = 0.0;
            let mut slope = Vec2::ZERO;
            for (vector, amplitude, rate) in WAVES {
                let (sin, cos) = (vector.dot(ground) - rate * time).sin_cos();
                height += amplitude * sin;
                slope += amplitude * cos * vector;
            }
            *vertex = SilkVertex {
                position: [ground.x, height, ground.y],
                normal: [-slope.x, 1.0, -slope.y],
            };
        }
    }
}
