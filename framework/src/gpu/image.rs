//! Images and their views.

use super::{
    Gpu, ImageDesc, Layout, aspects_of, checkpoint::COPYABLE, error::During, lifetime::Owner,
};
use anyhow::{Context, Result, anyhow, bail, ensure};
use ash::vk;

use std::{
    cell::Cell,
    ops::Range,
    rc::{Rc, Weak},
};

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
    /// Each level's and layer's layout after the commands recorded so far. Only read-back looks at
    /// it.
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
        if self.check_portable(desc).is_err() {
            return None;
        }
        let vk::ImageCreateInfo {
            format,
            image_type,
            tiling,
            usage,
            flags,
            ..
        } = desc.create_info();
        let instance = self.instance();
        let adapter = self.adapter().handle;
        // SAFETY: a query on this instance's adapter.
        unsafe {
            instance.get_physical_device_image_format_properties(
                adapter, format, image_type, tiling, usage, flags,
            )
        }
        .ok()
        .filter(|properties| properties.sample_counts.contains(desc.samples))
    }

    fn check_portable(&self, desc: &ImageDesc) -> Result<()> {
        if desc.samples != vk::SampleCountFlags::TYPE_1 && desc.layers > 1 {
            self.require("multisampleArrayImage", "an array with several samples")?;
        }
        if desc
            .flags
            .contains(vk::ImageCreateFlags::TYPE_2D_ARRAY_COMPATIBLE)
        {
            self.require("imageView2DOn3DImage", "a 2D view of a 3D image")?;
        }
        Ok(())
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
        self.check_portable(&desc)
            .with_context(|| format!("image `{name}`"))?;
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
        let most_levels = desc.mip_levels(limits.max_mip_levels).mip_levels;
        ensure!(
            (1..=most_levels).contains(&desc.mip_levels),
            "image `{name}` would have {} mip levels; it can have 1 to {most_levels}",
            desc.mip_levels
        );
        let readable = ImageDesc {
            usage: usage & !Usage::TRANSIENT_ATTACHMENT | Usage::SAMPLED | Usage::TRANSFER_SRC,
            ..desc
        };
        let widen = self.0.inspectable.get() && self.image_format_properties(&readable).is_some();
        let mut actual_usage = if widen { readable.usage } else { usage };
        let copyable = ImageDesc {
            usage: actual_usage | COPYABLE,
            ..desc
        };
        if self.0.copyable.get()
            && !actual_usage.contains(Usage::TRANSIENT_ATTACHMENT)
            && self.image_format_properties(&copyable).is_some()
        {
            actual_usage = copyable.usage;
        }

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

    /// `range` with real counts in the place of `REMAINING`, if it lies within the image.
    fn bounded(&self, range: vk::ImageSubresourceRange) -> Result<vk::ImageSubresourceRange> {
        // A 3D image's slices can stand for layers.
        let layers = self.desc.layers.max(self.desc.extent.depth);
        let count_within = |first: u32, count: u32, total: u32| {
            let left = total.checked_sub(first)?;
            Some(if count == vk::REMAINING_MIP_LEVELS {
                left
            } else {
                count
            })
            .filter(|count| (1..=left).contains(count))
        };
        let all_layers = if range.layer_count == vk::REMAINING_ARRAY_LAYERS {
            self.desc.layers
        } else {
            layers
        };
        let levels = count_within(
            range.base_mip_level,
            range.level_count,
            self.desc.mip_levels,
        );
        match levels.zip(count_within(
            range.base_array_layer,
            range.layer_count,
            all_layers,
        )) {
            Some((levels, layers)) => Ok(range.level_count(levels).layer_count(layers)),
            None => bail!(
                "a view of `{}` ({}) cannot have {range:?}",
                self.name,
                self.describe()
            ),
        }
    }

    pub(super) fn swizzled_view(
        &self,
        view_type: vk::ImageViewType,
        range: vk::ImageSubresourceRange,
        components: vk::ComponentMapping,
    ) -> Result<ImageView> {
        let gpu = &self.owner.gpu;
        let range = self.bounded(range)?;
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
            for layer in layers {
                layer.set(layout);
            }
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
