//! A gatehouse between two towers, with curtain walls and a keep, on a paved island. It faces +Z.

use vkfx_framework::prelude::*;

/// A sphere that holds everything that casts a shadow.
pub const CENTER: Vec3 = vec3(0.0, 2.5, -1.5);
pub const RADIUS: f32 = 10.5;

/// The width of the wall's texture.
const TILE: f32 = 2.6;
/// Each round tower's place on the ground, its radius, and the height of its wall.
const TOWERS: [(Vec2, f32, f32); 5] = [
    (vec2(-2.7, 0.2), 1.15, 4.3),
    (vec2(2.7, 0.2), 1.15, 4.3),
    (vec2(-7.4, -1.6), 0.95, 3.5),
    (vec2(7.4, -1.6), 0.95, 3.5),
    (vec2(0.5, -4.0), 1.2, 6.6),
];
const GATE_RADIUS: f32 = 0.95;
const GATE_SPRING: f32 = 1.5;

/// A box on `base`, whose texture is projected along the world's axes so that courses meet at
/// corners.
fn block(base: Vec3, size: Vec3) -> Mesh {
    projected(
        shapes::cuboid(size, 1).transformed(Mat4::from_translation(base + Vec3::Y * size.y / 2.0)),
    )
}

fn projected(mut mesh: Mesh) -> Mesh {
    for vertex in &mut mesh.vertices {
        let right = vertex.tangent.xyz();
        vertex.uv = vec2(
            vertex.position.dot(right),
            vertex.position.dot(right.cross(vertex.normal)),
        ) / TILE;
    }
    mesh
}

/// A straight piece of an outline, turned about the Y axis, with a whole number of tiles around.
fn turned(from: Vec2, to: Vec2, tile: f32) -> Mesh {
    let around = (TAU * from.x.max(to.x) / tile).round();
    shapes::lathe(40, 4, |v| from.lerp(to, v)).tiled(vec2(around, from.distance(to) / tile))
}

fn battlements(base: Vec3, size: Vec3) -> Mesh {
    let count = (size.x / 0.8).round();
    let merlon = |index: u32| {
        let along = ((index as f32 + 0.5) / count - 0.5) * size.x;
        block(
            base + vec3(along, size.y, size.z / 2.0 - 0.15),
            vec3(0.48, 0.5, 0.3),
        )
    };
    (0..count as u32)
        .map(merlon)
        .chain([block(base, size)])
        .collect()
}

fn tower((place, radius, height): (Vec2, f32, f32)) -> Mesh {
    let crown = radius + 0.2;
    let outline = [
        vec2(0.0, height),
        vec2(crown, height),
        vec2(crown, height - 0.55),
        vec2(radius, height - 0.8),
        vec2(radius, 0.75),
        vec2(radius + 0.2, 0.0),
    ];
    let around = |turn: f32, part: Mesh| part.transformed(Mat4::from_rotation_y(turn * TAU));
    let merlons = (0..10).map(|index| {
        around(
            index as f32 / 10.0,
            block(vec3(0.0, height, crown - 0.16), vec3(0.46, 0.45, 0.26)),
        )
    });
    let slits = (0..5).map(|index| {
        let slit = block(
            vec3(0.0, height - 1.9 - 0.8 * (index % 2) as f32, radius - 0.04),
            vec3(0.15, 0.7, 0.1),
        );
        around(
            index as f32 / 5.0,
            slit.colored(vec4(0.03, 0.03, 0.03, 1.0)),
        )
    });
    let whole: Mesh = outline
        .windows(2)
        .map(|ends| turned(ends[0], ends[1], TILE))
        .chain(merlons)
        .chain(slits)
        .collect();
    whole.transformed(Mat4::from_translation(vec3(place.x, 0.0, place.y)))
}

/// Wedges around the gate's round head, on two piers.
fn archway() -> Mesh {
    let wedge = |index: u32| {
        let stone = block(
            vec3(0.0, GATE_RADIUS, 0.0),
            vec3(0.31, 0.45, 0.5 + 0.08 * (index % 2) as f32),
        );
        let turn = Mat4::from_rotation_z(((index as f32 + 0.5) / 11.0 - 0.5) * PI);
        stone.transformed(Mat4::from_translation(Vec3::Y * GATE_SPRING) * turn)
    };
    let pier = |side: f32| {
        block(
            vec3(side * (GATE_RADIUS + 0.22), 0.0, 0.0),
            vec3(0.45, GATE_SPRING, 0.54),
        )
    };
    (0..11).map(wedge).chain([-1.0, 1.0].map(pier)).collect()
}

pub fn walls() -> Mesh {
    let blocks = [
        battlements(vec3(0.0, 0.0, -1.0), vec3(4.0, 3.8, 2.0)),
        battlements(vec3(-5.1, 0.0, -1.3), vec3(4.0, 2.6, 1.0)),
        battlements(vec3(5.1, 0.0, -1.3), vec3(4.0, 2.6, 1.0)),
        battlements(vec3(0.0, 0.0, -4.4), vec3(6.4, 4.9, 3.0)),
        archway(),
    ];
    blocks.into_iter().chain(TOWERS.map(tower)).collect()
}

pub fn roofs() -> Mesh {
    let roof = |(place, radius, height): (Vec2, f32, f32)| {
        let cone = turned(
            vec2(0.0, height + 2.0 * radius),
            vec2(radius - 0.05, height + 0.1),
            0.9,
        );
        let flag = block(
            vec3(0.35, height + 2.0 * radius + 0.2, 0.0),
            vec3(0.7, 0.3, 0.02),
        );
        let pole = block(
            vec3(0.0, height + 1.9 * radius, 0.0),
            vec3(0.04, 0.65, 0.04),
        );
        [cone, flag.tiled(Vec2::ZERO), pole]
            .into_iter()
            .collect::<Mesh>()
            .transformed(Mat4::from_translation(vec3(place.x, 0.0, place.y)))
    };
    TOWERS.map(roof).into_iter().collect()
}

/// The gate, whose boards stand upright. The archway hides its edge.
pub fn woodwork() -> Mesh {
    let reach = GATE_RADIUS + 0.1;
    let mut gate = shapes::surface(16, 1, |uv| {
        let x = (2.0 * uv.x - 1.0) * reach;
        vec3(
            x,
            (1.0 - uv.y) * (GATE_SPRING + (reach * reach - x * x).max(0.0).sqrt()),
            0.05,
        )
    });
    for vertex in &mut gate.vertices {
        vertex.uv = vertex.position.yx() / vec2(3.0, 1.5);
        vertex.tangent = vec4(0.0, 1.0, 0.0, 1.0);
    }
    gate.colored(vec4(0.6, 0.5, 0.45, 1.0))
}

pub fn paving() -> Mesh {
    let mut island = shapes::lathe(48, 8, |v| vec2(11.0 * v, 0.0));
    for vertex in &mut island.vertices {
        vertex.uv = vertex.position.xz() / 3.2;
        vertex.tangent = vec4(1.0, 0.0, 0.0, 1.0);
    }
    island
}

/// Enlarges a model that fits the unit sphere, and stands it where the castle would be.
pub fn in_its_place(model: Mesh) -> Mesh {
    let place = Mat4::from_scale(Vec3::splat(4.0))
        * Mat4::from_translation(Vec3::Y * -model.bounds().min.y);
    model.transformed(place)
}
