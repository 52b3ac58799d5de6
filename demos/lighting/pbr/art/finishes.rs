//! The helmet's materials, each painted into glTF's maps.

use crate::kit::{
    modelling::noise::{cellular, fractal, gradient, smoothstep},
    models::materials::normal_map,
};
use rayon::prelude::*;
use std::sync::Arc;
use vkfx_framework::{content::Material, prelude::*};

/// One point of a finish.
struct Texel {
    color: Vec3,
    metallic: f32,
    roughness: f32,
    openness: f32,
    height: f32,
}

/// A height of 1 stands `relief` widths of the map high. Occlusion shares a texture with metal and
/// roughness.
fn painted(name: &str, size: UVec2, relief: f32, texel: impl Fn(Vec2) -> Texel + Sync) -> Material {
    let uv =
        |index: u32| (UVec2::new(index % size.x, index / size.x).as_vec2() + 0.5) / size.as_vec2();
    let texels: Vec<Texel> = (0..size.x * size.y)
        .into_par_iter()
        .map(|index| texel(uv(index)))
        .collect();
    let map = |format, channels: fn(&Texel) -> Vec4| {
        let at = |uv: Vec2| (uv * size.as_vec2()).as_uvec2();
        Texture::from_fn(format, size.x, size.y, |uv| {
            channels(&texels[at(uv).dot(UVec2::new(1, size.x)) as usize])
        })
    };
    let color = map(vk::Format::R8G8B8A8_SRGB, |texel| texel.color.extend(1.0));
    let packed = map(vk::Format::R8G8B8A8_UNORM, |texel| {
        vec4(texel.openness, texel.roughness, texel.metallic, 1.0)
    });
    let packed = Arc::new(packed.with_mips());
    let height = map(vk::Format::R16_UNORM, |texel| Vec4::splat(texel.height));
    Material {
        name: name.into(),
        color_texture: Some(color.with_mips().into()),
        normal_texture: Some(normal_map(&height, relief).into()),
        metallic_roughness_texture: Some(packed.clone()),
        occlusion_texture: Some(packed),
        metallic: 1.0,
        roughness: 1.0,
        ..Material::default()
    }
}

/// Beaten copper, worn bright in the open and green where water stands. `clearance` gives the
/// distance from a point of the map to the nearest fitting, in radii of the dome.
pub fn copper(name: &str, size: UVec2, clearance: impl Fn(Vec2) -> f32 + Sync) -> Material {
    let aspect = (size.x / size.y) as i32;
    painted(name, size, 0.004, |uv| {
        let clear = clearance(uv);
        let blotches = fractal(uv, [7 * aspect, 7], 5, 3);
        let streaks = gradient(uv, [46 * aspect, 4], 5);
        let grain = gradient(uv, [150 * aspect, 150], 7);
        let damp =
            smoothstep(0.17, 0.0, clear) * 0.55 + 0.55 * blotches + 0.17 * streaks + 0.05 * grain;
        let patina = smoothstep(0.33, 0.46, damp);
        let tarnish = smoothstep(-0.1, 0.42, damp);

        let dent = cellular(vec2(uv.x * aspect as f32, uv.y).fract(), 22, 0.9, 11).nearest;
        let metal = vec3(0.95, 0.56, 0.38).lerp(vec3(0.36, 0.16, 0.09), tarnish);
        let crust = vec3(0.05, 0.3, 0.25).lerp(
            vec3(0.26, 0.58, 0.48),
            smoothstep(0.4, 0.9, damp + 0.3 * grain),
        );
        Texel {
            color: metal.lerp(crust, patina),
            metallic: 1.0 - patina,
            roughness: (0.2 + 0.25 * tarnish + 0.03 * grain).max(0.9 * patina),
            openness: 0.35 + 0.65 * smoothstep(-0.02, 0.16, clear),
            height: 0.3 + 0.17 * dent * dent + patina * (0.12 + 0.07 * grain),
        }
    })
}

/// Cast brass, with the marks of the lathe and some grime. It tiles.
pub fn brass() -> Material {
    painted("brass", UVec2::splat(256), 0.001, |uv| {
        let turning = gradient(uv, [3, 90], 21);
        let grime = smoothstep(0.05, 0.6, fractal(uv, [9, 4], 5, 22));
        Texel {
            color: vec3(0.93, 0.76, 0.38).lerp(vec3(0.3, 0.21, 0.08), 0.8 * grime),
            metallic: 1.0 - 0.3 * grime,
            roughness: 0.2 + 0.04 * turning + 0.35 * grime,
            openness: 1.0,
            height: 0.5 + 0.1 * turning - 0.2 * grime,
        }
    })
}

/// Dark glass, with a light as of the sea behind it. Its map covers a pane from edge to edge.
pub fn glass() -> Material {
    let glow = |uv: Vec2| {
        let ripples = fractal(uv, [4, 4], 2, 31);
        let net = cellular((uv + 0.05 * ripples).rem_euclid(Vec2::ONE), 6, 1.0, 32)
            .nearest
            .powi(3);
        let fade = smoothstep(0.52, 0.1, uv.distance(vec2(0.5, 0.58)));
        (vec3(0.01, 0.25, 0.34) * fade * (0.35 + 2.6 * net)).extend(1.0)
    };
    Material {
        name: "glass".into(),
        color: vec4(0.002, 0.008, 0.01, 1.0),
        roughness: 0.05,
        ior: 1.8,
        emissive_texture: Some(
            Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 128, 128, glow)
                .with_mips()
                .into(),
        ),
        ..Material::default()
    }
}

pub fn rubber() -> Material {
    Material {
        name: "rubber".into(),
        color: vec4(0.025, 0.022, 0.02, 1.0),
        roughness: 0.6,
        ..Material::default()
    }
}
