//! One from-to pair of vectors leaves the roll undecided; a second pair decides it.
//!
//! The mathematics is in `rotation.rs`. `quaternion-transform` is about applying a rotation.

pub mod rotation;

use crate::kit::{
    models::props,
    stages::{backdrop::Backdrop, solids::Solids},
    vulkan::forward_pass::ForwardPass,
};
use vkfx_framework::{content::color::hex, prelude::*};

params! {
    struct Params {
        /// Degrees that the second target is turned about the first.
        bank: f32 = 25.0, range(-90.0, 90.0), key('b');
        /// How fast the targets move.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

/// The subject's nose and its roof.
const FROM: [Vec3; 2] = [Vec3::Z, Vec3::Y];
const TO_COLORS: [u32; 2] = [0xffc21c, 0x20d8f0];
const ROOF_COLOR: u32 = 0xff00ff;

pub struct TwoVectorRotation {
    pass: ForwardPass,
    solids: Solids,
    backdrop: Backdrop,
    subject: MeshBuffers,
    target_arrow: MeshBuffers,
    thin_arrow: MeshBuffers,
    hoop: MeshBuffers,
}

impl Demo for TwoVectorRotation {
    const INFO: Info = Info {
        id: "two-vector-rotation",
        title: "Rotation from two vectors",
        summary: "The shortest arc points an aeroplane's nose but lets it roll; two from-to pairs fix both.",
        classic: &["Simple Rotation Example"],
        inputs: &[Input::Model],
        targets: &["color", "depth"],
        camera: Camera::orbit(0.0, 14.0, 8.3)
            .fov(22.0)
            .target(0.0, 0.12, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, _: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let pass = ForwardPass::new(setup, vk::SampleCountFlags::TYPE_4)?;
        let hoop = shapes::lathe(96, 6, |v| {
            Vec2::X * 1.1 + Vec2::from_angle(PI - v * TAU) * 0.008
        });
        let solids = Solids::with_subject(setup, &pass.render_pass)?;
        Ok(Self {
            backdrop: Backdrop::new(
                setup,
                &pass.render_pass,
                vec3(0.06, 0.13, 0.3),
                vec3(0.004, 0.012, 0.045),
            )?,
            subject: gpu.upload_mesh("subject", &solids.paint.mesh(props::toy_plane))?,
            target_arrow: gpu.upload_mesh("target arrow", &props::arrow(0.024))?,
            thin_arrow: gpu.upload_mesh("thin arrow", &props::arrow(0.019))?,
            hoop: gpu.upload_mesh("hoop", &hoop)?,
            pass,
            solids,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = frame.time * params.speed;
        let attitude = Quat::from_rotation_y(0.5 * time + 0.3)
            * Quat::from_rotation_x(-0.3 - 0.2 * (0.7 * time).sin())
            * Quat::from_rotation_z(params.bank.to_radians());
        let to = FROM.map(|from| attitude * from);
        let shortest_arc = Mat3::from_quat(Quat::from_rotation_arc(FROM[0], to[0]));
        let from_both = rotation::from_pairs(FROM, to).context("the two targets are parallel")?;

        self.pass.begin(cmd, "scene");
        for (name, rotation, x) in [
            ("shortest arc", shortest_arc, -1.35),
            ("two pairs", from_both, 1.25),
        ] {
            // Every draw has its own matrices: a new dynamic offset into one descriptor set.
            let place = Mat4::from_translation(Vec3::X * x);
            let draw = |mesh, model: Mat4, color| {
                self.solids
                    .draw(frame, &frame.view, mesh, place * model, hex(color))
            };
            let along = |direction, length| {
                Mat4::from_quat(Quat::from_rotation_arc(Vec3::Y, direction))
                    * Mat4::from_scale(Vec3::splat(length))
            };
            cmd.scope(name, || {
                let model = place * Mat4::from_mat3(rotation);
                self.solids
                    .draw_subject(frame, &frame.view, &self.subject, model, Vec3::ONE);
                draw(&self.target_arrow, along(to[0], 1.55), TO_COLORS[0]);
                draw(&self.target_arrow, along(to[1], 1.35), TO_COLORS[1]);
                // The hoop is every place where the first pair alone could leave the roof.
                draw(&self.hoop, along(to[0], 1.0), 0xc8d4e8);
                // Where the roof really went. It vanishes into the second target when they agree.
                draw(
                    &self.thin_arrow,
                    along(rotation * FROM[1], 1.33),
                    ROOF_COLOR,
                );
            });
        }
        self.backdrop.draw(cmd);
        cmd.end_render_pass();
        Ok(())
    }
}
