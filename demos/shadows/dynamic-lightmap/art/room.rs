//! A crypt, as rectangles of surface that each get a place of their own in the lightmap.

use vkfx_framework::{content::color::hex, prelude::*};

const HALF_SIDE: f32 = 4.2;
const HEIGHT: f32 = 3.5;

#[derive(Clone, Copy, PartialEq)]
pub enum Finish {
    Floor,
    Brick,
    Marble,
    Wood,
}

/// A mesh that is one row of flat quads, with coordinates from 0 to 1.
pub struct Chart {
    pub mesh: Mesh,
    /// Its width and height when unrolled.
    pub size: Vec2,
    pub finish: Finish,
    /// The room's own sides are behind everything, so the shadow passes leave them out.
    pub casts: bool,
}

impl Chart {
    /// The position and normal at `uv`.
    pub fn at(&self, uv: Vec2) -> (Vec3, Vec3) {
        let (top, bottom) = self.mesh.vertices.split_at(self.mesh.vertices.len() / 2);
        let along = uv.x * (top.len() - 1) as f32;
        let quad = (along as usize).min(top.len() - 2);
        let blend = |field: fn(&Vertex) -> Vec3| {
            let row =
                |row: &[Vertex]| field(&row[quad]).lerp(field(&row[quad + 1]), along - quad as f32);
            row(top).lerp(row(bottom), uv.y)
        };
        (
            blend(|vertex| vertex.position),
            blend(|vertex| vertex.normal).normalize(),
        )
    }
}

/// The six sides of a box, in the order of [`shapes::cuboid`]: four around, the bottom, the top.
fn sides(size: Vec3, place: Mat4, finish: Finish) -> impl Iterator<Item = Chart> {
    let cuboid = shapes::cuboid(size, 1).transformed(place);
    (0..6).map(move |side| {
        let vertices = cuboid.vertices[4 * side..][..4].to_vec();
        let size = Vec2::from(
            [1, 2].map(|corner| vertices[corner].position.distance(vertices[0].position)),
        );
        Chart {
            mesh: Mesh {
                vertices,
                indices: cuboid.indices[..6].to_vec(),
            },
            size,
            finish,
            casts: true,
        }
    })
}

pub fn charts() -> Vec<Chart> {
    let stand = |x: f32, y: f32, z: f32, turn: f32| {
        Mat4::from_translation(vec3(x, y, z)) * Mat4::from_rotation_y(turn)
    };
    let shell = vec3(2.0 * HALF_SIDE, HEIGHT, 2.0 * HALF_SIDE);
    // No ceiling, and the walls are culled from outside, so the camera can look in from above.
    let inward = |(side, chart): (usize, Chart)| {
        let finish = if side == 4 {
            Finish::Floor
        } else {
            Finish::Brick
        };
        Chart {
            mesh: chart.mesh.flipped(),
            finish,
            casts: false,
            ..chart
        }
    };
    let shell = sides(shell, stand(0.0, HEIGHT / 2.0, 0.0, 0.0), Finish::Brick);
    let mut charts: Vec<_> = shell.take(5).enumerate().map(inward).collect();

    // A ring of columns, most of them broken off.
    for (index, height) in [2.6, 0.7, 1.0, 0.55, 1.5, 2.6, 2.6, 1.9]
        .into_iter()
        .enumerate()
    {
        let angle = (index as f32 - 0.75) * TAU / 8.0;
        let Vec2 { x, y: z } = Vec2::from_angle(angle) * 2.0;
        let shaft = shapes::lathe(12, 1, |v| {
            vec2(0.16 + 0.02 * v, height + (0.16 - height) * v)
        });
        let mesh = shaft.transformed(stand(x, 0.0, z, 0.0));
        charts.push(Chart {
            mesh,
            size: vec2(0.17 * TAU, height - 0.16),
            finish: Finish::Marble,
            casts: true,
        });
        charts.extend(sides(
            vec3(0.5, 0.16, 0.5),
            stand(x, 0.08, z, -angle),
            Finish::Marble,
        ));
        charts.extend(sides(
            vec3(0.44, 0.1, 0.44),
            stand(x, height + 0.05, z, -angle),
            Finish::Marble,
        ));
    }

    // A ladder against the back wall, whose shadow is sharp at both ends and soft between, and some
    // crates.
    let ladder = stand(-0.9, 1.35, -3.62, 0.0) * Mat4::from_rotation_x(-0.38);
    let mut wood = |size, place| charts.extend(sides(size, place, Finish::Wood));
    for x in [-0.3, 0.3] {
        wood(vec3(0.08, 2.95, 0.08), ladder * stand(x, 0.0, 0.0, 0.0));
    }
    for rung in -3..=3 {
        wood(
            vec3(0.52, 0.07, 0.05),
            ladder * stand(0.0, 0.38 * rung as f32, 0.0, 0.0),
        );
    }
    wood(Vec3::splat(0.8), stand(-3.3, 0.4, 0.2, 0.3));
    wood(Vec3::splat(0.5), stand(-3.25, 1.05, 0.25, 0.9));
    wood(Vec3::splat(0.7), stand(2.7, 0.35, -3.2, 0.5));

    for chart in charts
        .iter_mut()
        .filter(|chart| chart.finish == Finish::Marble)
    {
        chart.mesh = std::mem::take(&mut chart.mesh).colored(hex(0xe6dccb).extend(1.0));
    }
    charts
}

/// Where the lamp hangs: it rests for six seconds, then glides for two to its next place inside the
/// ring.
pub fn lamp(time: f32) -> Vec3 {
    let stop = (time / 8.0).floor();
    let within = time.rem_euclid(8.0);
    let progress = stop + crate::kit::modelling::noise::smoothstep(6.0, 8.0, within);
    let around = Vec2::from_angle(2.4 + 2.4 * progress) * 0.5;
    vec3(around.x, 0.95 + 0.3 * (1.9 * progress).sin(), around.y)
}
