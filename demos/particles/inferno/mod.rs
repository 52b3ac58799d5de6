//! A burning land with no vertex or index buffer: sky, terrain and 1024 fires all come from the two
//! built-in indices.

mod bc4;

use crate::kit::{
    models::{
        puffs,
        terrain::{self, maps},
    },
    stages::landscape,
    vulkan::{finish_pass::FinishPass, forward_pass::ForwardPass, sampled},
};
use vkfx_framework::prelude::*;

choices! {
    enum Expansion { Vertex = "vertex-shader", Geometry = "geometry-shader" }
}

params! {
    struct Params {
        /// The stage that turns a particle into a quad. Without geometry shaders it is always the
        /// first.
        expansion: Expansion = Expansion::Geometry, key('g'), rebuild();
        /// Sprites in each fire.
        particles: u32 = 16, range(1, 40), key('n');
        /// How fast the fires burn.
        speed: f32 = 1.0, range(0.0, 3.0), key('s');
    }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        clip_to_world: Mat4,
        eye: Vec3,
        time: f32,
        /// What a unit across and up the picture is in clip space.
        sprite_scale: Vec2,
        particles: u32,
    }
}

/// As in `scene.glsl`.
const FIRES: u32 = 32 * 32;
const CELLS: u32 = 160;

pub struct Inferno {
    finish: FinishPass,
    pass: ForwardPass,
    set: DescriptorSet,
    terrain: Pipeline,
    sky: Pipeline,
    fires: Pipeline,
    vertices_per_particle: u32,
}

impl Demo for Inferno {
    const INFO: Info = Info {
        id: "inferno",
        title: "Inferno",
        summary: "A sky, a terrain and 1024 stateless fires in three draws, with no vertex or index buffer.",
        classic: &["Inferno"],
        targets: &["heights", "puffs", "light", "depth"],
        features: &["geometryShader", "textureCompressionBC"],
        camera: Camera::orbit(4.0, 11.0, 17.0)
            .fov(38.0)
            .target(0.0, 1.9, 2.0)
            .planes(0.2, 120.0),
        // Each device picks and blends mip levels in its own way.
        varies_by_device: true,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = sampled::repeating(gpu, 2, "paint", &maps::PAINT.get())?;
        let normals = sampled::repeating(gpu, 3, "normals", &maps::NORMAL.get())?;
        // From −1 to PEAK + 1, as `scene.glsl` reads it.
        let level = |uv| (maps::HEIGHT.sample(uv).x + 1.0) / (terrain::PEAK + 2.0);
        let heights = bc4::upload(setup, "heights", 256, level)?;
        let sampler = gpu.create_sampler(
            "heights",
            SamplerDesc::linear(vk::SamplerAddressMode::REPEAT),
        )?;
        let bindings = [
            Binding::uniform_buffer_dynamic::<Scene>(
                0,
                Stages::VERTEX | Stages::FRAGMENT,
                setup.uniforms,
            ),
            landscape::detail_binding(gpu)?,
            paint,
            normals,
            Binding::combined_image_sampler(4, Stages::VERTEX, &heights, &sampler),
            sampled::clamped(gpu, 5, "puffs", &puffs::PUFFS.get())?,
        ];
        let set = gpu.create_descriptor_set("scene", &bindings)?;

        let finish = FinishPass::new(setup, true)?;
        let pass = ForwardPass::to(gpu, "", &finish.light, vk::SampleCountFlags::TYPE_1)?;
        let base = || GraphicsPipelineDesc {
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let terrain = GraphicsPipelineDesc {
            shaders: &setup.shaders(["terrain.vert", "terrain.frag"])?,
            set_layouts: &[&set],
            topology: vk::PrimitiveTopology::TRIANGLE_STRIP,
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..base()
        };
        let sky = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "sky.frag"])?,
            set_layouts: &[&set],
            ..base()
        };

        let wants_points = params.expansion == Expansion::Geometry;
        let from_points = wants_points && gpu.has("geometryShader");
        if wants_points && !from_points {
            setup.note("no geometryShader, so the vertex shader expands the particles");
        }
        let (shaders, topology, vertices_per_particle) = if from_points {
            (
                setup.shaders(["point.vert", "expand.geom", "flame.frag"])?,
                vk::PrimitiveTopology::POINT_LIST,
                1,
            )
        } else {
            (
                setup.shaders(["quad.vert", "flame.frag"])?,
                vk::PrimitiveTopology::TRIANGLE_LIST,
                6,
            )
        };
        let fires = GraphicsPipelineDesc {
            shaders: &shaders,
            set_layouts: &[&set],
            topology,
            blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
            ..base()
        };
        let name = match params.expansion {
            Expansion::Geometry if !from_points => "fires, for want of geometry shaders",
            _ => "fires",
        };
        Ok(Self {
            terrain: gpu.create_graphics_pipeline("terrain", &terrain)?,
            sky: gpu.create_graphics_pipeline("sky", &sky)?,
            fires: gpu.create_graphics_pipeline(name, &fires)?,
            vertices_per_particle,
            finish,
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = &frame.view;
        let scene = frame.uniform(&Scene {
            world_to_clip: view.view_projection,
            clip_to_world: view.view_projection.inverse(),
            eye: view.eye,
            time: frame.time * params.speed,
            sprite_scale: vec2(view.projection.x_axis.x, view.projection.y_axis.y),
            particles: params.particles,
        });
        let draw = |name, pipeline, vertices, instances| {
            cmd.scope(name, || {
                cmd.bind_pipeline(pipeline);
                cmd.draw(0..vertices, 0..instances);
            })
        };
        self.pass.begin(cmd, "scene");
        cmd.bind_descriptor_set(&self.terrain, 0, &self.set, &[scene]);
        draw("terrain", &self.terrain, 2 * (CELLS + 1), CELLS);
        draw("sky", &self.sky, 3, 1);
        draw(
            "fires",
            &self.fires,
            params.particles * self.vertices_per_particle,
            FIRES,
        );
        cmd.end_render_pass();
        self.finish.record(cmd);
        Ok(())
    }
}
