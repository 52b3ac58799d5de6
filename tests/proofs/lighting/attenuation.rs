use crate::rig::{Errors, Rig};
use vkfx_framework::prelude::*;

/// Against the formula, on the open floor.
fn errors(method: &str) -> Errors {
    let mut rig = Rig::new(
        "attenuation",
        [240, 136],
        &format!("view=attenuation radius=2 method={method}"),
    );
    let picture = rig.draw(0.0);
    Errors::of(picture.iter().filter_map(|(x, y, found)| {
        let (eye, direction) = rig.ray(x, y);
        let point = eye - direction * eye.y / direction.y;
        let falloffs = [
            vec3(-2.2, 1.4, -0.6),
            vec3(0.6, 1.5, -2.3),
            vec3(-0.3, 0.5, 0.3),
        ]
        .map(|light| (1.0 - light.distance_squared(point) / 4.0).max(0.0));
        (direction.y < 0.0 && point.x.abs() < 2.8 && (-0.6..2.8).contains(&point.z))
            .then_some((found.xyz(), falloffs.into()))
    }))
}

#[test]
fn the_tables_match_the_formula_and_vertices_alone_do_not() {
    let [textures, arithmetic, per_vertex] = ["textures", "arithmetic", "per-vertex"].map(errors);
    assert!(
        textures.count > 3000 && textures.worst < 0.004 && arithmetic.worst < 0.004,
        "{textures:?} {arithmetic:?}"
    );
    assert!(per_vertex.worst > 0.8, "{per_vertex:?}");
}
