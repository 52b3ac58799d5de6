//! A meadow of shells: the ground drawn again and again, higher each time, through slices of
//! tapered blades.
//!
//! Wind slides each shell sideways by the square of its height. Read `shell-fur` first.

mod art;

use crate::kit::{
    inputs::environment::{self, Environment},
    stages::sky::Sky,
    vulkan::{forward_pass::ForwardPass, strand_array},
};
use art::meadow;
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// How many copies of the ground stand for the grass.
        shells: u32 = 28, range(1, 64), key('m');
        /// From the soil to the highest shell.
        length: f32 = 0.26, range(0.0, 0.6), key('l');
        /// How often the tile of blades repeats in one unit.
        density: f32 = 0.55, range(0.2, 2.0), key('d');
        /// How far a gust moves the tips, as a share of the length.
        wind: f32 = 0.7, range(0.0, 1.5);
        /// How fast the gusts travel.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        world_to_clip: Mat4,
        eye: Vec3,
        time: f32,
        shells: f32,
        blade_length: f32,
        density: f32,
        wind: f32,
    }
}

pub struct Grass {
    pass: ForwardPass,
    sky: Sky,
    solids: MeshBuffers,
    ground: MeshBuffers,
    set: DescriptorSet,
    solid_pipeline: Pipeline,
    shell_pipeline: Pipeline,
}

impl Demo for Grass {
    const INFO: Info = Info {
        id: "grass",
        title: "Shell grass",
        summary: "Shells over rolling ground, with tapered blades whose tips move in the wind.",
        classic: &["Grass"],
        inputs: &[Input::Environment],
        targets: &["strands", "depth"],
        camera: Camera::orbit(0.0, -1.5, 4.6)
            .target(0.0, 0.9, 0.0)
            .fov(52.0),
        // Each device rounds to the nearest mip level in its own way.
        varies_by_device: true,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        // Slices are already filtered, and blending four samples for every shell would be the main
        // cost.
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_1)?;
        let strands = strand_array::upload(gpu, &meadow::BLADES.get())?;
        // Many shells overlap in each pixel, which hides the step from one level to the next.
        let sampler = SamplerDesc {
            mipmap_mode: vk::SamplerMipmapMode::NEAREST,

            ..SamplerDesc::linear(vk::SamplerAddressMode::REPEAT)
        };
        let sampler = gpu.create_sampler("strands", sampler)?;
        let binding = Binding::combined_image_sampler(0, Stages::FRAGMENT, &strands, &sampler);
        let set = gpu.create_descriptor_set("blades", &[binding])?;
        let solid = GraphicsPipelineDesc {
            shaders: &setup.shaders(["solid.vert", "solid.frag"])?,
            set_layouts: &[&set],
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let shell = GraphicsPipelineDesc {
            shaders: &setup.shaders(["shell.vert", "shell.frag"])?,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: false,
            }),
            // Shells come from the innermost out, with their colour multiplied by coverage.
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..solid
        };
        Ok(Self {
            solid_pipeline: gpu.create_graphics_pipeline("soil and rocks", &solid)?,
            shell_pipeline: gpu.create_graphics_pipeline("shells", &shell)?,
            sky: Sky::new(
                setup,
                &pass.render_pass,
                0,
                &environment::upload(setup, Environment::Lake)?,
            )?,
            solids: gpu.upload_mesh("soil and rocks", &meadow::solids())?,
            ground: gpu.upload_mesh("ground", &meadow::GROUND.get())?,
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let push = Push {
            world_to_clip: frame.view.view_projection,
            eye: frame.view.eye,
            time: frame.time * params.speed,
            shells: params.shells as f32,
            blade_length: params.length,
            density: params.density,
            wind: params.wind,
        };
        self.pass.begin(cmd, "scene");
        cmd.scope("soil and rocks", || {
            cmd.bind_pipeline(&self.solid_pipeline);
            cmd.push_constants(&self.solid_pipeline, &push);
            self.solids.draw(cmd);
        });
        self.sky.draw(cmd, &frame.view);
        cmd.scope("shells", || {
            cmd.bind_pipeline(&self.shell_pipeline);
            cmd.bind_descriptor_set(&self.shell_pipeline, 0, &self.set, &[]);
            cmd.push_constants(&self.shell_pipeline, &push);
            self.ground.bind(cmd);
            cmd.draw_indexed(0..self.ground.index_count, 0, 0..params.shells);
        });
        cmd.end_render_pass();
        Ok(())
    }
}
