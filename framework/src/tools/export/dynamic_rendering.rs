//! Render passes as `vkCmdBeginRendering`. Each subpass is a rendering of its own, and barriers do
//! what the dependencies and the attachments' layouts did.

use super::{
    commands::record,
    expr::{Expr, call, fields},
    plan::Planner,
    render_passes::sample_locations,
};
use crate::gpu::{
    Access, Barrier, Clear, Dependency, Framebuffer, Layout, LoadOp, RenderPass, Stage, StoreOp,
    Subpass, aspects_of, log::Command,
};
use anyhow::{Result, bail};
use ash::vk::{self, ImageAspectFlags as Aspect};

/// The render pass that the commands are in.
#[derive(Clone)]
pub struct OpenPass {
    framebuffer: Framebuffer,
    clears: Vec<Clear>,
    pub subpass: u32,
}

/// A subpass's reference to an attachment: its index and its layout.
type Reference = (u32, Layout);

fn references(subpass: &Subpass) -> impl Iterator<Item = Reference> {
    let all = subpass
        .color
        .iter()
        .chain(&subpass.resolve)
        .chain(&subpass.depth_stencil);
    all.copied()
        .filter(|&(index, _)| index != vk::ATTACHMENT_UNUSED)
}

fn is_read_only(layout: Layout) -> bool {
    [
        Layout::DEPTH_STENCIL_READ_ONLY_OPTIMAL,
        Layout::DEPTH_READ_ONLY_OPTIMAL,
        Layout::STENCIL_READ_ONLY_OPTIMAL,
        Layout::READ_ONLY_OPTIMAL,
    ]
    .contains(&layout)
}

/// The stages in which an attachment is used, and how it is read and written there.
fn uses_of(format: vk::Format) -> (Stage, Access, Access) {
    if aspects_of(format) == Aspect::COLOR {
        (
            Stage::COLOR_ATTACHMENT_OUTPUT,
            Access::COLOR_ATTACHMENT_READ,
            Access::COLOR_ATTACHMENT_WRITE,
        )
    } else {
        (
            Stage::EARLY_FRAGMENT_TESTS | Stage::LATE_FRAGMENT_TESTS,
            Access::DEPTH_STENCIL_ATTACHMENT_READ,
            Access::DEPTH_STENCIL_ATTACHMENT_WRITE,
        )
    }
}

fn union(scopes: impl Iterator<Item = (Stage, Access)>) -> (Stage, Access) {
    scopes.fold(
        (Stage::NONE, Access::NONE),
        |(stages, accesses), (stage, access)| (stages | stage, accesses | access),
    )
}

impl OpenPass {
    pub fn pass(&self) -> &RenderPass {
        &self.framebuffer.render_pass
    }

    /// Begins, advances or ends `open`, as `command` does.
    pub fn follow(open: &mut Option<Self>, command: &Command) {
        match command {
            Command::BeginRenderPass(framebuffer, clears, _) => {
                *open = Some(Self {
                    framebuffer: framebuffer.clone(),
                    clears: clears.clone(),
                    subpass: 0,
                });
            }
            Command::NextSubpass => open.iter_mut().for_each(|open| open.subpass += 1),
            Command::EndRenderPass => *open = None,
            _ => {}
        }
    }

    /// The layout of an attachment in the last of `subpasses` that uses it.
    fn layout_in(subpasses: &[Subpass], attachment: u32) -> Option<Layout> {
        let mut all = subpasses.iter().rev().flat_map(references);
        all.find(|&(index, _)| index == attachment)
            .map(|(_, layout)| layout)
    }

