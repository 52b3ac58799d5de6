//! A bicycle and a palm before a whitewashed wall: thin things, both near to and far from what
//! they shade.

use crate::kit::{
    modelling::{
        masonry::{loft, slab},
        workshop::{Part, bent, block, disc, join, rod, turned, wire},
    },
    models::scene::{Finish, Scene},
};
use vkfx_framework::prelude::*;

/// The sphere that the lamp's cone holds.
pub const MIDDLE: Vec3 = vec3(0.0, 0.8, -0.2);
pub const RADIUS: f32 = 3.4;

choices! {
    pub enum Place { Terrace = "terrace", Plates = "plates" }
}

impl Place {
    pub(super) fn lamp(self, time: f32) -> Vec3 {
        let sway = (0.35 * time).sin();
        match self {
            Self::Terrace => vec3(-7.5 + 2.0 * sway, 5.0, 7.5),
            Self::Plates => vec3(-2.5 + sway, 10.0, -2.5),
        }
    }

    pub(super) fn scene(self, model: Option<&Model>) -> Scene {
        let floor = shapes::plane(vec2(16.0, 12.0), 1).at(0.0, 0.0, 2.0);
        if self == Self::Plates {
            let plates = [
                slab(1.6, 0.02, 1.3).at(0.3, 0.45, 0.1).painted(0xc8553d),
                slab(0.9, 0.02, 1.0).at(-0.95, 1.7, -0.6).painted(0x3f7f9c),
            ];
            return Scene::default()
                .with(Finish::Matt, [floor.painted(0xb8b4ac)])
                .with_subject(model, Vec3::ZERO, 0.9, |scene| {
                    scene.with(Finish::Matt, plates)
                });
        }
        let wall = shapes::quad(vec2(16.0, 6.0), 1).at(0.0, 3.0, -1.3);
        let slats = (0..14u8).map(|slat| {
            slab(0.42, 0.05, 0.012).tilted(Vec3::X, -30.0).at(
                0.24,
                0.04 + 0.07 * f32::from(slat),
                0.03,
            )
        });
        let shutter =
            join(slats.chain([0.025, 0.46].map(|x| slab(0.045, 1.05, 0.05).at(x, 0.0, 0.03))));
        let window = join([
            shutter.paired(Vec3::X).painted(0x2f78a8),
            slab(0.95, 1.05, 0.01).painted(0x14283a),
            slab(1.2, 0.06, 0.3).at(0.0, -0.06, 0.0),
        ]);
        let pot = turned(
            &[
                (0.0, 0.42),
                (0.24, 0.42),
                (0.24, 0.48),
                (0.29, 0.48),
                (0.29, 0.4),
                (0.26, 0.39),
                (0.18, 0.0),
            ],
            0.015,
            20,
        )
        .painted(0xc06a3c);
        let palm = join([pot, palm()]);
        let things = [
            palm.clone().at(-1.45, 0.0, 0.25),
            palm.scaled(Vec3::splat(0.5)).at(1.75, 0.0, -0.55),
            window.at(1.75, 1.05, -1.3),
            wall.painted(0xf2ece0),
            slab(16.0, 0.22, 0.04).at(0.0, 0.0, -1.3).painted(0x2f78a8),
        ];
        let foot = vec3(0.15, 0.0, 0.2);
        Scene::default()
            .with_subject(model, foot, 0.9, |scene| {
                scene.with(
                    Finish::Polished,
                    [bicycle()
                        .tilted(Vec3::X, -5.0)
                        .tilted(Vec3::Y, -12.0)
                        .at(foot.x, foot.y, foot.z)],
                )
            })
            .with(Finish::Matt, things)
            .with(
                Finish::Limestone,
                [floor.colored(vec4(1.3, 1.25, 1.2, 1.0))],
            )
    }
}

