//! Plants hairs evenly on any parametric surface.

use crate::kit::modelling::noise::gradient_3d;
use std::mem::offset_of;
use vkfx_framework::prelude::*;

/// A surface over the unit square. Seen from outside, u runs right and v runs down.
pub trait ParametricSurface {
    fn point(&self, uv: Vec2) -> Vec3;

    /// The derivatives along u and along v.
    fn tangents(&self, uv: Vec2) -> [Vec3; 2] {
        [Vec2::X, Vec2::Y]
            .map(|axis| (self.point(uv + axis * 1e-3) - self.point(uv - axis * 1e-3)) / 2e-3)
    }
}

pub struct Sphere {
    pub radius: f32,
}

impl ParametricSurface for Sphere {
    fn point(&self, uv: Vec2) -> Vec3 {
        let around = Vec2::from_angle(uv.x * TAU);
        let down = Vec2::from_angle(uv.y * PI);
        vec3(around.y * down.y, down.x, around.x * down.y) * self.radius
    }
}

pub struct Torus {
    pub radius: f32,
    pub tube_radius: f32,
}

impl ParametricSurface for Torus {
    fn point(&self, uv: Vec2) -> Vec3 {
        let around = Vec2::from_angle(uv.x * TAU);
        let tube = Vec2::from_angle(-uv.y * TAU) * self.tube_radius;
        vec3(
            around.y * (self.radius + tube.x),
            tube.y,
            around.x * (self.radius + tube.x),
        )
    }
}

/// Only `along` and `side` differ between the vertices of one hair.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct HairVertex {
    root: Vec3,
    /// 0 at the root and 1 at the tip.
    along: f32,
    normal: Vec3,
    /// −1 or 1.
    side: f32,
    /// A bend of its own, which neighbours partly share, so that they gather in locks.
    curl: Vec3,
    length: f32,
    shade: f32,
}

impl HairVertex {
    pub const BINDING: VertexBinding<'static> = VertexBinding {
        stride: size_of::<Self>() as u32,
        rate: vk::VertexInputRate::VERTEX,
        attributes: &[
            (
                0,
                vk::Format::R32G32B32A32_SFLOAT,
                offset_of!(Self, root) as u32,
            ),
            (
                1,
                vk::Format::R32G32B32A32_SFLOAT,
                offset_of!(Self, normal) as u32,
            ),
            (
                2,
                vk::Format::R32G32B32A32_SFLOAT,
                offset_of!(Self, curl) as u32,
            ),
            (3, vk::Format::R32_SFLOAT, offset_of!(Self, shade) as u32),
        ],
    };
}

/// The vertices, and indices with a restart after each strip.
pub fn grow(
    surface: &dyn ParametricSurface,
    count: u32,
    segments: u32,
) -> (Vec<HairVertex>, Vec<u32>) {
    // Its length is the area that a small square of (u, v) covers.
    let outward = |uv| {
        let [right, down] = surface.tangents(uv);
        down.cross(right)
    };
    let mut random = Random::new(2);
    let largest = (0..256)
        .map(|_| outward(vec2(random.unit(), random.unit())).length())
        .fold(0.0, f32::max);
    let mut vertices = Vec::new();
    let mut indices = Vec::new();
    for _ in 0..count {
        let uv = loop {
            let uv = vec2(random.unit(), random.unit());
            if outward(uv).length() > random.unit() * largest {
                break uv;
            }
        };
        let root = surface.point(uv);
        let normal = outward(uv).normalize();
        let lock = vec3(0.0, 7.0, 19.0).map(|offset| gradient_3d(root * 6.0 + offset));
        let curl = lock * 0.45 + random.direction() * 0.07;
        let length = random.range(0.75..1.0);
        let shade = 0.35 * lock.x + random.range(0.2..0.8);
        for step in 0..=segments {
            for side in [-1.0, 1.0] {
                indices.push(vertices.len() as u32);
                let along = step as f32 / segments as f32;
                vertices.push(HairVertex {
                    root,
                    along,
                    normal,
                    side,
                    curl,
                    length,
                    shade,
                });
            }
        }
        indices.push(u32::MAX);
    }
    (vertices, indices)
}
