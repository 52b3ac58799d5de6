//! The face for any pull of its muscles, always with the same vertices, so that two faces can be
//! subtracted.
//!
//! Lids and lips are rings of skin laid on the head, which sinks away under them to make room for
//! the eyeballs and the mouth. Then one smooth warp moves the jaw and the cheeks.

use super::{
    expressions::{Muscle::*, Muscles},
    head::{self, on_face},
    maps,
};
use crate::kit::modelling::noise::{hash, smoothstep};
use vkfx_framework::{content::color::hex, prelude::*};

const EYE: Vec2 = vec2(0.42, -0.1);
const MOUTH: Vec2 = vec2(0.0, -0.74);
/// The half-axes of the hollows in the head. The rings that cover them are [`OVERLAP`] wider.
const SOCKET: Vec2 = vec2(0.31, 0.27);
const CAVITY: Vec2 = vec2(0.37, 0.19);
const OVERLAP: f32 = 0.075;

pub fn mesh(muscles: &Muscles) -> Mesh {
    let mut mesh = head::MESH.cloned();
    for vertex in &mut mesh.vertices {
        let at = vertex.position.xy();
        let in_front = vertex.position.z > 0.3;
        let is_within = |center: Vec2, radii: Vec2| {
            in_front && ((at.with_x(at.x.abs()) - center) / radii).length() < 1.0
        };
        let hollow = if is_within(EYE, SOCKET) || is_within(MOUTH, CAVITY) {
            0.2
        } else {
            0.0
        };
        *vertex = maps::projected(
            vertex.position - Vec3::Z * hollow,
            vertex.normal,
            maps::face_uv(at),
        );
    }
    for side in [1.0, -1.0] {
        for feature in [lids, lashes, eyeball, brow].iter() {
            mesh.append(&feature(muscles, side));
        }
    }
    mesh.append(&lips(muscles));
    mesh.append(&inside_mouth(muscles));
    for vertex in mesh
        .vertices
        .iter_mut()
        .filter(|vertex| vertex.position.z > 0.0)
    {
        let (a, b) = vertex.normal.any_orthonormal_pair();
        let [moved, a, b] =
            [Vec3::ZERO, a, b].map(|step| warp(muscles, vertex.position + step * 0.01));
        vertex.position = moved;
        vertex.normal = (a - moved).cross(b - moved).normalize();
    }
    mesh
}

fn warp(muscles: &Muscles, point: Vec3) -> Vec3 {
    let side = point.x * 3.0;
    let front = smoothstep(0.0, 0.6, point.z);
    let near = |x: f32, y: f32, radius: f32| {
        smoothstep(radius, 0.0, vec2(point.x.abs() - x, point.y - y).length())
    };
    let outward = side.clamp(-1.0, 1.0);
    let jaw = vec3(0.0, -0.1, -0.02) * smoothstep(-0.55, -1.0, point.y) * muscles.at(Open, 0.0);
    let cheek = vec3(0.025 * outward, 0.035, 0.04)
        * near(0.46, -0.46, 0.42)
        * muscles.at(Smile, side).max(0.0);
    let puff = vec3(0.1 * outward, 0.0, 0.06) * near(0.56, -0.64, 0.45) * muscles.at(Puff, side);
    let pout = Vec3::Z * 0.06 * near(0.0, -0.72, 0.36) * muscles.at(Pucker, 0.0);
    let nose = Vec3::Y * 0.04 * near(0.14, -0.45, 0.26) * muscles.at(Sneer, side);
    point + (jaw + cheek + puff + pout + nose) * front
}

/// A grid that faces forward. `vertex` takes the share of the way across, and the row.
fn patch(columns: u32, rows: usize, vertex: impl Fn(f32, usize) -> Vertex) -> Mesh {
    let cells = (0..rows)
        .flat_map(|row| (0..=columns).map(move |column| (column as f32 / columns as f32, row)));
    let vertices: Vec<_> = cells.map(|(u, row)| vertex(u, row)).collect();
    let corners = (0..(rows as u32 - 1) * (columns + 1)).filter(|at| at % (columns + 1) < columns);
    let indices = corners.flat_map(|at| {
        [
            at,
            at + columns + 1,
            at + 1,
            at + 1,
            at + columns + 1,
            at + columns + 2,
        ]
    });
    let mut mesh = Mesh {
        indices: indices.collect(),
        vertices,
    };
    if mesh
        .triangles()
        .map(|[a, b, c]| (b.position - a.position).cross(c.position - a.position).z)
        .sum::<f32>()
        < 0.0
    {
        mesh.indices.reverse();
    }
    mesh
}

