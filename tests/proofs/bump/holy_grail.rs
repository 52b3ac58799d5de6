use crate::{
    directions::{full_precision, sphere_pixels},
    probe::as_model,
    rig::{Errors, Rig, plain_texture, tonemap},
    subjects::{Ball, PAINT},
};
use std::sync::Arc;
use vkfx::bump::holy_grail::art::goblet;
use vkfx_framework::prelude::*;

/// Laid flat at the map's size, so that each pixel is one texel. Flat texels are exact in any
/// format.
fn errors(precision: &str) -> Errors {
    let mut rig = Rig::with(
        "holy-grail",
        [256, 1024],
        &format!("view=unwrapped precision={precision}"),
        |config| {
            full_precision(config);
            config.inputs.model = Some(Arc::new(shapes::quad(Vec2::ONE, 1).into()));
        },
    );
    Errors::of(rig.draw(0.0).iter().filter_map(|(x, y, found)| {
        let normal = goblet::normal((vec2(x as f32, y as f32) + 0.5) / vec2(256.0, 1024.0));
        (normal.z < 0.9999).then_some((found.xyz() * 2.0 - 1.0, normal))
    }))
}

#[test]
fn sixteen_bits_are_far_closer_to_the_cpus_normals_than_eight() {
    let fine = errors("16-bit");
    let coarse = errors("8-bit");
    assert!(
        fine.count > 50_000 && fine.mean < 0.001 && coarse.mean > 10.0 * fine.mean,
        "{fine:?} {coarse:?}"
    );
}

#[test]
fn the_highlight_is_phongs() {
    let mut rig = Rig::with(
        "holy-grail",
        [200, 160],
        "view=specular bump_scale=0 shininess=20",
        |config| config.inputs.model = Some(Arc::new(shapes::sphere(1.0, 128).into())),
    );
    let picture = rig.draw(1.0);
    let light = vec3(-0.7, 0.3, 0.65).normalize();
    let errors = Errors::of(sphere_pixels(&rig, &picture, 1.0, 0.3).iter().map(|pixel| {
        (
            pixel.found,
            Vec3::splat(
                pixel
                    .incident
                    .reflect(pixel.normal)
                    .dot(light)
                    .max(0.0)
                    .powi(20),
            ),
        )
    }));
    assert!(errors.worst < 0.01, "{errors:?}");
}

#[test]
fn four_lights_give_the_metal_a_sharp_and_a_broad_highlight_each() {
    let lights = [
        (vec3(-0.7, 0.3, 0.65), vec3(1.0, 0.96, 0.88)),
        (vec3(0.8, -0.2, 0.5), vec3(0.45, 0.5, 0.6)),
        (vec3(0.3, 0.9, -0.1), vec3(0.7, 0.7, 0.8)),
        (vec3(-0.3, -0.9, 0.2), vec3(0.4, 0.16, 0.1)),
    ];
    let mut rig = Rig::with(
        "holy-grail",
        [200, 160],
        "bump_scale=0 shininess=20",
        |config| {
            config.inputs.model = as_model(&shapes::sphere(1.0, 128));
            config.inputs.texture = plain_texture(PAINT);
        },
    );
    let picture = rig.draw(1.0);
    Ball::UNIT.assert_shaded(&rig, &picture, |at| {
        let lit = lights.map(|(direction, color)| {
            let facing = at.normal.dot(direction.normalize()).max(0.0);
            let alignment = at
                .incident
                .reflect(at.normal)
                .dot(direction.normalize())
                .max(0.0);
            let specular =
                (4.0 * PAINT + 0.4) * alignment.powi(20) + 0.75 * PAINT * alignment.powi(5);
            color * (0.07 * PAINT * facing + specular * (8.0 * facing).min(1.0))
        });
        tonemap(0.012 * PAINT + lit.into_iter().sum::<Vec3>())
    });
}
