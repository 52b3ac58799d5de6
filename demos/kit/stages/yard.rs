//! A paved yard at night, lit by one lamp: the setting for particles that glow.
//!
//! Its pass has one sample and floating-point colour, so that many sprites can add up cheaply
//! before the tone map.

use super::textured::{self, Part};
use crate::kit::vulkan::{finish_pass::FinishPass, forward_pass::ForwardPass};
use vkfx_framework::prelude::*;

block! {
    /// The light, in linear colours.
    pub struct Night {
        pub lamp: Vec3,
        /// 0 is dry stone, and 1 shines as in rain.
        pub wetness: f32,
        /// At a distance of 1.
        pub lamp_color: Vec4,
        pub horizon: Vec4,
        pub eye: Vec3,
/// The radius of the dark patch under what stands in the middle.
pub footprint: f32,
    }
}

block! {
    struct SkyPush {
        clip_to_world: Mat4,
    }
}

pub struct Yard {
    pub pass: ForwardPass,
    finish: FinishPass,
    night: DescriptorSet,
    parts: Vec<Part>,
    stone: Pipeline,
    sky: Pipeline,
}

impl Yard {
    /// Paving at y = 0, with `props` on it.
    pub fn new(setup: &Setup, mut props: Vec<Part>) -> Result<Self> {
        let gpu = setup.gpu;
        props.push(Part::floor(
            setup,
            &shapes::plane(Vec2::splat(120.0), 8).tiled(Vec2::splat(48.0)),
        )?);
        let finish = FinishPass::new(setup, true)?;
        let pass = ForwardPass::to(gpu, "", &finish.light, vk::SampleCountFlags::TYPE_1)?;
        let night = Binding::uniform_buffer_dynamic::<Night>(0, Stages::FRAGMENT, setup.uniforms);
        let night = gpu.create_descriptor_set("night", &[night])?;
        let stone = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/textured.vert", "kit/yard.frag"])?,
            set_layouts: &[&night, &props[0].material],
            push_constants: Some((Stages::VERTEX, textured::Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let sky = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/view_ray.vert", "kit/yard_sky.frag"])?,
            set_layouts: &[&night],
            push_constants: Some((Stages::VERTEX, SkyPush::LAYOUT)),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let stone = gpu.create_graphics_pipeline("yard", &stone)?;
        let sky = gpu.create_graphics_pipeline("night sky", &sky)?;
        Ok(Self {
            pass,
            finish,
            night,
            parts: props,
            stone,
            sky,
        })
    }

    /// Records the pass `scene`, with the setting and then `particles`, and the pass `finish`.
    pub fn record(&self, frame: &Frame, night: &Night, particles: impl FnOnce()) {
        let cmd = frame.cmd;
        let night = frame.uniform(night);
        let world_to_clip = frame.view.view_projection;
        self.pass.begin(cmd, "scene");
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.stone);
            cmd.bind_descriptor_set(&self.stone, 0, &self.night, &[night]);
            cmd.push_constants(&self.stone, &textured::Push { world_to_clip });
            for part in &self.parts {
                part.draw(cmd, &self.stone);
            }
            cmd.bind_pipeline(&self.sky);
            cmd.push_constants(
                &self.sky,
                &SkyPush {
                    clip_to_world: world_to_clip.inverse(),
                },
            );
            cmd.draw(0..3, 0..1);
        });
        particles();
        cmd.end_render_pass();
        self.finish.record(cmd);
    }
}

/// A polished prop in its vertex colours.
pub fn glossy(gpu: &Gpu, name: &str, mesh: &Mesh) -> Result<Part> {
    Part::smooth(
        gpu,
        name,
        mesh,
        &Texture::from_texels(vk::Format::R8G8B8A8_SRGB, 1, 1, &[Vec4::ONE]),
    )
}
