//! Where drops can land.

use crate::kit::modelling::scatter;
use vkfx_framework::prelude::*;

/// A position and a normal.
pub type Site = [Vec3; 2];

pub const BINDING: VertexBinding = VertexBinding {
    stride: size_of::<Site>() as u32,
    rate: vk::VertexInputRate::INSTANCE,
    attributes: &[
        (0, vk::Format::R32G32B32_SFLOAT, 0),
        (1, vk::Format::R32G32B32_SFLOAT, 12),
    ],
};

pub fn by_area(mesh: &Mesh, count: usize) -> Vec<Site> {
    scatter::over(mesh, count, 9)
        .iter()
        .map(|point| [point.position, point.normal])
        .collect()
}

/// Free, but only as even as the mesh is.
pub fn at_vertices(mesh: &Mesh) -> Vec<Site> {
    mesh.vertices
        .iter()
        .map(|vertex| [vertex.position, vertex.normal])
        .collect()
}
