//! What an acceleration structure is built from.

use super::{AccelerationStructure, Buffer, DeviceAddress};
use anyhow::{Result, ensure};
use ash::vk;
use glam::Mat4;

/// `VkAccelerationStructureGeometryKHR`. Its buffers need the usages `SHADER_DEVICE_ADDRESS` and
/// `ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_KHR`.
#[derive(Clone)]
pub struct AccelerationGeometry {
    pub(crate) shape: Shape,
    /// The vertices, the boxes or the instances.
    pub(crate) buffer: Buffer,
    /// The most triangles, boxes or instances that a build may have.
    pub(crate) primitives: u32,
    pub(crate) flags: vk::GeometryFlagsKHR,
}

#[derive(Clone)]
pub(crate) enum Shape {
    Triangles {
        format: vk::Format,
        stride: u64,
        max_vertex: u32,
        indices: Option<(Buffer, vk::IndexType)>,
    },
    Boxes,
    Instances,
}

/// A `VkAabbPositionsKHR`.
pub(crate) const BOX_BYTES: u64 = size_of::<vk::AabbPositionsKHR>() as u64;

impl AccelerationGeometry {
    /// `triangles` from a buffer of vertices that are `stride` bytes apart, each of which starts
    /// with its position in `format`. Without `indices`, three vertices in a row are a triangle.
    pub fn triangles(
        vertices: &Buffer,
        format: vk::Format,
        stride: u32,
        indices: Option<(&Buffer, vk::IndexType)>,
        triangles: u32,
    ) -> Self {
        let stride = u64::from(stride);
        let vertex_count = vertices.size.checked_div(stride).unwrap_or(0);
        let shape = Shape::Triangles {
            format,
            stride,
            max_vertex: u32::try_from(vertex_count.saturating_sub(1)).unwrap_or(u32::MAX),
            indices: indices.map(|(buffer, index_type)| (buffer.clone(), index_type)),
        };
        Self::new(shape, vertices, triangles)
    }

    /// `count` boxes of six floats, the least corner and the greatest, whose contents a shader
    /// intersects.
    pub fn boxes(boxes: &Buffer, count: u32) -> Self {
        Self::new(Shape::Boxes, boxes, count)
    }

    /// `count` of [`AccelerationInstance`], which make the structure a top-level one.
    pub fn instances(instances: &Buffer, count: u32) -> Self {
        Self::new(Shape::Instances, instances, count)
    }

    /// Sets its flags. Without `OPAQUE`, a shader must confirm each hit.
    pub fn flags(self, flags: vk::GeometryFlagsKHR) -> Self {
        Self { flags, ..self }
    }

    fn new(shape: Shape, buffer: &Buffer, primitives: u32) -> Self {
        Self {
            shape,
            buffer: buffer.clone(),
            primitives,
            flags: vk::GeometryFlagsKHR::empty(),
        }
    }

    /// The buffer that a build's `primitive_offset` is into, and the size of one primitive there.
    fn primitive_source(&self) -> (&Buffer, u64) {
        match &self.shape {
            Shape::Triangles {
                indices: Some((indices, vk::IndexType::UINT16)),
                ..
            } => (indices, size_of::<[u16; 3]>() as u64),
            Shape::Triangles {
                indices: Some((indices, _)),
                ..
            } => (indices, size_of::<[u32; 3]>() as u64),
            Shape::Triangles { stride, .. } => (&self.buffer, 3 * stride),
            Shape::Boxes => (&self.buffer, BOX_BYTES),
            Shape::Instances => (&self.buffer, size_of::<AccelerationInstance>() as u64),
        }
    }

    pub(super) fn check_buffers(&self) -> Result<()> {
        let needed = vk::BufferUsageFlags::SHADER_DEVICE_ADDRESS
            | vk::BufferUsageFlags::ACCELERATION_STRUCTURE_BUILD_INPUT_READ_ONLY_KHR;
        let (source, bytes) = self.primitive_source();
        for buffer in [&self.buffer, source] {
            ensure!(
                buffer.usage.contains(needed),
                "the usage of `{}` must have {needed:?}",
                buffer.name
            );
        }
        ensure!(
            source.holds(0, bytes * u64::from(self.primitives)),
            "`{}` is too short for {} primitives",
            source.name,
            self.primitives
        );
        Ok(())
    }

