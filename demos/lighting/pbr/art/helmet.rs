//! A diver's helmet of copper and brass, about 2 tall, that looks along +Z.

use super::{finishes, model_of};
use crate::kit::modelling::workshop::{Part, bent, block, disc, join, rod, turned};
use vkfx_framework::prelude::*;

const DOME_RADIUS: f32 = 0.62;
const DOME_HEIGHT: f32 = 0.3;
/// Where the dome meets the breastplate.
const NECK_HEIGHT: f32 = -0.24;

/// A window in the dome.
struct Port {
    direction: Vec3,
    radius: f32,
    bars: u32,
}

const PORTS: [Port; 4] = [
    Port {
        direction: vec3(0.0, -0.08, 1.0),
        radius: 0.29,
        bars: 0,
    },
    Port {
        direction: vec3(1.0, 0.02, 0.22),
        radius: 0.21,
        bars: 3,
    },
    Port {
        direction: vec3(-1.0, 0.02, 0.22),
        radius: 0.21,
        bars: 3,
    },
    Port {
        direction: vec3(0.0, 0.86, 0.56),
        radius: 0.17,
        bars: 2,
    },
];

pub static HELMET: Cached<Model> = Cached::new(|| {
    let dome = shapes::sphere(DOME_RADIUS, 72).at(0.0, DOME_HEIGHT, 0.0);
    let plate = shapes::surface(96, 20, plate_point);
    let plate_clearance = |uv: Vec2| 0.9 * uv.y.min(1.0 - uv.y) - 0.03;
    let on_dome = |part: fn(&Port) -> Mesh| {
        join(PORTS.iter().map(|port| part(port).along(port.direction))).at(0.0, DOME_HEIGHT, 0.0)
    };
    let brass = join([on_dome(Port::frame), neck_ring(), plate_rim(), valves()]);
    let two_sided = |mut material: vkfx_framework::content::Material| {
        material.double_sided = true;
        material
    };
    model_of([
        (
            dome,
            finishes::copper("dome", UVec2::new(1024, 512), dome_clearance),
        ),
        (
            plate,
            two_sided(finishes::copper(
                "plate",
                UVec2::new(1024, 256),
                plate_clearance,
            )),
        ),
        (brass, finishes::brass()),
        (on_dome(Port::pane), finishes::glass()),
        (hose(), finishes::rubber()),
    ])
});

impl Port {
    /// How far from the dome's middle its glass is. Like the frame, it is made around +Y.
    fn reach(&self) -> f32 {
        DOME_RADIUS + 0.012
    }

    fn frame(&self) -> Mesh {
        let (radius, top) = (self.radius, self.reach() + 0.045);
        let foot = (DOME_RADIUS.powi(2) - (radius + 0.05).powi(2)).sqrt();
        let outline = [
            (radius - 0.055, top - 0.06),
            (radius - 0.05, top),
            (radius - 0.015, top),
            (radius - 0.01, top - 0.025),
            (radius + 0.04, top - 0.025),
            (radius + 0.04, top - 0.06),
            (radius + 0.005, top - 0.065),
            (radius + 0.005, foot + 0.045),
            (radius + 0.055, foot),
        ];
        let bolts = disc(0.017, 0.03, 0.005, 6)
            .at(radius + 0.016, top - 0.018, 0.0)
            .ringed((radius * 42.0) as u32);
        let bar = |index: u32| {
            let x = (2.0 * (index + 1) as f32 / (self.bars + 1) as f32 - 1.0) * (radius - 0.03);
            let z = ((radius - 0.03).powi(2) - x * x).sqrt();
            bent(
                &[
                    vec3(x, top - 0.01, -z),
                    vec3(x, top + 0.035, -0.6 * z),
                    vec3(x, top + 0.035, 0.6 * z),
                    vec3(x, top - 0.01, z),
                ],
                0.011,
            )
        };
        let guard = join((0..self.bars).map(bar));
        join([
            turned(&outline, 0.008, 48),
            bolts,
            guard.clone(),
            guard.tilted(Vec3::Y, 90.0),
        ])
    }

    fn pane(&self) -> Mesh {
        let radius = self.radius - 0.04;
        let mut pane = shapes::lathe(40, 6, |v| {
            vec2(radius * v, self.reach() + 0.035 * (1.0 - v * v))
        });
        for vertex in &mut pane.vertices {
            vertex.uv = vertex.position.xz() / (2.0 * radius) + 0.5;
        }
        pane
    }
}

