use crate::{
    directions::{code, coded_environment, full_precision},
    rig::{Errors, Rig},
};
use vkfx_framework::prelude::*;

const TIME: f32 = 0.5;

/// From straight above: each pixel's colour, its point on the flat disc, and the eye.
fn from_above(settings: &str) -> Vec<(Vec3, Vec3, Vec3)> {
    // Large, because a rasteriser may snap vertices to a sixteenth of a pixel.
    let mut rig = Rig::with(
        "sine-wave",
        [800, 800],
        &format!("frequency=1 {settings}"),
        |config| {
            coded_environment(config);
            full_precision(config);
            config.camera = Camera::orbit(0.0, 90.0, 2.4);
        },
    );
    let picture = rig.draw(TIME.into());
    let on_disc = |(x, y, found): (u32, u32, Vec4)| {
        let (eye, ray) = rig.ray(x, y);
        (found.xyz(), eye - ray * eye.y / ray.y, eye)
    };
    picture
        .iter()
        .map(on_disc)
        .filter(|(_, point, _)| point.length() < 0.95)
        .collect()
}

/// The wave, and how far it lifts the disc for an amplitude of 1.
fn wave(point: Vec3) -> (f32, f32) {
    let radius = (point.xz().length_squared() + 0.002).sqrt();
    let sine = (TAU * radius - 2.5 * TIME).sin();
    (sine, sine / (1.0 + 4.0 * radius))
}

/// The disc's rings are polygons. This moves a point out to the circle through its ring's corners.
fn on_ring(point: Vec3) -> Vec3 {
    let sector = TAU / 80.0;
    point * (point.xz().to_angle().rem_euclid(sector) - sector / 2.0).cos() / (sector / 2.0).cos()
}

#[test]
fn heights_stay_within_the_error_bound_of_the_series() {
    /// The straight lines between vertices.
    const MEASUREMENT: f32 = 0.002;
    for (terms, factorial) in [(1, 6.0), (2, 120.0), (3, 5040.0), (4, 362_880.0)] {
        let pixels = from_above(&format!("view=height amplitude=0 terms={terms}"));
        let errors = Errors::of(pixels.iter().map(|&(found, point, _)| {
            ((found - 0.25) / 0.15, Vec3::splat(wave(on_ring(point)).0))
        }));
        let bound = FRAC_PI_2.powi(2 * terms + 1) / factorial;
        // It must come near the bound too, or it is not this series.
        assert!(
            errors.worst < bound + MEASUREMENT && errors.worst > 0.7 * bound - MEASUREMENT,
            "{terms} terms: {errors:?}, bound {bound}"
        );
    }
}

#[test]
fn the_normal_is_that_of_the_heights() {
    for method in ["taylor", "built-in"] {
        let errors = Errors::of(
            from_above(&format!("amplitude=0.03 method={method}"))
                .iter()
                .map(|&(found, flat, eye)| {
                    let height = |point| 0.03 * wave(point).1;
                    let point = eye.lerp(flat, 1.0 - height(flat) / eye.y);
                    let slope = |axis: Vec3| {
                        (height(point + axis * 1e-3) - height(point - axis * 1e-3)) / 2e-3
                    };
                    let normal = vec3(-slope(Vec3::X), 1.0, -slope(Vec3::Z)).normalize();
                    (
                        found,
                        vec3(1.0, 0.71, 0.29) * code((point - eye).reflect(normal)),
                    )
                }),
        );
        assert!(errors.worst < 0.004, "{method}: {errors:?}");
    }
}
