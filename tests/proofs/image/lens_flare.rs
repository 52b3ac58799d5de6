use crate::{
    measures::assert_alike,
    probe::as_model,
    rig::{Errors, Rig},
};
use vkfx::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

#[test]
fn every_method_finds_the_share_of_the_sun_that_a_board_leaves_and_scales_the_flare() {
    // Fitted, the board's right edge is at this x.
    let edge = 1.7 * 0.5f32.sqrt();
    let distance = 3.0;
    let past_edge = |radii: f32| {
        Camera::orbit(0.0, -0.28f32.asin().to_degrees(), distance).target(
            edge + radii * 0.032 * distance,
            1.6,
            0.0,
        )
    };
    for method in ["mask", "read-back", "query"] {
        let mut rig = Rig::with(
            "lens-flare",
            [300, 200],
            &format!("method={method} inset=false"),
            |config| config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 1)),
        );
        // A chord half a radius from the middle leaves 80.4% of a disc.
        let glare = [(2.0, 1.0), (0.5, 0.804), (0.0, 0.5), (-2.0, 0.0)].map(|(radii, expected)| {
            rig.set_camera(past_edge(radii));
            let picture = rig.draw(0.0);
            let share = rig.image("visibility").at(0, 0).x;
            assert!(
                (share - expected).abs() < 0.025,
                "{method}: {share} for {expected}"
            );
            Errors::between(&picture, &rig.image("scene")).mean
        });
        assert!(glare[0] > 0.02 && glare[3] < 0.001, "{method}: {glare:?}");
        assert!(
            (0.4..0.65).contains(&(glare[2] / glare[0])),
            "{method}: {glare:?}"
        );
    }
}

fn across_blades(point: Vec2) -> Vec3 {
    Vec3::from(
        [15f32, 75.0, 135.0].map(|degrees| point.dot(Vec2::from_angle(degrees.to_radians())).abs()),
    )
}

fn star(point: Vec2) -> Vec3 {
    let fade = (1.0 - point.length()).max(0.0);
    let rays = 1.0 + 0.3 * (23.0 * point.to_angle()).sin() * (9.0 * point.to_angle() + 1.0).sin();
    let spikes = 1.0 / (1.0 + 150.0 * across_blades(point).min_element());
    Vec3::splat(fade * fade * (0.1 * rays / (point.length() + 0.02) + 1.3 * spikes * fade))
}

fn streak(point: Vec2) -> Vec3 {
    Vec3::splat((1.0 - point.length()).max(0.0).powi(3))
}

fn iris(point: Vec2) -> Vec3 {
    let hexagon = 0.75 * across_blades(point).max_element() + 0.25 * point.length();
    Vec3::splat((1.0 - smoothstep(0.8, 0.88, hexagon)) * (0.55 + 0.6 * hexagon * hexagon))
}

fn ring(point: Vec2) -> Vec3 {
    vec3(0.92, 0.88, 0.84)
        .map(|radius| 1.0 - smoothstep(0.0, 0.07, (point.length() - radius).abs()))
}

#[test]
fn the_elements_lie_on_the_line_through_the_sun_and_are_screened_over_the_scene() {
    type Shape = fn(Vec2) -> Vec3;
    let round = Vec2::splat;
    let elements: [(Shape, f32, Vec2, Vec3); 12] = [
        (star, 1.0, round(1.05), vec3(1.0, 0.66, 0.32)),
        (streak, 1.0, vec2(1.7, 0.05), vec3(0.55, 0.6, 0.9)),
        (iris, 1.38, round(0.09), vec3(0.14, 0.06, 0.02)),
        (iris, 0.52, round(0.05), vec3(0.3, 0.2, 0.04)),
        (iris, 0.3, round(0.11), vec3(0.03, 0.13, 0.07)),
        (star, 0.05, round(0.07), vec3(0.3, 0.6, 0.8)),
        (iris, -0.25, round(0.075), vec3(0.26, 0.1, 0.02)),
        (iris, -0.42, round(0.2), vec3(0.02, 0.07, 0.15)),
        (iris, -0.55, round(0.045), vec3(0.08, 0.28, 0.14)),
        (iris, -0.85, round(0.13), vec3(0.12, 0.03, 0.15)),
        (iris, -1.2, round(0.3), vec3(0.015, 0.05, 0.04)),
        (ring, -0.95, round(0.62), Vec3::splat(0.055)),
    ];
    let mut rig = Rig::new("lens-flare", [320, 180], "inset=false brightness=0.8");
    let picture = rig.draw(2.2);
    let scene = rig.image("scene");
    let strength = 0.8 * rig.image("visibility").at(0, 0).x;
    assert!(strength > 0.2, "the sun is hidden");
    let sun = rig.view().view_projection * vec4(0.0, 0.28, -0.96, 0.0);
    let sun = sun.xy() / sun.w * vec2(16.0 / 9.0, 1.0);
    // Where the stars' spikes meet, a sixteenth of a pixel matters, and devices place corners no finer.
    assert_alike(picture.iter().map(|(x, y, found)| {
        let at = (vec2(x as f32, y as f32) + 0.5 - vec2(160.0, 90.0)) / 90.0;
        let mut darkness = 1.0 - scene.at(x, y).xyz();
        for (shape, along, size, tint) in elements {
            let point = (at - sun * along) / size;
            if point.abs().max_element() < 1.0 {
                darkness *= 1.0 - (shape(point) * tint * strength).min(Vec3::ONE);
            }
        }
        (found.xyz(), 1.0 - darkness)
    }));
    // The sun is drawn where the flare starts, at its own colour.
    let [x, y] = (sun * 90.0 + vec2(160.0, 90.0)).as_uvec2().to_array();
    let around = (x - 5..x + 5).flat_map(|x| (y - 5..y + 5).map(move |y| (x, y)));
    assert!(around.into_iter().any(|(x, y)| {
        scene
            .at(x, y)
            .xyz()
            .abs_diff_eq(vec3(1.0, 0.92, 0.66), 0.01)
    }));
}
