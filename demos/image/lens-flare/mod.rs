//! A lens flare that dims as things cross the sun, without the CPU ever learning by how much.
//!
//! `visibility.rs` holds the three ways to measure the sun. Each leaves its answer in one texel,
//! which the flare's vertex shader reads.

mod art;
mod scene;
mod visibility;

use crate::kit::vulkan::{finish_pass::full_screen_target, forward_pass::ForwardPass};
use scene::Scene;
use visibility::Visibility;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Mask = "mask", ReadBack = "read-back", Query = "query" }
}

params! {
    struct Params {
        /// A tiny picture of the sun reduced on the GPU, the frame read by the CPU, or an occlusion
        /// query.
        method: Method = Method::Mask, key('m'), rebuild();
        /// The strength of the flare.
        brightness: f32 = 1.0, range(0.0, 2.0), key('b');
        /// Shows the sun's mask in a corner.
        inset: bool = true, key('i'), when("method", "mask");
        /// How fast the sails turn.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Flare {
        sun: Vec2,
        aspect: f32,
        brightness: f32,
    }
}

/// As in `flare.vert`.
const ELEMENTS: u32 = 12;

pub struct LensFlare {
    pass: ForwardPass,
    scene: Scene,
    visibility: Visibility,
    framebuffer: Framebuffer,
    picture: DescriptorSet,
    share: DescriptorSet,
    copy: Pipeline,
    flare: Pipeline,
}

impl Demo for LensFlare {
    const INFO: Info = Info {
        id: "lens-flare",
        title: "Lens flare masking",
        summary: "The sun's visible share is drawn, reduced to one texel, and scales the flare on the GPU.",
        classic: &["Lens Flare Texture Masking"],
        inputs: &[Input::Model],
        targets: &["scene", "sun-mask", "visibility"],
        features: &["occlusionQueryPrecise"],
        camera: Camera::orbit(-17.0, -7.0, 5.6)
            .target(0.9, 1.4, 0.0)
            .fov(42.0)
            .planes(0.1, 200.0),
        preview_time: 2.2,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED | ImageUsage::TRANSFER_SRC;
        let drawn = gpu
            .create_image(
                "scene",
                ImageDesc::new(vk::Format::R8G8B8A8_SRGB, setup.size, usage),
            )?
            .view()?;
        let pass = ForwardPass::to(gpu, "", &drawn, vk::SampleCountFlags::TYPE_4)?;
        let scene = Scene::new(setup, &pass.render_pass)?;
        let visibility = Visibility::new(setup, &scene, params.method, &pass.render_pass, &drawn)?;

        let sampler = gpu.create_sampler(
            "texels",
            SamplerDesc::nearest(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let set = |name, stage, view| {
            gpu.create_descriptor_set(
                name,
                &[Binding::combined_image_sampler(0, stage, view, &sampler)],
            )
        };
        let picture = set("scene", Stages::FRAGMENT, &drawn)?;
        let share = set("share", Stages::VERTEX, visibility.texel())?;
        let framebuffer = full_screen_target(gpu, "flare", setup.output)?;
        let copy = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "copy.frag"])?,
            set_layouts: &[&picture],
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        let flare = GraphicsPipelineDesc {
            shaders: &setup.shaders(["flare.vert", "flare.frag"])?,
            set_layouts: &[&share],
            push_constants: Some((Stages::VERTEX, Flare::LAYOUT)),
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            // "Screen": it adds like light, but eases into white where a sum would clip.
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_COLOR,
            )],
            ..copy
        };
        Ok(Self {
            copy: gpu.create_graphics_pipeline("copy", &copy)?,
            flare: gpu.create_graphics_pipeline("flare", &flare)?,
            pass,
            visibility,
            framebuffer,
            picture,
            share,
            scene,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = &frame.view;
        let time = frame.time * params.speed;
        self.visibility.before_scene(cmd);
        self.pass.begin(cmd, "scene");
        self.scene.draw(cmd, view, time);
        self.visibility.in_scene(cmd, view);
        cmd.end_render_pass();
        self.visibility.after_scene(frame, &self.scene, time)?;

        cmd.begin_render_pass("flare", &self.framebuffer, &[]);
        cmd.bind_pipeline(&self.copy);
        cmd.bind_descriptor_set(&self.copy, 0, &self.picture, &[]);
        cmd.draw(0..3, 0..1);
        let sun = view.view_projection * scene::to_sun().extend(0.0);
        if sun.w > 0.0 {
            let sun = sun.xy() / sun.w;
            let aspect = frame.size.width as f32 / frame.size.height as f32;
            // Only the mask sees beyond the frame, so the flare fades before the sun gets there.
            let in_frame = ((1.0 - sun.abs().max_element()) * 8.0).clamp(0.0, 1.0);
            cmd.bind_pipeline(&self.flare);
            cmd.bind_descriptor_set(&self.flare, 0, &self.share, &[]);
            cmd.push_constants(
                &self.flare,
                &Flare {
                    sun,
                    aspect,
                    brightness: params.brightness * in_frame,
                },
            );
            cmd.draw(0..4, 0..ELEMENTS);
        }
        if let Some(mask) = self.visibility.mask().filter(|_| params.inset) {
            let side = frame.size.width.min(frame.size.height) / 6;
            let offset = vk::Offset2D {
                x: (side / 6) as i32,
                y: (frame.size.height - side - side / 6) as i32,
            };
            cmd.set_viewport(vk::Rect2D {
                offset,
                extent: vk::Extent2D {
                    width: side,
                    height: side,
                },
            });
            cmd.bind_pipeline(&self.copy);
            cmd.bind_descriptor_set(&self.copy, 0, mask, &[]);
            cmd.draw(0..3, 0..1);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
