//! Hair, in the head's units. A few guide curves say how it is combed, and locks fill in between
//! them.
//!
//! A lock is a ribbon with a rounded back; u runs across it, and its tangent points along it.

use super::head::{CRANIUM_CENTER, CRANIUM_RADII};
use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::{content::color::hex, prelude::*};

/// Where the ponytail is tied, as a direction from the middle of the skull.
const TIE: Vec3 = vec3(0.0, 0.8, -0.6);

/// The point `lift` above the skull in `direction`.
pub fn on_skull(direction: Vec3, lift: f32) -> Vec3 {
    CRANIUM_CENTER + direction.normalize() * (CRANIUM_RADII + lift)
}

/// Degrees round from the nose towards her left, and up from level.
pub fn bearing(round: f32, up: f32) -> Vec3 {
    Quat::from_rotation_y(round.to_radians()) * Quat::from_rotation_x(-up.to_radians()) * Vec3::Z
}

/// How high the hairline is, at some degrees round from the nose.
fn hairline(round: f32) -> f32 {
    shapes::spline(
        &[42.0, 38.0, 14.0, -8.0, -30.0, -44.0, -48.0],
        round.abs() / 180.0,
    )
}

/// How much light gets past the hair to a point of the skin.
pub fn shade(point: Vec3) -> f32 {
    let direction = ((point - CRANIUM_CENTER) / CRANIUM_RADII).normalize();
    let below =
        hairline(direction.x.atan2(direction.z).to_degrees()) - direction.y.asin().to_degrees();
    let on_head = smoothstep(1.3, 1.1, point.distance(CRANIUM_CENTER));
    1.0 - 0.5 * smoothstep(26.0, 2.0, below) * on_head
}

/// `path` gives a point and the way out of the hair there. `width` is half the width, along the
/// lock.
fn lock(
    path: impl Fn(f32) -> (Vec3, Vec3),
    width: impl Fn(f32) -> f32,
    tone: f32,
    steps: u32,
) -> Mesh {
    let is_strand = width(0.4) < 0.02;
    let mut mesh = shapes::surface(if is_strand { 1 } else { 2 }, steps, |uv| {
        let (point, outward) = path(uv.y);
        let (ahead, _) = path(uv.y + 0.01);
        let across = uv.x * 2.0 - 1.0;
        let sideways = outward.cross(ahead - point).normalize_or_zero();
        point
            + (sideways * across + outward * 0.3 * (1.0 - across * across))
                * width(uv.y.clamp(0.0, 1.0)).max(0.002)
    });
    for vertex in &mut mesh.vertices {
        let along = vertex.uv.y;
        let (point, outward) = path(vertex.uv.y);
        let edge = if is_strand {
            0.0
        } else {
            (vertex.uv.x * 2.0 - 1.0).abs()
        };
        let color = hex(0x7c2412).lerp(hex(0xe07a2c), 0.65 * tone + 0.35 * along);
        vertex.color =
            color.extend((0.55 + 0.45 * smoothstep(0.0, 0.25, along)) * (1.0 - 0.4 * edge));
        let (ahead, _) = path(along + 0.01);
        vertex.tangent = (ahead - point).normalize_or(Vec3::Y).extend(1.0);
        vertex.normal = (vertex.normal + outward).normalize_or(outward);
        vertex.uv = vec2(vertex.uv.x * width(0.4) * 1.6 + tone * 7.0, along);
    }
    mesh
}

fn tapering(widest: f32) -> impl Fn(f32) -> f32 {
    move |t| widest * (0.45 + 0.55 * smoothstep(0.0, 0.3, t)) * (1.0 - t.powi(3))
}

/// Each point is degrees round, degrees up, and lift.
type Guide = [[f32; 3]; 4];

/// From a parting over her right eye, across the forehead and down in front of her left ear.
const LONG_FRINGE: [Guide; 4] = [
    [
        [-24.0, 47.0, 0.04],
        [-14.0, 39.0, 0.15],
        [-1.0, 27.0, 0.13],
        [17.0, 17.0, 0.06],
    ],
    [
        [-25.0, 55.0, 0.03],
        [2.0, 48.0, 0.2],
        [27.0, 30.0, 0.16],
        [49.0, 12.0, 0.07],
    ],
    [
        [-27.0, 62.0, 0.03],
        [24.0, 53.0, 0.23],
        [55.0, 22.0, 0.18],
        [66.0, -16.0, 0.08],
    ],
    [
        [-32.0, 70.0, 0.03],
        [48.0, 58.0, 0.2],
        [72.0, 26.0, 0.17],
        [78.0, -6.0, 0.08],
    ],
];

