use crate::rig::{Errors, Rig};
use std::path::{Path, PathBuf};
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
