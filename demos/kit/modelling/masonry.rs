//! Closed solids with flat faces and few triangles: piers, arches and slabs.

use vkfx_framework::prelude::*;

/// The mesh with a normal of its own for each triangle.
pub fn faceted(mesh: &Mesh) -> Mesh {
    let mut vertices = Vec::new();
    for [a, b, c] in mesh.triangles() {
        let normal = (b.position - a.position)
            .cross(c.position - a.position)
            .normalize_or(Vec3::Y);
        vertices.extend([a, b, c].map(|corner| Vertex { normal, ..*corner }));
    }
    Mesh {
        indices: (0..vertices.len() as u32).collect(),
        vertices,
    }
}

/// A skin over convex rings that have equally many points, closed at both ends.
pub fn loft(rings: &[Vec<Vec3>]) -> Mesh {
    let sides = rings[0].len() as u32;
    let last = (rings.len() as u32 - 1) * sides;
    let mut indices = Vec::new();
    for here in 0..last {
        let next = here - here % sides + (here + 1) % sides;
        indices.extend([here, next, next + sides, here, next + sides, here + sides]);
    }
    for side in 1..sides - 1 {
        indices.extend([0, side + 1, side, last, last + side, last + side + 1]);
    }
    let vertex = |&point| Vertex::new(point, Vec3::Y, Vec2::ZERO);
    let mesh = Mesh {
        vertices: rings.iter().flatten().map(vertex).collect(),
        indices,
    };
    // The rings may run either way round; the sign of the volume tells which.
    let volume: f32 = mesh
        .triangles()
        .map(|[a, b, c]| a.position.dot(b.position.cross(c.position)))
        .sum();
    faceted(&if volume < 0.0 { mesh.flipped() } else { mesh })
}

/// A solid of so many flat `sides` around Y. `outline` is (distance to a side, height).
pub fn pier(outline: &[(f32, f32)], sides: u32) -> Mesh {
    let step = TAU / sides as f32;
    let ring = |&(reach, height): &(f32, f32)| {
        let corner = |side| {
            let around = Vec2::from_angle((side as f32 + 0.5) * step) * reach / (step / 2.0).cos();
            vec3(around.x, height, around.y)
        };
        (0..sides).map(corner).collect()
    };
    loft(&outline.iter().map(ring).collect::<Vec<_>>())
}

/// A round arch in the XY plane that springs from y = 0, with an opening of `radius`.
pub fn arch(radius: f32, thickness: f32, depth: f32, steps: u32) -> Mesh {
    let ring = |step| {
        let outward = Vec2::from_angle(PI * step as f32 / steps as f32);
        [(0.0, -0.5), (1.0, -0.5), (1.0, 0.5), (0.0, 0.5)]
            .map(|(out, back)| (outward * (radius + out * thickness)).extend(back * depth))
            .to_vec()
    };
    loft(&(0..=steps).map(ring).collect::<Vec<_>>())
}

/// A box with sharp edges that stands on the origin.
pub fn slab(x: f32, y: f32, z: f32) -> Mesh {
    shapes::cuboid(vec3(x, y, z), 1).transformed(Mat4::from_translation(Vec3::Y * y / 2.0))
}
