//! Descriptor sets, each made together with its layout.

use super::{
    Block, BlockLayout, Buffer, Gpu, ImageView, Layout, Sampler, error::During, lifetime::Owner,
};
use anyhow::{Result, ensure};
use ash::vk::{self, DescriptorType as Type, ShaderStageFlags as Stages};
use std::{rc::Rc, slice};

/// One binding of a set layout, and the resource that is written to it.
#[derive(Clone)]
pub struct Binding {
    pub(crate) index: u32,
    pub(crate) kind: Type,
    pub(crate) stages: Stages,
    pub(crate) resource: Resource,
}

#[derive(Clone)]
pub(crate) enum Resource {
    Buffer {
        buffer: Buffer,
        range: u64,
        block: Option<BlockLayout>,
    },
    Image {
        view: ImageView,
        sampler: Option<Sampler>,
        layout: Layout,
    },
}

/// A binding without its resource: what a pipeline remembers, so that it keeps no image alive.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Slot {
    pub index: u32,
    pub kind: Type,
    pub stages: Stages,
    pub block: Option<BlockLayout>,
}

impl Binding {
    fn buffer(
        index: u32,
        kind: Type,
        stages: Stages,
        buffer: &Buffer,
        range: u64,
        block: Option<BlockLayout>,
    ) -> Self {
        Self {
            index,
            kind,
            stages,
            resource: Resource::Buffer {
                buffer: buffer.clone(),
                range,
                block,
            },
        }
    }

    fn image(
        index: u32,
        kind: Type,
        stages: Stages,
        view: &ImageView,
        sampler: Option<&Sampler>,
    ) -> Self {
        let layout = if kind == Type::STORAGE_IMAGE {
            Layout::GENERAL
        } else {
            Layout::SHADER_READ_ONLY_OPTIMAL
        };
        Self {
            index,
            kind,
            stages,
            resource: Resource::Image {
                view: view.clone(),
                sampler: sampler.cloned(),
                layout,
            },
        }
    }

    /// A uniform block `T` at the start of `buffer`.
    pub fn uniform_buffer<T: Block>(index: u32, stages: Stages, buffer: &Buffer) -> Self {
        Self::buffer(
            index,
            Type::UNIFORM_BUFFER,
            stages,
            buffer,
            T::LAYOUT.size as u64,
            Some(T::LAYOUT),
        )
    }

    /// A uniform block `T` at an offset given when the set is bound; usually in `Setup::uniforms`.
    pub fn uniform_buffer_dynamic<T: Block>(index: u32, stages: Stages, buffer: &Buffer) -> Self {
        Self::buffer(
            index,
            Type::UNIFORM_BUFFER_DYNAMIC,
            stages,
            buffer,
            T::LAYOUT.size as u64,
            Some(T::LAYOUT),
        )
    }

    /// A whole storage buffer of scalars, vectors or matrices.
    pub fn storage_buffer(index: u32, stages: Stages, buffer: &Buffer) -> Self {
        Self::buffer(
            index,
            Type::STORAGE_BUFFER,
            stages,
            buffer,
            buffer.size,
            None,
        )
    }

    /// A whole storage buffer that is one `T`, or ends in an unsized array of `T`.
    pub fn storage_buffer_of<T: Block>(index: u32, stages: Stages, buffer: &Buffer) -> Self {
        Self::buffer(
            index,
            Type::STORAGE_BUFFER,
            stages,
            buffer,
            buffer.size,
            Some(T::LAYOUT),
        )
    }

    /// An image in `SHADER_READ_ONLY_OPTIMAL`, with its sampler.
    pub fn combined_image_sampler(
        index: u32,
        stages: Stages,
        view: &ImageView,
        sampler: &Sampler,
    ) -> Self {
        Self::image(
            index,
            Type::COMBINED_IMAGE_SAMPLER,
            stages,
            view,
            Some(sampler),
        )
    }

    /// A storage image in `GENERAL`.
    pub fn storage_image(index: u32, stages: Stages, view: &ImageView) -> Self {
        Self::image(index, Type::STORAGE_IMAGE, stages, view, None)
    }

    /// An input attachment in `SHADER_READ_ONLY_OPTIMAL`.
    pub fn input_attachment(index: u32, view: &ImageView) -> Self {
        Self::image(index, Type::INPUT_ATTACHMENT, Stages::FRAGMENT, view, None)
    }