fn palm() -> Mesh {
    let mut random = Random::new(2);
    let frond = |index: u8| {
        let (reach, rise) = (random.range(0.35..0.95), random.range(1.0..1.9));
        let stem = |t: f32| {
            vec3(
                reach * t * t,
                0.4 + rise * (1.0 - (1.0 - 1.15 * t).powi(2)),
                0.0,
            )
        };
        let leaflet = |step: u8| {
            let t = 0.42 + 0.036 * f32::from(step);
            let heading = (stem(t + 0.01) - stem(t)).normalize();
            let tip = (Vec3::Z + heading * t - Vec3::Y * 0.2) * 0.3 * (1.25 - t).sqrt();
            let ring = |along: f32, width: f32| {
                [
                    heading * width,
                    heading.cross(Vec3::Z) * 0.004,
                    -heading * width,
                ]
                .map(|side| stem(t) + tip * along + side)
                .to_vec()
            };
            loft(&[ring(0.0, 0.004), ring(0.4, 0.021), ring(1.0, 0.001)])
        };
        let leaves = join((0..17).map(leaflet))
            .paired(Vec3::Z)
            .painted([0x4f8f3a, 0x6da843][usize::from(index % 2)]);
        join([
            leaves,
            wire(&[0.0, 0.25, 0.5, 0.75, 1.0].map(stem), 0.008).painted(0x6f8f3a),
        ])
        .tilted(Vec3::Y, 137.5 * f32::from(index))
    };
    join((0..9).map(frond))
}

fn bicycle() -> Mesh {
    let point = |x: f32, y: f32| vec3(x, y, 0.0);
    let (rear, front, crank) = (point(-0.54, 0.35), point(0.56, 0.35), point(-0.1, 0.29));
    let (seat, head, crown) = (point(-0.27, 0.82), point(0.37, 0.88), point(0.42, 0.73));
    let spokes = rod(Vec3::ZERO, Vec3::X * 0.31, 0.0035).ringed(18);
    let wheel = join([
        shapes::torus(0.328, 0.022, 32).painted(0x26262a),
        join([
            shapes::torus(0.305, 0.011, 32),
            spokes,
            disc(0.025, 0.1, 0.005, 8),
        ])
        .painted(0xc8ccd0),
    ])
    .along(Vec3::Z);
    let stay = |from: Vec3, to: Vec3| rod(from, to + Vec3::Z * 0.05, 0.011).paired(Vec3::Z);
    let tubes = [
        (crank, seat),
        (seat, head - Vec3::Y * 0.03),
        (crank, crown),
        (crown, head),
    ]
    .map(|(from, to)| rod(from, to, 0.019));
    let frame = join([
        join(tubes),
        stay(seat, rear),
        stay(crank, rear),
        stay(crown, front),
    ])
    .painted(0xd23a2a);
    let bars = bent(
        &[
            point(0.34, 1.0),
            vec3(0.38, 1.02, 0.14),
            vec3(0.3, 1.03, 0.26),
            vec3(0.16, 1.01, 0.28),
        ],
        0.012,
    )
    .paired(Vec3::Z);
    let steel = [
        bars,
        rod(head, point(0.34, 1.0), 0.013),
        rod(seat, point(-0.31, 0.94), 0.012),
        disc(0.095, 0.008, 0.002, 16)
            .along(Vec3::Z)
            .at(crank.x, crank.y, 0.05),
        rod(crank, vec3(-0.2, -0.02, -0.2), 0.008),
        rod(
            crank + vec3(0.11, -0.12, 0.08),
            crank - vec3(0.11, -0.12, 0.08),
            0.011,
        ),
    ];
    let leather = [
        shapes::sphere(1.0, 12)
            .scaled(vec3(0.14, 0.035, 0.085))
            .at(-0.31, 0.96, 0.0),
        block(0.09, 0.02, 0.1, 0.005).at(0.01, 0.17, 0.13),
    ];
    let basket = join(
        [0.0, 0.07, 0.14]
            .map(|y| shapes::torus(0.11 + 0.2 * y, 0.007, 12).at(0.0, y, 0.0))
            .into_iter()
            .chain([rod(Vec3::X * 0.11, vec3(0.138, 0.14, 0.0), 0.005).ringed(14)]),
    );
    join([
        wheel.clone().at(rear.x, rear.y, 0.0),
        wheel.at(front.x, front.y, 0.0),
        frame,
        join(steel).painted(0xc8ccd0),
        join(leather).painted(0x5a3420),
        basket.at(0.53, 0.8, 0.0).painted(0xc79a55),
    ])
}
