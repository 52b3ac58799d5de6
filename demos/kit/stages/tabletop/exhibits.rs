//! Closed meshes with shapely shadows. Each stands on y = 0, within about 1.8 of the Y axis.

use crate::kit::models::{hall, terrain::trees};
use vkfx_framework::{content::color::hex, prelude::*};

fn at(mesh: Mesh, place: Vec3) -> Mesh {
    mesh.transformed(Mat4::from_translation(place))
}

fn painted(mesh: Mesh, rgb: u32) -> Mesh {
    mesh.colored(hex(rgb).extend(1.0))
}

/// A smooth solid from an outline of (radius, height), given from the top downwards.
fn turned(outline: &[(f32, f32)], segments: u32) -> Mesh {
    let points: Vec<_> = outline.iter().map(|&point| Vec2::from(point)).collect();
    shapes::lathe(segments, 2 * (points.len() as u32 - 1), |v| {
        shapes::spline(&points, v)
    })
}

#[derive(Clone, Copy)]
enum Piece {
    Pawn,
    Rook,
    Knight,
    Bishop,
    Queen,
    King,
}

/// In widths of a square.
fn piece(kind: Piece) -> Mesh {
    let foot = [
        (0.2, 0.3),
        (0.3, 0.2),
        (0.3, 0.15),
        (0.37, 0.09),
        (0.36, 0.0),
    ];
    let on_foot = |outline: &[(f32, f32)]| turned(&[outline, &foot].concat(), 16);
    let stem = |top: f32| {
        on_foot(&[
            (0.0, top + 0.03),
            (0.23, top),
            (0.12, top - 0.08),
            (0.125, top * 0.6),
        ])
    };
    let ball = |radius: f32, y: f32| at(shapes::sphere(radius, 14), Vec3::Y * y);
    let around = |count: u32, mesh: Mesh| -> Mesh {
        (0..count)
            .map(|i| {
                mesh.clone()
                    .transformed(Mat4::from_rotation_y(TAU * i as f32 / count as f32))
            })
            .collect()
    };
    let bar = |size: Vec3, place: Vec3| at(shapes::cuboid(size, 1), place);
    let parts = match kind {
        Piece::Pawn => vec![stem(0.64), ball(0.18, 0.81)],
        Piece::Rook => vec![
            on_foot(&[(0.25, 0.9), (0.19, 0.8), (0.19, 0.55)]),
            at(shapes::cylinder(0.28, 0.26, 0.16, 16), Vec3::Y * 0.96),
            around(6, bar(vec3(0.16, 0.14, 0.09), vec3(0.0, 1.09, 0.225))),
        ],
        Piece::Knight => {
            let spine = [
                (0.0, 0.2),
                (0.02, 0.5),
                (-0.07, 0.85),
                (0.0, 1.08),
                (0.2, 1.02),
                (0.42, 0.84),
            ];
            let spine = spine.map(|(x, y)| vec3(x, y, 0.0));
            let girth = [
                (0.17, 0.22),
                (0.17, 0.26),
                (0.13, 0.2),
                (0.12, 0.15),
                (0.11, 0.14),
                (0.075, 0.085),
            ];
            let girth = girth.map(Vec2::from);
            let section = |t, angle| Vec2::from_angle(angle) * shapes::spline(&girth, t);
            let ear = |z| at(shapes::cylinder(0.0, 0.06, 0.2, 6), vec3(-0.02, 1.27, z));
            vec![
                on_foot(&[(0.0, 0.32)]),
                shapes::sweep(16, 12, Vec3::Z, |t| shapes::spline(&spine, t), section),
                at(shapes::sphere(0.086, 10), spine[5]),
                ear(0.06),
                ear(-0.06),
            ]
        }
        Piece::Bishop => {
            vec![
                stem(0.86),
                turned(&[(0.0, 1.36), (0.12, 1.22), (0.18, 1.05), (0.1, 0.87)], 16),
                ball(0.05, 1.38),
            ]
        }
        Piece::Queen => vec![
            stem(1.1),
            turned(
                &[
                    (0.0, 1.54),
                    (0.13, 1.46),
                    (0.23, 1.46),
                    (0.15, 1.3),
                    (0.12, 1.1),
                ],
                16,
            ),
            around(8, at(shapes::sphere(0.04, 6), vec3(0.22, 1.5, 0.0))),
            ball(0.06, 1.59),
        ],
        Piece::King => vec![
            stem(1.18),
            turned(
                &[
                    (0.0, 1.6),
                    (0.15, 1.56),
                    (0.22, 1.51),
                    (0.16, 1.36),
                    (0.12, 1.18),
                ],
                16,
            ),
            bar(vec3(0.08, 0.36, 0.08), Vec3::Y * 1.75),
            bar(vec3(0.07, 0.08, 0.28), Vec3::Y * 1.79),
        ],
    };
    parts.into_iter().collect()
}

