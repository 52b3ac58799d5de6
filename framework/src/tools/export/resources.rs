//! Buffers, images, samplers and query pools, with their contents.

use super::{
    addresses::ADDRESS_BYTES,
    capture::can_be_loaded,
    data::{DataFile, Holder},
    expr::{Expr, call, fields},
    plan::{Action, Kind, Object, Planner, Step},
};
use crate::gpu::{
    Buffer, Image, ImageView, Layout, MemoryLocation, QueryPool, Sampler, texel_block,
};
use anyhow::{Context, Result};
use ash::vk;
use std::{panic::Location, rc::Rc};

/// The buffer for the blocks that the frame binds with a dynamic offset.
pub const UNIFORMS: &str = "uniforms";

impl Planner<'_> {
    /// What is all zeros needs no file.
    pub fn data_file(&mut self, name: &str, holder: Holder, bytes: Rc<[u8]>) -> Expr {
        if bytes.iter().all(|&byte| byte == 0) && !matches!(holder, Holder::Block(_)) {
            return Expr::File(None);
        }
        let path = format!("data/{name}.bin");
        self.plan
            .data
            .insert(path.clone(), DataFile { holder, bytes });
        Expr::File(Some(path))
    }

    /// The file has zeros in the place of addresses, which differ in every run.
    fn load_buffer(
        &mut self,
        id: &str,
        file_name: &str,
        buffer: &Buffer,
        mut bytes: Rc<[u8]>,
    ) -> Expr {
        for (offset, _) in self.addresses_in(&bytes) {
            Rc::make_mut(&mut bytes)[offset as usize..][..ADDRESS_BYTES as usize].fill(0);
        }
        let file = self.data_file(file_name, Holder::Buffer(buffer.clone()), bytes);
        call!(load_buffer(buffer: Expr::symbol(id), file: file))
    }

    /// Starts each frame by filling the buffers that the CPU changes from one frame to the next.
    pub fn add_writes_of_each_frame(&mut self) -> Result<()> {
        for buffer in self.plan.buffers.clone().iter().rev() {
            let frames = self.capture.frames.iter();
            let contents: Vec<_> = frames.filter_map(|frame| frame.mapped(buffer)).collect();
            if contents.iter().all(|bytes| Rc::ptr_eq(bytes, &contents[0])) {
                continue;
            }
            let id = self.buffer_variable(buffer)?.on_one_line();
            let site = buffer
                .last_write
                .get()
                .map_or(Location::caller(), |write| write.site);
            for (frame, bytes) in contents.iter().enumerate() {
                let file_name = match contents.iter().position(|other| other == bytes) {
                    Some(first @ 1..) => format!("{id}.{first}"),
                    _ => id.clone(),
                };
                let mut calls = vec![self.load_buffer(&id, &file_name, buffer, bytes.clone())];
                calls.extend(self.address_writes(buffer, bytes)?);
                let steps = calls.into_iter().map(|call| Step {
                    site,
                    action: Action::Call(call),
                });
                self.plan.code.frames[frame].splice(..0, steps);
            }
        }
        Ok(())
    }

    /// The `VkBuffer`.
    pub fn buffer(&mut self, buffer: &Buffer) -> Result<Expr> {
        Ok(self.buffer_variable(buffer)?.member("handle"))
    }

    /// The `Buffer` of `support.h`.
    pub fn buffer_variable(&mut self, buffer: &Buffer) -> Result<Expr> {
        self.object(Kind::Buffer, buffer.handle, &buffer.name, |planner, id| {
            planner.plan.buffers.push(buffer.clone());
            planner.need_for_buffer(buffer.usage);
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
            Ok((create, vec![planner.load_buffer(id, id, buffer, bytes)]))
        })
    }

    pub fn add_uniform_buffer(&mut self) {
        if self.plan.uniform_bytes > 0 {
            let usage = vk::BufferUsageFlags::UNIFORM_BUFFER;
            let memory = Expr::symbol("HOST_VISIBLE");
            let bytes = self.plan.uniform_bytes;
            let size = Expr::either(
                bytes,
                Expr::symbol(format!("VKFX_FRAMES_IN_FLIGHT * {bytes}")),
            );
            let create =
                call!(create_buffer(name: UNIFORMS, size: size, usage: usage, memory: memory));
            self.plan.code.objects.push(Object {
                kind: Kind::Buffer,
                id: UNIFORMS.into(),
                create,
                then: Vec::new(),
                site: None,
            });
        }
    }

    /// The calls that give an image the texels and layouts that it had before the frame.
    fn restore(&mut self, image: &Image, id: &str) -> Result<(Vec<Expr>, bool)> {
        let desc = &image.desc;
        let variable = || Expr::symbol(id);
        let mut calls = Vec::new();
        let state = self.capture.image_state(image);
        let state = state.with_context(|| {
            format!(
                "`{}` was created during the frame; create it in `new`",
                image.name
            )
        })?;
        let is_loaded = !state.layouts.is_empty() && can_be_loaded(image);
        if let Some((side, bytes)) = texel_block(desc.format).filter(|_| is_loaded) {
            let file = self.data_file(id, Holder::Image(image.clone()), state.texels.clone());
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
            let level = index / desc.layers;
            let layer = index % desc.layers;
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
            let info = image.desc.create_info();
            let (then, is_loaded) = planner.restore(image, id)?;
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

    pub fn sampler(&mut self, sampler: &Sampler) -> Result<Expr> {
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
}