/// Skin that continues the head's, but for a `tint` and a `tilt` of its normal.
fn skin(at: Vec2, lift: f32, tilt: Vec2, tint: Vec4) -> Vertex {
    let (position, normal) = on_face(at, lift);
    Vertex {
        color: tint,
        ..maps::projected(
            position,
            (normal + tilt.extend(0.0)).normalize(),
            maps::face_uv(at),
        )
    }
}

/// Something that is not skin. `finish` is one of the atlas's white swatches.
fn painted(at: Vec2, lift: f32, finish: Vec2, color: Vec4) -> Vertex {
    Vertex {
        uv: finish,
        ..skin(at, lift, Vec2::ZERO, color)
    }
}

/// The edge of the lids. `round` is a unit vector: its x runs from the nose outwards, and its y
/// picks the lid.
fn lid_edge(muscles: &Muscles, side: f32, round: Vec2) -> Vec2 {
    let corners = -0.025 + 0.035 * round.x;
    let arch = round.y.abs().powf(1.15);
    let lower = -arch * (0.135 * (1.0 + 0.15 * round.x) - 0.13 * muscles.at(Squint, side));
    let upper = arch * 0.185 * (1.0 - 0.12 * round.x);
    let y = if round.y > 0.0 {
        upper + (lower - upper) * muscles.at(Lid, side)
    } else {
        lower
    };
    (EYE + vec2(0.245 * round.x, corners + y)) * vec2(side, 1.0)
}

fn lids(muscles: &Muscles, side: f32) -> Mesh {
    const RINGS: [f32; 8] = [0.0, 0.0, 0.07, 0.2, 0.36, 0.52, 0.75, 1.0];
    patch(40, RINGS.len(), |u, ring| {
        let round = Vec2::from_angle(u * TAU);
        let out = RINGS[ring];
        let at = lid_edge(muscles, side, round)
            .lerp((EYE + round * (SOCKET + OVERLAP)) * vec2(side, 1.0), out);
        let shadow = smoothstep(0.75, 0.1, out) * (0.3 + 0.7 * smoothstep(-0.2, 0.6, round.y));
        let liner = if ring < 2 { 0.65 + 0.3 * round.x } else { 0.0 };
        let tint = Vec3::ONE
            .lerp(vec3(0.72, 0.56, 0.62), shadow)
            .lerp(vec3(0.2, 0.08, 0.08), liner);
        let crease = if ring == 4 {
            0.3 * round.y.max(0.0) * (1.0 - muscles.at(Lid, side))
        } else {
            0.0
        };
        let lift = if ring == 0 {
            -0.04
        } else {
            0.003 + 0.018 * smoothstep(0.7, 0.0, out)
        };
        skin(
            at,
            lift,
            round * vec2(side, 1.0) * 0.3 * (out * PI).sin() * (1.0 - out),
            tint.extend(1.0 - crease),
        )
    })
}

