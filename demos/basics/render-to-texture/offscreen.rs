//! The off-screen pass, and the transfers that turn its attachment into a texture.

use super::Method;
use vkfx_framework::prelude::*;

/// Every device can draw to, blit and filter this format.
const FORMAT: vk::Format = vk::Format::R8G8B8A8_SRGB;

pub struct Offscreen {
    pub framebuffer: Framebuffer,
    attachment: ImageView,
    copy: Option<ImageView>,
}

impl Offscreen {
    pub fn new(gpu: &Gpu, method: Method) -> Result<Self> {
        // Sides that halve evenly make each blit an exact mean of four texels.
        let (width, height, levels) = if method == Method::Mipmaps {
            (512, 256, u32::MAX)
        } else {
            (400, 300, 1)
        };
        let image = |name, format, usage, levels| {
            gpu.create_image(
                name,
                ImageDesc::new(format, vk::Extent2D { width, height }, usage).mip_levels(levels),
            )?
            .view()
        };
        // What reads the attachment next decides its usage, its final layout and both dependencies.
        let (usage, layout, reader, read) = match method {
            Method::InPlace => (
                ImageUsage::SAMPLED,
                Layout::SHADER_READ_ONLY_OPTIMAL,
                Stage::FRAGMENT_SHADER,
                Access::SHADER_READ,
            ),
            _ => (
                ImageUsage::TRANSFER_SRC,
                Layout::TRANSFER_SRC_OPTIMAL,
                Stage::ALL_TRANSFER,
                Access::TRANSFER_READ,
            ),
        };
        let attachment = image("offscreen", FORMAT, ImageUsage::COLOR_ATTACHMENT | usage, 1)?;
        let depth = image(
            "offscreen depth",
            vk::Format::D16_UNORM,
            ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::TRANSIENT_ATTACHMENT,
            1,
        )?;
        let copy_usage = ImageUsage::SAMPLED | ImageUsage::TRANSFER_DST | ImageUsage::TRANSFER_SRC;
        let copy = (method != Method::InPlace)
            .then(|| image("copy", FORMAT, copy_usage, levels))
            .transpose()?;

        let depth_layout = Layout::DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
        let attachments = [
            Attachment::like(&attachment, LoadOp::DONT_CARE, StoreOp::STORE)
                .layouts(Layout::UNDEFINED, layout),
            Attachment::like(&depth, LoadOp::CLEAR, StoreOp::DONT_CARE)
                .layouts(Layout::UNDEFINED, depth_layout),
        ];
        let subpass = Subpass {
            color: vec![(0, Layout::COLOR_ATTACHMENT_OPTIMAL)],
            depth_stencil: Some((1, depth_layout)),
            ..Subpass::default()
        };
        let output = Stage::COLOR_ATTACHMENT_OUTPUT;
        let depth_write = Access::DEPTH_STENCIL_ATTACHMENT_WRITE;
        let dependencies = [
            // The last frame may still be reading the attachment, and writing the depth, that this
            // clears.
            Dependency::new(
                (
                    vk::SUBPASS_EXTERNAL,
                    reader | Stage::LATE_FRAGMENT_TESTS,
                    depth_write,
                ),
                (
                    0,
                    output | Stage::EARLY_FRAGMENT_TESTS,
                    Access::COLOR_ATTACHMENT_WRITE | depth_write,
                ),
            ),
            // Read after write: the attachment is sampled or copied next.
            Dependency::new(
                (0, output, Access::COLOR_ATTACHMENT_WRITE),
                (vk::SUBPASS_EXTERNAL, reader, read),
            ),
        ];
        let render_pass =
            gpu.create_render_pass("offscreen", &attachments, &[subpass], &dependencies)?;
        Ok(Self {
            framebuffer: gpu.create_framebuffer(&render_pass, &[&attachment, &depth])?,
            attachment,
            copy,
        })
    }

    /// What the screens sample.
    pub fn texture(&self) -> &ImageView {
        self.copy.as_ref().unwrap_or(&self.attachment)
    }

    /// Copies the attachment, if the method has a copy, and makes each further level from the one
    /// above.
    pub fn copy(&self, cmd: &Commands) {
        let Some(copy) = self.copy.as_ref().map(|view| &view.image) else {
            return;
        };
        let written = (
            Stage::ALL_TRANSFER,
            Access::TRANSFER_WRITE,
            Layout::TRANSFER_DST_OPTIMAL,
        );
        let read = (
            Stage::ALL_TRANSFER,
            Access::TRANSFER_READ,
            Layout::TRANSFER_SRC_OPTIMAL,
        );
        let sampled = (
            Stage::FRAGMENT_SHADER,
            Access::SHADER_READ,
            Layout::SHADER_READ_ONLY_OPTIMAL,
        );
        let source = &self.attachment.image;
        let last = copy.desc.mip_levels - 1;
        let change = |levels, from, to| {
            cmd.pipeline_barrier(&[Barrier::image_range(
                copy,
                copy.range(levels, 0..1),
                from,
                to,
            )])
        };

        cmd.scope("copy", || {
            // The last frame may still be sampling the copy. Its contents need not be kept.
            change(
                0..last + 1,
                (Stage::FRAGMENT_SHADER, Access::NONE, Layout::UNDEFINED),
                written,
            );
            let region = vk::ImageCopy::default()
                .src_subresource(source.level(0))
                .dst_subresource(copy.level(0))
                .extent(source.desc.extent);
            cmd.copy_image(source, copy, region);
            for level in 0..last {
                // Read after write: each level is the source of the next.
                change(level..level + 1, written, read);
                cmd.blit_image(copy, level, copy, level + 1, vk::Filter::LINEAR);
            }
            // Shaders may sample a level once the blit that reads it, or for the last one writes
            // it, is done.
            if last > 0 {
                change(0..last, read, sampled);
            }
            change(last..last + 1, written, sampled);
        });
    }
}