    /// The barriers before the subpass `next`; or after the pass, if that is `SUBPASS_EXTERNAL`.
    fn barriers_before(&self, next: u32) -> Vec<Barrier> {
        let pass = self.pass();
        let is_end = next == vk::SUBPASS_EXTERNAL;
        let earlier = &pass.subpasses[..pass.subpasses.len().min(next as usize)];
        let leads_here =
            |dependency: &&Dependency| dependency.dst.0 == next && dependency.src.0 != next;
        let dependencies = || pass.dependencies.iter().filter(leads_here);
        let scope = |(_, stages, accesses): (u32, Stage, Access)| (stages, accesses);
        let mut barriers: Vec<_> = dependencies()
            .map(|dependency| Barrier::memory(scope(dependency.src), scope(dependency.dst)))
            .collect();
        let before = union(dependencies().map(|dependency| scope(dependency.src)));
        let after = union(dependencies().map(|dependency| scope(dependency.dst)));

        let attachments = pass.attachments.iter().zip(&self.framebuffer.attachments);
        for (index, (attachment, view)) in (0..).zip(attachments) {
            let (initial, last) = attachment.layouts;
            let used = Self::layout_in(earlier, index);
            let old = used.unwrap_or(initial);
            let new = match pass.subpasses.get(next as usize..=next as usize) {
                Some(subpass) => Self::layout_in(subpass, index),
                None => Some(last),
            };
            // Between two subpasses, the store and the load need a barrier even in one layout.
            let Some(new) = new.filter(|&new| new != old || (used.is_some() && !is_end)) else {
                continue;
            };
            let (stages, reads, writes) = uses_of(attachment.format);
            let (src_stages, src_accesses) = union([before, (stages, writes)].into_iter());
            // The attachment's own stages stay in `dst`, so that later barriers chain with this one.
            let (dst_stages, dst_accesses) = match (is_end, is_read_only(new)) {
                (true, _) => (after.0 | stages, after.1),
                (false, true) => (after.0 | stages, after.1 | reads),
                (false, false) => (stages, reads | writes),
            };
            let mut range = view.range.aspect_mask(aspects_of(attachment.format));
            if view.image.desc.view_type == vk::ImageViewType::TYPE_3D {
                range = range.base_array_layer(0).layer_count(1);
            }
            barriers.push(Barrier::image_range(
                &view.image,
                range,
                (src_stages, src_accesses, old),
                (dst_stages, dst_accesses, new),
            ));
        }
        barriers
    }
}

/// What a pipeline or a secondary buffer says of the subpass that it is for.
pub fn attachment_formats(pass: &RenderPass, subpass: u32) -> Expr {
    let subpass = &pass.subpasses[subpass as usize];
    let format = |reference: Option<&Reference>, aspect| {
        let attachment = reference.and_then(|&(index, _)| pass.attachments.get(index as usize));
        let format = attachment.map(|attachment| attachment.format);
        format
            .filter(|&format| aspects_of(format).contains(aspect))
            .unwrap_or(vk::Format::UNDEFINED)
    };
    let colors = subpass
        .color
        .iter()
        .map(|color| format(Some(color), Aspect::COLOR));
    fields! {
        viewMask: subpass.view_mask,
        colorAttachmentCount: subpass.color.len(), pColorAttachmentFormats: Expr::array("VkFormat", colors),
        depthAttachmentFormat: format(subpass.depth_stencil.as_ref(), Aspect::DEPTH),
        stencilAttachmentFormat: format(subpass.depth_stencil.as_ref(), Aspect::STENCIL),
    }
}

pub fn inheritance(pass: &RenderPass, subpass: u32) -> Expr {
    attachment_formats(pass, subpass)
        .and(fields! { rasterizationSamples: pass.samples(subpass) })
        .info("VkCommandBufferInheritanceRenderingInfo")
}

const ATTACHMENT_INFO: &str = "VkRenderingAttachmentInfo";

