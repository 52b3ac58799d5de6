//! Three ways to draw the same volumes: sides along the silhouette, a cap of the triangles that
//! face the light, and another at infinity.

use super::{MOST_LIGHTS, adjacency::Casters};
use vkfx_framework::{gpu::Shader, prelude::*};

choices! {
    pub enum Silhouette { VertexShader = "vertex-shader", GeometryShader = "geometry-shader", Cpu = "cpu" }
}

/// A position with w.
const POINTS: VertexBinding = VertexBinding {
    stride: 16,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[(0, vk::Format::R32G32B32A32_SFLOAT, 0)],
};

/// The same, and the plane of the vertex's own triangle.
const POINTS_WITH_PLANES: VertexBinding = VertexBinding {
    stride: 32,
    rate: vk::VertexInputRate::VERTEX,
    attributes: &[
        (0, vk::Format::R32G32B32A32_SFLOAT, 0),
        (1, vk::Format::R32G32B32A32_SFLOAT, 16),
    ],
};

/// How many indices draw the sides alone, and how many the caps too.
#[derive(Clone, Copy, Default)]
struct Counts {
    sides: u32,
    all: u32,
}

/// What the CPU needs to list a volume's triangles in each frame.
struct Lister {
    casters: Casters,
    planes: Vec<Vec4>,
    indices: Vec<u32>,
    /// The index buffer has a region of this size for each light of each frame in flight.
    region_bytes: u64,
}

pub struct Volumes {
    pub shaders: Vec<Shader>,
    /// The stage that reads the push constants.
    pub stages: Stages,
    pub vertex_input: VertexBinding<'static>,
    pub topology: vk::PrimitiveTopology,
    vertices: Buffer,
    indices: Buffer,
    counts: [Counts; MOST_LIGHTS as usize],
    lister: Option<Lister>,
}

impl Volumes {
    pub fn new(setup: &Setup, silhouette: Silhouette, casters: Casters) -> Result<Self> {
        match silhouette {
            Silhouette::Cpu => Self::listed_by_cpu(setup, casters),
            Silhouette::GeometryShader if setup.gpu.has("geometryShader") => {
                Self::with_adjacency(setup, &casters)
            }
            Silhouette::GeometryShader => {
                setup.note("no geometry shaders, so the vertex shader finds the silhouettes");
                Self::with_degenerate_quads(setup, &casters)
            }
            Silhouette::VertexShader => Self::with_degenerate_quads(setup, &casters),
        }
    }

    /// Each triangle gets vertices of its own, and each edge a quad of no area between its two
    /// triangles. A quad opens when one of them goes to infinity and the other stays.
    fn with_degenerate_quads(setup: &Setup, casters: &Casters) -> Result<Self> {
        let planes = casters.planes();
        let vertex = |(side, &point): (usize, &u32)| {
            [casters.points[point as usize].extend(1.0), planes[side / 3]]
        };
        let vertices: Vec<_> = casters.corners.iter().enumerate().map(vertex).collect();
        let quad = |&[one, other]: &[usize; 2]| {
            [
                Casters::next(one),
                one,
                Casters::next(other),
                Casters::next(other),
                other,
                Casters::next(one),
            ]
        };
        let sides = casters.edges.iter().flat_map(quad);
        let indices: Vec<u32> = sides
            .chain(0..vertices.len())
            .map(|index| index as u32)
            .collect();
        let counts = Counts {
            sides: 6 * casters.edges.len() as u32,
            all: indices.len() as u32,
        };
        Ok(Self {
            shaders: setup.shaders(["degenerate_quads.vert"])?,
            stages: Stages::VERTEX,
            vertex_input: POINTS_WITH_PLANES,
            topology: vk::PrimitiveTopology::TRIANGLE_LIST,
            vertices: setup.gpu.upload_buffer(
                "volume vertices",
                BufferUsage::VERTEX_BUFFER,
                &vertices,
            )?,
            indices: setup.gpu.upload_buffer(
                "volume indices",
                BufferUsage::INDEX_BUFFER,
                &indices,
            )?,
            counts: [counts; _],
            lister: None,
        })
    }

