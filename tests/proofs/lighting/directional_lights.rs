use crate::{
    probe::{as_model, probes},
    rig::{Errors, Rig, tonemap},
};
use vkfx_framework::prelude::*;

#[test]
fn pixels_are_the_blend_of_cpu_lighting_with_a_distant_viewer() {
    let mesh = shapes::sphere(1.0, 20).colored(vec4(0.5, 0.6, 0.7, 1.0));
    let mut rig = Rig::with(
        "directional-lights",
        [480, 320],
        "arrows=false shininess=12",
        |config| {
            config.inputs.model = as_model(&mesh);
            config.camera = Camera::orbit(30.0, 20.0, 3.6);
        },
    );
    let picture = rig.draw(0.0);
    let to_eye = rig.view().eye.normalize();
    let shade = |vertex: &Vertex| {
        let from = |(to_light, color): (Vec3, Vec3)| {
            let lambert = vertex.normal.dot(to_light);
            let alignment = vertex.normal.dot((to_light + to_eye).normalize());
            color
                * (vertex.color.xyz() * lambert + alignment.max(0.0).powi(12))
                * f32::from(lambert > 0.0)
        };
        vertex.color.xyz() * 0.025
            + from((vec3(-0.8, 0.48, 0.36), vec3(1.0, 0.45, 0.1)))
            + from((vec3(0.96, 0.28, 0.0), vec3(0.08, 0.4, 1.0)))
    };
    // On a terminator the highlight jumps, and rounding decides which way.
    let is_clear = |vertex: &Vertex| vertex.normal.dot(vec3(0.96, 0.28, 0.0)).abs() > 1e-3;
    let probes = probes(&rig, &picture, &mesh)
        .into_iter()
        .filter(|probe| probe.corners.iter().all(is_clear));
    let errors = Errors::of(probes.map(|probe| (probe.found, tonemap(probe.blend(shade)))));
    assert!(errors.worst < 0.003, "{errors:?}");
}
