//! A smock mill on a knoll, among trees and far hills.

use crate::kit::{
    modelling::{
        noise::{fractal_3d, smoothstep},
        workshop::{Part, block, disc, join, rod, turned},
    },
    models::terrain::trees,
};
use vkfx_framework::{content::color::hex, prelude::*};

pub const HUB: Vec3 = vec3(0.0, 1.8, 0.52);
const TIMBER: u32 = 0x5a3c28;

fn beam(x: f32, y: f32, z: f32) -> Mesh {
    shapes::cuboid(vec3(x, y, z), 1).painted(TIMBER)
}

pub fn tower() -> Mesh {
    let boards = (0..12).map(|board| {
        let top = 1.66 - 0.095 * board as f32;
        let radius = 0.29 + 0.0165 * board as f32;
        shapes::cylinder(radius, radius + 0.03, 0.1, 8)
            .at(0.0, top - 0.05, 0.0)
            .painted(0x8a6a50)
    });
    let cap = turned(
        &[
            (0.0, 2.2),
            (0.03, 2.08),
            (0.3, 1.96),
            (0.39, 1.72),
            (0.36, 1.64),
            (0.0, 1.64),
        ],
        0.15,
        20,
    );
    let post = join([
        beam(0.016, 0.16, 0.016).at(0.74, 0.62, 0.0),
        rod(vec3(0.5, 0.2, 0.0), vec3(0.73, 0.53, 0.0), 0.01),
    ]);
    let gallery = join([
        disc(0.76, 0.03, 0.005, 24).at(0.0, 0.54, 0.0),
        shapes::torus(0.74, 0.01, 24).at(0.0, 0.7, 0.0),
        post.ringed(20),
    ]);
    let window = |y: f32, out: f32| {
        join([
            block(0.13, 0.18, 0.06, 0.005).painted(0xe8dcc0),
            block(0.09, 0.14, 0.07, 0.005).painted(0x181420),
        ])
        .at(0.0, y, out)
    };
    join(
        boards.chain([
            cap.painted(0x4a4038),
            shapes::cylinder(0.5, 0.57, 0.75, 16)
                .at(0.0, 0.17, 0.0)
                .painted(0xa85c40),
            gallery.painted(TIMBER),
            join([window(1.3, 0.34), window(0.9, 0.41)]).tilted(Vec3::Y, -22.5),
            block(0.2, 0.4, 0.1, 0.02)
                .at(0.0, 0.14, 0.52)
                .tilted(Vec3::Y, -22.5)
                .painted(0x24402c),
            rod(HUB.with_z(0.0), HUB, 0.05).painted(TIMBER),
        ]),
    )
}

/// Around the origin, in the XY plane. The cloth is reefed, so the sun shows through the lattice
/// beside it.
pub fn sails() -> Mesh {
    let bars = (0..13).map(|bar| beam(0.4, 0.014, 0.014).at(0.14, 0.28 + 0.08 * bar as f32, 0.0));
    let laths = [-0.06, 0.235, 0.34].map(|x| beam(0.012, 0.97, 0.012).at(x, 0.76, 0.0));
    let cloth = shapes::cuboid(vec3(0.19, 0.94, 0.006), 1)
        .at(0.11, 0.76, 0.012)
        .painted(0xf0dcb8);
    let sail = join(
        bars.chain(laths)
            .chain([beam(0.04, 1.3, 0.04).at(0.0, 0.65, 0.01), cloth]),
    );
    let boss = disc(0.07, 0.1, 0.02, 12).along(Vec3::Z).painted(TIMBER);
    join(
        (0..4)
            .map(|quarter| sail.clone().tilted(Vec3::Z, 90.0 * quarter as f32))
            .chain([boss]),
    )
}

fn height(at: Vec2) -> f32 {
    let away = at.length();
    let noise = |scale: f32| fractal_3d((at * scale).extend(3.3), 3);
    0.5 * (-away * away / 14.0).exp() - 0.5
        + smoothstep(2.0, 12.0, away) * 0.7 * noise(0.15)
        + smoothstep(10.0, 60.0, away) * (3.2 + 7.0 * noise(0.045))
}

pub fn countryside() -> Mesh {
    let mut land = shapes::surface(128, 36, |uv| {
        let at = Vec2::from_angle(-uv.x.rem_euclid(1.0) * TAU) * 0.4 * ((5.3 * uv.y).exp() - 1.0);
        vec3(at.x, height(at), at.y)
    });
    for vertex in &mut land.vertices {
        let ripe = smoothstep(-0.3, 0.3, fractal_3d(vertex.position * 0.6, 2));
        vertex.color = hex(0x4c6c24).lerp(hex(0x8c8430), ripe).extend(1.0);
    }
    let mut random = Random::new(5);
    for seed in 0..70 {
        let away = 6.5 + 0.3 * seed as f32;
        let at = Vec2::from_angle(random.range(0.0..TAU)) * away;
        let size = random.range(0.9..1.5);
        let detail = if seed < 14 { 2 } else { 1 };
        let tree = if seed % 3 == 0 {
            trees::broadleaf(seed % 2, detail)
        } else {
            trees::conifer(seed, detail)
        };
        land.append(
            &tree
                .scaled(Vec3::splat(size))
                .at(at.x, height(at) - 0.05, at.y),
        );
    }
    land
}
