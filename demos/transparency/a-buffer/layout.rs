//! How the eight slots lie in samples and slices on this device.

use vkfx_framework::prelude::*;

const SLOTS: u32 = 8;

#[derive(Clone, Copy)]
pub struct SlotLayout {
    /// In each slice: 8 or 4.
    pub samples: u32,
    /// Whether the routing pass has every sample at its pixel's centre.
    pub are_centered: bool,
    size: vk::Extent2D,
    depth_format: vk::Format,
}

impl SlotLayout {
    pub fn choose(setup: &Setup, wants_centers: bool) -> Result<Self> {
        let gpu = setup.gpu;
        let depth_format = gpu.find_format(
            &[
                vk::Format::D32_SFLOAT_S8_UINT,
                vk::Format::D24_UNORM_S8_UINT,
            ],
            vk::FormatFeatureFlags::DEPTH_STENCIL_ATTACHMENT
                | vk::FormatFeatureFlags::SAMPLED_IMAGE,
        )?;
        let with = |samples, are_centered| Self {
            samples,
            are_centered,
            size: setup.size,
            depth_format,
        };
        // Some devices can move 4 samples but not 8. The method that was asked for then comes
        // first, at the price of a second slice.
        let best_first = [
            with(8, wants_centers),
            with(4, wants_centers),
            with(8, false),
            with(4, false),
        ];
        let layout = best_first
            .into_iter()
            .find(|layout| layout.is_supported(gpu))
            .context("this device can neither keep 8 samples in an image nor 4 in an array")?;
        if wants_centers && !layout.are_centered {
            setup.note("no VK_EXT_sample_locations for these images, so triangles are padded");
        }
        if layout.slices() > 1 {
            setup.note("no 8 samples for this method, so the glass is drawn to two slices of 4");
        }
        Ok(layout)
    }

    fn is_supported(&self, gpu: &Gpu) -> bool {
        let limits = gpu.limits();
        let samples = vk::SampleCountFlags::from_raw(self.samples);
        let drawable = limits.framebuffer_color_sample_counts
            & limits.framebuffer_depth_sample_counts
            & limits.framebuffer_stencil_sample_counts;
        drawable.contains(samples)
            && (!self.are_centered || gpu.supports_sample_locations(samples))
            && gpu.image_format_properties(&self.fragments()).is_some()
            && gpu.image_format_properties(&self.depth_stencil()).is_some()
    }

    pub fn slices(&self) -> u32 {
        SLOTS / self.samples
    }

    fn image(&self, format: vk::Format, usage: ImageUsage) -> ImageDesc {
        ImageDesc::new(format, self.size, usage)
            .samples(vk::SampleCountFlags::from_raw(self.samples))
            .array(self.slices())
    }

    pub fn fragments(&self) -> ImageDesc {
        self.image(
            vk::Format::R16G16B16A16_SFLOAT,
            ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED,
        )
    }

    pub fn depth_stencil(&self) -> ImageDesc {
        let usage =
            ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::SAMPLED | ImageUsage::TRANSFER_DST;
        let desc = self.image(self.depth_format, usage);
        if self.are_centered {
            desc.flags(vk::ImageCreateFlags::SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_EXT)
        } else {
            desc
        }
    }

    /// The image that the starting values are copied from.
    pub fn template(&self) -> ImageDesc {
        self.image(
            self.depth_format,
            ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::TRANSFER_SRC,
        )
    }

    /// Empty for the standard ones.
    pub fn sample_locations(&self) -> Vec<vk::SampleLocationEXT> {
        let center = vk::SampleLocationEXT { x: 0.5, y: 0.5 };
        if self.are_centered {
            vec![center; self.samples as usize]
        } else {
            Vec::new()
        }
    }
}
