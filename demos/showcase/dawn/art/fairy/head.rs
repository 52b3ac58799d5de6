//! The bare head, in units of its half width, and the depth of its front for laying features on.

use crate::kit::modelling::sculpt::{Clay, Shape};
use std::sync::LazyLock;
use vkfx_framework::prelude::*;

const SCALE: f32 = 0.108;
pub const TO_BODY: Mat4 = Mat4::from_cols(
    vec4(SCALE, 0.0, 0.0, 0.0),
    vec4(0.0, SCALE, 0.0, 0.0),
    vec4(0.0, 0.0, SCALE, 0.0),
    vec4(0.0, 1.4, 0.0, 1.0),
);

pub const CRANIUM_CENTER: Vec3 = vec3(0.0, 0.18, -0.08);
pub const CRANIUM_RADII: Vec3 = vec3(0.98, 1.0, 1.06);

pub fn clay() -> Clay {
    let mut clay = Clay::new();
    clay.add(Shape::ellipsoid(CRANIUM_CENTER, CRANIUM_RADII));
    clay.blend(0.15).add(Shape::ellipsoid(
        vec3(0.0, -0.33, 0.16),
        vec3(0.78, 0.7, 0.74),
    ));
    clay.blend(0.3).add(Shape::limb(
        vec3(0.0, -0.62, 0.5),
        0.4,
        vec3(0.0, -0.91, 0.62),
        0.2,
    ));
    clay.blend(0.1).add(Shape::limb(
        vec3(0.0, -0.12, 0.9),
        0.04,
        vec3(0.0, -0.385, 1.015),
        0.072,
    ));
    clay.mirror(true)
        .blend(0.05)
        .add(Shape::ball(vec3(0.07, -0.42, 0.95), 0.052));
    clay.blend(0.15)
        .add(Shape::ball(vec3(0.42, -0.45, 0.54), 0.3));
    let ear = Shape::curve(&[
        [0.9, -0.26, 0.05, 0.15],
        [1.13, -0.05, 0.05, 0.175],
        [1.48, 0.27, 0.05, 0.055],
    ]);
    let back = Quat::from_rotation_y(0.35);
    clay.blend(0.06)
        .add(ear.squashed(vec3(1.0, 1.0, 0.6)).turned(back));
    clay.carve(Shape::limb(
        vec3(1.05, -0.13, 0.21),
        0.085,
        vec3(1.37, 0.14, 0.06),
        0.03,
    ));
    clay
}

/// The normal and the z of the face, seen from the front, over −1.25..1.25.
static FRONT: LazyLock<Texture> = LazyLock::new(|| {
    let clay = clay();
    Texture::from_fn(vk::Format::R32G32B32A32_SFLOAT, 160, 160, |uv| {
        let at = (uv - 0.5) * 2.5;
        let point =
            at.extend((0..20).fold(1.2, |z: f32, _| (z - clay.distance(at.extend(z))).max(0.0)));
        let slope = Vec3::AXES
            .map(|axis| clay.distance(point + axis * 0.02) - clay.distance(point - axis * 0.02));
        Vec3::from(slope).normalize_or(Vec3::Z).extend(point.z)
    })
});

pub static MESH: Cached<Mesh> = Cached::new(|| clay().mesh(0.05));

/// Builds the tables. Call it before any parallel loop that reads them: their own loops would wait
/// on it.
pub fn prepare() {
    LazyLock::force(&FRONT);
    MESH.get();
}

/// The point `lift` in front of the face at (x, y), and the face's normal there.
pub fn on_face(at: Vec2, lift: f32) -> (Vec3, Vec3) {
    let texel = FRONT.sample(at / 2.5 + 0.5);
    (at.extend(texel.w + lift), texel.xyz().normalize())
}
