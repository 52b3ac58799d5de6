//! Deferred shading: surfaces are stored once, and then a thousand lights are drawn over them as
//! rectangles.
//!
//! `gbuffer.rs` has the render pass. `deep-deferred` adds glass.

mod gbuffer;

use crate::kit::{
    stages::{
        fountain::{Fountain, forward::Forward},
        textured,
    },
    vulkan::finish_pass::FinishPass,
};
use gbuffer::GBuffer;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Deferred = "deferred", Forward = "forward" }
}

choices! {
    enum Expansion { Vertex = "vertex-shader", Geometry = "geometry-shader" }
}

choices! {
    enum Shown { Lit = "lit", Albedo = "albedo", Normal = "normal", Depth = "depth", Overdraw = "overdraw" }
}

params! {
    struct Params {
        /// Lights drawn over a G-buffer, or a loop over all of them for every fragment.
        method: Method = Method::Deferred, key('m'), rebuild();
        /// The stage that finds each light's rectangle. Without geometry shaders it is always the
        /// first.
        expansion: Expansion = Expansion::Vertex, key('g'), rebuild(), when("method", "deferred");
        /// The lit hall, a part of the G-buffer, or how many lights are shaded at each pixel.
        view: Shown = Shown::Lit, key('v'), rebuild(), when("method", "deferred");
        /// How many sparks there are.
        lights: u32 = 1024, range(1, 4096), key('l'), rebuild();
        /// How far each light reaches.
        radius: f32 = 0.7, range(0.1, 3.0), key('r');
        /// Shows the sparks themselves.
        sparks: bool = true, key('s');
        /// Smooths edges afterwards, in place of multisampling.
        antialias: bool = true, key('a'), rebuild();
    }
}

pub struct Deferred {
    fountain: Fountain,
    finish: FinishPass,
    shading: Shading,
}

enum Shading {
    Deferred(Passes),
    Forward(Forward),
}

struct Passes {
    gbuffer: GBuffer,
    geometry: Pipeline,
    ambient: Pipeline,
    lights: Pipeline,
    /// One point for the geometry shader, or four corners.
    vertices_per_light: u32,
    sparks: Pipeline,
}

