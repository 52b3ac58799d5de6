use super::smooth_surface;
use crate::{
    measures::assert_alike,
    rig::{Errors, Rig, tonemap},
};
use vkfx_framework::prelude::*;

/// Compares a view with `formula` of the point and its depth, where the fog is neither absent nor
/// full.
fn check(settings: &str, formula: impl Fn(Vec3, f32) -> f32) {
    let mut rig = Rig::new("landscape-fog", [320, 180], settings);
    let picture = rig.draw(0.0);
    let view = rig.view().view;
    let pairs = smooth_surface(&rig)
        .into_iter()
        .filter_map(|(x, y, point)| {
            let expected = formula(point, -view.transform_point3(point).z);
            (0.05..0.95)
                .contains(&expected)
                .then(|| (picture.at(x, y).xyz(), Vec3::splat(expected)))
        });
    let errors = Errors::of(pairs);
    assert!(errors.count > 2000 && errors.mean < 0.002, "{errors:?}");
}

#[test]
fn depth_fog_is_linear_in_depth() {
    check("view=depth-fog fog_start=5 fog_end=30", |_, depth| {
        (depth - 5.0) / 25.0
    });
}

#[test]
fn valley_fog_follows_height_by_its_own_scale() {
    check(
        "view=valley-fog valley_top=2.5 valley_scale=0.4",
        |point, _| ((2.5 - point.y) * 0.4).max(0.0).powi(2),
    );
}

#[test]
fn the_mist_lies_over_the_land_and_the_haze_over_both() {
    let clear = Rig::new(
        "landscape-fog",
        [320, 180],
        "fog_start=40 fog_end=100 valley_scale=0",
    )
    .draw(0.0);
    let mut rig = Rig::new(
        "landscape-fog",
        [320, 180],
        "fog_start=5 fog_end=45 valley_top=2.5 valley_scale=0.4",
    );
    let picture = rig.draw(0.0);
    assert_alike(
        smooth_surface(&rig)
            .into_iter()
            .filter_map(|(x, y, point)| {
                let depth = -rig.view().view.transform_point3(point).z;
                let land = clear.at(x, y).xyz();
                let misty = land.lerp(
                    vec3(0.9, 0.88, 0.88),
                    ((2.5 - point.y) * 0.4).clamp(0.0, 1.0).powi(2),
                );
                let hazy = misty.lerp(vec3(0.5, 0.56, 0.74), ((depth - 5.0) / 40.0).max(0.0));
                (depth < 40.0 && land.max_element() < 0.8)
                    .then_some((picture.at(x, y).xyz(), tonemap(hazy)))
            }),
    );
}
