//! The pipelines, and the order of a frame: peel each layer, then light them all.

use super::{
    Params, Shown,
    layers::{Layer, Layers},
};
use crate::kit::stages::{
    fountain::Fountain,
    textured::{self, Part},
};
use vkfx_framework::prelude::*;

pub struct Passes {
    layers: Layers,
    first: Pipeline,
    open: Pipeline,
    peel: Pipeline,
    ambient: Pipeline,
    lights: Pipeline,
    sparks: Pipeline,
}

impl Passes {
    pub fn new(
        setup: &Setup,
        params: &Params,
        fountain: &Fountain,
        light: &ImageView,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let layers = Layers::new(gpu, light, params.layers)?;
        let Layer {
            framebuffer,
            peel_set: previous,
        } = &layers.each[0];
        let first = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/textured.vert", "kit/gbuffer.frag"])?,
            set_layouts: &[&fountain.set, &fountain.parts[0].material, previous],
            push_constants: Some((Stages::VERTEX, textured::Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: Fountain::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        let peel = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/textured.vert", "peel.frag"])?,
            ..first
        };
        let open = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "open.frag"])?,
            vertex_input: &[],
            cull_mode: vk::CullModeFlags::NONE,
            depth: Some(DepthTest {
                compare: vk::CompareOp::ALWAYS,
                write: true,
            }),
            blend: &[Blend::NO_WRITE; 2],
            ..first
        };

        let ambient = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "ambient.frag"])?,
            specialization: &[params.view as u32],
            set_layouts: &[&fountain.set, &layers.arrays],
            ..GraphicsPipelineDesc::new(&layers.lighting.render_pass, 0)
        };
        let sparks = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/spark.vert", "spark.frag"])?,
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
            ..ambient
        };
        let lights = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/light_rectangle.vert", "light.frag"])?,
            // If the first layer is behind a light, so are the others.
            depth: Some(DepthTest {
                compare: vk::CompareOp::GREATER_OR_EQUAL,
                write: false,
            }),
            ..sparks
        };
        Ok(Self {
            first: gpu.create_graphics_pipeline("first layer", &first)?,
            open: gpu.create_graphics_pipeline("open", &open)?,
            peel: gpu.create_graphics_pipeline("peel", &peel)?,
            ambient: gpu.create_graphics_pipeline("ambient", &ambient)?,
            lights: gpu.create_graphics_pipeline("lights", &lights)?,
            sparks: gpu.create_graphics_pipeline("sparks", &sparks)?,
            layers,
        })
    }

    pub fn record(
        &self,
        frame: &Frame,
        params: &Params,
        fountain: &Fountain,
        panes: &[Part],
        scene: u32,
    ) {
        let cmd = frame.cmd;
        let layers = &self.layers.each;
        for (index, Layer { framebuffer, .. }) in layers.iter().enumerate() {
            let (pipeline, depth) = if index == 0 {
                (&self.first, 1.0)
            } else {
                (&self.peel, 0.0)
            };
            // An empty texel is opaque, which ends the walk through the layers.
            let clears = [
                Clear::Color([0.0, 0.0, 0.0, 1.0]),
                Clear::Color([0.0; 4]),
                Clear::DepthStencil(depth, 0),
            ];
            cmd.begin_render_pass(
                ["layer 1", "layer 2", "layer 3"][index],
                framebuffer,
                &clears,
            );
            if index > 0 {
                cmd.bind_pipeline(&self.open);
                cmd.bind_descriptor_set(&self.open, 2, &layers[index - 1].peel_set, &[]);
                cmd.draw(0..3, 0..1);
            }
            fountain.draw(frame, pipeline, scene);
            // The last layer takes no glass: when the layers run out, it is a pane that is lost and
            // not the wall.
            if index + 1 < layers.len() {
                for pane in panes.iter() {
                    pane.draw(cmd, pipeline);
                }
            }
            cmd.end_render_pass();
        }

        let draw = |name, pipeline, vertices, instances| {
            cmd.scope(name, || {
                cmd.bind_pipeline(pipeline);
                cmd.draw(0..vertices, 0..instances);
            })
        };
        cmd.begin_render_pass("lighting", &self.layers.lighting, &[]);
        cmd.bind_descriptor_set(&self.ambient, 0, &fountain.set, &[scene]);
        cmd.bind_descriptor_set(&self.ambient, 1, &self.layers.arrays, &[]);
        draw("ambient", &self.ambient, 3, 1);
        if params.view == Shown::Lit {
            draw("lights", &self.lights, 4, fountain.count);
            if params.sparks {
                draw("sparks", &self.sparks, 4, fountain.count);
            }
        }
        cmd.end_render_pass();
    }
}
