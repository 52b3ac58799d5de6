//! A flanged globe valve. Every edge is eased, so that N·V passes through 0 on it.

use crate::kit::modelling::workshop::{Part, bent, disc, join, turned};
use vkfx_framework::prelude::*;

/// A hexagonal nut on a washer, with the end of its stud, standing on y = 0.
fn nut() -> Mesh {
    let stud = disc(0.036, 0.15, 0.02, 14).at(0.0, 0.075, 0.0);
    join([
        disc(0.075, 0.07, 0.02, 6).at(0.0, 0.045, 0.0),
        disc(0.088, 0.024, 0.012, 16),
        stud,
    ])
    .painted(0xe8c070)
}

pub fn mesh() -> Mesh {
    let iron = 0xd8d8d8;
    let steel = 0xffffff;
    let red = 0xf04030;
    let flange = [
        (0.0, 0.5),
        (0.24, 0.5),
        (0.24, 1.07),
        (0.35, 1.07),
        (0.35, 1.0),
        (0.6, 1.0),
        (0.6, 0.84),
        (0.34, 0.84),
        (0.3, 0.62),
        (0.38, 0.3),
    ];
    let end = join([
        turned(&flange, 0.05, 48).painted(iron),
        nut().at(0.475, 1.0, 0.0).ringed(8),
    ]);
    let bonnet = [
        (0.0, 1.14),
        (0.15, 1.14),
        (0.15, 1.0),
        (0.24, 0.94),
        (0.26, 0.78),
        (0.47, 0.78),
        (0.47, 0.68),
        (0.42, 0.67),
        (0.47, 0.66),
        (0.47, 0.56),
        (0.3, 0.56),
        (0.33, 0.3),
    ];
    let thread =
        (0..6).map(|turn| shapes::torus(0.055, 0.022, 16).at(0.0, 1.24 + 0.05 * turn as f32, 0.0));
    let spoke = bent(
        &[
            vec3(0.08, 1.58, 0.0),
            vec3(0.3, 1.6, 0.07),
            vec3(0.56, 1.68, 0.0),
        ],
        0.04,
    );
    let wheel = join([
        turned(
            &[
                (0.5, 1.68),
                (0.5, 1.75),
                (0.64, 1.75),
                (0.64, 1.61),
                (0.5, 1.61),
                (0.5, 1.68),
            ],
            0.07,
            56,
        ),
        spoke.ringed(5),
        disc(0.13, 0.14, 0.04, 24).at(0.0, 1.58, 0.0),
    ]);
    join([
        shapes::sphere(0.55, 48).painted(iron),
        end.along(Vec3::X).paired(Vec3::X),
        turned(&bonnet, 0.04, 48).painted(iron),
        nut().at(0.365, 0.78, 0.0).ringed(6),
        disc(0.17, 0.1, 0.03, 6)
            .at(0.0, 1.15, 0.0)
            .painted(0xe8c070),
        join(thread.chain([disc(0.055, 0.5, 0.01, 16).at(0.0, 1.35, 0.0)])).painted(steel),
        wheel.painted(red),
        nut().at(0.0, 1.65, 0.0),
        join([disc(0.17, 0.14, 0.04, 28), nut().at(0.0, 0.07, 0.0)])
            .at(0.0, 0.52, 0.0)
            .along(Vec3::Z),
    ])
    .fitted()
}
