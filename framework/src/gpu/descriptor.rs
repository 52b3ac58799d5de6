//! Descriptor sets, each made together with its layout.

use super::{Binding, Gpu, Resource, Slot, error::During, lifetime::Owner};
use anyhow::{Context, Result, ensure};
use ash::vk::{self, DescriptorType as Type};
use std::rc::Rc;

shared_object! {
    /// A `VkDescriptorSet` and its layout. Sets with the same binding numbers, types, counts and
    /// stages are compatible, so a pipeline made with one can be used with any.
    DescriptorSet, DescriptorSetData
}

/// What a [`DescriptorSet`] was created with.
#[allow(missing_docs)]
pub struct DescriptorSetData {
    pub handle: vk::DescriptorSet,
    pub layout: vk::DescriptorSetLayout,
    pub name: String,
    pub(crate) bindings: Vec<Binding>,
    /// How many offsets binding it takes.
    pub(super) dynamic_offsets: usize,
    _owners: [Owner; 2],
}

impl Gpu {
    /// Creates a layout from `bindings`, allocates a set from a pool of its own, and writes it
    /// once.
    pub fn create_descriptor_set(&self, name: &str, bindings: &[Binding]) -> Result<DescriptorSet> {
        ensure!(
            !bindings.is_empty(),
            "descriptor set `{name}` has no bindings"
        );
        for (position, binding) in bindings.iter().enumerate() {
            let is_repeated = bindings[..position]
                .iter()
                .any(|earlier| earlier.index == binding.index);
            ensure!(
                !is_repeated,
                "descriptor set `{name}` has binding {} twice",
                binding.index
            );
            self.check_binding(binding)
                .with_context(|| format!("binding {} of set `{name}`", binding.index))?;
        }
        let layout = self.create_set_layout(bindings)?;
        let layout_owner = self.own(layout, name);

        let slots = || bindings.iter().map(Binding::slot);
        let sizes: Vec<_> = slots()
            .map(|slot| vk::DescriptorPoolSize {
                ty: slot.kind,
                descriptor_count: slot.count,
            })
            .collect();
        let info = vk::DescriptorPoolCreateInfo::default()
            .max_sets(1)
            .pool_sizes(&sizes);
        // SAFETY: the info points at locals that outlive the call.
        let pool = unsafe { self.device().create_descriptor_pool(&info, None) }
            .during("creating a descriptor pool")?;
        let _owners = [self.own(pool, name), layout_owner];
        let layouts = [layout];
        let info = vk::DescriptorSetAllocateInfo::default()
            .descriptor_pool(pool)
            .set_layouts(&layouts);
        // SAFETY: as above.
        let handle = unsafe { self.device().allocate_descriptor_sets(&info) }
            .during("allocating a descriptor set")?[0];
        self.set_name(handle, name);

        for binding in bindings {
            for element in 0..binding.resources.len() {
                self.write_descriptor(handle, binding, element);
            }
        }
        let dynamic = slots().filter(|slot| slot.kind == Type::UNIFORM_BUFFER_DYNAMIC);
        Ok(DescriptorSet(Rc::new(DescriptorSetData {
            handle,
            layout,
            name: name.into(),
            bindings: bindings.to_vec(),
            dynamic_offsets: dynamic.map(|slot| slot.count as usize).sum(),
            _owners,
        })))
    }

    fn check_binding(&self, binding: &Binding) -> Result<()> {
        let limits = self.limits();
        let Slot {
            count,
            kind,
            is_partially_bound,
            ..
        } = binding.slot();
        if is_partially_bound {
            self.require("descriptorBindingPartiallyBound", "it")?;
            let given = binding.resources.len();
            ensure!(
                given <= count as usize,
                "it has room for {count} descriptors, and is given {given}"
            );
        }
        let most = match kind {
            Type::SAMPLER => limits.max_per_stage_descriptor_samplers,
            Type::SAMPLED_IMAGE => limits.max_per_stage_descriptor_sampled_images,
            Type::COMBINED_IMAGE_SAMPLER => limits
                .max_per_stage_descriptor_samplers
                .min(limits.max_per_stage_descriptor_sampled_images),
            Type::STORAGE_IMAGE => limits.max_per_stage_descriptor_storage_images,
            Type::STORAGE_BUFFER => limits.max_per_stage_descriptor_storage_buffers,
            Type::UNIFORM_BUFFER | Type::UNIFORM_BUFFER_DYNAMIC => {
                limits.max_per_stage_descriptor_uniform_buffers
            }
            _ => limits.max_per_stage_resources,
        };
        ensure!(
            count <= most,
            "it has {count} descriptors of type {kind:?}; this device allows a stage {most}"
        );

        for resource in &binding.resources {
            if let Resource::Buffer { buffer, range, .. } = resource {
                let name = &buffer.name;
                let limit = match kind {
                    Type::STORAGE_BUFFER => limits.max_storage_buffer_range,
                    _ => limits.max_uniform_buffer_range,
                };
                ensure!(
                    *range <= limit.into(),
                    "`{name}` binds {range} bytes; this device allows {limit}"
                );
                ensure!(
                    *range <= buffer.size,
                    "`{name}` has {} bytes, and its block {range}",
                    buffer.size
                );
            }
        }
        Ok(())
    }

