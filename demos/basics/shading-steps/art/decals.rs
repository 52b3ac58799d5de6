//! The mesh and the textures of the last step.

use crate::kit::{inputs::subject, models::ornament::rosette_tile};
use std::ops::Range;
use vkfx_framework::prelude::*;

pub struct Decals {
    pub mesh: MeshBuffers,
    /// A range of indices and its texture, for each material.
    pub parts: Vec<(Range<u32>, DescriptorSet)>,
}

impl Decals {
    /// A model with textures of its own keeps them, unless the user gives another.
    pub fn new(setup: &Setup, plain: &Mesh, scale: Mat4) -> Result<Self> {
        let gpu = setup.gpu;
        let sampler = gpu.create_sampler(
            "decal",
            SamplerDesc::anisotropic(vk::SamplerAddressMode::REPEAT),
        )?;
        let set = |view| {
            gpu.create_descriptor_set(
                "decal",
                &[Binding::combined_image_sampler(
                    0,
                    Stages::FRAGMENT,
                    &view,
                    &sampler,
                )],
            )
        };
        let is_textured = |model: &&Model| {
            model
                .materials
                .iter()
                .any(|material| material.color_texture.is_some())
        };

        let Some(model) = setup
            .inputs
            .model
            .as_deref()
            .filter(is_textured)
            .filter(|_| setup.inputs.texture.is_none())
        else {
            let mesh = gpu.upload_mesh("textured subject", &plain.clone().colored(Vec4::ONE))?;
            let parts = vec![(
                0..mesh.index_count,
                set(subject::texture(setup, "decal", || rosette_tile(256))?)?,
            )];
            return Ok(Self { mesh, parts });
        };
        let (mesh, model_parts) = model.flatten();
        let white = Texture::from_texels(vk::Format::R8G8B8A8_SRGB, 1, 1, &[Vec4::ONE]);
        let mut parts = Vec::new();
        for part in model_parts {
            let texture = model.materials[part.material]
                .color_texture
                .as_deref()
                .unwrap_or(&white);
            parts.push((part.indices, set(gpu.upload_texture("decal", texture)?)?));
        }
        Ok(Self {
            mesh: gpu.upload_mesh("textured subject", &mesh.fitted().transformed(scale))?,
            parts,
        })
    }
}
