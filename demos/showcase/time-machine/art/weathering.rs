//! Paints the maps that an artist would: the truck's colours, and where and how fast it will decay.

use super::{
    atlas::{self, Atlas, Spot},
    body::{self, Window},
    truck::{self, CREAM, Material},
};
use crate::kit::modelling::{
    lettering::Glyph,
    noise::{fractal_3d, gradient_3d, smoothstep},
    sky_light::SkyLight,
    workshop::join,
};
use vkfx_framework::{content::color::hex, prelude::*};

pub struct Weathered {
    /// One for each [`Material`].
    pub meshes: Vec<Mesh>,
    /// Alpha is 1 where the colour only shades the lacquer.
    pub color: Texture,
    /// The age at which a texel turns; how fast it then rots; how fast the sun fades it; how high
    /// it blisters.
    pub ageing: Texture,
    pub ambient: Texture,
    pub floor_ambient: Texture,
}

/// As in `corrosion.glsl`. Some paint outlasts the slider.
const LATEST_REVEAL: f32 = 1.4;

/// As in `floor.frag`.
const FLOOR_REACH: f32 = 5.0;

pub static WEATHERED: Cached<Weathered> = Cached::new(|| {
    let meshes = truck::meshes();
    let (atlas, sky) = rayon::join(
        || Atlas::new(&meshes),
        || SkyLight::new(&join(meshes[..Material::OPAQUE.len()].to_vec())),
    );
    let ambient = atlas.paint(vk::Format::R8_UNORM, atlas::SIDE / 2, |spot, _| {
        Vec4::splat(sky.openness(spot.position, spot.normal))
    });
    let maker = ['V', 'K', 'F', 'X'].map(Glyph::new);
    Weathered {
        color: atlas.paint(vk::Format::R8G8B8A8_SRGB, atlas::SIDE, |spot, _| {
            color(spot, &maker)
        }),
        ageing: atlas.paint(vk::Format::R8G8B8A8_UNORM, atlas::SIDE / 2, |spot, uv| {
            ageing(spot, ambient.sample(uv).x)
        }),
        floor_ambient: sky.floor_map(FLOOR_REACH, 160),
        ambient,
        meshes: atlas.meshes,
    }
});

fn is_lacquered(spot: &Spot) -> bool {
    spot.mesh == Material::Paint as usize && spot.color == Vec3::ONE
}

fn color(spot: &Spot, maker: &[Glyph; 4]) -> Vec4 {
    let point = spot.position;
    let cream = hex(CREAM).extend(0.0);
    if !is_lacquered(spot) {
        return spot.color.extend(0.0);
    }
    let is_in_arch =
        body::arch(point) < 0.004 && (point.x.abs() < 0.68 || body::wings(point) < -0.045);
    if is_in_arch && point.y < 0.83
        || body::grille(point) < 0.004 && point.z > 1.95
        || spot.normal.y < -0.9
    {
        return hex(0x0c0c0c).extend(0.0);
    }
    if point.z < -2.3 && spot.normal.z < -0.9 {
        let along = (0.5 - point.x) / 0.25;
        let within = vec2((along.fract() - 0.5) * 0.25, point.y - 0.87) / 0.095;
        let letter = maker.get(along as usize).filter(|_| along > 0.0);
        return Vec4::ONE.lerp(
            cream,
            letter.map_or(0.0, |letter| {
                smoothstep(0.22, 0.14, letter.distance(within))
            }),
        );
    }
    if point.z < -0.525 {
        return Vec4::ONE;
    }
    if body::cabin(point) < 0.02 && body::cab(point) < -0.03 {
        return hex(0x8a7c68).extend(0.0);
    }
    // The cab is cream above its waist.
    let upper = smoothstep(1.245, 1.257, point.y)
        * smoothstep(0.004, -0.004, body::cab(point) - body::hood(point));
    Vec4::ONE.lerp(cream, upper)
        * Vec3::splat(smoothstep(0.003, 0.012, body::seam(point))).extend(1.0)
}

fn ageing(spot: &Spot, openness: f32) -> Vec4 {
    let point = spot.position;
    let blotches = fractal_3d(point * 1.7, 2);
    let mottle = fractal_3d(point * 8.0, 3);
    let runs = gradient_3d(point * vec3(24.0, 1.6, 24.0));
    let near = |distance: f32, reach: f32| (-distance.abs() / reach).exp();
    // Water gets in at joints, is thrown up by the wheels, and lingers where the air does not
    // reach.
    let damp = if is_lacquered(spot) {
        let sills =
            Window::ALL.map(|window| near(window.opening(point).max(body::cab(point)), 0.04));
        let joints = if point.z > -0.525 {
            near(body::seam(point), 0.06)
        } else {
            near(point.y - 1.09, 0.05)
        };
        let low = near(point.y - 0.42, 0.26).max(0.95 * near(body::arch(point), 0.12));
        sills
            .into_iter()
            .fold(low.max(0.85 * joints), |most, sill| most.max(0.75 * sill))
    } else {
        0.33 + 0.25 * near(point.y - 0.3, 0.3)
    };
    let sun = smoothstep(0.3, 0.95, spot.normal.y) * openness;
    let prone = damp.max(0.5 * (1.0 - openness)).max(0.52 * sun);
    let reveal = 1.17 - 0.93 * prone + 0.38 * blotches + 0.22 * mottle + 0.13 * runs * (1.0 - sun);
    vec4(
        reveal.max(0.2) / LATEST_REVEAL,
        0.25 + 0.6 * damp + 0.5 * mottle,
        0.35 + 0.55 * sun + 0.3 * blotches + 0.2 * runs,
        0.7 - 1.1 * mottle,
    )
}
