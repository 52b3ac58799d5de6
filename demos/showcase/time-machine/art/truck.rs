//! The whole truck: the body, and what is bolted to it, sorted by material.

use super::body::{self, AXLE, HEADLIGHT, WHEEL_RADIUS, Window, exit};
use crate::kit::modelling::workshop::{Part, block, disc, join, rod, turned, wire};
use vkfx_framework::prelude::*;

#[derive(Clone, Copy, PartialEq)]
pub enum Material {
    Paint,
    Chrome,
    Wood,
    Rubber,
    Lens,
    Glass,
}

impl Material {
    pub const OPAQUE: [Self; 5] = [
        Self::Paint,
        Self::Chrome,
        Self::Wood,
        Self::Rubber,
        Self::Lens,
    ];

    /// Also the name of its fragment shader.
    pub fn name(self) -> &'static str {
        ["paint", "chrome", "wood", "rubber", "lens", "glass"][self as usize]
    }
}

pub const CREAM: u32 = 0xeee2c4;
const BLACK: u32 = 0x1c1c1e;

/// A mesh for each [`Material`]. Paint that is left white takes the lacquer.
#[derive(Default)]
struct Truck([Mesh; 6]);

impl Truck {
    fn add(&mut self, material: Material, part: Mesh) {
        self.0[material as usize].append(&part);
    }

    /// Adds a part given on the +X side, and its twin.
    fn pair(&mut self, material: Material, part: Mesh) {
        self.add(material, part.paired(Vec3::X));
    }
}

pub fn meshes() -> [Mesh; 6] {
    let mut truck = Truck::default();
    truck.add(Material::Paint, body::mesh());
    for fit in [wheels, face, windows, trim, interior, bed] {
        fit(&mut truck);
    }
    truck.0
}

fn wheels(truck: &mut Truck) {
    let mut four = |material, part: Mesh| {
        truck.pair(
            material,
            part.along(Vec3::X)
                .at(0.8, WHEEL_RADIUS - 0.008, AXLE)
                .paired(Vec3::Z),
        )
    };
    let tread = WHEEL_RADIUS;
    let groove = WHEEL_RADIUS - 0.014;
    let tyre = [
        (0.31, 0.118),
        (0.36, 0.105),
        (tread, 0.06),
        (tread, 0.04),
        (groove, 0.032),
        (tread, 0.024),
        (tread, -0.024),
        (groove, -0.032),
        (tread, -0.04),
        (tread, -0.06),
        (0.33, -0.11),
        (0.0, -0.1),
    ];
    four(Material::Rubber, turned(&tyre, 0.025, 32).painted(BLACK));
    four(
        Material::Rubber,
        turned(&[(0.215, 0.085), (0.255, 0.122), (0.31, 0.118)], 0.04, 32).painted(0xf0ece0),
    );
    four(
        Material::Paint,
        turned(
            &[(0.11, 0.085), (0.155, 0.08), (0.18, 0.045), (0.215, 0.09)],
            0.02,
            32,
        )
        .painted(0xb8241c),
    );
    four(
        Material::Chrome,
        turned(&[(0.2, 0.07), (0.212, 0.112), (0.232, 0.098)], 0.015, 32),
    );
    let cap = [
        (0.0, 0.155),
        (0.05, 0.152),
        (0.115, 0.122),
        (0.125, 0.1),
        (0.14, 0.095),
        (0.14, 0.07),
    ];
    four(Material::Chrome, turned(&cap, 0.04, 20));
    // A rolled lip round each arch.
    for axle in [AXLE, -AXLE] {
        let on_wing = |t: f32| {
            let around = Vec2::from_angle(0.2 + t * (PI - 0.4)) * 0.468;
            exit(
                body::wings,
                vec3(0.72, 0.36 + around.y, axle + around.x / 0.96),
                Vec3::X,
            ) - Vec3::X * 0.014
        };
        let section = |t: f32, angle| {
            Vec2::from_angle(angle) * 0.026 * (t.min(1.0 - t) * 28.0).clamp(0.01, 1.0)
        };
        truck.pair(
            Material::Paint,
            shapes::sweep(28, 8, Vec3::X, on_wing, section),
        );
    }
    let chassis = join([
        shapes::cuboid(vec3(1.1, 0.26, 4.3), 1).at(0.0, 0.47, -0.1),
        rod(vec3(-0.7, 0.38, AXLE), vec3(0.7, 0.38, AXLE), 0.05).paired(Vec3::Z),
    ]);
    truck.add(Material::Rubber, chassis.painted(0x101010));
}

