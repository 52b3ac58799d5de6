//! The sky, the haze and the blue rim of the planet, all from one model of how air scatters light.
//!
//! One method marches each pixel's ray, and from each step another towards the sun. The other first
//! draws three small tables, each from those before it.

mod art;

use crate::kit::vulkan::{
    forward_pass::ForwardPass, sampled, texture_pass::TexturePass, transforms::Transforms,
};
use vkfx_framework::prelude::*;

choices! {
    enum Method { Tables = "tables", March = "march" }
}

params! {
    struct Params {
        /// Tables of transmittance, multiple scattering and the sky, or a march within a march.
        method: Method = Method::Tables, key('m'), rebuild();
        /// Light that is scattered more than once, which the march leaves out.
        multiple_scattering: bool = true, key('s'), when("method", "tables");
        /// Steps along a ray through the sky. One that meets the ground takes half as many.
        steps: u32 = 20, range(4, 128);
        /// The eye's height at the start, in kilometres.
        altitude: f32 = 3.3, range(0.1, 4000.0), key('a');
        /// The sun's height at the start, in degrees.
        sun: f32 = -1.3, range(-12.0, 90.0), key('e');
        /// Droplets and dust, as a multiple of a very clear day's.
        haze: f32 = 3.5, range(0.0, 20.0), key('z');
        /// Ozone, as a multiple of the Earth's. It keeps the twilight sky blue.
        ozone: f32 = 1.0, range(0.0, 4.0), key('o');
        /// Lets the sun rise and set.
        day: bool = true, key('d');
        /// Climbs to orbit, and comes back.
        ascent: bool = true, key('u');
    }
}

block! {
    struct Push {
        to_sun: Vec3,
        altitude: f32,
        haze: f32,
        ozone: f32,
        multiple_scattering: f32,
        steps: i32,
    }
}

/// In kilometres, as in `air.glsl`.
const GROUND: f32 = 6360.0;

/// Each table's image and shader, its scope, and its size.
const TABLES: [(&str, &str, [u32; 2]); 3] = [
    ("transmittance", "transmittance table", [256, 64]),
    ("multiple", "multiple scattering table", [32, 32]),
    ("sky", "sky table", [192, 108]),
];

struct Table {
    pass: TexturePass,
    pipeline: Pipeline,
    /// The tables before it.
    sources: DescriptorSet,
}

pub struct Atmosphere {
    tables: Vec<Table>,
    set: DescriptorSet,
    transforms: Transforms,
    pass: ForwardPass,
    /// The mountains, and a box around the eye for the sky and the rest of the planet.
    parts: [(Pipeline, MeshBuffers); 2],
}

impl Demo for Atmosphere {
    const INFO: Info = Info {
        id: "atmosphere",
        title: "Atmospheric scattering",
        summary: "The sky from a mountain top to orbit and through a day, marched at each pixel or read from three tables.",
        classic: &["Atmospheric scattering", "Aerial perspective"],
        inputs: &[Input::Texture],
        targets: &["transmittance", "multiple", "sky"],
        camera: Camera::fly(6.0, -3.0, 1.0).fov(30.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let transforms = Transforms::new(setup)?;
        let sampler = gpu.create_sampler(
            "table",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let map = setup
            .inputs
            .texture
            .clone()
            .unwrap_or_else(|| art::EARTH.get());
        // Each table joins the bindings once it is made, so that no pass has its own target bound.
        let mut bindings = vec![sampled::repeating(gpu, 0, "planet", &map)?];
        let mut tables = Vec::new();
        for (name, _, size) in if params.method == Method::Tables {
            &TABLES[..]
        } else {
            &[]
        } {
            let pass = TexturePass::new(
                gpu,
                name,
                vk::Format::R16G16B16A16_SFLOAT,
                (*size).into(),
                LoadOp::DONT_CARE,
            )?;
            let sources = gpu.create_descriptor_set(name, &bindings)?;
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["lib/fullscreen.vert", &format!("{name}_table.frag")])?,
                set_layouts: &[&transforms.set, &sources],
                push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
                ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
            };
            let pipeline = gpu.create_graphics_pipeline(name, &desc)?;
            bindings.push(Binding::combined_image_sampler(
                bindings.len() as u32,
                Stages::FRAGMENT,
                &pass.view,
                &sampler,
            ));
            tables.push(Table {
                pass,
                pipeline,
                sources,
            });
        }
        let set = gpu.create_descriptor_set("tables", &bindings)?;

        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let fragment = if params.method == Method::Tables {
            "by_tables.frag"
        } else {
            "by_march.frag"
        };
        let part = |name, mesh: &Mesh, is_sky: bool| -> Result<_> {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["view.vert", fragment])?,
                specialization: &[is_sky.into()],
                set_layouts: &[&transforms.set, &set],
                push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
                vertex_input: &[Vertex::BINDING],
                cull_mode: vk::CullModeFlags::BACK,
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS,
                    write: true,
                }),
                ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
            };
            Ok((
                gpu.create_graphics_pipeline(name, &desc)?,
                gpu.upload_mesh(name, mesh)?,
            ))
        };
        let parts = [
            part("mountains", &art::MOUNTAINS.get(), false)?,
            part("sky box", &shapes::cuboid(Vec3::ONE, 1).flipped(), true)?,
        ];
        Ok(Self {
            tables,
            set,
            transforms,
            pass,
            parts,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let altitude = params.altitude
            + if params.ascent {
                art::climb(frame.time)
            } else {
                0.0
            };
        let elevation = params.sun
            + if params.day {
                art::sunrise(frame.time)
            } else {
                0.0
            };
        let push = Push {
            to_sun: art::to_sun(elevation),
            altitude,
            haze: params.haze,
            ozone: params.ozone,
            multiple_scattering: f32::from(params.multiple_scattering),
            steps: params.steps as i32,
        };
        frame.report("altitude in km", altitude);

        for (table, (_, scope, _)) in self.tables.iter().zip(TABLES) {
            table.pass.begin(cmd, scope);
            cmd.bind_pipeline(&table.pipeline);
            cmd.bind_descriptor_set(&table.pipeline, 1, &table.sources, &[]);
            cmd.push_constants(&table.pipeline, &push);
            cmd.draw(0..3, 0..1);
            cmd.end_render_pass();
        }

        // The horizon sinks as the eye climbs, and the view follows it down.
        let dip = Mat4::from_rotation_x(1.25 * (GROUND / (GROUND + altitude)).acos());
        self.pass.begin(cmd, "scene");
        for (pipeline, mesh) in &self.parts {
            cmd.bind_pipeline(pipeline);
            self.transforms.bind(frame, pipeline, &frame.view, dip);
            cmd.bind_descriptor_set(pipeline, 1, &self.set, &[]);
            cmd.push_constants(pipeline, &push);
            mesh.draw(cmd);
        }
        cmd.end_render_pass();
        Ok(())
    }
}
