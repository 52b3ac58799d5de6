use crate::{
    probe::{as_model, probes},
    rig::{Errors, Rig, tonemap},
};
use vkfx_framework::prelude::*;

#[test]
fn pixels_follow_the_coordinates_that_the_cpu_makes_at_the_vertices() {
    let spectrum = |x: f32| vec3(0.0, 2.0, 4.0).map(|phase| 0.4 + 0.3 * (x * TAU + phase).sin());
    let mesh = shapes::sphere(1.0, 20);
    let mut rig = Rig::with("rainbow", [480, 320], "bands=2", |config| {
        config.inputs.model = as_model(&mesh);
        config.inputs.texture = Some(
            Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 1, |uv| {
                spectrum(uv.x).extend(1.0)
            })
            .into(),
        );
    });
    let picture = rig.draw(0.0);
    let eye = rig.view().eye;
    let to_light = vec3(-0.36, 0.8, 0.48);
    let errors = Errors::of(probes(&rig, &picture, &mesh).iter().map(|probe| {
        let cosines = |vertex: &Vertex| {
            let to_eye = (eye - vertex.position).normalize();
            Vec3::from(
                [(to_light + to_eye).normalize(), to_eye, to_light]
                    .map(|vector| vertex.normal.dot(vector)),
            )
        };
        let blended = probe.blend(cosines);
        let light = probe.blend(|vertex| {
            vec3(
                0.12 + 0.88 * cosines(vertex).z.max(0.0).powi(2),
                cosines(vertex).x.max(0.0).powi(90),
                0.0,
            )
        });
        let hue = spectrum(2.0 * blended.x) * (0.5 + spectrum(2.0 * blended.y + blended.z));
        (probe.found, tonemap(hue * light.x + light.y))
    }));
    assert!(errors.worst < 0.004, "{errors:?}");
}
