//! Acceleration structures. What is in one is the driver's own, so the export builds each again.

use super::{
    expr::{Expr, call, fields},
    plan::{Kind, Planner},
};
use crate::gpu::{AccelerationGeometry, AccelerationStructure, BOX_BYTES, Shape};
use anyhow::Result;
use ash::vk;

impl Planner<'_> {
    fn geometry(&mut self, geometry: &AccelerationGeometry) -> Result<Expr> {
        let data = fields! { deviceAddress: self.buffer_address(&geometry.buffer, 0)? };
        let described = match &geometry.shape {
            Shape::Triangles {
                format,
                stride,
                max_vertex,
                indices,
            } => {
                let indices = match indices {
                    Some((buffer, index_type)) => fields! {
                        indexType: *index_type, indexData: fields! { deviceAddress: self.buffer_address(buffer, 0)? },
                    },
                    None => fields! { indexType: vk::IndexType::NONE_KHR },
                };
                let vertices = fields! { vertexFormat: *format, vertexData: data, vertexStride: *stride, maxVertex: *max_vertex };
                let triangles = vertices
                    .and(indices)
                    .typed("VkAccelerationStructureGeometryTrianglesDataKHR");
                fields! { geometryType: vk::GeometryTypeKHR::TRIANGLES, geometry: fields! { triangles: triangles } }
            }
            Shape::Boxes => {
                let boxes = fields! { data: data, stride: BOX_BYTES }
                    .typed("VkAccelerationStructureGeometryAabbsDataKHR");
                fields! { geometryType: vk::GeometryTypeKHR::AABBS, geometry: fields! { aabbs: boxes } }
            }
            Shape::Instances => {
                let instances =
                    fields! { data: data }.typed("VkAccelerationStructureGeometryInstancesDataKHR");
                fields! { geometryType: vk::GeometryTypeKHR::INSTANCES, geometry: fields! { instances: instances } }
            }
        };
        Ok(described
            .and(fields! { flags: geometry.flags })
            .typed("VkAccelerationStructureGeometryKHR"))
    }

    /// The `AccelerationStructure` of `acceleration.h`.
    pub fn acceleration_structure(&mut self, structure: &AccelerationStructure) -> Result<Expr> {
        let describe = |planner: &mut Self, _: &str| {
            planner.plan.acceleration_structures.push(structure.clone());
            planner.need("accelerationStructure", true);
            let geometries = structure
                .geometries
                .iter()
                .map(|geometry| planner.geometry(geometry));
            let geometries: Vec<_> = geometries.collect::<Result<_>>()?;
            let counts = structure
                .geometries
                .iter()
                .map(|geometry| geometry.primitives);
            let info = Expr::Fields(vec![("type", structure.level.into())]).and(fields! {
                flags: structure.flags, geometryCount: geometries.len(),
                pGeometries: Expr::array("VkAccelerationStructureGeometryKHR", geometries),
            });
            let create = call!(create_acceleration_structure(
                name: &*structure.name, pMaxPrimitiveCounts: Expr::array("uint32_t", counts),
                info: info.info("VkAccelerationStructureBuildGeometryInfoKHR"),
            ));
            Ok((create, Vec::new()))
        };
        self.object(
            Kind::AccelerationStructure,
            structure.handle,
            &structure.name,
            describe,
        )
    }

    /// `cmd` names the command buffer.
    pub fn build(
        &mut self,
        cmd: &str,
        structure: &AccelerationStructure,
        mode: vk::BuildAccelerationStructureModeKHR,
        ranges: &[vk::AccelerationStructureBuildRangeInfoKHR],
    ) -> Result<Expr> {
        Ok(call!(build_acceleration_structure(
            commandBuffer: Expr::symbol(cmd), structure: self.acceleration_structure(structure)?, mode: mode,
            ranges: Expr::array("VkAccelerationStructureBuildRangeInfoKHR", ranges.iter().copied()),
        )))
    }

    /// Builds what the demo had built before the frame, the bottom level first.
    pub fn add_earlier_builds(&mut self) -> Result<()> {
        let frame = self.capture.last_before_frame;
        let mut built = self.plan.acceleration_structures.clone();
        built.retain(|structure| {
            structure
                .first_built_after
                .get()
                .is_some_and(|after| after < frame)
        });
        built.sort_by_key(|structure| {
            structure.level == vk::AccelerationStructureTypeKHR::TOP_LEVEL
        });
        for structure in built {
            let mode = vk::BuildAccelerationStructureModeKHR::BUILD;
            let build = self.build(
                "owner->cmd",
                &structure,
                mode,
                &structure.built_ranges.borrow(),
            )?;
            self.plan.code.late_set_up.extend([
                build,
                call!(wait_for_everything(commandBuffer: Expr::symbol("owner->cmd"))),
            ]);
        }
        Ok(())
    }
}
