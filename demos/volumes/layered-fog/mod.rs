//! Fog that lies in sheets, from a 2D table that each vertex indexes by its distance and its
//! height.
//!
//! The table also depends on the eye's height, so a small pass draws it anew each frame.
//! `landscape-fog` is the cheaper form that integrates nothing.

use crate::kit::{
    models::terrain,
    stages::landscape,
    vulkan::{finish_pass::full_screen_target, forward_pass::ForwardPass},
};
use vkfx_framework::prelude::*;

choices! {
    enum Shown { Lit = "lit", Fog = "fog" }
}

params! {
    struct Params {
        /// The fogged land, or the fog's opacity alone.
        view: Shown = Shown::Lit, key('v');
        /// Extinction per unit of length in the middle of the lower sheet.
        density: f32 = 0.38, range(0.0, 2.0), key('d');
        /// The height of the upper sheet. The lower one lies on the valley's floor.
        height: f32 = 2.9, range(0.5, 8.0);
        /// Half the thickness of the lower sheet.
        thickness: f32 = 0.4, range(0.15, 2.0);
        /// Extinction per unit of length at every height.
        haze: f32 = 0.005, range(0.0, 0.1);
    }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        // Each is a height, half a thickness, and a density.
        sheets: [Vec4; 2],
        eye: Vec3,
        haze: f32,
        to_sun: Vec3,
        fog_only: u32,
    }
}

block! {
    struct Push {
        clip_to_world: Mat4,
    }
}

const TABLE_SIZE: vk::Extent2D = vk::Extent2D {
    width: 128,
    height: 256,
};
const TO_SUN: Vec3 = vec3(-0.42, 0.4, -0.815);

static LAND: Cached<Mesh> = Cached::new(|| landscape::mesh(terrain::height, 520, TO_SUN));

pub struct LayeredFog {
    table_target: Framebuffer,
    table: Pipeline,
    table_set: DescriptorSet,
    pass: ForwardPass,
    land: Pipeline,
    sky: Pipeline,
    set: DescriptorSet,
    mesh: MeshBuffers,
}

impl Demo for LayeredFog {
    const INFO: Info = Info {
        id: "layered-fog",
        title: "Layered fog",
        summary: "Each vertex's distance and height index a table of the fog's integral along the line of sight.",
        classic: &["Layered Fog"],
        targets: &["fog-table", "depth"],
        camera: Camera::orbit(8.0, 5.5, 19.0)
            .fov(36.0)
            .target(0.0, 2.2, 0.0)
            .planes(0.3, 150.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let usage = ImageUsage::COLOR_ATTACHMENT | ImageUsage::SAMPLED;
        let image = gpu
            .create_image(
                "fog-table",
                ImageDesc::new(vk::Format::R16_SFLOAT, TABLE_SIZE, usage),
            )?
            .view()?;
        let sampler = gpu.create_sampler(
            "fog table",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let bindings = [
            Binding::uniform_buffer_dynamic::<Scene>(
                0,
                Stages::VERTEX | Stages::FRAGMENT,
                setup.uniforms,
            ),
            landscape::detail_binding(gpu)?,
            Binding::combined_image_sampler(2, Stages::FRAGMENT, &image, &sampler),
        ];
        let set = gpu.create_descriptor_set("scene", &bindings)?;
        // Without the table, which is that pass's attachment.
        let table_set = gpu.create_descriptor_set("fog", &bindings[..1])?;

        let table_target = full_screen_target(gpu, "fog table", &image)?;
        let table = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "table.frag"])?,
            set_layouts: &[&table_set],
            ..GraphicsPipelineDesc::new(&table_target.render_pass, 0)
        };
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
        Ok(Self {
            table: gpu.create_graphics_pipeline("fog table", &table)?,
            land: gpu.create_graphics_pipeline("land", &land)?,
            sky: gpu.create_graphics_pipeline("sky", &sky)?,
            mesh: gpu.upload_mesh("land", &LAND.get())?,
            table_target,
            table_set,
            pass,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let tide = (0.6 * frame.time).sin();
        let scene = frame.uniform(&Scene {
            world_to_clip: frame.view.view_projection,
            sheets: [
                vec4(0.1 + 0.25 * tide, params.thickness, params.density, 0.0),
                vec4(
                    params.height - 0.35 * tide,
                    0.35 * params.thickness,
                    0.13 * params.density,
                    0.0,
                ),
            ],
            eye: frame.view.eye,
            haze: params.haze,
            to_sun: TO_SUN,
            fog_only: (params.view == Shown::Fog).into(),
        });

        cmd.begin_render_pass("fog table", &self.table_target, &[]);
        cmd.bind_pipeline(&self.table);
        cmd.bind_descriptor_set(&self.table, 0, &self.table_set, &[scene]);
        cmd.draw(0..3, 0..1);
        cmd.end_render_pass();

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
