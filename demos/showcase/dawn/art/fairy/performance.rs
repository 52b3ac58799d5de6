//! The fairy's one clip: she hovers and gestures, while her face runs through eight expressions.

use super::{
    body::{ACROSS_HAND, ALONG_ARM},
    expressions::{EXPRESSIONS, MODIFIERS, target},
    skeleton::*,
};
use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::{
    content::{Animation, Channel, Interpolation, Property},
    prelude::*,
};

const BEAT_SECONDS: f32 = 2.0;
const KEYS_PER_BEAT: usize = 48;

/// Where a left arm points, in the chest's space. The right arm takes its mirror image.
#[derive(Clone, Copy)]
struct Arm {
    upper: Vec3,
    fore: Vec3,
    /// Turns the palm about the forearm: less than 0 is outwards.
    twist: f32,
    /// Bends the hand towards its palm.
    flex: f32,
}

const DRIFTING: Arm = Arm {
    upper: vec3(0.5, -0.85, -0.15),
    fore: vec3(0.8, -0.55, 0.3),
    twist: 1.3,
    flex: -0.6,
};
const OFFERING: Arm = Arm {
    upper: vec3(0.5, -0.85, 0.1),
    fore: vec3(0.75, 0.35, 0.55),
    twist: -0.6,
    flex: -0.55,
};
const WAVING: Arm = Arm {
    upper: vec3(0.8, -0.55, 0.2),
    fore: vec3(0.25, 0.9, 0.35),
    twist: 0.3,
    flex: -0.2,
};
const STARTLED: Arm = Arm {
    upper: vec3(0.45, -0.8, 0.3),
    fore: vec3(0.15, 0.8, 0.6),
    twist: 1.2,
    flex: -0.5,
};
const SPREAD: Arm = Arm {
    upper: vec3(0.85, -0.5, 0.0),
    fore: vec3(0.9, 0.1, 0.35),
    twist: -0.3,
    flex: -0.25,
};
const LOWERED: Arm = Arm {
    upper: vec3(0.28, -0.95, -0.1),
    fore: vec3(0.5, -0.82, 0.2),
    twist: 1.3,
    flex: -0.9,
};

struct Beat {
    expression: &'static str,
    glance: Option<&'static str>,
    /// Its nod, turn and tilt.
    head: [f32; 3],
    /// Left, then right.
    arms: [Arm; 2],
}

const BEATS: [Beat; 8] = [
    Beat {
        expression: "happy",
        glance: None,
        head: [0.0, 0.08, 0.12],
        arms: [OFFERING, DRIFTING],
    },
    Beat {
        expression: "curious",
        glance: Some("look left"),
        head: [0.12, 0.4, -0.1],
        arms: [OFFERING, LOWERED],
    },
    Beat {
        expression: "surprised",
        glance: None,
        head: [-0.1, 0.1, 0.0],
        arms: [STARTLED, STARTLED],
    },
    Beat {
        expression: "laughing",
        glance: None,
        head: [-0.16, -0.1, -0.12],
        arms: [SPREAD, SPREAD],
    },
    Beat {
        expression: "sad",
        glance: Some("look right"),
        head: [0.16, -0.15, 0.14],
        arms: [LOWERED, LOWERED],
    },
    Beat {
        expression: "pouting",
        glance: Some("look left"),
        head: [0.03, -0.25, -0.06],
        arms: [LOWERED, DRIFTING],
    },
    Beat {
        expression: "mischievous",
        glance: None,
        head: [0.1, 0.15, -0.08],
        arms: [DRIFTING, OFFERING],
    },
    Beat {
        expression: "winking",
        glance: None,
        head: [0.0, 0.1, -0.16],
        arms: [DRIFTING, WAVING],
    },
];

/// The turns of the shoulder, the elbow and the wrist.
fn arm_turns(arm: Arm) -> [Quat; 3] {
    let shoulder = Quat::from_rotation_arc(ALONG_ARM, arm.upper.normalize());
    let elbow = Quat::from_rotation_arc(ALONG_ARM, shoulder.inverse() * arm.fore.normalize());
    // The twist is shared, so that neither joint wrings the skin.
    let twist = Quat::from_axis_angle(ALONG_ARM, 0.5 * arm.twist);
    [
        shoulder,
        elbow * twist,
        twist * Quat::from_axis_angle(ACROSS_HAND, -arm.flex),
    ]
}

/// The beats on either side of a moment, and how far the second has taken over. `lag` delays the
/// change.
fn between(beats: f32, lag: f32, ease: f32) -> ([usize; 2], f32) {
    let shifted = (beats - lag).rem_euclid(BEATS.len() as f32);
    let beat = shifted as usize % BEATS.len();
    (
        [beat, (beat + 1) % BEATS.len()],
        smoothstep(1.0 - ease, 1.0, shifted.fract()),
    )
}

