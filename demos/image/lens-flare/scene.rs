//! Draws a windmill against the evening sun. The sun writes 0 to alpha, and all else writes 1.

use super::art::windmill;
use crate::kit::{
    inputs::{paint::Paint, subject},
    modelling::workshop::Part,
};
use vkfx_framework::prelude::*;

block! {
    pub struct Pose {
        model_to_clip: Mat4,
        spin: Quat,
        to_sun: Vec3,
        sun_radius: f32,
        eye: Vec3,
    }
}

/// The tangent of half the sun's width. It is far larger than the real one, so that it dims slowly.
pub const SUN_RADIUS: f32 = 0.032;
/// As in `sun.vert`.
const SUN_SIDES: usize = 32;

pub fn to_sun() -> Vec3 {
    vec3(0.0, 0.28, -0.96)
}

/// The directions of the corners of the sun's disc.
pub fn sun_rim() -> [Vec3; SUN_SIDES] {
    std::array::from_fn(|corner| {
        let around = Vec2::from_angle(TAU * corner as f32 / SUN_SIDES as f32) * SUN_RADIUS;
        to_sun() + Vec3::X * around.x + Vec3::X.cross(to_sun()) * around.y
    })
}

fn pose(model_to_clip: Mat4, spin: Quat, view: &View) -> Pose {
    Pose {
        model_to_clip,
        spin,
        to_sun: to_sun(),
        sun_radius: SUN_RADIUS,
        eye: view.eye,
    }
}

/// Draws the sun's disc on the far plane, with a pipeline that has `sun.vert`.
pub fn draw_sun(cmd: &Commands, pipeline: &Pipeline, view: &View) {
    cmd.bind_pipeline(pipeline);
    cmd.push_constants(pipeline, &pose(view.view_projection, Quat::IDENTITY, view));
    cmd.draw(0..3 * SUN_SIDES as u32, 0..1);
}

/// A pipeline for [`Scene::draw_solids`].
pub fn pipeline(
    setup: &Setup,
    render_pass: &RenderPass,
    paint: &Paint,
    fragment: &str,
) -> Result<Pipeline> {
    let desc = GraphicsPipelineDesc {
        shaders: &paint.other_shaders(setup, ["land.vert", fragment])?,
        set_layouts: &paint.after(&[]),
        push_constants: Some((Stages::VERTEX, Pose::LAYOUT)),
        vertex_input: &[Vertex::BINDING],
        cull_mode: subject::cull_mode(setup),
        depth: Some(DepthTest {
            compare: vk::CompareOp::LESS,
            write: true,
        }),
        ..GraphicsPipelineDesc::new(render_pass, 0)
    };
    setup.gpu.create_graphics_pipeline(fragment, &desc)
}

pub struct Scene {
    land: MeshBuffers,
    sails: Option<MeshBuffers>,
    lit: Pipeline,
    sky: Pipeline,
    sun: Pipeline,
    pub paint: Paint,
}

impl Scene {
    /// The user's model stands in the windmill's place.
    pub fn new(setup: &Setup, render_pass: &RenderPass) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["land.vert", "land.frag"])?;
        let mut land = windmill::countryside();
        let sails = if setup.inputs.model.is_some() {
            let model = paint.mesh(Mesh::default).scaled(Vec3::splat(1.7));
            let foot = model.bounds().min.y;
            land = [model.at(0.0, -foot, 0.0), land].into_iter().collect();
            None
        } else {
            land.append(&windmill::tower());
            Some(gpu.upload_mesh("sails", &windmill::sails())?)
        };
        let far = |vertex, fragment| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders([vertex, fragment])?,
                push_constants: Some((Stages::VERTEX, Pose::LAYOUT)),
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS_OR_EQUAL,
                    write: false,
                }),
                ..GraphicsPipelineDesc::new(render_pass, 0)
            };
            gpu.create_graphics_pipeline(fragment, &desc)
        };
        Ok(Self {
            land: gpu.upload_mesh("land", &land)?,
            lit: pipeline(setup, render_pass, &paint, "land.frag")?,
            sky: far("sky.vert", "sky.frag")?,
            sun: far("sun.vert", "sun.frag")?,
            sails,
            paint,
        })
    }

    /// Draws everything that can hide the sun.
    pub fn draw_solids(&self, cmd: &Commands, pipeline: &Pipeline, view: &View, time: f32) {
        cmd.bind_pipeline(pipeline);
        if let Some(sails) = &self.sails {
            let spin = Quat::from_rotation_z(0.45 * time);
            let model = Mat4::from_rotation_translation(spin, windmill::HUB);
            cmd.push_constants(pipeline, &pose(view.view_projection * model, spin, view));
            sails.draw(cmd);
        }
        cmd.push_constants(pipeline, &pose(view.view_projection, Quat::IDENTITY, view));
        self.paint.draw(cmd, pipeline, &self.land);
    }

    pub fn draw(&self, cmd: &Commands, view: &View, time: f32) {
        self.draw_solids(cmd, &self.lit, view, time);
        cmd.scope("setting", || {
            cmd.bind_pipeline(&self.sky);
            cmd.push_constants(&self.sky, &pose(view.view_projection, Quat::IDENTITY, view));
            cmd.draw(0..3, 0..1);
            draw_sun(cmd, &self.sun, view);
        });
    }
}
