//! One binding of a descriptor set, with what is written to it.

use super::{AccelerationStructure, Block, BlockLayout, Buffer, ImageView, Layout, Sampler};
use anyhow::{Context, Result, ensure};
use ash::vk::{DescriptorBindingFlags, DescriptorType as Type, ShaderStageFlags as Stages};

/// One binding of a set layout, and the resources that are written to it.
#[derive(Clone)]
pub struct Binding {
    pub(crate) index: u32,
    pub(crate) kind: Type,
    pub(crate) stages: Stages,
    /// One, or the elements of an array.
    pub(crate) resources: Vec<Resource>,
    /// The length of an array that `resources` need not fill.
    pub(crate) capacity: Option<u32>,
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
    Sampler(Sampler),
    AccelerationStructure(AccelerationStructure),
}

impl Resource {
    pub fn name(&self) -> &str {
        match self {
            Self::Buffer { buffer, .. } => &buffer.name,
            Self::Image { view, .. } => &view.image.name,
            Self::Sampler(sampler) => &sampler.name,
            Self::AccelerationStructure(structure) => &structure.name,
        }
    }

    pub fn sampler(&self) -> Option<&Sampler> {
        match self {
            Self::Image { sampler, .. } => sampler.as_ref(),
            Self::Sampler(sampler) => Some(sampler),
            Self::Buffer { .. } | Self::AccelerationStructure(_) => None,
        }
    }
}

/// A binding without its resources: what a pipeline remembers, so that it keeps no image alive.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Slot {
    pub index: u32,
    pub kind: Type,
    pub stages: Stages,
    pub count: u32,
    pub is_partially_bound: bool,
    pub block: Option<BlockLayout>,
}

impl Slot {
    pub fn flags(&self) -> DescriptorBindingFlags {
        if self.is_partially_bound {
            DescriptorBindingFlags::PARTIALLY_BOUND
        } else {
            DescriptorBindingFlags::empty()
        }
    }
}

impl Binding {
    fn new(index: u32, kind: Type, stages: Stages, resource: Resource) -> Self {
        Self {
            index,
            kind,
            stages,
            resources: vec![resource],
            capacity: None,
        }
    }

    fn uniform(
        index: u32,
        kind: Type,
        stages: Stages,
        buffer: &Buffer,
        block: BlockLayout,
    ) -> Self {
        let resource = Resource::Buffer {
            buffer: buffer.clone(),
            range: block.size as u64,
            block: Some(block),
        };
        Self::new(index, kind, stages, resource)
    }

    fn storage(index: u32, stages: Stages, buffer: &Buffer, block: Option<BlockLayout>) -> Self {
        let resource = Resource::Buffer {
            buffer: buffer.clone(),
            range: buffer.size,
            block,
        };
        Self::new(index, Type::STORAGE_BUFFER, stages, resource)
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
        Self::new(
            index,
            kind,
            stages,
            Resource::Image {
                view: view.clone(),
                sampler: sampler.cloned(),
                layout,
            },
        )
    }

    /// A uniform block `T` at the start of `buffer`.
    pub fn uniform_buffer<T: Block>(index: u32, stages: Stages, buffer: &Buffer) -> Self {
        Self::uniform(index, Type::UNIFORM_BUFFER, stages, buffer, T::LAYOUT)
    }

    /// A uniform block `T` at an offset given when the set is bound; usually in `Setup::uniforms`.
    pub fn uniform_buffer_dynamic<T: Block>(index: u32, stages: Stages, buffer: &Buffer) -> Self {
        Self::dynamic_block(index, stages, buffer, T::LAYOUT)
    }

    /// The same, for a block whose fields are known only at run time.
    pub(crate) fn dynamic_block(
        index: u32,
        stages: Stages,
        buffer: &Buffer,
        block: BlockLayout,
    ) -> Self {
        Self::uniform(index, Type::UNIFORM_BUFFER_DYNAMIC, stages, buffer, block)
    }

    /// A whole storage buffer of scalars, vectors or matrices.
    pub fn storage_buffer(index: u32, stages: Stages, buffer: &Buffer) -> Self {
        Self::storage(index, stages, buffer, None)
    }

    /// A whole storage buffer that is one `T`, or ends in an unsized array of `T`.
    pub fn storage_buffer_of<T: Block>(index: u32, stages: Stages, buffer: &Buffer) -> Self {
        Self::storage(index, stages, buffer, Some(T::LAYOUT))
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

    /// An image in `SHADER_READ_ONLY_OPTIMAL` without a sampler: GLSL's `texture2D`.
    pub fn sampled_image(index: u32, stages: Stages, view: &ImageView) -> Self {
        Self::image(index, Type::SAMPLED_IMAGE, stages, view, None)
    }

    /// A sampler without an image: GLSL's `sampler`.
    pub fn sampler(index: u32, stages: Stages, sampler: &Sampler) -> Self {
        Self::new(
            index,
            Type::SAMPLER,
            stages,
            Resource::Sampler(sampler.clone()),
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

    /// A top-level acceleration structure, for ray queries.
    pub fn acceleration_structure(
        index: u32,
        stages: Stages,
        structure: &AccelerationStructure,
    ) -> Self {
        Self::new(
            index,
            Type::ACCELERATION_STRUCTURE_KHR,
            stages,
            Resource::AccelerationStructure(structure.clone()),
        )
    }

    /// Joins bindings of the same number, type and stages into an array, in their order.
    ///
    /// ```
    /// # use vkfx_framework::prelude::*;
    /// fn textures(views: &[ImageView]) -> Result<Binding> {
    ///     Binding::array(views.iter().map(|view| Binding::sampled_image(0, Stages::FRAGMENT, view)))
    /// }
    /// ```
    pub fn array(elements: impl IntoIterator<Item = Self>) -> Result<Self> {
        let mut elements = elements.into_iter();
        let mut array = elements
            .next()
            .context("an array of descriptors has no elements")?;
        for element in elements {
            ensure!(
                element.index == array.index
                    && element.kind == array.kind
                    && element.stages == array.stages,
                "the elements of binding {} differ in their number, type or stages",
                array.index
            );
            array.resources.extend(element.resources);
        }
        Ok(array)
    }

    /// Makes the array `count` long, and leaves the rest of it unwritten. Needs
    /// `descriptorBindingPartiallyBound`.
    pub fn partially_bound(self, count: u32) -> Self {
        Self {
            capacity: Some(count),
            ..self
        }
    }

    /// Reads the image in another layout, such as `DEPTH_STENCIL_READ_ONLY_OPTIMAL`.
    pub fn in_layout(mut self, new: Layout) -> Self {
        for resource in &mut self.resources {
            if let Resource::Image { layout, .. } = resource {
                *layout = new;
            }
        }
        self
    }

    pub(crate) fn slot(&self) -> Slot {
        Slot {
            index: self.index,
            kind: self.kind,
            stages: self.stages,
            count: self.capacity.unwrap_or(self.resources.len() as u32),
            is_partially_bound: self.capacity.is_some(),
            block: match &self.resources[0] {
                Resource::Buffer { block, .. } => *block,
                _ => None,
            },
        }
    }
}
