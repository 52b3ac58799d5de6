//! Vulkan objects and commands. The only layer with `unsafe` code.
//!
//! A function here is named after the Vulkan call that it makes, and takes Vulkan's own enums. The
//! layer owns lifetimes and memory, and decides nothing else: it adds no barrier and picks no
//! layout. It does not make Vulkan safe either: what you record must follow the specification, and
//! `--validate` checks that. What it does check is whatever would make the CPU, or a copy, read or
//! write outside an object.
//!
//! Objects are cheap to clone, keep what they refer to alive, and are destroyed after their last
//! clone is dropped and the GPU has finished with them. Each has a `handle` for raw calls on
//! [`Gpu::device`].
#![allow(unsafe_code)]

/// Declares a cloneable reference to an object's creation data.
macro_rules! shared_object {
    ($(#[$doc:meta])* $name:ident, $data:ident) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $name(std::rc::Rc<$data>);

        impl std::ops::Deref for $name {
            type Target = $data;
            fn deref(&self) -> &$data {
                &self.0
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                std::rc::Rc::ptr_eq(&self.0, &other.0)
            }
        }
    };
}

mod acceleration;
mod adapter;
mod address;
mod background;
mod barrier;
mod binding;
mod block;
mod bound;
mod buffer;
mod checkpoint;
mod commands;
mod describe;
mod descriptor;
mod device;
mod draw;
mod error;
mod executables;
pub(crate) mod features;
mod fixed_function;
mod format;
mod geometry;
mod image;
mod image_desc;
mod indirect;
mod instance;
mod instructions;
mod lifetime;
pub(crate) mod log;
mod memory;
mod pipeline;
mod pipeline_cache;
mod pipeline_desc;
mod query;
mod query_pages;
mod readback;
mod reflect;
mod render_pass;
mod render_pass_desc;
mod renderdoc;
mod replay;
mod sample_locations;
mod sampler;
mod scopes;
mod shader;
mod submit;
mod surface;
mod swapchain;
mod timings;
mod transfer;
mod ui;
mod upload;
mod validation;

pub use acceleration::{AccelerationStructure, AccelerationStructureData};
pub use adapter::Adapter;
pub use address::DeviceAddress;
pub use barrier::{Access, Barrier, Layout, Stage};
pub use binding::Binding;
pub use block::{Block, BlockLayout, Field, FieldLayout, Scalar};
pub use buffer::{Buffer, BufferData, MemoryLocation};
pub use commands::Commands;
pub use descriptor::{DescriptorSet, DescriptorSetData};
pub use device::{Gpu, GpuOptions};
pub use features::FeatureStruct;
pub use geometry::{AccelerationGeometry, AccelerationInstance};
pub use image::{Image, ImageData, ImageView, ImageViewData};
pub use image_desc::ImageDesc;
pub use log::{Counters, FrameLog};
pub use pipeline::{Pipeline, PipelineData};
pub use pipeline_desc::{
    Blend, ComputePipelineDesc, DepthTest, GraphicsPipelineDesc, VertexBinding,
};
pub use query::{QueryPool, QueryPoolData};
pub use readback::{Pixels, Subresource};
pub use render_pass::{Framebuffer, FramebufferData, RenderPass, RenderPassData};
pub use render_pass_desc::{Attachment, Clear, Dependency, LoadOp, StoreOp, Subpass};
pub use sampler::{Sampler, SamplerData, SamplerDesc};
pub use shader::Shader;
pub use submit::{SecondaryCommands, SecondaryCommandsData};
pub use timings::{ScopeTime, Timings};

pub(crate) use address::Pointee;
pub(crate) use background::Background;
pub(crate) use binding::{Resource, Slot};
pub(crate) use bound::Bound;
pub(crate) use checkpoint::Checkpoint;
pub(crate) use executables::{Capture, CompiledPipeline, Executable, Statistic, StatisticValue};
pub(crate) use format::{aspects_of, is_srgb, texel_block};
pub(crate) use geometry::{BOX_BYTES, Shape};
pub(crate) use indirect::{DrawKind, IndirectDraw};
pub(crate) use lifetime::Objects;
pub(crate) use reflect::{ShaderResource, input_locations};
pub(crate) use renderdoc::RenderDoc;
pub(crate) use scopes::Profiling;
pub(crate) use shader::CAPABILITY_FEATURES;
#[cfg(test)]
pub(crate) use timings::TimestampClock;
pub(crate) use timings::{CpuSpan, STATISTIC_NAMES};
pub(crate) use {describe::Description, swapchain::Swapchain, ui::UiPainter};
pub(crate) use {
    fixed_function::FixedFunction,
    reflect::{variables, written_storage},
};

/// How many frames the CPU may record ahead of the GPU.
pub const FRAMES_IN_FLIGHT: usize = 2;
