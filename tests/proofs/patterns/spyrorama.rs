use crate::rig::{Errors, Rig, hit_sphere, tonemap};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

#[test]
fn both_methods_match_the_formula() {
    let constants = "palette=primaries twist=3  twist_spread=0.5 arms=2 direction=blue-against phase=1 pleats=2 pleats_spread=1";
    for (method, tolerance) in [("per-vertex", 0.015), ("per-pixel", 0.003)] {
        let mut rig = Rig::new(
            "spyrorama",
            [180, 120],
            &format!("method={method} {constants}"),
        );
        let picture = rig.draw(0.0);
        let errors = Errors::of(picture.iter().filter_map(|(x, y, found)| {
            let (eye, ray) = rig.ray(x, y);
            let point = (eye - ray * eye.z / ray.z).xy() / 2.6;
            let (d, a) = (point.length(), point.to_angle());
            let angles =
                d.log2() * vec3(3.0, 3.5, 4.0) + a * vec3(2.0, 2.0, -2.0) + vec3(0.0, 1.0, 2.0);
            let expected = (angles.map(f32::cos) * (a * vec3(2.0, 3.0, 4.0)).map(f32::cos))
                .max(Vec3::ZERO)
                .powf(1.5);
            // Nearer the middle a pixel's samples see different colours.
            (d > 0.25).then_some((found.xyz(), expected))
        }));
        assert!(
            errors.count > 15_000 && errors.mean < tolerance,
            "{method}: {errors:?}"
        );
    }
}

#[test]
fn the_planet_wraps_the_same_pattern_from_pole_to_pole_in_three_inks() {
    let inks = [
        vec3(0.75, 0.02, 0.1),
        vec3(0.45, 0.42, 0.02),
        vec3(0.0, 0.36, 0.62),
    ];
    for method in ["per-vertex", "per-pixel"] {
        let settings = format!("method={method} shape=planet twist=2 arms=2 phase=1 pleats=2");
        let mut rig = Rig::new("spyrorama", [180, 120], &settings);
        let picture = rig.draw(0.0);
        let to_planet = (Mat3::from_rotation_z(-0.4) * Mat3::from_rotation_x(-0.85)).transpose();
        let errors = Errors::of(picture.iter().filter_map(|(x, y, found)| {
            let (eye, ray) = rig.ray(x, y);
            let (eye, ray) = (to_planet * eye, to_planet * ray);
            let normal = hit_sphere((eye, ray), 1.0)?;
            let d = (normal.z.acos() / PI).powi(2);
            let a = normal.xy().to_angle();
            let angles = 2.0 * d.log2() + 2.0 * a + vec3(0.0, 1.0, 2.0);
            let shares = (angles.map(f32::cos) * (2.0 * a).cos())
                .max(Vec3::ZERO)
                .powf(1.5);
            let paint =
                vec3(0.008, 0.004, 0.03) + Mat3::from_cols(inks[0], inks[1], inks[2]) * shares;
            let facing = -normal.dot(ray);
            let hazy = tonemap(paint).lerp(vec3(0.35, 0.55, 1.0), (1.0 - facing).powi(3));
            let to_sun = (eye.normalize() + 1.1 * Vec3::Z).normalize();
            let day = 0.015 + smoothstep(-0.15, 0.9, normal.dot(to_sun));
            (facing > 0.25 && d > 0.01).then_some((found.xyz(), hazy * day))
        }));
        assert!(
            errors.count > 3000 && errors.mean < 0.005,
            "{method}: {errors:?}"
        );
    }
}
