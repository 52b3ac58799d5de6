//! An animated model as one mesh and one palette of bones.

use super::maps::{self, Maps};
use crate::kit::{models::jester::jester, vulkan::sampled};
use std::sync::Arc;
use vkfx_framework::{
    content::{Animation, Bounds, MapKind, Part, Pose, Primitive, SkinWeights},
    prelude::*,
};

/// What changes in a vertex from one pose to the next.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, bytemuck::Pod, bytemuck::Zeroable)]
pub struct PosedVertex {
    pub position: Vec3,
    pub normal: Vec3,
}

impl PosedVertex {
    pub fn of(vertex: &Vertex) -> Self {
        Self {
            position: vertex.position,
            normal: vertex.normal,
        }
    }

    /// The attributes of a stream of these, at `location` and the one after it.
    pub const fn attributes(location: u32) -> [(u32, vk::Format, u32); 2] {
        [
            (location, vk::Format::R32G32B32_SFLOAT, 0),
            (location + 1, vk::Format::R32G32B32_SFLOAT, 12),
        ]
    }

    pub const fn binding(attributes: &[(u32, vk::Format, u32)]) -> VertexBinding<'_> {
        VertexBinding {
            stride: size_of::<Self>() as u32,
            rate: vk::VertexInputRate::VERTEX,
            attributes,
        }
    }
}

/// A stream of [`SkinWeights`]: the bones at location 5, and their weights at 6.
pub const WEIGHTS_BINDING: VertexBinding<'static> = VertexBinding {
    stride: size_of::<SkinWeights>() as u32,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[
        (5, vk::Format::R32G32B32A32_UINT, 0),
        (6, vk::Format::R32G32B32A32_SFLOAT, 16),
    ],
};

/// One of a model's clips, at some moment.
pub struct Playback {
    pub model: Arc<Model>,
    pub pose: Pose,
    clip: Option<usize>,
}

impl Playback {
    /// Clips are counted round and round, from the first whose name speaks of walking.
    pub fn new(model: Arc<Model>, clip: u32) -> Self {
        let clips = &model.animations;
        let walk = clips
            .iter()
            .position(|clip| clip.name.to_lowercase().contains("walk"))
            .unwrap_or(0);
        Self {
            clip: (walk + clip as usize).checked_rem(clips.len()),
            pose: Pose::rest(&model),
            model,
        }
    }

    /// `None` if the model has no clips.
    pub fn clip(&self) -> Option<&Animation> {
        self.clip.map(|clip| &self.model.animations[clip])
    }

    pub fn seek(&mut self, time: f32) {
        if let Some(clip) = self.clip {
            self.pose
                .animate(&self.model, &self.model.animations[clip], time);
        }
    }

    /// The whole model at `time`, morphed and skinned on the CPU.
    pub fn mesh_at(&mut self, time: f32) -> Mesh {
        self.seek(time);
        let posed = |(node, primitive)| self.model.posed_mesh(&self.pose, node, primitive);
        self.model.instances().map(posed).collect()
    }

    /// Around the triangles, points and lines at `time`.
    fn bounds_at(&mut self, time: f32) -> Bounds {
        let mesh = self.mesh_at(time);
        let loose = self
            .model
            .point_and_line_instances()
            .flat_map(|(node, loose)| {
                let world = self.pose.world[node];
                loose
                    .vertices
                    .iter()
                    .map(move |vertex| world.transform_point3(vertex.position))
            });
        Bounds::of(
            mesh.vertices
                .iter()
                .map(|vertex| vertex.position)
                .chain(loose),
        )
    }

    /// The matrix that stands the model on the origin and makes it `size` across, all through the
    /// clip.
    pub fn fit(&mut self, size: f32) -> Mat4 {
        let duration = self.clip().map_or(0.0, Animation::duration);
        let boxes = [0.0, 0.25, 0.5, 0.75].map(|share| self.bounds_at(share * duration));
        let all = Bounds::of(
            boxes
                .into_iter()
                .flat_map(|bounds| [bounds.min, bounds.max]),
        );
        let scale = size / (all.max - all.min).max_element().max(1e-20);
        Mat4::from_scale(Vec3::splat(scale))
            * Mat4::from_translation(-all.center().with_y(all.min.y))
    }
}

pub struct Character {
    pub playback: Playback,
    /// In the bind pose, with the materials' colours in its vertices.
    pub mesh: Mesh,
    /// One for each vertex; they index `palette`.
    pub weights: Vec<SkinWeights>,
    pub parts: Vec<Part>,
    /// From the bind pose to the world, as [`Self::animate`] left it.
    pub palette: Vec<Mat4>,
    /// Each bone's node and inverse bind matrix. A rigid part, such as a sword, gets a bone of its
    /// own.
    bones: Vec<(usize, Mat4)>,
    fit: Mat4,
}