/// A game of Gardner's five-by-five chess, near its end.
pub fn chess() -> Mesh {
    const SQUARE: f32 = 0.6;
    const TOP: f32 = 0.1;
    let place = |file: u32, rank: u32| {
        vec3(
            (file as f32 - 2.0) * SQUARE,
            TOP,
            (rank as f32 - 2.0) * SQUARE,
        )
    };
    let frame = shapes::rounded_cuboid(vec3(5.5 * SQUARE, 0.09, 5.5 * SQUARE), 0.03, 2);
    let mut set = painted(at(frame, Vec3::Y * 0.045), 0x4a2a1c);
    for (file, rank) in (0..25).map(|square| (square % 5, square / 5)) {
        let square = at(
            shapes::cuboid(vec3(SQUARE, 0.02, SQUARE), 1),
            place(file, rank) - Vec3::Y * 0.01,
        );
        set.append(&painted(
            square,
            if (file + rank) % 2 == 0 {
                0xd9cdb2
            } else {
                0x6f9486
            },
        ));
    }
    use Piece::*;
    let ivory = [
        (King, 0, 3),
        (Knight, 2, 3),
        (Pawn, 1, 4),
        (Rook, 0, 1),
        (Pawn, 3, 4),
    ]
    .map(|p| (p, 0xf0e2c4));
    let red = [(Queen, 2, 1), (King, 3, 0), (Bishop, 4, 2), (Pawn, 1, 0)].map(|p| (p, 0xa8261c));
    for ((kind, file, rank), color) in ivory.into_iter().chain(red) {
        let stand = Mat4::from_translation(place(file, rank))
            * Mat4::from_scale(Vec3::splat(SQUARE * 1.08));
        set.append(&painted(piece(kind).transformed(stand), color));
    }
    set
}

/// A round garden temple between trees.
pub fn rotunda() -> Mesh {
    let step = |radius: f32, y: f32| at(shapes::cylinder(radius, radius, 0.08, 40), Vec3::Y * y);
    let column = hall::column().transformed(Mat4::from_scale(Vec3::splat(0.3)));
    let mut stone: Mesh = [
        step(1.2, 0.04),
        step(1.08, 0.12),
        step(0.96, 0.2),
        step(0.93, 1.36),
    ]
    .into_iter()
    .collect();
    stone.append(&at(shapes::cylinder(0.87, 0.87, 0.1, 40), Vec3::Y * 1.28));
    for turn in (0..8).map(|i| Mat4::from_rotation_y(i as f32 * TAU / 8.0)) {
        stone.append(&at(column.clone(), vec3(0.74, 0.24, 0.0)).transformed(turn));
    }
    let urn = [
        (0.0, 0.85),
        (0.19, 0.86),
        (0.13, 0.76),
        (0.2, 0.58),
        (0.06, 0.42),
        (0.15, 0.3),
        (0.16, 0.24),
    ];
    let dome = [
        (0.0, 2.08),
        (0.05, 1.98),
        (0.03, 1.92),
        (0.3, 1.86),
        (0.62, 1.68),
        (0.8, 1.4),
    ];
    let tree = |mesh: Mesh, size: f32, place| {
        at(mesh.transformed(Mat4::from_scale(Vec3::splat(size))), place)
    };
    let parts = [
        painted(stone, 0xe9dfcb),
        painted(turned(&urn, 16), 0xc0602c),
        painted(turned(&dome, 40), 0x3f9c8c),
        tree(trees::conifer(0, 3), 1.7, vec3(-1.1, 0.0, -1.4)),
        tree(trees::conifer(1, 3), 1.3, vec3(1.6, 0.0, -0.9)),
    ];
    parts.into_iter().collect()
}

/// An armillary sundial: the circles of the sky around a globe, on a pedestal.
pub fn armillary() -> Mesh {
    let band = |radius: f32, width: f32| -> Mesh {
        let section = [(-0.02, 0.5), (0.02, 0.5), (0.02, -0.5), (-0.02, -0.5)]
            .map(|(r, y)| vec2(radius + r, y * width));
        (0..4)
            .map(|i| shapes::lathe(48, 1, |v| section[i].lerp(section[(i + 1) % 4], v)))
            .collect()
    };
    let upright = Mat4::from_rotation_x(FRAC_PI_2);
    let sky = [
        band(0.74, 0.07),
        band(0.7, 0.16).transformed(Mat4::from_rotation_x(0.41)),
        band(0.78, 0.05).transformed(Mat4::from_rotation_y(0.8) * upright),
        band(0.78, 0.05).transformed(Mat4::from_rotation_y(-0.8) * upright),
        at(band(0.55, 0.04), Vec3::Y * 0.53),
        at(band(0.55, 0.04), Vec3::Y * -0.53),
        shapes::cylinder(0.018, 0.018, 2.1, 8),
        at(shapes::cylinder(0.0, 0.07, 0.22, 12), Vec3::Y * 1.13),
    ];
    let mut sphere = sky
        .into_iter()
        .collect::<Mesh>()
        .transformed(Mat4::from_rotation_z(0.75));
    sphere.append(&band(0.85, 0.07).transformed(upright));
    let pedestal = [
        (0.0, 0.4),
        (0.16, 0.37),
        (0.08, 0.28),
        (0.17, 0.16),
        (0.42, 0.08),
        (0.46, 0.0),
    ];
    let parts = [
        painted(at(sphere, Vec3::Y * 1.23), 0xe0a63c),
        painted(at(shapes::sphere(0.2, 24), Vec3::Y * 1.23), 0x2a62c0),
        painted(turned(&pedestal, 32), 0x5a3a26),
    ];
    parts.into_iter().collect()
}
