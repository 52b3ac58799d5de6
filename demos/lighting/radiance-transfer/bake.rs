//! How the sky's light reaches each vertex. A transfer is scaled so that its dot product with the
//! sky is the light that a white surface gives back.

use super::{
    harmonics::{self, COUNT},
    sight::{self, SKY},
};
use rayon::prelude::*;
use vkfx_framework::prelude::*;

/// Each vertex casts one ray along each.
const AXES: usize = 128;

pub struct Transfer {
    /// The mean direction in which the sky is seen, and in w the share of it that is.
    pub bent_normals: Vec<Vec4>,
    pub shadowed: Vec<[Vec4; COUNT]>,
    pub with_bounce: Vec<[Vec4; COUNT]>,
}

/// Evenly over the upper hemisphere, on a golden-angle spiral.
fn axis(index: usize) -> Vec3 {
    let y = (index as f32 + 0.5) / AXES as f32;
    let around = Vec2::from_angle(2.399_963 * index as f32) * (1.0 - y * y).sqrt();
    vec3(around.x, y, around.y)
}

impl Transfer {
    pub fn bake(mesh: &Mesh) -> Self {
        let axes: Vec<Vec3> = (0..AXES).map(axis).collect();
        let bases: Vec<_> = axes
            .iter()
            .map(|&axis| [axis, -axis].map(harmonics::basis))
            .collect();
        let seen: Vec<_> = axes
            .par_iter()
            .map(|&axis| sight::along(mesh, axis))
            .collect();
        // A ray stands for 2π / AXES of the sphere, and Lambert's law divides by π.
        let weight = |vertex: usize, ray: usize| {
            mesh.vertices[vertex].normal.dot(axes[ray]) * 2.0 / AXES as f32
        };

        let direct = |vertex: usize| {
            let mut transfer = [0.0; COUNT];
            let mut bent = Vec4::ZERO;
            for ray in (0..AXES).filter(|&ray| seen[ray][vertex] == SKY) {
                let weight = weight(vertex, ray);
                bent += (axes[ray] * weight).extend(weight.abs());
                for (sum, value) in transfer
                    .iter_mut()
                    .zip(bases[ray][usize::from(weight < 0.0)])
                {
                    *sum += value * weight.abs();
                }
            }
            (
                transfer,
                bent.xyz()
                    .normalize_or(mesh.vertices[vertex].normal)
                    .extend(bent.w),
            )
        };
        let (direct, bent_normals): (Vec<_>, Vec<_>) =
            (0..mesh.vertices.len()).into_par_iter().map(direct).unzip();
        let shadowed: Vec<_> = direct
            .iter()
            .map(|transfer| transfer.map(Vec4::splat))
            .collect();

        // What a ray meets passes on its own direct light, in its own colour.
        let with_bounce = |vertex: usize| {
            let mut transfer = shadowed[vertex];
            for ray in (0..AXES).filter(|&ray| seen[ray][vertex] != SKY) {
                let (other, weight) = (seen[ray][vertex] as usize, weight(vertex, ray));
                let faces_back = mesh.vertices[other].normal.dot(axes[ray]) * weight < 0.0;
                let tint = mesh.vertices[other].color * weight.abs() * f32::from(faces_back);
                for (sum, value) in transfer.iter_mut().zip(direct[other]) {
                    *sum += tint * value;
                }
            }
            transfer
        };
        Self {
            with_bounce: (0..mesh.vertices.len())
                .into_par_iter()
                .map(with_bounce)
                .collect(),
            bent_normals,
            shadowed,
        }
    }
}
