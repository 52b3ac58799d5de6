//! Sand, rocks and weed, and the net of light that waves throw on them.

use crate::kit::modelling::noise::{fractal, gradient_3d};
use vkfx_framework::{content::color::hex, prelude::*};

/// The mesh repeats along Z after this distance.
pub const LENGTH: f32 = 12.0;

fn sand_height(at: Vec2) -> f32 {
    0.45 * fractal(at / LENGTH, [3, 3], 2, 4)
}

pub static MESH: Cached<Mesh> = Cached::new(|| {
    let on_sand = |at: Vec2| vec3(at.x, sand_height(at), at.y);
    let mut bed = shapes::surface(40, 16, |uv| on_sand((uv - 0.5) * vec2(40.0, LENGTH)))
        .colored(hex(0xe6d6ac).extend(1.0));
    let mut random = Random::new(7);
    for _ in 0..9 {
        let site = vec2(random.range(-10.0..-1.5), random.range(-0.5..0.5) * LENGTH);
        for size in [0.42, 0.24, 0.14] {
            let center = on_sand(site + random.direction().xz() * 0.7);
            let mut rock = shapes::sphere(size * random.range(0.7..1.3), 12);
            for vertex in &mut rock.vertices {
                let lump = 1.0 + 0.4 * gradient_3d(vertex.normal * 1.3 + center);
                vertex.position = center + vertex.position * vec3(1.3, 0.8, 1.2) * lump;
                vertex.color = (hex(0x77806c) * (0.2 + 0.8 * vertex.normal.y.max(0.0))).extend(1.0);
            }
            bed.append(&rock.with_smooth_normals());
        }
        for _ in 0..7 {
            let root = on_sand(site + random.direction().xz());
            let height = random.range(0.5..1.3);
            let curl = random.unit() * TAU;
            let lean = random.direction().with_y(0.0) * 0.3;
            let path = |t: f32| {
                root + Vec3::Y * height * t + lean * t * t + Vec3::Z * 0.05 * (8.0 * t + curl).sin()
            };
            let section =
                |t: f32, turn: f32| Vec2::from_angle(turn) * vec2(0.045, 0.012) * (1.02 - t * t);
            bed.append(
                &shapes::sweep(8, 3, Vec3::Z, path, section).colored(hex(0x4f9a48).extend(1.0)),
            );
        }
    }
    bed
});

/// Sunlight refracted by a repeating patch of waves: each ray adds to the texel where it lands, so
/// the mean is 1.
pub static CAUSTICS: Cached<Texture> = Cached::new(|| {
    const SIDE: usize = 256;
    const RAYS: usize = 2 * SIDE;
    let mut random = Random::new(3);
    // Whole numbers of waves across the patch, so that it tiles.
    let waves: Vec<(Vec2, f32)> = (0..12)
        .map(|i| {
            (
                (Vec2::from_angle(i as f32 * 2.4) * random.range(3.0..7.5)).round(),
                random.unit() * TAU,
            )
        })
        .collect();
    let mut light = vec![Vec4::ZERO; SIDE * SIDE];
    for ray in 0..RAYS * RAYS {
        let start = vec2((ray % RAYS) as f32, (ray / RAYS) as f32) / RAYS as f32;
        let slope = |&(wave, phase): &(Vec2, f32)| {
            wave / wave.length_squared() * (TAU * wave.dot(start) + phase).cos()
        };
        let bend: Vec2 = waves.iter().map(slope).sum();
        // Blue bends most.
        for (channel, depth) in [0.06, 0.063, 0.066].into_iter().enumerate() {
            let end = (start + bend * depth) * SIDE as f32;
            for corner in [Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::ONE].map(|step| end.floor() + step) {
                let [x, y] = corner
                    .to_array()
                    .map(|at| (at as i32).rem_euclid(SIDE as i32) as usize);
                light[y * SIDE + x][channel] +=
                    (1.0 - (end - corner).abs()).element_product() / 4.0;
            }
        }
    }
    Texture::from_texels(
        vk::Format::R16G16B16A16_SFLOAT,
        SIDE as u32,
        SIDE as u32,
        &light,
    )
    .with_mips()
});
