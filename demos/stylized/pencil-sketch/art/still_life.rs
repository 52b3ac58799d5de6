//! What a drawing class is given: a teapot, a cup and some fruit.

use crate::kit::modelling::workshop::{Part, bent, join, turned};
use vkfx_framework::prelude::*;

fn fruit(outline: &[(f32, f32)]) -> Mesh {
    let points: Vec<Vec2> = outline.iter().map(|&point| point.into()).collect();
    let top = points[0].y;
    let stalk = [
        vec3(0.0, top - 0.02, 0.0),
        vec3(0.01, top + 0.07, 0.0),
        vec3(0.05, top + 0.14, 0.0),
    ];
    join([
        shapes::lathe(32, 28, |v| shapes::spline(&points, v)),
        bent(&stalk, 0.013).painted(0x505050),
    ])
}

pub fn mesh() -> Mesh {
    let teapot = shapes::teapot(10);
    let foot = teapot.bounds().min.y;
    let pear = fruit(&[
        (0.0, 0.62),
        (0.08, 0.58),
        (0.125, 0.43),
        (0.225, 0.25),
        (0.22, 0.09),
        (0.11, 0.005),
        (0.0, 0.01),
    ]);
    let apple = fruit(&[
        (0.0, 0.33),
        (0.09, 0.385),
        (0.2, 0.31),
        (0.205, 0.15),
        (0.11, 0.01),
        (0.0, 0.02),
    ]);
    let bowl = [
        (0.0, 0.1),
        (0.17, 0.1),
        (0.235, 0.37),
        (0.27, 0.37),
        (0.22, 0.09),
        (0.1, 0.04),
        (0.1, 0.02),
    ];
    let handle = [
        vec3(0.25, 0.3, 0.0),
        vec3(0.37, 0.31, 0.0),
        vec3(0.36, 0.18, 0.0),
        vec3(0.21, 0.13, 0.0),
    ];
    let saucer = [
        (0.0, 0.03),
        (0.24, 0.03),
        (0.4, 0.1),
        (0.42, 0.065),
        (0.24, 0.0),
        (0.0, 0.0),
    ];
    let cup = join([
        turned(&bowl, 0.1, 40),
        bent(&handle, 0.024),
        turned(&saucer, 0.06, 40),
    ]);
    join([
        teapot.at(0.0, -foot, -0.2),
        pear.at(-0.92, 0.0, 0.3),
        apple.painted(0xd8d8d8).at(-0.45, 0.0, 0.66),
        cup.at(0.72, 0.0, 0.56),
    ])
    .fitted()
    .scaled(Vec3::splat(1.45))
}
