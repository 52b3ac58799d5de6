//! Rain splashes on any mesh: a fixed buffer of sites, each of which grows and fades a sprite now
//! and then.

mod sites;

use crate::kit::{
    inputs::subject,
    stages::{
        textured::Part,
        yard::{self, Night, Yard},
    },
};
use vkfx_framework::{content::color::hex, prelude::*};

choices! {
    enum Placement { Area = "area", Vertices = "vertices" }
}

params! {
    struct Params {
        /// Sites are scattered by triangle area, or are the mesh's own vertices.
        placement: Placement = Placement::Area, key('p'), rebuild();
        /// The share of the time that each site is splashing.
        intensity: f32 = 0.2, range(0.02, 1.0), key('i');
        /// The rain's angle from the vertical, in degrees.
        slant: f32 = 14.0, range(-80.0, 80.0), key('s');
        /// Shows the falling drops too.
        streaks: bool = true, key('d');
    }
}

block! {
    struct Push {
        world_to_clip: Mat4,
        eye: Vec3,
        time: f32,
        rain_direction: Vec3,
        intensity: f32,
        lamp: Vec3,
        pixel_angle: f32,
    }
}

const LAMP: Vec3 = vec3(-1.0, 2.0, 0.7);
const STREAKS: u32 = 1500;

pub struct Rain {
    yard: Yard,
    splashes: Pipeline,
    streaks: Pipeline,
    /// On the subject, and on the ground around it.
    sites: [Buffer; 2],
}

impl Demo for Rain {
    const INFO: Info = Info {
        id: "rain",
        title: "Rain",
        summary: "Splash sprites grow and fade on a mesh, spread evenly by area, wherever it faces the rain.",
        classic: &["Rain"],
        inputs: &[Input::Model, Input::Texture],
        targets: &["light", "depth"],
        camera: Camera::orbit(-8.0, 17.0, 2.6).target(0.0, 0.45, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let mesh = match &setup.inputs.model {
            Some(model) => subject::flattened(model),
            None => shapes::teapot(10).colored(hex(0xb8281e).extend(1.0)),
        };
        let lift = Mat4::from_translation(Vec3::Y * -mesh.bounds().min.y);
        let mesh = mesh.transformed(lift);
        let on_subject = match params.placement {
            Placement::Area => sites::by_area(&mesh, 2200),
            Placement::Vertices => sites::at_vertices(&mesh),
        };
        let on_ground = sites::by_area(&shapes::plane(Vec2::splat(7.0), 1), 4500);
        let glossy = |mesh: &Mesh| yard::glossy(gpu, "subject", mesh);
        let props = match &setup.inputs.model {
            Some(model) => Part::of_model(setup, model, 0.0, glossy)?,
            None => vec![glossy(&mesh)?],
        };
        let yard = Yard::new(setup, props)?;

        let pipeline = |name: &str, vertex_input| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders([&format!("{name}.vert"), &format!("{name}.frag")])?,
                push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
                vertex_input,
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS,
                    write: false,
                }),
                blend: &[Blend::add(vk::BlendFactor::ONE, vk::BlendFactor::ONE)],
                ..GraphicsPipelineDesc::new(&yard.pass.render_pass, 0)
            };
            gpu.create_graphics_pipeline(name, &desc)
        };
        let upload = |name, sites: &[sites::Site]| {
            gpu.upload_buffer(name, BufferUsage::VERTEX_BUFFER, sites)
        };
        Ok(Self {
            splashes: pipeline("splash", &[sites::BINDING])?,
            streaks: pipeline("streak", &[])?,
            sites: [
                upload("subject sites", &on_subject)?,
                upload("ground sites", &on_ground)?,
            ],
            yard,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let view = &frame.view;
        let push = Push {
            world_to_clip: view.view_projection,
            eye: view.eye,
            time: frame.time,
            rain_direction: Quat::from_rotation_z(params.slant.to_radians()) * Vec3::NEG_Y,
            intensity: params.intensity,
            lamp: LAMP,
            pixel_angle: 2.0 / (frame.size.height as f32 * view.projection.y_axis.y.abs()),
        };
        let night = Night {
            lamp: LAMP,
            wetness: 1.0,
            lamp_color: vec4(4.0, 3.7, 3.4, 0.0),
            horizon: vec4(0.014, 0.026, 0.05, 0.0),
            eye: view.eye,
            footprint: 0.62,
        };
        self.yard.record(frame, &night, || {
            cmd.scope("splashes", || {
                cmd.bind_pipeline(&self.splashes);
                cmd.push_constants(&self.splashes, &push);
                for sites in &self.sites {
                    cmd.bind_vertex_buffer(0, sites, 0);
                    cmd.draw(0..12, 0..sites.size as u32 / sites::BINDING.stride);
                }
            });
            if params.streaks {
                cmd.scope("streaks", || {
                    cmd.bind_pipeline(&self.streaks);
                    cmd.draw(
                        0..6,
                        0..(STREAKS as f32 * (5.0 * params.intensity).sqrt()) as u32,
                    );
                });
            }
        });
        Ok(())
    }
}
