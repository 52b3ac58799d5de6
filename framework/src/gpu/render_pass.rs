//! Render passes and framebuffers.

use super::{
    Attachment, Dependency, Gpu, ImageView, Layout, LoadOp, StoreOp, Subpass, aspects_of,
    error::During, lifetime::Owner, log::Site, sample_locations::BeginLocations,
};
use anyhow::{Context, Result, ensure};
use ash::vk;
use std::{panic::Location, rc::Rc};

/// Clear values are gathered on the stack.
pub(super) const MOST_ATTACHMENTS: usize = 32;

shared_object! {
    /// A `VkRenderPass`.
    RenderPass, RenderPassData
}

/// What a [`RenderPass`] was created with.
#[allow(missing_docs)]
pub struct RenderPassData {
    pub handle: vk::RenderPass,
    pub name: String,
    pub attachments: Vec<Attachment>,
    pub subpasses: Vec<Subpass>,
    pub dependencies: Vec<Dependency>,
    /// Made for inspection, it clears more attachments than the demo gives values for.
    pub(super) least_clears: usize,
    pub(super) begin_locations: Option<BeginLocations>,
    /// Where it was created.
    pub(crate) site: Site,
    _owner: Owner,
}

shared_object! {
    /// A `VkFramebuffer`.
    Framebuffer, FramebufferData
}

/// What a [`Framebuffer`] was created with.
#[allow(missing_docs)]
pub struct FramebufferData {
    pub handle: vk::Framebuffer,
    pub render_pass: RenderPass,
    pub attachments: Vec<ImageView>,
    pub extent: vk::Extent2D,
    pub layers: u32,
    _owner: Owner,
}

impl Gpu {
    /// `vkCreateRenderPass2`.
    #[track_caller]
    pub fn create_render_pass(
        &self,
        name: &str,
        attachments: &[Attachment],
        subpasses: &[Subpass],
        dependencies: &[Dependency],
    ) -> Result<RenderPass> {
        self.check_render_pass(attachments, subpasses, dependencies)
            .with_context(|| format!("render pass `{name}`"))?;
        // The inspector can show only what reaches memory.
        let keep = |op| {
            if op == StoreOp::DONT_CARE && self.0.inspectable.get() {
                StoreOp::STORE
            } else {
                op
            }
        };
        // Nor is it helped by whatever was in that memory before.
        let defined = |op| {
            if op == LoadOp::DONT_CARE && self.0.inspectable.get() {
                LoadOp::CLEAR
            } else {
                op
            }
        };
        let describe = |attachment: &Attachment| {
            let (load, store) = attachment.ops;
            let (stencil_load, stencil_store) = attachment.stencil_ops;
            let (initial, last) = attachment.layouts;
            vk::AttachmentDescription2::default()
                .format(attachment.format)
                .samples(attachment.samples)
                .load_op(defined(load))
                .store_op(keep(store))
                .stencil_load_op(stencil_load)
                .stencil_store_op(keep(stencil_store))
                .initial_layout(initial)
                .final_layout(last)
        };
        let raw_attachments: Vec<_> = attachments.iter().map(describe).collect();

        let refer = |&(index, layout): &(u32, Layout)| {
            let aspects = attachments
                .get(index as usize)
                .map(|attachment| aspects_of(attachment.format));
            vk::AttachmentReference2::default()
                .attachment(index)
                .layout(layout)
                .aspect_mask(aspects.unwrap_or_default())
        };
        let references: Vec<[Vec<_>; 4]> = subpasses
            .iter()
            .map(|s| {
                [
                    &s.input[..],
                    &s.color,
                    &s.resolve,
                    s.depth_stencil.as_slice(),
                ]
            })
            .map(|lists| lists.map(|list| list.iter().map(refer).collect()))
            .collect();
        let mut raw_subpasses = Vec::new();
        for (subpass, [input, color, resolve, depth_stencil]) in subpasses.iter().zip(&references) {
            let mut raw = vk::SubpassDescription2::default()
                .input_attachments(input)
                .color_attachments(color)
                .preserve_attachments(&subpass.preserve)
                .view_mask(subpass.view_mask);
            if !resolve.is_empty() {
                raw = raw.resolve_attachments(resolve);
            }
            raw_subpasses.push(
                depth_stencil
                    .first()
                    .map_or(raw, |reference| raw.depth_stencil_attachment(reference)),
            );
        }

        let scopes = |dependency: &Dependency| {
            let (_, src_stages, src_accesses) = dependency.src;
            let (_, dst_stages, dst_accesses) = dependency.dst;
            vk::MemoryBarrier2::default()
                .src_stage_mask(src_stages)
                .src_access_mask(src_accesses)
                .dst_stage_mask(dst_stages)
                .dst_access_mask(dst_accesses)
        };
        let mut barriers: Vec<_> = dependencies.iter().map(scopes).collect();
        let raw_dependencies: Vec<_> = (dependencies.iter().zip(&mut barriers))
            .map(|(dependency, barrier)| {
                let (src_subpass, ..) = dependency.src;
                let (dst_subpass, ..) = dependency.dst;
                vk::SubpassDependency2::default()
                    .src_subpass(src_subpass)
                    .dst_subpass(dst_subpass)
                    .dependency_flags(dependency.flags)
                    .push_next(barrier)
            })
            .collect();

        let info = vk::RenderPassCreateInfo2::default()
            .attachments(&raw_attachments)
            .subpasses(&raw_subpasses)
            .dependencies(&raw_dependencies);
        // SAFETY: the info points at locals that outlive the call.
        let handle = unsafe { self.device().create_render_pass2(&info, None) }
            .during("creating a render pass")?;
        Ok(RenderPass(Rc::new(RenderPassData {
            handle,
            name: name.into(),
            attachments: attachments.to_vec(),
            subpasses: subpasses.to_vec(),
            dependencies: dependencies.to_vec(),
            least_clears: if self.0.inspectable.get() {
                attachments.len()
            } else {
                0
            },
            site: Location::caller(),
            begin_locations: BeginLocations::of(subpasses),
            _owner: self.own(handle, name),
        })))
    }

