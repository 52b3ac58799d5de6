//! A bottlenose dolphin about 2 long that faces +Z, and the stroke that makes anything swim.

use crate::kit::modelling::{
    noise::smoothstep,
    sculpt::{Clay, Shape},
};
use vkfx_framework::{content::color::hex, prelude::*};

pub static DOLPHIN: Cached<Mesh> = Cached::new(|| {
    let clay = body();
    let mut mesh = clay.mesh(0.018);
    for vertex in &mut mesh.vertices {
        vertex.color = hide(vertex.position).extend(1.0);
    }
    for side in [-1.0, 1.0] {
        // Slides in from the side until it meets the skin.
        let on_skin = |y: f32, z: f32| {
            let x = (0..24).fold(0.2, |x: f32, _| (x - clay.distance(vec3(x, y, z))).max(0.0));
            vec3(side * x, y, z)
        };
        let place =
            Mat4::from_translation(on_skin(-0.005, 0.68)) * Mat4::from_scale(vec3(0.5, 0.85, 1.1));
        mesh.append(
            &shapes::sphere(0.017, 12)
                .transformed(place)
                .colored(vec4(0.003, 0.003, 0.004, 1.0)),
        );
        let lips = |t: f32| on_skin(-0.068 + 0.036 * t.powi(4), 0.997 - 0.265 * t);
        let smile = shapes::sweep(24, 5, Vec3::Y, lips, |_, turn| {
            Vec2::from_angle(turn) * 0.0035
        });
        mesh.append(&smile.colored(hex(0x2c3644).extend(1.0)));
    }
    mesh
});

/// A flattened, tapering curve, padded so that its edge is no thinner than the mesh can hold.
fn fin(points: &[[f32; 4]], scale: Vec3, turn: Quat) -> Shape {
    let blade = Shape::curve(points).squashed(scale).turned(turn);
    let middle = Vec3::from_slice(&points[1]);
    Shape::custom(middle, 0.4, move |point| {
        2.0 * blade.distance(point + middle) - 0.009
    })
}

fn body() -> Clay {
    let trunk = [
        [0.0, 0.0, 0.7, 0.128],
        [0.0, 0.02, 0.46, 0.188],
        [0.0, 0.03, 0.12, 0.212],
        [0.0, 0.025, -0.26, 0.165],
        [0.0, 0.01, -0.62, 0.088],
        [0.0, 0.0, -0.93, 0.032],
    ];
    let mut clay = Clay::new();
    clay.add(Shape::curve(&trunk).squashed(vec3(0.88, 1.0, 1.0)));
    clay.blend(0.03).add(Shape::ellipsoid(
        vec3(0.0, 0.012, 0.76),
        vec3(0.088, 0.098, 0.115),
    ));
    clay.add(Shape::limb(
        vec3(0.0, -0.055, 0.78),
        0.06,
        vec3(0.0, -0.066, 0.97),
        0.028,
    ));
    let dorsal = [
        [0.0, 0.2, 0.06, 0.14],
        [0.0, 0.31, -0.04, 0.075],
        [0.0, 0.39, -0.2, 0.012],
    ];
    clay.add(fin(&dorsal, vec3(0.24, 1.0, 1.0), Quat::IDENTITY));
    let flipper = [
        [0.13, -0.17, 0.44, 0.055],
        [0.24, -0.17, 0.38, 0.055],
        [0.36, -0.17, 0.24, 0.012],
    ];
    clay.mirror(true).add(fin(
        &flipper,
        vec3(1.0, 0.26, 1.0),
        Quat::from_rotation_z(-0.7),
    ));
    let fluke = [
        [0.05, 0.0, -0.97, 0.085],
        [0.17, 0.0, -1.02, 0.07],
        [0.32, 0.0, -1.13, 0.018],
    ];
    clay.blend(0.02)
        .add(fin(&fluke, vec3(1.0, 0.24, 1.0), Quat::IDENTITY));
    clay
}

/// A dark cape, grey flanks and a pale belly.
fn hide(point: Vec3) -> Vec3 {
    let Vec3 { x, y, z } = point;
    let cape = smoothstep(
        -0.03,
        0.04,
        y - 0.07 - 0.04 * (4.0 * z - 2.2).sin() + 0.12 * smoothstep(-0.3, -0.9, z),
    );
    let belly = smoothstep(-0.045, -0.1, y) * smoothstep(0.17, 0.12, x.abs());
    hex(0x93a3b3)
        .lerp(hex(0x55657a), cape)
        .lerp(hex(0xf4eeee), belly)
}

/// `mesh` at one `phase` of a wave that runs from +Z to −Z and grows towards the tail.
pub fn swimming(mesh: &Mesh, phase: f32) -> Mesh {
    let lift = |z: f32| (0.015 + 0.085 * (0.45 - z).powi(2)) * (phase + 1.9 * z).sin();
    let mut bent = mesh.clone();
    for vertex in &mut bent.vertices {
        let z = vertex.position.z;
        let turn = Quat::from_rotation_x(((lift(z - 0.01) - lift(z + 0.01)) / 0.02).atan());
        vertex.position = vec3(0.0, lift(z), z) + turn * vertex.position.with_z(0.0);
        vertex.normal = turn * vertex.normal;
    }
    bent
}
