//! The two cheapest fogs, both per vertex: one from depth, and a white one from the model's height.
//!
//! Neither follows the line of sight. `layered-fog` does.

mod art;

use crate::kit::{stages::landscape, vulkan::forward_pass::ForwardPass};
use art::hills::Hills;
use vkfx_framework::prelude::*;

choices! {
    enum Shown { Lit = "lit", DepthFog = "depth-fog", ValleyFog = "valley-fog" }
}

params! {
    struct Params {
        /// The fogged land, or one of the two factors alone.
        view: Shown = Shown::Lit, key('v');
        /// The depth at which the haze begins.
        fog_start: f32 = 9.0, range(0.0, 40.0);
        /// The depth at which the haze hides everything.
        fog_end: f32 = 43.0, range(10.0, 100.0), key('f');
        /// The height under which there is mist. It rises and falls a little.
        valley_top: f32 = 1.7, range(-1.0, 5.0), key('t');
        /// How fast the mist thickens below its top.
        valley_scale: f32 = 0.75, range(0.0, 4.0), key('s');
        /// Chooses the hills.
        seed: u32 = 3, range(0, 999), key('n'), rebuild();
    }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        to_sun: Vec3,
        view: u32,
        fog_start: f32,
        fog_end: f32,
        valley_top: f32,
        valley_scale: f32,
    }
}

block! {
    struct Push {
        clip_to_world: Mat4,
    }
}

const TO_SUN: Vec3 = vec3(0.9, 0.36, -0.245);

pub struct LandscapeFog {
    pass: ForwardPass,
    land: Pipeline,
    sky: Pipeline,
    set: DescriptorSet,
    mesh: MeshBuffers,
}

impl Demo for LandscapeFog {
    const INFO: Info = Info {
        id: "landscape-fog",
        title: "Depth fog and valley fog",
        summary: "Hills from three noise fields, under a haze from depth and a white mist from height.",
        classic: &["Simple Fog Example"],
        targets: &["depth"],
        camera: Camera::orbit(0.0, 11.0, 20.0)
            .fov(33.0)
            .target(0.0, 1.6, 1.0)
            .planes(0.3, 150.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let hills = Hills::new(params.seed);
        let mesh = gpu.upload_mesh("land", &landscape::mesh(|at| hills.height(at), 900, TO_SUN))?;
        let scene = Binding::uniform_buffer_dynamic::<Scene>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        let set = gpu.create_descriptor_set("scene", &[scene, landscape::detail_binding(gpu)?])?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let land = GraphicsPipelineDesc {
            shaders: &setup.shaders(["land.vert", "land.frag"])?,
            set_layouts: &[&set],
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let sky = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/view_ray.vert", "sky.frag"])?,
            set_layouts: &[&set],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let land = gpu.create_graphics_pipeline("land", &land)?;
        let sky = gpu.create_graphics_pipeline("sky", &sky)?;
        Ok(Self {
            pass,
            land,
            sky,
            set,
            mesh,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let scene = frame.uniform(&Scene {
            world_to_clip: frame.view.view_projection,
            to_sun: TO_SUN,
            view: params.view as u32,
            fog_start: params.fog_start,
            fog_end: params.fog_end,
            valley_top: params.valley_top + 0.4 * (0.5 * frame.time).sin(),
            valley_scale: params.valley_scale,
        });
        self.pass.begin(cmd, "scene");
        cmd.bind_pipeline(&self.land);
        cmd.bind_descriptor_set(&self.land, 0, &self.set, &[scene]);
        self.mesh.draw(cmd);
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.sky);
            cmd.bind_descriptor_set(&self.sky, 0, &self.set, &[scene]);
            cmd.push_constants(
                &self.sky,
                &Push {
                    clip_to_world: frame.view.view_projection.inverse(),
                },
            );
            cmd.draw(0..3, 0..1);
        });
        cmd.end_render_pass();
        Ok(())
    }
}
