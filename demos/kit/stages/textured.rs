//! Meshes in the kit's materials, ready to draw: a buffer pair and a descriptor set for each
//! material.
//!
//! `kit/textured.vert` and `kit/textured.glsl` turn them into a `Surface`, which the demo lights.

use crate::kit::models::{
    hall::{Hall, TILE},
    materials::{BRICK, FLAGSTONES, MARBLE, Material, PLANKS},
};
use vkfx_framework::prelude::*;

block! {
    /// The push constants of `kit/textured.vert`.
    pub struct Push {
        pub world_to_clip: Mat4,
    }
}

pub struct Part {
    pub mesh: MeshBuffers,
    /// Set 1 of `kit/textured.glsl`.
    pub material: DescriptorSet,
}

impl Part {
    /// `mesh` needs tangents. Its vertex colours tint the material, and their alpha is its opacity.
    pub fn new(gpu: &Gpu, name: &str, mesh: &Mesh, material: &Material) -> Result<Self> {
        // Gloss rides in alpha, which saves a fetch.
        let size = material.color.size();
        let packed = Texture::from_fn(vk::Format::R8G8B8A8_SRGB, size.x, size.y, |uv| {
            let at = (uv.extend(0.0) * size.as_vec3()).as_uvec3();
            material
                .color
                .texel(0, at)
                .with_w(material.gloss.texel(0, at).x)
        });
        Self::with_maps(gpu, name, mesh, &packed.with_mips(), &material.normal)
    }

    /// A part without bumps, whose gloss is the alpha of `color`.
    pub fn smooth(gpu: &Gpu, name: &str, mesh: &Mesh, color: &Texture) -> Result<Self> {
        let flat = Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 1, 1, |_| {
            vec4(0.5, 0.5, 1.0, 1.0)
        });
        Self::with_maps(gpu, name, mesh, color, &flat)
    }

    /// A part in the user's texture, or else in flagstones.
    pub fn floor(setup: &Setup, mesh: &Mesh) -> Result<Self> {
        match &setup.inputs.texture {
            Some(texture) => Self::smooth(setup.gpu, "floor", mesh, texture),
            None => Self::new(setup.gpu, "floor", mesh, &FLAGSTONES.get()),
        }
    }

    fn with_maps(
        gpu: &Gpu,
        name: &str,
        mesh: &Mesh,
        color: &Texture,
        normal: &Texture,
    ) -> Result<Self> {
        let sampler =
            gpu.create_sampler(name, SamplerDesc::linear(vk::SamplerAddressMode::REPEAT))?;
        let binding = |index, kind: &str, texture| -> Result<Binding> {
            let view = gpu.upload_texture(&format!("{name}-{kind}"), texture)?;
            Ok(Binding::combined_image_sampler(
                index,
                Stages::FRAGMENT,
                &view,
                &sampler,
            ))
        };
        let bindings = [binding(0, "color", color)?, binding(1, "normal", normal)?];
        Ok(Self {
            mesh: gpu.upload_mesh(name, mesh)?,
            material: gpu.create_descriptor_set(name, &bindings)?,
        })
    }

    /// Binds the material and draws.
    pub fn draw(&self, cmd: &Commands, pipeline: &Pipeline) {
        cmd.bind_descriptor_set(pipeline, 1, &self.material, &[]);
        self.mesh.draw(cmd);
    }
}

/// The hall without its panes, the parts that hide most coming first.
pub fn hall(setup: &Setup, hall: &Hall) -> Result<Vec<Part>> {
    let sandstone = vec4(0.86, 0.78, 0.66, 1.0);
    Ok(vec![
        Part::new(
            setup.gpu,
            "stone",
            &hall.stone.clone().colored(sandstone),
            &MARBLE.get(),
        )?,
        Part::floor(setup, &hall.floor.clone().tiled(Vec2::splat(TILE / 2.6)))?,
        Part::new(
            setup.gpu,
            "walls",
            &hall.walls.clone().tiled(Vec2::splat(TILE / 1.6)),
            &BRICK.get(),
        )?,
        Part::new(setup.gpu, "timber", &hall.timber, &PLANKS.get())?,
    ])
}
