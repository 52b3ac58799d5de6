//! A white cat on a red floor within a ring of columns, all finely divided, and a sky to light them.

use crate::kit::{
    modelling::{
        noise::smoothstep,
        workshop::{Part, join},
    },
    models::{
        props,
        scene::{Finish, Scene, standing},
    },
};
use vkfx_framework::{content::color::hex, prelude::*};

/// Dusk, with a broad warm glow on one side and a cold one opposite.
pub static SKY: Cached<Texture> = Cached::new(|| {
    let light = |direction: Vec3| {
        let glow = |towards: Vec3, tightness: f32| {
            (tightness * (direction.dot(towards.normalize()) - 1.0)).exp()
        };
        let air = vec3(0.05, 0.045, 0.07)
            .lerp(vec3(0.025, 0.05, 0.13), smoothstep(-0.3, 0.3, direction.y));
        (air + vec3(36.0, 28.0, 18.0) * glow(vec3(-0.9, 0.9, -0.2), 42.0)
            + vec3(0.5, 1.4, 3.0) * glow(vec3(1.0, 0.5, 0.1), 35.0))
        .extend(1.0)
    };
    Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 64, light).with_mips()
});

pub fn shrine(model: Option<&Model>) -> Scene {
    let mut floor = shapes::lathe(72, 44, |v| vec2(2.6 * v * (0.55 + 0.45 * v), 0.0));
    for vertex in &mut floor.vertices {
        vertex.color = hex(0xd8402c)
            .lerp(
                hex(0xd8d2c6),
                smoothstep(0.86, 0.9, vertex.position.length()),
            )
            .extend(1.0);
    }
    let profile = [
        (0.0, 1.5),
        (0.2, 1.5),
        (0.2, 1.42),
        (0.125, 1.33),
        (0.125, 1.0),
        (0.135, 0.65),
        (0.14, 0.3),
        (0.15, 0.14),
        (0.21, 0.08),
        (0.21, 0.0),
    ]
    .map(Vec2::from);
    let column = shapes::lathe(14, 27, |v| shapes::spline(&profile, v.clamp(0.0, 1.0)))
        .at(0.0, 0.0, -2.1)
        .painted(0xe6e0d4);
    let columns = [-45.0, -9.0, 53.0, 89.0].map(|degrees| column.clone().tilted(Vec3::Y, degrees));
    let balls = [
        (1.1, -0.6, 0.42, 0x2f9a8c),
        (-1.25, 0.3, 0.45, 0xe8b83c),
        (0.95, 0.3, 0.17, 0xe6e0d4),
    ];
    let balls = balls
        .map(|(x, z, radius, color)| shapes::sphere(radius, 28).at(x, radius, z).painted(color));
    let rim = shapes::lathe(72, 2, |v| vec2(2.6, -0.3 * v)).painted(0xd8d2c6);
    Scene::default()
        .with_subject(model, Vec3::ZERO, 1.0, |scene| {
            scene.with(Finish::Matt, [standing(props::cat(), Vec3::ZERO, 1.0)])
        })
        .with(Finish::Matt, [join(balls), join(columns), floor, rim])
}
