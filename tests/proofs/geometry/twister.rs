use crate::{
    probe::as_model,
    raster::drawn_positions,
    rig::{Errors, Rig},
    studio::Finish,
    subjects::{Ball, PAINT, painted_ball},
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
            // A twist shears triangles to slivers, whose values would be extrapolated far to reach
            // a pixel's centre.
            let varyings = match expression.contains("dFdx") {
                true => [
                    (0, "vec3 world"),
                    (1, "vec3 surfaceNormal"),
                    (2, "vec3 albedo"),
                ],
                false => [
                    (0, "centroid vec3 world"),
                    (1, "centroid vec3 surfaceNormal"),
                    (2, "centroid vec3 albedo"),
                ],
            };
            // On the outline, multisampling shades at points outside the triangle, so those pixels
            // are marked and left out.
            let [x, y, z] = config.camera.eye().to_array();
            let is_grazing = format!(
                "abs(dot(normalize(surfaceNormal), normalize(vec3({x}, {y}, {z}) - world))) < 0.25"
            );
            tap(
                config,
                "geometry/twister/lacquer.frag",
                &varyings,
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

#[test]
fn undoing_each_effect_puts_the_drawn_surface_back_on_the_egg() {
    const RADII: Vec3 = vec3(1.0, 0.7, 0.45);
    type Undo = fn(Vec3, f32) -> Vec3;
    let effects: [(&str, Undo); 4] = [
        ("twist", |p, phase| {
            Quat::from_rotation_x(-PI * phase.clamp(-FRAC_PI_2, FRAC_PI_2).sin()) * p
        }),
        ("sine", |p, phase| p - Vec3::Y * 0.16 * (2.0 * phase).sin()),
        ("scaling", |p, phase| {
            (p / (1.0 + 0.4 * (3.0 * phase).sin())).with_x(p.x)
        }),
        ("manta", |p, phase| {
            p - Vec3::Y * (0.05 + 0.4 * p.z * p.z) * (phase - p.z * p.z).cos()
        }),
    ];
    let egg = shapes::sphere(1.0, 192).transformed(Mat4::from_scale(RADII));
    for (effect, undo) in effects {
        let mut rig = Rig::with(
            "twister",
            [160, 90],
            &format!("effect={effect} step=0.6 offset=0.2"),
            |config| {
                config.inputs.model = as_model(&egg);
            },
        );
        rig.draw(0.0);
        let depth = rig.image("depth");
        let errors = Errors::of(depth.iter().filter(|(.., depth)| depth.x < 1.0).map(
            |(x, y, depth)| {
                let [a, b] = drawn_positions(&rig, x, y, depth.x)
                    .map(|point| undo(point, (point.x - 0.2) / 0.6) / RADII);
                let on_sphere = if (a.length() - 1.0).abs() < (b.length() - 1.0).abs() {
                    a
                } else {
                    b
                };
                (on_sphere, on_sphere.normalize())
            },
        ));
        assert!(
            errors.count > 2000 && errors.mean < 0.003,
            "{effect}: {errors:?}"
        );
    }
}

#[test]
fn a_twisted_ball_is_still_lit_as_a_ball() {
    let mut rig = Rig::with("twister", [150, 100], "step=1.5", |config| {
        painted_ball(config);
        config.camera.distance = 3.5;
    });
    let picture = rig.draw(0.3);
    let lacquer = Finish {
        color: PAINT,
        roughness: 0.16,
        metal: 0.12,
    };
    Ball::UNIT.assert_shaded(&rig, &picture, |at| lacquer.shown(at.normal, at.incident));
}
