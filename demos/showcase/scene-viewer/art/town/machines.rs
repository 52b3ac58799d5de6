//! The landmarks, and everything that moves or blends.

use super::{
    builder::{Builder, at, block, moved, placed, rod, tinted, turned},
    island::{QUAY_ANGLE, on_land, polar},
};
use crate::kit::models::terrain::trees::broadleaf;
use vkfx_framework::{
    content::{Property, color::hex},
    prelude::*,
};

const WHITE: u32 = 0xfaf4e8;
const RED: u32 = 0xd8342c;
const BRIGHT: [u32; 4] = [RED, 0xffc030, 0x2884d0, 0x28a880];

/// The materials that they share.
#[derive(Clone, Copy)]
struct Stock {
    paint: usize,
    cloth: usize,
    glass: usize,
}

/// Returns the x, z and radius of each place that houses must keep clear of.
pub fn build(town: &mut Builder) -> Vec<Vec3> {
    let stock = Stock {
        paint: town.paint("paint", 0xffffff, 0.45),
        cloth: town.cloth("sailcloth"),
        glass: town.translucent("glass", vec4(0.45, 0.8, 0.85, 0.35), 0.1, Vec3::ZERO),
    };
    let mills = [
        (-0.8, 30.0),
        (0.3, 31.0),
        (0.62, 30.0),
        (1.4, 27.0),
        (-1.45, 27.0),
    ]
    .map(|(angle, radius)| on_land(polar(angle, radius)));
    let [wheel, church, dome] =
        [polar(1.12, 13.4), polar(-0.12, 23.5), polar(0.1, 15.0)].map(on_land);
    ferris_wheel(town, stock, wheel);
    lighthouse(town, stock, polar(-1.0, 9.4));
    steeple(town, stock, church);
    glasshouse(town, stock, dome);
    windmills(town, stock, &mills);
    boats(town, stock);
    steamer(town, stock);
    balloons(town, stock);
    let clear = |site: Vec3, radius| site.xz().extend(radius);
    mills
        .iter()
        .map(|&mill| clear(mill, 2.4))
        .chain([clear(wheel, 3.3), clear(church, 2.7), clear(dome, 2.6)])
        .collect()
}

/// Each cabin turns back as far as the wheel turns, so it hangs level.
fn ferris_wheel(town: &mut Builder, stock: Stock, site: Vec3) {
    const CABINS: usize = 14;
    let hub = Vec3::Y * 4.5;
    let rim = |step: f32| (Vec2::from_angle(step / CABINS as f32 * TAU) * 3.6).extend(0.0);
    let legs = [[1.7, 0.9], [-1.7, 0.9], [1.7, -0.9], [-1.7, -0.9]]
        .map(|[x, z]| rod(vec3(x, -0.3, z), hub + Vec3::Z * z * 0.5, 0.09, WHITE));
    let mut wheel = rod(Vec3::Z * -0.55, Vec3::Z * 0.55, 0.2, RED);
    for (step, side) in
        (0..CABINS).flat_map(|step| [-0.33, 0.33].map(|z| (step as f32, Vec3::Z * z)))
    {
        wheel.append(&rod(side, rim(step) + side, 0.03, WHITE));
        wheel.append(&rod(rim(step) + side, rim(step + 1.0) + side, 0.05, RED));
        wheel.append(&rod(
            rim(step) * 0.65 + side,
            rim(step + 1.0) * 0.65 + side,
            0.03,
            WHITE,
        ));
    }
    let [legs, wheel] =
        [legs.into_iter().collect(), wheel].map(|mesh| town.mesh(mesh, stock.paint));
    let cabins = BRIGHT.map(|color| {
        let tub = turned(
            10,
            &[
                (0.0, -0.45, 0),
                (0.3, -0.45, 0x403030),
                (0.26, -0.7, color),
                (0.0, -0.74, color),
            ],
        );
        town.mesh(
            [turned(10, &[(0.0, 0.03, 0), (0.32, -0.16, color)]), tub]
                .into_iter()
                .collect(),
            stock.paint,
        )
    });
    let glazing = town.mesh(
        turned(10, &[(0.28, -0.15, 0), (0.29, -0.46, 0xffffff)]),
        stock.glass,
    );
    let base = town.node(None, placed(site, -0.55, 1.0), &[legs]);
    let wheel = town.node(base, at(hub), &[wheel]);
    town.spin(wheel, Vec3::Z, 2, 0.0);
    for step in 0..CABINS {
        let cabin = town.node(wheel, at(rim(step as f32)), &[cabins[step % 4], glazing]);
        town.spin(cabin, Vec3::Z, -2, 0.0);
    }
}

