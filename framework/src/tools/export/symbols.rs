//! Vulkan's enums, flags and small structures as they are spelled in C.

use super::expr::{Expr, fields};
use crate::gpu::Clear;
use ash::vk;

/// ash prints an enumerator without its prefix, and with `TYPE_` in front if it would start with a
/// digit.
fn spell(prefix: &str, short: &str, suffix: &str) -> String {
    let vendor = ["_EXT", "_KHR"]
        .into_iter()
        .find(|vendor| short.ends_with(vendor))
        .unwrap_or_default();
    let short = &short[..short.len() - vendor.len()];
    format!(
        "VK_{prefix}_{}{suffix}{vendor}",
        short.trim_start_matches("TYPE_")
    )
}

/// The enumerators of a type that itself belongs to an extension lose that ending too, so it
/// follows the prefix here.
macro_rules! enums {
    ($($type:ident: $prefix:literal $($vendor:literal)?),* $(,)?) => {
        $(impl From<vk::$type> for Expr {
            fn from(value: vk::$type) -> Self {
                Self::Symbol(spell($prefix, &format!("{value:?}"), concat!($($vendor)?)))
            }
        })*
    };
}
enums! {
    AccelerationStructureTypeKHR: "ACCELERATION_STRUCTURE_TYPE" "_KHR",
    AttachmentLoadOp: "ATTACHMENT_LOAD_OP",
    AttachmentStoreOp: "ATTACHMENT_STORE_OP",
    BlendFactor: "BLEND_FACTOR",
    BlendOp: "BLEND_OP",
    BorderColor: "BORDER_COLOR",
    BuildAccelerationStructureModeKHR: "BUILD_ACCELERATION_STRUCTURE_MODE" "_KHR",
    CompareOp: "COMPARE_OP",
    DescriptorType: "DESCRIPTOR_TYPE",
    DynamicState: "DYNAMIC_STATE",
    Filter: "FILTER",
    Format: "FORMAT",
    FrontFace: "FRONT_FACE",
    GeometryTypeKHR: "GEOMETRY_TYPE" "_KHR",
    ImageLayout: "IMAGE_LAYOUT",
    ImageType: "IMAGE_TYPE",
    ImageViewType: "IMAGE_VIEW_TYPE",
    IndexType: "INDEX_TYPE",
    PipelineBindPoint: "PIPELINE_BIND_POINT",
    PolygonMode: "POLYGON_MODE",
    PrimitiveTopology: "PRIMITIVE_TOPOLOGY",
    SamplerAddressMode: "SAMPLER_ADDRESS_MODE",
    SamplerMipmapMode: "SAMPLER_MIPMAP_MODE",
    StencilOp: "STENCIL_OP",
    SubpassContents: "SUBPASS_CONTENTS",
    VertexInputRate: "VERTEX_INPUT_RATE",
}

macro_rules! flags {
    ($($type:ident: $prefix:literal $($vendor:literal)?, $none:literal $(, $all:literal)?;)*) => {
        $(impl From<vk::$type> for Expr {
            fn from(flags: vk::$type) -> Self {
                $(if flags == vk::$type::ALL {
                    return Self::symbol($all);
                })?
                // Bit by bit, because ash prints several bits by one name where it has one.
                let bits = (0..size_of_val(&flags) * 8).map(|bit| vk::$type::from_raw(1 << bit));
                let names = bits.filter(|&bit| flags.contains(bit)).map(|bit| format!("{bit:?}"));
                let known = names.filter(|name| name.starts_with(char::is_alphabetic));
                let names: Vec<_> = known.map(|name| spell($prefix, &name, concat!("_BIT", $($vendor)?))).collect();
                Self::Symbol(if names.is_empty() { $none.into() } else { names.join(" | ") })
            }
        })*
    };
}
flags! {
    AccessFlags2: "ACCESS_2", "VK_ACCESS_2_NONE";
    BufferUsageFlags: "BUFFER_USAGE", "0";
    BuildAccelerationStructureFlagsKHR: "BUILD_ACCELERATION_STRUCTURE" "_KHR", "0";
    ColorComponentFlags: "COLOR_COMPONENT", "0";
    CullModeFlags: "CULL_MODE", "VK_CULL_MODE_NONE";
    DependencyFlags: "DEPENDENCY", "0";
    DescriptorBindingFlags: "DESCRIPTOR_BINDING", "0";
    GeometryFlagsKHR: "GEOMETRY" "_KHR", "0";
    ImageAspectFlags: "IMAGE_ASPECT", "0";
    ImageCreateFlags: "IMAGE_CREATE", "0";
    ImageUsageFlags: "IMAGE_USAGE", "0";
    PipelineStageFlags2: "PIPELINE_STAGE_2", "VK_PIPELINE_STAGE_2_NONE";
    QueryControlFlags: "QUERY_CONTROL", "0";
    QueryResultFlags: "QUERY_RESULT", "0";
    SampleCountFlags: "SAMPLE_COUNT", "0";
    ShaderStageFlags: "SHADER_STAGE", "0", "VK_SHADER_STAGE_ALL";
}

