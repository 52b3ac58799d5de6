use crate::{
    directions::{LeaningMap, code, coded_environment, decode, sphere_pixels},
    rig::{Errors, Rig},
    subjects::Ball,
};
use vkfx_framework::prelude::*;

#[test]
fn directions_obey_snells_law() {
    let map = LeaningMap::new(105, 150);
    for (material, ior) in [
        ("water", 1.33),
        ("glass", 1.52),
        ("diamond", 2.42),
        ("custom", 1.1),
    ] {
        let mut rig = Rig::with(
            "bump-refraction",
            [200, 160],
            &format!("shape=sphere view=refraction material={material}"),
            |config| {
                coded_environment(config);
                map.give_to(config);
            },
        );
        let picture = rig.draw(1.0);
        // The cross products hold both halves of the law: the ratio of the sines, and the common
        // plane.
        let errors = Errors::of(sphere_pixels(&rig, &picture, 1.0, 0.5).iter().map(|pixel| {
            let normal = pixel.frame() * map.normal;
            let refracted = decode(pixel.found / vec3(0.72, 0.9, 1.0));
            assert!(refracted.dot(normal) < 0.0, "the ray does not go in");
            (refracted.cross(normal), pixel.incident.cross(normal) / ior)
        }));
        assert!(errors.worst < 0.01, "{material}: {errors:?}");
    }
}

#[test]
fn fresnel_mixes_the_reflection_with_the_tinted_refraction() {
    let map = LeaningMap::new(105, 150);
    let mut rig = Rig::with(
        "bump-refraction",
        [150, 120],
        "shape=sphere material=diamond",
        |config| {
            coded_environment(config);
            map.give_to(config);
        },
    );
    let picture = rig.draw(1.0);
    let head_on = (1.42f32 / 3.42).powi(2);
    Ball::UNIT.assert_shaded(&rig, &picture, |at| {
        let normal = at.frame() * map.normal;
        let fresnel = head_on + (1.0 - head_on) * (1.0 + at.incident.dot(normal)).powi(5);
        let through = vec3(0.72, 0.9, 1.0) * code(at.incident.refract(normal, 1.0 / 2.42));
        through.lerp(code(at.incident.reflect(normal)), fresnel)
    });
}
