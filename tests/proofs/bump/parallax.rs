//! The wall, embossed by a texture of smooth hills whose colour tells where on them a pixel is.

use crate::rig::{Errors, Rig, tonemap};
use vkfx_framework::prelude::*;

const DEPTH: f32 = 0.3;
const TIME: f32 = 1.0;

fn paint(at: Vec2) -> Vec3 {
    // The wall's coordinates start at its top left corner, and a tile is 2 wide.
    let angle = vec2(at.x + 12.0, 6.0 - at.y) / 2.0 * TAU * 2.0;
    let level = 0.55 + 0.35 * angle.x.sin() * angle.y.cos();
    level * level * vec3(1.0 + 0.2 * angle.x.cos(), 1.0, 0.6 + 0.4 * angle.y.sin())
}

fn height(at: Vec2) -> f32 {
    paint(at).dot(vec3(0.2126, 0.7152, 0.0722)).sqrt()
}

fn above_surface(point: Vec3) -> f32 {
    point.z + DEPTH * (1.0 - height(point.xy()))
}

fn wall(settings: &str) -> Rig {
    Rig::with(
        "parallax",
        [96, 64],
        &format!("depth={DEPTH} {settings}"),
        |config| {
            let texel = |uv: Vec2| paint(vec2(2.0 * uv.x, -2.0 * uv.y)).extend(1.0);
            config.inputs.texture =
                Some(Texture::from_fn(vk::Format::R16G16B16A16_UNORM, 512, 512, texel).into());
            config.camera = Camera::orbit(30.0, -20.0, 1.3).target(0.3, 1.5, 0.0);
        },
    )
}

fn entry((eye, direction): (Vec3, Vec3)) -> Vec3 {
    eye - direction * eye.z / direction.z
}

fn true_hit(ray @ (_, direction): (Vec3, Vec3)) -> Vec3 {
    let mut point = entry(ray);
    while above_surface(point) > 1e-4 {
        point += direction * 0.3 * above_surface(point);
    }
    point
}

fn lamp() -> Vec3 {
    vec3(
        0.1 - 1.2 * (0.6 * TIME).sin(),
        0.75 + 0.2 * (0.9 * TIME).cos(),
        0.95,
    )
}

/// Lambert's law on the true slope of the hills.
fn color(point: Vec3, lit: f32) -> Vec3 {
    let slope = |axis: Vec2| {
        (height(point.xy() + axis * 1e-3) - height(point.xy() - axis * 1e-3)) / 2e-3 * DEPTH
    };
    let normal = vec3(-slope(Vec2::X), -slope(Vec2::Y), 1.0).normalize();
    let to_lamp = lamp() - point;
    let direct = vec3(4.6, 3.1, 1.7) * normal.dot(to_lamp.normalize()).max(0.0)
        / (1.0 + to_lamp.length_squared());
    let sky = vec3(0.03, 0.03, 0.04).lerp(vec3(0.2, 0.28, 0.48), 0.5 + 0.5 * normal.y)
        * (0.3 + 0.7 * height(point.xy()));
    tonemap(paint(point.xy()) * (sky + lit * direct))
}

fn color_errors(settings: &str, expected: impl Fn((Vec3, Vec3)) -> Vec3) -> Errors {
    let mut rig = wall(settings);
    let picture = rig.draw(TIME.into());
    Errors::of(
        picture
            .iter()
            .map(|(x, y, found)| (found.xyz(), expected(rig.ray(x, y)))),
    )
}

#[test]
fn the_written_depth_nears_the_true_hit_from_method_to_method() {
    let mut rig = wall("steps=8");
    let errors = ["normal-map", "offset", "steep", "occlusion", "relief"].map(|method| {
        rig.set(&format!("method={method}")).unwrap();
        rig.draw(TIME.into());
        let depths = rig.image("depth");
        let misses = depths.iter().map(|(x, y, depth)| {
            rig.unproject(x, y, depth.x)
                .distance(true_hit(rig.ray(x, y)))
        });
        misses.sum::<f32>() / depths.data.len() as f32 / DEPTH
    });
    println!("mean miss, in depths: {errors:?}");
    assert!(
        errors.is_sorted_by(|worse, better| better < worse),
        "{errors:?}"
    );
    // A march overshoots by half a step on average, and has about five here.
    assert!((0.09..0.13).contains(&errors[2]), "{errors:?}");
    assert!(errors[3] < 0.0035 && errors[4] < 0.0025, "{errors:?}");
}

#[test]
fn the_picture_is_the_lit_height_field() {
    for settings in [
        "method=occlusion",
        "method=relief steps=6 writes_depth=false",
    ] {
        let errors = color_errors(&format!("self_shadows=false {settings}"), |ray| {
            color(true_hit(ray), 1.0)
        });
        assert!(errors.mean < 0.003, "{settings}: {errors:?}");
    }
}

#[test]
fn the_first_two_methods_stay_put_and_take_one_step() {
    let errors = color_errors("self_shadows=false method=normal-map", |ray| {
        color(entry(ray), 1.0)
    });
    assert!(errors.mean < 0.003, "{errors:?}");
    let stepped = |ray: (Vec3, Vec3)| entry(ray) - ray.1 / ray.1.z * above_surface(entry(ray));
    let errors = color_errors("self_shadows=false method=offset", |ray| {
        color(stepped(ray), 1.0)
    });
    assert!(errors.mean < 0.003, "{errors:?}");
}

#[test]
fn hills_shadow_what_lies_behind_them() {
    let mut rig = wall("");
    // Far along the wall, where the light grazes it.
    rig.set_camera(Camera::orbit(30.0, -20.0, 1.3).target(2.8, 1.5, 0.0));
    let picture = rig.draw(TIME.into());
    let mut in_shadow = Vec::new();
    let mut in_light = Vec::new();
    for (x, y, found) in picture.iter() {
        let hit = true_hit(rig.ray(x, y));
        let along = |step| hit + (lamp() - hit).normalize() * 0.01 * step as f32;
        let cut = (1..80)
            .map(|step| -above_surface(along(step)) / DEPTH)
            .fold(0.0, f32::max);
        let pair = (
            found.xyz().sqrt(),
            color(hit, (1.0 - 12.0 * cut).max(0.0)).sqrt(),
        );
        if cut == 0.0 {
            in_light.push(pair);
        } else if color(hit, 1.0).distance(color(hit, 0.0)) > 0.004 {
            in_shadow.push(pair);
        }
    }
    for errors in [in_shadow, in_light].map(Errors::of) {
        assert!(errors.count > 150 && errors.mean < 0.005, "{errors:?}");
    }
}
