use crate::{
    directions::{coded_environment, decode, sphere_pixels},
    rig::{Errors, Rig},
};
use std::collections::HashSet;
use vkfx::kit::inputs::environment::Environment;
use vkfx_framework::prelude::*;

fn mirror_ball(settings: &str) -> Rig {
    Rig::with(
        "cube-reflection",
        [200, 160],
        &format!("shape=sphere {settings}"),
        coded_environment,
    )
}

#[test]
fn both_methods_reflect_into_all_six_faces() {
    for method in ["per-pixel", "per-vertex"] {
        let mut rig = mirror_ball(&format!("method={method} tessellation=48"));
        let mut faces = HashSet::new();
        for camera in [
            Camera::orbit(20.0, 15.0, 2.2),
            Camera::orbit(200.0, -25.0, 2.2),
        ] {
            rig.set_camera(camera);
            let picture = rig.draw(1.0);
            let errors = Errors::of(
                sphere_pixels(&rig, &picture, 0.7, 0.35)
                    .iter()
                    .map(|pixel| {
                        let reflection = pixel.incident.reflect(pixel.normal);
                        let axis = reflection.abs().max_position();
                        faces.insert((axis, reflection[axis] > 0.0));
                        (decode(pixel.found), reflection)
                    }),
            );
            assert!(errors.worst < 0.01, "{method}: {errors:?}");
        }
        assert_eq!(faces.len(), 6);
    }
}

#[test]
fn the_sky_shows_the_direction_of_each_pixel() {
    let mut rig = mirror_ball("");
    let picture = rig.draw(0.0);
    let errors = Errors::of(
        picture
            .iter()
            .filter(|(x, ..)| !(10..190).contains(x))
            .map(|(x, y, found)| (decode(found.xyz()), rig.ray(x, y).1)),
    );
    assert!(errors.worst < 0.01, "{errors:?}");
}

#[test]
fn a_panorama_is_not_mirrored() {
    // Red grows to the right of the image, and green towards its top.
    let panorama = Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 128, |uv| {
        vec4(uv.x, 1.0 - uv.y, 0.5, 1.0)
    });
    let mut rig = Rig::with("cube-reflection", [200, 100], "shape=sphere", |config| {
        config.inputs.environment = Some(panorama.to_environment().into());
        config.camera = Camera::orbit(0.0, 0.0, 9.0);
    });
    let picture = rig.draw(0.0);
    assert!(
        picture.at(199, 50).x > 1.3 * picture.at(0, 50).x
            && picture.at(100, 0).y > 1.3 * picture.at(100, 99).y
    );
    assert!(
        (picture.at(100, 0).x / picture.at(100, 0).z - 1.0).abs() < 0.01,
        "the middle is not towards −Z"
    );
}

#[test]
fn the_baked_cubes_have_their_suns_in_place_and_their_faces_meet() {
    let brightness = |direction| Environment::Lake.texture().sample_direction(0, direction).x;
    let sun = Environment::Lake.sun();
    assert!(brightness(sun) > 20.0 && brightness(sun * vec3(1.0, 1.0, -1.0)) < 2.0);
    for environment in [Environment::Lake, Environment::Gallery] {
        let mut random = Random::new(1);
        let errors = Errors::of((0..2000).map(|_| {
            // A point on one of the twelve edges, seen from each of its faces.
            let axis = random.index(3);
            let signs = random.direction().signum();
            let mut edge = signs;
            edge[axis] *= random.unit();
            let [a, b] = [1, 2].map(|turn| {
                let nudged = edge * (1.0 + 1e-3 * Vec3::AXES[(axis + turn) % 3]);
                environment
                    .texture()
                    .sample_direction(0, nudged)
                    .xyz()
                    .min(Vec3::ONE)
            });
            (a, b)
        }));
        assert!(errors.mean < 0.025, "{environment:?}: {errors:?}");
    }
}