impl Planner<'_> {
    /// `None` if the reference is unused, or its format lacks the aspect.
    fn rendering_attachment(
        &mut self,
        open: &OpenPass,
        (index, layout): Reference,
        aspect: Aspect,
    ) -> Result<Option<Expr>> {
        let pass = open.pass();
        let attachment = pass.attachments.get(index as usize);
        let Some(attachment) =
            attachment.filter(|attachment| aspects_of(attachment.format).contains(aspect))
        else {
            return Ok(None);
        };
        let (mut load, mut store) = if aspect == Aspect::STENCIL {
            attachment.stencil_ops
        } else {
            attachment.ops
        };
        let subpass = open.subpass as usize;
        if OpenPass::layout_in(&pass.subpasses[..subpass], index).is_some() {
            load = LoadOp::LOAD;
        }
        if is_read_only(layout) {
            store = StoreOp::NONE;
        } else if OpenPass::layout_in(&pass.subpasses[subpass + 1..], index).is_some() {
            store = StoreOp::STORE;
        }
        let view = self.view(&open.framebuffer.attachments[index as usize])?;
        let info = fields! { imageView: view, imageLayout: layout, loadOp: load, storeOp: store };
        let clear = open
            .clears
            .get(index as usize)
            .filter(|_| load == LoadOp::CLEAR);
        Ok(Some(info.and(clear.map_or(
            fields! {},
            |&clear| fields! { clearValue: clear },
        ))))
    }

    fn resolve(&mut self, open: &OpenPass, reference: Option<&Reference>) -> Result<Expr> {
        let Some(&(index, layout)) =
            reference.filter(|&&(index, _)| index != vk::ATTACHMENT_UNUSED)
        else {
            return Ok(fields! {});
        };
        let view = &open.framebuffer.attachments[index as usize];
        let is_integer = format!("{:?}", view.format()).ends_with("INT");
        let mode = if is_integer {
            "VK_RESOLVE_MODE_SAMPLE_ZERO_BIT"
        } else {
            "VK_RESOLVE_MODE_AVERAGE_BIT"
        };
        Ok(
            fields! { resolveMode: Expr::symbol(mode), resolveImageView: self.view(view)?, resolveImageLayout: layout },
        )
    }

    fn add_barriers(&mut self, open: &OpenPass, next: u32, calls: &mut Vec<Expr>) -> Result<()> {
        let barriers = open.barriers_before(next);
        // Depth that was drawn with sample locations of its own needs them to change its layout.
        let locations = sample_locations(open.pass(), open.subpass)
            .map(|info| info.at("VkSampleLocationsInfoEXT"));
        if !barriers.is_empty() {
            calls.push(self.pipeline_barrier(&barriers, locations.as_ref())?);
        }
        Ok(())
    }

    fn begin_rendering(
        &mut self,
        open: &OpenPass,
        is_secondary: bool,
        calls: &mut Vec<Expr>,
    ) -> Result<()> {
        self.add_barriers(open, open.subpass, calls)?;
        let subpass = &open.pass().subpasses[open.subpass as usize];
        let mut colors = Vec::new();
        for (place, &color) in subpass.color.iter().enumerate() {
            let info = self.rendering_attachment(open, color, Aspect::COLOR)?;
            let resolve = self.resolve(open, subpass.resolve.get(place))?;
            colors.push(
                info.unwrap_or(fields! {})
                    .and(resolve)
                    .typed(ATTACHMENT_INFO),
            );
        }
        let depth_stencil = subpass
            .depth_stencil
            .unwrap_or((vk::ATTACHMENT_UNUSED, Layout::UNDEFINED));
        let mut pointer_to = |aspect| -> Result<Expr> {
            let info = self.rendering_attachment(open, depth_stencil, aspect)?;
            Ok(info.map_or_else(Expr::null, |info| info.info(ATTACHMENT_INFO)))
        };
        let flags = if is_secondary {
            "VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT"
        } else {
            "0"
        };
        let info = fields! {
            flags: Expr::symbol(flags), renderArea: fields! { extent: open.framebuffer.extent },
            layerCount: open.framebuffer.layers, viewMask: subpass.view_mask,
            colorAttachmentCount: colors.len(), pColorAttachments: Expr::array(ATTACHMENT_INFO, colors),
            pDepthAttachment: pointer_to(Aspect::DEPTH)?, pStencilAttachment: pointer_to(Aspect::STENCIL)?,
        };
        calls.push(record!(vkCmdBeginRendering(pRenderingInfo: info.info("VkRenderingInfo"))));
        Ok(())
    }

    /// Adds the calls for a command that begins, advances or ends a render pass, and says whether
    /// it was one.
    pub fn render_dynamically(&mut self, command: &Command, calls: &mut Vec<Expr>) -> Result<bool> {
        let before = self.open_pass.clone();
        OpenPass::follow(&mut self.open_pass, command);
        match (command, before, self.open_pass.clone()) {
            (Command::BeginRenderPass(.., contents), _, Some(open)) => {
                let pass = open.pass();
                if let Some(subpass) = pass
                    .subpasses
                    .iter()
                    .position(|subpass| !subpass.input.is_empty())
                {
                    bail!(
                        "--dynamic-rendering cannot express the render pass `{}`: its subpass {subpass} reads input \
                         attachments, which Vulkan 1.3 has only in render passes. Export it without the flag",
                        pass.name
                    );
                }
                self.need_for_render_pass(pass);
                self.begin_rendering(&open, *contents != vk::SubpassContents::INLINE, calls)?;
            }
            (Command::NextSubpass, _, Some(open)) => {
                calls.push(record!(vkCmdEndRendering()));
                self.begin_rendering(&open, false, calls)?;
            }
            (Command::EndRenderPass, Some(open), _) => {
                calls.push(record!(vkCmdEndRendering()));
                self.add_barriers(&open, vk::SUBPASS_EXTERNAL, calls)?;
            }
            (Command::Barriers(_), Some(open), _) => bail!(
                "--dynamic-rendering cannot express the render pass `{}`: it has a barrier inside, which Vulkan 1.3 \
                 allows only in render passes. Export it without the flag",
                open.pass().name
            ),
            _ => return Ok(false),
        }
        Ok(true)
    }
}
