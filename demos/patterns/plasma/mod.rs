//! The demoscene's plasma: a sum of moving sine waves picks a colour from a palette that cycles.
//!
//! Cycling is one addition to the coordinate, and the sampler's `REPEAT` does the rest.

use crate::kit::{inputs::subject, vulkan::finish_pass::full_screen_target};
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Palette { Dusk = "dusk", Fire = "fire", Ocean = "ocean", Rainbow = "rainbow" }
}

params! {
    struct Params {
        /// The colours. The middle row of the user's texture takes their place.
        palette: Palette = Palette::Dusk, key('p'), rebuild();
        /// Radians of the waves across the picture's height.
        frequency: f32 = 7.0, range(1.0, 24.0), key('f');
        /// How many times the palette fits between the lowest sum and the highest.
        bands: f32 = 2.5, range(0.5, 8.0), key('b');
        /// Turns of the palette in a second.
        cycling: f32 = 0.15, range(0.0, 0.9), key('c');
        /// How fast the waves move.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        extent: Vec2,
        time: f32,
        bands: f32,
        shift: f32,
    }
}

pub struct Plasma {
    framebuffer: Framebuffer,
    set: DescriptorSet,
    pipeline: Pipeline,
}

impl Palette {
    /// A closed loop through the colours, so that cycling shows no seam.
    fn texture(self) -> Texture {
        let stops = match self {
            Self::Dusk => [
                0x0a0628, 0x3b1180, 0xc2268a, 0xff7a3c, 0xfff0b0, 0x2fd0c8, 0x124a9c,
            ],
            Self::Fire => [
                0x080204, 0x5a0a0a, 0xd8300c, 0xff9a1c, 0xfff4c0, 0xf06a10, 0x701008,
            ],
            Self::Ocean => [
                0x02101f, 0x06386a, 0x0a84b0, 0x4fe0d0, 0xf0fff8, 0x20a890, 0x084850,
            ],
            Self::Rainbow => [
                0xff2840, 0xff9a20, 0xf8f040, 0x30e060, 0x20c8f0, 0x3848f0, 0xc030e0,
            ],
        };
        // Blending square roots keeps the steps even to the eye.
        let points: Vec<Vec3> = (0..10).map(|i| hex(stops[(i + 6) % 7]).powf(0.5)).collect();
        let texel = |uv: Vec2| {
            shapes::spline(&points, (1.0 + 7.0 * uv.x) / 9.0)
                .map(|root| root * root)
                .extend(1.0)
        };
        Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 1, texel)
    }
}

impl Demo for Plasma {
    const INFO: Info = Info {
        id: "plasma",
        title: "Plasma",
        summary: "Moving sums of sines, coloured by a palette that cycles.",
        classic: &["Plasma"],
        inputs: &[Input::Texture],
        targets: &["palette"],
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let framebuffer = full_screen_target(gpu, "plasma", setup.output)?;
        let palette = subject::texture(setup, "palette", || params.palette.texture())?;
        let sampler = gpu.create_sampler(
            "palette",
            SamplerDesc::linear(vk::SamplerAddressMode::REPEAT),
        )?;
        let set = gpu.create_descriptor_set(
            "palette",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &palette,
                &sampler,
            )],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "plasma.frag"])?,
            set_layouts: &[&set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("plasma", &desc)?,
            framebuffer,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let aspect = frame.size.width as f32 / frame.size.height as f32;
        let push = Push {
            extent: vec2(aspect, 1.0) * params.frequency,
            // Every wave repeats after this long, and a GPU's sine is poor far from 0.
            time: (frame.time * params.speed) % (10.0 * TAU),
            bands: params.bands,
            shift: (frame.time * params.cycling).fract(),
        };
        cmd.begin_render_pass("plasma", &self.framebuffer, &[]);
        cmd.bind_pipeline(&self.pipeline);
        cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[]);
        cmd.push_constants(&self.pipeline, &push);
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
        Ok(())
    }
}
