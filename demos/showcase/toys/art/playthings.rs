//! The toys, in decimetres, each standing on y = 0. They have no textures: `uv` holds metalness and
//! glow.

use crate::kit::modelling::{
    lettering::Glyph,
    sculpt::{Clay, Shape},
    workshop::{Part, bent, block, disc, join, rod, turned, wire},
};
use vkfx_framework::{content::color::hex, prelude::*};

pub const TRACK_RADIUS: f32 = 3.7;
pub const ROOM_RADIUS: f32 = 14.0;

const RED: u32 = 0xd8281e;
const YELLOW: u32 = 0xf8b818;
const GREEN: u32 = 0x2a9c48;
const BLUE: u32 = 0x1c62c8;
const BRIGHT: [u32; 5] = [RED, BLUE, GREEN, 0xf07818, 0x8040b8];
const BEECH: u32 = 0xe8c898;
const IVORY: u32 = 0xf4ecd8;
const DARK: u32 = 0x1c1c22;

fn finished(mut mesh: Mesh, metalness: f32, glow: f32) -> Mesh {
    for vertex in &mut mesh.vertices {
        vertex.uv = vec2(metalness, glow);
    }
    mesh
}

/// Gloss paint, in the mesh's own colours.
pub fn glossy(mesh: Mesh) -> Mesh {
    finished(mesh, 0.0, 0.0)
}

fn steel(mesh: Mesh) -> Mesh {
    finished(mesh.painted(0xe4e4e8), 1.0, 0.0)
}

fn brass(mesh: Mesh) -> Mesh {
    finished(mesh.painted(0xf8c868), 1.0, 0.0)
}

fn lamp(mesh: Mesh, rgb: u32, glow: f32) -> Mesh {
    finished(mesh.painted(rgb), 0.0, glow)
}

/// A disc that faces +Z.
fn button(radius: f32, depth: f32) -> Mesh {
    disc(radius, depth, 0.012, 20).along(Vec3::Z)
}

fn bezel(radius: f32, width: f32) -> Mesh {
    turned(
        &[
            (radius - width, 0.0),
            (radius - width, width),
            (radius + width, width),
            (radius + width, -width),
        ],
        width,
        24,
    )
    .along(Vec3::Z)
}

