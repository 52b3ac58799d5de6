//! Stirs a picture by moving only texture coordinates, in the vertex shader.
//!
//! The mesh holds polar coordinates, so a twist is one addition. `spyrorama` colours the same mesh.

use crate::kit::{
    inputs::{environment, subject},
    vulkan::{forward_pass::ForwardPass, polar_mesh::PolarMesh},
};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// The greatest twist of the middle, in turns.
        twist: f32 = 1.3, range(-3.0, 3.0), key('t');
        /// Where the twist dies out, in half diagonals of the picture.
        radius: f32 = 0.8, range(0.1, 1.0), key('r');
        /// Rings in the mesh.
        rings: u32 = 96, range(6, 160), rebuild();
        /// 1 spaces the rings evenly; more crowds them in the middle.
        crowding: f32 = 1.6, range(1.0, 3.0), key('c'), rebuild();
        /// Shows the rings and spokes.
        edges: bool = false, key('m');
        /// How fast it winds and unwinds.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        disc_to_clip: Vec2,
        disc_to_picture: Vec2,
        cells: Vec2,
        twist: f32,
        radius: f32,
        crowding: f32,
        edges: u32,
    }
}

const SPOKES: u32 = 96;

pub struct Vortex {
    pass: ForwardPass,
    mesh: PolarMesh,
    picture_size: Vec2,
    set: DescriptorSet,
    pipeline: Pipeline,
}

impl Demo for Vortex {
    const INFO: Info = Info {
        id: "vortex",
        title: "Vortex",
        summary: "A picture stirred by a vertex shader, on a mesh of polar coordinates that is denser in the middle.",
        classic: &["Vortex"],
        inputs: &[Input::Texture],
        targets: &["picture"],
        preview_time: 2.0,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_1)?;
        let picture = subject::texture(setup, "picture", || environment::PICTURE.cloned())?;
        // The twist reaches past the picture's edges.
        let sampler = gpu.create_sampler(
            "picture",
            SamplerDesc::linear(vk::SamplerAddressMode::MIRRORED_REPEAT),
        )?;
        let set = gpu.create_descriptor_set(
            "picture",
            &[Binding::combined_image_sampler(
                0,
                Stages::FRAGMENT,
                &picture,
                &sampler,
            )],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["twist.vert", "picture.frag"])?,
            set_layouts: &[&set],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[PolarMesh::BINDING],
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("vortex", &desc)?,
            mesh: PolarMesh::new(gpu, params.rings, SPOKES, params.crowding)?,
            picture_size: vec2(
                picture.extent().width as f32,
                picture.extent().height as f32,
            ),
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let size = vec2(frame.size.width as f32, frame.size.height as f32);
        // The rim is a polygon: the middle of each side must still reach the corners.
        let diameter = size.length() / (PI / SPOKES as f32).cos();
        let covering = self.picture_size * (size / self.picture_size).max_element();
        let push = Push {
            disc_to_clip: diameter / size,
            disc_to_picture: 0.5 * diameter / covering,
            cells: vec2(params.rings as f32, SPOKES as f32 / TAU),
            twist: params.twist * TAU * (0.6 * frame.time * params.speed).sin(),
            radius: params.radius,
            crowding: params.crowding,
            edges: params.edges.into(),
        };
        self.pass.begin(cmd, "vortex");
        cmd.bind_pipeline(&self.pipeline);
        cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[]);
        cmd.push_constants(&self.pipeline, &push);
        self.mesh.draw(cmd);
        cmd.end_render_pass();
        Ok(())
    }
}
