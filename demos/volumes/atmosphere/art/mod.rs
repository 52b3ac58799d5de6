//! A mountainous island, the planet's map, and the course of the sun and of the flight.

use super::GROUND;
use crate::kit::{modelling::noise::smoothstep, models::terrain};
use vkfx_framework::prelude::*;

pub static EARTH: Cached<Texture> = Cached::new(|| {
    Texture::decode(include_bytes!("../../../../assets/earth.jpg"))
        .expect("the asset is valid JPEG")
        .with_mips()
});

/// In kilometres from the point of the ground below the eye.
pub static MOUNTAINS: Cached<Mesh> = Cached::new(|| {
    // A fan that widens with the distance, so that triangles are of one size in the picture.
    let height = |at: Vec2| {
        let coast = smoothstep(150.0, 100.0, at.length())
            * smoothstep(1.05, 0.8, at.x.atan2(-at.y).abs())
            * smoothstep(3.0, 9.0, at.length());
        0.62 * terrain::height(at * 0.8 + vec2(-3.0, 9.0)) * coast - 0.45
    };
    let mut mesh = shapes::plane(Vec2::ONE, 170);
    for vertex in &mut mesh.vertices {
        let away = 150.0 * 0.02_f32.powf(vertex.uv.y);
        let at = Vec2::from_angle(2.1 * (vertex.uv.x - 0.5) - FRAC_PI_2) * away;
        let above_sea = height(at);
        vertex.normal = terrain::normal(height, at, 0.008 * away);
        vertex.color =
            terrain::color(vec3(at.x, 2.2 * above_sea, at.y), vertex.normal).extend(above_sea);
        vertex.position = vec3(at.x, above_sea - away * away / (2.0 * GROUND), at.y);
    }
    let (triangles, _) = mesh.indices.as_chunks::<3>();
    let is_dry = |triangle: &&[u32; 3]| {
        triangle
            .iter()
            .any(|&index| mesh.vertices[index as usize].color.w > 0.0)
    };
    // The nearest first, so that they hide the rest before it is shaded.
    mesh.indices = triangles
        .iter()
        .rev()
        .filter(is_dry)
        .flatten()
        .copied()
        .collect();
    mesh
});

pub fn to_sun(elevation: f32) -> Vec3 {
    Quat::from_rotation_y(0.3) * Quat::from_rotation_x(elevation.to_radians()) * Vec3::NEG_Z
}

/// Degrees, in a day of 40 seconds that has only a short night.
pub fn sunrise(time: f32) -> f32 {
    24.0 * (0.6_f32.cos() - (time * TAU / 40.0 + 0.6).cos())
        - 4.0 * (time * TAU / 40.0).sin().min(0.0).powi(2)
}

/// Kilometres.
pub fn climb(time: f32) -> f32 {
    let phase = (time * TAU / 40.0).cos();
    (7.0 * smoothstep(0.4, -0.9, phase)).exp() - 1.0 + 4.0 * (1.0 - phase)
}
