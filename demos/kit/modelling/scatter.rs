//! Random points on a mesh.

use vkfx_framework::prelude::*;

/// `count` points with the same chance for every unit of area, however the mesh is divided. Each
/// has a position, a normal and texture coordinates. A mesh with no triangles gives none.
pub fn over(mesh: &Mesh, count: usize, seed: u64) -> Vec<Vertex> {
    let (triangles, mut total): (Vec<_>, f64) = (mesh.triangles().collect(), 0.0);
    let area_so_far = |[a, b, c]: &[&Vertex; 3]| {
        total += f64::from(
            (b.position - a.position)
                .cross(c.position - a.position)
                .length(),
        );
        total
    };
    let areas: Vec<f64> = triangles.iter().map(area_so_far).collect();
    let mut random = Random::new(seed);
    let point = |_| {
        let chosen = f64::from(random.unit()) * total;
        let [a, b, c] = triangles.get(areas.partition_point(|&area| area < chosen))?;
        // The square root keeps the points from crowding at the first corner.
        let out = random.unit().sqrt();
        let across = random.unit();
        Some(Vertex::new(
            a.position.lerp(b.position.lerp(c.position, across), out),
            a.normal
                .lerp(b.normal.lerp(c.normal, across), out)
                .normalize_or(Vec3::Y),
            a.uv.lerp(b.uv.lerp(c.uv, across), out),
        ))
    };
    (0..count).filter_map(point).collect()
}
