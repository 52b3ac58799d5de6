use super::smooth_surface;
use crate::{
    measures::assert_alike,
    rig::{Errors, Rig, tonemap},
};
use vkfx_framework::prelude::*;

const SETTINGS: &str = "view=fog density=0.2 height=3 thickness=0.6 haze=0.01";

/// By the midpoint rule, along a line of `length` between two heights.
fn opacity(from: f32, to: f32, length: f32) -> Vec3 {
    let density = |y: f32| {
        0.01 + 0.2 / ((y - 0.1) / 0.6).cosh().powi(2) + 0.026 / ((y - 3.0) / 0.21).cosh().powi(2)
    };
    let mean = (0..400)
        .map(|step| density(from + (to - from) * (step as f32 + 0.5) / 400.0))
        .sum::<f32>()
        / 400.0;
    Vec3::splat(1.0 - (-mean * length).exp())
}

#[test]
fn the_table_equals_the_numerical_integral_from_any_height() {
    for pitch in [-5.0, 3.0, 25.0] {
        let mut rig = Rig::with("layered-fog", [8, 8], SETTINGS, |config| {
            config.camera.pitch = pitch
        });
        rig.draw(0.0);
        let table = rig.image("fog-table");
        let eye = rig.view().eye;
        let errors = Errors::of(
            table
                .iter()
                .filter(|(x, ..)| x % 8 == 3)
                .map(|(x, y, found)| {
                    let uv = (vec2(x as f32, y as f32) + 0.5)
                        / vec2(table.width as f32, table.height as f32);
                    (found.xxx(), opacity(eye.y, 16.0 * uv.y - 2.0, 80.0 * uv.x))
                }),
        );
        assert!(errors.worst < 0.003, "pitch {pitch}: {errors:?}");
    }
}

#[test]
fn the_land_is_fogged_by_the_integral_along_each_line_of_sight() {
    let mut rig = Rig::new("layered-fog", [320, 180], SETTINGS);
    let picture = rig.draw(0.0);
    let eye = rig.view().eye;
    let pair = |(x, y, point): (u32, u32, Vec3)| {
        (
            picture.at(x, y).xyz(),
            opacity(eye.y, point.y, eye.distance(point)),
        )
    };
    let errors = Errors::of(smooth_surface(&rig).into_iter().map(pair));
    assert!(errors.count > 5000 && errors.mean < 0.002, "{errors:?}");
}

#[test]
fn land_and_sky_fade_into_fog_that_is_warm_towards_the_sun() {
    let clear = Rig::new("layered-fog", [320, 180], "density=0 haze=0").draw(0.0);
    let mut rig = Rig::new("layered-fog", [320, 180], &format!("{SETTINGS} view=lit"));
    let picture = rig.draw(0.0);
    let depth = rig.image("depth");
    // The sky's fog ends at a height of 14, or 80 away.
    let sky = depth
        .iter()
        .filter(|(_, y, depth)| *y < 40 && depth.x == 1.0)
        .map(|(x, y, _)| {
            let (eye, ray) = rig.ray(x, y);
            (x, y, eye + ray * ((14.0 - eye.y) / ray.y).min(80.0))
        });
    let fogged = |(x, y, point): (u32, u32, Vec3)| {
        let (eye, ray) = rig.ray(x, y);
        let sunward = 0.5 + 0.5 * ray.dot(vec3(-0.42, 0.4, -0.815));
        let fog = vec3(0.42, 0.5, 0.68).lerp(vec3(1.25, 0.92, 0.62), sunward.powi(8));
        let behind = clear.at(x, y).xyz();
        let expected = tonemap(behind.lerp(fog, opacity(eye.y, point.y, eye.distance(point)).x));
        (behind.max_element() < 0.8).then_some((picture.at(x, y).xyz(), expected))
    };
    assert_alike(
        smooth_surface(&rig)
            .into_iter()
            .step_by(5)
            .filter_map(fogged),
    );
    assert_alike(sky.step_by(5).filter_map(fogged));
}
