//! glTF's metallic-roughness material, under two lamps and an environment.
//!
//! `shaders/lib/pbr.glsl` is the material model, and `kit/vulkan/image_lighting.rs` bakes what it
//! looks up. `draws.rs` turns a model into pipelines and draws. `cook-torrance` is its ancestor.

mod art;
mod draws;

use crate::kit::{
    inputs::{
        environment::{self, Environment},
        subject,
    },
    stages::glows::Glows,
    vulkan::{forward_pass::ForwardPass, image_lighting::ImageLighting},
};
use art::{chart, helmet::HELMET};
use draws::{Draws, Exhibit};
use std::sync::Arc;
use vkfx_framework::prelude::*;

choices! {
    enum Method { SplitSum = "split-sum", ImportanceSampling = "importance-sampling" }
}

choices! {
    enum Term {
        Lit = "lit",
        Diffuse = "diffuse",
        Specular = "specular",
        Lamps = "lamps",
        Environment = "environment",
        BaseColor = "base-color",
        Normal = "normal",
        Metallic = "metallic",
        Roughness = "roughness",
        Occlusion = "occlusion",
        Emissive = "emissive",
    }
}

choices! {
    enum Subject { Both = "both", Helmet = "helmet", Chart = "chart" }
}

choices! {
    enum Sky { Gallery = "gallery", Lake = "lake", White = "white" }
}

choices! {
    enum Compensation { MultipleScattering = "multiple-scattering", None = "none" }
}

choices! {
    enum ToneMap { Neutral = "neutral", Aces = "aces", Reinhard = "reinhard", None = "none" }
}

params! {
    struct Params {
        /// The environment's reflection from two baked look-ups, or summed at each pixel.
        method: Method = Method::SplitSum, key('m'), rebuild();
        /// How many directions each pixel sums.
        samples: u32 = 32, range(1, 1024), when("method", "importance-sampling");
        /// All the light, one part of it, or one of the material's inputs.
        view: Term = Term::Lit, key('v');
        /// A diving helmet with all five maps, spheres of rising roughness, or both.
        scene: Subject = Subject::Both, key('s'), rebuild();
        /// The environment. Under the white one, a white surface that loses no light cannot be
        /// seen.
        sky: Sky = Sky::Gallery, key('e'), rebuild();
        /// Gives back the light that bounces more than once between the facets of a rough surface.
        compensation: Compensation = Compensation::MultipleScattering, key('c');
        /// How light above 1 is brought into the picture.
        tone_map: ToneMap = ToneMap::Neutral, key('t');
        /// In stops.
        exposure: f32 = 0.0, range(-4.0, 4.0);
        /// The intensity of the two point lights.
        lamps: f32 = 5.0, range(0.0, 30.0), key('l');
        /// Bakes the lighting in every frame, as a changing sky would need, and so shows its cost.
        rebake: bool = false, key('b');
        /// How fast the subject and the lamps turn.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        clip_to_direction: Mat4,
        lamps: [Vec4; 2],
        lamp_intensities: [Vec4; 2],
        eye: Vec3,
        exposure: f32,
        view: u32,
        tone_map: u32,
        samples: u32,
        compensates: u32,
    }
}

/// Texels along a face of the sharpest reflection.
const REFLECTION_SIDE: u32 = 256;
const LAMP_COLORS: [Vec3; 2] = [vec3(1.0, 0.8, 0.55), vec3(0.4, 0.65, 1.0)];

pub struct Pbr {
    pass: ForwardPass,
    lighting: ImageLighting,
    scene_set: DescriptorSet,
    draws: Draws,
    sky: Pipeline,
    glows: Glows,
}