fn lighthouse(town: &mut Builder, stock: Stock, site: Vec3) {
    let tower = [
        (0.0, 6.3, 0),
        (0.58, 5.75, RED),
        (0.1, 5.74, RED),
        (0.1, 5.1, 0xffe8a0),
        (0.75, 5.1, 0x404850),
        (0.75, 4.98, 0x404850),
        (0.48, 4.75, WHITE),
        (0.55, 3.8, RED),
        (0.62, 2.8, WHITE),
        (0.69, 1.8, RED),
        (0.78, 0.65, WHITE),
        (1.5, 0.65, 0xe6dac0),
        (1.65, -0.3, 0xa89878),
    ];
    let tower = town.mesh(turned(20, &tower), stock.paint);
    let lantern = town.mesh(
        turned(12, &[(0.45, 5.76, 0), (0.46, 5.1, 0xffffff)]),
        stock.glass,
    );
    let base = town.node(None, at(site), &[tower]);
    town.node(base, at(Vec3::ZERO), &[lantern]);
    let glow = town.translucent("beam", vec4(0.0, 0.0, 0.0, 0.45), 1.0, vec3(1.5, 1.2, 0.6));
    let mut beam = shapes::lathe(12, 4, |v| vec2(0.65 - 0.55 * v, 6.0 * (1.0 - v)));
    for vertex in &mut beam.vertices {
        vertex.color.w = vertex.uv.y.powi(2);
    }
    let beam = town.mesh(beam.transformed(Mat4::from_rotation_z(FRAC_PI_2)), glow);
    let lamp = town.node(base, at(Vec3::Y * 5.42), &[beam]);
    town.spin(lamp, Vec3::Y, 6, 0.7);
}

fn steeple(town: &mut Builder, stock: Stock, site: Vec3) {
    let stone = 0xf6e4c0;
    let copper = 0x3c9c88;
    let mut church = block(vec3(0.5, 0.6, 0.0), vec3(3.0, 4.0, 2.6), stone);
    church.append(&block(vec3(0.5, 2.65, 0.0), vec3(3.2, 0.14, 2.8), WHITE));
    church.append(&moved(
        turned(
            16,
            &[(1.25, 3.5, 0), (1.15, 3.35, WHITE), (1.15, 2.7, stone)],
        ),
        Vec3::X * 0.5,
    ));
    church.append(&tinted(
        moved(shapes::sphere(1.17, 20), vec3(0.5, 3.55, 0.0)),
        copper,
    ));
    church.append(&moved(
        turned(
            8,
            &[(0.0, 5.6, 0), (0.26, 5.1, 0xe8b040), (0.2, 4.6, WHITE)],
        ),
        Vec3::X * 0.5,
    ));
    church.append(&block(vec3(-1.55, 1.8, 0.9), vec3(1.0, 6.4, 1.0), stone));
    for y in [3.7, 5.02] {
        church.append(&block(vec3(-1.55, y, 0.9), vec3(1.16, 0.12, 1.16), WHITE));
    }
    church.append(&moved(
        turned(8, &[(0.0, 6.7, 0), (0.58, 5.05, copper)]),
        vec3(-1.55, 0.0, 0.9),
    ));
    for size in [vec3(0.36, 0.75, 1.04), vec3(1.04, 0.75, 0.36)] {
        church.append(&block(vec3(-1.55, 4.35, 0.9), size, 0x282430));
    }
    for x in [-0.85, 0.05, 0.95, 1.85] {
        church.append(&block(vec3(x, 0.55, 0.0), vec3(0.16, 4.0, 2.76), WHITE));
    }
    church.append(&block(vec3(0.5, 0.8, 0.0), vec3(3.1, 0.1, 2.82), 0xd88858));
    let dial = turned(
        16,
        &[
            (0.0, 0.05, 0),
            (0.05, 0.05, 0x282430),
            (0.28, 0.05, WHITE),
            (0.34, 0.0, 0x9c6a28),
        ],
    );
    church.append(&moved(
        dial.transformed(Mat4::from_rotation_x(FRAC_PI_2)),
        vec3(-1.55, 3.1, 1.41),
    ));
    for x in [-0.4, 0.5, 1.4] {
        church.append(&block(vec3(x, 1.6, 0.0), vec3(0.34, 1.1, 2.66), 0x34405c));
    }
    let church = town.mesh(church, stock.paint);
    town.node(None, placed(site + Vec3::Y * 0.3, 0.1, 1.0), &[church]);
}