/// A wind-up tin robot, waving.
pub fn robot() -> Mesh {
    let tin = |mesh: Mesh| finished(mesh.painted(0x4aa4b8), 0.45, 0.0);
    let bellows = |count: u32, radius: f32| {
        join((0..count).map(|i| disc(radius, 0.05, 0.022, 16).at(0.0, 0.048 * i as f32, 0.0)))
    };
    let rivet = |x, y, z| steel(shapes::sphere(0.017, 8).at(x, y, z));
    let leg = join([
        glossy(
            block(0.33, 0.17, 0.52, 0.07)
                .at(0.0, 0.115, 0.06)
                .painted(RED),
        ),
        glossy(
            block(0.35, 0.05, 0.55, 0.02)
                .at(0.0, 0.025, 0.06)
                .painted(DARK),
        ),
        tin(block(0.26, 0.3, 0.28, 0.04).at(0.0, 0.33, 0.0)),
        glossy(
            join([0.28, 0.33, 0.38].map(|y| block(0.15, 0.02, 0.02, 0.008).at(0.0, y, 0.138)))
                .painted(DARK),
        ),
        steel(bellows(4, 0.105).at(0.0, 0.5, 0.0)),
    ]);

    let ticks = (-3..=3).map(|tick| {
        shapes::cuboid(vec3(0.007, 0.025, 0.01), 1)
            .at(0.0, 0.075, 0.02)
            .tilted(Vec3::Z, 30.0 * tick as f32)
    });
    let gauge = |degrees: f32| {
        let needle = shapes::cuboid(vec3(0.011, 0.1, 0.01), 1)
            .at(0.0, 0.03, 0.025)
            .tilted(Vec3::Z, degrees);
        join([
            glossy(join([
                button(0.105, 0.035).painted(IVORY),
                join(ticks.clone()).painted(DARK),
                needle.painted(RED),
            ])),
            brass(bezel(0.11, 0.016).at(0.0, 0.0, 0.012)),
        ])
    };
    let keys = [YELLOW, GREEN, IVORY, BLUE]
        .into_iter()
        .zip(0..)
        .map(|(color, i)| {
            lamp(block(0.085, 0.075, 0.05, 0.018), color, 0.35).at(
                0.125 * (i as f32 - 1.5),
                0.945,
                0.305,
            )
        });
    let body = join([
        tin(block(0.86, 0.74, 0.58, 0.09).at(0.0, 1.09, 0.0)),
        glossy(
            block(0.72, 0.12, 0.48, 0.03)
                .at(0.0, 0.7, 0.0)
                .painted(DARK),
        ),
        steel(block(0.66, 0.54, 0.03, 0.014).at(0.0, 1.1, 0.282)),
        glossy(
            block(0.61, 0.49, 0.03, 0.014)
                .at(0.0, 1.1, 0.29)
                .painted(RED),
        ),
        gauge(40.0).at(-0.145, 1.19, 0.3),
        gauge(-25.0).at(0.145, 1.19, 0.3),
        join(keys),
        join([0.83, 1.0, 1.18, 1.35].map(|y| rivet(0.365, y, 0.284))).paired(Vec3::X),
        steel(bellows(2, 0.16).at(0.0, 1.48, 0.0)),
        brass(join([
            rod(vec3(0.0, 1.1, -0.28), vec3(0.0, 1.1, -0.55), 0.03),
            shapes::torus(0.1, 0.03, 16)
                .along(Vec3::X)
                .at(0.0, 0.12, 0.0)
                .paired(Vec3::Y)
                .at(0.0, 1.1, -0.6),
        ])),
    ]);

    let eye = join([
        steel(bezel(0.095, 0.02)),
        lamp(
            shapes::sphere(0.085, 16).scaled(vec3(1.0, 1.0, 0.4)),
            0xffa818,
            0.7,
        ),
        glossy(button(0.034, 0.02).at(0.0, 0.0, 0.03).painted(DARK)),
    ]);
    let teeth = (-2..=2)
        .map(|tooth| block(0.046, 0.06, 0.02, 0.008).at(0.056 * tooth as f32, 0.115, 0.245));
    let ear = join([
        steel(disc(0.1, 0.06, 0.015, 20)),
        glossy(turned(&[(0.0, 0.15), (0.03, 0.14), (0.065, 0.0)], 0.02, 16).painted(RED)),
    ]);
    let head = join([
        tin(block(0.62, 0.47, 0.48, 0.08).at(0.0, 0.235, 0.0)),
        eye.at(0.135, 0.3, 0.24).paired(Vec3::X),
        glossy(join([
            block(0.32, 0.095, 0.03, 0.014)
                .at(0.0, 0.115, 0.232)
                .painted(DARK),
            join(teeth).painted(IVORY),
        ])),
        glossy(shapes::sphere(0.03, 12).at(0.0, 0.215, 0.25).painted(RED)),
        ear.at(0.0, 0.32, 0.0)
            .along(Vec3::X)
            .at(0.0, 0.25, 0.0)
            .paired(Vec3::X),
        steel(turned(
            &[(0.011, 0.72), (0.011, 0.54), (0.08, 0.52), (0.1, 0.46)],
            0.03,
            16,
        )),
        lamp(shapes::sphere(0.045, 14).at(0.0, 0.74, 0.0), 0xff2008, 0.9),
    ]);

    let arm = |elbow: Vec3, wrist: Vec3| {
        let shoulder = vec3(0.5, 1.3, 0.0);
        let from = |start: Vec3, end: Vec3, part: Mesh| {
            part.along(end - start).at(start.x, start.y, start.z)
        };
        let finger = bent(
            &[
                vec3(0.02, 0.0, 0.0),
                vec3(0.095, 0.06, 0.0),
                vec3(0.095, 0.15, 0.0),
                vec3(0.045, 0.2, 0.0),
            ],
            0.03,
        );
        let forearm = turned(
            &[(0.0, 0.3), (0.1, 0.3), (0.075, 0.04), (0.0, 0.04)],
            0.025,
            18,
        );
        join([
            glossy(
                join(
                    [(shoulder, 0.125), (elbow, 0.09)]
                        .map(|(at, radius)| shapes::sphere(radius, 18).at(at.x, at.y, at.z)),
                )
                .painted(RED),
            ),
            steel(from(shoulder, elbow, bellows(5, 0.075).at(0.0, 0.1, 0.0))),
            tin(from(elbow, wrist, forearm)),
            glossy(from(elbow, wrist, finger.paired(Vec3::X).at(0.0, 0.31, 0.0)).painted(YELLOW)),
        ])
    };
    join([
        leg.at(0.215, 0.0, 0.0).paired(Vec3::X),
        body,
        head.tilted(Vec3::Y, 10.0)
            .tilted(Vec3::Z, 4.0)
            .at(0.0, 1.54, 0.0),
        arm(vec3(0.85, 1.27, 0.08), vec3(0.95, 1.6, 0.12)),
        arm(vec3(0.63, 0.96, 0.0), vec3(0.62, 0.76, 0.25)).scaled(vec3(-1.0, 1.0, 1.0)),
    ])
}