fn turns(beats: f32) -> [Quat; COUNT] {
    let sway = beats * TAU / 4.0;
    let bob = beats * TAU / 2.0;
    let flap = beats * TAU * 3.0;
    let turn = |x: f32, y: f32, z: f32| Quat::from_scaled_axis(vec3(x, y, z));
    let mut turns = [Quat::IDENTITY; COUNT];
    turns[HIPS] = turn(0.14, -0.2 + 0.14 * sway.sin(), -0.1 + 0.04 * sway.cos());
    turns[SPINE] = turn(-0.08, 0.06, 0.07 - 0.03 * sway.cos());
    turns[CHEST] = turn(-0.06 + 0.02 * bob.sin(), 0.06 - 0.06 * sway.sin(), 0.05);
    let (pair, share) = between(beats, 0.05, 0.45);
    let [from, to] = pair.map(|beat| Vec3::from(BEATS[beat].head));
    let head = from.lerp(to, share) + vec3(0.02 * bob.cos(), 0.0, 0.02 * bob.sin());
    turns[NECK] = Quat::from_scaled_axis(head * 0.4);
    turns[HEAD] = Quat::from_scaled_axis(head * 0.6);
    for link in 0..3 {
        let late = link as f32 * 0.9;
        turns[PONYTAIL + link] = turn(
            0.07 * (bob - late).sin(),
            0.0,
            [0.42 - head.z, -0.08, -0.05][link] + 0.1 * (bob - late - 1.0).sin(),
        );
    }

    for (side, offset) in [0, SIDE].into_iter().enumerate() {
        let late = side as f32 * 1.3;
        let tucked = side as f32;
        let mut pose = |bone: usize, turn: Quat| {
            turns[bone + offset] = if side == 0 {
                turn
            } else {
                Quat::from_xyzw(turn.x, -turn.y, -turn.z, turn.w)
            };
        };
        for joint in 0..3 {
            // Each joint follows the one above it.
            let (pair, share) = between(beats, 0.07 * joint as f32, 0.6);
            let [from, to] = pair.map(|beat| arm_turns(BEATS[beat].arms[side])[joint]);
            pose(
                SHOULDER + joint,
                from.slerp(to, share) * turn(0.0, 0.0, 0.05 * (bob - late - joint as f32).sin()),
            );
        }
        for finger in 0..4 {
            let curl = 0.12
                + 0.1 * finger as f32 * (1.0 - 0.3 * finger as f32)
                + 0.16 * (bob + 0.6 * finger as f32).sin();
            pose(FINGER + finger, Quat::from_axis_angle(ACROSS_HAND, -curl));
        }
        pose(
            THIGH,
            turn(-0.05 - 0.3 * tucked + 0.06 * (bob + late).sin(), 0.0, -0.04),
        );
        pose(
            KNEE,
            turn(
                0.25 + 1.0 * tucked + 0.14 * (bob + late - 1.0).sin(),
                0.0,
                0.0,
            ),
        );
        pose(ANKLE, turn(0.35 + 0.1 * (bob + late - 2.0).sin(), 0.0, 0.0));
        pose(
            FOREWING,
            turn(0.0, 0.42 + 0.3 * flap.sin(), 0.04 * flap.cos()),
        );
        pose(HINDWING, turn(0.0, 0.5 + 0.26 * (flap - 0.8).sin(), 0.0));
        pose(
            SKIRT,
            turn(
                -0.16 * tucked + 0.04 * (bob - late).sin(),
                0.0,
                0.05 * (bob - 1.0).cos(),
            ),
        );
        pose(
            SKIRT + 1,
            turn(
                0.06 + 0.06 * (bob - late - 1.0).sin(),
                0.0,
                0.05 * (bob - 1.5).cos(),
            ),
        );
    }
    turns
}

fn face_weights(beats: f32) -> Vec<f32> {
    let mut weights = vec![0.0; EXPRESSIONS.len() + MODIFIERS.len()];
    let (pair, share) = between(beats, 0.0, 0.25);
    for (beat, weight) in pair.into_iter().zip([1.0 - share, share]) {
        weights[target(BEATS[beat].expression)] += weight;
        if let Some(glance) = BEATS[beat].glance {
            weights[target(glance)] += 0.7 * weight;
        }
    }
    // She blinks as her head turns, but not with an eye already shut.
    if [0, 4, 5].contains(&pair[0]) {
        let blink = 0.88 * smoothstep(0.07, 0.01, (beats.fract() - 0.85).abs());
        weights[target("left blink")] = blink;
        weights[target("right blink")] = blink;
    }
    weights
}

/// `face` is the node that has the morph weights.
pub fn clip(skeleton: &Skeleton, face: usize) -> Animation {
    let keys: Vec<f32> = (0..=BEATS.len() * KEYS_PER_BEAT)
        .map(|key| key as f32 / KEYS_PER_BEAT as f32)
        .collect();
    let channel = |node, property, values| Channel {
        node,
        property,
        interpolation: Interpolation::Linear,
        times: keys.iter().map(|beats| beats * BEAT_SECONDS).collect(),
        values,
    };
    let poses: Vec<_> = keys.iter().map(|&beats| turns(beats)).collect();
    let hover = |beats: &f32| {
        let drift = vec3(
            0.015 * (beats * TAU / 4.0).sin() + 0.02,
            0.012 * (beats * PI).sin(),
            0.0,
        );
        (skeleton.bones[HIPS].from + drift).to_array()
    };
    let mut channels: Vec<_> = (0..COUNT)
        .map(|bone| {
            channel(
                bone,
                Property::Rotation,
                poses
                    .iter()
                    .flat_map(|pose| pose[bone].to_array())
                    .collect(),
            )
        })
        .collect();
    channels.push(channel(
        HIPS,
        Property::Translation,
        keys.iter().flat_map(hover).collect(),
    ));
    channels.push(channel(
        face,
        Property::MorphWeights,
        keys.iter().flat_map(|&beats| face_weights(beats)).collect(),
    ));
    Animation {
        name: "hover".into(),
        channels,
    }
}
