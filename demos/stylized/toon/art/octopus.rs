//! A cartoon octopus in a sailor's cap: round everywhere, which is what an E·N outline needs.

use crate::kit::modelling::sculpt::{Clay, Shape};
use rayon::prelude::*;
use vkfx_framework::{content::color::hex, prelude::*};

pub fn mesh() -> Mesh {
    static MESH: Cached<Mesh> = Cached::new(sculpt);
    MESH.cloned()
}

/// Each arm's bearing in degrees, and how much it is raised.
const ARMS: [(f32, f32); 8] = [
    (24.0, 0.0),
    (72.0, 1.0),
    (112.0, 0.1),
    (158.0, 0.2),
    (-22.0, 0.1),
    (-66.0, 0.0),
    (-100.0, 0.7),
    (-155.0, 0.0),
];

/// The distance out, height and radius along an arm, lying down and waving.
const LYING: [[f32; 3]; 7] = [
    [0.15, 0.42, 0.17],
    [0.42, 0.19, 0.145],
    [0.72, 0.12, 0.12],
    [0.98, 0.17, 0.095],
    [1.1, 0.34, 0.075],
    [1.02, 0.47, 0.06],
    [0.92, 0.42, 0.045],
];
const WAVING: [[f32; 3]; 7] = [
    [0.15, 0.42, 0.17],
    [0.48, 0.3, 0.145],
    [0.82, 0.42, 0.125],
    [0.93, 0.75, 0.1],
    [0.96, 1.06, 0.08],
    [1.12, 1.2, 0.062],
    [1.24, 1.08, 0.045],
];

fn sculpt() -> Mesh {
    let [skin, spot, white, navy, ink] =
        [0xff6a4d, 0xffb08a, 0xfffdf5, 0x27408b, 0x1c1026].map(hex);
    let mut clay = Clay::new();
    clay.color(skin).blend(0.14).add(Shape::ellipsoid(
        vec3(0.0, 0.98, -0.05),
        vec3(0.56, 0.53, 0.52),
    ));
    clay.add(Shape::ellipsoid(
        vec3(0.0, 0.58, 0.02),
        vec3(0.42, 0.3, 0.4),
    ));
    for (bearing, raised) in ARMS {
        let point = |i: usize| {
            let [out, up, radius] = Vec3::from(LYING[i])
                .lerp(WAVING[i].into(), raised)
                .to_array();
            let (sin, cos) = (bearing.to_radians() + 0.045 * i as f32 * bearing.signum()).sin_cos();
            [out * sin, up, out * cos, radius]
        };
        clay.blend(0.05)
            .add(Shape::curve(&std::array::from_fn::<_, 7, _>(point)));
    }
    for (x, y, z, radius) in [
        (0.42, 1.24, 0.14, 0.08),
        (0.52, 1.06, 0.12, 0.06),
        (-0.5, 1.12, 0.14, 0.07),
    ] {
        clay.color(spot).paint(Shape::ball(vec3(x, y, z), radius));
    }

    clay.color(ink)
        .paint(Shape::custom(vec3(0.0, 0.66, 0.42), 0.3, |at| {
            ((at * vec3(1.0, 1.25, 0.8)).length() - 0.18).max(at.y - 0.9 * at.x * at.x)
        }));
    clay.color(hex(0xff8fa8)).paint(Shape::ellipsoid(
        vec3(0.0, 0.565, 0.42),
        vec3(0.075, 0.036, 0.1),
    ));

    let eye = |z: f32, radii: Vec3| Shape::ellipsoid(vec3(0.185, 0.95, z), radii);
    clay.mirror(true)
        .blend(0.02)
        .color(skin)
        .add(eye(0.39, vec3(0.16, 0.2, 0.14)));
    clay.color(ink).paint(eye(0.48, vec3(0.178, 0.218, 0.3)));
    clay.color(white).paint(eye(0.49, vec3(0.148, 0.188, 0.26)));
    clay.color(ink).paint(Shape::ellipsoid(
        vec3(0.16, 0.93, 0.52),
        vec3(0.078, 0.105, 0.08),
    ));
    clay.mirror(false).color(white);
    for x in [-0.185, 0.135] {
        clay.paint(Shape::ball(vec3(x, 0.975, 0.525), 0.034));
    }

    let tilt = Quat::from_rotation_z(0.25);
    let on_cap = |height: f32| vec3(-0.11, 1.45, -0.03) + tilt * Vec3::Y * height;
    clay.color(navy)
        .add(Shape::disc(on_cap(0.02), 0.29, 0.08, 0.05).turned(tilt));
    clay.color(white)
        .add(Shape::ellipsoid(on_cap(0.15), vec3(0.39, 0.11, 0.39)).turned(tilt));
    clay.color(hex(0xe8283c))
        .add(Shape::ball(on_cap(0.31), 0.08));
    let mut mesh = clay.flat_mesh(0.026);
    // Normals from wide differences: the ink would show every small kink.
    mesh.vertices.par_iter_mut().for_each(|vertex| {
        let slope = |axis: Vec3| {
            clay.distance(vertex.position + axis * 0.04)
                - clay.distance(vertex.position - axis * 0.04)
        };
        vertex.normal = Vec3::from(Vec3::AXES.map(slope)).normalize_or(vertex.normal);
    });
    mesh.fitted()
}
