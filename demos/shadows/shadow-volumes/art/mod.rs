//! A crypt: piers and arches around a tomb with an angel on it, and the lights that wander there.

use crate::kit::{
    modelling::{
        masonry::{arch, faceted, pier, slab},
        workshop::{Part, join},
    },
    models::scene::{Finish, Scene},
};
use vkfx_framework::prelude::*;

pub const AMBIENT: Vec3 = vec3(0.022, 0.026, 0.042);
/// The first lights are torches, and the last is a wisp.
pub const TORCHES: usize = 2;

const TOMB_HEIGHT: f32 = 0.8;

/// Positions and colours.
pub fn lights(time: f32) -> [(Vec3, Vec3); 3] {
    let around = Vec2::from_angle(0.7 + 0.4 * time) * vec2(1.8, 2.5) + Vec2::Y * 0.5;
    let flicker = |phase: f32| 1.0 + 0.05 * (11.0 * time + phase).sin() * (4.3 * time).cos();
    [
        (
            vec3(around.x, 1.45, around.y),
            vec3(12.0, 6.4, 2.5) * flicker(0.0),
        ),
        (
            vec3(-4.2, 1.7, 1.6 * (0.5 * time).cos()),
            vec3(1.8, 0.45, 0.1) * flicker(2.0),
        ),
        (
            vec3(3.9, 0.9, -3.0 * (0.45 * time).cos()),
            vec3(0.3, 1.1, 2.8),
        ),
    ]
}

/// Everything that casts shadows.
pub fn furnishings(model: Option<&Model>) -> Scene {
    let column = pier(
        &[
            (0.4, 0.0),
            (0.4, 0.22),
            (0.25, 0.4),
            (0.23, 1.85),
            (0.42, 2.15),
            (0.44, 2.33),
        ],
        8,
    );
    let columns =
        join([column.clone().at(2.6, 0.0, -2.6), column.at(2.6, 0.0, 0.6)]).paired(Vec3::X);
    let arches = join([
        arch(2.3, 0.55, 0.55, 9)
            .scaled(vec3(1.0, 0.7, 1.0))
            .at(0.0, 2.3, -2.6),
        arch(1.32, 0.52, 0.52, 9)
            .tilted(Vec3::Y, 90.0)
            .at(2.6, 2.3, -1.0)
            .paired(Vec3::X),
    ]);
    let tomb = pier(
        &[
            (0.62, 0.0),
            (0.62, 0.14),
            (0.5, 0.2),
            (0.53, 0.62),
            (0.62, 0.68),
            (0.56, TOMB_HEIGHT),
        ],
        4,
    )
    .scaled(vec3(1.7, 1.0, 1.0));
    let urn = pier(
        &[
            (0.14, 0.0),
            (0.07, 0.12),
            (0.26, 0.5),
            (0.12, 0.72),
            (0.18, 0.8),
        ],
        7,
    );
    let cross = join([
        slab(0.16, 1.5, 0.12),
        slab(0.75, 0.16, 0.1).at(0.0, 0.95, 0.0),
    ]);
    let bar = pier(&[(0.022, 0.0), (0.022, 1.55), (0.002, 1.75)], 3);
    let railing = (-6..=6)
        .map(|place| bar.clone().at(0.32 * place as f32, 0.0, -2.6))
        .chain([slab(4.7, 0.05, 0.03).at(0.0, 1.3, -2.6)]);
    Scene::default()
        .with(
            Finish::Limestone,
            [
                columns,
                arches,
                tomb,
                cross.tilted(Vec3::Z, 6.0).at(-3.7, -0.03, -1.6),
            ],
        )
        .with(
            Finish::Polished,
            [
                join(railing).painted(0x34343a),
                urn.clone().at(3.3, 0.0, -0.9).painted(0xa8643a),
                urn.at(-1.75, 0.0, 1.2).painted(0x4f8576),
            ],
        )
        .with_subject(model, Vec3::Y * TOMB_HEIGHT, 0.95, |scene| {
            scene.with(Finish::Matt, [angel().at(0.0, TOMB_HEIGHT, 0.0)])
        })
}

fn angel() -> Mesh {
    let robe = pier(
        &[
            (0.3, 0.0),
            (0.2, 0.45),
            (0.13, 0.9),
            (0.2, 1.17),
            (0.05, 1.28),
        ],
        9,
    )
    .scaled(vec3(1.0, 1.0, 0.75));
    let head = faceted(&shapes::sphere(0.11, 8))
        .scaled(vec3(0.9, 1.15, 1.0))
        .at(0.0, 1.38, 0.03);
    let feather = |index: u8| {
        let length = 1.2 - 0.1 * f32::from(index);
        pier(&[(0.03, 0.0), (0.075, 0.65 * length), (0.005, length)], 3)
            .scaled(vec3(1.0, 1.0, 0.3))
            .tilted(Vec3::Z, -32.0 - 19.0 * f32::from(index))
    };
    let wing = join((0..6).map(feather))
        .tilted(Vec3::Y, 12.0)
        .at(0.1, 1.08, -0.13);
    let arm = pier(&[(0.055, 0.0), (0.06, 0.3), (0.03, 0.45)], 4)
        .along(vec3(-0.18, -0.32, 0.26))
        .at(0.19, 1.14, 0.0);
    let sword = join([
        pier(&[(0.003, 0.0), (0.03, 0.15), (0.025, 0.92)], 4).scaled(vec3(1.0, 1.0, 0.4)),
        slab(0.28, 0.035, 0.04).at(0.0, 0.7, 0.0),
    ]);
    join([
        join([robe, head, join([wing, arm]).paired(Vec3::X)]).painted(0xb4b4b0),
        sword.at(0.0, 0.0, 0.28).painted(0xc9a04a),
    ])
}

/// Adds the floor and the walls, which have nothing behind them to shadow.
pub fn within_walls(furnishings: Scene) -> Scene {
    let mut walls = slab(12.0, 4.4, 15.0).flipped().at(0.0, 0.0, 3.0);
    // The fifth face of a box is its bottom, where the floor goes.
    walls.indices.drain(4 * 6..5 * 6);
    furnishings
        .with(
            Finish::Ashlar,
            [shapes::plane(vec2(12.0, 15.0), 1).at(0.0, 0.0, 3.0)],
        )
        .with(Finish::Ashlar, [walls])
}

/// A torch whose flame is at the origin.
pub fn torch() -> Scene {
    let handle = pier(
        &[
            (0.012, -0.62),
            (0.024, -0.22),
            (0.055, -0.17),
            (0.06, -0.08),
        ],
        6,
    );
    let flame = pier(
        &[(0.04, -0.08), (0.065, -0.01), (0.035, 0.09), (0.002, 0.22)],
        7,
    );
    Scene::default().with(
        Finish::Glowing,
        [
            handle.painted(0x40240f),
            flame.colored(vec4(4.0, 1.5, 0.25, 1.0)),
        ],
    )
}
