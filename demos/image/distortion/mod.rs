//! Bad reception: a live picture, read at coordinates that a noise texture has pushed about.
//!
//! The second read depends on the first, which texture shaders first made possible.

use crate::kit::{
    modelling::{
        noise::{gradient, hash, smoothstep},
        workshop::Part,
    },
    stages::solids::Solids,
    vulkan::{finish_pass::full_screen_target, forward_pass::ForwardPass},
};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// The greatest offset, in widths of the picture.
        strength: f32 = 0.06, range(0.0, 0.25), key('s');
        /// Noise textures a second.
        rate: f32 = 15.0, range(0.0, 60.0), key('r');
        /// Lets the signal come and go.
        fading: bool = true, key('f');
        /// Offsets red less than green, and blue more.
        fringes: f32 = 0.3, range(0.0, 1.0), key('c');
        /// Adds a picture tube: its curve, scan lines and snow.
        tube: bool = true, key('t');
    }
}

block! {
    struct Push {
        offset_scale: Vec2,
        layer: f32,
        roll: f32,
        fringes: f32,
        tube: u32,
    }
}

const NOISE_FRAMES: u32 = 16;

/// A slice for each frame of the sequence. Red and green are an offset about a half, and blue is
/// snow.
static NOISE: Cached<Texture> = Cached::new(|| {
    let size = vkfx_framework::glam::uvec3(160, 120, NOISE_FRAMES);
    Texture::volume_from_fn(vk::Format::R8G8B8A8_UNORM, size, |at| {
        let texel = (at * size.as_vec3()).as_ivec3();
        let grain = hash(texel.x, texel.y, texel.z);
        let line = hash(-1, texel.y, texel.z);
        // Whole lines slip, as they do when a set loses its horizontal hold; in one band they slip
        // badly.
        let band = smoothstep(0.16, 0.03, (at.y - 0.56).abs());
        let slip = 0.45 * gradient(at.xy(), [1, 7], texel.z) + (0.1 + 1.1 * band) * (line.x - 0.5);
        let offset = vec2(
            slip + 0.5 * band * (grain.x - 0.5),
            (0.1 + band) * (grain.y - 0.5),
        );
        (0.5 + 0.5 * offset)
            .extend(grain.z.powi(5) * (0.12 + band))
            .extend(1.0)
    })
});

pub struct Distortion {
    studio: ForwardPass,
    solids: Solids,
    teapot: MeshBuffers,
    test_card: Pipeline,
    framebuffer: Framebuffer,
    set: DescriptorSet,
    distort: Pipeline,
}

impl Demo for Distortion {
    const INFO: Info = Info {
        id: "distortion",
        title: "Per-pixel distortion",
        summary: "A teapot drawn to a texture, then offset at each pixel by a sequence of noise textures.",
        classic: &["Per Pixel Distortion using Texture Shaders"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["broadcast", "noise"],
        camera: Camera::orbit(0.0, 16.0, 2.7),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let desc = ImageDesc::new(
            vk::Format::R8G8B8A8_SRGB,
            setup.size,
            ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED,
        );
        let broadcast = gpu.create_image("broadcast", desc)?.view()?;
        let studio = ForwardPass::to(gpu, "", &broadcast, vk::SampleCountFlags::TYPE_4)?;
        let test_card = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "test_card.frag"])?,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&studio.render_pass, 0)
        };

        // The user's texture is a sequence of one picture, stored twice so that it is a volume too.
        let own = setup.inputs.texture.as_ref().map(|texture| {
            let data = texture.as_data();
            let size = texture.size().min([256; 3].into()).with_z(2);
            Texture::volume_from_fn(vk::Format::R16G16B16A16_SFLOAT, size, |at| {
                data.sample(at.xy())
            })
        });
        let noise = gpu.upload_texture("noise", &own.map_or_else(|| NOISE.get(), Into::into))?;
        let sampler =
            |name, address_mode| gpu.create_sampler(name, SamplerDesc::linear(address_mode));
        let clamp = vk::SamplerAddressMode::CLAMP_TO_EDGE;
        let repeat = vk::SamplerAddressMode::REPEAT;
        let set = gpu.create_descriptor_set(
            "distortion",
            &[
                Binding::combined_image_sampler(
                    0,
                    Stages::FRAGMENT,
                    &broadcast,
                    &sampler("broadcast", clamp)?,
                ),
                Binding::combined_image_sampler(
                    1,
                    Stages::FRAGMENT,
                    &noise,
                    &sampler("noise", repeat)?,
                ),
            ],
        )?;
        let framebuffer = full_screen_target(gpu, "distort", setup.output)?;
        let distort = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "distort.frag"])?,
            set_layouts: &[&set],
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            ..GraphicsPipelineDesc::new(&framebuffer.render_pass, 0)
        };
        let solids = Solids::with_subject(setup, &studio.render_pass)?;
        Ok(Self {
            teapot: gpu.upload_mesh(
                "subject",
                &solids.paint.mesh(|| shapes::teapot(10).painted(0xd8a060)),
            )?,
            test_card: gpu.create_graphics_pipeline("test card", &test_card)?,
            distort: gpu.create_graphics_pipeline("distort", &distort)?,
            studio,
            framebuffer,
            set,
            solids,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time;
        self.studio.begin(cmd, "broadcast");
        self.solids.draw_subject(
            frame,
            &frame.view,
            &self.teapot,
            Mat4::from_rotation_y(0.6 * time - 0.9),
            Vec3::ONE,
        );
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.test_card);
            cmd.draw(0..3, 0..1);
        });
        cmd.end_render_pass();

        let trouble = if params.fading {
            0.25 + 0.75 * smoothstep(-1.1, 0.9, (1.3 * time).sin() + 0.4 * (4.1 * time).cos())
        } else {
            1.0
        };
        let push = Push {
            offset_scale: vec2(1.0, 0.5) * params.strength * trouble,
            layer: ((time * params.rate).floor().rem_euclid(NOISE_FRAMES as f32) + 0.5)
                / NOISE_FRAMES as f32,
            roll: (-0.13 * time).fract(),
            fringes: params.fringes,
            tube: params.tube.into(),
        };
        cmd.begin_render_pass("distort", &self.framebuffer, &[]);
        cmd.bind_pipeline(&self.distort);
        cmd.bind_descriptor_set(&self.distort, 0, &self.set, &[]);
        cmd.push_constants(&self.distort, &push);
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();
        Ok(())
    }
}