    /// The structure has room for no more than it was created for, and the buffer must hold what is
    /// read.
    pub(super) fn assert_covers(&self, range: &vk::AccelerationStructureBuildRangeInfoKHR) {
        let (source, bytes) = self.primitive_source();
        assert!(
            range.primitive_count <= self.primitives,
            "a build of {} primitives from `{}`, where there is room for {}",
            range.primitive_count,
            source.name,
            self.primitives
        );
        source.assert_holds(
            range.primitive_offset.into(),
            bytes * u64::from(range.primitive_count),
        );
    }

    pub(super) fn raw(&self) -> vk::AccelerationStructureGeometryKHR<'static> {
        let address_of = |buffer: &Buffer| vk::DeviceOrHostAddressConstKHR {
            device_address: buffer.base_address(),
        };
        let data = address_of(&self.buffer);
        let (kind, geometry) = match &self.shape {
            Shape::Triangles {
                format,
                stride,
                max_vertex,
                indices,
            } => {
                let mut triangles = vk::AccelerationStructureGeometryTrianglesDataKHR::default()
                    .vertex_format(*format)
                    .vertex_data(data)
                    .vertex_stride(*stride)
                    .max_vertex(*max_vertex)
                    .index_type(vk::IndexType::NONE_KHR);
                if let Some((buffer, index_type)) = indices {
                    triangles = triangles
                        .index_type(*index_type)
                        .index_data(address_of(buffer));
                }
                (
                    vk::GeometryTypeKHR::TRIANGLES,
                    vk::AccelerationStructureGeometryDataKHR { triangles },
                )
            }
            Shape::Boxes => {
                let aabbs = vk::AccelerationStructureGeometryAabbsDataKHR::default()
                    .data(data)
                    .stride(BOX_BYTES);
                (
                    vk::GeometryTypeKHR::AABBS,
                    vk::AccelerationStructureGeometryDataKHR { aabbs },
                )
            }
            Shape::Instances => {
                let instances =
                    vk::AccelerationStructureGeometryInstancesDataKHR::default().data(data);
                (
                    vk::GeometryTypeKHR::INSTANCES,
                    vk::AccelerationStructureGeometryDataKHR { instances },
                )
            }
        };
        vk::AccelerationStructureGeometryKHR::default()
            .geometry_type(kind)
            .geometry(geometry)
            .flags(self.flags)
    }
}

/// `VkAccelerationStructureInstanceKHR`, as plain data for a buffer. It does not keep its structure
/// alive.
#[derive(Clone, Copy, Debug, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct AccelerationInstance {
    /// The upper three rows of the matrix.
    rows: [[f32; 4]; 3],
    custom_index_and_mask: u32,
    table_offset_and_flags: u32,
    structure: DeviceAddress,
}

/// Both packed words have a number in their low 24 bits, and a byte above it.
const BYTE_SHIFT: u32 = 24;
const NUMBER_MASK: u32 = (1 << BYTE_SHIFT) - 1;

impl AccelerationInstance {
    /// A bottom-level structure, placed in the world, that every ray can hit.
    pub fn new(structure: &AccelerationStructure, model_to_world: Mat4) -> Self {
        Self {
            rows: [0, 1, 2].map(|row| model_to_world.row(row).to_array()),
            custom_index_and_mask: 0,
            table_offset_and_flags: 0,
            structure: structure.device_address(),
        }
        .mask(u8::MAX)
    }

    /// Sets the 24 bits that `rayQueryGetIntersectionInstanceCustomIndexEXT` returns.
    pub fn custom_index(mut self, index: u32) -> Self {
        self.custom_index_and_mask =
            self.custom_index_and_mask & !NUMBER_MASK | index & NUMBER_MASK;
        self
    }

    /// Only a ray whose mask shares a bit with this one can hit it.
    pub fn mask(mut self, mask: u8) -> Self {
        self.custom_index_and_mask =
            self.custom_index_and_mask & NUMBER_MASK | u32::from(mask) << BYTE_SHIFT;
        self
    }

    /// Sets its flags.
    pub fn flags(mut self, flags: vk::GeometryInstanceFlagsKHR) -> Self {
        self.table_offset_and_flags = flags.as_raw() << BYTE_SHIFT;
        self
    }
}
