//! Casts rays at the triangles that a demo uploaded, and judges a picture's shadows by them.

use crate::rig::Rig;
use vkfx_framework::{content::Bounds, gpu::Pixels, prelude::*};

#[derive(Clone, Copy, Debug)]
pub struct Hit {
    pub distance: f32,
    pub point: Vec3,
    /// Of the triangle itself, on the side that the ray came from.
    pub normal: Vec3,
    pub color: Vec3,
}

/// A tree of boxes around triangles.
pub struct Tracer {
    bounds: Bounds,
    halves: Vec<Tracer>,
    triangles: Vec<[Vertex; 3]>,
}

/// The mesh that was uploaded as `name`.
pub fn uploaded(rig: &Rig, name: &str) -> Mesh {
    Mesh {
        vertices: rig.read_buffer(&format!("{name} vertices")).unwrap(),
        indices: rig.read_buffer(&format!("{name} indices")).unwrap(),
    }
}

impl Tracer {
    pub fn new(mesh: &Mesh) -> Self {
        Self::around(
            mesh.triangles()
                .map(|corners| corners.map(|corner| *corner))
                .collect(),
        )
    }

    fn around(mut triangles: Vec<[Vertex; 3]>) -> Self {
        let bounds = Bounds::of(triangles.iter().flatten().map(|corner| corner.position));
        let mut halves = Vec::new();
        if triangles.len() > 6 {
            let middle = |[a, b, c]: &[Vertex; 3]| a.position + b.position + c.position;
            let spread = Bounds::of(triangles.iter().map(middle));
            let axis = (spread.max - spread.min).max_position();
            let half = triangles.len() / 2;
            triangles
                .select_nth_unstable_by(half, |a, b| middle(a)[axis].total_cmp(&middle(b)[axis]));
            let upper = triangles.split_off(half);
            halves = vec![
                Self::around(std::mem::take(&mut triangles)),
                Self::around(upper),
            ];
        }
        Self {
            bounds,
            halves,
            triangles,
        }
    }

    /// The first hit within `reach` along a unit direction (Möller and Trumbore).
    pub fn trace(&self, (origin, direction): (Vec3, Vec3), mut reach: f32) -> Option<Hit> {
        let [low, high] = [self.bounds.min - 1e-4, self.bounds.max + 1e-4]
            .map(|corner| (corner - origin) / direction);
        if low.min(high).max_element().max(0.0) > low.max(high).min_element().min(reach) {
            return None;
        }
        let mut nearest = None;
        for half in &self.halves {
            if let Some(hit) = half.trace((origin, direction), reach) {
                reach = hit.distance;
                nearest = Some(hit);
            }
        }
        for [a, b, c] in &self.triangles {
            let (ab, ac, offset) = (
                b.position - a.position,
                c.position - a.position,
                origin - a.position,
            );
            let (p, q) = (direction.cross(ac), offset.cross(ab));
            let [u, v, distance] =
                (vec3(offset.dot(p), direction.dot(q), ac.dot(q)) / ab.dot(p)).to_array();
            if u >= 0.0 && v >= 0.0 && u + v <= 1.0 && distance > 1e-3 && distance < reach {
                let normal = ab.cross(ac).normalize();
                reach = distance;
                nearest = Some(Hit {
                    distance,
                    point: origin + direction * distance,
                    normal: normal * -normal.dot(direction).signum(),
                    color: (a.color * (1.0 - u - v) + b.color * u + c.color * v).xyz(),
                });
            }
        }
        nearest
    }

    /// Whether nothing lies between a hit and a point.
    pub fn sees(&self, hit: &Hit, point: Vec3) -> bool {
        let origin = hit.point + hit.normal * 2e-3;
        self.trace(
            (origin, (point - origin).normalize()),
            origin.distance(point),
        )
        .is_none()
    }

    /// What each pixel of a picture of this size shows.
    pub fn look(&self, rig: &Rig, picture: &Pixels) -> Vec<Option<Hit>> {
        picture
            .iter()
            .map(|(x, y, _)| self.trace(rig.ray(x, y), f32::MAX))
            .collect()
    }
}

/// The indices and classes of the pixels whose eight neighbours are all of their own class.
pub fn settled<T: PartialEq + Copy>(classes: &[Option<T>], width: u32) -> Vec<(usize, T)> {
    let width = width as usize;
    let own = |index: usize| {
        let is_inside = (1..width - 1).contains(&(index % width));
        let neighbour = |n: usize| classes[index + n / 3 * width + n % 3 - width - 1];
        let class = classes[index]
            .filter(|_| is_inside && (0..9).all(|n| neighbour(n) == classes[index]))?;
        Some((index, class))
    };
    (width..classes.len() - width).filter_map(own).collect()
}

/// The shares of the pixels that are wrong, away from the edges of shadows.
#[derive(Debug)]
pub struct Faults {
    /// Of those that rays find lit.
    pub acne: f32,
    /// Of those that rays find shadowed.
    pub leaks: f32,
}

impl Faults {
    /// `picture` should equal `lit` where `is_lit` says so, and `dark` where it says not, to a
    /// tenth of the difference between the two.
    #[track_caller]
    pub fn of(picture: &Pixels, [dark, lit]: &[Pixels; 2], is_lit: &[Option<bool>]) -> Self {
        let mut counts = [0; 2];
        let mut wrong = [0; 2];
        for (index, is_lit) in settled(is_lit, picture.width) {
            let contrast = lit.data[index].distance(dark.data[index]);
            if contrast > 0.01 {
                let expected = if is_lit { lit } else { dark }.data[index];
                let is_right = picture.data[index].distance(expected) < 0.1 * contrast;
                counts[usize::from(is_lit)] += 1;
                wrong[usize::from(is_lit)] += u32::from(!is_right);
            }
        }
        assert!(
            counts.iter().all(|&count| count > 150),
            "only {counts:?} pixels are shadowed and lit"
        );
        let [leaks, acne] = [0, 1].map(|class| wrong[class] as f32 / counts[class] as f32);
        Self { acne, leaks }
    }

    pub fn worst(&self) -> f32 {
        self.acne.max(self.leaks)
    }
}

/// The picture with the demo's `brightness` at 0, and with its `darkness` at 0.
pub fn dark_and_lit(rig: &mut Rig, time: f64) -> [Pixels; 2] {
    ["brightness", "darkness"].map(|name| {
        rig.set(&format!("{name}=0")).unwrap();
        let picture = rig.draw(time);
        rig.set(&format!("{name}=1")).unwrap();
        picture
    })
}
