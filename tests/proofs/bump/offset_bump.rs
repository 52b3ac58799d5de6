use crate::{
    directions::{LeaningMap, coded_environment, decode, sphere_pixels},
    rig::{Errors, Rig},
};
use std::sync::Arc;
use vkfx_framework::prelude::*;

#[test]
fn the_methods_agree_on_the_quad() {
    let draw = |settings| {
        Rig::with(
            "offset-bump",
            [160, 90],
            &format!("shape=quad {settings}"),
            coded_environment,
        )
        .draw(1.0)
    };
    let [per_vertex, global, smooth] =
        ["method=per-vertex", "method=global", "bump_scale=0"].map(draw);
    let methods = Errors::between(&per_vertex, &global);
    let bumps = Errors::between(&per_vertex, &smooth);
    assert!(
        methods.worst < 0.002 && bumps.worst > 0.03,
        "{methods:?} {bumps:?}"
    );
}

/// Against true reflections about the leaning normal, on a sphere whose texture is turned a
/// quarter.
fn errors_on_the_sphere(method: &str) -> Errors {
    let map = LeaningMap::new(138, 142);
    let roll = Mat4::from_rotation_z(FRAC_PI_2);
    let mut rig = Rig::with(
        "offset-bump",
        [200, 160],
        &format!("method={method}"),
        |config| {
            coded_environment(config);
            map.give_to(config);
            config.inputs.model = Some(Arc::new(shapes::sphere(1.0, 96).transformed(roll).into()));
            config.camera = Camera::orbit(0.0, 0.0, 20.0).fov(6.0);
        },
    );
    let picture = rig.draw(0.0);
    Errors::of(sphere_pixels(&rig, &picture, 1.0, 0.7).iter().map(|pixel| {
        let east = Vec3::NEG_X.cross(pixel.normal).normalize();
        let normal = Mat3::from_cols(east, pixel.normal.cross(east), pixel.normal) * map.normal;
        (decode(pixel.found), pixel.incident.reflect(normal))
    }))
}

#[test]
fn only_the_per_vertex_matrix_follows_the_spheres_surface() {
    let [per_vertex, global] = ["per-vertex", "global"].map(errors_on_the_sphere);
    assert!(
        per_vertex.mean < 0.03 && global.mean > 0.2,
        "{per_vertex:?} {global:?}"
    );
}
