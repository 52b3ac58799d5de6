//! A panelled room, and a projector on a tripod.

use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::{content::color::hex, prelude::*};

/// The room, with `statue` standing near the far wall.
pub fn room(statue: Mesh) -> Mesh {
    let place = vec3(-0.15, 0.0, -0.45);
    let half_size = vec3(4.5, 2.5, 4.5);
    let walls = shapes::cuboid(half_size * 2.0, 14)
        .flipped()
        .transformed(Mat4::from_translation(vec3(0.0, 2.49, 2.9)));
    let mut room: Mesh = [
        walls.colored(hex(0xb9ad9c).extend(1.0)),
        tiles(),
        panelling(),
    ]
    .into_iter()
    .collect();
    for vertex in &mut room.vertices {
        // Darker into the corners, and under the statue.
        let from_middle = (vertex.position - vec3(0.0, 2.5, 2.9)).abs();
        let to_corner = (half_size - from_middle + vertex.normal.abs() * 9.0).min_element();
        let open = smoothstep(-1.2, 0.9, to_corner)
            * smoothstep(0.1, 0.9, vertex.position.distance(place));
        vertex.color = (vertex.color.xyz() * 0.65 * open).extend(1.0);
    }
    let lift = Mat4::from_translation(place - Vec3::Y * statue.bounds().min.y);
    [statue.transformed(lift), room].into_iter().collect()
}

fn tiles() -> Mesh {
    let tile = |index: u32| {
        let column = index % 15;
        let row = index / 15;
        let place = vec3(column as f32 * 0.6 - 4.2, 0.0, row as f32 * 0.6 - 1.3);
        painted(
            shapes::plane(Vec2::splat(0.6), 2),
            [0xd8cdb8, 0x70483a][(column + row) as usize % 2],
            Quat::IDENTITY,
            place,
        )
    };
    (0..15 * 15).map(tile).collect()
}

/// Along the foot of the far wall: boards, raised panels and a rail.
fn panelling() -> Mesh {
    let board = |size: Vec3, color, x, y| {
        painted(
            shapes::rounded_cuboid(size, 0.012, 1),
            color,
            Quat::IDENTITY,
            vec3(x, y, -1.5),
        )
    };
    let panels = (0..12).map(|index| {
        board(
            vec3(0.56, 0.36, 0.16),
            0xa87848,
            index as f32 * 0.75 - 4.125,
            0.36,
        )
    });
    let strips = [
        (0.62, 0.1, 0x7a5030, 0.31),
        (0.07, 0.2, 0xa87848, 0.65),
        (0.11, 0.18, 0x8a5c38, 0.055),
    ];
    panels
        .chain(
            strips.map(|(height, depth, color, y)| board(vec3(9.0, height, depth), color, 0.0, y)),
        )
        .collect()
}

fn painted(mesh: Mesh, color: u32, turn: Quat, place: Vec3) -> Mesh {
    mesh.colored(hex(color).extend(1.0))
        .transformed(Mat4::from_rotation_translation(turn, place))
}

/// It looks along −Z, with the centre of projection at the origin.
pub fn projector() -> Mesh {
    let forward = Quat::from_rotation_x(-FRAC_PI_2);
    let sideways = Quat::from_rotation_z(FRAC_PI_2);
    let reel = |z| {
        painted(
            shapes::cylinder(0.15, 0.15, 0.05, 24),
            0xc9ced8,
            sideways,
            vec3(0.0, 0.29, z),
        )
    };
    [
        painted(
            shapes::rounded_cuboid(vec3(0.26, 0.3, 0.5), 0.04, 2),
            0xc83a2a,
            Quat::IDENTITY,
            Vec3::Z * 0.14,
        ),
        painted(
            shapes::cylinder(0.11, 0.07, 0.2, 24),
            0xe8b040,
            forward,
            Vec3::Z * -0.2,
        ),
        reel(-0.02),
        reel(0.3),
    ]
    .into_iter()
    .collect()
}

/// Three legs from the floor to just under `top`.
pub fn tripod(top: Vec3) -> Mesh {
    let leg = |index: u32| {
        let along = Quat::from_rotation_y(index as f32 * TAU / 3.0) * vec3(0.38, 0.1 - top.y, 0.0);
        painted(
            shapes::cylinder(0.012, 0.022, along.length(), 8),
            0x8a6a48,
            Quat::from_rotation_arc(Vec3::Y, along.normalize()),
            top - Vec3::Y * 0.1 + along / 2.0,
        )
    };
    (0..3).map(leg).collect()
}
