//! The casters, sorted into squares of ground, so that a small cascade draws only a few of them.

use std::{collections::BTreeMap, ops::Range};
use vkfx_framework::{content::Bounds, prelude::*};

const SIDE: f32 = 6.0;

pub struct Tiles {
    mesh: MeshBuffers,
    tiles: Vec<(Range<u32>, Bounds)>,
}

impl Tiles {
    pub fn new(gpu: &Gpu, mesh: &Mesh) -> Result<Self> {
        let position = |&index: &u32| mesh.vertices[index as usize].position;
        let mut squares: BTreeMap<[i32; 2], Vec<u32>> = BTreeMap::new();
        for triangle in mesh.indices.chunks(3) {
            let square = (position(&triangle[0]).xz() / SIDE).floor().as_ivec2();
            squares.entry(square.into()).or_default().extend(triangle);
        }
        let mut sorted = Mesh {
            vertices: mesh.vertices.clone(),
            indices: Vec::new(),
        };
        let mut tiles = Vec::new();
        for indices in squares.values() {
            let first = sorted.indices.len() as u32;
            tiles.push((
                first..first + indices.len() as u32,
                Bounds::of(indices.iter().map(position)),
            ));
            sorted.indices.extend(indices);
        }
        Ok(Self {
            mesh: gpu.upload_mesh("casters", &sorted)?,
            tiles,
        })
    }

    /// Draws the tiles that reach into a cascade, at any depth, and returns their triangles' number.
    pub fn draw_within(&self, cmd: &Commands, world_to_light: Mat4) -> u32 {
        let stretch = Mat3::from_mat4(world_to_light).abs();
        let mut triangles = 0;
        self.mesh.bind(cmd);
        for (indices, bounds) in &self.tiles {
            let middle = world_to_light.transform_point3(bounds.center());
            let reach = stretch * (bounds.max - bounds.center());
            if (middle.abs() - reach).xy().max_element() < 1.0 {
                cmd.draw_indexed(indices.clone(), 0, 0..1);
                triangles += indices.len() as u32 / 3;
            }
        }
        triangles
    }
}
