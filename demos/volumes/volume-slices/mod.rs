//! Volume rendering with 2D textures alone: a stack of slices for each axis, blended from back to
//! front.
//!
//! The stack that most nearly faces the eye is drawn, in one instanced draw. `volume-raycast`
//! computes the same integral in a loop.

mod stack;

use crate::kit::{
    inputs::volume_file,
    models::volume::{self, Scene, Transfer, Up, specimens::NAUTILUS},
    stages::studio::Studio,
    vulkan::{finish_pass::FinishPass, forward_pass::ForwardPass},
};
use std::path::PathBuf;
use vkfx_framework::{glam::UVec3, prelude::*};

choices! {
    enum Stack { Facing = "facing", X = "x", Y = "y", Z = "z" }
}

params! {
    struct Params {
        /// The stack that faces the eye, or always the same one, to see why there must be three.
        stack: Stack = Stack::Facing, key('s');
        /// A volume of your own: NRRD, or raw and named like `head_256x256x128_uint8.raw`.
        file: Option<PathBuf> = None, rebuild();
        /// The axis of the data that points up.
        up: Up = Up::Y, key('u');
        /// What gives each value its colour and opacity.
        transfer: Transfer = Transfer::Ocean, key('t'), rebuild();
        /// The extinction of the most opaque value, per half of the longest side.
        density: f32 = 30.0, range(0.0, 200.0), key('d');
        /// Values below this are clear.
        threshold: f32 = 0.04, range(0.0, 1.0);
        /// The share of the volume that is cut away, from the front.
        cut: f32 = 0.36, range(0.0, 1.0), key('c');
        /// Lights the data by its gradient.
        lighting: bool = true, key('l');
    }
}

block! {
    struct Push {
        axis: u32,
        slice_count: u32,
        slices_below_eye: u32,
    }
}

pub struct VolumeSlices {
    pass: ForwardPass,
    finish: FinishPass,
    studio: Studio,
    pipeline: Pipeline,
    set: DescriptorSet,
    /// One for each axis.
    stacks: Vec<DescriptorSet>,
    size: UVec3,
    half_size: Vec3,
}

impl Demo for VolumeSlices {
    const INFO: Info = Info {
        id: "volume-slices",
        title: "Volume from slices",
        summary: "Three stacks of 2D slices, chosen by the view, lit from gradients and blended back to front.",
        classic: &["Volume Lighting"],
        targets: &["stack-x", "stack-y", "stack-z", "transfer"],
        camera: Camera::orbit(14.0, 10.0, 3.15),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let volume = volume_file::load_or(setup, params.file.as_deref(), || NAUTILUS.get())?;
        let voxels = volume.with_gradients();
        let sampler = gpu.create_sampler(
            "volume",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let transfer = gpu.upload_texture("transfer", &volume::transfer_table(params.transfer))?;
        let stack = |axis| stack::upload(gpu, &voxels, volume.size, axis, &sampler);
        let stacks = (0..3).map(stack).collect::<Result<Vec<_>>>()?;
        let bindings = [
            Binding::uniform_buffer_dynamic::<Scene>(
                0,
                Stages::VERTEX | Stages::FRAGMENT,
                setup.uniforms,
            ),
            Binding::combined_image_sampler(1, Stages::FRAGMENT, &transfer, &sampler),
        ];
        let set = gpu.create_descriptor_set("scene", &bindings)?;

        // A hundred faint layers would each be rounded in an 8-bit target, so they are blended in
        // floats.
        let finish = FinishPass::new(setup, false)?;
        let pass = ForwardPass::to(gpu, "", &finish.light, vk::SampleCountFlags::TYPE_1)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["slice.vert", "slice.frag"])?,
            set_layouts: &[&set, &stacks[0]],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("slices", &desc)?,
            studio: Studio::with_round_shadow(setup, &pass.render_pass)?,
            size: volume.size,
            half_size: volume.half_size(),
            pass,
            finish,
            set,
            stacks,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let scene = Scene {
            density: params.density,
            threshold: params.threshold,
            lighting: params.lighting.into(),
            ..Scene::new(frame, params.up, self.half_size, params.cut)
        };
        let axis = match params.stack {
            Stack::Facing => scene.eye.abs().max_position(),
            fixed => fixed as usize - Stack::X as usize,
        };
        let slice_count = self.size[axis];
        let eye_slice = (0.5 + 0.5 * scene.eye[axis] / self.half_size[axis]) * slice_count as f32;
        let push = Push {
            axis: axis as u32,
            slice_count,
            slices_below_eye: (eye_slice.round() as u32).min(slice_count),
        };

        self.pass.begin(cmd, "scene");
        self.studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        cmd.scope("slices", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[frame.uniform(&scene)]);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.stacks[axis], &[]);
            cmd.push_constants(&self.pipeline, &push);
            // Vulkan blends instances in order, so one draw is sorted.
            cmd.draw(0..4, 0..slice_count);
        });
        cmd.end_render_pass();
        self.finish.record(cmd);
        Ok(())
    }
}
