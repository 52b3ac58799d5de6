//! Blinn-Phong as a texture, for `lib/lighting_table.glsl`.

use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::prelude::*;

/// N·L runs across and changes the light slowly. N·H runs down, and a high power needs many rows.
const SIZE: UVec2 = UVec2::new(33, 2048);

/// Uploads the image `lighting-table`, with diffuse light in red and specular in green, and binds
/// it.
pub fn binding(gpu: &Gpu, index: u32, shininess: f32) -> Result<Binding> {
    let texel = |uv: Vec2| {
        // The first and last texels' centres stand for 0 and 1.
        let dots = ((uv * SIZE.as_vec2() - 0.5) / (SIZE - 1).as_vec2()).max(Vec2::ZERO);
        vec4(
            dots.x,
            dots.y.powf(shininess) * smoothstep(0.0, 0.125, dots.x),
            0.0,
            1.0,
        )
    };
    let table = gpu.upload_texture(
        "lighting-table",
        &Texture::from_fn(vk::Format::R16G16_SFLOAT, SIZE.x, SIZE.y, texel),
    )?;
    let sampler = gpu.create_sampler(
        "lighting table",
        SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
    )?;
    Ok(Binding::combined_image_sampler(
        index,
        Stages::FRAGMENT,
        &table,
        &sampler,
    ))
}
