//! What a demo says of a render pass.

use super::{Access, ImageView, Layout, Stage};
use crate::sealed::MoreToCome;
use ash::vk;
pub use ash::vk::{AttachmentLoadOp as LoadOp, AttachmentStoreOp as StoreOp};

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
    /// Empty for the standard ones; else one for each sample, where
    /// [`Gpu::supports_sample_locations`]. Its pipelines use them, and its depth image needs
    /// [`ImageDesc::flags`](super::ImageDesc::flags) to match.
    pub sample_locations: Vec<vk::SampleLocationEXT>,
    /// With `multiview`, a bit for each layer of the attachments that every draw goes to; shaders
    /// see which in `gl_ViewIndex`. It is 0 in all subpasses of a pass, or in none.
    pub view_mask: u32,
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl Subpass {
    pub(super) fn samples(&self, attachments: &[Attachment]) -> vk::SampleCountFlags {
        let mut drawn = self.color.iter().chain(&self.depth_stencil);
        let attachment = drawn.find_map(|&(index, _)| attachments.get(index as usize));
        attachment.map_or(vk::SampleCountFlags::TYPE_1, |attachment| {
            attachment.samples
        })
    }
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
