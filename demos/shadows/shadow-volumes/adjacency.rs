//! Turns any triangles into closed casters, in which every edge has a triangle on each side.

use std::collections::HashMap;
use vkfx_framework::prelude::*;

/// One side of a triangle: `3 × triangle + corner`, running from that corner to the next.
pub type Side = usize;

pub struct Casters {
    pub points: Vec<Vec3>,
    /// Three indices of points for each triangle.
    pub corners: Vec<u32>,
    /// Two sides that join the same points in opposite directions.
    pub edges: Vec<[Side; 2]>,
}

impl Casters {
    pub fn new(mesh: &Mesh) -> Self {
        let mut casters = Self::welded(mesh);
        // A piece with a hole gets a back: a reversed copy of itself, which meets it along the
        // rim. That closes anything, and makes a sheet cast a shadow from either side.
        let pieces = casters.pieces();
        let mut is_open = vec![false; casters.points.len()];
        for side in casters.pair_sides() {
            is_open[pieces[casters.corners[side] as usize]] = true;
        }
        let (triangles, _) = casters.corners.as_chunks::<3>();
        let backs: Vec<u32> = triangles
            .iter()
            .filter(|&&[a, ..]| is_open[pieces[a as usize]])
            .flat_map(|&[a, b, c]| [a, c, b])
            .collect();
        casters.corners.extend(backs);
        casters.pair_sides();
        casters
    }

    /// The side that follows `side` around its triangle.
    pub fn next(side: Side) -> Side {
        side - side % 3 + (side + 1) % 3
    }

    pub fn ends(&self, side: Side) -> [u32; 2] {
        [self.corners[side], self.corners[Self::next(side)]]
    }

    /// Each triangle's plane. Its dot product with (point, 1) is positive in front.
    pub fn planes(&self) -> Vec<Vec4> {
        let plane = |corners: &[u32; 3]| {
            let [a, b, c] = corners.map(|index| self.points[index as usize]);
            let normal = (b - a).cross(c - a);
            normal.extend(-normal.dot(a))
        };
        let (triangles, _) = self.corners.as_chunks();
        triangles.iter().map(plane).collect()
    }

    /// Joins the vertices that differ only in normal, colour or texture coordinates.
    fn welded(mesh: &Mesh) -> Self {
        let mut known = HashMap::new();
        let mut points = Vec::new();
        let mut corners = Vec::new();
        for triangle in mesh.triangles() {
            let [a, b, c] = triangle.map(|vertex| {
                *known
                    .entry((vertex.position * 8192.0).round().as_ivec3())
                    .or_insert_with(|| {
                        points.push(vertex.position);
                        points.len() as u32 - 1
                    })
            });
            if a != b && b != c && c != a {
                corners.extend([a, b, c]);
            }
        }
        Self {
            points,
            corners,
            edges: Vec::new(),
        }
    }

    /// Finds the edges, and returns the sides that are left without a partner.
    fn pair_sides(&mut self) -> Vec<Side> {
        let mut waiting: HashMap<[u32; 2], Vec<Side>> = HashMap::new();
        self.edges.clear();
        for side in 0..self.corners.len() {
            let [from, to] = self.ends(side);
            match waiting.get_mut(&[to, from]).and_then(Vec::pop) {
                Some(partner) => self.edges.push([partner, side]),
                None => waiting.entry([from, to]).or_default().push(side),
            }
        }
        waiting.into_values().flatten().collect()
    }

    /// For each point, a number that it shares with all that triangles connect it to.
    fn pieces(&self) -> Vec<usize> {
        fn root(parents: &mut [usize], mut point: usize) -> usize {
            while parents[point] != point {
                parents[point] = parents[parents[point]];
                point = parents[point];
            }
            point
        }
        let mut parents: Vec<usize> = (0..self.points.len()).collect();
        for side in 0..self.corners.len() {
            let [from, to] = self.ends(side).map(|end| root(&mut parents, end as usize));
            parents[from] = to;
        }
        (0..parents.len())
            .map(|point| root(&mut parents, point))
            .collect()
    }
}
