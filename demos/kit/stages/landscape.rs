//! A wooded terrain under a low sun, ready to draw: what the outdoor fog demos put their fog on.
//!
//! `kit/landscape.glsl` lights it.

use crate::kit::{
    modelling::noise::{fractal, smoothstep},
    models::terrain,
};
use rayon::prelude::*;
use vkfx_framework::prelude::*;

/// Slopes in red and green and a shade in blue, for roughness finer than the mesh.
static DETAIL: Cached<Texture> = Cached::new(|| {
    let texel = |uv| {
        (0.5 + 0.55 * Vec3::from([1, 2, 3].map(|seed| fractal(uv, [12, 12], 4, seed)))).extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_UNORM, 256, 256, texel).with_mips()
});

/// The land and its trees, with the share of the sun that reaches each vertex in its alpha.
pub fn mesh(height: impl Fn(Vec2) -> f32 + Sync, trees: usize, to_sun: Vec3) -> Mesh {
    let mut land = terrain::mesh_of(&height, 144);
    // Hundreds of thousands of heights are read for the shadows, so they come from a table.
    let texel = |uv: Vec2| Vec4::splat(height((uv - 0.5) * terrain::SIDE));
    let table = Texture::from_fn(vk::Format::R32_SFLOAT, 192, 192, texel);
    let tabled = |at: Vec2| {
        let beyond = smoothstep(0.5, 0.55, at.abs().max_element() / terrain::SIDE);
        table.sample(at / terrain::SIDE + 0.5).x - terrain::PEAK * beyond
    };
    land.append(&terrain::forest(
        &terrain::tree_places(tabled, trees, 1),
        0.62,
    ));
    land.vertices
        .par_iter_mut()
        .for_each(|vertex| vertex.color.w = terrain::sunlight(tabled, vertex.position, to_sun));
    land
}

/// The detail texture of `kit/landscape.glsl`, at binding 1.
pub fn detail_binding(gpu: &Gpu) -> Result<Binding> {
    let sampler = gpu.create_sampler(
        "detail",
        SamplerDesc::linear(vk::SamplerAddressMode::REPEAT),
    )?;
    Ok(Binding::combined_image_sampler(
        1,
        Stages::FRAGMENT,
        &gpu.upload_texture("detail", &DETAIL.get())?,
        &sampler,
    ))
}
