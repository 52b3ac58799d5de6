//! The ogre's bones, and a heavy walk on the spot. His planted foot slides back at
//! [`WALKING_SPEED`].

use super::anatomy::{ANKLE, ELBOW, EYE, HIP, KNEE, KNUCKLES, SHOULDER, WRIST, on_head};
use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

/// The sign of x on his left and on his right.
pub const SIDES: [f32; 2] = [1.0, -1.0];
/// Seconds for a step with each foot.
const CYCLE: f32 = 2.0;
/// The share of the cycle that a foot is down, and how far it slides meanwhile.
const STANCE: f32 = 0.62;
const STRIDE: f32 = 0.58;
pub const WALKING_SPEED: f32 = STRIDE / (STANCE * CYCLE);

#[derive(Clone, Copy)]
pub enum Limb {
    UpperArm,
    Forearm,
    Hand,
    Fingers,
    Thigh,
    Shin,
    Foot,
}

#[derive(Clone, Copy)]
pub enum Bone {
    Pelvis,
    Belly,
    Chest,
    Head,
    Jaw,
    Eyelids,
    /// With an index into [`SIDES`].
    Limb(Limb, usize),
}

impl Bone {
    pub const COUNT: usize = 20;

    pub fn index(self) -> usize {
        match self {
            Self::Pelvis => 0,
            Self::Belly => 1,
            Self::Chest => 2,
            Self::Head => 3,
            Self::Jaw => 4,
            Self::Eyelids => 5,
            Self::Limb(limb, side) => 6 + 7 * side + limb as usize,
        }
    }
}

/// A rotation about a joint at rest, by angles about Z, then X, then Y.
fn about(joint: Vec3, x: f32, y: f32, z: f32) -> Mat4 {
    let turn = Quat::from_rotation_y(y) * Quat::from_rotation_x(x) * Quat::from_rotation_z(z);
    Mat4::from_rotation_translation(turn, joint - turn * joint)
}

/// Takes a bone from between two joints at rest to between two others.
fn spanning(rest: [Vec3; 2], posed: [Vec3; 2]) -> Mat4 {
    let turn = Quat::from_rotation_arc(
        (rest[1] - rest[0]).normalize(),
        (posed[1] - posed[0]).normalize(),
    );
    Mat4::from_rotation_translation(turn, posed[0] - turn * rest[0])
}

