//! The hill, the quay and the sea.

use super::builder::{Builder, at, tinted, turned};
use crate::kit::{
    modelling::noise::{fractal, gradient_3d, smoothstep},
    models::materials::normal_map,
};
use std::sync::Arc;
use vkfx_framework::{
    content::{Material, Property, color::hex},
    prelude::*,
};

pub const QUAY_RADIUS: f32 = 10.5;
pub const QUAY_HEIGHT: f32 = 0.55;
/// The quay runs this far round each way from −Z.
pub const QUAY_ANGLE: f32 = 1.85;

/// On the level of the sea, `angle` round from −Z towards +X.
pub fn polar(angle: f32, radius: f32) -> Vec3 {
    vec3(angle.sin() * radius, 0.0, -angle.cos() * radius)
}

pub fn height(point: Vec3) -> f32 {
    let radius = point.xz().length();
    let angle = point.x.atan2(-point.z).abs();
    let rough = gradient_3d(point.with_y(0.0) * 0.16) + 0.4 * gradient_3d(point.with_y(0.0) * 0.5);
    let peak = 1.0 + 8.2 * smoothstep(1.9, 0.0, (point.x.atan2(-point.z) + 0.25).abs());
    let hill = (peak + 0.7 * rough) * smoothstep(12.0, 31.0, radius);
    let coast = smoothstep(43.0, 32.0, radius + 2.0 * rough + 3.5 * angle)
        * smoothstep(2.25, 1.9, angle + 0.06 * rough);
    -2.0 + (2.45 + hill) * coast * smoothstep(QUAY_RADIUS, QUAY_RADIUS + 1.2, radius)
}

pub fn on_land(point: Vec3) -> Vec3 {
    point.with_y(height(point))
}

/// A rippled sea, paler where `depth` is small.
pub fn water(town: &mut Builder, depth: impl Fn(Vec3) -> f32) -> usize {
    let waves = Texture::from_fn(vk::Format::R32_SFLOAT, 128, 128, |uv| {
        Vec4::splat(fractal(uv, [4, 9], 3, 2))
    });
    let normal_texture = Some(Arc::new(normal_map(&waves, 0.0032)));
    let material = town.material(Material {
        name: "sea".into(),
        normal_texture,
        roughness: 0.1,
        ..Material::default()
    });
    let mut sea = shapes::surface(56, 36, |uv| {
        polar(-uv.x * TAU, 50.0 * uv.y + 800.0 * uv.y.powi(40))
    });
    for vertex in &mut sea.vertices {
        let shallow = smoothstep(1.9, 0.0, depth(vertex.position))
            .max(0.6 * smoothstep(20.0, 6.0, vertex.position.length()));
        *vertex = Vertex {
            tangent: vec4(1.0, 0.0, 0.0, 1.0),
            color: hex(0x063c68).lerp(hex(0x0c8488), shallow).extend(1.0),
            ..Vertex::new(vertex.position, Vec3::Y, vertex.position.xz() / 6.0)
        };
    }
    town.mesh(sea, material)
}

pub fn build(town: &mut Builder) {
    const SECTORS: u32 = 8;
    let earth = town.paint("earth", 0xffffff, 1.0);
    for sector in 0..SECTORS {
        let mut land = shapes::surface(12, 34, |uv| {
            on_land(polar(
                2.4 * (2.0 * (sector as f32 + uv.x) / SECTORS as f32 - 1.0),
                45.0 - 34.5 * uv.y,
            ))
        });
        for vertex in &mut land.vertices {
            let Vertex {
                position, normal, ..
            } = *vertex;
            let grass = hex(0x5e8a34).lerp(hex(0x9aa544), 0.5 + 0.6 * gradient_3d(position * 0.4));
            let ground = grass.lerp(hex(0x9c8a74), smoothstep(0.8, 0.62, normal.y));
            vertex.color = ground
                .lerp(hex(0xe0cc9c), smoothstep(0.6, 0.2, position.y))
                .extend(1.0);
        }
        let land = town.mesh(land, earth);
        town.node(None, at(Vec3::ZERO), &[land]);
    }

    let edge = [
        (13.2, QUAY_HEIGHT, 0),
        (10.9, QUAY_HEIGHT, 0xd8c8a8),
        (QUAY_RADIUS, QUAY_HEIGHT, 0xf0e6d0),
        (QUAY_RADIUS, 0.15, 0xa89878),
        (QUAY_RADIUS, -0.3, 0x4a5238),
    ];
    let strip = |ends: &[(f32, f32, u32)]| {
        let (from_radius, from_height, _) = ends[0];
        let (to_radius, to_height, color) = ends[1];
        let section = |v: f32| vec2(from_radius, from_height).lerp(vec2(to_radius, to_height), v);
        let strip = shapes::surface(48, 1, |uv| {
            polar(QUAY_ANGLE * (2.0 * uv.x - 1.0), section(uv.y).x).with_y(section(uv.y).y)
        });
        tinted(strip, color)
    };
    let quay = town.mesh(edge.windows(2).map(strip).collect(), earth);
    let quay = town.node(None, at(Vec3::ZERO), &[quay]);
    let bastion = town.mesh(
        turned(
            20,
            &[(0.0, 0.6, 0), (1.9, 0.6, 0xe6dac0), (2.1, -0.3, 0xa89878)],
        ),
        earth,
    );
    for side in [-1.0, 1.0] {
        town.node(quay, at(polar(side * QUAY_ANGLE, 11.9)), &[bastion]);
    }
    let sea = water(town, |point| -height(point));
    let sea = town.node(None, at(Vec3::ZERO), &[sea]);
    // Sliding the whole sea round a small circle carries the ripples along.
    town.animate(sea, Property::Translation, |share| {
        polar(share * TAU * 5.0, 0.7).to_array()
    });
}
