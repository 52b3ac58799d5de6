//! A bodice of leaves, a skirt of petals, and flowers. Each leaf shows the whole leaf texture, from
//! its stalk at v = 0 to its tip.

use super::{body, hair};
use crate::kit::modelling::{
    noise::smoothstep,
    sculpt::{Clay, Shape},
};
use vkfx_framework::{content::color::hex, prelude::*};

const WAIST: f32 = 0.965;

/// A pointed leaf. `place` takes the distance across it, in −1..=1 at its widest, and the share
/// along it.
fn leaf(cells: [u32; 2], [stalk, tip]: [u32; 2], place: impl Fn(f32, f32) -> Vec3) -> Mesh {
    let outline = |t: f32| {
        ((0.1 + 0.9 * t.clamp(0.0, 0.995)).powf(1.25) * PI)
            .sin()
            .powf(0.7)
    };
    let mut mesh = shapes::surface(cells[0], cells[1], |uv| {
        place((uv.x * 2.0 - 1.0) * outline(uv.y), uv.y)
    });
    for vertex in &mut mesh.vertices {
        let along = vertex.uv.y;
        vertex.color = hex(stalk)
            .lerp(hex(tip), along * along)
            .extend(0.45 + 0.55 * smoothstep(0.0, 0.7, along));
    }
    mesh
}

fn two_sided(mesh: Mesh) -> Mesh {
    [mesh.clone().flipped(), mesh].into_iter().collect()
}

fn around(angle: f32, radius: f32, height: f32) -> Vec3 {
    vec3(angle.sin() * radius, height, angle.cos() * radius)
}

/// The point `lift` outside the trunk.
fn fitted(trunk: &Clay, angle: f32, height: f32, lift: f32) -> Vec3 {
    around(
        angle,
        (0..8).fold(0.12, |radius, _| {
            radius - trunk.distance(around(angle, radius, height))
        }) + lift,
        height,
    )
}

pub fn bodice() -> Mesh {
    let trunk = body::trunk();
    let body = body::clay();
    let neckline = |angle: f32| 1.168 - 0.035 * angle.sin().powi(4);
    let lining = shapes::surface(40, 14, |uv| {
        let top = neckline(uv.x * TAU) - 0.012;
        fitted(&trunk, uv.x * TAU, top + (0.9 - top) * uv.y, 0.003)
    });
    let mut mesh = lining.colored(hex(0x1c5a30).extend(0.6));
    // Three rows point upwards, each over the stalks of the one above.
    for (row, colors) in [
        [0x1f7a3c, 0x8fd04a],
        [0x1a6c40, 0x5cbc4c],
        [0x14583c, 0x3ca452],
    ]
    .into_iter()
    .enumerate()
    {
        for index in 0..10 {
            let angle = (index as f32 + 0.5 * (row + 1) as f32) * TAU / 10.0;
            let (from, to) = [(1.04, neckline(angle) + 0.022), (0.98, 1.115), (0.94, 1.05)][row];
            mesh.append(&leaf([6, 10], colors, |across, along| {
                let lift = 0.004 + 0.002 * row as f32 + 0.006 * along * along + 0.0015 * across;
                fitted(
                    &trunk,
                    angle - 0.42 * across,
                    from + (to - from) * along,
                    lift,
                )
            }));
        }
    }
    for strand in [0.0, PI] {
        let twist = |t: f32| Vec2::from_angle(t * TAU * 9.0 + strand) * 0.004;
        let path = |t: f32| fitted(&trunk, t * TAU, WAIST + twist(t).x, 0.014 + twist(t).y);
        mesh.append(
            &shapes::sweep(72, 5, Vec3::Y, path, |_, turn| {
                Vec2::from_angle(turn) * 0.004
            })
            .colored(hex(0xe8b040).extend(1.0)),
        );
    }
    for side in [1.0, -1.0] {
        // An arc over the shoulder, shrunk onto the skin.
        let strap = shapes::surface(2, 20, |uv| {
            let middle = vec3(0.058 * side + 0.013 * (uv.x - 0.5), 1.15, -0.01);
            let outward = vec3(0.0, (uv.y * PI).sin(), -(uv.y * PI).cos());
            middle
                + outward
                    * (0..12).fold(0.09, |reach, _| {
                        reach - body.distance(middle + outward * reach) + 0.003
                    })
        });
        mesh.append(&two_sided(strap).colored(hex(0x4aa040).extend(1.0)));
    }
    mesh.append(&flower(
        fitted(&trunk, 0.55, WAIST, 0.022),
        around(0.55, 1.0, 0.1),
        0.032,
        0xffd8ec,
    ));
    mesh
}

