//! A thin Vulkan framework for demos that can be studied, measured and ported.
//!
//! Each layer uses only those before it:
//!
//! 1. [`gpu`]: Vulkan objects and commands.
//! 2. [`content`]: meshes, models and textures as plain data, with their file readers.
//! 3. [`demo`]: the [`Demo`](demo::Demo) trait, parameters and the camera.
//! 4. [`runner`]: the one frame loop, for the window, the command line and tests.
//! 5. The tools, behind [`run`]: the browser, benchmarks, export and the gallery.
//!
//! A demo needs only the [`prelude`].
#![deny(unsafe_code)]
#![warn(missing_docs)]

pub mod content;
pub mod demo;
pub mod gpu;
pub mod runner;
mod tools;

mod sealed {
    /// The type of a hidden field that cannot be named, so that a struct's literals must end with `..base`.
    /// Unlike `#[non_exhaustive]`, that lets it be built outside this crate, and still gain fields.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub struct MoreToCome;
}

pub use tools::run;
pub use {anyhow, ash, bytemuck, glam};

/// Everything that a demo's file uses.
pub mod prelude {
    pub use crate::{
        block, choices,
        content::{Cached, Mesh, MeshBuffers, Model, Texture, Vertex, shapes},
        demo::{Camera, Demo, Frame, Info, Input, Random, Setup, View},
        gpu::{
            Access, Attachment, Barrier, Binding, Blend, Block, Buffer, Clear, Commands,
            ComputePipelineDesc, Dependency, DepthTest, DescriptorSet, FRAMES_IN_FLIGHT,
            Framebuffer, Gpu, GraphicsPipelineDesc, Image, ImageDesc, ImageView, Layout, LoadOp,
            MemoryLocation, Pipeline, RenderPass, Sampler, SamplerDesc, Stage, StoreOp, Subpass,
            VertexBinding,
        },
        params,
    };
    pub use anyhow::{Context, Result, bail, ensure};
    pub use ash::vk::{
        self, BufferUsageFlags as BufferUsage, ImageUsageFlags as ImageUsage,
        ShaderStageFlags as Stages,
    };
    pub use glam::{
        Mat3, Mat4, Quat, UVec2, Vec2, Vec3, Vec3Swizzles, Vec4, Vec4Swizzles, vec2, vec3, vec4,
    };
    pub use std::f32::consts::{FRAC_PI_2, PI, TAU};
}
