use crate::rig::{Errors, Rig};
use vkfx_framework::prelude::*;

#[test]
fn both_methods_match_the_formula() {
    let constants = "palette=primaries twist=3  twist_spread=0.5 arms=2 direction=blue-against phase=1 pleats=3";
    for (method, tolerance) in [("per-vertex", 0.015), ("per-pixel", 0.003)] {
        let mut rig = Rig::new(
            "spyrorama",
            [180, 120],
            &format!("method={method} {constants}"),
        );
        let picture = rig.draw(0.0);
        let errors = Errors::of(picture.iter().filter_map(|(x, y, found)| {
            let (eye, ray) = rig.ray(x, y);
            let point = (eye - ray * eye.z / ray.z).xy() / 2.6;
            let (d, a) = (point.length(), point.to_angle());
            let angles =
                d.log2() * vec3(3.0, 3.5, 4.0) + a * vec3(2.0, 2.0, -2.0) + vec3(0.0, 1.0, 2.0);
            let expected = (angles.map(f32::cos) * (3.0 * a).cos())
                .max(Vec3::ZERO)
                .powf(1.5);
            // Nearer the middle a pixel's samples see different colours.
            (d > 0.25).then_some((found.xyz(), expected))
        }));
        assert!(
            errors.count > 15_000 && errors.mean < tolerance,
            "{method}: {errors:?}"
        );
    }
}
