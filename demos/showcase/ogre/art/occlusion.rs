//! Ambient occlusion by casting rays at triangles, through a hierarchy of boxes.

use rayon::prelude::*;
use vkfx_framework::{content::Bounds, glam::Vec3A, prelude::*};

type Triangle = [Vec3; 3];

/// For each (point, unit normal), the share of an evenly bright sky's light that reaches it past
/// `triangles`.
pub fn openness(mut triangles: Vec<Triangle>, points: &[(Vec3, Vec3)], rays: u32) -> Vec<f32> {
    let tree = Node::new(&mut triangles);
    // Rays start just off the surface, so as not to hit the triangles that they leave.
    let lift = 2e-4 * tree.low.distance(tree.high);
    let at_point = |&(point, normal): &(Vec3, Vec3)| {
        let (x, y) = normal.any_orthonormal_pair();
        let is_clear = |&ray: &u32| {
            // Even on the disc, by a golden-angle spiral, is cosine-weighted on the hemisphere.
            let area = (ray as f32 + 0.5) / rays as f32;
            let disc = Vec2::from_angle(ray as f32 * 2.399_963) * area.sqrt();
            let direction = Vec3A::from(x * disc.x + y * disc.y + normal * (1.0 - area).sqrt());
            !tree.blocks((point + normal * lift).into(), direction, direction.recip())
        };
        (0..rays).filter(is_clear).count() as f32 / rays as f32
    };
    points.par_iter().map(at_point).collect()
}

struct Node {
    low: Vec3A,
    high: Vec3A,
    children: Vec<Node>,
    triangles: Vec<[Vec3A; 3]>,
}

impl Node {
    /// Halves the triangles along the box's longest side, until few are left.
    fn new(triangles: &mut [Triangle]) -> Self {
        let Bounds { min, max } = Bounds::of(triangles.iter().flatten().copied());
        let mut node = Self {
            low: min.into(),
            high: max.into(),
            children: Vec::new(),
            triangles: Vec::new(),
        };
        if triangles.len() <= 4 {
            node.triangles = triangles
                .iter()
                .map(|corners| corners.map(Vec3A::from))
                .collect();
        } else {
            let axis = (max - min).max_position();
            let half = triangles.len() / 2;
            let middle = |[a, b, c]: &Triangle| a[axis] + b[axis] + c[axis];
            triangles.select_nth_unstable_by(half, |a, b| middle(a).total_cmp(&middle(b)));
            let (first, second) = triangles.split_at_mut(half);
            node.children = vec![Self::new(first), Self::new(second)];
        }
        node
    }

    fn blocks(&self, origin: Vec3A, direction: Vec3A, reciprocal: Vec3A) -> bool {
        let a = (self.low - origin) * reciprocal;
        let b = (self.high - origin) * reciprocal;
        a.min(b).max_element().max(0.0) <= a.max(b).min_element()
            && (self
                .triangles
                .iter()
                .any(|triangle| hits(triangle, origin, direction))
                || self
                    .children
                    .iter()
                    .any(|child| child.blocks(origin, direction, reciprocal)))
    }
}

/// Möller and Trumbore's test (1997), from either side.
fn hits(&[a, b, c]: &[Vec3A; 3], origin: Vec3A, direction: Vec3A) -> bool {
    let ab = b - a;
    let ac = c - a;
    let offset = origin - a;
    let p = direction.cross(ac);
    let q = offset.cross(ab);
    let [u, v, distance] =
        (vec3(offset.dot(p), direction.dot(q), ac.dot(q)) / ab.dot(p)).to_array();
    u >= 0.0 && v >= 0.0 && u + v <= 1.0 && distance > 0.0
}
