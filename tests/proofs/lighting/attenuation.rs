use crate::{
    measures::{Edge, assert_alike, bilinear},
    rig::{Errors, Rig, tonemap},
    subjects::hit_plane,
};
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

#[test]
fn the_floor_is_lit_by_each_lamps_colour_cosine_and_falloff() {
    let lamps = [
        (vec3(-2.2, 1.4, -0.6), vec3(1.0, 0.5, 0.16)),
        (vec3(0.6, 1.5, -2.3), vec3(0.14, 0.5, 1.0)),
        (vec3(-0.3, 0.5, 0.3), vec3(0.3, 0.9, 0.4)),
    ];
    for method in ["textures", "arithmetic"] {
        // So close that the flagstones' maps are magnified.
        let mut rig = Rig::with(
            "attenuation",
            [200, 200],
            &format!("radius=3 method={method}"),
            |config| {
                config.camera = Camera::orbit(0.0, 70.0, 0.7)
                    .target(-0.6, 0.0, -0.7)
                    .fov(42.0);
            },
        );
        let picture = rig.draw(0.0);
        let [colors, normals] = ["floor", "floor normals"].map(|name| rig.image(name));
        assert_alike(picture.iter().map(|(x, y, found)| {
            let point = hit_plane(rig.ray(x, y), Vec3::Y);
            let uv = 2.5 * (point.xz() / 6.0 + 0.5);
            let bumped = bilinear(&normals, uv, Edge::Repeat) * 2.0 - 1.0;
            let normal = vec3(bumped.x, bumped.z, -bumped.y);
            let lit = lamps.map(|(lamp, color)| {
                let falloff = (1.0 - lamp.distance_squared(point) / 9.0).max(0.0);
                3.0 * color * falloff * normal.dot((lamp - point).normalize()).max(0.0)
            });
            let light = vec3(0.06, 0.065, 0.1) + lit.into_iter().sum::<Vec3>();
            (
                found.xyz(),
                tonemap(bilinear(&colors, uv, Edge::Repeat).xyz() * light),
            )
        }));
    }
}
