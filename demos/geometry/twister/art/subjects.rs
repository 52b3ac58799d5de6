//! What is deformed. Both lie along X, finely divided that way.

use crate::kit::modelling::noise::{gradient_3d, smoothstep};
use vkfx_framework::{content::color::hex, prelude::*};

/// Four straight lacquered bars, between two brass caps.
pub fn bundle() -> Mesh {
    let rounded_square = |_, angle: f32| {
        let round = Vec2::from_angle(angle);
        round * 0.125 / (round.x.powi(6) + round.y.powi(6)).powf(1.0 / 6.0)
    };
    let bar = |(quarter, color): (u8, u32)| {
        shapes::sweep(
            96,
            32,
            Vec3::Y,
            |t| vec3(2.1 * t - 1.05, 0.128, 0.128),
            rounded_square,
        )
        .transformed(Mat4::from_rotation_x(f32::from(quarter) * FRAC_PI_2))
        .colored(hex(color).extend(1.0))
    };
    let cap = |x: f32| {
        shapes::rounded_cuboid(vec3(0.1, 0.58, 0.58), 0.04, 3)
            .transformed(Mat4::from_translation(Vec3::X * x))
            .colored(hex(0xd9a441).extend(1.0))
    };
    let mut mesh: Mesh = (0..)
        .zip([0xd8302a, 0xf2e8d5, 0x1470b8, 0xf5a81c])
        .map(bar)
        .chain([cap(-1.08), cap(1.08)])
        .collect();
    mesh.append(&floor_marker(-0.45));
    mesh
}

/// A manta ray, head towards +X: dark above with pale shoulders, and white below.
pub fn manta() -> Mesh {
    let mut body = shapes::surface(64, 72, |uv| {
        let span = -(uv.y * PI).cos();
        let out = span.abs();
        let front = 0.55 - 0.8 * smoothstep(0.05, 1.5, out) - 0.3 * out.powi(4);
        let back = -0.62 + 0.42 * smoothstep(0.0, 0.6, out) - 0.19 * out.powi(3);
        let around = Vec2::from_angle(uv.x * TAU);
        let thickness =
            (0.1 * (-14.0 * span * span).exp() + 0.035 * (1.0 - out)) * (1.0 + 0.4 * around.x);
        vec3(
            (front + back + (front - back) * around.x) / 2.0,
            thickness * around.y,
            span,
        )
    })
    .flipped()
    .with_smooth_normals();
    for vertex in &mut body.vertices {
        let at = vertex.position.with_z(vertex.position.z.abs());
        let shoulder = smoothstep(
            0.2,
            0.1,
            ((at.xz() - vec2(0.3 - 0.5 * at.z, 0.26)) * vec2(1.6, 0.9)).length()
                + 0.06 * gradient_3d(at * 18.0),
        );
        let pale = shoulder
            .max(smoothstep(0.8, 1.0, at.z))
            .max(smoothstep(0.004, -0.004, at.y));
        vertex.color = hex(0x24476e).lerp(hex(0xdfe8ee), pale).extend(1.0);
    }
    let limb = |points: &[Vec3], radii: Vec2| {
        let section =
            |t: f32, angle: f32| Vec2::from_angle(angle) * radii * (1.0 - t * t).max(0.0).sqrt();
        shapes::sweep(24, 10, Vec3::Y, |t| shapes::spline(points, t), section)
            .colored(hex(0x24476e).extend(1.0))
    };
    body.append(&limb(
        &[vec3(-0.5, 0.0, 0.0), vec3(-1.25, 0.0, 0.0)],
        Vec2::splat(0.014),
    ));
    for side in [-1.0, 1.0] {
        body.append(&limb(
            &[
                vec3(0.4, 0.0, 0.14 * side),
                vec3(0.6, 0.0, 0.16 * side),
                vec3(0.74, -0.03, 0.1 * side),
            ],
            vec2(0.055, 0.026),
        ));
    }
    body.append(&floor_marker(-0.5));
    body
}

/// A vertex in no triangle, which lowers the studio's floor out of the deformation's way.
fn floor_marker(height: f32) -> Mesh {
    Mesh {
        vertices: vec![Vertex::new(Vec3::Y * height, Vec3::Y, Vec2::ZERO)],
        indices: Vec::new(),
    }
}
