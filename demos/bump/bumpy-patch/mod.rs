//! A waving sheet that reflects or refracts through a normal map, which can be drawn anew each
//! frame.
//!
//! Read `bump-reflection` first; `bulges.rs` is what this adds.

mod bulges;

use crate::kit::{
    inputs::{bump, environment::Environment},
    models::reliefs,
    stages::surroundings::Surroundings,
};
use bulges::Bulges;
use std::path::PathBuf;
use vkfx_framework::prelude::*;

choices! {
    enum Method { Reflect = "reflect", Refract = "refract" }
}

choices! {
    enum Bumps { Dynamic = "dynamic", Fixed = "fixed" }
}

params! {
    struct Params {
        /// A mirror, or a sheet of glass.
        method: Method = Method::Reflect, key('m'), rebuild();
        /// A normal map that is drawn each frame, or a stored one.
        bumps: Bumps = Bumps::Dynamic, key('d'), rebuild();
        /// Bulges in the drawn map.
        count: u32 = 8, range(1, 64), when("bumps", "dynamic");
        /// Multiplies the slope of the bumps.
        bump_scale: f32 = 1.0, range(0.0, 3.0), key('b');
        /// Repeats of the map down the patch.
        tiling: f32 = 1.0, range(0.5, 6.0), key('r');
        /// Cells along each side.
        tessellation: u32 = 32, range(2, 96), key('t'), rebuild();
        /// The share of the environment; the rest is matt paint.
        gloss: f32 = 1.0, range(0.0, 1.0), key('g');
        /// Draws each vertex's tangent, bitangent and normal in red, green and blue.
        basis: bool = false, key('n');
        /// How fast it moves.
        speed: f32 = 1.0, range(0.0, 4.0);
        /// A tangent-space normal map with green up, in place of the built-in one.
        normal_map: Option<PathBuf> = None, rebuild(), when("bumps", "fixed");
    }
}

block! {
    struct Push { tiling: Vec2, time: f32, bump_scale: f32, gloss: f32, }
}

/// Turns the patch so that it mirrors the lake's sun.
const TURN: f32 = -0.85;

pub struct BumpyPatch {
    around: Surroundings,
    bulges: Option<Bulges>,
    patch: Pipeline,
    basis: Pipeline,
    set: DescriptorSet,
    grid: MeshBuffers,
    vertex_count: u32,
}

impl Demo for BumpyPatch {
    const INFO: Info = Info {
        id: "bumpy-patch",
        title: "Bumpy shiny patch",
        summary: "A waving patch reflects or refracts through a normal map that is drawn every frame.",
        classic: &[
            "Bumpy Shiny Patch",
            "Bumpy Refractive Patch",
            "Bumpy Shiny Patch w/ dynamic normal map",
        ],
        inputs: &[Input::Environment],
        targets: &["slopes", "normal-map", "environment"],
        camera: Camera::orbit(-60.0, -8.0, 2.65).fov(48.0),
        ..Info::DEFAULT
    };
    type Params = Params;

    fn new(setup: &Setup, params: &Params) -> Result<Self> {
        let gpu = setup.gpu;
        let around = Surroundings::new(setup, Environment::Lake)?;
        let bulges = (params.bumps == Bumps::Dynamic)
            .then(|| Bulges::new(setup))
            .transpose()?;
        let normal_map = match &bulges {
            Some(bulges) => bulges.binding(1),
            None => bump::normal_map_binding(
                gpu,
                1,
                params.normal_map.as_deref(),
                &reliefs::QUILT.get(),
            )?,
        };
        let set = gpu.create_descriptor_set("maps", &[around.binding(0), normal_map])?;
        let patch = GraphicsPipelineDesc {
            shaders: &setup.shaders(["patch.vert", "patch.frag"])?,
            specialization: &[(params.method == Method::Refract).into()],
            set_layouts: &[&around.transforms.set, &set],
            push_constants: Some((Stages::VERTEX | Stages::FRAGMENT, Push::LAYOUT)),
            vertex_input: &[Vertex::BINDING],
            depth: Some(DepthTest {
                compare: vk::CompareOp::LESS,
                write: true,
            }),
            ..GraphicsPipelineDesc::new(&around.pass.render_pass, 0)
        };
        // The same vertex buffer, read once for each instance of three lines.
        let basis = GraphicsPipelineDesc {
            shaders: &setup.shaders(["basis.vert", "basis.frag"])?,
            vertex_input: &[VertexBinding {
                rate: vk::VertexInputRate::INSTANCE,
                ..Vertex::BINDING
            }],
            topology: vk::PrimitiveTopology::LINE_LIST,
            ..patch
        };
        let grid = shapes::quad(Vec2::ONE, params.tessellation);
        Ok(Self {
            patch: gpu.create_graphics_pipeline("patch", &patch)?,
            basis: gpu.create_graphics_pipeline("basis", &basis)?,
            grid: gpu.upload_mesh("grid", &grid)?,
            vertex_count: grid.vertices.len() as u32,
            around,
            bulges,
            set,
        })
    }

    fn record(&mut self, frame: &Frame, params: &Params) -> Result<()> {
        let cmd = frame.cmd;
        let time = params.speed * frame.time;
        if let Some(bulges) = &self.bulges {
            bulges.record(cmd, params.count, time);
        }
        // The stored map holds one cushion, and the drawn one many bulges.
        let tiling = vec2(1.5, 1.0) * params.tiling * if self.bulges.is_some() { 1.0 } else { 4.0 };

        self.around.pass.begin(cmd, "scene");
        cmd.scope("patch", || {
            cmd.bind_pipeline(&self.patch);
            self.around.transforms.bind(
                frame,
                &self.patch,
                &frame.view,
                Mat4::from_rotation_y(TURN),
            );
            cmd.bind_descriptor_set(&self.patch, 1, &self.set, &[]);
            cmd.push_constants(
                &self.patch,
                &Push {
                    tiling,
                    time,
                    bump_scale: params.bump_scale,
                    gloss: params.gloss,
                },
            );
            self.grid.draw(cmd);
        });
        if params.basis {
            // The layouts are compatible, so the sets and push constants stay bound.
            cmd.scope("basis", || {
                cmd.bind_pipeline(&self.basis);
                cmd.draw(0..6, 0..self.vertex_count);
            });
        }
        self.around.sky.draw(cmd, &frame.view);
        cmd.end_render_pass();
        Ok(())
    }
}