/// A bar that is bowed round the front, with its ends drawn to a close.
fn bowed(half_width: f32, y: f32, z: f32, bow: impl Fn(f32) -> f32, section: Vec2) -> Mesh {
    let across = |t: f32| half_width * (0.15 * (2.0 * t - 1.0) - 0.85 * (t * PI).cos());
    let closing = |t: f32| (1.0 - (1.0 - t.min(1.0 - t) * 8.0).clamp(0.0, 0.9999).powi(2)).sqrt();
    let path = |t| vec3(across(t), y, z - bow(across(t)));
    shapes::sweep(24, 10, Vec3::Y, path, |t, angle| {
        Vec2::from_angle(angle) * section * closing(t)
    })
}

/// The grille, the lamps and the bumpers.
fn face(truck: &mut Truck) {
    for bar in 0..5 {
        let y = 0.555 + 0.095 * bar as f32;
        let half_width = 0.66 - 0.034 * bar as f32;
        truck.add(
            Material::Chrome,
            bowed(
                half_width,
                y,
                2.275 - 0.007 * bar as f32,
                |x| 0.33 * x * x,
                vec2(0.029, 0.04),
            ),
        );
    }
    let bumper = bowed(
        0.97,
        0.44,
        2.43,
        |x| 0.1 * x * x + 0.17 * x.powi(8),
        vec2(0.075, 0.04),
    );
    let guard = shapes::sphere(1.0, 16)
        .scaled(vec3(0.04, 0.135, 0.05))
        .at(0.36, 0.49, 2.45);
    let bumper = join([bumper, guard.paired(Vec3::X)]);
    truck.add(
        Material::Chrome,
        join([
            bumper.clone(),
            bumper.tilted(Vec3::Y, 180.0).at(0.0, 0.0, -0.1),
        ]),
    );
    truck.pair(
        Material::Rubber,
        shapes::cuboid(vec3(0.06, 0.05, 4.9), 1)
            .at(0.4, 0.43, -0.05)
            .painted(BLACK),
    );

    let mut lamp = |radius: f32, place: Vec3, facing: Vec3, color: u32| {
        let put = |part: Mesh| {
            part.scaled(Vec3::splat(radius))
                .along(facing)
                .at(place.x, place.y, place.z)
        };
        truck.pair(
            Material::Chrome,
            put(turned(
                &[
                    (0.92, 0.1),
                    (1.04, 0.34),
                    (1.26, 0.1),
                    (1.24, -0.3),
                    (0.0, -0.9),
                ],
                0.2,
                20,
            )),
        );
        truck.pair(
            Material::Lens,
            put(turned(&[(0.0, 0.42), (0.5, 0.4), (1.0, 0.12)], 0.5, 20)).painted(color),
        );
    };
    lamp(0.104, HEADLIGHT, Vec3::Z, 0xfff6e0);
    lamp(
        0.036,
        exit(body::skin, vec3(0.75, 0.64, 1.9), Vec3::Z),
        vec3(0.35, 0.0, 1.0),
        0xff9010,
    );
    lamp(0.05, vec3(0.715, 0.95, -2.36), Vec3::NEG_Z, 0xe01008);

    let on_nose = |x: f32, y: f32| exit(body::skin, vec3(x, y, 1.6), Vec3::Z);
    truck.pair(
        Material::Chrome,
        wire(
            &[on_nose(0.0, 1.075), on_nose(0.12, 1.08), on_nose(0.26, 1.1)],
            0.014,
        ),
    );
    let badge = on_nose(0.0, 1.085);
    truck.add(
        Material::Chrome,
        shapes::torus(0.042, 0.011, 16)
            .along(Vec3::Z)
            .at(0.0, badge.y, badge.z + 0.012),
    );
    truck.add(
        Material::Paint,
        disc(0.042, 0.04, 0.01, 16)
            .along(Vec3::Z)
            .at(0.0, badge.y, badge.z)
            .painted(0xb8241c),
    );
}

