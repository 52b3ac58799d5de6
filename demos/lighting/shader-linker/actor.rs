//! The jester or the user's model as one skinned mesh, with a palette of joint matrices for each
//! frame in flight.

use crate::kit::{
    inputs::subject,
    models::jester::{DANCE, jester},
};
use std::sync::Arc;
use vkfx_framework::{
    content::{Pose, SkinWeights, color::hex},
    prelude::*,
};

pub struct Actor {
    pub palettes: Buffer,
    mesh: MeshBuffers,
    weights: Buffer,
    model: Arc<Model>,
    clip: usize,
    pose: Pose,
    /// Takes the model into the unit sphere.
    fit: Mat4,
    /// Each palette entry's node and inverse bind matrix. Entry 0 comes before these, and never
    /// moves.
    joints: Vec<(usize, Mat4)>,
}

impl Actor {
    pub const VERTEX_INPUT: [VertexBinding<'static>; 2] = [
        Vertex::BINDING,
        VertexBinding {
            stride: size_of::<SkinWeights>() as u32,
            rate: vk::VertexInputRate::VERTEX,
            attributes: &[
                (5, vk::Format::R32G32B32A32_UINT, 0),
                (6, vk::Format::R32G32B32A32_SFLOAT, 16),
            ],
        },
    ];

    /// Without `skinning` the vertices are stored where the rest pose puts them.
    pub fn new(setup: &Setup, skinning: bool) -> Result<Self> {
        let (model, clip) = setup
            .inputs
            .model
            .clone()
            .map_or_else(|| (jester(), DANCE), |model| (model, 0));
        subject::note_vertex_colors(setup, &model);
        let pose = Pose::rest(&model);
        let (at_rest, _) = model.flatten();
        let fit = at_rest.fit();
        let rigid = SkinWeights::strongest([(0, 1.0)]);
        let mut mesh = Mesh::default();
        let mut weights = Vec::new();
        let mut joints = Vec::new();
        for (node, primitive) in model.instances() {
            let primitive = primitive.clone().with_tangents();
            let first = joints.len() as u32 + 1;
            let mut part = if skinning {
                primitive.mesh.clone()
            } else {
                model.posed_mesh(&pose, node, &primitive).transformed(fit)
            };
            let material = &model.materials[primitive.material];
            for vertex in &mut part.vertices {
                vertex.color *= material.color
                    * material
                        .color_texture
                        .as_ref()
                        .map_or(Vec4::ONE, |texture| texture.sample(vertex.uv));
            }
            // A part without a skin has its node as its one joint.
            match model.nodes[node]
                .skin
                .filter(|_| !primitive.skin_weights.is_empty())
            {
                Some(skin) => joints.extend(&model.skins[skin].joints),
                None => joints.push((node, Mat4::IDENTITY)),
            }
            let own = |index| {
                model.nodes[node]
                    .skin
                    .and(primitive.skin_weights.get(index).copied())
                    .unwrap_or(rigid)
            };
            weights.extend((0..part.vertices.len()).map(own).map(|skin| SkinWeights {
                joints: skin.joints + first,
                ..skin
            }));
            mesh.append(&part);
        }
        mesh.append(&drum(fit.transform_point3(at_rest.bounds().min).y));
        weights.resize(mesh.vertices.len(), rigid);

        let gpu = setup.gpu;
        let bytes = FRAMES_IN_FLIGHT * (joints.len() + 1) * size_of::<Mat4>();
        Ok(Self {
            palettes: gpu.create_buffer(
                "palettes",
                bytes as u64,
                BufferUsage::STORAGE_BUFFER,
                MemoryLocation::CpuToGpu,
            )?,
            mesh: gpu.upload_mesh("subject", &mesh)?,
            weights: gpu.upload_buffer("skin weights", BufferUsage::VERTEX_BUFFER, &weights)?,
            model,
            clip,
            pose,
            fit,
            joints,
        })
    }

    /// Writes the palette of `slot`, and returns the index of its first matrix.
    pub fn pose(&mut self, slot: usize, time: f32) -> u32 {
        if let Some(clip) = self.model.animations.get(self.clip) {
            self.pose.animate(&self.model, clip, time);
        }
        let first = slot * (self.joints.len() + 1);
        let moving = self
            .joints
            .iter()
            .map(|&(node, inverse_bind)| self.fit * self.pose.world[node] * inverse_bind);
        for (index, matrix) in (first..).zip([Mat4::IDENTITY].into_iter().chain(moving)) {
            self.palettes
                .write((index * size_of::<Mat4>()) as u64, &[matrix]);
        }
        first as u32
    }

    pub fn draw(&self, cmd: &Commands) {
        cmd.bind_vertex_buffer(1, &self.weights, 0);
        self.mesh.draw(cmd);
    }
}

/// A striped circus drum to dance on, with its top at `height`.
fn drum(height: f32) -> Mesh {
    let paint = |mesh: Mesh, color| mesh.colored(hex(color).extend(1.0));
    let stave = |index: u32| {
        let side = shapes::surface(3, 1, |uv| {
            Quat::from_rotation_y((index as f32 + uv.x) * TAU / 20.0)
                * vec3(0.0, -0.6 * uv.y, 0.62 + 0.15 * uv.y)
        });
        paint(
            side,
            if index.is_multiple_of(2) {
                0xc82830
            } else {
                0xf2ead8
            },
        )
    };
    let mut head = shapes::lathe(48, 12, |v| Vec2::X * 0.62 * v);
    for vertex in &mut head.vertices {
        (vertex.uv, vertex.tangent) = (vertex.position.xz(), Vec3::X.extend(1.0));
    }
    let top = [
        paint(head, 0x1c2f6e),
        paint(shapes::torus(0.62, 0.03, 48), 0xf0b23c),
    ];
    (0..20)
        .map(stave)
        .chain(top)
        .collect::<Mesh>()
        .transformed(Mat4::from_translation(Vec3::Y * height))
}
