use crate::{
    probe::as_model,
    rig::{Errors, Rig},
};
use vkfx_framework::prelude::*;

#[test]
fn the_look_ups_agree_with_direct_lighting_for_1_and_64_lights() {
    for (lights, specular) in [(1, "phong"), (1, "blinn"), (64, "phong"), (64, "blinn")] {
        let [baked, direct] = ["cube-map", "direct"].map(|method| {
            let settings =
                format!("method={method} lights={lights} specular={specular} shininess=100");
            Rig::with("cubemap-lighting", [120, 80], &settings, |config| {
                config.inputs.model = as_model(&shapes::sphere(1.0, 48).colored(Vec4::splat(0.3)))
            })
            .draw(1.0)
        });
        let errors = Errors::between(&baked, &direct);
        assert!(
            errors.worst < 0.02 && errors.mean < 0.001,
            "{lights} {specular}: {errors:?}"
        );
        assert!(
            direct
                .data
                .iter()
                .any(|pixel| pixel.xyz().max_element() > 0.8),
            "there is no highlight"
        );
    }
}
