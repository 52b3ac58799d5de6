//! The draw that fills the slots. A fragment must cover all of its pixel's samples, or the routing
//! breaks.

use super::slots::{ROUTING_REFERENCE, Slots};
use crate::kit::{
    inputs::paint::Paint,
    stages::glass::{Glass, Subject},
};
use vkfx_framework::prelude::*;

/// In pixels. The standard four samples lie 0.4 from the centre; the rest is for the rasteriser's
/// rounding.
const STANDARD_FOUR_PADDING: f32 = 0.48;
/// Any other sample may lie in a corner, 0.71 from the centre.
const ANY_SAMPLE_PADDING: f32 = 0.8;

block! {
    /// A vertex as padded.vert loads it: 16 bits for each component of the normal and of the tint.
    #[derive(bytemuck::Pod, bytemuck::Zeroable)]
    struct GlassVertex {
        position: Vec3,
        padding: u32,
        normal: UVec2,
        tint: UVec2,
    }
}

enum Geometry {
    /// For samples that all lie at the pixel's centre.
    Mesh(MeshBuffers),
    /// Indices of a quad around each triangle, for samples that do not.
    PaddedQuads(Buffer),
}

pub struct Route {
    pipeline: Pipeline,
    set: DescriptorSet,
    geometry: Geometry,
}

pub fn shaders(slots: &Slots) -> [&'static str; 2] {
    if slots.layout.are_centered {
        ["kit/glass.vert", "centered.frag"]
    } else {
        ["padded.vert", "padded.frag"]
    }
}

impl Route {
    pub fn new(setup: &Setup, slots: &Slots, subject: &Subject) -> Result<Self> {
        let Subject { mesh, paint, .. } = subject;
        let gpu = setup.gpu;
        // Every fragment counts every sample down, and is written only to the one that has reached
        // the reference.
        let routing = vk::StencilOpState {
            compare_op: vk::CompareOp::EQUAL,
            reference: ROUTING_REFERENCE,
            pass_op: vk::StencilOp::DECREMENT_AND_CLAMP,
            fail_op: vk::StencilOp::DECREMENT_AND_CLAMP,
            depth_fail_op: vk::StencilOp::DECREMENT_AND_CLAMP,
            compare_mask: 0xff,
            write_mask: 0xff,
        };
        let state = GraphicsPipelineDesc {
            shaders: &paint.shaders,
            cull_mode: vk::CullModeFlags::NONE,
            // Depth is not tested, only stored beside the colour as the key to sort by.
            depth: Some(DepthTest {
                compare: vk::CompareOp::ALWAYS,
                write: true,
            }),
            stencil: Some([routing; 2]),
            ..GraphicsPipelineDesc::new(&slots.slices[0].render_pass, 0)
        };
        let glass = Binding::uniform_buffer_dynamic::<Glass>(
            0,
            Stages::VERTEX | Stages::FRAGMENT,
            setup.uniforms,
        );
        if slots.layout.are_centered {
            let set = gpu.create_descriptor_set("route", &[glass])?;
            let desc = GraphicsPipelineDesc {
                set_layouts: &paint.after(&[&set]),
                vertex_input: &[Vertex::BINDING],
                ..state
            };
            let pipeline = gpu.create_graphics_pipeline("route", &desc)?;
            return Ok(Self {
                pipeline,
                set,
                geometry: Geometry::Mesh(gpu.upload_mesh("glass", mesh)?),
            });
        }

        // Each vertex of a padded quad needs its whole triangle, so the mesh is read from storage
        // buffers.
        let vertices: Vec<_> = mesh.vertices.iter().map(pack).collect();
        let vertices = gpu.upload_buffer("vertices", BufferUsage::STORAGE_BUFFER, &vertices)?;
        let indices = gpu.upload_buffer("indices", BufferUsage::STORAGE_BUFFER, &mesh.indices)?;
        let triangles = 0..mesh.indices.len() as u32 / 3;
        let quads: Vec<_> = triangles
            .flat_map(|triangle| [0, 1, 2, 0, 2, 3].map(|corner| 4 * triangle + corner))
            .collect();
        let quads = gpu.upload_buffer("quads", BufferUsage::INDEX_BUFFER, &quads)?;
        let mut bindings = vec![
            glass,
            Binding::storage_buffer_of::<GlassVertex>(1, Stages::VERTEX, &vertices),
            Binding::storage_buffer(2, Stages::VERTEX, &indices),
        ];
        if paint.is_sampled() {
            let coordinates: Vec<Vec2> = mesh.vertices.iter().map(|vertex| vertex.uv).collect();
            let buffer =
                gpu.upload_buffer("coordinates", BufferUsage::STORAGE_BUFFER, &coordinates)?;
            bindings.push(Binding::storage_buffer(3, Stages::VERTEX, &buffer));
        }
        let set = gpu.create_descriptor_set("route", &bindings)?;
        let has_standard_four =
            slots.layout.samples == 4 && gpu.limits().standard_sample_locations == vk::TRUE;
        let padding = if has_standard_four {
            STANDARD_FOUR_PADDING
        } else {
            ANY_SAMPLE_PADDING
        };
        let desc = GraphicsPipelineDesc {
            specialization: &[padding.to_bits()],
            set_layouts: &paint.after(&[&set]),
            ..state
        };
        let pipeline = gpu.create_graphics_pipeline("route", &desc)?;
        Ok(Self {
            pipeline,
            set,
            geometry: Geometry::PaddedQuads(quads),
        })
    }

    /// `glass` is the dynamic offset of this frame's [`Glass`] block.
    pub fn draw(&self, cmd: &Commands, paint: &Paint, glass: u32) {
        cmd.ensure_pipeline(&self.pipeline);
        cmd.bind_descriptor_set(&self.pipeline, 0, &self.set, &[glass]);
        match &self.geometry {
            Geometry::Mesh(mesh) => paint.draw(cmd, &self.pipeline, mesh),
            Geometry::PaddedQuads(quads) => {
                cmd.bind_index_buffer(quads, 0, vk::IndexType::UINT32);
                // A quad has twice the indices of its triangle.
                let triangle_indices = (quads.size as usize / size_of::<u32>() / 2) as u32;
                paint.each_part(cmd, &self.pipeline, 0..triangle_indices, |part| {
                    cmd.draw_indexed(2 * part.start..2 * part.end, 0, 0..1)
                });
            }
        }
    }
}

fn pack(vertex: &Vertex) -> GlassVertex {
    let normal = ((vertex.normal * 32_767.0).round().as_ivec3() & 0xffff).as_uvec3();
    let tint = (vertex.color * 65_535.0).round().as_uvec4();
    GlassVertex {
        position: vertex.position,
        padding: 0,
        normal: UVec2::new(normal.x | normal.y << 16, normal.z),
        tint: UVec2::new(tint.x | tint.y << 16, tint.z | tint.w << 16),
    }
}
