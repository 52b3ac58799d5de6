//! Lights a statue by the whole sky with one dot product at each vertex: the sky's spherical
//! harmonics, and those of how much light from each direction reaches the vertex.
//!
//! `harmonics.rs` projects and turns the sky. `bake.rs` makes the vertices' coefficients, from the
//! rays of `sight.rs`.

mod art;
mod bake;
mod harmonics;
mod sight;

use crate::kit::{
    inputs::subject,
    stages::{scenery::Scenery, sky::Sky},
    vulkan::forward_pass::ForwardPass,
};
use bake::Transfer;
use harmonics::{Coefficients, MOST_BANDS};
use vkfx_framework::prelude::*;

choices! {
    enum Method { Irradiance = "irradiance", BentNormal = "bent-normal", Shadowed = "shadowed", Bounce = "bounce" }
}

params! {
    struct Params {
        /// The open sky; the same along a bent normal and darkened; baked shadows; or those and one bounce.
        method: Method = Method::Bounce, key('m'), rebuild();
        /// The square of this is the number of coefficients.
        bands: u32 = 5, range(2, MOST_BANDS as u32), key('b');
        /// Fades the higher bands, which trades ringing for blur.
        window: f32 = 0.6, range(0.0, 1.0), key('i');
        /// How fast the sky turns, in radians a second.
        speed: f32 = 0.6, range(0.0, 2.0), key('s');
    }
}

block! {
    struct Light {
        sky: [Vec4; harmonics::COUNT],
        bands: u32,
    }
}

pub struct RadianceTransfer {
    pass: ForwardPass,
    scenery: Scenery,
    set: DescriptorSet,
    pipeline: Pipeline,
    backdrop: Sky,
    sky: Coefficients,
}

impl Demo for RadianceTransfer {
    const INFO: Info = Info {
        id: "radiance-transfer",
        title: "Precomputed radiance transfer",
        summary: "Soft shadows and bounced light from a turning sky, as a dot product of spherical harmonics at each vertex.",
        classic: &[
            "Spherical harmonic lighting",
            "Precomputed radiance transfer",
            "Bent normals",
        ],
        inputs: &[Input::Model, Input::Environment],
        targets: &["depth"],
        camera: Camera::orbit(22.0, 17.0, 3.8).target(0.0, 0.74, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        static BUILT_IN: Cached<Transfer> = Cached::new(|| Transfer::bake(&art::shrine(None).mesh));
        let gpu = setup.gpu;
        let scene = art::shrine(setup.inputs.model.as_deref());
        let most_vertices = gpu.limits().max_storage_buffer_range.min(1 << 27) as usize
            / size_of::<[Vec4; harmonics::COUNT]>();
        let vertices = scene.mesh.vertices.len();
        ensure!(
            vertices <= most_vertices,
            "the model has about {vertices} vertices, and transfer is baked for at most {most_vertices}"
        );
        let transfer = match setup.inputs.model {
            Some(_) => Transfer::bake(&scene.mesh).into(),
            None => BUILT_IN.get(),
        };
        // 25 vectors a vertex are more than the attributes that every device has, so the vertex
        // shader reads them from a storage buffer by its index.
        let (shader, baked) = match params.method {
            Method::Irradiance | Method::BentNormal => {
                ("irradiance.vert", &transfer.bent_normals[..])
            }
            Method::Shadowed => ("transfer.vert", transfer.shadowed.as_flattened()),
            Method::Bounce => ("transfer.vert", transfer.with_bounce.as_flattened()),
        };
        let bindings = [
            Binding::uniform_buffer_dynamic::<Light>(0, Stages::VERTEX, setup.uniforms),
            Binding::storage_buffer(
                1,
                Stages::VERTEX,
                &gpu.upload_buffer("transfer", BufferUsage::STORAGE_BUFFER, baked)?,
            ),
        ];
        let set = gpu.create_descriptor_set("light", &bindings)?;

        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let scenery = Scenery::new(setup, "shrine", &scene)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders([shader, "diffuse.frag"])?,
            specialization: &[(params.method == Method::BentNormal).into()],
            set_layouts: &scenery.sets(&[&set]),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let environment = setup
            .inputs
            .environment
            .clone()
            .unwrap_or_else(|| art::SKY.get());
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("transfer", &desc)?,
            backdrop: Sky::new(
                setup,
                &pass.render_pass,
                0,
                &gpu.upload_texture("environment", &environment)?,
            )?,
            sky: harmonics::project(&environment),
            pass,
            scenery,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let angle = params.speed * frame.time;
        let sky = harmonics::windowed(
            harmonics::turned(&self.sky, angle),
            params.bands,
            params.window,
        );
        let light = frame.uniform(&Light {
            sky: sky.map(|coefficient| coefficient.extend(0.0)),
            bands: params.bands,
        });

        self.pass.begin(cmd, "scene");
        cmd.bind_pipeline(&self.pipeline);
        cmd.bind_descriptor_set(&self.pipeline, 2, &self.set, &[light]);
        self.scenery
            .draw(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
        self.backdrop.draw(
            cmd,
            &View::new(
                frame.view.view * Mat4::from_rotation_y(angle),
                frame.view.projection,
            ),
        );
        cmd.end_render_pass();
        Ok(())
    }
}
