//! Surface nets (Gibson, 1998): a vertex in each cell that the surface crosses, a quad for each
//! edge.

use rayon::prelude::*;
use vkfx_framework::{content::Bounds, glam::UVec3, prelude::*};

/// The mesh of `distance` = 0, which must lie within `bounds`.
pub fn surface(bounds: Bounds, cell: f32, distance: impl Fn(Vec3) -> f32 + Sync) -> Mesh {
    // The odd margin keeps flat faces and planes of symmetry off the lattice.
    let origin = bounds.min - 1.37 * cell;
    let size = ((bounds.max - origin) / cell).ceil().as_uvec3() + 2;
    let strides = [1, size.x as usize, (size.x * size.y) as usize];
    let lattice = |index: usize| {
        UVec3::new(
            index as u32 % size.x,
            index as u32 / size.x % size.y,
            index as u32 / (size.x * size.y),
        )
    };
    let place = |index: usize| origin + lattice(index).as_vec3() * cell;

    let mut field = vec![0.0; size.element_product() as usize];
    field
        .par_chunks_mut(strides[1])
        .enumerate()
        .for_each(|(row, values)| {
            // Far from the surface only the sign matters, and the distance says for how long it
            // holds.
            let start = place(row * strides[1]);
            let mut known = 0.0f32;
            for (x, value) in values.iter_mut().enumerate() {
                known = if known.abs() > 4.0 * cell {
                    known - known.signum() * 1.5 * cell
                } else {
                    distance(start + Vec3::X * x as f32 * cell)
                };
                *value = known;
            }
        });

    // Each lattice edge that the surface crosses, and the four cells around it.
    let mut sums = Vec::<Vec4>::new();
    let mut quads = Vec::new();
    let mut vertex_of = vec![u32::MAX; field.len()];
    for (index, &here) in field.iter().enumerate() {
        for axis in 0..3 {
            let Some(&next) = field
                .get(index + strides[axis])
                .filter(|&&next| (next < 0.0) != (here < 0.0))
            else {
                continue;
            };
            let crossing = place(index) + Vec3::AXES[axis] * cell * here / (here - next);
            let u = strides[(axis + 1) % 3];
            let v = strides[(axis + 2) % 3];
            let mut quad = [index - u - v, index - v, index, index - u].map(|cell| {
                if vertex_of[cell] == u32::MAX {
                    vertex_of[cell] = sums.len() as u32;
                    sums.push(Vec4::ZERO);
                }
                sums[vertex_of[cell] as usize] += crossing.extend(1.0);
                vertex_of[cell]
            });
            if here >= 0.0 {
                quad.reverse();
            }
            quads.push(quad);
        }
    }

    let slope =
        |point: Vec3| {
            Vec3::from(Vec3::AXES.map(|axis| {
                distance(point + axis * 0.4 * cell) - distance(point - axis * 0.4 * cell)
            })) / (0.8 * cell)
        };
    let vertex = |sum: &Vec4| {
        // The mean of the crossings lies a little inside a curved surface; a Newton step puts it
        // back.
        let mean = sum.xyz() / sum.w;
        let uphill = slope(mean);
        let position = mean
            - (uphill * distance(mean) / uphill.length_squared().max(0.05))
                .clamp_length_max(0.5 * cell);
        let uv = ((position - bounds.min) / (bounds.max - bounds.min)).xy();
        Vertex::new(
            position,
            slope(position).normalize_or(Vec3::Y),
            vec2(uv.x, 1.0 - uv.y),
        )
    };
    let vertices: Vec<Vertex> = sums.par_iter().map(vertex).collect();
    let span = |a: u32, b: u32| {
        vertices[a as usize]
            .position
            .distance_squared(vertices[b as usize].position)
    };
    let split = |[a, b, c, d]: [u32; 4]| {
        if span(a, c) < span(b, d) {
            [a, b, c, a, c, d]
        } else {
            [a, b, d, b, c, d]
        }
    };
    let indices = quads.into_iter().flat_map(split).collect();
    Mesh { vertices, indices }
}
