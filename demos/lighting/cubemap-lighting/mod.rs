//! Any number of distant lights, baked into two cube maps, so that shading is two look-ups.
//!
//! The bake is in `bake.rs`. `many-lights` sums its lights every frame instead.

mod bake;

use crate::kit::{inputs::paint::Paint, stages::turntable::Turntable, vulkan::constants};
use bake::MAX_LIGHTS;
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Method { CubeMap = "cube-map", Direct = "direct" }
}

choices! {
    enum Specular { Phong = "phong", Blinn = "blinn" }
}

params! {
    struct Params {
        /// Look the light up, or add up every light at every pixel.
        method: Method = Method::CubeMap, key('m'), rebuild();
        /// How many distant lights there are.
        lights: u32 = 40, range(1, 128), key('l'), rebuild();
        /// Phong's cube is indexed by the reflected ray, Blinn's by the normal.
        specular: Specular = Specular::Phong, key('s'), rebuild();
        /// The specular exponent.
        shininess: u32 = 220, range(8, 400), rebuild();
        /// How fast the lights wheel and the subject turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push {
        roll: f32,
    }
}

block! {
    struct Lights {
        directions: [Vec4; MAX_LIGHTS],
        colors: [Vec4; MAX_LIGHTS],
        count: u32,
        shininess: f32,
        diffuse_share: f32,
    }
}

pub struct CubemapLighting {
    table: Turntable,
    light_set: DescriptorSet,
    pipeline: Pipeline,
    paint: Paint,
}

impl Demo for CubemapLighting {
    const INFO: Info = Info {
        id: "cubemap-lighting",
        title: "Lighting from cube maps",
        summary: "The diffuse and specular light of dozens of distant lamps, baked so that shading is two look-ups.",
        classic: &["Per Pixel Lighting with cube map"],
        inputs: &[Input::Model],
        targets: &["color", "diffuse", "specular"],
        camera: Camera::orbit(0.0, 18.0, 2.75).target(0.03, -0.06, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let fragment = if params.method == Method::CubeMap {
            "look_up.frag"
        } else {
            "direct.frag"
        };
        let paint = Paint::new(setup, ["vectors.vert", fragment])?;
        let table = Turntable::new(
            setup,
            vec3(0.55, 0.4, 0.6),
            paint.mesh(|| shapes::teapot(14).colored(hex(0x44465a).extend(1.0))),
        )?;
        let lights = bake::lights(params.lights, params.shininess);
        let is_blinn = params.specular == Specular::Blinn;
        let light_set = if params.method == Method::CubeMap {
            let diffuse = gpu.upload_texture("diffuse", &bake::diffuse(&lights))?;
            let specular = gpu.upload_texture("specular", &bake::specular(&lights, is_blinn))?;
            // Vulkan always filters across the edges of a cube's faces.
            let sampler = gpu.create_sampler(
                "cube",
                SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
            )?;
            gpu.create_descriptor_set(
                "cubes",
                &[
                    Binding::combined_image_sampler(0, Stages::FRAGMENT, &diffuse, &sampler),
                    Binding::combined_image_sampler(1, Stages::FRAGMENT, &specular, &sampler),
                ],
            )?
        } else {
            gpu.create_descriptor_set("lights", &[constants::binding(gpu, 0, "lights", &lights)?])?
        };
        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[is_blinn.into()],
            set_layouts: &paint.after(&[&table.transforms.set, &light_set]),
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
            pipeline: gpu.create_graphics_pipeline("lighting", &desc)?,
            table,
            light_set,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let table = &self.table;
        let model = Mat4::from_rotation_y(-0.25 * time);
        table.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            table
                .transforms
                .bind(frame, &self.pipeline, &frame.view, model);
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.light_set, &[]);
            cmd.push_constants(&self.pipeline, &Push { roll: 0.3 * time });
            self.paint.draw(cmd, &self.pipeline, &table.mesh);
        });
        table.studio.draw(cmd, &frame.view, model);
        cmd.end_render_pass();
        Ok(())
    }
}
