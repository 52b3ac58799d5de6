use crate::{
    probe::as_model,
    rig::{Rig, hit_sphere},
};
use vkfx_framework::prelude::*;

/// N·V at each dark pixel of a sphere.
fn inked(bias: f32) -> Vec<f32> {
    let mut rig = Rig::with(
        "mipmap-toon",
        [450, 300],
        &format!("lod_bias={bias}"),
        |config| {
            (config.inputs.model, config.camera) = (
                as_model(&shapes::sphere(1.0, 128)),
                Camera::orbit(0.0, 0.0, 9.0),
            )
        },
    );
    let picture = rig.draw(0.0);
    let dark = picture
        .iter()
        .filter(|(_, _, found)| found.xyz().max_element() < 0.25);
    dark.map(|(x, y, _)| {
        hit_sphere(rig.ray(x, y), 1.0).map_or(0.0, |normal| -normal.dot(rig.ray(x, y).1))
    })
    .collect()
}

#[test]
fn dark_pixels_ring_a_sphere_and_spread_with_the_bias() {
    let thin = inked(0.0);
    let thick = inked(0.6);
    // The outline is about 330 pixels long.
    assert!(
        thin.len() > 330 && thick.len() > thin.len() * 3 / 2,
        "{} {}",
        thin.len(),
        thick.len()
    );
    assert!(
        thin.iter().all(|&facing| facing < 0.5),
        "ink lies away from the rim"
    );
}
