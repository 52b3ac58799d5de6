//! A study full of corners, with a little sun through a window in its left wall.

use crate::kit::{
    modelling::{
        masonry::slab,
        workshop::{Part, block, disc, join, rod, turned},
    },
    models::scene::{Finish, Scene, standing},
    vulkan::shadow_pass::spotlight,
};
use vkfx_framework::prelude::*;

pub const SKY: [f32; 4] = [0.75, 0.9, 1.1, 1.0];

choices! {
    pub enum Place { Study = "study", Corner = "corner" }
}

const CLOTH: [u32; 8] = [
    0xa8483c, 0x3f6e8c, 0xd9b25f, 0x5d8a64, 0xe6dcc6, 0x7b4f6e, 0xc97c45, 0xcfd6d8,
];
const OAK: u32 = 0xc09a6b;
const WHITE: u32 = 0xece7dc;

pub fn sun(time: f32) -> View {
    spotlight(
        vec3(-24.0, 17.0, 3.0 + 5.0 * (0.3 * time).sin()),
        Vec3::ZERO,
        5.0,
    )
}

impl Place {
    /// The walls stand at x = −2.5 and z = −2.
    pub(super) fn scene(self, model: Option<&Model>) -> Scene {
        let floor = shapes::plane(Vec2::splat(9.0), 1).at(2.0, 0.0, 2.5);
        let back = shapes::quad(vec2(9.0, 5.0), 1).at(2.0, 2.5, -2.0);
        let left = |width, height, y, z| slab(0.2, height, width).at(-2.6, y, z);
        if self == Self::Corner {
            return Scene::default()
                .with(
                    Finish::Matt,
                    [join([floor, back, left(9.0, 5.0, 0.0, 2.5)]).painted(0xdcd8d0)],
                )
                .with_subject(model, Vec3::ZERO, 0.7, |scene| {
                    scene.with(Finish::Matt, [slab(0.9, 0.5, 0.9).painted(CLOTH[2])])
                });
        }
        let walls = [
            back,
            left(1.6, 5.0, 0.0, -1.3),
            left(6.0, 5.0, 0.0, 4.0),
            left(1.5, 1.0, 0.0, 0.25),
            left(1.5, 2.6, 2.4, 0.25),
        ];
        let bars = [-0.48, 0.0, 0.5, 0.98].map(|z| slab(0.06, 1.4, 0.05).at(-2.6, 1.0, z));
        let ribs = (0..13u8)
            .map(|rib| block(0.14, 0.6, 0.055, 0.025).at(-2.38, 0.45, 0.09 * f32::from(rib) - 0.3));
        let trim = [
            slab(0.06, 0.04, 1.5).at(-2.6, 1.7, 0.25),
            slab(0.36, 0.05, 1.7).at(-2.48, 0.97, 0.25),
            slab(9.0, 0.14, 0.06).at(2.0, 0.0, -2.0),
            slab(0.06, 0.14, 9.0).at(-2.5, 0.0, 2.5),
        ];
        let mut random = Random::new(4);
        let things = [
            join(walls).painted(0xd3dcd2),
            join(bars.into_iter().chain(ribs).chain(trim)).painted(WHITE),
            bookcase(&mut random).at(-0.95, 0.0, -1.8),
            desk().at(0.15, 0.0, 0.05),
            armchair().tilted(Vec3::Y, 50.0).at(-1.6, 0.0, -0.45),
            stool().at(0.35, 0.0, 0.72),
            ladder().at(0.45, 0.0, -1.1),
            pile(&mut random, 9).at(-1.45, 0.0, 0.6),
            pile(&mut random, 4).at(-1.1, 0.0, 0.95),
            pile(&mut random, 4).at(-0.3, 0.76, 0.0),
            pile(&mut random, 6).at(1.3, 0.0, -0.4),
            crate_of_balls(&mut random)
                .tilted(Vec3::Y, -15.0)
                .at(1.35, 0.0, -1.35),
            pot(1.1).painted(0x5f93a3).at(-2.05, 0.0, 1.35),
            pot(0.4).painted(CLOTH[6]).at(-2.42, 1.02, 0.7),
            disc(1.25, 0.02, 0.008, 40)
                .painted(0xd8c8ae)
                .at(-0.3, 0.01, 0.2),
        ];
        let foot = vec3(0.3, 0.76, 0.05);
        Scene::default()
            .with(Finish::Matt, things)
            .with(Finish::Planks, [floor.colored(vec4(1.7, 1.9, 2.3, 1.0))])
            .with_subject(model, foot, 0.45, |scene| {
                scene.with(
                    Finish::Polished,
                    [standing(shapes::teapot(4), foot, 0.3).painted(WHITE)],
                )
            })
    }
}

