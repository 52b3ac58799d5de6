//! A brick room with a stone floor and three crates: 46 triangles.

use super::packing_crate::CRATE;
use crate::kit::{
    inputs::subject,
    models::materials::{BRICK, FLAGSTONES, Material},
};
use std::sync::Arc;
use vkfx_framework::prelude::*;

/// Each material's mesh, and its set of a colour map and a normal map. The user's texture goes on
/// the walls.
pub fn upload(setup: &Setup) -> Result<Vec<(MeshBuffers, DescriptorSet)>> {
    let gpu = setup.gpu;
    let wall = |turn: u32| {
        let place = Mat4::from_rotation_y(turn as f32 * FRAC_PI_2)
            * Mat4::from_translation(vec3(0.0, 2.0, -3.0));
        shapes::quad(vec2(6.0, 4.0), 1)
            .tiled(vec2(3.6, 2.4))
            .transformed(place)
    };
    let crate_at = |(size, place, turn): (f32, Vec3, f32)| {
        shapes::cuboid(Vec3::splat(size), 1).transformed(Mat4::from_rotation_translation(
            Quat::from_rotation_y(turn),
            place,
        ))
    };
    let crates = [
        (1.0, vec3(-1.7, 0.5, -2.1), 0.25),
        (0.62, vec3(-1.65, 1.31, -2.1), -0.3),
        (0.7, vec3(0.9, 0.35, -1.3), 0.9),
    ];
    let parts = [
        (
            "crates",
            crates.into_iter().map(crate_at).collect(),
            CRATE.get(),
        ),
        (
            "floor",
            shapes::plane(Vec2::splat(6.0), 1).tiled(Vec2::splat(2.5)),
            FLAGSTONES.get(),
        ),
        ("walls", (0..4).map(wall).collect(), BRICK.get()),
    ];
    let sampler = gpu.create_sampler(
        "material",
        SamplerDesc::linear(vk::SamplerAddressMode::REPEAT),
    )?;
    let upload = |(name, mesh, material): (&str, Mesh, Arc<Material>)| {
        let color = if name == "walls" {
            subject::texture(setup, name, || material.color.clone())?
        } else {
            gpu.upload_texture(name, &material.color)?
        };
        let normals = gpu.upload_texture(&format!("{name} normals"), &material.normal)?;
        let set = gpu.create_descriptor_set(
            name,
            &[
                Binding::combined_image_sampler(0, Stages::FRAGMENT, &color, &sampler),
                Binding::combined_image_sampler(1, Stages::FRAGMENT, &normals, &sampler),
            ],
        )?;
        Ok((gpu.upload_mesh(name, &mesh)?, set))
    };
    parts.into_iter().map(upload).collect()
}