    /// The samplers that must be part of the layout: those that compare, where Vulkan is laid over
    /// old Metal.
    fn immutable_samplers(&self, binding: &Binding) -> Vec<vk::Sampler> {
        let samplers = || binding.resources.iter().filter_map(Resource::sampler);
        let compares = || samplers().any(|sampler| sampler.info.compare_enable == vk::TRUE);
        if self.has("mutableComparisonSamplers") || !compares() {
            return Vec::new();
        }
        let handles: Vec<_> = samplers().map(|sampler| sampler.handle).collect();
        handles
            .into_iter()
            .cycle()
            .take(binding.slot().count as usize)
            .collect()
    }

    fn create_set_layout(&self, bindings: &[Binding]) -> Result<vk::DescriptorSetLayout> {
        let immutable: Vec<_> = bindings
            .iter()
            .map(|binding| self.immutable_samplers(binding))
            .collect();
        let mut described = Vec::new();
        let mut flags = Vec::new();
        for (slot, samplers) in bindings.iter().map(Binding::slot).zip(&immutable) {
            let raw = vk::DescriptorSetLayoutBinding::default()
                .binding(slot.index)
                .descriptor_type(slot.kind)
                .descriptor_count(slot.count)
                .stage_flags(slot.stages);
            described.push(if samplers.is_empty() {
                raw
            } else {
                raw.immutable_samplers(samplers)
            });
            flags.push(slot.flags());
        }
        let mut flags_info =
            vk::DescriptorSetLayoutBindingFlagsCreateInfo::default().binding_flags(&flags);
        let mut info = vk::DescriptorSetLayoutCreateInfo::default().bindings(&described);
        if flags.iter().any(|flags| !flags.is_empty()) {
            info = info.push_next(&mut flags_info);
        }
        // SAFETY: the info points at locals that outlive the call.
        unsafe { self.device().create_descriptor_set_layout(&info, None) }
            .during("creating a set layout")
    }

    fn write_descriptor(&self, set: vk::DescriptorSet, binding: &Binding, element: usize) {
        let write = vk::WriteDescriptorSet::default()
            .dst_set(set)
            .dst_binding(binding.index)
            .dst_array_element(element as u32)
            .descriptor_type(binding.kind);
        // SAFETY: the write points at locals that outlive the call, and the set keeps its resources
        // alive.
        let update = |write: vk::WriteDescriptorSet| unsafe {
            self.device().update_descriptor_sets(&[write], &[])
        };
        let resource = &binding.resources[element];
        let sampler = resource
            .sampler()
            .filter(|_| self.immutable_samplers(binding).is_empty());
        let image = vk::DescriptorImageInfo::default()
            .sampler(sampler.map(|sampler| sampler.handle).unwrap_or_default());
        match resource {
            Resource::Buffer { buffer, range, .. } => {
                update(
                    write.buffer_info(&[vk::DescriptorBufferInfo::default()
                        .buffer(buffer.handle)
                        .range(*range)]),
                );
            }
            Resource::Image { view, layout, .. } => {
                update(write.image_info(&[image.image_view(view.handle).image_layout(*layout)]));
            }
            Resource::Sampler(_) if sampler.is_some() => update(write.image_info(&[image])),
            // The layout already holds it.
            Resource::Sampler(_) => {}
            Resource::AccelerationStructure(structure) => {
                let handles = [structure.handle];
                let mut info = vk::WriteDescriptorSetAccelerationStructureKHR::default()
                    .acceleration_structures(&handles);
                update(write.descriptor_count(1).push_next(&mut info));
            }
        }
    }
}

impl DescriptorSet {
    pub(crate) fn slots(&self) -> Vec<Slot> {
        self.bindings.iter().map(Binding::slot).collect()
    }
}