/// Panes in separate nodes, seen from both sides, so that their order matters.
fn glasshouse(town: &mut Builder, stock: Stock, site: Vec3) {
    let shell = |turn: f32, down: f32| {
        polar(turn * TAU / 10.0, 2.0 * (down * FRAC_PI_2).sin())
            .with_y(0.5 + 2.3 * (down * FRAC_PI_2).cos())
    };
    let mut frame = turned(
        20,
        &[(0.0, 0.5, 0), (2.1, 0.5, 0x6a8a40), (2.1, -1.0, WHITE)],
    );
    for (rib, step) in
        (0..10u8).flat_map(|rib| (0..4u8).map(move |step| (f32::from(rib), f32::from(step) / 4.0)))
    {
        frame.append(&rod(
            shell(rib, step),
            shell(rib, step + 0.25),
            0.035,
            WHITE,
        ));
        frame.append(&rod(
            shell(rib, step + 0.25),
            shell(rib + 1.0, step + 0.25),
            0.025,
            WHITE,
        ));
    }
    frame.append(&broadleaf(2, 2).transformed(Mat4::from_scale(vec3(3.0, 2.3, 3.0))));
    let pane = shapes::surface(1, 4, |uv| shell(1.0, uv.y).lerp(shell(0.0, uv.y), uv.x));
    let frame = town.mesh(frame, stock.paint);
    let pane = town.mesh(
        [pane.clone().flipped(), pane].into_iter().collect(),
        stock.glass,
    );
    let base = town.node(None, at(site), &[frame]);
    for rib in 0..10u8 {
        town.node(
            base,
            placed(Vec3::ZERO, f32::from(rib) * TAU / 10.0, 1.0),
            &[pane],
        );
    }
}

fn windmills(town: &mut Builder, stock: Stock, sites: &[Vec3]) {
    let tower = town.mesh(
        turned(
            12,
            &[
                (0.0, 3.7, 0),
                (0.72, 2.8, 0x9c4a2c),
                (0.58, 2.8, WHITE),
                (0.9, -0.8, WHITE),
            ],
        ),
        stock.paint,
    );
    let sail = |quarter: u8| {
        let cloth = tinted(
            moved(shapes::quad(vec2(0.5, 1.5), 1), vec3(0.27, 1.25, 0.0)),
            0xfff0d0,
        );
        let arm: Mesh = [cloth, rod(Vec3::ZERO, Vec3::Y * 2.1, 0.045, 0x5a3820)]
            .into_iter()
            .collect();
        arm.transformed(Mat4::from_rotation_z(f32::from(quarter) * FRAC_PI_2))
    };
    let sails = town.mesh((0..4).map(sail).collect(), stock.cloth);
    for (index, &site) in sites.iter().enumerate() {
        let mill = town.node(None, placed(site, -0.4, 1.0), &[tower]);
        let sails = town.node(mill, at(vec3(0.0, 2.9, 0.9)), &[sails]);
        town.spin(sails, Vec3::Z, 7 + index as i32 % 3, index as f32);
    }
}

