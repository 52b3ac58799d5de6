use crate::rig::{Errors, Rig};
use vkfx_framework::prelude::*;

#[test]
fn the_picture_is_the_sum_of_the_single_light_pictures() {
    let mut rig = Rig::with(
        "many-lights",
        [128, 72],
        "lamps=false strength=0.2",
        |config| {
            // Light adds up only before it is tone-mapped.
            let linear = config
                .shaders
                .source("kit/shaded.frag")
                .unwrap()
                .replace("tonemap(shaded)", "shaded");
            config.shaders.edit("kit/shaded.frag", linear);
        },
    );
    let all = rig.draw(1.0);
    let mut sums = vec![Vec3::ZERO; all.data.len()];
    for solo in 1..=17 {
        rig.set(&format!("solo={solo}")).unwrap();
        let single = rig.draw(1.0);
        assert!(
            single
                .data
                .iter()
                .any(|pixel| pixel.xyz().max_element() > 0.003),
            "light {solo} lights nothing"
        );
        for (sum, pixel) in sums.iter_mut().zip(single.data) {
            *sum += pixel.xyz();
        }
    }
    let errors = Errors::of(all.data.iter().map(|pixel| pixel.xyz()).zip(sums));
    assert!(errors.mean < 1e-4 && errors.worst < 0.01, "{errors:?}");
}
