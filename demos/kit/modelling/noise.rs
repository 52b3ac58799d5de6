//! Noise for making textures and shapes on the CPU. The 2D forms tile.

use vkfx_framework::{glam::IVec2, prelude::*};

/// 0 at `from`, 1 at `to`, and an S-curve between; `from` may be the greater.
pub fn smoothstep(from: f32, to: f32, x: f32) -> f32 {
    let t = ((x - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// Three independent numbers in 0..1 for a point of the lattice.
pub fn hash(x: i32, y: i32, z: i32) -> Vec3 {
    let key =
        u64::from(x as u32) ^ (u64::from(y as u32) << 21) ^ u64::from(z as u32).rotate_left(42);
    let bits = Random::new(key).bits();
    Vec3::from([0, 21, 42].map(|shift| (bits >> shift & 0x1f_ffff) as f32)) / (1 << 21) as f32
}

fn fade(t: f32) -> f32 {
    t * t * t * (t * (t * 6.0 - 15.0) + 10.0)
}

fn mix(a: f32, b: f32, t: f32) -> f32 {
    a + (b - a) * t
}

/// Gradient noise in about −1..1, with `cells` cells across each unit of `uv`, and a period of 1.
pub fn gradient(uv: Vec2, cells: [i32; 2], seed: i32) -> f32 {
    let cells = IVec2::from(cells);
    let point = uv * cells.as_vec2();
    let cell = point.floor().as_ivec2();
    let within = point - point.floor();
    let corner = |x: i32, y: i32| {
        let at = (cell + IVec2::new(x, y)).rem_euclid(cells);
        (hash(at.x, at.y, seed).xy() * 2.0 - 1.0).dot(within - vec2(x as f32, y as f32))
    };
    let (u, v) = (fade(within.x), fade(within.y));
    1.6 * mix(
        mix(corner(0, 0), corner(1, 0), u),
        mix(corner(0, 1), corner(1, 1), u),
        v,
    )
}

/// Octaves of [`gradient`], each twice as fine and half as strong.
pub fn fractal(uv: Vec2, cells: [i32; 2], octaves: i32, seed: i32) -> f32 {
    let octave =
        |i: i32| gradient(uv, cells.map(|count| count << i), seed * 31 + i) / (1 << i) as f32;
    0.7 * (0..octaves).map(octave).sum::<f32>()
}

/// Gradient noise in space, in about −1..1, with a cell for each unit.
pub fn gradient_3d(point: Vec3) -> f32 {
    let cell = point.floor().as_ivec3();
    let within = point - point.floor();
    let corner = |x: i32, y: i32, z: i32| {
        (hash(cell.x + x, cell.y + y, cell.z + z) * 2.0 - 1.0)
            .dot(within - vec3(x as f32, y as f32, z as f32))
    };
    let Vec3 { x: u, y: v, z: w } = within.map(fade);
    let face = |z| {
        mix(
            mix(corner(0, 0, z), corner(1, 0, z), u),
            mix(corner(0, 1, z), corner(1, 1, z), u),
            v,
        )
    };
    1.5 * mix(face(0), face(1), w)
}

/// Octaves of [`gradient_3d`].
pub fn fractal_3d(point: Vec3, octaves: i32) -> f32 {
    0.7 * (0..octaves)
        .map(|i| gradient_3d(point * (1 << i) as f32 + 17.0 * i as f32) / (1 << i) as f32)
        .sum::<f32>()
}

/// The two scattered points nearest to a place, in cell units (Worley, 1996).
pub struct Cell {
    pub nearest: f32,
    pub second: f32,
    /// Random numbers that belong to the nearest point.
    pub id: Vec3,
}

/// Cellular noise with `cells` points across each unit of `uv`, each moved by up to `jitter` of a
/// cell.
pub fn cellular(uv: Vec2, cells: i32, jitter: f32, seed: i32) -> Cell {
    let point = uv * cells as f32;
    let mut found = Cell {
        nearest: f32::MAX,
        second: f32::MAX,
        id: Vec3::ZERO,
    };
    for neighbour in 0..9 {
        let cell = point.floor().as_ivec2() + IVec2::new(neighbour % 3 - 1, neighbour / 3 - 1);
        let id = hash(cell.x.rem_euclid(cells), cell.y.rem_euclid(cells), seed);
        let distance = point.distance(cell.as_vec2() + 0.5 + (id.xy() - 0.5) * jitter);
        if distance < found.nearest {
            found = Cell {
                nearest: distance,
                second: found.nearest,
                id,
            };
        } else {
            found.second = found.second.min(distance);
        }
    }
    found
}