/// 2 long, with its bow towards +X.
fn hull(color: u32) -> Mesh {
    let beam = |t: f32| 0.36 * (0.55 + 2.58 * t.clamp(0.0, 1.0)).sin().powf(0.7);
    let sheer = |t: f32| 0.2 + 0.14 * t * t;
    let shell = shapes::surface(8, 6, |uv| {
        let round = Vec2::from_angle(uv.y * PI);
        vec3(
            2.0 * uv.x - 1.0,
            sheer(uv.x) - 0.42 * round.y,
            beam(uv.x) * round.x,
        )
    });
    let deck = shapes::surface(8, 1, |uv| {
        vec3(
            2.0 * uv.x - 1.0,
            sheer(uv.x) - 0.03,
            beam(uv.x) * (2.0 * uv.y - 1.0),
        )
    });
    [
        tinted(shell, color),
        tinted(deck, 0xd8a868),
        block(vec3(-0.99, 0.05, 0.0), vec3(0.04, 0.3, 0.44), color),
    ]
    .into_iter()
    .collect()
}

fn boats(town: &mut Builder, stock: Stock) {
    let hulls = [WHITE, RED, 0x2060a8, 0xffc030].map(|color| town.mesh(hull(color), stock.cloth));
    let rigs = [WHITE, 0xf06838, WHITE, 0xffd870].map(|color| {
        let sail = |foot: f32, top: f32, color| {
            let cloth = shapes::surface(3, 4, |uv| {
                vec3(
                    0.15 + foot * uv.x * uv.y,
                    top + (0.5 - top) * uv.y,
                    0.2 * (uv.x * 2.6).sin() * uv.y,
                )
            });
            tinted(cloth, color)
        };
        let mast = rod(vec3(0.15, 0.1, 0.0), vec3(0.15, 2.4, 0.0), 0.025, 0x6a4428);
        town.mesh(
            [sail(-1.05, 2.3, color), sail(0.8, 1.95, WHITE), mast]
                .into_iter()
                .collect(),
            stock.cloth,
        )
    });
    let mut random = Random::new(8);
    let mut rock = |town: &mut Builder, boat: usize| {
        let lead = random.unit() * TAU;
        town.animate(boat, Property::Rotation, |share| {
            Quat::from_rotation_x(0.09 * (share * TAU * 18.0 + lead).sin()).to_array()
        });
    };
    for berth in 0..26 {
        let angle =
            -0.75 + (0.7 + QUAY_ANGLE) * (berth as f32 + 0.25 * (berth as f32 * 2.4).sin()) / 27.0;
        let mooring = town.node(
            None,
            placed(polar(angle, 9.7), FRAC_PI_2 - angle, 0.55),
            &[],
        );
        let boat = town.node(mooring, at(Vec3::ZERO), &[hulls[berth * 7 % 4]]);
        rock(town, boat);
    }
    // Each circles on the end of an unseen arm: three in the bay, and the rest out at sea.
    for index in 0..12 {
        let (center, radius) = if index < 3 {
            (Vec3::Z * -1.0, 5.8)
        } else {
            (
                vec3((index % 2 * 2) as f32 - 1.0, 0.0, 1.2) * 21.0,
                2.0 + 0.7 * index as f32,
            )
        };
        let arm = town.node(None, at(center), &[]);
        town.spin(arm, Vec3::Y, 1, index as f32 * 2.1 + 0.9);
        let boat = town.node(
            arm,
            placed(Vec3::Z * radius, 0.0, 0.95),
            &[hulls[index % 4]],
        );
        town.node(boat, at(Vec3::ZERO), &[rigs[index % 4]]);
        rock(town, boat);
    }
}