    /// Reads the image in another layout, such as `DEPTH_STENCIL_READ_ONLY_OPTIMAL`.
    pub fn in_layout(mut self, new: Layout) -> Self {
        if let Resource::Image { layout, .. } = &mut self.resource {
            *layout = new;
        }
        self
    }
}

shared_object! {
    /// A `VkDescriptorSet` and its layout. Sets with the same binding numbers, types and stages are
    /// compatible, so a pipeline made with one can be used with any.
    DescriptorSet, DescriptorSetData
}

/// What a [`DescriptorSet`] was created with.
#[allow(missing_docs)]
pub struct DescriptorSetData {
    pub handle: vk::DescriptorSet,
    pub layout: vk::DescriptorSetLayout,
    pub name: String,
    pub(crate) bindings: Vec<Binding>,
    _owners: [Owner; 2],
}

impl Gpu {
    /// Creates a layout from `bindings`, allocates a set from a pool of its own, and writes it once.
    pub fn create_descriptor_set(&self, name: &str, bindings: &[Binding]) -> Result<DescriptorSet> {
        ensure!(
            !bindings.is_empty(),
            "descriptor set `{name}` has no bindings"
        );
        let describe = |binding: &Binding| {
            vk::DescriptorSetLayoutBinding::default()
                .binding(binding.index)
                .descriptor_type(binding.kind)
                .descriptor_count(1)
                .stage_flags(binding.stages)
        };
        let layout_bindings: Vec<_> = bindings.iter().map(describe).collect();
        let sizes: Vec<_> = bindings
            .iter()
            .map(|b| vk::DescriptorPoolSize {
                ty: b.kind,
                descriptor_count: 1,
            })
            .collect();
        let device = self.device();
        // SAFETY: the infos point at locals that outlive the calls, and the set keeps its resources alive.
        unsafe {
            let info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&layout_bindings);
            let layout = device
                .create_descriptor_set_layout(&info, None)
                .during("creating a set layout")?;
            let layout_owner = self.own(layout, name);
            let info = vk::DescriptorPoolCreateInfo::default()
                .max_sets(1)
                .pool_sizes(&sizes);
            let pool = device
                .create_descriptor_pool(&info, None)
                .during("creating a descriptor pool")?;
            let _owners = [self.own(pool, name), layout_owner];
            let info = vk::DescriptorSetAllocateInfo::default()
                .descriptor_pool(pool)
                .set_layouts(slice::from_ref(&layout));
            let handle = device
                .allocate_descriptor_sets(&info)
                .during("allocating a descriptor set")?[0];
            self.set_name(handle, name);

            for binding in bindings {
                let write = vk::WriteDescriptorSet::default()
                    .dst_set(handle)
                    .dst_binding(binding.index)
                    .descriptor_type(binding.kind);
                match &binding.resource {
                    Resource::Buffer { buffer, range, .. } => {
                        let limit = match binding.kind {
                            Type::STORAGE_BUFFER => self.limits().max_storage_buffer_range,
                            _ => self.limits().max_uniform_buffer_range,
                        };
                        let name = &buffer.name;
                        ensure!(
                            *range <= limit.into(),
                            "`{name}` binds {range} bytes; this device allows {limit}"
                        );
                        let info = [vk::DescriptorBufferInfo {
                            buffer: buffer.handle,
                            offset: 0,
                            range: *range,
                        }];
                        device.update_descriptor_sets(&[write.buffer_info(&info)], &[]);
                    }
                    Resource::Image {
                        view,
                        sampler,
                        layout,
                    } => {
                        let sampler = sampler
                            .as_ref()
                            .map(|sampler| sampler.handle)
                            .unwrap_or_default();
                        let info = [vk::DescriptorImageInfo {
                            sampler,
                            image_view: view.handle,
                            image_layout: *layout,
                        }];
                        device.update_descriptor_sets(&[write.image_info(&info)], &[]);
                    }
                }
            }
            let bindings = bindings.to_vec();
            Ok(DescriptorSet(Rc::new(DescriptorSetData {
                handle,
                layout,
                name: name.into(),
                bindings,
                _owners,
            })))
        }
    }
}

impl DescriptorSet {
    pub(crate) fn slots(&self) -> Vec<Slot> {
        let slot = |&Binding {
                        index,
                        kind,
                        stages,
                        ref resource,
                    }: &Binding| match resource {
            Resource::Buffer { block, .. } => Slot {
                index,
                kind,
                stages,
                block: *block,
            },
            Resource::Image { .. } => Slot {
                index,
                kind,
                stages,
                block: None,
            },
        };
        self.bindings.iter().map(slot).collect()
    }
}
