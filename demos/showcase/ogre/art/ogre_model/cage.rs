//! Box modelling: a polygon mesh that grows by extruding its faces.

use super::gait::Bone;
use std::collections::HashMap;
use vkfx_framework::prelude::*;

#[derive(Default)]
pub struct Cage {
    pub points: Vec<(Vec3, Bone)>,
    pub faces: Vec<Vec<usize>>,
}

/// One edge loop of an extrusion: an ellipse, turned about its first axis.
pub struct Ring {
    pub center: Vec3,
    pub degrees: f32,
    pub radii: Vec2,
    pub bone: Bone,
}

/// A face on the side of an extrusion.
pub struct Wall {
    pub face: usize,
    /// The ring that it leads to.
    pub ring: usize,
    /// Where on the extruded region's outline it grew from, in −1..1 along the two axes.
    pub from: Vec2,
}

impl Cage {
    pub fn add_point(&mut self, position: Vec3, bone: Bone) -> usize {
        self.points.push((position, bone));
        self.points.len() - 1
    }

    fn position(&self, point: usize) -> Vec3 {
        let (position, _) = self.points[point];
        position
    }

    fn bone(&self, point: usize) -> Bone {
        let (_, bone) = self.points[point];
        bone
    }

    pub fn middle(&self, face: usize) -> Vec3 {
        self.faces[face]
            .iter()
            .map(|&point| self.position(point))
            .sum::<Vec3>()
            / self.faces[face].len() as f32
    }

    /// `faces` in order of how far along `direction` they lie.
    pub fn sorted(&self, faces: impl IntoIterator<Item = usize>, direction: Vec3) -> Vec<usize> {
        let mut faces: Vec<_> = faces.into_iter().collect();
        faces.sort_by(|&a, &b| {
            self.middle(a)
                .dot(direction)
                .total_cmp(&self.middle(b).dot(direction))
        });
        faces
    }

    fn edges(&self, region: &[usize]) -> Vec<(usize, usize)> {
        region
            .iter()
            .map(|&face| &self.faces[face])
            .flat_map(|face| (0..face.len()).map(|i| (face[i], face[(i + 1) % face.len()])))
            .collect()
    }

    /// Pulls `region` out through `rings`, and leaves it as the cap of the last. `axes` lie across
    /// the region.
    pub fn extrude(&mut self, region: &[usize], axes: [Vec3; 2], rings: &[Ring]) -> Vec<Wall> {
        let edges = self.edges(region);
        let outline: Vec<_> = edges
            .iter()
            .filter(|&&(a, b)| !edges.contains(&(b, a)))
            .collect();
        let flat = |point: usize| Vec2::from(axes.map(|axis| axis.dot(self.position(point))));
        let (low, high) = edges
            .iter()
            .fold((Vec2::MAX, Vec2::MIN), |(low, high), &(start, _)| {
                (low.min(flat(start)), high.max(flat(start)))
            });
        let in_square: HashMap<_, _> = edges
            .iter()
            .map(|&(start, _)| (start, (2.0 * flat(start) - low - high) / (high - low)))
            .collect();

        let mut latest: HashMap<_, _> = outline.iter().map(|&&(start, _)| (start, start)).collect();
        let mut walls = Vec::new();
        for (index, ring) in rings.iter().enumerate() {
            let second = Quat::from_axis_angle(axes[0], ring.degrees.to_radians()) * axes[1];
            let place = |in_disc: Vec2| {
                ring.center + axes[0] * in_disc.x * ring.radii.x + second * in_disc.y * ring.radii.y
            };
            let next: HashMap<_, _> = outline
                .iter()
                .map(|&&(start, _)| {
                    (
                        start,
                        self.add_point(place(in_square[&start].normalize()), ring.bone),
                    )
                })
                .collect();
            for (a, b) in &outline {
                walls.push(Wall {
                    face: self.faces.len(),
                    ring: index,
                    from: (in_square[a] + in_square[b]) / 2.0,
                });
                self.faces
                    .push(vec![latest[a], latest[b], next[b], next[a]]);
            }
            for (&point, &at) in in_square
                .iter()
                .filter(|(point, _)| !next.contains_key(point))
            {
                self.points[point] = (
                    place(at.normalize_or_zero() * at.abs().max_element()),
                    ring.bone,
                );
            }
            latest = next;
        }
        for &face in region {
            for point in self.faces[face].iter_mut() {
                *point = *latest.get(point).unwrap_or(point);
            }
        }
        walls
    }

    /// Cuts each face of `region` into quads. The faces around it gain a corner.
    pub fn refine(&mut self, region: &[usize]) {
        let mut midpoints = HashMap::new();
        for (a, b) in self.edges(region) {
            if !midpoints.contains_key(&(a, b)) {
                let middle =
                    self.add_point(self.position(a).midpoint(self.position(b)), self.bone(a));
                midpoints.extend([((a, b), middle), ((b, a), middle)]);
            }
        }
        for face in 0..self.faces.len() {
            let corners = self
                .edges(&[face])
                .into_iter()
                .flat_map(|edge @ (start, _)| [Some(start), midpoints.get(&edge).copied()]);
            self.faces[face] = corners.flatten().collect();
        }
        for &face in region {
            let rim = self.faces[face].clone();
            let center = self.add_point(self.middle(face), self.bone(rim[0]));
            let quad = |corner: usize| {
                vec![
                    rim[corner],
                    rim[corner + 1],
                    center,
                    rim[(corner + rim.len() - 1) % rim.len()],
                ]
            };
            let mut quads = (0..rim.len()).step_by(2).map(quad);
            self.faces[face] = quads.next().unwrap_or_default();
            self.faces.extend(quads);
        }
    }
}
