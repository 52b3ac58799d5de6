//! Copies, blits and clears. Sources are in `TRANSFER_SRC_OPTIMAL` and destinations in
//! `TRANSFER_DST_OPTIMAL`.

use super::{Buffer, Clear, Commands, Image, Layout, format::packed_bytes, log::Command};
use ash::vk;

const SRC: Layout = Layout::TRANSFER_SRC_OPTIMAL;
const DST: Layout = Layout::TRANSFER_DST_OPTIMAL;

/// The least that a copy touches of its buffer: padded rows reach further. 0 for a format of
/// unknown size.
fn copied_bytes(image: &Image, region: &vk::BufferImageCopy) -> u64 {
    let layers = &region.image_subresource;
    let format = if layers.aspect_mask == vk::ImageAspectFlags::STENCIL {
        vk::Format::R8_UINT
    } else {
        image.desc.format
    };
    let layer_count = match layers.layer_count {
        vk::REMAINING_ARRAY_LAYERS => image.desc.layers.saturating_sub(layers.base_array_layer),
        count => count,
    };
    packed_bytes(format, region.image_extent, layer_count).unwrap_or(0)
}

// SAFETY, for each call below: see `Commands`.
impl Commands {
    /// `vkCmdClearColorImage` or `vkCmdClearDepthStencilImage`, on the whole image.
    #[track_caller]
    pub fn clear_image(&self, image: &Image, layout: Layout, value: Clear) {
        let device = self.device();
        let raw = value.raw();
        let whole = [image.whole()];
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
    #[track_caller]
    pub fn fill_buffer(&self, buffer: &Buffer, word: u32) {
        unsafe {
            self.device()
                .cmd_fill_buffer(self.handle, buffer.handle, 0, vk::WHOLE_SIZE, word)
        };
        self.log(|| Command::FillBuffer(buffer.clone(), word));
    }

    /// `vkCmdCopyBuffer`.
    ///
    /// # Panics
    /// If the region lies outside either buffer. The other copies check their buffers too.
    #[track_caller]
    pub fn copy_buffer(&self, src: &Buffer, dst: &Buffer, region: vk::BufferCopy) {
        src.assert_holds(region.src_offset, region.size);
        dst.assert_holds(region.dst_offset, region.size);
        unsafe {
            self.device()
                .cmd_copy_buffer(self.handle, src.handle, dst.handle, &[region])
        };
        self.log(|| Command::CopyBuffer(src.clone(), dst.clone(), region));
    }

    /// `vkCmdCopyImage`, from `TRANSFER_SRC_OPTIMAL` to `TRANSFER_DST_OPTIMAL`.
    #[track_caller]
    pub fn copy_image(&self, src: &Image, dst: &Image, region: vk::ImageCopy) {
        unsafe {
            self.device()
                .cmd_copy_image(self.handle, src.handle, SRC, dst.handle, DST, &[region])
        };
        self.log(|| Command::CopyImage(src.clone(), dst.clone(), region));
    }

    /// `vkCmdBlitImage`, from a whole level in `TRANSFER_SRC_OPTIMAL` to a whole level in
    /// `TRANSFER_DST_OPTIMAL`.
    #[track_caller]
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
    #[track_caller]
    pub fn copy_buffer_to_image(&self, src: &Buffer, dst: &Image, region: vk::BufferImageCopy) {
        src.assert_holds(region.buffer_offset, copied_bytes(dst, &region));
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
    #[track_caller]
    pub fn copy_image_to_buffer(&self, src: &Image, dst: &Buffer, region: vk::BufferImageCopy) {
        dst.assert_holds(region.buffer_offset, copied_bytes(src, &region));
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
