use crate::{
    probe::{as_model, probes},
    rig::{Errors, Rig, tonemap},
};
use vkfx_framework::prelude::*;

#[test]
fn pixels_are_the_blend_of_cpu_lighting_at_the_vertices() {
    let mesh = shapes::sphere(1.0, 20).colored(vec4(0.5, 0.6, 0.7, 1.0));
    let mut rig = Rig::with(
        "point-lights",
        [480, 320],
        "lamps=false constant=0.5 linear=0.3 quadratic=0.9 shininess=12",
        |config| config.inputs.model = as_model(&mesh),
    );
    let picture = rig.draw(0.0);
    let eye = rig.view().eye;
    // In world space, unlike the shader.
    let shade = |vertex: &Vertex| {
        let from = |(index, color): (f32, Vec3)| {
            let angle = 2.1 * index - 1.5;
            let offset = vec3(
                1.25 * angle.sin(),
                0.5 * (2.0 * index).sin(),
                1.25 * angle.cos(),
            ) - vertex.position;
            let (to_light, d) = offset.normalize_and_length();
            let lambert = vertex.normal.dot(to_light);
            let halfway = (to_light + (eye - vertex.position).normalize()).normalize();
            let reflected =
                vertex.color.xyz() * lambert + 0.6 * vertex.normal.dot(halfway).max(0.0).powi(12);
            color * reflected * f32::from(lambert > 0.0) / (0.5 + 0.3 * d + 0.9 * d * d)
        };
        vertex.color.xyz() * 0.025
            + [
                (0.0, vec3(1.0, 0.16, 0.05)),
                (1.0, vec3(0.05, 0.8, 0.45)),
                (2.0, vec3(0.12, 0.25, 1.2)),
            ]
            .map(from)
            .iter()
            .sum::<Vec3>()
    };
    let errors = Errors::of(
        probes(&rig, &picture, &mesh)
            .iter()
            .map(|probe| (probe.found, tonemap(probe.blend(shade)))),
    );
    assert!(errors.worst < 0.003, "{errors:?}");
}
