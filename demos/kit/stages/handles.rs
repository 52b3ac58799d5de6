//! Beads and rods, to show control points and the lines between them. Unlike lines, they have width
//! everywhere.

use super::solids::Solids;
use vkfx_framework::prelude::*;

pub struct Handles {
    solids: Solids,
    bead: MeshBuffers,
    rod: MeshBuffers,
}

impl Handles {
    pub fn new(setup: &Setup, render_pass: &RenderPass) -> Result<Self> {
        Ok(Self {
            solids: Solids::new(setup, render_pass)?,
            bead: setup.gpu.upload_mesh("bead", &shapes::sphere(1.0, 20))?,
            rod: setup
                .gpu
                .upload_mesh("rod", &shapes::lathe(8, 1, |v| vec2(1.0, 1.0 - v)))?,
        })
    }

    pub fn bead(&self, frame: &Frame, center: Vec3, radius: f32, tint: Vec3) {
        let model =
            Mat4::from_scale_rotation_translation(Vec3::splat(radius), Quat::IDENTITY, center);
        self.solids
            .draw(frame, &frame.view, &self.bead, model, tint);
    }

    pub fn rod(&self, frame: &Frame, [from, to]: [Vec3; 2], radius: f32, tint: Vec3) {
        let turn = Quat::from_rotation_arc(Vec3::Y, (to - from).normalize_or(Vec3::Y));
        let model = Mat4::from_scale_rotation_translation(
            vec3(radius, from.distance(to), radius),
            turn,
            from,
        );
        self.solids.draw(frame, &frame.view, &self.rod, model, tint);
    }
}
