//! The arcade and its signs. It runs along Z, and opens onto the terrace at z = 0.

use crate::kit::{
    modelling::{
        lettering::Glyph,
        masonry::{arch, pier, slab},
        workshop::{Part, join, rod, wire},
    },
    models::scene::{Finish, Scene},
};
use vkfx_framework::prelude::*;

const PINK: Vec3 = vec3(1.0, 0.04, 0.3);
const CYAN: Vec3 = vec3(0.03, 0.55, 1.0);
const AMBER: Vec3 = vec3(1.0, 0.33, 0.03);
const GREEN: Vec3 = vec3(0.1, 1.0, 0.15);
const VIOLET: Vec3 = vec3(0.35, 0.08, 1.0);

/// Where each sign hangs, and its colour.
pub const LAMPS: [(Vec3, Vec3); 6] = [
    (vec3(-1.7, 2.05, 6.2), PINK),
    (vec3(1.8, 1.9, 6.9), CYAN),
    (vec3(-1.6, 1.0, 4.4), AMBER),
    (vec3(1.45, 1.1, 3.8), GREEN),
    (vec3(0.0, 3.2, 3.0), VIOLET),
    (vec3(0.0, 3.2, 0.8), PINK),
];

/// Straight lengths of tube through points of the XY plane.
fn tube(points: impl IntoIterator<Item = Vec2>) -> Mesh {
    let points: Vec<_> = points.into_iter().map(|point| point.extend(0.0)).collect();
    join(
        points
            .array_windows()
            .map(|&[from, to]| rod(from, to, 0.014)),
    )
}

fn curve(steps: u32, point: impl Fn(f32) -> Vec2) -> Mesh {
    tube((0..=steps).map(|step| point(TAU * step as f32 / steps as f32)))
}

fn word(text: &str, size: f32) -> Mesh {
    let middle = (text.len() - 1) as f32 / 2.0;
    let letter = |(index, character)| {
        let shift = Vec2::X * (index as f32 - middle) * 1.9;
        Glyph::new(character)
            .strokes
            .into_iter()
            .map(move |stroke| tube(stroke.into_iter().map(|point| (point + shift) * size)))
    };
    join(text.chars().enumerate().flat_map(letter))
}

pub fn neon() -> Scene {
    let lit = |mesh: Mesh, color: Vec3| mesh.colored((color * 7.0).extend(1.0));
    let line = |points: &[(f32, f32)]| tube(points.iter().map(|&point| point.into()));
    let heart = |size: f32| {
        curve(28, |t| {
            vec2(
                t.sin().powi(3),
                0.8 * t.cos() - 0.32 * (2.0 * t).cos() - 0.13 * (3.0 * t).cos(),
            ) * size
        })
    };
    let glass = line(&[
        (0.0, 0.0),
        (-0.4, 0.5),
        (0.4, 0.5),
        (0.0, 0.0),
        (0.0, -0.5),
        (-0.22, -0.55),
        (0.22, -0.55),
        (0.0, -0.5),
    ]);
    let olive = join([
        curve(10, |t| Vec2::from_angle(t) * 0.07 + vec2(0.03, 0.3)),
        line(&[(0.08, 0.37), (0.3, 0.75)]),
    ]);
    let star = curve(10, |t| {
        Vec2::from_angle(t + FRAC_PI_2) * (0.33 + 0.14 * (5.0 * t).cos())
    });
    let arrow = join((0..3u8).map(|step| {
        line(&[(0.0, 0.22), (0.2, 0.0), (0.0, -0.22)]).at(0.22 * f32::from(step) - 0.3, 0.0, 0.0)
    }));
    let hoop = |radius: f32| curve(20, |t| Vec2::from_angle(t / 2.0) * radius).at(0.0, -1.3, 0.0);
    let signs = [
        join([
            lit(word("VKFX", 0.15), PINK),
            lit(
                line(&[
                    (-0.68, -0.3),
                    (0.68, -0.3),
                    (0.68, 0.3),
                    (-0.68, 0.3),
                    (-0.68, -0.3),
                ]),
                CYAN,
            ),
        ]),
        join([lit(glass, CYAN), lit(olive, GREEN)]),
        join([
            lit(arrow.at(0.0, -0.3, 0.0), AMBER),
            lit(heart(0.3).at(0.0, 0.35, 0.0), vec3(1.0, 0.02, 0.02)),
        ]),
        join([
            lit(star, AMBER),
            lit(
                curve(20, |t| vec2(0.5 * t.cos(), 0.07 * t.sin() - 0.6)),
                GREEN,
            ),
        ]),
        lit(hoop(2.3), VIOLET),
        lit(hoop(2.3), PINK),
    ];
    let hung = signs
        .into_iter()
        .zip(LAMPS)
        .map(|(sign, (place, _))| sign.at(place.x, place.y, place.z));
    Scene::default().with(Finish::Glowing, hung)
}

pub fn arcade() -> Scene {
    let vault = arch(2.6, 0.3, 14.0, 12).at(0.0, 1.9, 7.0);
    let sides = slab(0.3, 1.9, 14.0).at(2.75, 0.0, 7.0).paired(Vec3::X);
    let end = join([
        arch(0.75, 3.0, 0.4, 12).at(0.0, 1.9, 0.0),
        slab(3.0, 1.9, 0.4).at(2.25, 0.0, 0.0).paired(Vec3::X),
    ]);
    let rib = join([
        arch(2.42, 0.2, 0.3, 12).at(0.0, 1.9, 0.0),
        slab(0.2, 1.9, 0.3).at(2.52, 0.0, 0.0).paired(Vec3::X),
    ]);
    let ribs = [0.6, 2.8, 8.2].map(|z| rib.clone().at(0.0, 0.0, z));
    let baluster = pier(
        &[
            (0.07, 0.0),
            (0.04, 0.12),
            (0.09, 0.3),
            (0.035, 0.7),
            (0.07, 0.8),
        ],
        6,
    );
    let balusters = (-14..=14).map(|place| baluster.clone().at(0.33 * place as f32, 0.0, -8.0));
    let post = pier(&[(0.25, 0.0), (0.2, 0.9), (0.27, 1.0)], 4)
        .at(1.7, 0.0, -7.9)
        .paired(Vec3::X);
    let balls = shapes::sphere(0.32, 24).at(1.7, 1.31, -7.9).paired(Vec3::X);
    let cable = wire(&[vec3(-2.5, 2.7, 6.2), vec3(-1.7, 2.36, 6.2)], 0.008);
    Scene::default()
        .with(Finish::Brick, [vault, sides, end])
        .with(
            Finish::Limestone,
            ribs.into_iter()
                .chain(balusters)
                .chain([post, slab(9.6, 0.1, 0.22).at(0.0, 0.8, -8.0)]),
        )
        .with(
            Finish::Polished,
            [balls.painted(0xffd9a0), cable.painted(0x202020)],
        )
}

pub fn floor() -> Scene {
    Scene::default().with(
        Finish::Flagstones,
        [shapes::plane(vec2(9.6, 22.2), 1).at(0.0, 0.0, 2.9)],
    )
}

pub fn sky() -> Scene {
    Scene::default().with(Finish::Glowing, [shapes::cuboid(Vec3::splat(100.0), 1)])
}
