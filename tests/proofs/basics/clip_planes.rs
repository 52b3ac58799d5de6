use crate::{
    probe::as_model,
    rig::{Errors, Rig},
};
use vkfx_framework::prelude::*;

#[test]
fn what_survives_is_in_front_of_every_plane_and_the_methods_agree() {
    let planes = [
        vec4(0.6, 0.0, -0.8, 0.55),
        vec4(-0.6, -0.8, 0.0, 0.6),
        vec4(0.0, 1.0, 0.0, 0.6),
        vec4(-0.96, 0.28, 0.0, 0.65),
    ];
    let [discarded, clipped] = ["discard", "clip-distance"].map(|method| {
        let mut rig = Rig::with(
            "clip-planes",
            [480, 320],
            &format!("method={method} count=4 hoops=false"),
            |config| config.inputs.model = as_model(&shapes::sphere(1.0, 48)),
        );
        let picture = rig.draw(0.0);
        let points: Vec<_> = rig
            .image("depth")
            .iter()
            .filter(|pixel| pixel.2.x < 1.0)
            .map(|(x, y, depth)| rig.unproject(x, y, depth.x).extend(1.0))
            .collect();
        for plane in planes {
            // The surface reaches each plane, and stops there, to within a pixel or two.
            let nearest = points
                .iter()
                .map(|point| plane.dot(*point))
                .fold(f32::MAX, f32::min);
            assert!(nearest.abs() < 0.03, "{method}: {nearest} from {plane}");
        }
        picture
    });
    assert!(Errors::between(&discarded, &clipped).mean < 0.004);
}
