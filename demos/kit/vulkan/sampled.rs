//! Uploads a texture and binds it for fragment shaders, where plain trilinear sampling is all that
//! it needs.

use vkfx_framework::prelude::*;

/// For a texture that tiles.
pub fn repeating(gpu: &Gpu, index: u32, name: &str, texture: &Texture) -> Result<Binding> {
    trilinear(gpu, index, name, texture, vk::SamplerAddressMode::REPEAT)
}

/// For a texture whose edges must not meet, such as a table or an atlas.
pub fn clamped(gpu: &Gpu, index: u32, name: &str, texture: &Texture) -> Result<Binding> {
    trilinear(
        gpu,
        index,
        name,
        texture,
        vk::SamplerAddressMode::CLAMP_TO_EDGE,
    )
}

fn trilinear(
    gpu: &Gpu,
    index: u32,
    name: &str,
    texture: &Texture,
    address_mode: vk::SamplerAddressMode,
) -> Result<Binding> {
    let view = gpu.upload_texture(name, texture)?;
    let sampler = gpu.create_sampler(name, SamplerDesc::linear(address_mode))?;
    Ok(Binding::combined_image_sampler(
        index,
        Stages::FRAGMENT,
        &view,
        &sampler,
    ))
}
