use crate::{
    probe::as_model,
    rig::{Errors, Rig, hit_sphere},
};
use vkfx_framework::prelude::*;

#[test]
fn a_sphere_s_profile_is_the_ramp_once_for_each_face() {
    let ramp = |x: f32| vec3(0.4 * (1.0 - x), 0.2 + 0.2 * (7.0 * x).sin(), 0.3 * x * x);
    let [(empty, _), (picture, rig)] = [0.0, 1.0].map(|level| {
        let mut rig = Rig::with("membrane", [150, 100], "opacity=0.5", |config| {
            config.inputs.model = as_model(&shapes::sphere(1.0, 128));
            config.inputs.texture = Some(
                Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 1, |uv| {
                    (ramp(uv.x) * level).extend(1.0)
                })
                .into(),
            );
        });
        (rig.draw(1.0), rig)
    });
    let errors = Errors::of(picture.iter().filter_map(|(x, y, found)| {
        // A ray leaves a sphere at the angle at which it went in.
        let facing = -hit_sphere(rig.ray(x, y), 1.0)?.dot(rig.ray(x, y).1);
        (facing > 0.25).then(|| ((found - empty.at(x, y)).xyz(), 2.0 * 0.5 * ramp(facing)))
    }));
    assert!(errors.count > 5000 && errors.worst < 0.01, "{errors:?}");
}