const SHORT_FRINGE: [Guide; 4] = [
    [
        [-20.0, 46.0, 0.04],
        [-27.0, 34.0, 0.12],
        [-41.0, 21.0, 0.11],
        [-57.0, 4.0, 0.05],
    ],
    [
        [-24.0, 51.0, 0.04],
        [-38.0, 41.0, 0.17],
        [-52.0, 22.0, 0.15],
        [-63.0, -6.0, 0.06],
    ],
    [
        [-25.0, 58.0, 0.03],
        [-48.0, 47.0, 0.19],
        [-63.0, 18.0, 0.16],
        [-68.0, -16.0, 0.07],
    ],
    [
        [-32.0, 70.0, 0.03],
        [-66.0, 54.0, 0.18],
        [-76.0, 25.0, 0.15],
        [-80.0, -4.0, 0.08],
    ],
];

/// Everything that moves with the head: hair drawn back to the tie, the fringe, and a curl by each
/// ear.
pub fn combed() -> Mesh {
    let mut random = Random::new(8);
    let mut mesh = Mesh::default();
    for index in 0..190 {
        // The first lie flat and edge to edge, and hide the scalp. The last are single strands.
        let (round, lift, width) = match index {
            0..36 => (index as f32 * 10.0 - 180.0, 0.0, 0.15),
            36..100 => (
                random.range(-180.0..180.0),
                random.range(0.04..0.09),
                random.range(0.06..0.11),
            ),
            _ => (random.range(-180.0..180.0), random.range(0.09..0.14), 0.006),
        };
        let root = bearing(round, hairline(round));
        let path = |t: f32| {
            let direction = root.lerp(TIE, t).normalize();
            (
                on_skull(
                    direction,
                    (0.05 + lift) * (t.clamp(0.0, 1.0) * 2.7).sin().sqrt() - 0.01,
                ),
                direction,
            )
        };
        mesh.append(&lock(
            path,
            |t| width * (1.0 - 0.6 * t * t),
            random.unit(),
            12,
        ));
    }
    for (guides, locks) in [(&LONG_FRINGE[..], 20), (&SHORT_FRINGE[..], 16)] {
        for index in 0..4 * locks {
            let is_lock = index < locks;
            let share = if is_lock {
                index as f32 / (locks - 1) as f32
            } else {
                random.unit()
            };
            let knots = [0, 1, 2, 3].map(|knot| {
                shapes::spline(
                    &guides
                        .iter()
                        .map(|guide| Vec3::from(guide[knot]))
                        .collect::<Vec<_>>(),
                    share,
                )
            });
            let stray = random.direction() * vec3(4.0, 3.0, 0.025);
            let length = random.range(0.88..1.05);
            let path = |t: f32| {
                let at = shapes::spline(&knots, t * length) + stray * t;
                (
                    on_skull(
                        bearing(at.x, at.y),
                        at.z + if is_lock { 0.0 } else { 0.035 },
                    ),
                    bearing(at.x, at.y),
                )
            };
            mesh.append(&lock(
                path,
                tapering(if is_lock { 0.105 } else { 0.006 }),
                random.unit(),
                14,
            ));
        }
    }
    for side in [1.0, -1.0] {
        let curl = [
            [0.72, 0.6, 0.25],
            [0.97, 0.05, 0.38],
            [0.95, -0.45, 0.4],
            [0.82, -0.9, 0.42],
            [0.95, -1.25, 0.36],
        ];
        for index in 0..14 {
            let stray = random.direction() * 0.11;
            let path = |t: f32| {
                let point = shapes::spline(&curl.map(Vec3::from), t) + stray * (0.3 + t * t);
                (point * vec3(side, 1.0, 1.0), vec3(0.7 * side, 0.0, 0.7))
            };
            mesh.append(&lock(
                path,
                tapering(if index < 4 { 0.06 } else { 0.006 }),
                random.unit(),
                14,
            ));
        }
    }
    mesh
}

pub fn ponytail() -> Mesh {
    let spine = [
        on_skull(TIE, -0.05),
        vec3(0.0, 1.55, -1.25),
        vec3(0.0, 1.2, -1.95),
        vec3(0.0, 0.2, -2.15),
        vec3(0.0, -0.9, -1.9),
        vec3(0.0, -1.9, -1.95),
        vec3(0.0, -2.5, -2.3),
    ];
    let mut random = Random::new(21);
    let grow = |index: usize| {
        let is_lock = index < 56;
        let angle = index as f32 * 2.4;
        let reach = random.range(0.7..1.0) + if is_lock { 0.0 } else { 0.2 };
        let length = random.range(0.7..1.0);
        let path = |t: f32| {
            let t = t * length;
            let middle = shapes::spline(&spine, t);
            let ahead = shapes::spline(&spine, t + 0.01);
            let outward =
                Quat::from_axis_angle((ahead - middle).normalize(), angle + 1.2 * t) * Vec3::X;
            let girth = shapes::spline(&[0.14, 0.3, 0.46, 0.5, 0.4, 0.3, 0.2], t);
            (
                middle + outward * girth * reach + Vec3::X * 0.15 * t * (9.0 * t).sin(),
                outward,
            )
        };
        lock(
            path,
            tapering(if is_lock { 0.17 } else { 0.007 }),
            random.unit(),
            20,
        )
    };
    (0..120).map(grow).collect()
}
