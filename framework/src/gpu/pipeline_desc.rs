//! What a demo says of a pipeline.

use super::{BlockLayout, DescriptorSet, RenderPass, Shader};
use crate::sealed::MoreToCome;
use ash::vk;

/// One vertex buffer binding. Its number is its position in [`GraphicsPipelineDesc::vertex_input`].
#[derive(Clone, Copy, Debug)]
pub struct VertexBinding<'a> {
    /// Bytes from one element to the next.
    pub stride: u32,
    /// Per vertex or per instance.
    pub rate: vk::VertexInputRate,
    /// Location, format and offset. Those that the vertex shader does not declare are left out.
    pub attributes: &'a [(u32, vk::Format, u32)],
}

/// An enabled depth test.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct DepthTest {
    pub compare: vk::CompareOp,
    pub write: bool,
}

/// The blending of one colour attachment: source factor, destination factor and operation.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Blend {
    pub color: (vk::BlendFactor, vk::BlendFactor, vk::BlendOp),
    pub alpha: (vk::BlendFactor, vk::BlendFactor, vk::BlendOp),
    pub write_mask: vk::ColorComponentFlags,
}

impl Blend {
    /// Blending disabled.
    pub const OFF: Self = Self::add(vk::BlendFactor::ONE, vk::BlendFactor::ZERO);
    /// Nothing is written.
    pub const NO_WRITE: Self = Self {
        write_mask: vk::ColorComponentFlags::empty(),
        ..Self::OFF
    };

    /// source × `src` + destination × `dst`, for colour and alpha alike.
    pub const fn add(src: vk::BlendFactor, dst: vk::BlendFactor) -> Self {
        let equation = (src, dst, vk::BlendOp::ADD);
        Self {
            color: equation,
            alpha: equation,
            write_mask: vk::ColorComponentFlags::RGBA,
        }
    }

    pub(super) fn raw(&self) -> vk::PipelineColorBlendAttachmentState {
        let (src_color, dst_color, color_op) = self.color;
        let (src_alpha, dst_alpha, alpha_op) = self.alpha;
        vk::PipelineColorBlendAttachmentState::default()
            .blend_enable(self.color != Self::OFF.color || self.alpha != Self::OFF.alpha)
            .src_color_blend_factor(src_color)
            .dst_color_blend_factor(dst_color)
            .color_blend_op(color_op)
            .src_alpha_blend_factor(src_alpha)
            .dst_alpha_blend_factor(dst_alpha)
            .alpha_blend_op(alpha_op)
            .color_write_mask(self.write_mask)
    }
}

/// `VkGraphicsPipelineCreateInfo`, flattened. End the literal with
/// `..GraphicsPipelineDesc::new(pass, subpass)`.
///
/// Viewport and scissor are always dynamic, and the samples are the subpass's.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct GraphicsPipelineDesc<'a> {
    pub render_pass: &'a RenderPass,
    pub subpass: u32,
    pub shaders: &'a [Shader],
    /// The value of `constant_id` 0, 1, … in every stage; a float by its bits.
    pub specialization: &'a [u32],
    /// Sets 0, 1, …; only their layouts are used.
    pub set_layouts: &'a [&'a DescriptorSet],
    pub push_constants: Option<(vk::ShaderStageFlags, BlockLayout)>,
    /// Empty for a mesh shader, which also has no use for `topology`.
    pub vertex_input: &'a [VertexBinding<'a>],
    pub topology: vk::PrimitiveTopology,
    pub primitive_restart: bool,
    /// For `PATCH_LIST`, which tessellation shaders need.
    pub patch_control_points: u32,
    pub polygon_mode: vk::PolygonMode,
    pub cull_mode: vk::CullModeFlags,
    pub front_face: vk::FrontFace,
    pub depth_clamp: bool,
    /// The constant and the slope factor.
    pub depth_bias: Option<(f32, f32)>,
    pub line_width: f32,
    pub sample_mask: u32,
    pub alpha_to_coverage: bool,
    pub depth: Option<DepthTest>,
    /// For front faces and for back faces.
    pub stencil: Option<[vk::StencilOpState; 2]>,
    /// One for each colour attachment; those left out are [`Blend::OFF`].
    pub blend: &'a [Blend],
    /// Besides viewport and scissor.
    pub dynamic_state: &'a [vk::DynamicState],
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl<'a> GraphicsPipelineDesc<'a> {
    /// Filled counter-clockwise triangle lists, with no culling, tests or blending.
    pub fn new(render_pass: &'a RenderPass, subpass: u32) -> Self {
        Self {
            render_pass,
            subpass,
            shaders: &[],
            specialization: &[],
            set_layouts: &[],
            push_constants: None,
            vertex_input: &[],
            topology: vk::PrimitiveTopology::TRIANGLE_LIST,
            primitive_restart: false,
            patch_control_points: 0,
            polygon_mode: vk::PolygonMode::FILL,
            cull_mode: vk::CullModeFlags::NONE,
            front_face: vk::FrontFace::COUNTER_CLOCKWISE,
            depth_clamp: false,
            depth_bias: None,
            line_width: 1.0,
            sample_mask: u32::MAX,
            alpha_to_coverage: false,
            depth: None,
            stencil: None,
            blend: &[],
            dynamic_state: &[],
            more: MoreToCome,
        }
    }
}

/// `VkComputePipelineCreateInfo`. The fields mean the same as in [`GraphicsPipelineDesc`].
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct ComputePipelineDesc<'a> {
    pub shader: &'a Shader,
    pub specialization: &'a [u32],
    pub set_layouts: &'a [&'a DescriptorSet],
    pub push_constants: Option<BlockLayout>,
    #[doc(hidden)]
    pub more: MoreToCome,
}

impl<'a> ComputePipelineDesc<'a> {
    /// A pipeline with an empty layout.
    pub fn new(shader: &'a Shader) -> Self {
        Self {
            shader,
            specialization: &[],
            set_layouts: &[],
            push_constants: None,
            more: MoreToCome,
        }
    }
}
