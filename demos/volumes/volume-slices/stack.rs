//! One stack of slices: an array image, and the part of each layer that is worth drawing.

use vkfx_framework::{
    glam::{UVec3, Vec2Swizzles},
    prelude::*,
};

/// The voxels as layers across `axis`. A layer's u and v are the two axes after it, going round.
pub fn upload(
    gpu: &Gpu,
    voxels: &[[u8; 4]],
    size: UVec3,
    axis: usize,
    sampler: &Sampler,
) -> Result<DescriptorSet> {
    let strides = [1, size.x, size.x * size.y];
    let [(layers, per_layer), (width, per_column), (height, per_row)] =
        [0, 1, 2].map(|turn| (size[(axis + turn) % 3], strides[(axis + turn) % 3]));
    let rows =
        (0..layers).flat_map(|layer| (0..height).map(move |row| layer * per_layer + row * per_row));
    let texels: Vec<_> = rows
        .flat_map(|row| (0..width).map(move |x| voxels[(row + x * per_column) as usize]))
        .collect();

    let name = ["stack-x", "stack-y", "stack-z"][axis];
    let desc = ImageDesc::new(
        vk::Format::R8G8B8A8_UNORM,
        vk::Extent2D { width, height },
        ImageUsage::SAMPLED,
    );
    let image = gpu
        .upload_image(name, desc.array(layers), &[texels.as_flattened()])?
        .view()?;
    let outlines: Vec<_> = texels
        .chunks((width * height) as usize)
        .map(|layer| outline(layer, UVec2::new(width, height)))
        .collect();
    let outlines = gpu.upload_buffer(
        &format!("{name} outlines"),
        BufferUsage::STORAGE_BUFFER,
        &outlines,
    )?;
    let bindings = [
        Binding::combined_image_sampler(0, Stages::FRAGMENT, &image, sampler),
        Binding::storage_buffer(1, Stages::VERTEX, &outlines),
    ];
    gpu.create_descriptor_set(name, &bindings)
}

/// The least and the greatest coordinates at which filtering can give a value above 0.
fn outline(layer: &[[u8; 4]], size: UVec2) -> Vec4 {
    let filled = (0..)
        .zip(layer)
        .filter(|(_, texel)| texel[3] > 0)
        .map(|(index, _)| UVec2::new(index % size.x, index / size.x));
    let range = filled
        .map(|at| (at, at))
        .reduce(|(low, high), (at, _)| (low.min(at), high.max(at)));
    range
        .map_or(Vec4::ZERO, |(low, high)| {
            Vec4::from((low.as_vec2() - 0.5, high.as_vec2() + 1.5)) / size.as_vec2().xyxy()
        })
        .clamp(Vec4::ZERO, Vec4::ONE)
}
