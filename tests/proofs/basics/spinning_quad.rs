use crate::rig::{Rig, plain_texture};
use vkfx_framework::prelude::*;

#[test]
fn the_centre_is_the_texel_times_n_dot_l_at_three_angles() {
    let texel = vec3(0.7, 0.4, 0.1);
    let to_light = vec3(-0.36, 0.48, 0.8);
    let mut rig = Rig::with("spinning-quad", [129, 129], "specular=false", |config| {
        config.inputs.texture = plain_texture(texel);
        config.camera = config.camera.planes(2.0, 8.0);
    });
    let lamberts = [0.5, 2.0, 4.0].map(|time| {
        let centre = rig.draw(time).at(64, 64).xyz();
        // The normal comes from the depth buffer, not from the demo's own matrices.
        let depth = rig.image("depth");
        let [a, b, c] =
            [(56, 56), (64, 73), (73, 56)].map(|(x, y)| rig.unproject(x, y, depth.at(x, y).x));
        let lambert = (b - a).cross(c - a).normalize().dot(to_light);
        assert!(
            centre.abs_diff_eq(texel * lambert, 0.004),
            "at {time} s: {centre}, not {}",
            texel * lambert
        );
        lambert
    });
    assert!(
        (lamberts[0] - lamberts[1]).abs() > 0.1 && (lamberts[0] - lamberts[2]).abs() > 0.1,
        "{lamberts:?}"
    );
}
