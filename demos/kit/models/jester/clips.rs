//! The jester's walk and dance: poses given as functions of the phase, sampled into keys.

use super::skeleton::*;
use vkfx_framework::{
    content::{Animation, Channel, Interpolation, Pose, Property},
    prelude::*,
};

/// Angles in radians for each joint: about X (a hanging limb swings back), Y, and Z (a left limb
/// lifts).
type Angles = [Vec3; COUNT];

/// Poses the left side by `limbs(phase)`, and the right as its mirror image half a cycle later.
fn both_sides(angles: &mut Angles, phase: f32, limbs: impl Fn(f32) -> [Vec3; SIDE]) {
    angles[HORN..][..SIDE].copy_from_slice(&limbs(phase));
    angles[HORN + SIDE..]
        .copy_from_slice(&limbs(phase + PI).map(|turn| turn * vec3(1.0, -1.0, -1.0)));
}

/// The elbow's hinge lies across the spread arm.
fn elbow(bend: f32) -> Vec3 {
    let (x, y, z) = Quat::from_axis_angle(vec3(-0.66, -0.75, 0.0).normalize(), bend)
        .to_euler(vkfx_framework::glam::EulerRot::XYZ);
    vec3(x, y, z)
}

pub fn walk(model: &Model) -> Animation {
    sample(model, "walk", 1.1, |phase| {
        let mut angles = [Vec3::ZERO; COUNT];
        let (sin, cos) = phase.sin_cos();
        angles[HIPS] = vec3(0.03, -0.14 * sin, -0.05 * cos);
        angles[SPINE] = vec3(0.0, 0.1 * sin, 0.04 * cos);
        angles[CHEST] = vec3(-0.04, 0.16 * sin, 0.03 * cos);
        angles[HEAD] = vec3(0.04 * (2.0 * phase).sin() - 0.03, -0.1 * sin, -0.05 * cos);
        angles[MIDDLE_HORN].x = 0.22 * (2.0 * phase - 1.5).sin();
        both_sides(&mut angles, phase, |phase| {
            let swing = phase.sin();
            let lift = (phase + 0.45).cos().max(0.0);
            [
                Vec3::Z * 0.2 * (2.0 * phase - 1.5).sin(),
                vec3(0.6 * swing, 0.0, -0.55),
                elbow(0.55 - 0.35 * swing),
                Vec3::Z * -0.1,
                vec3(-0.15 - 0.48 * swing, 0.0, -0.05),
                Vec3::X * (0.12 + 1.1 * lift * lift),
                Vec3::X * (0.18 * swing - 0.05),
            ]
        });
        (angles, 0.0)
    })
}

pub fn dance(model: &Model) -> Animation {
    sample(model, "dance", 1.6, |phase| {
        let mut angles = [Vec3::ZERO; COUNT];
        let sin = phase.sin();
        angles[HIPS] = vec3(0.0, 0.25 * sin, 0.1 * sin);
        angles[SPINE] = vec3(0.02, -0.12 * sin, -0.1 * sin);
        angles[CHEST] = vec3(-0.05, -0.15 * sin, -0.1 * sin);
        angles[HEAD] = vec3(-0.05, 0.1 * sin, -0.14 * (phase - 0.5).sin());
        angles[MIDDLE_HORN] = vec3(0.25 * (2.0 * phase).cos(), 0.0, 0.3 * phase.cos());
        both_sides(&mut angles, phase, |phase| {
            let swing = phase.sin();
            let kick = swing.max(0.0).powf(1.5);
            [
                Vec3::Z * (0.25 * phase.cos() + 0.15 * (2.0 * phase).cos()),
                vec3(-0.15, -0.15, 0.55 - 0.4 * swing),
                vec3(0.0, -0.3, 0.55 - 0.6 * (phase - 0.4).sin()),
                Vec3::Z * (0.15 - 0.35 * (phase - 0.9).sin()),
                vec3(-0.2 - 1.15 * kick, 0.2, 0.1 * swing + 0.3 * kick),
                Vec3::X * (0.4 + 1.0 * kick),
                Vec3::X * (0.45 * kick - 0.2),
            ]
        });
        (angles, 0.07 * sin.powi(4))
    })
}

/// `pose` gives the angles, and how far the lower foot is off the floor.
fn sample(
    model: &Model,
    name: &str,
    seconds: f32,
    pose: impl Fn(f32) -> (Angles, f32),
) -> Animation {
    const KEYS: u32 = 32;
    let times: Vec<f32> = (0..=KEYS)
        .map(|key| seconds * key as f32 / KEYS as f32)
        .collect();
    let channel = |node, property| Channel {
        node,
        property,
        interpolation: Interpolation::Linear,
        times: times.clone(),
        values: Vec::new(),
    };
    let mut turns: Vec<_> = (0..COUNT)
        .map(|joint| channel(joint, Property::Rotation))
        .collect();
    let mut bob = channel(HIPS, Property::Translation);
    let mut posed = Pose::rest(model);
    for time in &times {
        let (angles, hop) = pose(time / seconds * TAU);
        for (joint, turn) in angles.into_iter().enumerate() {
            posed.local[joint].rotation =
                Quat::from_euler(vkfx_framework::glam::EulerRot::XYZ, turn.x, turn.y, turn.z);
            turns[joint]
                .values
                .extend(posed.local[joint].rotation.to_array());
        }
        posed.update_world(model);
        // The hips sink until a heel or a toe touches the floor.
        let soles = [ANKLE, ANKLE + SIDE].into_iter().flat_map(|ankle| {
            [-0.02, 0.13].map(|z| posed.world[ankle].transform_point3(vec3(0.0, -0.09, z)).y)
        });
        bob.values.extend(
            (posed.local[HIPS].translation + Vec3::Y * (hop - soles.fold(f32::MAX, f32::min)))
                .to_array(),
        );
    }
    turns.push(bob);
    Animation {
        name: name.into(),
        channels: turns,
    }
}