const BLOCK: f32 = 0.52;

/// A beech cube with a raised character in a raised frame on each side.
fn letter_block(character: char, color: u32) -> Mesh {
    let raised = |line: Vec<Vec2>| {
        let stride = if line.len() > 2 { 2 } else { 1 };
        let corners = line[..line.len() - 1]
            .iter()
            .step_by(stride)
            .chain(line.last());
        wire(
            &corners
                .map(|point| (*point * 0.125).extend(0.0))
                .collect::<Vec<_>>(),
            0.028,
        )
    };
    let bar = shapes::cuboid(vec3(0.46, 0.036, 0.03), 1)
        .at(0.0, 0.212, 0.0)
        .paired(Vec3::Y);
    let face = join(
        Glyph::new(character)
            .strokes
            .into_iter()
            .map(raised)
            .chain([bar.clone(), bar.tilted(Vec3::Z, 90.0)]),
    );
    let sides = face
        .scaled(vec3(1.0, 1.0, 0.6))
        .at(0.0, 0.0, BLOCK / 2.0)
        .ringed(4)
        .painted(color);
    glossy(join([
        block(BLOCK, BLOCK, BLOCK, 0.025).painted(BEECH),
        sides,
    ]))
    .at(0.0, BLOCK / 2.0, 0.0)
}

/// Rows of blocks, from the bottom up.
pub fn pyramid(rows: &[&str], first_color: usize) -> Mesh {
    let mut random = Random::new(first_color as u64);
    let mut colors = BRIGHT.into_iter().cycle().skip(first_color);
    let mut stack = Mesh::default();
    for (level, row) in rows.iter().enumerate() {
        for ((place, character), color) in row.chars().enumerate().zip(&mut colors) {
            let x = (place as f32 - (row.len() - 1) as f32 / 2.0) * (BLOCK + 0.08);
            stack.append(
                &letter_block(character, color)
                    .tilted(Vec3::Y, random.range(-9.0..9.0))
                    .at(x, level as f32 * BLOCK, 0.0),
            );
        }
    }
    stack
}

pub fn duck() -> Mesh {
    let mut clay = Clay::new();
    clay.color(hex(0xffc814)).blend(0.1).add(Shape::ellipsoid(
        vec3(0.0, 0.25, 0.0),
        vec3(0.33, 0.26, 0.42),
    ));
    clay.add(Shape::limb(
        vec3(0.0, 0.3, -0.25),
        0.17,
        vec3(0.0, 0.52, -0.48),
        0.045,
    ));
    clay.add(Shape::ball(vec3(0.0, 0.68, 0.17), 0.225));
    clay.mirror(true).blend(0.025).add(Shape::ellipsoid(
        vec3(0.28, 0.3, -0.04),
        vec3(0.08, 0.13, 0.24),
    ));
    clay.color(hex(DARK))
        .paint(Shape::ball(vec3(0.15, 0.74, 0.32), 0.042));
    clay.mirror(false)
        .color(hex(0xf86010))
        .add(Shape::ellipsoid(
            vec3(0.0, 0.645, 0.41),
            vec3(0.12, 0.04, 0.125),
        ));
    clay.add(Shape::ellipsoid(
        vec3(0.0, 0.59, 0.38),
        vec3(0.09, 0.03, 0.1),
    ));
    glossy(clay.flat_mesh(0.034))
}

pub fn ring_tower() -> Mesh {
    let ring = |(level, color): (usize, u32)| {
        shapes::torus(0.52 - 0.075 * level as f32, 0.16, 24)
            .at(0.0, 0.3 + 0.29 * level as f32, 0.0)
            .painted(color)
    };
    let rings = [0x8040b8, BLUE, GREEN, YELLOW, 0xf07818]
        .into_iter()
        .enumerate()
        .map(ring);
    let base = disc(0.75, 0.16, 0.06, 28).at(0.0, 0.08, 0.0).painted(BEECH);
    glossy(join(rings.chain([
        base,
        shapes::sphere(0.23, 20).at(0.0, 1.78, 0.0).painted(RED),
    ])))
}

