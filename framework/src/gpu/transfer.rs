//! Copies, blits and clears. Sources are in `TRANSFER_SRC_OPTIMAL` and destinations in `TRANSFER_DST_OPTIMAL`.

use super::{
    Access, Barrier, Buffer, Clear, Commands, Gpu, Image, ImageDesc, Layout, Stage, log::Command,
};
use anyhow::Result;
use ash::vk;

const SRC: Layout = Layout::TRANSFER_SRC_OPTIMAL;
const DST: Layout = Layout::TRANSFER_DST_OPTIMAL;

// SAFETY, for each call below: see `Commands`.
impl Commands {
    /// `vkCmdClearColorImage` or `vkCmdClearDepthStencilImage`, on the whole image.
    pub fn clear_image(&self, image: &Image, layout: Layout, value: Clear) {
        let (device, raw, whole) = (self.device(), value.raw(), [image.whole()]);
        unsafe {
            match value {
                Clear::DepthStencil(..) => device.cmd_clear_depth_stencil_image(
                    self.handle,
                    image.handle,
                    layout,
                    &raw.depth_stencil,
                    &whole,
                ),
                _ => device.cmd_clear_color_image(
                    self.handle,
                    image.handle,
                    layout,
                    &raw.color,
                    &whole,
                ),
            }
        }
        self.log(|| Command::ClearImage(image.clone(), layout, value));
    }

    /// `vkCmdFillBuffer`, on the whole buffer.
    pub fn fill_buffer(&self, buffer: &Buffer, word: u32) {
        unsafe {
            self.device()
                .cmd_fill_buffer(self.handle, buffer.handle, 0, vk::WHOLE_SIZE, word)
        };
        self.log(|| Command::FillBuffer(buffer.clone(), word));
    }

    /// `vkCmdCopyBuffer`.
    pub fn copy_buffer(&self, src: &Buffer, dst: &Buffer, region: vk::BufferCopy) {
        unsafe {
            self.device()
                .cmd_copy_buffer(self.handle, src.handle, dst.handle, &[region])
        };
        self.log(|| Command::CopyBuffer(src.clone(), dst.clone(), region));
    }

    /// `vkCmdCopyImage`, from `TRANSFER_SRC_OPTIMAL` to `TRANSFER_DST_OPTIMAL`.
    pub fn copy_image(&self, src: &Image, dst: &Image, region: vk::ImageCopy) {
        unsafe {
            self.device()
                .cmd_copy_image(self.handle, src.handle, SRC, dst.handle, DST, &[region])
        };
        self.log(|| Command::CopyImage(src.clone(), dst.clone(), region));
    }

    /// `vkCmdBlitImage`, from a whole level in `TRANSFER_SRC_OPTIMAL` to a whole level in
    /// `TRANSFER_DST_OPTIMAL`.
    pub fn blit_image(
        &self,
        src: &Image,
        src_level: u32,
        dst: &Image,
        dst_level: u32,
        filter: vk::Filter,
    ) {
        let corners = |image: &Image, level| {
            let vk::Extent3D {
                width,
                height,
                depth,
            } = image.desc.mip_extent(level);
            [
                vk::Offset3D::default(),
                vk::Offset3D {
                    x: width as i32,
                    y: height as i32,
                    z: depth as i32,
                },
            ]
        };
        let region = vk::ImageBlit {
            src_subresource: src.level(src_level),
            src_offsets: corners(src, src_level),
            dst_subresource: dst.level(dst_level),
            dst_offsets: corners(dst, dst_level),
        };
        unsafe {
            self.device().cmd_blit_image(
                self.handle,
                src.handle,
                SRC,
                dst.handle,
                DST,
                &[region],
                filter,
            )
        };
        self.log(|| Command::BlitImage(src.clone(), dst.clone(), region, filter));
    }

    /// `vkCmdCopyBufferToImage`, to `TRANSFER_DST_OPTIMAL`.
    pub fn copy_buffer_to_image(&self, src: &Buffer, dst: &Image, region: vk::BufferImageCopy) {
        unsafe {
            self.device().cmd_copy_buffer_to_image(
                self.handle,
                src.handle,
                dst.handle,
                DST,
                &[region],
            )
        };
        self.log(|| Command::CopyBufferToImage(src.clone(), dst.clone(), region));
    }

    /// `vkCmdCopyImageToBuffer`, from `TRANSFER_SRC_OPTIMAL`.
    pub fn copy_image_to_buffer(&self, src: &Image, dst: &Buffer, region: vk::BufferImageCopy) {
        unsafe {
            self.device().cmd_copy_image_to_buffer(
                self.handle,
                src.handle,
                SRC,
                dst.handle,
                &[region],
            )
        };
        self.log(|| Command::CopyImageToBuffer(src.clone(), dst.clone(), region));
    }
}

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
        let staging: Vec<_> = levels
            .iter()
            .map(|level| self.staging_buffer(level.as_ref()))
            .collect::<Result<_>>()?;
        self.submit_once(|cmd| {
            let copying = (Stage::COPY, Access::TRANSFER_WRITE, DST);
            cmd.pipeline_barrier(&[Barrier::image(
                &image,
                (Stage::NONE, Access::NONE, Layout::UNDEFINED),
                copying,
            )]);
            for (level, buffer) in (0..).zip(&staging) {
                let region = vk::BufferImageCopy::default().image_subresource(image.level(level));
                cmd.copy_buffer_to_image(
                    buffer,
                    &image,
                    region.image_extent(desc.mip_extent(level)),
                );
            }
            let (stages, accesses) = Barrier::ANYTHING;
            cmd.pipeline_barrier(&[Barrier::image(
                &image,
                copying,
                (stages, accesses, Layout::SHADER_READ_ONLY_OPTIMAL),
            )]);
        })?;
        Ok(image)
    }
}
