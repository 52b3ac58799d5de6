//! Bumps that shadow each other. Each texel stores the sky that it sees as one disc: a direction
//! and a size.
//!
//! Read `dot3-bump` first. `bake.rs` makes the aperture map and, for comparison, a horizon map.

mod art;
mod bake;
mod masonry;

use crate::kit::{
    inputs::{environment::Environment, paint::Paint},
    stages::surroundings::Surroundings,
    vulkan::shadow_pass::{ShadowPass, spotlight},
};
use art::castle;
use masonry::Masonry;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Aperture = "aperture", Horizon = "horizon", None = "none" }
}

choices! {
    enum Shown { Lit = "lit", Shadow = "shadow", Ambient = "ambient" }
}

params! {
    struct Params {
        /// How the stones shadow each other.
        method: Method = Method::Aperture, key('m'), rebuild();
        /// The picture, the stones' own shadows, or the share of the sky that each texel sees.
        view: Shown = Shown::Lit, key('v');
        /// Half the width of a shadow's edge, as a difference of cosines.
        softness: f32 = 0.05, range(0.005, 0.3), key('s'), when("method", "aperture|horizon");
        /// The sun's height, in degrees.
        elevation: f32 = 19.0, range(5.0, 70.0), key('e');
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
    }
}

block! {
    struct Push { world_to_light: Mat4, sun: Vec3, softness: f32, view: u32, }
}

/// The stonework of one material.
struct Part {
    name: &'static str,
    mesh: MeshBuffers,
    maps: DescriptorSet,
}

pub struct AmbientAperture {
    around: Surroundings,
    shadows: ShadowPass,
    pipeline: Pipeline,
    shadow_set: DescriptorSet,
    parts: Vec<Part>,
    paint: Paint,
}

impl Demo for AmbientAperture {
    const INFO: Info = Info {
        id: "ambient-aperture",
        title: "Ambient aperture lighting",
        summary: "A baked disc of visible sky for each texel shadows a castle's stonework.",
        classic: &["Ambient aperture lighting"],
        inputs: &[Input::Model, Input::Texture, Input::Environment],
        targets: &[
            "wall-height",
            "wall-aperture",
            "wall-horizon",
            "paving-aperture",
            "shadow-map",
        ],
        camera: Camera::orbit(-14.0, -10.0, 11.0)
            .fov(48.0)
            .target(0.0, 3.4, 0.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let paint = Paint::new(setup, ["stone.vert", "stone.frag"])?;
        let around = Surroundings::new(setup, Environment::Lake)?;
        let shadows = ShadowPass::new(setup, 1024)?;
        let around = around.in_full_light();
        let shadow_set = gpu.create_descriptor_set("shadow map", &[shadows.binding(0)])?;

        let users = setup.inputs.texture.as_deref().map(Masonry::from_picture);
        let wall = users
            .map_or_else(|| masonry::WALL.get(), Into::into)
            .descriptor_set(gpu, "wall")?;
        let mut subject = paint.mesh_with_tangents(castle::walls);
        let mut parts = Vec::new();
        if setup.inputs.model.is_some() {
            subject = castle::in_its_place(subject);
        } else {
            parts.push(Part {
                name: "roofs",
                mesh: gpu.upload_mesh("roofs", &castle::roofs())?,
                maps: masonry::ROOF.get().descriptor_set(gpu, "roof")?,
            });
            parts.push(Part {
                name: "gate",
                mesh: gpu.upload_mesh("gate", &castle::woodwork())?,
                maps: masonry::WOOD.get().descriptor_set(gpu, "wood")?,
            });
        }
        parts.push(Part {
            name: "walls",
            mesh: gpu.upload_mesh("walls", &subject)?,
            maps: wall,
        });
        parts.push(Part {
            name: "paving",
            mesh: gpu.upload_mesh("paving", &castle::paving())?,
            maps: masonry::PAVING.get().descriptor_set(gpu, "paving")?,
        });

        let desc = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            specialization: &[params.method as u32],
            set_layouts: &paint.after(&[&around.transforms.set, &shadow_set, &parts[0].maps]),
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            cull_mode: around.cull_mode,
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&around.pass.render_pass, 0)
        };
        Ok(Self {
            pipeline: gpu.create_graphics_pipeline("stone", &desc)?,
            around,
            shadows,
            shadow_set,
            parts,
            paint,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        // The sun swings from nearly along the front wall to well in front of it.
        let azimuth = 0.5 - 0.28 * (0.5 * params.speed * frame.time).cos();
        let sun = Quat::from_rotation_y(azimuth)
            * Quat::from_rotation_z(-params.elevation.to_radians())
            * Vec3::NEG_X;
        let world_to_light =
            spotlight(castle::CENTER + 200.0 * sun, castle::CENTER, castle::RADIUS).view_projection;

        // Towers shadow walls by an ordinary shadow map. It knows nothing of single stones.
        self.shadows.record(cmd, || {
            for part in self.parts.iter().filter(|part| part.name != "paving") {
                self.shadows.draw(cmd, &part.mesh, world_to_light);
            }
        });
        self.around.pass.begin(cmd, "scene");
        cmd.bind_pipeline(&self.pipeline);
        self.around
            .transforms
            .bind(frame, &self.pipeline, &frame.view, Mat4::IDENTITY);
        cmd.bind_descriptor_set(&self.pipeline, 1, &self.shadow_set, &[]);
        cmd.push_constants(
            &self.pipeline,
            &Push {
                world_to_light,
                sun,
                softness: params.softness,
                view: params.view as u32,
            },
        );
        for Part { name, mesh, maps } in &self.parts {
            cmd.scope(name, || {
                cmd.bind_descriptor_set(&self.pipeline, 2, maps, &[]);
                if *name == "walls" {
                    self.paint.draw(cmd, &self.pipeline, mesh);
                } else {
                    self.paint.bind_plain(cmd, &self.pipeline);
                    mesh.draw(cmd);
                }
            });
        }
        self.around.sky.draw(cmd, &frame.view);
        cmd.end_render_pass();
        Ok(())
    }
}