fn steamer(town: &mut Builder, stock: Stock) {
    let mut ship = hull(0x203048);
    ship.append(&block(vec3(-0.1, 0.33, 0.0), vec3(1.0, 0.26, 0.42), WHITE));
    ship.append(&block(
        vec3(-0.1, 0.37, 0.0),
        vec3(0.86, 0.08, 0.43),
        0x284058,
    ));
    ship.append(&block(vec3(0.2, 0.54, 0.0), vec3(0.28, 0.18, 0.32), WHITE));
    ship.append(&block(
        vec3(0.22, 0.56, 0.0),
        vec3(0.26, 0.07, 0.33),
        0x284058,
    ));
    ship.append(&moved(
        turned(
            10,
            &[
                (0.0, 0.9, 0),
                (0.09, 0.9, 0x101010),
                (0.09, 0.8, 0x101010),
                (0.1, 0.45, RED),
            ],
        ),
        Vec3::X * -0.2,
    ));
    let ship = town.mesh(ship, stock.cloth);
    let steam = town.translucent("steam", vec4(0.9, 0.9, 0.9, 0.55), 1.0, Vec3::splat(0.25));
    let puff = town.mesh(shapes::sphere(1.0, 12), steam);
    let ship = town.node(None, placed(vec3(0.5, 0.0, -0.5), -2.7, 2.0), &[ship]);
    for index in 0..12 {
        let node = town.node(ship, at(Vec3::ZERO), &[puff]);
        // A puff has shrunk to nothing by the time that it returns to the funnel.
        let age = |share: f32| (share * 10.0 + index as f32 / 12.0 + 1e-3).fract();
        let drift = |age: f32| {
            vec3(
                -0.2 - 0.9 * age * age,
                0.9 + 1.1 * age,
                0.15 * age * (index as f32 * 2.4).sin(),
            )
        };
        town.animate(node, Property::Translation, |share| {
            drift(age(share)).to_array()
        });
        town.animate(node, Property::Scale, |share| {
            [1e-3 + 0.22 * (age(share) * 1.05 * PI).sin().max(0.0) * (0.4 + age(share)); 3]
        });
    }
}

fn balloons(town: &mut Builder, stock: Stock) {
    const PROFILE: [Vec2; 6] = [
        vec2(0.0, 3.0),
        vec2(0.75, 2.75),
        vec2(1.12, 2.05),
        vec2(0.95, 1.3),
        vec2(0.52, 0.75),
        vec2(0.22, 0.35),
    ];
    let sites = [
        vec3(-12.0, 11.4, -24.0),
        vec3(15.0, 11.0, -24.0),
        vec3(-26.0, 9.0, 4.0),
        vec3(24.0, 8.0, 10.0),
    ];
    for (index, (site, color)) in sites.into_iter().zip(BRIGHT).enumerate() {
        let gore = |gore: usize| {
            let cloth = shapes::surface(2, 12, |uv| {
                let point = shapes::spline(&PROFILE, uv.y);
                polar(
                    -(gore as f32 + uv.x) * TAU / 12.0,
                    point.x * (1.0 + 0.04 * (uv.x * PI).sin()),
                )
                .with_y(point.y)
            });
            cloth.colored(hex([color, WHITE][gore % 2]).extend(1.0))
        };
        let ropes = (0..4).map(|rope| {
            rod(
                polar(rope as f32 * FRAC_PI_2, 0.14),
                polar(rope as f32 * FRAC_PI_2, 0.22).with_y(0.36),
                0.012,
                0x403020,
            )
        });
        let basket = block(Vec3::Y * -0.1, vec3(0.3, 0.22, 0.3), 0x8a5a2c);
        let balloon = town.mesh(
            (0..12).map(gore).chain(ropes).chain([basket]).collect(),
            stock.paint,
        );
        let node = town.node(None, at(site), &[balloon]);
        town.animate(node, Property::Translation, |share| {
            let angle = share * TAU + index as f32 * 1.7;
            (site
                + vec3(
                    2.0 * angle.sin(),
                    0.5 * (3.0 * angle).sin(),
                    2.0 * angle.cos(),
                ))
            .to_array()
        });
    }
}
