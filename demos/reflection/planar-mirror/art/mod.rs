//! A salon with two great mirrors in gilt frames, standing free of its walls.

use super::reflection::Mirror;
use crate::kit::{
    modelling::{
        masonry::{pier, slab},
        workshop::{Part, join, turned},
    },
    models::scene::{Finish, Scene},
};
use vkfx_framework::prelude::*;

const GOLD: u32 = 0xe0a840;
const PEDESTAL: f32 = 0.7;

pub const MIRRORS: [Mirror; 3] = [
    Mirror {
        center: vec3(0.0, 1.55, -1.8),
        right: vec3(1.9, 0.0, 0.0),
        up: vec3(0.0, 1.35, 0.0),
        reflectance: 0.85,
    },
    Mirror {
        center: vec3(0.0, 1.55, 3.2),
        right: vec3(-1.9, 0.0, 0.0),
        up: vec3(0.0, 1.35, 0.0),
        reflectance: 0.85,
    },
    Mirror {
        center: vec3(0.0, 0.0, 0.7),
        right: vec3(4.2, 0.0, 0.0),
        up: vec3(0.0, 0.0, -4.2),
        reflectance: 0.3,
    },
];

pub fn turn(time: f32) -> Mat4 {
    Mat4::from_rotation_y(0.5 * time)
}

pub fn subject(model: Option<&Model>) -> Scene {
    let knot = || {
        shapes::knot(2, 3, 0.15, 64)
            .scaled(Vec3::splat(0.45))
            .at(0.0, PEDESTAL + 0.42, 0.0)
            .painted(0x18a8a0)
    };
    Scene::default().with_subject(model, Vec3::Y * PEDESTAL, 0.6, |scene| {
        scene.with(Finish::Polished, [knot()])
    })
}

pub fn surfaces() -> [Scene; 3] {
    let glass = |mirror: &Mirror| {
        let pane = shapes::surface(1, 1, |uv| {
            mirror.center + mirror.right * (2.0 * uv.x - 1.0) + mirror.up * (1.0 - 2.0 * uv.y)
        });
        Scene::default().with(
            Finish::Glowing,
            [pane.colored(vec4(0.002, 0.008, 0.008, 1.0))],
        )
    };
    let mut tiles = crate::kit::modelling::masonry::faceted(&shapes::plane(Vec2::splat(8.4), 12))
        .at(0.0, 0.0, 0.7);
    for (tile, vertices) in tiles.vertices.chunks_mut(6).enumerate() {
        let shade = if (tile + tile / 12) % 2 == 0 {
            0.5
        } else {
            0.015
        };
        vertices
            .iter_mut()
            .for_each(|vertex| vertex.color = Vec3::splat(shade).extend(1.0));
    }
    [
        glass(&MIRRORS[0]),
        glass(&MIRRORS[1]),
        Scene::default().with(Finish::Marble, [tiles]),
    ]
}

pub fn room() -> Scene {
    let upright = pier(
        &[
            (0.13, 0.0),
            (0.13, 0.25),
            (0.075, 0.33),
            (0.075, 2.8),
            (0.13, 2.9),
            (0.13, 3.08),
        ],
        8,
    )
    .at(1.96, 0.0, 0.0)
    .paired(Vec3::X);
    let frame = join([
        upright,
        slab(3.9, 0.21, 0.1),
        slab(3.9, 0.16, 0.14).at(0.0, 2.89, 0.0),
    ]);
    let stand = pier(
        &[
            (0.16, 0.0),
            (0.03, 0.1),
            (0.018, 0.8),
            (0.045, 0.86),
            (0.015, 0.92),
            (0.015, 1.6),
            (0.07, 1.68),
        ],
        8,
    );
    let at_corners = |mesh: Mesh| {
        mesh.at(1.45, 0.0, 1.9)
            .paired(Vec3::X)
            .paired(Vec3::Z)
            .at(0.0, 0.0, 0.7)
    };
    let urn = turned(
        &[
            (0.0, 1.2),
            (0.26, 1.5),
            (0.15, 1.2),
            (0.42, 0.85),
            (0.14, 0.15),
            (0.26, 0.0),
        ],
        0.12,
        12,
    );
    let behind = join([-2.9, -0.9, 2.9].map(|x| urn.clone().at(x, 0.0, 3.3)))
        .paired(Vec3::Z)
        .at(0.0, 0.0, 0.7);
    let pedestal = turned(
        &[
            (0.0, PEDESTAL),
            (0.3, PEDESTAL),
            (0.3, 0.64),
            (0.17, 0.56),
            (0.19, 0.16),
            (0.33, 0.08),
            (0.33, 0.0),
        ],
        0.01,
        16,
    );

    let panel = |x: f32| {
        let moulding = join([
            slab(0.04, 2.2, 0.03).at(0.5, 0.0, 0.0).paired(Vec3::X),
            slab(1.0, 0.04, 0.03),
            slab(1.04, 0.04, 0.03).at(0.0, 2.2, 0.0),
        ]);
        join([
            moulding.at(x, 1.1, -4.2).painted(GOLD),
            slab(0.16, 4.0, 0.1)
                .at(x + 0.7, 0.0, -4.2)
                .painted(0xe8dcc4),
        ])
    };
    let wall = join([
        shapes::quad(vec2(8.4, 4.0), 1)
            .at(0.0, 2.0, -4.2)
            .painted(0x8c1f2c),
        slab(8.4, 0.9, 0.06).at(0.0, 0.0, -4.2).painted(0xe8dcc4),
        join([-3.5, -2.1, -0.7, 0.7, 2.1, 3.5].map(panel)),
    ]);
    let ceiling = shapes::plane(Vec2::splat(8.4), 1)
        .flipped()
        .at(0.0, 4.0, 0.0)
        .painted(0xd8c8a8);
    Scene::default()
        .with(
            Finish::Polished,
            [
                join([
                    frame.clone().at(0.0, 0.0, -1.8),
                    frame.at(0.0, 0.0, 3.2),
                    at_corners(stand),
                ])
                .painted(GOLD),
                behind.painted(0x2a4f9e),
            ],
        )
        .with(
            Finish::Glowing,
            [at_corners(shapes::sphere(0.13, 14).at(0.0, 1.79, 0.0))
                .colored(vec4(3.0, 2.2, 1.2, 1.0))],
        )
        .with(Finish::Marble, [pedestal])
        .with(
            Finish::Matt,
            [join([wall.ringed(4), ceiling]).at(0.0, 0.0, 0.7)],
        )
}
