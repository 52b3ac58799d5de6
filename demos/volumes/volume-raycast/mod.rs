//! Volume rendering in one fragment shader: a cube or a sphere gives each pixel a ray through a 3D
//! texture.
//!
//! `volume-slices` computes the same integral with the blender.

use crate::kit::{
    inputs::volume_file,
    models::volume::{self, Scene, Transfer, Up, specimens::POMEGRANATE},
    stages::studio::Studio,
    vulkan::forward_pass::ForwardPass,
};
use std::path::PathBuf;
use vkfx_framework::prelude::*;

choices! {
    enum Method { FrontToBack = "front-to-back", BackToFront = "back-to-front" }
}

choices! {
    enum Shape { Cube = "cube", Sphere = "sphere" }
}

choices! {
    enum Source { Texture = "texture", Noise = "noise" }
}

params! {
    struct Params {
        /// From the front, a ray can stop as soon as it is opaque.
        method: Method = Method::FrontToBack, key('m'), rebuild();
        /// What the rays are cast from, and so what bounds the volume.
        shape: Shape = Shape::Cube, key('o'), rebuild();
        /// A 3D texture, or noise computed at every step.
        source: Source = Source::Texture, key('n'), rebuild();
        /// Samples along a ray as long as the volume's longest side.
        steps: u32 = 112, range(8, 1024), key('s');
        /// A volume of your own: NRRD, or raw and named like `head_256x256x128_uint8.raw`.
        file: Option<PathBuf> = None, rebuild();
        /// The axis of the data that points up.
        up: Up = Up::Y, key('u');
        /// What gives each value its colour and opacity.
        transfer: Transfer = Transfer::Ember, key('t'), rebuild();
        /// The extinction of the most opaque value, per half of the longest side.
        density: f32 = 60.0, range(0.0, 200.0), key('d');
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
        stride: f32,
        time: f32,
    }
}

pub struct VolumeRaycast {
    pass: ForwardPass,
    studio: Studio,
    pipeline: Pipeline,
    set: DescriptorSet,
    proxy: MeshBuffers,
    half_size: Vec3,
}

impl Demo for VolumeRaycast {
    const INFO: Info = Info {
        id: "volume-raycast",
        title: "Volume ray casting",
        summary: "Each pixel composites a 3D texture or procedural noise along its ray, in either order.",
        classic: &["Volume Shading"],
        targets: &["volume", "transfer"],
        camera: Camera::orbit(24.0, 14.0, 3.7).target(0.0, -0.03, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let volume = volume_file::load_or(setup, params.file.as_deref(), || POMEGRANATE.get())?;
        let extent = vk::Extent2D {
            width: volume.size.x,
            height: volume.size.y,
        };
        let desc = ImageDesc::new(vk::Format::R8G8B8A8_UNORM, extent, ImageUsage::SAMPLED)
            .volume(volume.size.z);
        let voxels = gpu
            .upload_image("volume", desc, &[volume.with_gradients().as_flattened()])?
            .view()?;
        let transfer = gpu.upload_texture("transfer", &volume::transfer_table(params.transfer))?;
        let sampler = gpu.create_sampler(
            "volume",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let bindings = [
            Binding::uniform_buffer_dynamic::<Scene>(
                0,
                Stages::VERTEX | Stages::FRAGMENT,
                setup.uniforms,
            ),
            Binding::combined_image_sampler(1, Stages::FRAGMENT, &transfer, &sampler),
            Binding::combined_image_sampler(2, Stages::FRAGMENT, &voxels, &sampler),
        ];
        let set = gpu.create_descriptor_set("scene", &bindings)?;

        // There are no hard edges to multisample.
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_1)?;
        let is_sphere = params.shape == Shape::Sphere;
        let fragment = match params.method {
            Method::FrontToBack => "front_to_back.frag",
            Method::BackToFront => "back_to_front.frag",
        };
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["proxy.vert", fragment])?,
            specialization: &[is_sphere.into(), (params.source == Source::Noise).into()],
            set_layouts: &[&set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            // The far side is drawn, because it is still there when the camera is inside.
            cull_mode: vk::CullModeFlags::FRONT,
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let proxy = if is_sphere {
            shapes::sphere(1.0, 64)
        } else {
            shapes::cuboid(Vec3::splat(2.0), 1)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("rays", &desc)?,
            studio: Studio::with_round_shadow(setup, &pass.render_pass)?,
            proxy: gpu.upload_mesh("proxy", &proxy)?,
            half_size: if params.source == Source::Noise {
                Vec3::splat(0.85)
            } else {
                volume.half_size()
            },
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let scene = frame.uniform(&Scene {
            density: params.density,
            threshold: params.threshold,
            lighting: params.lighting.into(),
            ..Scene::new(frame, params.up, self.half_size, params.cut)
        });
        self.pass.begin(cmd, "scene");
        self.studio.draw(cmd, &frame.view, Mat4::IDENTITY);
        cmd.scope("rays", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[scene]);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    stride: 2.0 / params.steps as f32,
                    time: frame.time,
                },
            );
            self.proxy.draw(cmd);
        });
        cmd.end_render_pass();
        Ok(())
    }
}
