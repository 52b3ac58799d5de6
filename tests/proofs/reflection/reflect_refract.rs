use crate::{
    directions::{SpherePixel, code, coded_environment, sphere_pixels},
    rig::{Errors, Rig},
};
use vkfx_framework::prelude::*;

const TINT: Vec3 = vec3(0.85, 0.95, 1.0);

fn pixels(settings: &str) -> Vec<SpherePixel> {
    let mut rig = Rig::with(
        "reflect-refract",
        [200, 160],
        &format!("shape=sphere ior=1.5 {settings}"),
        coded_environment,
    );
    let picture = rig.draw(1.0);
    sphere_pixels(&rig, &picture, 0.9, 0.25)
}

#[test]
fn the_fresnel_weight_rises_towards_the_rim_as_computed() {
    let [mixed, mirror, clear] = ["fresnel", "reflection", "refraction"]
        .map(|blend| pixels(&format!("falloff=3 blend={blend}")));
    let mut greatest = 0.0f32;
    let errors = Errors::of(mixed.iter().zip(mirror.iter().zip(&clear)).map(
        |(pixel, (mirror, clear))| {
            let span = mirror.found - clear.found;
            let weight = (pixel.found - clear.found).dot(span) / span.length_squared();
            greatest = greatest.max(weight);
            (
                Vec3::splat(weight),
                Vec3::splat(0.04 + 0.96 * (1.0 + pixel.incident.dot(pixel.normal)).powi(3)),
            )
        },
    ));
    assert!(
        errors.worst < 0.01 && greatest > 0.4,
        "{errors:?}, up to {greatest}"
    );
}

#[test]
fn each_look_up_goes_where_the_cpu_sends_it() {
    let check = |settings: &str, expected: fn(&SpherePixel) -> Vec3| {
        let errors = Errors::of(
            pixels(settings)
                .iter()
                .map(|pixel| (pixel.found, expected(pixel))),
        );
        assert!(errors.worst < 0.005, "{settings}: {errors:?}");
    };
    check("blend=reflection", |pixel| {
        code(pixel.incident.reflect(pixel.normal))
    });
    check("blend=refraction", |pixel| {
        TINT * code(pixel.incident.refract(pixel.normal, 1.0 / 1.5))
    });
    check(
        "blend=refraction method=shortened-normal normal_length=0.4",
        |pixel| {
            TINT * code(pixel.incident - 0.32 * pixel.incident.dot(pixel.normal) * pixel.normal)
        },
    );
}
