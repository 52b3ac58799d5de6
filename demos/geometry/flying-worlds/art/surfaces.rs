//! The colours of five worlds, as cube maps.

use crate::kit::modelling::noise::{fractal_3d, gradient_3d, smoothstep};
use vkfx_framework::{content::color::hex, prelude::*};

pub static CUBES: Cached<[Texture; 5]> = Cached::new(|| {
    let map = Texture::decode(include_bytes!("../../../../assets/earth.jpg"))
        .expect("the asset is a valid JPEG");
    let clouds = cube(192, |at| Vec3::splat(clouds(at)));
    let earth = |at| {
        let ground =
            map.sample_direction(0, at * vec3(-1.0, 1.0, 1.0)).xyz() * 0.9 + vec3(0.0, 0.012, 0.04);
        ground.lerp(Vec3::splat(0.8), clouds.sample_direction(0, at).x)
    };
    [
        cube(320, earth),
        cube(160, |at| banded(at, [0xe6d2b0, 0xb87a4a, 0x7d4a34])),
        cube(96, desert),
        cube(96, cratered()),
        cube(64, |at| banded(at * 0.5, [0x9fdde0, 0x4aa0c8, 0x2f6ab0])),
    ]
});

/// An equirectangular map as a globe. A panorama is seen from inside and a globe from outside,
/// hence the mirror.
pub fn from_map(map: &Texture) -> Texture {
    cube(256, |at| {
        map.sample_direction(0, at * vec3(-1.0, 1.0, 1.0)).xyz()
    })
}

fn cube(side: u32, color: impl Fn(Vec3) -> Vec3 + Sync) -> Texture {
    Texture::cube_from_fn(vk::Format::R8G8B8A8_SRGB, side, |direction| {
        color(direction).extend(1.0)
    })
    .with_mips()
}

fn clouds(at: Vec3) -> f32 {
    let swirled = Quat::from_rotation_y(0.35 * gradient_3d(at * 3.0)) * at;
    0.85 * smoothstep(
        0.05,
        0.65,
        fractal_3d(swirled * vec3(2.5, 5.0, 2.5), 2) + 0.4 * fractal_3d(swirled * 17.0, 3),
    )
}

/// A gas giant: belts of three colours, stirred at their edges.
fn banded(at: Vec3, colors: [u32; 3]) -> Vec3 {
    let latitude = at.y + 0.045 * fractal_3d(at * vec3(6.0, 12.0, 6.0), 3);
    let belt = fractal_3d(vec3(0.3, latitude * 6.0, 0.7), 3);
    let [zone, light, dark] = colors.map(hex);
    zone.lerp(light, smoothstep(-0.25, 0.15, belt))
        .lerp(dark, smoothstep(0.1, 0.5, belt))
}

fn desert(at: Vec3) -> Vec3 {
    let land = fractal_3d(at * 2.6 + 9.0, 5);
    let dust = hex(0xd9864a).lerp(hex(0x6b3a28), smoothstep(-0.15, 0.4, land));
    dust.lerp(
        hex(0xf4ece4),
        smoothstep(0.88, 0.92, at.y.abs() + 0.1 * land),
    )
}

fn cratered() -> impl Fn(Vec3) -> Vec3 + Sync {
    let mut random = Random::new(4);
    let craters: Vec<_> = (0..70)
        .map(|_| (random.direction(), 0.04 + 0.2 * random.unit().powi(3)))
        .collect();
    move |at| {
        let near = craters
            .iter()
            .map(|&(center, radius)| at.distance(center) / radius)
            .filter(|&out| out < 1.4);
        let marks: f32 = near
            .map(|out| {
                1.0 + 0.6 * smoothstep(0.35, 0.0, (out - 1.0).abs())
                    - 0.35 * smoothstep(0.9, 0.6, out)
            })
            .product();
        hex(0xa8a49e) * marks * (0.8 + 0.6 * fractal_3d(at * 2.0, 3))
    }
}
