//! A sitting red panda cub. The alpha of its coat is the length of the fur.

use crate::kit::modelling::{
    noise::smoothstep,
    sculpt::{Clay, Shape},
};
use vkfx_framework::{content::color::hex, prelude::*};

const EYE: Vec3 = vec3(0.17, 0.4, 0.435);
const NOSE: Vec3 = vec3(0.0, 0.285, 0.615);
const TAIL: [[f32; 4]; 5] = [
    [0.0, -0.65, -0.35, 0.12],
    [0.45, -0.68, -0.4, 0.15],
    [0.85, -0.5, -0.2, 0.18],
    [1.0, -0.1, -0.08, 0.17],
    [0.9, 0.2, -0.05, 0.1],
];

pub static COAT: Cached<Mesh> = Cached::new(|| {
    let mut mesh = clay().mesh(0.046);
    for vertex in &mut mesh.vertices {
        let point = vertex.position.with_x(vertex.position.x.abs());
        let face = 0.22 + 0.78 * smoothstep(0.16, 0.55, point.distance(vec3(0.0, 0.33, 0.55)));
        let bare = smoothstep(0.04, 0.13, point.distance(EYE))
            * smoothstep(0.04, 0.12, point.distance(NOSE));
        let ears = 1.0 - 0.5 * smoothstep(0.65, 0.8, point.y);
        let paws = 1.0 - 0.55 * smoothstep(-0.4, -0.8, point.y);
        let tail = smoothstep(0.55, 0.75, vertex.position.x);
        vertex.color.w = face * bare * ears * paws * (1.0 - tail) + 1.5 * tail;
    }
    mesh
});

fn clay() -> Clay {
    let rust = hex(0xdc6a22);
    let cream = hex(0xfff3e0);
    let dark = hex(0x4a2618);
    let mut clay = Clay::new();
    clay.color(rust).blend(0.1).add(Shape::ellipsoid(
        vec3(0.0, -0.45, -0.05),
        vec3(0.42, 0.42, 0.38),
    ));
    clay.add(Shape::ellipsoid(
        vec3(0.0, -0.12, 0.02),
        vec3(0.3, 0.3, 0.27),
    ));
    clay.blend(0.05).add(Shape::ellipsoid(
        vec3(0.0, 0.37, 0.14),
        vec3(0.42, 0.34, 0.35),
    ));
    clay.add(Shape::curve(&TAIL));
    for ring in [0.38, 0.55, 0.72, 0.92] {
        let at = |t: f32| shapes::spline(&TAIL.map(Vec4::from), t).xyz();
        let turn = Quat::from_rotation_arc(Vec3::Y, (at(ring + 0.01) - at(ring)).normalize());
        clay.color(hex(0xf5cf9a))
            .paint(Shape::disc(at(ring), 0.24, 0.052, 0.0).turned(turn));
    }
    clay.mirror(true)
        .color(rust)
        .blend(0.08)
        .add(Shape::ellipsoid(
            vec3(0.28, 0.26, 0.2),
            vec3(0.2, 0.15, 0.19),
        ));
    clay.blend(0.04).add(Shape::ellipsoid(
        vec3(0.32, -0.62, 0.1),
        vec3(0.19, 0.24, 0.27),
    ));
    clay.color(dark).add(Shape::limb(
        vec3(0.37, -0.79, 0.2),
        0.1,
        vec3(0.44, -0.79, 0.42),
        0.1,
    ));
    clay.add(Shape::curve(&[
        [0.2, -0.2, 0.17, 0.12],
        [0.17, -0.5, 0.33, 0.095],
        [0.15, -0.79, 0.43, 0.095],
    ]));
    clay.paint(Shape::ellipsoid(
        vec3(0.0, -0.45, 0.3),
        vec3(0.17, 0.4, 0.17),
    ));
    let ear = Shape::limb(vec3(0.3, 0.62, 0.08), 0.16, vec3(0.44, 0.84, 0.08), 0.06);
    clay.color(cream).add(ear.squashed(vec3(1.0, 1.0, 0.55)));
    clay.carve(Shape::ball(vec3(0.36, 0.7, 0.22), 0.09));
    clay.color(dark).paint(Shape::ellipsoid(
        vec3(0.355, 0.7, 0.15),
        vec3(0.085, 0.1, 0.08),
    ));
    clay.color(cream).paint(Shape::ellipsoid(
        vec3(0.37, 0.25, 0.34),
        vec3(0.11, 0.14, 0.14),
    ));
    clay.paint(Shape::ball(vec3(0.15, 0.55, 0.41), 0.065));
    clay.blend(0.05).add(Shape::ellipsoid(
        vec3(0.0, 0.24, 0.46),
        vec3(0.155, 0.115, 0.16),
    ));
    clay.color(hex(0x8a3412)).blend(0.03).paint(Shape::limb(
        EYE,
        0.08,
        vec3(0.22, 0.2, 0.41),
        0.04,
    ));
    clay
}

/// Eyes, nose and mouth, which have no fur. Alpha 0 makes them glossy.
pub fn features() -> Mesh {
    let blob = |center: Vec3, radii: Vec3, color: u32| {
        let place = Mat4::from_translation(center) * Mat4::from_scale(radii);
        shapes::sphere(1.0, 24)
            .transformed(place)
            .colored(hex(color).extend(0.0))
    };
    let mut mesh = blob(NOSE, vec3(0.058, 0.04, 0.04), 0x1a1212);
    for side in [-1.0, 1.0].map(|x| vec3(x, 1.0, 1.0)) {
        mesh.append(&blob(EYE * side, vec3(0.066, 0.07, 0.06), 0x1c0e08));
        let lip = [
            vec3(0.0, 0.26, 0.64),
            vec3(0.01, 0.21, 0.632),
            vec3(0.05, 0.19, 0.612),
            vec3(0.1, 0.21, 0.588),
        ];
        let path = |t| shapes::spline(&lip, t) * side;
        let mouth = shapes::sweep(12, 6, Vec3::X, path, |_, turn| {
            Vec2::from_angle(turn) * 0.008
        });
        mesh.append(&mouth.colored(hex(0x2a1612).extend(1.0)));
    }
    mesh
}
