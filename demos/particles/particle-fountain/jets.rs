//! The fountain: its stonework, and the drops of its jets.

use crate::kit::{
    models::materials::MARBLE,
    stages::{textured::Part, yard},
};
use bytemuck::{Pod, Zeroable};
use vkfx_framework::{content::color::hex, prelude::*};

/// All that is ever stored of a particle.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Drop {
    nozzle: Vec3,
    birth: f32,
    velocity: Vec3,
    lifetime: f32,
    color: Vec3,
    drag: f32,
    seed: u32,
    /// How far a launch may stray, as a speed.
    scatter: f32,
}

impl Drop {
    pub const BINDING: VertexBinding<'static> = VertexBinding {
        stride: size_of::<Self>() as u32,
        rate: vk::VertexInputRate::VERTEX,
        attributes: &[
            (0, vk::Format::R32G32B32A32_SFLOAT, 0),
            (1, vk::Format::R32G32B32A32_SFLOAT, 16),
            (2, vk::Format::R32G32B32A32_SFLOAT, 32),
            (3, vk::Format::R32_UINT, 48),
            (4, vk::Format::R32_SFLOAT, 52),
        ],
    };
}

/// A tall plume, a crown of jets around it, and arcs that leap inwards from the rim, in turn.
pub fn drops(count: u32) -> Vec<Drop> {
    let mut random = Random::new(14);
    let drop = |seed: u32| {
        let mut jet = |jets: usize| {
            let around = Vec2::from_angle(random.index(jets) as f32 * TAU / jets as f32);
            vec3(around.x, 0.0, around.y)
        };
        let (nozzle, velocity, lifetime, scatter, color) = match seed % 3 {
            0 => (Vec3::Y * 1.1, Vec3::Y * 5.4, 2.3, 0.42, hex(0xffd9a0)),
            1 => (
                Vec3::Y * 1.1,
                jet(10) * 1.5 + Vec3::Y * 3.6,
                1.75,
                0.11,
                hex(0x50c0ff),
            ),
            _ => {
                let outward = jet(20);
                (
                    outward * 2.75 + Vec3::Y * 0.3,
                    Vec3::Y * 2.9 - outward * 1.35,
                    1.25,
                    0.08,
                    hex(0xc070ff),
                )
            }
        };
        // A few drops are spray: lighter, so the air holds them back more, and thrown wider.
        let fineness = random.unit().powi(6);
        let drag = 0.25 + 0.9 * fineness;
        let scatter = scatter + 0.5 * fineness;
        Drop {
            nozzle,
            birth: -random.range(0.0..lifetime),
            velocity,
            lifetime,
            color,
            drag,
            seed,
            scatter,
        }
    };
    (0..count).map(drop).collect()
}

/// A round pool with a raised bowl in the middle.
pub fn masonry(gpu: &Gpu) -> Result<Vec<Part>> {
    let turned = |outline: &[[f32; 2]], repeats| {
        let points: Vec<Vec2> = outline.iter().map(|&point| point.into()).collect();
        shapes::lathe(56, 3 * (points.len() as u32 - 1), |v| {
            shapes::spline(&points, v)
        })
        .tiled(vec2(repeats, 1.0))
    };
    let mut stone = turned(
        &[
            [2.72, 0.1],
            [2.74, 0.3],
            [2.85, 0.35],
            [3.05, 0.33],
            [3.06, 0.24],
            [2.98, 0.18],
            [3.02, 0.08],
            [3.15, 0.0],
        ],
        12.0,
    );
    stone.append(&turned(
        &[
            [0.0, 1.12],
            [0.08, 1.08],
            [0.14, 0.92],
            [0.6, 0.96],
            [0.7, 0.95],
            [0.55, 0.75],
            [0.18, 0.62],
            [0.14, 0.48],
            [0.24, 0.32],
            [0.45, 0.15],
        ],
        2.0,
    ));
    let ripple = |radius: f32| vec2(radius, 0.2 + 0.006 * (radius * 24.0).sin());
    let water = shapes::lathe(56, 60, |v| ripple(2.8 * v)).colored(hex(0x0c4660).extend(1.0));
    Ok(vec![
        Part::new(gpu, "stone", &stone, &MARBLE.get())?,
        yard::glossy(gpu, "water", &water)?,
    ])
}
