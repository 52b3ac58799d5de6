use super::rays::{draw, judge};
use crate::rig::Errors;

#[test]
fn both_precisions_agree_with_shadow_rays_and_with_the_depth_map() {
    let (_, reference) = draw(
        "shadow-map",
        "inset=false filter=bilinear map_size=768 slope_bias=2",
    );
    for precision in ["8-bit", "16-bit"] {
        let settings = format!("inset=false map_size=768 precision={precision}");
        let verdict = judge("texture-shadows", &settings);
        assert!(
            verdict.acne == 0 && verdict.leaks == 0,
            "{precision}: {verdict:?}"
        );
        let errors = Errors::between(&draw("texture-shadows", &settings).1, &reference);
        assert!(errors.mean < 0.002, "{precision}: {errors:?}");
    }
}

#[test]
fn the_map_holds_the_floors_distance_to_within_one_step() {
    for (precision, step) in [("8-bit", 8.0 / 256.0), ("16-bit", 8.0 / 65536.0)] {
        let (rig, _) = draw(
            "texture-shadows",
            &format!("slope_bias=0 map_size=64 precision={precision}"),
        );
        let map = rig.image("distance-map");
        let light = vkfx::kit::stages::tabletop::light(2.0);
        // The first columns see only the floor.
        for (x, y) in (0..6).flat_map(|x| (28..48).map(move |y| (x, y))) {
            let ray = light.ray((vkfx_framework::glam::vec2(x as f32, y as f32) + 0.5) / 64.0);
            let expected = -light.view.transform_vector3(ray * light.eye.y / -ray.y).z;
            let code = map.at(x, y) * 255.0;
            let found = 4.0 + 8.0 * (code.x.round() * 256.0 + code.y.round()) / 65535.0;
            // Vertices snap to a sixteenth of a texel or finer, which tilts the floor by this much.
            let snapping = 0.008;
            assert!(
                (found - expected).abs() < step + snapping,
                "{precision}: {found} for {expected}"
            );
        }
    }
}
