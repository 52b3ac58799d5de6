use crate::{
    probe::{as_model, probes},
    rig::{Errors, Rig, plain_texture, tonemap},
};
use vkfx_framework::prelude::*;

#[test]
fn the_buffer_holds_the_cpu_s_vectors_and_the_vertices_are_lit_by_them() {
    let mesh = shapes::sphere(1.0, 20);
    let mut rig = Rig::with("state-program", [480, 320], "shininess=30", |config| {
        config.inputs.model = as_model(&mesh);
        config.inputs.texture = plain_texture(Vec3::splat(0.5));
    });
    for (yaw, pitch) in [(20.0, 14.0), (-110.0, 40.0)] {
        rig.set_camera(Camera::orbit(yaw, pitch, 3.7));
        let picture = rig.draw(0.0);
        let to_eye = rig.view().eye.normalize();
        let to_light = (Vec3::Y.reject_from(to_eye).normalize() * 0.7 + to_eye).normalize();
        let halfway = (to_light + to_eye).normalize();
        let state = rig.read_buffer::<Vec4>("state").unwrap();
        assert!(
            Errors::of(
                state
                    .iter()
                    .map(|vector| vector.xyz())
                    .zip([to_light, to_eye, halfway])
            )
            .worst
                < 1e-4,
            "{state:?}"
        );

        let shade = |vertex: &Vertex| {
            let [lambert, fill, alignment] =
                [to_light, to_eye, halfway].map(|vector| vertex.normal.dot(vector).max(0.0));
            Vec3::splat(0.5 * (0.04 + 0.08 * fill + 0.75 * lambert) + alignment.powi(30))
        };
        let errors = Errors::of(
            probes(&rig, &picture, &mesh)
                .iter()
                .map(|probe| (probe.found, tonemap(probe.blend(shade)))),
        );
        assert!(errors.worst < 0.003, "{errors:?}");
    }
}
