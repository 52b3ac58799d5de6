//! A whirligig: balls on rods that swing round a mast, on a tilted ring.

use crate::kit::modelling::workshop::{Part, join, rod, turned};
use vkfx_framework::{content::color::hex, prelude::*};

pub const RIDERS: usize = 5;
const HUB: Vec3 = vec3(0.0, 1.55, 0.0);
const RIDER_RADIUS: f32 = 0.27;
/// From the hub to a rider.
const REACH: Vec3 = vec3(0.0, -0.62, 1.6);

/// Takes the unit sphere to a rider's place, after the ride has turned by `angle`.
pub fn place(rider: usize, angle: f32) -> Mat4 {
    let turn = Quat::from_rotation_z(0.14)
        * Quat::from_rotation_y(angle + TAU * rider as f32 / RIDERS as f32);
    Mat4::from_scale_rotation_translation(Vec3::splat(RIDER_RADIUS), turn, HUB + turn * REACH)
}

pub fn tints() -> [Vec3; RIDERS] {
    [0xff3b30, 0xffc21a, 0x2fe07a, 0x2fa8ff, 0xe050f0].map(hex)
}

pub fn ball() -> Mesh {
    shapes::sphere(1.0, 40)
}

/// In a rider's own space.
pub fn arm() -> Mesh {
    rod(-REACH.normalize() * 0.9, -REACH / RIDER_RADIUS, 0.022).painted(0x8890a0)
}

pub fn mast() -> Mesh {
    let column = [
        (0.0, 1.5),
        (0.05, 1.5),
        (0.04, 1.3),
        (0.12, 1.25),
        (0.05, 1.18),
        (0.09, 0.7),
        (0.19, 0.45),
        (0.08, 0.3),
        (0.2, 0.2),
        (0.42, 0.14),
        (0.42, 0.08),
    ];
    let foot = [(0.0, 0.1), (0.6, 0.1), (0.66, 0.0)];
    let finial = [(0.0, 1.92), (0.045, 1.74), (0.02, 1.66)];
    let brass = join([
        turned(&column, 0.08, 32),
        turned(&finial, 0.04, 16),
        shapes::sphere(0.13, 24).at(0.0, HUB.y, 0.0),
    ]);
    join([
        brass.painted(0xe0aa48),
        turned(&foot, 0.03, 48).painted(0x7a2a20),
    ])
}
