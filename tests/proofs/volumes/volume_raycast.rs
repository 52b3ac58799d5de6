use crate::{
    measures::{Edge, Volume, bilinear},
    rig::{Errors, Rig, tonemap},
    taps::first_uniforms,
};
use std::path::{Path, PathBuf};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

/// A small ball in a large faint one, off centre, so that order and axes both matter. It spans ±(1,
/// ¾, ½).
fn value(point: Vec3) -> f32 {
    let ball = |center: Vec3, radius: f32| {
        (1.0 - point.distance_squared(center) / (radius * radius))
            .max(0.0)
            .powi(2)
    };
    (0.5 * ball(vec3(-0.3, 0.1, 0.0), 0.48) + 0.95 * ball(vec3(0.3, -0.2, 0.05), 0.42)).min(1.0)
}

pub fn write_volume(folder: &Path) -> PathBuf {
    let voxel = |index: u32| {
        let at = vec3(
            (index % 96) as f32,
            (index / 96 % 72) as f32,
            (index / (96 * 72)) as f32,
        );
        (value((at + 0.5 - vec3(48.0, 36.0, 24.0)) / 48.0) * 255.0).round() as u8
    };
    let path = folder.join("balls_96x72x48_uint8.raw");
    std::fs::write(&path, (0..96 * 72 * 48).map(voxel).collect::<Vec<_>>()).unwrap();
    path
}

#[test]
fn both_orders_equal_compositing_on_the_cpu() {
    let folder = tempfile::tempdir().unwrap();
    let file = format!("file={}", write_volume(folder.path()).display());
    // The last camera is inside the volume.
    for (method, distance) in [
        ("front-to-back", 2.5),
        ("back-to-front", 2.5),
        ("front-to-back", 0.55),
    ] {
        let settings = format!(
            "method={method} lighting=false cut=0 threshold=0 steps=256 transfer=ocean density=0"
        );
        let mut rig = Rig::with("volume-raycast", [96, 64], &settings, |config| {
            config.set(&file).unwrap();
            config.camera = Camera::orbit(65.0, -15.0, distance);
        });
        // At one second the volume is not turned.
        let behind = rig.draw(1.0);
        let table = rig.image("transfer");
        rig.set("density=9").unwrap();
        let mut covered = 0;
        let errors = Errors::of(rig.draw(1.0).iter().map(|(x, y, found)| {
            let (eye, direction) = rig.ray(x, y);
            let mut light = Vec3::ZERO;
            let mut through = 1.0;
            for step in 0..1000 {
                let value = value(eye + direction * (step as f32 + 0.5) * 0.004);
                let material = table.at((value * 256.0).min(255.0) as u32, 0);
                let extinction =
                    9.0 * material.w * vkfx::kit::modelling::noise::smoothstep(0.0, 0.08, value);
                let opacity = 1.0 - (-extinction * 0.004).exp();
                light += material.xyz() * opacity * through;
                through *= 1.0 - opacity;
            }
            covered += usize::from(through < 0.7);
            (
                found.xyz(),
                crate::rig::tonemap(light) + behind.at(x, y).xyz() * through,
            )
        }));
        assert!(
            covered > 300 && errors.worst < 0.015,
            "{method} at {distance}: {covered}, {errors:?}"
        );
    }
}

#[test]
fn a_sphere_a_cut_and_the_lighting_equal_compositing_on_the_cpu() {
    let folder = tempfile::tempdir().unwrap();
    let file = format!("file={}", write_volume(folder.path()).display());
    for shape in ["sphere", "cube"] {
        let settings =
            format!("shape={shape} cut=0.45 threshold=0.1 steps=256 transfer=ocean density=0");
        let mut rig = Rig::with("volume-raycast", [96, 64], &settings, |config| {
            config.set(&file).unwrap();
            config.camera = Camera::orbit(25.0, 15.0, 1.8);
        });
        let behind = rig.draw(1.0);
        let block = first_uniforms(&rig, 8);
        let (half_size, to_light, cut_plane) = (block[5].xyz(), block[6].xyz(), block[7]);
        let table = rig.image("transfer");
        let voxels = Volume::read(&rig, "volume", 48);
        rig.set("density=30").unwrap();
        let picture = rig.draw(1.0);
        assert!(
            Errors::between(&picture, &behind).mean > 0.01,
            "nothing is left"
        );
        let errors = Errors::of(picture.iter().map(|(x, y, found)| {
            let (eye, direction) = rig.ray(x, y);
            let mut light = Vec3::ZERO;
            let mut through = 1.0;
            for step in 0..500 {
                let point = eye + direction * (0.8 + step as f32 * 0.004);
                let kept = (0.5 - 25.0 * cut_plane.dot(point.extend(1.0))).clamp(0.0, 1.0);
                if value(point) < 0.05
                    || kept == 0.0
                    || (shape == "sphere" && (point / half_size).length() > 1.0)
                {
                    continue;
                }
                let voxel = voxels.trilinear(0.5 + 0.5 * point / half_size, Edge::Clamp);
                let material = bilinear(&table, vec2(voxel.w, 0.5), Edge::Clamp);
                let opacity = 1.0
                    - (-30.0 * material.w * kept * smoothstep(0.1, 0.18, voxel.w) * 0.004).exp();
                let gradient = 2.0 * voxel.xyz() - 1.0;
                let normal = -gradient / (gradient.length_squared() + 0.004).sqrt();
                let glint = normal
                    .dot((to_light - direction).normalize())
                    .max(0.0)
                    .powi(24);
                let wrapped = 0.5 + 0.5 * normal.dot(to_light);
                light += (material.xyz() * (0.12 + 1.35 * wrapped * wrapped) + 0.5 * glint)
                    * opacity
                    * through;
                through *= 1.0 - opacity;
            }
            (
                found.xyz(),
                tonemap(light) + behind.at(x, y).xyz() * through,
            )
        }));
        assert!(
            errors.mean < 0.001 && errors.worst < 0.04,
            "{shape}: {errors:?}"
        );
    }
}