/// A dark line along the upper lid that thickens outwards, and a few lashes that flick from it.
fn lashes(muscles: &Muscles, side: f32) -> Mesh {
    let dark = hex(0x2a1210).extend(1.0);
    let shut = muscles.at(Lid, side).max(0.0);
    let edge = |u: f32| {
        lid_edge(
            muscles,
            side,
            Vec2::from_angle((1.0 - u) * PI * 0.998 + 0.003),
        )
    };
    let mut mesh = patch(20, 2, |u, row| {
        let width = (0.006 + 0.036 * smoothstep(0.0, 0.65, u)) * (1.0 - 0.3 * shut);
        let offset = if row == 0 {
            vec2(side * 0.6 * u.powi(4), 1.0) * width
        } else {
            Vec2::Y * -0.006
        };
        painted(
            edge(u) + offset,
            if row == 0 { 0.045 } else { 0.026 },
            maps::MATT,
            dark,
        )
    });
    for (root, flick) in [
        (0.93, vec2(0.1, 0.05)),
        (0.79, vec2(0.085, 0.075)),
        (0.68, vec2(0.06, 0.085)),
    ] {
        let flick = flick.lerp(vec2(flick.x * 0.7, -0.7 * flick.y), shut) * vec2(side, 1.0);
        mesh.append(&patch(4, 2, |u, row| {
            let across = flick.perp().normalize() * (row as f32 - 0.5) * 0.034 * (1.0 - u);
            let curl = vec2(flick.x * u, flick.y * u * (0.4 + 0.6 * u));
            painted(
                edge(root) + Vec2::Y * 0.015 + curl + across,
                0.04 + 0.05 * u,
                maps::MATT,
                dark,
            )
        }));
    }
    mesh
}

fn eyeball(muscles: &Muscles, side: f32) -> Mesh {
    let center = EYE * vec2(side, 1.0);
    let pupil = center
        + vec2(
            0.075 * muscles.at(LookLeft, side) - 0.02 * side,
            0.015 + 0.05 * muscles.at(LookUp, side),
        );
    let lid = lid_edge(muscles, side, Vec2::Y).y;
    // The eye is nearly flat, so that a lid can slide straight over it. Its normals are a ball's.
    let wet = |at: Vec2, lift: f32, color: Vec3| {
        let open = 0.35 + 0.6 * smoothstep(-0.02, 0.16, lid - at.y);
        let normal = ((at - center) * 2.0 + Vec2::X * side * 0.15)
            .extend(1.0)
            .normalize();
        Vertex {
            normal,
            ..painted(at, lift, maps::WET, color.extend(open))
        }
    };
    let mut mesh = patch(24, 6, |u, ring| {
        wet(
            center + Vec2::from_angle(u * TAU) * SOCKET * ring as f32 / 5.0,
            -0.036,
            vec3(0.95, 0.93, 0.95),
        )
    });
    const IRIS: [(f32, u32); 8] = [
        (0.0, 0x060a0a),
        (0.066, 0x060a0a),
        (0.073, 0x8aa83a),
        (0.1, 0x2fae72),
        (0.128, 0x1c8a70),
        (0.143, 0x0c3a38),
        (0.152, 0x0a2426),
        (0.157, 0x9aa4a8),
    ];
    mesh.append(&patch(48, IRIS.len(), |u, ring| {
        let round = Vec2::from_angle(u * TAU);
        let (radius, color) = IRIS[ring];
        // Light through the cornea gathers at the bottom of the iris.
        let streak =
            (0.75 + 0.5 * hash((u * 48.0).round() as i32 % 48, 0, 0).x) * (1.0 - 0.7 * round.y);
        wet(
            pupil + round * radius,
            -0.025,
            hex(color) * if (2..5).contains(&ring) { streak } else { 1.0 },
        )
    }));
    for (offset, radius) in [(vec2(-0.052, 0.055), 0.033), (vec2(0.06, -0.055), 0.014)] {
        let glint =
            |u: f32, ring| pupil + offset + Vec2::from_angle(u * TAU) * radius * ring as f32;
        mesh.append(&patch(12, 2, |u, ring| {
            painted(glint(u, ring), -0.019, maps::MATT, vec4(3.0, 3.0, 3.0, 1.0))
        }));
    }
    mesh
}

fn brow(muscles: &Muscles, side: f32) -> Mesh {
    let inner = muscles.at(InnerBrow, side);
    let outer = muscles.at(OuterBrow, side);
    patch(14, 2, |u, row| {
        let raised = 0.1 * inner * (1.0 - u).powf(1.3) + 0.085 * outer * (u * 2.0).sin();
        let line = vec2(
            0.17 + 0.53 * u + 0.03 * inner.min(0.0) * (1.0 - u),
            0.235 + 0.075 * (u * 2.9).sin() + raised,
        );
        let width = 0.05 * smoothstep(-0.1, 0.12, u) * (1.02 - u * u);
        painted(
            (line + Vec2::Y * width * (0.5 - row as f32)) * vec2(side, 1.0),
            0.016,
            maps::MATT,
            hex(0x7a3218).extend(1.0),
        )
    })
}

