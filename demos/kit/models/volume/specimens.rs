//! Two built-in scans, each with more inside than shows from outside.

use super::Volume;
use crate::kit::modelling::noise::{gradient_3d, smoothstep};
use rayon::prelude::*;
use vkfx_framework::{glam::UVec3, prelude::*};

pub static NAUTILUS: Cached<Volume> = Cached::new(|| scan(UVec3::new(160, 144, 72), nautilus));
pub static POMEGRANATE: Cached<Volume> =
    Cached::new(|| scan(UVec3::new(112, 128, 112), pomegranate));

/// Samples `value`, in 0..1, over a box whose longest side runs from −1 to 1.
fn scan(size: UVec3, value: fn(Vec3) -> f32) -> Volume {
    let voxel = |index: u32| {
        let at = UVec3::new(
            index % size.x,
            index / size.x % size.y,
            index / (size.x * size.y),
        );
        let point = (2.0 * at.as_vec3() + 1.0 - size.as_vec3()) / size.max_element() as f32;
        (value(point) * 255.0).round() as u8
    };
    Volume {
        size,
        spacing: Vec3::ONE,
        values: (0..size.element_product())
            .into_par_iter()
            .map(voxel)
            .collect(),
    }
}

/// 1 in the middle of a sheet, and 0 at `half_width` from it.
fn sheet(distance: f32, half_width: f32) -> f32 {
    smoothstep(half_width, half_width * 0.2, distance.abs())
}

/// A tube that triples in size with each turn of a logarithmic spiral. Dense curved walls divide it
/// into chambers, and a thin pipe runs through them all.
fn nautilus(point: Vec3) -> f32 {
    const GROWTH: f32 = 2.9;
    const MOUTH: f32 = 0.89;
    const CHAMBERS_PER_TURN: f32 = 15.0;
    let point = point - vec3(-0.25, -0.18, 0.0);
    let radius = point.xy().length();
    let angle = (-point.y).atan2(-point.x) / TAU + 0.5;
    // Whorls from the innermost outwards: the first that holds the point hides the later ones.
    for whorl in [3.0, 2.0, 1.0, 0.0] {
        let turns_back = whorl + angle;
        let middle = MOUTH * GROWTH.powf(-turns_back) * 0.88;
        let tube = 0.54 * middle;
        let section = vec2(radius - middle, point.z * 1.05) / tube;
        let to_wall = (section.length() - 1.0) * tube;
        if to_wall > 0.03 {
            continue;
        }
        let stripes = (turns_back * 140.0 + 3.0 * section.x + 2.0 * gradient_3d(point * 5.0)).sin();
        let wall = sheet(to_wall, 0.032) * (0.42 + 0.07 * stripes);
        let phase = (turns_back + 0.026 * section.length_squared()) * CHAMBERS_PER_TURN;
        let turns_per_length = vec2(1.0 / (TAU * radius), 0.052 * section.length() / tube).length();
        let to_septum = (phase - phase.round()) / CHAMBERS_PER_TURN / turns_per_length;
        // The animal lives in the last part, which is open.
        let chambered = smoothstep(2.4, 2.6, phase) * smoothstep(0.01, -0.015, to_wall);
        let septum = sheet(to_septum, 0.016 + 0.036 * radius)
            .max(0.85 * sheet(section.length() * tube, 0.04));
        return wall.max(0.92 * septum * chambered) * smoothstep(0.0, 0.008, turns_back);
    }
    0.0
}

/// A rind with a crown, pale pith in six membranes, and between them hundreds of seeds, each with a
/// pip.
fn pomegranate(point: Vec3) -> f32 {
    let point = point + Vec3::Y * 0.14;
    let across = point.xz().length();
    let angle = point.z.atan2(point.x);
    let radius =
        (point * vec3(1.0, 1.04, 1.0)).length() * (1.0 + 0.02 * across * (6.0 * angle).cos());
    if radius > 0.87 && across > 0.35 {
        return 0.0;
    }
    let flare = 0.1 + 1.8 * (point.y - 0.84).powi(2);
    let tips = 1.0 + 0.07 * (6.0 * angle).cos();
    let crown = sheet(across - flare, 0.045)
        * smoothstep(0.7, 0.76, point.y)
        * smoothstep(tips + 0.03, tips - 0.02, point.y);
    let rind = 0.27 * smoothstep(0.85, 0.8, radius).max(crown);

    let wedge = (angle / TAU * 6.0 + 0.25 + 0.3 * point.y).rem_euclid(1.0) - 0.5;
    let to_pith =
        ((wedge.abs() * TAU / 6.0 * across).min(across - 0.05) - 0.012).min(0.72 - radius);
    let pith = 0.23 * smoothstep(0.02, -0.01, to_pith) * smoothstep(0.8, 0.75, radius);

    // Seeds are packed like fruit in a crate: on a body-centred lattice, here turned and bent a
    // little.
    let bend = Vec3::from([0.0, 9.0, 17.0].map(|offset| gradient_3d(point * 2.5 + offset)));
    let cell =
        (Mat3::from_rotation_z(0.5) * Mat3::from_rotation_x(0.4) * point + 0.06 * bend) / 0.17;
    let to_seed = (cell - cell.round())
        .length()
        .min((cell - cell.floor() - 0.5).length());
    let seed = smoothstep(0.47, 0.33, to_seed) * smoothstep(0.0, 0.035, to_pith);
    let flesh = (rind + pith) * smoothstep(0.04, 0.0, to_pith);
    flesh.max(seed * (0.78 + 0.22 * smoothstep(0.25, 0.1, to_seed)))
}
