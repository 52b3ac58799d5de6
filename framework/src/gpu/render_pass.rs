//! Render passes and framebuffers.

use super::sample_locations::MOST_LOCATED_SUBPASSES;
use super::{Access, Gpu, ImageView, Layout, Stage, aspects_of, error::During, lifetime::Owner};
use crate::sealed::MoreToCome;
use anyhow::{Result, ensure};
use ash::vk;
pub use ash::vk::{AttachmentLoadOp as LoadOp, AttachmentStoreOp as StoreOp};
use std::rc::Rc;

/// `VkAttachmentDescription2`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Attachment {
    pub format: vk::Format,
    pub samples: vk::SampleCountFlags,
    pub ops: (LoadOp, StoreOp),
    pub stencil_ops: (LoadOp, StoreOp),
    /// The initial and the final layout.
    pub layouts: (Layout, Layout),
}

impl Attachment {
    /// An attachment with the format and sample count of `view`. Follow it with [`Self::layouts`].
    pub fn like(view: &ImageView, load: LoadOp, store: StoreOp) -> Self {
        Self {
            format: view.format(),
            samples: view.image.desc.samples,
            ops: (load, store),
            stencil_ops: (LoadOp::DONT_CARE, StoreOp::DONT_CARE),
            layouts: (Layout::UNDEFINED, Layout::UNDEFINED),
        }
    }

    /// The layout that the image is in before the pass, and the one that the pass leaves it in.
    pub fn layouts(self, initial: Layout, last: Layout) -> Self {
        Self {
            layouts: (initial, last),
            ..self
        }
    }

    /// The stencil aspect's operations, which are otherwise `DONT_CARE`.
    pub fn stencil(self, load: LoadOp, store: StoreOp) -> Self {
        Self {
            stencil_ops: (load, store),
            ..self
        }
    }
}

/// `VkSubpassDescription2`. Each reference is an attachment's index and its layout in this subpass.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs)]
pub struct Subpass {
    pub input: Vec<(u32, Layout)>,
    pub color: Vec<(u32, Layout)>,
    /// Empty, or one for each colour attachment.
    pub resolve: Vec<(u32, Layout)>,
    pub depth_stencil: Option<(u32, Layout)>,
    pub preserve: Vec<u32>,
    /// Empty for the standard ones; else one for each sample, where [`Gpu::supports_sample_locations`]. Its
    /// pipelines use them, and its depth image needs [`ImageDesc::flags`](super::ImageDesc::flags) to match.
    pub sample_locations: Vec<vk::SampleLocationEXT>,
    #[doc(hidden)]
    pub more: MoreToCome,
}

/// `VkSubpassDependency2`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Dependency {
    /// The subpass (or `vk::SUBPASS_EXTERNAL`), stages and accesses that come first.
    pub src: (u32, Stage, Access),
    /// The subpass, stages and accesses that wait for them.
    pub dst: (u32, Stage, Access),
    /// `BY_REGION` between subpasses lets a tiler stay on chip.
    pub flags: vk::DependencyFlags,
}

impl Dependency {
    /// A dependency on the whole framebuffer.
    pub const fn new(src: (u32, Stage, Access), dst: (u32, Stage, Access)) -> Self {
        Self {
            src,
            dst,
            flags: vk::DependencyFlags::empty(),
        }
    }

    /// A dependency of each pixel on the same pixel only.
    pub const fn by_region(src: (u32, Stage, Access), dst: (u32, Stage, Access)) -> Self {
        Self {
            src,
            dst,
            flags: vk::DependencyFlags::BY_REGION,
        }
    }
}

/// `VkClearValue`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Clear {
    /// For an attachment that is not cleared.
    None,
    /// Linear RGBA.
    Color([f32; 4]),
    /// For an unsigned integer format.
    Uint([u32; 4]),
    /// Depth and stencil.
    DepthStencil(f32, u32),
}

impl Clear {
    pub(super) fn raw(self) -> vk::ClearValue {
        match self {
            Self::None => vk::ClearValue::default(),
            Self::Color(float32) => vk::ClearValue {
                color: vk::ClearColorValue { float32 },
            },
            Self::Uint(uint32) => vk::ClearValue {
                color: vk::ClearColorValue { uint32 },
            },
            Self::DepthStencil(depth, stencil) => vk::ClearValue {
                depth_stencil: vk::ClearDepthStencilValue { depth, stencil },
            },
        }
    }
}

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
    pub fn create_render_pass(
        &self,
        name: &str,
        attachments: &[Attachment],
        subpasses: &[Subpass],
        dependencies: &[Dependency],
    ) -> Result<RenderPass> {
        ensure!(
            subpasses
                .iter()
                .filter(|s| !s.sample_locations.is_empty())
                .count()
                <= MOST_LOCATED_SUBPASSES,
            "`{name}`: at most {MOST_LOCATED_SUBPASSES} subpasses can have sample locations"
        );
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
            vk::AttachmentDescription2::default()
                .format(attachment.format)
                .samples(attachment.samples)
                .load_op(defined(attachment.ops.0))
                .store_op(keep(attachment.ops.1))
                .stencil_load_op(attachment.stencil_ops.0)
                .stencil_store_op(keep(attachment.stencil_ops.1))
                .initial_layout(attachment.layouts.0)
                .final_layout(attachment.layouts.1)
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
            ensure!(
                resolve.is_empty() || resolve.len() == color.len(),
                "`{name}`: one resolve for each colour"
            );
            let mut raw = vk::SubpassDescription2::default()
                .input_attachments(input)
                .color_attachments(color)
                .preserve_attachments(&subpass.preserve);
            if !resolve.is_empty() {
                raw = raw.resolve_attachments(resolve);
            }
            raw_subpasses.push(
                depth_stencil
                    .first()
                    .map_or(raw, |reference| raw.depth_stencil_attachment(reference)),
            );
        }

        let scopes = |Dependency { src, dst, .. }: &Dependency| {
            vk::MemoryBarrier2::default()
                .src_stage_mask(src.1)
                .src_access_mask(src.2)
                .dst_stage_mask(dst.1)
                .dst_access_mask(dst.2)
        };
        let mut barriers: Vec<_> = dependencies.iter().map(scopes).collect();
        let raw_dependencies: Vec<_> = (dependencies.iter().zip(&mut barriers))
            .map(|(dependency, barrier)| {
                vk::SubpassDependency2::default()
                    .src_subpass(dependency.src.0)
                    .dst_subpass(dependency.dst.0)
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
            _owner: self.own(handle, name),
        })))
    }

    /// `vkCreateFramebuffer`, with the size and layers of the first attachment.
    pub fn create_framebuffer(
        &self,
        render_pass: &RenderPass,
        attachments: &[&ImageView],
    ) -> Result<Framebuffer> {
        let (name, expected) = (&render_pass.name, render_pass.attachments.len());
        ensure!(
            expected > 0 && attachments.len() == expected,
            "`{name}` has {expected} attachments"
        );
        let (extent, layers) = (attachments[0].extent(), attachments[0].range.layer_count);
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
        let subpass = &self.subpasses[subpass as usize];
        let mut drawn = subpass.color.iter().chain(&subpass.depth_stencil);
        let attachment = drawn.find_map(|&(index, _)| self.attachments.get(index as usize));
        attachment.map_or(vk::SampleCountFlags::TYPE_1, |attachment| {
            attachment.samples
        })
    }
}
