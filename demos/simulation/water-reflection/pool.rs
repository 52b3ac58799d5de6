//! The picture: one square of water in a marble basin.

use crate::kit::{
    inputs::environment::Environment,
    models::{materials::MARBLE, ornament},
    stages::surroundings::Surroundings,
    vulkan::{sampled, waves::Waves},
};
use vkfx_framework::prelude::*;

/// The water lies at y = 0, and reaches this far each way.
const HALF_WIDTH: f32 = 1.0;

block! {
    struct Push { bump_scale: f32, }
}

pub struct Pool {
    around: Surroundings,
    set: DescriptorSet,
    /// Each with the name of its scope.
    parts: [(&'static str, Pipeline, MeshBuffers); 2],
}

impl Pool {
    pub fn new(setup: &Setup, waves: &Waves) -> Result<Self> {
        static TILE: Cached<Texture> = Cached::new(|| ornament::rosette_tile(256));
        let gpu = setup.gpu;
        let around = Surroundings::new(setup, Environment::Gallery)?;
        let bindings = [
            around.binding(0),
            waves.binding(1),
            sampled::repeating(
                gpu,
                2,
                "tiles",
                &setup.inputs.texture.clone().unwrap_or_else(|| TILE.get()),
            )?,
            sampled::repeating(gpu, 3, "marble", &MARBLE.get().color)?,
        ];
        let set = gpu.create_descriptor_set("maps", &bindings)?;
        let part = |name: &'static str, mesh: Mesh| -> Result<_> {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["pool.vert", &format!("{name}.frag")])?,
                set_layouts: &[&around.transforms.set, &set],
                push_constants: Some((Stages::FRAGMENT, Push::LAYOUT)),
                vertex_input: &[Vertex::BINDING],
                cull_mode: vk::CullModeFlags::BACK,
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS,
                    write: true,
                }),
                ..GraphicsPipelineDesc::new(&around.pass.render_pass, 0)
            };
            Ok((
                name,
                gpu.create_graphics_pipeline(name, &desc)?,
                gpu.upload_mesh(name, &mesh)?,
            ))
        };
        let parts = [
            part("basin", basin())?,
            part("water", shapes::plane(Vec2::splat(2.0 * HALF_WIDTH), 1))?,
        ];
        Ok(Self { around, set, parts })
    }

    pub fn record(&self, frame: &Frame, bump_scale: f32) {
        let cmd = frame.cmd;
        self.around.pass.begin(cmd, "scene");
        for (name, pipeline, mesh) in &self.parts {
            cmd.scope(name, || {
                cmd.bind_pipeline(pipeline);
                self.around
                    .transforms
                    .bind(frame, pipeline, &frame.view, Mat4::IDENTITY);
                cmd.bind_descriptor_set(pipeline, 1, &self.set, &[]);
                cmd.push_constants(pipeline, &Push { bump_scale });
                mesh.draw(cmd);
            });
        }
        self.around.sky.draw(cmd, &frame.view);
        cmd.end_render_pass();
    }
}

/// Where a ray from above meets the water, if it does.
pub fn texture_coordinates(origin: Vec3, direction: Vec3) -> Option<Vec2> {
    let point = (origin - direction * origin.y / direction.y).xz() / HALF_WIDTH;
    (origin.y > 0.0 && direction.y < 0.0 && point.abs().max_element() < 1.0)
        .then_some(point * 0.5 + 0.5)
}

/// Four sides, a post with a ball at each corner, and a bottom.
fn basin() -> Mesh {
    let at = |mesh: Mesh, x, y, z| mesh.transformed(Mat4::from_translation(vec3(x, y, z)));
    let edge = HALF_WIDTH + 0.06;
    let side: Mesh = [
        at(
            shapes::rounded_cuboid(vec3(2.0 * edge, 0.1, 0.17), 0.025, 2),
            0.0,
            0.0,
            edge,
        ),
        at(
            shapes::cuboid(vec3(2.0 * edge, 0.45, 0.11), 1),
            0.0,
            -0.25,
            edge,
        ),
        at(
            shapes::rounded_cuboid(vec3(0.22, 0.6, 0.22), 0.015, 2),
            edge,
            -0.2,
            edge,
        ),
        at(shapes::sphere(0.075, 24), edge, 0.168, edge),
    ]
    .into_iter()
    .collect();
    let bottom = at(
        shapes::cuboid(vec3(2.0 * edge + 0.3, 0.08, 2.0 * edge + 0.3), 1),
        0.0,
        -0.5,
        0.0,
    );
    (0..4)
        .map(|turn| {
            side.clone()
                .transformed(Mat4::from_rotation_y(turn as f32 * FRAC_PI_2))
        })
        .chain([bottom])
        .collect()
}
