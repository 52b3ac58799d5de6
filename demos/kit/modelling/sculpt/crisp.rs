//! Cuts a mesh along the borders between flat colours.

use rayon::prelude::*;
use std::collections::HashMap;
use vkfx_framework::prelude::*;

fn between(a: &Vertex, b: &Vertex, t: f32) -> Vertex {
    Vertex::new(
        a.position.lerp(b.position, t),
        a.normal.lerp(b.normal, t).normalize_or(a.normal),
        a.uv.lerp(b.uv, t),
    )
}

/// Gives each vertex its `pigment`, and splits every triangle whose corners then differ.
pub fn painted(mut mesh: Mesh, pigment: impl Fn(Vec3) -> Vec3 + Sync) -> Mesh {
    mesh.vertices
        .par_iter_mut()
        .for_each(|vertex| vertex.color = pigment(vertex.position).extend(1.0));
    let Mesh {
        mut vertices,
        indices: whole,
    } = mesh;
    let mut indices = Vec::new();
    let mut cuts = HashMap::new();
    // The vertex on the border from `near` to `far`, in `near`'s colour. Both sides search the same
    // way, so that they meet exactly.
    let mut cut = |vertices: &mut Vec<Vertex>, near: u32, far: u32| {
        *cuts.entry((near, far)).or_insert_with(|| {
            let a = vertices[near.min(far) as usize];
            let b = vertices[near.max(far) as usize];
            let t = (2..8).fold(0.5, |t, step| {
                let is_before = pigment(a.position.lerp(b.position, t)) == a.color.xyz();
                t + 0.5f32.powi(step) * if is_before { 1.0 } else { -1.0 }
            });
            vertices.push(Vertex {
                color: vertices[near as usize].color,
                ..between(&a, &b, t)
            });
            vertices.len() as u32 - 1
        })
    };
    for &[a, b, c] in whole.as_chunks().0 {
        let turns = [[a, b, c], [b, c, a], [c, a, b]];
        let same = |a: u32, b: u32| vertices[a as usize].color == vertices[b as usize].color;
        if same(a, b) && same(b, c) {
            indices.extend([a, b, c]);
        } else if let Some([lone, b, c]) = turns.into_iter().find(|&[_, b, c]| same(b, c)) {
            let [lone_b, lone_c, b_lone, c_lone] = [(lone, b), (lone, c), (b, lone), (c, lone)]
                .map(|(near, far)| cut(&mut vertices, near, far));
            indices.extend([lone, lone_b, lone_c, b_lone, b, c, b_lone, c, c_lone]);
        } else {
            let [first, second, third] = [a, b, c].map(|index| vertices[index as usize]);
            let middle = between(&between(&first, &second, 0.5), &third, 1.0 / 3.0);
            for [corner, next, last] in turns {
                let ahead = cut(&mut vertices, corner, next);
                let behind = cut(&mut vertices, corner, last);
                vertices.push(Vertex {
                    color: vertices[corner as usize].color,
                    ..middle
                });
                let middle = vertices.len() as u32 - 1;
                indices.extend([corner, ahead, middle, corner, middle, behind]);
            }
        }
    }
    Mesh { vertices, indices }
}
