//! A particle system with a slider for everything, all worked out in the vertex shader from 16 or
//! 32 bytes.

mod art;

use crate::kit::{
    modelling::scatter,
    models::props,
    stages::{glows::Glows, solids::Solids, studio::Studio},
    vulkan::forward_pass::ForwardPass,
};
use art::sprites;
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Emitter { Point = "point", Model = "model" }
}

choices! {
    enum Sprite { Butterfly = "butterfly", Flame = "flame" }
}

params! {
    struct Params {
        /// Particles leave one point, or the surface of the model.
        emitter: Emitter = Emitter::Point, key('e'), rebuild();
        /// The four frames, and whether they are cut out or added.
        sprite: Sprite = Sprite::Butterfly, key('o'), rebuild();
        /// How many are alive.
        count: u32 = 260, range(1, 8000), key('n'), rebuild();
        /// In seconds.
        lifetime: f32 = 4.5, range(0.3, 8.0);
        /// The speed at birth.
        launch: f32 = 1.15, range(0.0, 3.0), key('l');
        /// How far a launch strays from straight up, or from the surface's normal.
        spread: f32 = 0.85, range(0.0, 2.0);
        /// The downward acceleration.
        gravity: f32 = 0.36, range(-3.0, 3.0), key('g');
        /// The wind's speed along X for each unit of height above the start.
        shear: f32 = 0.5, range(-2.0, 2.0), key('s');
        /// How much of the way to the magnet a particle has been drawn when it dies.
        magnet: f32 = 0.9, range(-1.0, 1.0), key('m');
        /// The radius at birth.
        start_size: f32 = 0.17, range(0.0, 0.4);
        /// The radius at death.
        end_size: f32 = 0.08, range(0.0, 0.4);
        /// The fastest spin, in radians a second.
        spin: f32 = 0.5, range(0.0, 10.0);
        /// Frames of the sprite in each second.
        frame_rate: f32 = 14.0, range(0.0, 30.0);
    }
}

block! {
    struct Forces {
        magnet_position: Vec3,
        magnet: f32,
        nozzle: Vec3,
        time: f32,
        world_to_eye: Mat4,
        projection: Mat4,
        lifetime: f32,
        launch: f32,
        spread: f32,
        gravity: f32,
        shear: f32,
        start_size: f32,
        end_size: f32,
        spin: f32,
        frame_rate: f32,
    }
}

pub struct ParticleLab {
    pass: ForwardPass,
    pipeline: Pipeline,
    set: DescriptorSet,
    particles: Buffer,
    nozzle: Vec3,
    donor: MeshBuffers,
    solids: Solids,
    studio: Studio,
    glows: Glows,
}

impl Demo for ParticleLab {
    const INFO: Info = Info {
        id: "particle-lab",
        title: "Particle laboratory",
        summary: "Trajectory, wind shear, gravity, a magnet, scale, spin and four-frame animation, all in the vertex shader.",
        classic: &["Particle System"],
        inputs: &[Input::Model],
        targets: &["frames", "depth"],
        camera: Camera::orbit(0.0, 8.0, 5.6).target(1.55, 0.8, 0.0),
        // Each device turns alpha into coverage in its own way.
        varies_by_device: true,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let solids = Solids::with_subject(setup, &pass.render_pass)?;
        let donor = solids.paint.mesh(|| match params.emitter {
            Emitter::Point => props::vase(48)
                .colored(hex(0x1f7a8c).extend(1.0))
                .transformed(Mat4::from_scale(Vec3::splat(0.72))),
            Emitter::Model => props::cat(),
        });
        // A particle is a random vector and its phase; from a model, also where it starts.
        let mut random = Random::new(19);
        let mut dice = || (random.direction() * random.unit().cbrt()).extend(random.unit());
        let (shader, stride, particles): (_, _, Vec<Vec4>) = match params.emitter {
            Emitter::Point => (
                "point.vert",
                16,
                (0..params.count).map(|_| dice()).collect(),
            ),
            Emitter::Model => {
                let starts = scatter::over(&donor, params.count as usize, 19);
                let particle =
                    |start: &Vertex| [start.position.extend(dice().w), start.normal.extend(0.0)];
                ("donor.vert", 32, starts.iter().flat_map(particle).collect())
            }
        };

        let is_flame = params.sprite == Sprite::Flame;
        let frames = if is_flame {
            sprites::FLAME.get()
        } else {
            sprites::BUTTERFLY.get()
        };
        let frames = gpu.upload_texture("frames", &frames)?;
        let sampler = gpu.create_sampler(
            "frames",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let bindings = [
            Binding::uniform_buffer_dynamic::<Forces>(0, Stages::VERTEX, setup.uniforms),
            Binding::combined_image_sampler(1, Stages::FRAGMENT, &frames, &sampler),
        ];
        let set = gpu.create_descriptor_set("particles", &bindings)?;

        let attributes = &[
            (0, vk::Format::R32G32B32A32_SFLOAT, 0),
            (1, vk::Format::R32G32B32A32_SFLOAT, 16),
        ];
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders([shader, "sprite.frag"])?,
            specialization: &[is_flame.into()],
            set_layouts: &[&set],
            vertex_input: &[VertexBinding {
                stride,
                rate: vk::VertexInputRate::INSTANCE,
                attributes,
            }],
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            // Neither needs sorting: flames add up, and cut-outs write their depth.
            alpha_to_coverage: !is_flame,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: !is_flame,
            }),
            blend: &[if is_flame {
                Blend::add(vk::BlendFactor::SRC_ALPHA, vk::BlendFactor::ONE)
            } else {
                Blend::OFF
            }],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("particles", &desc)?,
            particles: gpu.upload_buffer("particles", BufferUsage::VERTEX_BUFFER, &particles)?,
            nozzle: Vec3::Y * (donor.bounds().max.y - 0.1),
            donor: gpu.upload_mesh("donor", &donor)?,
            studio: Studio::new(setup, &pass.render_pass, 0, &donor)?.tinted(vec3(0.9, 0.85, 1.25)),
            glows: Glows::new(setup, &pass.render_pass)?,
            pass,
            set,
            solids,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = &frame.view;
        let time = frame.time;
        let magnet_position = vec3(
            3.5 + 0.4 * (0.5 * time).cos(),
            0.2 + 0.4 * (0.7 * time).sin(),
            0.8 * (0.5 * time).sin(),
        );
        let &Params {
            lifetime,
            launch,
            spread,
            gravity,
            shear,
            magnet,
            start_size,
            end_size,
            spin,
            frame_rate,
            ..
        } = params;
        let forces = frame.uniform(&Forces {
            magnet_position,
            magnet,
            nozzle: self.nozzle,
            time,
            world_to_eye: view.view,
            projection: view.projection,
            lifetime,
            launch,
            spread,
            gravity,
            shear,
            start_size,
            end_size,
            spin,
            frame_rate,
        });
        self.pass.begin(cmd, "scene");
        cmd.scope("donor", || {
            self.solids
                .draw_subject(frame, view, &self.donor, Mat4::IDENTITY, Vec3::ONE)
        });
        self.studio.draw(cmd, view, Mat4::IDENTITY);
        cmd.scope("particles", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[forces]);
            cmd.bind_vertex_buffer(0, &self.particles, 0);
            cmd.draw(0..4, 0..params.count);
        });
        if magnet != 0.0 {
            self.glows
                .draw(frame, 0.9, [(magnet_position, vec3(2.4, 1.5, 0.6))]);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
