use crate::{
    directions::{full_precision, sphere_pixels},
    rig::{Errors, Rig},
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
