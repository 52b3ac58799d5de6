//! The jester's shape and colours, with arms spread. The face and hands are meshed more finely.

use crate::kit::modelling::sculpt::{Clay, Shape};
use vkfx_framework::{content::color::hex, prelude::*};

const RED: u32 = 0xd42a34;
const PURPLE: u32 = 0x4b2a9e;
const GOLD: u32 = 0xffc23c;
const WHITE: u32 = 0xf7f2e8;

pub fn mesh() -> Mesh {
    let hand = hand().crisp_mesh(0.011);
    let other_hand = hand
        .clone()
        .transformed(Mat4::from_scale(vec3(-1.0, 1.0, 1.0)));
    [
        body().crisp_mesh(0.019),
        collar().crisp_mesh(0.014),
        face().crisp_mesh(0.0085),
        cap().crisp_mesh(0.016),
        hand,
        other_hand,
    ]
    .into_iter()
    .collect()
}

fn body() -> Clay {
    let mut clay = Clay::new();
    clay.color(hex(RED)).blend(0.07).add(Shape::ellipsoid(
        vec3(0.0, 1.14, 0.0),
        vec3(0.165, 0.16, 0.125),
    ));
    clay.add(Shape::ellipsoid(
        vec3(0.0, 0.96, 0.01),
        vec3(0.125, 0.15, 0.11),
    ));
    clay.mirror(true).blend(0.03).add(Shape::ellipsoid(
        vec3(0.09, 0.78, 0.0),
        vec3(0.118, 0.135, 0.13),
    ));
    clay.add(Shape::curve(&[
        [0.1, 0.74, 0.0, 0.075],
        [0.125, 0.47, 0.015, 0.05],
        [0.132, 0.34, -0.008, 0.056],
        [0.14, 0.12, 0.0, 0.034],
    ]));
    clay.add(Shape::ball(vec3(0.22, 1.215, 0.0), 0.088));
    clay.add(Shape::curve(&[
        [0.22, 1.22, 0.0, 0.055],
        [0.38, 1.08, -0.005, 0.042],
        [0.45, 1.02, 0.0, 0.044],
        [0.54, 0.94, 0.0, 0.032],
    ]));
    // Motley: the colours swap from left to right, and again at the belt.
    clay.mirror(false)
        .color(hex(PURPLE))
        .paint(Shape::custom(Vec3::Y * 0.92, 1.2, |point| {
            point.x * point.y
        }));
    clay.color(hex(GOLD))
        .paint(Shape::custom(Vec3::Y * 1.07, 0.2, |point| {
            let across = (point.x.atan2(point.z) / TAU * 8.0).rem_euclid(1.0) - 0.5;
            across.abs() * 2.6 + (point.y + 0.02).abs() / 0.085 - 1.0
        }));
    clay.mirror(true)
        .paint(Shape::custom(vec3(0.09, 0.78, 0.0), 0.2, |point| {
            (0.45 - (point.x.atan2(point.z) * 7.0).cos()).max(point.y.abs() - 0.115)
        }));
    clay.blend(0.008)
        .add(Shape::ring(vec3(0.105, 0.655, 0.003), 0.07, 0.02));
    clay.add(Shape::ring(vec3(0.139, 0.16, 0.0), 0.042, 0.022));
    let along_arm = Quat::from_rotation_z(0.86);
    clay.add(Shape::ring(vec3(0.288, 1.16, 0.0), 0.053, 0.018).turned(along_arm));
    clay.color(hex(WHITE))
        .add(Shape::ring(vec3(0.535, 0.943, 0.0), 0.038, 0.022).turned(along_arm));
    clay.color(hex(0x159a8c)).blend(0.03).add(Shape::limb(
        vec3(0.14, 0.12, 0.0),
        0.036,
        vec3(0.14, 0.05, -0.015),
        0.048,
    ));
    clay.add(Shape::curve(&[
        [0.14, 0.052, 0.02, 0.05],
        [0.148, 0.048, 0.12, 0.048],
        [0.155, 0.062, 0.22, 0.028],
        [0.158, 0.13, 0.27, 0.018],
        [0.156, 0.17, 0.235, 0.015],
    ]));
    clay.color(hex(GOLD))
        .blend(0.005)
        .add(Shape::ball(vec3(0.156, 0.165, 0.21), 0.029));
    clay.mirror(false).add(Shape::block(
        vec3(0.0, 0.92, 0.128),
        vec3(0.036, 0.034, 0.02),
        0.012,
    ));
    clay.color(hex(0x2a1c18)).add(
        Shape::disc(vec3(0.0, 0.92, 0.008), 0.145, 0.024, 0.012).squashed(vec3(1.0, 1.0, 0.87)),
    );
    clay
}

fn collar() -> Clay {
    let mut clay = Clay::new();
    clay.color(hex(WHITE))
        .add(Shape::ring(vec3(0.0, 1.315, 0.0), 0.062, 0.028));
    for point in 0..8 {
        let turn = Quat::from_rotation_y(point as f32 * TAU / 8.0);
        // The points over the shoulders stand out; those in front and behind hang.
        let sideways = (turn * Vec3::Z).x.abs();
        let droop = Quat::from_rotation_x(0.75 - 0.68 * sideways);
        let place =
            |along: f32| turn * (Vec3::Z * 0.06 + droop * Vec3::Z * along) + Vec3::Y * 1.315;
        let middle = place(0.085);
        let leaf = Shape::limb(
            middle - Vec3::Z * 0.05,
            0.056,
            middle + Vec3::Z * 0.075,
            0.018,
        )
        .squashed(vec3(1.0, 0.4, 1.0));
        clay.color(hex(WHITE))
            .blend(0.006)
            .add(leaf.turned(turn * droop));
        clay.color(hex(GOLD)).add(Shape::ball(place(0.185), 0.023));
    }
    clay
}

