//! A small engine: a hierarchy of nodes is animated, culled to the frustum, sorted, and drawn.
//!
//! Read `hierarchy.rs` (bounds and culling), then `queue.rs` (sorting and binding). `resources.rs`
//! turns a model into buffers, sets and pipelines. The built-in scene, in `art/town/`, is a model
//! like any file's.

mod art;
mod hierarchy;
mod map;
mod points_and_lines;
mod probe;
mod queue;
mod resources;
mod sun;

use crate::kit::{
    inputs::{
        character::Playback,
        environment::{self, Environment},
    },
    vulkan::{forward_pass::ForwardPass, image_lighting::ImageLighting},
};
use art::town;
use hierarchy::{Frustum, Hierarchy};
use map::Map;
use points_and_lines::PointsAndLines;
use probe::Probe;
use queue::Queue;
use resources::Resources;
use std::sync::Arc;
use sun::Sun;
use vkfx_framework::prelude::*;

choices! {
    enum Viewpoint { Camera = "camera", Overview = "overview" }
}

params! {
    struct Params {
        /// Skips every subtree whose box lies outside the frustum.
        cull: bool = true, key('c');
        /// Orders opaque draws by pipeline, material and mesh.
        sort_state: bool = true, key('s');
        /// Orders blended draws from far to near.
        sort_depth: bool = true, key('d');
        /// Plays the clip. Off, it holds its first moment.
        animate: bool = true, key('a');
        /// The camera's own picture, or what it draws as seen from far above.
        view: Viewpoint = Viewpoint::Camera, key('v');
        /// Shows a plan of the nodes in a corner: drawn ones in gold, and culled ones in blue.
        inset: bool = true, key('i');
        /// Which of the model's animations plays, counted from its walk.
        clip: u32 = 0, range(0, 99), rebuild();
    }
}

block! {
    struct Scene {
        world_to_clip: Mat4,
        clip_to_direction: Mat4,
        world_to_shadow: Mat4,
        eye: Vec3,
        time: f32,
    }
}

impl Scene {
    fn new(view: &View, world_to_shadow: Mat4, time: f32) -> Self {
        let clip_to_direction =
            (view.projection * Mat4::from_mat3(Mat3::from_mat4(view.view))).inverse();
        Self {
            world_to_clip: view.view_projection,
            clip_to_direction,
            world_to_shadow,
            eye: view.eye,
            time,
        }
    }
}

pub struct SceneViewer {
    pass: ForwardPass,
    playback: Playback,
    hierarchy: Hierarchy,
    queue: Queue,
    resources: Resources,
    sun: Sun,
    map: Map,
    points_and_lines: PointsAndLines,
    sky: Pipeline,
}

impl SceneViewer {
    /// What no channel moves looks the same in every frame, so its shadows and its reflection are
    /// drawn once.
    fn bake(&mut self, setup: &Setup, probe: &Probe) -> Result<()> {
        // The probe cannot be read while it is drawn to, so a black cube stands in for it.
        let black = Texture::cube_from_fn(vk::Format::R8G8B8A8_UNORM, 1, |_| Vec4::W);
        let black = setup.gpu.upload_texture("no probe", &black)?;
        let set = self
            .resources
            .create_scene_set(setup.gpu, &probe.uniforms, &self.sun, &black)?;
        let resources = &self.resources;
        let pose = &self.playback.pose;
        resources.write_deformations(&self.playback, 0);
        self.queue.fill_with_casters(&self.hierarchy, false);
        setup.gpu.submit_once(|cmd| {
            self.sun.still.record(cmd, || {
                self.queue
                    .cast(cmd, resources, pose, 0, self.sun.world_to_clip)
            });
            self.sun.moving.record(cmd, || {});
            probe.record(cmd, |view, offset| {
                // The probe would lie inside a user's model, so that gets only the sky.
                if setup.inputs.model.is_none() {
                    self.hierarchy
                        .cull(Some(&Frustum::of(view.view_projection)));
                    self.queue.fill_with_casters(&self.hierarchy, false);
                    self.queue.keep_visible(&self.hierarchy);
                    queue::draw(cmd, &self.queue.opaque, resources, pose, 0, (&set, offset));
                }
                draw_sky(cmd, &self.sky, (&set, offset));
            });
        })
    }
}

/// The town has a sky of its own, which its shaders compute. A user's model is lit by an
/// environment, as in other viewers.
fn is_image_lit(setup: &Setup) -> bool {
    setup.inputs.model.is_some() || setup.inputs.environment.is_some()
}

fn bake_lighting(setup: &Setup) -> Result<ImageLighting> {
    let gpu = setup.gpu;
    let lighting = if is_image_lit(setup) {
        ImageLighting::new(
            setup,
            &environment::upload(setup, Environment::Gallery)?,
            256,
        )?
    } else {
        // The town reads only the table.
        let black = Texture::cube_from_fn(vk::Format::R8G8B8A8_UNORM, 1, |_| Vec4::W);
        ImageLighting::new(setup, &gpu.upload_texture("no environment", &black)?, 16)?
    };
    gpu.submit_once(|cmd| lighting.record(cmd))?;
    Ok(lighting)
}

