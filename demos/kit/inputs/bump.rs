//! The user's model and normal map, made ready for bump mapping. `docs/conventions.md` has the
//! conventions.

use crate::kit::vulkan::sampled;
use std::{borrow::Cow, path::Path};
use vkfx_framework::{
    content::{MapKind, load_texture},
    prelude::*,
};

/// The maps that a bump demo takes from the user's model. A normal map that is named in `file`
/// comes first.
pub fn model_maps(file: Option<&Path>, has_color: bool) -> Vec<MapKind> {
    let color = has_color.then_some(MapKind::Color);
    let normal = file.is_none().then_some(MapKind::Normal);
    color.into_iter().chain(normal).collect()
}

/// A user's mesh with tangents, and with texture coordinates if it has none. Its triangles keep
/// their order.
pub fn prepared(mesh: Mesh) -> Mesh {
    let is_mapped = mesh
        .vertices
        .windows(2)
        .any(|pair| pair[0].uv != pair[1].uv);
    if is_mapped { mesh } else { box_mapped(&mesh) }.with_tangents()
}

/// Projects a texture onto each triangle along the axis that it faces most.
fn box_mapped(mesh: &Mesh) -> Mesh {
    let project = |corners: [&Vertex; 3]| {
        let facing: Vec3 = corners.iter().map(|corner| corner.normal).sum();
        corners.map(|corner| {
            let Vec3 { x, y, z } = corner.position;
            let uv = [vec2(z, -y), vec2(x, z), vec2(x, -y)][facing.abs().max_position()];
            Vertex {
                uv: uv * 0.5 + 0.5,
                tangent: Vec4::ZERO,
                ..*corner
            }
        })
    };
    let vertices: Vec<_> = mesh.triangles().flat_map(project).collect();
    Mesh {
        indices: (0..vertices.len() as u32).collect(),
        vertices,
    }
}

/// `vector` in the vertex's tangent space.
pub fn to_tangent_space(vertex: &Vertex, vector: Vec3) -> Vec3 {
    let tangent = vertex.tangent.xyz();
    vec3(
        vector.dot(tangent),
        vector.dot(vertex.normal.cross(tangent)) * vertex.tangent.w,
        vector.dot(vertex.normal),
    )
}

/// The normal map in `file`, read as data and with mips; or else `built_in`.
pub fn normal_map<'a>(file: Option<&Path>, built_in: &'a Texture) -> Result<Cow<'a, Texture>> {
    let Some(path) = file else {
        return Ok(Cow::Borrowed(built_in));
    };
    let texture = load_texture(path)?;
    ensure!(
        texture.size().z == 1,
        "{} is a cube or a volume, and a normal map is one 2D image",
        path.display()
    );
    Ok(Cow::Owned(texture.as_data().with_mips()))
}

/// Uploads [`normal_map`] as the image `normal-map`, and binds it with a repeating trilinear
/// sampler.
pub fn normal_map_binding(
    gpu: &Gpu,
    index: u32,
    file: Option<&Path>,
    built_in: &Texture,
) -> Result<Binding> {
    sampled::repeating(gpu, index, "normal-map", &*normal_map(file, built_in)?)
}

choices! {
    /// The size of each of the two signed channels of a normal map.
    pub enum Precision { Bits16 = "16-bit", Bits8 = "8-bit" }
}

impl Precision {
    pub(crate) fn format(self) -> vk::Format {
        match self {
            Self::Bits16 => vk::Format::R16G16_SNORM,
            Self::Bits8 => vk::Format::R8G8_SNORM,
        }
    }
}