impl Character {
    /// As many matrices as fit in the 16 KiB uniform block that every device allows.
    pub const MOST_BONES: usize = 256;

    /// Stands the model on the origin, 1.9 across.
    pub fn new(model: Arc<Model>, clip: u32) -> Self {
        let mut playback = Playback::new(model, clip);
        let fit = playback.fit(1.9);
        Self::placed(playback, fit)
    }

    /// `fit` takes the model's own space to the world.
    pub fn placed(playback: Playback, fit: Mat4) -> Self {
        let model = playback.model.clone();
        let mut mesh = Mesh::default();
        let mut weights = Vec::new();
        let mut parts = Vec::new();
        let mut bones = Vec::new();
        let mut first_bones = vec![None; model.skins.len()];
        for (node, primitive) in model.instances() {
            let first_vertex = mesh.vertices.len();
            let first_index = mesh.indices.len() as u32;
            mesh.append(&primitive.mesh);
            let tint = model.materials[primitive.material].color;
            for vertex in mesh.vertices[first_vertex..].iter_mut() {
                vertex.color *= tint;
            }
            parts.push(Part {
                indices: first_index..mesh.indices.len() as u32,
                material: primitive.material,
            });
            let next_bone = bones.len() as u32;
            if let Some(skin) = skin_of(&model, node, primitive) {
                let first = *first_bones[skin].get_or_insert_with(|| {
                    bones.extend(&model.skins[skin].joints);
                    next_bone
                });
                let moved = |own: &SkinWeights| SkinWeights {
                    joints: own.joints + first,
                    ..*own
                };
                weights.extend(primitive.skin_weights.iter().map(moved));
            } else {
                bones.push((node, Mat4::IDENTITY));
                weights.resize(
                    mesh.vertices.len(),
                    SkinWeights::strongest([(next_bone, 1.0)]),
                );
            }
        }

        Self {
            playback,
            mesh,
            weights,
            parts,
            palette: vec![fit; bones.len()],
            bones,
            fit,
        }
    }

    /// The user's model, which must have a skin of at most [`Self::MOST_BONES`], or else the
    /// jester.
    pub fn skinned(setup: &Setup, clip: u32) -> Result<Self> {
        let model = setup.inputs.model.clone().unwrap_or_else(jester);
        ensure!(
            model
                .instances()
                .any(|(node, primitive)| skin_of(&model, node, primitive).is_some()),
            "the model has no skin, and this demo needs one: a glTF or .x file with joints and weights"
        );
        note_left_out(setup, &model);
        let character = Self::new(model, clip);
        let count = character.bones.len();
        let most = Self::MOST_BONES;
        ensure!(
            count <= most,
            "the model has {count} bones and rigid parts, and the palette holds {most}"
        );
        Ok(character)
    }

    /// Brings `palette` to `time`, without allocating.
    pub fn animate(&mut self, time: f32) {
        self.playback.seek(time);
        for (matrix, (node, inverse_bind)) in self.palette.iter_mut().zip(&self.bones) {
            *matrix = self.fit * self.playback.pose.world[*node] * *inverse_bind;
        }
    }

    /// `mesh` as it is at `time`, worked out on the CPU.
    pub fn mesh_at(&mut self, time: f32) -> Mesh {
        self.playback.mesh_at(time).transformed(self.fit)
    }

    /// A set for each material, with its colour texture at binding 0.
    pub fn materials(&self, gpu: &Gpu) -> Result<Vec<DescriptorSet>> {
        let mut maps = Maps::new(gpu);
        let set = |material| {
            gpu.create_descriptor_set("decal", &[maps.binding(0, material, MapKind::Color)?])
        };
        self.playback.model.materials.iter().map(set).collect()
    }
}

/// The skin that deforms `primitive` when `node` draws it.
pub fn skin_of(model: &Model, node: usize, primitive: &Primitive) -> Option<usize> {
    model.nodes[node]
        .skin
        .filter(|_| !primitive.skin_weights.is_empty())
}

/// A set with `texture`, or else white, at binding 0.
pub fn color_set(gpu: &Gpu, name: &str, texture: Option<&Texture>) -> Result<DescriptorSet> {
    let white = Texture::from_texels(vk::Format::R8G8B8A8_SRGB, 1, 1, &[Vec4::ONE]);
    gpu.create_descriptor_set(
        name,
        &[sampled::repeating(gpu, 0, name, texture.unwrap_or(&white))?],
    )
}

/// Says aloud what a [`Character`] leaves out of a user's model.
pub fn note_left_out(setup: &Setup, model: &Model) {
    maps::note_unused(setup, model, &[MapKind::Color]);
    if model
        .primitives
        .iter()
        .any(|primitive| !primitive.extra_skin_weights.is_empty())
    {
        setup.note(
            "this technique skins by each vertex's four heaviest joints; `scene-viewer` uses all",
        );
    }
}
