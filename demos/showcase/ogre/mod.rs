//! A Catmull-Clark creature, tessellated anew on the CPU for every frame: once for the eye and once
//! for the light.
//!
//! The subdivision is `subdivision/`, and the model `art/ogre_model`. This file streams the
//! triangles and draws them.

pub mod art;
mod creature;
mod maps;
mod stream;
pub mod subdivision;

use crate::kit::{
    inputs::maps::note_unused,
    vulkan::{
        forward_pass::ForwardPass,
        shadow_pass::{self, ShadowPass},
    },
};
use art::forest::Forest;
use creature::Creature;
use std::sync::Arc;
use stream::Stream;
use subdivision::{Detail, Screen, Tessellator};
use vkfx_framework::prelude::*;

choices! {
    enum Method { Adaptive = "adaptive", Uniform = "uniform", ControlMesh = "control-mesh" }
}

choices! {
    enum Shown { Lit = "lit", Occlusion = "occlusion", Normals = "normals", Color = "color", Specular = "specular" }
}

params! {
    struct Params {
        /// Patches are divided by how flat they look, all alike, or not at all.
        method: Method = Method::Adaptive, key('m');
        /// The lit skin, or one of its terms.
        view: Shown = Shown::Lit, key('v');
        /// Draws the triangles' edges over the skin, or the control mesh's quads.
        edges: bool = false, key('e'), rebuild();
        /// How far the triangles may lie from the true surface, in pixels.
        tolerance: f32 = 0.5, range(0.1, 8.0), key('t'), when("method", "adaptive");
        /// Skips the patches that are off the screen or face away.
        cull: bool = true, key('c'), when("method", "adaptive");
        /// Tessellates for a camera this many degrees further round, to show what is skipped.
        look_aside: f32 = 0.0, range(0.0, 180.0), key('a'), when("method", "adaptive");
        /// How many times every patch is halved each way.
        level: u32 = 1, range(0, 3), key('l'), when("method", "uniform");
        /// Scales the bump map's slopes.
        bump_scale: f32 = 1.0, range(0.0, 3.0), key('b');
        /// How fast he walks.
        speed: f32 = 1.0, range(0.0, 2.0), key('s');
    }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        world_to_light: Mat4,
        eye: Vec3,
        bump_scale: f32,
        to_light: Vec3,
        view: u32,
        tile_size: f32,
        /// How far the ground has slid back.
        travelled: f32,
    }
}

const SHADOW_SIDE: u32 = 2048;
/// In texels. The skin is looked up this far outside itself, so the light's coarser mesh does not
/// shade it.
const SHADOW_TOLERANCE: f32 = 6.0;
const TO_LIGHT: Vec3 = vec3(-0.55, 0.62, 0.56);
const MOST_VERTICES: usize = 400_000;

pub struct Ogre {
    creature: Arc<Creature>,
    /// This frame's control points, each with its openness to the sky.
    control: Vec<Vec4>,
    tessellator: Tessellator,
    for_eye: Stream,
    for_light: Stream,
    shadows: ShadowPass,
    pass: ForwardPass,
    scene: DescriptorSet,
    maps: DescriptorSet,
    caster: Pipeline,
    skin: Pipeline,
    edges: Pipeline,
    forest: Forest,
}

