//! The ogre's sculpture, as distance fields, and the landmarks that his cage, bones and colours
//! share. Paired landmarks are given on his left, which is +X.

use crate::kit::modelling::sculpt::{Clay, Shape};
use vkfx_framework::prelude::*;

pub const SHOULDER: Vec3 = vec3(0.6, 1.8, -0.03);
pub const ELBOW: Vec3 = vec3(0.93, 1.36, -0.1);
pub const WRIST: Vec3 = vec3(1.02, 0.96, 0.08);
pub const KNUCKLES: Vec3 = vec3(1.05, 0.72, 0.115);
pub const HIP: Vec3 = vec3(0.26, 0.88, 0.0);
pub const KNEE: Vec3 = vec3(0.37, 0.5, 0.1);
pub const ANKLE: Vec3 = vec3(0.39, 0.17, -0.02);
pub const HEAD: Vec3 = vec3(0.0, 2.11, 0.3);
/// The head is sculpted around the origin, and enlarged by this.
pub const HEAD_SCALE: f32 = 1.18;
/// In the head's own space, as are the next two.
pub const EYE: Vec3 = vec3(0.084, 0.058, 0.146);
pub const EYE_RADIUS: f32 = 0.042;
/// Half of the line between the lips, with the groove's radius.
pub const MOUTH: [[f32; 4]; 3] = [
    [0.0, -0.086, 0.268, 0.013],
    [0.085, -0.086, 0.243, 0.013],
    [0.17, -0.112, 0.172, 0.01],
];

pub fn on_head(local: Vec3) -> Vec3 {
    HEAD + local * HEAD_SCALE
}

/// Three points along a finger, each with its radius. Finger 0 is at the back.
pub fn finger(index: usize) -> [Vec4; 3] {
    let fan = index as f32 - 1.0;
    let length = [0.88, 1.05, 0.98][index];
    [
        (0.005, -0.07, 0.114, 0.05),
        (-0.02, -0.16, 0.138, 0.049),
        (-0.095, -0.235, 0.148, 0.04),
    ]
    .map(|(x, y, z, radius)| (KNUCKLES + vec3(x * length, y * length, z * fan)).extend(radius))
}

pub const THUMB: [Vec4; 3] = [
    vec4(1.0, 0.81, 0.28, 0.06),
    vec4(0.965, 0.755, 0.345, 0.052),
    vec4(0.925, 0.68, 0.365, 0.042),
];

/// The end of a toe, with its radius. Toe 0 is the big one.
pub fn toe(index: usize) -> Vec4 {
    [
        vec4(0.3, 0.062, 0.345, 0.064),
        vec4(0.43, 0.055, 0.355, 0.055),
        vec4(0.545, 0.05, 0.315, 0.05),
    ][index]
}

pub struct Sculpture {
    pub body: Clay,
    /// In the head's own space.
    pub head: Clay,
}

impl Sculpture {
    pub fn new() -> Self {
        let mut body = trunk();
        arms(&mut body);
        legs(&mut body);
        Self { body, head: head() }
    }

    pub fn distance(&self, point: Vec3) -> f32 {
        let body = self.body.distance(point);
        let head = self.head.distance((point - HEAD) / HEAD_SCALE) * HEAD_SCALE;
        body.min(head) - 0.015 * (1.0 - (body - head).abs() / 0.06).max(0.0).powi(2)
    }

    /// The nearest point of the surface, by Newton's method.
    pub fn nearest(&self, mut point: Vec3) -> Vec3 {
        for _ in 0..3 {
            let here = self.distance(point);
            let uphill =
                Vec3::from(Vec3::AXES.map(|axis| self.distance(point + axis * 0.002) - here));
            point -= uphill.normalize_or_zero() * here;
        }
        point
    }
}

impl Default for Sculpture {
    fn default() -> Self {
        Self::new()
    }
}

fn blob(center: [f32; 3], radii: [f32; 3]) -> Shape {
    Shape::ellipsoid(center.into(), radii.into())
}

pub(super) fn trunk() -> Clay {
    let mut clay = Clay::new();
    clay.blend(0.14)
        .add(blob([0.0, 1.0, -0.02], [0.42, 0.26, 0.33]))
        .add(blob([0.0, 1.64, -0.05], [0.52, 0.38, 0.37]));
    clay.blend(0.07)
        .add(blob([0.0, 1.25, 0.15], [0.51, 0.36, 0.48]));
    clay.blend(0.12)
        .add(blob([0.0, 1.95, -0.1], [0.36, 0.26, 0.3]));
    clay.mirror(true).add(Shape::limb(
        vec3(0.08, 2.03, 0.02),
        0.17,
        vec3(0.5, 1.88, -0.04),
        0.13,
    ));
    clay.blend(0.05)
        .add(blob([0.24, 1.66, 0.225], [0.27, 0.17, 0.19]).turned(Quat::from_rotation_z(0.15)));
    clay.blend(0.08)
        .add(blob([0.26, 1.7, -0.3], [0.21, 0.25, 0.15]))
        .add(blob([0.19, 0.95, -0.17], [0.23, 0.21, 0.21]));
    clay.add(blob([0.35, 1.17, -0.08], [0.19, 0.12, 0.24]));
    clay
}

