use crate::{probe::as_model, rig::Rig};
use vkfx_framework::prelude::*;

#[test]
fn each_side_shows_its_own_lit_material_under_every_method() {
    for method in ["face-normal", "front-facing", "two-colors"] {
        let mut rig = Rig::with(
            "two-sided-lighting",
            [64, 48],
            &format!("method={method}"),
            |config| config.inputs.model = as_model(&shapes::quad(Vec2::ONE, 2)),
        );
        for (yaw, albedo, outward) in [
            (-20.0, vec3(0.9, 0.48, 0.06), Vec3::Z),
            (205.0, vec3(0.02, 0.3, 0.7), Vec3::NEG_Z),
        ] {
            rig.set_camera(Camera::orbit(yaw, 0.0, 3.0));
            let found = rig.draw(0.0).at(32, 24).xyz();
            let normal = rig.view().view.transform_vector3(outward);
            let to_light = vec3(-0.48, 0.6, 0.64);
            let expected = albedo * (0.1 + 0.06 * normal.x + 0.85 * normal.dot(to_light))
                + 0.3 * normal.dot((to_light + Vec3::Z).normalize()).powi(24);
            assert!(
                found.abs_diff_eq(expected, 0.003),
                "{method} from {yaw}: {found}, not {expected}"
            );
        }
    }
}
