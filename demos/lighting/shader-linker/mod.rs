//! Shaders put together at run time from fragments that say what they need and what they give.
//!
//! Read `fragments.glsl`, then `recipe.rs`, which asks for some of them. The linker is
//! in `linker/`, and `cache.rs` keeps what it has made.

mod actor;
mod cache;
pub mod linker;
mod recipe;

use crate::kit::{
    inputs::{
        environment::{self, Environment},
        subject,
    },
    models::materials::HAMMERED_METAL,
    stages::{backdrop::Backdrop, sky::Sky},
    vulkan::forward_pass::ForwardPass,
};
use actor::Actor;
use recipe::{Recipe, Reflection, Space};
use vkfx_framework::prelude::*;

params! {
    struct Params {
        /// How many point lights there are.
        point_lights: u32 = 2, range(0, 3), key('p'), rebuild();
        /// How many directional lights there are.
        directional_lights: u32 = 1, range(0, 2), key('d'), rebuild();
        /// Where the lighting is done.
        space: Space = Space::World, key('e'), rebuild();
        /// Gives each light a highlight.
        specular: bool = true, key('s'), rebuild();
        /// Moves the vertices by their joints.
        skinning: bool = true, key('k'), rebuild();
        /// None, a cube map by the vertex's normal, or by a normal map's at each pixel.
        reflection: Reflection = Reflection::Bump, key('r'), rebuild();
        /// Fades the subject with distance.
        fog: bool = false, key('f'), rebuild();
        /// How fast the subject and the lights move.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        world_to_eye: Mat4,
        lights: [Vec4; 5],
        light_colors: [Vec4; 5],
        eye: Vec3,
        first_joint: u32,
    }
}

/// Three point lights, then two directional ones.
const LIGHTS: [(Vec4, Vec3); 5] = [
    (vec4(1.1, 0.5, 0.9, 1.0), vec3(1.2, 0.7, 0.35)),
    (vec4(-1.2, 0.2, -0.5, 1.0), vec3(0.3, 0.6, 1.5)),
    (vec4(0.0, -0.5, 1.2, 1.0), vec3(0.3, 1.0, 0.4)),
    (vec4(-0.48, 0.6, 0.64, 0.0), vec3(0.85, 0.78, 0.68)),
    (vec4(0.8, 0.0, -0.6, 0.0), vec3(0.7, 0.3, 0.6)),
];
/// As in `fragments.glsl`.
const FOG_COLOR: Vec3 = vec3(0.3, 0.36, 0.45);

enum Setting {
    Clear(Sky),
    Foggy(Backdrop),
}

pub struct ShaderLinker {
    pass: ForwardPass,
    setting: Setting,
    actor: Actor,
    set: DescriptorSet,
    pipeline: Pipeline,
    figures: Vec<(&'static str, u32)>,
}

impl Demo for ShaderLinker {
    const INFO: Info = Info {
        id: "shader-linker",
        title: "Shader linker",
        summary: "Fragments of GLSL are ordered, pruned, compiled and cached at run time, to light a dancing jester.",
        classic: &["NVLink Version 2.0"],
        inputs: &[Input::Model, Input::Environment],
        targets: &["color", "depth", "environment"],
        camera: Camera::orbit(0.0, 3.0, 3.5)
            .target(0.0, -0.04, 0.0)
            .fov(38.0),
        preview_time: 0.4,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let &Params {
            point_lights,
            directional_lights,
            space,
            specular,
            skinning,
            reflection,
            fog,
            ..
        } = params;
        let recipe = Recipe {
            point_lights,
            directional_lights,
            space,
            specular,
            skinning,
            reflection,
            fog,
        };
        let (shaders, figures) = cache::shaders(setup, &recipe.request())?;

        // One layout serves every combination: a shader may leave bindings and attributes unused.
        let actor = Actor::new(setup, skinning)?;
        let cube = environment::upload(setup, Environment::Gallery)?;
        let normals = gpu.upload_texture("normal map", &HAMMERED_METAL.get().normal)?;
        let sampler = gpu.create_sampler(
            "linear",
            SamplerDesc::linear(vk::SamplerAddressMode::REPEAT),
        )?;
        let set = gpu.create_descriptor_set(
            "scene",
            &[
                Binding::uniform_buffer_dynamic::<Scene>(0, Stages::VERTEX, setup.uniforms),
                Binding::storage_buffer(1, Stages::VERTEX, &actor.palettes),
                Binding::combined_image_sampler(2, Stages::FRAGMENT, &cube, &sampler),
                Binding::combined_image_sampler(3, Stages::FRAGMENT, &normals, &sampler),
            ],
        )?;
        let desc = GraphicsPipelineDesc {
            shaders: &shaders,
            set_layouts: &[&set],
            vertex_input: &Actor::VERTEX_INPUT,
            cull_mode: subject::cull_mode(setup),
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let pipeline = gpu.create_graphics_pipeline(&format!("{recipe:?}"), &desc)?;

        let setting = if fog {
            Setting::Foggy(Backdrop::new(
                setup,
                &pass.render_pass,
                FOG_COLOR,
                FOG_COLOR * 0.7,
            )?)
        } else {
            Setting::Clear(Sky::new(setup, &pass.render_pass, 0, &cube)?.subdued(2, 0.3))
        };
        Ok(Self {
            pass,
            setting,
            actor,
            set,
            pipeline,
            figures,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let to_space = if params.space == Space::Eye {
            frame.view.view
        } else {
            Mat4::IDENTITY
        };
        let orbit = Mat4::from_rotation_y(0.7 * time);
        let scene = frame.uniform(&Scene {
            world_to_clip: frame.view.view_projection,
            world_to_eye: frame.view.view,
            lights: LIGHTS
                .map(|(light, _)| to_space * if light.w > 0.0 { orbit * light } else { light }),
            light_colors: LIGHTS.map(|(_, color)| color.extend(0.0)),
            eye: frame.view.eye,
            first_joint: self.actor.pose(frame.slot, time),
        });
        for &(name, value) in &self.figures {
            frame.report(name, value);
        }

        self.pass.begin(cmd, "scene");
        cmd.scope("subject", || {
            cmd.bind_pipeline(&self.pipeline);
            cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[scene]);
            self.actor.draw(cmd);
        });
        match &self.setting {
            Setting::Clear(sky) => sky.draw(cmd, &frame.view),
            Setting::Foggy(backdrop) => backdrop.draw(cmd),
        }
        cmd.end_render_pass();
        Ok(())
    }
}
