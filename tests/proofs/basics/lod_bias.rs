use crate::rig::{Errors, Rig};
use vkfx_framework::prelude::*;

#[test]
fn a_bias_of_one_selects_the_next_level() {
    for filter in ["bilinear", "trilinear"] {
        let [plain, biased] = [0, 1].map(|bias| {
            let numbered =
                Texture::levels_from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 256, |level, _| {
                    vec4(level as f32, 0.0, 0.0, 1.0)
                });
            let settings = format!("view=texture filter={filter} lod_bias={bias}");
            Rig::with("lod-bias", [160, 90], &settings, |config| {
                config.inputs.texture = Some(numbered.into())
            })
            .draw(0.0)
        });
        // Below the fade, and short of the last level.
        let floor = plain
            .iter()
            .filter(|&(_, y, level)| y > 35 && (0.5..6.5).contains(&level.x));
        let errors =
            Errors::of(floor.map(|(x, y, level)| (biased.at(x, y).xyz(), level.xyz() + Vec3::X)));
        assert!(
            errors.count > 6000 && errors.mean < 0.01,
            "{filter}: {errors:?}"
        );
        assert!(plain.at(80, 38).x > plain.at(80, 88).x + 2.0);
    }
}
