//! Finds which triangle a pixel shows, so that a proof can redo a vertex shader's work on the CPU.

use crate::rig::Rig;
use std::sync::Arc;
use vkfx_framework::{gpu::Pixels, prelude::*};

/// A pixel that lies wholly within one triangle.
pub struct Probe {
    pub found: Vec3,
    pub corners: [Vertex; 3],
    weights: Vec3,
}

impl Probe {
    /// A value made at each corner, as the rasteriser blends it at this pixel.
    pub fn blend(&self, at_vertex: impl Fn(&Vertex) -> Vec3) -> Vec3 {
        (0..3)
            .map(|corner| at_vertex(&self.corners[corner]) * self.weights[corner])
            .sum()
    }
}

/// A probe near the middle of each triangle that is large enough. `mesh` is in world space and must
/// not hide itself; triangles that face away are left out.
pub fn probes(rig: &Rig, picture: &Pixels, mesh: &Mesh) -> Vec<Probe> {
    let size = vec2(picture.width as f32, picture.height as f32);
    let probe = |corners: [&Vertex; 3]| {
        let [a, b, c] = corners.map(|corner| corner.position);
        let pixel = (rig
            .view()
            .view_projection
            .project_point3((a + b + c) / 3.0)
            .xy()
            * 0.5
            + 0.5)
            * size;
        let (x, y) = (pixel.x as u32, pixel.y as u32);
        let weights_at = |x: u32, y: u32| {
            let (eye, direction) = rig.ray(x, y);
            let areas = Vec3::from(
                [(b, c), (c, a), (a, b)].map(|(p, q)| (q - eye).cross(p - eye).dot(direction)),
            );
            (areas.min_element() > 0.0).then(|| areas / areas.element_sum())
        };
        let is_on_screen = pixel.cmpgt(Vec2::ONE).all() && pixel.cmplt(size).all();
        let is_within = is_on_screen
            && [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]
                .iter()
                .all(|&(x, y)| weights_at(x, y).is_some());
        Some(Probe {
            weights: weights_at(x, y).filter(|_| is_within)?,
            found: picture.at(x, y).xyz(),
            corners: corners.map(|corner| *corner),
        })
    };
    let probes: Vec<_> = mesh.triangles().filter_map(probe).collect();
    assert!(
        probes.len() >= 20,
        "only {} triangles could be probed",
        probes.len()
    );
    probes
}

/// `mesh` as the user's model.
pub fn as_model(mesh: &Mesh) -> Option<Arc<Model>> {
    Some(Arc::new(mesh.clone().into()))
}

/// A texture whose red and green are its own coordinates.
pub fn coordinate_texture() -> Option<Arc<Texture>> {
    Some(
        Texture::from_fn(vk::Format::R16G16B16A16_SFLOAT, 256, 256, |uv| {
            (uv * 0.75).extend(0.0).extend(1.0)
        })
        .into(),
    )
}
