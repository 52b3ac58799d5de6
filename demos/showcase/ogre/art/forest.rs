//! The setting: a paved road through a misty wood, which slides past as he walks.

use crate::kit::{
    modelling::noise::gradient_3d,
    models::{materials::FLAGSTONES, terrain::trees},
    stages::textured::{self, Part},
};
use vkfx_framework::{content::color::hex, prelude::*};

/// The wood repeats along the road after this distance, as in `scenery.vert`.
const PERIOD: f32 = 60.0;

block! {
    struct SkyPush {
        clip_to_world: Mat4,
    }
}

pub struct Forest {
    road: (Pipeline, Part),
    scenery: (Pipeline, MeshBuffers),
    sky: Pipeline,
}

impl Forest {
    pub fn new(setup: &Setup, pass: &RenderPass, scene: &DescriptorSet) -> Result<Self> {
        let gpu = setup.gpu;
        let road = Part::new(
            gpu,
            "road",
            &shapes::plane(Vec2::splat(2.0 * PERIOD), 6),
            &FLAGSTONES.get(),
        )?;
        let pipeline = |name, shaders, push, vertex_input| {
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(shaders)?,
                set_layouts: &[scene, &road.material],
                push_constants: Some((Stages::VERTEX, push)),
                vertex_input,
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS_OR_EQUAL,
                    write: true,
                }),
                ..GraphicsPipelineDesc::new(pass, 0)
            };
            gpu.create_graphics_pipeline(name, &desc)
        };
        let push = textured::Push::LAYOUT;
        Ok(Self {
            scenery: (
                pipeline(
                    "scenery",
                    ["scenery.vert", "scenery.frag"],
                    push,
                    &[Vertex::BINDING],
                )?,
                gpu.upload_mesh("scenery", &scenery())?,
            ),
            sky: pipeline(
                "sky",
                ["kit/view_ray.vert", "sky.frag"],
                SkyPush::LAYOUT,
                &[],
            )?,
            road: (
                pipeline("road", ["road.vert", "road.frag"], push, &[Vertex::BINDING])?,
                road,
            ),
        })
    }

    /// `scene` is set 0 and its dynamic offset.
    pub fn draw(&self, frame: &Frame, (scene, offset): (&DescriptorSet, u32)) {
        let cmd = frame.cmd;
        let (scenery_pipeline, scenery) = &self.scenery;
        let (road_pipeline, road) = &self.road;
        cmd.scope("setting", || {
            cmd.bind_pipeline(scenery_pipeline);
            cmd.bind_descriptor_set(scenery_pipeline, 0, scene, &[offset]);
            scenery.draw(cmd);
            cmd.bind_pipeline(road_pipeline);
            road.draw(cmd, road_pipeline);
            cmd.bind_pipeline(&self.sky);
            cmd.push_constants(
                &self.sky,
                &SkyPush {
                    clip_to_world: frame.view.view_projection.inverse(),
                },
            );
            cmd.draw(0..3, 0..1);
        });
    }
}

/// Spruces and boulders on both sides. Each vertex has the z and x of its object's foot as its
/// texture coordinates.
fn scenery() -> Mesh {
    let mut random = Random::new(3);
    let spruces = [0, 1].map(|seed| trees::conifer(seed, 6));
    let object = |index: usize| {
        let side = if index.is_multiple_of(2) { 1.0 } else { -1.0 };
        // The first trees line the road, and the rest fill the wood behind them.
        let depth = if index < 36 { 1.2 } else { 16.0 };
        let (mesh, size, aside) = if index < 110 {
            (
                spruces[random.index(2)].clone(),
                random.range(4.5..8.0),
                3.9 + depth * random.unit(),
            )
        } else {
            (
                boulder(index as f32),
                random.range(0.15..0.65),
                random.range(2.6..5.0),
            )
        };
        let foot = vec3(side * aside, 0.0, (index as f32 * 0.618).fract() * PERIOD);
        let turn = Quat::from_rotation_y(random.range(0.0..TAU));
        let mut mesh = mesh.transformed(Mat4::from_scale_rotation_translation(
            Vec3::splat(size),
            turn,
            foot,
        ));
        for vertex in &mut mesh.vertices {
            vertex.uv = foot.zx();
        }
        mesh
    };
    (0..150).map(object).collect()
}

fn boulder(seed: f32) -> Mesh {
    let mut stone = shapes::sphere(1.0, 14);
    for vertex in &mut stone.vertices {
        let lump = gradient_3d(vertex.position * 1.3 + seed * 1.7);
        vertex.position *= vec3(1.0, 0.7, 0.8) * (1.0 + 0.45 * lump);
        let color = hex(0x66655f).lerp(
            hex(0x4a5e2c),
            (vertex.normal.y + 2.0 * lump).clamp(0.0, 1.0),
        );
        vertex.color = (color * (0.25 + 1.1 * vertex.position.y.max(0.0))).extend(1.0);
    }
    stone.with_smooth_normals()
}
