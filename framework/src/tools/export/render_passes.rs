//! Render passes and framebuffers.

use super::{
    expr::{Expr, call, fields},
    plan::{Kind, Planner},
};
use crate::gpu::{
    Access, Attachment, Dependency, Framebuffer, Layout, RenderPass, Stage, Subpass, aspects_of,
};
use anyhow::Result;
use ash::vk;

/// The four masks that every barrier of synchronization2 starts with.
pub fn scopes(src: (Stage, Access), dst: (Stage, Access)) -> Expr {
    let (src_stages, src_accesses) = src;
    let (dst_stages, dst_accesses) = dst;
    fields! {
        srcStageMask: src_stages, srcAccessMask: src_accesses,
        dstStageMask: dst_stages, dstAccessMask: dst_accesses,
    }
}

fn attachment(attachment: &Attachment) -> Expr {
    let &Attachment {
        format,
        samples,
        ops: (load, store),
        stencil_ops: (stencil_load, stencil_store),
        layouts: (initial, last),
    } = attachment;
    let description = fields! {
        format: format, samples: samples, loadOp: load, storeOp: store,
        stencilLoadOp: stencil_load, stencilStoreOp: stencil_store,
        initialLayout: initial, finalLayout: last,
    };
    description.typed("VkAttachmentDescription2")
}

fn subpass(subpass: &Subpass, attachments: &[Attachment]) -> Expr {
    let references = |list: &[(u32, Layout)], is_input: bool| {
        let reference = |&(index, layout): &(u32, Layout)| {
            let read = attachments.get(index as usize).filter(|_| is_input);
            let aspects = read
                .map(|attachment| aspects_of(attachment.format))
                .unwrap_or_default();

            fields! { attachment: index, layout: layout, aspectMask: aspects }
                .typed("VkAttachmentReference2")
        };
        Expr::array("VkAttachmentReference2", list.iter().map(reference))
    };
    let description = fields! {
        pipelineBindPoint: vk::PipelineBindPoint::GRAPHICS, viewMask: subpass.view_mask,
        inputAttachmentCount: subpass.input.len(), pInputAttachments: references(&subpass.input, true),
        colorAttachmentCount: subpass.color.len(), pColorAttachments: references(&subpass.color, false),
        pResolveAttachments: references(&subpass.resolve, false),
        pDepthStencilAttachment: references(subpass.depth_stencil.as_slice(), false),
        preserveAttachmentCount: subpass.preserve.len(),
        pPreserveAttachments: Expr::array("uint32_t", subpass.preserve.iter().copied()),
    };
    description.typed("VkSubpassDescription2")
}

fn dependency(&Dependency { src, dst, flags }: &Dependency) -> Expr {
    let subpass = |index| {
        if index == vk::SUBPASS_EXTERNAL {
            Expr::symbol("VK_SUBPASS_EXTERNAL")
        } else {
            Expr::from(index)
        }
    };
    let (src_subpass, src_stages, src_accesses) = src;
    let (dst_subpass, dst_stages, dst_accesses) = dst;
    let barrier =
        scopes((src_stages, src_accesses), (dst_stages, dst_accesses)).info("VkMemoryBarrier2");
    fields! { srcSubpass: subpass(src_subpass), dstSubpass: subpass(dst_subpass), dependencyFlags: flags, pNext: barrier }
        .typed("VkSubpassDependency2")
}

/// The `VkSampleLocationsInfoEXT` of a subpass that has its own.
pub fn sample_locations(pass: &RenderPass, subpass: u32) -> Option<Expr> {
    let info = pass.sample_locations(subpass)?;
    let locations = &pass.subpasses[subpass as usize].sample_locations;
    let info = fields! {
        sampleLocationsPerPixel: info.sample_locations_per_pixel, sampleLocationGridSize: info.sample_location_grid_size,
        sampleLocationsCount: locations.len(), pSampleLocations: Expr::array("VkSampleLocationEXT", locations.clone()),
    };
    Some(info.typed("VkSampleLocationsInfoEXT"))
}

/// What is chained to the `VkRenderPassBeginInfo` of this pass.
pub fn begin_chain(pass: &RenderPass) -> Expr {
    let located = |index| {
        Some(fields! { subpassIndex: index, sampleLocationsInfo: sample_locations(pass, index)? })
    };
    let subpasses: Vec<_> = (0..pass.subpasses.len() as u32)
        .filter_map(located)
        .collect();
    if subpasses.is_empty() {
        return Expr::null();
    }
    let info = fields! {
        postSubpassSampleLocationsCount: subpasses.len(),
        pPostSubpassSampleLocations: Expr::array("VkSubpassSampleLocationsEXT", subpasses),
    };
    info.info("VkRenderPassSampleLocationsBeginInfoEXT")
}

impl Planner<'_> {
    pub fn render_pass(&mut self, pass: &RenderPass) -> Result<Expr> {
        let known = self.plan.code.objects.len();
        let variable = self.object(Kind::RenderPass, pass.handle, &pass.name, |planner, _| {
            planner.need_for_render_pass(pass);
            let info = fields! {
                attachmentCount: pass.attachments.len(),
                pAttachments: Expr::array("VkAttachmentDescription2", pass.attachments.iter().map(attachment)),
                subpassCount: pass.subpasses.len(),
                pSubpasses: Expr::array("VkSubpassDescription2", pass.subpasses.iter().map(|s| subpass(s, &pass.attachments))),
                dependencyCount: pass.dependencies.len(),
                pDependencies: Expr::array("VkSubpassDependency2", pass.dependencies.iter().map(dependency)),
            };
            Ok((call!(create_render_pass(name: &*pass.name, info: info.info("VkRenderPassCreateInfo2"))), Vec::new()))
        })?;
        if let Some(added) = self.plan.code.objects.get_mut(known) {
            added.site = Some(pass.site);
        }
        Ok(variable)
    }

    pub fn framebuffer(&mut self, framebuffer: &Framebuffer) -> Result<Expr> {
        let pass = &framebuffer.render_pass;
        self.object(Kind::Framebuffer, framebuffer.handle, &pass.name, |planner, _| {
            let views: Vec<_> = framebuffer.attachments.iter().map(|view| planner.view(view)).collect::<Result<_>>()?;
            let info = fields! {
                renderPass: planner.render_pass(pass)?, attachmentCount: views.len(),
                pAttachments: Expr::array("VkImageView", views),
                width: framebuffer.extent.width, height: framebuffer.extent.height, layers: framebuffer.layers,
            };
            Ok((call!(create_framebuffer(name: &*pass.name, info: info.info("VkFramebufferCreateInfo"))), Vec::new()))
        })
    }
}
