//! Cuts the view into slices by distance, and gives each its own layer of one shadow map, so that
//! texels are small near the eye and large far away.
//!
//! `fitting.rs` places the cascades, and `tiles.rs` picks the casters of each.

mod art;
mod fitting;
mod tiles;

use crate::kit::{
    inputs::subject,
    stages::scenery::Scenery,
    vulkan::{
        forward_pass::{ForwardPass, depth_format},
        shadow_pass::{comparison_sampler, depth_only_pass},
    },
};
use fitting::{Cascades, MOST_CASCADES};
use tiles::Tiles;
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// Slices of the view, each with a layer of the map.
        cascades: u32 = 4, range(1, MOST_CASCADES as u32), key('c'), rebuild();
        /// Texels along each side of a layer.
        map_size: u32 = 1024, range(128, 4096), rebuild();
        /// 0 cuts the view into equal lengths, and 1 into equal ratios.
        logarithmic: f32 = 0.85, range(0.0, 1.0), key('l');
        /// Moves each cascade only by whole texels, so that edges do not crawl as the camera moves.
        snapping: bool = true, key('s');
        /// The share of each cascade's distance over which it fades into the next.
        fade: f32 = 0.15, range(0.0, 0.4), key('f');
        /// Tints the cascades red, green, blue and yellow.
        colors: bool = false, key('v');
        /// Carries the camera up and down the valley.
        travel: bool = true, key('t');
        /// The sun's height, in degrees.
        elevation: f32 = 19.0, range(5.0, 80.0), key('e');
        /// The sun's strength.
        brightness: f32 = 1.0, range(0.0, 2.0);
        /// The share of its light that a shadow takes away.
        darkness: f32 = 1.0, range(0.0, 1.0);
    }
}

block! {
    struct CasterPush { model_to_light: Mat4, }
}

block! {
    struct Push {
        to_sun: Vec3,
        fade: f32,
        brightness: f32,
        darkness: f32,
        shows_colors: u32,
    }
}

pub struct CascadedShadows {
    scenery: Scenery,
    tiles: Tiles,
    layers: Vec<Framebuffer>,
    casters: Pipeline,
    set: DescriptorSet,
    pass: ForwardPass,
    receivers: Pipeline,
    sky: Scenery,
    sky_pipeline: Pipeline,
}

impl Demo for CascadedShadows {
    const INFO: Info = Info {
        id: "cascaded-shadows",
        title: "Cascaded shadow maps",
        summary: "A low sun over a long valley, with up to four shadow maps fitted to slices of the view.",
        classic: &["Cascaded shadow maps", "Parallel-split shadow maps"],
        inputs: &[Input::Model],
        targets: &["shadow-map", "depth"],
        camera: Camera::fly(0.0, 8.0, 2.0).target(0.0, 0.6, 19.0).fov(45.0),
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
        let image = gpu.create_image(
            "shadow-map",
            ImageDesc::new(depth_format(gpu)?, extent, usage).array(params.cascades),
        )?;
        let map = image.view()?;
        let depth_pass = depth_only_pass(gpu, "cascade", &map)?;
        let framebuffer = |layer| {
            gpu.create_framebuffer(
                &depth_pass,
                &[&image.view_of(
                    vk::ImageViewType::TYPE_2D,
                    image.range(0..1, layer..layer + 1),
                )?],
            )
        };
        let casters = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/shadow_caster.vert"])?,
            push_constants: Some((Stages::VERTEX, CasterPush::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            // The slope's share is in texels, so one value suits every cascade.
            depth_bias: Some((2.0, 1.5)),
            ..GraphicsPipelineDesc::new(&depth_pass, 0)
        };
        let bindings = [
            Binding::combined_image_sampler(0, Stages::FRAGMENT, &map, &comparison_sampler(gpu)?),
            Binding::uniform_buffer_dynamic::<Cascades>(1, Stages::FRAGMENT, setup.uniforms),
        ];
        let set = gpu.create_descriptor_set("cascades", &bindings)?;

        let valley = art::valley(setup.inputs.model.as_deref());
        let scenery = Scenery::new(setup, "valley", &valley)?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let receivers = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/scenery.vert", "receiver.frag"])?,
            set_layouts: &scenery.sets(&[&set]),
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let sky = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/scenery.vert", "art/sky.frag"])?,
            cull_mode: vk::CullModeFlags::NONE,
            ..receivers
        };
        Ok(Self {
            layers: (0..params.cascades)
                .map(framebuffer)
                .collect::<Result<_>>()?,
            casters: gpu.create_graphics_pipeline("casters", &casters)?,
            receivers: gpu.create_graphics_pipeline("receivers", &receivers)?,
            sky_pipeline: gpu.create_graphics_pipeline("sky", &sky)?,
            sky: Scenery::new(setup, "sky", &art::sky())?,
            tiles: Tiles::new(gpu, &valley.mesh)?,
            scenery,
            set,
            pass,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let travelled = art::travel(if params.travel { frame.time } else { 0.0 });
        let view = View::new(
            frame.view.view * Mat4::from_translation(-travelled),
            frame.view.projection,
        );
        let to_sun = art::to_sun(params.elevation);
        let cascades = fitting::fit(&view, to_sun, params);

        let mut triangles = 0;
        cmd.scope("shadow map", || {
            for (layer, &model_to_light) in self.layers.iter().zip(&cascades.world_to_light) {
                cmd.begin_render_pass("cascade", layer, &[Clear::DepthStencil(1.0, 0)]);
                cmd.ensure_pipeline(&self.casters);
                cmd.push_constants(&self.casters, &CasterPush { model_to_light });
                triangles += self.tiles.draw_within(cmd, model_to_light);
                cmd.end_render_pass();
            }
        });
        frame.report("caster triangles", triangles);

        self.pass.begin(cmd, "scene");
        cmd.bind_pipeline(&self.receivers);
        cmd.bind_descriptor_set(&self.receivers, 2, &self.set, &[frame.uniform(&cascades)]);
        let push = Push {
            to_sun,
            fade: params.fade,
            brightness: params.brightness,
            darkness: params.darkness,
            shows_colors: params.colors.into(),
        };
        cmd.push_constants(&self.receivers, &push);
        self.scenery
            .draw(frame, &self.receivers, &view, Mat4::IDENTITY);
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.sky_pipeline);
            self.sky.draw(
                frame,
                &self.sky_pipeline,
                &view,
                Mat4::from_translation(view.eye),
            );
        });
        cmd.end_render_pass();
        Ok(())
    }
}
