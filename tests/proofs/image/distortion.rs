use crate::rig::{Errors, Rig, plain_texture};
use vkfx_framework::prelude::*;

const BARE: &str = "tube=false fringes=0 fading=false";

#[test]
fn zero_strength_is_the_source_and_the_noise_changes_from_frame_to_frame() {
    let mut rig = Rig::new("distortion", [200, 120], &format!("{BARE} strength=0"));
    let still = Errors::between(&rig.draw(0.5), &rig.image("broadcast"));
    rig.set("strength=0.1").unwrap();
    let noisy = Errors::between(&rig.draw(0.066), &rig.image("broadcast"));
    let moved = rig.draw(0.066);
    let stepped = Errors::between(&moved, &rig.draw(0.067));
    assert!(
        still.worst < 0.005 && noisy.mean > 0.01 && stepped.mean > 0.01,
        "{still:?} {noisy:?} {stepped:?}"
    );
}

#[test]
fn a_constant_offset_is_a_shift() {
    let mut rig = Rig::with(
        "distortion",
        [200, 120],
        &format!("{BARE} strength=0.1"),
        |config| config.inputs.texture = plain_texture(vec3(0.75, 0.0, 0.0)),
    );
    let picture = rig.draw(0.5);
    let source = rig.image("broadcast");
    let shifted = |(x, y, found): (u32, u32, Vec4)| {
        (
            found.xyz(),
            source.at((x + 10).min(199), y.saturating_sub(6)).xyz(),
        )
    };
    let errors = Errors::of(picture.iter().map(shifted));
    assert!(errors.worst < 0.005, "{errors:?}");
}
