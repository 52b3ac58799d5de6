//! A setting for demos that light vertices: every surface has enough of them, and carries its own
//! colour.

use crate::kit::modelling::noise::smoothstep;
use vkfx_framework::{content::color::hex, prelude::*};

/// A round court at `height`: its chequered floor, darker under a subject in the middle, and the
/// wall of niches around its far half.
pub fn court(radius: f32, height: f32) -> [Mesh; 2] {
    [floor(radius), wall(radius)]
        .map(|mesh| mesh.transformed(Mat4::from_translation(Vec3::Y * height)))
}

/// Whether the eye is on the wall's inner side. From behind, it would only be in the way.
pub fn faces_court_wall(eye: Vec3, radius: f32) -> bool {
    eye.z > eye.x.abs() * 0.5 || eye.xz().length() < radius
}

/// Rings of tiles. Each is a patch of its own, so that its colour ends sharply.
fn floor(radius: f32) -> Mesh {
    const SECTORS: u32 = 24;
    const RINGS: u32 = 8;
    let tile = |index: u32| {
        let ring = index / SECTORS;
        let sector = index % SECTORS;
        let mut tile = shapes::surface(4, 4, |uv| {
            let out = 1.15 * radius * ((ring as f32 + uv.y) / RINGS as f32).powf(1.25);
            let around = Vec2::from_angle((sector as f32 + uv.x) / SECTORS as f32 * TAU) * out;
            vec3(around.y, 0.0, around.x)
        });
        let stone = hex(if (ring + sector).is_multiple_of(2) || ring == 0 {
            0xcfc8bc
        } else {
            0x6c6a70
        });
        for vertex in &mut tile.vertices {
            let open = smoothstep(0.2, 0.9, vertex.position.length()).max(0.1);
            vertex.normal = Vec3::Y;
            vertex.color = (stone * open).extend(1.0);
        }
        tile
    };
    (0..SECTORS * RINGS).map(tile).collect()
}

fn wall(radius: f32) -> Mesh {
    const BAYS: f32 = 9.0;
    const HEIGHT: f32 = 3.4;
    // How far the wall stands back, at a place across its bay (−1 to 1) and a height.
    let recess = |across: f32, up: f32| {
        let in_arch = vec2(across / 0.62, (up - 1.35).max(0.0) / 0.42).length();
        let niche = (1.0 - in_arch * in_arch).max(0.0).sqrt() * smoothstep(0.28, 0.4, up);
        let pilaster = (1.0 - ((1.0 - across.abs()) / 0.24).powi(2))
            .max(0.0)
            .sqrt();
        let moulding = smoothstep(0.24, 0.12, up) + smoothstep(0.16, 0.06, (up - 2.1).abs());
        0.32 * niche - (0.13 * pilaster).max(0.17 * moulding)
    };
    let place = |uv: Vec2| {
        (
            (uv.x * BAYS).fract() * 2.0 - 1.0,
            HEIGHT * (1.0 - uv.y).powf(1.3),
        )
    };
    let mut wall = shapes::surface(24 * BAYS as u32, 40, |uv| {
        let (across, up) = place(uv);
        let around = Vec2::from_angle((uv.x - 0.5) * 1.15 * PI) * (radius + recess(across, up));
        vec3(around.y, up, -around.x)
    });
    for vertex in &mut wall.vertices {
        let (across, up) = place(vertex.uv);
        let open = 1.0 - 1.7 * recess(across, up).max(0.0);
        vertex.color = (hex(0xa8a29a)
            * open
            * smoothstep(0.5, 0.36, (vertex.uv.x - 0.5).abs())
            * smoothstep(HEIGHT, 2.0, up))
        .extend(1.0);
    }
    wall
}