    /// Drivers index their arrays by these numbers unchecked.
    fn check_render_pass(
        &self,
        attachments: &[Attachment],
        subpasses: &[Subpass],
        dependencies: &[Dependency],
    ) -> Result<()> {
        ensure!(
            attachments.len() <= MOST_ATTACHMENTS,
            "it has more than {MOST_ATTACHMENTS} attachments"
        );
        ensure!(!subpasses.is_empty(), "it has no subpass");
        for subpass in subpasses {
            let references = subpass
                .input
                .iter()
                .chain(&subpass.color)
                .chain(&subpass.resolve)
                .chain(&subpass.depth_stencil);
            for &index in references.map(|(index, _)| index).chain(&subpass.preserve) {
                ensure!(
                    index == vk::ATTACHMENT_UNUSED || (index as usize) < attachments.len(),
                    "it has no attachment {index}"
                );
            }
            let most_colors = self.limits().max_color_attachments;
            ensure!(
                subpass.color.len() <= most_colors as usize,
                "this device allows a subpass {most_colors} colour attachments"
            );
            ensure!(
                subpass.resolve.is_empty() || subpass.resolve.len() == subpass.color.len(),
                "it needs one resolve for each colour"
            );
            if !subpass.sample_locations.is_empty() {
                let samples = subpass.samples(attachments);
                ensure!(
                    subpass.sample_locations.len() == samples.as_raw() as usize,
                    "it needs one location for each sample"
                );
                ensure!(
                    self.supports_sample_locations(samples),
                    "this device cannot move {} samples",
                    samples.as_raw()
                );
            }
            if subpass.view_mask != 0 {
                self.require("multiview", "its view mask")?;
                let most = self
                    .properties::<vk::PhysicalDeviceMultiviewProperties>()
                    .max_multiview_view_count;
                ensure!(
                    subpass.view_mask.ilog2() < most,
                    "this device allows {most} views"
                );
            }
            ensure!(
                (subpass.view_mask == 0) == (subpasses[0].view_mask == 0),
                "only some of its subpasses have a view mask"
            );
        }
        for (index, ..) in dependencies
            .iter()
            .flat_map(|dependency| [dependency.src, dependency.dst])
        {
            ensure!(
                index == vk::SUBPASS_EXTERNAL || (index as usize) < subpasses.len(),
                "it has no subpass {index}"
            );
        }
        Ok(())
    }

    /// `vkCreateFramebuffer`, with the size and layers of the first attachment. With multiview it
    /// has one layer, as Vulkan asks, and the view masks pick those of the attachments.
    pub fn create_framebuffer(
        &self,
        render_pass: &RenderPass,
        attachments: &[&ImageView],
    ) -> Result<Framebuffer> {
        let name = &render_pass.name;
        let expected = render_pass.attachments.len();
        ensure!(
            expected > 0 && attachments.len() == expected,
            "`{name}` has {expected} attachments"
        );
        let extent = attachments[0].extent();
        let all_views = render_pass
            .subpasses
            .iter()
            .fold(0, |mask, subpass| mask | subpass.view_mask);
        let layers = if all_views == 0 {
            attachments[0].range.layer_count
        } else {
            1
        };
        let layers_drawn = all_views
            .checked_ilog2()
            .map_or(layers, |last_view| last_view + 1);
        for (view, attachment) in attachments.iter().zip(&render_pass.attachments) {
            let image = &view.image;
            ensure!(
                view.format() == attachment.format && image.desc.samples == attachment.samples,
                "`{}` has not the format or the samples that `{name}` was made for",
                image.name
            );
            ensure!(
                view.extent().width >= extent.width
                    && view.extent().height >= extent.height
                    && view.range.layer_count >= layers_drawn,
                "`{}` is too small for `{name}`, which draws {}×{} with {layers_drawn} layers",
                image.name,
                extent.width,
                extent.height
            );
        }
        let views: Vec<_> = attachments.iter().map(|view| view.handle).collect();
        let info = vk::FramebufferCreateInfo::default()
            .render_pass(render_pass.handle)
            .attachments(&views)
            .width(extent.width)
            .height(extent.height)
            .layers(layers);
        // SAFETY: the framebuffer keeps its pass and views alive.
        let handle = unsafe { self.device().create_framebuffer(&info, None) }
            .during("creating a framebuffer")?;
        Ok(Framebuffer(Rc::new(FramebufferData {
            handle,
            render_pass: render_pass.clone(),
            attachments: attachments.iter().copied().cloned().collect(),
            extent,
            layers,
            _owner: self.own(handle, name),
        })))
    }
}

impl RenderPass {
    pub(crate) fn samples(&self, subpass: u32) -> vk::SampleCountFlags {
        self.subpasses[subpass as usize].samples(&self.attachments)
    }
}
