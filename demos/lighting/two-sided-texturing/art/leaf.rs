//! A flat leaf along X, and what it looks like by reflected and by transmitted light.

use crate::kit::modelling::noise::{cellular, fractal, smoothstep};
use vkfx_framework::{content::color::hex, prelude::*};

/// The texture covers this rectangle.
const SIZE: Vec2 = vec2(2.4, 1.0);

/// A toothed blade on a short stalk, facing +Z.
pub fn mesh() -> Mesh {
    let mut mesh = shapes::surface(120, 8, |uv| {
        let along = ((uv.x - 0.1) / 0.9).clamp(0.0, 1.0);
        let blade = (along.powf(0.72) * PI).sin().max(0.0).powf(1.15)
            * (0.44 + 0.03 * (1.0 - (uv.x * 24.0).fract()));
        vec3(
            (uv.x - 0.5) * SIZE.x,
            (1.0 - 2.0 * uv.y) * (blade + 0.014 * (1.05 - uv.x)),
            0.0,
        )
    });
    for vertex in &mut mesh.vertices {
        vertex.uv = 0.5 + vertex.position.xy() / SIZE * vec2(1.0, -1.0);
        vertex.normal = Vec3::Z;
    }
    mesh
}

/// How much of a rib, and how much of the fine net, lies at a point.
fn veins(uv: Vec2) -> (f32, f32) {
    let across = (uv.y - 0.5).abs();
    let side = ((uv.x * 2.4 - 0.9 * across - 0.9 * across * across) * 4.6
        + f32::from(uv.y > 0.5) * 0.4)
        .rem_euclid(1.0);
    let ribs = smoothstep(0.02 - 0.014 * uv.x, 0.004, across).max(smoothstep(
        0.05 - 0.06 * across,
        0.008,
        (side - 0.5).abs(),
    ));
    let cell = cellular(uv * SIZE, 26, 1.0, 2);
    (ribs, smoothstep(0.12, 0.0, cell.second - cell.nearest))
}

fn texture(blade: [u32; 2], vein: u32, net: f32) -> Texture {
    let texel = |uv: Vec2| {
        let (ribs, fine) = veins(uv);
        let color = hex(blade[0]).lerp(
            hex(blade[1]),
            smoothstep(-0.3, 0.9, fractal(uv, [4, 2], 3, 4) + (uv.y - 0.5).abs()),
        );
        color.lerp(hex(vein), ribs.max(fine * net)).extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 1024, 512, texel).with_mips()
}

/// Dark and waxy, with pale veins.
pub fn reflected() -> Texture {
    texture([0x1d6b45, 0x2f8440], 0xa6d49a, 0.12)
}

/// Bright and warm, with the veins in shadow.
pub fn transmitted() -> Texture {
    texture([0xc4ec2c, 0xffc020], 0x5a5a08, 0.5)
}
