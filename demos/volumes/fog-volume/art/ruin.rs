//! The solid things that the fog drifts through.

use crate::kit::{
    models::{hall, materials::MARBLE},
    stages::textured::Part,
};
use vkfx_framework::prelude::*;

/// Two columns within the fog's reach, and a colonnade behind.
pub fn parts(setup: &Setup) -> Result<[Part; 2]> {
    let column = |place: Vec3| hall::column().transformed(Mat4::from_translation(place));
    let mut stone: Mesh = [vec3(-1.35, 0.0, 0.5), vec3(1.45, 0.0, -0.4)]
        .map(column)
        .into_iter()
        .collect();
    for turn in (-4..=4).map(|step| Mat4::from_rotation_y(step as f32 * 0.36)) {
        let lintel = shapes::cuboid(vec3(2.2, 0.45, 0.7), 1)
            .transformed(Mat4::from_translation(vec3(0.0, 3.52, -5.9)));
        stone.append(&column(Vec3::NEG_Z * 6.0).transformed(turn));
        stone.append(&lintel.transformed(turn * Mat4::from_rotation_y(0.18)));
    }
    let floor = shapes::plane(Vec2::splat(60.0), 1).tiled(Vec2::splat(20.0));
    Ok([
        Part::new(setup.gpu, "columns", &stone, &MARBLE.get())?,
        Part::floor(setup, &floor)?,
    ])
}
