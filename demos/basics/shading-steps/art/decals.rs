//! The mesh and the textures of the last step.

use crate::kit::{
    inputs::{
        maps::{self, Maps},
        subject,
    },
    models::ornament::rosette_tile,
};
use std::ops::Range;
use vkfx_framework::{content::MapKind, prelude::*};

/// The triangles that share a texture.
pub struct Decal {
    pub indices: Range<u32>,
    pub set: DescriptorSet,
}

pub struct Decals {
    pub mesh: MeshBuffers,
    pub parts: Vec<Decal>,
}

impl Decals {
    /// The user's texture, or else the model's own, or else a tile. `plain` is the other steps'
    /// mesh.
    pub fn new(setup: &Setup, plain: &Mesh) -> Result<Self> {
        let gpu = setup.gpu;
        let is_textured = |model: &Model| {
            model
                .materials
                .iter()
                .any(|material| material.color_texture.is_some())
        };
        if let Some(model) = &setup.inputs.model {
            maps::note_unused(setup, model, &[MapKind::Color]);
            if is_textured(model) && setup.inputs.texture.is_none() {
                return Self::of_model(gpu, model, plain);
            }
        }
        let texture = subject::texture(setup, "decal", || rosette_tile(256))?;
        let sampler = gpu.create_sampler(
            "decal",
            SamplerDesc::anisotropic(vk::SamplerAddressMode::REPEAT),
        )?;
        let binding = Binding::combined_image_sampler(0, Stages::FRAGMENT, &texture, &sampler);
        let mesh = gpu.upload_mesh("textured subject", &plain.clone().colored(Vec4::ONE))?;
        let whole = Decal {
            indices: 0..mesh.index_count,
            set: gpu.create_descriptor_set("decal", &[binding])?,
        };
        Ok(Self {
            mesh,
            parts: vec![whole],
        })
    }

    fn of_model(gpu: &Gpu, model: &Model, mesh: &Mesh) -> Result<Self> {
        let mut maps = Maps::new(gpu);
        let mut parts = Vec::new();
        for part in subject::parts(model) {
            let binding = maps.binding(0, &model.materials[part.material], MapKind::Color)?;
            parts.push(Decal {
                indices: part.indices,
                set: gpu.create_descriptor_set("decal", &[binding])?,
            });
        }
        Ok(Self {
            mesh: gpu.upload_mesh("textured subject", mesh)?,
            parts,
        })
    }
}