fn bookcase(random: &mut Random) -> Mesh {
    let mut mesh = slab(3.0, 2.5, 0.02).at(0.0, 0.0, -0.17);
    for upright in 0..4u8 {
        mesh.append(&slab(0.05, 2.5, 0.38).at(f32::from(upright) - 1.5, 0.0, 0.0));
    }
    for shelf in 0..7u8 {
        mesh.append(&slab(3.0, 0.04, 0.36).at(0.0, 0.08 + 0.4 * f32::from(shelf), 0.0));
    }
    mesh = mesh.painted(WHITE);
    for cell in 0..18u8 {
        let (left, y) = (f32::from(cell % 3) - 1.47, 0.12 + 0.4 * f32::from(cell / 3));
        let filled = random.range(0.25..0.85);
        let mut x = 0.0;
        while x < filled {
            let thickness = random.range(0.035..0.08);
            let book = slab(thickness - 0.006, random.range(0.2..0.32), 0.2)
                .painted(CLOTH[random.index(8)]);
            mesh.append(&book.at(left + x + thickness / 2.0, y, random.range(-0.03..0.05)));
            x += thickness;
        }
        if filled < 0.62 {
            mesh.append(
                &pot(random.range(0.3..0.45))
                    .painted(CLOTH[random.index(8)])
                    .at(left + 0.8, y, 0.03),
            );
        }
    }
    mesh
}

fn pile(random: &mut Random, books: u8) -> Mesh {
    join((0..books).map(|level| {
        let cover = slab(0.32, 0.008, 0.23)
            .at(0.0, 0.019, 0.0)
            .paired(Vec3::Y)
            .painted(CLOTH[random.index(8)]);
        let book = join([
            cover,
            slab(0.3, 0.04, 0.21).at(0.0, -0.02, 0.0).painted(WHITE),
        ]);
        book.tilted(Vec3::Y, random.range(-25.0..25.0)).at(
            0.0,
            0.027 + 0.054 * f32::from(level),
            0.0,
        )
    }))
}

fn pot(size: f32) -> Mesh {
    turned(
        &[
            (0.0, 0.4),
            (0.1, 0.7),
            (0.14, 0.7),
            (0.1, 0.55),
            (0.27, 0.35),
            (0.13, 0.0),
        ],
        0.08,
        14,
    )
    .scaled(Vec3::splat(size))
}

fn desk() -> Mesh {
    let leg = turned(
        &[
            (0.04, 0.7),
            (0.04, 0.55),
            (0.025, 0.52),
            (0.045, 0.45),
            (0.02, 0.0),
        ],
        0.01,
        8,
    );
    let legs = leg.at(0.58, 0.0, 0.3).paired(Vec3::X).paired(Vec3::Z);
    let cup = turned(
        &[
            (0.0, 0.02),
            (0.045, 0.07),
            (0.05, 0.07),
            (0.03, 0.015),
            (0.08, 0.015),
            (0.04, 0.0),
        ],
        0.004,
        12,
    );
    join([
        join([
            block(1.4, 0.05, 0.8, 0.012).at(0.0, 0.735, 0.0),
            slab(1.2, 0.12, 0.62).at(0.0, 0.59, 0.0),
            legs,
        ])
        .painted(OAK),
        cup.at(0.52, 0.76, 0.22).paired(Vec3::Z).painted(WHITE),
    ])
}

fn stool() -> Mesh {
    join([
        disc(0.19, 0.05, 0.015, 16).at(0.0, 0.45, 0.0),
        rod(vec3(0.11, 0.44, 0.0), vec3(0.2, 0.0, 0.0), 0.02).ringed(3),
    ])
    .painted(OAK)
}

fn ladder() -> Mesh {
    let along = |share: f32| vec3(0.2, 2.4 * share, -0.5 * share);
    let rungs = (1..8u8)
        .map(|rung| along(f32::from(rung) / 8.0))
        .map(|end| rod(end, end - Vec3::X * 0.4, 0.016));
    join(rungs.chain([rod(along(0.0), along(1.0), 0.025).paired(Vec3::X)])).painted(OAK)
}

fn armchair() -> Mesh {
    let frame = [
        block(0.85, 0.22, 0.8, 0.05).at(0.0, 0.24, 0.0),
        block(0.8, 0.8, 0.2, 0.09).at(0.0, 0.68, -0.33),
        block(0.19, 0.45, 0.78, 0.09)
            .at(0.4, 0.45, 0.02)
            .paired(Vec3::X),
        block(0.6, 0.15, 0.66, 0.06).at(0.0, 0.42, 0.1),
    ];
    let cushion = block(0.4, 0.38, 0.13, 0.06)
        .tilted(Vec3::X, -20.0)
        .tilted(Vec3::Z, 8.0)
        .at(0.03, 0.68, -0.1);
    let feet = slab(0.06, 0.14, 0.06)
        .at(0.35, 0.0, 0.32)
        .paired(Vec3::X)
        .paired(Vec3::Z);
    join([
        join(frame).painted(0xd9a441),
        cushion.painted(WHITE),
        feet.painted(OAK),
    ])
}

fn crate_of_balls(random: &mut Random) -> Mesh {
    let slats = join([0.02, 0.16, 0.3].map(|y| slab(0.7, 0.1, 0.02).at(0.0, y, 0.34))).ringed(4);
    let posts = slab(0.05, 0.4, 0.05).at(0.31, 0.0, 0.31).ringed(4);
    let ball = |(x, y, z)| {
        shapes::sphere(0.15, 14)
            .painted(CLOTH[random.index(8)])
            .at(x, y, z)
    };
    let balls = [
        (0.16, 0.3, 0.15),
        (-0.15, 0.3, 0.16),
        (0.15, 0.3, -0.15),
        (-0.16, 0.3, -0.15),
        (0.0, 0.51, 0.0),
        (-0.3, 0.15, 0.62),
    ]
    .map(ball);
    join([join([slats, posts]).painted(OAK), join(balls)])
}