fn draw_sky(cmd: &Commands, sky: &Pipeline, (set, offset): (&DescriptorSet, u32)) {
    cmd.bind_pipeline(sky);
    cmd.bind_descriptor_set(sky, 0, set, &[offset]);
    cmd.draw(0..3, 0..1);
}

impl Demo for SceneViewer {
    const INFO: Info = Info {
        id: "scene-viewer",
        title: "Scene viewer",
        summary: "An animated hierarchy of thousands of nodes, or any glTF, culled to the frustum and sorted by state and depth.",
        classic: &["NVIDIA Demo Engine"],
        inputs: &[Input::Model, Input::Environment],
        features: &["largePoints"],
        points_and_lines: true,
        targets: &["still-shadows", "moving-shadows", "probe", "depth"],
        camera: Camera::orbit(-17.0, 7.0, 28.0)
            .target(0.0, 4.6, -3.0)
            .planes(2.0, 1500.0),
        preview_time: 4.0,
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let (model, reach) = match &setup.inputs.model {
            Some(model) => (
                Arc::new(town::exhibit(model, params.clip)),
                town::EXHIBIT_REACH,
            ),
            None => (town::TOWN.get(), town::REACH),
        };
        let mut playback = Playback::new(model, params.clip);
        playback.seek(0.0);
        let mut hierarchy = Hierarchy::new(&playback);
        hierarchy.update(&playback);
        let sun = Sun::new(gpu, reach)?;
        let probe = Probe::new(setup, sun.world_to_clip)?;
        let lighting = bake_lighting(setup)?;
        let resources = Resources::new(
            setup,
            &playback.model,
            &pass.render_pass,
            &sun,
            &probe.cube,
            &lighting,
        )?;
        // Only the last of these, `IMAGE_LIT`, matters to the sky.
        let mut sky_constants = [0; 8];
        sky_constants[7] = is_image_lit(setup).into();
        let sky = GraphicsPipelineDesc {
            shaders: &setup.shaders(["lib/fullscreen.vert", "sky.frag"])?,
            specialization: &sky_constants,
            set_layouts: &[&resources.scene_set],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS_OR_EQUAL,
                write: false,
            }),
            ..GraphicsPipelineDesc::new(&pass.render_pass, 0)
        };
        let mut viewer = Self {
            queue: Queue::new(&playback.model, &resources),
            sky: gpu.create_graphics_pipeline("sky", &sky)?,
            map: Map::new(setup, &pass.render_pass, playback.model.nodes.len(), reach)?,
            points_and_lines: PointsAndLines::new(
                setup,
                &playback.model,
                &pass.render_pass,
                &resources,
            )?,
            pass,
            playback,
            hierarchy,
            resources,
            sun,
        };
        viewer.bake(setup, &probe)?;
        Ok(viewer)
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let slot = frame.slot;
        let time = if params.animate { frame.time } else { 0.0 };
        self.playback.seek(time);
        self.hierarchy.update(&self.playback);
        self.resources.write_deformations(&self.playback, slot);
        let resources = &self.resources;
        let pose = &self.playback.pose;

        // A caster may be out of view while its shadow is in it, so these are not culled.
        self.queue.fill_with_casters(&self.hierarchy, true);
        self.sun.moving.record(cmd, || {
            self.queue
                .cast(cmd, resources, pose, slot, self.sun.world_to_clip)
        });

        let frustum = params.cull.then(|| Frustum::of(frame.view.view_projection));
        let culling = self.hierarchy.cull(frustum.as_ref());
        self.queue.fill(
            &self.hierarchy,
            &frame.view,
            params.sort_state,
            params.sort_depth,
        );

        let view = match params.view {
            Viewpoint::Camera => frame.view,
            Viewpoint::Overview => Camera::orbit(frame.camera.yaw, 50.0, 100.0)
                .planes(5.0, 1500.0)
                .view(frame.size),
        };
        let scene = (
            &resources.scene_set,
            frame.uniform(&Scene::new(&view, self.sun.world_to_clip, time)),
        );
        self.pass.begin(cmd, "scene");
        let opaque = cmd.scope("opaque", || {
            queue::draw(cmd, &self.queue.opaque, resources, pose, slot, scene)
        });
        self.points_and_lines
            .draw(cmd, resources, pose, view.view_projection);
        cmd.scope("setting", || draw_sky(cmd, &self.sky, scene));
        let blended = cmd.scope("blended", || {
            queue::draw(cmd, &self.queue.blended, resources, pose, slot, scene)
        });
        if params.inset {
            self.map.draw(frame, &self.hierarchy);
        }
        cmd.end_render_pass();

        frame.report("nodes", pose.world.len() as f64);
        frame.report("culled nodes", culling.culled);
        frame.report("boxes tested", culling.tested);
        frame.report(
            "scene draws",
            (self.queue.opaque.len() + self.queue.blended.len()) as f64,
        );
        frame.report("pipeline binds", opaque.pipelines + blended.pipelines);
        frame.report("material binds", opaque.materials + blended.materials);
        frame.report("mesh binds", opaque.meshes + blended.meshes);
        Ok(())
    }
}
