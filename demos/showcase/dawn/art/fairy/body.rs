//! The fairy's neck, trunk and limbs, with her arms spread and her palms forward.

use super::maps;
use crate::kit::modelling::sculpt::{Clay, Shape};
use std::f32::consts::FRAC_1_SQRT_2;
use vkfx_framework::prelude::*;

/// Shoulder, elbow and wrist.
pub const ARM: [Vec3; 3] = [
    vec3(0.112, 1.18, -0.012),
    vec3(0.257, 1.035, -0.012),
    vec3(0.389, 0.903, -0.012),
];
/// Hip, knee and ankle.
pub const LEG: [Vec3; 3] = [
    vec3(0.06, 0.82, 0.0),
    vec3(0.07, 0.47, 0.008),
    vec3(0.075, 0.11, -0.005),
];
pub const ALONG_ARM: Vec3 = vec3(FRAC_1_SQRT_2, -FRAC_1_SQRT_2, 0.0);
/// Towards the thumb.
pub const ACROSS_HAND: Vec3 = vec3(FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0);

fn on_hand(along: f32, across: f32, forward: f32) -> Vec3 {
    ARM[2] + ALONG_ARM * along + ACROSS_HAND * across + Vec3::Z * forward
}

/// The knuckle, middle and tip of each, from the little finger to the thumb.
pub fn fingers() -> [[Vec3; 3]; 5] {
    let finger = |across: f32, start: f32, length: f32| {
        [
            on_hand(start, across, 0.0),
            on_hand(start + 0.5 * length, across * 1.4, 0.003),
            on_hand(start + length, across * 1.7, 0.013),
        ]
    };
    let thumb = [
        on_hand(0.018, 0.015, 0.004),
        on_hand(0.037, 0.038, 0.012),
        on_hand(0.06, 0.053, 0.016),
    ];
    [
        finger(-0.02, 0.055, 0.046),
        finger(-0.007, 0.061, 0.058),
        finger(0.006, 0.063, 0.063),
        finger(0.019, 0.06, 0.057),
        thumb,
    ]
}

fn knot(point: Vec3, radius: f32) -> [f32; 4] {
    point.extend(radius).into()
}

/// What the bodice is fitted to.
pub fn trunk() -> Clay {
    let mut clay = Clay::new();
    clay.blend(0.05).add(Shape::ellipsoid(
        vec3(0.0, 1.115, -0.003),
        vec3(0.094, 0.105, 0.068),
    ));
    clay.add(Shape::ellipsoid(
        vec3(0.0, 0.985, 0.003),
        vec3(0.062, 0.1, 0.05),
    ));
    clay.add(Shape::ellipsoid(
        vec3(0.0, 0.85, -0.005),
        vec3(0.11, 0.09, 0.078),
    ));
    clay.blend(0.03).add(Shape::ellipsoid(
        vec3(0.0, 1.105, 0.04),
        vec3(0.078, 0.045, 0.046),
    ));
    clay
}

pub fn clay() -> Clay {
    let [shoulder, elbow, wrist] = ARM;
    let [hip, knee, ankle] = LEG;
    let mut clay = trunk();
    clay.blend(0.025).add(Shape::limb(
        vec3(0.0, 1.22, -0.018),
        0.03,
        vec3(0.0, 1.35, -0.005),
        0.029,
    ));
    clay.mirror(true).add(Shape::limb(
        vec3(0.012, 1.228, -0.02),
        0.022,
        shoulder - Vec3::X * 0.012,
        0.02,
    ));
    clay.blend(0.012).add(Shape::limb(
        vec3(0.02, 1.2, 0.03),
        0.004,
        vec3(0.085, 1.2, 0.007),
        0.003,
    ));
    clay.blend(0.015).add(Shape::curve(&[
        knot(shoulder, 0.029),
        knot(shoulder.lerp(elbow, 0.5), 0.0275),
        knot(elbow, 0.0215),
        knot(elbow.lerp(wrist, 0.33), 0.0235),
        knot(elbow.lerp(wrist, 0.7), 0.0175),
        knot(wrist - ALONG_ARM * 0.012, 0.0135),
    ]));
    clay.add(Shape::curve(&[
        knot(hip, 0.06),
        knot(hip.lerp(knee, 0.5), 0.052),
        knot(knee, 0.034),
        knot(knee.lerp(ankle, 0.33) - Vec3::Z * 0.01, 0.039),
        knot(knee.lerp(ankle, 0.72), 0.024),
        knot(ankle, 0.018),
    ]));
    clay
}

fn hand() -> Clay {
    let mut clay = Clay::new();
    let palm = Shape::ellipsoid(on_hand(0.037, 0.0, 0.0), vec3(0.034, 0.026, 0.0115));
    clay.blend(0.012)
        .add(palm.turned(Quat::from_rotation_z(-PI / 4.0)));
    clay.add(Shape::limb(
        on_hand(-0.02, 0.0, 0.0),
        0.0135,
        on_hand(0.015, 0.0, 0.0),
        0.0115,
    ));
    for (index, [knuckle, middle, tip]) in fingers().into_iter().enumerate() {
        let root = if index == 4 { 0.011 } else { 0.0072 };
        clay.blend(0.004).add(Shape::curve(&[
            knot(knuckle, root),
            knot(middle, 0.0064),
            knot(tip, 0.005),
        ]));
    }
    clay
}

pub fn mesh() -> Mesh {
    let mut mesh = clay().mesh(0.0105);
    let hand = hand().mesh(0.0042);
    // What the dress always hides could only poke through it.
    let is_hidden = |index: &u32| {
        let point = mesh.vertices[*index as usize].position;
        point.x.abs() < 0.135 && (0.76..1.08).contains(&point.y)
    };
    mesh.indices = mesh
        .indices
        .chunks(3)
        .filter(|corners| !corners.iter().all(is_hidden))
        .flatten()
        .copied()
        .collect();
    mesh.append(&hand);
    mesh.append(&hand.transformed(Mat4::from_scale(vec3(-1.0, 1.0, 1.0))));
    for vertex in &mut mesh.vertices {
        *vertex = maps::projected(
            vertex.position,
            vertex.normal,
            maps::body_uv(vertex.position.xy()),
        );
    }
    mesh
}
