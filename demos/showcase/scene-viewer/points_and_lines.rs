//! A model's points and lines, in their own colours. They are not lit or culled, and cast no
//! shadow.

use super::resources::Resources;
use vkfx_framework::{content::Pose, prelude::*};

/// In pixels, where the device has `largePoints`.
const POINT_SIZE: f32 = 3.0;

block! {
    struct Push {
        model_to_clip: Mat4,
        point_size: f32,
    }
}

/// The points, or the lines, of one node.
struct Draw {
    node: usize,
    material: usize,
    vertices: Buffer,
    indices: Buffer,
}

/// All the draws of one topology.
struct Batch {
    name: &'static str,
    pipeline: Pipeline,
    draws: Vec<Draw>,
}

pub struct PointsAndLines {
    batches: Vec<Batch>,
    point_size: f32,
}

impl PointsAndLines {
    pub fn new(
        setup: &Setup,
        model: &Model,
        render_pass: &RenderPass,
        resources: &Resources,
    ) -> Result<Self> {
        let gpu = setup.gpu;
        let mut points = Vec::new();
        let mut lines = Vec::new();
        for (index, loose) in model.points_and_lines.iter().enumerate() {
            if loose.vertices.is_empty() {
                continue;
            }
            let vertices = gpu.upload_buffer(
                "loose vertices",
                BufferUsage::VERTEX_BUFFER,
                &loose.vertices,
            )?;
            for (draws, indices) in [(&mut points, &loose.points), (&mut lines, &loose.lines)] {
                if indices.is_empty() {
                    continue;
                }
                let indices =
                    gpu.upload_buffer("loose indices", BufferUsage::INDEX_BUFFER, indices)?;
                let users = model
                    .nodes
                    .iter()
                    .enumerate()
                    .filter(|(_, node)| node.points_and_lines.contains(&index));
                draws.extend(users.map(|(node, _)| Draw {
                    node,
                    material: loose.material,
                    vertices: vertices.clone(),
                    indices: indices.clone(),
                }));
            }
        }

        let has_large_points = gpu.has("largePoints");
        if !has_large_points && !points.is_empty() {
            setup.note("no largePoints, so each point is one pixel");
        }
        let mut batches = Vec::new();
        for (name, topology, draws) in [
            ("points", vk::PrimitiveTopology::POINT_LIST, points),
            ("lines", vk::PrimitiveTopology::LINE_LIST, lines),
        ] {
            if draws.is_empty() {
                continue;
            }
            let desc = GraphicsPipelineDesc {
                shaders: &setup.shaders(["loose.vert", "loose.frag"])?,
                set_layouts: &[&resources.scene_set, &resources.materials[0]],
                push_constants: Some((Stages::VERTEX, Push::LAYOUT)),
                vertex_input: &[Vertex::BINDING],
                topology,
                // They often lie on the model's own triangles.
                depth: Some(DepthTest {
                    compare: vk::CompareOp::LESS_OR_EQUAL,
                    write: true,
                }),
                ..GraphicsPipelineDesc::new(render_pass, 0)
            };
            batches.push(Batch {
                name,
                pipeline: gpu.create_graphics_pipeline(name, &desc)?,
                draws,
            });
        }
        Ok(Self {
            batches,
            point_size: if has_large_points { POINT_SIZE } else { 1.0 },
        })
    }

    pub fn draw(&self, cmd: &Commands, resources: &Resources, pose: &Pose, world_to_clip: Mat4) {
        for Batch {
            name,
            pipeline,
            draws,
        } in &self.batches
        {
            cmd.scope(name, || {
                cmd.bind_pipeline(pipeline);
                for draw in draws {
                    let push = Push {
                        model_to_clip: world_to_clip * pose.world[draw.node],
                        point_size: self.point_size,
                    };
                    cmd.bind_descriptor_set(pipeline, 1, &resources.materials[draw.material], &[]);
                    cmd.push_constants(pipeline, &push);
                    cmd.bind_vertex_buffer(0, &draw.vertices, 0);
                    cmd.bind_index_buffer(&draw.indices, 0, vk::IndexType::UINT32);
                    let count = draw.indices.size as usize / size_of::<u32>();
                    cmd.draw_indexed(0..count as u32, 0, 0..1);
                }
            });
        }
    }
}