pub fn ball() -> Mesh {
    let gore = |(index, color): (usize, u32)| {
        let point = |uv: Vec2| {
            Quat::from_rotation_y((index as f32 + uv.x) * TAU / 6.0)
                * vec3(0.0, (uv.y * PI).cos(), (uv.y * PI).sin())
        };
        shapes::surface(5, 16, point).painted(color)
    };
    glossy(join(
        [RED, IVORY, BLUE, IVORY, YELLOW, IVORY]
            .into_iter()
            .enumerate()
            .map(gore),
    ))
    .tilted(Vec3::Z, 35.0)
    .at(0.0, 1.0, 0.0)
}

pub fn drum() -> Mesh {
    let lace = |lean: f32| {
        rod(
            vec3(0.93, 0.15, 0.0),
            Quat::from_rotation_y(lean * PI / 8.0) * vec3(0.93, 1.05, 0.0),
            0.025,
        )
    };
    let hoop = |y| {
        turned(
            &[(0.88, 0.1), (0.96, 0.1), (0.96, -0.1), (0.88, -0.1)],
            0.03,
            24,
        )
        .at(0.0, y, 0.0)
    };
    glossy(join([
        disc(0.9, 1.1, 0.02, 24).at(0.0, 0.58, 0.0).painted(BLUE),
        join([hoop(0.1), hoop(1.1)]).painted(RED),
        join([
            join([lace(1.0), lace(-1.0)]).ringed(8),
            disc(0.89, 0.04, 0.01, 24).at(0.0, 1.14, 0.0),
        ])
        .painted(IVORY),
    ]))
}

/// A humming top.
pub fn top() -> Mesh {
    let outline = [
        (0.03, 0.6),
        (0.1, 0.54),
        (0.26, 0.48),
        (0.39, 0.38),
        (0.4, 0.31),
        (0.27, 0.21),
        (0.09, 0.12),
        (0.02, 0.06),
    ];
    let outline = outline.map(Vec2::from);
    let band = |(index, color): (usize, u32)| {
        shapes::lathe(32, 3, |v| {
            shapes::spline(&outline, (index as f32 + v) / 7.0)
        })
        .painted(color)
    };
    let bands = [YELLOW, RED, IVORY, BLUE, IVORY, RED, YELLOW]
        .into_iter()
        .enumerate()
        .map(band);
    let spots = shapes::sphere(0.035, 10)
        .scaled(vec3(1.0, 0.5, 1.0))
        .tilted(Vec3::Z, -35.0)
        .at(0.335, 0.43, 0.0)
        .ringed(7);
    join([
        finished(join(bands.chain([spots.painted(GREEN)])), 0.3, 0.0),
        steel(turned(&[(0.018, 0.8), (0.018, 0.06), (0.0, 0.0)], 0.02, 10)),
        glossy(shapes::sphere(0.06, 14).at(0.0, 0.82, 0.0).painted(RED)),
    ])
}

/// A pair of wheels on an axle at `x`.
fn wheels(x: f32, radius: f32) -> Mesh {
    let wheel = join([
        glossy(button(radius, 0.08).painted(RED)),
        brass(shapes::sphere(0.06, 10).at(0.0, 0.0, 0.02)),
    ]);
    wheel.at(x, radius, 0.33).paired(Vec3::Z)
}

/// It faces +X, as the wagons do.
pub fn engine() -> Mesh {
    let pillars = block(0.08, 0.34, 0.08, 0.02)
        .at(0.22, 0.0, 0.25)
        .paired(Vec3::X)
        .paired(Vec3::Z)
        .at(-0.5, 0.98, 0.0);
    let funnel = turned(
        &[
            (0.0, 1.3),
            (0.15, 1.34),
            (0.2, 1.24),
            (0.09, 1.05),
            (0.1, 0.8),
        ],
        0.04,
        18,
    )
    .at(0.5, 0.0, 0.0);
    let hoops =
        [0.0, 0.35, 0.68].map(|x| disc(0.285, 0.04, 0.01, 24).along(Vec3::X).at(x, 0.62, 0.0));
    join([
        glossy(join([
            block(1.75, 0.14, 0.56, 0.03)
                .at(0.0, 0.3, 0.0)
                .painted(DARK),
            disc(0.27, 1.0, 0.08, 24)
                .along(Vec3::X)
                .at(0.28, 0.62, 0.0)
                .painted(GREEN),
            join([block(0.54, 0.48, 0.6, 0.03).at(-0.5, 0.6, 0.0), pillars]).painted(YELLOW),
            block(0.72, 0.1, 0.72, 0.045)
                .at(-0.5, 1.18, 0.0)
                .painted(RED),
            funnel.painted(DARK),
            shapes::cylinder(0.18, 0.36, 0.24, 4)
                .at(0.8, 0.2, 0.0)
                .painted(RED),
        ])),
        brass(join(
            hoops
                .into_iter()
                .chain([shapes::sphere(0.13, 14).at(0.12, 0.9, 0.0)]),
        )),
        lamp(shapes::sphere(0.08, 12).at(0.79, 0.66, 0.0), 0xffe0a0, 9.0),
        steel(
            block(1.0, 0.045, 0.03, 0.01)
                .at(0.02, 0.17, 0.39)
                .paired(Vec3::Z),
        ),
        wheels(-0.46, 0.3),
        wheels(0.1, 0.19),
        wheels(0.52, 0.19),
    ])
}

