//! Draws a scene in floating point, measures it, spreads its light as a lens would, and maps the
//! result to the screen.
//!
//! `exposure.rs` has the two compute passes that measure, and `blur.rs` the three rival blurs.

mod art;
mod blur;
mod exposure;

use crate::kit::vulkan::finish_pass::full_screen_target;
use art::Arcade;
use blur::{Blur, Method};
use exposure::Exposure;
use vkfx_framework::prelude::*;

choices! {
    enum ToneMap { Aces = "aces", Hable = "hable", Neutral = "neutral", Reinhard = "reinhard", Clip = "clip" }
}

choices! {
    enum Shown { Final = "final", Glare = "glare" }
}

params! {
    struct Params {
        /// A chain of halvings and doublings, a Gaussian across and then down, or Kawase's widening passes.
        method: Method = Method::Chain, key('m'), rebuild();
        /// The finished picture, or the blurred light alone.
        view: Shown = Shown::Final, key('v');
        /// The blur's standard deviation, as a share of the picture's height.
        radius: f32 = 0.04, range(0.01, 0.12), key('r'), rebuild();
        /// The share of the light that is spread.
        strength: f32 = 0.3, range(0.0, 1.0), key('s');
        /// Only what exceeds this luminance, after exposure, is spread. A real lens has 0.
        threshold: f32 = 0.4, range(0.0, 4.0);
        /// The curve that takes any brightness into 0..1.
        tone_map: ToneMap = ToneMap::Aces, key('t');
        /// How far the exposure follows the histogram: 1 makes every scene middle grey, and 0 is manual.
        adaptation: f32 = 0.55, range(0.0, 1.0), key('a');
        /// Stops of exposure on top of that.
        compensation: f32 = 0.0, range(-4.0, 4.0), key('e');
        /// Shows the histogram in a corner.
        histogram: bool = true, key('i');
    }
}

block! {
    struct Push {
        strength: f32,
        threshold: f32,
        tone_map: u32,
        shows_glare: u32,
        shows_histogram: u32,
    }
}

/// Floating point that every device can draw to, blend, filter and multisample.
const FORMAT: vk::Format = vk::Format::R16G16B16A16_SFLOAT;

pub struct Bloom {
    arcade: Arcade,
    exposure: Exposure,
    blur: Blur,
    framebuffer: Framebuffer,
    composite: Pipeline,
    set: DescriptorSet,
}

impl Demo for Bloom {
    const INFO: Info = Info {
        id: "bloom",
        title: "Bloom and exposure",
        summary: "Neon and sunlight in floating point, spread by three rival blurs, exposed by a histogram and tone-mapped.",
        classic: &["Bloom", "HDR tone mapping", "Automatic exposure"],
        inputs: &[Input::Texture, Input::Environment],
        targets: &["scene", "bright", "glare"],
        camera: Camera::fly(0.0, -2.0, 4.0).target(0.0, 1.55, 6.5),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED;
        let scene = gpu
            .create_image("scene", ImageDesc::new(FORMAT, setup.size, usage))?
            .view()?;
        let sampler = gpu.create_sampler(
            "linear",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let exposure = Exposure::new(setup, &scene, &sampler)?;
        let mut bindings = vec![
            Binding::combined_image_sampler(0, Stages::FRAGMENT, &scene, &sampler),
            Binding::storage_buffer(1, Stages::FRAGMENT, &exposure.meter),
        ];
        let scene_set = gpu.create_descriptor_set("scene", &bindings)?;
        let blur = Blur::new(setup, params.method, params.radius, scene_set, &sampler)?;
        bindings.push(Binding::combined_image_sampler(
            2,
            Stages::FRAGMENT,
            &blur.glare,
            &sampler,
        ));
        let set = gpu.create_descriptor_set("composite", &bindings)?;

        let framebuffer = full_screen_target(gpu, "composite", setup.output)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "composite.frag"])?,
            set_layouts: &[&set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        Ok(Self {
            composite: gpu.create_graphics_pipeline("composite", &desc)?,
            arcade: Arcade::new(setup, &scene)?,
            exposure,
            blur,
            framebuffer,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        self.arcade.record(frame);
        self.exposure
            .record(frame, params.adaptation, params.compensation);
        self.blur.record(cmd, params.threshold);

        cmd.begin_render_pass("composite", &self.framebuffer, &[]);
        cmd.bind_pipeline(&self.composite);
        cmd.bind_descriptor_set(&self.composite, 0, &self.set, &[]);
        let push = Push {
            strength: params.strength,
            threshold: params.threshold,
            tone_map: params.tone_map as u32,
            shows_glare: (params.view == Shown::Glare).into(),
            shows_histogram: params.histogram.into(),
        };
        cmd.push_constants(&self.composite, &push);
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
        Ok(())
    }
}