fn windows(truck: &mut Truck) {
    for window in Window::ALL {
        let (middle, outward) = window.middle_and_outward();
        // `share` is 0 in the middle of the pane and 1 at its edge.
        let on_cab = |turn: f32, share: f32| {
            let around = Vec2::from_angle(turn.rem_euclid(1.0) * TAU);
            let toward = (Vec3::Y.cross(outward) * 1.7 * around.x + Vec3::Y * around.y).normalize();
            // The windscreen's outline is mirrored, so the search must not cross the middle.
            let is_across = |point: Vec3| matches!(window, Window::Windscreen) && point.x < 0.0;
            let edge = exit(
                |point| {
                    if is_across(point) {
                        1.0
                    } else {
                        window.outline(point) - 0.008
                    }
                },
                middle,
                toward,
            );
            exit(body::cab, middle.lerp(edge, share), outward) - outward * 0.005
        };
        let frame = shapes::sweep(
            44,
            6,
            outward,
            |turn| on_cab(turn, 1.0),
            |_, angle| Vec2::from_angle(angle) * 0.021,
        );
        let pane = shapes::surface(28, 3, |uv| on_cab(uv.x, uv.y)).with_smooth_normals();
        let fit = if matches!(window, Window::Rear) {
            Truck::add
        } else {
            Truck::pair
        };
        fit(truck, Material::Chrome, frame);
        fit(truck, Material::Glass, pane);
    }
    let on_door = |y: f32| exit(body::cab, vec3(0.3, y, 0.27), Vec3::X) - Vec3::X * 0.008;
    truck.pair(
        Material::Chrome,
        wire(&[on_door(1.31), on_door(1.5), on_door(1.67)], 0.008),
    );
    let on_screen = |x: f32, y: f32| exit(body::cab, vec3(x, y, 0.2), Vec3::Z) + Vec3::Z * 0.015;
    truck.pair(
        Material::Chrome,
        wire(
            &[
                on_screen(0.42, 1.33),
                on_screen(0.3, 1.41),
                on_screen(0.12, 1.46),
            ],
            0.006,
        ),
    );
}

fn trim(truck: &mut Truck) {
    let on_side = |y: f32, z: f32| exit(body::skin, vec3(0.2, y, z), Vec3::X);
    let on_top = |z: f32| exit(body::skin, vec3(0.0, 1.0, z), Vec3::Y);
    truck.add(
        Material::Chrome,
        wire(&[0.95, 1.2, 1.45, 1.7, 1.85, 1.97, 2.06].map(on_top), 0.011),
    );
    let mascot = on_top(1.9);
    let dart = join([
        shapes::sphere(1.0, 14)
            .scaled(vec3(0.024, 0.026, 0.15))
            .at(0.0, 0.045, 0.03),
        shapes::sphere(1.0, 12)
            .scaled(vec3(0.011, 0.06, 0.08))
            .at(0.0, 0.03, -0.04),
        shapes::sphere(1.0, 12)
            .scaled(vec3(0.085, 0.008, 0.04))
            .at(0.0, 0.05, -0.03),
    ]);
    truck.add(
        Material::Chrome,
        dart.tilted(Vec3::X, 8.0)
            .at(0.0, mascot.y - 0.012, mascot.z),
    );
    for (y, end) in [(1.175, 1.62), (1.135, 1.45)] {
        truck.pair(
            Material::Chrome,
            wire(&[on_side(y, 1.0), on_side(y, 1.25), on_side(y, end)], 0.009),
        );
    }
    let grip = on_side(1.11, -0.2);
    let out = Vec3::X * 0.04;
    truck.pair(
        Material::Chrome,
        wire(
            &[
                grip,
                grip + out,
                grip + out + Vec3::Z * 0.06,
                grip + out + Vec3::Z * 0.16,
            ],
            0.013,
        ),
    );
    let stalk = on_side(1.24, 0.56);
    let mirror = stalk + vec3(0.2, 0.2, -0.02);
    truck.pair(
        Material::Chrome,
        wire(&[stalk, stalk + vec3(0.13, 0.06, 0.0), mirror], 0.009),
    );
    let dish = turned(
        &[(0.0, 0.025), (0.05, 0.02), (0.075, -0.01), (0.0, -0.01)],
        0.02,
        20,
    );
    truck.pair(
        Material::Chrome,
        dish.along(Vec3::Z).at(mirror.x, mirror.y + 0.04, mirror.z),
    );

    truck.pair(
        Material::Rubber,
        block(0.36, 0.05, 1.72, 0.02)
            .at(0.78, 0.44, -0.04)
            .painted(BLACK),
    );
    for x in [0.87, 0.91, 0.95] {
        truck.pair(
            Material::Chrome,
            rod(vec3(x, 0.464, -0.8), vec3(x, 0.464, 0.7), 0.007),
        );
    }
}

