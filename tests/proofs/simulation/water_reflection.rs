use crate::{
    measures::{Edge, bilinear, environment},
    rig::{Errors, Rig, tonemap},
};
use vkfx_framework::prelude::*;

const SIDE: i32 = 32;

fn pool(settings: &str) -> Rig {
    Rig::new(
        "water-reflection",
        [48, 32],
        &format!("resolution={SIDE} {settings}"),
    )
}

/// Heights and velocities after an even number of steps.
fn state_at(rig: &mut Rig, tick: u32) -> [Vec<f32>; 2] {
    rig.draw(f64::from(tick) / 60.0);
    ["height-a", "velocity-a"]
        .map(|name| rig.image(name).data.iter().map(|texel| texel.x).collect())
}

fn at(heights: &[f32], x: i32, y: i32) -> f32 {
    heights[(y.clamp(0, SIDE - 1) * SIDE + x.clamp(0, SIDE - 1)) as usize]
}

fn highest(heights: &[f32]) -> f32 {
    assert!(heights.iter().all(|height| height.is_finite()));
    heights
        .iter()
        .fold(0.0, |most, height| height.abs().max(most))
}

#[test]
fn it_equals_a_wave_solver_on_the_cpu() {
    let mut rig = pool("rain=20 tension=0.3 damping=0.01");
    let [mut heights, mut velocities] = state_at(&mut rig, 20);
    rig.set("rain=0").unwrap();
    for _ in 0..100 {
        for (index, velocity) in (0..).zip(&mut velocities) {
            let height = |dx, dy| at(&heights, index % SIDE + dx, index / SIDE + dy);
            let laplacian =
                height(-1, 0) + height(1, 0) + height(0, -1) + height(0, 1) - 4.0 * height(0, 0);
            *velocity = *velocity * 0.99 + 0.3 * laplacian - 0.0005 * height(0, 0);
        }
        for (height, velocity) in heights.iter_mut().zip(&velocities) {
            *height += velocity;
        }
    }
    let [found, _] = state_at(&mut rig, 120);
    let errors = Errors::of(
        found
            .iter()
            .zip(&heights)
            .map(|(&found, &expected)| (Vec3::splat(found), Vec3::splat(expected))),
    );
    assert!(errors.worst < 1e-4 && highest(&heights) > 0.2, "{errors:?}");

    let errors = Errors::of(rig.image("normal-map").iter().map(|(x, y, texel)| {
        let height = |dx, dy| at(&heights, x as i32 + dx, y as i32 + dy);
        let right = vec3(2.0, 0.0, height(1, 0) - height(-1, 0));
        let up = vec3(0.0, 2.0, height(0, -1) - height(0, 1));
        (texel.xyz() * 2.0 - 1.0, right.cross(up).normalize())
    }));
    assert!(errors.worst < 0.002, "normals: {errors:?}");
}

#[test]
fn it_is_bounded_after_ten_thousand_steps_at_its_most_lively() {
    let [heights, _] = state_at(&mut pool("rain=30 tension=0.45 damping=0.002"), 10_000);
    assert!(
        (0.5..25.0).contains(&highest(&heights)),
        "{}",
        highest(&heights)
    );
}

#[test]
fn the_pointer_stirs_the_water_under_it_and_a_resize_keeps_the_waves() {
    let mut rig = pool("rain=0");
    rig.set_camera(Camera::orbit(30.0, 50.0, 3.0).target(0.53, 0.0, -0.47));
    rig.pointer = Some(Vec2::splat(0.5));
    let [heights, _] = state_at(&mut rig, 2);
    assert!(highest(&heights) > 0.5 && at(&heights, 24, 8) == -highest(&heights));
    rig.resize(vk::Extent2D {
        width: 20,
        height: 50,
    })
    .unwrap();
    rig.pointer = None;
    assert!(state_at(&mut rig, 2)[0] == heights);
}

#[test]
fn the_ripples_bend_both_the_reflection_and_the_view_of_the_bottom() {
    let sky = |direction: Vec3| 1.0 + 0.9 * direction;
    let tile = |uv: Vec2| 0.5 + 0.45 * vec3(0.0, (TAU * uv.x).sin(), (TAU * uv.y).cos());
    let settings = "resolution=48 rain=20 bump_scale=1.5";
    let mut rig = Rig::with("water-reflection", [160, 120], settings, |config| {
        let texel = |uv| tile(uv).extend(1.0);
        let tiles = Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 64, 64, texel);
        config.inputs.texture = Some(tiles.into());
        config.inputs.environment = environment(sky);
        config.camera = Camera::orbit(25.0, 35.0, 2.5);
    });
    let picture = rig.draw(0.7);
    let ripples = rig.image("normal-map");
    let errors_with = |bump_scale: f32| {
        Errors::of(picture.iter().filter_map(|(x, y, found)| {
            let (eye, ray) = rig.ray(x, y);
            let point = (eye - ray * eye.y / ray.y).xz();
            let uv = point * 0.5 + 0.5;
            let mapped = bilinear(&ripples, uv, Edge::Clamp).xy() * 2.0 - 1.0;
            let up = (1.0 - mapped.length_squared()).sqrt();
            let normal = vec3(mapped.x * bump_scale, up, -mapped.y * bump_scale).normalize();

            let mirrored = ray.reflect(normal);
            let reflected = sky(mirrored.with_y(mirrored.y.abs()));
            let down = ray.refract(normal, 1.0 / 1.33);
            let on_bottom = uv - 0.07 * down.xz() / down.y;
            let curvature = bilinear(&ripples, on_bottom, Edge::Clamp).w;
            let caustic = (1.0 - 9.0 * bump_scale * curvature).clamp(0.4, 3.0);
            let bottom = vec3(0.015, 0.2, 0.3) * caustic * (0.08 + tile(4.0 * on_bottom));
            let fresnel = 0.25 + 0.75 * (1.0 - ray.dot(normal).abs()).powi(5);
            let expected = tonemap(bottom.lerp(reflected, fresnel));
            (point.abs().max_element() < 0.8).then_some((found.xyz(), expected))
        }))
    };
    let rippled = errors_with(1.5);
    let flat = errors_with(0.0);
    assert!(
        rippled.count > 4000 && rippled.mean < 0.002 && flat.mean > 0.04,
        "{rippled:?} {flat:?}"
    );
}
