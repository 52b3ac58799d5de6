//! Houses, trees and people, grouped into districts so that whole subtrees can be culled at once.

use super::{
    builder::{Builder, at, block, moved, placed, rod, tinted, turned},
    island::{QUAY_ANGLE, QUAY_HEIGHT, on_land, polar},
};
use crate::kit::{
    modelling::noise::{gradient_3d, hash, smoothstep},
    models::terrain::trees::broadleaf,
};
use std::{collections::HashMap, sync::Arc};
use vkfx_framework::{content::Material, prelude::*};

const STOREY: f32 = 0.62;
const PLAN: Vec2 = vec2(1.3, 1.25);
const PLASTERS: [u32; 9] = [
    0xf6c453, 0xf08c5a, 0xe8645a, 0xf8ead0, 0xf4a8a0, 0x86bcd8, 0xfbe08a, 0xa8cc94, 0xfdf6ea,
];

/// They go on below the ground, for the slope, and are darker low down, where the street hides the
/// sky.
fn walls(storeys: u32) -> Mesh {
    let top = storeys as f32 * STOREY;
    let mut walls = block(
        Vec3::Y * (top - 1.2) / 2.0,
        vec3(PLAN.x, top + 1.2, PLAN.y),
        0xffffff,
    );
    for vertex in walls
        .vertices
        .iter_mut()
        .filter(|vertex| vertex.position.y < 0.0)
    {
        vertex.color = vec4(0.3, 0.28, 0.3, 1.0);
    }
    walls
}

/// Windows, shutters and a door on all four sides, as flat panels at different depths.
fn windows(storeys: u32, shutter: u32) -> Mesh {
    let panel = |x: f32, y: f32, out: f32, size: Vec2, color| {
        tinted(moved(shapes::quad(size, 1), vec3(x, y, out)), color)
    };
    let mut mesh = Mesh::default();
    for side in 0..4 {
        let (wall, columns): (f32, &[f32]) = if side % 2 == 0 {
            (PLAN.y / 2.0, &[-0.3, 0.3])
        } else {
            (PLAN.x / 2.0, &[0.0])
        };
        let mut face = Mesh::default();
        for (storey, &x) in (0..storeys).flat_map(|storey| columns.iter().map(move |x| (storey, x)))
        {
            let y = (storey as f32 + 0.55) * STOREY;
            if storey == 0 && x < 0.0 {
                face.append(&panel(x, 0.22, wall + 0.015, vec2(0.26, 0.52), 0x5a3420));
            } else {
                face.append(&panel(x, y, wall + 0.015, vec2(0.37, 0.3), shutter));
                face.append(&panel(x, y, wall + 0.03, vec2(0.17, 0.3), 0x1c2838));
                if side == 0 {
                    face.append(&panel(x, y - 0.18, wall + 0.03, vec2(0.3, 0.05), 0xffffff));
                }
            }
        }
        mesh.append(&face.transformed(Mat4::from_rotation_y(side as f32 * FRAC_PI_2)));
    }
    mesh
}

/// A hipped roof whose ridge runs along X.
fn roof() -> Mesh {
    let eave = PLAN / 2.0 + 0.1;
    let ridge = 0.22;
    let slope = |half: f32, out: f32, top_half: f32, top_out: f32| {
        shapes::surface(1, 1, |uv| {
            vec3((2.0 * uv.x - 1.0) * top_half, 0.45, top_out)
                .lerp(vec3((2.0 * uv.x - 1.0) * half, -0.04, out), uv.y)
        })
    };
    let face = |side: u8| {
        let mut face = if side.is_multiple_of(2) {
            slope(eave.x, eave.y, ridge, 0.0)
        } else {
            slope(eave.y, eave.x, 0.0, ridge)
        };
        for vertex in &mut face.vertices {
            vertex.uv.x = vertex.position.x;
        }
        face.transformed(Mat4::from_rotation_y(f32::from(side) * FRAC_PI_2))
    };
    (0..4).map(face).collect()
}

fn tiles() -> Texture {
    let texel = |uv: Vec2| {
        let at = uv * vec2(8.0, 5.0);
        let barrel = (at.x * PI).sin().abs();
        let lap = smoothstep(0.0, 0.3, at.y.fract());
        Vec3::splat(
            (0.4 + 0.6 * barrel)
                * (0.65 + 0.35 * lap)
                * (0.75 + 0.25 * hash(at.x as i32, at.y as i32, 0).x),
        )
        .extend(1.0)
    };
    Texture::from_fn(vk::Format::R8G8B8A8_SRGB, 64, 64, texel).with_mips()
}

/// Nodes that only group what lies in one cell of a polar grid.
#[derive(Default)]
struct Districts(HashMap<(i32, i32), usize>);

impl Districts {
    fn around(&mut self, town: &mut Builder, point: Vec3) -> usize {
        let cell = (
            (point.x.atan2(-point.z) / 0.3).floor() as i32,
            (point.xz().length() / 8.0) as i32,
        );
        *self
            .0
            .entry(cell)
            .or_insert_with(|| town.node(None, at(Vec3::ZERO), &[]))
    }
}

