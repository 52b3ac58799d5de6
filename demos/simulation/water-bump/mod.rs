//! A living normal map: waves that travel one way light a sphere by dot3 bump mapping.
//!
//! The solver is that of `water-reflection`, with one weight changed. The lighting is that of
//! `dot3-bump`.

use crate::kit::{
    inputs::paint::Paint,
    vulkan::{
        forward_pass::ForwardPass,
        sampled,
        transforms::Transforms,
        waves::{Step, Waves, raindrop},
    },
};
use vkfx_framework::prelude::*;

choices! {
    enum Direction { Right = "right", Left = "left", Down = "down", Up = "up" }
}

params! {
    struct Params {
        /// Where the waves go. The neighbour that they come from has the extra weight.
        direction: Direction = Direction::Right, key('d');
        /// The extra weight.
        drift: f32 = 0.06, range(0.0, 0.3), key('f');
        /// Drops a second.
        rain: f32 = 20.0, range(0.0, 30.0), key('r');
        /// The square of the waves' speed, in texels a step.
        tension: f32 = 0.16, range(0.02, 0.4), key('t');
        /// Multiplies the slope of the bumps.
        bump_scale: f32 = 1.0, range(0.0, 3.0), key('b');
    }
}

block! {
    struct Push { aspect: f32, bump_scale: f32, }
}

/// All that is made anew for another size of picture.
struct Scene {
    pass: ForwardPass,
    transforms: Transforms,
    set: DescriptorSet,
    subject: Pipeline,
    backdrop: Pipeline,
    mesh: MeshBuffers,
    paint: Paint,
}

impl Scene {
    fn new(setup: &Setup, waves: &Waves) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["dot3.vert", "dot3.frag"])?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let plain = Texture::from_texels(
            vk::Format::R8G8B8A8_SRGB,
            1,
            1,
            &[vec4(0.02, 0.55, 0.62, 1.0)],
        );
        let base = sampled::repeating(
            gpu,
            1,
            "base",
            setup.inputs.texture.as_deref().unwrap_or(&plain),
        )?;
        let set = gpu.create_descriptor_set("maps", &[waves.binding(0), base])?;
        let subject = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            set_layouts: &paint.after(&[&transforms.set, &set]),
            push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let backdrop = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "backdrop.frag"])?,
            vertex_input: &[],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..subject
        };
        let mesh = paint.mesh_with_tangents(|| shapes::sphere(1.0, 64).tiled(vec2(3.0, 1.5)));
        Ok(Self {
            subject: gpu.create_graphics_pipeline("dot3", &subject)?,
            backdrop: gpu.create_graphics_pipeline("backdrop", &backdrop)?,
            mesh: gpu.upload_mesh("subject", &mesh)?,
            pass,
            transforms,
            set,
            paint,
        })
    }
}

pub struct WaterBump {
    waves: Waves,
    scene: Scene,
}

impl Demo for WaterBump {
    const INFO: Info = Info {
        id: "water-bump",
        title: "Travelling waves",
        summary: "One heavier neighbour makes simulated waves travel; their normal map lights a sphere.",
        classic: &["Dynamic Dot3 Bump Mapping"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["height-a", "velocity-a", "force-a", "normal-map"],
        camera: Camera::orbit(0.0, 5.0, 3.8),
        simulates: true,
        preview_time: 2.0,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let waves = Waves::new(setup, 160, vk::SamplerAddressMode::REPEAT)?;
        Ok(Self {
            scene: Scene::new(setup, &waves)?,
            waves,
        })
    }

    fn simulate(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let mut weights = Vec4::ONE;
        weights[params.direction as usize] += params.drift;
        // The extra weight feeds waves that go one way, at just this rate, and starves the others.
        let growth = params.drift * params.tension.sqrt();
        let drops = [raindrop(frame.tick, params.rain, 5.0), Vec4::ZERO];
        self.waves.step(
            frame.cmd,
            &Step {
                weights,
                drops,
                tension: params.tension,
                damping: growth + 0.005,
            },
        );
        Ok(())
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let scene = &self.scene;
        self.waves.draw_normals(cmd);
        scene.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&scene.subject);
            scene
                .transforms
                .bind(frame, &scene.subject, &frame.view, Mat4::IDENTITY);
            cmd.bind_descriptor_set(&scene.subject, 1, &scene.set, &[]);
            let aspect = frame.size.width as f32 / frame.size.height as f32;
            cmd.push_constants(
                &scene.subject,
                &Push {
                    aspect,
                    bump_scale: params.bump_scale,
                },
            );
            scene.paint.draw(cmd, &scene.subject, &scene.mesh);
        });
        // The layouts are compatible, so the sets and push constants stay bound.
        cmd.scope("setting", || {
            cmd.bind_pipeline(&scene.backdrop);
            cmd.draw(0..3, 0..1);
        });
        cmd.end_render_pass();
        Ok(())
    }

    fn resize(&mut self, setup: &Setup, _: &Params) -> Result<()> {
        self.scene = Scene::new(setup, &self.waves)?;
        Ok(())
    }
}
