//! What a demo says of an image.

use ash::vk;

/// The parts of `VkImageCreateInfo` that vary. Tiling is optimal, and the first layout undefined.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct ImageDesc {
    pub format: vk::Format,
    pub extent: vk::Extent3D,
    pub usage: vk::ImageUsageFlags,
    pub samples: vk::SampleCountFlags,
    pub mip_levels: u32,
    pub layers: u32,
    /// The type of [`Image::view`]; the image's own type, and a cube's flag, follow from it.
    pub view_type: vk::ImageViewType,
    pub flags: vk::ImageCreateFlags,
}

impl ImageDesc {
    /// A 2D image with one sample, level and layer.
    pub fn new(format: vk::Format, extent: vk::Extent2D, usage: vk::ImageUsageFlags) -> Self {
        Self {
            format,
            extent: extent.into(),
            usage,
            samples: vk::SampleCountFlags::TYPE_1,
            mip_levels: 1,
            layers: 1,
            view_type: vk::ImageViewType::TYPE_2D,
            flags: Default::default(),
        }
    }

    /// Makes it multisampled.
    pub fn samples(self, samples: vk::SampleCountFlags) -> Self {
        Self { samples, ..self }
    }

    /// Sets its creation flags.
    pub fn flags(self, flags: vk::ImageCreateFlags) -> Self {
        Self { flags, ..self }
    }

    /// Gives it this many mip levels, or as many as its size allows.
    pub fn mip_levels(self, most: u32) -> Self {
        let longest = self
            .extent
            .width
            .max(self.extent.height)
            .max(self.extent.depth);
        Self {
            mip_levels: most.min(longest.max(1).ilog2() + 1),
            ..self
        }
    }

    /// Makes it an array.
    pub fn array(self, layers: u32) -> Self {
        Self {
            layers,
            view_type: vk::ImageViewType::TYPE_2D_ARRAY,
            ..self
        }
    }

    /// Makes it a cube.
    pub fn cube(self) -> Self {
        Self {
            layers: 6,
            view_type: vk::ImageViewType::CUBE,
            ..self
        }
    }

    /// Makes it 3D.
    pub fn volume(self, depth: u32) -> Self {
        Self {
            extent: self.extent.depth(depth),
            view_type: vk::ImageViewType::TYPE_3D,
            ..self
        }
    }

    /// The size of one mip level.
    pub fn mip_extent(&self, level: u32) -> vk::Extent3D {
        let shrink = |side: u32| side.unbounded_shr(level).max(1);
        let vk::Extent3D {
            width,
            height,
            depth,
        } = self.extent;
        vk::Extent3D {
            width: shrink(width),
            height: shrink(height),
            depth: shrink(depth),
        }
    }

    pub(crate) fn create_info(&self) -> vk::ImageCreateInfo<'static> {
        let (image_type, flags) = match self.view_type {
            vk::ImageViewType::TYPE_3D => (vk::ImageType::TYPE_3D, vk::ImageCreateFlags::empty()),
            vk::ImageViewType::CUBE => (
                vk::ImageType::TYPE_2D,
                vk::ImageCreateFlags::CUBE_COMPATIBLE,
            ),
            _ => (vk::ImageType::TYPE_2D, vk::ImageCreateFlags::empty()),
        };
        vk::ImageCreateInfo::default()
            .flags(flags | self.flags)
            .image_type(image_type)
            .format(self.format)
            .extent(self.extent)
            .mip_levels(self.mip_levels)
            .array_layers(self.layers)
            .samples(self.samples)
            .usage(self.usage)
    }
}
