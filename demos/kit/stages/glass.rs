//! The scenes and camera that the transparency demos share, so that they can be compared.
//!
//! Their shading is in `shaders/kit/glass.glsl`.

use super::studio::Studio;
use crate::kit::inputs::{paint::Paint, subject};
use vkfx_framework::{
    content::{color::hex, shapes::spline},
    prelude::*,
};

pub const CAMERA: Camera = Camera::orbit(12.0, 10.0, 3.85)
    .target(0.0, -0.04, 0.0)
    .planes(0.5, 50.0);

choices! {
    enum Scene {
        /// At most 8 layers from the default camera.
        Knot = "knot",
        /// More than 8 over much of the picture.
        Tangle = "tangle",
    }
}

block! {
    /// The block in `glass.glsl`.
    pub struct Glass {
        model_to_clip: Mat4,
        model_to_world: Mat4,
        pixel_to_eye: Mat4,
        size: Vec2,
        opacity: f32,
    }
}

/// A built-in scene, or the user's model.
pub struct Subject {
    pub mesh: Mesh,
    pub paint: Paint,
    /// A knot can roll without leaving its shadow; a user's model stays upright.
    rolls: bool,
}

impl Subject {
    /// `order` seeds a shuffle of the triangles; 0 leaves them as they were modelled.
    pub(crate) fn new(setup: &Setup, paint: Paint, scene: Scene, order: u32) -> Self {
        let mut mesh = paint.mesh(|| match scene {
            Scene::Knot => knot_through_ball(shapes::knot(2, 3, 0.19, 126)),
            Scene::Tangle => knot_through_ball(tangle()),
        });
        if setup.inputs.model.is_some() {
            // The picture is wider than it is high, and so are most models.
            let scale = mesh.bounds().max.y.recip().min(1.6);
            mesh = mesh.transformed(Mat4::from_scale(Vec3::splat(scale)));
        }
        // Glass passes no more light than it gets, and the A-buffer stores tints as fractions.
        for vertex in &mut mesh.vertices {
            vertex.color = vertex.color.clamp(Vec4::ZERO, Vec4::ONE);
        }
        if order > 0 {
            // A triangle with maps must stay within its part.
            let parts = match setup.inputs.model.as_ref().filter(|_| paint.is_sampled()) {
                Some(model) => subject::parts(model)
                    .into_iter()
                    .map(|part| part.indices)
                    .collect(),
                None => Vec::from_iter(std::iter::once(0..mesh.indices.len() as u32)),
            };
            let mut random = Random::new(order.into());
            for part in parts {
                let (triangles, _) =
                    mesh.indices[part.start as usize..part.end as usize].as_chunks_mut::<3>();
                random.shuffle(triangles);
            }
        }
        Self {
            mesh,
            paint,
            rolls: setup.inputs.model.is_none(),
        }
    }

    /// The studio that the subject stands in, to be drawn in `render_pass` before the glass is
    /// blended.
    pub fn studio(&self, setup: &Setup, render_pass: &RenderPass) -> Result<Studio> {
        let floor = if self.rolls {
            -1.0
        } else {
            self.mesh.bounds().min.y
        };
        Studio::with_copies(setup, render_pass, 0, &self.mesh, &[Vec3::ZERO], floor)
    }

    /// The part of [`Self::model`] that turns the shadow too.
    pub fn turn(&self, time: f32) -> Mat4 {
        Mat4::from_rotation_y(if self.rolls {
            0.2 + 0.3 * (0.5 * time).sin()
        } else {
            0.4 * time
        })
    }

    /// Where the subject is at `time`.
    pub fn model(&self, time: f32) -> Mat4 {
        self.turn(time) * Mat4::from_rotation_z(if self.rolls { 0.25 * (time - 1.0) } else { 0.0 })
    }

    /// Writes this frame's [`Glass`] block, and returns its dynamic offset.
    pub fn uniform(&self, frame: &Frame, opacity: f32) -> u32 {
        let model = self.model(frame.time);
        let size = vec2(frame.size.width as f32, frame.size.height as f32);
        let pixel_to_clip = Mat4::from_translation(vec3(-1.0, -1.0, 0.0))
            * Mat4::from_scale((2.0 / size).extend(1.0));
        let eye_to_world = Mat4::from_mat3(Mat3::from_mat4(frame.view.view).transpose());
        frame.uniform(&Glass {
            model_to_clip: frame.view.view_projection * model,
            model_to_world: model,
            pixel_to_eye: -(eye_to_world * frame.view.projection.inverse() * pixel_to_clip),
            size,
            opacity,
        })
    }
}

fn tangle() -> Mesh {
    let turned =
        |copy: u32| Mat4::from_rotation_z(copy as f32 * TAU / 9.0) * Mat4::from_rotation_y(0.3);
    (0..3)
        .map(|copy| shapes::knot(2, 3, 0.19, 96).transformed(turned(copy)))
        .collect()
}

fn knot_through_ball(mut knot: Mesh) -> Mesh {
    let hues = [
        0xff2d55, 0xff8a00, 0xffe030, 0x20e070, 0x00c8ff, 0x5060ff, 0xd040ff, 0xff2d55,
    ]
    .map(hex);
    for vertex in &mut knot.vertices {
        vertex.color = spline(&hues, vertex.uv.x).extend(1.0);
    }
    knot.append(&shapes::sphere(0.56, 36).colored(hex(0xd8f0ff).extend(0.7)));
    knot
}