impl Demo for Ogre {
    const INFO: Info = Info {
        id: "ogre",
        title: "Ogre",
        summary: "A walking Catmull-Clark creature, tessellated each frame by screen-space flatness, with ray-traced occlusion.",
        classic: &["Ogre"],
        inputs: &[Input::Model],
        targets: &[
            "shadow-map",
            "color-map",
            "bump-map",
            "specular-map",
            "depth",
        ],
        camera: Camera::orbit(17.0, -2.0, 4.9)
            .fov(33.0)
            .target(0.0, 1.22, 0.1),
        preview_time: 0.1,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let creature = match &setup.inputs.model {
            Some(model) => {
                note_unused(setup, model, &[]);
                Arc::new(Creature::from_model(model)?)
            }
            None => Creature::ogre(),
        };
        let shadows = ShadowPass::new(setup, SHADOW_SIDE)?;
        let scene = Binding::uniform_buffer_dynamic::<Scene>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        let scene = gpu.create_descriptor_set("scene", &[scene, shadows.binding(1)])?;
        let maps = creature.maps.upload(gpu)?;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;

        // Nothing is culled here: the tessellator has dropped most of what faces away, and the kilt
        // has two sides.
        let base = |render_pass| GraphicsPipelineDesc {
            vertex_input: &[stream::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(render_pass, 0)
        };
        let caster = GraphicsPipelineDesc {
            shaders: &setup.shaders(["caster.vert"])?,
            set_layouts: &[&scene],
            depth_bias: Some(ShadowPass::DEPTH_BIAS),
            ..base(&shadows.render_pass)
        };
        let skin = GraphicsPipelineDesc {
            shaders: &setup.shaders(["skin.vert", "skin.frag"])?,
            set_layouts: &[&scene, &maps],
            ..base(&pass.render_pass)
        };
        let edges = GraphicsPipelineDesc {
            shaders: &setup.shaders(["edges.vert", "edges.frag"])?,
            set_layouts: &[&scene],
            topology: vk::PrimitiveTopology::LINE_LIST,
            blend: &[Blend::add(
                vk::BlendFactor::SRC_ALPHA,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..base(&pass.render_pass)
        };
        Ok(Self {
            control: creature.rest.clone(),
            tessellator: Tessellator::new(&creature.surface, MOST_VERTICES)?,
            for_eye: Stream::new(gpu, "skin", MOST_VERTICES, params.edges)?,
            for_light: Stream::new(gpu, "caster", MOST_VERTICES, false)?,
            caster: gpu.create_graphics_pipeline("caster", &caster)?,
            skin: gpu.create_graphics_pipeline("skin", &skin)?,
            edges: gpu.create_graphics_pipeline("edges", &edges)?,
            forest: Forest::new(setup, &pass.render_pass, &scene)?,
            creature,
            shadows,
            pass,
            scene,
            maps,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let middle = vec3(0.0, 1.2, 0.1);
        let travelled = self
            .creature
            .pose(frame.time * params.speed, &mut self.control);
        let light = shadow_pass::spotlight(middle + TO_LIGHT * 14.0, middle, 1.75);
        self.tessellate(frame, params, &light);
        let scene = frame.uniform(&Scene {
            world_to_clip: frame.view.view_projection,
            world_to_light: light.view_projection,
            eye: frame.view.eye,
            bump_scale: params.bump_scale,
            to_light: TO_LIGHT,
            view: params.view as u32,
            tile_size: self.creature.maps.tile_size as f32,
            travelled,
        });

        self.shadows.record(cmd, || {
            cmd.bind_pipeline(&self.caster);
            cmd.bind_descriptor_set(&self.caster, 0, &self.scene, &[scene]);
            self.for_light.draw_triangles(frame);
        });
        self.pass.begin(cmd, "scene");
        cmd.scope("skin", || {
            cmd.bind_pipeline(&self.skin);
            cmd.bind_descriptor_set(&self.skin, 0, &self.scene, &[scene]);
            cmd.bind_descriptor_set(&self.skin, 1, &self.maps, &[]);
            self.for_eye.draw_triangles(frame);
        });
        if params.edges {
            cmd.scope("edges", || {
                cmd.bind_pipeline(&self.edges);
                self.for_eye.draw_edges(frame);
            });
        }
        self.forest.draw(frame, (&self.scene, scene));
        cmd.end_render_pass();
        Ok(())
    }
}

impl Ogre {
    /// What the eye cannot see still casts a shadow, so the light gets a mesh of its own.
    fn tessellate(&mut self, frame: &Frame, params: &Params, light: &View) {
        let [for_eye, for_light] = match params.method {
            Method::ControlMesh => [Detail::ControlMesh; 2],
            Method::Uniform => [Detail::Uniform(params.level); 2],
            Method::Adaptive => {
                let mut camera = frame.camera;
                camera.yaw += params.look_aside;
                let mut screen = Screen::new(
                    &camera.view(frame.size),
                    frame.size.height,
                    params.tolerance,
                );
                screen.culls = params.cull;
                [screen, Screen::new(light, SHADOW_SIDE, SHADOW_TOLERANCE)].map(Detail::Adaptive)
            }
        };
        let surface = &self.creature.surface;
        let mesh = self.tessellator.tessellate(surface, &self.control, for_eye);
        self.for_eye
            .write(frame, &mesh, params.method == Method::ControlMesh);
        frame.report("patches", surface.patch_count() as u32);
        frame.report("culled patches", mesh.culled_patches as u32);
        frame.report("triangles", mesh.triangles.len() as u32);
        frame.report("levels lost to the budget", mesh.levels_lost);
        let mesh = self
            .tessellator
            .tessellate(surface, &self.control, for_light);
        self.for_light.write(frame, &mesh, false);
        frame.report("shadow triangles", mesh.triangles.len() as u32);
    }
}
