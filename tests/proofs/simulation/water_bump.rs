use crate::{
    measures::{Edge, bilinear},
    probe::as_model,
    rig::{Errors, Rig, plain_texture, tonemap},
};
use vkfx_framework::prelude::*;

/// How far the energy of the first drop has moved after 40 steps, in texels.
fn travel(settings: &str) -> Vec2 {
    let mut rig = Rig::new("water-bump", [16, 16], &format!("rain=1 {settings}"));
    let [start, end] = [2.0, 42.0].map(|tick| {
        rig.draw(tick / 60.0);
        rig.image("height-a")
    });
    let (x, y, _) = start.iter().min_by(|a, b| a.2.x.total_cmp(&b.2.x)).unwrap();
    let origin = vec2(x as f32, y as f32);
    let side = end.width as f32;
    let offset = |x, y| {
        (vec2(x as f32, y as f32) - origin + side / 2.0).rem_euclid(Vec2::splat(side)) - side / 2.0
    };
    let sums: Vec3 = end
        .iter()
        .map(|(x, y, height)| offset(x, y).extend(1.0) * height.x * height.x)
        .sum();
    sums.xy() / sums.z
}

#[test]
fn a_pulse_drifts_in_the_weighted_direction() {
    for (name, direction) in [
        ("right", Vec2::X),
        ("left", Vec2::NEG_X),
        ("down", Vec2::Y),
        ("up", Vec2::NEG_Y),
    ] {
        let moved = travel(&format!("direction={name}"));
        assert!(
            moved.dot(direction) > 5.0 && moved.perp_dot(direction).abs() < 1.0,
            "{name}: {moved}"
        );
    }
    assert!(travel("drift=0").length() < 1.0);
}

#[test]
fn the_greatest_drift_does_not_blow_up() {
    let mut rig = Rig::new("water-bump", [16, 16], "drift=0.3 tension=0.4 rain=30");
    rig.draw(10.0);
    assert!(
        rig.image("height-a")
            .data
            .iter()
            .all(|height| height.x.abs() < 20.0)
    );
}

#[test]
fn the_ripples_normals_light_a_card() {
    let base = vec3(0.3, 0.5, 0.6);
    let key = vec3(-0.7, 0.45, 0.555);
    let mut rig = Rig::with(
        "water-bump",
        [160, 160],
        "rain=30 bump_scale=1.5",
        |config| {
            config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 32));
            config.inputs.texture = plain_texture(base);
            config.camera = Camera::orbit(25.0, -15.0, 2.5);
        },
    );
    let picture = rig.draw(0.8);
    let ripples = rig.image("normal-map");
    let errors_with = |slope_scale: f32| {
        Errors::of(picture.iter().filter_map(|(x, y, found)| {
            let (eye, ray) = rig.ray(x, y);
            // The card is fitted to the unit sphere.
            let point = (eye - ray * eye.z / ray.z).xy() / 2f32.sqrt();
            let mapped =
                bilinear(&ripples, point * vec2(1.0, -1.0) + 0.5, Edge::Repeat).xy() * 2.0 - 1.0;
            let out = (1.0 - mapped.length_squared()).sqrt();
            let normal = (mapped * slope_scale).extend(out).normalize();
            let facing = |direction: Vec3| normal.dot(direction.normalize()).max(0.0);
            let expected = base * (vec3(0.03, 0.025, 0.1) + 0.95 * facing(key).powi(2))
                + vec3(0.7, 0.2, 0.35) * facing(vec3(0.9, -0.3, -0.1)).powi(2)
                + facing(key - ray).powi(120);
            (point.abs().max_element() < 0.48).then_some((found.xyz(), tonemap(expected)))
        }))
    };
    let rippled = errors_with(3.0);
    let flat = errors_with(0.0);
    assert!(
        rippled.count > 4000 && rippled.mean < 0.002 && flat.mean > 0.04,
        "{rippled:?} {flat:?}"
    );
}
