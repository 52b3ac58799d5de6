//! One glTF primitive: its attributes, triangles, weights and morph targets.

use super::{
    super::{limits, normals},
    accessor::{Data, valid},
};
use crate::content::{MorphTarget, Primitive, SkinWeights, Vertex};
use anyhow::{Context, Result, ensure};
use glam::{Affine2, Vec2, Vec3, Vec4};
use gltf::json::{
    self, Index,
    mesh::{Mode, Semantic},
    validation::Checked,
};

/// `uv_set` is the set that the material's colour texture reads, and its transform.
/// Returns `None` for points and lines.
pub(super) fn read(
    data: &Data,
    source: &json::mesh::Primitive,
    uv_set: (u32, Affine2),
) -> Result<Option<Primitive>> {
    let attribute = |semantic| source.attributes.get(&Checked::Valid(semantic)).copied();
    let mode = valid(source.mode, "mode")?;
    let has_faces = matches!(
        mode,
        Mode::Triangles | Mode::TriangleStrip | Mode::TriangleFan
    );
    let Some(positions) = attribute(Semantic::Positions).filter(|_| has_faces) else {
        return Ok(None);
    };

    let mut primitive = Primitive {
        material: source.material.map_or(usize::MAX, |at| at.value()),
        ..Primitive::default()
    };
    let vertex = |xyz: &[f32]| Vertex::new(Vec3::from_slice(xyz), Vec3::ZERO, Vec2::ZERO);
    primitive.mesh.vertices = data.finite(positions, 3)?.chunks(3).map(vertex).collect();
    let count = primitive.mesh.vertices.len();
    limits::check_vertices(count)?;
    let one_each = |index: Index<json::Accessor>, values: usize, width: usize| {
        ensure!(
            values == count * width,
            "accessor {index} has {} elements for {count} vertices",
            values / width
        );
        Ok(())
    };

    let mut fill =
        |semantic, widths: &[usize], set: &dyn Fn(&mut Vertex, &[f32])| -> Result<bool> {
            let Some(index) = attribute(semantic) else {
                return Ok(false);
            };
            let (values, width) = data.read(index, widths, |value| {
                if value.is_finite() { value as f32 } else { 0.0 }
            })?;
            one_each(index, values.len(), width)?;
            primitive
                .mesh
                .vertices
                .iter_mut()
                .zip(values.chunks(width))
                .for_each(|(vertex, value)| set(vertex, value));
            Ok(true)
        };
    if fill(Semantic::Normals, &[3], &|vertex, xyz| {
        vertex.normal = Vec3::from_slice(xyz)
    })? {
        fill(Semantic::Tangents, &[4], &|vertex, xyzw| {
            vertex.tangent = Vec4::from_slice(xyzw)
        })?;
    }
    fill(Semantic::Colors(0), &[4, 3], &|vertex, c| {
        vertex.color = Vec3::from_slice(c).extend(*c.get(3).unwrap_or(&1.0))
    })?;
    let has_uvs = fill(Semantic::TexCoords(uv_set.0), &[2], &|vertex, uv| {
        vertex.uv = uv_set.1.transform_point2(Vec2::from_slice(uv))
    })?;

    let mut influences = Vec::new();
    for (joints, weights) in (0..)
        .map_while(|set| attribute(Semantic::Joints(set)).zip(attribute(Semantic::Weights(set))))
    {
        let set = (data.integers(joints, 4)?, data.finite(weights, 4)?);
        one_each(joints, set.0.len(), 4).and(one_each(weights, set.1.len(), 4))?;
        influences.push(set);
    }
    if !influences.is_empty() {
        let of = |at: usize| {
            influences.iter().flat_map(move |(joints, weights)| {
                (4 * at..4 * at + 4).map(|i| (joints[i], weights[i]))
            })
        };
        primitive.skin_weights = (0..count)
            .map(|at| SkinWeights::strongest(of(at)))
            .collect();
    }
    let offsets = |index: Option<Index<json::Accessor>>| -> Result<Vec<Vec3>> {
        let Some(index) = index else {
            return Ok(vec![Vec3::ZERO; count]);
        };
        let values = data.finite(index, 3)?;
        one_each(index, values.len(), 3).map(|()| values.chunks(3).map(Vec3::from_slice).collect())
    };
    let targets = source.targets.as_deref().unwrap_or_default();
    limits::check_vertices(targets.len().saturating_mul(count))
        .context("with its morph targets")?;
    for target in targets {
        primitive.morph_targets.push(MorphTarget {
            positions: offsets(target.positions)?,
            normals: offsets(target.normals)?,
        });
    }

    let mut order = source.indices.map_or_else(
        || Ok((0..count as u32).collect()),
        |index| data.integers(index, 1),
    )?;
    if let Some(index) = order.iter().find(|&&index| index as usize >= count) {
        anyhow::bail!("it uses vertex {index}, but has {count}");
    }
    limits::check_triangles(if mode == Mode::Triangles {
        order.len() / 3
    } else {
        order.len()
    })?;
    primitive.mesh.indices = match mode {
        Mode::TriangleStrip => order
            .windows(3)
            .enumerate()
            .flat_map(|(at, w)| [w[at % 2], w[1 - at % 2], w[2]])
            .collect(),
        Mode::TriangleFan => order
            .windows(2)
            .skip(1)
            .flat_map(|edge| [edge[0], edge[1], order[0]])
            .collect(),
        _ => {
            order.truncate(order.len() / 3 * 3);
            order
        }
    };
    // The specification asks for flat normals where there are none.
    normals::complete_normals(&mut primitive, normals::FLAT);
    if !has_uvs {
        normals::generate_uvs(&mut primitive);
    }
    Ok(Some(primitive).filter(|primitive| !primitive.mesh.indices.is_empty()))
}