/// From a point of the dome's map to the nearest frame, or to the neck ring.
fn dome_clearance(uv: Vec2) -> f32 {
    let (around, down) = (Vec2::from_angle(uv.x * TAU), Vec2::from_angle(uv.y * PI));
    let direction = vec3(-down.y * around.y, down.x, -down.y * around.x);
    let to_port = |port: &Port| {
        direction
            .dot(port.direction.normalize())
            .clamp(-1.0, 1.0)
            .acos()
            - ((port.radius + 0.05) / DOME_RADIUS).asin()
    };
    let to_neck = direction.y - (NECK_HEIGHT + 0.1 - DOME_HEIGHT) / DOME_RADIUS;
    PORTS.iter().map(to_port).fold(to_neck, f32::min)
}

/// The breastplate rises over the shoulders, and hangs low on the chest and the back.
fn plate_point(uv: Vec2) -> Vec3 {
    let around = Vec2::from_angle(uv.x * TAU);
    let chest = around.x * around.x;
    let spread = (uv.y * FRAC_PI_2 * 0.9).sin();
    let drop = 0.25 * uv.y + 0.75 * uv.y * uv.y;
    vec3(
        -around.y * (0.4 + 0.42 * spread),
        NECK_HEIGHT - 0.06 - drop * (0.3 + 0.34 * chest),
        -around.x * (0.4 + 0.24 * spread),
    )
}

fn neck_ring() -> Mesh {
    let outline = [
        (0.4, 0.12),
        (0.455, 0.1),
        (0.455, 0.05),
        (0.49, 0.045),
        (0.49, 0.0),
        (0.465, -0.005),
        (0.465, -0.02),
        (0.5, -0.025),
        (0.5, -0.07),
        (0.44, -0.1),
    ];
    let rivets = shapes::sphere(0.013, 8).at(0.456, 0.075, 0.0).ringed(36);
    join([turned(&outline, 0.008, 72).tiled(vec2(2.0, 1.0)), rivets]).at(0.0, NECK_HEIGHT, 0.0)
}

/// The strap that clamps the suit to the plate, and its twelve wing nuts.
fn plate_rim() -> Mesh {
    let normal_at = |uv: Vec2| {
        let step = |by: Vec2| plate_point(uv + by) - plate_point(uv - by);
        step(Vec2::Y * 1e-3).cross(step(Vec2::X * 1e-3)).normalize()
    };
    let strap = shapes::surface(96, 10, |uv| {
        let section = Vec2::from_angle(PI - uv.y * TAU);
        let on_plate = vec2(uv.x, 0.94 + 0.085 * section.x);
        plate_point(on_plate) + normal_at(on_plate) * 0.024 * (2.0 * section.y).tanh()
    });
    let wings = block(0.05, 0.05, 0.012, 0.005)
        .tilted(Vec3::Z, 25.0)
        .at(0.04, 0.06, 0.0)
        .paired(Vec3::X);
    let nut = join([
        disc(0.027, 0.05, 0.008, 12).at(0.0, 0.03, 0.0),
        rod(Vec3::ZERO, Vec3::Y * 0.075, 0.01),
        wings,
    ]);
    let placed = |index: u32| {
        let uv = vec2((index as f32 + 0.5) / 12.0, 0.94);
        let Vec3 { x, y, z } = plate_point(uv);
        nut.clone()
            .tilted(Vec3::Y, 50.0 * index as f32)
            .along(normal_at(uv))
            .at(x, y, z)
    };
    join((0..12).map(placed).chain([strap.tiled(vec2(3.0, 1.0))]))
}

/// The exhaust valve on a cheek, a ring to lift it by, and the elbow for the hose.
fn valves() -> Mesh {
    let knob = turned(
        &[
            (0.0, 0.74),
            (0.06, 0.74),
            (0.06, 0.7),
            (0.03, 0.695),
            (0.03, 0.66),
            (0.07, 0.65),
            (0.08, 0.6),
        ],
        0.008,
        20,
    );
    let ring =
        shapes::torus(0.07, 0.016, 24)
            .tilted(Vec3::X, 90.0)
            .at(0.0, DOME_RADIUS + 0.05, -0.12);
    let elbow = bent(
        &[
            vec3(-0.3, -0.05, -0.48),
            vec3(-0.42, -0.08, -0.62),
            vec3(-0.5, -0.24, -0.66),
        ],
        0.055,
    );
    join([knob.along(vec3(0.62, -0.5, 0.6)), ring, elbow]).at(0.0, DOME_HEIGHT, 0.0)
}

fn hose() -> Mesh {
    bent(
        &[
            vec3(-0.5, 0.07, -0.66),
            vec3(-0.62, -0.3, -0.66),
            vec3(-0.62, -0.7, -0.55),
            vec3(-0.4, -0.92, -0.5),
        ],
        0.046,
    )
}
