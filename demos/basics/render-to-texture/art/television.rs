//! Three old television sets.

use vkfx_framework::{content::color::hex, prelude::*};

/// The cabinet and the screen of one set, standing on y = 0.
fn set(paint: u32, has_aerial: bool) -> (Mesh, Mesh) {
    let part = |mesh: Mesh, color: u32, place: Vec3, turn: Quat| {
        mesh.colored(hex(color).extend(1.0))
            .transformed(Mat4::from_rotation_translation(turn, place))
    };
    let slab = |size: Vec3, radius, color, place| {
        part(
            shapes::rounded_cuboid(size, radius, 3),
            color,
            place,
            Quat::IDENTITY,
        )
    };
    let mut parts = vec![
        slab(vec3(2.1, 1.5, 1.2), 0.16, paint, vec3(0.0, 0.9, 0.0)),
        slab(vec3(1.92, 1.32, 0.2), 0.09, 0xeee2c8, vec3(0.0, 0.9, 0.53)),
        slab(
            vec3(1.54, 1.19, 0.14),
            0.07,
            0x15161a,
            vec3(-0.14, 0.9, 0.575),
        ),
    ];
    for height in [1.32, 1.04] {
        parts.push(part(
            shapes::cylinder(0.07, 0.095, 0.1, 20),
            0x2c2620,
            vec3(0.785, height, 0.67),
            Quat::from_rotation_x(FRAC_PI_2),
        ));
    }
    parts.extend((0..7).map(|slot| {
        part(
            shapes::cuboid(vec3(0.2, 0.025, 0.02), 1),
            0x2c2620,
            vec3(0.785, 0.42 + 0.065 * slot as f32, 0.63),
            Quat::IDENTITY,
        )
    }));
    for (x, z) in [(-0.8, -0.4), (-0.8, 0.4), (0.8, -0.4), (0.8, 0.4)] {
        parts.push(part(
            shapes::cylinder(0.08, 0.05, 0.2, 12),
            0x2c2620,
            vec3(x, 0.1, z),
            Quat::IDENTITY,
        ));
    }
    for lean in [-0.7, 0.45].into_iter().filter(|_| has_aerial) {
        let turn = Quat::from_rotation_z(lean);
        let root = Vec3::Y * 1.65;
        parts.push(part(
            shapes::cylinder(0.012, 0.02, 0.7, 8),
            0xd8dce4,
            root + turn * Vec3::Y * 0.35,
            turn,
        ));
        parts.push(part(
            shapes::sphere(0.04, 12),
            0xd8dce4,
            root + turn * Vec3::Y * 0.7,
            turn,
        ));
    }
    let screen = shapes::surface(12, 12, |uv| {
        let point = uv * 2.0 - 1.0;
        let rounded = point * (1.0 - 0.06 * vec2(point.y * point.y, point.x * point.x));
        vec3(
            0.72 * rounded.x - 0.14,
            0.9 - 0.54 * rounded.y,
            0.73 - 0.04 * point.length_squared(),
        )
    });
    (parts.into_iter().collect(), screen)
}

/// A large set, and beside it a small one on a middling one: their cabinets and their screens.
pub fn stack() -> (Mesh, Mesh) {
    let sets = [
        (0xe2622b, 1.0, vec3(-0.68, 0.0, 0.0), 0.3, true),
        (0x1f9e96, 0.6, vec3(1.2, 0.0, 0.25), -0.2, false),
        (0xf0b93c, 0.36, vec3(1.2, 0.99, 0.3), 0.1, true),
    ];
    let mut cabinets = Mesh::default();
    let mut screens = Mesh::default();
    for (paint, scale, place, turn, has_aerial) in sets {
        let (cabinet, screen) = set(paint, has_aerial);
        let matrix = Mat4::from_scale_rotation_translation(
            Vec3::splat(scale),
            Quat::from_rotation_y(turn),
            place,
        );
        cabinets.append(&cabinet.transformed(matrix));
        screens.append(&screen.transformed(matrix));
    }
    (cabinets, screens)
}
