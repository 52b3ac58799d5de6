//! Meshes in the kit's materials, ready to draw: a buffer pair and a descriptor set for each
//! material.
//!
//! `kit/textured.vert` and `kit/textured.glsl` turn them into a `Surface`, which the demo lights.

use crate::kit::{
    inputs::{
        maps::{self, Maps},
        subject,
    },
    models::{
        hall::{Hall, TILE},
        materials::{BRICK, FLAGSTONES, MARBLE, Material, PLANKS},
    },
};
use vkfx_framework::{
    content::{self, MapKind},
    glam::Affine2,
    prelude::*,
};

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
        Self::with_maps(gpu, name, mesh, color, &flat_normals())
    }

    /// A part in the user's texture, or else in flagstones.
    pub fn floor(setup: &Setup, mesh: &Mesh) -> Result<Self> {
        match &setup.inputs.texture {
            Some(texture) => Self::smooth(setup.gpu, "floor", mesh, texture),
            None => Self::new(setup.gpu, "floor", mesh, &FLAGSTONES.get()),
        }
    }

    /// The user's model, fitted to the unit sphere and standing at height `foot`, as a part for
    /// each material. `unmapped` makes the part of one that has no maps.
    pub fn of_model(
        setup: &Setup,
        model: &Model,
        foot: f32,
        unmapped: impl Fn(&Mesh) -> Result<Self>,
    ) -> Result<Vec<Self>> {
        let gpu = setup.gpu;
        maps::note_unused(setup, model, &[MapKind::Color, MapKind::Normal]);
        let mut whole = subject::flattened(model);
        let lift = Vec3::Y * (foot - whole.bounds().min.y);
        for vertex in &mut whole.vertices {
            vertex.position += lift;
            vertex.color.w = 1.0;
        }
        let mut parts = Vec::new();
        let mut without_maps = Mesh::default();
        for part in subject::parts(model) {
            let material = &model.materials[part.material];
            let mesh = subject::piece(&whole, part.indices);
            if material.color_texture.is_none() && material.normal_texture.is_none() {
                without_maps.append(&mesh);
                continue;
            }
            let set = gpu.create_descriptor_set("subject", &own_maps(setup, material)?)?;
            parts.push(Self {
                mesh: gpu.upload_mesh("subject", &mesh.with_tangents())?,
                material: set,
            });
        }
        if !without_maps.indices.is_empty() {
            parts.push(unmapped(&without_maps.with_tangents())?);
        }
        Ok(parts)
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

/// A material of the user's model as set 1 wants it: colour with gloss in alpha, and a normal map.
fn own_maps(setup: &Setup, material: &content::Material) -> Result<[Binding; 2]> {
    let gloss = 1.0 - material.roughness;
    let color = match &material.color_texture {
        Some(texture) => {
            let size = texture.size();
            let texel = |uv: Vec2| {
                texture
                    .texel(0, (uv.extend(0.0) * size.as_vec3()).as_uvec3())
                    .with_w(gloss)
            };
            Texture::from_fn(vk::Format::R8G8B8A8_SRGB, size.x, size.y, texel).with_mips()
        }
        None => Texture::from_texels(vk::Format::R8G8B8A8_SRGB, 1, 1, &[Vec3::ONE.extend(gloss)]),
    };
    let mut material = material.clone();
    material.color_texture = Some(color.into());
    let sampling = material.normal_sampling;
    let is_plain = sampling.uv_set == 0
        && sampling.transform == Affine2::IDENTITY
        && material.normal_scale == 1.0;
    if material.normal_texture.take_if(|_| !is_plain).is_some() {
        setup.note(
            "a normal map with coordinates or a scale of its own is left out; `pbr` draws it",
        );
    }
    material
        .normal_texture
        .get_or_insert_with(|| flat_normals().into());
    let mut maps = Maps::new(setup.gpu);
    Ok([
        maps.binding(0, &material, MapKind::Color)?,
        maps.binding(1, &material, MapKind::Normal)?,
    ])
}

fn flat_normals() -> Texture {
    Texture::from_texels(
        vk::Format::R16G16B16A16_SFLOAT,
        1,
        1,
        &[vec4(0.5, 0.5, 1.0, 1.0)],
    )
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
