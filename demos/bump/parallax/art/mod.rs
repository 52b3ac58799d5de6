//! A cobbled street, a wall of painted tracery, and a lamp that is carried along them.

use crate::kit::{
    modelling::{
        noise::{cellular, fractal, smoothstep},
        workshop::Part,
    },
    models::materials::{Material, Surface, patterns},
};
use vkfx_framework::{content::color::hex, prelude::*};

/// The width of one repeat of either material.
pub const TILE_SIZE: f32 = 2.0;
const RELIEF: f32 = 0.08;

pub static COBBLES: Cached<Material> = Cached::new(|| Material::from_fn(RELIEF, cobbles));
pub static CARVING: Cached<Material> = Cached::new(|| Material::from_fn(RELIEF, carving));

pub fn lamp(time: f32) -> Vec3 {
    vec3(
        0.1 - 1.2 * (0.6 * time).sin(),
        0.75 + 0.2 * (0.9 * time).cos(),
        0.95,
    )
}

/// At z = 0. It and the street each run on behind the other, where their hollows meet.
pub fn wall() -> Mesh {
    shapes::quad(vec2(24.0, 8.0), 1)
        .tiled(vec2(24.0, 8.0) / TILE_SIZE)
        .at(0.0, 2.0, 0.0)
}

pub fn street() -> Mesh {
    shapes::plane(vec2(24.0, 12.0), 1)
        .tiled(vec2(24.0, 12.0) / TILE_SIZE)
        .at(0.0, 0.0, 4.0)
}

/// Wholly below the street's rectangle, and deepest far from the wall.
pub fn water() -> Mesh {
    shapes::surface(1, 16, |uv| {
        let z = 0.2 + 9.0 * uv.y;
        vec3(
            24.0 * (uv.x - 0.5),
            -0.14 + 0.088 * smoothstep(0.0, 1.4, z),
            z,
        )
    })
}

/// The user's picture, standing out where it is bright.
pub fn embossed(picture: &Texture) -> Material {
    let surface = |uv| {
        let color = picture.sample(uv).xyz();
        Surface {
            color,
            height: color
                .dot(vec3(0.2126, 0.7152, 0.0722))
                .clamp(0.0, 1.0)
                .sqrt(),
            gloss: 0.0,
        }
    };
    Material {
        color: picture.clone(),
        ..Material::from_fn(RELIEF, surface)
    }
}

fn cobbles(uv: Vec2) -> Surface {
    let cell = cellular(uv, 8, 0.75, 3);
    let blotch = fractal(uv, [24, 24], 2, 4);
    let grit = fractal(uv, [110, 110], 1, 5);
    let inset = (cell.second - cell.nearest - 0.07).max(0.0);
    let dome = (1.0 - (-5.0 * inset).exp()).powf(0.7) * (1.0 - 0.45 * cell.nearest * cell.nearest);
    let stone = hex(0x77808c).lerp(hex(0xb39a80), cell.id.x) * (0.65 + 0.6 * cell.id.y);
    let earth = hex(0x2f2a20).lerp(hex(0x40562a), smoothstep(-0.2, 0.3, blotch));
    Surface {
        color: earth.lerp(stone, smoothstep(0.1, 0.4, dome)) * (1.0 + 0.3 * blotch + 0.25 * grit),
        height: (0.04 + dome * (0.75 + 0.22 * cell.id.z) + 0.025 * blotch + 0.006 * grit)
            .clamp(0.0, 1.0),
        gloss: 0.0,
    }
}

/// How high a Greek key stands at a point, in its own squares.
fn greek_key(at: Vec2) -> f32 {
    const PATH: [(f32, f32); 9] = [
        (-1.0, 7.0),
        (1.0, 7.0),
        (1.0, 1.0),
        (7.0, 1.0),
        (7.0, 5.0),
        (5.0, 5.0),
        (5.0, 3.0),
        (3.0, 3.0),
        (3.0, 7.0),
    ];
    let to_bar = |from: Vec2, to: Vec2| {
        (at - at.clamp(from.min(to), from.max(to)))
            .abs()
            .max_element()
    };
    let bars = PATH
        .array_windows()
        .map(|&[from, to]| to_bar(from.into(), to.into()));
    smoothstep(
        0.68,
        0.38,
        bars.fold(to_bar(vec2(3.0, 7.0), vec2(9.0, 7.0)), f32::min),
    )
}

/// A rose window in a frame: its height, and how much of it is gilded.
fn rose(at: Vec2) -> (f32, f32) {
    let moulding = |distance: f32, width: f32| {
        smoothstep(width, 0.45 * width, distance.abs()) * (1.0 - 0.12 * distance.abs() / width)
    };
    let (radius, angle) = (at.length(), at.to_angle());
    let in_sector = Vec2::from_angle((angle + PI / 8.0).rem_euclid(PI / 4.0) - PI / 8.0) * radius;
    let foils = moulding(in_sector.distance(vec2(0.6, 0.0)) - 0.225, 0.05);
    let corners = moulding(at.abs().distance(Vec2::splat(0.76)) - 0.13, 0.045);
    let rings = moulding(radius - 0.88, 0.07).max(0.9 * moulding(radius - 0.37, 0.045));
    let frame = smoothstep(0.91, 0.95, at.abs().max_element());
    let petals =
        smoothstep(0.0, 0.1, 0.2 + 0.11 * (6.0 * angle).cos().abs() - radius) * (0.85 - radius);
    let boss = smoothstep(0.1, 0.03, radius)
        .max(0.55 * smoothstep(0.1, 0.02, in_sector.distance(vec2(0.6, 0.0))));
    let gilding = petals.max(boss);
    (
        frame.max(rings).max(0.8 * foils.max(corners)).max(gilding),
        smoothstep(0.05, 0.2, gilding),
    )
}

fn carving(uv: Vec2) -> Surface {
    let stone = patterns::limestone(uv);
    let (carved, gilding, ground) = if (0.25..0.75).contains(&uv.y) {
        let (height, gilding) = rose(vec2((uv.x * 2.0).fract(), uv.y * 2.0 - 0.5) * 2.0 - 1.0);
        (height, gilding, hex(0x24508f))
    } else {
        // From the panels outwards: a key between two fillets, and then half a course of blocks.
        let across = (uv.y - 0.5).abs() - 0.25;
        let key = greek_key(vec2((uv.x * 6.0).fract() * 8.0, (across - 0.01) * 48.0));
        let blocks = smoothstep(0.177, 0.187, across)
            * smoothstep(0.5, 0.46, ((uv.x * 4.0).fract() - 0.5).abs());
        let fillet = smoothstep(0.012, 0.004, across);
        (
            0.45 + 0.55 * key.max(blocks).max(fillet),
            0.0,
            hex(0xb0a08a),
        )
    };
    let paint = ground.lerp(
        vec3(1.2, 1.1, 0.95),
        smoothstep(0.03, 0.2, carved)
            * smoothstep(
                0.0,
                0.03,
                (carved - 0.45).abs() + gilding + f32::from(ground.z > ground.x),
            ),
    );
    Surface {
        color: (paint * stone.color).lerp(hex(0xe8a93a), gilding),
        height: 0.96 * carved + 0.04 * stone.height,
        gloss: 0.0,
    }
}
