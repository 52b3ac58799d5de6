//! An explosion in layers, read from a file. Each layer is one instanced draw, with its own
//! blending.
//!
//! There is no vertex buffer: a particle is a hash of its index, and its layer's uniform block.

mod file;

use crate::kit::{
    models::puffs,
    stages::yard::{Night, Yard},
    vulkan::sampled,
};
use file::{Blending, Effect};
use std::path::PathBuf;
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// A particle file to play in place of the built-in one. The README describes it.
        file: Option<PathBuf> = None, rebuild();
        /// Draws only this layer, counted from 1; 0 draws them all.
        layer: u32 = 0, range(0, 16), key('l');
        /// How fast time runs.
        speed: f32 = 1.0, range(0.0, 3.0), key('s');
    }
}

block! {
    struct Layer {
        world_to_eye: Mat4,
        projection: Mat4,
        colors: [Vec4; 4],
        origin: Vec3,
        radius: f32,
        delay: Vec2,
        life: Vec2,
        speed: Vec2,
        size: Vec2,
        /// The sines of the lowest and highest elevation.
        rise: Vec2,
        gravity: f32,
        drag: f32,
        spin: f32,
        stretch: f32,
        time: f32,
        sprite: u32,
        seed: u32,
    }
}

pub struct Explosion {
    yard: Yard,
    effect: Effect,
    set: DescriptorSet,
    additive: Pipeline,
    alpha: Pipeline,
}

impl Demo for Explosion {
    const INFO: Info = Info {
        id: "explosion",
        title: "Explosion",
        summary: "Smoke, fire, debris, sparks and a flash, each a layer of vertex-shader physics described in a TOML file.",
        classic: &["Explosion Demo"],
        inputs: &[Input::Texture],
        targets: &["light", "puffs"],
        camera: Camera::orbit(15.0, 9.0, 8.4).target(0.0, 1.8, 0.0),
        preview_time: 0.55,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let effect = match &params.file {
            Some(path) => Effect::load(path)?,
            None => Effect::parse(include_str!("explosion.toml"))?,
        };
        let yard = Yard::new(setup, Vec::new())?;
        let layer = Binding::uniform_buffer_dynamic::<Layer>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        let set = gpu.create_descriptor_set(
            "layer",
            &[
                layer,
                sampled::clamped(gpu, 1, "puffs", &puffs::PUFFS.get())?,
            ],
        )?;
        // The shader multiplies by alpha itself, so the two differ only in what is left of the
        // background.
        let pipeline = |name, background| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["particle.vert", "particle.frag"])?,
                set_layouts: &[&set],
                topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS,
                    write: false,
                }),
                blend: &[Blend::add(vk::BlendFactor::ONE, background)],
                ..GraphicsPipelineDesc::new(&yard.pass.render_pass, 0)
            };
            gpu.create_graphics_pipeline(name, &desc)
        };
        Ok(Self {
            additive: pipeline("additive", vk::BlendFactor::ONE)?,
            alpha: pipeline("alpha", vk::BlendFactor::ONE_MINUS_SRC_ALPHA)?,
            yard,
            effect,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = &frame.view;
        let effect = &self.effect;
        let clock = frame.time * params.speed;
        let round = (clock / effect.duration) as u32;
        let time = clock % effect.duration;
        let night = Night {
            lamp: vec3(0.0, 1.3 + 0.5 * time, 0.0),
            wetness: 0.1,
            lamp_color: Vec3::from(effect.light).extend(0.0)
                * (-1.8 * time).exp()
                * (time * 30.0).min(1.0),
            horizon: vec4(0.02, 0.03, 0.06, 0.0),
            eye: view.eye,
            footprint: 0.0,
        };
        let draw = |(number, layer): (u32, &file::Layer)| {
            let block = frame.uniform(&Layer {
                world_to_eye: view.view,
                projection: view.projection,
                colors: layer.colors.map(Vec4::from),
                origin: layer.origin.into(),
                radius: layer.radius,
                delay: layer.delay.into(),
                life: layer.life.into(),
                speed: layer.speed.into(),
                size: layer.size.into(),
                rise: layer
                    .elevation
                    .map(|degrees| degrees.to_radians().sin())
                    .into(),
                gravity: layer.gravity,
                drag: layer.drag,
                spin: layer.spin,
                stretch: layer.stretch,
                time,
                sprite: layer.sprite as u32,
                seed: round.wrapping_mul(16).wrapping_add(number),
            });
            let pipeline = if layer.blend == Blending::Additive {
                &self.additive
            } else {
                &self.alpha
            };
            cmd.ensure_pipeline(pipeline);
            cmd.bind_descriptor_set(pipeline, 0, &self.set, &[block]);
            cmd.draw(0..4, 0..layer.count);
        };
        let shown = (1..)
            .zip(&effect.layers)
            .filter(|(number, _)| params.layer == 0 || params.layer == *number);
        self.yard.record(frame, &night, || {
            cmd.scope("particles", || {
                for layer in shown {
                    draw(layer);
                }
            })
        });
        Ok(())
    }
}
