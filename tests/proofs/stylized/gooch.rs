use crate::{
    probe::as_model,
    rig::{Errors, Rig, hit_sphere},
};
use vkfx_framework::prelude::*;

#[test]
fn a_sphere_matches_the_formula_inside_a_black_outline() {
    let own = vec3(0.8, 0.5, 0.3);
    let settings = "blue=0.5 yellow=0.3 cool_share=0.2 warm_share=0.7 line_width=1.5";
    let mut rig = Rig::with("gooch", [300, 200], settings, |config| {
        config.inputs.model =
            as_model(&shapes::sphere(1.0, 128).colored(own.powf(2.2).extend(1.0)));
        config.camera = Camera::orbit(0.0, 0.0, 3.6);
    });
    let light = vec3(0.72, 0.68, 0.1).normalize();
    let mut inside = Vec::new();
    let mut rim = Vec::new();
    for (x, y, found) in rig.draw(0.0).iter() {
        let Some(normal) = hit_sphere(rig.ray(x, y), 1.0) else {
            continue;
        };
        let cool = vec3(0.0, 0.0, 0.5) + 0.2 * own;
        let warm = vec3(0.3, 0.3, 0.0) + 0.7 * own;
        let glint = rig.ray(x, y).1.reflect(normal).dot(light).max(0.0).powi(24);
        let tone = cool
            .lerp(warm, (1.0 + normal.dot(light)) / 2.0)
            .lerp(Vec3::ONE, glint);
        match -normal.dot(rig.ray(x, y).1) {
            0.4.. => inside.push((found.xyz(), tone.powf(2.2))),
            0.14..0.18 => rim.push((found.xyz(), Vec3::ZERO)),
            _ => {}
        }
    }
    let inside = Errors::of(inside);
    let rim = Errors::of(rim);
    assert!(
        inside.count > 10_000 && inside.worst < 0.02 && inside.mean < 0.001,
        "{inside:?}"
    );
    assert!(rim.mean < 0.01, "{rim:?}");
}
