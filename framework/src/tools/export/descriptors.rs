//! Descriptor sets and their layouts.

use super::{
    expr::{Expr, call, fields},
    plan::{Kind, Planner},
    resources::UNIFORMS,
};
use crate::gpu::{Binding, DescriptorSet, Resource, Slot};
use anyhow::Result;
use ash::vk::{self, Handle};
use std::hash::{DefaultHasher, Hash, Hasher};

/// Stands in for a handle, and is the same for layouts that Vulkan would call identical.
fn layout_key(slots: &[Slot]) -> vk::DescriptorSetLayout {
    let mut hasher = DefaultHasher::new();
    for slot in slots {
        (slot.index, slot.kind, slot.stages, slot.count, slot.flags()).hash(&mut hasher);
    }
    Handle::from_raw(hasher.finish())
}

fn layout_info(slots: &[Slot]) -> Expr {
    let describe = |slot: &Slot| {
        fields! {
            binding: slot.index, descriptorType: slot.kind, descriptorCount: slot.count, stageFlags: slot.stages,
        }
    };
    let flags = if slots.iter().any(|slot| slot.is_partially_bound) {
        let flags = Expr::array("VkDescriptorBindingFlags", slots.iter().map(Slot::flags));
        fields! { bindingCount: slots.len(), pBindingFlags: flags }
            .info("VkDescriptorSetLayoutBindingFlagsCreateInfo")
    } else {
        Expr::null()
    };
    let bindings = Expr::array("VkDescriptorSetLayoutBinding", slots.iter().map(describe));
    fields! { pNext: flags, bindingCount: slots.len(), pBindings: bindings }
        .info("VkDescriptorSetLayoutCreateInfo")
}

impl Planner<'_> {
    /// Layouts with the same bindings are created once.
    pub fn set_layout(&mut self, name: &str, slots: &[Slot]) -> Result<Expr> {
        for slot in slots {
            self.need_for_binding(slot);
        }
        self.object(Kind::SetLayout, layout_key(slots), name, |_, _| {
            Ok((
                call!(create_set_layout(name: name, info: layout_info(slots))),
                Vec::new(),
            ))
        })
    }

    /// Whether this is a block that the frame wrote with `Frame::uniform`.
    pub fn is_per_frame(&self, kind: vk::DescriptorType, resource: &Resource) -> bool {
        kind == vk::DescriptorType::UNIFORM_BUFFER_DYNAMIC
            && matches!(resource, Resource::Buffer { buffer, .. } if *buffer == self.capture.uniforms)
    }

    fn write_descriptor(&mut self, set: &str, binding: &Binding, element: usize) -> Result<Expr> {
        let set = Expr::symbol(set);
        let &Binding { index, kind, .. } = binding;
        let resource = &binding.resources[element];
        let none = || Expr::symbol("VK_NULL_HANDLE");
        let sampler = match resource.sampler() {
            Some(sampler) => self.sampler(sampler)?,
            None => none(),
        };
        let (view, layout) = match resource {
            Resource::Buffer {
                buffer,
                range,
                block,
            } => {
                if let Some(block) = block {
                    self.block_type(*block);
                }
                let buffer = if self.is_per_frame(kind, resource) {
                    Expr::symbol(UNIFORMS).member("handle")
                } else {
                    self.buffer(buffer)?
                };
                return Ok(call!(write_buffer_descriptor(
                    set: set, binding: index, element: element, descriptorType: kind, buffer: buffer, range: *range,
                )));
            }
            Resource::AccelerationStructure(structure) => {
                return Ok(call!(write_structure_descriptor(
                    set: set, binding: index, element: element, structure: self.acceleration_structure(structure)?,
                )));
            }
            Resource::Image { view, layout, .. } => (self.view(view)?, *layout),
            Resource::Sampler(_) => (none(), vk::ImageLayout::UNDEFINED),
        };
        Ok(call!(write_image_descriptor(
            set: set, binding: index, element: element, descriptorType: kind, view: view, sampler: sampler,
            layout: layout,
        )))
    }

    pub fn set(&mut self, set: &DescriptorSet) -> Result<Expr> {
        self.object(Kind::Set, set.handle, &set.name, |planner, id| {
            let slots = set.slots();
            let size = |slot: &Slot| Expr::List(vec![slot.kind.into(), slot.count.into()]);
            let create = call!(allocate_set(
                name: &*set.name, layout: planner.set_layout(&set.name, &slots)?, poolSizeCount: slots.len(),
                pPoolSizes: Expr::array("VkDescriptorPoolSize", slots.iter().map(size)),
            ));
            let mut writes = Vec::new();
            for binding in &set.bindings {
                for element in 0..binding.resources.len() {
                    writes.push(planner.write_descriptor(id, binding, element)?);
                }
            }
            Ok((create, writes))
        })
    }
}