/// Kind 0 carries logs, and any other a tank.
pub fn wagon(kind: u32) -> Mesh {
    let lying = |radius: f32, y, z| {
        disc(radius, 1.1, 0.3 * radius, 16)
            .along(Vec3::X)
            .at(0.0, y, z)
    };
    let load = if kind == 0 {
        let stakes = block(0.07, 0.42, 0.05, 0.015)
            .at(0.35, 0.55, 0.3)
            .paired(Vec3::X)
            .paired(Vec3::Z);
        join([
            join([
                lying(0.14, 0.52, 0.14).paired(Vec3::Z),
                lying(0.14, 0.76, 0.0),
            ])
            .painted(BEECH),
            stakes.painted(BLUE),
        ])
    } else {
        join([
            lying(0.3, 0.67, 0.0).painted(0xf07818),
            disc(0.12, 0.14, 0.03, 14).at(0.0, 1.0, 0.0).painted(IVORY),
        ])
    };
    let frame = join([
        block(1.3, 0.14, 0.58, 0.03)
            .at(0.0, 0.31, 0.0)
            .painted(BLUE),
        rod(vec3(0.6, 0.3, 0.0), vec3(1.0, 0.3, -0.07), 0.03).painted(DARK),
    ]);
    join([
        glossy(join([frame, load])),
        wheels(0.38, 0.19),
        wheels(-0.38, 0.19),
    ])
}

pub fn track() -> Mesh {
    let rail = |radius: f32| {
        turned(
            &[
                (radius - 0.05, 0.0),
                (radius - 0.05, 0.06),
                (radius + 0.05, 0.06),
                (radius + 0.05, 0.0),
            ],
            0.01,
            48,
        )
    };
    let sleepers = shapes::cuboid(vec3(0.18, 0.035, 1.0), 1)
        .at(0.0, 0.018, TRACK_RADIUS)
        .ringed(52);
    glossy(join([
        join([rail(TRACK_RADIUS - 0.33), rail(TRACK_RADIUS + 0.33)]).painted(BEECH),
        sleepers.painted(0x6a4024),
    ]))
}

/// Two strings of small lamps in swags round the wall: the points that show a blur's true shape.
pub fn fairy_lights() -> Mesh {
    const BULBS: usize = 150;
    let on_string = |turn: f32, is_upper: bool| {
        let around = Vec2::from_angle(turn * TAU) * (ROOM_RADIUS - 0.3);
        let swag = (turn * PI * 9.0 + f32::from(is_upper)).sin().abs();
        vec3(
            around.x,
            if is_upper {
                5.2 - 1.3 * swag
            } else {
                3.3 - 1.4 * swag
            },
            around.y,
        )
    };
    let cord = |is_upper| {
        let cord = shapes::sweep(
            160,
            3,
            Vec3::Y,
            |turn| on_string(turn, is_upper),
            |_, angle| Vec2::from_angle(angle) * 0.025,
        );
        glossy(cord.painted(0x0c1810))
    };
    let mut random = Random::new(2);
    let bulb = |index: usize| {
        let place = on_string(
            (index as f32 + random.range(-0.3..0.3)) / BULBS as f32,
            index.is_multiple_of(2),
        );
        let color = [
            0xffb050, 0xffcc88, 0xff5838, 0xffb050, 0x48c0ff, 0xff9830, 0x88ff70,
        ][index % 7];
        lamp(shapes::sphere(0.085, 8), color, random.range(9.0..30.0)).at(
            place.x,
            place.y - 0.08,
            place.z,
        )
    };
    join((0..BULBS).map(bulb).chain([cord(false), cord(true)]))
}
