//! A shadow map that needs no bias: it holds the depth midway between the two surfaces nearest the
//! light.
//!
//! Read `shadow-map` first, for the depth-only pass that runs twice here. `depth-peeling` takes the
//! peeling further.

use crate::kit::{
    inputs::{paint::Paint, subject},
    stages::tabletop::{self, Exhibit, ShadowView, Tabletop},
    vulkan::{
        forward_pass::{ForwardPass, depth_format},
        shadow_pass::{comparison_sampler, depth_only_pass},
    },
};
use vkfx_framework::prelude::*;

choices! {
    enum Method { Both = "both", Woo = "woo", Plain = "plain" }
}

params! {
    struct Params {
        /// The midway map, the nearest surface's map, or plain on the left and midway on the right.
        method: Method = Method::Both, key('m');
        /// The lit scene, the shadow alone, or the scene as the light sees it.
        view: ShadowView = ShadowView::Lit, key('v');
        /// What casts the shadows.
        shape: Exhibit = Exhibit::Rotunda, key('o'), rebuild();
        /// Texels along each side of both maps.
        map_size: u32 = 1024, range(64, 4096), rebuild();
    }
}

block! {
    struct Push {
        world_to_light: Mat4,
    }
}

/// A depth image, how it is drawn, and how the scene reads it.
struct Map {
    framebuffer: Framebuffer,
    pipeline: Pipeline,
    compared: DescriptorSet,
}

pub struct WooShadows {
    scene: Tabletop,
    scene_pass: ForwardPass,
    nearest: Map,
    midway: Map,
    /// The nearest depths as numbers, for the second pass.
    peel_set: DescriptorSet,
    receivers: Pipeline,
    paint: Paint,
}

impl Demo for WooShadows {
    const INFO: Info = Info {
        id: "woo-shadows",
        title: "Woo shadow mapping",
        summary: "Stores the depth midway between the first two surfaces, and so has no acne without any bias.",
        classic: &["Woo Shadow Mapping with Hardware Acceleration"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["nearest-depth", "midway-depth"],
        camera: Camera::orbit(10.0, 23.0, 5.0).target(0.2, 0.8, 0.0),
        preview_time: 18.3,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let extent = vk::Extent2D {
            width: params.map_size,
            height: params.map_size,
        };
        let usage = ImageUsage::DEPTH_STENCIL_ATTACHMENT | ImageUsage::SAMPLED;
        let desc = ImageDesc::new(depth_format(gpu)?, extent, usage);
        let nearest = gpu.create_image("nearest-depth", desc)?.view()?;
        let midway = gpu.create_image("midway-depth", desc)?.view()?;
        // Its closing dependency, depth writes before fragment-shader reads, orders the first pass
        // before the second as well as the second before the scene.
        let render_pass = depth_only_pass(gpu, "light depth", &nearest)?;

        let sampled = |name, view, sampler: &Sampler| {
            gpu.create_descriptor_set(
                name,
                &[Binding::combined_image_sampler(
                    0,
                    Stages::FRAGMENT,
                    view,
                    sampler,
                )],
            )
        };
        let plain = gpu.create_sampler(
            "plain",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let comparison = comparison_sampler(gpu)?;
        let peel_set = sampled("peel", &nearest, &plain)?;
        let map = |name, view, shaders: Vec<_>| -> Result<Map> {
            // No bias, and no culling: the second surface is usually the back of the first.
            let desc = GraphicsPipelineDesc {
                shaders: &shaders,
                set_layouts: &[&peel_set],
                push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
                vertex_input: &[Vertex::BINDING],
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS,
                    write: true,
                }),
                ..GraphicsPipelineDesc::new(&render_pass, 0)
            };
            Ok(Map {
                framebuffer: gpu.create_framebuffer(&render_pass, &[view])?,
                pipeline: gpu.create_graphics_pipeline(name, &desc)?,
                compared: sampled(name, view, &comparison)?,
            })
        };
        let nearest = map("nearest", &nearest, setup.shaders(["caster.vert"])?)?;
        let midway = map(
            "midway",
            &midway,
            setup.shaders(["caster.vert", "midway.frag"])?,
        )?;

        let paint = Paint::new(setup, ["kit/tabletop.vert", "receiver.frag"])?;
        let scene = Tabletop::new(setup, &paint, params.shape)?;
        let scene_pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let receivers = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&scene.set, &midway.compared]),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&scene_pass.render_pass, 0)
        };
        let receivers = gpu.create_graphics_pipeline("receivers", &receivers)?;
        Ok(Self {
            scene,
            scene_pass,
            nearest,
            midway,
            peel_set,
            receivers,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let light = tabletop::light(frame.time);
        let draw_map = |name, map: &Map, peeled: Option<&DescriptorSet>| {
            cmd.begin_render_pass(name, &map.framebuffer, &[Clear::DepthStencil(1.0, 0)]);
            cmd.bind_pipeline(&map.pipeline);
            if let Some(set) = peeled {
                cmd.bind_descriptor_set(&map.pipeline, 0, set, &[]);
            }
            cmd.push_constants(
                &map.pipeline,
                &Push {
                    world_to_light: light.view_projection,
                },
            );
            self.scene.mesh.draw(cmd);
            cmd.end_render_pass();
        };
        draw_map("nearest surface", &self.nearest, None);
        if params.method != Method::Plain {
            draw_map("midway to the second", &self.midway, Some(&self.peel_set));
        }

        let scene_offset = self.scene.uniform(frame, &light, params.view);
        let clears = [
            Clear::Color(tabletop::BACKDROP),
            Clear::DepthStencil(1.0, 0),
        ];
        cmd.begin_render_pass("scene", &self.scene_pass.framebuffer, &clears);
        cmd.bind_pipeline(&self.receivers);
        cmd.bind_descriptor_set(&self.receivers, 0, &self.scene.set, &[scene_offset]);
        let vk::Extent2D { width, height } = frame.size;
        let (plain, woo) = match params.method {
            // The gap between the halves leaves a line of backdrop.
            Method::Both => (0..width / 2, width / 2 + width / 300..width),
            Method::Woo => (0..0, 0..width),
            Method::Plain => (0..width, 0..0),
        };
        for (columns, map) in [(plain, &self.nearest), (woo, &self.midway)] {
            if !columns.is_empty() {
                cmd.set_scissor(vk::Rect2D {
                    offset: vk::Offset2D {
                        x: columns.start as i32,
                        y: 0,
                    },
                    extent: vk::Extent2D {
                        width: columns.end - columns.start,
                        height,
                    },
                });
                cmd.bind_descriptor_set(&self.receivers, 1, &map.compared, &[]);
                self.paint.draw(cmd, &self.receivers, &self.scene.mesh);
            }
        }
        cmd.end_render_pass();
        Ok(())
    }
}
