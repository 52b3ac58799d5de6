//! Particles with a length: two points and two sizes become one quad, which looks right from every
//! side.

mod shells;

use crate::kit::{
    inputs::environment::{self, Environment},
    stages::sky::Sky,
    vulkan::{finish_pass::FinishPass, forward_pass::ForwardPass},
};
use shells::{Shell, Streak};
use vkfx_framework::prelude::*;

choices! {
    enum Scene { Fireworks = "fireworks", Single = "single" }
}

params! {
    struct Params {
        /// A display, or one large streak that turns end-on and back.
        scene: Scene = Scene::Fireworks, key('o'), rebuild();
        /// Picks a cell by how end-on the streak is. Without it, the side view is squashed to fit.
        atlas: bool = true, key('a');
        /// Outlines the quads.
        quads: bool = false, key('q');
        /// How fast time runs.
        speed: f32 = 1.0, range(0.0, 3.0), key('s');
    }
}

block! {
    struct Burst {
        model_to_world: Mat4,
        world_to_eye: Mat4,
        projection: Mat4,
        inner_color: Vec3,
        /// How far a point at a distance of 1 from the middle has fallen.
        sag: f32,
        outer_color: Vec3,
        least_radius: f32,
        uses_atlas: u32,
        outline: f32,
    }
}

pub struct StreakParticles {
    finish: FinishPass,
    pass: ForwardPass,
    sky: Sky,
    pipeline: Pipeline,
    set: DescriptorSet,
    streaks: Buffer,
    count: u32,
}

impl Demo for StreakParticles {
    const INFO: Info = Info {
        id: "streak-particles",
        title: "Streak particles",
        summary: "Each particle is two points with two sizes: one quad, whose atlas cell depends on how end-on it is seen.",
        classic: &["1D Particles"],
        inputs: &[Input::Environment],
        targets: &["atlas", "light"],
        camera: Camera::orbit(170.0, -6.0, 12.0).fov(40.0),
        preview_time: 1.3,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let sampler = SamplerDesc {
            max_lod: 3.0,
            ..SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE)
        };
        let bindings = [
            Binding::uniform_buffer_dynamic::<Burst>(0, Stages::VERTEX, setup.uniforms),
            Binding::combined_image_sampler(
                1,
                Stages::FRAGMENT,
                &gpu.upload_texture("atlas", &atlas())?,
                &gpu.create_sampler("atlas", sampler)?,
            ),
        ];
        let set = gpu.create_descriptor_set("streaks", &bindings)?;
        let finish = FinishPass::new(setup, false)?;
        let pass = ForwardPass::to(gpu, "", &finish.light, vk::SampleCountFlags::TYPE_1)?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["streak.vert", "streak.frag"])?,
            set_layouts: &[&set],
            vertex_input: &[Streak::BINDING],
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let streaks = if params.scene == Scene::Single {
            vec![shells::SINGLE]
        } else {
            shells::trails()
        };
        let lake = environment::upload(setup, Environment::Lake)?;
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("streaks", &desc)?,
            streaks: gpu.upload_buffer("streaks", BufferUsage::VERTEX_BUFFER, &streaks)?,
            count: streaks.len() as u32,
            sky: Sky::new(setup, &pass.render_pass, 0, &lake)?.subdued(0, 0.05),
            finish,
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = &frame.view;
        let time = frame.time * params.speed;
        let draw = |shell: Shell| {
            let burst = frame.uniform(&Burst {
                model_to_world: shell.model,
                world_to_eye: view.view,
                projection: view.projection,
                inner_color: shell.colors[0],
                sag: shell.sag,
                outer_color: shell.colors[1],
                least_radius: 3.0 / (frame.size.height as f32 * view.projection.y_axis.y.abs()),
                uses_atlas: params.atlas.into(),
                outline: if params.quads { 0.3 } else { 0.0 },
            });
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[burst]);
            cmd.draw(0..4, 0..self.count);
        };
        self.pass.begin(cmd, "scene");
        self.sky.draw(cmd, view);
        cmd.scope("particles", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_vertex_buffer(0, &self.streaks, 0);
            match params.scene {
                Scene::Fireworks => {
                    for shell in shells::display(time) {
                        draw(shell.reflected());
                        draw(shell);
                    }
                }
                Scene::Single => draw(Shell::turning(time)),
            }
        });
        cmd.end_render_pass();
        self.finish.record(cmd);
        Ok(())
    }
}

/// 4×4 glowing capsules, each squeezed into a square. In cell `n`, the segment is `n`/16 of the
/// whole length.
fn atlas() -> Texture {
    let texel = |uv: Vec2| {
        let share = (uv * 4.0).floor().dot(vec2(1.0, 4.0)) / 16.0;
        let at = (uv * 4.0).fract() * 2.0 - 1.0;
        let from_segment = vec2((at.x.abs() - share).max(0.0) / (1.0 - share), at.y).length();
        let glow = (1.0 - from_segment * from_segment).max(0.0);
        Vec4::splat(0.25 * glow.powi(3) + 0.75 * glow.powi(12))
    };
    Texture::from_fn(vk::Format::R16_SFLOAT, 512, 512, texel).with_mips()
}
