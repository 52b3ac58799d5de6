//! A star's glare from one triangle fan: the vertex shader pulls its rim in and out.
//!
//! The radii come from the rows of an image, blended as the view turns, so the rays shimmer.

use crate::kit::{
    inputs::subject,
    modelling::noise::{gradient, smoothstep},
    vulkan::forward_pass::ForwardPass,
};
use std::path::PathBuf;
use vkfx_framework::{content::load_texture, prelude::*};

params! {
    struct Params {
        /// An image whose rows are profiles: across is the angle, and red is the radius.
        profiles: Option<PathBuf> = None, rebuild();
        /// 0 leaves the fan round.
        distortion: f32 = 1.0, range(0.0, 1.0), key('d');
        /// The longest ray, in heights of the picture.
        radius: f32 = 0.85, range(0.1, 1.5), key('r');
        /// How many fans lie over one another, each smaller, turned and in another colour.
        layers: u32 = 4, range(1, 4), key('l');
        /// Shows the stars behind.
        stars: bool = true, key('s');
        /// How fast it turns by itself. Dragging turns it too.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        scale: Vec2,
        turn: f32,
        distortion: f32,
    }
}

/// As in `fan.vert`.
const RIM_VERTICES: u32 = 512;

pub struct Flare {
    pass: ForwardPass,
    set: DescriptorSet,
    stars: Pipeline,
    fan: Pipeline,
}

/// Eight profiles. Each has six long spikes, among shorter rays of its own.
fn built_in_profiles() -> Texture {
    let radius = |uv: Vec2| {
        let row = (uv.y * 8.0) as i32;
        let around = vec2(uv.x, 0.37);
        let rays =
            0.4 + 0.1 * gradient(around, [9, 1], row) + 0.2 * gradient(around, [75, 1], row + 8);
        let spike = (-14.0 * ((uv.x * 6.0).fract() - 0.5).abs()).exp();
        Vec4::splat(rays + (1.0 - rays) * spike * (0.8 + 0.3 * gradient(around, [5, 1], row + 16)))
    };
    Texture::from_fn(vk::Format::R8_UNORM, RIM_VERTICES, 8, radius)
}

/// From the white-hot middle at the left to nothing at the right.
fn built_in_gradient() -> Texture {
    let light = |uv: Vec2| {
        let fall = vec3(4.6, 5.0, 5.0).map(|rate| (-rate * uv.x).exp());
        (fall * 2.0 * smoothstep(1.0, 0.55, uv.x))
            .min(Vec3::ONE)
            .extend(1.0)
    };
    Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 1, light)
}

impl Demo for Flare {
    const INFO: Info = Info {
        id: "flare",
        title: "Shining flare",
        summary: "A textured triangle fan whose radii are blended between distortion profiles as it is turned.",
        classic: &["Shinning Flare"],
        inputs: &[Input::Texture],
        targets: &["profiles", "gradient"],
        camera: Camera::orbit(0.0, 0.0, 3.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_1)?;
        let profiles = match &params.profiles {
            Some(path) => load_texture(path)?.as_data(),
            None => built_in_profiles(),
        };
        ensure!(
            profiles.size().z == 1,
            "`profiles` must be a flat image, not a cube or a volume"
        );
        let profiles = gpu.upload_texture("profiles", &profiles)?;
        let gradient = subject::texture(setup, "gradient", built_in_gradient)?;
        let sampler =
            |name, address_mode| gpu.create_sampler(name, SamplerDesc::linear(address_mode));
        let repeat = vk::SamplerAddressMode::REPEAT;
        let clamp = vk::SamplerAddressMode::CLAMP_TO_EDGE;
        let set = gpu.create_descriptor_set(
            "flare",
            &[
                Binding::combined_image_sampler(
                    0,
                    Stages::VERTEX,
                    &profiles,
                    &sampler("profiles", repeat)?,
                ),
                Binding::combined_image_sampler(
                    1,
                    Stages::FRAGMENT,
                    &gradient,
                    &sampler("gradient", clamp)?,
                ),
            ],
        )?;
        let stars = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "stars.frag"])?,
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let fan = GraphicsPipelineDesc {
            shaders: &setup.shaders(["fan.vert", "fan.frag"])?,
            set_layouts: &[&set],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            // "Screen": it adds like light, but eases into white where a sum would clip.
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_COLOR,
            )],
            ..stars
        };
        Ok(Self {
            stars: gpu.create_graphics_pipeline("stars", &stars)?,
            fan: gpu.create_graphics_pipeline("fan", &fan)?,
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let aspect = frame.size.width as f32 / frame.size.height as f32;
        let push = Push {
            scale: 2.0 * params.radius / vec2(aspect, 1.0),
            turn: (frame.camera.yaw + frame.camera.pitch) / 360.0
                + 0.02 * frame.time * params.speed,
            distortion: params.distortion,
        };
        self.pass.begin(cmd, "scene");
        if params.stars {
            cmd.scope("setting", || {
                cmd.bind_pipeline(&self.stars);
                cmd.draw(0..3, 0..1);
            });
        }
        cmd.scope("flare", || {
            cmd.bind_pipeline(&self.fan);
            cmd.bind_descriptor_set(&self.fan, 0, &self.set, &[]);
            cmd.push_constants(&self.fan, &push);
            // The fan is spelled out as a list, because Vulkan on Metal has no `TRIANGLE_FAN`.
            cmd.draw(0..3 * RIM_VERTICES, 0..params.layers);
        });
        cmd.end_render_pass();
        Ok(())
    }
}
