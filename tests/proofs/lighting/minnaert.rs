use crate::{
    probe::as_model,
    rig::{Errors, Rig, hit_sphere, tonemap},
};
use vkfx_framework::prelude::*;

fn errors(settings: &str, law: impl Fn(f32, f32) -> f32) -> Errors {
    let mut rig = Rig::with("minnaert", [150, 100], settings, |config| {
        config.inputs.model = as_model(&shapes::sphere(1.0, 128))
    });
    let picture = rig.draw(0.0);
    Errors::of(picture.iter().filter_map(|(x, y, found)| {
        let normal = hit_sphere(rig.ray(x, y), 1.0)?;
        let to_light = normal.dot((vec3(0.0, 2.5, 4.0) - normal).normalize());
        let to_eye = -normal.dot(rig.ray(x, y).1);
        (to_light > 0.1 && to_eye > 0.35).then(|| {
            (
                found.xyz(),
                tonemap(Vec3::splat(0.04 + 0.5 * law(to_light, to_eye))),
            )
        })
    }))
}

#[test]
fn the_table_matches_the_formula_and_an_exponent_of_1_is_lambert() {
    for method in ["cube-map", "arithmetic"] {
        let velvet = errors(&format!("method={method} exponent=0.4"), |light, eye| {
            light.powf(0.4) * eye.powf(-0.6)
        });
        let lambert = errors(&format!("method={method} exponent=1"), |light, _| light);
        assert!(
            velvet.count > 4000 && velvet.worst < 0.006 && lambert.worst < 0.003,
            "{method}: {velvet:?} {lambert:?}"
        );
    }
}
