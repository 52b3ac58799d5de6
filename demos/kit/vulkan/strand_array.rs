//! The slices of a tile of strands, as an array image. How shells sample and blend it is up to the
//! demo.

use crate::kit::models::strands::{LAYERS, SIDE, Slices};
use vkfx_framework::prelude::*;

/// Uploads the image `strands`, with a layer for each slice.
pub fn upload(gpu: &Gpu, slices: &Slices) -> Result<ImageView> {
    let extent = vk::Extent2D {
        width: SIDE as u32,
        height: SIDE as u32,
    };
    let desc = ImageDesc::new(vk::Format::R8G8B8A8_UNORM, extent, ImageUsage::SAMPLED)
        .array(LAYERS as u32)
        .mip_levels(slices.levels.len() as u32);
    gpu.upload_image("strands", desc, &slices.levels)?.view()
}