/// Each bone's matrix from rest to its pose. The left heel lands at time 0.
pub fn bones(time: f32) -> [Mat4; Bone::COUNT] {
    // Heavier and looser parts follow the same beat later.
    let step = |lag: f32| (TAU * (time / CYCLE - lag)).cos();
    let thud = |lag: f32| (2.0 * TAU * (time / CYCLE - lag)).cos();
    let shift = vec3(0.075 * step(0.3), -0.065 - 0.028 * thud(0.08), 0.0);
    let pelvis =
        Mat4::from_translation(shift) * about(Vec3::Y, 0.03, -0.12 * step(0.0), 0.05 * step(0.28));
    let chest = pelvis
        * about(
            Vec3::Y * 1.25,
            0.05 + 0.03 * thud(0.14),
            0.27 * step(0.04),
            -0.11 * step(0.33),
        );
    let glance = 0.16 * (0.55 * time).sin() - 0.1 * step(0.06);
    let head = chest
        * about(
            vec3(0.0, 2.0, 0.15),
            -0.08 + 0.035 * thud(0.2),
            glance,
            0.05 * step(0.36),
        );
    let blink = smoothstep(0.14, 0.03, (time % 3.7 - 3.0).abs());

    let mut bones = [Mat4::IDENTITY; Bone::COUNT];
    let mut set = |bone: Bone, matrix| bones[bone.index()] = matrix;
    set(Bone::Pelvis, pelvis);
    set(
        Bone::Belly,
        pelvis * Mat4::from_translation(vec3(0.02 * step(0.45), -0.026 * thud(0.17), 0.0)),
    );
    set(Bone::Chest, chest);
    set(Bone::Head, head);
    set(
        Bone::Jaw,
        head * about(
            on_head(vec3(0.0, -0.05, -0.03)),
            0.02 + 0.025 * thud(0.24),
            0.0,
            0.0,
        ),
    );
    set(
        Bone::Eyelids,
        head * about(on_head(EYE), 1.5 * blink, 0.0, 0.0),
    );
    for (side, sign) in SIDES.into_iter().enumerate() {
        let mirror = vec3(sign, 1.0, 1.0);
        let swing = |lag| sign * step(lag);
        let upper_arm = chest
            * about(
                SHOULDER * mirror,
                0.26 * swing(0.06) - 0.05,
                0.0,
                sign * (0.025 * thud(0.2) - 0.07),
            );
        let forearm = upper_arm * about(ELBOW * mirror, 0.2 * swing(0.14) - 0.3, -0.15 * sign, 0.0);
        let hand = forearm * about(WRIST * mirror, 0.14 * swing(0.24), -0.3 * sign, 0.0);
        let fingers = hand
            * about(
                KNUCKLES * mirror,
                0.0,
                0.0,
                -sign * (0.25 + 0.15 * swing(0.3)),
            );
        let [thigh, shin, foot] = leg(
            pelvis,
            mirror,
            (time / CYCLE + 0.5 * side as f32).rem_euclid(1.0),
        );
        let limbs = [
            Limb::UpperArm,
            Limb::Forearm,
            Limb::Hand,
            Limb::Fingers,
            Limb::Thigh,
            Limb::Shin,
            Limb::Foot,
        ];
        for (limb, matrix) in limbs
            .into_iter()
            .zip([upper_arm, forearm, hand, fingers, thigh, shin, foot])
        {
            set(Bone::Limb(limb, side), matrix);
        }
    }
    bones
}

/// The foot is placed first, and the knee is found from it. `phase` is 0 as the heel lands.
fn leg(pelvis: Mat4, mirror: Vec3, phase: f32) -> [Mat4; 3] {
    let swung = ((phase - STANCE) / (1.0 - STANCE)).max(0.0);
    let ahead = STRIDE * (0.5 - phase / STANCE + smoothstep(0.0, 1.0, swung) / STANCE);
    let lift = 0.13 * (PI * swung * swung.sqrt()).sin();
    let heel_up = 0.5 * smoothstep(0.42, 0.68, phase) * smoothstep(0.92, 0.7, phase);
    let toes_up = 0.25 * smoothstep(0.78, 0.95, phase).max(smoothstep(0.07, 0.0, phase));
    let foot = Mat4::from_translation(vec3(-0.03 * mirror.x, lift, ahead - 0.03))
        * about(ANKLE * mirror, 0.0, 0.2 * mirror.x, 0.0)
        * about(vec3(0.0, 0.0, 0.36), heel_up, 0.0, 0.0)
        * about(vec3(0.0, 0.0, -0.12), -toes_up, 0.0, 0.0);

    let rest = [HIP, KNEE, ANKLE].map(|joint| joint * mirror);
    let hip = pelvis.transform_point3(rest[0]);
    let ankle = foot.transform_point3(rest[2]);
    let thigh = HIP.distance(KNEE);
    let shin = KNEE.distance(ANKLE);
    let (down, span) = (ankle - hip).normalize_and_length();
    let along = ((thigh * thigh - shin * shin + span * span) / (2.0 * span)).min(thigh);
    let forward = vec3(0.3 * mirror.x, 0.0, 1.0)
        .reject_from_normalized(down)
        .normalize();
    let knee = hip + down * along + forward * (thigh * thigh - along * along).sqrt();
    [
        spanning([rest[0], rest[1]], [hip, knee]),
        spanning([rest[1], rest[2]], [knee, ankle]),
        foot,
    ]
}
