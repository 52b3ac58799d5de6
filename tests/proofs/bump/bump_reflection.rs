use crate::{
    directions::{LeaningMap, code, coded_environment, decode, png, sphere_pixels},
    rig::{Errors, Rig, plain_texture},
    subjects::{tile, tile_texture},
};
use vkfx_framework::prelude::*;

fn leaning(map: &LeaningMap, settings: &str) -> Rig {
    Rig::with("bump-reflection", [200, 160], settings, |config| {
        coded_environment(config);
        map.give_to(config);
        config.inputs.texture = plain_texture(vec3(0.25, 0.5, 1.0));
    })
}

#[test]
fn pixels_equal_cpu_reflections_all_around_the_sphere() {
    let map = LeaningMap::new(150, 170);
    for precision in ["16-bit", "8-bit"] {
        let mut rig = leaning(&map, &format!("gloss=false precision={precision}"));
        // From behind, the texture's seam is in view.
        for yaw in [0.0, 180.0] {
            rig.set_camera(Camera::orbit(yaw, 10.0, 3.0));
            let picture = rig.draw(1.0);
            let errors = Errors::of(sphere_pixels(&rig, &picture, 1.0, 0.5).iter().map(|pixel| {
                (
                    decode(pixel.found),
                    pixel.incident.reflect(pixel.frame() * map.normal),
                )
            }));
            assert!(errors.worst < 0.025, "{precision} from {yaw}: {errors:?}");
        }
    }
}

#[test]
fn the_patch_reflects_about_the_normals_of_its_own_surface() {
    let mut rig = leaning(
        &LeaningMap::new(128, 128),
        "shape=patch gloss=false bump_scale=0",
    );
    let picture = rig.draw(1.0);
    let depth = rig.image("depth");
    let point = |x, y| rig.unproject(x, y, depth.at(x, y).x);
    let errors = Errors::of((50..110).flat_map(|y| (60..140).map(move |x| (x, y))).map(
        |(x, y)| {
            let normal = (point(x, y + 2) - point(x, y - 2))
                .cross(point(x + 2, y) - point(x - 2, y))
                .normalize();
            (
                decode(picture.at(x, y).xyz()),
                rig.ray(x, y).1.reflect(normal),
            )
        },
    ));
    assert!(errors.mean < 0.02, "{errors:?}");
}

#[test]
fn the_second_pass_multiplies_every_pixel_once() {
    let map = LeaningMap::new(128, 128);
    let mut rig = leaning(&map, "gloss=false");
    let plain = rig.draw(1.0);
    rig.set("gloss=true").unwrap();
    let glossed = rig.draw(1.0);
    let [plain, glossed] = [plain, glossed].map(|picture| sphere_pixels(&rig, &picture, 1.0, 0.3));
    let errors = Errors::of(
        glossed
            .iter()
            .zip(&plain)
            .map(|(glossed, plain)| (glossed.found, plain.found * vec3(0.25, 0.5, 1.0))),
    );
    assert!(errors.worst < 0.002, "{errors:?}");
}

#[test]
fn a_missing_normal_map_is_named() {
    let error = Rig::try_with(
        "bump-reflection",
        [8, 8],
        "normal_map=no-such-map.png",
        |_| {},
    )
    .err()
    .unwrap();
    assert!(
        format!("{error:#}").contains("no-such-map.png"),
        "{error:#}"
    );
}

#[test]
fn both_maps_are_tiled_six_times_around_the_sphere_and_three_times_down() {
    let lean = |uv: Vec2| 0.3 * (TAU * uv).map(f32::sin);
    let map = png(64, 64, |x, y| {
        let lean = lean((vec2(x as f32, y as f32) + 0.5) / 64.0) * 127.5 + 128.0;
        [lean.x as u8, lean.y as u8, 255]
    });
    let mut rig = Rig::with("bump-reflection", [320, 320], "speed=0", |config| {
        coded_environment(config);
        config
            .set(&format!("normal_map={}", map.path().display()))
            .unwrap();
        config.inputs.texture = tile_texture();
        config.camera = Camera::orbit(0.0, 10.0, 3.0);
    });
    let picture = rig.draw(0.0);
    let errors = Errors::of(sphere_pixels(&rig, &picture, 1.0, 0.6).iter().map(|at| {
        let uv = vec2(
            6.0 * at.normal.x.atan2(at.normal.z) / TAU,
            3.0 * at.normal.y.acos() / PI,
        );
        let normal = at.frame() * lean(uv).extend((1.0 - lean(uv).length_squared()).sqrt());
        (at.found, code(at.incident.reflect(normal)) * tile(uv))
    }));
    assert!(errors.mean < 0.005, "{errors:?}");
}