fn interior(truck: &mut Truck) {
    let pleats =
        (0..7).map(|pleat| block(0.2, 0.44, 0.16, 0.06).at(0.19 * (pleat - 3) as f32, 1.19, -0.29));
    truck.add(Material::Rubber, join(pleats).painted(0x9a3020));
    let wheel = join([
        shapes::torus(0.19, 0.014, 28),
        rod(Vec3::NEG_Y * 0.04, Vec3::X * 0.19, 0.01).ringed(3),
        rod(Vec3::ZERO, Vec3::NEG_Y * 0.3, 0.025),
    ]);
    truck.add(
        Material::Rubber,
        wheel
            .along(vec3(0.0, 0.6, -0.8))
            .at(0.36, 1.31, 0.32)
            .painted(CREAM),
    );
}

fn bed(truck: &mut Truck) {
    const FRONT: f32 = -0.53;
    const BACK: f32 = -2.38;
    let length = FRONT - BACK;
    let middle = (FRONT + BACK) / 2.0;
    truck.pair(
        Material::Paint,
        block(0.05, 0.66, length, 0.015).at(0.65, 0.79, middle),
    );
    truck.pair(
        Material::Paint,
        disc(0.034, length + 0.03, 0.01, 12)
            .along(Vec3::Z)
            .at(0.675, 1.12, middle),
    );
    for z in [FRONT - 0.025, BACK + 0.025] {
        truck.add(
            Material::Paint,
            block(1.28, 0.5, 0.045, 0.015).at(0.0, 0.86, z),
        );
        truck.add(
            Material::Paint,
            disc(0.03, 1.28, 0.01, 12).along(Vec3::X).at(0.0, 1.11, z),
        );
    }
    truck.add(
        Material::Paint,
        block(1.26, 0.07, 0.07, 0.015).at(0.0, 0.63, BACK + 0.02),
    );

    let mut random = Random::new(3);
    let mut board =
        |x, y, z| block(x, y, z, 0.008).colored(Vec3::splat(random.range(0.7..1.0)).extend(1.0));
    for plank in 0..7 {
        let x = 0.178 * (plank - 3) as f32;
        truck.add(
            Material::Wood,
            board(0.168, 0.04, length - 0.06).at(x, 0.76, middle),
        );
        truck.add(
            Material::Chrome,
            shapes::cuboid(vec3(0.022, 0.01, length - 0.08), 1).at(x + 0.089, 0.778, middle),
        );
    }
    let posts = [FRONT - 0.08, middle, BACK + 0.08];
    for y in [1.25, 1.42] {
        truck.pair(
            Material::Wood,
            board(0.028, 0.125, length).at(0.672, y, middle),
        );
        truck.add(
            Material::Wood,
            board(1.31, 0.125, 0.028).at(0.0, y, FRONT - 0.02),
        );
        for z in posts {
            truck.pair(Material::Chrome, shapes::sphere(0.016, 8).at(0.686, y, z));
        }
    }
    for z in posts {
        truck.pair(Material::Wood, board(0.045, 0.44, 0.06).at(0.637, 1.3, z));
    }
    for z in [posts[0], posts[2]] {
        truck.pair(
            Material::Paint,
            block(0.07, 0.64, 0.09, 0.015).at(0.67, 0.79, z),
        );
    }
}
