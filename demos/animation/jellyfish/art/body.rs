//! One jellyfish at rest: a bell of radius 1 with its rim at y = 0, and what hangs from it.
//!
//! A vertex's colour says how much it scatters, and its alpha how much it glows whatever the angle.

use vkfx_framework::prelude::*;

/// Radius and height: over the top of the bell, round the rim, and back up the inside.
const PROFILE: [Vec2; 10] = [
    vec2(0.0, 0.78),
    vec2(0.38, 0.72),
    vec2(0.72, 0.51),
    vec2(0.93, 0.22),
    vec2(1.0, -0.02),
    vec2(0.94, -0.08),
    vec2(0.83, 0.12),
    vec2(0.62, 0.37),
    vec2(0.32, 0.52),
    vec2(0.0, 0.55),
];

const LOBES: f32 = 16.0;

fn around(angle: f32, radius: f32, height: f32) -> Vec3 {
    vec3(angle.sin() * radius, height, angle.cos() * radius)
}

/// `detail` 1 is for the distance, and 4 for a close look.
pub fn mesh(detail: u32) -> Mesh {
    let mut random = Random::new(5);
    let mut mesh = bell(detail);
    let tentacles = 4 + 7 * detail;
    for tentacle in 0..tentacles {
        mesh.append(&thread(
            tentacle as f32 / tentacles as f32 * TAU,
            detail,
            &mut random,
        ));
    }
    for arm in 0..detail.max(2) {
        mesh.append(&oral_arm(
            arm as f32 / detail.max(2) as f32 * TAU,
            detail,
            &mut random,
        ));
    }
    if detail > 1 {
        for organ in 0..4 {
            let place = Mat4::from_translation(around(organ as f32 * FRAC_PI_2, 0.24, 0.4));
            mesh.append(
                &shapes::torus(0.12, 0.035, 16)
                    .transformed(place)
                    .colored(vec4(1.0, 1.3, 0.6, 0.1)),
            );
        }
    }
    mesh
}

fn bell(detail: u32) -> Mesh {
    // From afar the inside would not be seen.
    let (segments, rows, share) = if detail > 1 {
        (32 * detail, 9 * detail, 1.0)
    } else {
        (16, 6, 0.5)
    };
    let lobe = |u: f32| (u * TAU * LOBES).cos();
    let mut bell = shapes::surface(segments, rows, |uv| {
        let point = shapes::spline(&PROFILE, uv.y * share);
        let scallop = lobe(uv.x) * point.x.powi(8);
        around(
            uv.x * TAU,
            point.x * (1.0 + 0.018 * scallop),
            point.y + 0.035 * scallop,
        )
    });
    for vertex in &mut bell.vertices {
        let along = vertex.uv.y * share;
        let canal = if detail > 1 && along < 0.5 {
            lobe(vertex.uv.x).max(0.0).powi(4) * along
        } else {
            0.0
        };
        let rim = (-((along - 0.5) / 0.04).powi(2)).exp();
        vertex.color = vec4(1.0, 1.0, 1.0, 0.7 * canal + 0.5 * rim);
    }
    bell
}

fn thread(angle: f32, detail: u32, random: &mut Random) -> Mesh {
    let length = random.range(2.2..4.6);
    let curl = random.unit() * TAU;
    let path = |t: f32| {
        around(
            angle + 0.12 * t * (7.0 * t + curl).sin(),
            0.96 - 0.5 * t + 0.3 * t * t,
            -length * t,
        )
    };
    let radius = 0.022 / (detail as f32).sqrt();
    let mut mesh = shapes::sweep(3 + 6 * detail, 3, Vec3::X, path, |t, turn| {
        Vec2::from_angle(turn) * radius * (1.0 - 0.6 * t)
    });
    for vertex in &mut mesh.vertices {
        vertex.color = (vec3(0.6, 0.9, 1.2) * (1.0 - vertex.uv.x)).extend(0.15);
    }
    mesh
}

/// A twisting ribbon whose edges are longer than its middle, so they ruffle.
fn oral_arm(angle: f32, detail: u32, random: &mut Random) -> Mesh {
    let length = random.range(2.8..3.8);
    let curl = random.unit() * TAU;
    let mut mesh = shapes::surface(detail + detail % 2, 10 * detail * detail, |uv| {
        let across = uv.x * 2.0 - 1.0;
        let t = uv.y;
        let twist = angle + 7.0 * t;
        let width = 0.05 + 0.5 * (t + 0.05) * (1.0 - t).powi(2) * 2.0;
        let ruffle =
            across * across * (70.0 * t + 3.0 * (23.0 * t + curl).sin() + 2.0 * across).sin();
        around(
            angle + 2.0 * t,
            0.1 + 0.22 * t * (2.0 - t),
            0.4 - length * t,
        ) + around(twist, across * width, 0.0)
            + around(twist + FRAC_PI_2, ruffle * width * 0.45, 0.0)
    });
    for vertex in &mut mesh.vertices {
        let edge = (vertex.uv.x * 2.0 - 1.0).powi(4);
        vertex.color = (vec3(0.9, 0.62, 0.9) * (1.0 - vertex.uv.y.powi(3))).extend(0.2 * edge);
    }
    mesh
}