fn arms(clay: &mut Clay) {
    clay.blend(0.06)
        .add(blob([0.67, 1.81, -0.03], [0.255, 0.235, 0.25]));
    clay.blend(0.04)
        .add(Shape::limb(SHOULDER + Vec3::X * 0.1, 0.16, ELBOW, 0.125));
    clay.add(Shape::limb(
        vec3(0.8, 1.58, 0.04),
        0.165,
        vec3(0.87, 1.48, 0.01),
        0.125,
    ));
    clay.add(Shape::limb(
        vec3(0.81, 1.62, -0.13),
        0.145,
        vec3(0.9, 1.48, -0.15),
        0.115,
    ));
    clay.add(Shape::ball(ELBOW + vec3(0.02, -0.02, -0.08), 0.075));
    clay.add(Shape::limb(
        ELBOW.lerp(WRIST, 0.33) + Vec3::X * 0.015,
        0.18,
        WRIST,
        0.108,
    ));
    clay.add(Shape::block(
        vec3(1.04, 0.79, 0.112),
        vec3(0.078, 0.12, 0.158),
        0.075,
    ));
    clay.add(Shape::limb(
        vec3(1.01, 0.87, 0.17),
        0.08,
        THUMB[0].xyz(),
        THUMB[0].w,
    ));
    clay.blend(0.012).add(Shape::curve(&THUMB.map(Into::into)));
    for joints in [0, 1, 2].map(finger) {
        clay.add(Shape::limb(
            joints[0].xyz() + Vec3::new(0.02, 0.075, 0.0),
            0.058,
            joints[0].xyz(),
            joints[0].w,
        ));
        clay.add(Shape::curve(&joints.map(Into::into)));
    }
}

fn legs(clay: &mut Clay) {
    clay.blend(0.04)
        .add(Shape::limb(HIP, 0.24, KNEE, 0.175))
        .add(Shape::ball(KNEE + vec3(0.0, 0.0, 0.09), 0.095));
    clay.add(Shape::limb(KNEE, 0.155, ANKLE, 0.128))
        .add(blob([0.385, 0.37, -0.02], [0.175, 0.15, 0.175]));
    clay.blend(0.07).add(Shape::block(
        vec3(0.41, 0.075, 0.07),
        vec3(0.15, 0.075, 0.22),
        0.075,
    ));
    clay.add(Shape::limb(ANKLE, 0.09, vec3(0.42, 0.075, 0.2), 0.07));
    for toe in [0, 1, 2].map(toe) {
        clay.blend(0.015).add(Shape::limb(
            toe.xyz().lerp(vec3(0.41, 0.07, 0.0), 0.35),
            toe.w,
            toe.xyz(),
            toe.w,
        ));
    }
}

/// A small skull on a great jaw, with a jutting lower lip.
fn head() -> Clay {
    let mut clay = Clay::new();
    clay.blend(0.08)
        .add(blob([0.0, 0.07, -0.03], [0.18, 0.185, 0.205]))
        .add(blob([0.0, -0.12, 0.02], [0.245, 0.15, 0.215]));
    clay.blend(0.04)
        .add(blob([0.0, -0.205, 0.165], [0.125, 0.07, 0.09]))
        .add(blob([0.0, -0.06, 0.17], [0.135, 0.055, 0.085]));
    clay.mirror(true)
        .blend(0.03)
        .add(blob([0.135, -0.012, 0.13], [0.07, 0.05, 0.068]));
    clay.carve(Shape::ball(EYE + vec3(0.0, 0.0, 0.045), 0.04));
    clay.add(Shape::curve(&[
        [0.028, 0.085, 0.18, 0.031],
        [0.09, 0.12, 0.168, 0.036],
        [0.155, 0.112, 0.095, 0.028],
    ]));
    clay.blend(0.02).add(Shape::limb(
        vec3(0.0, 0.06, 0.175),
        0.024,
        vec3(0.0, 0.0, 0.245),
        0.046,
    ));
    clay.blend(0.012)
        .add(Shape::ball(vec3(0.054, -0.014, 0.222), 0.034));
    clay.add(Shape::curve(&[
        [0.0, -0.126, 0.262, 0.034],
        [0.085, -0.124, 0.238, 0.033],
        [0.165, -0.14, 0.165, 0.024],
    ]));
    clay.carve(Shape::curve(&MOUTH));
    clay
}
