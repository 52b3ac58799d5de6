use crate::{
    probe::as_model,
    rig::{Errors, Rig},
    taps::{tap, tapped},
};
use vkfx_framework::prelude::*;

/// `expression` over a deformed ellipsoid whose colours are its positions at rest.
fn values(settings: &str, expression: &str) -> Vec<Vec3> {
    // A round ball would not do: twisted, it is the same ball.
    let mut egg = shapes::sphere(1.0, 256).transformed(Mat4::from_scale(vec3(1.0, 0.8, 0.55)));
    for vertex in &mut egg.vertices {
        vertex.color = vertex.position.extend(1.0);
    }
    let mut rig = Rig::with(
        "twister",
        [120, 80],
        &format!("step=1.5 {settings}"),
        |config| {
            config.inputs.model = as_model(&egg);
            config.camera.distance = 4.5;
            if !expression.contains("dFdx") {
                // A twist shears triangles to slivers, whose values would be extrapolated far to
                // reach a pixel's centre.
                let path = "geometry/twister/lacquer.frag";
                config.shaders.edit(
                    path,
                    config
                        .shaders
                        .source(path)
                        .unwrap()
                        .replace(") in vec3", ") centroid in vec3"),
                );
            }
            // On the outline, multisampling shades at points outside the triangle, so those pixels
            // are marked and left out.
            let is_grazing = "abs(dot(normalize(surfaceNormal), normalize(eye - world))) < 0.25";
            tap(
                config,
                "geometry/twister/lacquer.frag",
                &format!("{is_grazing} ? vec3(1000.0) : {expression}"),
            );
        },
    );
    tapped(&rig.draw(0.3))
        .into_iter()
        .map(|(_, value)| value)
        .filter(|value| value.x < 100.0)
        .collect()
}

#[test]
fn the_twist_moves_vertices_but_keeps_their_distance_from_the_axis() {
    for (axis, across) in [("x", "yz"), ("y", "xz")] {
        let changes = format!(
            "length(world.{across}) - length(albedo.{across}), world.{axis} - albedo.{axis}"
        );
        let found = values(
            &format!("axis={axis} step=0.7"),
            &format!("vec3({changes}, distance(world, albedo))"),
        );
        let errors = Errors::of(found.iter().map(|value| (value.with_z(0.0), Vec3::ZERO)));
        assert!(
            errors.count > 800 && errors.worst < 0.01,
            "{axis}: {errors:?}"
        );
        assert!(
            found.iter().any(|value| value.z > 1.0),
            "{axis}: nothing moved far"
        );
    }
}

#[test]
fn normals_match_finite_differences_of_the_drawn_surface() {
    for settings in [
        "effect=twist",
        "effect=twist axis=y",
        "effect=sine",
        "effect=scaling",
        "effect=manta",
    ] {
        let found = values(
            settings,
            "normalize(cross(dFdy(world), dFdx(world))) - normalize(surfaceNormal)",
        );
        let errors = Errors::of(found.into_iter().map(|difference| (difference, Vec3::ZERO)));
        assert!(
            errors.count > 800 && errors.mean < 0.03,
            "{settings}: {errors:?}"
        );
    }
}