/// `landmarks` are the x, z and radius of places to keep clear.
pub fn build(town: &mut Builder, landmarks: &[Vec3]) {
    let trim = town.paint("trim", 0xffffff, 0.6);
    let tiles = Arc::new(tiles());
    let plasters = PLASTERS.map(|color| town.paint("plaster", color, 0.9));
    let bodies =
        [2, 3, 4].map(|storeys| plasters.map(|plaster| town.mesh(walls(storeys), plaster)));
    let fronts = [2, 3, 4].map(|storeys| {
        [0x2c7a58, 0x3a6ea8, 0x7a4a2c].map(|color| town.mesh(windows(storeys, color), trim))
    });
    let roofs = [0xe8703c, 0xc85434, 0xf09458].map(|color| {
        let tiled = town.material(Material {
            name: "tiles".into(),
            color_texture: Some(tiles.clone()),
            roughness: 0.8,
            ..Material::default()
        });
        town.mesh(tinted(roof(), color), tiled)
    });
    let chimney = town.mesh(block(Vec3::Y * 0.3, vec3(0.16, 0.5, 0.16), 0xe8dcc8), trim);
    let leaves = town.paint("leaves", 0xffffff, 1.0);
    let cypress = tinted(
        shapes::lathe(7, 5, |v| {
            vec2(0.14 * (v.clamp(0.0, 1.0).powf(1.3) * 2.8).sin(), 1.0 - v)
        }),
        0x2a5230,
    );
    let trees = [broadleaf(0, 1), broadleaf(1, 1), cypress].map(|tree| town.mesh(tree, leaves));

    let mut random = Random::new(14);
    let mut districts = Districts::default();
    for ring in 0..15 {
        let radius = 13.7 + 1.85 * ring as f32;
        let lots = (4.2 * radius / 1.5) as u32;
        for lot in 0..lots {
            let angle = 4.2 * ((lot as f32 + 0.5) / lots as f32 - 0.5);
            let site = on_land(polar(angle, radius + random.range(-0.15..0.15)));
            if site.y < 0.4
                || landmarks
                    .iter()
                    .any(|mark| mark.xy().distance(site.xz()) < mark.z)
            {
                continue;
            }
            let district = districts.around(town, site);
            let thinning =
                smoothstep(19.0, 34.0, radius + 3.0 * angle.abs()) + 0.4 * gradient_3d(site * 0.25);
            if ring > 0 && random.unit() < thinning.clamp(0.1, 0.95) {
                for _ in 0..2 {
                    let root = on_land(site + random.direction() * 0.8);
                    town.node(
                        district,
                        placed(root, random.unit() * TAU, random.range(1.3..2.3)),
                        &[trees[random.index(3)]],
                    );
                }
                continue;
            }
            let kind = random.index(if ring < 4 { 3 } else { 2 });
            let lot = placed(
                site + Vec3::Y * 0.12,
                random.range(-0.1..0.1) - angle,
                random.range(0.9..1.08),
            );
            let house = town.node(district, lot, &[bodies[kind][random.index(PLASTERS.len())]]);
            town.node(house, at(Vec3::ZERO), &[fronts[kind][random.index(3)]]);
            let roof = town.node(
                house,
                at(Vec3::Y * (kind + 2) as f32 * STOREY),
                &[roofs[random.index(3)]],
            );
            town.node(
                roof,
                at(vec3(random.range(-0.4..0.4), 0.0, -0.25)),
                &[chimney],
            );
        }
    }
    promenade(town, &mut districts, trim);
}

/// Parasols and passers-by.
fn promenade(town: &mut Builder, districts: &mut Districts, trim: usize) {
    const COLORS: [u32; 5] = [0xe03c3c, 0xffffff, 0x2c78c8, 0xffc838, 0x30a888];
    let mut random = Random::new(3);
    let canvas = town.cloth("canvas");
    let parasols = COLORS.map(|color| {
        let shade = turned(
            8,
            &[(0.0, 0.72, 0), (0.42, 0.55, color), (0.42, 0.5, 0xffffff)],
        );
        town.mesh(
            [shade, rod(Vec3::ZERO, Vec3::Y * 0.7, 0.015, 0xffffff)]
                .into_iter()
                .collect(),
            canvas,
        )
    });
    let people = COLORS.map(|coat| {
        let figure = [
            (0.0, 0.42, 0),
            (0.05, 0.38, 0x5a3820),
            (0.025, 0.32, 0xf0b890),
            (0.07, 0.29, coat),
            (0.055, 0.15, coat),
            (0.035, 0.0, 0x303850),
        ];
        town.mesh(turned(5, &figure), trim)
    });
    for index in 0..150 {
        let (angle, radius, kinds) = if index < 30 {
            (
                (index as f32 + random.range(0.2..0.8)) / 15.0 - 1.0,
                random.range(12.0..12.4),
                &parasols,
            )
        } else {
            (random.range(-1.0..1.0), random.range(10.7..11.8), &people)
        };
        let site = polar(angle * QUAY_ANGLE, radius).with_y(QUAY_HEIGHT);
        let district = districts.around(town, site);
        town.node(
            district,
            placed(site, random.unit() * TAU, random.range(0.9..1.1)),
            &[kinds[random.index(5)]],
        );
    }
}