impl Passes {
    fn new(setup: &Setup, params: &Params, fountain: &Fountain, light: &ImageView) -> Result<Self> {
        let gpu = setup.gpu;
        let gbuffer = GBuffer::new(gpu, light)?;
        let render_pass = &gbuffer.framebuffer.render_pass;
        let geometry = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/textured.vert", "kit/gbuffer.frag"])?,
            set_layouts: &[&fountain.set, &fountain.parts[0].material],
            push_constants: Some((Stages::VERTEX, textured::Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: Fountain::cull_mode(setup),
            // Of two surfaces at one depth the later wins, as in the forward method.
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(render_pass, gbuffer::GEOMETRY)
        };
        let ambient = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "ambient.frag"])?,
            specialization: &[params.view as u32],
            set_layouts: &[&fountain.set, &gbuffer.inputs],
            ..GraphicsPipelineDesc::new(render_pass, gbuffer::LIGHTING)
        };
        let sparks = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/spark.vert", "kit/spark.frag"])?,
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
            ..ambient
        };

        let wants_points = params.expansion == Expansion::Geometry;
        let from_points = wants_points && gpu.has("geometryShader");
        if wants_points && !from_points {
            setup.note("no geometryShader, so the vertex shader makes each light's rectangle");
        }
        let (shaders, topology) = if from_points {
            (
                setup.shaders(["light_point.vert", "light_rectangle.geom", "light.frag"])?,
                vk::PrimitiveTopology::POINT_LIST,
            )
        } else {
            (
                setup.shaders(["kit/light_rectangle.vert", "light.frag"])?,
                vk::PrimitiveTopology::TRIANGLE_STRIP,
            )
        };
        // A rectangle lies at its light's far side, and passes where the surface is no farther.
        let depth = Some(DepthTest {
            compare: vk::CompareOp::GREATER_OR_EQUAL,
            write: false,
        });
        let lights = GraphicsPipelineDesc {
            shaders: &shaders,
            topology,
            depth,
            ..sparks
        };
        let name = match params.expansion {
            Expansion::Geometry if !from_points => "lights, for want of geometry shaders",
            _ => "lights",
        };
        Ok(Self {
            geometry: gpu.create_graphics_pipeline("geometry", &geometry)?,
            ambient: gpu.create_graphics_pipeline("ambient", &ambient)?,
            lights: gpu.create_graphics_pipeline(name, &lights)?,
            vertices_per_light: if from_points { 1 } else { 4 },
            sparks: gpu.create_graphics_pipeline("sparks", &sparks)?,
            gbuffer,
        })
    }

    fn record(&self, frame: &Frame, params: &Params, fountain: &Fountain, scene: u32) {
        let cmd = frame.cmd;
        let draw = |name, pipeline, vertices, instances| {
            cmd.scope(name, || {
                cmd.bind_pipeline(pipeline);
                cmd.draw(0..vertices, 0..instances);
            })
        };
        cmd.begin_render_pass("deferred", &self.gbuffer.framebuffer, &GBuffer::CLEARS);
        cmd.scope("geometry", || fountain.draw(frame, &self.geometry, scene));
        cmd.next_subpass();
        // The lighting pipelines have one layout, so these serve them all.
        cmd.bind_descriptor_set(&self.ambient, 0, &fountain.set, &[scene]);
        cmd.bind_descriptor_set(&self.ambient, 1, &self.gbuffer.inputs, &[]);
        draw("ambient", &self.ambient, 3, 1);
        if matches!(params.view, Shown::Lit | Shown::Overdraw) {
            draw(
                "lights",
                &self.lights,
                self.vertices_per_light,
                fountain.count,
            );
        }
        if params.view == Shown::Lit && params.sparks {
            draw("sparks", &self.sparks, 4, fountain.count);
        }
        cmd.end_render_pass();
    }
}

/// Everything that depends on the size of the picture.
fn create_passes(
    setup: &Setup,
    params: &Params,
    fountain: &Fountain,
) -> Result<(FinishPass, Shading)> {
    let finish = FinishPass::new(setup, params.antialias)?;
    let shading = match params.method {
        Method::Deferred => Shading::Deferred(Passes::new(setup, params, fountain, &finish.light)?),
        Method::Forward => Shading::Forward(Forward::new(setup, fountain, &finish.light)?),
    };
    Ok((finish, shading))
}

impl Demo for Deferred {
    const INFO: Info = Info {
        id: "deferred",
        title: "Deferred shading",
        summary: "A G-buffer in one subpass, and 1024 GPU particles drawn over it as lights in the next.",
        classic: &["Deferred shading"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["albedo", "normal", "depth", "light"],
        features: &["geometryShader"],
        camera: Camera::fly(7.0, 7.0, 6.3).target(0.0, 1.75, 0.0),
        simulates: true,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let fountain = Fountain::new(setup, params.lights)?;
        let (finish, shading) = create_passes(setup, params, &fountain)?;
        Ok(Self {
            fountain,
            finish,
            shading,
        })
    }

    fn resize(&mut self, setup: &Setup, params: &Params) -> Result<()> {
        (self.finish, self.shading) = create_passes(setup, params, &self.fountain)?;
        Ok(())
    }

    fn simulate(&mut self, frame: &Frame, _: &Params) -> Result<()> {
        self.fountain.simulate(frame.cmd);
        Ok(())
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let scene = self.fountain.prepare(frame, params.radius);
        match &self.shading {
            Shading::Deferred(passes) => passes.record(frame, params, &self.fountain, scene),
            Shading::Forward(forward) => {
                forward.record(frame, &self.fountain, scene, &[], params.sparks)
            }
        }
        self.finish.record(frame.cmd);
        Ok(())
    }
}
