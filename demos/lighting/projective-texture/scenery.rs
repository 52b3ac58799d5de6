//! A plastered room, and a projector on a tripod.

use crate::kit::noise::smoothstep;
use vkfx_framework::{content::color::hex, prelude::*};

/// The room, with `statue` standing near the far wall.
pub fn room(statue: Mesh) -> Mesh {
    let (place, half_size) = (vec3(-0.15, 0.0, -0.45), vec3(4.5, 2.5, 4.5));
    let mut walls = shapes::cuboid(half_size * 2.0, 28).flipped();
    for vertex in &mut walls.vertices {
        // Darker into the corners, and under the statue.
        let to_corner = (half_size - vertex.position.abs() + vertex.normal.abs() * 9.0).min_element();
        vertex.position += vec3(0.0, 2.5, 2.9);
        let open = smoothstep(-0.9, 0.9, to_corner) * smoothstep(0.1, 0.9, vertex.position.distance(place));
        vertex.color = Vec3::splat(open * if vertex.normal.y > 0.5 { 0.22 } else { 0.28 }).extend(1.0);
    }
    let lift = Mat4::from_translation(place - Vec3::Y * statue.bounds().min.y);
    [statue.transformed(lift), walls].into_iter().collect()
}

fn painted(mesh: Mesh, color: u32, turn: Quat, place: Vec3) -> Mesh {
    mesh.colored(hex(color).extend(1.0)).transformed(Mat4::from_rotation_translation(turn, place))
}

/// It looks along −Z, with the centre of projection at the origin.
pub fn projector() -> Mesh {
    let (forward, sideways) = (Quat::from_rotation_x(-FRAC_PI_2), Quat::from_rotation_z(FRAC_PI_2));
    let reel = |z| painted(shapes::cylinder(0.15, 0.15, 0.05, 24), 0xc9ced8, sideways, vec3(0.0, 0.29, z));
    [
        painted(
            shapes::rounded_cuboid(vec3(0.26, 0.3, 0.5), 0.04, 2),
            0xc83a2a,
            Quat::IDENTITY,
            Vec3::Z * 0.14,
        ),
        painted(shapes::cylinder(0.11, 0.07, 0.2, 24), 0xe8b040, forward, Vec3::Z * -0.2),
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
