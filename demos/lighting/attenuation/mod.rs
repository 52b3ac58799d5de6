//! Round pools of light on walls of two triangles each: 1 − (x² + y² + z²), from a 2D and a 1D
//! table.
//!
//! `point-lights` needs a finely divided floor for the same result. The room is in `art/cellar.rs`.

mod art;

use crate::kit::{
    stages::glows::Glows,
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use art::cellar;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Textures = "textures", Arithmetic = "arithmetic", PerVertex = "per-vertex" }
}

choices! {
    enum Shown { Lit = "lit", Attenuation = "attenuation" }
}

params! {
    struct Params {
        /// How the falloff is found.
        method: Method = Method::Textures, key('m'), rebuild();
        /// The lit room, or the falloff of each light alone, in red, green and blue.
        view: Shown = Shown::Lit, key('v');
        /// How far each light reaches.
        radius: f32 = 2.0, range(0.8, 6.0), key('r');
        /// How fast the lights wander.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        lights: [Vec4; 3],
        colors: [Vec4; 3],
        radius: f32,
        falloff_only: u32,
    }
}

const COLORS: [Vec3; 3] = [
    vec3(1.0, 0.5, 0.16),
    vec3(0.14, 0.5, 1.0),
    vec3(0.3, 0.9, 0.4),
];
/// As in `falloff.glsl`.
const TABLE_SIDE: u32 = 64;

pub struct Attenuation {
    pass: ForwardPass,
    transforms: Transforms,
    glows: Glows,
    tables: DescriptorSet,
    parts: Vec<(MeshBuffers, DescriptorSet)>,
    pipeline: Pipeline,
}

impl Demo for Attenuation {
    const INFO: Info = Info {
        id: "attenuation",
        title: "Per-pixel attenuation",
        summary: "A 2D and a 1D texture give each pixel its distance falloff, in a cellar of very few triangles.",
        classic: &["Per-Pixel Attenuation"],
        inputs: &[Input::Texture],
        targets: &["color", "xy-table", "z-table"],
        camera: Camera::orbit(24.0, 13.0, 5.0)
            .fov(42.0)
            .target(-0.5, 0.95, -1.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        // The outermost texels stand for exactly ±1, so clamping keeps everything beyond the radius
        // dark.
        let coordinate = |uv: Vec2| (uv * 2.0 - 1.0) * TABLE_SIDE as f32 / (TABLE_SIDE - 1) as f32;
        let table = |name, rows| {
            let squares = Texture::from_fn(vk::Format::R16_SFLOAT, TABLE_SIDE, rows, |uv| {
                Vec4::splat(coordinate(uv).length_squared())
            });
            gpu.upload_texture(name, &squares)
        };
        let sampler = gpu.create_sampler(
            "table",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let tables = gpu.create_descriptor_set(
            "tables",
            &[
                Binding::combined_image_sampler(
                    0,
                    Stages::FRAGMENT,
                    &table("xy-table", TABLE_SIDE)?,
                    &sampler,
                ),
                Binding::combined_image_sampler(
                    1,
                    Stages::FRAGMENT,
                    &table("z-table", 1)?,
                    &sampler,
                ),
            ],
        )?;

        let parts = cellar::upload(setup)?;
        let (_, any_material) = &parts[0];
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(["room.vert", "room.frag"])?,
            specialization: &[params.method as u32],
            set_layouts: &[&transforms.set, &tables, any_material],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("room", &desc)?,
            glows: Glows::new(setup, &pass.render_pass)?,
            pass,
            transforms,
            tables,
            parts,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let sway = |rate: f32| (rate * time).sin();
        let lights = [
            vec3(-2.2, 1.4 + 0.4 * sway(0.9), -0.6 + 0.9 * sway(0.5)),
            vec3(0.6 + sway(0.6), 1.5 - 0.4 * sway(1.1), -2.3),
            vec3(-0.3 - 0.7 * sway(0.4), 0.5, 0.3 + 0.4 * sway(0.8)),
        ];
        let push = Push {
            lights: lights.map(|light| light.extend(1.0)),
            colors: COLORS.map(|color| color.extend(0.0)),
            radius: params.radius,
            falloff_only: (params.view == Shown::Attenuation).into(),
        };

        self.pass.begin(cmd, "scene");
        cmd.scope("room", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms
                .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.tables, &[]);
            cmd.push_constants(&self.pipeline, &push);
            for (mesh, material) in &self.parts {
                cmd.bind_descriptor_set(&self.pipeline, 2, material, &[]);
                mesh.draw(cmd);
            }
        });
        if params.view == Shown::Lit {
            self.glows.draw(frame, 0.35, lights.into_iter().zip(COLORS));
        }
        cmd.end_render_pass();
        Ok(())
    }
}