fn face() -> Clay {
    let skin = hex(0xf6c9a4);
    let dark = hex(0x2a1512);
    let mut clay = Clay::new();
    clay.color(skin).blend(0.04).add(Shape::ellipsoid(
        vec3(0.0, 1.5, 0.02),
        vec3(0.122, 0.13, 0.12),
    ));
    clay.add(Shape::limb(
        vec3(0.0, 1.45, 0.04),
        0.078,
        vec3(0.0, 1.375, 0.095),
        0.028,
    ));
    clay.blend(0.015).add(Shape::limb(
        vec3(0.0, 1.31, 0.0),
        0.042,
        vec3(0.0, 1.42, 0.01),
        0.042,
    ));
    clay.add(Shape::curve(&[
        [0.0, 1.51, 0.125, 0.014],
        [0.0, 1.482, 0.16, 0.019],
        [0.0, 1.482, 0.188, 0.021],
    ]));
    clay.mirror(true)
        .blend(0.02)
        .add(Shape::ball(vec3(0.064, 1.462, 0.095), 0.038));
    clay.blend(0.01).add(Shape::ellipsoid(
        vec3(0.127, 1.485, 0.02),
        vec3(0.016, 0.036, 0.024),
    ));
    clay.color(hex(0xf0867a))
        .blend(0.02)
        .blush(Shape::ball(vec3(0.088, 1.462, 0.125), 0.022));
    clay.blush(Shape::ball(vec3(0.0, 1.482, 0.21), 0.022));
    clay.color(Vec3::ONE).blend(0.004).add(Shape::ellipsoid(
        vec3(0.047, 1.522, 0.116),
        vec3(0.031, 0.036, 0.026),
    ));
    clay.color(hex(0x1f7fc0))
        .paint(Shape::ball(vec3(0.046, 1.521, 0.143), 0.0235));
    clay.color(dark)
        .paint(Shape::ball(vec3(0.046, 1.521, 0.143), 0.015));
    clay.add(Shape::curve(&[
        [0.026, 1.576, 0.114, 0.006],
        [0.052, 1.578, 0.104, 0.007],
        [0.082, 1.556, 0.092, 0.005],
    ]));
    // The grin is the crescent between two circles, drawn straight back into the face.
    let grin = |margin: f32| {
        Shape::custom(vec3(0.0, 1.43, 0.13), 0.09, move |point| {
            let from = |height: f32| point.xy().distance(Vec2::Y * height);
            (from(0.038) - 0.066).max(0.125 - from(0.128)) - margin
        })
    };
    clay.mirror(false)
        .color(hex(0xa8403c))
        .paint(grin(0.006))
        .color(Vec3::ONE)
        .paint(grin(-0.003));
    clay
}

fn cap() -> Clay {
    let mut clay = Clay::new();
    let tilt = Quat::from_rotation_x(-0.38);
    clay.color(hex(RED))
        .blend(0.05)
        .add(Shape::ellipsoid(vec3(0.0, 1.585, -0.025), vec3(0.125, 0.1, 0.12)).turned(tilt));
    clay.add(Shape::ellipsoid(
        vec3(0.0, 1.49, -0.045),
        vec3(0.112, 0.11, 0.09),
    ));
    clay.mirror(true).add(Shape::curve(&[
        [0.05, 1.63, -0.02, 0.075],
        [0.17, 1.745, -0.01, 0.058],
        [0.29, 1.745, 0.01, 0.036],
        [0.345, 1.65, 0.025, 0.016],
    ]));
    clay.mirror(false)
        .color(hex(PURPLE))
        .paint(Shape::custom(Vec3::Y * 1.6, 0.5, |point| -point.x));
    clay.color(hex(0x159a8c)).blend(0.02).add(Shape::curve(&[
        [0.0, 1.66, -0.04, 0.066],
        [0.0, 1.81, -0.04, 0.052],
        [0.0, 1.895, 0.04, 0.032],
        [0.0, 1.87, 0.13, 0.015],
    ]));
    clay.color(hex(GOLD))
        .blend(0.005)
        .add(Shape::ring(vec3(0.0, 1.577, -0.002), 0.12, 0.022).turned(tilt));
    clay.add(Shape::ball(vec3(0.0, 1.845, 0.155), 0.034));
    clay.mirror(true)
        .add(Shape::ball(vec3(0.352, 1.612, 0.028), 0.034));
    clay
}

/// The left glove, palm forward.
fn hand() -> Clay {
    let palm = vec3(0.592, 0.893, 0.0);
    let along = vec3(0.75, -0.66, 0.0);
    let across = vec3(0.66, 0.75, 0.0);
    let mut clay = Clay::new();
    clay.color(hex(WHITE))
        .blend(0.014)
        .add(Shape::ellipsoid(palm, vec3(0.048, 0.048, 0.026)));
    clay.add(Shape::limb(palm - along * 0.065, 0.026, palm, 0.024));
    for (spread, length) in [(-1.0, 0.095), (0.0, 0.112), (1.0, 0.104)] {
        let tip = palm + along * length + across * spread * 0.046 + Vec3::Z * 0.018;
        clay.blend(0.008).add(Shape::limb(
            palm + along * 0.03 + across * spread * 0.026,
            0.016,
            tip,
            0.016,
        ));
    }
    clay.add(Shape::limb(
        palm + across * 0.025,
        0.018,
        palm + across * 0.082 + Vec3::Z * 0.02,
        0.016,
    ));
    clay
}