    /// Six indices for a triangle: each corner, and after it the far corner of a neighbour.
    fn with_adjacency(setup: &Setup, casters: &Casters) -> Result<Self> {
        let mut indices: Vec<[u32; 2]> = casters.corners.iter().map(|&point| [point; 2]).collect();
        for &[one, other] in &casters.edges {
            for (side, partner) in [(one, other), (other, one)] {
                let [_, far_corner] = casters.ends(Casters::next(partner));
                indices[side][1] = far_corner;
            }
        }
        let vertices: Vec<_> = casters
            .points
            .iter()
            .map(|point| point.extend(1.0))
            .collect();
        let all = 2 * indices.len() as u32;
        Ok(Self {
            shaders: setup.shaders(["adjacency.vert", "adjacency.geom"])?,
            stages: Stages::GEOMETRY,
            vertex_input: POINTS,
            topology: vk::PrimitiveTopology::TRIANGLE_LIST_WITH_ADJACENCY,
            vertices: setup.gpu.upload_buffer(
                "volume vertices",
                BufferUsage::VERTEX_BUFFER,
                &vertices,
            )?,
            indices: setup.gpu.upload_buffer(
                "volume indices",
                BufferUsage::INDEX_BUFFER,
                &indices,
            )?,
            // The shader itself leaves out the caps.
            counts: [Counts { sides: all, all }; _],
            lister: None,
        })
    }

    /// Point `n` is vertex `2n`, and its image at infinity `2n + 1`. Only the indices change.
    fn listed_by_cpu(setup: &Setup, casters: Casters) -> Result<Self> {
        let vertices: Vec<_> = casters
            .points
            .iter()
            .map(|point| [point.extend(1.0), point.extend(0.0)])
            .collect();
        let most_indices = 6 * casters.edges.len() + casters.corners.len();
        let region_bytes = 4 * most_indices as u64;
        let size = region_bytes * u64::from(MOST_LIGHTS) * FRAMES_IN_FLIGHT as u64;
        Ok(Self {
            shaders: setup.shaders(["listed.vert"])?,
            stages: Stages::VERTEX,
            vertex_input: POINTS,
            topology: vk::PrimitiveTopology::TRIANGLE_LIST,
            vertices: setup.gpu.upload_buffer(
                "volume vertices",
                BufferUsage::VERTEX_BUFFER,
                &vertices,
            )?,
            indices: setup.gpu.create_buffer(
                "volume indices",
                size,
                BufferUsage::INDEX_BUFFER,
                MemoryLocation::CpuToGpu,
            )?,
            counts: Default::default(),
            lister: Some(Lister {
                planes: casters.planes(),
                casters,
                indices: Vec::with_capacity(most_indices),
                region_bytes,
            }),
        })
    }

    fn index_offset(&self, frame: &Frame, light: usize) -> u64 {
        let region = frame.slot * MOST_LIGHTS as usize + light;
        self.lister
            .as_ref()
            .map_or(0, |lister| lister.region_bytes * region as u64)
    }

    /// Does the CPU's part, if it has one, for light number `light`.
    pub fn prepare(&mut self, frame: &Frame, light: usize, position: Vec3) {
        let offset = self.index_offset(frame, light);
        let Some(Lister {
            casters,
            planes,
            indices,
            ..
        }) = &mut self.lister
        else {
            return;
        };
        let is_lit = |side: usize| planes[side / 3].dot(position.extend(1.0)) > 0.0;
        indices.clear();
        for &[one, other] in &casters.edges {
            if is_lit(one) != is_lit(other) {
                let [from, to] = casters
                    .ends(if is_lit(one) { one } else { other })
                    .map(|point| 2 * point);
                indices.extend([to, from, from + 1, from + 1, to + 1, to]);
            }
        }
        let sides = indices.len() as u32;
        let cap = |(side, &point): (usize, &u32)| 2 * point + u32::from(!is_lit(side));
        indices.extend(casters.corners.iter().enumerate().map(cap));
        self.counts[light] = Counts {
            sides,
            all: indices.len() as u32,
        };
        self.indices.write(offset, indices);
    }

    pub fn draw(&self, frame: &Frame, light: usize, with_caps: bool) {
        let Counts { sides, all } = self.counts[light];
        frame.cmd.bind_vertex_buffer(0, &self.vertices, 0);
        frame.cmd.bind_index_buffer(
            &self.indices,
            self.index_offset(frame, light),
            vk::IndexType::UINT32,
        );
        frame
            .cmd
            .draw_indexed(0..if with_caps { all } else { sides }, 0, 0..1);
    }
}
