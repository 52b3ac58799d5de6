//! Images and their views.

use super::{Gpu, Layout, aspects_of, error::During, lifetime::Owner};
use anyhow::{Result, anyhow, ensure};
use ash::vk;

use std::{
    cell::Cell,
    ops::Range,
    rc::{Rc, Weak},
};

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
        let (samples, view_type) = (vk::SampleCountFlags::TYPE_1, vk::ImageViewType::TYPE_2D);
        Self {
            format,
            extent: extent.into(),
            usage,
            samples,
            mip_levels: 1,
            layers: 1,
            view_type,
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
        let shrink = |side: u32| (side >> level).max(1);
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

shared_object! {
    /// A `VkImage` with its memory.
    Image, ImageData
}

/// What an [`Image`] was created with.
#[allow(missing_docs)]
pub struct ImageData {
    pub handle: vk::Image,
    pub name: String,
    pub desc: ImageDesc,
    /// `desc.usage`, widened for inspection.
    pub(crate) actual_usage: vk::ImageUsageFlags,
    /// Each level's and layer's layout after the commands recorded so far. Only read-back looks at it.
    layouts: Box<[Cell<Layout>]>,
    pub(super) owner: Owner,
}

shared_object! {
    /// A `VkImageView`.
    ImageView, ImageViewData
}

/// What an [`ImageView`] was created with.
#[allow(missing_docs)]
pub struct ImageViewData {
    pub handle: vk::ImageView,
    pub image: Image,
    pub view_type: vk::ImageViewType,
    pub range: vk::ImageSubresourceRange,
    _owner: Owner,
}

impl Gpu {
    /// The limits for an image like `desc`, or `None` if the device cannot make one of any size.
    pub fn image_format_properties(&self, desc: &ImageDesc) -> Option<vk::ImageFormatProperties> {
        let vk::ImageCreateInfo {
            format,
            image_type,
            tiling,
            usage,
            flags,
            ..
        } = desc.create_info();
        let (instance, adapter) = (self.instance(), self.adapter().handle);
        // SAFETY: a query on this instance's adapter.
        unsafe {
            instance.get_physical_device_image_format_properties(
                adapter, format, image_type, tiling, usage, flags,
            )
        }
        .ok()
        .filter(|properties| properties.sample_counts.contains(desc.samples))
    }

    /// Creates a device-local image. The inspector and `--target` find it by `name`.
    ///
    /// A `TRANSIENT_ATTACHMENT` gets lazily allocated memory where the device has any.
    pub fn create_image(&self, name: &str, desc: ImageDesc) -> Result<Image> {
        use vk::ImageUsageFlags as Usage;
        let ImageDesc {
            format,
            samples,
            usage,
            extent,
            ..
        } = desc;
        let limits = self.image_format_properties(&desc).ok_or_else(|| {
            anyhow!(
                "{} cannot make `{name}`: {format:?} with {samples:?} for {usage:?}",
                self.adapter().name
            )
        })?;
        let size = [extent.width, extent.height, extent.depth, desc.layers];
        let most = [
            limits.max_extent.width,
            limits.max_extent.height,
            limits.max_extent.depth,
            limits.max_array_layers,
        ];
        ensure!(
            size.iter()
                .zip(most)
                .all(|(side, most)| (1..=most).contains(side)),
            "image `{name}` would be {}×{}×{} with {} layers; this device allows 1 to {}×{}×{} with {}",
            size[0],
            size[1],
            size[2],
            size[3],
            most[0],
            most[1],
            most[2],
            most[3]
        );
        let readable = ImageDesc {
            usage: usage & !Usage::TRANSIENT_ATTACHMENT | Usage::SAMPLED | Usage::TRANSFER_SRC,
            ..desc
        };
        let widen = self.0.inspectable.get() && self.image_format_properties(&readable).is_some();
        let actual_usage = if widen { readable.usage } else { usage };

        let info = desc.create_info().usage(actual_usage);
        // SAFETY: the description is within the limits just checked.
        let handle =
            unsafe { self.device().create_image(&info, None) }.during("creating an image")?;
        let mut owner = self.own(handle, name);
        self.back_image(name, handle, actual_usage, &mut owner.memory)?;
        let layouts =
            vec![Cell::new(Layout::UNDEFINED); (desc.mip_levels * desc.layers) as usize].into();
        let image = Rc::new(ImageData {
            handle,
            name: name.into(),
            desc,
            actual_usage,
            layouts,
            owner,
        });
        self.0
            .lifetimes
            .borrow_mut()
            .collecting
            .images
            .push(Rc::downgrade(&image));
        Ok(Image(image))
    }
}

impl Image {
    pub(super) fn upgrade(weak: &Weak<ImageData>) -> Option<Self> {
        weak.upgrade().map(Self)
    }

    /// Every aspect, level and layer.
    pub fn whole(&self) -> vk::ImageSubresourceRange {
        self.range(0..self.desc.mip_levels, 0..self.desc.layers)
    }

    /// Every aspect of some levels and layers.
    pub fn range(&self, levels: Range<u32>, layers: Range<u32>) -> vk::ImageSubresourceRange {
        vk::ImageSubresourceRange {
            aspect_mask: aspects_of(self.desc.format),
            base_mip_level: levels.start,
            level_count: levels.len() as u32,
            base_array_layer: layers.start,
            layer_count: layers.len() as u32,
        }
    }

    /// Every aspect and layer of one level, for a copy or a blit.
    pub fn level(&self, mip_level: u32) -> vk::ImageSubresourceLayers {
        let aspect_mask = aspects_of(self.desc.format);
        vk::ImageSubresourceLayers {
            aspect_mask,
            mip_level,
            base_array_layer: 0,
            layer_count: self.desc.layers,
        }
    }

    /// Creates a view of the whole image.
    pub fn view(&self) -> Result<ImageView> {
        self.view_of(self.desc.view_type, self.whole())
    }

    /// Creates a view of a part: one face to draw to, or one aspect to sample.
    pub fn view_of(
        &self,
        view_type: vk::ImageViewType,
        range: vk::ImageSubresourceRange,
    ) -> Result<ImageView> {
        self.swizzled_view(view_type, range, vk::ComponentMapping::default())
    }

    pub(super) fn swizzled_view(
        &self,
        view_type: vk::ImageViewType,
        range: vk::ImageSubresourceRange,
        components: vk::ComponentMapping,
    ) -> Result<ImageView> {
        let gpu = &self.owner.gpu;
        let info = vk::ImageViewCreateInfo::default()
            .image(self.handle)
            .view_type(view_type)
            .format(self.desc.format)
            .components(components)
            .subresource_range(range);
        // SAFETY: the view keeps its image alive.
        let handle = unsafe { gpu.device().create_image_view(&info, None) }
            .during("creating an image view")?;
        let _owner = gpu.own(handle, &self.name);
        Ok(ImageView(Rc::new(ImageViewData {
            handle,
            image: self.clone(),
            view_type,
            range,
            _owner,
        })))
    }

    /// The flags of the memory type that it was given.
    pub fn memory_properties(&self) -> vk::MemoryPropertyFlags {
        self.owner.memory_properties()
    }

    pub(crate) fn memory_bytes(&self) -> u64 {
        self.owner.memory.as_ref().map_or(0, |memory| memory.size())
    }

    pub(crate) fn layout(&self, level: u32, layer: u32) -> Layout {
        self.layouts[(level * self.desc.layers + layer) as usize].get()
    }

    pub(super) fn note_layout(&self, range: &vk::ImageSubresourceRange, layout: Layout) {
        let levels = self.layouts.chunks(self.desc.layers as usize);
        for level in levels
            .skip(range.base_mip_level as usize)
            .take(range.level_count as usize)
        {
            let layers = level
                .iter()
                .skip(range.base_array_layer as usize)
                .take(range.layer_count as usize);
            layers.for_each(|layer| layer.set(layout));
        }
    }
}

impl ImageView {
    /// The width and height of the view's first level.
    pub fn extent(&self) -> vk::Extent2D {
        let vk::Extent3D { width, height, .. } =
            self.image.desc.mip_extent(self.range.base_mip_level);
        vk::Extent2D { width, height }
    }

    /// The image's format.
    pub fn format(&self) -> vk::Format {
        self.image.desc.format
    }
}
