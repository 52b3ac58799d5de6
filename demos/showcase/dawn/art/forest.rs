//! A misty forest, out of focus, and the three cube maps of light that are filtered from it.

use crate::kit::{
    modelling::noise::{cellular, fractal, gradient, hash, smoothstep},
    stages::{glows::Glows, sky::Sky},
};
use vkfx_framework::{content::cube_direction, prelude::*};

/// The low sun behind the fairy, and the bright clearing that she faces. As in `options.glsl`.
const SUN: Vec3 = vec3(0.46, 0.42, -0.782);
const CLEARING: Vec3 = vec3(-0.58, 0.42, 0.698);
const FORMAT: vk::Format = vk::Format::R16G16B16A16_SFLOAT;

fn mist(direction: Vec3) -> Vec3 {
    let sunward = direction.dot(SUN).max(0.0);
    (vec3(0.014, 0.05, 0.055)
        + vec3(0.1, 0.16, 0.07) * direction.dot(CLEARING).max(0.0).powi(3)
        + vec3(0.1, 0.17, 0.06) * sunward.powi(5)
        + vec3(1.3, 0.9, 0.3) * sunward.powi(24))
        * (0.45 + 0.75 * smoothstep(-0.35, 0.1, direction.y))
}

fn forest(direction: Vec3) -> Vec3 {
    let uv = vec2(
        direction.x.atan2(direction.z) / TAU + 0.5,
        direction.y * 0.16,
    );
    let mist = mist(direction);
    let mut light = mist * 1.5;
    // Rows of trunks and leaves, from far to near: each is darker, thicker and more blurred.
    for (row, (trunks, shade)) in [(90, 0.95), (47, 0.55), (19, 0.2)].into_iter().enumerate() {
        let row = row as i32;
        let dark = mist * shade * vec3(0.95, 1.0, 0.8);
        let across = (uv.x + 0.004 * gradient(uv, [trunks / 2, 14], row)) * trunks as f32;
        let tree = hash((across.floor() as i32).rem_euclid(trunks), row, 1);
        let offset =
            across - across.floor() - 0.35 - 0.3 * tree.x - direction.y * (tree.z - 0.5) * 0.4;
        let girth = (0.07 + 0.1 * tree.y) * (1.0 - 0.8 * direction.y.min(0.5));
        let trunk = smoothstep(girth + 0.05, girth - 0.05, offset.abs())
            * smoothstep(0.7, 0.4, direction.y.abs());
        let leaves = fractal(uv, [trunks + 20; 2], 2, row + 7) + 3.0 * (direction.y - 0.03).abs()
            - 0.45
            - 0.12 * row as f32;
        light = light.lerp(dark, trunk).lerp(
            dark * vec3(0.8, 1.25, 0.6),
            0.8 * smoothstep(-0.1, 0.25, leaves),
        );
    }
    // Gaps in the leaves become discs in the lens.
    for (cells, seed) in [(64, 1), (105, 2)] {
        let gap = cellular(uv, cells, 0.7, seed);
        let disc = smoothstep(0.31, 0.19, gap.nearest)
            * smoothstep(0.6, 1.0, gap.id.z)
            * smoothstep(0.9, 0.6, direction.y.abs());
        light += (mist + 0.02) * vec3(1.5, 1.3, 0.6) * disc * smoothstep(-0.25, 0.15, direction.y);
    }
    let shafts = gradient(
        vec2(direction.cross(SUN).normalize_or_zero().y * 0.5, 0.3),
        [22, 1],
        4,
    )
    .max(0.0);
    light + mist * vec3(1.3, 1.0, 0.5) * shafts * smoothstep(0.4, 0.8, direction.dot(SUN))
}

/// The sun, the clearing, the sky and the warm ground light the fairy, but are kept out of the
/// picture, as a photographer's lamps are.
fn lamps(direction: Vec3) -> Vec3 {
    vec3(52.0, 40.0, 24.0) * smoothstep(0.955, 0.995, direction.dot(SUN))
        + vec3(3.3, 3.1, 3.0) * smoothstep(0.72, 0.98, direction.dot(CLEARING))
        + vec3(0.3, 0.42, 0.6) * smoothstep(0.5, 0.95, direction.y)
        + vec3(0.24, 0.17, 0.24) * smoothstep(-0.5, 0.7, direction.z)
}

