//! A model's materials in full, as set 1 of `kit/gltf_surface.glsl` and `kit/gltf_maps.glsl`.

use super::maps::{self, Maps};
use crate::kit::vulkan::constants;
use vkfx_framework::{
    content::{AlphaMode, MapKind, Material, Primitive},
    gpu::Shader,
    prelude::*,
};

/// The maps of `kit/gltf_maps.glsl`, in the order of their bindings.
const OWN_COORDINATES: [MapKind; 4] = [
    MapKind::Normal,
    MapKind::MetallicRoughness,
    MapKind::Emissive,
    MapKind::Occlusion,
];

/// The stream of [`Primitive::second_uvs`], as vertex binding 1.
pub const SECOND_COORDINATES: VertexBinding = VertexBinding {
    stride: size_of::<Vec2>() as u32,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[(5, vk::Format::R32G32_SFLOAT, 0)],
};

block! {
    struct Surface {
        base_color: Vec4,
        emissive: Vec3,
        cutoff: f32,
        metallic: f32,
        roughness: f32,
    }
}

block! {
    struct MapsBlock {
        u_rows: [Vec4; 4],
        v_rows: [Vec4; 4],
        normal_turn: Vec4,
        emissive_factor: Vec3,
        occlusion_strength: f32,
        dielectric_f0: Vec3,
        dielectric_f90: f32,
        unlit: u32,
    }
}

/// What a material asks of a pipeline.
#[derive(Clone, Copy, PartialEq)]
pub struct Needs {
    pub color_map: bool,
    pub normal_map: bool,
    /// Any of metallic-roughness, emissive and occlusion.
    pub other_maps: bool,
    pub second_coordinates: bool,
    pub masked: bool,
    pub blended: bool,
    pub double_sided: bool,
}

impl Needs {
    pub fn of(material: &Material) -> Self {
        let has = |kind| material.map(kind).is_some();
        let is_on_second_set = |kind| {
            material
                .map(kind)
                .is_some_and(|(_, sampling)| sampling.uv_set != 0)
        };
        Self {
            color_map: has(MapKind::Color),
            normal_map: has(MapKind::Normal),
            other_maps: has(MapKind::MetallicRoughness)
                || has(MapKind::Emissive)
                || has(MapKind::Occlusion),
            second_coordinates: OWN_COORDINATES.into_iter().any(is_on_second_set),
            masked: matches!(material.alpha_mode, AlphaMode::Mask(_)),
            blended: material.alpha_mode == AlphaMode::Blend,
            double_sided: material.double_sided,
        }
    }

    /// The `stages`, compiled for a second set of coordinates if there is one.
    pub fn shaders(&self, setup: &Setup, stages: [&str; 2]) -> Result<Vec<Shader>> {
        if self.second_coordinates
            && let Some(shaders) =
                maps::variant(setup, stages, "SECOND_COORDINATES", "secondCoordinates")?
        {
            return Ok(shaders);
        }
        setup.shaders(stages)
    }

    pub fn vertex_input(&self) -> &'static [VertexBinding<'static>] {
        if self.second_coordinates {
            &[Vertex::BINDING, SECOND_COORDINATES]
        } else {
            &[Vertex::BINDING]
        }
    }
}

/// A primitive on the device, with the streams that its material needs.
pub struct Geometry {
    pub mesh: MeshBuffers,
    second_coordinates: Option<Buffer>,
}

impl Geometry {
    /// If the material has a normal map, `primitive` must have its tangents.
    pub fn new(gpu: &Gpu, name: &str, primitive: &Primitive, needs: Needs) -> Result<Self> {
        let upload_second = || {
            let mut coordinates = primitive.second_uvs.clone();
            coordinates.resize(primitive.mesh.vertices.len(), Vec2::ZERO);
            gpu.upload_buffer(
                &format!("{name} coordinates"),
                BufferUsage::VERTEX_BUFFER,
                &coordinates,
            )
        };
        Ok(Self {
            mesh: gpu.upload_mesh(name, &primitive.mesh)?,
            second_coordinates: needs.second_coordinates.then(upload_second).transpose()?,
        })
    }

    pub fn bind(&self, cmd: &Commands) {
        self.mesh.bind(cmd);
        if let Some(coordinates) = &self.second_coordinates {
            cmd.bind_vertex_buffer(1, coordinates, 0);
        }
    }
}

/// A set for each material. All have the same layout.
pub fn sets(gpu: &Gpu, materials: &[Material]) -> Result<Vec<DescriptorSet>> {
    let mut maps = Maps::new(gpu);
    let mut sets = Vec::new();
    for material in materials {
        let name = &material.name;
        let mut bindings = vec![
            constants::binding(gpu, 0, name, &surface(material))?,
            maps.binding(1, material, MapKind::Color)?,
        ];
        for (index, kind) in (2..).zip(OWN_COORDINATES) {
            bindings.push(maps.binding(index, material, kind)?);
        }
        bindings.push(constants::binding(gpu, 6, name, &maps_block(material))?);
        sets.push(gpu.create_descriptor_set(name, &bindings)?);
    }
    Ok(sets)
}

fn surface(material: &Material) -> Surface {
    Surface {
        base_color: material.color,
        emissive: material.emissive,
        cutoff: match material.alpha_mode {
            AlphaMode::Mask(cutoff) => cutoff,
            _ => 0.0,
        },
        metallic: material.metallic.clamp(0.0, 1.0),
        roughness: material.roughness.clamp(0.0, 1.0),
    }
}

fn maps_block(material: &Material) -> MapsBlock {
    let samplings = OWN_COORDINATES.map(|kind| {
        material
            .map(kind)
            .map(|(_, sampling)| sampling)
            .unwrap_or_default()
    });
    let row = |index: usize| {
        samplings
            .map(|sampling| maps::rows_of(sampling.transform)[index].extend(sampling.uv_set as f32))
    };
    let head_on = ((material.ior - 1.0) / (material.ior + 1.0)).powi(2);
    MapsBlock {
        u_rows: row(0),
        v_rows: row(1),
        normal_turn: maps::normal_turn(material),
        emissive_factor: material.emissive_factor() - material.emissive,
        occlusion_strength: material.occlusion_strength,
        dielectric_f0: (head_on * material.specular_color).min(Vec3::ONE) * material.specular,
        dielectric_f90: material.specular,
        unlit: material.unlit.into(),
    }
}
