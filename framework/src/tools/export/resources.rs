//! Buffers, images, samplers and descriptor sets, with their contents.

use super::{
    expr::{Expr, call, fields},
    plan::{Kind, Object, Planner},
};
use crate::gpu::{
    Binding, Buffer, DescriptorSet, Image, ImageView, Layout, MemoryLocation, QueryPool, Resource,
    Sampler, Slot, texel_block,
};
use anyhow::{Context, Result};
use ash::vk;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

/// The buffer for the blocks that the frame binds with a dynamic offset.
pub const UNIFORMS: &str = "uniforms";

impl Planner<'_> {
    pub fn data_file(&self, id: &str, bytes: &[u8]) -> Result<Expr> {
        let path = format!("data/{id}.bin");
        self.folder.write(&path, bytes).map(|()| Expr::Text(path))
    }

    /// The `VkBuffer`.
    pub fn buffer(&mut self, buffer: &Buffer) -> Result<Expr> {
        let variable = self.object(Kind::Buffer, buffer.handle, &buffer.name, |planner, id| {
            planner.plan.buffers.push(buffer.clone());
            let memory = Expr::symbol(if buffer.location == MemoryLocation::GpuOnly {
                "DEVICE_LOCAL"
            } else {
                "HOST_VISIBLE"
            });
            let usage =
                buffer.usage | vk::BufferUsageFlags::TRANSFER_DST | vk::BufferUsageFlags::TRANSFER_SRC;
            let create =
                call!(create_buffer(name: &*buffer.name, size: buffer.size, usage: usage, memory: memory));
            let bytes = planner.capture.buffer_bytes(buffer)?;
            let length = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
            let file = if length == 0 { Expr::null() } else { planner.data_file(id, &bytes[..length])? };
            Ok((create, vec![call!(load_buffer(buffer: Expr::symbol(id), file: file))]))
        })?;
        Ok(Expr::symbol(variable.to_c(0, 0) + ".handle"))
    }

    pub fn add_uniform_buffer(&mut self) {
        if self.plan.uniform_bytes > 0 {
            let (usage, memory) = (
                vk::BufferUsageFlags::UNIFORM_BUFFER,
                Expr::symbol("HOST_VISIBLE"),
            );
            let create = call!(create_buffer(name: UNIFORMS, size: self.plan.uniform_bytes, usage: usage, memory: memory));
            self.plan.objects.push(Object {
                kind: Kind::Buffer,
                id: UNIFORMS.into(),
                create,
                then: Vec::new(),
            });
        }
    }

    /// The calls that give an image the texels and layouts that it had before the frame.
    fn restore(&self, image: &Image, id: &str) -> Result<(Vec<Expr>, bool)> {
        let (desc, variable, mut calls) = (&image.desc, || Expr::symbol(id), Vec::new());
        let state = self.capture.image_state(image);
        let state = state.with_context(|| {
            format!(
                "`{}` was created during the frame; create it in `new`",
                image.name
            )
        })?;
        let is_loaded = !state.texels.is_empty();
        if let Some((side, bytes)) = texel_block(desc.format).filter(|_| is_loaded) {
            let file = self.data_file(id, &state.texels)?;
            let packing = fields! { extent: desc.extent, range: image.whole(), block_side: side, block_bytes: bytes };
            calls.push(
                call!(load_image(image: variable(), file: file, packing: packing.at("Packing"))),
            );
        }
        let old = if is_loaded {
            Layout::TRANSFER_DST_OPTIMAL
        } else {
            Layout::UNDEFINED
        };
        let is_uniform = state
            .layouts
            .iter()
            .all(|&layout| layout == state.layouts[0]);
        for (index, &new) in (0..)
            .zip(&state.layouts)
            .take(if is_uniform { 1 } else { usize::MAX })
        {
            let (level, layer) = (index / desc.layers, index % desc.layers);
            let range = if is_uniform {
                image.whole()
            } else {
                image.range(level..level + 1, layer..layer + 1)
            };
            let range = Expr::from(range).at("VkImageSubresourceRange");
            calls.extend(
                (new != Layout::UNDEFINED).then(
                    || call!(set_layout(image: variable(), from: old, to: new, range: range)),
                ),
            );
        }
        Ok((calls, is_loaded))
    }

    pub fn image(&mut self, image: &Image) -> Result<Expr> {
        self.object(Kind::Image, image.handle, &image.name, |planner, id| {
            planner.plan.images.push(image.clone());
            planner.need_for_format(image.desc.format);
            let (info, (then, is_loaded)) = (image.desc.create_info(), planner.restore(image, id)?);
            let usage = if is_loaded { info.usage & !vk::ImageUsageFlags::TRANSIENT_ATTACHMENT | vk::ImageUsageFlags::TRANSFER_DST } else { info.usage };
            let info = fields! {
                flags: info.flags, imageType: info.image_type, format: info.format, extent: info.extent,
                mipLevels: info.mip_levels, arrayLayers: info.array_layers, samples: info.samples, usage: usage,
            };
            Ok((call!(create_image(name: &*image.name, info: info.info("VkImageCreateInfo"))), then))
        })
    }

    pub fn view(&mut self, view: &ImageView) -> Result<Expr> {
        self.object(Kind::View, view.handle, &view.image.name, |planner, _| {
            let image = planner.image(&view.image)?;
            let info = fields! { image: image, viewType: view.view_type, format: view.format(), subresourceRange: view.range };
            Ok((call!(create_view(name: &*view.image.name, info: info.info("VkImageViewCreateInfo"))), Vec::new()))
        })
    }

    fn sampler(&mut self, sampler: &Sampler) -> Result<Expr> {
        self.object(Kind::Sampler, sampler.handle, &sampler.name, |planner, _| {
            let info = &sampler.info;
            planner.need("samplerAnisotropy", info.anisotropy_enable == vk::TRUE);
            let max_lod = if info.max_lod == vk::LOD_CLAMP_NONE { Expr::symbol("VK_LOD_CLAMP_NONE") } else { info.max_lod.into() };
            let info = fields! {
                magFilter: info.mag_filter, minFilter: info.min_filter, mipmapMode: info.mipmap_mode,
                addressModeU: info.address_mode_u, addressModeV: info.address_mode_v, addressModeW: info.address_mode_w,
                mipLodBias: info.mip_lod_bias, anisotropyEnable: Expr::boolean(info.anisotropy_enable),
                maxAnisotropy: info.max_anisotropy, compareEnable: Expr::boolean(info.compare_enable),
                compareOp: info.compare_op, maxLod: max_lod, borderColor: info.border_color,
                unnormalizedCoordinates: Expr::boolean(info.unnormalized_coordinates),
            };
            Ok((call!(create_sampler(name: &*sampler.name, info: info.info("VkSamplerCreateInfo"))), Vec::new()))
        })
    }

    pub fn queries(&mut self, pool: &QueryPool) -> Result<Expr> {
        self.object(Kind::Queries, pool.handle, &pool.name, |_, _| {
            let info = fields! { queryType: Expr::symbol("VK_QUERY_TYPE_OCCLUSION"), queryCount: pool.count };
            Ok((
                call!(create_query_pool(name: &*pool.name, info: info.info("VkQueryPoolCreateInfo"))),
                Vec::new(),
            ))
        })
    }

    /// Layouts with the same bindings are created once.
    pub fn set_layout(&mut self, name: &str, slots: &[Slot]) -> Result<Expr> {
        let bindings: Vec<_> = slots
            .iter()
            .map(|slot| (slot.index, slot.kind, slot.stages))
            .collect();
        let key: vk::DescriptorSetLayout =
            vk::Handle::from_raw(BuildHasherDefault::<DefaultHasher>::new().hash_one(&bindings));
        self.object(Kind::SetLayout, key, name, |_, _| {
            let describe = |(index, kind, stages)| fields! { binding: index, descriptorType: kind, descriptorCount: 1, stageFlags: stages };
            let bindings = Expr::array("VkDescriptorSetLayoutBinding", bindings.into_iter().map(describe));
            let info = fields! { bindingCount: slots.len(), pBindings: bindings };
            Ok((call!(create_set_layout(name: name, info: info.info("VkDescriptorSetLayoutCreateInfo"))), Vec::new()))
        })
    }

    /// Whether the binding is of a block that the frame wrote with `Frame::uniform`.
    pub fn is_per_frame(&self, binding: &Binding) -> bool {
        binding.kind == vk::DescriptorType::UNIFORM_BUFFER_DYNAMIC
            && matches!(&binding.resource, Resource::Buffer { buffer, .. } if buffer == self.capture.session.uniforms())
    }

    fn write_descriptor(&mut self, set: &str, binding: &Binding) -> Result<Expr> {
        let (set, index, kind) = (Expr::symbol(set), binding.index, binding.kind);
        Ok(match &binding.resource {
            Resource::Buffer {
                buffer,
                range,
                block,
            } => {
                block.inspect(|&block| _ = self.block_type(block));
                let buffer = if self.is_per_frame(binding) {
                    Expr::symbol(format!("{UNIFORMS}.handle"))
                } else {
                    self.buffer(buffer)?
                };
                call!(write_buffer_descriptor(set: set, binding: index, descriptorType: kind, buffer: buffer, range: *range))
            }
            Resource::Image {
                view,
                sampler,
                layout,
            } => {
                let sampler = sampler
                    .as_ref()
                    .map_or(Ok(Expr::symbol("VK_NULL_HANDLE")), |sampler| {
                        self.sampler(sampler)
                    })?;
                let view = self.view(view)?;
                call!(write_image_descriptor(set: set, binding: index, descriptorType: kind, view: view, sampler: sampler, layout: *layout))
            }
        })
    }

    pub fn set(&mut self, set: &DescriptorSet) -> Result<Expr> {
        self.object(Kind::Set, set.handle, &set.name, |planner, id| {
            let create =
                call!(allocate_set(name: &*set.name, layout: planner.set_layout(&set.name, &set.slots())?));
            Ok((
                create,
                set.bindings
                    .iter()
                    .map(|binding| planner.write_descriptor(id, binding))
                    .collect::<Result<_>>()?,
            ))
        })
    }
}