static FOREST: Cached<Texture> = Cached::new(|| {
    Texture::cube_from_fn(FORMAT, 384, |direction| forest(direction).extend(1.0)).with_mips()
});

/// The mean of the environment around each direction, weighted by a power of the cosine: for
/// diffuse light, specular light, and light from behind.
fn filtered(environment: &Texture, lamps: fn(Vec3) -> Vec3) -> [Texture; 3] {
    const SIDE: u32 = 16;
    let level = (environment.size().x / SIDE)
        .max(1)
        .ilog2()
        .min(environment.mip_levels() - 1);
    let sample = |index: u32| {
        let uv = (vec2((index % SIDE) as f32, (index / SIDE % SIDE) as f32) + 0.5) / SIDE as f32;
        let direction = cube_direction(index / (SIDE * SIDE), uv).normalize();
        // A texel's solid angle shrinks towards the corners of its face.
        let solid_angle = direction.abs().max_element().powi(3);
        (
            direction,
            (environment.sample_direction(level, direction).xyz() + lamps(direction)).extend(1.0)
                * solid_angle,
        )
    };
    let samples: Vec<_> = (0..6 * SIDE * SIDE).map(sample).collect();
    [1, 32, 6].map(|power| {
        Texture::cube_from_fn(FORMAT, SIDE, |axis| {
            let sum: Vec4 = samples
                .iter()
                .map(|&(from, light)| light * from.dot(axis).max(0.0).powi(power))
                .sum();
            sum / sum.w
        })
    })
}

/// The diffuse, specular, back-light and normalising cubes, at `first` and the three bindings after
/// it.
pub fn light_bindings(setup: &Setup, first: u32) -> Result<Vec<Binding>> {
    static FOREST_LIGHT: Cached<[Texture; 3]> = Cached::new(|| filtered(&FOREST.get(), lamps));
    let gpu = setup.gpu;
    let own = setup
        .inputs
        .environment
        .as_deref()
        .map(|cube| filtered(cube, |_| Vec3::ZERO));
    let normalizer = Texture::cube_from_fn(FORMAT, 32, |direction| direction.extend(1.0));
    let light = own.map_or_else(|| FOREST_LIGHT.get(), Into::into);
    let cubes = light.iter().chain([&normalizer]);
    let sampler = gpu.create_sampler(
        "light",
        SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
    )?;
    let names = [
        "diffuse-cube",
        "specular-cube",
        "back-light-cube",
        "normalizer",
    ];
    let binding = |((index, name), cube)| {
        Ok(Binding::combined_image_sampler(
            index,
            Stages::FRAGMENT,
            &gpu.upload_texture(name, cube)?,
            &sampler,
        ))
    };
    (first..).zip(names).zip(cubes).map(binding).collect()
}

pub struct Forest {
    pub sky: Sky,
    motes: Glows,
}

impl Forest {
    pub fn new(setup: &Setup, render_pass: &RenderPass) -> Result<Self> {
        let cube = setup
            .inputs
            .environment
            .clone()
            .unwrap_or_else(|| FOREST.get());
        let cube = setup.gpu.upload_texture("environment", &cube)?;
        Ok(Self {
            sky: Sky::new(setup, render_pass, 0, &cube)?,
            motes: Glows::new(setup, render_pass)?,
        })
    }

    /// Specks of light that rise in a slow spiral, well clear of the figure.
    pub fn draw_motes(&self, frame: &Frame, time: f32) {
        let mote = |index: i32| {
            let seed = hash(index, 0, 5);
            let rise = (seed.y + 0.03 * time).fract();
            let angle = index as f32 * 2.4 + 0.12 * time;
            let round = Vec2::from_angle(angle) * (0.55 + 0.5 * seed.x);
            let twinkle = (rise * PI).sin() * (0.65 + 0.35 * (3.0 * time + 40.0 * seed.z).sin());
            (
                vec3(round.x, 0.4 + 1.5 * rise, 0.6 * round.y - 0.3),
                vec3(1.0, 0.8, 0.3) * twinkle,
            )
        };
        self.motes.draw(frame, 0.016, (0..48).map(mote));
    }
}