/// Where the lips part. `round` is a unit vector whose y picks the lip.
fn lip_edge(muscles: &Muscles, round: Vec2) -> Vec2 {
    let [smile, sneer, open, stretch, pucker] =
        [Smile, Sneer, Open, Stretch, Pucker].map(|m| muscles.at(m, round.x));
    let width = 0.2 * (1.0 + 0.42 * smile.max(0.0) + 0.3 * stretch - 0.45 * pucker);
    let line = -0.705 + round.x * round.x * (0.022 + 0.075 * smile) - 0.008 * smile;
    let gap = if round.y > 0.0 {
        0.03 * open + 0.06 * sneer
    } else {
        0.125 * open
    };
    vec2(width * round.x, line + round.y * gap)
}

fn lips(muscles: &Muscles) -> Mesh {
    // How far over the lip each ring is, how far on towards the cheek, its height, and its slope.
    const RINGS: [[f32; 4]; 10] = [
        [0.0, 0.0, -1.6, -1.2],
        [0.0, 0.0, 0.35, -1.0],
        [0.22, 0.0, 0.85, -0.45],
        [0.55, 0.0, 1.0, 0.1],
        [0.88, 0.0, 0.7, 0.55],
        [1.1, 0.0, 0.45, 0.45],
        [1.1, 0.18, 0.22, 0.2],
        [1.1, 0.45, 0.06, 0.05],
        [1.1, 0.72, 0.0, 0.0],
        [1.1, 1.0, 0.0, 0.0],
    ];
    let open = muscles.at(Open, 0.0);
    let thinning = 1.0 - 0.25 * muscles.at(Smile, 0.0).max(0.0);
    patch(48, RINGS.len(), |u, ring| {
        let round = Vec2::from_angle(u * TAU);
        let [over, onward, height, slope] = RINGS[ring];
        let bow = 0.056 * (1.0 - 0.3 * smoothstep(0.26, 0.0, round.x.abs()));
        let fullness = round.y.abs().powf(1.5);
        let thickness = vec2(
            0.012 * round.x,
            fullness * if round.y > 0.0 { bow } else { -0.076 },
        ) * thinning;
        let at = (lip_edge(muscles, round) + thickness * over)
            .lerp(MOUTH + round * (CAVITY + OVERLAP), onward);
        let tint = if ring < 5 {
            vec3(0.82, 0.22, 0.31)
        } else {
            Vec3::ONE
        };
        let light = if ring < 2 { 0.15 + 0.4 * open } else { 1.0 };
        let lift = 0.003
            + 0.036
                * height
                * if ring == 0 {
                    1.0
                } else {
                    0.15 + 0.85 * fullness
                };
        skin(at, lift, Vec2::Y * round.y * slope, tint.extend(light))
    })
}

/// The dark of the mouth with the tongue low in it, and the upper teeth. Light gets in as the jaw
/// opens.
fn inside_mouth(muscles: &Muscles) -> Mesh {
    let light = 0.45 + 0.5 * muscles.at(Open, 0.0).max(muscles.at(Sneer, 0.0)).sqrt();
    let mut mesh = patch(24, 6, |u, ring| {
        let at = MOUTH + Vec2::from_angle(u * TAU) * CAVITY * ring as f32 / 5.0;
        let tongue = smoothstep(
            1.15,
            0.8,
            ((at - vec2(0.0, -0.85)) / vec2(0.17, 0.075)).length(),
        );
        painted(
            at,
            -0.075,
            maps::MATT,
            hex(0x480e16).lerp(hex(0xd85860), tongue).extend(light),
        )
    });
    mesh.append(&patch(12, 2, |u, row| {
        let x = (u - 0.5) * 0.6;
        let y = if row == 0 {
            -0.59
        } else {
            -0.738 + 0.8 * x * x
        };
        painted(
            vec2(x, y),
            -0.035,
            maps::MATT,
            Vec3::splat(1.1 - 6.0 * x * x).extend(light),
        )
    }));
    mesh
}
