//! Three lava lamps on a shelf, and the paths of the wax in them.

use crate::kit::{
    modelling::{
        masonry::slab,
        workshop::{Part, join, turned},
    },
    models::scene::{Finish, Scene},
    stages::scenery::Scenery,
};
use vkfx_framework::prelude::*;

const SHELF: f32 = -0.55;

pub struct Lamp {
    x: f32,
    scale: f32,
    pub wax: Vec3,
    liquid: Vec3,
}

/// `art/shelf.frag` has the same places and colours.
pub const LAMPS: [Lamp; 3] = [
    Lamp {
        x: 0.0,
        scale: 1.0,
        wax: vec3(1.0, 0.2, 0.02),
        liquid: vec3(0.3, 0.02, 0.3),
    },
    Lamp {
        x: -1.65,
        scale: 0.8,
        wax: vec3(0.35, 0.9, 0.04),
        liquid: vec3(0.01, 0.1, 0.4),
    },
    Lamp {
        x: 1.65,
        scale: 0.8,
        wax: vec3(1.0, 0.05, 0.3),
        liquid: vec3(0.0, 0.2, 0.24),
    },
];

impl Lamp {
    pub fn model(&self) -> Mat4 {
        let place = vec3(self.x, SHELF * (1.0 - self.scale), 0.0);
        Mat4::from_scale_rotation_translation(
            Vec3::splat(self.scale),
            Quat::from_rotation_y(1.2 * self.x),
            place,
        )
    }
}

/// Its middle and its reach, within the box from (−½, 0, −½) to (½, 2, ½).
pub fn ball(index: usize, time: f32) -> Vec4 {
    if index == 0 {
        return vec4(0.0, 0.4, 0.0, 0.6);
    }
    let phase = 2.4 * index as f32;
    let height = 1.1 + 0.66 * (time * (0.2 + 0.023 * index as f32) + phase).sin();
    let around = Vec2::from_angle(1.7 * phase + 0.15 * time) * (0.3 - 0.1 * height);
    vec4(
        around.x,
        height,
        around.y,
        0.25 + 0.06 * (3.0 * phase).sin(),
    )
}

pub struct Shelf {
    room: Scenery,
    vessels: Scenery,
    opaque: Pipeline,
    liquid: Pipeline,
    glass: Pipeline,
}

impl Shelf {
    pub fn new(setup: &Setup, render_pass: &RenderPass) -> Result<Self> {
        let base = turned(
            &[(0.0, 0.42), (0.545, 0.42), (0.25, -0.08), (0.5, SHELF)],
            0.04,
            40,
        );
        let cap = turned(
            &[(0.0, 2.4), (0.19, 2.4), (0.31, 2.0), (0.0, 2.0)],
            0.02,
            40,
        );
        let metal = LAMPS
            .iter()
            .map(|lamp| join([base.clone(), cap.clone()]).transformed(lamp.model()));
        let record = |index: u8| {
            slab(0.05, 1.0, 0.9)
                .tilted(Vec3::Z, -8.0)
                .at(2.55 + 0.06 * f32::from(index), SHELF, -0.4)
                .painted([0xc8553d, 0xe6dcc6, 0x3f7f9c, 0xd9b25f][usize::from(index % 4)])
        };
        let room = Scene::default()
            .with(Finish::Polished, metal)
            .with(Finish::Matt, [join((0..9).map(record)).paired(Vec3::X)])
            .with(
                Finish::Planks,
                [slab(14.0, 0.15, 2.4).at(0.0, SHELF - 0.15, 0.2)],
            )
            .with(
                Finish::Brick,
                [shapes::quad(vec2(20.0, 12.0), 1).at(0.0, 1.0, -1.0)],
            );
        let vessel = turned(&[(0.3, 2.0), (0.56, 0.6), (0.53, 0.42)], 0.3, 40);
        let vessels = LAMPS.iter().map(|lamp| {
            vessel
                .clone()
                .transformed(lamp.model())
                .colored(lamp.liquid.extend(1.0))
        });
        let room = Scenery::new(setup, "shelf", &room)?;

        let opaque = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/scenery.vert", "art/shelf.frag"])?,
            set_layouts: &room.sets(&[]),
            vertex_input: &[Vertex::BINDING],
            cull_mode: vk::CullModeFlags::BACK,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(render_pass, 0)
        };
        let liquid = GraphicsPipelineDesc {
            shaders: &setup.shaders(["kit/scenery.vert", "art/vessel.frag"])?,
            cull_mode: vk::CullModeFlags::FRONT,
            ..opaque
        };
        let glass = GraphicsPipelineDesc {
            cull_mode: vk::CullModeFlags::BACK,
            blend: &[Blend::add(
                vk::BlendFactor::ONE,
                vk::BlendFactor::ONE_MINUS_SRC_ALPHA,
            )],
            ..liquid
        };
        Ok(Self {
            opaque: setup.gpu.create_graphics_pipeline("shelf", &opaque)?,
            liquid: setup.gpu.create_graphics_pipeline("liquid", &liquid)?,
            glass: setup.gpu.create_graphics_pipeline("glass", &glass)?,
            vessels: Scenery::new(
                setup,
                "vessels",
                &Scene::default().with(Finish::Glowing, vessels),
            )?,
            room,
        })
    }

    pub fn draw_behind(&self, frame: &Frame) {
        frame.cmd.scope("setting", || {
            for (pipeline, scenery) in [(&self.liquid, &self.vessels), (&self.opaque, &self.room)] {
                frame.cmd.bind_pipeline(pipeline);
                scenery.draw(frame, pipeline, &frame.view, Mat4::IDENTITY);
            }
        });
    }

    pub fn draw_glass(&self, frame: &Frame) {
        frame.cmd.scope("glass", || {
            frame.cmd.bind_pipeline(&self.glass);
            self.vessels
                .draw(frame, &self.glass, &frame.view, Mat4::IDENTITY);
        });
    }
}