pub fn skirt() -> Mesh {
    // From the inside out: length, flare, count, and colours.
    const LAYERS: [(f32, f32, u32, [u32; 2]); 4] = [
        (0.45, 0.1, 10, [0x8a3cb0, 0xe8a0f0]),
        (0.38, 0.13, 10, [0xc03c94, 0xffb0d8]),
        (0.28, 0.135, 10, [0xe0609c, 0xffe0e8]),
        (0.125, 0.15, 13, [0x1a6c3c, 0x7cc848]),
    ];
    let mut random = Random::new(6);
    let mut mesh = Mesh::default();
    for (layer, (length, flare, count, colors)) in LAYERS.into_iter().enumerate() {
        for index in 0..count {
            let angle = (index as f32 + 0.5 * layer as f32) * TAU / count as f32;
            let length = length * random.range(0.92..1.05);
            let curl = random.range(0.005..0.03);
            mesh.append(&two_sided(leaf([4, 12], colors, |across, along| {
                // Only the sepals, which are outermost, reach up to the belt.
                let top = if layer + 1 < LAYERS.len() { 0.035 } else { 0.0 };
                let drop = top + (length - top) * along;
                let hips = 0.07 + 0.062 * smoothstep(-0.03, 0.15, drop) + 0.004 * layer as f32;
                let radius = hips
                    + flare * drop * (1.6 + 0.6 * layer as f32)
                    + curl * along.powi(4)
                    + (0.006 * across - 0.01 * across * across) * along;
                around(angle + across * 4.4 / count as f32, radius, WAIST - drop)
                    * vec3(1.0, 1.0, 0.86)
            })));
        }
    }
    mesh
}

/// How much light gets past the skirt to a point of the legs.
pub fn shade(point: Vec3) -> f32 {
    if point.x.abs() < 0.15 && point.y < 0.9 {
        1.0 - 0.6 * smoothstep(0.4, 0.65, point.y)
    } else {
        1.0
    }
}

fn flower(center: Vec3, facing: Vec3, radius: f32, color: u32) -> Mesh {
    let petal = |index: u32| {
        let turn = Quat::from_rotation_z(index as f32 * TAU / 5.0);
        two_sided(leaf([2, 6], [0xf070a0, color], |across, along| {
            turn * vec3(
                0.42 * across,
                -along,
                0.3 * (along * 2.2).sin() + 0.06 * across,
            )
        }))
    };
    let heart = shapes::sphere(0.2, 8)
        .transformed(Mat4::from_translation(Vec3::Z * 0.15))
        .colored(hex(0xffc830).extend(1.0));
    let turn = Quat::from_rotation_arc(Vec3::Z, facing.normalize());
    let flower: Mesh = (0..5).map(petal).chain([heart]).collect();
    flower.transformed(Mat4::from_scale_rotation_translation(
        Vec3::splat(radius),
        turn,
        center,
    ))
}

/// Flowers and leaves in her hair, in the head's units.
pub fn garland() -> Mesh {
    let mut mesh = Mesh::default();
    for (round, up, radius, color) in [
        (-58.0, 38.0, 0.36, 0xffffff),
        (-80.0, 24.0, 0.24, 0xffe0f0),
        (-44.0, 52.0, 0.22, 0xffe8b0),
    ] {
        let outward = hair::bearing(round, up);
        let center = hair::on_skull(outward, 0.2);
        mesh.append(&flower(center, outward + Vec3::Z * 0.7, radius, color));
        let along = hair::bearing(round - 70.0, up + 10.0)
            .reject_from(outward)
            .normalize();
        mesh.append(&two_sided(leaf(
            [2, 6],
            [0x1f7a3c, 0x8fd04a],
            |across, t| center + along * 0.62 * t + outward.cross(along) * 0.15 * across,
        )));
    }
    mesh
}

pub fn cuffs_and_slippers() -> Mesh {
    let mut slipper = Clay::new();
    let foot = [
        [0.075, 0.125, -0.005, 0.021],
        [0.075, 0.075, 0.0, 0.026],
        [0.075, 0.02, 0.05, 0.024],
        [0.075, -0.015, 0.1, 0.009],
    ];
    slipper
        .color(hex(0x3ca452))
        .add(Shape::curve(&foot))
        .add(Shape::ball(vec3(0.075, 0.07, -0.02), 0.02));
    let mut mesh = slipper.mesh(0.008);
    for vertex in &mut mesh.vertices {
        vertex.tangent = vertex.normal.any_orthonormal_vector().extend(1.0);
    }
    for (joint, up_limb, radius) in [
        (body::ARM[2], -body::ALONG_ARM, 0.0165),
        (body::LEG[2], Vec3::Y, 0.023),
    ] {
        let place =
            Mat4::from_rotation_translation(Quat::from_rotation_arc(Vec3::Y, up_limb), joint);
        for index in 0..6 {
            let sepal = leaf([2, 6], [0x1f7a3c, 0x8fd04a], |across, along| {
                around(
                    index as f32 * TAU / 6.0 - 0.65 * across,
                    radius * (1.0 + 0.6 * along * along),
                    radius * 2.6 * along,
                )
            });
            mesh.append(&two_sided(sepal).transformed(place));
        }
        mesh.append(
            &shapes::torus(radius, 0.003, 16)
                .transformed(place)
                .colored(hex(0xe8b040).extend(1.0)),
        );
    }
    [
        mesh.clone()
            .transformed(Mat4::from_scale(vec3(-1.0, 1.0, 1.0))),
        mesh,
    ]
    .into_iter()
    .collect()
}
