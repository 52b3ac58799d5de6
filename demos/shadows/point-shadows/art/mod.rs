//! A rotunda, and the latticed lantern that swings among its pillars.

use crate::kit::{
    modelling::{
        masonry::{arch, pier},
        workshop::{Part, join, turned},
    },
    models::scene::{Finish, Scene},
};
use vkfx_framework::prelude::*;

const PILLARS: u32 = 10;
const RING: f32 = 3.1;
const CHAIN: f32 = 3.3;

/// From the lantern's space, where the flame is at the origin, to the world.
pub fn swing(time: f32) -> Mat4 {
    let lean = Quat::from_rotation_z(0.36 * (1.3 * time + 1.4).sin())
        * Quat::from_rotation_x(0.18 * (1.3 * time + 1.4).cos());
    Mat4::from_rotation_translation(lean * Quat::from_rotation_y(0.25 * time), Vec3::Y * 5.3)
        * Mat4::from_translation(Vec3::NEG_Y * CHAIN)
}

pub fn lantern() -> Scene {
    let bar = |from: Vec3, to: Vec3, radius| {
        pier(&[(radius, 0.0), (radius, from.distance(to))], 3)
            .along(to - from)
            .at(from.x, from.y, from.z)
    };
    // Spirals that wind both ways over an onion, and cross in diamonds.
    let on_onion = |step: u8| {
        let latitude = (f32::from(step) - 4.0) * 0.3;
        let around = Vec2::from_angle(f32::from(step) * TAU / 24.0) * 0.24 * latitude.cos();
        vec3(around.x, 0.3 * latitude.sin(), around.y)
    };
    let spiral = join((0..8).map(|step| bar(on_onion(step), on_onion(step + 1), 0.0042)));
    let cap = pier(
        &[
            (0.1, 0.27),
            (0.035, 0.36),
            (0.045, 0.4),
            (0.008, 0.46),
            (0.008, CHAIN),
        ],
        6,
    );
    let foot = pier(
        &[
            (0.002, -0.4),
            (0.025, -0.35),
            (0.012, -0.32),
            (0.045, -0.29),
        ],
        6,
    );
    let spokes = bar(vec3(0.03, -0.295, 0.0), on_onion(0), 0.003).ringed(12);
    Scene::default().with(
        Finish::Matt,
        [join([spiral.paired(Vec3::Z).ringed(12), cap, foot, spokes]).painted(0x5a3c18)],
    )
}

/// What casts shadows, but for the lantern.
pub fn furnishings(model: Option<&Model>) -> Scene {
    let half_bay = PI / PILLARS as f32;
    let pillar = turned(
        &[
            (0.27, 2.75),
            (0.25, 2.6),
            (0.13, 2.4),
            (0.17, 2.36),
            (0.125, 2.3),
            (0.15, 0.35),
            (0.22, 0.25),
            (0.25, 0.0),
        ],
        0.02,
        12,
    );
    let pillars = pillar
        .at(0.0, 0.0, RING)
        .tilted(Vec3::Y, half_bay.to_degrees())
        .ringed(PILLARS);
    let arches = arch(RING * half_bay.sin() - 0.15, 0.28, 0.3, 8)
        .at(0.0, 2.75, RING * half_bay.cos())
        .ringed(PILLARS);
    let plinth = pier(&[(0.75, 0.0), (0.75, 0.12), (0.55, 0.12), (0.55, 0.3)], 8);
    let jar = turned(
        &[
            (0.0, 0.6),
            (0.12, 0.8),
            (0.17, 0.8),
            (0.1, 0.64),
            (0.33, 0.42),
            (0.12, 0.06),
            (0.17, 0.0),
        ],
        0.1,
        16,
    );
    let jars = jar
        .clone()
        .scaled(Vec3::splat(1.3))
        .at(0.0, 0.0, -4.6)
        .tilted(Vec3::Y, 36.0)
        .ringed(5);
    Scene::default()
        .with(Finish::Marble, [pillars, plinth])
        .with(Finish::Limestone, [arches])
        .with(Finish::Polished, [jars.painted(0xb0562f)])
        .with_subject(model, Vec3::Y * 0.3, 0.6, |scene| {
            scene.with(Finish::Polished, [jar.at(0.0, 0.3, 0.0).painted(0x1f8a96)])
        })
}

/// Adds the floor and the dome, which have nothing behind them to shadow.
pub fn within_walls(furnishings: Scene) -> Scene {
    let dome = turned(&[(0.0, 6.0), (3.5, 5.6), (6.0, 4.2), (6.0, 1.0)], 1.0, 48).flipped();
    let dado = turned(&[(6.0, 1.0), (5.95, 0.95), (5.95, 0.0)], 0.01, 48).flipped();
    let ring = |inner: f32, outer: f32, color| {
        shapes::lathe(48, 1, |v| vec2(inner + (outer - inner) * v, 0.0)).painted(color)
    };
    furnishings
        .with(
            Finish::Matt,
            [dome.painted(0xe8cfa8), dado.painted(0x2f7f86)],
        )
        .with(
            Finish::Marble,
            [
                ring(0.0, 2.3, 0xf0e6d6),
                ring(2.3, 2.55, 0x9a4430),
                ring(2.55, 6.0, 0xe6d8c2),
            ],
        )
}