impl Demo for Pbr {
    const INFO: Info = Info {
        id: "pbr",
        title: "Physically based shading",
        summary: "glTF's metallic-roughness material under lamps and an environment, by the split sum or by sampling.",
        classic: &["Metallic-roughness shading", "Image-based lighting"],
        inputs: &[Input::Model, Input::Environment],
        targets: &["prefiltered", "irradiance", "split-sum-table"],
        camera: Camera::orbit(0.0, 6.0, 4.6).fov(29.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let cube = gpu.upload_texture("environment", &sky_texture(setup, params.sky))?;
        let lighting = ImageLighting::new(setup, &cube, REFLECTION_SIDE)?;
        gpu.submit_once(|cmd| lighting.record(cmd))?;

        let sampler = gpu.create_sampler(
            "environment",
            SamplerDesc::linear(vk::SamplerAddressMode::CLAMP_TO_EDGE),
        )?;
        let mut bindings = vec![
            Binding::uniform_buffer_dynamic::<Scene>(
                0,
                Stages::VERTEX | Stages::FRAGMENT,
                setup.uniforms,
            ),
            Binding::combined_image_sampler(1, Stages::FRAGMENT, &cube, &sampler),
        ];
        bindings.extend(lighting.bindings(2)?);
        let scene_set = gpu.create_descriptor_set("scene", &bindings)?;

        let is_dimmed = setup.inputs.environment.is_none() && params.sky != Sky::White;
        let brightness: f32 = if is_dimmed { 0.16 } else { 1.0 };
        let sky = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "sky.frag"])?,
            specialization: &[brightness.to_bits()],
            set_layouts: &[&scene_set],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let exhibits = exhibits(setup, params.scene);
        Ok(Self {
            draws: Draws::new(
                setup,
                &pass.render_pass,
                &scene_set,
                &exhibits,
                params.method,
            )?,
            sky: gpu.create_graphics_pipeline("sky", &sky)?,
            glows: Glows::new(setup, &pass.render_pass)?,
            pass,
            lighting,
            scene_set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        if params.rebake {
            self.lighting.record(cmd);
        }

        let lamps = [
            vec3(-1.7 * (0.6 * time).cos(), 1.0, 1.5),
            vec3(1.9 * (0.45 * time).cos(), -0.7, 1.3),
        ];
        let rotation = Mat4::from_mat3(Mat3::from_mat4(frame.view.view));
        let scene = frame.uniform(&Scene {
            world_to_clip: frame.view.view_projection,
            clip_to_direction: (frame.view.projection * rotation).inverse(),
            lamps: lamps.map(|lamp| lamp.extend(1.0)),
            lamp_intensities: LAMP_COLORS.map(|color| (color * params.lamps).extend(0.0)),
            eye: frame.view.eye,
            exposure: params.exposure.exp2(),
            view: params.view as u32,
            tone_map: params.tone_map as u32,
            samples: params.samples,
            compensates: (params.compensation == Compensation::MultipleScattering).into(),
        });
        let bind_scene =
            |pipeline: &Pipeline| cmd.bind_descriptor_set(pipeline, 0, &self.scene_set, &[scene]);
        self.draws.turn(0.75 * (0.4 * time).sin(), frame.view.eye);

        self.pass.begin(cmd, "scene");
        cmd.scope("opaque", || self.draws.draw_opaque(cmd, bind_scene));
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.sky);
            bind_scene(&self.sky);
            cmd.draw(0..3, 0..1);
        });
        self.draws.draw_blended(cmd, bind_scene);
        if params.lamps > 0.0 {
            self.glows
                .draw(frame, 0.12, lamps.into_iter().zip(LAMP_COLORS));
        }
        cmd.end_render_pass();
        Ok(())
    }
}

/// The user's environment, or else the chosen one.
fn sky_texture(setup: &Setup, sky: Sky) -> Arc<Texture> {
    let white = || {
        Texture::cube_from_fn(vk::Format::R16G16B16A16_SFLOAT, 4, |_| Vec4::ONE)
            .with_mips()
            .into()
    };
    match sky {
        Sky::Gallery => environment::texture(setup, Environment::Gallery),
        Sky::Lake => environment::texture(setup, Environment::Lake),
        Sky::White => setup.inputs.environment.clone().unwrap_or_else(white),
    }
}

/// The user's model, or else the chosen scene.
fn exhibits(setup: &Setup, scene: Subject) -> Vec<Exhibit> {
    let placed = |model, x: f32, fit, turns| Exhibit {
        model,
        fit,
        place: Vec3::X * x,
        turns,
    };
    if let Some(model) = &setup.inputs.model {
        return vec![placed(model.clone(), 0.0, subject::fit(model), true)];
    }
    let helmet = |x| placed(HELMET.get(), x, Mat4::IDENTITY, true);
    let chart = |x, model: Model| placed(model.into(), x, Mat4::IDENTITY, false);
    match scene {
        Subject::Both => vec![helmet(-0.92), chart(1.08, chart::samples())],
        Subject::Helmet => vec![helmet(0.0)],
        Subject::Chart => vec![chart(0.0, chart::metal_by_roughness())],
    }
}
