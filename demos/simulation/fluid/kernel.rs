//! One function of up to three images, written to every texel of a fourth. Between kernels, every
//! image is in `SHADER_READ_ONLY_OPTIMAL`.

use crate::kit::vulkan::finish_pass::full_screen_target;
use vkfx_framework::prelude::*;

choices! {
    pub enum Method { Fragment = "fragment", Compute = "compute" }
}

block! {
    pub struct Push {
        pub grid: Vec2,
        pub in_view: Vec2,
        pub pointer: Vec2,
        pub stroke: Vec2,
        pub time: f32,
        pub time_step: f32,
        pub wind: f32,
        pub buoyancy: f32,
        pub confinement: f32,
        pub obstacle: f32,
        pub view: u32,
    }
}

/// The functions, in the order of `steps.glsl`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Step {
    FirstWind,
    FirstDye,
    Advect,
    Curl,
    Forces,
    Divergence,
    Jacobi,
    Project,
    Carry,
    Emit,
}

/// Texels along the side of the square that a workgroup writes, as in the two compute shaders.
const TILE: u32 = 8;
const JACOBI_TILE: u32 = 16;

pub struct Kernel {
    pipeline: Pipeline,
    set: DescriptorSet,
    target: ImageView,
    /// None for a dispatch.
    framebuffer: Option<Framebuffer>,
    tile: u32,
}

impl Kernel {
    pub fn new(
        setup: &Setup,
        method: Method,
        step: Step,
        sources: &[&ImageView],
        target: &ImageView,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let name = format!("{step:?}").to_lowercase();
        let stages = Stages::FRAGMENT | Stages::COMPUTE;
        let sampler = gpu.create_sampler(
            "field",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        // The shader declares three sources, so the first also stands for any that are not used.
        let source = |index: u32| {
            Binding::combined_image_sampler(
                index,
                stages,
                sources.get(index as usize).unwrap_or(&sources[0]),
                &sampler,
            )
        };
        let mut bindings: Vec<_> = (0..3).map(source).collect();
        if method == Method::Compute {
            bindings.push(Binding::storage_image(3, Stages::COMPUTE, target));
        }
        let set = gpu.create_descriptor_set(&name, &bindings)?;

        let specialization = &[step as u32];
        let (shader, tile) = if step == Step::Jacobi {
            ("jacobi.comp", JACOBI_TILE)
        } else {
            ("step.comp", TILE)
        };
        let framebuffer = (method == Method::Fragment)
            .then(|| full_screen_target(gpu, &name, target))
            .transpose()?;
        let pipeline = if let Some(framebuffer) = &framebuffer {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["lib/fullscreen.vert", "step.frag"])?,
                specialization,
                set_layouts: &[&set],
                push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
                ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
            };
            gpu.create_graphics_pipeline(&name, &desc)?
        } else {
            let shader = setup.shader(shader)?;
            let desc = ComputePipelineDesc {
                specialization,
                set_layouts: &[&set],
                push_constants: Some(Push::LAYOUT),
                ..ComputePipelineDesc::new(&shader)
            };
            gpu.create_compute_pipeline(&name, &desc)?
        };
        Ok(Self {
            pipeline,
            set,
            target: target.clone(),
            framebuffer,
            tile,
        })
    }

    /// Two kernels of one step differ only in their images, so they can share a pipeline.
    pub fn with_pipeline_of(self, twin: &Self) -> Self {
        Self {
            pipeline: twin.pipeline.clone(),
            ..self
        }
    }

    pub fn run(&self, cmd: &Commands, push: &Push) {
        let bind = || {
            cmd.ensure_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[]);
            cmd.push_constants(&self.pipeline, push);
        };
        if let Some(framebuffer) = &self.framebuffer {
            // The pass's own dependencies and layouts do what the barriers below do.
            return cmd.unscoped_render_pass(framebuffer, &[], || {
                bind();
                cmd.draw(0..3, 0..1);
            });
        }
        let readers = Stage::COMPUTE_SHADER | Stage::FRAGMENT_SHADER;
        let write = (Stage::COMPUTE_SHADER, Access::SHADER_WRITE, Layout::GENERAL);
        let size = self.target.extent();
        cmd.pipeline_barrier(&[Barrier::image(
            &self.target.image,
            (readers, Access::NONE, Layout::UNDEFINED),
            write,
        )]);
        bind();
        cmd.dispatch(
            size.width.div_ceil(self.tile),
            size.height.div_ceil(self.tile),
            1,
        );
        cmd.pipeline_barrier(&[Barrier::image(
            &self.target.image,
            write,
            (
                readers,
                Access::SHADER_READ,
                Layout::SHADER_READ_ONLY_OPTIMAL,
            ),
        )]);
    }
}
