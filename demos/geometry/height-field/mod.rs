//! A landscape with no mesh: each column of the picture walks over a height map and keeps what
//! rises into view.
//!
//! `sweeps.rs` does so with a stack built from render passes; the compute method here, with a loop.

mod sweeps;

use crate::kit::{
    models::terrain::{self, maps},
    stages::landscape,
    vulkan::{
        finish_pass::{FinishPass, full_screen_target},
        sampled,
    },
};
use sweeps::Sweeps;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Lines = "lines", Compute = "compute" }
}

choices! {
    enum Shown { Lit = "lit", Samples = "samples" }
}

params! {
    struct Params {
        /// A render pass for each line, or a compute invocation for each column.
        method: Method = Method::Lines, key('m'), rebuild();
        /// The landscape, or a colour for each sample that is seen.
        view: Shown = Shown::Lit, key('v');
        /// Samples from front to back in each column.
        steps: u32 = 160, range(16, 384), key('s'), rebuild();
        /// How fast the camera flies along the valley.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Columns {
        eye: Vec3,
        /// In pixels.
        focal_length: f32,
        forward: Vec2,
        /// The row that is level with the eye.
        horizon: f32,
        view: u32,
        to_sun: Vec3,
        steps: u32,
        size: UVec2,
    }
}

/// An element of the stack: see `columns.glsl`.
const ELEMENT: vk::Format = vk::Format::R16G16B16A16_UINT;

enum Finder {
    Lines(Box<Sweeps>),
    Compute(Pipeline, DescriptorSet),
}

pub struct HeightField {
    terrain: DescriptorSet,
    finder: Finder,
    /// The element that each pixel sees.
    visible: Image,
    visible_set: DescriptorSet,
    framebuffer: Framebuffer,
    shade: Pipeline,
    finish: FinishPass,
}

impl Demo for HeightField {
    const INFO: Info = Info {
        id: "height-field",
        title: "Height field without a mesh",
        summary: "Two one-line images take turns to push the visible samples of each column on a stack, and to pop them.",
        classic: &["Height Field"],
        targets: &["stack", "visible", "heights", "paint", "light"],
        camera: Camera::fly(-8.0, 10.0, 1.0)
            .fov(42.0)
            .target(0.0, 4.0, -1.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let readers = Stages::FRAGMENT | Stages::COMPUTE;
        let paint = sampled::repeating(gpu, 2, "paint", &maps::PAINT.get())?;
        let normals = sampled::repeating(gpu, 3, "normals", &maps::NORMAL.get())?;
        let repeating = gpu.create_sampler(
            "heights",
            SamplerDesc::linear(vk::SamplerAddressMode::REPEAT),
        )?;
        let heights = gpu.upload_texture("heights", &maps::HEIGHT)?;
        let bindings = [
            Binding::uniform_buffer_dynamic::<Columns>(0, readers, setup.uniforms),
            landscape::detail_binding(gpu)?,
            paint,
            normals,
            Binding::combined_image_sampler(4, readers, &heights, &repeating),
        ];
        let terrain = gpu.create_descriptor_set("terrain", &bindings)?;

        let usage = ImageUsage::SAMPLED | ImageUsage::TRANSFER_DST | ImageUsage::STORAGE;
        let visible = gpu.create_image("visible", ImageDesc::new(ELEMENT, setup.size, usage))?;
        let finder = match params.method {
            Method::Lines => Finder::Lines(Box::new(Sweeps::new(setup, &terrain, params.steps)?)),
            Method::Compute => {
                let target = Binding::storage_image(0, Stages::COMPUTE, &visible.view()?);
                let target = gpu.create_descriptor_set("columns", &[target])?;
                let shader = setup.shader("column.comp")?;
                let desc = ComputePipelineDesc {
                    set_layouts: &[&terrain, &target],
                    ..ComputePipelineDesc::new(&shader)
                };
                Finder::Compute(gpu.create_compute_pipeline("columns", &desc)?, target)
            }
        };

        let finish = FinishPass::new(setup, true)?;
        let framebuffer = full_screen_target(gpu, "shade", &finish.light)?;
        let visible_set = element_set(gpu, &visible)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "shade.frag"])?,
            set_layouts: &[&terrain, &visible_set],
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        let shade = gpu.create_graphics_pipeline("shade", &desc)?;
        Ok(Self {
            terrain,
            finder,
            visible,
            visible_set,
            framebuffer,
            shade,
            finish,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let size = UVec2::new(frame.size.width, frame.size.height);
        let z = -(0.9 * params.speed * frame.time + 6.0) % terrain::SIDE;
        let mut eye = frame.view.eye + vec3(0.8 * terrain::valley_middle(z - 2.0), 0.0, z);
        eye.y = eye.y.max(terrain::height(eye.xz()).max(0.3) + 0.4);
        let focal_length = 0.5 * size.y as f32 * frame.view.projection.y_axis.y.abs();
        let columns = frame.uniform(&Columns {
            eye,
            focal_length,
            forward: -Vec2::from(frame.camera.yaw.to_radians().sin_cos()),
            // Columns must stay upright, so looking up or down slides the horizon and does not turn
            // the camera.
            horizon: 0.5 * size.y as f32
                - focal_length * frame.camera.pitch.clamp(-45.0, 45.0).to_radians().tan(),
            view: params.view as u32,
            to_sun: maps::TO_SUN,
            steps: params.steps,
            size,
        });

        match &self.finder {
            Finder::Lines(sweeps) => sweeps.record(cmd, (&self.terrain, columns), &self.visible),
            Finder::Compute(pipeline, target) => cmd.scope("columns", || {
                let writing = (
                    Stage::COMPUTE_SHADER,
                    Access::SHADER_STORAGE_WRITE,
                    Layout::GENERAL,
                );
                // Write after read: the last frame's shading may still be sampling the image.
                cmd.pipeline_barrier(&[Barrier::image(&self.visible, DISCARDED, writing)]);
                cmd.bind_pipeline(pipeline);
                cmd.bind_descriptor_set(pipeline, 0, &self.terrain, &[columns]);
                cmd.bind_descriptor_set(pipeline, 1, target, &[]);
                cmd.dispatch(size.x.div_ceil(32), 1, 1);
                // Read after write: this frame's shading samples it next.
                cmd.pipeline_barrier(&[Barrier::image(&self.visible, writing, SAMPLED)]);
            }),
        }

        cmd.begin_render_pass("shade", &self.framebuffer, &[]);
        cmd.bind_pipeline(&self.shade);
        cmd.bind_descriptor_set(&self.shade, 0, &self.terrain, &[columns]);
        cmd.bind_descriptor_set(&self.shade, 1, &self.visible_set, &[]);
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
        self.finish.record(cmd);
        Ok(())
    }
}

const SAMPLED: (Stage, Access, Layout) = (
    Stage::FRAGMENT_SHADER,
    Access::SHADER_SAMPLED_READ,
    Layout::SHADER_READ_ONLY_OPTIMAL,
);
/// Contents that are not wanted, but that fragment shaders may still be reading.
const DISCARDED: (Stage, Access, Layout) =
    (Stage::FRAGMENT_SHADER, Access::NONE, Layout::UNDEFINED);

/// A set with one image of elements.
fn element_set(gpu: &Gpu, image: &Image) -> Result<DescriptorSet> {
    let sampler = gpu.create_sampler(
        &image.name,
        SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
    )?;
    gpu.create_descriptor_set(
        &image.name,
        &[Binding::combined_image_sampler(
            0,
            Stages::FRAGMENT,
            &image.view()?,
            &sampler,
        )],
    )
}
