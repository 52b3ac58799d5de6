//! Velvet by Minnaert's law, read from a table by N·L and N·E at each pixel.
//!
//! `anisotropic` indexes its table per vertex; `cook-torrance` does without one.

use crate::kit::{inputs::paint::Paint, models::props, stages::turntable::Turntable};
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Method { CubeMap = "cube-map", Arithmetic = "arithmetic" }
}

params! {
    struct Params {
        /// How the interpolated vectors are brought back to unit length.
        method: Method = Method::CubeMap, key('m'), rebuild();
        /// Minnaert's k: below 1 the edges brighten, 1 is Lambert, and above 1 they darken.
        exponent: f32 = 0.15, range(0.05, 2.5), key('k'), rebuild();
        /// How fast the light swings and the cloth turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        light: Vec3,
    }
}

/// As in `minnaert.frag`.
const TABLE_SIDE: u32 = 256;

pub struct Minnaert {
    table: Turntable,
    textures: DescriptorSet,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for Minnaert {
    const INFO: Info = Info {
        id: "minnaert",
        title: "Minnaert lighting",
        summary: "Velvet from a 2D table of N·L and N·E, with vectors normalised by a cube map or by arithmetic.",
        classic: &["Minnaert Lighting"],
        inputs: &[Input::Model],
        targets: &["color", "table", "normalizer"],
        camera: Camera::orbit(0.0, 17.0, 2.75).target(0.0, -0.1, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["vectors.vert", "minnaert.frag"])?;
        let table = Turntable::new(setup, vec3(1.0, 0.8, 0.55), paint.mesh(velvet))?;
        let k = params.exponent;
        let law = |uv: Vec2| {
            // The first and last texels stand for exactly 0 and 1. At N·E = 0 the law has a pole,
            // so it stops short.
            let cosines =
                ((uv * TABLE_SIDE as f32 - 0.5) / (TABLE_SIDE - 1) as f32).max(vec2(0.0, 0.03));
            Vec4::splat(cosines.x.powf(k) * cosines.y.powf(k - 1.0))
        };
        let law = gpu.upload_texture(
            "table",
            &Texture::from_fn(vk::Format::R16_SFLOAT, TABLE_SIDE, TABLE_SIDE, law),
        )?;
        // A cube look-up ignores its vector's length, so a cube of directions normalises.
        let normalizer = gpu.upload_texture(
            "normalizer",
            &Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 64, |direction| {
                direction.extend(1.0)
            }),
        )?;
        let sampler = gpu.create_sampler(
            "table",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let textures = gpu.create_descriptor_set(
            "tables",
            &[
                Binding::combined_image_sampler(0, Stages::FRAGMENT, &law, &sampler),
                Binding::combined_image_sampler(1, Stages::FRAGMENT, &normalizer, &sampler),
            ],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[(params.method == Method::CubeMap).into()],
            set_layouts: &paint.after(&[&table.transforms.set, &textures]),
            push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: table.cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&table.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("minnaert", &desc)?,
            table,
            textures,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let table = &self.table;
        let model = Mat4::from_rotation_y(0.2 * time);
        table.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            table
                .transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.textures, &[]);
            cmd.push_constants(
                &self.pipeline,
                &Push {
                    light: vec3(-2.0 * (0.6 * time).sin(), 2.5, 4.0),
                },
            );
            self.paint.draw(cmd, &self.pipeline, &table.mesh);
        });
        table.studio.draw(cmd, &frame.view, model);
        cmd.end_render_pass();
        Ok(())
    }
}

fn velvet() -> Mesh {
    let mut cloth = props::drape();
    for vertex in &mut cloth.vertices {
        vertex.color *= hex(0x9c1c40).extend(1.0);
    }
    cloth
}
