//! The tabletop scene's shadows by ray tracing, for the three shadow-mapping demos.

use crate::rig::Rig;
use std::sync::Arc;
use vkfx::kit::stages::tabletop;
use vkfx_framework::{gpu::Pixels, prelude::*};

const SIZE: [u32; 2] = [160, 120];
const TIME: f32 = 2.0;

/// The distance along a unit direction to the first triangle, and its normal there (Möller and
/// Trumbore).
fn trace(mesh: &Mesh, origin: Vec3, direction: Vec3) -> Option<(f32, Vec3)> {
    let hit = |[a, b, c]: [&Vertex; 3]| {
        let ab = b.position - a.position;
        let ac = c.position - a.position;
        let offset = origin - a.position;
        let p = direction.cross(ac);
        let q = offset.cross(ab);
        let Vec3 {
            x: u,
            y: v,
            z: distance,
        } = vec3(offset.dot(p), direction.dot(q), ac.dot(q)) / ab.dot(p);
        (u >= 0.0 && v >= 0.0 && u + v <= 1.0 && distance > 1e-3).then(|| {
            (
                distance,
                (a.normal * (1.0 - u - v) + b.normal * u + c.normal * v).normalize(),
            )
        })
    };
    mesh.triangles()
        .filter_map(hit)
        .min_by(|a, b| a.0.total_cmp(&b.0))
}

/// A tilted ring, which shadows both the floor and itself.
fn model() -> Model {
    Model::from(shapes::torus(1.0, 0.36, 20).transformed(Mat4::from_rotation_x(0.7)))
}

/// The demo's `shadow` view of the ring.
pub fn draw(id: &str, settings: &str) -> (Rig, Pixels) {
    let mut rig = Rig::with(id, SIZE, &format!("view=shadow {settings}"), |config| {
        config.inputs.model = Some(Arc::new(model()));
        config.camera = Camera::orbit(20.0, 50.0, 6.5).target(0.6, 0.3, 0.0);
    });
    let picture = rig.draw(TIME.into());
    (rig, picture)
}

/// Among the pixels that face the light, away from the edges of shadows and of the ring.
#[derive(Debug)]
pub struct Verdict {
    /// Lit by the rays, but darkened in the picture.
    pub acne: usize,
    /// Shadowed by the rays, but not black in the picture.
    pub leaks: usize,
}

pub fn judge(id: &str, settings: &str) -> Verdict {
    let (rig, picture) = draw(id, settings);
    let mesh = tabletop::mesh_with(model().colored_mesh().fitted());
    let light = tabletop::light(TIME);
    // Whether the point is lit, and whether it is on the ring: the outline is an edge too.
    let is_lit = |(x, y, _)| {
        let (eye, direction) = rig.ray(x, y);
        let (distance, normal) = trace(&mesh, eye, direction)?;
        let point = eye + direction * distance;
        let to_light = (light.eye - point).normalize();
        let is_in_cone = light.view_projection.project_point3(point).xy().length() < 0.95;
        (is_in_cone && normal.dot(to_light) > 0.3)
            .then(|| (trace(&mesh, point, to_light).is_none(), point.y > 1e-3))
    };
    let truth: Vec<Option<(bool, bool)>> = picture.iter().map(is_lit).collect();
    let at = |x: u32, y: u32| truth[(y.min(SIZE[1] - 1) * SIZE[0] + x.min(SIZE[0] - 1)) as usize];
    let settled = |lit: bool| -> Vec<f32> {
        let is_settled = |x: u32, y: u32| {
            (0..9).all(|i| {
                at((x + i % 3).saturating_sub(1), (y + i / 3).saturating_sub(1)) == at(x, y)
            })
        };
        picture
            .iter()
            .filter(|&(x, y, _)| at(x, y).is_some_and(|own| own.0 == lit) && is_settled(x, y))
            .map(|(.., found)| found.x)
            .collect()
    };
    let lit = settled(true);
    let shadowed = settled(false);
    assert!(
        lit.len() > 4000 && shadowed.len() > 500,
        "{} lit, {} shadowed",
        lit.len(),
        shadowed.len()
    );
    Verdict {
        acne: lit.iter().filter(|&&found| found < 0.95).count(),
        leaks: shadowed.iter().filter(|&&found| found > 0.05).count(),
    }
}
