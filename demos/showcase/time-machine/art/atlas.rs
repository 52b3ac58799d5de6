//! Gives every point of the truck a texel of its own, so that maps can be painted by position.
//!
//! A chart is a connected patch of triangles that face the same axis, projected along that axis.

use crate::kit::modelling::sky_light::{barycentric, rasterize};
use std::collections::{BTreeMap, HashMap};
use vkfx_framework::{content::Bounds, prelude::*};

pub const SIDE: usize = 1536;
/// Texels around each chart, for filtering.
const MARGIN: usize = 3;
const UNUSED: u32 = u32::MAX;

struct Chart {
    mesh: usize,
    /// The directions of u and v. On the sides and the top, u runs along the truck, as wood's grain
    /// does.
    axes: [Vec3; 2],
    /// Less for the underside.
    detail: f32,
    triangles: Vec<[u32; 3]>,
    bounds: Bounds,
}

impl Chart {
    fn flatten(&self, position: Vec3) -> Vec2 {
        Vec2::from(self.axes.map(|axis| axis.dot(position))) * self.detail
    }

    fn texels(&self, density: f32) -> UVec2 {
        ((self.bounds.max - self.bounds.min).xy() * density)
            .ceil()
            .as_uvec2()
            + 2 * MARGIN as u32
    }
}

