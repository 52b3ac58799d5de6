use crate::{
    directions::{LeaningMap, coded_environment, decode, sphere_pixels},
    rig::{Errors, Rig},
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
