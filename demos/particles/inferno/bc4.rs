//! A height map at half a byte a texel. In BC4, each 4×4 block has two 8-bit ends and eight levels
//! from one to the other.

use vkfx_framework::prelude::*;

/// Uploads `level`, in 0..=1, as a square BC4 image; or as half floats, to a device that cannot
/// filter BC4.
pub fn upload(
    setup: &Setup,
    name: &str,
    side: u32,
    level: impl Fn(Vec2) -> f32 + Sync,
) -> Result<ImageView> {
    let gpu = setup.gpu;
    let format = vk::Format::BC4_UNORM_BLOCK;
    let filtered =
        vk::FormatFeatureFlags::SAMPLED_IMAGE | vk::FormatFeatureFlags::SAMPLED_IMAGE_FILTER_LINEAR;
    if !gpu.has("textureCompressionBC") || !gpu.supports_format(format, filtered) {
        setup.note(format!(
            "no textureCompressionBC, so `{name}` holds half floats"
        ));
        return gpu.upload_texture(
            name,
            &Texture::from_fn(vk::Format::R16_SFLOAT, side, side, |uv| {
                Vec4::splat(level(uv))
            }),
        );
    }
    let block = |index: u32| {
        let corner = UVec2::new(index % (side / 4), index / (side / 4)) * 4;
        let uv = |texel: usize| {
            ((corner + UVec2::new(texel as u32 % 4, texel as u32 / 4)).as_vec2() + 0.5)
                / side as f32
        };
        encode(std::array::from_fn(|texel| {
            level(uv(texel)).clamp(0.0, 1.0) * 255.0
        }))
    };
    let bytes: Vec<u8> = (0..side * side / 16).flat_map(block).collect();
    let desc = ImageDesc::new(
        format,
        vk::Extent2D {
            width: side,
            height: side,
        },
        ImageUsage::SAMPLED,
    );
    gpu.upload_image(name, desc, &[bytes])?.view()
}

fn encode(levels: [f32; 16]) -> [u8; 8] {
    // The first end must be the greater, or the block is of the other kind, which has six levels.
    let low = levels.into_iter().fold(254.0, f32::min).floor();
    let high = levels.into_iter().fold(low + 1.0, f32::max).ceil();
    const CODES_FROM_HIGH_TO_LOW: [u64; 8] = [0, 2, 3, 4, 5, 6, 7, 1];
    let code =
        |level: f32| CODES_FROM_HIGH_TO_LOW[((high - level) / (high - low) * 7.0).round() as usize];
    let codes = levels
        .into_iter()
        .rev()
        .fold(0, |bits, level| bits << 3 | code(level));
    (codes << 16 | (low as u64) << 8 | high as u64).to_le_bytes()
}