fn charts(index: usize, mesh: &Mesh) -> Vec<Chart> {
    // A union-find over (vertex, facing): triangles that share both end up with one root.
    fn root(parents: &mut [usize], mut node: usize) -> usize {
        while parents[node] != node {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        node
    }
    let node = |corners: &[u32; 3], corner: usize| {
        let normal: Vec3 = corners
            .iter()
            .map(|&index| mesh.vertices[index as usize].normal)
            .sum();
        let axis = normal.abs().max_position();
        corners[corner] as usize * 6 + 2 * axis + usize::from(normal[axis] < 0.0)
    };
    let triangles = mesh.indices.as_chunks::<3>().0;
    let mut parents = Vec::from_iter(0..6 * mesh.vertices.len());
    for corners in triangles {
        let [a, b, c] = [0, 1, 2].map(|corner| root(&mut parents, node(corners, corner)));
        parents[b] = a;
        parents[c] = a;
    }
    let mut patches = BTreeMap::<usize, Vec<[u32; 3]>>::new();
    for corners in triangles.iter() {
        patches
            .entry(root(&mut parents, node(corners, 0)))
            .or_default()
            .push(*corners);
    }
    let chart = |(root, triangles): (usize, Vec<[u32; 3]>)| {
        let axes = [[Vec3::Z, Vec3::Y], [Vec3::Z, Vec3::X], [Vec3::X, Vec3::Y]][root % 6 / 2];
        let detail = if root % 6 == 3 { 0.25 } else { 1.0 };
        let mut chart = Chart {
            mesh: index,
            axes,
            detail,
            triangles,
            bounds: Bounds::of([]),
        };
        let flat = |&index: &u32| {
            chart
                .flatten(mesh.vertices[index as usize].position)
                .extend(0.0)
        };
        chart.bounds = Bounds::of(chart.triangles.as_flattened().iter().map(flat));
        chart
    };
    patches.into_iter().map(chart).collect()
}

/// The corner of each chart when they are laid in rows, if they fit at `density` texels a metre.
fn shelve(charts: &[Chart], density: f32) -> Option<Vec<UVec2>> {
    let mut next = UVec2::ZERO;
    let mut bottom = 0;
    let place = |chart: &Chart| {
        let size = chart.texels(density);
        if next.x + size.x > SIDE as u32 {
            next = UVec2::new(0, bottom);
        }
        let corner = next;
        next.x += size.x;
        bottom = bottom.max(next.y + size.y);
        (next.x.max(bottom) <= SIDE as u32).then_some(corner)
    };
    charts.iter().map(place).collect()
}

/// The point of the truck that a texel lies on.
pub struct Spot {
    pub mesh: usize,
    pub position: Vec3,
    pub normal: Vec3,
    pub color: Vec3,
}

pub struct Atlas {
    /// With `uv` in the atlas. `tangent` holds the chart's u axis, and in w whether its v axis is
    /// Y.
    pub meshes: Vec<Mesh>,
    /// Each is a mesh, and three of its vertices.
    triangles: Vec<(usize, [u32; 3])>,
    triangle_at: Vec<u32>,
}

impl Atlas {
    pub fn new(sources: &[Mesh]) -> Self {
        let mut charts: Vec<_> = sources
            .iter()
            .enumerate()
            .flat_map(|(index, mesh)| charts(index, mesh))
            .collect();
        charts.sort_by_key(|chart| std::cmp::Reverse(chart.texels(1000.0).y));
        let mut densities = (1..300).rev().step_by(4).map(|density| density as f32);
        let (density, corners) = densities
            .find_map(|density| Some((density, shelve(&charts, density)?)))
            .expect("the truck fits the atlas");

        let mut atlas = Self {
            meshes: vec![Mesh::default(); sources.len()],
            triangles: Vec::new(),
            triangle_at: vec![UNUSED; SIDE * SIDE],
        };
        for (chart, corner) in charts.iter().zip(corners) {
            let mesh = &mut atlas.meshes[chart.mesh];
            let mut copies = HashMap::new();
            for originals in &chart.triangles {
                let indices = originals.map(|original| {
                    *copies.entry(original).or_insert_with(|| {
                        let vertex = sources[chart.mesh].vertices[original as usize];
                        let within =
                            (chart.flatten(vertex.position) - chart.bounds.min.xy()) * density;
                        let uv = (corner.as_vec2() + MARGIN as f32 + within) / SIDE as f32;
                        mesh.vertices.push(Vertex {
                            uv,
                            tangent: chart.axes[0].extend(chart.axes[1].y),
                            ..vertex
                        });
                        mesh.vertices.len() as u32 - 1
                    })
                });
                let number = atlas.triangles.len() as u32;
                let flat = indices.map(|i| mesh.vertices[i as usize].uv * SIDE as f32);
                // A triangle that misses every texel's centre still claims one.
                let first = &mut atlas.triangle_at[flat[0].y as usize * SIDE + flat[0].x as usize];
                *first = number.min(*first);
                rasterize(flat, SIDE, |texel, _| atlas.triangle_at[texel] = number);
                mesh.indices.extend(indices);
                atlas.triangles.push((chart.mesh, indices));
            }
        }
        atlas.spread_into_margins();
        atlas
    }

    fn spread_into_margins(&mut self) {
        for step in [1, SIDE].repeat(MARGIN) {
            let before = self.triangle_at.clone();
            for texel in (step..before.len() - step).filter(|&texel| before[texel] == UNUSED) {
                self.triangle_at[texel] = before[texel - step].min(before[texel + step]);
            }
        }
    }

    /// A map of `side` × `side`, with mips. `paint` is also given each texel's coordinates.
    pub fn paint(
        &self,
        format: vk::Format,
        side: usize,
        paint: impl Fn(&Spot, Vec2) -> Vec4 + Sync,
    ) -> Texture {
        let texel = |uv: Vec2| {
            let at = (uv * SIDE as f32).as_uvec2();
            let Some((mesh, indices)) = self
                .triangles
                .get(self.triangle_at[at.y as usize * SIDE + at.x as usize] as usize)
            else {
                return Vec4::splat(0.5);
            };
            let corners = indices.map(|index| &self.meshes[*mesh].vertices[index as usize]);
            // In a margin the triangle is extended, but not far: it may be a sliver.
            let weights = barycentric(corners.map(|corner| corner.uv), uv);
            let weights = if weights.is_finite() {
                weights
            } else {
                Vec3::X
            };
            let weights =
                Vec3::splat(1.0 / 3.0).lerp(weights, (1.5 / weights.abs().max_element()).min(1.0));
            let blend = |of: fn(&Vertex) -> Vec3| {
                (0..3)
                    .map(|corner| of(corners[corner]) * weights[corner])
                    .sum::<Vec3>()
            };
            let normal = blend(|corner| corner.normal).normalize_or(Vec3::Y);
            paint(
                &Spot {
                    mesh: *mesh,
                    position: blend(|corner| corner.position),
                    normal,
                    color: corners[0].color.xyz(),
                },
                uv,
            )
        };
        Texture::from_fn(format, side as u32, side as u32, texel).with_mips()
    }
}
