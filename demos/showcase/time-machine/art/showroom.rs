//! The room: its floor and curtain, its spotlight, and what the truck reflects when new and when
//! old.

use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

pub const LAMP: Vec3 = vec3(5.6, 7.2, 3.0);
const RADIUS: f32 = 9.0;

pub fn floor() -> Mesh {
    shapes::plane(Vec2::splat(60.0), 4)
}

/// Hangs in folds all round, and is seen only from within.
pub fn curtain() -> Mesh {
    let drape = |uv: Vec2| {
        let angle = uv.x.rem_euclid(1.0) * TAU;
        let fold =
            (110.0 * angle + 1.6 * (37.0 * angle).sin() + 0.5 * uv.y * (23.0 * angle).sin()).sin();
        let around = Vec2::from_angle(angle) * (RADIUS + 0.12 * fold);
        vec3(around.x, 9.0 * (1.0 - uv.y), around.y)
    };
    shapes::surface(880, 1, drape).with_smooth_normals()
}

/// A round pool of light, with the soft bars of a skylight across its outer part.
pub static SPOT_MASK: Cached<Texture> = Cached::new(|| {
    let mask = |uv: Vec2| {
        let point = uv * 2.0 - 1.0;
        let to_bar = ((Vec2::from_angle(0.5).rotate(point) * 2.2).fract_gl() - 0.5)
            .abs()
            .min_element();
        let bars =
            1.0 - 0.75 * smoothstep(0.07, 0.02, to_bar) * smoothstep(0.3, 0.65, point.length());
        Vec4::splat(smoothstep(0.98, 0.6, point.length()) * bars)
    };
    Texture::from_fn(vk::Format::R8_UNORM, 256, 256, mask)
});

/// Shop windows and curtains in turn, strip lights above, and a chequered floor below.
pub static ENVIRONMENT: Cached<Texture> = Cached::new(|| {
    let band = |x: f32, half_width: f32, soft: f32| {
        smoothstep(half_width + soft, half_width - soft, x.abs())
    };
    let light = |direction: Vec3| {
        let rise = direction.y / direction.xz().length().max(1e-4);
        let bearing = direction.z.atan2(direction.x);
        let on_plane = direction.xz() / direction.y.abs().max(1e-4);
        let room = if rise < -0.1 {
            let is_pale = (on_plane * 1.1).floor().element_sum().rem_euclid(2.0);
            vec3(0.5, 0.46, 0.4) * (0.12 + 0.7 * is_pale) * smoothstep(0.0, 0.6, -rise)
        } else if rise < 0.62 {
            let glazed = smoothstep(-0.5, -0.42, (2.0 * bearing - 0.6).cos())
                * band(rise - 0.27, 0.22, 0.008);
            let panes = band((bearing * 9.0 / PI).rem_euclid(1.0) - 0.5, 0.45, 0.015);
            let day = vec3(3.0, 2.6, 2.1).lerp(vec3(1.0, 1.5, 2.3), smoothstep(0.05, 0.45, rise));
            vec3(0.12, 0.02, 0.024).lerp(day, glazed * panes)
        } else {
            let strips = band(on_plane.x.abs() - 0.55, 0.13, 0.02) * band(on_plane.y, 1.2, 0.04);
            vec3(0.2, 0.21, 0.24) + vec3(5.0, 4.9, 4.7) * strips
        };
        (room + vec3(50.0, 45.0, 38.0) * smoothstep(0.995, 0.998, direction.dot(LAMP.normalize())))
            .extend(1.0)
    };
    Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 160, light).with_mips()
});

/// The same surroundings as a dusty surface shows them: blurred, dimmer and browner.
pub fn aged(new: &Texture) -> Texture {
    const TAPS: u32 = 32;
    let level = (new.size().x / 12).max(1).ilog2().min(new.mip_levels() - 1);
    let blurred = |direction: Vec3| {
        let (side, up) = direction.any_orthonormal_pair();
        let tap = |index: u32| {
            let offset = Vec2::from_angle(2.399_963 * index as f32)
                * 0.45
                * (index as f32 / TAPS as f32).sqrt();
            new.sample_direction(
                level,
                (direction + side * offset.x + up * offset.y).normalize(),
            )
        };
        (0..TAPS).map(tap).sum::<Vec4>() / TAPS as f32 * vec4(0.8, 0.7, 0.56, 1.0)
    };
    Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 16, blurred)
}
