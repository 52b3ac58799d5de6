//! The Cook-Torrance model beside Phong's, for two lamps and for a cube map, with no table.
//!
//! The model is in `model.glsl` and the metals in `materials.rs`. Read `shading-steps` first.

mod materials;

use crate::kit::{
    inputs::{
        environment::{self, Environment},
        subject,
    },
    stages::{glows::Glows, sky::Sky},
    vulkan::{forward_pass::ForwardPass, transforms::Transforms},
};
use materials::Material;
use vkfx_framework::prelude::*;

choices! {
    enum Mode {
        PhongLights = "phong-lights",
        PhongCube = "phong-cube",
        PhongBoth = "phong-both",
        CookTorranceLights = "cook-torrance-lights",
        CookTorranceCube = "cook-torrance-cube",
        CookTorranceBoth = "cook-torrance-both",
    }
}

choices! {
    enum Method { PerPixel = "per-pixel", PerVertex = "per-vertex" }
}

params! {
    struct Params {
        /// The model, and whether the lamps, the cube map or both shine.
        mode: Mode = Mode::CookTorranceBoth, key('l');
        /// Where the model is evaluated.
        method: Method = Method::PerPixel, key('m'), rebuild();
        /// What the subject is made of.
        material: Material = Material::ShinyGold, key('g');
        /// How bright the warm lamp is.
        first_light: f32 = 1.0, range(0.0, 2.0), key('1');
        /// How bright the cool lamp is.
        second_light: f32 = 1.0, range(0.0, 2.0), key('2');
        /// Holds the lamps where they are.
        pause_lights: bool = false, key('p');
        /// How fast the lamps circle and the subject turns.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Shading {
        lights: [Vec4; 2],
        light_colors: [Vec4; 2],
        diffuse: Vec3,
        roughness: f32,
        f0: Vec3,
        light_scale: f32,
        cube_scale: f32,
        use_phong: u32,
        use_lights: u32,
        use_cube: u32,
    }
}

const LIGHT_COLORS: [Vec3; 2] = [vec3(1.0, 0.9, 0.75), vec3(0.65, 0.8, 1.0)];

/// The lamps' own time, which stands still while they are paused and then goes on from there.
#[derive(Clone, Copy, Default)]
struct LampClock {
    shown: f32,
    behind: f32,
}

impl LampClock {
    fn read(&mut self, time: f32, is_paused: bool) -> f32 {
        if is_paused {
            self.behind = time - self.shown;
        } else {
            self.shown = time - self.behind;
        }
        self.shown
    }
}

pub struct CookTorrance {
    lamp_clock: LampClock,
    pass: ForwardPass,
    transforms: Transforms,
    sky: Sky,
    glows: Glows,
    mesh: MeshBuffers,
    shading_set: DescriptorSet,
    pipeline: Pipeline,
}

impl Demo for CookTorrance {
    const INFO: Info = Info {
        id: "cook-torrance",
        title: "Cook-Torrance",
        summary: "Microfacet metals under two lamps and a cube map, per vertex or per pixel, beside Phong's model.",
        classic: &["Cook-Torrance lighting"],
        inputs: &[Input::Model, Input::Environment],
        targets: &["color", "depth", "environment"],
        camera: Camera::orbit(12.0, 12.0, 2.3).fov(42.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let transforms = Transforms::new(setup)?;
        let cube = environment::upload(setup, Environment::Gallery)?;
        let sampler = gpu.create_sampler(
            "environment",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let shading_set = gpu.create_descriptor_set(
            "shading",
            &[
                Binding::uniform_buffer_dynamic::<Shading>(
                    0,
                    Stages::VERTEX | Stages::FRAGMENT,
                    setup.uniforms,
                ),
                Binding::combined_image_sampler(1, Stages::FRAGMENT, &cube, &sampler),
            ],
        )?;
        let shaders = match params.method {
            Method::PerPixel => ["per_pixel.vert", "per_pixel.frag"],
            Method::PerVertex => ["per_vertex.vert", "per_vertex.frag"],
        };
        let desc = GraphicsPipelineDesc {
            shaders: &setup.shaders(shaders)?,
            set_layouts: &[&transforms.set, &shading_set],
            vertex_input: &[Vertex::BINDING],
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("metal", &desc)?,
            mesh: gpu.upload_mesh("subject", &subject::shape(setup, || shapes::teapot(16)))?,
            sky: Sky::new(setup, &pass.render_pass, 0, &cube)?.subdued(2, 0.5),
            glows: Glows::new(setup, &pass.render_pass)?,
            lamp_clock: LampClock::default(),
            pass,
            transforms,
            shading_set,
        })
    }

    fn resize(&mut self, setup: &Setup, params: &Params) -> Result<()> {
        *self = Self {
            lamp_clock: self.lamp_clock,
            ..Self::new(setup, params)?
        };
        Ok(())
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let orbit = 0.6 * params.speed * self.lamp_clock.read(frame.time, params.pause_lights);
        let lights = [
            Quat::from_rotation_y(orbit) * vec3(-1.5, 0.7, 0.6),
            Quat::from_rotation_y(-0.7 * orbit) * vec3(1.6, 0.2, 0.5),
        ];
        let colors = [
            LIGHT_COLORS[0] * params.first_light,
            LIGHT_COLORS[1] * params.second_light,
        ];
        let surface = params.material.surface();
        let sources = params.mode as u32 % 3;
        let use_lights = sources != 1;
        let use_cube = sources != 0;
        let shading = frame.uniform(&Shading {
            lights: lights.map(|light| light.extend(1.0)),
            light_colors: colors.map(|color| color.extend(0.0)),
            diffuse: surface.diffuse,
            roughness: surface.roughness,
            f0: surface.f0,
            light_scale: surface.light_scale(),
            cube_scale: surface.cube_scale,
            use_phong: (params.mode <= Mode::PhongBoth).into(),
            use_lights: use_lights.into(),
            use_cube: use_cube.into(),
        });

        self.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            self.transforms.bind(
                frame,
                &self.pipeline,
                &frame.view,
                Mat4::from_rotation_y(-0.15 * time),
            );
            cmd.bind_descriptor_set(&self.pipeline, 1, &self.shading_set, &[shading]);
            self.mesh.draw(cmd);
        });
        self.sky.draw(cmd, &frame.view);
        self.glows.draw(
            frame,
            0.2,
            lights
                .into_iter()
                .zip(colors)
                .filter(|(_, color)| use_lights && *color != Vec3::ZERO),
        );
        cmd.end_render_pass();
        Ok(())
    }
}
