use super::smooth_surface;
use crate::rig::{Errors, Rig};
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