/// Each C field and the Rust field that it comes from.
macro_rules! structures {
    ($($type:ident { $($c:ident: $rust:ident),* $(,)? })*) => {
        $(impl From<vk::$type> for Expr {
            fn from(value: vk::$type) -> Self {
                fields! { $($c: value.$rust),* }
            }
        })*
    };
}
structures! {
    SampleLocationEXT { x: x, y: y }
    Offset2D { x: x, y: y }
    Offset3D { x: x, y: y, z: z }
    Extent2D { width: width, height: height }
    Extent3D { width: width, height: height, depth: depth }
    Rect2D { offset: offset, extent: extent }
    Viewport { x: x, y: y, width: width, height: height, minDepth: min_depth, maxDepth: max_depth }
    ImageSubresourceRange {
        aspectMask: aspect_mask, baseMipLevel: base_mip_level, levelCount: level_count,
        baseArrayLayer: base_array_layer, layerCount: layer_count,
    }
    ImageSubresourceLayers {
        aspectMask: aspect_mask, mipLevel: mip_level, baseArrayLayer: base_array_layer, layerCount: layer_count,
    }
    AccelerationStructureBuildRangeInfoKHR {
        primitiveCount: primitive_count, primitiveOffset: primitive_offset, firstVertex: first_vertex,
    }
    BufferCopy { srcOffset: src_offset, dstOffset: dst_offset, size: size }
    ImageCopy {
        srcSubresource: src_subresource, srcOffset: src_offset,
        dstSubresource: dst_subresource, dstOffset: dst_offset, extent: extent,
    }
    ImageBlit {
        srcSubresource: src_subresource, srcOffsets: src_offsets,
        dstSubresource: dst_subresource, dstOffsets: dst_offsets,
    }
    BufferImageCopy {
        bufferOffset: buffer_offset, bufferRowLength: buffer_row_length, bufferImageHeight: buffer_image_height,
        imageSubresource: image_subresource, imageOffset: image_offset, imageExtent: image_extent,
    }
    VertexInputBindingDescription { binding: binding, stride: stride, inputRate: input_rate }
    VertexInputAttributeDescription { location: location, binding: binding, format: format, offset: offset }
    StencilOpState {
        failOp: fail_op, passOp: pass_op, depthFailOp: depth_fail_op, compareOp: compare_op,
        compareMask: compare_mask, writeMask: write_mask, reference: reference,
    }
}

impl<T: Into<Expr>, const N: usize> From<[T; N]> for Expr {
    fn from(items: [T; N]) -> Self {
        Self::list(items)
    }
}

/// The `VkClearColorValue` or `VkClearDepthStencilValue`.
pub fn clear_member(clear: Clear) -> Expr {
    match clear {
        Clear::None => fields! { float32: [0.0; 4] },
        Clear::Color(color) => fields! { float32: color },
        Clear::Uint(color) => fields! { uint32: color },
        Clear::DepthStencil(depth, stencil) => fields! { depth: depth, stencil: stencil },
    }
}

impl From<Clear> for Expr {
    fn from(clear: Clear) -> Self {
        match clear {
            Clear::DepthStencil(..) => fields! { depthStencil: clear_member(clear) },
            _ => fields! { color: clear_member(clear) },
        }
    }
}
