//! The lights, in eye space, and their sums over every direction.

use super::Lights;
use vkfx_framework::prelude::*;

pub const MAX_LIGHTS: usize = 128;

/// Lamps on a golden-angle spiral that starts near the viewer. Their hue goes round with their
/// bearing.
pub(super) fn lights(count: u32, shininess: u32) -> Lights {
    let mut lights = Lights {
        directions: [Vec4::ZERO; MAX_LIGHTS],
        colors: [Vec4::ZERO; MAX_LIGHTS],
        count,
        shininess: shininess as f32,
        diffuse_share: (4.5 / count as f32).min(1.0),
    };
    for index in 0..count as usize {
        let z = 1.0 - 1.7 * (index as f32 + 0.5) / count.max(4) as f32;
        let bearing = 2.4 * index as f32 + 2.0;
        lights.directions[index] = (Vec2::from_angle(bearing) * (1.0 - z * z).sqrt())
            .extend(z)
            .extend(0.0);
        lights.colors[index] = vec3(0.0, 1.3, 3.0)
            .map(|phase| 0.1 + 1.9 * (0.5 + 0.5 * (bearing + phase + 0.6).cos()).powi(2))
            .extend(0.0);
    }
    lights
}

/// The sum of each light's colour times `weight` of its direction.
fn gather(lights: &Lights, weight: impl Fn(Vec3) -> f32) -> Vec4 {
    let each = lights
        .directions
        .iter()
        .zip(&lights.colors)
        .take(lights.count as usize);
    each.map(|(direction, color)| *color * weight(direction.xyz()))
        .sum::<Vec4>()
        .with_w(1.0)
}

/// Indexed by the normal. Diffuse light changes slowly, so a small cube will do.
pub(super) fn diffuse(lights: &Lights) -> Texture {
    Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 32, |normal| {
        gather(lights, |light| {
            normal.dot(light).max(0.0) * lights.diffuse_share
        })
    })
}

/// Indexed by the reflected ray for Phong, and by the normal for Blinn, whose viewer is fixed along
/// +Z.
pub(super) fn specular(lights: &Lights, is_blinn: bool) -> Texture {
    let mut peaks = *lights;
    if is_blinn {
        peaks.directions = peaks.directions.map(|light| (light + Vec4::Z).normalize());
    }
    // Most lights are too far from a texel to matter, and their powers would be slow to underflow.
    let faintest = 1e-5f32.powf(1.0 / lights.shininess);
    let lobe = |alignment: f32| {
        if alignment > faintest {
            alignment.powf(lights.shininess)
        } else {
            0.0
        }
    };
    Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 128, |direction| {
        gather(&peaks, |peak| lobe(direction.dot(peak)))
    })
}
