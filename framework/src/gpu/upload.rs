//! Creates an image together with its texels.

use super::{Access, Barrier, Gpu, Image, ImageDesc, Layout, Stage, format::packed_bytes};
use anyhow::{Result, ensure};
use ash::vk;

impl Gpu {
    /// Creates an image from the packed texels of each level, layer after layer, and leaves it in
    /// `SHADER_READ_ONLY_OPTIMAL`, ready for any later command.
    pub fn upload_image(
        &self,
        name: &str,
        mut desc: ImageDesc,
        levels: &[impl AsRef<[u8]>],
    ) -> Result<Image> {
        desc.usage |= vk::ImageUsageFlags::TRANSFER_DST;
        let image = self.create_image(name, desc)?;
        ensure!(
            levels.len() <= desc.mip_levels as usize,
            "image `{name}` has {} mip levels, and is given {}",
            desc.mip_levels,
            levels.len()
        );
        let mut staging = Vec::new();
        for (level, texels) in (0..).zip(levels) {
            let given = texels.as_ref().len() as u64;
            let needed =
                packed_bytes(desc.format, desc.mip_extent(level), desc.layers).unwrap_or(0);
            ensure!(
                given >= needed,
                "level {level} of image `{name}` takes {needed} bytes, and is given {given}"
            );
            staging.push(self.staging_buffer(texels.as_ref())?);
        }
        self.submit_once(|cmd| {
            let unused = (Stage::NONE, Access::NONE, Layout::UNDEFINED);
            let copying = (
                Stage::COPY,
                Access::TRANSFER_WRITE,
                Layout::TRANSFER_DST_OPTIMAL,
            );
            // No hazard: the image is new, and only needs its first layout.
            cmd.pipeline_barrier(&[Barrier::image(&image, unused, copying)]);
            for (level, buffer) in (0..).zip(&staging) {
                let region = vk::BufferImageCopy::default()
                    .image_subresource(image.level(level))
                    .image_extent(desc.mip_extent(level));
                cmd.copy_buffer_to_image(buffer, &image, region);
            }
            // Read after write: any stage may sample it, and that is all that this layout allows.
            let sampled = (
                Stage::ALL_COMMANDS,
                Access::SHADER_READ | Access::INPUT_ATTACHMENT_READ,
                Layout::SHADER_READ_ONLY_OPTIMAL,
            );
            cmd.pipeline_barrier(&[Barrier::image(&image, copying, sampled)]);
        })?;
        Ok(image)
    }
}
