//! Primitives under `KHR_draco_mesh_compression`, through the `draco-core` crate.

use super::{
    super::{disk::guarded, limits},
    accessor::Data,
    index_of, whole,
};
use anyhow::{Context, Result, anyhow};
use draco_core::{DataType, DecodeLimits, DecoderBuffer, Mesh, MeshDecoder};
use gltf::json;
use serde_json::Value;

/// Matrices aside, no attribute has more than four components of 4 bytes.
const MOST_ATTRIBUTE_BYTES: u64 = 16;

pub(super) struct DracoMesh<'a> {
    mesh: Mesh,
    /// From glTF's names to the stream's numbers.
    attribute_ids: &'a Value,
}

impl<'a> DracoMesh<'a> {
    /// Decodes a primitive's stream. The accessors have `vertices` and `corners`, both within the limits,
    /// and the stream may not claim much more. Encoders do split some vertices without saying so.
    pub fn decode(
        data: &Data,
        extension: &'a Value,
        vertices: usize,
        corners: usize,
    ) -> Result<Self> {
        let view = index_of(&extension["bufferView"]).context("it has no buffer view")?;
        let packed = data.view(view)?.bytes;
        let attribute_ids = &extension["attributes"];
        let attributes = attribute_ids.as_object().map_or(0, |ids| ids.len()) as u64;
        let most_points = vertices.max(corners) as u64;
        let most_bytes = most_points * (attributes + 4) * MOST_ATTRIBUTE_BYTES;
        let ceilings = DecodeLimits::default()
            .with_max_points(most_points)
            .with_max_faces((2 * most_points).min(limits::TRIANGLES as u64))
            .with_max_decoded_bytes(most_bytes.min(limits::UNPACKED_BYTES));
        let mut mesh = Mesh::new();
        guarded(|| {
            let mut buffer = DecoderBuffer::new(packed).with_limits(ceilings);
            let decoded = MeshDecoder::new().decode(&mut buffer, &mut mesh);
            decoded.map_err(|error| anyhow!("{error}"))
        })?;
        anyhow::ensure!(
            mesh.num_points() as u64 <= most_points,
            "it has more vertices than its accessors count"
        );
        Ok(Self {
            mesh,
            attribute_ids,
        })
    }

    /// `None` for a point cloud.
    pub fn indices(&self) -> Option<Vec<u32>> {
        let corners = self.mesh.faces().iter().flatten();
        (self.mesh.num_faces() > 0).then(|| corners.map(|point| point.0).collect())
    }

    pub fn has(&self, name: &str) -> bool {
        !self.attribute_ids[name].is_null()
    }

    /// `width` components for each vertex, as `accessor` describes them.
    pub fn floats(&self, name: &str, accessor: &json::Accessor, width: usize) -> Result<Vec<f32>> {
        let attribute = whole(&self.attribute_ids[name])
            .and_then(|id| self.mesh.attribute_by_unique_id(id as u32))
            .with_context(|| format!("its Draco data has no {name}"))?;
        let mut values = attribute.read_f32s(self.mesh.num_points(), width);
        let full = match attribute.data_type() {
            _ if !accessor.normalized => return Ok(values),
            DataType::Int8 => 127.0,
            DataType::Uint8 => 255.0,
            DataType::Int16 => 32767.0,
            DataType::Uint16 => 65535.0,
            _ => return Ok(values),
        };
        for value in &mut values {
            *value = (*value / full).max(-1.0);
        }
        Ok(values)
    }
}
